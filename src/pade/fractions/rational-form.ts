// Roberts (1998), (3.11) and (3.12): a vector continued fraction as P/Q, in vector operations.
import * as polynomial from '../../polynomial/polynomial.js';
import type { Geometry } from '../vector-series/geometry.js';
import { dotSeries, productTerms, type VectorSeries } from '../vector-series/series.js';
import type { Wide } from '../../fields/wide-scalars.js';
import type { Expansion } from './expansion.js';

/** A vector polynomial over a scalar one, both in ascending powers, with denominator(0) = 1. */
export interface VectorRational<V, T> {
  readonly numerator: V[];
  readonly denominator: T[];
}

export interface WideRational<V, T> {
  readonly numerator: VectorSeries<V>;
  readonly denominator: readonly Wide<T>[];
}

/** P/Q together with the cofactor P·P/Q, so that the inverse of P/Q is P/cofactor. */
interface Tail<V, T> extends WideRational<V, T> {
  readonly cofactor: readonly Wide<T>[];
}

/** p + z^k (P/Q)^-1 = (p C + z^k P)/C, whose cofactor is (p·p) C + 2 z^k p·P + z^2k Q. */
function wrap<V, T>(
  geometry: Geometry<V, T>,
  p: VectorSeries<V>,
  k: number,
  tail: Tail<V, T>,
): Tail<V, T> {
  const { scalars } = geometry;
  const shifted = tail.numerator.length === 0 ? [] : polynomial.shift(scalars, [scalars.one], k);
  const length = Math.max(p.length + tail.cofactor.length, shifted.length + tail.numerator.length);
  const numerator = Array.from({ length: length - 1 }, (_, n) =>
    geometry.combine([
      ...productTerms(tail.cofactor, p, n),
      ...productTerms(shifted, tail.numerator, n),
    ]),
  );
  const dot = (q: VectorSeries<V>): Wide<T>[] => dotSeries(geometry, p, q, p.length + q.length);
  const cofactor = [
    polynomial.mul(scalars, dot(p), tail.cofactor),
    polynomial.shift(scalars, polynomial.mul(scalars, [geometry.two], dot(tail.numerator)), k),
    polynomial.shift(scalars, tail.denominator, 2 * k),
  ].reduce((a, b) => polynomial.add(scalars, a, b));
  return { numerator, denominator: tail.cofactor, cofactor };
}

/** The fraction as P/Q, from its last level upwards. Q is B times its reverse, and is not reduced. */
export function rationalForm<V, T>(
  geometry: Geometry<V, T>,
  { head, levels }: Expansion<V>,
): WideRational<V, T> {
  const { one, mul, inv } = geometry.scalars;
  const parts = [head, ...levels.map((level) => level.denominator)];
  const infinity: Tail<V, T> = { numerator: [], denominator: [], cofactor: [one] };
  const { numerator, denominator } = parts.reduceRight(
    (tail, p, i) => wrap(geometry, p, levels[i]?.power ?? 0, tail),
    infinity,
  );
  const factor = inv(denominator[0]);
  return {
    numerator: numerator.map((p) => geometry.scale(factor, p)),
    denominator: denominator.map((q, i) => (i === 0 ? one : mul(factor, q))),
  };
}

/** For the caller: plain vectors and numbers, without trailing zeros. */
export function narrowRational<V, T>(
  geometry: Geometry<V, T>,
  { numerator, denominator }: WideRational<V, T>,
): VectorRational<V, T> {
  const { scalars } = geometry;
  return {
    numerator: numerator
      .slice(0, numerator.findLastIndex((p) => !geometry.isZero(p)) + 1)
      .map((p, i) => geometry.narrow(p, `coefficient ${i} of the numerator`)),
    denominator: polynomial
      .trim(scalars, denominator)
      .map((q, i) => scalars.narrow(q, `coefficient ${i} of the denominator`)),
  };
}
