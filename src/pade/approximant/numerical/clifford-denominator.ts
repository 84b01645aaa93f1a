/**
 * Q = B B~ from the antisymmetric system, at its numerical rank. The system is quadratic in the
 * data, and its Pfaffians are sums of squares. So what noise of size δ lifts from zero has size δ²:
 * that is why the work is done at twice the precision. Under the bilinear inverse it has size δ.
 */
import { sumOfProducts } from '../../../fields/arithmetic.js';
import { asComplexField } from '../../../fields/complex.js';
import { log2Norm } from '../../../fields/size.js';
import { multiplyVector, type Matrix } from '../../../linear/dense/matrix.js';
import { skewSystem, type ScalarProduct } from '../systems.js';
import { columnsOver } from '../../../linear/dense/columns.js';
import { nullVector, type NullVector } from '../../../linear/dense/null-vector.js';
import {
  amplifiedNoise,
  nearMissLimit,
  largestPassing,
  orderWithin,
  termSize,
  type Fit,
  type Problem,
} from './problem.js';

function squaredIfReal<T>({ field }: Problem<T>, size: number): number {
  return asComplexField(field) ? size : 2 * size;
}

interface System<T> {
  readonly matrix: Matrix<T>;
  readonly solution: NullVector<T>;
}

/** The system k places up the diagonal, without its first `skipped` columns. */
function systemAt<T>({ field, c, l, m }: Problem<T>, k: number, skipped = 0): System<T> {
  const { pack, dot } = columnsOver(field);
  const packed = new Map(c.map((row) => [row, pack([...row])]));
  // The product of columns would conjugate complex vectors.
  const product: ScalarProduct<T> | undefined = asComplexField(field)
    ? undefined
    : (x, y) => dot(packed.get(x), packed.get(y));
  const matrix = skewSystem(field, c, l - k, m - k, product).map((row) => row.slice(skipped));
  return { matrix, solution: nullVector(field, matrix, matrix[0].length) };
}

function rankOf<T>(problem: Problem<T>, { solution }: System<T>): number {
  const floor = 2 * problem.norm + squaredIfReal(problem, amplifiedNoise(problem));
  return solution.log2Pivots.filter((pivot) => pivot > floor).length;
}

/** The approximant k places up the diagonal; undefined if its Q(0) is lost in the noise. */
function fitAt<T>(
  problem: Problem<T>,
  k: number,
  { matrix, solution } = systemAt(problem, k),
): Fit<T> | undefined {
  const { field, c } = problem;
  const [l, m] = [problem.l - k, problem.m - k];
  const q = [...solution.vector];
  const noise = amplifiedNoise(problem);
  const size = (j: number): number => field.log2Abs(q[j]) - log2Norm(field, q);
  const isLost = (j: number): boolean => size(j) <= squaredIfReal(problem, noise);
  if (Math.min(l, m) > 0 && isLost(0)) return undefined;
  while (q.length > 1 && isLost(q.length - 1)) q.length -= asComplexField(field) ? 1 : 2;
  let top = l + m;
  const usedNorm = log2Norm(field, c.slice(0, top + 1).flat());
  while (top > 0 && termSize(problem, q, top) <= usedNorm + noise) top--;
  const order = orderWithin(problem, { q, top: l + m }, nearMissLimit(problem));
  const degree = q.length >> 1;
  return { q, top, order, system: matrix, type: { l: Math.min(l, top - degree), m: degree } };
}

/** Moves up the diagonal until the solution is unique and Q(0) is not zero. */
function firstRegularFit<T>(problem: Problem<T>): { k: number; fit: Fit<T> } {
  const { l, m } = problem;
  for (let k = 0; ;) {
    const system = systemAt(problem, k);
    const defect = Math.min(l - k, m - k - Math.ceil(rankOf(problem, system) / 2));
    const fit = defect > 0 ? undefined : fitAt(problem, k, system);
    if (fit) return { k, fit };
    k += Math.max(defect, 1);
  }
}

/**
 * Whether the table has the square blocks on which the moves up the diagonal rely: that is, whether
 * z^s Q, for s twice the shortfall in order, is a solution, and no solution has Q(0) ≠ 0.
 * Only isotropic vectors can prevent it.
 */
function hasSquareBlock<T>(problem: Problem<T>, k: number, { q, top, order }: Fit<T>): boolean {
  const { field, c, l, m, norm, tolerance } = problem;
  const isIsotropic =
    field.log2Abs(sumOfProducts(field, c[0], c[0])) <= 2 * log2Norm(field, c[0]) + tolerance;
  if (k === l && k < m && isIsotropic) return false;
  if (order === c.length) return true;
  const shift = 2 * (c.length - order);
  if (shift + top > l + m || shift + q.length > 2 * m + 1) return false;
  const solution = Array.from({ length: 2 * m + 1 }, (_, j) => q[j - shift] ?? field.zero);
  const misfit =
    log2Norm(field, multiplyVector(field, skewSystem(field, c, l, m), solution)) -
    log2Norm(field, q);
  const rank = (skipped: number): number => rankOf(problem, systemAt(problem, 0, skipped));
  return misfit <= norm + nearMissLimit(problem) && rank(1) < rank(0);
}

/**
 * Below the diagonal B can end in terms of size δ, which give Q spurious poles far out. If it ends
 * so, m is lowered as far as the fraction still fits all the data.
 */
function withoutFarPoles<T>(problem: Problem<T>, k: number, fit: Fit<T>): Fit<T> {
  const { field, c, norm } = problem;
  const [l, m] = [problem.l - k, problem.m - k];
  const noise = amplifiedNoise(problem);
  const ending = field.log2Abs(fit.q[fit.q.length - 1]) - log2Norm(field, fit.q);
  if (fit.order < c.length || ending > noise / 2) return fit;
  const fits = [fit];
  const isEnough = (j: number): boolean => {
    const lower = fitAt({ ...problem, l, m: m - j }, 0);
    if (!lower || orderWithin(problem, lower, norm + noise) < c.length) return false;
    fits[j] = lower;
    return true;
  };
  return fits[largestPassing(m, isEnough)];
}

/** Undefined if isotropic vectors leave it open. */
export function cliffordDenominator<T>(problem: Problem<T>): Fit<T> | undefined {
  const { field } = problem;
  const { k, fit } = firstRegularFit(problem);
  if (asComplexField(field) && !hasSquareBlock(problem, k, fit)) return undefined;
  return withoutFarPoles(problem, k, fit);
}
