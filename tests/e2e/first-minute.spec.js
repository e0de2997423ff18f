import { expect, test } from "./fixtures.js";

test.use({ viewport: { width: 1366, height: 650 } });

const welcome = (ide) => ide.page.getByRole("complementary", { name: "Welcome" });
const tree = (ide) => ide.window("File Trace").getByRole("img", { name: "parse tree" });
const leaves = (ide) => tree(ide).locator(".lexeme");
const parserStack = (ide) => ide.window("File Trace").getByRole("grid", { name: "Parser Stack" });
/** How much larger than life the tree is drawn. */
const scale = (ide) => tree(ide).evaluate((svg) => svg.getScreenCTM().a);

test("the first screen has rules, an input and its whole tree, and no statistics or stacks", async ({ newcomer: ide, page }) => {
  await expect(ide.editor("calculator.syn").locator(".cm-line", { hasText: "-> product:x, '*', factor:y" })).toBeInViewport();
  await expect(ide.editor("Test File")).toHaveText("1 + 2 * 3");
  await expect(leaves(ide)).toHaveText(["1", "2", "3"]);
  await expect(tree(ide)).toBeInViewport({ ratio: 0.99 });
  expect(await scale(ide)).toBeGreaterThan(1);
  await expect(welcome(ide)).toContainText("turns a grammar into a parser in C");
  await expect(page.getByRole("tab")).toHaveText(["calculator.syn", "File Trace"]);
  await expect(parserStack(ide)).toBeHidden();
  await expect(ide.editor("calculator.syn")).toBeFocused();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await ide.expectAccessible();
  }
});

test("the summary and the stacks are one click away, and a bottom window leaves the tree whole", async ({ newcomer: ide, page }) => {
  const file = ide.trace("File Trace");
  await ide.status.click();
  await expect(ide.count("Keywords")).toHaveText("2");
  await expect(tree(ide)).toBeInViewport({ ratio: 0.99 });
  expect(await scale(ide)).toBeGreaterThan(0.8);
  await file.stacks.check();
  await expect(file.tokens.last()).toHaveText("calculation");
  await page.reload();
  await expect(file.tokens.last()).toHaveText("calculation");
  await file.stacks.uncheck();
  await expect(parserStack(ide)).toBeHidden();

  await ide.choose("Action", "Grammar Trace");
  await expect(ide.trace("Grammar Trace").rows("Parser Stack")).toHaveCount(1);
});

test("the welcome leads to the examples and a textbook grammar, and stays dismissed", async ({ newcomer: ide, page }) => {
  const file = ide.trace("File Trace");
  await file.press("Reset");
  await welcome(ide).getByRole("button", { name: "Examples" }).click();
  await expect(ide.button("Open a copy of the c11 example")).toBeInViewport();
  await ide.inFiles("Open a copy of the json example");
  await expect(tree(ide)).toContainText("member");
  await expect(file.status).toHaveText("Parse complete");

  await welcome(ide).getByRole("button", { name: "Paste a Textbook Grammar" }).click();
  await ide.window("Paste a Grammar").getByRole("textbox").fill("E -> E + id | id");
  await ide.window("Paste a Grammar").getByRole("button", { name: "Convert" }).click();
  await expect(file.status).toHaveText("Ready");
  await ide.editor("Test File").pressSequentially("id + id");
  await expect(file.status).toHaveText("Parse complete");

  await page.reload();
  await ide.button("Dismiss Welcome").click();
  await expect(welcome(ide)).toBeHidden();
  await page.reload();
  await expect(file.status).toHaveText("Parse complete");
  await expect(welcome(ide)).toBeHidden();
});

test("a lesson about the stack shows it, for its own grammar only", async ({ newcomer: ide, page }) => {
  await welcome(ide).getByRole("button", { name: "Lessons" }).click();
  await page.getByRole("link", { name: "Shift and reduce" }).click();
  await ide.button("Start Lesson").first().click();
  await expect(ide.editor("Test File")).toHaveText("9-5-2");
  await expect(ide.trace("File Trace").status).toHaveText("Ready");
  await expect(parserStack(ide)).toBeVisible();
  await ide.choose("Action", "New Grammar");
  await expect(leaves(ide)).toHaveCount(3);
  await expect(parserStack(ide)).toBeHidden();
});

