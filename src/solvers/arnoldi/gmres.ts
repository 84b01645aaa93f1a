// GMRES (Saad and Schultz 1986), range-restricted GMRES (Calvetti, Lewis and Reichel 2000), and
// shifted GMRES (Bellalij, Reichel and Sadok 2015).
import { LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import { minimalResidual } from './minimal-residual.js';
import { KRYLOV_OPTIONS, squareSolver, type KrylovOptions } from './square.js';

export interface GmresOptions<V, T> extends KrylovOptions<V, T> {
  /** m ≥ 0: the search space is K(A, Aᵐ r₀). The default is 0. */
  readonly shift?: number;
}

export const GMRES_OPTIONS = {
  ...KRYLOV_OPTIONS,
  shift: option.count('gmres: search in K(A, A^m b)', { flag: '--shift <m>' }),
};

const MAX_SHIFT = 1000;

/**
 * GMRES: iterate k minimises ‖b − A x‖ over x₀ + K_k(A, Aᵐ r₀), where m is the shift.
 * @example gmres(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function gmres<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: GmresOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('gmres', GMRES_OPTIONS, given);
  const { shift = 0 } = options;
  if (shift > MAX_SHIFT) throw new LimitError(`shift is at most ${MAX_SHIFT}, got ${shift}`);
  return runSolver(over, A, b, options, (problem) =>
    squareSolver(problem, options, { name: 'gmres', method: minimalResidual(shift) }),
  );
}

/**
 * Range-restricted GMRES, which is GMRES with shift 1: its corrections lie in the range of A.
 * @example rrgmres(rational, [[2, 1], [0, 3]], [1, 3]).x // 0, 1
 */
export function rrgmres<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: KrylovOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('rrgmres', KRYLOV_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    squareSolver(problem, options, { name: 'rrgmres', method: minimalResidual(1) }),
  );
}
