export type Child = Node | string | false | null | undefined;

/** Makes an element. Strings become text nodes, so users' text is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, children);
  return made;
}

export function fill(parent: Element, children: readonly Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function div(className: string, ...children: Child[]): HTMLDivElement {
  return element('div', { className }, ...children);
}

export function button(text: string, onclick: () => void, label?: string): HTMLButtonElement {
  return element(
    'button',
    { type: 'button', onclick, ...(label && { title: label, ariaLabel: label }) },
    text,
  );
}

/** Small print, such as where the page aggregates or leaves something out. */
export function note(text: string): HTMLElement {
  return element('p', { className: 'note' }, text);
}
