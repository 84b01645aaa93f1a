/** Expressions as the text that the user wrote, with parts replaced. */
import { childrenOf } from '../../definitions.js';
import { textOf, type Expression, type Span, type Syntax } from '../../syntax.js';

export type Splice = readonly [start: number, end: number, text: string];

/** The text of the span, with these parts of its source replaced. They may not overlap. */
export function spliced({ source, start, end }: Span, splices: readonly Splice[]): string {
  let [result, at] = ['', start];
  for (const [from, to, text] of splices.toSorted((a, b) => a[0] - b[0])) {
    result += source.text.slice(at, from) + text;
    at = to;
  }
  return result + source.text.slice(at, end);
}

/** On one line, without comments. */
export const tidy = (text: string): string =>
  text.replace(/("[^"]*")|(?:\s|#[^\n]*)+/g, (_, quoted?: string) => quoted ?? ' ').trim();

export function partsOf(node: Expression): readonly Expression[] {
  if (node.type === 'function') return [node.body];
  if (node.type !== 'comprehension') return childrenOf(node);
  return [
    node.item,
    ...node.clauses.map((clause) => ('list' in clause ? clause.list : clause.condition)),
  ];
}

export const isAtomic = ({ type }: Expression): boolean =>
  ['name', 'number', 'postfix', 'list', 'comprehension'].includes(type);

/** Whether the source has brackets of its own round the node, or a comma in the place of one. */
export function isEnclosed({ span: { source, start, end } }: Expression): boolean {
  const before = source.text.slice(Math.max(0, start - 20), start).trimEnd();
  const after = source.text.slice(end, end + 20).trimStart();
  return /(^|[([,=])$/.test(before) && /^($|[)\],=])/.test(after);
}

/** An operand of a chain with its brackets, and the operator before it. */
export interface Piece {
  readonly node: Expression;
  readonly operator?: string;
  /** Where the operator stands; for the first operand, where that starts. */
  readonly at: number;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function piecesOf(chain: Syntax<'chain'>): Piece[] {
  const { source, start, end } = chain.span;
  const nodes = [chain.first, ...chain.links.map(({ operand }) => operand)];
  const lengthOf = (pattern: RegExp, from: number, to: number): number =>
    pattern.exec(source.text.slice(from, to))![0].length;
  const places = nodes.map((node, k) => {
    const from = k === 0 ? start : nodes[k - 1].span.end;
    return k === 0 ? start : from + lengthOf(/^(?:[\s)]|#[^\n]*)*/, from, node.span.start);
  });
  return nodes.map((node, k) => {
    const from = k === 0 ? start : places[k] + 1 + lengthOf(/^(?:\s|#[^\n]*)*/, places[k] + 1, end);
    const text = source.text.slice(from, places[k + 1] ?? end).trimEnd();
    const operator = chain.links[k - 1]?.operator;
    return { node, operator, at: places[k], start: from, end: from + text.length, text };
  });
}

export function wholePiece(node: Expression): Piece {
  const { start, end } = node.span;
  return { node, at: start, start, end, text: textOf(node.span) };
}
