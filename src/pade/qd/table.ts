import { checkInteger } from '../../core/checks.js';
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';

export interface QdOptions {
  /** Left to right (the default), or row by row, which is the stable way in floats. */
  readonly form?: 'columns' | 'progressive';
  /** The last column m that is wanted. It saves work and memory in the column form. */
  readonly maxColumn?: number;
  /**
   * Closes the progressive form on the right: the table is that of the approximant [M-1/M] with
   * this M, from 2M coefficients. For a rational function of that type it is the function's own.
   */
  readonly poles?: number;
  /** With `poles`, the last row J + m. It may lie far past the coefficients. */
  readonly lastRow?: number;
}

export const QD_OPTIONS = {
  form: option.choice('left to right, or row by row, which is stable in floats', [
    'columns',
    'progressive',
  ]),
  maxColumn: option.count('the last column that is wanted'),
  poles: option.count('the number of poles, which closes the progressive form', { least: 1 }),
  lastRow: option.count('with poles, the last row', { least: 1 }),
};

const MAX_TABLE_ENTRIES = 1_000_000;

/** Which entries a table has. Row k = J + m holds the columns 0 to `lastColumn(k)`. */
export interface TableShape {
  readonly form: 'columns' | 'progressive';
  /** The index of the last coefficient that is used. */
  readonly lastTerm: number;
  readonly lastRow: number;
  readonly maxColumn: number;
  readonly lastColumn: (row: number) => number;
  /** Whether U and e are zero here because `poles` closes the table. */
  readonly isClosed: (row: number, column: number) => boolean;
}

export function tableShape(terms: number, given?: QdOptions, method = 'the table'): TableShape {
  const options = readOptions(method, QD_OPTIONS, given);
  const {
    poles,
    form = poles === undefined ? 'columns' : 'progressive',
    maxColumn = terms,
  } = options;
  if (poles === undefined) {
    if (options.lastRow !== undefined) throw new InputError('lastRow needs the option poles');
    checkSize(terms * (form === 'columns' ? Math.min(maxColumn + 1, terms / 2) : terms / 2));
    const lastTerm = terms - 1;
    const lastColumn = (row: number): number => lastTerm - row;
    return { form, lastTerm, lastRow: lastTerm, maxColumn, lastColumn, isClosed: () => false };
  }
  if (form !== 'progressive') throw new InputError('the option poles needs the progressive form');
  if (terms < 2 * poles)
    throw new InputError(`${poles} poles need ${2 * poles} coefficients, got ${terms}`);
  const lastRow = options.lastRow ?? terms - 1;
  checkSize((lastRow + poles) * (poles + 1));
  return {
    form,
    lastTerm: 2 * poles - 1,
    lastRow,
    maxColumn,
    lastColumn: (row) => Math.max(poles, 2 * poles - 1 - row),
    isClosed: (row, column) => row >= poles && column === poles,
  };
}

function checkSize(entries: number): void {
  if (entries > MAX_TABLE_ENTRIES)
    throw new LimitError(`the table would be past the limit of ${MAX_TABLE_ENTRIES} entries`);
}

export type Entries<E> = Pick<Grid<E>, 'get' | 'has' | 'read'>;

/** Entries by column m and row k = J + m. One that a zero divisor cuts off keeps the reason. */
export class Grid<E> {
  private readonly columns: (E | DoesNotExistError | undefined)[][] = [];

  constructor(private readonly symbol: string) {}

  name(m: number, row: number): string {
    return `${this.symbol}_${m}^${row - m}`;
  }

  set(m: number, row: number, compute: () => E): void {
    this.columns[m] ??= [];
    try {
      this.columns[m][row] = compute();
    } catch (error) {
      if (!(error instanceof DoesNotExistError)) throw error;
      this.columns[m][row] = error;
    }
  }

  /** For the rules: a missing entry passes its first cause on to all that depend on it. */
  get(m: number, row: number): E {
    const cell = this.columns[m]?.[row];
    if (cell === undefined) throw new InputError(`${this.name(m, row)} is outside the table`);
    if (cell instanceof DoesNotExistError) throw cell;
    return cell;
  }

  has(m: number, J: number): boolean {
    const cell = this.columns[m]?.[J + m];
    return cell !== undefined && !(cell instanceof DoesNotExistError);
  }

  /** For callers, who index by m and J. */
  read(m: number, J: number): E {
    const row = checkInteger('m', m) + checkInteger('J', J, -Infinity);
    const cell = this.columns[m]?.[row];
    if (!(cell instanceof DoesNotExistError)) return this.get(m, row);
    const message = `the rule does not reach ${this.name(m, row)}: ${cell.message}`;
    throw new DoesNotExistError(message, { cause: cell });
  }

  /** Whether no entry is cut off, and all pass the test. */
  every(test: (entry: E) => boolean): boolean {
    return this.columns.every((column) =>
      column.every((cell) => !(cell instanceof DoesNotExistError) && test(cell as E)),
    );
  }

  /** A view whose entries are converted when they are first asked for. */
  mapped<R>(convert: (entry: E, name: string) => R): Entries<R> {
    const known: R[][] = [];
    const converted = (entry: E, m: number, row: number): R =>
      ((known[m] ??= [])[row] ??= convert(entry, this.name(m, row)));
    return {
      has: (m, J) => this.has(m, J),
      get: (m, row) => converted(this.get(m, row), m, row),
      read: (m, J) => converted(this.read(m, J), m, J + m),
    };
  }

  dropColumnsAfter(m: number): void {
    this.columns.splice(m + 1);
  }
}
