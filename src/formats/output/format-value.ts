import { checkChoice, quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Field, Literal, Scalar } from '../../fields/field.js';
import { latexTable, latexText, printFormula, type FormulaFormat } from '../../notation/index.js';
import { csvValue } from './csv.js';
import { printableFormula } from './formula.js';
import { jsonValue, stringifyJson } from './json.js';
import type { Printable, TableCell } from './value.js';

export const OUTPUT_FORMATS = [
  'text',
  'json',
  'latex',
  'csv',
  'sympy',
  'mathematica',
  'pari',
] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

const KINDS = ['scalar', 'vector', 'matrix', 'polynomial', 'approximant', 'multivector', 'table'];

/** Rows of text in columns, set to the right. */
export function alignColumns(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, j) => (widths[j] = Math.max(widths[j] ?? 0, cell.length)));
  const line = (row: readonly string[]): string =>
    row.map((cell, j) => cell.padStart(widths[j])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

function formula<T>(field: Field<T>, value: Printable<T>, format: FormulaFormat): string {
  const isForReaders = format === 'text' || format === 'latex';
  if (!('table' in value)) {
    const declared = (field as { variables?: readonly string[] }).variables;
    return printFormula(printableFormula(field, value, isForReaders ? 'i' : 'I'), format, {
      declared,
    });
  }
  if (!isForReaders)
    throw new InputError('a table prints as text, json, latex or csv; export a matrix instead');
  const label = format === 'latex' ? latexText : String;
  const cell = (scalar: TableCell<T>): string =>
    scalar === undefined
      ? ''
      : typeof scalar === 'string'
        ? label(scalar)
        : formula(field, { scalar }, format);
  const rows = value.table.map((row) => row.map(cell));
  if (format === 'latex') return latexTable(rows, value.header);
  return alignColumns(value.header ? [value.header, ...rows] : rows);
}

function hasOverflowed(x: unknown): boolean {
  const parts = x instanceof Object && 're' in x && 'im' in x ? [x.re, x.im] : [x];
  return parts.some((part) => /^-?(?:NaN|Infinity)$/.test(String(part)));
}

/** `value` with every scalar checked by the field, so that plain lists such as [1, '1/2'] print. */
function inField<T>(field: Field<T>, value: Printable<Scalar<T>>): Printable<T> {
  if (typeof value !== 'object' || value === null || !KINDS.some((kind) => kind in value))
    throw new InputError(`expected an object with one of ${KINDS.join(', ')}; got ${quote(value)}`);
  // An element that has overflowed goes on as it is, to be refused as a limit and not as bad input.
  const read = (entry: Scalar<T>): T => {
    try {
      return field.from(entry);
    } catch (error) {
      if (!field.exact && typeof entry === typeof field.zero && hasOverflowed(entry))
        return entry as T;
      throw error;
    }
  };
  const list = (entries: ArrayLike<Scalar<T>>): T[] => Array.from(entries, read);
  if ('scalar' in value) return { scalar: read(value.scalar) };
  if ('vector' in value) return { vector: list(value.vector) };
  if ('matrix' in value) return { matrix: value.matrix.map(list) };
  if ('polynomial' in value) return { ...value, polynomial: list(value.polynomial) };
  if ('approximant' in value) {
    const { numerator, denominator } = value.approximant;
    return {
      ...value,
      approximant: { numerator: numerator.map(list), denominator: list(denominator) },
    };
  }
  if ('table' in value) {
    const cell = (entry: TableCell<Scalar<T>>): TableCell<T> =>
      entry === undefined || typeof entry === 'string' ? entry : read(entry);
    return { ...value, table: value.table.map((row) => row.map(cell)) };
  }
  return value as Printable<T>;
}

/**
 * A value as text of the language, JSON, LaTeX or CSV, or as input for SymPy, Mathematica or
 * PARI/GP. For example `formatValue(rational, { polynomial: [1, '-1/2'] }, 'latex')`.
 */
export function formatValue<T>(
  field: Field<T>,
  value: Printable<NoInfer<T>> | Printable<Literal>,
  format: OutputFormat = 'text',
): string {
  checkChoice('the format', format, OUTPUT_FORMATS);
  const checked = inField(field, value as Printable<Scalar<T>>);
  if (format === 'json') return stringifyJson(jsonValue(field, checked));
  if (format === 'csv') return csvValue(field, checked);
  return formula(field, checked, format);
}
