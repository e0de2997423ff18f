// The editor's commands. Its keys and its context menu are both drawn from this list.
import { startCompletion } from "@codemirror/autocomplete";
import { indentLess, indentMore, redo, redoDepth, toggleLineComment, undo, undoDepth } from "@codemirror/commands";
import { diagnosticCount, nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { gotoLine, openSearchPanel } from "@codemirror/search";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { element } from "./elements";
import { describe } from "./hints";
import { findUses, followingNames, goToDefinition, mentionsAtCursor, rename, showOutline } from "./names";
import { atCursor, type Point, showMenu } from "./popup";
import { fixesAtCursor, quickFix } from "./squiggles";
import { say, statusLine } from "./status";

interface Command {
  label: string;
  key: string;
  run: (view: EditorView) => boolean;
  isEnabled?: (state: EditorState) => boolean;
  /** The browser acts on the key itself. */
  isNative?: boolean;
}

const IS_APPLE = navigator.userAgent.includes("Mac OS");

const isOnName = (state: EditorState): boolean => mentionsAtCursor(state).length > 0;
const hasSelection = (state: EditorState): boolean => !state.selection.main.empty;
const hasProblems = (state: EditorState): boolean => diagnosticCount(state) > 0;

const GROUPS: Command[][] = [
  [
    { label: "Go to Definition", key: "F12", run: goToDefinition, isEnabled: isOnName },
    { label: "Find Uses", key: "Shift-F12", run: findUses, isEnabled: isOnName },
    { label: "Rename…", key: "F2", run: rename, isEnabled: isOnName },
    { label: "Describe", key: "Mod-i", run: describe },
    { label: "Complete", key: "Ctrl-Space", run: startCompletion },
  ],
  [
    { label: "Outline", key: "Mod-Shift-o", run: showOutline },
    { label: "Find…", key: "Mod-f", run: openSearchPanel },
    { label: "Replace…", key: IS_APPLE ? "Mod-Alt-f" : "Mod-h", run: openReplace },
    { label: "Go to Line…", key: "Mod-Alt-g", run: gotoLine },
    { label: "Next Problem", key: "F4", run: nextDiagnostic, isEnabled: hasProblems },
    { label: "Previous Problem", key: "Shift-F4", run: previousDiagnostic, isEnabled: hasProblems },
    { label: "Quick Fix…", key: "Mod-.", run: quickFix, isEnabled: hasProblems },
  ],
  [
    { label: "Toggle Comment", key: "Mod-/", run: toggleLineComment },
    { label: "Indent", key: "Mod-]", run: indentMore },
    { label: "Unindent", key: "Mod-[", run: indentLess },
  ],
  [
    { label: "Undo", key: "Mod-z", run: undo, isEnabled: (state) => undoDepth(state) > 0 },
    { label: "Redo", key: "Mod-Shift-z", run: redo, isEnabled: (state) => redoDepth(state) > 0 },
    { label: "Cut", key: "Mod-x", run: (view) => copy(view, true), isEnabled: hasSelection, isNative: true },
    { label: "Copy", key: "Mod-c", run: (view) => copy(view, false), isEnabled: hasSelection, isNative: true },
    { label: "Paste", key: "Mod-v", run: paste, isNative: true },
  ],
];

function openReplace(view: EditorView): boolean {
  openSearchPanel(view);
  const field = (name: string): HTMLInputElement | null => view.dom.querySelector(`.cm-search [name=${name}]`);
  if (field("search")?.value) field("replace")?.focus();
  return true;
}

function withClipboard(view: EditorView, action: () => Promise<void>): boolean {
  action().catch(() => say(view, "The browser allows the clipboard only from the keyboard."));
  return true;
}

function copy(view: EditorView, cuts: boolean): boolean {
  const { doc, selection } = view.state;
  const { from, to } = selection.main;
  return withClipboard(view, async () => {
    await navigator.clipboard.writeText(doc.sliceString(from, to));
    if (cuts && view.state.doc === doc) view.dispatch({ changes: { from, to }, userEvent: "delete.cut" });
  });
}

function paste(view: EditorView): boolean {
  return withClipboard(view, async () => {
    const text = withoutByteOrderMark(await navigator.clipboard.readText());
    view.dispatch(view.state.replaceSelection(text), { userEvent: "input.paste", scrollIntoView: true });
  });
}

/** The reader drops one that opens the file, which would put every offset out by one. */
function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}

function keyLabel(key: string): string {
  const label = key.replace(/-[a-z]$/, (letter) => letter.toUpperCase());
  if (!IS_APPLE) return label.replace("Mod", "Ctrl").replaceAll("-", "+");
  return label.replace("Mod-", "⌘").replace("Shift-", "⇧").replace("Alt-", "⌥").replace("Ctrl-", "⌃");
}

function showCommands(view: EditorView, at: Point = atCursor(view)): boolean {
  const groups = GROUPS.map((group) =>
    group.map(({ label, key, run, isEnabled }) => ({
      label,
      keys: keyLabel(key),
      enabled: isEnabled?.(view.state) ?? true,
      choose: (): void => void run(view),
    })),
  );
  showMenu(view, "Edit", at, [fixesAtCursor(view), ...groups]);
  return true;
}

function onContextMenu(event: PointerEvent, view: EditorView): boolean {
  // Shift keeps the browser's own menu within reach, and a long touch selects text.
  if (event.shiftKey || event.pointerType === "touch") return false;
  const offset = view.posAtCoords(event, false);
  const { from, to } = view.state.selection.main;
  if (offset < from || offset > to) view.dispatch({ selection: { anchor: offset } });
  return showCommands(view, { left: event.clientX + 2, top: event.clientY, above: innerHeight - 8 });
}

function buttons(view: EditorView): HTMLElement[] {
  const outline = element("button", { class: "button", "aria-haspopup": "dialog" }, "Outline");
  outline.onclick = (): boolean => showOutline(view);
  const edit = element("button", { class: "button", "aria-haspopup": "menu" }, "Edit");
  edit.onclick = (): void => {
    const { left, top, bottom } = edit.getBoundingClientRect();
    showCommands(view, { left, top: bottom, above: top });
  };
  return [outline, edit];
}

export const commands: Extension = [
  Prec.high(
    keymap.of([
      ...GROUPS.flat()
        .filter(({ isNative }) => !isNative)
        .map(({ key, run }) => ({ key, run, preventDefault: true })),
      ...["Shift-F10", "ContextMenu"].map((key) => ({ key, run: (view: EditorView) => showCommands(view) })),
    ]),
  ),
  EditorView.domEventHandlers({ contextmenu: onContextMenu }),
  EditorView.clipboardInputFilter.of(withoutByteOrderMark),
  followingNames(IS_APPLE),
  statusLine(buttons),
];
