/** Builders for the page. Strings always become text nodes: nothing here parses markup. */

export type Child = Node | string | false | undefined;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

/** `attributes` may be just the class. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: string | Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  const pairs = typeof attributes === 'string' ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(pairs)) if (value) node.setAttribute(name, value);
  node.append(...present(children));
  return node;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

/** Leaves the node alone if it has this text, so that a screen reader does not repeat it. */
export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function button(label: string, action: () => void, className = ''): HTMLButtonElement {
  const node = element('button', { type: 'button', class: className }, label);
  node.addEventListener('click', action);
  return node;
}

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  run: 'M4.5 2.75v10.5L13 8z',
  stop: 'M4 4h8v8H4z',
  up: 'M8 13V3M3.5 7.5 8 3l4.5 4.5',
  down: 'M8 3v10M3.5 8.5 8 13l4.5-4.5',
  add: 'M8 3v10M3 8h10',
  text: 'M3.5 3.5h9M8 3.5V13',
  edit: 'm3 13 .7-3L11 2.7 13.3 5 6 12.3z',
  remove: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
  close: 'm4 4 8 8M12 4l-8 8',
  download: 'M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  open: 'M2 12.5v-9h4L7.5 5H14v7.5z',
  help: 'M5.5 5.5a2.5 2.5 0 1 1 3.7 2.2C8.5 8.1 8 8.7 8 10M8 13v.1',
};

function icon(name: keyof typeof ICONS): SVGElement {
  const [svg, path] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  );
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.setAttribute('aria-hidden', 'true');
  path.setAttribute('d', ICONS[name]);
  svg.append(path);
  return svg;
}

/** The style sheet decides where the label is seen; a screen reader always has it. */
export function iconButton(
  name: keyof typeof ICONS,
  label: string,
  action: () => void,
  keys?: string,
): HTMLButtonElement {
  const node = button('', action, `icon icon-${name}`);
  node.title = keys ? `${label} (${keys})` : label;
  node.append(icon(name), element('span', 'label', label));
  return node;
}

/** A button that opens a list of others. */
export function menu(
  name: keyof typeof ICONS,
  label: string,
  choices: readonly { label: string; choose: () => void }[],
): HTMLElement {
  const list = element(
    'div',
    'choices',
    ...choices.map(({ label, choose }) => button(label, choose)),
  );
  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    opener.ariaExpanded = String(isOpen);
  };
  const opener = iconButton(name, label, () => setOpen(Boolean(list.hidden)));
  const node = element('div', 'menu', opener, list);
  list.addEventListener('click', () => setOpen(false));
  // Safari gives a pressed button no focus, and the list would close before the click.
  list.addEventListener('mousedown', (event) => event.preventDefault());
  node.addEventListener('keydown', ({ key }) => key === 'Escape' && setOpen(false));
  node.addEventListener(
    'focusout',
    ({ relatedTarget }) => node.contains(relatedTarget as Node | null) || setOpen(false),
  );
  setOpen(false);
  return node;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
