// No input overflows the stack in wasm. The page's reader colours each text, and the worker analyzes it.
// A trap in either is a console error, which fails the test.
import { expect, test } from "./fixtures.js";

/** A recursion this deep overflows the stack unless its frames are tiny. */
const LONG = 4000;

const nested = (opening, closing) => (depth) => `grammar -> ${opening.repeat(depth)}'b'${closing.repeat(depth)}, ';'\n`;

/** Each of `t0`, `t1` and so on leads to the next, whose name stands for `@`. */
const chain = (link, last) => (length) => {
  const lines = Array.from({ length: length - 1 }, (_, at) => `t${at} ${link.replaceAll("@", `t${at + 1}`)}\n`);
  return `grammar -> t0, ';'\n${lines.join("")}t${length - 1} ${last}\n`;
};

async function open(ide, name, text, status) {
  await ide.open(name, text);
  await expect(ide.editor(name).locator(".syntax-defined-name").first()).toHaveText("grammar");
  await expect(ide.status).toHaveText(status, { timeout: 100_000 });
}

/** Asks the worker for all that walks a grammar's depth: a description, drawings, sentences and the parser. */
async function tour(ide, name) {
  await ide.editor(name).press("ControlOrMeta+Home");
  await ide.page.keyboard.press("ControlOrMeta+i");
  await expect(ide.window(name).getByRole("tooltip")).toContainText("nonterminal");
  await ide.choose("Browse", "Railroad Diagram");
  await expect(ide.window("Railroad Diagram").locator(".node").first()).toBeAttached();
  await ide.choose("Browse", "Example Sentences");
  await expect(ide.window("Example Sentences").getByRole("listitem").first()).toContainText(";");
  await ide.button("Build Parser").click();
  await expect(ide.status).toHaveText("Built", { timeout: 100_000 });
  await expect(ide.notices).toHaveCount(0);
}

for (const [what, grammar, most, refusal] of [
  ["braces", nested("{'a', ", "}"), 64, "more than 64 deep"],
  ["square brackets", nested("['a', ", "]"), 64, "more than 64 deep"],
  ["parentheses", nested("(", ")"), 64, "more than 64 deep"],
  ["complements", nested("~", ""), 64, "more than 64 deep"],
  ["definitions", chain("= @", '= "a"'), 100, "more than 100 deep"],
  ["definitions with brackets", chain("= {'a', {'b', {'c', @}}}", '= "d"'), 50, "more than 200 deep"],
]) {
  test(`${what} work at their limit, and are refused just past it and far past it`, async ({ ide }) => {
    await open(ide, "at.syn", grammar(most), "Analyzed");
    await tour(ide, "at.syn");
    for (const depth of [most + 1, LONG]) {
      await open(ide, `past${depth}.syn`, grammar(depth), "Error");
      await expect(ide.window("Warnings")).toContainText(refusal);
    }
    await expect(ide.notices).toHaveCount(0);
  });
}

for (const [what, grammar] of Object.entries({
  "a chain of rules": chain("-> @", "-> 'a'")(LONG),
  "a chain of sets": chain("= @ + @", "= 'a'")(LONG),
  "a sum of sets": `grammar -> ${"'a' + ".repeat(LONG)}'b', ';'\n`,
  "a nest of braces in C": `grammar -> 'a', ';'\n${"{".repeat(100_000)}${"}".repeat(100_000)}\n`,
})) {
  test(`${what} may be very long`, async ({ ide }) => {
    test.slow();
    await open(ide, "long.syn", grammar, "Analyzed");
    await tour(ide, "long.syn");
  });
}

test("a conflict at the end of a very long chain is explained", async ({ ide }) => {
  test.slow();
  await open(ide, "long.syn", chain("-> @", "-> 'a' | 'a', ';', '!'")(LONG), "Analyzed");
  await ide.choose("Browse", "Conflict Explanations");
  await expect(ide.window("Conflict Explanations")).toContainText("What to do", { timeout: 100_000 });
  await expect(ide.notices).toHaveCount(0);
});

test("a deeply nested input is traced with its tree, or is said to fill the parser's stack", async ({ ide }) => {
  test.slow();
  const [grammar, depth] = ["grammar -> e, ';'\ne -> 'x' | '(', e, ')'\n", 20_000];
  const file = ide.trace("File Trace");
  await ide.write(grammar);
  await ide.replaceText("Test File", `${"(".repeat(depth)}x${")".repeat(depth)};`);
  await expect(file.status).toHaveText(/stack overflow/i);

  await ide.write(`[ grow stacks ]\n${grammar}`);
  await file.press("Reset");
  await file.timeline.fill(String(depth));
  await expect(file.rows("Parser Stack").last()).toContainText(String(depth));
  await file.press("Parse File");
  await expect(file.status).toHaveText("Parse complete");
  const tree = file.window.getByRole("group", { name: "Parse Tree" });
  await expect(tree.locator("svg")).toContainText("grammar");
  await file.window.getByLabel("Fold").uncheck();
  await file.press("Outline");
  await expect(tree.getByRole("treeitem").first()).toContainText("grammar");
  await expect(ide.notices).toHaveCount(0);
});
