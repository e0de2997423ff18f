import { expect, test } from "./fixtures.js";

const AMBIGUOUS = `[ left {'*'} ]
grammar -> sum, ';' | '[', name, ']' | '{', name, "end"
sum -> 'x' | sum, '+', sum | '(', product, ')'
product -> 'y' | product, '*', product
name -> word
word -> 'a-z' | word, 'a-z'
`;

/** Some 1,200 states by 400 tokens. */
const LARGE = `grammar -> item..., ';'\n${Array.from({ length: 400 }, (_, n) => `item -> "k${n}.", '(', ')'\n`).join("")}`;

const grid = (ide, name) => ide.page.getByRole("grid", { name, exact: true });
const row = (table, name) => table.getByRole("row", { name });
const highlighted = (table) => table.getByRole("row", { selected: true });
const menu = (ide) => ide.page.getByRole("menu", { name: "Auxiliary Windows" });
const search = (ide) => ide.page.getByRole("searchbox", { name: "Search" });
const currentLine = (ide) => ide.editor("calculator.syn").locator(".cm-activeLine");
const clipboard = (ide) => () => ide.page.evaluate(() => navigator.clipboard.readText());

async function browse(ide, name) {
  await ide.choose("Browse", name);
  await expect(grid(ide, name)).toBeFocused();
  return grid(ide, name);
}

test("the Browse menu opens every table, and disables those with nothing to show", async ({ ide, page }) => {
  await page.getByRole("menuitem", { name: "Browse" }).click();
  for (const name of ["Warnings", "Conflicts", "Keyword Anomalies"]) {
    await expect(page.getByRole("menuitem", { name, exact: true })).toBeDisabled();
  }
  await page.keyboard.press("Escape");
  await expect(ide.tool("Conflicts")).toBeDisabled();

  await ide.write(AMBIGUOUS);
  await expect(ide.tool("Conflicts")).toHaveText(/Conflicts\s*1$/);
  await expect(ide.tool("Warnings")).toHaveText(/Warnings\s*2$/);
  for (const [name, line] of [
    ["Warnings", /Warning 3 .* shift-reduce/],
    ["Conflicts", /'\+' shift \(taken\) R\d+ sum -> sum, • '\+', sum/],
    ["Resolved Conflicts", /'\*' reduce \(taken\) precedence/],
    ["Keyword Anomalies", /"end" S\d+ R\d+ name -> word •/],
    ["Configuration Parameters", /^allow macros on/],
    ["Character Map", /^10 '\\n' P000/],
    ["Character Sets", /'a-z' 'a-z' P\d+, P\d+, P\d+/],
    ["Partition Sets", /'a-w' \+ 'z'/],
    ["Keywords", /^K000 T\d+ "end"/],
    ["Symbol Table", /^sum T\d+ nonterminal 3/],
    ["Token Table", /'\*' terminal 1 left int/],
    ["Rule Table", /^R\d+ name word/],
    ["First and Follow Sets", /product 'y' '\*', '\)'/],
    ["State Definition Table", /^S000 R000 <start> -> • grammar/],
    ["Action/Goto Table", /^S000 s\d+/],
  ]) {
    await expect(row(await browse(ide, name), line), name).toBeVisible();
  }
});

test("a row leads to Auxiliary windows by right click, by its button and by a link", async ({ ide }) => {
  const rules = await browse(ide, "Rule Table");
  await row(rules, /sum sum, '-', product/).click({ button: "right" });
  await expect(currentLine(ide)).toContainText("sum:x, '-', product:y");
  await menu(ide).getByRole("group", { name: "sum", exact: true }).getByRole("menuitem", { name: "Token Usage" }).click();
  await expect(ide.tab("Token Usage: sum")).toBeVisible();

  const usage = grid(ide, "Token Usage: sum");
  await row(usage, /factor -> '\(', • sum/).getByRole("link", { name: "factor" }).click();
  const productions = grid(ide, "Productions: factor");
  await expect(productions).toBeFocused();
  await productions.press("ArrowDown");
  await highlighted(productions).getByRole("button", { name: "Auxiliary Windows" }).click();
  await menu(ide).getByRole("menuitem", { name: "Rule Context" }).click();
  await expect(row(grid(ide, "Rule Context: factor -> number"), "product -> • factor")).toBeVisible();
});

