// The value P(z) Q(z)⁻¹, and what tells it from a pole that rounding in Q has made finite.
import { NoInverseError } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import type { Field } from '../../fields/field.js';
import { isNegligible, log2Norm, scaleNear } from '../../fields/size.js';
import { solveMatrix } from '../../linear/dense/elimination.js';
import { transpose, type Matrix } from '../../linear/dense/matrix.js';
import { evaluate } from '../../polynomial/polynomial.js';
import { beside, minus } from '../../linear/blocks/blocks.js';
import { checkRange, scaleRow } from '../../linear/blocks/equations.js';
import { leastSquares } from '../../linear/blocks/least-squares.js';
import type { ToeplitzProblem } from './problem.js';

/** In floats the equations are solved again, this many times, with noise of 2^7 roundings. */
const NOISY_SEEDS = [1, 2];
const LOG2_NOISE_ULPS = 7;
/** A value that this noise moves by a quarter is that of a pole. */
const LOG2_POLE_SHIFT = -2;

/** Noise goes into the right side alone, at the size of the terms of H X, so that the rank stays. */
export function noisySolutions<T>(problem: ToeplitzProblem<T>, x: T[][]): T[][][] {
  const { field } = problem;
  if (field.exact || problem.type.m === 0) return [];
  const matrix = problem.matrix();
  return NOISY_SEEDS.map((seed) => {
    const random = seededRandom(seed);
    const noisy = problem.rightSide().map((row, i) =>
      row.map((entry, j) => {
        const terms = matrix[i].map((h, n) => field.mul(h, x[n][j]));
        const size = log2Norm(field, [entry, ...terms]) + LOG2_NOISE_ULPS - field.precision;
        if (size === -Infinity) return entry;
        return field.add(entry, field.mul(scaleNear(field, size), field.from(random.normal())));
      }),
    );
    return leastSquares(field, matrix, noisy).x;
  });
}

/** Column by column. Near a zero of the approximant, the first term of the series sets the scale. */
export function agree<T>(
  { field, series }: ToeplitzProblem<T>,
  z: T,
  value: Matrix<T>,
  other: Matrix<T>,
): boolean {
  const size = (a: Matrix<T>, j: number): number =>
    log2Norm(
      field,
      a.map((row) => row[j]),
    );
  const shift = minus(field, value, other);
  return value[0].every((_, j) => {
    const n = series.findIndex((coefficient) => size(coefficient, j) > -Infinity);
    const firstTerm = n < 0 ? -Infinity : size(series[n], j) + (n && n * field.log2Abs(z));
    return size(shift, j) <= Math.max(size(value, j), firstTerm) + LOG2_POLE_SHIFT;
  });
}

/** A matrix polynomial at z. An entry that has cancelled down to its rounding is zero. */
function valueAt<T>(field: Field<T>, polynomial: readonly Matrix<T>[], z: T): T[][] {
  return polynomial[0].map((row, a) =>
    row.map((_, b) => {
      const entries = polynomial.map((coefficient) => coefficient[a][b]);
      const value = evaluate(field, entries, z);
      const log2Largest = entries.reduceRight(
        (size, entry) => Math.max(size + field.log2Abs(z), field.log2Abs(entry)),
        -Infinity,
      );
      checkRange(field, [[value]]);
      return isNegligible(field, field.log2Abs(value), log2Largest) ? field.zero : value;
    }),
  );
}

export function quotient<T>(
  field: Field<T>,
  p: readonly Matrix<T>[],
  q: readonly Matrix<T>[],
  z: T,
): T[][] {
  const [top, bottom] = [p, q].map((polynomial) => transpose(valueAt(field, polynomial, z)));
  // Qᵀ Xᵀ = Pᵀ, with each equation scaled to size 1.
  const rows = beside(bottom, top).map((row, i) =>
    scaleRow(field, row, log2Norm(field, bottom[i])),
  );
  const solution = solveMatrix(
    field,
    rows.map((row) => row.slice(0, bottom.length)),
    rows.map((row) => row.slice(bottom.length)),
  );
  if (!solution) throw new NoInverseError(`the denominator is singular at z = ${field.format(z)}`);
  checkRange(field, solution);
  return transpose(solution);
}
