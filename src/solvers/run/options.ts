import { checkNonNegative } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { option, type OptionTable } from '../../core/options.js';
import type { IterationOptions, IterationResult } from '../../linear/iteration.js';
import type { VectorInput } from '../../linear/spaces/input.js';

export const CRITERIA = ['system', 'least-squares', 'residual', 'normal'] as const;

/**
 * What `converged` means, with r = b − A x recomputed from x.
 * - `residual`: ‖r‖ ≤ tolerance · ‖b‖.
 * - `normal`: ‖Aᴴr‖ ≤ tolerance · ‖Aᴴb‖.
 * - `system`: `residual`, unless scaling or rounding shows that it passed by accident.
 * - `least-squares`: `system`; or `normal`, if r is also orthogonal to the columns of A.
 */
export type Criterion = (typeof CRITERIA)[number];

/** The norm of the noise in b, and a safety factor, which is 1 by default. */
export interface Discrepancy {
  readonly noiseNorm: number;
  readonly factor?: number;
}

/** The options of every linear solver. */
export interface SolverOptions<V, T> extends IterationOptions<V> {
  /** The first iterate. The default is zero. */
  readonly start?: VectorInput<V, T>;
  /** The default is `system` for the square solvers, and `least-squares` for the others. */
  readonly criterion?: Criterion;
  /** The discrepancy principle: stop at the first x with ‖r‖ ≤ factor · noiseNorm. */
  readonly discrepancy?: Discrepancy;
  /** Receives a copy of the start and of each iterate. */
  readonly onIterate?: (x: V, iteration: number) => void;
}

export const SOLVER_OPTIONS = {
  tolerance: option.number('relative to the norm of b (default: 1e-8, and 0 if exact)', {
    flag: '--tolerance <t>',
  }),
  absoluteTolerance: option.number('stop also at this residual norm'),
  maxIterations: option.count('stop after this many steps'),
  residual: option.other('your own measure of an iterate, tested relative to its first value'),
  start: option.vector('the first iterate (default: zero)', { flag: '--start <file>' }),
  discrepancy: option.other('the norm of the noise in b, at which to stop'),
  criterion: option.choice('what converged means', CRITERIA),
  onIterate: option.other('receives a copy of the start and of each iterate'),
  onProgress: option.other('called after each step'),
  signal: option.other('an AbortSignal'),
};

/** log2 of the residual norm that the discrepancy principle allows. */
export function log2NoiseOf(discrepancy: Discrepancy): number {
  return (
    Math.log2(checkNonNegative('discrepancy.noiseNorm', discrepancy?.noiseNorm)) +
    Math.log2(checkNonNegative('discrepancy.factor', discrepancy.factor ?? 1))
  );
}

/** log2 of the caller's own measure of x. */
export function log2Measure<V>(residual: (x: V) => number, x: V): number {
  const value = residual(x);
  if (value >= 0) return Math.log2(value);
  throw new InputError(`residual must return a number of at least 0, got ${value}`);
}

/** Refuses an option that some method takes but this one does not, so that none is silently ignored. */
export function refuseOptions(
  options: object,
  subject: string,
  taken: OptionTable,
  tables: Readonly<Record<string, OptionTable>>,
): void {
  for (const [name, value] of Object.entries(options)) {
    const takers = Object.keys(tables).filter((method) => name in tables[method]);
    if (value === undefined || takers.length === 0 || name in taken) continue;
    const others = name in SOLVER_OPTIONS ? '' : `, only of ${takers.join(', ')}`;
    throw new InputError(`${name} is no option of ${subject}${others}`);
  }
}

/** The number of inner iterations and their relaxation, as given or as tuned. */
export interface InnerParameters {
  readonly sweeps: number;
  readonly omega: number;
}

export type Breakdown = 'benign' | 'hard';

/** What every linear solver returns. `history` holds ‖r‖, from a recurrence where the method has one. */
export interface SolverResult<V> extends IterationResult<V> {
  /** The method that gave x. */
  readonly method: string;
  /** ‖Aᴴr‖/‖Aᴴb‖, computed from x. Present under the two least-squares criteria. */
  readonly normalResidual?: number;
  /** The same quotient at the start and after each iteration. */
  readonly normalHistory?: readonly number[];
  /**
   * A bound on ‖x − x*‖/‖x*‖, where x* is the nearest solution for the data as they are stored.
   * Present if a factorisation gave x or checked it.
   */
  readonly errorBound?: number;
  /**
   * Present if the Arnoldi process of GMRES found an invariant space. At a `benign` breakdown the space
   * holds the solution. At a `hard` one A is singular on it, and x is the shortest minimiser there.
   */
  readonly breakdown?: Breakdown;
  /** Present if the preconditioner is an inner iteration. */
  readonly inner?: InnerParameters;
}
