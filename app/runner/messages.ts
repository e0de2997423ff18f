// What passes between the page, the runner and its two workers.

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A file that the user wrote, as its editor has it. */
export interface Written {
  name: string;
  text: string;
  /** A label for `TextDecoder`. */
  encoding: string;
}

/** core's `Program`. */
export interface Program {
  header: NamedBytes;
  parser: NamedBytes;
  driver: NamedBytes;
  recorder: NamedBytes;
  isCpp: boolean;
}

export interface Sources extends Program {
  /** The C files that are kept beside the grammar. */
  others: NamedBytes[];
}

export interface Job {
  program: Program;
  others: NamedBytes[];
  /** The grammar first, then the C files. */
  written: Written[];
  input: NamedBytes;
  /** Without the program's own name. */
  arguments: string[];
}

/** Lines and columns count from 1, and columns count bytes. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** A message of the compiler, or a crash. */
export interface Finding {
  isError: boolean;
  message: string;
  /** An index into `Job.written`, and UTF-16 offsets in that text. */
  place?: { file: number; from: number; to: number };
}

export interface Piece {
  text: string;
  isError: boolean;
}

export interface Outcome {
  /** Absent unless the program came to its end. */
  status?: number;
  /** Otherwise, a sentence that says why it did not. */
  trouble: string;
  findings: Finding[];
  /** The files that the program wrote. */
  files: NamedBytes[];
  recording: string;
}

export type CompilerRequest =
  | { load: Record<string, Blob> }
  | { compile: Sources }
  | { locate: number[]; program: Uint8Array };

export interface Compiled {
  /** Absent if there were errors. */
  program?: Uint8Array;
  /** All that the compiler and the linker printed. */
  listing: string;
}

export type CompilerAnswer = { answer: Compiled | Place[] | null } | { failure: string };

export interface ProgramRequest {
  program: Uint8Array;
  input: NamedBytes;
  argv: string[];
  encoding: string;
}

export interface Crash {
  message: string;
  /** Where a check in the program failed. */
  place?: Place;
  /** The offsets in the program of the calls under way, innermost first. */
  calls: number[];
}

export interface Ending {
  status?: number;
  crash?: Crash;
  files: NamedBytes[];
  recording: string;
}

export type ProgramMessage = { printed: Piece[] } | { ending: Ending };
