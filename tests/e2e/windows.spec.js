import { expect, test } from "./fixtures.js";

const box = (locator) => locator.boundingBox();
const floating = (ide, name) => ide.region(`Floating: ${name}`);
const front = (region) => region.getByRole("tab", { selected: true });

async function drag(page, grip, right, down) {
  const { x, y, width, height } = await box(grip);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
  await page.mouse.up();
}

test("a floating window is moved and resized by pointer and by keyboard, and docks again", async ({ ide, page }) => {
  await ide.tab("Statistical Summary").click();
  await ide.choose("Windows", "Float");
  const frame = floating(ide, "Statistical Summary");
  await expect(frame.getByRole("tabpanel")).toBeFocused();
  const { x, y, width, height } = await box(frame);

  await drag(page, ide.button("Move Window"), 100, 50);
  await drag(page, ide.button("Resize Window"), -40, 30);
  await expect.poll(() => box(frame)).toEqual({ x: x + 100, y: y + 50, width: width - 40, height: height + 30 });

  await ide.button("Move Window").press("ArrowLeft");
  await expect.poll(async () => (await box(frame)).x).toBe(x + 76);
  await ide.button("Resize Window").press("ArrowDown");
  await expect.poll(async () => (await box(frame)).height).toBe(height + 54);

  await page.setViewportSize({ width: 810, height: 400 });
  await expect(frame).toBeInViewport({ ratio: 1 });
  await ide.button("Dock").click();
  await expect(front(ide.region("Bottom"))).toHaveText("Statistical Summary");
});

test("a tab is dragged to another region, and keeps its scroll position", async ({ ide, page }) => {
  await ide.button("Build Parser").click();
  const scroller = ide.window("calculator.c").locator(".cm-scroller");
  const scrolled = () => scroller.evaluate((element) => element.scrollTop);
  await scroller.hover();
  await page.mouse.wheel(0, 2000);
  await expect.poll(scrolled).toBeGreaterThan(1900);

  await ide.tab("calculator.c").hover();
  await page.mouse.down();
  await page.mouse.move(700, 300, { steps: 3 });
  await page.getByText("Move to Bottom").waitFor();
  await page.mouse.move(700, 800, { steps: 3 });
  await page.mouse.up();
  await expect(front(ide.region("Bottom"))).toHaveText("calculator.c");
  await expect.poll(scrolled).toBeGreaterThan(1900);
});

test("a maximized window fills the screen until another region is wanted", async ({ ide }) => {
  await ide.region("Bottom").getByRole("button", { name: "Maximize" }).click();
  await expect(ide.editor("calculator.syn")).toBeHidden();
  expect((await box(ide.region("Bottom"))).height).toBeGreaterThan(800);
  await ide.button("Restore Size").click();
  await expect(ide.editor("calculator.syn")).toBeVisible();

  await ide.tab("Statistical Summary").dblclick();
  await expect(ide.editor("calculator.syn")).toBeHidden();
  await ide.choose("Windows", "calculator.syn");
  await expect(ide.editor("calculator.syn")).toBeFocused();
  await expect(ide.window("Statistical Summary")).toBeVisible();
});

test("Hide keeps a window in the list, and Restore Windows brings them all back", async ({ ide }) => {
  const hide = async (name) => {
    await ide.tab(name).click();
    await ide.choose("Windows", "Hide");
    await expect(ide.tab(name)).toHaveCount(0);
  };
  await hide("Statistical Summary");
  await ide.choose("Windows", "Statistical Summary (hidden)");
  await expect(ide.window("Statistical Summary")).toBeFocused();

  await hide("Statistical Summary");
  await hide("calculator.syn");
  await ide.choose("Windows", "Restore Windows");
  await expect(ide.editor("calculator.syn")).toBeVisible();
  await expect(ide.count("Keywords")).toBeVisible();
});

test("Cascade floats every window with its title in view, and Reset Layout docks them", async ({ ide, page }) => {
  await ide.choose("Windows", "Cascade");
  await expect(ide.region("Left")).toBeHidden();
  // A click fails on anything that is covered.
  await floating(ide, "Statistical Summary").getByRole("tab").click();
  await expect(ide.window("Statistical Summary")).toBeFocused();
  await ide.count("Keywords").click();

  await ide.choose("Windows", "Reset Layout");
  await expect(page.getByRole("region", { name: "Floating" })).toHaveCount(0);
  await expect(front(ide.region("Left"))).toHaveText("calculator.syn");
});

