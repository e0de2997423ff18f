// How long gcc takes over the largest parser that gets direct code, and over a far larger one in tables.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { cost, printTable } from "./measure.js";

/** A language with this many kinds of statement, each with its own keywords, rules and procedures. */
function grammar(kinds, setting) {
  const word = (number) => [...(number * 7919 + 1e6).toString(26)].reverse().map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join("");
  const kind = (_, n) => `
statement -> "${word(3 * n)}", name, "${word(3 * n + 1)}", sum${n}:x, ';' = note(x);
sum${n} -> term${n}
sum${n} -> sum${n}:a, '+', term${n}:b = a + b;
term${n} -> "${word(3 * n + 2)}", name:x = note(x);
term${n} -> '(', sum${n}:x, ')' = x;`;
  return `[
disregard ' '
lexeme {name}
distinguish lexemes
distinguish keywords {'a-z'}
default token type = int
${setting}
]
eof = 0
program $ -> statement..., eof
name -> 'a-z'
name -> name:n, 'a-z':c = 31 * n + c;${Array.from({ length: kinds }, kind).join("")}
{ int note(int); }
`;
}

export function measureCompiling({ agcl, work }) {
  const build = (kinds, setting) => {
    writeFileSync(join(work, "sized.syn"), grammar(kinds, setting));
    const report = execFileSync(agcl, ["--format", "json", "sized.syn"], { cwd: work, encoding: "utf8" });
    return { ...JSON.parse(report).summary, isDirect: readFileSync(join(work, "sized.c"), "utf8").includes("ag_sprint") };
  };
  const mostDirect = (setting) => {
    let kinds = 1;
    while (build(kinds + 1, setting).isDirect) kinds++;
    return kinds;
  };
  const row = (name, kinds, setting) => {
    const { states, isDirect } = build(kinds, setting);
    return [`${name}, ${isDirect ? "direct" : "tables"}`, states, `${cost("gcc -O2 -c sized.c", work, 1).seconds.toFixed(1)} s`];
  };
  const modes = Object.entries({ "Pointer input": "pointer input", GET_INPUT: "", "Event driven": "event driven" });
  const rows = modes.map(([name, setting]) => row(name, mostDirect(setting), setting));
  printTable(["Parser", "States", "gcc -O2"], [...rows, row("6,000 procedures", 1500, "pointer input")]);
}
