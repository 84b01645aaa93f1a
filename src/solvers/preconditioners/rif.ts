// The robust incomplete factorisation (Benzi and Tůma 2003), as in Hayami, Yin and Ito (2010).
import { checkChoice, checkNonNegative } from '../../core/checks.js';
import { NoInverseError } from '../../core/errors.js';
import { absSquared, sum } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { isNegligible } from '../../fields/size.js';
import {
  adjointOf,
  compose,
  matrixOperator,
  type Entries,
  type Operator,
} from '../../linear/operators/operator.js';
import { diagonalMatrix, squaredRowNorms } from '../../linear/operators/sparse-algebra.js';
import { sparseMatrix, type SparseMatrix } from '../../linear/sparse-matrix.js';
import type { Problem } from '../run/problem.js';

export interface Rif {
  readonly kind: 'rif';
  /** τ. With 0 the factorisation is complete. The default is 0.1. */
  readonly dropTolerance?: number;
  /**
   * An entry z of column i of Z is dropped if |z| is below τ (`absolute`), below τ‖a_i‖ (`relative`),
   * or below τ after the columns of A have been given norm 1 (`scaled`, the default).
   */
  readonly drop?: 'absolute' | 'relative' | 'scaled';
}

export const DROP_RULES = ['absolute', 'relative', 'scaled'] as const;

type SparseVector<T> = Map<number, T>;

/** log2 of the least size that is kept in row k of column i of Z. */
type Threshold = (k: number, i: number) => number;

/** C = Z D⁻¹ Zᴴ, near (M Mᴴ)⁻¹, for a unit upper triangular Z. */
export function rif<V, T>(
  problem: Problem<V, T>,
  M: Entries<V, T>,
  { dropTolerance = 0.1, drop = 'scaled' }: Rif,
): Operator<V, T> {
  const { workspace } = problem;
  const { field } = workspace.space;
  const tau = Math.log2(checkNonNegative('dropTolerance', dropTolerance));
  const sizes = squaredRowNorms(field, M.matrix).map((square) => field.log2Abs(square) / 2);
  const thresholds: Record<typeof drop, Threshold> = {
    absolute: () => tau,
    relative: (_, i) => tau + sizes[i] + field.log2Abs(problem.unitOfA),
    scaled: (k, i) => tau + sizes[i] - sizes[k],
  };
  const threshold = thresholds[checkChoice('drop', drop, DROP_RULES)];
  const { columns, inversePivots } = orthogonalizeRows(
    field,
    M.matrix,
    M.adjoint().matrix,
    sizes,
    threshold,
  );
  const Z = matrixOperator(
    workspace,
    sparseMatrix(field, {
      rows: sizes.length,
      columns: sizes.length,
      rowIndex: columns.flatMap((z) => [...z.keys()]),
      columnIndex: columns.flatMap((z, i) => new Array<number>(z.size).fill(i)),
      values: columns.flatMap((z) => [...z.values()]),
    }),
  );
  return compose(
    workspace,
    Z,
    compose(workspace, matrixOperator(workspace, diagonalMatrix(inversePivots)), adjointOf(Z)),
  );
}

/** Gram-Schmidt on the unit vectors in the product (Mᴴx, Mᴴy), with dropping. A zero row of M drops out. */
function orthogonalizeRows<T>(
  field: Field<T>,
  M: SparseMatrix<T>,
  adjoint: SparseMatrix<T>,
  sizes: readonly number[],
  threshold: Threshold,
): { columns: SparseVector<T>[]; inversePivots: T[] } {
  const columns = sizes.map((_, i): SparseVector<T> => new Map([[i, field.one]]));
  const inversePivots = columns.map((z, j) => {
    if (sizes[j] === -Infinity) return field.zero;
    const image = adjointTimes(field, M, z);
    const pivot = sum(
      field,
      Array.from(image.values(), (entry) => absSquared(field, entry)),
    );
    if (isNegligible(field, field.log2Abs(pivot) / 2, sizes[j], 1024)) {
      throw new NoInverseError(
        `the preconditioner rif needs full rank, but row or column ${j} depends on those before it`,
      );
    }
    for (const [i, product] of adjointTimes(field, adjoint, image)) {
      const theta = field.div(field.conj(product), pivot);
      if (i <= j || field.log2Abs(theta) <= threshold(j, i)) continue;
      for (const [k, entry] of z) {
        const updated = field.sub(columns[i].get(k) ?? field.zero, field.mul(theta, entry));
        if (field.log2Abs(updated) < threshold(k, i)) columns[i].delete(k);
        else columns[i].set(k, updated);
      }
    }
    return field.inv(pivot);
  });
  return { columns, inversePivots };
}

/** Mᴴ x for a sparse x. */
function adjointTimes<T>(
  field: Field<T>,
  { rowStart, columnIndex, values }: SparseMatrix<T>,
  x: SparseVector<T>,
): SparseVector<T> {
  const result: SparseVector<T> = new Map();
  for (const [i, factor] of x) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const term = field.mul(field.conj(values[k]), factor);
      result.set(columnIndex[k], field.add(result.get(columnIndex[k]) ?? field.zero, term));
    }
  }
  return result;
}
