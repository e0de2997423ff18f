// Runs one program, and is then thrown away. All that the program can reach is in `imports`.
import { ConsoleStdout, File, OpenFile, PreopenDirectory, WASI, wasi } from "@bjorn3/browser_wasi_shim";
import { FAILED_CHECKS } from "./checks";
import { CALLS_KEPT, describe, placeAt, Stop } from "./crashes";
import { MEMORY_MEGABYTES, MOST_FILE_BYTES, MOST_OUTPUT_BYTES, MOST_SECONDS, TOO_LONG } from "./limits";
import type { Ending, NamedBytes, ProgramMessage, ProgramRequest } from "./messages";
import { Printer } from "./printing";

type Functions = Record<string, (...values: number[]) => unknown>;

const send = (message: ProgramMessage): void => postMessage(message);

/** The recorder writes to descriptor 3, which is also where the C library looks for its folder. */
class Folder extends PreopenDirectory {
  constructor(
    input: NamedBytes,
    private readonly printer: Printer,
  ) {
    super(".", new Map([[input.name, new File(input.bytes)]]));
  }

  override fd_write(line: Uint8Array): { ret: number; nwritten: number } {
    return this.printer.record(line) ? { ret: 0, nwritten: line.length } : { ret: wasi.ERRNO_NOSPC, nwritten: 0 };
  }

  filesBut(name: string): NamedBytes[] {
    const files = [...this.dir.contents].flatMap(([other, file]) => (file instanceof File ? [{ name: other, bytes: file.data }] : []));
    return files.filter((file) => file.name !== name && file.bytes.length <= MOST_FILE_BYTES);
  }
}

/** The system's functions, with a limit on how much the files can grow. */
function limited(system: WASI, tick: () => void): Functions {
  const functions: Functions = { ...system.wasiImport };
  let growth = 0;
  for (const name of ["fd_write", "fd_pwrite", "fd_allocate", "fd_filestat_set_size"]) {
    functions[name] = (descriptor = 0, ...rest) => {
      const open = system.fds[descriptor];
      const size = (): number => (open instanceof OpenFile ? open.file.data.length : 0);
      const before = size();
      const result = system.wasiImport[name]?.(descriptor, ...rest);
      growth += Math.max(0, size() - before);
      if (growth > MOST_FILE_BYTES) throw new Stop(`The program was stopped after writing ${MOST_FILE_BYTES / 1e6} MB to files.`);
      tick();
      return result;
    };
  }
  // The shim counts an argument's characters, and then writes its bytes.
  functions.args_sizes_get = (count = 0, size = 0) => {
    const memory = new DataView(system.inst.exports.memory.buffer);
    memory.setUint32(count, system.args.length, true);
    memory.setUint32(size, new TextEncoder().encode(system.args.join("\0")).length + 1, true);
    return 0;
  };
  return functions;
}

async function run({ program, input, argv, encoding }: ProgramRequest): Promise<Ending> {
  const printer = new Printer(encoding, (printed) => send({ printed }));
  const stream = (isError: boolean): ConsoleStdout =>
    new ConsoleStdout((bytes) => {
      if (!printer.print(bytes, isError)) throw new Stop(`The program was stopped after printing ${MOST_OUTPUT_BYTES / 1e6} MB.`);
    });
  const folder = new Folder(input, printer);
  const system = new WASI(argv, [], [new OpenFile(new File(input.bytes)), stream(false), stream(true), folder], { debug: false });
  const deadline = performance.now() + 1000 * MOST_SECONDS;
  const tick = (): void => {
    printer.sendIfDue();
    if (performance.now() > deadline) throw new Stop(TOO_LONG);
  };
  const env: Functions = {
    tick,
    out_of_memory() {
      throw new Stop(`The program was stopped when it asked for more than its ${MEMORY_MEGABYTES} MB of memory.`);
    },
  };
  for (const [name, message] of Object.entries(FAILED_CHECKS)) {
    env[name] = (address = 0) => {
      throw new Stop(message, placeAt(system.inst.exports.memory, address));
    };
  }
  // A program that sleeps does not tick, so what it has printed goes first.
  const poll_oneoff = (...values: number[]): unknown => {
    printer.flush();
    return system.wasiImport.poll_oneoff?.(...values);
  };
  const imports: Record<string, Functions> = { env, wasi_snapshot_preview1: { ...limited(system, tick), poll_oneoff } };

  let result: Pick<Ending, "status" | "crash">;
  try {
    const module = await WebAssembly.compile(program as BufferSource);
    // C can name any import, and `imports.constructor` would lead to the rest of JavaScript.
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      const isOffered = Object.hasOwn(imports, group) && Object.hasOwn(imports[group] ?? {}, name);
      if (!isOffered) throw new Stop(`The program imports \`${name}\` from \`${group}\`, which the page does not offer.`);
    }
    result = { status: system.start((await WebAssembly.instantiate(module, imports)) as Parameters<WASI["start"]>[0]) };
  } catch (error) {
    result = { crash: describe(error) };
  }
  printer.finish();
  return { ...result, files: folder.filesBut(input.name), recording: printer.recording };
}

Object.assign(Error, { stackTraceLimit: CALLS_KEPT });
self.onmessage = ({ data }: MessageEvent<ProgramRequest>): void => {
  run(data).then((ending) => send({ ending }), reportError);
};
