import { expect, test } from "./fixtures.js";

const GRAMMAR = `[ disregard ' ' ]
grammar -> statement, ';'
statement -> sum | "if", statement | "if", statement, "else", statement
sum -> '1'
  -> sum, '+', sum
`;

const pane = (ide) => ide.page.locator("#pane-explanations");

async function explain(ide) {
  await ide.replaceText("calculator.syn", GRAMMAR);
  await expect(ide.tool("Conflicts")).toHaveText(/Conflicts\s*2$/);
  await ide.tool("Conflicts").click();
  await ide.button("Conflict Explanations").last().click();
  await expect(pane(ide)).toContainText("2 conflicts from 2 causes");
}

test("a conflict is explained by two trees, and a checked fix removes it", async ({ ide }) => {
  await explain(ide);
  await expect(ide.page.locator(".cm-lintRange-warning", { hasText: '"else"' })).not.toHaveCount(0);
  await expect(pane(ide)).toContainText("if if 1• else 1 ;");
  await expect(pane(ide).getByRole("img")).toHaveCount(2);
  await expect(pane(ide).getByRole("img").last()).toHaveAccessibleName(`"if" ⟦ "if" statement • ⟧ "else" statement`);

  await pane(ide).getByRole("button", { name: "Make statement sticky" }).click();
  await expect(pane(ide)).toContainText("1 conflict from 1 cause");
  await pane(ide).getByRole("button", { name: "Group to the left" }).click();
  await expect(pane(ide)).toContainText("No conflicts");
  await ide.page.keyboard.press("ControlOrMeta+z");
  await expect(pane(ide)).toContainText("operator precedence");
});

test("a row of Conflicts leads to its own explanation", async ({ ide }) => {
  await explain(ide);
  const conflicts = ide.page.getByRole("grid", { name: "Conflicts", exact: true });
  await conflicts.getByRole("row", { name: /'\+'.* reduce/ }).click({ button: "right" });
  await ide.page.getByRole("menuitem", { name: "Explanation" }).click();
  await expect(pane(ide).getByRole("button", { expanded: true })).toContainText("operator precedence");
  await expect(pane(ide)).toContainText("sum '+' sum • '+' sum");

  await ide.button("Trace to the Conflict").click();
  await expect(ide.page.getByText(/the parser has a choice on '\+'/)).toBeVisible();
});

test("a fix that loses input says which, and is not called checked", async ({ ide }) => {
  await ide.write("[ disregard ' ' ]\ngrammar -> word..., ';'\nword -> 'a-z', ['a-z' | '0-9']...\n");
  await ide.choose("Browse", "Conflict Explanations");
  const remedy = pane(ide).locator(".remedy").first();
  await expect(remedy).toContainText("lexeme {word}");
  await expect(remedy).toContainText("It gives up the input");
  await expect(remedy).not.toContainText("Checked");
});

test("on a narrow screen a wide tree is shown whole", async ({ ide, page }) => {
  await page.setViewportSize({ width: 400, height: 760 });
  await ide.write(GRAMMAR.replaceAll('"if",', `"if", '(', sum, ')',`));
  await ide.choose("Browse", "Conflict Explanations");
  const trees = pane(ide).getByRole("img");
  await expect(trees).toHaveCount(2);
  const cutOff = (tree) => Math.max(tree.scrollWidth - tree.clientWidth, tree.getBoundingClientRect().right - innerWidth);
  for (const tree of await trees.all()) await expect.poll(() => tree.evaluate(cutOff)).toBe(0);
  const size = await trees.first().getByText('"else"').evaluate((leaf) => parseFloat(getComputedStyle(leaf).fontSize));
  expect(size).toBeGreaterThan(10);
});
