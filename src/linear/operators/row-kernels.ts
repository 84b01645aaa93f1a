import type { Fraction } from 'fraction.js';
import { interleavedProduct, type RowKernels } from '../../kernels/sparse-plain.js';
import { realRows } from '../../kernels/sparse.js';
import type { Complex } from '../../fields/complex.js';
import { fusedSumOf } from '../../fields/arithmetic.js';
import { isFiniteIn } from '../../fields/size.js';
import type { VectorSpace } from '../spaces/space.js';
import type { Workspace } from '../spaces/workspace.js';
import type { SparseMatrix } from '../sparse-matrix.js';
import { isFractionSpace } from '../spaces/array-space.js';
import { applyIntegerMap, overOneDenominator } from '../spaces/fraction-arrays.js';
import { complex128Space } from '../spaces/complex128-space.js';
import { float64Space } from '../spaces/float64-space.js';

/** The fastest loops over the rows of a matrix that the space allows. They live as long as the workspace. */
export function rowKernels<V, T>(
  workspace: Workspace<V, T>,
  matrix: SparseMatrix<T>,
): RowKernels<V> {
  const space: unknown = workspace.space;
  if (space === float64Space) {
    const allocate = (length: number): Float64Array => workspace.zeros(length) as Float64Array;
    return realRows(matrix as SparseMatrix<number>, allocate) as RowKernels<V>;
  }
  const kernels = genericRows(workspace.space, matrix);
  if (isFractionSpace(workspace.space))
    return fractionRows(
      matrix as SparseMatrix<Fraction>,
      kernels as RowKernels<Fraction[]>,
    ) as RowKernels<V>;
  if (space !== complex128Space) return kernels;
  const entries = Array.from(matrix.values as ArrayLike<Complex<number>>);
  const values = Float64Array.from(entries.flatMap(({ re, im }) => [re, im]));
  return {
    ...kernels,
    multiply: interleavedProduct({ ...matrix, values }) as RowKernels<V>['multiply'],
  };
}

/** A product in integers, where the matrix and the vector each have a short common denominator. */
function fractionRows(
  { rows, rowStart, columnIndex, values }: SparseMatrix<Fraction>,
  entrywise: RowKernels<Fraction[]>,
): RowKernels<Fraction[]> {
  const form = overOneDenominator(Array.from(values));
  if (!form) return entrywise;
  const product = (x: readonly bigint[]): bigint[] =>
    Array.from({ length: rows }, (_, i) => {
      let total = 0n;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
        total += form.numerators[k] * x[columnIndex[k]];
      return total;
    });
  return {
    ...entrywise,
    multiply: (target, x) => {
      if (!applyIntegerMap(target, x, product, form.denominator)) entrywise.multiply(target, x);
    },
  };
}

function genericRows<V, T>(space: VectorSpace<V, T>, matrix: SparseMatrix<T>): RowKernels<V> {
  const { add, sub, mul, conj, zero } = space.field;
  const { rows, rowStart, columnIndex, values } = matrix;
  const fused = fusedSumOf(space.field);
  const rowTimes = (i: number, x: readonly T[]): T => {
    if (fused) {
      const places = Array.from(
        { length: rowStart[i + 1] - rowStart[i] },
        (_, k) => rowStart[i] + k,
      );
      return fused(
        places.map((k) => values[k]),
        places.map((k) => x[columnIndex[k]]),
      );
    }
    let total = zero;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      total = add(total, mul(values[k], x[columnIndex[k]]));
    return total;
  };
  const forRows = (backward: boolean, visit: (i: number) => void): void => {
    for (let step = 0; step < rows; step++) visit(backward ? rows - 1 - step : step);
  };
  return {
    multiply: (target, x) => {
      const entries = space.toArray(x);
      storeEntries(
        space,
        target,
        Array.from({ length: rows }, (_, i) => rowTimes(i, entries)),
      );
    },
    substitute: (x, backward) => {
      const entries = space.toArray(x);
      forRows(backward, (i) => (entries[i] = sub(entries[i], rowTimes(i, entries))));
      storeEntries(space, x, entries);
    },
    sweep: (state, backward) => {
      const [y, z, c, weights] = [state.y, state.z, state.c, state.weights].map(space.toArray);
      forRows(backward, (i) => {
        const step = mul(weights[i], sub(c[i], rowTimes(i, z)));
        y[i] = add(y[i], step);
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
          z[columnIndex[k]] = add(z[columnIndex[k]], mul(step, conj(values[k])));
        }
      });
      storeEntries(space, state.y, y);
      storeEntries(space, state.z, z);
    },
  };
}

/** Writes computed entries into a vector. Since `from` refuses an overflow, that is written as NaN. */
export function storeEntries<V, T>(
  space: VectorSpace<V, T>,
  target: V,
  entries: readonly T[],
): void {
  const overflow = entries.find((entry) => !isFiniteIn(space.field, entry));
  if (overflow === undefined) space.copy(target, space.from(entries));
  else space.scale(target, overflow);
}
