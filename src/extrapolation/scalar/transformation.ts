// What the scalar transformations share: the reading of terms, the table, and the choice of an entry.
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import type { EpsilonEstimate, EpsilonOptions } from '../epsilon/table.js';
import { isSettled, isValue, type Entry } from './entry.js';
import { valueOf, type Bounded } from './running-error.js';

/** Entries are found by recursion, which goes as deep as the column. */
const MAX_COLUMN = 600;
const MAX_TABLE_ENTRIES = 2_000_000;
const HIGHEST_CHOSEN_ORDER = 50;
const LONGEST_EXACT_ENTRY = 10_000;

export type Terms<T> = ArrayLike<Scalar<T>>;

export interface OrderOption {
  /** Uses this order on the last terms, and throws DoesNotExistError if it has no finite result. */
  readonly order?: number;
}

/** A table whose entries are computed on demand. Column 0 holds the terms. */
export interface Transformation<T> {
  readonly name: string;
  readonly count: number;
  /** 2 where the odd columns are auxiliary. */
  readonly columnsPerOrder: 1 | 2;
  /** Entry n of a column reaches to term n + span − 1. Infinity if there is no such column. */
  readonly span: (column: number) => number;
  readonly entry: (column: number, n: number) => Entry<Bounded<T>>;
}

/** Guards the iterated transformations, whose exact entries grow severalfold with each order. */
export function checkLength<T>(field: Field<T>, entry: T, column: number): void {
  if (!field.exact || column === 0 || field.format(entry).length <= LONGEST_EXACT_ENTRY) return;
  throw new LimitError(
    `the exact entries of column ${column} have over ${LONGEST_EXACT_ENTRY} digits; go no further, or use a many-digit field`,
  );
}

function checkColumn(column: number): void {
  if (column > MAX_COLUMN) throw new LimitError(`a table may reach column ${MAX_COLUMN} at most`);
}

export function tableOf<T>(
  { count, span, entry }: Transformation<T>,
  { maxColumn = Infinity }: EpsilonOptions,
): Entry<T>[][] {
  const lengths: number[] = [];
  for (let k = 0; k <= maxColumn && span(k) <= count; k++) lengths.push(count - span(k) + 1);
  checkColumn(lengths.length - 1);
  if (lengths.reduce((a, b) => a + b) > MAX_TABLE_ENTRIES)
    throw new LimitError(`the table would hold over ${MAX_TABLE_ENTRIES} entries; set maxColumn`);
  return lengths.map((length, k) => Array.from({ length }, (_, n) => valueOf(entry(k, n))));
}

/** The last entry of the column of that order, or of a chosen one. */
export function estimateOf<T>(
  field: Field<T>,
  transformation: Transformation<T>,
  { order }: OrderOption,
): EpsilonEstimate<T> {
  if (order === undefined) return chosenEstimate(field, transformation);
  const { name, count, columnsPerOrder, span, entry } = transformation;
  const column = columnsPerOrder * order;
  if (span(column) > count)
    throw new InputError(`order ${order} needs ${span(column)} terms, got ${count}`);
  checkColumn(column);
  const limit = valueOf(entry(column, count - span(column)));
  if (isValue(limit)) return { limit, order };
  throw new DoesNotExistError(`${name} of order ${order} is ${limit}`);
}

/** A bound on rounding is some 2^10 times the error that is usual. */
const LOG2_PESSIMISM = 10;

/**
 * The highest finite order. In floats, where high orders drown, it is the one that changes the result
 * least; and if the terms grow, the first of them are tried as well as the last.
 */
function chosenEstimate<T>(field: Field<T>, transformation: Transformation<T>): EpsilonEstimate<T> {
  const { count, span, entry } = transformation;
  const term = (n: number): T => valueOf(entry(0, n)) as T;
  if (
    count >= 3 &&
    isSettled(
      field,
      [3, 2, 1].map((back) => term(count - back)),
    )
  )
    return { limit: term(count - 1), order: 0 };
  const diagonals = [finiteEntries(transformation, (column) => count - span(column))];
  let best = diagonals[0][field.exact ? diagonals[0].length - 1 : 0];
  const log2Step = (n: number): number => field.log2Abs(field.sub(term(n + 1), term(n)));
  if (!field.exact && count > 3 && log2Step(count - 2) > Math.max(log2Step(0), log2Step(1)) + 10)
    diagonals.push(finiteEntries(transformation, () => 0));
  let leastChange = Infinity;
  for (const diagonal of field.exact ? [] : diagonals) {
    diagonal.slice(1).forEach((next, i) => {
      const log2Change = field.log2Abs(field.sub(next.value, diagonal[i].value));
      const change = Math.max(log2Change, next.log2Error - LOG2_PESSIMISM);
      if (change < leastChange) [best, leastChange] = [next, change];
    });
  }
  return { limit: best.value, order: best.order };
}

/** One entry of each order, from the row that `row` gives for its column. */
function finiteEntries<T>(
  { count, columnsPerOrder, span, entry }: Transformation<T>,
  row: (column: number) => number,
): (Bounded<T> & { readonly order: number })[] {
  const entries = [];
  try {
    for (let order = 0; order <= HIGHEST_CHOSEN_ORDER; order++) {
      const column = columnsPerOrder * order;
      if (span(column) > count) break;
      const found = entry(column, row(column));
      if (isValue(found)) entries.push({ ...found, order });
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return entries;
}
