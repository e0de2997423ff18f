// Builds every contestant for each language, checks that they agree, and compares their speeds.

import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { inputs } from "./inputs.js";
import { cost, printTable } from "./measure.js";

const here = import.meta.dirname;
const run = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const compile = (sources) => `gcc -O2 -I${here} -I. -o contestant ${here}/harness.c ${sources}`;

/** Each peer is the file that it needs, and the commands that build it. */
function peers(folder) {
  const bison = `bison -o parser.c ${folder}/parser.y`;
  const flex = (flags) => `${bison} && flex ${flags} -o scanner.c ${folder}/scanner.l && ${compile("scanner.c")}`;
  return [
    { name: "flex + Bison", needs: "scanner.l", build: flex("") },
    { name: "flex -Cf + Bison", needs: "scanner.l", build: flex("-Cf") },
    { name: "re2c + Bison", needs: "scanner.re", build: `${bison} && re2c -b -o scanner.c ${folder}/scanner.re && ${compile("scanner.c")}` },
    { name: "recursive descent", needs: "descent.c", build: compile(`${folder}/descent.c`) },
  ].filter((peer) => existsSync(join(folder, peer.needs)));
}

function ours(folder, agcl) {
  const uncounted = "~lines and columns";
  return [
    ["pointer input", ["pointer input", uncounted], ""],
    ["pointer input, lines and columns", ["pointer input"], ""],
    ["GET_INPUT", [uncounted], "-DPULLED"],
    ["event driven", ["event driven", uncounted], "-DEVENTS"],
    ["pointer input, tables", ["pointer input", uncounted, "~direct code"], ""],
    ["GET_INPUT, tables", [uncounted, "~direct code"], "-DPULLED"],
    ["event driven, tables", ["event driven", uncounted, "~direct code"], "-DEVENTS"],
  ].map(([name, settings, mode]) => ({
    name: `Ars Magna, ${name}`,
    grammar: `${readFileSync(join(folder, "grammar.syn"), "utf8")}\n[\n${[...settings, "~main program"].join("\n")}\n]\n`,
    build: `${agcl} --deny-warnings bench.syn >&2 && ${compile(`${mode} ${here}/driver.c`)}`,
  }));
}

const baselines = { json: "re2c + Bison", expression: "flex -Cf + Bison", keywords: "flex -Cf + Bison" };

function inputFile(work, language, megabytes) {
  const path = join(work, `${language}-${megabytes}.txt`);
  if (!existsSync(path)) writeFileSync(path, inputs[language](megabytes * 1e6));
  return path;
}

/** How many times the time and the memory a contestant takes for ten times the input. */
function growth({ cwd }, shortInput, longInput) {
  const [short, long] = [shortInput, longInput].map((input) => cost(`./contestant ${input} 20`, cwd, 3));
  return [long.seconds / short.seconds, long.megabytes / short.megabytes].map((ratio) => ratio.toFixed(1));
}

export function compareParsers({ agcl, work, megabytes }) {
  const growths = [];
  for (const language of Object.keys(inputs)) {
    const folder = join(here, language);
    const input = inputFile(work, language, megabytes);
    const contestants = [...peers(folder), ...ours(folder, agcl)].map((contestant, number) => {
      const cwd = join(work, `${language}-${number}`);
      mkdirSync(cwd, { recursive: true });
      if (contestant.grammar) writeFileSync(join(cwd, "bench.syn"), contestant.grammar);
      run(contestant.build, cwd);
      return { name: contestant.name, cwd, speed: 0 };
    });
    // Taking turns spreads any other load on the machine over all of them.
    const answers = new Set();
    for (let turn = 0; turn < 3; turn++) {
      for (const contestant of contestants) {
        const [answer, speed] = run(`./contestant ${input} 2`, contestant.cwd).split(" ");
        answers.add(answer);
        contestant.speed = Math.max(contestant.speed, Number(speed));
      }
    }
    if (answers.size !== 1) throw new Error(`The ${language} parsers disagree: ${[...answers].join(", ")}`);
    const baseline = contestants.find(({ name }) => name === baselines[language]);
    const rows = contestants.map(({ name, speed }) => [name, speed.toFixed(0), (speed / baseline.speed).toFixed(2)]);
    printTable([`${language}, ${megabytes} MB`, "MB/s", `× ${baseline.name}`], rows);
    const fastest = contestants.find(({ name }) => name === "Ars Magna, pointer input");
    growths.push([language, ...growth(fastest, inputFile(work, language, megabytes / 10), input)]);
  }
  printTable(["Ten times the input", "× time", "× memory, with the input"], growths);
}
