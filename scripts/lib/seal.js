// Turns Trunk's output into one consistent build. Trunk runs this after each build.
//
// It names the workers' files by their contents, as Trunk does the page's; completes the Content
// Security Policy; gives the service worker the list of files to keep; and adds the C compiler.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { sep } from "node:path";
import { installCompiler } from "./compiler.js";

// They load each other by these names, so it is their folder that gets the hash.
const WORKER_FILES = ["worker.js", "arsmagna-worker.js", "arsmagna-worker_bg.wasm", "compiler-worker.js", "program-worker.js"];
// It is fetched only on demand, and outlasts builds, so the service worker does not keep it.
const COMPILER_FOLDER = "compiler";

const digest = (parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();
const integrity = (contents) => `sha256-${digest([contents]).toString("base64")}`;
const shortHash = (parts) => digest(parts).toString("hex").slice(0, 16);

/** Sets the content of one of the page's `meta` elements. */
function fill(page, name, content) {
  const pattern = new RegExp(`(<meta name="${name}" content=")[^"]*`);
  if (!pattern.test(page)) throw new Error(`index.html has no meta element named ${name}`);
  return page.replace(pattern, `$1${content}`);
}

const serviceWorker = readFileSync("target/bundle/service-worker.js", "utf8");
process.chdir(process.env.TRUNK_STAGING_DIR);

const workerFolder = `worker-${shortHash(WORKER_FILES.map((name) => readFileSync(name)))}`;
mkdirSync(workerFolder);
for (const name of WORKER_FILES) renameSync(name, `${workerFolder}/${name}`);
let page = fill(readFileSync("index.html", "utf8"), "arsmagna-worker", `${workerFolder}/worker.js`);
page = fill(page, "arsmagna-compiler", process.env.ARSMAGNA_NO_COMPILER ? "" : installCompiler(COMPILER_FOLDER));

// Chromium ignores the hash on a preloaded fetch, and says so in the console at every visit.
page = page.replace(/ integrity="[^"]*"(?= as="fetch")/, "");

// `scripts/serve --dev` adds a script that changes as it is served, and must never be cached.
const isLive = page.includes("__TRUNK_ADDRESS__");
const inlineScripts = [...page.matchAll(/<script[^>]*>([^]*?)<\/script>/g)].filter(([, code]) => code);
const allowed = isLive ? ["'unsafe-inline'"] : inlineScripts.map(([, code]) => `'${integrity(code)}'`);
page = page.replace("script-src", `script-src ${allowed.join(" ")}`);

if (isLive) {
  // This takes the place of one that an earlier build installed at the same address.
  writeFileSync("service-worker.js", "skipWaiting();\nregistration.unregister();\n");
} else {
  const isKept = (path) => path !== "index.html" && !path.startsWith(COMPILER_FOLDER + sep) && statSync(path).isFile();
  const paths = readdirSync(".", { recursive: true }).filter(isKept);
  const files = Object.fromEntries(paths.sort().map((path) => [path.replaceAll(sep, "/"), integrity(readFileSync(path))]));
  const id = shortHash([page, JSON.stringify(files), serviceWorker]);
  page = fill(page, "arsmagna-build", id);
  writeFileSync("service-worker.js", `const BUILD = ${JSON.stringify({ id, files })};\n${serviceWorker}`);
}
writeFileSync("index.html", page);
