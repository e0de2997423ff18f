import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { compile, expect, fromRoot, test } from "./fixtures.js";

const DEPTH_GRAMMAR = `(void) grammar -> groups:n, '\\n' = printf("depth %d\\n", n);

(int) groups
 -> = 0;
 -> groups:a, '(', groups:b, ')' = a > b ? a : b + 1;

{
#include <stdio.h>
int main(void) { untitled(); return PCB.exit_flag != AG_SUCCESS_CODE; }
}
`;

test("a typed grammar becomes a program that gives the right answers", async ({ ide, page }) => {
  await ide.choose("Action", "New Grammar");
  await expect(ide.editor("untitled.syn")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(DEPTH_GRAMMAR);

  const [, parser] = await ide.buildAndDownload("untitled");
  const run = compile(parser);
  expect(run("()((())())(())\n")).toBe("depth 3\n");
  expect(run("\n")).toBe("depth 0\n");
  expect(() => run("(()\n")).toThrow(/line 1, column 4/);
});

test("the example has no warnings and calculates its sample inputs", async ({ ide }) => {
  await expect(ide.count("Warnings")).toHaveText("0");
  const [, parser] = await ide.buildAndDownload("calculator");
  const inputs = ["input.txt", "more.txt"].map((name) => readFileSync(fromRoot(`examples/calculator/${name}`)));
  expect(inputs.map(compile(parser))).toEqual(["7\n", "9\n19.6349\n4.33333\n"]);
});

test("both files are shown in colour, and the zip holds the same bytes", async ({ ide }) => {
  const paths = await ide.buildAndDownload("calculator");
  await expect(ide.editor("calculator.c")).toContainText("calculator");
  await expect(ide.editor("calculator.c").locator(".syntax-c-directive").first()).toBeVisible();

  const archive = await ide.download(() => ide.button("Download Parser as Zip").click());
  for (const path of paths) {
    expect(execFileSync("unzip", ["-p", archive, basename(path)])).toEqual(readFileSync(path));
  }
});

const ACCENTED = "grammar -> \"café\", '\\n'\r\n\r\n{\r\nconst char *word = \"déjà\";\r\n}\r\n";
for (const [encoding, bytes] of Object.entries({
  "Windows-1252": Buffer.from(ACCENTED, "latin1"),
  "UTF-8": Buffer.from(ACCENTED),
  "UTF-16": Buffer.from(`\uFEFF${ACCENTED}`, "utf16le"),
})) {
  test(`a dropped ${encoding} file builds the same bytes as agcl, after a reload too`, async ({ ide, page }) => {
    const folder = test.info().outputPath("native");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "accents.syn"), bytes);
    execFileSync(join(process.env.CARGO_TARGET_DIR ?? fromRoot("target"), "debug/agcl"), [join(folder, "accents.syn")]);

    await ide.drop("accents.syn", bytes, ide.editor("calculator.syn"));
    await expect(ide.editor("accents.syn")).toContainText("déjà");
    await expect(ide.status).toHaveText("Analyzed");
    await page.reload();
    await expect(ide.status).toHaveText("Analyzed");

    for (const path of await ide.buildAndDownload("accents")) {
      expect(readFileSync(path)).toEqual(readFileSync(join(folder, basename(path))));
    }
  });
}

test("an edit marks the built files as stale, and Autobuild keeps them fresh", async ({ ide }) => {
  await ide.button("Build Parser").click();
  await expect(ide.status).toHaveText("Built");
  await ide.replaceText("calculator.syn", "grammar -> 'a'\n");
  await expect(ide.window("calculator.c")).toContainText("From an earlier build");

  await ide.choose("Options", "Autobuild");
  await ide.replaceText("calculator.syn", "{\n/* a fresh remark */\n}\ngrammar -> 'b'\n");
  await expect(ide.status).toHaveText("Built");
  await expect(ide.window("calculator.c")).toContainText("a fresh remark");
  await expect(ide.window("calculator.c")).not.toContainText("From an earlier build");
});

test("a grammar with errors builds nothing and shows why", async ({ ide }) => {
  await ide.replaceText("calculator.syn", "grammar -> 'a', (\n");
  await ide.button("Build Parser").click();
  await expect(ide.status).toHaveText("Error");
  await expect(ide.window("Warnings")).toContainText("Error");
  await expect(ide.tab("calculator.c")).toHaveCount(0);
});

test("the names that a syntax file gives its output cannot lead out of the zip's folder", async ({ ide }) => {
  await ide.write('[ parser file name = "../../up.c"\n  header file name = "/root.h" ]\ngrammar -> \'a\'\n');
  await ide.button("Build Parser").click();
  const archive = await ide.download(() => ide.window("up.c").getByRole("button", { name: "Download Parser as Zip" }).click());
  expect(execFileSync("unzip", ["-Z1", archive], { encoding: "utf8" })).toBe("root.h\nup.c\n");
});