test("more tabs than fit are reached by the strip's menu and by keys", async ({ ide, page }) => {
  await page.setViewportSize({ width: 400, height: 760 });
  await ide.button("Build Parser").click();
  await expect(ide.status).toHaveText("Built");
  await ide.choose("Options", "Fonts");
  await ide.choose("Options", "Colors");
  await expect(ide.tab("Colors")).toBeInViewport({ ratio: 0.9 });
  await expect(ide.tab("calculator.syn")).not.toBeInViewport();

  await ide.button("Tab Menu").click();
  await expect(page.getByRole("menu")).toBeInViewport({ ratio: 1 });
  await page.getByRole("menuitemradio", { name: "calculator.syn" }).click();
  await expect(ide.tab("calculator.syn")).toBeInViewport({ ratio: 0.9 });

  await ide.tab("calculator.syn").press("End");
  await expect(ide.window("Colors")).toBeVisible();
  await page.keyboard.press("ArrowLeft");
  await expect(ide.window("Fonts")).toBeVisible();
  await ide.tab("Fonts").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Close Other Tabs" }).click();
  await expect(page.getByRole("tab")).toHaveText(["Fonts"]);
});

test("Escape closes a window, but in the editor a popup first, and loses no text", async ({ ide, page }) => {
  await ide.tab("Statistical Summary").click();
  await expect(ide.window("Statistical Summary")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(ide.tab("Statistical Summary")).toHaveCount(0);

  await ide.replaceText("calculator.syn", "grammar -> 'k'\n");
  await page.keyboard.press("ControlOrMeta+f");
  const find = ide.window("calculator.syn").getByRole("textbox", { name: "Find" });
  await find.press("Escape");
  await expect(find).toHaveCount(0);
  await expect(ide.editor("calculator.syn")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(ide.tab("calculator.syn")).toHaveCount(0);
  await ide.choose("Browse", "calculator.syn");
  await expect(ide.editor("calculator.syn")).toHaveText("grammar -> 'k'");
});

test("the toolbar has fly-over help for the pointer and the keyboard", async ({ ide, page }) => {
  const toolbar = page.getByRole("group", { name: "Toolbar" });
  for (const button of await toolbar.getByRole("button").all()) {
    await button.hover();
    await expect(page.getByRole("tooltip").getByRole("paragraph")).toBeInViewport({ ratio: 1 });
  }
  await ide.editor("calculator.syn").hover();
  await expect(page.getByRole("tooltip")).toHaveCount(0);
  await ide.button("Analyze Grammar").press("Tab");
  await expect(page.getByRole("tooltip")).toContainText("Writes a parser");
});

test("the next visit has the same windows in the same places", async ({ ide, page }) => {
  await ide.choose("Windows", "Move to Bottom");
  await ide.choose("Browse", "Token Table");
  await ide.choose("Windows", "Hide");
  await ide.choose("Browse", "Rule Table");
  await ide.choose("Windows", "Float");
  await drag(page, ide.button("Move Window"), 100, 50);
  await page.getByRole("separator", { name: "Height" }).press("ArrowUp");
  await ide.choose("Browse", "Automaton");
  await ide.choose("Action", "Grammar Trace");
  const boxes = () => Promise.all([floating(ide, "Rule Table"), ide.region("Bottom")].map(box));
  const before = await boxes();

  await page.reload();
  await expect(ide.region("Bottom").getByRole("textbox", { name: "calculator.syn" })).toBeFocused();
  await expect(floating(ide, "Rule Table").getByRole("grid")).toContainText("calculation");
  expect(await boxes()).toEqual(before);
  await expect(ide.region("Right").getByRole("tab")).toHaveText(["File Trace", "Automaton"]);
  await expect(front(ide.region("Right"))).toHaveText("Automaton");
  await ide.choose("Windows", "Token Table (hidden)");
  await expect(ide.window("Token Table")).toContainText("terminal");
});

test("format 1 of the layout loads, a damaged one gives the default, and a newer one is left alone", async ({ ide, page }) => {
  const start = async (json) => {
    await page.evaluate((json) => Object.assign(localStorage, { "arsmagna.layout.1": json, "arsmagna.layout.2": "newer" }), json);
    await page.reload();
    await expect(ide.status).toHaveText("Analyzed");
  };
  await start(`{"splits": {"left": 900, "top": 50}, "from a later release": 1, "windows": [
    {"name": "from a later release", "placement": {"region": "left", "floating": null, "depth": 0}},
    {"name": "tests", "placement": {"region": "right", "floating": null, "depth": 7}},
    {"name": "tests", "placement": {"region": "right", "floating": null, "depth": 7}},
    {"name": "rule-table", "placement": {"region": "left", "floating": {"x": 99999, "y": -5, "width": 0, "height": 0}, "depth": 1}}]}`);
  await expect(ide.region("Right").getByRole("tab")).toHaveText(["Tests"]);
  await expect(page.getByRole("separator", { name: "Width" })).toHaveAttribute("aria-valuenow", "85");
  await expect(floating(ide, "Rule Table")).toBeInViewport({ ratio: 1 });
  expect((await box(floating(ide, "Rule Table"))).width).toBe(280);

  await start('{"splits": {"left": "wide"');
  await expect(page.getByRole("tab")).toHaveText(["calculator.syn", "File Trace", "Statistical Summary"]);
  expect(await page.evaluate(() => localStorage.getItem("arsmagna.layout.2"))).toBe("newer");
});
