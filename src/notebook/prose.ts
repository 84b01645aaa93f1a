/** A text cell: paragraphs, # headings, - lists, `code`, $formulas$ and $$displayed formulas$$. */

export interface Span {
  readonly kind: 'text' | 'code' | 'formula' | 'displayed';
  /** Without its marks, and with them. */
  readonly text: string;
  readonly source: string;
}

export interface Block {
  readonly kind: 'heading' | 'subheading' | 'paragraph';
  readonly spans: readonly Span[];
  /** The list that follows a paragraph. */
  readonly items: readonly (readonly Span[])[];
}

const SPAN = /(`[^`]+`|\$\$[^$]+\$\$|\$[^\s$](?:[^$]*[^\s$])?\$)/;

export function spansOf(text: string): Span[] {
  return text.split(SPAN).map((source, k): Span => {
    if (k % 2 === 0) return { kind: 'text', text: source, source };
    if (source.startsWith('$$')) return { kind: 'displayed', text: source.slice(2, -2), source };
    return { kind: source.startsWith('`') ? 'code' : 'formula', text: source.slice(1, -1), source };
  });
}

function blockOf(text: string): Block {
  const [mark] = /^#{1,3} /.exec(text) ?? [];
  if (mark) {
    const kind = mark === '# ' ? 'heading' : 'subheading';
    return { kind, spans: spansOf(text.slice(mark.length)), items: [] };
  }
  const [opening, ...items] = text.includes('$$') ? [text] : text.split(/^- /m);
  return {
    kind: 'paragraph',
    spans: spansOf(opening),
    items: items.map((item) => spansOf(item.trim())),
  };
}

export function blocksOf(text: string): Block[] {
  const blocks = text.replace(/^#{1,3} .*/gm, '\n$&\n').split(/\n\s*\n/);
  return blocks.flatMap((block) => (block.trim() ? blockOf(block.trim()) : []));
}
