// The boxes that open over the text and take the keyboard. All close on Escape and give it back.
// They are the browser's popovers, not CodeMirror's tooltips, which a small window would clip.
import { closeHoverTooltips, type EditorView } from "@codemirror/view";
import { element, prose } from "./elements";

export interface Point {
  left: number;
  top: number;
  /** Where a box ends if it has to open upwards. */
  above: number;
}

export interface Choice {
  label: string;
  detail?: string;
  choose: () => void;
}

export interface MenuItem {
  label: string;
  keys?: string;
  enabled: boolean;
  choose: () => void;
}

const MARGIN = 8;
/** A longer list is narrowed by typing. */
const MOST_CHOICES = 400;

export function atCursor(view: EditorView): Point {
  const frame = view.scrollDOM.getBoundingClientRect();
  const cursor = view.coordsAtPos(view.state.selection.main.head);
  return cursor && cursor.bottom > frame.top && cursor.top < frame.bottom
    ? { left: cursor.left, top: cursor.bottom + 2, above: cursor.top - 2 }
    : atTop(view);
}

export function atTop(view: EditorView): Point {
  const { left, top } = view.contentDOM.getBoundingClientRect();
  const y = Math.max(top, view.scrollDOM.getBoundingClientRect().top) + MARGIN;
  return { left: left + view.scrollDOM.scrollLeft, top: y, above: innerHeight - MARGIN };
}

/** Shows `box` in the top layer, where no window clips it. Returns the way to close it. */
function open(view: EditorView, box: HTMLElement, at: Point, focus: HTMLElement): () => void {
  const listening = new AbortController();
  const remove = (): void => {
    listening.abort();
    box.remove();
  };
  const close = (): void => {
    remove();
    view.focus();
  };
  view.dispatch({ effects: closeHoverTooltips });
  box.classList.add("editor-popup");
  box.popover = "manual";
  box.tabIndex = -1;
  view.dom.append(box);
  box.showPopover();
  const { offsetWidth: width, offsetHeight: height } = box;
  box.style.left = `${Math.max(MARGIN, Math.min(at.left, innerWidth - width - MARGIN))}px`;
  box.style.top = `${Math.max(MARGIN, at.top + height + MARGIN > innerHeight ? at.above - height : at.top)}px`;
  focus.focus();

  const { signal } = listening;
  box.addEventListener("focusout", (event) => box.contains(event.relatedTarget as Node | null) || remove(), { signal });
  box.addEventListener("contextmenu", (event) => event.target instanceof HTMLInputElement || event.preventDefault());
  onKeys(box, { Escape: close, Tab: close });
  return close;
}

function onKeys(target: HTMLElement, actions: Record<string, () => void>): void {
  target.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (!action || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}

export function showMenu(view: EditorView, label: string, at: Point, groups: MenuItem[][]): void {
  const buttons: HTMLElement[] = [];
  const button = ({ label, keys, enabled, choose }: MenuItem): HTMLElement => {
    const made = element(
      "button",
      { class: "menu-item", role: "menuitem", tabindex: "-1", "aria-disabled": String(!enabled) },
      prose(label),
      element("kbd", { "aria-hidden": "true" }, keys ?? ""),
    );
    made.onclick = (): void => {
      if (!enabled) return;
      close();
      choose();
    };
    buttons.push(made);
    return made;
  };
  const filled = groups.filter((group) => group.length > 0);
  const menu = element(
    "div",
    { class: "menu-list", role: "menu", "aria-label": label },
    ...filled.map((group) => element("div", { role: "group" }, ...group.map(button))),
  );
  const focus = (index: number): void => buttons.at(index % buttons.length)?.focus();
  const current = (): number => buttons.indexOf(document.activeElement as HTMLElement);
  onKeys(menu, {
    ArrowDown: () => focus(current() + 1),
    ArrowUp: () => focus(current() - 1),
    Home: () => focus(0),
    End: () => focus(-1),
  });
  const close = open(view, menu, at, buttons.find((each) => each.ariaDisabled === "false") ?? menu);
}

/** A list that typing narrows, with the choice at `start` highlighted. */
export function showPicker(view: EditorView, title: string, choices: Choice[], start: number): void {
  const count = element("span", { class: "muted" });
  const list = element("div", { id: "editor-choices", role: "listbox", "aria-label": title });
  const input = element("input", {
    role: "combobox",
    "aria-label": "Filter",
    "aria-expanded": "true",
    "aria-controls": list.id,
    placeholder: "Type to filter",
    autocomplete: "off",
    spellcheck: "false",
  });
  let shown: Choice[] = [];
  let active = 0;

  const pick = (choice?: Choice): void => {
    if (!choice) return;
    close();
    choice.choose();
  };
  const highlight = (index: number): void => {
    list.children[active]?.setAttribute("aria-selected", "false");
    active = Math.max(0, Math.min(index, shown.length - 1));
    const option = list.children[active];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", option?.id ?? "");
  };
  const option = (choice: Choice, index: number): HTMLElement => {
    const attributes = { id: `editor-choice-${index}`, role: "option", "aria-selected": "false" };
    const made = element("div", attributes, element("code", {}, choice.label), element("span", {}, choice.detail ?? ""));
    made.onclick = (): void => pick(choice);
    return made;
  };
  const fill = (): void => {
    const wanted = input.value.trim().toLowerCase();
    shown = choices.filter(({ label }) => label.toLowerCase().includes(wanted)).slice(0, MOST_CHOICES);
    count.textContent = shown.length < choices.length ? `${shown.length} of ${choices.length}` : `${shown.length}`;
    list.replaceChildren(...shown.map(option));
  };

  input.oninput = (): void => {
    fill();
    highlight(0);
  };
  const heading = element("div", { class: "editor-popup-title" }, element("strong", {}, title), count);
  const box = element("div", { class: "editor-picker", role: "dialog", "aria-label": title }, heading, input, list);
  onKeys(box, {
    ArrowDown: () => highlight(active + 1),
    ArrowUp: () => highlight(active - 1),
    PageDown: () => highlight(active + 10),
    PageUp: () => highlight(active - 10),
    Enter: () => pick(shown[active]),
  });
  fill();
  const close = open(view, box, atTop(view), input);
  highlight(start < shown.length ? start : 0);
}

/** Asks for one line of text. It stays open, with the reason, for as long as `accept` refuses. */
export function showPrompt(
  view: EditorView,
  label: string,
  value: string,
  hint: string,
  accept: (value: string) => string | undefined,
): void {
  const note = element("p", { id: "editor-prompt-note", "aria-live": "assertive" }, hint);
  const attributes = { "aria-label": label, "aria-describedby": note.id, autocomplete: "off", spellcheck: "false" };
  const input = element("input", { ...attributes, autocapitalize: "off", value });
  const box = element("div", { class: "editor-prompt", role: "dialog", "aria-label": label }, input, note);
  const explain = (refusal?: string): void => {
    input.ariaInvalid = String(Boolean(refusal));
    note.replaceChildren(prose(refusal ?? hint));
  };
  input.oninput = (): void => explain();
  onKeys(box, {
    Enter: () => {
      const refusal = accept(input.value);
      if (refusal) explain(refusal);
      else close();
    },
  });
  const close = open(view, box, atCursor(view), input);
  input.select();
}
