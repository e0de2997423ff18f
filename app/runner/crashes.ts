// Puts into words whatever ended a program early.
import type { Crash, Place } from "./messages";

/** Enough calls to reach the user's code from deep inside the library, and to recognize a recursion. */
export const CALLS_KEPT = 100;

/** Thrown through the program to end it. */
export class Stop extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

/** Reads the place that a failed check is given: a file's name, a line and a column. */
export function placeAt(memory: WebAssembly.Memory, address: number): Place {
  const [name = 0, line = 0, column = 0] = new Uint32Array(memory.buffer, address, 3);
  const bytes = new Uint8Array(memory.buffer, name);
  return { file: new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))), line, column };
}

export function describe(error: unknown): Crash {
  // Safari gives no offsets, so there only a failed check has a place.
  const stack = (error instanceof Error && error.stack) || "";
  const calls = [...stack.matchAll(/wasm-function\[\d+\]:(0x[0-9a-f]+)/g)].map(([, offset]) => Number(offset));
  if (error instanceof Stop) return { message: error.message, place: error.place, calls };
  return { message: reason(String(error), stack, calls), calls };
}

function reason(error: string, stack: string, calls: number[]): string {
  // The browser's own stack may give out first, or the program's, which lies in its memory.
  const isRecursive = calls.length > 4 * new Set(calls).size;
  const isOutOfBounds = error.includes("out of bounds");
  if (/call stack|too much recursion/i.test(error) || (isOutOfBounds && isRecursive)) {
    return "The program ran out of stack. It may be in an endless recursion.";
  }
  if (isOutOfBounds) return "The program used memory that it does not have, through a bad pointer or a huge local array.";
  if (/\babort\b/.test(stack)) return "The program called `abort`, or an `assert` failed.";
  if (stack.includes("undefined_weak:main")) return "Here `main` must be `int main(void)` or `int main(int argc, char **argv)`.";
  if (stack.includes("signature_mismatch")) return "The program called a function that was not declared as it is defined.";
  if (/null function|indirect call|signature/.test(error)) return "The program called a function through a bad pointer, or with the wrong parameters.";
  return `The program crashed (${error}).`;
}
