import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures.js";

const NAME = "calculator.syn";
// Wide characters come before every name, so a miscounted offset fails whichever test meets it.
const GRAMMAR = [
  "/* é漢🙂 */ [ grammar token = whole part ]",
  "/* 🙂 */ letter = 'a-z' + '_'",
  "(long) /* 🙂 */ whole part",
  " -> /* 🙂 */ letter",
  " -> /* 🙂 */ whole part, letter",
  "",
].join("\n");
const BROKEN = `${GRAMMAR} -> ?, /* 🙂 */ whole part\n`;
const SPACED = "grammar -> 'a', 'b'\n[ disregard ' ' ]\n";

const lines = (ide, name = NAME) => ide.editor(name).locator(".cm-line");
const expectText = (ide, text, name) => expect.poll(() => lines(ide, name).allTextContents()).toEqual(text.split("\n"));
const expectSelection = (page, text) => expect.poll(() => page.evaluate("getSelection().toString()")).toBe(text);
const word = (ide, text, line) => lines(ide).nth(line - 1).getByText(text, { exact: true });

async function chooseFromContextMenu(target, item) {
  await target.click({ button: "right" });
  await target.page().getByRole("menu", { name: "Edit" }).getByRole("menuitem", { name: item }).click();
}

/** The list ignores keys for its first moments, so that fast typing never picks from it. */
async function acceptCompletion(page, name, key) {
  await expect(page.getByRole("option", { name, selected: true })).toBeVisible();
  await page.waitForTimeout(100);
  await page.keyboard.press(key);
}

test("hover describes tokens, sets, parameters and statements", async ({ ide, page }) => {
  const tooltip = page.getByRole("tooltip");
  await ide.replaceText(NAME, SPACED);
  await word(ide, "disregard", 2).hover();
  await expect(tooltip).toContainText("skips this token");

  await ide.replaceText(NAME, BROKEN);
  await word(ide, "whole part", 5).hover();
  await expect(tooltip).toContainText("whole part nonterminal");
  await expect(tooltip.getByRole("definition")).toHaveText(["long", "'_' + 'a-z'", "no"]);
  await page.keyboard.press("Escape");
  await expect(tooltip).toHaveCount(0);

  await word(ide, "letter", 2).hover();
  await expect(tooltip).toContainText("Members'_' + 'a-z'");
  await chooseFromContextMenu(word(ide, "grammar token", 1), "Describe");
  await expect(tooltip).toContainText("the whole input must match");
});

test("Describe outlasts a move of the pointer while the worker answers", async ({ ide, page }) => {
  await ide.write(SPACED);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    const held = new Promise((release) => (window.release = release));
    Worker.prototype.postMessage = function (message) {
      held.then(() => post.call(this, message));
    };
  });
  await chooseFromContextMenu(word(ide, "disregard", 2), "Describe");
  await lines(ide).first().hover();
  await page.evaluate(() => window.release());
  await expect(page.getByRole("tooltip")).toContainText("skips this token");
});

test("definition, uses and outline work on text with an error", async ({ ide, page }) => {
  await ide.replaceText(NAME, BROKEN);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("F12");
  await expectSelection(page, "whole part");
  await expect(page.getByText("Line 3, column 16")).toBeVisible();

  await page.keyboard.press("Shift+F12");
  const uses = page.getByRole("listbox", { name: "Uses of whole part" }).getByRole("option");
  await expect(uses).toHaveText([/line 1$/, /defined, line 3$/, /line 5$/, /line 6$/]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Line 5, column 13")).toBeVisible();

  await word(ide, "letter", 4).click({ modifiers: ["ControlOrMeta"] });
  await expect(page.getByText("Line 2, column 9")).toBeVisible();

  await ide.window(NAME).getByRole("button", { name: "Outline" }).click();
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/letter.*character set/, /whole part.*nonterminal/]);
  await page.getByRole("combobox", { name: "Filter" }).fill("PART");
  await page.keyboard.press("Enter");
  await expectSelection(page, "whole part");
  await expect(ide.editor(NAME)).toBeFocused();
});

test("rename refuses bad names, reaches every mention, and is one undo step", async ({ ide, page }) => {
  await ide.replaceText(NAME, BROKEN);
  await chooseFromContextMenu(word(ide, "whole part", 5), "Rename…");
  const field = page.getByRole("textbox", { name: "New name" });
  await expect(field).toHaveValue("whole part");
  for (const [name, reason] of [["letter", /taken, on line 2/], ["2 <b>", /does not start with a digit/]]) {
    await field.fill(name);
    await field.press("Enter");
    await expect(field).toHaveAccessibleDescription(reason);
  }
  await field.press("Escape");
  await expectText(ide, BROKEN);

  await page.keyboard.press("F2");
  await page.keyboard.type("long word\n");
  await expectText(ide, BROKEN.replaceAll("whole part", "long word"));
  await page.keyboard.press("ControlOrMeta+z");
  await expectText(ide, BROKEN);
});

