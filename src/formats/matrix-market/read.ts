import { quote, counted } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import type { Contents } from '../contents.js';
import { fieldForData, isFloat64, located, numberReader, type Datum } from '../numbers.js';
import { Lines, type Piece } from '../pieces.js';
import { scanFloats } from '../scan-floats.js';
import { pairReader, readIndex, SparseEntries } from '../sparse-entries.js';
import { faultAt } from '../table/grid.js';
import { readHeader, type Header } from './header.js';

type Position = readonly [row: number, column: number];

/** The places of an array's entries: down each column, from the diagonal if there is a symmetry. */
function* arrayPositions({ rows, columns, symmetry }: Header): Generator<Position, Position> {
  for (let j = 0; j < columns; j++) {
    const top = symmetry === 'general' ? 0 : symmetry === 'skew-symmetric' ? j + 1 : j;
    for (let i = top; i < rows; i++) yield [i, j];
  }
  return [rows, columns];
}

/** Takes the lines after the header, piece by piece. */
class EntryReader<T> {
  readonly entries: SparseEntries<T>;
  count = 0;
  lastLine: number;
  private readonly positions: Generator<Position, Position>;
  private readonly width: number;
  private readonly read: (word: string) => T;
  private readonly readPair: (re: string, im: string) => T;

  constructor(
    private readonly field: Field<T>,
    private readonly header: Header,
  ) {
    const { layout, type } = header;
    this.entries = new SparseEntries(field, header);
    this.lastLine = header.sizeLine;
    this.positions = arrayPositions(header);
    this.width =
      (layout === 'array' ? 0 : 2) + (type === 'pattern' ? 0 : type === 'complex' ? 2 : 1);
    [this.read, this.readPair] = [numberReader(field), pairReader(field)];
  }

  /** `row` and `column` are the first two numbers of the line, and mean nothing in an array. */
  private add(row: string | number, column: string | number, value: T): void {
    const { layout, rows, columns } = this.header;
    this.count++;
    if (layout === 'coordinate')
      return this.entries.add(
        readIndex(row, 'row', rows),
        readIndex(column, 'column', columns),
        value,
      );
    const [i, j] = this.positions.next().value;
    if (!this.field.isZero(value)) this.entries.add(i, j, value);
  }

  /** False if the piece is not clean text of floats. */
  takeFloats({ text, line, height }: Piece): boolean {
    const { width, header } = this;
    if (!isFloat64(this.field) || this.count + height > header.entries) return false;
    const floats = scanFloats(text, { height, width, delimiter: ' ', mark: '.' });
    if (!floats) return false;
    const isPattern = header.type === 'pattern';
    this.lastLine = line - 1;
    for (let at = 0; at < floats.length; at += width) {
      this.lastLine++;
      this.add(floats[at], floats[at + 1], (isPattern ? 1 : floats[at + width - 1]) as T);
    }
    return true;
  }

  takeWords({ text, line }: Piece): void {
    const { width } = this;
    const { type, entries, sizeLine } = this.header;
    const lines = new Lines(text, line);
    for (let words = lines.next(); words; words = lines.next()) {
      this.lastLine = lines.line;
      if (this.count === entries)
        throw new InputError(`more entries than the ${entries} that line ${sizeLine} declares`);
      if (words.length !== width)
        throw new InputError(`expected ${counted(width, 'number')}, got ${quote(words.join(' '))}`);
      const last = words[width - 1];
      const value =
        type === 'pattern'
          ? this.field.one
          : type === 'complex'
            ? this.readPair(words[width - 2], last)
            : this.read(last);
      this.add(words[0], words[1], value);
    }
  }
}

/** Reads Matrix Market text in any of its forms. Repeated entries add up. */
export function parseMatrixMarket<T>(wanted: Field<T>, text: string): Contents<Datum<T>> {
  const lines = new Lines(text);
  const header = readHeader(lines, text.length);
  const reader = new EntryReader(fieldForData(wanted, header.type === 'complex'), header);
  try {
    for (const piece of lines.rest()) if (!reader.takeFloats(piece)) reader.takeWords(piece);
  } catch (error) {
    throw located(error, `line ${reader.lastLine}`);
  }
  if (reader.count < header.entries)
    throw faultAt(
      reader.lastLine,
      `the file ends after ${reader.count} of the ${header.entries} entries that line ${header.sizeLine} declares`,
    );
  return reader.entries.finish();
}
