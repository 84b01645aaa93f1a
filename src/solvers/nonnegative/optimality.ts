// Theorem 2.1 and Section 3 of Zheng, Hayami and Yin (2015): when x is optimal, and which ω is best.
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { isFiniteIn } from '../../fields/size.js';
import { readOperator, type OperatorInput } from '../../linear/operators/input.js';
import { readMatrix, type MatrixInput } from '../../linear/operators/matrix-input.js';
import { adjointOf } from '../../linear/operators/operator.js';
import { adjointMatrix, denseRows } from '../../linear/operators/sparse-algebra.js';
import { readVector, type VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import { svd } from '../regularization/singular-system.js';
import { Orthant } from './orthant.js';

/** The least of ‖A x − b‖, or of ½ xᵀB x + cᵀx for a symmetric positive semidefinite B, over x ≥ 0. */
export type NonnegativeProblem<V, T> =
  | { readonly A: OperatorInput<V, T>; readonly b: VectorInput<V, T> }
  | { readonly B: OperatorInput<V, T>; readonly c: VectorInput<V, T> };

export interface NonnegativeOptimality<V> {
  /** The gradient λ = Aᵀ(A x − b), or B x + c. */
  readonly multipliers: V;
  /** ‖min(λ, x)‖, with the minimum taken entry by entry. */
  readonly residual: number;
  /** Whether x ≥ 0, λ ≥ 0 and xᵀλ = 0 hold exactly. In floats, go by `residual`. */
  readonly isOptimal: boolean;
}

/**
 * Checks any x against the optimality conditions. That B is semidefinite is the caller's promise.
 * @example nonnegativeOptimality(rational, { A: [[1], [1]], b: [1, 3] }, [2]).isOptimal // true
 */
export function nonnegativeOptimality<V, T>(
  over: FieldOrSpace<V, T>,
  problem: NonnegativeProblem<V, T>,
  x: VectorInput<V, T>,
): NonnegativeOptimality<V> {
  const space = asSpace(over);
  const orthant = new Orthant(space);
  const { field } = orthant;
  if (typeof problem !== 'object' || problem === null)
    throw new InputError('the problem must be { A, b } or { B, c }');
  return withWorkspace(space, (workspace) => {
    const isQuadratic = 'B' in problem;
    const M = isQuadratic
      ? readOperator(workspace, problem.B, 'B')
      : readOperator(workspace, problem.A, 'A');
    if (isQuadratic && M.rows !== M.columns)
      throw new InputError(`B must be square, got ${M.rows} by ${M.columns}`);
    const point = readVector(space, x, 'x', M.columns);
    const [image, multipliers, minima] = [M.rows, M.columns, M.columns].map((size) =>
      space.zeros(size),
    );
    M.multiply(image, point);
    if (isQuadratic)
      space.combine(
        multipliers,
        [field.one, field.one],
        [image, readVector(space, problem.c, 'c', M.rows)],
      );
    else {
      space.axpy(image, field.neg(field.one), readVector(space, problem.b, 'b', M.rows));
      adjointOf(M, 'the gradient').multiply(multipliers, image);
    }
    if (!(space.log2Norm(multipliers) < Infinity))
      throw new LimitError(`the multipliers are outside the range of ${field.name}`);
    const [lambda, entries] = [orthant.entries(multipliers), orthant.entries(point)];
    orthant.fill(minima, (j) =>
      field.compare(lambda[j], entries[j]) < 0 ? lambda[j] : entries[j],
    );
    return {
      multipliers,
      residual: space.norm(minima),
      isOptimal: space.log2Norm(minima) === -Infinity,
    };
  });
}

export const OPTIMAL_MODULUS_OPTIONS = {
  scaling: option.choice('Ω over omega', ['diagonal', 'identity'], { default: 'diagonal' }),
};

/**
 * The ω = σ_min σ_max that gives the modulus iteration its best bound (κ − 1)/(κ + 1) on the rate.
 * With the `diagonal` scaling, the default, the singular values are those of A with unit columns.
 */
export function optimalModulus<V, T>(
  over: FieldOrSpace<V, T>,
  A: MatrixInput<T>,
  given?: { scaling?: 'identity' | 'diagonal' },
): { omega: T; rate: number } {
  const space = asSpace(over);
  const options = readOptions('optimalModulus', OPTIMAL_MODULUS_OPTIONS, given);
  const { field } = new Orthant(space);
  if (field.exact)
    throw new InputError(`singular values need a floating-point field, got ${field.name}`);
  const columns = denseRows(field, adjointMatrix(field, readMatrix(field, A))).map(space.from);
  if (options.scaling === 'diagonal')
    for (const column of columns) space.orthogonalize(column, [], []);
  const { values } = svd(space, columns.map(space.toArray));
  if (values.length === 0 || values.length < columns.length)
    throw new DoesNotExistError(
      `the bound needs independent columns, but ${columns.length} have rank ${values.length}`,
    );
  const [largest, least] = [values[0], values[values.length - 1]];
  const omega = field.mul(largest, least);
  if (field.isZero(omega) || !isFiniteIn(field, omega))
    throw new LimitError(`ω is outside the range of ${field.name}`);
  return {
    omega,
    rate: field.toNumber(field.div(field.sub(largest, least), field.add(largest, least))),
  };
}