test("tables work from the keyboard alone", async ({ ide, page }) => {
  await ide.write(AMBIGUOUS);
  await ide.tool("Conflicts").press("Enter");
  const conflicts = grid(ide, "Conflicts");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await expect(conflicts).toBeFocused();
  await press("End", "Shift+F10");
  await expect(menu(ide).getByRole("menuitem").first()).toBeFocused();
  await press("Escape");
  await expect(conflicts).toBeFocused();
  await press("Shift+F10");
  await expect(menu(ide).getByRole("menuitem").first()).toBeFocused();
  // Past Rule Derivation and Reduction Trace.
  await press("r", "r", "r", "Enter");

  const states = page.getByRole("grid", { name: /^Reduction States: S\d+: sum -> sum, '\+', sum$/ });
  await expect(states).toBeFocused();
  await press("Home", "ArrowRight", "ArrowRight", "ArrowRight");
  await expect(states).toHaveAttribute("aria-activedescendant");
  await expect(page.locator(`#${await states.getAttribute("aria-activedescendant")}`)).toHaveText("sum");
  await press("Enter");
  const productions = grid(ide, "Productions: sum");
  await expect(productions).toBeFocused();
  await press("Home", "Shift+Enter");
  await expect(ide.editor("calculator.syn")).toBeFocused();
  await page.keyboard.insertText("'w'");
  await expect(row(productions, /sum 'w'/)).toBeVisible();
});

