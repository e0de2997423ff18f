// Each test has the real compiler to fetch and start, so each tries several things.
import { readdirSync, readFileSync } from "node:fs";
import { fromRoot, shareFragment } from "./fixtures.js";
import { expect, Output, PATIENTLY, test } from "./running.js";

test.describe.configure({ timeout: 400_000 });

const type = (ide, text) => ide.replaceText("calculator.syn", text);
const withMain = (body, before = "") => `grammar -> 'a'\n{\n#include <assert.h>\n${before}\nint main(int argc, char **argv) {\n${body}\n}\n}\n`;
const BODY_LINE = 6;

/** What core/tests/examples.rs holds the native build to: for each sample, its output, errors and status. */
function nativeResults(example) {
  const snapshot = readFileSync(fromRoot(`core/tests/snapshots/examples__${example}.snap`), "utf8");
  return snapshot.split(/^--- /m).slice(1).map((section) => {
    const lines = (mark) => [...section.matchAll(new RegExp(`^${mark}: ?(.*)$`, "gm"))].map(([, line]) => line);
    return { name: section.split("\n")[0].split("/").at(-1), out: lines("out"), err: lines("err"), status: lines("exit status")[0] };
  });
}

test("every example prints what its native build prints, and its trace follows the run", async ({ ide, output }) => {
  const lines = async (selector) => (await output.printed.locator(selector).allTextContents()).join("").split("\n").slice(0, -1);
  const trace = ide.trace("File Trace");
  for (const example of readdirSync(fromRoot("examples"))) {
    await ide.showFiles();
    await ide.inFiles(`Open a copy of the ${example} example`);
    const samples = nativeResults(example);
    expect(samples).not.toEqual([]);
    for (const { name, out, err, status } of samples) {
      await trace.window.getByLabel("Input to trace").selectOption(name);
      await ide.tool("Run").click();
      await expect(output.standing).toHaveText(`Exit status ${status} on ${name}.`, PATIENTLY);
      expect({ name, out: await lines("span:not(.stderr)"), err: await lines(".stderr") }).toEqual({ name, out, err });
      await expect(output.messages).toHaveCount(0);
      if (status === "0") {
        await expect(trace.status).toHaveText(/^Parse complete/);
        await expect(trace.window).not.toContainText("no values");
      }
    }
  }
});

test("the trace shows values and output at each step, backwards too", async ({ ide, output }) => {
  const trace = ide.trace("File Trace");
  const tree = trace.window.getByRole("group", { name: "Parse Tree" });
  await expect(output.printed).toHaveText("7");
  await expect(tree).toContainText("sum = 7");
  await expect(tree).toContainText("product = 6");
  await ide.expectAccessible();

  await ide.replaceText("Test File", "4 * 5\n6 + 2");
  await expect(tree).not.toContainText("=");
  await output.run();
  await expect(tree).toContainText("sum = 8");
  const stacks = [];
  while (!stacks.at(-1)?.includes("sum = 6")) {
    await trace.press("Step Back");
    stacks.push(await trace.tokens.allTextContents());
  }
  expect(stacks.at(-1).slice(-3)).toEqual(["sum = 6", "'+'", "product = 2"]);
  await expect(trace.window.locator(".printed samp")).toHaveText("20");

  await type(ide, `{ typedef struct { int x; const char *name; struct { double d; } in; } item; }
(item) grammar -> pair:p, '\\n' = p;
(item) pair -> '4', " * 5" = { item it = {4, "a\\nb", {0.5}}; return it; }`);
  await output.run();
  await expect(output.printed).toHaveText('{x = 4, name = "a\\nb", in = {d = 0.5}}');

  await type(ide, `{\n#include <string>\n}\n[ wrapper {std::string} ]\n(std::string) grammar -> '4' = std::string("four");`);
  await output.run();
  await expect(output.printed).toHaveText('"four"');
});

