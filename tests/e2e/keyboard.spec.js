// These tests never use the pointer, and never put the focus anywhere but by pressing keys.
import { compile, expect, test } from "./fixtures.js";

const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

/** Presses `key` until `target` has the focus. */
async function reach(target, key) {
  for (let presses = 0; presses < 40 && !(await hasFocus(target)); presses++) await target.page().keyboard.press(key);
  await expect(target).toBeFocused();
}

async function choose(page, menu, item) {
  await page.keyboard.press("F10");
  await reach(page.getByRole("menuitem", { name: menu, exact: true }), "ArrowRight");
  await reach(page.getByRole("menu").getByRole("group").locator("button", { hasText: item }).first(), item[0]);
  await page.keyboard.press("Enter");
}

const GRAMMAR = `grammar -> sum:n, '\\n' = printf("%d", n);
(int) sum -> '0-9':d = d - '0';
sum -> sum:x, '-', sum:y = x - y;
`;

test("a whole working round: write, find a conflict, mend it, build and download", async ({ ide, page }) => {
  const { keyboard } = page;
  await choose(page, "Action", "New Grammar");
  await expect(ide.editor("untitled.syn")).toBeFocused();
  await keyboard.press("ControlOrMeta+a");
  await keyboard.insertText(GRAMMAR);

  await expect(ide.tool("Conflicts")).toBeEnabled();
  await keyboard.press("F8");
  await reach(ide.tool("Conflicts"), "Tab");
  await keyboard.press("Enter");
  const conflicts = page.getByRole("grid", { name: "Conflicts" });
  await expect(conflicts).toBeFocused();
  await expect(conflicts).toContainText("sum -> sum, • '-', sum");

  await keyboard.press("End");
  await keyboard.press("Shift+F10");
  await reach(page.getByRole("menuitem", { name: "Reduction States" }).first(), "ArrowDown");
  await keyboard.press("Enter");
  const states = page.getByRole("grid", { name: "Reduction States" });
  await expect(states).toBeFocused();
  await choose(page, "Windows", "Float");
  await expect(ide.region("Floating").getByRole("grid")).toBeFocused();
  await keyboard.press("Escape");
  await choose(page, "Windows", "untitled.syn");
  await expect(states).toHaveCount(0);
  await expect(ide.editor("untitled.syn")).toBeFocused();
  await expect(ide.tab("Conflicts")).toHaveText(/1$/);
  await keyboard.press("ControlOrMeta+End");
  await keyboard.insertText("[ left {'-'} ]\n");
  await expect(ide.tab("Conflicts")).toHaveText("Conflicts");

  await keyboard.press("ControlOrMeta+b");
  await expect(ide.status).toHaveText("Built");
  let parser;
  for (const name of ["untitled.h", "untitled.c"]) {
    await choose(page, "Windows", name);
    await expect(ide.editor(name)).toBeFocused();
    await reach(ide.button(`Download ${name}`), "Shift+Tab");
    parser = await ide.download(() => keyboard.press("Enter"));
  }
  expect(compile(parser)("9-3-2\n")).toBe("4");
});

test("Escape hands the keyboard to the next window, but never takes it from a later key", async ({ ide, page }) => {
  await choose(page, "Options", "Fonts");
  await expect(ide.window("Fonts")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.locator("[role=tabpanel]:focus-within")).toBeVisible();

  await choose(page, "Options", "Fonts");
  await expect(ide.window("Fonts")).toBeFocused();
  // With the timers held, both keys come before any of them, as on a busy machine.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.keyboard.press("Escape");
  await page.keyboard.press("F10");
  await page.clock.runFor(100);
  await page.clock.resume();
  await expect(ide.tab("Fonts")).toHaveCount(0);
  await expect(ide.menuItem("Action")).toBeFocused();
});

test("Tab reaches every button, and F6 every window", async ({ ide, page }) => {
  await page.keyboard.press("ControlOrMeta+b");
  await expect(ide.status).toHaveText("Built");
  await page.keyboard.press("F8");
  const buttons = await page.getByRole("button", { disabled: false }).all();
  expect(buttons.length).toBeGreaterThan(10);
  for (const button of buttons) await reach(button, "Tab");

  await choose(page, "Windows", "calculator.syn");
  for (const name of ["File Trace", "Statistical Summary", "calculator.h", "calculator.c", "calculator.syn"]) {
    await page.keyboard.press("F6");
    await expect(ide.window(name).and(page.locator(":focus-within"))).toBeVisible();
  }
});
