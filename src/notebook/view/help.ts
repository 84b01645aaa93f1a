/** The help panel: the keys, and every statement and built-in, with a search. */
import type { Engine } from '../engine/engine.js';
import type { Entry } from '../engine/messages.js';
import { button, element, fill, iconButton } from './dom.js';
import { entryView } from './entry.js';
import { EDITOR_KEYS, SHORTCUTS, keysOf, type Action } from './keys.js';
import { inlineProse } from './prose.js';

function keysSection(): HTMLElement {
  const actions = Object.keys(SHORTCUTS) as Action[];
  const rows = [...actions.map((action) => [keysOf(action), SHORTCUTS[action][1]]), ...EDITOR_KEYS];
  const items = rows.flatMap(([keys, does]) => [
    element('dt', {}, element('kbd', {}, keys)),
    element('dd', {}, does),
  ]);
  return element('details', {}, element('summary', {}, 'Keys'), element('dl', 'keys', ...items));
}

function optionView(line: string): HTMLElement {
  return element('li', {}, ...inlineProse(line.replace(/^\w+(?=:)/, '`$&`')));
}

/** The name itself first, then the names that hold the query, then the descriptions that do. */
function search(entries: readonly Entry[], query: string): Entry[] {
  const holds = (text: string): boolean => text.toLowerCase().includes(query.toLowerCase());
  const ranks = [
    entries.filter(({ name }) => name === query),
    entries.filter(({ name }) => holds(name)),
    entries.filter(({ signature, summary, topic, options = [] }) =>
      [signature, summary, topic, ...options].some(holds),
    ),
  ];
  return [...new Set(ranks.flat())];
}

export class HelpPanel {
  readonly node = element('dialog', { class: 'help', 'aria-label': 'Help' });
  private readonly query = element('input', {
    type: 'search',
    placeholder: 'Search the functions',
    'aria-label': 'Search the functions',
  });
  private readonly list = element('div', 'topics');

  constructor(
    private readonly engine: Engine,
    private readonly runExample: (code: string) => void,
  ) {
    const close = iconButton('close', 'Close help', () => this.node.close(), 'Esc');
    this.node.append(element('div', 'search', this.query, close), this.list);
    this.query.addEventListener('input', () => this.refresh());
    this.node.addEventListener('keydown', ({ key }) => key === 'Escape' && this.node.close());
    // A click on the backdrop has the dialog itself as its target.
    this.node.addEventListener(
      'mousedown',
      ({ target }) => target === this.node && this.node.close(),
    );
    void engine.ready.then(() => this.node.open && this.refresh());
  }

  show(query = ''): void {
    this.query.value = query;
    this.refresh();
    this.node.showModal();
    this.query.select();
  }

  private itemView(entry: Entry): HTMLElement {
    const { example, options } = entry;
    const view = entryView(entry);
    if (options) view.append(element('ul', {}, ...options.map(optionView)));
    if (!example) return view;
    const run = (): void => {
      this.node.close();
      this.runExample(example);
    };
    view.append(element('pre', {}, example), button('Run this example', run, 'link'));
    return view;
  }

  private topicView(topic: string): HTMLElement {
    const entries = this.engine.names.filter((entry) => entry.topic === topic);
    const names = element('span', 'names', entries.map(({ name }) => name).join(', '));
    const items = entries.map((entry) => this.itemView(entry));
    return element('details', {}, element('summary', {}, topic, names), ...items);
  }

  private refresh(): void {
    const { names } = this.engine;
    const query = this.query.value.trim();
    const topics = [...new Set(names.map(({ topic }) => topic))];
    const items = query
      ? search(names, query).map((entry) => this.itemView(entry))
      : [keysSection(), ...topics.map((topic) => this.topicView(topic))];
    fill(this.list, ...items, items.length === 0 && element('p', 'hint', 'No function matches.'));
    this.list.scrollTop = 0;
  }
}
