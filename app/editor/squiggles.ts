// Diagnostics in the text, and their fixes.
import { isolateHistory } from "@codemirror/commands";
import { type Diagnostic, forEachDiagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Fix, Range } from "./assistant";
import { element, prose } from "./elements";
import { atCursor, type MenuItem, showMenu } from "./popup";
import { say } from "./status";

export interface Squiggle extends Range {
  severity: "error" | "warning";
  message: string;
  fixes: Fix[];
}

/** The fixes of a diagnostic, and the text that their offsets count. */
const offers = new WeakMap<Diagnostic, { fixes: Fix[]; doc: Text }>();

/** Makes the change as one step of the undo history. */
export function applyFix(view: EditorView, { title, changes }: Fix): void {
  view.dispatch({ changes, annotations: isolateHistory.of("full") });
  view.focus();
  say(view, `Done: ${title}`);
}

export function showSquiggles(view: EditorView, squiggles: Squiggle[]): void {
  const { doc } = view.state;
  const diagnostics = squiggles.map(({ from, to, severity, message, fixes }) => {
    const diagnostic: Diagnostic = {
      from: Math.min(from, doc.length),
      to: Math.min(to, doc.length),
      severity,
      message,
      renderMessage: () => element("span", {}, prose(message), ...fixesOf(view, diagnostic).map(fixButton)),
    };
    offers.set(diagnostic, { fixes, doc });
    return diagnostic;
  });
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

function fixButton({ label, choose }: MenuItem): HTMLElement {
  const button = element("button", { class: "editor-fix" }, prose(label));
  button.onclick = choose;
  return button;
}

/** After an edit there are none, until the next analysis brings them for the new text. */
function fixesOf(view: EditorView, diagnostic: Diagnostic): MenuItem[] {
  const offer = offers.get(diagnostic);
  if (!offer?.doc.eq(view.state.doc)) return [];
  return offer.fixes.map((fix) => ({
    label: fix.title,
    enabled: true,
    choose: (): void => {
      if (offer.doc.eq(view.state.doc)) applyFix(view, fix);
    },
  }));
}

/** The fixes that would change the cursor's line. */
export function fixesAtCursor(view: EditorView): MenuItem[] {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const isOnLine = ({ from, to }: Range): boolean => from <= line.to && to >= line.from;
  const items = new Map<string, MenuItem>();
  forEachDiagnostic(view.state, (diagnostic) => {
    if (!offers.get(diagnostic)?.fixes[0]?.changes.some(isOnLine)) return;
    for (const item of fixesOf(view, diagnostic)) items.set(item.label, item);
  });
  return [...items.values()];
}

export function quickFix(view: EditorView): boolean {
  const fixes = fixesAtCursor(view);
  if (fixes.length === 0) return say(view, "There is no fix for this line.");
  showMenu(view, "Fixes", atCursor(view), [fixes]);
  return true;
}
