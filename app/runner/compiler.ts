// The page's end of the compiler's worker.
import { MOST_COMPILER_SECONDS } from "./limits";
import type { Compiled, CompilerAnswer, CompilerRequest, NamedBytes, Place, Sources } from "./messages";
import { meta, storedParts } from "./store";

/** The worker holds about 500 MB, and takes some seconds to start again. */
const IDLE_MILLISECONDS = 5 * 60_000;

/** The workers lie beside the analyzer's, in a folder that is named by its contents. */
export const startWorker = (name: string): Worker => new Worker(meta("arsmagna-worker").replace(/[^/]*$/, name));

let worker: Worker | undefined;
/** Answers come in the order of their requests. */
const waiting: ((answer: CompilerAnswer) => void)[] = [];
let timer: number | undefined;
let last: { sources: Sources; compiled: Compiled } | undefined;

export function endCompiler(failure = "it was stopped"): void {
  worker?.terminate();
  worker = undefined;
  for (const settle of waiting.splice(0)) settle({ failure });
}

export const isCompiling = (): boolean => waiting.length > 0;

function restartTimer(): void {
  clearTimeout(timer);
  const limit = isCompiling() ? 1000 * MOST_COMPILER_SECONDS : IDLE_MILLISECONDS;
  timer = setTimeout(() => endCompiler(`it took more than ${MOST_COMPILER_SECONDS} seconds`), limit);
}

function post(to: Worker, request: CompilerRequest): Promise<CompilerAnswer> {
  const answer = new Promise<CompilerAnswer>((settle) => waiting.push(settle));
  to.postMessage(request);
  restartTimer();
  return answer;
}

async function running(): Promise<Worker> {
  const parts = worker ? undefined : await storedParts();
  if (worker) return worker;
  if (!parts) throw new Error("it is no longer in this browser");
  worker = startWorker("compiler-worker.js");
  worker.onmessage = ({ data }: MessageEvent<CompilerAnswer>): void => {
    waiting.shift()?.(data);
    restartTimer();
  };
  worker.onerror = (event): void => endCompiler(event.message || "its worker did not load");
  void post(worker, { load: parts }).then((reply) => "failure" in reply && waiting.length > 0 && endCompiler(reply.failure));
  return worker;
}

async function ask<Answer>(request: CompilerRequest): Promise<Answer> {
  const reply = await post(await running(), request);
  if ("answer" in reply) return reply.answer as Answer;
  throw new Error(reply.failure);
}

function areSame(one: Sources, other: Sources): boolean {
  const [ours, theirs] = [one, other].map(({ header, parser, driver, others }) => [header, parser, driver, ...others]) as [NamedBytes[], NamedBytes[]];
  const isSame = ({ name, bytes }: NamedBytes, twin?: NamedBytes): boolean =>
    name === twin?.name && bytes.length === twin.bytes.length && bytes.every((byte, at) => byte === twin.bytes[at]);
  return ours.length === theirs.length && ours.every((file, index) => isSame(file, theirs[index]));
}

/** Only a change of the sources needs the compiler, so another input runs at once. */
export async function compile(sources: Sources): Promise<Compiled> {
  if (!last || !areSame(last.sources, sources)) last = { sources, compiled: await ask<Compiled>({ compile: sources }) };
  return last.compiled;
}

export const locate = (program: Uint8Array, calls: number[]): Promise<Place[]> => ask({ locate: calls, program });
