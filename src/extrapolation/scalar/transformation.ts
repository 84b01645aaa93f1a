// What the scalar transformations share: the table and the choice of an entry.
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import { readOptions, type OptionTable } from '../../core/options.js';
import type { Field, Scalar } from '../../fields/field.js';
import { readScalars, type SequenceInput } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import {
  ORDER_OPTIONS,
  TABLE_OPTIONS,
  type EpsilonEstimate,
  type EpsilonOptions,
} from '../epsilon/table.js';
import { isSettled, isValue, type Entry } from './entry.js';
import { RunningError, valueOf, type Bounded } from './running-error.js';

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
  /** Whether an entry only repeats a lower order, so that its agreement with that shows nothing. */
  readonly isRepeated?: (column: number, n: number) => boolean;
}

/**
 * The table in which a lost divisor is zero decides what breaks down. But it freezes a column that has
 * converged, whose higher orders would still shed rounding by reaching back to earlier terms. So values
 * come from the table that divides by what it finds, wherever the two agree within the bound.
 */
export function withHiddenBreakdowns<T>(
  field: Field<T>,
  build: (bounds: RunningError<T>) => Transformation<T>,
): Transformation<T> {
  const bounds = new RunningError(field);
  const [guarded, plain] = [build(bounds), build(new RunningError(field, false))];
  const entry = (column: number, n: number): Entry<Bounded<T>> => {
    const found = guarded.entry(column, n);
    if (!bounds.hasZeroed || !isValue(found)) return found;
    const other = plain.entry(column, n);
    if (!isValue(other)) return found;
    const refined = { ...found, value: other.value };
    return bounds.mayBeEqual(found, refined) ? refined : found;
  };
  const isRepeated = (column: number, n: number): boolean =>
    bounds.hasZeroed && !isValue(plain.entry(column, n));
  return { ...guarded, entry, isRepeated };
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

interface ScalarMethod<T, Options> {
  readonly name: string;
  /** Its own, beside `order` and `maxColumn`. */
  readonly options?: OptionTable;
  readonly build: (field: Field<T>, terms: readonly T[], options: Options) => Transformation<T>;
}

export function tableOf<T, V, Options extends EpsilonOptions>(
  { name, options: own, build }: ScalarMethod<NoInfer<T>, NoInfer<Options>>,
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: Options,
): Entry<T>[][] {
  const field = asField(over);
  const options = readOptions<EpsilonOptions, typeof TABLE_OPTIONS>(
    `${name}Table`,
    { ...TABLE_OPTIONS, ...own },
    given,
  );
  const { count, span, entry } = build(field, readScalars(over, terms, 'term'), options as Options);
  const { maxColumn = Infinity } = options;
  const lengths: number[] = [];
  for (let k = 0; k <= maxColumn && span(k) <= count; k++) lengths.push(count - span(k) + 1);
  checkColumn(lengths.length - 1);
  if (lengths.reduce((a, b) => a + b) > MAX_TABLE_ENTRIES)
    throw new LimitError(`the table would hold over ${MAX_TABLE_ENTRIES} entries; set maxColumn`);
  return lengths.map((length, k) => Array.from({ length }, (_, n) => valueOf(entry(k, n))));
}

/** The last entry of the column of that order, or of a chosen one. */
export function estimateOf<T, V, Options extends OrderOption>(
  method: ScalarMethod<NoInfer<T>, NoInfer<Options>>,
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: Options,
): EpsilonEstimate<T> {
  const field = asField(over);
  const options = readOptions<OrderOption, typeof ORDER_OPTIONS>(
    method.name,
    { ...ORDER_OPTIONS, ...method.options },
    given,
  );
  const transformation = method.build(field, readScalars(over, terms, 'term'), options as Options);
  const { order } = options;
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

/** An entry, with log2 of its distance from the order below. */
type Candidate<T> = Bounded<T> & { readonly order: number; readonly log2Change: number };

/** The highest finite order; in floats, where high orders drown, one that changes the result little. */
function chosenEstimate<T>(field: Field<T>, transformation: Transformation<T>): EpsilonEstimate<T> {
  const { count, span, entry } = transformation;
  const term = (n: number): T => valueOf(entry(0, n)) as T;
  if (count >= 3 && isSettled(field, [count - 3, count - 2, count - 1].map(term)))
    return { limit: term(count - 1), order: 0 };
  const last = candidates(field, transformation, (column) => count - span(column));
  const log2Step = (n: number): number => field.log2Abs(field.sub(term(n + 1), term(n)));
  const grows =
    !field.exact && count > 3 && log2Step(count - 2) > Math.max(log2Step(0), log2Step(1)) + 10;
  const { value, order } = field.exact
    ? last[last.length - 1]
    : steadiest(field, last, grows ? candidates(field, transformation, () => 0) : []);
  return { limit: value, order };
}

/**
 * The entry from the last terms that changes least, unless that is an accident of rounding: then the
 * entry whose change and rounding are both small contradicts it. The bounds compound and overrate
 * the rounding of high orders, so they only overrule, and do not choose.
 */
function steadiest<T>(
  field: Field<T>,
  fromLast: readonly Candidate<T>[],
  fromFirst: readonly Candidate<T>[],
): Candidate<T> {
  const log2Error = (c: Candidate<T>): number =>
    Math.max(c.log2Change, c.log2Error - LOG2_PESSIMISM);
  const steady = fromLast.reduce((a, b) => (b.log2Change < a.log2Change ? b : a));
  // The first terms may not follow the pattern yet, so one agreement among them is not enough.
  const early = fromFirst
    .slice(1)
    .map((c, i) => ({ ...c, log2Change: Math.max(c.log2Change, fromFirst[i].log2Change) }));
  const safe = [...fromLast, ...early].reduce((a, b) => (log2Error(b) < log2Error(a) ? b : a));
  const log2Gap = field.log2Abs(field.sub(steady.value, safe.value));
  const mayBeOff = log2Gap <= Math.max(steady.log2Change + LOG2_PESSIMISM, steady.log2Error + 1);
  return mayBeOff && log2Gap > Math.max(safe.log2Change, safe.log2Error) + 1 ? safe : steady;
}

/** One entry of each order, from the row that `row` gives for its column. */
function candidates<T>(
  field: Field<T>,
  { count, columnsPerOrder, span, entry, isRepeated }: Transformation<T>,
  row: (column: number) => number,
): Candidate<T>[] {
  const entries: Candidate<T>[] = [];
  try {
    for (let order = 0; order <= HIGHEST_CHOSEN_ORDER; order++) {
      const column = columnsPerOrder * order;
      if (span(column) > count) break;
      const found = entry(column, row(column));
      if (!isValue(found) || isRepeated?.(column, row(column))) continue;
      const below = field.exact ? undefined : entries.at(-1);
      const log2Change = below ? field.log2Abs(field.sub(found.value, below.value)) : Infinity;
      entries.push({ ...found, order, log2Change });
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return entries;
}
