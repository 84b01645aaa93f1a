// The generalised ε-algorithm of Chen, Chang, He and Hu (2022). With β = 1 + h u_0^(n),
// α = h u_0^(n) / Δs_n and D = ε_k^(n+1) − ε_k^(n):
// ε_{k+1}^(n) = ε_{k-1}^(n+1) + hβ/D − hα for even k, and ε_{k-1}^(n+1) + hβ/(D − hα) for odd k.
import { option, readOptions } from '../../core/options.js';
import type { Field, Scalar } from '../../fields/field.js';
import { type SequenceInput, readScalars } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import {
  ORDER_OPTIONS,
  TABLE_OPTIONS,
  type EpsilonEntry,
  type EpsilonEstimate,
  type EpsilonOptions,
} from '../epsilon/table.js';
import { corrected, gap, isSettled, isValue, memoized, type Entry } from './entry.js';
import { readIndexed, readStep, thetaBoundary, type Indexed } from './parameters.js';
import { estimateOf, tableOf, type OrderOption, type Transformation } from './transformation.js';

export interface GeneralizedEpsilonOptions<T> {
  /** h. The default is 1. */
  readonly step?: Scalar<T>;
  /** u_0^(n), aligned with the terms. The default makes column 2 that of the θ-algorithm. */
  readonly boundary?: Indexed<T>;
}

export const GENERALIZED_EPSILON_OPTIONS = {
  step: option.scalar('h (default: 1)'),
  boundary: option.other('u_0 for n = 0, 1, ... (default: that which gives theta in column 2)'),
};

class GeneralizedTable<T> implements Transformation<T> {
  readonly name = 'the generalised ε-algorithm';
  readonly columnsPerOrder = 2;
  readonly count: number;
  readonly span: (column: number) => number;
  readonly entry = memoized((k, n): Entry<T> => this.compute(k, n));
  private readonly h: T;
  private readonly boundary: (n: number) => Entry<T>;
  private readonly coefficients = memoized((_, n) => this.coefficientsAt(n));

  constructor(
    private readonly field: Field<T>,
    private readonly terms: readonly T[],
    { step, boundary }: GeneralizedEpsilonOptions<T>,
  ) {
    this.count = this.terms.length;
    this.h = readStep(field, step);
    this.span = (k) => (boundary === undefined && k >= 2 ? k + 2 : k + 1);
    this.boundary =
      boundary === undefined
        ? (n) => thetaBoundary(field, this.terms.slice(n, n + 4), this.h)
        : readIndexed(field, boundary, 'boundary value');
  }

  private compute(k: number, n: number): Entry<T> {
    const { field, terms } = this;
    if (k === 0) return terms[n];
    // u_0 cancels in the first column, which saves a term.
    if (k === 1)
      return corrected(field, field.zero, this.h, field.one, gap(field, terms[n + 1], terms[n]));
    if (k % 2 === 0) {
      const earlier = [0, 1, 2].map((i) => this.entry(k - 2, n + i));
      if (isSettled(field, earlier)) return earlier[2];
    }
    return this.rhombus(k, n);
  }

  private rhombus(k: number, n: number): Entry<T> {
    const { field } = this;
    const [west, north, south] = [
      this.entry(k - 2, n + 1),
      this.entry(k - 1, n),
      this.entry(k - 1, n + 1),
    ];
    if (!isValue(west) || north === 'undefined' || south === 'undefined') return 'undefined';
    if (k === 2 && !(isValue(north) && isValue(south))) return west;
    const coefficients = this.coefficients(0, n);
    if (coefficients === 'undefined') return coefficients;
    const { hAlpha, hBeta } = coefficients;
    const base = k % 2 === 1 ? field.sub(west, hAlpha) : west;
    if (!isValue(north) || !isValue(south)) return north === south ? 'undefined' : base;
    const denominator = gap(field, south, k % 2 === 1 ? north : field.add(north, hAlpha));
    return corrected(field, base, hBeta, field.one, denominator);
  }

  private coefficientsAt(n: number): { hAlpha: T; hBeta: T } | 'undefined' {
    const { field, h } = this;
    const [u, reciprocal] = [this.boundary(n), this.entry(1, n)];
    if (!isValue(u)) return 'undefined';
    if (field.isZero(u)) return { hAlpha: u, hBeta: h };
    if (!isValue(reciprocal)) return 'undefined';
    const hu = field.mul(h, u);
    return { hAlpha: field.mul(hu, reciprocal), hBeta: field.mul(h, field.add(field.one, hu)) };
  }
}

/**
 * The generalised Shanks transformation, column 2 · order of the generalised ε-algorithm. It uses the last
 * 2 · order + 1 terms, and one more for the default boundary.
 * @example
 * generalizedEpsilon(rational, [1, '5/4', '49/36', '205/144']).limit;
 */
export function generalizedEpsilon<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: GeneralizedEpsilonOptions<T> & OrderOption,
): EpsilonEstimate<T> {
  const field = asField(over);
  const options = readOptions(
    'generalizedEpsilon',
    { ...ORDER_OPTIONS, ...GENERALIZED_EPSILON_OPTIONS },
    given,
  );
  return estimateOf(
    field,
    new GeneralizedTable(field, readScalars(over, terms, 'term'), options),
    options,
  );
}

/** Entry [k][n] is ε_k^(n) of the generalised algorithm. The even columns estimate the limit. */
export function generalizedEpsilonTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: GeneralizedEpsilonOptions<T> & EpsilonOptions,
): EpsilonEntry<T>[][] {
  const field = asField(over);
  const options = readOptions(
    'generalizedEpsilonTable',
    { ...TABLE_OPTIONS, ...GENERALIZED_EPSILON_OPTIONS },
    given,
  );
  return tableOf(new GeneralizedTable(field, readScalars(over, terms, 'term'), options), options);
}
