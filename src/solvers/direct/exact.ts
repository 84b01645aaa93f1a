// Exact least-squares solutions of least norm. Over the rationals the work is done by p-adic lifting.
import type { Fraction } from 'fraction.js';
import type { Field, RealField } from '../../fields/field.js';
import { fraction, overCommonDenominator, rational } from '../../fields/rational.js';
import { echelon } from '../../linear/dense/elimination.js';
import type { Matrix } from '../../linear/dense/matrix.js';
import { fractionsOver } from '../../linear/exact/content.js';
import { firstDependence } from '../../linear/exact/dependence.js';
import {
  adjointOf,
  compose,
  matrixOperator,
  rowsOfOperator,
  writeResidual,
  type Operator,
} from '../../linear/operators/operator.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { withWorkspace, type Workspace } from '../../linear/spaces/workspace.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';

interface Solution<T> {
  /** Zero in the columns that depend on earlier ones; undefined if the system is inconsistent. */
  readonly x?: T[];
  readonly rank: number;
}

/**
 * A⁺ b and the rank of A. A finite field has no norm to minimise: there x is any solution of the
 * system, or else of the normal equations, if they have one.
 */
export function exactLeastSquares<V, T>(
  workspace: Workspace<V, T>,
  A: Operator<V, T>,
  b: V,
): { x?: V; rank: number } {
  const { space } = workspace;
  const times = (operator: Operator<V, T>, x: V): V => {
    const image = space.zeros(operator.rows);
    operator.multiply(image, x);
    return image;
  };
  const solve = (
    operator: Operator<V, T>,
    right: V,
    then?: Operator<V, T>,
  ): { x?: V; rank: number } => {
    const { x, rank } = anySolution(
      space.field,
      rowsOfOperator(space, operator),
      space.toArray(right),
    );
    return { x: x && (then ? times(then, space.from(x)) : space.from(x)), rank };
  };
  const adjoint = adjointOf(A);
  const isFinite = space.field.characteristic > 0n;
  if (A.rows === A.columns || isFinite) {
    const plain = solve(A, b);
    if (plain.x && (plain.rank === A.columns || isFinite)) return plain;
  }
  if (A.rows < A.columns && !isFinite) {
    // x = Aᴴ y has the least norm, where H = A Aᴴ and H y = b, or failing that H² y = H b.
    const H = compose(workspace, A, adjoint);
    const consistent = solve(H, b, adjoint);
    return consistent.x ? consistent : solve(compose(workspace, H, H), times(H, b), adjoint);
  }
  // With G = Aᴴ A, the solution of G x = Aᴴ b that has the least norm is x = G y.
  const [G, right] = [compose(workspace, adjoint, A), times(adjoint, b)];
  const normal = solve(G, right);
  return normal.rank === A.columns || isFinite ? normal : solve(compose(workspace, G, G), right, G);
}

/** The least-squares solution x = start + A⁺(b − A start), and its residual. */
export function nearestExactSolution<V, T>(
  space: VectorSpace<V, T>,
  matrix: SparseMatrix<T>,
  b: V,
  start: V,
): { x: V; r: V; rank: number } {
  return withWorkspace(space, (workspace) => {
    const [A, x, r] = [matrixOperator(workspace, matrix), space.clone(start), space.clone(b)];
    writeResidual(space, r, A, x, b);
    const { x: step, rank } = exactLeastSquares(workspace, A, r);
    space.axpy(x, space.field.one, step!);
    writeResidual(space, r, A, x, b);
    return { x, r, rank };
  });
}

/** The fraction that a float or a decimal stands for. */
export function exactValue<T>(field: RealField<T>, a: T): Fraction {
  if (typeof a !== 'number') return rational.from(field.format(a));
  let [whole, shift]: [number, bigint] = [a, 0n];
  for (; !Number.isInteger(whole); shift += 16n) whole *= 2 ** 16;
  return fraction(BigInt(whole), 1n << shift);
}

function anySolution<T>(field: Field<T>, a: Matrix<T>, b: readonly T[]): Solution<T> {
  const augmented = a.map((row, i) => [...row, b[i]]);
  const n = a[0].length;
  if ((field as unknown) === rational)
    return liftedSolution(augmented as Matrix<Fraction>, n) as Solution<T>;
  const { rows, pivots } = echelon(field, augmented);
  if (pivots.includes(n)) return { rank: pivots.length - 1 };
  const x = new Array<T>(n).fill(field.zero);
  pivots.forEach((j, k) => (x[j] = rows[k][n]));
  return { x, rank: pivots.length };
}

/** Drops each column that depends on earlier ones, until the first to do so is b. */
function liftedSolution(augmented: Matrix<Fraction>, n: number): Solution<Fraction> {
  const integers = augmented.map((row) => overCommonDenominator(row).numerators);
  const kept = Array.from({ length: n + 1 }, (_, j) => j);
  for (;;) {
    // A last column of zeros is the first dependence if there is no other.
    const y = firstDependence(integers.map((row) => [...kept.map((j) => row[j]), 0n]));
    const last = y.length - 1;
    if (last === kept.length) return { rank: kept.length - 1 };
    if (kept[last] === n) {
      const x = new Array<Fraction>(n).fill(rational.zero);
      fractionsOver(y.slice(0, last), -y[last]).forEach((entry, k) => (x[kept[k]] = entry));
      return { x, rank: last };
    }
    kept.splice(last, 1);
  }
}
