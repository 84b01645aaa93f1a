// The operator X ↦ A₁ X A₂ᵀ. Its matrix, the Kronecker product, is never formed.
import { at } from '../../core/checks.js';
import type { Field, Scalar } from '../../fields/field.js';
import type { LinearOperator } from '../../linear/operators/input.js';
import { readMatrix, type MatrixInput } from '../../linear/operators/matrix-input.js';
import { once } from '../../linear/operators/operator.js';
import { storeEntries } from '../../linear/operators/row-kernels.js';
import { adjointMatrix } from '../../linear/operators/sparse-algebra.js';
import { float64Space } from '../../linear/spaces/float64-space.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { checkShape, newValues, type SparseMatrix } from '../../linear/sparse-matrix.js';
import { isSingularSystem, lowRank, svd, type SingularSystem } from './singular-system.js';

type FactorInput<V, T> = MatrixInput<T> | SingularSystem<VectorInput<V, T>, Scalar<T>>;

export type Pair<E> = readonly [first: E, second: E];

/** An operator that every solver takes, and whose structure the regularisation methods use. */
export interface KroneckerOperator<V, T> extends LinearOperator<V, T> {
  readonly factors: Pair<SparseMatrix<T>>;
  /** Those of the factors, computed once. */
  readonly singularSystems: () => Pair<SingularSystem<V, T>>;
}

/**
 * X ↦ A₁ X A₂ᵀ, where X and its image are vectors that hold a matrix row after row.
 * @example rreTsvd(float64, kronecker(float64, A1, A2), B.flat()).x
 */
export function kronecker<V, T>(
  over: FieldOrSpace<V, T>,
  A1: FactorInput<V, T>,
  A2: FactorInput<V, T>,
): KroneckerOperator<V, T> {
  const space = asSpace(over);
  const { field } = space;
  const read = (A: FactorInput<V, T>): SparseMatrix<T> =>
    readMatrix(field, isSingularSystem(A) ? lowRank(space, A).matrix : A);
  const factors = [at('A1', () => read(A1)), at('A2', () => read(A2))] as const;
  const adjoints = once(
    () => [adjointMatrix(field, factors[0]), adjointMatrix(field, factors[1])] as const,
  );
  const shape = {
    rows: factors[0].rows * factors[1].rows,
    columns: factors[0].columns * factors[1].columns,
  };
  checkShape(shape);
  return {
    ...shape,
    factors,
    apply: (x, target) => sandwich(space, target, factors, x),
    applyAdjoint: (y, target) => sandwich(space, target, adjoints(), y),
    singularSystems: once(() => {
      const first = svd(space, isSingularSystem(A1) ? A1 : factors[0]);
      return [first, A2 === A1 ? first : svd(space, isSingularSystem(A2) ? A2 : factors[1])];
    }),
  };
}

export function isKronecker<V, T>(input: unknown): input is KroneckerOperator<V, T> {
  return typeof input === 'object' && input !== null && 'singularSystems' in input;
}

/** target ← P X Qᵀ */
export function sandwich<V, T>(
  space: VectorSpace<V, T>,
  target: V,
  [P, Q]: Pair<SparseMatrix<T>>,
  x: V,
): void {
  const isPacked = (space as unknown) === float64Space;
  const entries = isPacked ? (x as ArrayLike<T>) : space.toArray(x);
  // Q Xᵀ, and then P (Q Xᵀ)ᵀ.
  const result = timesTransposed(
    space.field,
    P,
    timesTransposed(space.field, Q, entries, P.columns),
    Q.rows,
  );
  if (isPacked) space.copy(target, result as V);
  else storeEntries(space, target, Array.from(result));
}

/** M Xᵀ, where X has `count` rows. Both X and the result are stored row after row. */
function timesTransposed<T>(
  field: Field<T>,
  M: SparseMatrix<T>,
  x: ArrayLike<T>,
  count: number,
): ArrayLike<T> {
  const { add, mul, zero } = field;
  const { rows, columns, rowStart, columnIndex, values } = M;
  const result = newValues(field, rows * count);
  for (let line = 0; line < count; line++) {
    for (let i = 0; i < rows; i++) {
      let total = zero;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
        total = add(total, mul(values[k], x[line * columns + columnIndex[k]]));
      result[i * count + line] = total;
    }
  }
  return result;
}
