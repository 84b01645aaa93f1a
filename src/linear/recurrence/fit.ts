// Prony's method: the roots of a recurrence Σ_i χ_i c_{n+i} = 0 are the reciprocals of the poles.
import { sumOfProducts } from '../../fields/arithmetic.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { widening } from '../../fields/widening.js';
import { columnsOver, type RankRevealingQr } from '../dense/columns.js';
import { PivotedQr } from '../dense/pivoted-qr.js';
import { echelon, nullSpace } from '../dense/elimination.js';
import { transpose } from '../dense/matrix.js';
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

/** The same fit for real many-digit data, on BigInt. Twice the digits stand in for reorthogonalisation. */
function fitInManyDigits(
  plane: Plane,
  equations: Rows,
): { polynomial: Point[]; log2Residual: number } {
  const { wide, widen, narrow } = widening(plane.real);
  const space = columnsOver(wide);
  const columns = transpose(equations).map((column) =>
    space.pack(column.map(({ re }) => widen(re))),
  );
  const sizes = columns.map(space.log2Norm);
  const last = columns.pop();
  const qr: RankRevealingQr<unknown> = new PivotedQr(space, columns, -plane.precision - 32);
  const solution = qr.backSubstitute(qr.coordinates(last), columns.length);
  const polynomial = [...solution.map((x) => plane.from(narrow(wide.neg(x)))), plane.one];
  const largest = Math.max(...polynomial.map((x, i) => plane.log2Abs(x) + sizes[i]));
  const residual = space.log2Norm(last);
  return { polynomial, log2Residual: residual === -Infinity ? residual : residual - largest };
}

/** The monic χ by least squares, each n weighing the same, and log2 of its relative residual. */
export function fitRecurrence(
  plane: Plane,
  rows: Rows,
  window: Window,
): { polynomial: Point[]; log2Residual: number } {
  const space = spaceFor(plane);
  const { order } = window;
  const weighted = equations(rows, window).flatMap((block) => {
    const weight = scaleNear(plane, -log2Norm(plane, block.flat()));
    return block.map((row) => row.map((x) => plane.mul(weight, x)));
  });
  const isReal = weighted.every((row) => row.every(({ im }) => plane.real.isZero(im)));
  if (plane.precision > 53 && isReal) return fitInManyDigits(plane, weighted);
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
