// What a program prints and records, on its way to the page.
import { MOST_OUTPUT_BYTES, MOST_RECORDING_BYTES } from "./limits";
import type { Piece } from "./messages";

/** A message for each write would swamp the page. */
const MILLISECONDS_BETWEEN_MESSAGES = 100;
/** So would output and errors by turns. After this many changes, the rest has one colour. */
const MOST_PIECES = 2000;

export class Printer {
  recording = "";
  private pieces: Piece[] = [];
  private pieceCount = 0;
  private bytes = 0;
  /** In UTF-16 code units: by now, and when the recording last said so. */
  private printed = 0;
  private noted = 0;
  private lastSent = performance.now();
  private readonly decoders: Record<"output" | "error" | "recording", TextDecoder>;

  constructor(
    encoding: string,
    private readonly send: (pieces: Piece[]) => void,
  ) {
    this.decoders = { output: new TextDecoder(encoding), error: new TextDecoder(encoding), recording: new TextDecoder(encoding) };
  }

  /** Says whether there was room for it all. */
  print(bytes: Uint8Array, isError: boolean): boolean {
    const fitting = bytes.subarray(0, MOST_OUTPUT_BYTES - this.bytes);
    this.bytes += fitting.length;
    this.add(this.decoders[isError ? "error" : "output"].decode(fitting, { stream: true }), isError);
    return fitting.length === bytes.length;
  }

  /** Says whether there is room for more. */
  record(line: Uint8Array): boolean {
    this.notePrinted();
    this.recording += this.decoders.recording.decode(line);
    return this.recording.length < MOST_RECORDING_BYTES;
  }

  sendIfDue(): void {
    if (performance.now() - this.lastSent > MILLISECONDS_BETWEEN_MESSAGES) this.flush();
  }

  finish(): void {
    this.add(this.decoders.output.decode(), false);
    this.add(this.decoders.error.decode(), true);
    this.notePrinted();
    this.flush();
  }

  flush(): void {
    if (this.pieces.length > 0) this.send(this.pieces.splice(0));
    this.lastSent = performance.now();
  }

  private add(text: string, isError: boolean): void {
    const last = this.pieces.at(-1);
    if (last && (last.isError === isError || this.pieceCount >= MOST_PIECES)) {
      last.text += text;
    } else if (text) {
      this.pieces.push({ text, isError });
      this.pieceCount++;
    }
    this.printed += text.length;
  }

  private notePrinted(): void {
    if (this.printed > this.noted) this.recording += `printed ${(this.noted = this.printed)}\n`;
  }
}
