import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "./fixtures.js";

const SUMS = `[ error trace\n  rule coverage ]
eof = -1
grammar $ -> sum, eof
sum
 -> term
 -> sum, '+', term
term
 -> 'a-z'
 -> '(', sum, ')'

{
int main(void) { sums(); sums_write_counts(); return 0; }
}
`;

async function openGrammar(ide, name, text) {
  await ide.open(name, text);
  await expect(ide.editor(name)).toBeVisible();
  await expect(ide.status).toHaveText("Analyzed");
}

async function fileTrace(ide, grammar, text) {
  await openGrammar(ide, "sums.syn", grammar);
  await ide.choose("Action", "File Trace");
  await ide.replaceText("Test File", text);
  const file = ide.trace("File Trace");
  await file.press("Reset");
  return file;
}

async function moveRight(ide, characters) {
  for (let moved = 0; moved < characters; moved++) await ide.editor("Test File").press("ArrowRight");
}

async function upload(ide, action, files) {
  const [chooser] = await Promise.all([ide.page.waitForEvent("filechooser"), action()]);
  await chooser.setFiles(files);
}

const selected = (ide, name) => ide.editor(name).locator(".cm-activeLine");

test("a first visit has a File Trace that steps both ways, plays and pauses", async ({ ide }) => {
  const file = ide.trace("File Trace");
  await expect(file.status).toHaveText("Parse complete");
  await file.press("Reset");
  await expect(file.location).toHaveText("1:1");
  await file.press("Token", "Single Step", "Single Step");
  await expect(file.location).toHaveText("1:5");
  await expect(file.window.locator(".parsed")).toHaveText("1 +");
  const tokens = await file.tokens.allTextContents();
  await file.press("Action", "Single Step");
  await expect(file.sentence).toContainText("Shift '2'");
  await file.press("Step Back");
  await expect(file.tokens).toHaveText(tokens);
  await file.window.getByLabel("Speed").selectOption("Slow");
  await file.press("Play");
  await expect(file.location).not.toHaveText("1:5");
  await file.press("Pause", "Parse File");
  await expect(file.status).toHaveText("Parse complete");
  await ide.expectAccessible();
  await file.timeline.press("Home");
  await expect(file.status).toHaveText("Ready");
});

test("the text, the stacks, the tree and the grammar are linked", async ({ ide, page }) => {
  const file = await fileTrace(ide, SUMS, "(a+b)+c");
  await moveRight(ide, 6);
  await expect(file.location).toHaveText("1:7");
  await file.rows("Parser Stack").nth(1).getByText("sum").click();
  await expect(file.window.locator(".cm-line .selected")).toHaveText("(a+b)");
  await expect(selected(ide, "sums.syn")).toHaveText(" -> term");
  await file.window.getByRole("grid", { name: "Rule Stack" }).press("End");
  await expect(selected(ide, "sums.syn")).toHaveText(" -> sum, '+', term");

  await file.press("Outline");
  const node = file.window.getByRole("treeitem");
  await node.filter({ hasText: /^suma\+b$/ }).click();
  await expect(file.window.locator(".cm-line .selected")).toHaveText("a+b");
  await ide.expectAccessible();
  const start = await file.window.locator(".cm-line .parsed").first().boundingBox();
  await page.mouse.click(start.x + 1, start.y + 5);
  await expect(node.and(page.locator("[aria-selected=true]"))).toContainText("'('");
  await expect(file.button("Synch Parse")).toBeVisible();
  const svg = readFileSync(await ide.download(() => file.press("Export SVG")), "utf8");
  expect(svg).toMatch(/^<svg[^]*>sum</);
  await page.mouse.dblclick(start.x + 9, start.y + 5);
  await expect(file.location).toHaveText("1:2");

  await page.reload();
  await expect(ide.editor("Test File")).toHaveText("(a+b)+c");
  await ide.replaceText("Test File", "z");
  await file.press("Reload");
  await expect(ide.editor("Test File")).toHaveText("(a+b)+c");
});

