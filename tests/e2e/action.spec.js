import { expect, test } from "./fixtures.js";

/** Opens the Action menu, makes a check on it, and closes it. */
async function inMenu(ide, check) {
  await ide.menuItem("Action").click();
  await check();
  await ide.page.keyboard.press("Escape");
}

test("Build NAME is there while the grammar is analyzed but not built", async ({ ide }) => {
  await ide.choose("Action", "Build calculator.syn");
  await expect(ide.status).toHaveText("Built");
  await inMenu(ide, () => expect(ide.menuItem("Build calculator.syn")).toHaveCount(0));
});

test("Rebuild is enabled once the text differs from what was built", async ({ ide }) => {
  await ide.choose("Action", "Build Parser");
  await expect(ide.status).toHaveText("Built");
  await inMenu(ide, async () => {
    await expect(ide.menuItem("Reanalyze")).toBeDisabled();
    await expect(ide.menuItem("Rebuild")).toBeDisabled();
  });
  await ide.replaceText("calculator.syn", "{\n/* rebuilt */\n}\ngrammar -> 'a'\n");
  await ide.choose("Action", "Rebuild");
  await expect(ide.window("calculator.c")).toContainText("rebuilt");
  await inMenu(ide, () => expect(ide.menuItem("Rebuild")).toBeDisabled());
});

test("Reanalyze takes up an edit whose analysis was cancelled", async ({ ide, page }) => {
  await page.evaluate(() => (Worker.prototype.postMessage = Object.assign(() => {}, { real: Worker.prototype.postMessage })));
  await ide.replaceText("calculator.syn", 'grammar -> "a"');
  await ide.button("Cancel").click();
  await page.evaluate(() => (Worker.prototype.postMessage = Worker.prototype.postMessage.real));
  await ide.choose("Action", "Reanalyze");
  await expect(ide.count("Keywords")).toHaveText("1");
});

test("six recent files end the menu; one is analyzed, or built under Autobuild", async ({ ide, page }) => {
  for (const name of "abcdef") {
    await ide.open(`${name}.syn`, `grammar -> '${name}'\n`);
    await expect(ide.editor(`${name}.syn`)).toBeVisible();
  }
  const recent = page.getByRole("menu").getByRole("group").last().getByRole("menuitem");
  await inMenu(ide, () => expect(recent).toHaveText([..."fedcba"].map((name) => `${name}.syn`)));
  await ide.choose("Action", "a.syn");
  await expect(ide.editor("a.syn")).toBeVisible();
  await expect(ide.status).toHaveText("Analyzed");

  await ide.choose("Options", "Autobuild");
  await ide.choose("Action", "b.syn");
  await expect(ide.status).toHaveText("Built");
  await expect(ide.tab("b.c")).toBeVisible();
});

test("the live status passes through all six states", async ({ ide, page }) => {
  await ide.status.evaluate((status) => {
    window.announced = [];
    const note = () => window.announced.push(status.textContent);
    new MutationObserver(note).observe(status, { subtree: true, characterData: true, childList: true });
  });
  await ide.button("Build Parser").click();
  await expect(ide.status).toHaveText("Built");
  await ide.choose("Action", "Analyze Grammar");
  await expect(ide.status).toHaveText("Analyzed");
  await ide.replaceText("calculator.syn", "grammar -> (");
  await expect(ide.status).toHaveText("Error");
  await ide.showFiles();
  await ide.inFiles("Delete calculator.syn");
  await expect(ide.status).toHaveText("Ready");
  const announced = await page.evaluate(() => window.announced.join(" "));
  expect(announced).toBe("Loaded Parsed Built Loaded Parsed Analyzed Loaded Error Ready");
});
