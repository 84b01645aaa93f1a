/**
 * The cross rule E = S + C (W^-1 - N^-1) C on rational vectors. Roberts (1998), (4.16).
 *
 * In a normal table the denominator d of an entry x/d is a Pfaffian that divides x·x, and the
 * quotient is the denominator of a later entry. So all the gcds here but the last are mere divisions.
 * Nothing relies on that: where it fails they only take longer.
 */
import { abs, gcd } from '../../fields/integers.js';
import {
  addVectors,
  integerDot,
  lowestVector,
  type IntegerProduct,
  type IntegerVector,
} from './integer-vector.js';

/** x/(x·x), not always in lowest terms. Undefined if x·x = 0. */
export function invertVector(
  { numerators, denominator }: IntegerVector,
  product: IntegerProduct = integerDot,
): IntegerVector | undefined {
  const square = product(numerators, numerators);
  if (square === 0n) return undefined;
  const common = gcd(square, denominator);
  const factor = (square < 0n ? -denominator : denominator) / common;
  return {
    numerators: factor === 1n ? numerators : numerators.map((n) => n * factor),
    denominator: abs(square) / common,
  };
}

/** known + C (x - y) C, in lowest terms. An x or y that is missing is zero. */
export function crossStep(
  known: IntegerVector,
  { numerators: c, denominator }: IntegerVector,
  x: IntegerVector | undefined,
  y: IntegerVector | undefined,
  product: IntegerProduct = integerDot,
): IntegerVector {
  const [xBottom, yBottom] = [x?.denominator ?? 1n, y?.denominator ?? 1n];
  const w = c.map(
    (_, i) => (x?.numerators[i] ?? 0n) * yBottom - (y?.numerators[i] ?? 0n) * xBottom,
  );
  // c w c = 2 (c·w) c - (c·c) w
  const [mixed, square] = [2n * product(c, w), product(c, c)];
  const common = gcd(gcd(denominator, square), mixed);
  const [a, b] = [mixed / common, square / common];
  const mirrored = {
    numerators: c.map((entry, i) => a * entry - b * w[i]),
    denominator: (denominator / common) * denominator * xBottom * yBottom,
  };
  return lowestVector(addVectors(known, mirrored, 1n));
}

/**
 * The designant of the Hankel matrix (c_{i+j}), i, j = 0..m, of 2m + 1 vectors. Undefined if a
 * divisor on the way has the square 0; the designant may exist all the same. Any multiple of the
 * scalar product gives the same result, so a rational Gram matrix may be cleared of denominators.
 */
export function hankelDesignant(
  c: readonly IntegerVector[],
  product: IntegerProduct = integerDot,
): IntegerVector | undefined {
  let [column, west] = [c, [] as (IntegerVector | undefined)[]];
  while (column.length > 1) {
    const entries = column;
    const inverses = entries.slice(0, -2).map((entry) => invertVector(entry, product));
    if (inverses.includes(undefined)) return undefined;
    column = inverses.map((north, j) =>
      crossStep(entries[j + 2], entries[j + 1], west[j + 2], north, product),
    );
    // The next column needs one more of these, unless it is the last.
    const more =
      column.length > 1 ? entries.slice(-2, -1).map((x) => invertVector(x, product)) : [];
    west = [...inverses, ...more];
    if (west.includes(undefined)) return undefined;
  }
  return column[0];
}
