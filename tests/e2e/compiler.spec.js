// Getting the compiler, and keeping it.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { installed, release, withHost } from "./host.js";
import { expect, Output, PATIENTLY, test as base } from "./running.js";

const test = base.extend(withHost);
test.describe.configure({ timeout: 300_000 });

test("the compiler is fetched only when asked for, and a download that goes wrong can be tried again", async ({ ide, page, host }) => {
  ide.expectTrouble(/Failed to load resource/);
  const output = new Output(ide);
  const folder = join(host.folder, "compiler");
  const parts = readdirSync(folder).filter((name) => name.endsWith(".bin")).sort((one, other) => statSync(join(folder, other)).size - statSync(join(folder, one)).size);
  const megabytes = Math.round(parts.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) / 1e6);
  const largest = join(folder, parts[0]);
  const whole = readFileSync(largest);
  expect(whole.length).toBeLessThan(25 * 2 ** 20);

  await ide.tool("Run").click();
  await expect(output.window).toContainText(`a download of ${megabytes} MB`);
  await ide.expectAccessible();
  expect(await page.evaluate(() => performance.getEntriesByType("resource").filter(({ name }) => name.includes("compiler")))).toEqual([]);

  await page.route(`**/${parts[0]}`, () => {}, { times: 1 });
  const held = page.waitForRequest(`**/${parts[0]}`);
  await output.button("Get the Compiler").click();
  await held;
  await expect(output.window.getByRole("progressbar")).not.toHaveJSProperty("value", 0);
  await output.button("Cancel").click();
  await expect(output.window).toContainText("Run needs a C compiler");

  for (const [damage, reason] of [
    [() => writeFileSync(largest, whole.subarray(0, 100_000)), "does not match its hash"],
    [() => rmSync(largest), "answered 404"],
    [() => writeFileSync(largest, gzipSync("something else")), "does not match its hash"],
    [() => page.route(`**/${parts[0]}`, (route) => route.abort(), { times: 1 }), "the connection failed"],
  ]) {
    await damage();
    await output.button("Get the Compiler").click();
    await expect(output.window).toContainText(reason);
  }
  writeFileSync(largest, whole);
  await output.button("Get the Compiler").click();
  await expect(output.printed).toHaveText("7", PATIENTLY);

  await ide.choose("Options", "Remove the Compiler");
  await expect(output.window).toContainText("Run needs a C compiler");
  expect(await page.evaluate(() => caches.keys())).toEqual([]);
});

test("a site that is built without the compiler says so", async ({ unopened, page, host }) => {
  rmSync(join(host.folder, "compiler"), { recursive: true });
  release(host.folder, { ARSMAGNA_NO_COMPILER: "1" });
  expect(existsSync(join(host.folder, "compiler"))).toBe(false);
  await page.goto(host.address);
  await expect(unopened.status).toHaveText("Analyzed");
  await unopened.tool("Run").click();
  await expect(unopened.window("Output")).toContainText("This site has no C compiler");
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("after one use Run outlasts a release, and works with the network off", async ({ ide, output, page, context, host }) => {
    await installed(page);
    release(host.folder);
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await expect(ide.notices).toContainText("A new release");
    host.stop();
    await context.setOffline(true);
    await page.reload();
    await ide.replaceText("Test File", "6 * 7");
    await ide.tool("Run").click();
    await expect(output.printed).toHaveText("42", PATIENTLY);
  });
});
