import { checkInteger } from '../../core/checks.js';
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { sumOfProducts } from '../../fields/arithmetic.js';
import type { Scalar } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { isFiniteIn, log2Norm } from '../../fields/size.js';
import { golubKahan, type Triplet } from '../../linear/dense/golub-kahan.js';
import { tabulate, transpose } from '../../linear/dense/matrix.js';
import { svd as jacobiSvd } from '../../linear/dense/svd.js';
import { readOperator, type OperatorInput } from '../../linear/operators/input.js';
import { rowsOfOperator, type Operator } from '../../linear/operators/operator.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { withWorkspace, type Workspace } from '../../linear/spaces/workspace.js';
import { checkSystem } from './check-system.js';

/** A = Σ values_j left_j right_jᴴ, with positive values in descending order and orthonormal vectors. */
export interface SingularSystem<V, T> {
  readonly rows: number;
  readonly columns: number;
  readonly values: readonly T[];
  readonly left: readonly V[];
  readonly right: readonly V[];
}

/** A matrix, or its singular system. The latter saves the decomposition, and serves in exact fields. */
export type DecomposableInput<V, T> =
  OperatorInput<V, T> | SingularSystem<VectorInput<V, T>, Scalar<T>>;

export const SVD_OPTIONS = {
  rankTolerance: option.number('leave out the values up to this share of the largest'),
};
export const LOW_RANK_OPTIONS = { rank: option.count('the rank (default: that of A)') };

const MAX_ENTRIES = 2.5e7;
/** A bound on m·n·min(m, n) in many-digit arithmetic. */
const MAX_MANY_DIGIT_WORK = 2e6;
/** By default a singular value is rounding if it is within 2^6 roundings of ‖A‖_F. */
const LOG2_ROUNDINGS = 6;

/** The systems that were computed here, and so need no check, each with its space. */
const trusted = new WeakMap<object, unknown>();

export function isSingularSystem<V, T>(
  input: DecomposableInput<V, T>,
): input is SingularSystem<VectorInput<V, T>, Scalar<T>> {
  return typeof input === 'object' && input !== null && 'left' in input;
}

/**
 * The singular value decomposition of a matrix of any shape, without the values that are rounding,
 * or at most `rankTolerance` times the largest. A given system is checked.
 * @example svd(float64, [[3, 0], [0, 4]]).values // 4, 3
 */
export function svd<V, T>(
  over: FieldOrSpace<V, T>,
  A: DecomposableInput<V, T>,
  given?: { rankTolerance?: number },
): SingularSystem<V, T> {
  const space = asSpace(over);
  const options = readOptions('svd', SVD_OPTIONS, given);
  if (space.form !== 'hermitian' || space.field.characteristic > 0n)
    throw new InputError('singular values need a real or complex space with the Hermitian form');
  const { log2Abs } = space.field;
  const { rows, columns, values, left, right } = readSystem(space, A);
  const rank = values.filter(
    (value) => log2Abs(value) > log2Abs(values[0]) + Math.log2(options.rankTolerance ?? 0),
  ).length;
  const kept = <E>(list: readonly E[]): readonly E[] => Object.freeze(list.slice(0, rank));
  const system = Object.freeze({
    rows,
    columns,
    values: kept(values),
    left: kept(left),
    right: kept(right),
  });
  trusted.set(system, space);
  return system;
}

/**
 * The nearest matrix A_k of rank k, and its pseudoinverse. Without k they are A and A⁺.
 * @example lowRank(float64, [[3, 0], [0, 1]], { rank: 1 }).matrix // [[3, 0], [0, 0]]
 */
