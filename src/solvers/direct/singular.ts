// What decides the fate of GMRES on a singular matrix: its index and its range (Campbell and Meyer 1979).
import { InputError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { echelon, solveMatrix } from '../../linear/dense/elimination.js';
import { adjoint, identity, multiply, tabulate, type Matrix } from '../../linear/dense/matrix.js';
import { readMatrix, type MatrixInput } from '../../linear/operators/matrix-input.js';
import { denseRows } from '../../linear/operators/sparse-algebra.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';

export interface SingularStructure<T> {
  readonly rank: number;
  /** The least k with rank Aᵏ⁺¹ = rank Aᵏ. GMRES solves every consistent system exactly when it is at most 1 (A is GP). */
  readonly index: number;
  /** Whether A and Aᴴ have one range (A is EP). Then GMRES ends at a least-squares solution for every b. */
  readonly isRangeHermitian: boolean;
  readonly drazinInverse: T[][];
}

/** The rank, index and Drazin inverse of a small square matrix, in an exact field. */
export function singularStructure<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  A: MatrixInput<T>,
): SingularStructure<T> {
  const field = asField(over);
  if (!field.exact)
    throw new InputError(
      `the index of a matrix is not stable under rounding: use an exact field, not ${field.name}`,
    );
  const matrix = readMatrix(field, A);
  const n = matrix.rows;
  if (matrix.columns !== n)
    throw new InputError(`expected a square matrix, got ${n} by ${matrix.columns}`);
  const a = denseRows(field, matrix);
  const rankOf = (rows: Matrix<T>): number => echelon(field, rows).pivots.length;
  let index = 0;
  let power = identity(field, n);
  for (let next = a; rankOf(next) < rankOf(power); next = multiply(field, next, a))
    [power, index] = [next, index + 1];
  const rank = rankOf(a);
  return {
    rank,
    index,
    isRangeHermitian: rankOf([...a, ...adjoint(field, a)]) === rank,
    drazinInverse: drazin(field, a, power),
  };
}

/** With Aᵏ = F G at full rank, the Drazin inverse is F (G A F)⁻¹ G. */
function drazin<T>(field: Field<T>, a: Matrix<T>, power: Matrix<T>): T[][] {
  const { rows, pivots } = echelon(field, power);
  const [f, g] = [power.map((row) => pivots.map((j) => row[j])), rows.slice(0, pivots.length)];
  const right =
    pivots.length > 0 && solveMatrix(field, multiply(field, multiply(field, g, a), f), g);
  return right ? multiply(field, f, right) : tabulate(a.length, a.length, () => field.zero);
}
