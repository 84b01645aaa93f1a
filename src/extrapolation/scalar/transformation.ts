// What the scalar transformations share: the reading of terms, the table, and the choice of an entry.
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import type { EpsilonEstimate, EpsilonOptions } from '../epsilon/table.js';
import { isSettled, isValue, type Entry } from './entry.js';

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
  readonly entry: (column: number, n: number) => Entry<T>;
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
  return lengths.map((length, k) => Array.from({ length }, (_, n) => entry(k, n)));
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
  const limit = entry(column, count - span(column));
  if (isValue(limit)) return { limit, order };
  throw new DoesNotExistError(`${name} of order ${order} is ${limit}`);
}

/** The highest finite order; in floats, where high orders drown, the one that changes the result least. */
function chosenEstimate<T>(field: Field<T>, transformation: Transformation<T>): EpsilonEstimate<T> {
  const { count, entry } = transformation;
  const tail = count < 3 ? [] : [3, 2, 1].map((back) => entry(0, count - back));
  if (tail.length > 0 && isSettled(field, tail)) return { limit: tail[2] as T, order: 0 };
  const estimates = finiteEstimates(transformation);
  if (field.exact) return estimates[estimates.length - 1];
  let [best, leastChange] = [estimates[0], Infinity];
  for (let i = 1; i < estimates.length; i++) {
    const change = field.log2Abs(field.sub(estimates[i].limit, estimates[i - 1].limit));
    if (change < leastChange) [best, leastChange] = [estimates[i], change];
  }
  return best;
}

function finiteEstimates<T>(transformation: Transformation<T>): EpsilonEstimate<T>[] {
  const { count, columnsPerOrder, span, entry } = transformation;
  const estimates: EpsilonEstimate<T>[] = [];
  try {
    for (let order = 0; order <= HIGHEST_CHOSEN_ORDER; order++) {
      const column = columnsPerOrder * order;
      if (span(column) > count) break;
      const limit = entry(column, count - span(column));
      if (isValue(limit)) estimates.push({ limit, order });
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return estimates;
}
