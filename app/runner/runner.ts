// What the page calls to compile and run a grammar's program. platform/runner.rs has the bindings.
//
// The compiler and the program each have a worker, so the editor never waits for either, and
// stopping a program leaves the compiler warm.
import { compile, endCompiler, isCompiling, locate, startWorker } from "./compiler";
import { readListing, stretchAt } from "./findings";
import { MOST_SECONDS, TOO_LONG } from "./limits";
import type { Crash, Ending, Finding, Job, Outcome, Piece, ProgramMessage, ProgramRequest } from "./messages";
import { forgetParts, storedParts } from "./store";

export { cancelDownload, compilerSize, getCompiler } from "./store";

/** A program stops itself at its limit, unless it is asleep or inside the library. */
const GRACE_SECONDS = 3;

let current = new AbortController();

export const hasCompiler = async (): Promise<boolean> => (await storedParts()) !== undefined;

export async function removeCompiler(): Promise<void> {
  endCompiler();
  await forgetParts();
}

/** Ends the run under way, whose promise then has no meaning. */
export function stop(): void {
  current.abort();
  if (isCompiling()) endCompiler();
}

function execute(request: ProgramRequest, signal: AbortSignal, onPrinted: (pieces: Piece[]) => void): Promise<Ending> {
  signal.throwIfAborted();
  return new Promise((resolve) => {
    const worker = startWorker("program-worker.js");
    const end = (ending: Ending): void => {
      worker.terminate();
      worker.onmessage = null;
      clearTimeout(timer);
      resolve(ending);
    };
    const cut = (message: string): void => end({ crash: { message, calls: [] }, files: [], recording: "" });
    const timer = setTimeout(() => cut(TOO_LONG), 1000 * (MOST_SECONDS + GRACE_SECONDS));
    signal.onabort = (): void => cut("The program was stopped.");
    worker.onerror = (event): void => cut(`The program could not be run (${event.message || "its worker did not load"}).`);
    worker.onmessage = ({ data }: MessageEvent<ProgramMessage>): void => ("ending" in data ? end(data.ending) : onPrinted(data.printed));
    worker.postMessage(request);
  });
}

/** A crash is shown at the innermost call that is in the user's own code. */
async function placed({ written }: Job, program: Uint8Array, { message, place, calls }: Crash): Promise<Finding> {
  const own = place && stretchAt(written, place);
  const callers = own || calls.length === 0 ? [] : await locate(program, calls).catch(() => []);
  return { isError: true, message, place: own ?? callers.map((caller) => stretchAt(written, caller)).find(Boolean) };
}

/** Takes the place of any run under way. `onPrinted` is first called, with nothing, when the program starts. */
export async function run(job: Job, onPrinted: (pieces: Piece[]) => void): Promise<Outcome> {
  current.abort();
  const { signal } = (current = new AbortController());
  const { written, input, others } = job;
  const { program, listing } = await compile({ ...job.program, others });
  const findings = readListing(written, listing);
  if (!program) {
    if (!findings.some(({ isError }) => isError)) findings.push({ isError: true, message: listing.trim() });
    return { trouble: "The C did not compile.", findings, files: [], recording: "" };
  }
  signal.throwIfAborted();
  onPrinted([]);
  const argv = [job.program.parser.name.replace(/\.[^.]*$/, ""), ...job.arguments];
  const { status, crash, files, recording } = await execute({ program, input, argv, encoding: written[0]?.encoding ?? "utf-8" }, signal, onPrinted);
  if (crash) findings.unshift(await placed(job, program, crash));
  return { status, trouble: crash ? "The program did not finish." : "", findings, files, recording };
}
