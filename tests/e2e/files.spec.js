import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, fromRoot, test } from "./fixtures.js";

const RAW = Buffer.from([0xef, 0xbb, 0xbf, 0, 0xff, 13, 10, 13, 0x1a]);

async function addInput(ide, name, buffer) {
  const chooser = ide.page.waitForEvent("filechooser");
  await ide.inFiles("Add Test Inputs…");
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer });
  await expect(ide.editor(name)).toBeVisible();
}

async function rename(ide, name, newName) {
  await ide.inFiles(`Rename ${name}`);
  await ide.editor("New name").fill(newName);
  await ide.page.keyboard.press("Enter");
}

const expectation = (ide, name) => ide.window("Files").getByRole("combobox", { name: `Expectation of ${name}` });
const bytesOf = async (ide, name) => readFileSync(await ide.download(() => ide.inFiles(`Download ${name}`)));

test("opening a file of the same name keeps the edited one", async ({ ide }) => {
  await ide.replaceText("calculator.syn", 'grammar -> "mine"\n');
  await ide.open("calculator.syn", 'grammar -> "theirs"\n');
  await expect(ide.window("calculator.syn (2)")).toContainText("theirs");
  await ide.choose("Action", "calculator.syn");
  await expect(ide.editor("calculator.syn")).toContainText("mine");
});

test("another grammar closes the windows of the last, but not Files", async ({ ide }) => {
  await ide.showFiles();
  await ide.inFiles("input.txt");
  await ide.button("Build Parser").click();
  await expect(ide.tab("calculator.c")).toBeVisible();
  await ide.open("other.syn", "grammar -> 'a'\n");
  await expect(ide.count("Keywords")).toHaveText("0");
  await expect(ide.tab(/calculator|input/)).toHaveCount(0);
  await expect(ide.listed("Grammars")).toHaveText(["calculator.syn", "other.syn"]);
});

test("a file that is not text, or is too large, is refused and nothing else changes", async ({ ide }) => {
  await ide.drop("picture.png", [0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13], ide.editor("calculator.syn"));
  await expect(ide.notices).toContainText("picture.png was not opened: it is not a text file");
  await ide.button("Dismiss").click();
  await ide.open("huge.syn", " ".repeat(8_000_001));
  await expect(ide.notices).toHaveText("huge.syn was not opened: it comes to more than 8 MB.");
  await ide.button("Dismiss").click();
  await ide.open("broken.zip", "PK");
  await expect(ide.notices).toHaveText("broken.zip was not opened: it is damaged or cut short.");
  await expect(ide.editor("calculator.syn")).toContainText("A desk calculator");
});

test("AnaGram.cfg applies to every grammar until it is deleted", async ({ ide }) => {
  await ide.showFiles();
  await ide.inFiles("New AnaGram.cfg");
  await ide.replaceText("AnaGram.cfg", 'parser file name = "#.cpp"\n');
  await ide.open("other.syn", "grammar -> 'a'\n");
  await expect(ide.editor("other.syn")).toBeVisible();
  await ide.button("Build Parser").click();
  await expect(ide.tab("other.cpp")).toBeVisible();
  await ide.showFiles();
  await ide.inFiles("Delete AnaGram.cfg");
  await ide.button("Build Parser").click();
  await expect(ide.tab(/^other\.c$/)).toBeVisible();
});

test("an opened AnaGram.cfg applies to the grammar", async ({ ide }) => {
  await ide.open("AnaGram.cfg", '[\n  parser file name = "#.cpp"\n]\n');
  await expect(ide.editor("AnaGram.cfg")).toBeVisible();
  await ide.button("Build Parser").click();
  await expect(ide.tab("calculator.cpp")).toBeVisible();
});

test("without a picker, Save downloads the file in its own encoding and line ends", async ({ ide, page }) => {
  await ide.open("latin.syn", Buffer.from('grammar -> "é"\r\n', "latin1"));
  await ide.replaceText("latin.syn", 'grammar -> "à"\n');
  const saved = await ide.download(() => page.keyboard.press("ControlOrMeta+s"));
  expect(readFileSync(saved)).toEqual(Buffer.from('grammar -> "à"\r\n', "latin1"));
});