test("errors and crashes land on the grammar's own lines", async ({ ide, output }) => {
  const squiggles = ide.editor("calculator.syn").locator(".cm-lintRange");
  await type(ide, `/* é */ (int) grammar\n -> 'é' = mistake + 1;\n -> 'b' = { return 1 << 99; }\n(Unknown) other -> 'c'\ngrammar -> other, 'c'\n`);
  await output.run();
  await expect(output.standing).toHaveText("The C did not compile.");
  await expect(output.messages.filter({ hasText: "unknown type name" }).first()).toContainText("calculator.syn:4");

  await type(ide, `(int) grammar\n -> "é" = mistake + 1;\n -> 'b' = { return 1 << 99; }\n`);
  await output.run();
  await expect(output.messages).toHaveText([/^Errorcalculator.syn:2use of undeclared identifier 'mistake'/, /^Warningcalculator.syn:3shift count/]);
  await expect(squiggles).toHaveText(["mistake", "<"]);
  await ide.tool("Warnings").click();
  await ide.expectAccessible();
  await ide.window("Warnings").getByRole("button", { name: /undeclared/ }).click();
  await ide.page.keyboard.insertText("2");
  await expect(ide.window("Warnings").getByRole("listitem")).toHaveText([/calculator.syn:3/]);
  await expect(squiggles).toHaveText(["<"]);
  await ide.tab("Output").click();

  for (const [body, before, message, line] of [
    ["absent();", "void absent(void);", "undefined symbol: absent", BODY_LINE - 2],
    ["return old(argc);", "old(x) int x; { return 8 / (x - 1); }", "divided by zero", BODY_LINE - 2],
    ["int *p = 0; return *p;", "", "null pointer", BODY_LINE],
    ["int a[2]; return a[argc + 1];", "", "outside its array", BODY_LINE],
    ["return 1 / (argc - 1);", "", "divided by zero", BODY_LINE],
    ["assert(argc == 9);", "", "assert failed", BODY_LINE],
    ["return (int)strlen((char *)0x7fff0000);", "", "memory that it does not have", BODY_LINE],
    ["return deep(1);", "int deep(int n) { return n ? deep(n + 1) + 1 : 0; }", "ran out of stack", BODY_LINE - 2],
    ["return deep(1);", "int deep(int n) { char b[4000]; b[0] = 1; return n ? deep(n + 1) + b[0] : 0; }", "ran out of stack", BODY_LINE - 2],
    ["for (;;) memset(malloc(1 << 24), 1, 9);", "", "256 MB of memory", BODY_LINE],
  ]) {
    await type(ide, withMain(body, before));
    await output.run();
    await expect(output.messages.filter({ hasText: message })).toContainText(`calculator.syn:${line}`);
  }
});

test("a program that runs away is stopped, and reaches nothing outside itself", async ({ ide, output, page }) => {
  await type(ide, withMain('puts("before"); for (;;) {}'));
  await ide.editor("calculator.syn").press("ControlOrMeta+Enter");
  await expect(output.printed).toHaveText("before", PATIENTLY);
  await page.keyboard.insertText("// still typing");
  await expect(ide.editor("calculator.syn")).toContainText("// still typing");
  await output.button("Stop").click();
  await expect(output.standing).toContainText("You stopped the program.");
  await output.run();
  await expect(output.messages).toHaveText([new RegExp(`calculator.syn:${BODY_LINE}.*stopped after 10 seconds`)]);

  await type(ide, withMain('for (;;) { puts("out"); fputs("err\\n", stderr); }'));
  await output.run();
  await expect(output.messages).toContainText(["after printing 1 MB"]);
  expect(readFileSync(await ide.download(() => output.button("Download it all").click()))).toHaveLength(1_000_000);

  await type(ide, withMain('FILE *f = fopen("big", "w"); fseek(f, 1 << 30, SEEK_SET); fputc(1, f); fclose(f);'));
  await output.run();
  await expect(output.messages).toContainText(["4 MB to files"]);
  await expect(output.button("Download big")).toHaveCount(0);

  await type(ide, withMain('printf("<img src=x> %d\\n", !fopen("../index.html", "r") && !fopen("calculator.syn", "r"));'));
  await output.run();
  await expect(output.printed).toHaveText("<img src=x> 1");

  await type(ide, withMain("keys(0);", '__attribute__((import_module("constructor"), import_name("keys"))) int keys(int);'));
  await output.run();
  await expect(output.messages).toContainText(["the page does not offer"]);
});

