// Graves-Morris, Roberts and Salam (2000), from the proof of Theorem 3.7.
import * as polynomial from '../../polynomial/polynomial.js';
import type { Geometry, WideVector } from './geometry.js';
import { RECURRENCE_ULPS, productTerms, type VectorSeries } from './series.js';
import type { Wide } from '../../fields/wide-scalars.js';

/**
 * `exhausted`: every coefficient is used. `terminated`: the last step matches all that are left.
 * `breakdown`: an error vector is zero, but a later one is not.
 */
export type StaircaseStatus = 'exhausted' | 'terminated' | 'breakdown';

export interface Step<V, T> {
  readonly q: readonly Wide<T>[];
  /** The conjugate of D_j. */
  readonly d: VectorSeries<V>;
  /** e_j; zero at the end of the data. */
  readonly error: WideVector<V>;
}

/**
 * Q_{j+1} = Q_j - 2z D_j·e_j + z² Q_{j-1} |e_j|²/|e_{j-1}|²
 * D_{j+1} = Q_j e_j^-1 - z e_j D_j e_j^-1
 */
function advance<V, T>(
  geometry: Geometry<V, T>,
  before: Step<V, T>,
  { q, d, error }: Step<V, T>,
  name: string,
): Omit<Step<V, T>, 'error'> {
  const { scalars } = geometry;
  const { mul, neg, div } = scalars;
  const factor = geometry.inverseSquare(error, name);
  const ratio = div(geometry.dot(error, error), geometry.dot(before.error, before.error));
  const cross = d.map((x) => neg(mul(geometry.two, geometry.dot(x, error))));
  const older = before.q.map((a) => mul(a, ratio));
  const change = polynomial.add(scalars, cross, polynomial.shift(scalars, older, 1));
  return {
    q: polynomial.add(scalars, q, polynomial.shift(scalars, change, 1)),
    d: [geometry.zero, ...d].map((x, i) =>
      geometry.combine([
        [mul(q[i] ?? scalars.zero, factor), error],
        ...geometry.sandwich(neg(factor), error, x),
      ]),
    ),
  };
}

/** Visits the steps j = 0, 1, ... from the approximant [offset/0], up to the first zero error. */
export function walkStaircase<V, T>(
  geometry: Geometry<V, T>,
  series: VectorSeries<V>,
  offset: number,
  visit: (step: Step<V, T>, j: number) => void,
): StaircaseStatus {
  const errorAt = (q: readonly Wide<T>[], n: number): WideVector<V> =>
    n < series.length
      ? geometry.combine(productTerms(q, series, n), RECURRENCE_ULPS)
      : geometry.zero;
  let before: Step<V, T> = { q: [], d: [], error: series[offset] };
  let current: Step<V, T> = { q: [geometry.scalars.one], d: [], error: series[offset] };
  let j = 0;
  for (; !geometry.isZero(current.error); j++) {
    const name = j === 0 ? 'the leading coefficient' : `the error vector e_${j - 1}`;
    const { q, d } = advance(geometry, before, current, name);
    [before, current] = [current, { q, d, error: errorAt(q, offset + j + 1) }];
    visit(current, j);
  }
  if (offset + j === series.length) return 'exhausted';
  const matches = series.every((_, n) => n < offset + j || geometry.isZero(errorAt(current.q, n)));
  return matches ? 'terminated' : 'breakdown';
}
