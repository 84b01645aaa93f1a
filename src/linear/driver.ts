import { checkInteger, checkNonNegative } from '../core/checks.js';
import type { Status } from '../core/status.js';
import type { Field } from '../fields/field.js';
import type { IterationOptions, IterationResult } from './iteration.js';

export interface Ending {
  readonly status: Status;
  readonly message: string;
}

/** What was measured of an iterate. A family of methods adds the sizes that its tests need. */
export interface Measurement {
  /** log2 of the norm of the residual. */
  readonly residual: number;
  /** The stopping test that the iterate passed, in words; absent if it passed none. */
  readonly passed?: string;
}

/** What a family of methods plugs into the driver. */
export interface DriverRules<V, M> {
  /** The default of the option. */
  readonly maxIterations: number;
  /** Stores a new best iterate: a copy, which may overwrite `old`, or x itself if the method leaves it alone. */
  readonly keep: (x: V, old: V | undefined) => V;
  /** The default prefers a pass, and then the smaller residual. */
  readonly supersedes?: (candidate: M, best: M) => boolean;
}

const passesOrFalls = (candidate: Measurement, best: Measurement): boolean =>
  candidate.passed !== undefined || (!best.passed && candidate.residual < best.residual);

/**
 * The part that all iterations share: tolerances, history, progress, the best iterate and the
 * status. The loop stays with the method, or with its caller: after each step it calls `record` and
 * `offer`, and stops once there is an `ending`.
 */
export class IterationDriver<V, M extends Measurement> {
  readonly history: number[] = [];
  readonly tolerance: number;
  readonly absoluteTolerance: number;
  readonly maxIterations: number;
  private kept?: { readonly x: V; measurement: M; readonly iteration: number };

  constructor(
    field: Pick<Field<unknown>, 'exact'>,
    private readonly options: IterationOptions<V>,
    private readonly rules: DriverRules<V, M>,
  ) {
    const { tolerance, absoluteTolerance, maxIterations } = options;
    this.tolerance = checkNonNegative('tolerance', tolerance ?? (field.exact ? 0 : 1e-8));
    this.absoluteTolerance = checkNonNegative('absoluteTolerance', absoluteTolerance ?? 0);
    this.maxIterations = checkInteger('maxIterations', maxIterations ?? rules.maxIterations);
  }

  get iterations(): number {
    return Math.max(0, this.history.length - 1);
  }

  get exhausted(): boolean {
    return this.iterations >= this.maxIterations || this.options.signal?.aborted === true;
  }

  /** The best iterate, once one has been offered. Assign to `measurement` to withdraw or grant a pass. */
  get best(): { readonly x: V; measurement: M; readonly iteration: number } {
    if (!this.kept) throw new Error('no iterate has been offered');
    return this.kept;
  }

  /** Whether a residual meets the tolerances. Sizes are logarithms, so none underflows to a pass. */
  accepts(log2Residual: number, log2Reference: number): boolean {
    const relative = Math.log2(this.tolerance) + log2Reference;
    return log2Residual <= Math.max(relative, Math.log2(this.absoluteTolerance));
  }

  /** Counts the start, and then each iteration. The residual may be an estimate. */
  record(log2Residual: number): void {
    const residualNorm = 2 ** log2Residual;
    this.history.push(residualNorm);
    this.options.onProgress?.({ iteration: this.iterations, residualNorm });
  }

  /** Keeps a measured iterate if it is the best so far, and says whether it was. */
  offer(x: V, measurement: M): boolean {
    const { kept } = this;
    const { keep, supersedes = passesOrFalls } = this.rules;
    if (kept && !supersedes(measurement, kept.measurement)) return false;
    this.kept = { x: keep(x, kept?.x), measurement, iteration: this.iterations };
    return true;
  }

  /** Why the run is over, if it is: a pass comes first, then the method's own failure, then the limit of steps. */
  ending(failure: Ending): Ending;
  ending(failure?: Ending): Ending | undefined;
  ending(failure?: Ending): Ending | undefined {
    const passed = this.kept?.measurement.passed;
    if (passed) return { status: 'converged', message: passed };
    if (failure || !this.exhausted) return failure;
    const reason = this.options.signal?.aborted
      ? 'the run was aborted'
      : 'the limit of steps was reached';
    return { status: 'exhausted', message: `${reason} at step ${this.iterations}` };
  }

  /** `toCaller` copies the best iterate out of the method's storage. */
  result(failure: Ending, evaluations: number, toCaller: (x: V) => V): IterationResult<V> {
    const { status, message } = this.ending(failure);
    const { x, measurement } = this.best;
    const { iterations, history } = this;
    const residualNorm = 2 ** measurement.residual;
    return { x: toCaller(x), status, residualNorm, iterations, evaluations, history, message };
  }
}
