type Child = Node | string;

/** Strings become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A message, with what stands between backticks set as code. */
export function prose(message: string): HTMLElement {
  const parts = message.split(/`([^`]+|`)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));
  return element("span", {}, ...parts);
}