test("a returning visitor who never changed an option keeps the layout, the summary and the stacks", async ({ newcomer: ide, page }) => {
  await ide.tab("File Trace").click();
  await ide.choose("Windows", "Move to Left");
  await expect(ide.region("Right")).toBeHidden();
  await page.evaluate(() => localStorage.removeItem("arsmagna.options.1"));
  await page.reload();
  await expect(ide.count("Keywords")).toHaveText("2");
  await ide.region("Left").getByRole("tab", { name: "File Trace" }).click();
  await expect(parserStack(ide)).toBeVisible();
  await expect(welcome(ide)).toBeHidden();
});

for (const withStacks of [false, true]) {
  test(`typing in the input redraws the tree and underlines the error, ${withStacks ? "with" : "without"} the stacks`, async ({ newcomer: ide, page }) => {
    const [file, input] = [ide.trace("File Trace"), ide.editor("Test File")];
    await file.stacks.setChecked(withStacks);
    await input.press("End");
    const { y } = await input.boundingBox();
    await page.keyboard.type(" -");
    await expect(file.status).toHaveText("Unexpected end of file");
    await expect(input.locator(".stuck")).toBeAttached();
    expect((await input.boundingBox()).y).toBe(y);
    await page.keyboard.type(" 4");
    await expect(leaves(ide)).toHaveCount(4);

    await page.keyboard.press("Home");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.type("#");
    await expect(input.locator(".offending")).toHaveText("#");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("0");
    await expect(input).toHaveText("10 + 2 * 3 - 4");
    await expect(file.status).toHaveText("Parse complete");
    await expect(input.locator(".offending, .stuck")).toHaveCount(0);
    await expect(ide.window("calculator.syn")).toContainText("Line 1, column 1");
  });
}

test("typing in the grammar redraws the tree, and leaves the cursor alone", async ({ newcomer: ide, page }) => {
  const file = ide.trace("File Trace");
  await ide.replaceText("Test File", "7 % 2");
  await expect(file.window.locator(".offending")).toHaveText("%");
  await ide.editor("calculator.syn").locator(".cm-line", { hasText: "x / y;" }).click();
  await page.keyboard.press("End");
  await page.keyboard.insertText("\n -> product, '%', factor");
  await expect(leaves(ide)).toHaveText(["7", "2"]);
  await expect(file.status).toHaveText("Parse complete");
  await page.keyboard.type(" // rest");
  await expect(ide.editor("calculator.syn").locator(".cm-activeLine")).toHaveText(" -> product, '%', factor // rest");
});

test("stepping back leaves the live parse, and going to the end returns to it", async ({ newcomer: ide }) => {
  const file = ide.trace("File Trace");
  await file.press("Step Back");
  await ide.replaceText("Test File", "1 + 5");
  await file.settled();
  await expect(file.status).toHaveText("Running");
  await file.press("Parse File");
  await ide.replaceText("Test File", "8 / 9");
  await expect(leaves(ide)).toHaveText(["8", "9"]);
  await expect(file.status).toHaveText("Parse complete");
});

test("a live parse underlines each error that it recovers from", async ({ newcomer: ide }) => {
  await ide.write("eof = -1\ngrammar -> line..., eof\nline -> 'a', ';' | error, ';'\n");
  await ide.replaceText("Test File", "a;x;a;y;");
  await expect(ide.trace("File Trace").status).toHaveText("Parse complete, with errors");
  await expect(ide.editor("Test File").locator(".offending")).toHaveText(["x", "y"]);
});

test("New Grammar opens a grammar that works, beside its input and tree", async ({ newcomer: ide }) => {
  await ide.trace("File Trace").press("Reset");
  await ide.choose("Action", "New Grammar");
  await expect(ide.editor("untitled.syn")).toBeFocused();
  await expect(ide.editor("Test File")).toHaveText("1, 20, 300");
  await expect(leaves(ide)).toHaveText(["300", "1", "20"]);
  await expect(ide.status).toHaveText("Analyzed");
  await expect(ide.tool("Warnings")).toBeDisabled();
});
