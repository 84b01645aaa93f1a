// Wynn's epsilon algorithm (1956, 1962), as in Graves-Morris, Roberts and Salam (2000), section 3:
// ε_{k+1}^(j) = ε_{k-1}^(j+1) + (ε_k^(j+1) - ε_k^(j))^-1, with ε_{-1} = 0 and ε_0^(j) = s_j.
import { readOptions } from '../../core/options.js';
import { float64Space } from '../../linear/spaces/float64-space.js';
import { readVector, type SequenceInput, type VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { Entry } from './entry.js';
import { estimateInCoordinates } from './in-coordinates.js';
import { EpsilonRules } from './rules.js';
import { Sweep } from './sweep.js';
import {
  ORDER_OPTIONS,
  StreamingTable,
  TABLE_OPTIONS,
  collectColumns,
  lastEstimate,
  lastTerms,
  type EpsilonEntry,
  type EpsilonEstimate,
  type EpsilonOptions,
} from './table.js';

/**
 * The vector epsilon algorithm in streaming form. It keeps one diagonal of the table, and steps over
 * singular blocks. Call `release` when done.
 */
export class EpsilonDiagonal<V, T> extends StreamingTable<V, T> {
  private rules?: EpsilonRules<V, T>;
  private diagonal: Entry<V>[] = [];

  push(term: VectorInput<V, T>): void {
    const { space, maxColumn } = this;
    const vector = readVector(space, term, `term ${this.count}`, this.rules?.dimension);
    const rules = (this.rules ??= new EpsilonRules(space, space.dimension(vector)));
    const limits = { maxColumn, exact: space.field.exact, isFloat64: space.field.precision === 53 };
    this.diagonal = new Sweep(rules, this.diagonal, this.count++, limits).from(
      rules.copyOf(vector),
    );
  }

  /** Starts a new sequence of the same dimension, in the same storage. */
  reset(): void {
    this.rules?.discardAll();
    this.diagonal = [];
    this.count = 0;
  }

  release(): void {
    this.reset();
    this.rules?.release();
    this.rules = undefined;
  }

  protected read(column: number): EpsilonEntry<V> {
    const entry = this.diagonal[column];
    if (entry.kind !== 'finite') return entry.kind;
    const vector = this.space.clone(entry.vector);
    if (column % 2 === 1 && this.space.form === 'hermitian') this.space.conjugate(vector);
    return vector;
  }
}

/** The whole table: entry [k][j] is ε_k^(j). The even columns estimate the limit. */
export function epsilonTable<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: EpsilonOptions,
): EpsilonEntry<V>[][] {
  const space = asSpace(over);
  const options = readOptions('epsilonTable', TABLE_OPTIONS, given);
  return collectColumns(space, new EpsilonDiagonal(space, options), terms, 1);
}

/**
 * Column 2 · order of the table, from the last 2 · order + 1 terms. Throws DoesNotExistError if that
 * entry is not finite. Without an order it takes the highest that has a finite entry.
 * @example
 * epsilon(rational, [1, '1/2', '5/6', '7/12', '47/60']).limit; // [52/75]
 */
export function epsilon<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: { readonly order?: number },
): EpsilonEstimate<V> {
  const space = asSpace(over);
  const { order } = readOptions('epsilon', ORDER_OPTIONS, given);
  const used = lastTerms(space, terms, order);
  const strict = order !== undefined;
  if ((space as unknown) === float64Space) {
    const estimate = estimateInCoordinates(used as Float64Array[], (short) =>
      lastEstimate(new EpsilonDiagonal(float64Space), short, strict),
    );
    if (estimate) return estimate as EpsilonEstimate<V>;
  }
  return lastEstimate(new EpsilonDiagonal(space), used, strict);
}

/** @deprecated Use `epsilon`. */
export const vectorEpsilon = epsilon;
