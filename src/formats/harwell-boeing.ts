/** The Harwell-Boeing and Rutherford-Boeing formats: compressed columns in Fortran's fixed fields. */
import { quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import type { Field } from '../fields/field.js';
import { choosePart, type Choice } from './choose.js';
import { transposed, type Contents } from './contents.js';
import { fieldForData, inFile, located, numberReader, type Datum } from './numbers.js';
import { Lines } from './pieces.js';
import {
  checkSparseShape,
  pairReader,
  readIndex,
  SparseEntries,
  type SparseShape,
} from './sparse-entries.js';

const SYMMETRY_OF: Readonly<Record<string, SparseShape['symmetry']>> = {
  S: 'symmetric',
  H: 'hermitian',
  Z: 'skew-symmetric',
};

/** A title, counts of lines, a type such as RSA with the sizes, and formats in brackets. */
export function isHarwellBoeing(text: string): boolean {
  return /^.*\n[ \d]+\n *[RCPIQ][SUHZR][AE](?: +\d+){3,4} *\n *\(/i.test(text.slice(0, 1000));
}

/** A Fortran format such as (1P,4E20.12): four fields of 20 characters, with the scale factor 1. */
function readFormat(format = ''): { perLine: number; width: number; scale: number } {
  const bare = format.replace(/\s/g, '');
  const [, perLine, width] =
    /^\((\d*)\(?(?:[IDFG]|E[SN]?)(\d+)/i.exec(bare.replace(/(?<=\()-?\d+P,?/i, '')) ?? [];
  if (!(Number(width) > 0) || Number(perLine || 1) === 0)
    throw new InputError(`expected a Fortran format such as (5E16.8), got ${quote(format)}`);
  return {
    perLine: Number(perLine || 1),
    width: Number(width),
    scale: Number(/(-?\d+)P/i.exec(bare)?.[1] ?? 0),
  };
}

/** Gives the `count` fields of a section one by one, in the spelling that the fields read. */
function fieldReader(lines: Lines, format: string | undefined, count: number): () => string {
  const { perLine, width, scale } = readFormat(format);
  let [fields, next, left] = [[] as string[], 0, count];
  return () => {
    if (next === fields.length) {
      const text = lines.nextRaw();
      if (text === undefined) throw new InputError(`the file ends ${left} numbers too soon`);
      const expected = Math.min(perLine, left);
      // Fields may touch. But some writers, SciPy among them, keep to blanks and not to the width.
      fields = text.trim().split(/\s+/);
      if (fields.length !== expected)
        fields = Array.from({ length: Math.min(expected, text.length + 1) }, (_, k) =>
          text.slice(k * width, (k + 1) * width).replaceAll(' ', ''),
        );
      [next, left] = [0, left - expected];
    }
    const word = fields[next++].replace(/(?<=[\d.])(?=[+-]\d+$)/, 'e');
    return scale === 0 || /[ed]/i.test(word) ? word : `${word}e${-scale}`;
  };
}

function valueReader<T>(
  field: Field<T>,
  kind: string,
  section: (parts: number) => () => string,
): () => T {
  if (kind === 'P' || kind === 'Q') return () => field.one;
  const next = section(kind === 'C' ? 2 : 1);
  const [read, readPair] = [numberReader(field), pairReader(field)];
  return kind === 'C' ? () => readPair(next(), next()) : () => read(next());
}

function readColumns<T>(
  field: Field<T>,
  shape: SparseShape,
  kind: string,
  formats: readonly string[],
  lines: Lines,
): Contents<T> {
  const { rows, columns, entries: count } = shape;
  const nextStart = fieldReader(lines, formats[0], columns + 1);
  const starts = new Int32Array(columns + 1).map(() => readIndex(nextStart(), 'entry', count + 1));
  if (
    starts[0] !== 0 ||
    starts[columns] !== count ||
    starts.some((start, j) => start < starts[j - 1])
  )
    throw new InputError(`the starts of the columns must rise from 1 to ${count + 1}`);
  const nextRow = fieldReader(lines, formats[1], count);
  const rowIndex = new Int32Array(count).map(() => readIndex(nextRow(), 'row', rows));
  const nextValue = valueReader(field, kind, (parts) =>
    fieldReader(lines, formats[2], parts * count),
  );
  const entries = new SparseEntries(field, shape);
  for (let j = 0; j < columns; j++)
    for (let k = starts[j]; k < starts[j + 1]; k++) entries.add(rowIndex[k], j, nextValue());
  return entries.finish();
}

/** The matrix has the key A, and full right-hand sides have the key b. */
export function readHarwellBoeing<T>(
  wanted: Field<T>,
  text: string,
  choice: Choice,
): Contents<Datum<T>> {
  const lines = new Lines(text);
  lines.nextRaw();
  const hasRightSide = Number(lines.next()?.[4] ?? 0) > 0;
  const [type, ...sizes] = lines.next() ?? [];
  const [kind, symmetry, assembly] = type.toUpperCase();
  const [rows, columns, entries] = sizes.map(Number);
  const shape = { rows, columns, entries, symmetry: SYMMETRY_OF[symmetry] ?? 'general' };
  inFile('line 3', () => {
    if (assembly === 'E') throw new InputError('a matrix of unassembled elements is not read');
    checkSparseShape(shape, text.length);
  });
  const formats = lines.nextRaw()?.match(/\((?:[^()]|\([^()]*\))*\)/g) ?? [];
  const [rightType = '', rightCount] = (hasRightSide && lines.next()) || [];
  const parts = new Map([['A', false]]);
  if (/^F/i.test(rightType)) parts.set('b', true);
  else if (hasRightSide) choice.note('the sparse right-hand sides are not read');
  const wantsRightSide = choosePart(parts, 'part', choice, (isRight) => !isRight);
  const field = fieldForData(wanted, kind === 'C');
  try {
    const matrix = readColumns(field, shape, kind, formats, lines);
    if (!wantsRightSide) return matrix;
    const count = rows * Number(rightCount);
    if (!(count > 0 && count <= text.length))
      throw new InputError(`the file cannot hold ${quote(rightCount)} right-hand sides`);
    const next = valueReader(field, kind === 'C' ? 'C' : 'R', (parts) =>
      fieldReader(lines, formats.at(-1), parts * count),
    );
    return transposed({
      field,
      entries: Array.from({ length: count }, next),
      height: count / rows,
      width: rows,
    });
  } catch (error) {
    throw located(error, `line ${lines.line}`);
  }
}
