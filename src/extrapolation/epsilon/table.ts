import { checkInteger } from '../../core/checks.js';
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import {
  convertVector,
  readVectors,
  type SequenceInput,
  type VectorInput,
} from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';

/** The most scalars that a whole table may hold. */
const MAX_TABLE_SCALARS = 50_000_000;

/** 'infinite' follows two equal neighbours. 'undefined' is an entry that no rule gives. */
export type EpsilonEntry<V> = V | 'infinite' | 'undefined';

export interface EpsilonOptions {
  /** The last column to compute. The default is all. */
  readonly maxColumn?: number;
}

export const TABLE_OPTIONS = { maxColumn: option.count('the last column (default: all)') };
export const ORDER_OPTIONS = { order: option.count('the order (default: one is chosen)') };

export interface EpsilonEstimate<V> {
  readonly limit: V;
  /** The limit comes from column 2 · order, and from the last 2 · order + 1 terms. */
  readonly order: number;
}

/** A table in streaming form: after terms s_0, ..., s_n it knows the diagonal ε_k^(n-k). */
export abstract class StreamingTable<V, T> {
  protected readonly space: VectorSpace<V, T>;
  protected readonly maxColumn: number;
  /** The number of terms pushed so far. */
  protected count = 0;

  constructor(over: FieldOrSpace<V, T>, given?: EpsilonOptions) {
    this.space = asSpace(over);
    this.maxColumn = readOptions('a table', TABLE_OPTIONS, given).maxColumn ?? Infinity;
  }

  /** Adds the next term, which is copied. */
  abstract push(term: VectorInput<V, T>): void;
  /** Gives the stored vectors back to the space, and starts afresh. */
  abstract release(): void;
  protected abstract read(column: number): EpsilonEntry<V>;

  /** The last column that the terms so far reach; -1 before the first. */
  get lastColumn(): number {
    return Math.min(this.count - 1, this.maxColumn);
  }

  /** A copy of the newest entry of a column. */
  entry(column: number): EpsilonEntry<V> {
    if (checkInteger('the column', column) <= this.lastColumn) return this.read(column);
    throw new InputError(`column ${column} lies past the last one, ${this.lastColumn}`);
  }

  /** The newest entry of the last even column that has a finite one. */
  estimate(): EpsilonEstimate<V> {
    for (let order = Math.floor(this.lastColumn / 2); order >= 0; order--) {
      const limit = this.read(2 * order);
      if (isVector(limit)) return { limit, order };
    }
    throw new InputError('an estimate needs at least one term');
  }
}

export function isVector<V>(entry: EpsilonEntry<V>): entry is V {
  return entry !== 'infinite' && entry !== 'undefined';
}

/** Feeds all terms to a streaming table, and collects every `step`-th column. */
export function collectColumns<V, T>(
  space: VectorSpace<V, T>,
  table: StreamingTable<V, T>,
  terms: SequenceInput<V, T>,
  step: number,
): EpsilonEntry<V>[][] {
  const columns: EpsilonEntry<V>[][] = [];
  const vectors = readVectors(space, terms, 'term');
  let scalars = 0;
  try {
    for (const vector of vectors) {
      table.push(vector);
      for (let column = 0; column <= table.lastColumn; column += step) {
        if (column / step === columns.length) {
          columns.push([]);
          scalars += (vectors.length - column) * space.dimension(vector);
        }
        if (scalars > MAX_TABLE_SCALARS) {
          throw new LimitError(
            `the table would hold over ${MAX_TABLE_SCALARS} scalars; set maxColumn, or use the streaming form`,
          );
        }
        columns[column / step].push(table.entry(column));
      }
    }
    return columns;
  } finally {
    table.release();
  }
}

/** The last 2 · order + 1 terms, where the order defaults to the highest that the terms allow. */
export function lastTerms<V, T>(
  space: VectorSpace<V, T>,
  terms: SequenceInput<V, T>,
  order?: number,
): V[] {
  if (!(terms?.length > 0)) throw new InputError('expected a list of at least one term');
  const needed = 2 * (order ?? Math.floor((terms.length - 1) / 2)) + 1;
  if (needed > terms.length)
    throw new InputError(`order ${order} needs ${needed} terms, got ${terms.length}`);
  return readVectors(space, Array.from(terms).slice(-needed), 'term', 1, convertVector);
}

/** Feeds the terms to a streaming table. With `strict`, only its last column will do. */
export function lastEstimate<V, T>(
  table: StreamingTable<V, T>,
  terms: readonly VectorInput<V, T>[],
  strict: boolean,
): EpsilonEstimate<V> {
  try {
    for (const term of terms) table.push(term);
    const estimate = table.estimate();
    const column = table.lastColumn;
    if (!strict || 2 * estimate.order === column) return estimate;
    throw new DoesNotExistError(
      `the entry in column ${column} of the epsilon table is ${table.entry(column) as string}`,
    );
  } finally {
    table.release();
  }
}
