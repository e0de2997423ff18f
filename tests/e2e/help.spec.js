import { expect, test } from "./fixtures.js";

const topic = (ide, title) => ide.page.getByRole("tabpanel", { name: `Help: ${title}`, exact: true });
const answer = (ide, title) => topic(ide, title).locator("[data-answer]");
const TROUBLED = "[\n  pointer input\n  disregard ' '\n]\neof = 0\ngrammar -> 'a', eof\nspare -> 'b'\n";

async function expectHelp(ide, title) {
  await expect(topic(ide, title)).toBeFocused();
  await ide.page.keyboard.press("Escape");
  await expect(topic(ide, title)).toHaveCount(0);
}

test("a topic has links, back and forward, and an address", async ({ ide, page, site, visit }) => {
  await ide.choose("Help", "Getting Started");
  const start = topic(ide, "Getting Started");
  await expect(page).toHaveURL(`${site}#help/getting-started`);
  await expect(start.getByRole("button", { name: "Back" })).toBeDisabled();
  await ide.expectAccessible();

  await start.getByRole("link", { name: "The generated parser" }).click();
  await expect(topic(ide, "The generated parser").getByRole("heading", { name: "Exit codes" })).toBeAttached();
  await page.keyboard.press("Alt+ArrowLeft");
  await expect(start.getByRole("link", { name: "The generated parser" })).toBeInViewport();
  await start.getByRole("button", { name: "Forward" }).click();
  await expect(page).toHaveURL(`${site}#help/parser`);
  await expectHelp(ide, "The generated parser");
  await expect(page).toHaveURL(site);

  const other = await visit(`${site}#help/language/virtual-productions`, { asStranger: true });
  await expect(topic(other, "Virtual productions")).toBeVisible();
  await page.goto(`${site}#help/language/no-such-section`);
  await expectHelp(ide, "The syntax file language");
  await page.goto(`${site}#help/<b>nothing`);
  await expect(ide.notices).toContainText("no help topic at that address");
  await expect(ide.window("Help Topics")).toBeVisible();
});

