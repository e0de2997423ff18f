// What the editor asks of app/page/src/services/assistant.rs, which is where the language is known.
import { type EditorState, Facet, type Text } from "@codemirror/state";
import type { Colours } from "./colours";

export interface Range {
  from: number;
  to: number;
}

export interface Mention extends Range {
  name: string;
  /** What this place declares the name to be, if anything. */
  declares?: string;
}

export interface Fix {
  title: string;
  changes: (Range & { insert: string })[];
}

export interface Completions extends Range {
  items: { label: string; suffix: string; kind: string; meaning: string }[];
}

export interface Description extends Range {
  name: string;
  kind: string;
  text: string;
  facts: { label: string; value: string }[];
}

/** Each answer is about the text that was last read. */
export interface Assistant {
  read(text: string): void;
  colours(): Colours;
  mentions(offset: number): Mention[];
  outline(): Mention[];
  completions(offset: number): Completions;
  /** The change, or why there is none. */
  rename(offset: number, name: string): Fix | string;
  describe(offset: number): Promise<Description | undefined>;
  free(): void;
}

export const assisting = Facet.define<Assistant>();

const lastRead = new WeakMap<Assistant, Text>();

/** The assistant, once it has read the text of `state`. */
export function ask(state: EditorState): Assistant {
  const [assistant] = state.facet(assisting);
  if (!assistant) throw new Error("this editor has no assistant");
  if (lastRead.get(assistant) !== state.doc) assistant.read(state.doc.toString());
  lastRead.set(assistant, state.doc);
  return assistant;
}
