// How much a run may take. docs/running.md lists the same figures.

export const MOST_SECONDS = 10;
export const MOST_COMPILER_SECONDS = 120;
export const MOST_OUTPUT_BYTES = 1_000_000;
export const MOST_FILE_BYTES = 4_000_000;
export const MOST_RECORDING_BYTES = 4_000_000;
export const MEMORY_MEGABYTES = 256;
export const STACK_BYTES = 1 << 20;

export const TOO_LONG = `The program was stopped after ${MOST_SECONDS} seconds. It may be in an endless loop.`;
