// What happens when the worker hangs or crashes.
import { expect, test } from "./fixtures.js";

/** Makes the real worker run `mishap` in place of analyzing any text that has the word "poison". */
async function poison(page, mishap) {
  await page.route("**/worker.js", async (route) => {
    const response = await route.fetch();
    const body = `${await response.text()}
      const answer = wasm_bindgen.answer;
      wasm_bindgen.answer = (request) => {
        if (request.Analyze?.syntax_file.text.includes("poison")) { ${mishap} }
        return answer(request);
      };`;
    await route.fulfill({ response, body });
  });
  await page.reload();
}

const POISONED = "grammar -> \"poison\", '\\n'\n";
const HEALTHY = "grammar -> \"one\" | \"two\" | \"three\"\n";

test("a saved grammar whose analysis never ends leaves a usable editor, and help", async ({ ide, page }) => {
  await poison(page, "for (;;);");
  await ide.replaceText("calculator.syn", POISONED);
  await expect(ide.status).toHaveText("Parsed");
  await page.reload();
  await expect(ide.editor("calculator.syn")).toContainText("poison");
  await expect(ide.window("Statistical Summary").getByRole("progressbar", { name: "Building the tables" })).toBeVisible();
  await ide.choose("Help", "Getting Started");
  await expect(ide.window("Help: Getting Started").getByRole("link", { name: "The generated parser" })).toBeAttached();

  await ide.replaceText("calculator.syn", HEALTHY);
  await expect(ide.count("Keywords")).toHaveText("3");
});

test("without Show Statistics the summary shows only during a long analysis", async ({ ide, page }) => {
  await ide.choose("Options", "Show Statistics");
  await poison(page, "for (;;);");
  await expect(ide.status).toHaveText("Analyzed");
  await expect(ide.tab("Statistical Summary")).toHaveCount(0);

  await ide.replaceText("calculator.syn", POISONED);
  await ide.button("Cancel").click();
  await expect(ide.status).toHaveText("Loaded");
  await expect(ide.tab("Statistical Summary")).toHaveCount(0);
  await expect(ide.editor("calculator.syn")).toBeFocused();
});

test("a text that crashes the worker is tried twice, kept, and can be mended", async ({ ide, page }) => {
  ide.expectTrouble(/out of luck/);
  await poison(page, 'throw new WebAssembly.RuntimeError("out of luck");');
  await ide.replaceText("calculator.syn", POISONED);
  await expect(ide.notices.last()).toContainText(/crashed again.*out of luck/);
  await expect(ide.status).toHaveText("Loaded");

  await page.reload();
  await expect(ide.notices.last()).toContainText("crashed again");
  await expect(ide.editor("calculator.syn")).toContainText("poison");
  await ide.replaceText("calculator.syn", HEALTHY);
  await expect(ide.count("Keywords")).toHaveText("3");
});

test("a worker that dies between analyses restarts itself", async ({ ide, page }) => {
  ide.expectTrouble(/out of luck/);
  const replacement = page.waitForEvent("worker");
  await page.workers()[0].evaluate(() => reportError(new Error("out of luck")));
  await expect(ide.notices).toContainText(/crashed and has been restarted.*out of luck/);
  await replacement;
  await expect(ide.status).toHaveText("Analyzed");
});
