// LSQR (Paige and Saunders 1982) and LSMR (Fong and Saunders 2011). Only the squares of their
// rotations are needed, so both run in exact fields.
import { readOptions } from '../../core/options.js';
import type { OperatorInput } from '../../linear/operators/input.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { SolverResult } from '../run/options.js';
import { runSolver } from '../run/solver.js';
import type { Method } from '../run/method.js';
import { Bidiagonalization } from './bidiagonalization.js';
import {
  NORMAL_OPTIONS,
  normalSolver,
  type NormalOptions,
  type Recurrence,
} from './short-recurrence.js';
import { Smoother } from './smoothing.js';

/**
 * LSQR: the iterates of CGLS, by a recurrence that is more reliable on ill-conditioned problems.
 * @example lsqr(rational, [[1, 0], [1, 1], [1, 2]], [1, 0, 2]).x // 1/2, 1/2
 */
export function lsqr<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: NormalOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('lsqr', NORMAL_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    normalSolver(problem, options, { name: 'lsqr', lines: 'columns', method: lsqrMethod }),
  );
}

/**
 * LSMR: iterate k minimises ‖Aᴴr‖ over the space of LSQR, which makes it safer to stop early.
 * @example lsmr(rational, [[1, 0], [1, 1], [1, 2]], [1, 0, 2]).x // 1/2, 1/2
 */
export function lsmr<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given?: NormalOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('lsmr', NORMAL_OPTIONS, given);
  return runSolver(over, A, b, options, (problem) =>
    normalSolver(problem, options, {
      name: 'lsmr',
      lines: 'columns',
      method: (recurrence) => lsqrMethod(recurrence, true),
    }),
  );
}

/** The normal residuals ζ s of LSQR are orthogonal, so LSMR is LSQR with smoothing. */
export function lsqrMethod<V, T>(
  recurrence: Recurrence<V, T> = {},
  smoothed = false,
): Method<V, T> {
  return function* (workspace, A, r) {
    const { space } = workspace;
    const { zero, one, add, mul, div, neg, isZero, log2Abs } = space.field;
    const weighted = (scale: T, square: T): T => mul(mul(scale, scale), square);
    const gk = new Bidiagonalization(workspace, A, r, recurrence);
    if (isZero(gk.nu)) return 'invariant';
    const [d, w] = [workspace.zeros(A.columns), workspace.copyOf(gk.v)];
    let zeta = mul(gk.alpha, gk.beta);
    let rhoBar2 = div(weighted(gk.alpha, gk.nu), gk.mu);
    let residual2 = weighted(gk.beta, gk.mu);
    const smoother = smoothed
      ? new Smoother(workspace, A.columns, gk.s, zeta, weighted(zeta, gk.nu))
      : undefined;
    // ‖A (d − smoothed d)‖², by which the squared residual of LSMR exceeds that of LSQR.
    let excess = zero;
    for (;;) {
      const lastNu = gk.nu;
      gk.advance();
      const below2 = div(weighted(gk.beta, gk.mu), lastNu);
      const rho2 = add(rhoBar2, below2); // ρ² = ρ̄² + β²
      const [cosine2, sine2] = [div(rhoBar2, rho2), div(below2, rho2)]; // c = ρ̄/ρ, s = β/ρ
      const multiplier = div(mul(gk.alpha, gk.beta), rho2); // θ/ρ = α β/ρ²
      space.axpy(d, div(zeta, rho2), w); // x ← x + (φ/ρ) w, where ζ = φ ρ
      zeta = neg(mul(multiplier, zeta));
      if (smoother) {
        const kept = smoother.push(d, gk.s, zeta, weighted(zeta, gk.nu));
        excess = weighted(kept, add(excess, mul(cosine2, residual2)));
      }
      residual2 = mul(sine2, residual2); // φ̄ ← s φ̄
      yield {
        write: (target) => space.copy(target, smoother?.d ?? d),
        log2Residual: log2Abs(add(residual2, excess)) / 2,
        log2Normal: smoother ? space.log2Norm(smoother.s) : log2Abs(zeta) + space.log2Norm(gk.s),
      };
      if (isZero(gk.mu) || isZero(gk.nu)) return 'invariant';
      rhoBar2 = mul(cosine2, div(weighted(gk.alpha, gk.nu), gk.mu)); // ρ̄ ← −c α
      space.combine(w, [one, neg(div(mul(multiplier, gk.nu), lastNu))], [gk.v, w]); // w ← v − (θ/ρ) w
    }
  };
}
