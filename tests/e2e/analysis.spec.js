import { expect, test } from "./fixtures.js";

test("a first visit shows the example, coloured and analyzed", async ({ ide }) => {
  const editor = ide.editor("calculator.syn");
  await expect(editor.locator(".syntax-comment").first()).toContainText("// A desk calculator");
  await expect(editor.locator(".syntax-character").first()).toHaveText("'+'");
  await expect(ide.count("Keywords")).toHaveText("2");
  await expect(ide.tool("Warnings")).toBeDisabled();
});

test("a mistake is underlined, listed and found, past text outside the BMP", async ({ ide, page }) => {
  await ide.replaceText("calculator.syn", "// 🙂 é\ngrammar -> /* 🙂 */ nubmer, number\nnumber -> '0-9'\n");
  await expect(page.locator(".cm-lintRange")).toHaveText("nubmer");
  await expect(ide.editor("calculator.syn")).toBeFocused();

  await ide.window("Warnings").getByRole("row", { name: /nubmer/ }).click();
  await expect(ide.editor("calculator.syn")).toBeFocused();
  await page.keyboard.type("number");
  await expect(ide.window("Warnings")).toContainText("No warnings");
  await expect(page.locator(".cm-lintRange")).toHaveCount(0);
});

test("the summary counts conflicts, and outlasts an error", async ({ ide }) => {
  await ide.replaceText("calculator.syn", "grammar -> sum, '\\n'\nsum -> 'x' | sum, '+', sum\n");
  await expect(ide.tool("Warnings")).toBeEnabled();
  await ide.tab("Statistical Summary").click();
  await expect(ide.count("Shift-reduce conflicts")).toHaveText("1");

  await ide.replaceText("calculator.syn", "grammar -> (\n");
  await expect(ide.status).toHaveText("Error");
  await expect(ide.window("Statistical Summary")).toContainText("Stale: from the last analysis without errors");
  await expect(ide.count("Shift-reduce conflicts")).toHaveText("1");
});

test("an analysis that never ends can be cancelled, and the next one works", async ({ unopened: ide, page, site }) => {
  const body = "onmessage = () => { for (;;); };";
  await page.route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body }), { times: 1 });
  const started = page.waitForEvent("worker");
  await page.goto(site);
  const ended = (await started).waitForEvent("close");
  await ide.button("Cancel").click();
  await ended;
  await expect(ide.status).toHaveText("Loaded");

  await ide.button("Analyze Grammar").click();
  await expect(ide.status).toHaveText("Analyzed");
});

test("a worker that cannot load is reported and replaced", async ({ unopened: ide, page, site }) => {
  ide.expectTrouble(/fetch|Failed to load/);
  await page.route("**/*worker_bg.wasm", (route) => route.abort(), { times: 1 });
  await page.goto(site);
  await expect(ide.notices).toContainText("The analysis failed");

  await ide.button("Analyze Grammar").click();
  await expect(ide.status).toHaveText("Analyzed");
});

test("Warnings sets names as code, and keeps a grammar's own backquote", async ({ ide }) => {
  await ide.write("grammar -> e, ';'\ne -> 'x' | e, '`', e\n");
  const message = ide.window("Warnings").getByRole("gridcell", { name: /could shift or reduce/ });
  await expect(message.locator("code").last()).toHaveText("e -> e, '`', e");
  expect((await message.textContent()).replaceAll("'`'", "")).not.toContain("`");
});
