// What appears beside the text unasked: descriptions under the pointer, and completions.
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  type Completion,
  type CompletionContext,
  completionKeymap,
  type CompletionResult,
  completionStatus,
  pickedCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { activateHover, closeHoverTooltips, type EditorView, hasHoverTooltips, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { ask, type Completions, type Description } from "./assistant";
import { element, prose } from "./elements";

function card({ name, kind, text, facts }: Description): HTMLElement {
  const rows = facts.flatMap(({ label, value }) => [element("dt", {}, label), element("dd", {}, value)]);
  return element(
    "div",
    { class: "editor-description", role: "tooltip", "aria-live": "polite" },
    element("div", {}, element("code", {}, name), " ", element("span", { class: "muted" }, kind)),
    text && element("p", {}, prose(text)),
    rows.length > 0 ? element("dl", {}, ...rows) : "",
  );
}

async function descriptionAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const { doc } = view.state;
  const found = await ask(view.state).describe(offset);
  if (!found || view.state.doc !== doc) return null;
  return { pos: found.from, end: found.to, create: () => ({ dom: card(found) }) };
}

/** CodeMirror drops a hover that it waits for as soon as the pointer moves, so `describe` hands it a finished one. */
let finished: Tooltip | null = null;
const descriptions = hoverTooltip((view, offset) => finished ?? descriptionAt(view, offset), { hideOnChange: true });

/** Shows what the pointer would, at the cursor. */
export function describe(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  void descriptionAt(view, head).then((tooltip) => {
    if (!tooltip || view.state.selection.main.head !== head) return;
    finished = tooltip;
    activateHover(view, head, 1, { tooltip: descriptions, until: (change) => change.docChanged || !!change.selection });
    finished = null;
  });
  return true;
}

function closeDescription(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

function option({ label, suffix, kind, meaning }: Completions["items"][number]): Completion {
  return {
    label,
    detail: kind,
    info: meaning ? (): Node => prose(meaning) : undefined,
    apply(view, completion, from, to): void {
      const insert = label + suffix;
      view.dispatch({
        changes: { from, to, insert },
        selection: { anchor: from + insert.length - (suffix.endsWith("}") ? 1 : 0) },
        annotations: pickedCompletion.of(completion),
        userEvent: "input.complete",
      });
    },
  };
}

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const { from, to, items } = ask(state).completions(pos);
  const typed = state.sliceDoc(from, pos);
  // After a whole name, Enter must end the line.
  const isUnwanted = typed === "" || to > pos || items.some(({ label }) => label === typed.trimEnd());
  if (items.length === 0 || (isUnwanted && !explicit)) return null;
  return {
    from,
    to,
    options: items.map(option),
    filter: false,
    getMatch: ({ label }) => {
      const start = label.toLowerCase().indexOf(typed.toLowerCase());
      return [start, start + typed.length];
    },
    update: (_current, _from, _to, context) => complete(context),
  };
}

/** A list that has yet to appear is called off too, but does not use up the key. */
function closeList(view: EditorView): boolean {
  const isShown = completionStatus(view.state) === "active";
  return closeCompletion(view) && isShown;
}

export const hints: Extension = [
  descriptions,
  autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
  Prec.highest(
    keymap.of([{ key: "Escape", run: closeList }, ...completionKeymap.filter(({ key }) => key !== "Escape")]),
  ),
  keymap.of([
    { key: "Escape", run: closeDescription },
    // With no list open this declines, and Tab moves the focus on.
    { key: "Tab", run: acceptCompletion },
  ]),
];
