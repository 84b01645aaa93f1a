// The weights of Shanks' transformation: a_0, ..., a_k with Σ a_i = 1 and Σ a_i c_{n+i+j} = 0 for j < k.
import { sumOfProducts } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { isNegligible, log2Norm } from '../../fields/size.js';
import { echelon, type Echelon } from '../../linear/dense/elimination.js';
import { tabulate } from '../../linear/dense/matrix.js';

/** Beside a nearly singular block the parents are huge, and their mixture loses this many bits or more. */
const LOG2_CANCELLATION = 10;

/** Pivots that fall by this many bits at once to the noise show a singular block; a slow fall is convergence. */
const LOG2_SUDDEN = 24;
/** Elimination adds up the noise of several moments. */
const LOG2_GROWTH = 6;

/** One solution, and the directions in which it is not unique; or none, for an infinite entry. */
export type ShanksWeights<T> = { readonly weights: T[]; readonly freedom: T[][] } | undefined;

/**
 * The weights of order k for the moments c_n, ..., c_{n+2k-1}, from those of order k - 1 that start
 * at n (`earlier`) and at n + 1 (`later`). Where that step divides by zero or cancels, or a parent is not
 * unique, the equations are solved directly: this is what steps over a singular block. Rounding in the
 * terms may have moved each moment by 2^log2Noise.
 */
export function nextWeights<T>(
  field: Field<T>,
  moments: readonly T[],
  earlier: ShanksWeights<T>,
  later: ShanksWeights<T>,
  log2Noise: number,
): ShanksWeights<T> {
  const order = moments.length / 2;
  const solve = (): ShanksWeights<T> =>
    weightsOf(field, singularForm(field, moments, log2Noise) ?? roundedForm(field, moments));
  if (earlier?.freedom.length !== 0 || later?.freedom.length !== 0) return solve();
  // Both parents meet all the conditions but the last, and a mixture of them meets that too.
  const early = sumOfProducts(field, earlier.weights, moments.slice(order - 1));
  const late = sumOfProducts(field, later.weights, moments.slice(order));
  const gap = field.sub(late, early);
  const products = later.weights.map((weight, i) => field.mul(weight, moments[order + i]));
  if (isNegligible(field, field.log2Abs(gap), log2Norm(field, [early, ...products])))
    return solve();
  const log2Reach = log2Norm(field, [...earlier.weights, ...later.weights]) + LOG2_GROWTH;
  const singular =
    field.log2Abs(gap) <= log2Noise + log2Reach && singularForm(field, moments, log2Noise);
  if (singular) return weightsOf(field, singular);
  const [first, second] = [field.div(late, gap), field.neg(field.div(early, gap))];
  const weights = [...earlier.weights, field.zero].map((weight, i) =>
    field.add(field.mul(first, weight), field.mul(second, later.weights[i - 1] ?? field.zero)),
  );
  const log2Parts = field.log2Abs(first) + log2Norm(field, earlier.weights);
  const cancels = !field.exact && log2Parts > log2Norm(field, weights) + LOG2_CANCELLATION;
  return cancels ? solve() : { weights, freedom: [] };
}

/** Σ y_i Δc_{n+i+j} = −c_{n+j} for the tail sums y_i = a_{i+1} + ... + a_k, in reduced form. */
function reduced<T>(
  field: Field<T>,
  c: readonly T[],
  countsAsZero: (pivot: T, column: number) => boolean,
): Echelon<T> {
  const order = c.length / 2;
  const equations = tabulate(order, order + 1, (j, i) =>
    i < order ? field.sub(c[i + j + 1], c[i + j]) : field.neg(c[j]),
  );
  return echelon(field, equations, order + 1, countsAsZero);
}

function roundedForm<T>(field: Field<T>, moments: readonly T[]): Echelon<T> {
  const order = moments.length / 2;
  return reduced(field, moments, (pivot, i) => {
    const column = i < order ? moments.slice(i, i + order + 1) : moments;
    const log2Size = field.exact ? 0 : log2Norm(field, column);
    return isNegligible(field, field.log2Abs(pivot), log2Size, 2 * order);
  });
}

/** The reduced form, if each pivot is either lost in the noise or far above it, and one is lost. */
function singularForm<T>(
  field: Field<T>,
  moments: readonly T[],
  log2Noise: number,
): Echelon<T> | undefined {
  if (field.exact) return undefined;
  const heights: number[] = [];
  const form = reduced(field, moments, (pivot) => {
    const height = field.log2Abs(pivot) - log2Noise;
    heights.push(height);
    return !(height > LOG2_GROWTH);
  });
  const isLost = (height: number): boolean => !(height > LOG2_GROWTH);
  const isSudden = heights.every((height) => isLost(height) || height > LOG2_SUDDEN);
  return isSudden && heights.some(isLost) ? form : undefined;
}

function weightsOf<T>(field: Field<T>, { rows, pivots }: Echelon<T>): ShanksWeights<T> {
  const order = rows.length;
  if (pivots.includes(order)) return undefined;
  /** The weights that sum to `total`, from a column of the reduced form. */
  const along = (column: number, total: T): T[] => {
    const y = new Array<T>(order + 1).fill(field.zero);
    if (column < order) y[column] = field.neg(field.one);
    pivots.forEach((pivot, k) => {
      if (pivot < column) y[pivot] = rows[k][column];
    });
    return y.map((tail, i) => field.sub(i === 0 ? total : y[i - 1], tail));
  };
  const free = rows.map((_, i) => i).filter((i) => !pivots.includes(i));
  return { weights: along(order, field.one), freedom: free.map((i) => along(i, field.zero)) };
}
