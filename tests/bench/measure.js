// What the benchmarks share: the cost of a command, a grammar of any size, and a table to print.

import { spawnSync } from "node:child_process";

/** The least processor time of a few runs, and the peak memory; null if the command fails. */
export function cost(command, cwd, runs = 5) {
  const script = `TIMEFORMAT="%3U %3S"; time /usr/bin/time -f %M ${command} >/dev/null`;
  let best = null;
  for (let run = 0; run < runs; run++) {
    const { status, stderr } = spawnSync("bash", ["-c", script], { cwd, encoding: "utf8" });
    if (status !== 0) return null;
    const [kilobytes, user, system] = stderr.trim().split(/\s+/).slice(-3).map(Number);
    if (!best || user + system < best.seconds) best = { seconds: user + system, megabytes: kilobytes / 1024 };
  }
  return best;
}

/** A yacc grammar with about this many rules, whose automaton grows in step: many small languages. */
export function scaledGrammar(rules) {
  const digits = (number) => [...String(number).padStart(5, "0")].map((digit) => `'${digit}'`).join(" ");
  const language = (_, n) => `
statement: ${digits(n)} list${n} ';' ;
list${n}: sum${n} | list${n} ',' sum${n} ;
sum${n}: term${n} | sum${n} '+' term${n} ;
term${n}: atom${n} | term${n} '*' atom${n} ;
atom${n}: 'x' | '-' atom${n} | '(' list${n} ')' ;`;
  return `%%\nprogram: statement | program statement ;${Array.from({ length: rules / 10 }, language).join("")}\n`;
}

export function printTable(headings, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const rule = `|---|${"--:|".repeat(headings.length - 1)}`;
  console.log(["", line(headings), rule, ...rows.map(line)].join("\n"));
}
