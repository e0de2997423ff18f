// The pickers are stand-ins, but the handles are real ones, from the origin's private file system.
import { expect, test } from "./fixtures.js";

async function onDisk(page, name, text) {
  return page.evaluate(
    async ([name, text]) => {
      const folder = await navigator.storage.getDirectory();
      const handle = await folder.getFileHandle(name, { create: true });
      window.showOpenFilePicker = async () => [handle];
      window.showSaveFilePicker = async () => handle;
      if (text !== undefined) await new Blob([text]).stream().pipeTo(await handle.createWritable());
      return (await handle.getFile()).text();
    },
    [name, text],
  );
}

async function openFromDisk(ide) {
  await onDisk(ide.page, "disk.syn", 'grammar -> "first"\r\n');
  await ide.button("Open File").click();
  await expect(ide.editor("disk.syn")).toContainText("first");
}

test("a change on disk enables Reanalyze and Rebuild, which read it", async ({ ide, page }) => {
  await openFromDisk(ide);
  await onDisk(page, "disk.syn", 'grammar -> "second"\n');
  await expect(ide.notices).toContainText("disk.syn has changed on disk");
  await expect(ide.editor("disk.syn")).toContainText("first");
  await ide.choose("Action", "Reanalyze");
  await expect(ide.editor("disk.syn")).toContainText("second");
  await expect(ide.notices).toHaveCount(0);

  await onDisk(page, "disk.syn", "{\n/* third */\n}\ngrammar -> 'a'\n");
  await ide.choose("Action", "Rebuild");
  await expect(ide.window("disk.c")).toContainText("third");
});

test("Reanalyze keeps edits made here, and Save keeps changes made there", async ({ ide, page }) => {
  await openFromDisk(ide);
  await ide.replaceText("disk.syn", 'grammar -> "edited"');
  await onDisk(page, "disk.syn", 'grammar -> "second"');
  await ide.notices.getByRole("button", { name: "Reanalyze" }).click();
  await expect(ide.notices).toContainText("Those edits are kept in Files as disk2.syn");

  await onDisk(page, "disk.syn", 'grammar -> "third"');
  await ide.choose("Action", "Save to Disk");
  await expect(ide.notices.last()).toHaveText("Saved disk.syn to disk.");
  expect(await onDisk(page, "disk.syn")).toBe('grammar -> "second"');
  for (const [name, text] of [["disk2.syn", "edited"], ["disk3.syn", "third"]]) {
    await ide.choose("Action", name);
    await expect(ide.editor(name)).toContainText(text);
  }
});

test("Save leaves alone a change on disk that is too large to keep a copy of", async ({ ide, page }) => {
  await openFromDisk(ide);
  await onDisk(page, "disk.syn", "x".repeat(8_000_001));
  await ide.choose("Action", "Save to Disk");
  await expect(ide.notices).toContainText("disk.syn was not saved to disk: another program has changed it");
  expect((await onDisk(page, "disk.syn")).length).toBe(8_000_001);
});

test("Save asks where once, and then writes to the same file", async ({ ide, page }) => {
  await onDisk(page, "chosen.syn", "");
  await ide.choose("Action", "Save to Disk");
  await expect(ide.notices).toHaveText("Saved chosen.syn to disk.");
  expect(await onDisk(page, "chosen.syn")).toContain("A desk calculator");

  await page.evaluate(() => delete window.showSaveFilePicker);
  await ide.replaceText("calculator.syn", "grammar -> 'a'");
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => onDisk(page, "chosen.syn").catch(String)).toBe("grammar -> 'a'");
});

test("the installed app opens the file that launched it, and builds it under Autobuild", async ({ ide, page }) => {
  await ide.choose("Options", "Autobuild");
  await onDisk(page, "launched.syn", "grammar -> 'a'\n");
  await page.addInitScript(() => {
    const setConsumer = async (consume) => {
      const folder = await navigator.storage.getDirectory();
      consume({ files: [await folder.getFileHandle("launched.syn")] });
    };
    Object.defineProperty(window, "launchQueue", { value: { setConsumer } });
  });
  await page.reload();
  await expect(ide.tab("launched.c")).toBeVisible();
});
