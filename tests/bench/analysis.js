// agcl beside Bison and byacc, and how its cost grows with the grammar.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

import { cost, printTable, scaledGrammar } from "./measure.js";

/** An imported grammar has a goal of its own, which takes one state more. */
function checkStates(agcl, grammar, work) {
  const report = spawnSync(agcl, ["--check", "--format", "json", grammar], { encoding: "utf8", maxBuffer: 1e8 });
  const ours = JSON.parse(report.stdout).summary.states;
  const theirs = Number(/#define YYNSTATES\s+(\d+)/.exec(readFileSync(join(work, "bison.c"), "latin1"))[1]);
  if (ours !== theirs + 1) throw new Error(`${grammar}: agcl finds ${ours} states, and Bison ${theirs}`);
  return ours;
}

export function compareAnalysis({ agcl, work, grammars }) {
  const scaled = [2000, 20000].map((rules) => {
    const path = join(work, `rules_${rules}.y`);
    writeFileSync(path, scaledGrammar(rules));
    return path;
  });
  const all = [...scaled, ...grammars];
  // Taking turns lets a slow spell of the machine fall on every size alike.
  const turns = Array.from({ length: 20 }, () => all.map((grammar) => cost(`${agcl} -o . '${grammar}'`, work, 1)));
  const rows = all.map((grammar, index) => {
    const [ours] = turns.map((turn) => turn[index]).sort((a, b) => a?.seconds - b?.seconds);
    if (!ours) throw new Error(`agcl cannot build ${grammar}`);
    const peers = ["bison -Wnone -o bison.c", "byacc -o byacc.c"].map((peer) => cost(`${peer} '${grammar}'`, work, 2));
    const ratio = (peer) => (peer ? `${peer.seconds.toFixed(2)} s, ${(peer.seconds / ours.seconds).toFixed(1)} ×` : "fails");
    const states = peers[0] ? checkStates(agcl, grammar, work) : "";
    return [basename(grammar), states, `${ours.seconds.toFixed(3)} s`, `${ours.megabytes.toFixed(0)} MB`, ...peers.map(ratio)];
  });
  printTable(["Grammar", "States", "agcl", "Its memory", "Bison", "byacc"], rows);
}