test("help windows stay, several at once, and list their links", async ({ ide, page }) => {
  await ide.choose("Help", "What's New");
  await topic(ide, "What's New").getByRole("link", { name: "editor" }).click({ modifiers: ["ControlOrMeta"] });
  await expect(topic(ide, "The editor")).toBeFocused();
  await page.keyboard.press("F1");
  const links = page.getByRole("menu", { name: "Linked Topics" });
  await expect(links.getByRole("menuitem").last()).toHaveText("Using Help");
  await ide.expectAccessible();
  await page.keyboard.press("Escape");

  await ide.choose("Help", "What's New");
  await topic(ide, "What's New").getByRole("heading").click({ button: "right" });
  await links.getByRole("menuitem", { name: "Compatibility" }).click();
  await ide.choose("Action", "New Grammar");
  await expect(ide.tab(/^Help: /)).toHaveText([/What's New/, /The editor/, /Compatibility/]);
});

for (const menu of ["Action", "Browse", "Options", "Windows", "Help"]) {
  test(`F1 explains every item of the ${menu} menu`, async ({ ide, page }) => {
    test.slow();
    const items = page.getByRole("menu").locator("[role^=menuitem]");
    await ide.menuItem(menu).click();
    const addresses = await items.evaluateAll((all) => all.map((item) => item.dataset.help));
    expect(addresses.length).toBeGreaterThan(4);
    for (const [index, address] of addresses.entries()) {
      if (index > 0) await ide.menuItem(menu).click();
      await items.nth(index).press("F1");
      const [id, line] = address.split("#");
      const shown = ide.window(/^Help: /);
      await expect(shown).toBeFocused();
      await expect(page).toHaveURL(new RegExp(`#help/${id}$`));
      if (line) await expect(shown.locator("[data-answer]")).toContainText(line);
      await page.keyboard.press("Escape");
      await expect(shown).toHaveCount(0);
    }
  });
}

test("F1 explains a window, its highlighted line, or the word at the cursor", async ({ ide, page }) => {
  const editor = ide.editor("calculator.syn");
  await ide.replaceText("calculator.syn", TROUBLED);
  await expect(ide.window("Warnings")).toContainText("spare");
  const code = await ide.window("Warnings").getByRole("gridcell").nth(4).textContent();
  for (const [word, title] of [["input", "pointer input"], ["disregard", "disregard"], ["spare", code], ["grammar", "The editor"]]) {
    // Otherwise the description of one word comes up over the next.
    await ide.status.hover();
    await editor.getByText(word).click();
    await page.keyboard.press("F1");
    await expectHelp(ide, title);
  }

  await ide.choose("Browse", "Warnings");
  await ide.window("Warnings").getByRole("grid").press("F1");
  await expectHelp(ide, "Warnings");
  await ide.window("Warnings").getByRole("grid").press("ArrowDown");
  await page.keyboard.press("F1");
  await expectHelp(ide, code);

  await ide.choose("Browse", "Configuration Parameters");
  await ide.window("Configuration Parameters").getByRole("gridcell", { name: "backtrack", exact: true }).click();
  await page.keyboard.press("F1");
  await expect(topic(ide, "backtrack")).toBeVisible();
  await expect(ide.window("Configuration Parameters")).toBeVisible();
});

test("the Help Cursor explains what is clicked, and does not press it", async ({ ide, page }) => {
  const point = async (target) => {
    await ide.button("Help Cursor").click();
    await target.click({ force: true });
  };
  await point(ide.button("Build Parser"));
  await expect(answer(ide, "Action menu")).toContainText("Build Parser");
  await expect(ide.status).toHaveText("Analyzed");
  await point(ide.button("Conflicts"));
  await expect(topic(ide, "Conflicts")).toContainText("unresolved conflict");
  await point(ide.menuItem("Windows"));
  await ide.menuItem("Cascade").click();
  await expect(answer(ide, "Windows")).toContainText("floats every window");
  await expect(page.getByRole("menu")).toHaveCount(0);
  await point(ide.status);
  await expect(topic(ide, "Status")).toBeVisible();

  await page.keyboard.press("Shift+F1");
  await expect(ide.status).toHaveCSS("cursor", "help");
  await page.keyboard.press("Escape");
  await expect(ide.status).not.toHaveCSS("cursor", "help");
  await expect(topic(ide, "Status")).toBeVisible();
});

test("both traces have a Help button", async ({ ide }) => {
  for (const trace of ["File Trace", "Grammar Trace"]) {
    await ide.choose("Action", trace);
    await ide.window(trace).getByRole("button", { name: "Help" }).click();
    await expectHelp(ide, trace);
  }
});

test("Help Topics searches the whole text, and Search and Copy work in help", async ({ ide, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const search = page.getByRole("searchbox", { name: "Search" });
  const [words, options] = [page.getByRole("combobox", { name: "Words to find" }), ide.window("Help Topics").getByRole("option")];
  await ide.choose("Help", "Help Topics");
  await expect(words).toBeFocused();
  await search.fill("virtual productions");
  await search.press("Enter");
  await expect(page.getByRole("option", { selected: true, name: /^Virtual productions/ })).toBeInViewport();
  await words.fill("no such <b>words");
  await expect(ide.window("Help Topics")).toContainText("No topic has all those words");
  await words.fill("close other tabs");
  await expect(options.first()).toContainText("closes the active window");
  await ide.expectAccessible();
  await words.press("F1");
  await expectHelp(ide, "Windows");
  await options.first().dblclick();
  await expect(topic(ide, "Windows")).toBeFocused();

  await search.fill("RESET layout");
  await search.press("Enter");
  await expect(topic(ide, "Windows").locator("[data-found]")).toContainText("docks every window");
  await ide.choose("Windows", "Copy");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("\nCascade\tfloats every window\n");
});

test("Open in editor opens a copy, which shows what the topic says", async ({ ide, page, site }) => {
  await page.goto(`${site}#help/diagnostics/shift-reduce`);
  await topic(ide, "shift-reduce").getByRole("button", { name: "Open in editor" }).first().click();
  await expect(ide.editor("shift_reduce_example.syn")).toBeFocused();
  await expect(ide.window("Warnings")).toContainText("shift-reduce");
  await ide.showFiles();
  await expect(ide.listed("Grammars")).toHaveText(["calculator.syn", "shift_reduce_example.syn"]);
});

test("the editor does not wait for the help's text, and an open topic fills in when it comes", async ({ unopened: ide, page, site }) => {
  const held = new Promise((resolve) => page.route("**/help-*.txt", resolve));
  await page.goto(`${site}#help/storage/files-linked-to-the-disk`);
  await expect(topic(ide, "Working with files")).toContainText("Loading the help");
  await ide.replaceText("calculator.syn", "grammar -> \"one\"\n");
  await ide.status.click();
  await expect(ide.count("Keywords")).toHaveText("1");
  await ide.editor("calculator.syn").click();

  await (await held).continue();
  await expect(answer(ide, "Working with files")).toHaveText("Files linked to the disk");
  await expect(ide.editor("calculator.syn")).toBeFocused();
});

test("help that cannot be fetched says so, and can be tried again", async ({ unopened: ide, page, site }) => {
  ide.expectTrouble(/Failed to load/);
  let reply = { status: 503 };
  await page.route("**/help-*.txt", (route) => (reply ? route.fulfill(reply) : route.continue()));
  await page.goto(site);
  await ide.choose("Help", "Help Topics");
  await expect(ide.window("Help Topics")).toContainText(/could not be loaded.*503/);
  await ide.expectAccessible();
  reply = { body: "<h1>Sign in to this network</h1>" };
  await ide.button("Try Again").click();
  await expect(ide.window("Help Topics")).toContainText("a different file");

  reply = undefined;
  await ide.button("Try Again").click();
  await expect(page.getByRole("combobox", { name: "Words to find" })).toBeFocused();
  await page.keyboard.type("close other tabs");
  await expect(ide.window("Help Topics").getByRole("option").first()).toContainText("closes the active window");
});
