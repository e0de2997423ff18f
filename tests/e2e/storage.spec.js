import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, fromRoot, test } from "./fixtures.js";

/** Runs in the page: puts `records` into the store, at `version`, and returns all that is there. */
function store({ records = [], version = 1 }) {
  return new Promise((resolve) => {
    indexedDB.open("arsmagna", version).onsuccess = ({ target: { result: database } }) => {
      const files = database.transaction("files", "readwrite").objectStore("files");
      for (const record of records) files.put(record);
      const all = files.getAll();
      files.transaction.oncomplete = () => {
        database.close();
        resolve(all.result);
      };
    };
  });
}

const download = (ide) => ide.download(() => ide.notices.getByRole("button", { name: "Download" }).click());

test("an edit is kept across a reload, even if it was never analyzed", async ({ ide, page }) => {
  await ide.replaceText("calculator.syn", 'grammar -> "kept ✓"\n');
  await page.reload();
  await expect(ide.editor("calculator.syn")).toHaveText('grammar -> "kept ✓"');
});

test("two browser tabs keep each other's edits", async ({ ide, page, site, visit }) => {
  const other = await visit(site);
  await expect(other.status).toHaveText("Analyzed");
  await ide.replaceText("calculator.syn", "grammar -> 'a'");
  await expect(other.editor("calculator.syn")).toHaveText("grammar -> 'a'");

  await other.editor("calculator.syn").press("ControlOrMeta+End");
  await other.page.keyboard.type(", 'b'");
  await expect(ide.editor("calculator.syn")).toHaveText("grammar -> 'a', 'b'");
  await expect(other.notices).toHaveCount(0);
  await page.reload();
  await expect(ide.editor("calculator.syn")).toHaveText("grammar -> 'a', 'b'");
});

test("a tab that missed another's edit keeps both versions, and says so", async ({ ide, site, visit }) => {
  const other = await visit(site);
  await other.page.evaluate(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await other.replaceText("calculator.syn", 'grammar -> "theirs"');
  await expect(other.count("Keywords")).toHaveText("1");

  await ide.replaceText("calculator.syn", 'grammar -> "mine"');
  await expect(ide.notices).toContainText("Its version is kept in Files as calculator2.syn");
  await expect(other.editor("calculator.syn")).toContainText("mine");
  await ide.choose("Action", "calculator2.syn");
  await expect(ide.editor("calculator2.syn")).toContainText("theirs");
});

test("a deletion in another tab is said, and can be undone here", async ({ ide, site, visit }) => {
  const other = await visit(site);
  await other.showFiles();
  await other.inFiles("Delete calculator.syn");
  await expect(ide.notices).toContainText("calculator.syn was deleted in another tab");
  await ide.button("Undo").click();
  await expect(other.editor("calculator.syn")).toContainText("A desk calculator");
  await expect(other.listed("Test inputs")).toHaveText(["input.txt", "more.txt"]);
});

test("the stored workspace of release 1 opens", async ({ ide, page }) => {
  await page.evaluate(store, { records: JSON.parse(readFileSync(fromRoot("tests/fixtures/workspace-1.json"))) });
  await page.reload();
  await expect(ide.editor("grüße.syn")).toContainText("grüß");
  await ide.button("Build Parser").click();
  await expect(ide.tab("grüße.cpp")).toBeVisible();
  await expect(ide.notices).toHaveCount(0);

  await ide.showFiles();
  await expect(page.getByRole("tabpanel", { name: "Files" }).getByRole("combobox", { name: "Expectation of good.txt" })).toHaveValue("Must accept");
  const bytes = async (name) => readFileSync(await ide.download(() => ide.inFiles(`Download ${name}`)), "latin1");
  expect(await bytes("raw.bin")).toBe("\0\xff\r\x1a");
  expect(await bytes("grüße.syn")).toBe("grammar -> \"grüß\", '\\n'\r\n");
});

test("a damaged record is reported, offered as a download and left in place", async ({ ide, page }) => {
  const damaged = { id: 4, kind: "unheard of", document: { text: "precious" } };
  await page.evaluate(store, { records: [damaged] });
  await page.reload();
  await expect(ide.notices).toContainText("A saved file could not be read");
  await expect(ide.status).toHaveText("Analyzed");
  expect(readFileSync(await download(ide), "utf8")).toContain("precious");
  expect(await page.evaluate(store, {})).toContainEqual(damaged);
});

test("the inputs of a damaged grammar are in that download too", async ({ ide, page }) => {
  const document = { name: "a.txt", text: "its input", encoding: "utf-8" };
  await page.evaluate(store, { records: [{ id: 4 }, { id: 5, kind: "test-input", owner: 4, document, created: 1, opened: 1 }] });
  await page.reload();
  expect(readFileSync(await download(ide), "utf8")).toContain("its input");
});

test("without storage the IDE says so, works, and offers the text", async ({ unopened: ide, page, site }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await page.goto(site);
  await expect(ide.notices).toContainText("your work will not be kept");
  await ide.replaceText("calculator.syn", 'grammar -> "a"');
  await ide.status.click();
  await expect(ide.count("Keywords")).toHaveText("1");
  const text = execFileSync("unzip", ["-p", await download(ide), "calculator/calculator.syn"], { encoding: "utf8" });
  expect(text).toBe('grammar -> "a"');
});

test("full storage is said, the text is offered, and it is saved once there is room", async ({ ide, page }) => {
  await page.evaluate(() => {
    window.commit = IDBTransaction.prototype.commit;
    // A browser that is out of space aborts the transaction.
    IDBTransaction.prototype.commit = IDBTransaction.prototype.abort;
  });
  await ide.replaceText("calculator.syn", 'grammar -> "unsaved"');
  await expect(ide.notices).toContainText("calculator.syn could not be saved");
  expect(readFileSync(await download(ide), "utf8")).toBe('grammar -> "unsaved"');
  await ide.replaceText("calculator.syn", 'grammar -> "still unsaved"');
  await expect(ide.notices).toContainText("calculator.syn could not be saved");

  await page.evaluate(() => (IDBTransaction.prototype.commit = window.commit));
  await ide.choose("Action", "New Grammar");
  const texts = async () => (await page.evaluate(store, {})).map(({ document }) => document.text);
  await expect.poll(texts).toContain('grammar -> "still unsaved"');
  await expect(ide.notices).toHaveCount(0);
});

test("what a newer release has stored is left untouched", async ({ ide, page }) => {
  page.on("dialog", (dialog) => dialog.accept());
  const newer = await page.evaluate(store, { version: 1000, records: [{ id: 7, shape: "new" }] });
  await ide.replaceText("calculator.syn", "grammar -> 'a'\n");
  await expect(ide.notices).toContainText("calculator.syn could not be saved");

  await page.reload();
  await expect(ide.notices).toContainText("a newer release of Ars Magna");
  await ide.replaceText("calculator.syn", 'grammar -> "b"\n');
  await expect(ide.count("Keywords")).toHaveText("1");
  expect(await page.evaluate(store, { version: 1000 })).toEqual(newer);
});
