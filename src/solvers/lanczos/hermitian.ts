import { InputError } from '../../core/errors.js';
import type { Operator } from '../../linear/operators/operator.js';
import { KRYLOV_OPTIONS, type KrylovOptions } from '../arnoldi/square.js';
import { squarePreconditioner } from '../preconditioners/square.js';
import type { Method, Solver } from '../run/method.js';
import { SOLVER_OPTIONS } from '../run/options.js';
import type { Problem } from '../run/problem.js';
import { requireSquare } from '../run/solver.js';

/** The options of CG and MINRES. The preconditioner must be Hermitian and definite. */
export type HermitianOptions<V, T> = Omit<KrylovOptions<V, T>, 'restart' | 'side'>;

export const HERMITIAN_OPTIONS = {
  ...SOLVER_OPTIONS,
  preconditioner: KRYLOV_OPTIONS.preconditioner,
};

/** Whether A = Aᴴ, up to 2^log2Tolerance of the largest entry. Undefined for a matrix-free operator. */
export function isHermitian<V, T>(
  { A, space, log2SizeOfA }: Problem<V, T>,
  log2Tolerance: number,
): boolean | undefined {
  if (!A.entries) return undefined;
  if (A.rows !== A.columns) return false;
  const { zero, sub, conj, log2Abs } = space.field;
  const { rowStart, columnIndex, values } = A.entries.matrix;
  // The rows are visited in order, so the search for the mirror image of an entry only moves forward.
  const next = rowStart.slice();
  for (let i = 0; i < A.rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columnIndex[k];
      while (next[j] < rowStart[j + 1] && columnIndex[next[j]] < i) next[j]++;
      const mirror =
        next[j] < rowStart[j + 1] && columnIndex[next[j]] === i ? values[next[j]] : zero;
      if (log2Abs(sub(values[k], conj(mirror))) > log2SizeOfA + log2Tolerance) return false;
    }
  }
  return true;
}

export function hermitianSolver<V, T>(
  problem: Problem<V, T>,
  { preconditioner }: HermitianOptions<V, T>,
  name: string,
  method: (C?: Operator<V, T>) => Method<V, T>,
): Solver<V, T> {
  requireSquare(problem, name);
  if (isHermitian(problem, -problem.space.field.precision / 2) === false)
    throw new InputError(`${name} needs a symmetric or Hermitian matrix; use gmres or bicgstab`);
  const C =
    preconditioner === undefined ? undefined : squarePreconditioner(problem, preconditioner);
  return { name, method: method(C), criterion: 'system' };
}
