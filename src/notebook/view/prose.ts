import { blocksOf, spansOf, type Block, type Span } from '../prose.js';
import { element } from './dom.js';
import { typeset } from './math.js';

/** Longer text is shown as it is, so that no notebook is slow to open. */
const MOST_CHARACTERS = 50_000;
const TAGS = { heading: 'h1', subheading: 'h2', paragraph: 'p' } as const;

function spanView({ kind, text, source }: Span): Node | string {
  if (kind === 'text') return text;
  if (kind === 'code') return element('code', {}, text);
  if (kind === 'formula') return typeset(text) ?? source;
  return element('span', 'displayed', typeset(`\\displaystyle ${text}`) ?? source);
}

export function inlineProse(text: string): (Node | string)[] {
  return spansOf(text).map(spanView);
}

function blockView({ kind, spans, items }: Block): HTMLElement {
  const opening = element(TAGS[kind], {}, ...spans.map(spanView));
  if (items.length === 0) return opening;
  const list = items.map((item) => element('li', {}, ...item.map(spanView)));
  return element('div', {}, opening, element('ul', {}, ...list));
}

export function proseView(text: string): HTMLElement[] {
  if (text.length > MOST_CHARACTERS) return [element('pre', 'plain', text)];
  return blocksOf(text).map(blockView);
}
