import { type EditorState, type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

/** `runs` holds three numbers for each coloured run, in order: start, end, and an index into `classes`. */
export interface Colours {
  runs: Uint32Array;
  classes: string[];
}

/** Colours the whole text after each change, and decorates only the part in view. */
export function colouring(colour: (state: EditorState) => Colours): Extension {
  return ViewPlugin.define(
    (view: EditorView) => {
      let colours = colour(view.state);
      return {
        decorations: decorate(view, colours),
        update(update: ViewUpdate): void {
          if (update.docChanged) colours = colour(update.state);
          if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view, colours);
        },
      };
    },
    { decorations: (plugin) => plugin.decorations },
  );
}

function decorate({ viewport }: EditorView, { runs, classes }: Colours): DecorationSet {
  const marks = classes.map((name) => Decoration.mark({ class: `syntax-${name}` }));
  const builder = new RangeSetBuilder<Decoration>();
  for (let index = 0; index < runs.length; index += 3) {
    const start = runs[index] ?? 0;
    const end = runs[index + 1] ?? 0;
    const mark = marks[runs[index + 2] ?? 0];
    if (start > viewport.to) break;
    if (mark && start < end && end >= viewport.from) builder.add(start, end, mark);
  }
  return builder.finish();
}
