// CGNE (Craig 1955) and MRNE (Morikuni and Hayami 2013).
import { readOptions } from '../../core/options.js';
import { adjointOf } from '../../linear/operators/operator.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import type { Method } from '../run/method.js';
import { GramBasis } from './gram-basis.js';
import {
  NORMAL_OPTIONS,
  normalSolver,
  type NormalOptions,
  type Recurrence,
} from './short-recurrence.js';
import { Smoother } from './smoothing.js';

/**
 * Conjugate gradients on AAᴴy = b, x = Aᴴy: from zero, the solution of least norm of a consistent system.
 * @example cgne(rational, [[1, 1]], [2]).x // 1, 1
 */
export function cgne<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: NormalOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('cgne', NORMAL_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    normalSolver(problem, options, { name: 'cgne', lines: 'rows', method: craig }),
  );
}

/**
 * MINRES on AAᴴy = b, x = Aᴴy: as CGNE, but (r, C r) never rises.
 * @example mrne(rational, [[1, 1]], [2]).x // 1, 1
 */
export function mrne<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: NormalOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('mrne', NORMAL_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    normalSolver(problem, options, {
      name: 'mrne',
      lines: 'rows',
      method: (recurrence) => craig(recurrence, true),
    }),
  );
}

export function craig<V, T>({ C, depth = 0 }: Recurrence<V, T>, smoothed = false): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { zero, one, neg, div, isZero } = space.field;
    const adjoint = adjointOf(A);
    const residuals = new GramBasis(workspace, A.rows, C, depth);
    const { s: r, z } = residuals;
    const [d, p, fresh] = [0, 1, 2].map(() => workspace.zeros(A.columns));
    const image = workspace.zeros(A.rows);
    space.copy(r, start);
    let [gamma, beta] = [residuals.complete(), zero]; // z = C r, γ = (r, z)
    const smoother = smoothed ? new Smoother(workspace, A.columns, r, one, gamma) : undefined;
    while (!isZero(gamma)) {
      adjoint.multiply(fresh, z);
      space.combine(p, [one, beta], [fresh, p]); // p ← Aᴴz + β p
      const alpha = div(gamma, space.dot(p, p)); // α = γ/‖p‖²
      A.multiply(image, p);
      space.axpy(d, alpha, p); // x ← x + α p
      space.axpy(r, neg(alpha), image); // r ← r − α A p
      const next = residuals.complete();
      smoother?.push(d, r, one, next);
      yield {
        write: (target) => space.copy(target, smoother?.d ?? d),
        log2Residual: space.log2Norm(smoother?.s ?? r),
      };
      [gamma, beta] = [next, div(next, gamma)]; // β = γ'/γ
    }
    return 'invariant';
  };
}
