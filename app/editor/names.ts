// The commands that follow a name: definition, uses, outline and rename.
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { ask, type Mention, type Range } from "./assistant";
import { showPicker, showPrompt } from "./popup";
import { applyFix } from "./squiggles";
import { say } from "./status";

const NO_NAME = "Put the cursor on a name first.";

export function reveal(view: EditorView, { from, to }: Range): void {
  view.dispatch({ selection: { anchor: to, head: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
}

export function mentionsAtCursor(state: EditorState): Mention[] {
  return ask(state).mentions(state.selection.main.head);
}

/** From one production of a token, it goes on to the next. */
export function goToDefinition(view: EditorView): boolean {
  const mentions = mentionsAtCursor(view.state);
  if (!mentions[0]) return say(view, NO_NAME);
  const { head } = view.state.selection.main;
  const declarations = mentions.filter(({ declares }) => declares);
  const here = declarations.findIndex(({ from, to }) => from <= head && head <= to);
  const next = declarations[(here + 1) % declarations.length];
  if (!next) return say(view, `\`${mentions[0].name}\` has no definition in this file.`);
  reveal(view, next);
  return true;
}

export function findUses(view: EditorView): boolean {
  const mentions = mentionsAtCursor(view.state);
  if (!mentions[0]) return say(view, NO_NAME);
  const choices = mentions.map((mention) => {
    const line = view.state.doc.lineAt(mention.from);
    return {
      label: line.text.trim().replace(/\s+/g, " "),
      detail: `${mention.declares ? "defined, " : ""}line ${line.number}`,
      choose: (): void => reveal(view, mention),
    };
  });
  showPicker(view, `Uses of ${mentions[0].name}`, choices, lastBeforeCursor(view, mentions));
  return true;
}

export function showOutline(view: EditorView): boolean {
  const entries = ask(view.state).outline();
  if (entries.length === 0) return say(view, "This file defines no names.");
  const choices = entries.map((entry) => ({
    label: entry.name,
    detail: `${entry.declares}, line ${view.state.doc.lineAt(entry.from).number}`,
    choose: (): void => reveal(view, entry),
  }));
  showPicker(view, "Outline", choices, lastBeforeCursor(view, entries));
  return true;
}

function lastBeforeCursor(view: EditorView, mentions: Mention[]): number {
  return mentions.filter(({ from }) => from <= view.state.selection.main.head).length - 1;
}

export function rename(view: EditorView): boolean {
  const mentions = mentionsAtCursor(view.state);
  if (!mentions[0]) return say(view, NO_NAME);
  const hint = `Enter renames it in ${mentions.length === 1 ? "1 place" : `${mentions.length} places`}.`;
  showPrompt(view, "New name", mentions[0].name, hint, (name) => {
    const outcome = ask(view.state).rename(view.state.selection.main.head, name);
    if (typeof outcome === "string") return outcome;
    applyFix(view, outcome);
    return undefined;
  });
  return true;
}

const sameName = Decoration.mark({ class: "editor-same-name" });

/** Marks the other mentions of the name at the cursor, and follows a name on Ctrl+click. */
export function followingNames(isApple: boolean): Extension {
  return [
    EditorView.decorations.compute(["doc", "selection"], (state) => {
      const mentions = state.selection.main.empty ? mentionsAtCursor(state) : [];
      return Decoration.set(mentions.length > 1 ? mentions.map(({ from, to }) => sameName.range(from, to)) : []);
    }),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const offset = event.button === 0 && (isApple ? event.metaKey : event.ctrlKey) ? view.posAtCoords(event) : null;
        if (offset === null) return false;
        view.dispatch({ selection: { anchor: offset } });
        view.focus();
        return goToDefinition(view);
      },
    }),
  ];
}
