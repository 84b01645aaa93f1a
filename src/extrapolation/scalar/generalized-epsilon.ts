// The generalised ε-algorithm of Chen, Chang, He and Hu (2022). With β = 1 + h u_0^(n),
// α = h u_0^(n) / Δs_n and D = ε_k^(n+1) − ε_k^(n):
// ε_{k+1}^(n) = ε_{k-1}^(n+1) + hβ/D − hα for even k, and ε_{k-1}^(n+1) + hβ/(D − hα) for odd k.
import { option } from '../../core/options.js';
import type { Field, Scalar } from '../../fields/field.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { EpsilonEntry, EpsilonEstimate, EpsilonOptions } from '../epsilon/table.js';
import { isValue, memoized, type Entry } from './entry.js';
import { readIndexed, readStep, thetaBoundary, type Indexed } from './parameters.js';
import type { Bounded, RunningError } from './running-error.js';
import {
  estimateOf,
  tableOf,
  withHiddenBreakdowns,
  type OrderOption,
  type Transformation,
} from './transformation.js';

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
  readonly entry = memoized((k, n): Entry<Bounded<T>> => this.compute(k, n));
  private readonly h: Bounded<T>;
  private readonly one: Bounded<T>;
  private readonly boundary: (n: number) => Entry<Bounded<T>>;
  private readonly coefficients = memoized((_, n) => this.coefficientsAt(n));

  constructor(
    private readonly bounds: RunningError<T>,
    private readonly terms: readonly T[],
    { step, boundary }: GeneralizedEpsilonOptions<T>,
  ) {
    const { field } = bounds;
    this.count = terms.length;
    [this.h, this.one] = [bounds.of(readStep(field, step)), bounds.of(field.one)];
    this.span = (k) => (boundary === undefined && k >= 2 ? k + 2 : k + 1);
    const given =
      boundary === undefined ? undefined : readIndexed(field, boundary, 'boundary value');
    this.boundary = (n) =>
      given ? bounds.of(given(n)) : thetaBoundary(bounds, terms.slice(n, n + 4), this.h.value);
  }

  private compute(k: number, n: number): Entry<Bounded<T>> {
    const { bounds, terms } = this;
    if (k === 0) return bounds.of(terms[n]);
    // u_0 cancels in the first column, which saves a term.
    if (k === 1) {
      const step = bounds.divisor(bounds.of(terms[n + 1]), bounds.of(terms[n]));
      return bounds.corrected(bounds.of(bounds.field.zero), this.h, this.one, step);
    }
    if (k % 2 === 0) {
      const earlier = [0, 1, 2].map((i) => this.entry(k - 2, n + i));
      if (bounds.isSettled(earlier)) return earlier[2];
      const areEqual = [0, 1].every(
        (i) => !isValue(this.entry(k - 1, n + i)) && bounds.mayBeEqual(earlier[i], earlier[i + 1]),
      );
      if (areEqual) return earlier[2];
      const found = this.rhombus(k, n);
      return isValue(found) || !this.hasConverged(k, n)
        ? found
        : this.entry(0, n + this.span(k) - 1);
    }
    return this.rhombus(k, n);
  }

  /** Whether the terms of an entry have sunk into their rounding, which is then no breakdown. */
  private hasConverged(k: number, n: number): boolean {
    const { bounds } = this;
    const terms = this.terms.slice(n, n + this.span(k)).map((term) => bounds.of(term));
    const steps = terms.slice(1).map((term, i) => bounds.sub(term, terms[i]));
    const isFaint = (step: Bounded<T>): boolean =>
      !bounds.field.isZero(step.value) && !bounds.isClear(step);
    return (
      bounds.isLost(steps.at(-1)!) &&
      steps.some(isFaint) &&
      !steps.slice(-3).some((step) => bounds.isClear(step))
    );
  }

  private rhombus(k: number, n: number): Entry<Bounded<T>> {
    const { bounds } = this;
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
    const base = k % 2 === 1 ? bounds.sub(west, hAlpha) : west;
    if (!isValue(north) || !isValue(south)) return north === south ? 'undefined' : base;
    const below = [n, n + 1].map((m) => this.entry(k % 2 === 1 ? k - 3 : k - 2, m));
    const denominator =
      k % 2 === 1
        ? bounds.divisor(south, north, bounds.closesSuddenly(south, north, below))
        : bounds.divisor(
            south,
            bounds.add(north, hAlpha),
            k === 2 || (isValue(below[0]) && bounds.isClear(bounds.sub(west, below[0]))),
          );
    return bounds.corrected(base, hBeta, this.one, denominator);
  }

  private coefficientsAt(n: number): { hAlpha: Bounded<T>; hBeta: Bounded<T> } | 'undefined' {
    const { bounds, h, one } = this;
    const [u, reciprocal] = [this.boundary(n), this.entry(1, n)];
    if (!isValue(u)) return 'undefined';
    if (bounds.field.isZero(u.value)) return { hAlpha: u, hBeta: h };
    if (!isValue(reciprocal)) return 'undefined';
    const hu = bounds.mul(h, u);
    const beta = bounds.divisor(hu, bounds.of(bounds.field.neg(one.value)));
    return { hAlpha: bounds.mul(hu, reciprocal), hBeta: bounds.mul(h, beta) };
  }
}

const generalizedTable = <T>(
  field: Field<T>,
  terms: readonly T[],
  options: GeneralizedEpsilonOptions<T>,
): Transformation<T> =>
  withHiddenBreakdowns(field, (bounds) => new GeneralizedTable(bounds, terms, options));

const GENERALIZED = {
  name: 'generalizedEpsilon',
  options: GENERALIZED_EPSILON_OPTIONS,
  build: generalizedTable,
};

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
  return estimateOf(GENERALIZED, over, terms, given);
}

/** Entry [k][n] is ε_k^(n) of the generalised algorithm. The even columns estimate the limit. */
export function generalizedEpsilonTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: GeneralizedEpsilonOptions<T> & EpsilonOptions,
): EpsilonEntry<T>[][] {
  return tableOf(GENERALIZED, over, terms, given);
}
