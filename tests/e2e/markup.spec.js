// Users' text stays text. Each place must show the markup as written, and none may make an element of it.
import { readFileSync } from "node:fs";
import { expect, shareFragment, test } from "./fixtures.js";

// It is an element in both HTML and SVG, and the entity shows whether anything is decoded.
const MARKUP = "<a class='bad'>&amp;</a>";
const GRAMMAR = `// ${MARKUP}
grammar -> e, ';'
e -> 'x' | e, "${MARKUP}", e
`;
const INPUT = `x${MARKUP}x;`;

const downloaded = async (ide, name) => readFileSync(await ide.download(() => ide.button(name).click()), "utf8");

async function expectAsText(locator) {
  await expect(locator).toContainText(MARKUP);
  await expect(locator.page().locator(".bad")).toHaveCount(0);
}

async function expectAsTextInSvg(ide, button) {
  const read = (svg) => {
    const file = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [file.querySelectorAll(".bad, parsererror").length, file.documentElement.textContent];
  };
  expect(await ide.page.evaluate(read, await downloaded(ide, button))).toEqual([0, expect.stringContaining(MARKUP)]);
}

test("in tables, their menus, explanations and the generated parser", async ({ ide, page }) => {
  await ide.write(GRAMMAR);
  for (const name of [
    "Warnings",
    "Conflicts",
    "Conflict Explanations",
    "Keywords",
    "Token Table",
    "First and Follow Sets",
    "State Definition Table",
    "Action/Goto Table",
    "Example Sentences",
    "Rule Table",
  ]) {
    await ide.choose("Browse", name);
    await expectAsText(ide.window(new RegExp(`^${name}`)));
  }
  await ide.window("Rule Table").getByRole("link", { name: MARKUP }).click();
  await expectAsText(ide.tab("Token Usage"));
  await page.getByRole("grid", { name: "Token Usage" }).press("Shift+F10");
  await expectAsText(page.getByRole("menu"));
  await page.keyboard.press("Escape");

  await ide.tab("Conflict Explanations").click();
  await expectAsText(ide.window("Conflict Explanations").getByRole("img").first());
  await expectAsText(ide.window("Conflict Explanations").locator(".remedy").first());
  await page.locator(".cm-lintRange").first().hover();
  await expectAsText(page.locator(".cm-diagnostic").first());

  await ide.write(`{\n/* ${MARKUP} */\n}\n${GRAMMAR}`);
  await ide.button("Build Parser").click();
  await ide.tab("calculator.c").click();
  await expectAsText(ide.editor("calculator.c"));
});

test("in drawings, and in their SVG and DOT", async ({ ide }) => {
  await ide.write(GRAMMAR);
  for (const name of ["Railroad Diagram", "Automaton"]) {
    await ide.choose("Browse", name);
    await expectAsText(ide.window(name).locator(".scene"));
    await expectAsTextInSvg(ide, "Download SVG");
  }
  // Graphviz takes markup only outside quotes, and decodes entities within them.
  const dot = await downloaded(ide, "Download DOT");
  const quoted = /"(?:[^"\\]|\\.)*"/g;
  expect(dot.replaceAll(quoted, "")).not.toMatch(/[<"]|bad/);
  expect(dot.match(quoted).join().replaceAll("&amp;", "&")).toContain(MARKUP);
});

test("in traces, their tree and its SVG", async ({ ide }) => {
  await ide.write(GRAMMAR);
  const file = ide.trace("File Trace");
  await ide.replaceText("Test File", INPUT);
  await file.settled();
  await file.press("Reset", "Single Step", "Single Step", "Single Step");
  for (const part of [file.sentence, file.rows("Parser Stack").last(), file.rows("Rule Stack").last(), ide.editor("Test File")]) {
    await expectAsText(part);
  }
  await expectAsText(file.window.locator(".tree svg"));
  await expectAsTextInSvg(ide, "Export SVG");
  await file.press("Outline");
  await expectAsText(file.window.getByRole("tree"));

  await ide.replaceText("Test File", "xx");
  await file.settled();
  await file.press("Reset", "Parse File");
  await expectAsText(file.window.locator(".expected"));
  await ide.choose("Action", "Grammar Trace");
  await ide.trace("Grammar Trace").allowed("e").dblclick();
  await expectAsText(ide.window("Grammar Trace").getByRole("grid", { name: "Allowable Input" }));
});

test("in a file's name", async ({ ide, page }) => {
  await ide.open("<a class='bad'>&amp;.syn", GRAMMAR);
  await ide.showFiles();
  await expect(ide.listed("Grammars").first()).toHaveText("_a class='bad'_&amp;.syn");
  await expect(page).toHaveTitle(/^_a class='bad'_&amp;\.syn/);
  await ide.open(`${MARKUP}.zip`, "PK");
  await expectAsText(ide.notices);
  await ide.open(`${MARKUP}.nrc`, "nonsense");
  await expectAsText(ide.window("Rule Coverage"));
});

test("in a share link: its files, their names and its windows", async ({ unopened: ide, page, site }) => {
  const windows = [MARKUP, `token-usage:${MARKUP}`, `grammar-trace:\n${MARKUP}`];
  await page.goto(site + shareFragment([`${MARKUP}.syn`, GRAMMAR], [[MARKUP, INPUT]], windows));
  await expectAsText(ide.trace("Grammar Trace").window.locator(".caption"));
  await expectAsText(ide.region("Left").getByRole("textbox"));
  await expectAsText(ide.tab("Token Usage"));
  await ide.tab("Token Usage").click();
  await expectAsText(ide.window("Token Usage"));
  await ide.choose("Action", "File Trace");
  await expectAsText(ide.editor("Test File"));
  await expect(page.getByLabel("Input to trace")).toHaveText("_a class='bad'_&amp;__a_");
});

test("in help: an address, a search, and what a lesson says of the student's grammar", async ({ ide, page, site }) => {
  await page.goto(`${site}#help/workbench#${MARKUP}`);
  await expect(ide.window("Help: The workbench")).toContainText("Control Panel");
  await ide.choose("Help", "Help Topics");
  await page.getByRole("combobox", { name: "Words to find" }).fill(MARKUP);
  await expect(ide.window("Help Topics")).toContainText("No topic has all those words");
  await expect(page.locator(".bad")).toHaveCount(0);

  await page.goto(`${site}#help/lessons/a-first-grammar`);
  await ide.button("Start Lesson").first().click();
  await ide.button("Edit Grammar").click();
  await ide.replaceText("lesson1.syn", `grammar -> "${MARKUP}"\n`);
  await expectAsText(page.getByRole("group", { name: "Task" }));
});