test("C files, arguments and expected outputs work, and travel in a link that runs nothing", async ({ ide, output, visit }) => {
  await type(ide, `[ error trace\n rule coverage ]\n{\n#include "greet.h"\n}\n(void) grammar -> '1', ' ' = greet();\n`);
  await ide.open("greet.h", "void greet(void);\n");
  await ide.open("main.c", `#include <stdio.h>\n#include "calculator.h"\nvoid greet(void) { puts("hello"); }
int main(int argc, char **argv) { printf("%s|%c\\n", argv[1], fgetc(fopen(argv[2], "r"))); calculator(); return oops; }\n`);
  await output.window.getByLabel("Arguments").fill('"née x" $input');
  await output.run();
  await expect(output.messages).toHaveText([/main.c:4use of undeclared identifier 'oops'/]);
  await output.messages.getByRole("button").click();
  await ide.page.keyboard.insertText("argc");
  await output.run();
  await expect(output.printed).toHaveText("née x|1\nhello");
  await output.button("Expect This Output").click();
  await expect(output.standing).toHaveText("Exit status 3 on input.txt. This is the expected output.");
  await output.button("Open calculator.nrc").click();
  await expect(ide.window("Rule Coverage").getByRole("grid")).toContainText("grammar");

  await ide.tab("File Trace").click();
  await ide.tab("Output").click();
  await output.window.getByLabel("Live").check();
  await ide.replaceText("Test File", "1x");
  await expect(output.standing).toContainText("This is not the expected output");
  await output.button("Open calculator.etr").click();
  await expect(ide.trace("Error Trace").tokens.last()).toHaveText("'1'");

  await ide.choose("Action", "Tests");
  const tests = ide.window("Tests");
  await expect(tests.locator("pre")).toHaveText(/^ +née x\|1\nexpected +hello\nprinted +Missing ' '.*\n +\[exit status 3\]\n$/);
  await ide.expectAccessible();
  await tests.getByRole("button", { name: "Expect This Output" }).click();
  await expect(tests).toContainText("1 passed, 0 failed");

  await ide.tab("Output").click();
  const stranger = await visit(await ide.share(), { asStranger: true });
  await expect(stranger.status).toHaveText("Analyzed");
  await stranger.choose("Action", "Tests");
  await expect(stranger.window("Tests")).toContainText("Output not checked yet");
  await stranger.button("Run All").click();
  await new Output(stranger).button("Get the Compiler").click();
  await stranger.tab("Tests").click();
  await expect(stranger.window("Tests")).toContainText("1 passed, 0 failed", PATIENTLY);

  // Live is on here, and the compiler is warm. Each analysis outlasts the pause before a live run.
  await ide.page.evaluate((fragment) => (location.hash = fragment), shareFragment(["other.syn", withMain('puts("ran");')], [["a.txt", "a"]], ["syntax-file", "output"]));
  await expect(output.standing).toHaveText(/^Press Run/);
  await expect(output.window.getByRole("group", { name: "Results" })).toBeFocused();
  for (const keywords of ["1", "2", "3"]) {
    await ide.editor("other.syn").press("ControlOrMeta+End");
    await ide.page.keyboard.insertText(`grammar -> "k${keywords}"\n`);
    await expect(ide.page.locator("dt:text-is('Keywords') + dd")).toHaveText(keywords);
    await expect(output.standing).toHaveText(/^Press Run/);
  }
});
