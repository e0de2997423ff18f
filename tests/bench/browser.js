// The built IDE in Chromium: its analysis beside agcl's, typing, Run, and the weight of a first visit.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";

import { chromium, expect } from "@playwright/test";
import sirv from "sirv";

import { cost, printTable, scaledGrammar } from "./measure.js";

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

/** Runs in the page: notes long tasks, how long the worker takes over each analysis, and how long after a key it shows. */
function instrument() {
  const times = (globalThis.times = { tasks: [], analyses: [], waits: [] });
  let lastKey;
  globalThis.addEventListener("keydown", () => (lastKey = performance.now()), true);
  new PerformanceObserver((list) => times.tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  const post = globalThis.Worker.prototype.postMessage;
  globalThis.Worker.prototype.postMessage = function (message) {
    if (JSON.stringify(message).slice(0, 80).includes("Analyze")) {
      const start = performance.now();
      const note = ({ data }) => {
        if (!JSON.stringify(data).slice(0, 80).includes("Analyzed")) return;
        times.analyses.push(performance.now() - start);
        globalThis.requestAnimationFrame(() => setTimeout(() => times.waits.push(performance.now() - lastKey)));
        this.removeEventListener("message", note);
      };
      this.addEventListener("message", note);
    }
    post.call(this, message);
  };
}

async function open(page, path) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open File" }).click();
  await (await chooser).setFiles(path);
  const editor = page.getByRole("textbox", { name: basename(path), exact: true });
  await editor.press("ControlOrMeta+End");
  await expect(page.getByRole("status").first()).toContainText("Analyzed", { timeout: 60_000 });
  return editor;
}

/** Types a few comments, pausing after each, and returns what the page noted meanwhile. */
async function type(page, editor) {
  await page.waitForTimeout(1000);
  await page.evaluate(() => Object.values(globalThis.times).forEach((list) => list.splice(0)));
  for (let round = 1; round <= 7; round++) {
    await editor.pressSequentially("// a short remark\n", { delay: 60 });
    await page.waitForFunction((count) => globalThis.times.analyses.length >= count, round);
    await page.waitForTimeout(400);
  }
  const { tasks, analyses, waits } = await page.evaluate(() => globalThis.times);
  return { longest: Math.max(0, ...tasks), analysis: median(analyses), wait: median(waits) };
}

/** Runs in the page: presses Run, and resolves to the milliseconds until the result is on the screen. */
function timeRun() {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  const start = performance.now();
  [...document.querySelectorAll(".toolbar button")].find((button) => button.textContent === "Run").click();
  return new Promise((resolve) => {
    let hasStarted = false;
    const observer = new MutationObserver(() => {
      const standing = document.querySelector(".output-bar > span")?.textContent ?? "";
      hasStarted ||= standing.startsWith("Compiling");
      if (!hasStarted || !standing.startsWith("Exit status")) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now() - start));
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

/** From Run to output: after an edit of the C, after none, and when the compiler has yet to start. */
async function measureRun(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const medianOf = async (prepare) => {
    const times = [];
    for (let round = 0; round < 5; round++) {
      await prepare(round);
      await expect(page.getByRole("status").first()).toContainText("Analyzed", { timeout: 60_000 });
      await page.waitForTimeout(1000);
      times.push(await page.evaluate(timeRun));
    }
    return `${(median(times) / 1000).toFixed(2)} s`;
  };
  const openExample = async (example) => {
    await button("Files").click();
    await button(`Open a copy of the ${example} example`).click();
  };
  await openExample("calculator");
  await button("Run").click();
  await button("Get the Compiler").click();
  await expect(page.getByRole("log")).toHaveText("7", { timeout: 120_000 });
  const rows = [];
  for (const example of ["tree", "c11", "calculator"]) {
    await openExample(example);
    const edit = async (round) => {
      await page.getByRole("textbox", { name: `${example}.syn`, exact: true }).press("ControlOrMeta+End");
      await page.keyboard.insertText(`{ int edit_${round}; }\n`);
    };
    rows.unshift([example, await medianOf(edit), await medianOf(() => {}), await medianOf(() => page.reload())]);
  }
  printTable(["Run to output", "After an edit", "Unchanged", "First in a visit"], rows);
}

export async function measureBrowser({ root, agcl, work, grammars }) {
  const server = createServer(sirv(join(root, "dist"))).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  try {
    const page = await browser.newPage({ serviceWorkers: "block", viewport: { width: 1440, height: 900 } });
    await page.addInitScript(instrument);
    await page.addInitScript(() => delete globalThis.showOpenFilePicker);
    const bodies = [];
    const loadsLater = /worker|help-/;
    const weigh = (response) => loadsLater.test(response.url()) || bodies.push(response.body());
    page.on("response", weigh);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.getByRole("textbox", { name: "calculator.syn", exact: true }).waitFor();
    page.off("response", weigh);
    const weight = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
    console.log(`\nBefore the editor is usable: ${(weight / 1000).toFixed(0)} kB gzipped`);

    const thousand = join(work, "rules_1000.y");
    writeFileSync(thousand, scaledGrammar(1000));
    const rows = [];
    for (const grammar of [thousand, ...grammars]) {
      const converted = join(work, basename(grammar).replace(/\.\w+$/, ".syn"));
      writeFileSync(converted, execFileSync(agcl, ["--convert", grammar], { maxBuffer: 1e8, stdio: ["ignore", "pipe", "ignore"] }));
      const native = 1000 * cost(`${agcl} --check '${converted}'`, work).seconds;
      const { longest, analysis, wait } = await type(page, await open(page, converted));
      const times = [wait, analysis, native].map((time) => `${time.toFixed(0)} ms`);
      rows.push([basename(grammar), longest ? `${longest} ms` : "none", ...times, (analysis / native).toFixed(1)]);
    }
    printTable(["Grammar", "Longest task over 50 ms", "Last key to diagnostics", "Worker", "agcl --check", "×"], rows);
    await measureRun(page);
  } finally {
    await browser.close();
    server.close();
  }
}