test("an error is explained, and the trace keeps its place when the grammar is mended", async ({ ide }) => {
  const file = await fileTrace(ide, SUMS, "a+-b");
  await file.press("Parse File");
  await expect(file.status).toHaveText("Syntax error");
  await expect(file.window.locator("samp")).toContainText("line 1, column 3");
  await expect(file.window.locator(".expected code")).toHaveText(["'a-z'", "'('"]);
  await ide.expectAccessible();
  await file.press("Step Back");
  await ide.replaceText("sums.syn", "grammar -> (");
  await expect(file.window.getByText("Stale:")).toBeVisible();
  await ide.replaceText("sums.syn", SUMS.replace(" -> 'a-z'", " -> 'a-z'\n -> '-', term"));
  await expect(file.window.getByText("Stale:")).toBeHidden();
  await file.settled();
  await expect(file.status).toHaveText("Running");
  await expect(file.location).toHaveText("1:3");
  await file.press("Parse File");
  await expect(file.status).toHaveText("Parse complete");
});

test("recovery is stepped through, and a reduction is chosen", async ({ ide }) => {
  const grammar = "eof = -1\ngrammar -> line..., eof\nline -> noun, '.' | verb, '!' | error, '.'\nnoun, verb -> 'w' = pick();\n";
  const file = await fileTrace(ide, grammar, "w!?.");
  await file.press("Parse File");
  await expect(file.status).toHaveText("Select reduction token");
  await file.window.getByRole("group", { name: "Reduction Choices" }).getByRole("button", { name: "verb" }).click();
  await expect(file.tokens).toHaveText(["", "verb"]);
  await file.press("Parse File");
  await expect(file.location).toHaveText("1:3");
  await file.press("Single Step");
  await expect(file.status).toHaveText("Recovering");
  await file.press("Parse File");
  await expect(file.status).toHaveText("Parse complete, with errors");
});

test("a grammar with an outside scanner reads token names", async ({ ide }) => {
  const file = await fileTrace(ide, "grammar -> NAME, EQUALS, NUMBER, END\n", "NAME EQALS");
  await expect(file.sentence).toContainText("did you mean EQUALS");
  await expect(file.window.locator(".offending")).toHaveText("EQALS");
  await ide.replaceText("Test File", "NAME EQUALS NUMBER END");
  await file.press("Parse File");
  await expect(file.status).toHaveText("Parse complete");
});

test("Grammar Traces take tokens and text, go back, outlast an edit and are shared", async ({ ide, page, visit }) => {
  await openGrammar(ide, "sums.syn", SUMS);
  await ide.choose("Action", "Grammar Trace");
  const first = ide.trace("Grammar Trace");
  await first.allowed("term").dblclick();
  await expect(first.tokens).toHaveText(["", "term"]);
  await first.allowed("'+'").click();
  await first.press("Single Step");
  await expect(first.tokens).toHaveText(["", "sum"]);
  await first.press("Proceed");
  await first.window.getByLabel("Text to enter").fill("((");
  await page.keyboard.press("Enter");
  await expect(first.tokens).toHaveText(["", "sum", "'+'", "'('", "'('"]);
  await first.tokens.nth(2).dblclick();
  await expect(first.tokens).toHaveText(["", "sum", "'+'"]);
  await ide.expectAccessible();

  await ide.choose("Action", "Grammar Trace");
  await expect(ide.trace("Grammar Trace 2").tokens).toHaveText([""]);
  await ide.tab(/^Grammar Trace$/).click();
  await ide.replaceText("sums.syn", SUMS.replace("term\n -> 'a-z'", "term\n -> '#'\n -> 'a-z'"));
  await expect(first.allowed("'#'")).toBeVisible();
  await expect(first.tokens).toHaveText(["", "sum", "'+'"]);
  const stranger = await visit(await ide.share(), { asStranger: true });
  await expect(stranger.trace("Grammar Trace").tokens).toHaveText(["", "sum", "'+'"]);
  await first.press("Reset");
  await expect(first.tokens).toHaveText([""]);
});

test("a File Trace is searched and shared, and it and a table lead to Auxiliary Traces", async ({ ide, page, visit }) => {
  const file = await fileTrace(ide, SUMS, "(a+b)");
  await moveRight(ide, 4);
  await file.press("Step Back");
  await expect(file.tokens).toHaveText(["", "'('", "sum", "'+'", "term"]);
  await page.getByRole("searchbox").fill("LEVEL");
  await page.keyboard.press("Enter");
  await expect(file.window.locator("[data-found]")).toContainText("State");
  const stranger = await visit(await ide.share(), { asStranger: true });
  await stranger.trace("File Trace").stacks.check();
  await expect(stranger.trace("File Trace").tokens).toHaveText(["", "'('", "sum", "'+'", "term"]);
  await file.button("Auxiliary Trace").click();
  await expect(ide.trace("Auxiliary Trace").tokens).toHaveText(["", "'('", "sum", "'+'", "term"]);
  await expect(ide.trace("Auxiliary Trace").lookahead).toHaveText("')'");

  await ide.choose("Browse", "State Definition Table");
  await ide.window("State Definition Table").getByText("S003").first().click({ button: "right" });
  await ide.menuItem("Auxiliary Trace").click();
  await expect(ide.trace("Auxiliary Trace 2").rows("Parser Stack").last()).toContainText("S003");
});

