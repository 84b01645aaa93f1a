// Prony's method: the roots of a recurrence Σ_i χ_i c_{n+i} = 0 are the reciprocals of the poles.
import { sumOfProducts } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { log2Hypot, log2Norm, scaleNear } from '../../fields/size.js';
import { widening } from '../../fields/widening.js';
import { columnsOver } from '../dense/columns.js';
import { echelon, nullSpace } from '../dense/elimination.js';
import { tabulate, transpose } from '../dense/matrix.js';
import { spaceFor } from '../spaces/space-for.js';
import { trim } from '../../polynomial/polynomial.js';
import type { Plane, Point, Rows } from './sequence.js';

/** A recurrence of this order among the terms from `start` to `end`. */
export interface Window {
  readonly order: number;
  readonly start: number;
  readonly end: number;
}

/** The fewest terms that give more equations than the order, if the terms span `rank` dimensions. */
export function termsNeeded(order: number, rank: number): number {
  return order + Math.ceil((order + 1) / rank);
}

/** One row (c_n, ..., c_{n+order}) for each component and each n, by n. */
function equations(rows: Rows, { order, start, end }: Window): Point[][][] {
  return Array.from({ length: end - start - order + 1 }, (_, k) =>
    transpose(rows.slice(start + k, start + k + order + 1)),
  );
}

/** What is left of a column counts as zero this many bits below the rounding of the data. */
const RANK_GUARD_BITS = 32;

/** Σ_n weight_n² c_{n+i}* c_{n+j} for i ≤ j. Neighbouring entries share their scalar products. */
function gramMatrix<W>(
  wide: Field<W>,
  rows: W[][],
  order: number,
  log2Weights: readonly number[],
): W[][] {
  const space = columnsOver(wide);
  const units = rows.map((row) => scaleNear(wide, log2Norm(wide, row)));
  const packed = rows.map((row, n) => {
    const factor = wide.inv(units[n]);
    return space.pack(row.map((x) => wide.mul(factor, x)));
  });
  const products = tabulate(order + 1, rows.length, (gap, n) =>
    n + gap < rows.length
      ? wide.mul(wide.mul(units[n], units[n + gap]), space.dot(packed[n], packed[n + gap]))
      : wide.zero,
  );
  const weights = log2Weights.map((size) => scaleNear(wide, 2 * Math.round(size)));
  return tabulate(order + 1, order + 1, (i, j) =>
    i <= j ? sumOfProducts(wide, weights, products[j - i].slice(i)) : wide.zero,
  );
}

/** The fit in many digits, by the normal equations in over twice as many. The largest remainder is the next pivot. */
function fitInManyDigits(
  plane: Plane,
  rows: Rows,
  order: number,
  log2Weights: readonly number[],
): { polynomial: Point[]; log2Residual: number } {
  const isReal = rows.every((row) => row.every(({ im }) => plane.real.isZero(im)));
  const log2Floor = -2 * (plane.precision + RANK_GUARD_BITS);
  const { wide, widen, narrow } = widening<unknown>(
    isReal ? plane.real : (plane as Field<unknown>),
    Math.ceil(2 * RANK_GUARD_BITS - log2Floor),
  );
  const { sub, mul, div, conj, log2Abs } = wide;
  const gram = gramMatrix(
    wide,
    rows.map((row) => row.map((z) => widen(isReal ? z.re : z))),
    order,
    log2Weights,
  );
  const sizes = gram.map((row, i) => log2Abs(row[i]));
  const remainder = (i: number): number => log2Abs(gram[i][i]) - sizes[i];
  const steps: { pivot: number; rest: number[]; factors: unknown[] }[] = [];
  for (
    let open = [...sizes.keys()].slice(0, -1);
    (open = open.filter((i) => remainder(i) > log2Floor)).length > 0;
  ) {
    const pivot = open.reduce((best, i) => (remainder(i) > remainder(best) ? i : best));
    open = open.filter((i) => i !== pivot);
    const rest = [...open, order];
    const row = rest.map((j) => (pivot < j ? gram[pivot][j] : conj(gram[j][pivot])));
    const factors = row.map((x) => div(x, gram[pivot][pivot]));
    rest.forEach((i, a) => {
      for (let b = a; b < rest.length; b++)
        gram[i][rest[b]] = sub(gram[i][rest[b]], mul(conj(row[a]), factors[b]));
    });
    steps.push({ pivot, rest, factors });
  }
  const chi = sizes.map((_, i) => (i === order ? wide.one : wide.zero));
  for (const { pivot, rest, factors } of steps.reverse())
    chi[pivot] = wide.neg(
      sumOfProducts(
        wide,
        factors,
        rest.map((j) => chi[j]),
      ),
    );
  const largest = Math.max(...chi.map((x, i) => 2 * log2Abs(x) + sizes[i]));
  const square = log2Abs(gram[order][order]);
  return {
    polynomial: chi.map((x) => plane.from(narrow(x))),
    log2Residual: square === -Infinity ? square : (square - largest) / 2,
  };
}

