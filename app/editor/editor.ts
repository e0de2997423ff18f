// All that the page knows of CodeMirror. Offsets count UTF-16 code units. The Rust side is
// app/page/src/editor/bridge.rs, and nothing here knows anything about grammars.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { type Colourer, colouring } from "./colours";

interface Squiggle {
  from: number;
  to: number;
  severity: "error" | "warning";
  message: string;
}

type ChangeListener = (text: string) => void;

function viewing(label: () => string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    drawSelection(),
    search({ top: true }),
    EditorState.tabSize.of(8),
    // Mod-Enter is the page's shortcut for Analyze Grammar.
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

export class Editor {
  private readonly view: EditorView;

  /** Without `onChange` the text is read-only. */
  constructor(private label: string, text: string, colour: Colourer, onChange?: ChangeListener) {
    this.view = new EditorView({
      doc: text,
      extensions: [viewing(() => this.label), colouring(colour), onChange ? editing(onChange) : EditorState.readOnly.of(true)],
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

  /** Replaces only what follows the unchanged beginning, so that the view stays where it is. */
  setText(text: string): void {
    const old = this.view.state.doc.toString();
    let from = 0;
    while (from < old.length && old[from] === text[from]) from++;
    this.view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) } });
  }

  setSquiggles(squiggles: Squiggle[]): void {
    const inText = squiggles.map((each) => ({ ...each, from: this.clamp(each.from), to: this.clamp(each.to) }));
    this.view.dispatch(setDiagnostics(this.view.state, inText));
  }

  select(from: number, to: number): void {
    const head = this.clamp(from);
    this.view.dispatch({
      selection: { anchor: this.clamp(to), head },
      effects: EditorView.scrollIntoView(head, { y: "center" }),
    });
  }

  destroy(): void {
    this.view.destroy();
  }

  private clamp(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }
}
