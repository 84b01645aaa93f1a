import type { Field } from '../../fields/field.js';
import { columnCount, tabulate, type Matrix } from '../../linear/dense/matrix.js';
import {
  checkFinite,
  namedTerms,
  type Printable,
  type TableCell,
  type VectorFraction,
} from './value.js';

const quoted = (text: string): string =>
  /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

/** A label as a cell. The apostrophe keeps a spreadsheet from running it as a formula. */
export function csvText(text: string): string {
  return quoted(/^\s*[=+\-@]/.test(text) ? `'${text}` : text);
}

/** One row a power: the coefficient of Q, then that of P. */
export function approximantRows<T>(
  field: Field<T>,
  { denominator, numerator }: VectorFraction<T>,
): T[][] {
  const height = Math.max(denominator.length, numerator.length);
  const entry = (i: number, j: number): T | undefined =>
    j === 0 ? denominator[i] : numerator[i]?.[j - 1];
  return tabulate(height, 1 + columnCount(numerator), (i, j) => entry(i, j) ?? field.zero);
}

function asRows<T>(field: Field<T>, value: Printable<T>): Matrix<TableCell<T>> {
  const column = (entries: ArrayLike<T>): T[][] => Array.from(entries, (entry) => [entry]);
  if ('scalar' in value) return [[value.scalar]];
  if ('vector' in value) return column(value.vector);
  if ('matrix' in value) return value.matrix;
  if ('polynomial' in value)
    return column(value.polynomial.length > 0 ? value.polynomial : [field.zero]);
  if ('multivector' in value) {
    const terms = namedTerms(value.multivector);
    return [['blade', 'coefficient'], ...terms.map((term) => [term.name, term.coefficient])];
  }
  if ('table' in value) return value.header ? [value.header, ...value.table] : value.table;
  const rows = approximantRows(field, value.approximant);
  return [rows[0].map((_, j) => (j === 0 ? 'Q' : `P${j}`)), ...rows];
}

/** A vector or a polynomial is one column. An approximant has the columns Q, P1, P2, ... */
export function csvValue<T>(field: Field<T>, value: Printable<T>): string {
  const cell = (entry: TableCell<T> = ''): string => {
    if (typeof entry === 'string') return csvText(entry);
    const text = field.format(checkFinite(field, entry));
    return 'variables' in field && /[^-\d/]/.test(text) ? csvText(text) : quoted(text);
  };
  return asRows(field, value)
    .map((row) => row.map(cell).join(','))
    .join('\n');
}
