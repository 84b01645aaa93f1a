/**
 * Products in the basis of wedge blades, for any symmetric form, without a division. By Wick's
 * theorem (Wick, 1950), x y = Σ_S (x ∂_S) ∧ (e_S ⌋ y) over the sets S of generators, where ∂_S takes
 * S out of x on the right. Each other product is a selection from the terms of this sum.
 */
import { LimitError } from '../core/errors.js';
import type { Ring } from '../fields/field.js';
import {
  SCALAR,
  bladeOf,
  gradeOf,
  indicesOf,
  intersection,
  swapsAreOdd,
  symmetricDifference,
  type Blade,
} from './blade.js';
import type { Covector, Metric } from './metric.js';
import { TermSum, generatorsIn, type Terms } from './terms.js';

/** The most pairs of terms that one product visits. */
const MAX_PAIRS = 2 ** 25;

export type ProductKind = 'geometric' | 'outer' | 'inner' | 'left' | 'right' | 'scalar';

export type Multiplier<T> = (kind: ProductKind, x: Terms<T>, y: Terms<T>) => Terms<T>;

/** Whether a product keeps a term, given which of the two blades were contracted away whole. */
const KEEPS: Record<ProductKind, (left: boolean, right: boolean) => boolean> = {
  geometric: () => true,
  outer: () => true,
  inner: (left, right) => left || right,
  left: (left) => left,
  right: (_, right) => right,
  scalar: (left, right) => left && right,
};

function checkPairs(pairs: number): void {
  if (pairs <= MAX_PAIRS) return;
  throw new LimitError(`the product is past the limit of ${MAX_PAIRS} pairs of terms`);
}

export function isVector<T>({ blades }: Terms<T>): boolean {
  for (let k = 0; k < blades.length; k++) if (gradeOf(blades[k]) !== 1) return false;
  return true;
}

/** v ⌋ y, for the vector v whose products with the generators are given. */
function contract<T>(ring: Ring<T>, covector: Covector<T>, y: Terms<T>): Terms<T> {
  const sum = new TermSum(ring);
  y.blades.forEach((blade, k) => {
    indicesOf(blade).forEach((index, position) => {
      const factor = covector.get(index);
      if (factor === undefined) return;
      const rest = symmetricDifference(blade, bladeOf([index]));
      sum.add(rest, ring.mul(factor, y.values[k]), position % 2 === 1);
    });
  });
  return sum.total();
}

function covectorOf<T>({ ring, rows }: Metric<T>, vector: Terms<T>): Covector<T> {
  const covector = new Map<number, T>();
  vector.blades.forEach((blade, k) => {
    for (const [j, g] of rows[indicesOf(blade)[0] - 1]) {
      covector.set(j, ring.add(covector.get(j) ?? ring.zero, ring.mul(vector.values[k], g)));
    }
  });
  return covector;
}

/** x ∂_i: the terms that hold e_i, with e_i moved to the right end and struck out. */
function strike<T>(ring: Ring<T>, x: Terms<T>, index: number): Terms<T> {
  const generator = bladeOf([index]);
  const sum = new TermSum(ring);
  x.blades.forEach((blade, k) => {
    if (intersection(blade, generator) === SCALAR) return;
    sum.add(symmetricDifference(blade, generator), x.values[k], swapsAreOdd(blade, generator));
  });
  return sum.total();
}

/** Adds the kept terms of x ∧ y. */
function addWedge<T>(
  ring: Ring<T>,
  sum: TermSum<T>,
  kind: ProductKind,
  x: Terms<T>,
  y: Terms<T>,
): void {
  const keeps = KEEPS[kind];
  x.blades.forEach((a, i) => {
    if (!keeps(a === SCALAR, true)) return;
    y.blades.forEach((b, j) => {
      if (!keeps(a === SCALAR, b === SCALAR) || intersection(a, b) !== SCALAR) return;
      sum.add(symmetricDifference(a, b), ring.mul(x.values[i], y.values[j]), swapsAreOdd(a, b));
    });
  });
}

/** Walks the sets S depth first, so that each contraction serves all the sets that extend it. */
function wickProduct<T>(metric: Metric<T>, kind: ProductKind, x: Terms<T>, y: Terms<T>): Terms<T> {
  const { ring, rows } = metric;
  const sum = new TermSum(ring);
  checkPairs(x.blades.length * y.blades.length);
  // Most pairs below overlap, and cost a small part of a multiplication.
  let pairs = 0;
  const visit = (left: Terms<T>, right: Terms<T>, last: number): void => {
    checkPairs((pairs += (left.blades.length * right.blades.length) / 8));
    addWedge(ring, sum, kind, left, right);
    if (kind === 'outer') return;
    for (const index of generatorsIn(left.blades).filter((i) => i > last)) {
      checkPairs((pairs += left.blades.length + 4 * right.blades.length));
      const contracted = contract(ring, rows[index - 1], right);
      if (contracted.blades.length > 0) visit(strike(ring, left, index), contracted, index);
    }
  };
  visit(x, y, 0);
  return sum.total();
}

/** value · Π e_i² over the generators of the blade, in a diagonal metric. */
export function timesSquares<T>({ ring, rows }: Metric<T>, value: T, blade: Blade): T {
  let product = value;
  for (const index of indicesOf(blade)) {
    const square = rows[index - 1].get(index);
    if (square === undefined) return ring.zero;
    if (square !== ring.one) product = ring.mul(product, square);
  }
  return product;
}

/** With orthogonal generators only S = a ∩ b is left of the sum for the blades a and b. */
function diagonalProduct<T>(
  metric: Metric<T>,
  kind: ProductKind,
  x: Terms<T>,
  y: Terms<T>,
): Terms<T> {
  checkPairs(x.blades.length * y.blades.length);
  const { ring } = metric;
  const keeps = KEEPS[kind];
  const sum = new TermSum(ring);
  const squares = new Map<Blade, T>();
  x.blades.forEach((a, i) => {
    y.blades.forEach((b, j) => {
      const shared = intersection(a, b);
      if (!keeps(shared === a, shared === b)) return;
      let square = squares.get(shared);
      if (square === undefined)
        squares.set(shared, (square = timesSquares(metric, ring.one, shared)));
      const left = square === ring.one ? x.values[i] : ring.mul(x.values[i], square);
      sum.add(symmetricDifference(a, b), ring.mul(left, y.values[j]), swapsAreOdd(a, b));
    });
  });
  return sum.total();
}

/** In a diagonal metric a blade has a scalar product with itself alone. */
function diagonalScalarProduct<T>(metric: Metric<T>, x: Terms<T>, y: Terms<T>): Terms<T> {
  const sum = new TermSum(metric.ring);
  const partners = new Map(y.blades.map((blade, j) => [blade, y.values[j]]));
  x.blades.forEach((blade, i) => {
    const partner = partners.get(blade);
    if (partner === undefined) return;
    const value = metric.ring.mul(timesSquares(metric, x.values[i], blade), partner);
    sum.add(SCALAR, value, swapsAreOdd(blade, blade));
  });
  return sum.total();
}

export function product<T>(
  metric: Metric<T>,
  kind: ProductKind,
  x: Terms<T>,
  y: Terms<T>,
): Terms<T> {
  const isContraction = kind === 'left' || (kind === 'inner' && !y.blades.includes(SCALAR));
  if (isContraction && isVector(x)) return contract(metric.ring, covectorOf(metric, x), y);
  if (kind === 'outer' || !metric.isDiagonal) return wickProduct(metric, kind, x, y);
  if (kind === 'scalar') return diagonalScalarProduct(metric, x, y);
  return diagonalProduct(metric, kind, x, y);
}
