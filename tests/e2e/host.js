// A host of a test's own, to take down or to put another release on.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, fromRoot, serve } from "./fixtures.js";

export const withHost = {
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use, { outputDir }) => {
    const folder = join(outputDir, "site");
    cpSync(fromRoot("dist"), folder, { recursive: true });
    const server = await serve(folder);
    await use({ ...server, folder });
    server.stop();
  },
  site: ({ host }, use) => use(host.address),
};

export const installed = (page) => expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

/** Replaces the build in `folder` with one whose worker differs, and returns the new worker's path. */
export function release(folder, variables = {}) {
  const workerFolder = () => join(folder, readdirSync(folder).find((name) => name.startsWith("worker-")));
  const old = workerFolder();
  for (const name of readdirSync(old)) renameSync(join(old, name), join(folder, name));
  for (const path of [old, join(folder, "service-worker.js")]) rmSync(path, { recursive: true });
  appendFileSync(join(folder, "worker.js"), "self.isSecondRelease = true;\n");
  execFileSync("node", ["scripts/lib/seal.js"], { cwd: fromRoot("."), env: { ...process.env, ...variables, TRUNK_STAGING_DIR: folder } });
  return join(workerFolder(), "worker.js");
}
