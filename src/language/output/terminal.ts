/** Text for a person at a terminal. Unlike all other text, it need not read back. */
import { decimal } from '../../fields/decimal.js';
import { alignColumns } from '../../formats/output/format-value.js';
import type { Context } from '../context.js';
import { Elements, fieldOf } from '../values/elements.js';
import { isNumeric } from '../values/fields.js';
import type { Element, Quotient, Table, Value } from '../values/value.js';
import { printValue } from './formula.js';

const DECIMAL_DIGITS = 8;
/** Of a longer integer, so many digits are kept at each end. */
const [LONGEST_INTEGER, KEPT_DIGITS] = [26, 6];
const GAP = '…';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const widest = (lines: readonly string[]): number =>
  lines.reduce((most, line) => Math.max(most, line.length), 0);

function folded(text: string): string {
  return text.replace(/(?<![\d.])\d+(?![\d.])/g, (digits) => {
    if (digits.length <= LONGEST_INTEGER) return digits;
    const count = `(${digits.length - 2 * KEPT_DIGITS} more)`;
    return [digits.slice(0, KEPT_DIGITS), count, digits.slice(-KEPT_DIGITS)].join(GAP);
  });
}

/** q1 as q₁. */
function heading(text: string): string {
  const [, letter, digits] = /^(\p{L})_?(\d+)$/u.exec(text) ?? [];
  if (!letter) return text.replace(/\p{Cc}/gu, ' ');
  return letter + digits.replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
}

/** Columns that do not fit go into further blocks, each beside the first column. */
function tableLines(context: Context, { header, rows }: Table, width: number): string[] {
  const cell = (x: Value): string =>
    x.kind === 'string' ? x.value.replace(/\p{Cc}/gu, ' ') : folded(printValue(context, x));
  const cells = [header.map(heading), ...rows.map(({ items }) => items.map(cell))];
  const widths = header.map((_, j) => 2 + widest(cells.map((row) => row[j] ?? '')));
  const blocks: number[][] = [[0]];
  for (let j = 1; j < header.length; j++) {
    const last = blocks[blocks.length - 1];
    const used = last.reduce((total, k) => total + widths[k], 0);
    if (last.length > 1 && used + widths[j] - 2 > width) blocks.push([0, j]);
    else last.push(j);
  }
  return blocks.flatMap((columns, n) => {
    const present = cells.filter((row) => n === 0 || row.length > columns[1]);
    const grid = present.map((row) => columns.map((j) => row[j] ?? ''));
    const [top, ...body] = alignColumns(grid).split('\n');
    return [...(n > 0 ? [''] : []), top, '─'.repeat(top.length), ...body];
  });
}

/** One term a line, each with the decimal value of its coefficient. */
function polynomialLines(context: Context, p: readonly Element[]): string[] {
  const { ring } = context;
  const rough = new Elements(decimal(DECIMAL_DIGITS) as never);
  const present = [...p.entries()].filter(([, c]) => !ring.isZero(c));
  const terms = present.map(([k, c], n) => {
    const constant = printValue(context, c);
    const linear: Quotient = {
      kind: 'quotient',
      numerator: [ring.zero, c],
      denominator: [ring.one],
    };
    const text = k === 0 ? constant : printValue(context, linear) + (k > 1 ? `^${k}` : '');
    const sign = text.startsWith('-') ? '- ' : n > 0 ? '+ ' : '  ';
    return sign + folded(text.replace(/^-/, ''));
  });
  const width = widest(terms);
  return present.map(([, c], n) => {
    if (!isNumeric(fieldOf(c)) || /^-?\d{1,8}$/.test(ring.format(c))) return terms[n];
    const value = rough.format(rough.rounded(c));
    return `${terms[n].padEnd(width)}  ≈ ${value.startsWith('-') ? '' : ' '}${value}`;
  });
}

function quotientLines(context: Context, x: Quotient): string[] | undefined {
  const isExact = (c: Element): boolean => fieldOf(c).exact && context.ring.numbers.exact;
  if (![...x.numerator, ...x.denominator].every(isExact)) return undefined;
  const top = polynomialLines(context, x.numerator);
  if (x.denominator.length === 1) return top;
  return ['(', ...indented(top), ')/(', ...indented(polynomialLines(context, x.denominator)), ')'];
}

/** Undefined if nothing in x calls for more than its usual text. */
function linesOf(context: Context, x: Value, width: number): string[] | undefined {
  if (x.kind === 'table') return x.header.length > 0 ? tableLines(context, x, width) : undefined;
  if (x.kind === 'quotient')
    return printValue(context, x).length > width ? quotientLines(context, x) : undefined;
  if (x.kind !== 'record' && x.kind !== 'list') return undefined;
  const parts = x.kind === 'record' ? [...x.fields] : [...x.items.entries()];
  const blocks = parts.map(([, part]) => linesOf(context, part, width - 4));
  if (!blocks.some(Boolean)) return undefined;
  return parts.flatMap(([key, part], k) => {
    const label = x.kind === 'record' ? `${key}:` : `[${key}]:`;
    return blocks[k] ? [label, ...indented(blocks[k])] : `${label} ${printValue(context, part)}`;
  });
}

/** Tables as plain columns and long exact polynomials by terms, if x holds any. */
export function terminalText(context: Context, x: Value, width: number): string | undefined {
  const text = linesOf(context, x, width)?.join('\n');
  return text?.includes(`more)${GAP}`) ? `${text}\n# print(ans) shows every digit` : text;
}
