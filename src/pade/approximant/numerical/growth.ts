/** How the coefficients of a series grow. */
import { largest } from '../../../core/log2.js';

/** The sizes log2 |c_k|; -Infinity for a zero. */
export type Sizes = readonly number[];

/** The growth in bits a term, at the index `centre`, of the least concave bound on the sizes. */
export function growthRate(sizes: Sizes, centre: number): number {
  const slope = (i: number, j: number): number => (sizes[j] - sizes[i]) / (j - i);
  const hull: number[] = [];
  sizes.forEach((size, k) => {
    if (size === -Infinity) return;
    for (
      let n = hull.length;
      n > 1 && slope(hull[n - 2], hull[n - 1]) <= slope(hull[n - 1], k);
      n--
    )
      hull.pop();
    hull.push(k);
  });
  if (hull.length < 2) return 0;
  const end = hull.findIndex((k, i) => i > 0 && (k > centre || i === hull.length - 1));
  return slope(hull[end - 1], hull[end]);
}

/** The whole number of bits by which the largest term exceeds 1 once the growth is taken out. */
export function levelOf(sizes: Sizes, rate: number): number {
  return Math.round(largest(sizes.map((size, k) => size - k * rate)));
}

/** The growth of k! rises by 1.2 bits from the second quarter to the last, and that of √k! by 0.6. */
const ACCELERATION_BITS = 0.4;

/** Whether the growth keeps rising, as in a series whose radius of convergence is zero. */
export function growsFactorially(sizes: Sizes): boolean {
  const last = sizes.length - 1;
  const [a, b, c, d] = [1, 2, 3, 4].map((quarter) => {
    const end = Math.round((quarter * last) / 4);
    return sizes.findLastIndex((size, k) => k <= end && size > -Infinity);
  });
  const slope = (i: number, j: number): number => (sizes[j] - sizes[i]) / (j - i);
  return slope(c, d) - slope(a, b) > ACCELERATION_BITS && slope(b, c) > slope(a, b);
}