test("test inputs follow a grammar through rename, duplicate, delete and undo", async ({ ide, page }) => {
  await ide.showFiles();
  await addInput(ide, "raw.bin", RAW);
  await expectation(ide, "raw.bin").selectOption("Must reject");
  await rename(ide, "calculator.syn", "desk");
  await ide.inFiles("Duplicate desk.syn");
  await expect(ide.editor("desk2.syn")).toContainText("A desk calculator");
  await ide.inFiles("Delete input.txt");
  await ide.button("Dismiss").click();

  await ide.inFiles("Delete desk2.syn");
  await expect(ide.editor("desk.syn")).toBeVisible();
  await expect(ide.listed("Test inputs")).toHaveText(["input.txt", "more.txt", "raw.bin"]);
  await ide.button("Undo").click();
  await expect(ide.editor("desk2.syn")).toBeVisible();

  await page.reload();
  await ide.showFiles();
  await expect(ide.listed("Grammars")).toHaveText(["desk.syn", "desk2.syn"]);
  await expect(ide.listed("Test inputs")).toHaveText(["more.txt", "raw.bin"]);
  await expect(expectation(ide, "raw.bin")).toHaveValue("Must reject");
  expect(await bytesOf(ide, "raw.bin")).toEqual(RAW);
});

test("an input whose grammar has gone too is not put back out of reach", async ({ ide }) => {
  const undo = (text) => ide.notices.filter({ hasText: text }).getByRole("button", { name: "Undo" }).click();
  await ide.showFiles();
  await ide.inFiles("Delete input.txt");
  await ide.inFiles("Delete calculator.syn");
  await undo("input.txt was deleted");
  await undo("calculator.syn was deleted");
  await undo("input.txt can come back only after its grammar");
  await expect(ide.listed("Test inputs")).toHaveText(["input.txt", "more.txt"]);
});

test("an export says when it leaves out a spare AnaGram.cfg", async ({ ide }) => {
  await ide.open("AnaGram.cfg", "// first\n");
  await expect(ide.editor("AnaGram.cfg")).toContainText("first");
  await ide.download(() => ide.choose("Action", "Export Workspace"));
  await expect(ide.notices).toHaveCount(0);
  await ide.open("AnaGram.cfg", "// second\n");
  await expect(ide.window("AnaGram.cfg (2)")).toContainText("second");
  await ide.download(() => ide.choose("Action", "Export Workspace"));
  await expect(ide.notices).toContainText("not in use");
});

test("saving a character that the file's encoding lacks says so", async ({ ide }) => {
  await ide.open("latin.syn", Buffer.from("grammar -> 'é'\n", "latin1"));
  await ide.replaceText("latin.syn", "grammar -> 'é' // €");
  await ide.showFiles();
  await bytesOf(ide, "latin.syn");
  await expect(ide.notices).toHaveCount(0);
  await ide.replaceText("latin.syn", "grammar -> 'é' // →");
  await bytesOf(ide, "latin.syn");
  await expect(ide.notices).toContainText("Windows-1252, which has no →");
});

test("an export that is too large to open again says so", async ({ ide }) => {
  await ide.showFiles();
  await addInput(ide, "full.txt", Buffer.alloc(8_000_000, `${"x".repeat(199)}\n`));
  await ide.editor("full.txt").press("y");
  await ide.download(() => ide.inFiles("Export Workspace"));
  await expect(ide.notices).toContainText("Open File will refuse it, because it comes to more than 8 MB");
});

test("every way of saving a file gives the same analysis, and the same bytes back", async ({ ide }) => {
  const text = 'grammar -> "one" | "two"\n\t-> "three" \n\f\n';
  await ide.showFiles();
  for (const [name, saved] of Object.entries({
    "cr.syn": text.replaceAll("\n", "\r"),
    "marked.syn": `\uFEFF${text}`,
    "unended.syn": text.trimEnd(),
    "DOS.SYN": `${text.replaceAll("\n", "\r\n")}\x1a`,
  })) {
    await ide.open(name, saved);
    await expect(ide.editor(name)).toBeVisible();
    await expect(ide.count("Keywords"), name).toHaveText("3");
    await expect(ide.count("Warnings"), name).toHaveText("0");
    expect(await bytesOf(ide, name)).toEqual(Buffer.from(saved));
  }
});

test("a yacc grammar or a binary file under the name .syn gets one message that says so", async ({ ide }) => {
  await ide.open("yacc.syn", "%token N\n%%\nsum : N | sum '+' N ;\n");
  await expect(ide.window("Warnings").getByRole("row")).toHaveText([/Message/, /yacc/]);
  await ide.open("binary.syn", RAW);
  await expect(ide.notices).toContainText("binary.syn was not opened: it is not a text file");
});