test("a table sorts, filters, hides its helpers and copies what is left", async ({ ide, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const rules = await browse(ide, "Rule Table");
  const window = ide.window("Rule Table");
  await expect(row(rules, /<start>/)).toBeVisible();
  await window.getByRole("checkbox", { name: "Hide helpers" }).check();
  await expect(row(rules, /<start>/)).toBeHidden();

  const title = rules.getByRole("columnheader", { name: "Left side" });
  await title.click();
  await title.click();
  await expect(title).toHaveAttribute("aria-sort", "descending");
  await expect(rules.getByRole("row").nth(1)).toContainText("whole part");

  await window.getByRole("textbox", { name: "Filter" }).fill("no such rule");
  await expect(window.getByText("No row is left")).toBeVisible();
  await window.getByRole("textbox", { name: "Filter" }).fill("'-', FACTOR");
  await expect(rules.getByRole("row")).toHaveCount(2);
  await ide.choose("Windows", "Copy");
  await expect.poll(clipboard(ide)).toMatch(/^Rule\tLeft side\tRight side\nR\d+\tfactor\t '-', factor\n$/);

  await ide.tab("Statistical Summary").click();
  await ide.choose("Windows", "Copy");
  await expect.poll(clipboard(ide)).toContain("Keywords\t2\n");
});

test("tables follow an edit, outlast an error and a lost worker, and close with their file", async ({ ide, page }) => {
  await ide.write("grammar -> item, ';'\nitem -> 'a'\n");
  await row(await browse(ide, "Rule Table"), /^R002/).getByRole("link", { name: "item" }).click();
  const [window, items] = [ide.window("Productions: item"), grid(ide, "Productions: item")];
  const text = "grammar -> other, item, ';'\nother -> 'o'\nitem -> 'a' | 'b'\n";
  await ide.write(text);
  await expect(row(items, "R004 item 'b'")).toBeVisible();

  await ide.write(`-> (\n\n${text}`, "Error");
  await expect(window).toContainText("Stale");
  await page.workers()[0].evaluate(() => void (self.postMessage = () => {}));
  await window.getByRole("textbox", { name: "Filter" }).fill("'b'");
  // The worker is now mute, so the page replaces it with one that has never seen the sound text.
  await ide.button("Analyze Grammar").click();
  await expect(items.getByRole("row")).toHaveCount(2);
  await row(items, "R004").click();
  await expect(currentLine(ide)).toHaveText("item -> 'a' | 'b'");

  await ide.write("grammar -> 'a'\n");
  await expect(window).toContainText("the grammar has no token item");
  await expect(window).not.toContainText("Stale");

  await ide.open("other.syn", "grammar -> 'z'\n");
  await expect(ide.tab("other.syn")).toBeVisible();
  await expect(ide.tab(/Rule Table|Productions/)).toHaveCount(0);
});

test("a large table holds only what is in view, and Search reaches the rest", async ({ ide, page }) => {
  await ide.write(LARGE);
  const states = await browse(ide, "State Definition Table");
  expect(Number(await states.getAttribute("aria-rowcount"))).toBeGreaterThan(1200);
  await page.keyboard.press("ControlOrMeta+f");
  await expect(search(ide)).toBeFocused();
  await search(ide).fill('"K399.", ');
  await search(ide).press("Enter");
  await expect(highlighted(states)).toContainText(`"k399.", • '('`);
  await ide.button("Find Next").click();
  await expect(highlighted(states)).toContainText("• ')'");
  await expect(highlighted(states)).toBeInViewport();
  await ide.button("Find Previous").click();
  await expect(highlighted(states)).toContainText("• '('");
  expect(await states.getByRole("row").count()).toBeLessThan(60);
  await search(ide).fill("absent");
  await search(ide).press("Enter");
  await expect(page.getByRole("search")).toContainText("Not found");

  await expect(row(await browse(ide, "First and Follow Sets"), /^T\d+ grammar "k0\.", .* … 352 more/)).toBeVisible();

  const actions = await browse(ide, "Action/Goto Table");
  await actions.press("End");
  await actions.press("ControlOrMeta+ArrowRight");
  await expect(actions.getByRole("columnheader", { name: "item...", exact: true })).toBeInViewport();
  await expect(highlighted(actions).getByRole("link", { name: /^S12\d\d$/ })).toBeInViewport();
  expect(await actions.getByRole("columnheader").count()).toBeLessThan(40);
});

test("Search finds lines of the editor, a generated file and the summary", async ({ ide, page }) => {
  await search(ide).fill("FRACTION PART:F");
  await search(ide).press("Enter");
  await expect(currentLine(ide)).toContainText("whole part:w, '.'");
  await search(ide).press("Shift+Enter");
  await expect(currentLine(ide)).toContainText("digit:d, fraction");

  await ide.button("Build Parser").click();
  await ide.tab("calculator.c").click();
  await expect(ide.editor("calculator.c")).toBeFocused();
  await search(ide).fill("takes its NAME from");
  await search(ide).press("Enter");
  await expect(ide.editor("calculator.c").getByText("takes its name from")).toBeInViewport();

  await ide.tab("Statistical Summary").click();
  await expect(ide.window("Statistical Summary")).toBeFocused();
  await search(ide).fill("partition");
  await search(ide).press("Enter");
  await expect(page.locator("[data-found]")).toContainText("Partition sets");
});

test("a share link opens the table that was open", async ({ ide, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await (await browse(ide, "Rule Table")).getByRole("link", { name: "sum", exact: true }).first().click();
  await expect(grid(ide, "Productions: sum")).toBeFocused();
  await ide.button("Share").click();
  await expect.poll(clipboard(ide)).toContain("#share");
  const link = await clipboard(ide)();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(row(grid(ide, "Productions: sum"), "sum, '+', product")).toBeVisible();
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing wrong with tables in the ${colorScheme} theme`, async ({ ide, page }) => {
    await page.emulateMedia({ colorScheme });
    await ide.write(AMBIGUOUS);
    for (const name of ["Warnings", "Action/Goto Table", "Conflicts"]) {
      const table = await browse(ide, name);
      await table.press("Shift+F10");
      await expect(menu(ide)).toBeVisible();
      await ide.expectAccessible();
      await page.keyboard.press("Escape");
    }
  });
}
