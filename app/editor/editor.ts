// All that the page knows of CodeMirror. Offsets count UTF-16 code units. The Rust side is
// app/page/src/platform/editor.rs, and nothing here knows anything about grammars.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter } from "@codemirror/lint";
import { search, SearchCursor, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import { ask, type Assistant, assisting, type Fix } from "./assistant";
import { colouring, type Colours } from "./colours";
import { commands } from "./commands";
import { hints } from "./hints";
import { type CursorListener, followingCursor, type Mark, marks, showMarks } from "./marks";
import { reveal } from "./names";
import { applyFix, showSquiggles, type Squiggle } from "./squiggles";

/** Colours alone, or everything. */
type Language = ((text: string) => Colours) | Assistant;
type ChangeListener = (text: string) => void;

const PHRASES = {
  next: "Next",
  previous: "Previous",
  all: "Select All",
  replace: "Replace",
  "replace all": "Replace All",
  "match case": "Match case",
  regexp: "Regular expression",
  "by word": "Whole word",
  close: "Close",
  go: "Go",
};

function viewing(label: () => string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    drawSelection(),
    marks,
    EditorState.allowMultipleSelections.of(true),
    search({ top: true }),
    EditorState.phrases.of(PHRASES),
    EditorState.tabSize.of(8),
    // Mod-Enter is the page's shortcut for Run.
    keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...searchKeymap]),
    EditorView.contentAttributes.of(() => ({ "aria-label": label(), tabindex: "0" })),
    // The page opens a dropped file; CodeMirror would paste it into the text.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  ];
}

function editing(onChange: ChangeListener): Extension {
  return [
    history(),
    keymap.of(historyKeymap),
    lintGutter(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    EditorView.updateListener.of((update) => {
      if (update.docChanged) onChange(update.state.doc.toString());
    }),
  ];
}

function speaking(language: Language): Extension {
  if (typeof language === "function") return colouring((state) => language(state.doc.toString()));
  return [
    assisting.of(language),
    colouring((state) => ask(state).colours()),
    EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }]),
    // A window cuts off whatever reaches out of it.
    tooltips({ tooltipSpace: (view) => view.dom.getBoundingClientRect() }),
    hints,
    commands,
  ];
}

export class Editor {
  private readonly view: EditorView;

  /** Without `onChange` the text is read-only. */
  constructor(private label: string, text: string, language: Language, onChange?: ChangeListener) {
    this.view = new EditorView({
      doc: text,
      extensions: [viewing(() => this.label), speaking(language), onChange ? editing(onChange) : EditorState.readOnly.of(true)],
    });
  }

  /** Moves the editor, with its selection and undo history, into `parent`. */
  attach(parent: HTMLElement): void {
    parent.replaceChildren(this.view.dom);
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.view.state.selection.main, { y: "center" }) });
  }

  setLabel(label: string): void {
    this.label = label;
    this.view.dispatch({});
  }

  text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces only what follows the unchanged beginning, so that the view stays where it is. */
  setText(text: string): void {
    const old = this.text();
    let from = 0;
    while (from < old.length && old[from] === text[from]) from++;
    this.view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) } });
  }

  setSquiggles(squiggles: Squiggle[]): void {
    showSquiggles(this.view, squiggles);
  }

  setMarks(wanted: Mark[]): void {
    showMarks(this.view, wanted);
  }

  followCursor(listener: CursorListener): void {
    this.view.dispatch({ effects: StateEffect.appendConfig.of(followingCursor(listener)) });
  }

  /** Scrolls to `offset` and puts the cursor there, unless the user is at work in the text. */
  leadTo(offset: number): void {
    if (!this.view.hasFocus) this.view.dispatch({ selection: { anchor: this.clamp(offset) }, scrollIntoView: true });
  }

  cursor(): number {
    return this.view.state.selection.main.from;
  }

  apply(fix: Fix): void {
    applyFix(this.view, fix);
    const [first] = fix.changes;
    if (first) this.select(first.from + first.insert.length, first.from + first.insert.length);
  }

  select(from: number, to: number): void {
    reveal(this.view, { from: this.clamp(from), to: this.clamp(to) });
  }

  /** Selects `text` in the nearest line that holds it after the cursor's, or before; wraps around and ignores case. */
  findLine(text: string, backwards: boolean): boolean {
    const { doc, selection } = this.view.state;
    const here = doc.lineAt(selection.main.head).number - 1;
    for (let step = 1; step <= doc.lines; step++) {
      const line = doc.line(((here + (backwards ? doc.lines - step : step)) % doc.lines) + 1);
      const match = new SearchCursor(doc, text, line.from, line.to, (each) => each.toLowerCase()).next();
      if (match.done) continue;
      this.select(match.value.from, match.value.to);
      return true;
    }
    return false;
  }

  /** Unlike focusing the element, this puts the browser's caret at the selection before the next key. */
  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
    for (const assistant of this.view.state.facet(assisting)) assistant.free();
  }

  private clamp(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }
}
