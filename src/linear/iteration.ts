import type { Status } from '../core/status.js';

export interface Progress {
  readonly iteration: number;
  readonly residualNorm: number;
}

/** The options that every fixed-point method and every linear solver takes. */
export interface IterationOptions<V> {
  /** Stop at residual ≤ tolerance · reference. The default is 1e-8, and 0 in an exact field. */
  readonly tolerance?: number;
  /** Stop also at residual ≤ absoluteTolerance. The default is 0. */
  readonly absoluteTolerance?: number;
  readonly maxIterations?: number;
  /** The caller's own measure of an iterate, tested in place of the method's residual norm. */
  readonly residual?: (x: V) => number;
  readonly onProgress?: (progress: Progress) => void;
  /** Once aborted, the method returns its best iterate as `exhausted`. */
  readonly signal?: { readonly aborted: boolean };
}

/** What every fixed-point method and every linear solver returns. */
export interface IterationResult<V> {
  /** The best iterate met, whatever the status. */
  readonly x: V;
  readonly status: Status;
  /** The norm of the residual, computed from x. */
  readonly residualNorm: number;
  readonly iterations: number;
  /** Calls of the map, or products with the operator and its adjoint. */
  readonly evaluations: number;
  /** The tested residual at the start and after each iteration. */
  readonly history: readonly number[];
  /** Why the method stopped, in a sentence. */
  readonly message: string;
}
