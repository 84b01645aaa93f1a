import {
  IterationDriver,
  type DriverRules,
  type Ending,
  type Measurement,
} from '../../linear/driver.js';
import { log2Measure, log2NoiseOf, type SolverOptions, type SolverResult } from './options.js';
import type { Problem } from './problem.js';

/** What is measured of every iterate of A x = b, as base 2 logarithms in the units of the problem. */
export interface ResidualSizes extends Measurement {
  /** The rounding error in the computed r. */
  readonly noise: number;
  /** ‖Aᴴr‖ under the least-squares criteria; for x ≥ 0 it is ‖min(λ, x)‖. */
  readonly normal?: number;
  /** The caller's own measure. */
  readonly custom?: number;
  /** A bound on the relative error in x. */
  readonly error?: number;
  /** Set if x passed the tests on its residual, but not the comparison with a factorisation. */
  readonly isUnverified?: boolean;
}

/** The driver on a scaled A x = b. It applies the caller's own tests, and reports in the caller's units. */
export class SolverDriver<V, T, M extends ResidualSizes> extends IterationDriver<V, M> {
  /** Residuals up to this size pass: the noise in the data, or the absolute tolerance. */
  readonly log2Acceptable: number;
  /** `normal` at x = 0, to which it is reported as a ratio. */
  log2NormalOfZero = NaN;
  private readonly log2Unit: number;
  private readonly normalHistory: number[] = [];
  private log2CustomStart?: number;

  constructor(
    private readonly problem: Problem<V, T>,
    private readonly solverOptions: SolverOptions<V, T>,
    rules: Omit<DriverRules<V, M>, 'keep'>,
  ) {
    const { space, workspace, A } = problem;
    const best = workspace.zeros(A.columns);
    super(space.field, solverOptions, { ...rules, keep: (x) => (space.copy(best, x), best) });
    const { discrepancy } = solverOptions;
    const log2Noise = discrepancy ? log2NoiseOf(discrepancy) : -Infinity;
    this.log2Unit = space.field.log2Abs(problem.unitOfB);
    this.log2Acceptable = Math.max(log2Noise, Math.log2(this.absoluteTolerance)) - this.log2Unit;
  }

  measureCustom(x: V): number | undefined {
    const { residual } = this.solverOptions;
    const size = residual && log2Measure(residual, this.problem.toCaller(x));
    this.log2CustomStart ??= size;
    return size;
  }

  /** The outcome of the caller's own measure, noise level or absolute tolerance, if one of them decides. */
  callersTest({ residual, custom }: ResidualSizes): Pick<Measurement, 'passed'> | undefined {
    if (custom !== undefined)
      return this.accepts(custom, this.log2CustomStart ?? custom)
        ? { passed: "the caller's measure met the tolerance" }
        : {};
    if (!(residual <= this.log2Acceptable && this.log2Acceptable > -Infinity)) return undefined;
    return this.solverOptions.discrepancy
      ? { passed: 'the residual is within the noise' }
      : { passed: 'the residual met the absolute tolerance' };
  }

  recordIterate(x: V, { residual, normal, custom }: Omit<ResidualSizes, 'noise'>): void {
    if (normal !== undefined) this.normalHistory.push(this.relativeNormal(normal));
    this.record(custom ?? residual + this.log2Unit);
    this.solverOptions.onIterate?.(this.problem.toCaller(x), this.iterations);
  }

  solverResult(failure: Ending, method: string): SolverResult<V> {
    const { problem, normalHistory } = this;
    const { residual, normal, error = Infinity } = this.best.measurement;
    return {
      ...this.result(failure, problem.evaluations, (x) => problem.toCaller(x)),
      residualNorm: 2 ** (residual + this.log2Unit),
      method,
      ...(error < Infinity && { errorBound: 2 ** error }),
      ...(normal !== undefined && { normalResidual: this.relativeNormal(normal) }),
      ...(normalHistory.length === this.history.length && { normalHistory }),
    };
  }

  relativeNormal(normal: number): number {
    return normal === -Infinity ? 0 : 2 ** (normal - this.log2NormalOfZero);
  }
}
