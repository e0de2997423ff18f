import { readdirSync, readFileSync } from "node:fs";
import { compile, expect, fromRoot, test } from "./fixtures.js";

const grammarsOf = (page) => [...readFileSync(fromRoot(`docs/${page}.md`), "utf8").matchAll(/```syn.*\n([^`]*)```/g)].map(([, text]) => text);
const task = (ide) => ide.page.getByRole("group", { name: "Task" });
const line = (ide, text) => task(ide).getByRole("listitem").filter({ hasText: text });

test("Getting Started leads from the first visit to a running parser", async ({ ide, page }) => {
  await ide.choose("Help", "Getting Started");
  const text = await ide.window("Help: Getting Started").locator("pre").first().textContent();
  await ide.choose("Action", "New Grammar");
  await ide.replaceText("untitled.syn", text);
  await expect(ide.status).toHaveText("Analyzed");
  await expect(ide.button("Warnings")).toBeDisabled();

  await ide.choose("Action", "File Trace");
  await ide.editor("Test File").press("ControlOrMeta+a");
  await page.keyboard.type("1 + 20 + 300\n");
  await expect(ide.window("File Trace")).toContainText("Parse complete");

  const [, parser] = await ide.buildAndDownload("total");
  expect(compile(parser)("1 + 20 + 300\n")).toBe("321\n");
  expect(() => compile(parser)("1 + + 2\n")).toThrow(/line 1, column 5/);
});

test("a task says what is still wrong, and the student's work is kept", async ({ ide, page }) => {
  await ide.choose("Help", "Lessons");
  await page.getByRole("link", { name: "A first grammar" }).click();
  await ide.button("Start Lesson").first().click();
  await expect(ide.window("File Trace")).toContainText("[1,2,3]");
  await expect(task(ide)).toContainText("5 of 7 done");
  await expect(line(ide, "Accept []")).toContainText("rejected at character 2");
  await ide.expectAccessible();
  await line(ide, "Accept [1,[2").getByRole("button", { name: "Trace" }).click();
  await expect(ide.window("File Trace")).toContainText("[1,[2,[]],3]");

  await ide.button("Edit Grammar").click();
  await ide.replaceText("lesson1.syn", `${grammarsOf("lessons/a-first-grammar")[0]}\nitem -> list\nitems ->\n`);
  await expect(line(ide, "Reject [,1]")).toContainText("It is accepted");
  await expect(task(ide)).toContainText("6 of 7 done");

  await ide.choose("Action", "calculator.syn");
  await ide.tab("Help: Lesson 1").click();
  await ide.button("Continue Lesson").first().click();
  await expect(task(ide)).toContainText("6 of 7 done");
  await ide.button("Start Over").click();
  await expect(task(ide)).toContainText("5 of 7 done");
  await expect(ide.tab("lesson1.syn (2)")).toBeVisible();
});

for (const file of readdirSync(fromRoot("docs/lessons"))) {
  const name = `lessons/${file.replace(".md", "")}`;
  test(`${name} opens its windows, and its solution completes the task`, async ({ ide, page, site }) => {
    const [grammar, ...windows] = readFileSync(fromRoot(`docs/${name}.md`), "utf8").match(/<!-- lesson (.*) -->/)[1].split(" ");
    await page.goto(`${site}#help/${name}`);
    await ide.button("Start Lesson").first().click();
    await expect(task(ide).getByRole("img", { name: "Not yet" }).first()).toBeAttached();
    const others = page.getByRole("tab").filter({ hasNotText: /Help: |Warnings|Statistical Summary|\.syn/ });
    await expect(others).toHaveCount(windows.length);
    if (windows.includes("conflicts")) await expect(ide.window(/^Conflicts/)).toContainText("taken");

    await ide.button("Edit Grammar").click();
    await ide.replaceText(grammar, grammarsOf(name).at(-1));
    if (name.endsWith("a-compiled-parser")) {
      await expect(task(ide)).toContainText("7 of 8 done");
      const [, parser] = await ide.buildAndDownload("lesson8");
      expect(compile(parser)("12 + 30\n2 * (3 + 4) + 1\n")).toBe("42\n15\n");
    }
    await expect(task(ide)).toContainText("Task complete");
  });
}
