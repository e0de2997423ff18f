import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

test("an edit is kept across a reload, even if it was never analyzed", async ({ ide, page }) => {
  await ide.replaceText("calculator.syn", "grammar -> \"kept ✓\"\n");
  await page.reload();
  await expect(ide.editor("calculator.syn")).toHaveText('grammar -> "kept ✓"');
});

test("two browser tabs keep each other's edits", async ({ ide, page, context, site }) => {
  const other = await context.newPage();
  await other.goto(site);
  await expect(other.getByRole("status")).toHaveText("Analyzed");
  await ide.replaceText("calculator.syn", "grammar -> 'a'");
  await expect(other.getByRole("textbox")).toHaveText("grammar -> 'a'");

  await other.getByRole("textbox").press("ControlOrMeta+End");
  await other.keyboard.type(", 'b'");
  await expect(ide.editor("calculator.syn")).toHaveText("grammar -> 'a', 'b'");
  await page.reload();
  await expect(ide.editor("calculator.syn")).toHaveText("grammar -> 'a', 'b'");
});

test("opening a file of the same name keeps the edited one", async ({ ide }) => {
  await ide.replaceText("calculator.syn", "grammar -> \"mine\"\n");
  await ide.open("calculator.syn", "grammar -> \"theirs\"\n");
  await expect(ide.editor("calculator.syn")).toContainText("theirs");
  await ide.choose("Action", "calculator.syn (2)");
  await expect(ide.editor("calculator.syn")).toContainText("mine");
});

test("another grammar closes the windows of the last", async ({ ide }) => {
  await ide.button("Build Parser").click();
  await expect(ide.tab("calculator.c")).toBeVisible();
  await ide.open("other.syn", "grammar -> 'a'\n");
  await expect(ide.count("Keywords")).toHaveText("0");
  await expect(ide.tab("calculator")).toHaveCount(0);
});

test("a file that is not text is refused, and nothing else changes", async ({ ide }) => {
  await ide.drop("picture.png", [0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13], ide.editor("calculator.syn"));
  await expect(ide.notices).toContainText("picture.png was not opened: it is not a text file");
  await expect(ide.editor("calculator.syn")).toContainText("A desk calculator");
  await ide.button("Dismiss").click();
  await expect(ide.notices).toHaveCount(0);
});

test("AnaGram.cfg applies to the grammar", async ({ ide }) => {
  await ide.open("AnaGram.cfg", '[\n  parser file name = "#.cpp"\n]\n');
  await expect(ide.editor("AnaGram.cfg")).toBeVisible();
  await ide.button("Build Parser").click();
  await expect(ide.tab("calculator.cpp")).toBeVisible();
});

test("the syntax file downloads in the encoding it came in", async ({ ide, page }) => {
  const bytes = Buffer.from("grammar -> \"é\"\n", "latin1");
  await ide.open("latin.syn", bytes);
  await expect(ide.editor("latin.syn")).toContainText("é");
  expect(readFileSync(await ide.download(() => page.keyboard.press("ControlOrMeta+s")))).toEqual(bytes);
});

function putRecords(records) {
  return new Promise((resolve) => {
    indexedDB.open("arsmagna", 1).onsuccess = ({ target: { result: database } }) => {
      const transaction = database.transaction("files", "readwrite");
      for (const record of records) transaction.objectStore("files").put(record);
      transaction.oncomplete = () => resolve();
    };
  });
}

test("format 1 of the workspace loads, and a damaged record is only reported", async ({ ide, page }) => {
  await page.evaluate(putRecords, [
    { id: 1, kind: "grammar", name: "old.syn", text: "grammar -> 'o'", encoding: "windows-1252", opened: 9e12 },
    { id: 2, kind: { "test-input": { grammar: 1 } }, name: "o.txt", text: "o", encoding: "utf-8", opened: 0 },
    { id: 3, kind: "configuration", name: "AnaGram.cfg", text: "", encoding: "utf-8", opened: 0 },
  ]);
  await page.reload();
  await expect(ide.editor("old.syn")).toHaveText("grammar -> 'o'");
  await expect(ide.notices).toHaveCount(0);

  await page.evaluate(putRecords, [{ id: 4, kind: "unheard of" }]);
  await page.reload();
  await expect(ide.notices).toContainText("A saved file could not be read");
  await expect(ide.editor("old.syn")).toBeVisible();
});

test("without storage the IDE says so and still works", async ({ unopened: ide, page, site }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await page.goto(site);
  await expect(ide.notices).toContainText("your work will not be kept");
  await expect(ide.status).toHaveText("Analyzed");
});

test("a newer format opened in another tab stops this one from saving, and it says so", async ({ ide, page }) => {
  await page.evaluate(() => new Promise((resolve) => (indexedDB.open("arsmagna", 1000).onsuccess = () => resolve())));
  await ide.replaceText("calculator.syn", "grammar -> 'a'\n");
  await expect(ide.notices).toContainText("calculator.syn could not be saved");
});
