import { InputError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import { checkElementCount, rowsDemanded, type Contents, type Demand } from '../contents.js';
import { fieldForData, isFloat64, located, numberReader, type Datum } from '../numbers.js';
import { checkRectangular, type Grid, type Row } from './grid.js';
import { isNumeral } from './spelling.js';

/** A cell that is surely a number, and need not be converted to find that out. */
const SOUND = /^[+-]?\d+(?:\/[1-9]\d*|(?:\.\d*)?(?:e[+-]?\d\d?)?)$/i;

function isImaginary(cell: string): boolean {
  // Most cells end in a digit, and need no closer look.
  const last = cell.charCodeAt(cell.length - 1);
  return (last > 57 || last < 48) && /[ij]\s*\)?$/i.test(cell) && isNumeral(cell);
}

/** Gathers the first `wanted` entries of a table, and counts the others. */
class Converter<T> {
  entries: Float64Array | T[];
  count = 0;
  private read: (text: string) => T;

  constructor(
    public field: Field<T>,
    private readonly grid: Grid,
    private readonly wanted: number,
    expected: number,
  ) {
    this.read = numberReader(field);
    checkElementCount(field, expected);
    this.entries = isFloat64(field) ? new Float64Array(expected) : [];
  }

  get takesFloats(): boolean {
    return this.entries instanceof Float64Array || this.count >= this.wanted;
  }

  /** Lines tell the height in advance, unless semicolons end rows within them. */
  private reserve(more: number): void {
    const needed = Math.min(this.wanted, this.count + more);
    if (!(this.entries instanceof Float64Array) || needed <= this.entries.length) return;
    const larger = new Float64Array(2 * needed);
    larger.set(this.entries);
    this.entries = larger;
  }

  addFloats(floats: Float64Array): void {
    this.reserve(floats.length);
    if (this.entries instanceof Float64Array && this.count < this.wanted)
      this.entries.set(floats.subarray(0, this.wanted - this.count), this.count);
    this.count += floats.length;
  }

  private turnComplex(): void {
    const field = fieldForData(this.field, true) as Field<T>;
    if (field === this.field) return;
    checkElementCount(field, this.entries.length);
    const real = this.entries.slice(0, Math.min(this.count, this.wanted)) as ArrayLike<Scalar<T>>;
    this.entries = Array.from(real, (x) => field.from(x));
    [this.field, this.read] = [field, numberReader(field)];
  }

  addRows(rows: readonly Row[]): void {
    const { columnOf, hint } = this.grid;
    if (rows.some(({ cells }) => cells.some(isImaginary))) this.turnComplex();
    for (const row of rows) {
      this.reserve(row.cells.length);
      row.cells.forEach((cell, j) => {
        try {
          if (cell === '') throw new InputError('the value is missing');
          if (this.count < this.wanted) this.entries[this.count] = this.read(cell);
          else if (!SOUND.test(cell)) this.read(cell);
          this.count++;
        } catch (error) {
          const place = `line ${row.lines?.[j] ?? row.line}, column ${columnOf(j)}`;
          throw located(error, place, hint?.(cell, row, j));
        }
      });
    }
  }
}

/** The cells as elements of the field, or of its complex version if one of them is complex. */
export function convertGrid<T>(wanted: Field<T>, grid: Grid, demand: Demand): Contents<Datum<T>> {
  const { rows, rest = [], header } = grid;
  const width = rows[0].cells.length;
  const height = rest.reduce((sum, block) => sum + block.height, rows.length);
  const expected = rowsDemanded(demand, height, width) * width;
  const converter = new Converter(
    wanted as Field<Datum<T>>,
    grid,
    (demand.firstRows ?? Infinity) * width,
    expected,
  );
  converter.addRows(rows);
  for (const block of rest) {
    const floats = converter.takesFloats ? block.floats?.() : undefined;
    if (floats) converter.addFloats(floats);
    else {
      const more = block.rows();
      checkRectangular([rows[0], ...more]);
      converter.addRows(more);
    }
  }
  const { field, entries, count } = converter;
  const filled = entries instanceof Float64Array ? entries.subarray(0, count) : entries;
  return { field, header, entries: filled, height: count / width, width };
}
