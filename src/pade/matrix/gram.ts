// The Gram matrix S = H* H of a block Toeplitz H, and its inverse by a recursion of the Levinson
// kind (Xu and Zhuang, 1991, section 3; Friedlander, Morf, Kailath and Ljung, 1979).
import { LimitError, NoInverseError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { solveMatrix } from '../../linear/dense/elimination.js';
import { adjoint, identity, multiply, type Matrix } from '../../linear/dense/matrix.js';
import {
  beside,
  blockMatrix,
  minus,
  negated,
  padded,
  plus,
  zeros,
} from '../../linear/blocks/blocks.js';
import type { ToeplitzProblem } from './problem.js';

export function illConditioned(): LimitError {
  return new LimitError(
    'the Gram matrix is singular or too ill-conditioned to invert; matrixPade does without it',
  );
}

/** The inverse of a pivot block, which is singular exactly if S is. */
export function invertPivot<T>(field: Field<T>, a: Matrix<T>): T[][] {
  const inverse = solveMatrix(field, a, identity(field, a.length));
  if (inverse) return inverse;
  if (!field.exact) throw illConditioned();
  throw new NoInverseError('the Gram matrix is singular; matrixPade works at any rank');
}

/** d_i = [t*_{l−i}, t*_{l+k−i}], for which S_ij − S_{i−1,j−1} = d_i J d_j* with J = diag(I, −I). */
function generator<T>(problem: ToeplitzProblem<T>, i: number): T[][] {
  const { l, k } = problem.type;
  return adjoint(problem.field, [...problem.block(l - i), ...problem.block(l + k - i)]);
}

/** J A */
export function signed<T>(field: Field<T>, a: Matrix<T>): Matrix<T> {
  return [...a.slice(0, a.length / 2), ...negated(field, a.slice(a.length / 2))];
}

/** The blocks of S: the first row by its sums, and the rest along the diagonals. */
export function gramBlocks<T>(problem: ToeplitzProblem<T>): T[][][][] {
  const { field } = problem;
  const { l, m, k } = problem.type;
  const column = (j: number): T[][] => blockMatrix(k, 1, (a) => problem.block(l + a - j));
  const first = adjoint(field, column(0));
  const s = [Array.from({ length: m }, (_, j) => multiply(field, first, column(j)))];
  for (let i = 1; i < m; i++) {
    const d = generator(problem, i);
    const displacement = (j: number): T[][] =>
      multiply(field, d, signed(field, adjoint(field, generator(problem, j))));
    s.push(
      s[0].map((_, j) =>
        j < i ? adjoint(field, s[j][i]) : plus(field, s[i - 1][j - 1], displacement(j)),
      ),
    );
  }
  return s;
}

/** The recursion after n steps: S b = (0, ..., 0, N) and S X = ([I, 0]; [0, d_1]; ...), for n + 1 blocks. */
export interface Levinson<T> {
  readonly b: Matrix<T>;
  readonly pivot: Matrix<T>;
  readonly x: Matrix<T>;
  readonly inverse: T[][];
}

export function levinsonStart<T>(problem: ToeplitzProblem<T>, corner: Matrix<T>): Levinson<T> {
  const { field, rows, columns } = problem;
  const inverse = invertPivot(field, corner);
  const x = beside(inverse, zeros(field, columns, 2 * rows));
  return { b: identity(field, columns), pivot: corner, x, inverse };
}

/** From the leading n blocks of S to n + 1. */
export function levinsonStep<T>(
  problem: ToeplitzProblem<T>,
  s: readonly (readonly Matrix<T>[])[],
  before: Levinson<T>,
): Levinson<T> {
  const { field, rows, columns } = problem;
  const times = (a: Matrix<T>, b: Matrix<T>): T[][] => multiply(field, a, b);
  const n = before.b.length / columns;
  const generators = blockMatrix(n, 1, (i) => generator(problem, i + 1));
  const gamma = [
    ...times(beside(...s[0].slice(1, n + 1)), before.b),
    ...signed(field, times(adjoint(field, generators), before.b)),
  ];
  const blank = zeros(field, columns, columns);
  const wanted = beside(blank, generator(problem, n));
  const r = minus(field, wanted, times(beside(...s[n].slice(0, n)), before.x));
  const x = [...before.x, ...zeros(field, columns, columns + 2 * rows)];
  const b = minus(field, [...blank, ...before.b], times(x, gamma));
  const pivot = plus(field, before.pivot, times(r, gamma));
  const scaled = times(b, invertPivot(field, pivot));
  return {
    b,
    pivot,
    x: plus(field, x, times(scaled, r)),
    inverse: plus(field, padded(field, before.inverse, b.length), times(scaled, adjoint(field, b))),
  };
}
