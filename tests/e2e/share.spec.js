import { readFileSync } from "node:fs";
import { expect, fromRoot, shareFragment, test } from "./fixtures.js";

const RELEASE_1 = readFileSync(fromRoot("tests/fixtures/link-1.txt"), "utf8").trim();
const GRAMMAR = '// naïve 漢字 🙂 <b>bold</b>\ngrammar -> "ß"';

test("a link carries non-ASCII text, the input, the settings and the open window", async ({ ide, site, visit }) => {
  await ide.open("größe.syn", GRAMMAR);
  await expect(ide.editor("größe.syn")).toBeVisible();
  await ide.open("AnaGram.cfg", 'header file name = "#.hpp"\n');
  await ide.open("試験.txt", "ß🙂");
  await expect(ide.editor("試験.txt")).toBeVisible();
  await ide.button("Build Parser").click();
  await ide.tab("größe.hpp").click();
  const link = await ide.share();
  expect(link).toMatch(new RegExp(`^${site}#share/1/[\\w-]+$`));

  const visitor = await visit(link, { asStranger: true });
  await expect(visitor.editor("größe.hpp")).toBeFocused();
  await expect(visitor.editor("試験.txt")).toHaveText("ß🙂");
  await visitor.tab("größe.syn").click();
  await expect(visitor.editor("größe.syn")).toHaveText(GRAMMAR, { useInnerText: true });
});

test("opening a link overwrites nothing, and a reload keeps the edits made since", async ({ ide, page, site }) => {
  const link = await ide.share();
  await ide.replaceText("calculator.syn", 'grammar -> "mine"');
  await page.goto(link);
  await expect(ide.window("calculator.syn (2)")).toContainText("A desk calculator");
  await expect(page).toHaveURL(site);
  await ide.replaceText("calculator.syn", 'grammar -> "edited"');
  await page.reload();
  await expect(ide.window("calculator.syn (2)")).toContainText("edited");
  await ide.choose("Action", "calculator.syn");
  await expect(ide.editor("calculator.syn")).toContainText("mine");
});

test("a link's settings and the visitor's stay apart", async ({ ide, page, site }) => {
  await ide.replaceText("calculator.syn", "grammar -> 'a'");
  const plain = await ide.share();
  await ide.open("AnaGram.cfg", 'parser file name = "#.mine"\n');
  await expect(ide.editor("AnaGram.cfg")).toBeVisible();
  await page.goto(site + RELEASE_1);
  await expect(ide.tab("grüße.cpp")).toBeVisible();

  await page.goto(plain);
  await expect(ide.tab("calculator.syn (2)")).toBeVisible();
  await ide.button("Build Parser").click();
  await expect(ide.tab(/^calculator\.c$/)).toBeVisible();
  await ide.choose("Action", "calculator.syn");
  await ide.button("Build Parser").click();
  await expect(ide.tab("calculator.mine")).toBeVisible();
});

test("the link of release 1 opens, and opening it twice makes one grammar", async ({ unopened: ide, page, site }) => {
  await page.goto(site + RELEASE_1);
  await expect(ide.editor("grüße.cpp")).toBeFocused();
  await page.goto("about:blank");
  await page.goto(site + RELEASE_1);
  await expect(ide.editor("grüße.cpp")).toBeFocused();
  await expect(ide.editor("grüße.syn")).toContainText("漢字 🙂");
  await ide.showFiles();
  await expect(ide.listed("Grammars")).toHaveText(["grüße.syn"]);
  await expect(page.getByRole("tabpanel", { name: "Files" }).getByRole("combobox", { name: "Expectation of raw.bin" })).toHaveValue("Must reject");
});

test("a cut or newer link is refused, and another fragment is left alone", async ({ unopened: ide, page, site }) => {
  await page.goto(site + RELEASE_1.slice(0, -9));
  await expect(ide.notices).toHaveText("The link was not opened: it is damaged or cut short.");
  await expect(ide.editor("calculator.syn")).toBeVisible();
  await page.getByRole("button", { name: "Dismiss", exact: true }).click();
  await page.goto(`${site}#elsewhere`);
  await expect(page).toHaveURL(`${site}#elsewhere`);
  await page.goto(`${site}#share/2/abc`);
  await expect(ide.notices).toHaveText("The link was not opened: it was made by a newer release of Ars Magna.");
});

test("a link that would expand past the limit is refused", async ({ ide, page, site }) => {
  await page.goto(site + shareFragment(["bomb.syn", " ".repeat(50_000_000)], [], []));
  await expect(ide.notices).toHaveText("The link was not opened: it comes to more than 8 MB.");
  await expect(ide.editor("calculator.syn")).toContainText("A desk calculator");
});

test("without the clipboard, the link is shown", async ({ ide, page }) => {
  await page.evaluate(() => delete Navigator.prototype.clipboard);
  await ide.button("Share").click();
  await expect(ide.editor("Share link")).toHaveValue(/#share\/1\//);
  await ide.expectAccessible();
});
