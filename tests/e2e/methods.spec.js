import { expect, test } from "./fixtures.js";

const ASSIGNMENTS = "S → L = R | R\nL → * R | id\nR → L\n";
const pasteBox = (ide) => ide.editor("A grammar in textbook notation, or a yacc file");

test("pasted textbook notation becomes a grammar, and neither a mistake nor a reload loses it", async ({ ide, page }) => {
  await ide.choose("Action", "Paste a Grammar");
  await pasteBox(ide).fill("E -> E + T\nT id");
  await ide.button("Convert").click();
  await expect(ide.notices).toContainText("line 2: this line has no arrow");
  await ide.expectAccessible();
  await page.reload();
  await expect(ide.status).toHaveText("Analyzed");
  await ide.choose("Action", "Paste a Grammar");
  await expect(pasteBox(ide)).toHaveValue("E -> E + T\nT id");

  await pasteBox(ide).clear();
  await ide.button("Use the Example").click();
  await ide.button("Convert").click();
  await expect(ide.editor("pasted.syn")).toContainText("-> E, '+', T");
  await expect(ide.count("States")).toHaveText("12");
  await ide.choose("Action", "Paste a Grammar");
  await expect(pasteBox(ide)).toHaveValue("");
});

test("a yacc file is converted when it is opened, and a bad one is refused", async ({ ide }) => {
  await ide.open("bad.y", "%%\nsum : term ;\n");
  await expect(ide.notices).toContainText("bad.y was not opened: line 2: term has no rules");
  await ide.button("Dismiss").click();

  await ide.open("sum.y", "%token N\n%%\nsum : N | sum '+' sum { $$ = $1 + $3; } ;\n");
  await expect(ide.notices).toContainText("Converted sum.y to sum.syn");
  await expect(ide.editor("sum.syn")).toContainText("the C of 1 action");
  await expect(ide.window("Warnings")).toContainText("could shift or reduce");
});

test("the method switch changes the tables of one grammar, and not its text", async ({ ide }) => {
  await ide.drop("assign.bnf", ASSIGNMENTS, ide.editor("calculator.syn"));
  await expect(ide.count("States")).toHaveText("10");
  await ide.choose("Browse", "Grammar Classes");
  const classes = ide.window("Grammar Classes");
  await expect(classes.getByRole("row", { name: /^SLR/ })).toContainText("but here '=' cannot");

  await classes.getByLabel("Method").selectOption("LR(1)");
  await expect(ide.count("States")).toHaveText("14");
  await expect(ide.editor("assign.syn")).not.toContainText("lr method");
  await ide.expectAccessible();
  await ide.choose("Options", "SLR(1) Tables");
  await expect(classes.getByLabel("Method")).toHaveValue("slr");
  await expect(ide.window("Warnings")).toContainText("could shift or reduce");

  await ide.open("other.bnf", ASSIGNMENTS + "R → L L L L\n");
  await expect(ide.editor("other.syn")).toBeVisible();
  await ide.choose("Browse", "Action/Goto Table");
  await expect(ide.window("Action/Goto Table").getByLabel("Method")).toHaveValue("");
});

test("Grammar Classes shows the whole of each reason, however narrow its window", async ({ ide, page }) => {
  await ide.drop("assign.bnf", ASSIGNMENTS, ide.editor("calculator.syn"));
  await expect(ide.count("States")).toHaveText("10");
  await ide.choose("Browse", "Grammar Classes");
  const grid = page.getByRole("grid", { name: "Grammar Classes" });
  const reason = grid.getByRole("gridcell", { name: "but here '=' cannot" });
  const overhang = (cell) => cell.getBoundingClientRect().right - cell.closest(".grid").getBoundingClientRect().right;
  for (const [width, isBeside] of [[1920, true], [1366, false], [900, false]]) {
    await page.setViewportSize({ width, height: 650 });
    await expect.poll(async () => (await reason.boundingBox()).x - (await grid.boundingBox()).x > 100).toBe(isBeside);
    await expect.poll(() => reason.evaluate(overhang)).toBeLessThanOrEqual(0);
  }
  await ide.expectAccessible();
});

test("a File Trace reads textbook terminals, and follows the method switch", async ({ ide }) => {
  await ide.open("merge.bnf", "S -> a A d | b B d | a B e | b A e\nA -> id\nB -> id\n");
  await expect(ide.window("Warnings")).toContainText('could reduce A -> "id" or reduce B -> "id"');
  await ide.choose("Action", "File Trace");
  await ide.replaceText("Test File", "a id e");
  const trace = ide.trace("File Trace");
  const parse = async () => {
    await expect(ide.status).toHaveText("Analyzed");
    await trace.settled();
  };
  await parse();
  await expect(trace.status).toHaveText(/syntax error/i);

  await ide.choose("Options", "LR(1) Tables");
  await expect(ide.tab("Warnings")).toHaveText("Warnings");
  await expect(ide.tool("Conflicts")).toBeDisabled();
  await parse();
  await expect(trace.status).toHaveText(/parse complete/i);
});
