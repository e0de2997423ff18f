// From the compiler's messages to stretches of the files that the user wrote.
import type { Finding, Place, Written } from "./messages";

const MESSAGE = /^(?:(.+?):(\d+):(\d+)|wasm-ld|clang(?:\+\+)?): (?:fatal )?(error|warning|note): (.*)$/gm;
const MOST_FINDINGS = 100;

/** The word at a place, or else its one character. `undefined` in a generated file or the library. */
export function stretchAt(written: Written[], { file: path, line, column }: Place): Finding["place"] {
  const file = written.findIndex(({ name }) => name === path.replace(/^(\.?\/)+/, ""));
  const { text, encoding } = written[file] ?? {};
  const lines = text?.split("\n") ?? [];
  const row = lines[line - 1];
  if (row === undefined) return undefined;
  const bytes = Math.max(0, column - 1);
  const before = encoding === "utf-8" ? new TextDecoder().decode(new TextEncoder().encode(row).subarray(0, bytes)).length : bytes;
  // A missing `;` is reported just past the line's end, where there is nothing to underline.
  const at = column > 0 ? Math.min(before, Math.max(0, row.trimEnd().length - 1)) : row.search(/\S|$/);
  const from = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, at);
  return { file, from, to: from + (/^(\w+|.)/u.exec(row.slice(at))?.[0].length ?? 0) };
}

/** For a message about a name that has no place of its own: where the name first stands outside comments. */
function firstUse(written: Written[], message: string): Finding["place"] {
  const name = /(?:symbol: |mismatch: |')(?:struct |union |enum )?([A-Za-z_]\w*)/.exec(message)?.[1];
  for (const [file, { text }] of name ? written.entries() : []) {
    const words = text.matchAll(/\/\*[^]*?\*\/|\/\/.*|\w+/g);
    for (const { 0: word, index } of words) if (word === name) return { file, from: index, to: index + word.length };
  }
  return undefined;
}

/**
 * An error in a macro is reported where the parser uses the macro, and a note then leads to the
 * user's definition. So a message with no place in the user's files takes that of its first note.
 */
export function readListing(written: Written[], listing: string): Finding[] {
  const findings: Finding[] = [];
  for (const [, file, line, column, kind, text = ""] of listing.matchAll(MESSAGE)) {
    const place = file ? stretchAt(written, { file, line: Number(line), column: Number(column) }) : undefined;
    const last = findings.at(-1);
    if (kind !== "note") findings.push({ isError: kind === "error", message: text.replace(/^\d+\.o: /, ""), place });
    else if (last) last.place ??= place;
  }
  const distinct = new Map<string, Finding>();
  for (const finding of findings.filter(({ message }) => !message.startsWith("too many errors"))) {
    finding.place ??= firstUse(written, finding.message);
    distinct.set(JSON.stringify(finding), finding);
  }
  const errorsFirst = [...distinct.values()].sort((one, other) => Number(other.isError) - Number(one.isError));
  return errorsFirst.slice(0, MOST_FINDINGS);
}
