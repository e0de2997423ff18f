// Runs Clang and its linker on a program's sources.
import { commands, Exit, runLLVM, type Command, type Tree } from "@yowasp/clang";
import { FAILED_CHECKS, SANITIZERS } from "./checks";
import { MEMORY_MEGABYTES, STACK_BYTES } from "./limits";
import type { Compiled, NamedBytes, Place, Sources } from "./messages";
import runtime from "./runtime.c";

// Optimizing a large parser can take a minute, and would gain a test input nothing.
const FLAGS = [
  ...["-c", "-O0", "-gline-tables-only", "-fno-caret-diagnostics", "-fno-color-diagnostics", "-I."],
  ...[`-fsanitize=${SANITIZERS}`, "-fno-sanitize-recover=all", "-fsanitize-coverage=bb,no-prune,trace-pc"],
  ...["-D_WASI_EMULATED_PROCESS_CLOCKS", "-D_WASI_EMULATED_SIGNAL"],
];
const C = [
  ...["-x", "c", "-std=gnu17", "-mllvm", "-wasm-enable-sjlj"],
  // The C of older grammars has these habits, which their compilers let pass with a warning.
  ...["implicit-int", "implicit-function-declaration", "int-conversion", "incompatible-pointer-types", "return-mismatch"].map((name) => `-Wno-error=${name}`),
  // But WebAssembly cannot call a `void main`.
  "-Werror=main-return-type",
];
const CPP = ["-x", "c++", "-std=gnu++17", "-fno-exceptions"];

const LINKING = [
  ...["-lsetjmp", "-lc-printscan-long-double", "-lwasi-emulated-process-clocks", "-lwasi-emulated-signal"],
  // With the stack first, an overflow is a fault and does not run into the program's data.
  `-Wl,--stack-first,-z,stack-size=${STACK_BYTES},--max-memory=${MEMORY_MEGABYTES << 20}`,
  "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--allow-undefined-file=ag_imports.txt",
  // A program links even without a `main`, so the linker is asked whether it has seen one.
  "-Wl,--export-if-defined=main,--export-if-defined=__original_main,--export-if-defined=__main_argc_argv",
];

const isCpp = (name: string): boolean => /\.(cpp|cc|cxx)$/i.test(name);
const isUnit = (name: string): boolean => isCpp(name) || /\.c$/i.test(name);
const textOf = (file: NamedBytes): string => new TextDecoder().decode(file.bytes);

/** Left to load its files at the first command, the package would log its progress to the console. */
export async function load(): Promise<void> {
  await runLLVM(null as never, {}, { fetchProgress: () => {} });
}

class Session {
  listing = "";

  /** The files afterwards, or `undefined` if the command failed. */
  async run(command: Command, argv: string[], files: Tree): Promise<Tree | undefined> {
    const decoder = new TextDecoder();
    const print = (bytes: Uint8Array | null): void => {
      if (bytes) this.listing += decoder.decode(bytes, { stream: true });
    };
    try {
      return await command(argv, files, { stdout: print, stderr: print, decodeASCII: false });
    } catch (error) {
      if (error instanceof Exit) return undefined;
      throw error;
    }
  }

  async compile(flags: string[], name: string, files: Tree): Promise<Uint8Array | undefined> {
    // The `./` keeps a name that starts with `-` or `@` from being read as an option.
    return (await this.run(commands.clang, [...flags, `./${name}`, "-o", "ag_unit.o"], files))?.["ag_unit.o"] as Uint8Array;
  }

  async link(objects: Uint8Array[], hasCpp: boolean): Promise<Uint8Array | undefined> {
    const files = Object.fromEntries(objects.map((object, index) => [`${index}.o`, object]));
    const argv = [...Object.keys(files), ...LINKING, "-o", "program"];
    const linked = await this.run(commands[hasCpp ? "clang++" : "clang"], argv, { ...files, "ag_imports.txt": Object.keys(FAILED_CHECKS).join("\n") });
    return (linked?.program as Uint8Array | undefined)?.slice();
  }
}

/** The recorder and the runtime, which are the same for every program. */
let support: Uint8Array | undefined;

async function supportObject(recorder: NamedBytes): Promise<Uint8Array> {
  const session = new Session();
  support ??= await session.compile(["-c", "-O1"], "support.c", { "support.c": textOf(recorder) + runtime });
  if (!support) throw new Error(session.listing);
  return support;
}

async function hasMain(program: Uint8Array): Promise<boolean> {
  const exports = WebAssembly.Module.exports(await WebAssembly.compile(program as BufferSource));
  return exports.some(({ name }) => name.includes("main"));
}

async function build(sources: Sources, chief: NamedBytes): Promise<Compiled> {
  const { header, parser, driver, recorder } = sources;
  const generated = [header, parser, driver];
  // An imported folder may hold an old copy of the parser.
  const others = sources.others.filter(({ name }) => generated.every((file) => file.name !== name));
  const files = Object.fromEntries([...others, ...generated].map(({ name, bytes }) => [name, bytes]));
  const includes = [parser, ...others].flatMap((file) => textOf(file).match(/^\s*#\s*include.*/gm) ?? []);
  const units = others.map(({ name }) => name).filter((name) => isUnit(name) && !includes.some((line) => line.includes(`"${name}"`)));

  const session = new Session();
  const objects = [await session.compile([...FLAGS, ...(sources.isCpp ? CPP : C)], chief.name, files)];
  for (const name of units) objects.push(await session.compile([...FLAGS, ...(isCpp(name) ? CPP : C)], name, files));
  const program = objects.every((object) => object !== undefined)
    ? await session.link([...objects, await supportObject(recorder)], sources.isCpp || units.some(isCpp))
    : undefined;
  return { program, listing: session.listing };
}

/** The word `main` only decides which to try first, the grammar's own program or the driver. */
export async function compile(sources: Sources): Promise<Compiled> {
  if ([sources.parser, ...sources.others].some((file) => /\bmain\b/.test(textOf(file)))) {
    const compiled = await build(sources, sources.parser);
    if (!compiled.program || (await hasMain(compiled.program))) return compiled;
  }
  return build(sources, sources.driver);
}

/** Where the code section's contents start. A browser counts from the file's start, and DWARF from there. */
function codeOffset(program: Uint8Array): number {
  const CODE_SECTION = 10;
  for (let at = 8; at < program.length; ) {
    const id = program[at++];
    let size = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = program[at++] ?? 0;
      size += (byte & 0x7f) * 2 ** shift;
    }
    if (id === CODE_SECTION) return at;
    at += size;
  }
  return 0;
}

/** The places in the sources of those offsets that have one. */
export async function locate(program: Uint8Array, offsets: number[]): Promise<Place[]> {
  const [session, start] = [new Session(), codeOffset(program)];
  const addresses = offsets.map((offset) => `0x${(offset - start).toString(16)}`);
  await session.run(runLLVM, ["addr2line", "--output-style=LLVM", "-e", "program", ...addresses], { program });
  const places = [...session.listing.matchAll(/^(.+):(\d+):(\d+)$/gm)];
  return places.map(([, file = "", line, column]) => ({ file, line: Number(line), column: Number(column) }));
}
