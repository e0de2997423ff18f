import { readFileSync, writeFileSync } from "node:fs";
import { expect, fromRoot, serve, test as base } from "./fixtures.js";
import { installed, release, withHost } from "./host.js";

const test = base.extend(withHost);
test.use({ serviceWorkers: "allow" });

const comeBackTo = (page) => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
const buildOf = (page) => page.locator("meta[name=arsmagna-build]").getAttribute("content");
const cacheCount = (page) => page.evaluate(async () => (await caches.keys()).length);

test("after one visit it starts, analyzes, builds and helps with the network off", async ({ ide, page, context, host }) => {
  await installed(page);
  await ide.replaceText("calculator.syn", "grammar -> \"offline\", '\\n'\n");
  await expect(ide.count("Keywords")).toHaveText("1");
  host.stop();
  await context.setOffline(true);

  await page.goto(`${host.address}index.html?from=bookmark`);
  await expect(ide.editor("calculator.syn")).toContainText("offline");
  const [, parser] = await ide.buildAndDownload("calculator");
  expect(readFileSync(parser, "utf8")).toContain("void calculator(");
  await ide.choose("Help", "Getting Started");
  await expect(ide.window("Help: Getting Started").getByRole("link", { name: "The generated parser" })).toBeAttached();
});

test("a new release offers a reload, keeps the text, and leaves an old tab its own files", async ({ ide, page, host, visit }) => {
  await installed(page);
  const first = await buildOf(page);
  const old = await visit(host.address);
  await expect(old.status).toHaveText("Analyzed");

  release(host.folder);
  await comeBackTo(page);
  await expect(ide.notices).toContainText("A new release");
  await expect(old.notices).toContainText("A new release");
  await ide.replaceText("calculator.syn", "grammar -> \"typed just before\"\n");
  await ide.notices.getByRole("button", { name: "Reload" }).click();
  await expect.poll(() => buildOf(page)).not.toBe(first);
  await expect(ide.editor("calculator.syn")).toContainText("typed just before");
  await expect(ide.status).toHaveText("Analyzed");
  await expect(ide.notices).toHaveCount(0);
  expect(await page.workers().at(-1).evaluate(() => self.isSecondRelease)).toBe(true);

  // The old tab needs another worker, whose files the host no longer has.
  await expect(old.status).toHaveText("Analyzed");
  const replacement = old.page.waitForEvent("worker");
  await old.page.workers()[0].evaluate(() => reportError(new Error("crash")));
  expect(await (await replacement).evaluate(() => self.isSecondRelease)).toBeUndefined();
  await expect(old.status).toHaveText("Analyzed");

  expect(await cacheCount(page)).toBe(2);
  await old.page.close();
  await page.reload();
  await expect.poll(() => cacheCount(page)).toBe(1);
});

test("a release with a wrong file is not installed", async ({ ide, page, host }) => {
  await installed(page);
  const first = await buildOf(page);
  writeFileSync(release(host.folder), "// half uploaded");
  const fate = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    return new Promise((resolve) => {
      registration.onupdatefound = ({ target: { installing } }) => (installing.onstatechange = () => resolve(installing.state));
      registration.update();
    });
  });
  expect(fate).toBe("redundant");

  await page.reload();
  await expect(ide.status).toHaveText("Analyzed");
  expect(await buildOf(page)).toBe(first);
  await expect(ide.notices).toHaveCount(0);
});

test("the manifest keeps to the sub-path, has its icons and handles .syn", async ({ ide, page, context, site }) => {
  const session = await context.newCDPSession(ide.page);
  const { errors, manifest, data } = await session.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ startUrl: site, scope: site });
  const { icons, file_handlers } = JSON.parse(data);
  expect(Object.values(file_handlers[0].accept)).toEqual([[".syn"]]);
  for (const { src, sizes } of icons) {
    const size = await page.evaluate(async (src) => {
      const { width, height } = await createImageBitmap(await (await fetch(src)).blob());
      return `${width}x${height}`;
    }, src);
    expect(size).toBe(sizes);
  }
});

test("the Content Security Policy refuses other origins and inline scripts", async ({ ide, page }) => {
  ide.expectTrouble(/Content Security Policy|^requested/);
  const elsewhere = await serve(fromRoot("dist"));
  await page.evaluate((address) => {
    window.refused = new Set();
    document.addEventListener("securitypolicyviolation", (event) => window.refused.add(event.effectiveDirective));
    fetch(address).catch(() => {});
    new Image().src = `${address}icon-192.png`;
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
  }, elsewhere.address);
  await expect.poll(() => page.evaluate(() => [...window.refused].sort())).toEqual(["connect-src", "img-src", "script-src-elem"]);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  elsewhere.stop();
});
