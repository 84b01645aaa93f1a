/**
 * The denominator of least degree that fits every component to within the noise. As in Gonnet,
 * Güttel and Trefethen (2013), the type moves up its diagonal while the Toeplitz matrix has a
 * negligible singular value. Here the matrix keeps all its equations on the way, so that the
 * smaller fraction is fitted to, and answers for, all the data.
 */
import { largest } from '../../../core/log2.js';
import { nullVector, type NullVector } from '../../../linear/dense/null-vector.js';
import { shifted } from '../../../polynomial/rescale.js';
import {
  nearMissLimit,
  reproducesSeries,
  largestPassing,
  type Fit,
  type Problem,
} from './problem.js';

const MAX_WEIGHT_BITS = 900;
/** The most roots that one trade looks for. */
const MAX_TRADE = 6;

type Degrees = readonly [top: number, degree: number];

/**
 * The best q of the given degree with (f q)_k = 0 for top < k < order. An equation in terms with
 * small errors is weighted up to match.
 */
export function bestFit<T>(
  { field, c, envelope }: Pick<Problem<T>, 'field' | 'c' | 'envelope'>,
  top: number,
  degree: number,
  order = c.length,
): NullVector<T> {
  const matrix: T[][] = [];
  for (let k = top + 1; k < order; k++) {
    const size = envelope ? largest(envelope.slice(Math.max(0, k - degree), k + 1)) : 0;
    const exponent = Math.min(-Math.round(size), MAX_WEIGHT_BITS);
    for (let a = 0; a < c[0].length; a++) {
      const row = Array.from({ length: degree + 1 }, (_, j) => (j > k ? field.zero : c[k - j][a]));
      matrix.push(shifted(field, row, exponent));
    }
  }
  return nullVector(field, matrix, degree + 1);
}

/** The least degrees that still fit: first that of Q, then that of P. */
function trimmed([top, degree]: Degrees, fits: (...degrees: Degrees) => boolean): Degrees {
  const least = degree - largestPassing(degree, (k) => fits(top, degree - k));
  return [top - largestPassing(top, (k) => fits(top - k, least)), least];
}

/**
 * Off the diagonal a long P can stand in for a distant pole, and a long Q for a distant zero, by a
 * ring of spurious roots. So the shorter side gains roots whenever that saves a coefficient.
 */
function withoutRootRing(
  { l, m }: Pick<Problem<unknown>, 'l' | 'm'>,
  [top, degree]: Degrees,
  fits: (...degrees: Degrees) => boolean,
): Degrees {
  for (let k = 1; k <= MAX_TRADE && l !== m; k++) {
    const other: Degrees = l > m ? [top - k - 1, degree + k] : [top + k, degree - k - 1];
    if (Math.min(...other) < 0 || other[0] > l || other[1] > m) break;
    if (fits(...other)) return withoutRootRing({ l, m }, trimmed(other, fits), fits);
  }
  return [top, degree];
}

/** Undefined if the components have no denominator of degree m in common. */
export function scalarDenominator<T>(problem: Problem<T>): Fit<T> | undefined {
  const { c, l, m, norm, tolerance } = problem;
  const known = new Map<string, NullVector<T>>();
  const solve = (top: number, degree: number, order = c.length): NullVector<T> => {
    const key = `${top} ${degree} ${order}`;
    if (!known.has(key)) known.set(key, bestFit(problem, top, degree, order));
    return known.get(key)!;
  };
  const fits = (top: number, degree: number, order?: number): boolean =>
    solve(top, degree, order).misfit <= norm + tolerance;
  // More equations can only raise the misfit, so just enough of them are tried first.
  const enough = Math.min(l + 1 + Math.ceil((m + 2) / c[0].length), c.length);
  if (c[0].length > 1 && !(fits(l, m, enough) && fits(l, m))) return undefined;
  const defect = largestPassing(Math.min(l, m), (k) => fits(l - k, m - k));
  let [top, degree] = [l - defect, m - defect];
  // A factor z^shift of the solution cancels, and takes as much from the order.
  const shift = largestPassing(Math.min(top, degree), (k) =>
    fits(top - k, degree - k, c.length - k),
  );
  [top, degree] = [top - shift, degree - shift];
  let order = c.length - shift;
  [top, degree] = trimmed([top, degree], (...degrees) => fits(...degrees, order));
  if (shift === 0) {
    const [newTop, newDegree] = withoutRootRing(problem, [top, degree], fits);
    const q = newDegree !== degree && solve(newTop, newDegree).vector;
    if (q && reproducesSeries(problem, { q, top: newTop })) [top, degree] = [newTop, newDegree];
  }
  // A near miss is too doubtful to deny that the approximant exists.
  if (shift > 0 && solve(top, degree).misfit <= nearMissLimit(problem)) order = c.length;
  return {
    q: solve(top, degree, order).vector,
    top,
    order,
    type: { l: top, m: degree },
  };
}
