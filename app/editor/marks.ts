// Stretches of text that the page styles, and the cursor movements that it follows.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

/** An empty one is drawn as an element of its own. */
export interface Mark {
  from: number;
  to: number;
  class: string;
  title?: string;
}

export type CursorListener = (offset: number, how: "key" | "click" | "double-click") => void;

class Point extends WidgetType {
  constructor(private readonly name: string) {
    super();
  }

  override eq(other: Point): boolean {
    return other.name === this.name;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: this.name });
  }
}

const replace = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { changes, effects }) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showMarks(view: EditorView, wanted: Mark[]): void {
  const ranges = wanted.flatMap(({ from, to, class: name, title }) => {
    const end = Math.min(to, view.state.doc.length);
    if (from === to) return Decoration.widget({ widget: new Point(name), side: -1 }).range(end);
    return from < end ? Decoration.mark({ class: name, attributes: title ? { title } : {} }).range(from, end) : [];
  });
  view.dispatch({ effects: replace.of(Decoration.set(ranges, true)) });
}

export function followingCursor(listener: CursorListener): Extension {
  return [
    EditorView.updateListener.of(({ transactions, state }) => {
      const { empty, head } = state.selection.main;
      if (!empty || !transactions.some((each) => each.isUserEvent("select"))) return;
      listener(head, transactions.some((each) => each.isUserEvent("select.pointer")) ? "click" : "key");
    }),
    EditorView.domEventHandlers({
      // In place of selecting a word. The first click has put the cursor there.
      mousedown: (event, view) => {
        if (event.detail === 2) listener(view.state.selection.main.head, "double-click");
        return event.detail === 2;
      },
    }),
  ];
}
