// CGLS (Hestenes and Stiefel 1952), with the reorthogonalisation of Hayami, Yin and Ito (2010).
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

/**
 * Conjugate gradients on AᴴA x = Aᴴb: iterate k minimises ‖b − A x‖ over x₀ + K_k(CAᴴA, CAᴴr₀).
 * @example cgls(rational, [[1, 0], [1, 1], [1, 2]], [1, 0, 2]).x // 1/2, 1/2
 */
export function cgls<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: NormalOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('cgls', NORMAL_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    normalSolver(problem, options, { name: 'cgls', lines: 'columns', method: cglsMethod }),
  );
}

function cglsMethod<V, T>({ C, depth = 0 }: Recurrence<V, T> = {}): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { one, neg, div, isZero } = space.field;
    const adjoint = adjointOf(A, 'cgls');
    const gradients = new GramBasis(workspace, A.columns, C, depth);
    const { s, z } = gradients;
    const [d, r, q] = [
      workspace.zeros(A.columns),
      workspace.copyOf(start),
      workspace.zeros(A.rows),
    ];
    adjoint.multiply(s, r);
    let gamma = gradients.complete(); // s = Aᴴr, z = C s, γ = (s, z)
    const p = workspace.copyOf(z);
    while (!isZero(gamma)) {
      A.multiply(q, p);
      const alpha = div(gamma, space.dot(q, q)); // α = γ/‖A p‖²
      space.axpy(d, alpha, p); // x ← x + α p
      space.axpy(r, neg(alpha), q); // r ← r − α A p
      adjoint.multiply(s, r);
      const next = gradients.complete(); // γ' = (Aᴴr, C Aᴴr)
      yield {
        write: (target) => space.copy(target, d),
        log2Residual: space.log2Norm(r),
        log2Normal: space.log2Norm(s),
      };
      space.combine(p, [one, div(next, gamma)], [z, p]); // p ← z + (γ'/γ) p
      gamma = next;
    }
    return 'invariant';
  };
}
