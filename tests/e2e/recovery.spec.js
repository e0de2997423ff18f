// What happens when the worker is slow, hangs or crashes, and when the page does.
import { expect, test } from "./fixtures.js";

/** Makes the real worker run `mishap` before it analyzes any text that has the word "poison", or `when` says. */
async function poison(page, mishap, when = 'request.Analyze?.syntax_file.text.includes("poison")') {
  await page.route("**/worker.js", async (route) => {
    const response = await route.fetch();
    const body = `${await response.text()}
      const answer = wasm_bindgen.answer;
      wasm_bindgen.answer = (request) => {
        if (${when}) { ${mishap} }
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

test("a slow analysis brings the summary forward, and then gives way to what it found", async ({ ide, page }) => {
  await ide.replaceText("calculator.syn", `${HEALTHY}spare -> 'a'\n`);
  await expect(ide.window("Warnings")).toContainText("spare");
  await ide.choose("Action", "Tests");
  await ide.replaceText("calculator.syn", HEALTHY);
  await expect(ide.tool("Warnings")).toHaveText("Warnings");

  const slowly = async (text) => {
    await expect(ide.status).toHaveText("Analyzed");
    await page.workers().at(-1).evaluate(() => {
      const post = self.postMessage;
      self.postMessage = (response) => {
        if (!response.Analyzed) return post(response);
        self.postMessage = post;
        self.finish = () => post(response);
      };
    });
    await ide.replaceText("calculator.syn", text);
    await expect(ide.window("Statistical Summary").getByRole("progressbar")).toBeVisible();
    await page.workers().at(-1).evaluate(() => self.finish());
    await expect(ide.status).toHaveText("Analyzed");
  };
  await slowly(POISONED);
  await expect(ide.window("Tests")).toBeVisible();
  await slowly(`${POISONED}unused -> 'b'\n`);
  await expect(ide.window("Warnings").getByRole("row", { name: /unused/ })).toBeVisible();
  await expect(ide.editor("calculator.syn")).toBeFocused();
});

test("a trace that crashes every worker is given up", async ({ ide, page }) => {
  ide.expectTrouble(/out of luck/);
  // A new worker first answers that it lacks the grammar.
  await poison(page, 'throw new WebAssembly.RuntimeError("out of luck");', 'request.Trace && answer(request).Trace !== "Forgotten"');
  await expect(ide.trace("File Trace").sentence).toHaveText("The analyzer crashes on this.");
  await ide.tab("File Trace").press("Delete");
  await ide.replaceText("calculator.syn", HEALTHY);
  await expect(ide.count("Keywords")).toHaveText("3");
});

test("text typed just before the tab is killed is there on the next visit", async ({ ide, page, site, visit }) => {
  await poison(page, "for (;;);");
  await ide.replaceText("calculator.syn", POISONED);
  await expect(ide.status).toHaveText("Parsed");
  const session = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);

  const next = await visit(site);
  await expect(next.editor("calculator.syn")).toContainText("poison");
  await expect(next.status).toHaveText("Analyzed");
});

test("a fault in the page itself is said, since later edits may not be saved", async ({ ide, page }) => {
  ide.expectTrouble(/unreachable/);
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await expect(ide.notices).toContainText("further edits may not be saved");
});
