// The line under the text: the cursor's place, the outcome of the last command, and two buttons.
import { type Extension, StateEffect } from "@codemirror/state";
import { type EditorView, showPanel } from "@codemirror/view";
import { element, prose } from "./elements";

const message = StateEffect.define<string>();

/** Shows `text` until the cursor next moves. Returns true, as a command that has dealt with its key does. */
export function say(view: EditorView, text: string): true {
  view.dispatch({ effects: message.of(text) });
  return true;
}

export function statusLine(buttons: (view: EditorView) => HTMLElement[]): Extension {
  return showPanel.of((view) => {
    const place = element("span", { class: "editor-place" });
    const said = element("span", { class: "editor-message", "aria-live": "polite" });
    const showPlace = (): void => {
      const { head } = view.state.selection.main;
      const line = view.state.doc.lineAt(head);
      // Columns count characters, as in the Warnings window.
      place.textContent = `Line ${line.number}, column ${[...line.text.slice(0, head - line.from)].length + 1}`;
    };
    showPlace();
    return {
      dom: element("div", { class: "editor-status" }, place, said, ...buttons(view)),
      update({ docChanged, selectionSet, transactions }): void {
        if (docChanged || selectionSet) {
          showPlace();
          said.replaceChildren();
        }
        for (const effect of transactions.flatMap(({ effects }) => effects)) {
          if (effect.is(message)) said.replaceChildren(prose(effect.value));
        }
      },
    };
  });
}