/** The monic χ by least squares, each n weighing the same, and log2 of its relative residual. */
export function fitRecurrence(
  plane: Plane,
  rows: Rows,
  window: Window,
): { polynomial: Point[]; log2Residual: number } {
  const space = spaceFor(plane);
  const { order } = window;
  const used = rows.slice(window.start, window.end + 1);
  const log2Sizes = used.map((row) => log2Norm(plane, row));
  const log2Weights = log2Sizes
    .slice(order)
    .map((_, k) => -log2Sizes.slice(k, k + order + 1).reduce(log2Hypot));
  if (plane.precision > 53) return fitInManyDigits(plane, used, order, log2Weights);
  const weighted = equations(rows, window).flatMap((block, k) => {
    const weight = scaleNear(plane, log2Weights[k]);
    return block.map((row) => row.map((x) => plane.mul(weight, x)));
  });
  const columns = transpose(weighted).map((column) => space.from(column));
  const sizes = columns.map((column) => space.log2Norm(column));
  const ones = columns.map(() => plane.one);
  const r = columns.map((w, j) => space.orthogonalize(w, columns.slice(0, j), ones.slice(0, j)));

  const polynomial = [...new Array<Point>(order).fill(plane.zero), plane.one];
  for (let i = order - 1; i >= 0; i--) {
    if (plane.isZero(r[i].scale)) continue;
    const row = r.slice(i + 1).map(({ coefficients }) => coefficients[i]);
    const known = sumOfProducts(plane, row, polynomial.slice(i + 1));
    polynomial[i] = plane.neg(plane.div(known, r[i].scale));
  }
  if (plane.isZero(r[order].scale)) return { polynomial, log2Residual: -Infinity };
  const largest = Math.max(...polynomial.map((x, i) => plane.log2Abs(x) + sizes[i]));
  return { polynomial, log2Residual: plane.log2Abs(r[order].scale) - largest };
}

/** The shortest recurrence that all the exact terms obey, if it has an equation to spare. */
export function exactRecurrence(exact: Plane, rows: Rows, maxOrder: number): Point[] | undefined {
  const rank = echelon(exact, rows.slice(0, maxOrder + 1)).pivots.length || 1;
  const system = (order: number): Point[][] =>
    equations(rows, { order, start: 0, end: rows.length - 1 }).flat();
  for (let order = maxOrder; order > 0; order--) {
    if (termsNeeded(order, rank) > rows.length) continue;
    const [first] = nullSpace(exact, system(order));
    if (!first) return undefined;
    // A shorter recurrence has more equations to meet than those that found it.
    const polynomial = trim(exact, first);
    const holds = (row: Point[]): boolean => exact.isZero(sumOfProducts(exact, row, polynomial));
    if (system(polynomial.length - 1).every(holds)) return polynomial;
  }
  return undefined;
}
