// Conjugate gradients (Hestenes and Stiefel 1952).
import { readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { Method } from '../run/method.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import type { Operator } from '../../linear/operators/operator.js';
import { GramBasis } from '../normal/gram-basis.js';
import { HERMITIAN_OPTIONS, hermitianSolver, type HermitianOptions } from './hermitian.js';

/**
 * CG, for a Hermitian definite A: iterate k minimises the A-norm of the error over x₀ + K_k(CA, Cr₀).
 * @example cg(rational, [[4, 1], [1, 3]], [1, 2]).x // 1/11, 7/11
 */
export function cg<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: HermitianOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('cg', HERMITIAN_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    hermitianSolver(problem, options, 'cg', cgMethod),
  );
}

/** It breaks down once it finds that A is not definite. */
export function cgMethod<V, T>(C?: Operator<V, T>): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { zero, one, add, sub, neg, div, isZero, log2Abs, precision } = space.field;
    const residuals = new GramBasis(workspace, A.rows, C, 0);
    const { s: r, z } = residuals;
    const [d, q] = [workspace.zeros(A.rows), workspace.zeros(A.rows)];
    space.copy(r, start);
    let gamma = residuals.complete(); // z = C r, γ = (r, z)
    const p = workspace.copyOf(z);
    for (let lastAlpha = zero, log2Least = Infinity; !isZero(gamma);) {
      A.multiply(q, p);
      const alpha = div(gamma, space.dot(p, q)); // α = γ/(p, A p)
      // Every α has one sign, and ‖r‖ rises by at most √κ.
      const changesSign = log2Abs(add(alpha, lastAlpha)) < log2Abs(sub(alpha, lastAlpha));
      if (changesSign && space.field.characteristic === 0n) return 'breakdown';
      space.axpy(d, alpha, p); // x ← x + α p
      space.axpy(r, neg(alpha), q); // r ← r − α A p
      const next = residuals.complete();
      const log2Residual = C ? space.log2Norm(r) : log2Abs(next) / 2;
      if (log2Residual > log2Least + precision / 2) return 'breakdown';
      yield { write: (target) => space.copy(target, d), log2Residual };
      space.combine(p, [one, div(next, gamma)], [z, p]); // p ← z + (γ'/γ) p
      [gamma, lastAlpha, log2Least] = [next, alpha, Math.min(log2Least, log2Residual)];
    }
    return 'invariant';
  };
}