export function lowRank<V, T>(
  over: FieldOrSpace<V, T>,
  A: DecomposableInput<V, T>,
  given?: { rank?: number },
): { matrix: T[][]; pseudoinverse: T[][] } {
  const space = asSpace(over);
  const options = readOptions('lowRank', LOW_RANK_OPTIONS, given);
  const { field } = space;
  const { rows, columns, values, left, right } = svd(space, A);
  const k = checkTerms('rank', options.rank ?? values.length, values.length);
  const entries = (vectors: readonly V[]): T[][] =>
    transpose(vectors.slice(0, k).map(space.toArray));
  const product = (a: T[][], middle: readonly T[], b: T[][], m: number, n: number): T[][] => {
    const scaled = b.map((row) => row.map((entry, j) => field.mul(middle[j], field.conj(entry))));
    return tabulate(m, n, (i, j) => (k === 0 ? field.zero : sumOfProducts(field, a[i], scaled[j])));
  };
  const [U, W] = [entries(left), entries(right)];
  return {
    matrix: product(U, values, W, rows, columns),
    pseudoinverse: product(W, values.map(field.inv), U, columns, rows),
  };
}

/** @deprecated Use `svd`. */
export const singularSystem = svd;
/** @deprecated Use `lowRank`. */
export const lowRankApproximation = lowRank;

function readSystem<V, T>(
  space: VectorSpace<V, T>,
  A: DecomposableInput<V, T>,
): SingularSystem<V, T> {
  if (!isSingularSystem(A))
    return withWorkspace(space, (workspace) =>
      decompose(workspace, readOperator(workspace, A, 'A')),
    );
  if (trusted.get(A) === space) return A as SingularSystem<V, T>;
  return checkSystem(space, A);
}

export function checkTerms(name: string, count: number, rank: number): number {
  if (checkInteger(name, count) <= rank) return count;
  throw new DoesNotExistError(
    `${name} is ${count}, but A has only ${rank} singular values that stand clear of zero`,
  );
}

function decompose<V, T>(workspace: Workspace<V, T>, A: Operator<V, T>): SingularSystem<V, T> {
  const { space } = workspace;
  const { field } = space;
  const { rows, columns } = A;
  if (field.exact) {
    throw new InputError(
      `singular values do not lie in the field ${field.name}: give A as { rows, columns, values, left, right }, or use floats`,
    );
  }
  const isDouble = field.precision === 53;
  if (
    isDouble
      ? rows * columns > MAX_ENTRIES
      : Math.max(rows, columns) * columns ** 2 > MAX_MANY_DIGIT_WORK
  ) {
    throw new LimitError(
      `a matrix of ${rows} by ${columns} is too large to decompose in ${field.name}; use kronecker, or lsqr with a discrepancy`,
    );
  }
  const entries = rowsOfOperator(space, A);
  const conjugates = entries.map((row) => workspace.copyOf(space.from(row.map(field.conj))));
  const log2Size = log2Frobenius(conjugates.map(space.log2Norm));
  const triplets =
    log2Size === -Infinity
      ? []
      : isDouble
        ? golubKahan(workspace, conjugates, log2Size)
        : byJacobi(space, entries);
  if (!triplets.every(({ value }) => isFiniteIn(field, value)))
    throw new LimitError(`the singular values are outside the range of ${field.name}`);
  const kept = triplets
    .filter(({ value }) => field.log2Abs(value) > log2Size + LOG2_ROUNDINGS - field.precision)
    .sort((a, b) => (isDouble ? field.log2Abs(field.div(b.value, a.value)) : 0));
  return {
    rows,
    columns,
    values: kept.map(({ value }) => value),
    left: kept.map(({ left }) => space.clone(left)),
    right: kept.map(({ right }) => space.clone(right)),
  };
}

function log2Frobenius(log2RowNorms: readonly number[]): number {
  const largest = log2RowNorms.reduce((a, b) => Math.max(a, b), -Infinity);
  if (largest === -Infinity) return largest;
  return (
    largest +
    log2Norm(
      float64,
      log2RowNorms.map((size) => 2 ** (size - largest)),
    )
  );
}

function byJacobi<V, T>(space: VectorSpace<V, T>, entries: T[][]): Triplet<V, T>[] {
  const { u, values, v } = jacobiSvd(space.field, entries);
  const [left, right] = [u, v].map((matrix) => transpose(matrix).map(space.from));
  return values.map((value, j) => ({ value, left: left[j], right: right[j] }));
}
