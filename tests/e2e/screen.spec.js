import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, fromRoot, test } from "./fixtures.js";

test("a window moves, closes and comes back with its undo history", async ({ ide, page }) => {
  await ide.replaceText("calculator.syn", "grammar -> 'a'\n");
  await ide.choose("Windows", "Move to Bottom");
  await expect(ide.region("Bottom").getByRole("textbox")).toHaveText("grammar -> 'a'");
  await expect(ide.region("Left")).toBeHidden();

  await ide.choose("Windows", "Close");
  await expect(ide.tab("calculator.syn")).toHaveCount(0);
  await ide.choose("Browse", "calculator.syn");
  await expect(ide.region("Left").getByRole("textbox")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(ide.status).toHaveText("Analyzed");
  await expect(ide.count("Keywords")).toHaveText("2");
});

test("a splitter follows the pointer, and Reset Layout puts it back", async ({ ide, page }) => {
  const height = async () => (await ide.region("Bottom").boundingBox()).height;
  const before = await height();
  await page.getByRole("separator", { name: "Height" }).hover();
  await page.mouse.down();
  await page.mouse.move(700, 400);
  await page.mouse.up();
  await expect.poll(height).toBeCloseTo(500, -1);
  await ide.choose("Windows", "Reset Layout");
  await expect.poll(height).toBe(before);
});

test("a narrow screen has one region, and Build Parser shows its result", async ({ ide, page }) => {
  await page.setViewportSize({ width: 400, height: 760 });
  await expect(page.getByRole("tablist")).toHaveCount(1);
  await ide.button("Build Parser").click();
  await expect(ide.button("Download calculator.c")).toBeInViewport({ ratio: 1 });
  await expect(ide.status).toBeInViewport({ ratio: 1 });
});

test("the menus work from the keyboard", async ({ ide, page }) => {
  await page.keyboard.press("F10");
  await expect(page.getByRole("menu", { name: "Action" })).toBeVisible();
  for (const key of ["ArrowRight", "ArrowLeft", ...Array(5).fill("ArrowDown")]) {
    await page.keyboard.press(key);
  }
  await expect(page.getByRole("menuitem", { name: "Build Parser" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(ide.status).toHaveText("Built");
  await expect(ide.editor("calculator.syn")).toBeFocused();

  await page.keyboard.press("F8");
  await expect(page.getByRole("menuitem", { name: "Action" })).toBeFocused();
  await page.keyboard.press("F8");
  await expect(ide.editor("calculator.syn")).toBeFocused();
});

test("the chosen theme overrides the system's and is kept", async ({ ide, page }) => {
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await ide.choose("Options", "Dark Theme");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(22, 24, 29)");
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing wrong in the ${colorScheme} theme`, async ({ ide, page }) => {
    await page.emulateMedia({ colorScheme });
    await ide.replaceText("calculator.syn", "grammar -> sum, '\\n' // ambiguous\nsum -> \"x\" | sum, '+', sum\n");
    await ide.button("Build Parser").click();
    await expect(ide.status).toHaveText("Built");
    await page.getByRole("menuitem", { name: "Options" }).click();
    await ide.expectAccessible();
  });

  test(`axe finds nothing wrong with floating and options windows in the ${colorScheme} theme`, async ({ ide, page }) => {
    await page.emulateMedia({ colorScheme });
    await ide.choose("Windows", "Hide");
    await ide.choose("Options", "Fonts");
    await ide.choose("Options", "Colors");
    await ide.choose("Windows", "Float");
    await ide.region("Floating").getByRole("button", { name: "Tab Menu" }).click();
    await ide.expectAccessible();
  });
}

for (const width of [1920, 1510, 1024, 800, 400]) {
  test(`at ${width} px every control of the Control Panel is whole and overlaps no other`, async ({ ide, page }) => {
    await page.setViewportSize({ width, height: 760 });
    await ide.replaceText("calculator.syn", "grammar -> sum, '\\n'\nsum -> 'x' | sum, '+', sum\n");
    await expect(ide.tool("Conflicts")).toBeEnabled();
    const controls = page.getByRole("banner").locator("button, input");
    const boxes = await controls.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
    expect(boxes.length).toBeGreaterThan(10);
    if (width > 1000) expect(Math.max(...boxes.map(({ top }) => top))).toBeLessThan(boxes[0].bottom);
    expect(boxes.filter((a) => a.left < 0 || a.right > width || boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  });
}

test("the front tab and the top of the Parser Stack stay in view when the screen shrinks", async ({ ide, page }) => {
  await ide.choose("Browse", "Railroad Diagram");
  await ide.choose("Action", "Paste a Grammar");
  await ide.showFiles();
  await page.setViewportSize({ width: 820, height: 900 });
  await expect(ide.tab("Files")).toBeInViewport({ ratio: 0.95 });

  await page.setViewportSize({ width: 1440, height: 900 });
  await ide.tab("File Trace").click();
  await page.getByRole("slider", { name: "Timeline" }).fill("31");
  const rows = page.getByRole("grid", { name: "Parser Stack" }).locator("tbody tr");
  await expect(rows).toHaveCount(7);
  await page.setViewportSize({ width: 1024, height: 768 });
  await expect(rows.last()).toBeInViewport({ ratio: 0.9 });
});

test("a visit leaves nothing in the console", async ({ unopened, page, site }) => {
  const messages = [];
  page.on("console", (message) => messages.push(message.text()));
  await page.goto(site);
  await expect(unopened.status).toHaveText("Analyzed");
  expect(messages.filter((message) => !message.includes("blocked by Playwright"))).toEqual([]);
});

test("the editor is usable after at most 1 MB, gzipped", () => {
  test.skip(Boolean(process.env.UNOPTIMIZED_BUILD), "only an optimized build is held to a size");
  // Other tests hold back the worker and the help's text, and use the editor.
  const files = readdirSync(fromRoot("dist")).filter((name) => !/worker|^help-|^compiler$/.test(name));
  expect(files.filter((name) => name.endsWith(".wasm"))).toHaveLength(1);
  const sizes = files.map((name) => gzipSync(readFileSync(fromRoot(`dist/${name}`))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_000_000);
});