test("a new name names the parser, and a bad one is refused", async ({ ide, page }) => {
  await ide.choose("Action", "New Grammar");
  await ide.showFiles();
  await ide.inFiles("calculator.syn");
  for (const [name, why] of [["../x", "none of"], ["", "1 to 200"], ["Untitled", "already a file called"]]) {
    await rename(ide, "calculator.syn", name);
    await expect(ide.notices).toContainText(why);
    await page.keyboard.press("Escape");
  }
  await rename(ide, "calculator.syn", "desk.syn");
  await expect(ide.window("Files").getByRole("button", { name: "desk.syn", exact: true })).toBeFocused();
  await expect(ide.editor("desk.syn")).toBeVisible();
  await ide.button("Build Parser").click();
  await expect(ide.tab("desk.c")).toBeVisible();
});

test("an input is written or dropped, and the selected one is remembered", async ({ ide, page }) => {
  await ide.button("Build Parser").click();
  await expect(ide.status).toHaveText("Built");
  await ide.drop("dropped.txt", "1 + 1\n", ide.editor("calculator.syn"));
  await expect(ide.editor("dropped.txt")).toBeVisible();
  await ide.showFiles();
  await ide.inFiles("New Test Input");
  await ide.replaceText("input2.txt", "2 * 21");
  await expect(ide.status).toHaveText("Built");

  await page.reload();
  await ide.showFiles();
  await expect(ide.listed("Test inputs")).toHaveText(["dropped.txt", "input.txt", "input2.txt", "more.txt"]);
  await ide.listed("Test inputs").and(page.locator("[aria-current]")).click();
  await expect(ide.editor("input2.txt")).toHaveText("2 * 21");
});

test("the examples are listed from the simplest, and each says what it is", async ({ ide }) => {
  await ide.showFiles();
  const examples = ide.window("Files").getByRole("list", { name: "Examples" }).getByRole("listitem");
  await expect(examples.first()).toHaveText(/calculator\s*a desk calculator/);
  await expect(examples.last()).toContainText("c11");
  expect(await examples.locator(".remark").allTextContents()).not.toContain("");
});

test("an example opens as a copy, and deleting every grammar leaves the IDE Ready", async ({ ide }) => {
  await ide.replaceText("calculator.syn", "grammar -> 'a'");
  await ide.showFiles();
  await ide.inFiles("Open a copy of the calculator example");
  await expect(ide.window("calculator.syn (2)")).toContainText("A desk calculator");
  await ide.showFiles();
  await ide.inFiles("Delete calculator.syn (2)");
  await expect(ide.editor("calculator.syn")).toHaveText("grammar -> 'a'");
  await ide.inFiles("Delete calculator.syn");
  await expect(ide.status).toHaveText("Ready");
  await expect(ide.button("Build Parser")).toBeDisabled();
  await expect(ide.window("Files")).toContainText("No grammar is open");
});

test("an export holds the exact bytes, and opens in another browser", async ({ ide, site, visit }) => {
  await ide.open("mine.syn", "grammar -> 'a'\r\n");
  await ide.showFiles();
  await addInput(ide, "raw.bin", RAW);
  await expectation(ide, "raw.bin").selectOption("Must accept");
  const archive = await ide.download(() => ide.inFiles("Export Workspace"));
  expect(execFileSync("unzip", ["-p", archive, "mine/accept/raw.bin"])).toEqual(RAW);

  const other = await visit(site, { asStranger: true });
  await other.drop("export.zip", readFileSync(archive), other.editor("calculator.syn"));
  await expect(other.editor("mine.syn")).toBeVisible();
  await other.showFiles();
  await expect(other.listed("Grammars")).toHaveText(["calculator.syn", "mine.syn"]);
  await expect(expectation(other, "raw.bin")).toHaveValue("Must accept");
  expect(await bytesOf(other, "raw.bin")).toEqual(RAW);
});

test("the export of release 1 opens", async ({ ide }) => {
  await ide.open("export.zip", readFileSync(fromRoot("tests/fixtures/export-1.zip")));
  await expect(ide.editor("grüße.syn")).toContainText("漢字 🙂");
  await expect(ide.notices).toContainText("Its AnaGram.cfg now applies to all your grammars");
  await ide.showFiles();
  await expect(ide.listed("Test inputs")).toHaveText(["good.txt", "latin.txt", "raw.bin"]);
  await ide.button("Build Parser").click();
  await expect(ide.tab("grüße.cpp")).toBeVisible();
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing wrong with Files in the ${colorScheme} theme`, async ({ ide, page }) => {
    await page.emulateMedia({ colorScheme });
    await ide.open("export.zip", readFileSync(fromRoot("tests/fixtures/export-1.zip")));
    await ide.showFiles();
    await ide.inFiles("Delete raw.bin");
    await rename(ide, "good.txt", "a/b");
    await ide.expectAccessible();
  });
}
