// Runs the benchmarks that scripts/bench asks for.

import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";

import { compareAnalysis } from "./analysis.js";
import { measureBrowser } from "./browser.js";
import { measureCompiling } from "./compiling.js";
import { compareParsers } from "./parsers.js";

const root = resolve(import.meta.dirname, "../..");
const target = process.env.CARGO_TARGET_DIR ?? join(root, "target");
const parts = { parsers: compareParsers, compiling: measureCompiling, analysis: compareAnalysis, browser: measureBrowser };

const grammars = process.argv.slice(2);
const chosen = Object.hasOwn(parts, grammars[0]) ? [grammars.shift()] : Object.keys(parts);
const setting = { root, grammars, agcl: join(target, "release/agcl"), work: join(target, "bench"), megabytes: 20 };
mkdirSync(setting.work, { recursive: true });
for (const part of chosen) await parts[part](setting);