test("a compiled parser's .etr and .nrc open as Error Trace and Rule Coverage", async ({ ide }) => {
  await openGrammar(ide, "sums.syn", SUMS);
  const [, source] = await ide.buildAndDownload("sums");
  const cwd = dirname(source);
  execFileSync("gcc", [source, "-o", "sums"], { cwd });
  expect(spawnSync("./sums", { cwd, input: "a+(b+)", encoding: "utf8" }).stderr).toContain("column 6");

  await upload(ide, () => ide.choose("Action", "Error Trace…"), join(cwd, "sums.etr"));
  const error = ide.trace("Error Trace");
  await expect(error.tokens).toHaveText(["", "sum", "'+'", "'('", "sum", "'+'"]);
  await expect(error.lookahead).toHaveText("')'");
  await error.press("Proceed");
  await expect(error.status).toHaveText("Syntax error");
  await ide.expectAccessible();

  await upload(ide, () => ide.choose("Action", "Rule Coverage…"), join(cwd, "sums.nrc"));
  await expect(ide.window("Rule Coverage")).toContainText("2 of 5 were used");
  await expect(ide.editor("sums.syn").getByTitle("Reduced 2 times").first()).toBeVisible();
  await ide.open("other.etr", "nonsense");
  await expect(ide.trace("Error Trace 2").sentence).toContainText("This is not an error trace");
});

test("tests rerun after each analysis, and coverage shades the editor", async ({ ide }) => {
  const file = await fileTrace(ide, SUMS, "a+b");
  await file.window.getByLabel("Expectation").selectOption("Must accept");
  await expect(file.window.getByText("Passed")).toBeVisible();
  await ide.choose("Action", "Trace Coverage");
  await expect(ide.window("Trace Coverage")).toContainText("4 of 5 were used");
  await expect(ide.editor("sums.syn").locator(".cm-line:has(.uncovered)")).toHaveText(" -> '(', sum, ')'");
  await ide.expectAccessible();

  await ide.replaceText("sums.syn", SUMS.replace("'+'", "'-'"));
  const failure = ide.window("Tests").getByRole("button", { name: "Failed" });
  await expect(failure).toContainText("Rejected at 1:2");
  await ide.expectAccessible();
  await failure.click();
  await expect(file.status).toHaveText("Syntax error");
  await ide.window("Tests").getByLabel("Expectation").selectOption("Must reject");
  await expect(ide.window("Tests")).toContainText("1 passed, 0 failed");
});

test("a megabyte parses to its end, and any point can be jumped to", async ({ ide }) => {
  test.slow();
  const file = ide.trace("File Trace");
  const buffer = Buffer.from("(12 + 345) * 6\n".repeat(70_000));
  await upload(ide, () => file.button("Load Test File").click(), { name: "big.txt", mimeType: "text/plain", buffer });
  await expect(ide.editor("Test File")).toContainText("345");
  await file.button("Parse File").click();
  await expect(file.status).toHaveText("Parse complete", { timeout: 200_000 });
  await expect(file.location).toHaveText("70001:1");
  await file.timeline.fill(String(Math.round((await file.timeline.inputValue()) / 2)));
  await expect(file.location).toHaveText(/^3500[01]:/);
  expect(await file.window.locator("*").count()).toBeLessThan(5000);
});

test("accents, CJK and emoji shift no position in the text", async ({ ide }) => {
  const file = await fileTrace(ide, "[ utf8 input ]\neof = -1\ngrammar -> word, '!', eof\nword -> (128..0x10ffff)...\n", "é漢🙂?x");
  await file.press("Parse File");
  await expect(file.status).toHaveText("Syntax error");
  await expect(file.location).toHaveText("1:4");
  await expect(file.window.locator(".parsed")).toHaveText("é漢🙂");
  await expect(file.window.locator(".offending")).toHaveText("?");
  await file.press("Reset");
  await ide.editor("Test File").press("Home");
  await ide.editor("Test File").press("ArrowRight");
  await expect(file.window.locator(".parsed")).toHaveText("é");
  await expect(file.location).toHaveText("1:2");
});
