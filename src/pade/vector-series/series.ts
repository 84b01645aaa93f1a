// Roberts (1998), equations (5.1) and (5.12) to (5.14).
import { sum } from '../../fields/arithmetic.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { Polynomial } from '../../polynomial/polynomial.js';
import { readSeries, type Geometry, type Term, type WideVector } from './geometry.js';
import type { Wide } from '../../fields/wide-scalars.js';

/** Within this many roundings a term of a recurrence is zero: it inherits the errors of earlier ones. */
export const RECURRENCE_ULPS = 1024;

export type VectorSeries<V> = readonly WideVector<V>[];

/** The terms whose sum is the coefficient of z^n in q(z) f(z). */
export function productTerms<V, T>(
  q: Polynomial<Wide<T>>,
  f: VectorSeries<V>,
  n: number,
): Term<V, T>[] {
  return q.flatMap((a, i): Term<V, T>[] => (f[n - i] ? [[a, f[n - i]]] : []));
}

/** The coefficients of z^0 to z^(terms - 1) in q(z) f(z). */
export function scalarTimesSeries<V, T>(
  geometry: Geometry<V, T>,
  q: Polynomial<Wide<T>>,
  f: VectorSeries<V>,
  terms: number,
): WideVector<V>[] {
  return Array.from({ length: terms }, (_, n) => geometry.combine(productTerms(q, f, n)));
}

/** The coefficients of z^0 to z^(terms - 1) in f(z)·g(z). */
export function dotSeries<V, T>(
  geometry: Geometry<V, T>,
  f: VectorSeries<V>,
  g: VectorSeries<V>,
  terms: number,
): Wide<T>[] {
  return Array.from({ length: terms }, (_, n) =>
    sum(
      geometry.scalars,
      f.flatMap((x, i) => (g[n - i] ? [geometry.dot(x, g[n - i])] : [])),
    ),
  );
}

/** f/(f·f), to as many terms as f. `name` is that of the constant term, for the error. */
export function reciprocal<V, T>(
  geometry: Geometry<V, T>,
  f: VectorSeries<V>,
  name: string,
): WideVector<V>[] {
  const { mul, neg } = geometry.scalars;
  const factor = geometry.inverseSquare(f[0], name);
  // s g = t, where s = f·f and t = f. On a line s = f_0·f and t = f_0 do as well, and round less.
  const t = geometry.isLine ? f.slice(0, 1) : f;
  const weights = dotSeries(geometry, t, f, f.length).map((s) => neg(mul(s, factor)));
  const g: WideVector<V>[] = [];
  for (const n of f.keys())
    g.push(
      geometry.combine(
        [[factor, t[n] ?? geometry.zero], ...productTerms(weights, g, n)],
        RECURRENCE_ULPS,
      ),
    );
  return g;
}

/**
 * The series of 1/f under the inverse of the space, to as many terms as are given of f.
 * @example reciprocalSeries(rational, [[1, 0], [1, 1], [0, 2]])
 */
export function reciprocalSeries<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
): V[] {
  const { geometry, series } = readSeries(over, coefficients);
  return reciprocal(geometry, series, 'coefficient 0').map((d, n) =>
    geometry.narrow(geometry.conjugate(d), `coefficient ${n} of the reciprocal`),
  );
}