test("completion fits the place, and leaves Enter alone after a whole name", async ({ ide, page }) => {
  await ide.replaceText(NAME, GRAMMAR);
  await page.keyboard.type("/* 🙂 */ -> whole p");
  await acceptCompletion(page, "whole part", "Enter");
  await page.keyboard.type(", lett");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/letter/]);
  await page.keyboard.type("er");
  await expect(page.getByRole("listbox")).toHaveCount(0);
  await page.keyboard.type("\n[ stic");
  await acceptCompletion(page, "sticky", "Tab");
  await page.keyboard.press("Control+Space");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/letter/, /whole part/]);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("listbox")).toHaveCount(0);
  await expectText(ide, `${GRAMMAR}/* 🙂 */ -> whole part, letter\n[ sticky {}`);

  await page.keyboard.press("Tab");
  await expect(ide.window(NAME).getByRole("button", { name: "Outline" })).toBeFocused();
});

test("AnaGram.cfg has colours, completion, hover and an undo history of its own", async ({ ide, page }) => {
  await ide.replaceText(NAME, GRAMMAR);
  await ide.open("AnaGram.cfg", "");
  await ide.editor("AnaGram.cfg").pressSequentially("tab sp");
  await acceptCompletion(page, "tab spacing", "Enter");
  await page.keyboard.type("4");
  await expectText(ide, "tab spacing = 4", "AnaGram.cfg");
  await ide.editor("AnaGram.cfg").locator(".syntax-setting").hover();
  await expect(page.getByRole("tooltip")).toContainText("tab stops");

  await ide.tab(NAME).click();
  await ide.editor(NAME).press("ControlOrMeta+z");
  await expect(ide.editor(NAME)).toContainText("A desk calculator");
  await ide.tab("AnaGram.cfg").click();
  await expectText(ide, "tab spacing = 4", "AnaGram.cfg");
});

test("pasted look-alikes and a misspelt name are fixed with a click or a key", async ({ ide, page }) => {
  await ide.replaceText(NAME, "/* 🙂 */ grammar → digti,\u{a0}“→”\ndigit = ‘0-9’");
  await expect(page.locator(".cm-lint-marker-error")).toHaveCount(2);
  await page.locator(".cm-lintRange").first().hover();
  await ide.button("Use plain characters on all 2 lines").click();
  await expectText(ide, "/* 🙂 */ grammar -> digti, \"→\"\ndigit = '0-9'");

  await expect(page.locator(".cm-lintRange-warning")).toHaveText("digti");
  await page.keyboard.press("F4");
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.getByRole("menuitem", { name: "Change to digit" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expectText(ide, "/* 🙂 */ grammar -> digit, \"→\"\ndigit = '0-9'");
  await expect(page.locator(".cm-lintRange")).toHaveCount(0);
});

test("a textbook grammar is converted by a button, in a tooltip that stays inside the editor", async ({ ide, page }) => {
  await ide.replaceText(NAME, `${" ".repeat(40)}E -> E + T | T\nT -> T * n | n\n`);
  await expect(ide.status).toHaveText("Error");
  await page.locator(".cm-lintRange").first().hover();
  const tooltip = page.locator(".cm-tooltip-hover");
  await expect(tooltip).toContainText("this is textbook notation");
  const overhang = (element) => {
    const [inner, outer] = [element, element.closest(".cm-editor")].map((it) => it.getBoundingClientRect());
    return Math.round(Math.max(0, inner.right - outer.right, outer.top - inner.top));
  };
  await expect.poll(() => tooltip.evaluate(overhang)).toBe(0);
  await ide.button("Read as textbook notation").click();
  await expect(ide.editor(NAME)).toContainText("E, '+', T");
  await expect(ide.status).toHaveText("Analyzed");
});

test("comments toggle from the keyboard's menu, and text is found and replaced", async ({ ide, page }) => {
  await ide.replaceText(NAME, "grammar -> 'a', 'a'");
  await page.keyboard.press("Shift+F10");
  await page.getByRole("menuitem", { name: "Toggle Comment" }).press("Enter");
  await expectText(ide, "// grammar -> 'a', 'a'");
  await page.keyboard.press("ControlOrMeta+/");

  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("'a'");
  await page.getByRole("textbox", { name: "Replace" }).pressSequentially("'b'");
  await ide.button("Replace All").click();
  await page.keyboard.press("Escape");
  await expectText(ide, "grammar -> 'b', 'b'");
  await expect(ide.editor(NAME)).toBeFocused();
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing wrong with the editor's popups in the ${colorScheme} theme`, async ({ ide, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await word(ide, "product", 7).click();
    for (const [key, popup] of [
      ["Shift+F10", page.getByRole("menu")],
      ["ControlOrMeta+Shift+O", page.getByRole("dialog")],
      ["F2", page.getByRole("dialog")],
      ["ControlOrMeta+i", page.getByRole("tooltip")],
      ["Control+Space", page.getByRole("listbox")],
      ["ControlOrMeta+f", ide.button("Replace All")],
    ]) {
      await page.keyboard.press(key);
      await expect(popup).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).include(".editor").analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      await page.keyboard.press("Escape");
      await expect(popup).toHaveCount(0);
    }
  });
}
