import { expect, test } from "./fixtures.js";

async function isChecked(page, name) {
  await page.getByRole("menuitem", { name: "Options", exact: true }).click();
  const checked = await page.getByRole("menuitemcheckbox", { name }).isChecked();
  await page.keyboard.press("Escape");
  return checked;
}

test("every switch is kept between runs", async ({ ide, page }) => {
  const defaults = { Autobuild: false, "Show Statistics": true, "Show Syntax": true, "Stay On Top": true };
  for (const [name, isOn] of Object.entries(defaults)) {
    expect(await isChecked(page, name)).toBe(isOn);
    await ide.choose("Options", name);
  }
  await page.reload();
  await expect(ide.status).toHaveText("Built");
  for (const [name, isOn] of Object.entries(defaults)) expect(await isChecked(page, name)).toBe(!isOn);
});

test("Stay On Top keeps the Control Panel clear of floating and maximized windows", async ({ ide, page }) => {
  const panel = await page.getByRole("banner").boundingBox();
  const top = async (region) => (await ide.region(region).boundingBox()).y;
  await ide.choose("Windows", "Float");
  const raise = async () => {
    for (let step = 0; step < 8; step++) await ide.button("Move Window").press("ArrowUp");
  };
  await raise();
  expect(await top("Floating")).toBeCloseTo(panel.height, 0);
  await ide.choose("Windows", "Maximize");
  expect(await top("Floating")).toBeCloseTo(panel.height, 0);

  await ide.choose("Options", "Stay On Top");
  await expect.poll(() => top("Floating")).toBe(0);
  await ide.button("Restore Size").hover();
  await page.keyboard.press("F10");
  await page.getByRole("menuitem", { name: "Build Parser" }).click();
  await expect(ide.status).toHaveText("Built");
});

test("Fonts change the editor and the marked token, are kept, and reset", async ({ ide, page }) => {
  await ide.choose("Options", "Fonts");
  const code = page.getByRole("group", { name: "Grammars" });
  await code.getByRole("textbox", { name: "Family" }).fill('Odd "Mono');
  await code.getByRole("combobox", { name: "Size" }).selectOption("17");
  await page.getByRole("checkbox", { name: "Italic" }).check();

  await page.reload();
  await expect(ide.editor("calculator.syn")).toHaveCSS("font-size", "17px");
  await expect(ide.editor("calculator.syn")).toHaveCSS("font-family", '"Odd Mono", monospace');
  await ide.choose("Options", "Fonts");
  await expect(code.getByRole("combobox", { name: "Size" })).toHaveValue("17");
  await expect(ide.window("Fonts").getByText("term", { exact: true })).toHaveCSS("font-style", "italic");
  await ide.button("Reset Fonts").click();
  await expect(ide.editor("calculator.syn")).toHaveCSS("font-size", "13px");
});

test("Colors tell active from inactive panes, belong to one theme, are kept, and reset", async ({ ide, page }) => {
  const picker = (name) => page.getByLabel(name, { exact: true });
  await ide.choose("Options", "Colors");
  await expect(picker("Parsed text: background")).toHaveValue("#e6f4ea");
  await picker("Active pane: background").fill("#ffeeaa");
  await picker("Inactive pane: text").fill("#004400");

  await page.reload();
  await expect(ide.status).toHaveText("Analyzed");
  await ide.choose("Options", "Colors");
  await expect(ide.tab("Colors")).toHaveCSS("background-color", "rgb(255, 238, 170)");
  await expect(ide.tab("calculator.syn")).toHaveCSS("color", "rgb(0, 68, 0)");

  await page.emulateMedia({ colorScheme: "dark" });
  await expect(picker("Active pane: background")).toHaveValue("#262f4f");
  await page.emulateMedia({ colorScheme: "light" });
  await expect(picker("Active pane: background")).toHaveValue("#ffeeaa");
  await ide.button("Reset Colors").click();
  await expect(picker("Active pane: background")).toHaveValue("#e4eafd");
});

test("format 1 of the options loads, and damaged options give the defaults", async ({ ide, page }) => {
  const start = async (json) => {
    await page.evaluate((json) => localStorage.setItem("arsmagna.options.1", json), json);
    await page.reload();
  };
  await start(`{"autobuild":true,"theme":"dark","fonts":{"code":{"family":"serif","size":200}},
    "colors":{"dark":{"active-surface":"#112233"}},"from a later release":1}`);
  await expect(ide.status).toHaveText("Built");
  await expect(ide.editor("calculator.syn")).toHaveCSS("font-size", "20px");
  await expect(ide.tab("calculator.syn")).toHaveCSS("background-color", "rgb(17, 34, 51)");

  await start('{"autobuild":');
  await expect(ide.status).toHaveText("Analyzed");
});

test("options follow another browser tab", async ({ ide, context, site }) => {
  const other = await context.newPage();
  await other.goto(site);
  await expect(other.getByRole("status")).toHaveText("Analyzed");
  await ide.choose("Options", "Dark Theme");
  await expect(other.locator("body")).toHaveCSS("background-color", "rgb(22, 24, 29)");
});

test("Show Syntax decides whether analyzing a grammar shows its text", async ({ ide, page }) => {
  await ide.choose("Windows", "Close");
  await ide.button("Analyze Grammar").click();
  await expect(ide.editor("calculator.syn")).toBeVisible();

  await ide.choose("Options", "Show Syntax");
  await page.reload();
  await expect(ide.count("Keywords")).toHaveText("2");
  await expect(ide.tab("calculator.syn")).toHaveCount(0);
  await ide.choose("Browse", "calculator.syn");
  await expect(ide.editor("calculator.syn")).toBeFocused();
});
