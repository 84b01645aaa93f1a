import { checkChoice } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { SolverDriver } from '../run/driver.js';
import type { SolverOptions, SolverResult } from '../run/options.js';
import {
  hasLeastResidual,
  log2AllowedError,
  log2ErrorOf,
  needsVerification,
  UNVERIFIED,
} from '../run/verification.js';
import type { Iterate, NonnegativeMethod, Sizes } from './iterate.js';
import { optimumNear, type Optimum } from './verification.js';

/** One method, and how far to take it. */
export interface Stage<V, T> {
  readonly name: string;
  readonly method: NonnegativeMethod<V, T>;
  /** A stricter tolerance at which to stop. With 0 the method runs to its own end. */
  readonly aim?: number;
  /** It is left after so many products with A and Aᵀ. */
  readonly budget?: number;
}

export interface NonnegativeResult<V> extends SolverResult<V> {
  /** The steps of the inner solver, over all iterations. */
  readonly innerIterations: number;
}

const MAX_ITERATIONS = 20000;
/** In an exact field the numbers grow with each step of an iteration that need not end. */
const MAX_EXACT_ITERATIONS = 100;
/** So many roundings, as a logarithm, may separate a computed λ from the true one. */
const ROUNDINGS = 4;
/** Rounding is a floor for λ only while r stands this far clear of it, as a logarithm. */
const CLEARANCE = 10;

const MET = 'x ≥ 0 meets the optimality conditions to the tolerance';

const FAILURES = {
  exhausted: 'the run ended before the optimality conditions were met',
  stagnated:
    'further steps bring no progress, and the optimality conditions are not met to the tolerance',
  diverged: 'the iterates grew without bound',
};

/** Drives methods for x ≥ 0. Every iterate is measured from scratch, and the best is kept. */
export class NonnegativeRun<V, T> {
  readonly driver: SolverDriver<V, T, Sizes>;
  private readonly criterion: 'least-squares' | 'normal';
  private readonly ofZero: Sizes;
  private finder = 'none';
  private failure: keyof typeof FAILURES = 'exhausted';
  /** The tolerance of the present stage. */
  private aim = 0;
  /** The optimum that was found from an earlier iterate, and when it may be sought again. */
  private optimum?: Optimum<V>;
  private nextSearch = 0;

  /** `isFinite` says that the last method ends by itself in exact arithmetic. */
  constructor(
    private readonly iterate: Iterate<V, T>,
    private readonly options: SolverOptions<V, T>,
    isFinite: boolean,
  ) {
    const { space, A } = iterate.problem;
    const limit =
      space.field.exact && !isFinite
        ? MAX_EXACT_ITERATIONS
        : Math.max(MAX_ITERATIONS, isFinite ? 10 * A.columns : 0);
    this.driver = new SolverDriver(iterate.problem, options, {
      maxIterations: limit,
      supersedes: (candidate, best) => this.supersedes(candidate, best),
    });
    this.criterion = checkChoice('criterion', options.criterion ?? 'least-squares', [
      'least-squares',
      'normal',
    ] as const);
    iterate.update();
    this.ofZero = iterate.measure();
    this.driver.log2NormalOfZero = this.ofZero.normal;
    this.goToStart();
    const start = this.measure();
    if (!(start.residual < Infinity)) throw new InputError('the residual of start is not finite');
    this.driver.offer(iterate.x, start);
    this.driver.recordIterate(iterate.x, start);
  }

  /** Runs a stage from the best iterate. Returns false if that was already good enough, or no step is left. */
  attempt({ name, method, aim = this.driver.tolerance, budget = Infinity }: Stage<V, T>): boolean {
    const { iterate, driver } = this;
    const { problem } = iterate;
    if (driver.exhausted || this.hasConverged(aim)) return false;
    if (driver.iterations > 0) {
      problem.space.copy(iterate.x, driver.best.x);
      iterate.update();
    }
    const limit = problem.evaluations + budget;
    [this.aim, this.failure] = [aim, 'stagnated'];
    for (const steps = method(iterate); !steps.next().done;) {
      iterate.update();
      const sizes = this.measure();
      if (!(sizes.residual < Infinity)) this.failure = 'diverged';
      if (this.failure === 'diverged') break;
      if (driver.offer(iterate.x, sizes)) this.finder = name;
      driver.recordIterate(iterate.x, sizes);
      if (driver.exhausted) this.failure = 'exhausted';
      if (driver.exhausted || problem.evaluations > limit || this.passed(sizes, aim))
        steps.return();
    }
    return true;
  }

  /** Takes one more step, to the verified optimum, unless the best iterate is already there. Says whether it did. */
  refine(): boolean {
    const { iterate, driver } = this;
    const { x, measurement } = driver.best;
    const isAccurate = this.hasConverged() && !(2 ** (measurement.error ?? NaN) > driver.tolerance);
    if (isAccurate || driver.exhausted || !this.isVerifiable(measurement, false)) return false;
    this.optimum = optimumNear(iterate.orthant, iterate.problem, x);
    if (!this.optimum.isReliable) return false;
    iterate.problem.space.copy(iterate.x, this.optimum.x);
    iterate.update();
    const sizes = this.verify(iterate.measure(), this.optimum);
    this.aim = driver.tolerance;
    if (driver.offer(iterate.x, sizes)) this.finder = 'lawson-hanson';
    driver.recordIterate(iterate.x, sizes);
    return true;
  }

  /** Whether the best iterate meets this tolerance, or else the caller's. */
  hasConverged(tolerance = this.driver.tolerance): boolean {
    return this.passed(this.driver.best.measurement, tolerance) !== undefined;
  }

  result(): NonnegativeResult<V> {
    const { driver, failure: status } = this;
    const { measurement } = driver.best;
    driver.best.measurement = {
      ...measurement,
      passed: this.passed(measurement, driver.tolerance),
      error: this.optimum?.isDegenerate ? undefined : measurement.error,
    };
    return {
      ...driver.solverResult(
        { status, message: measurement.isUnverified ? UNVERIFIED : FAILURES[status] },
        this.finder,
      ),
      innerIterations: this.iterate.innerIterations,
    };
  }

  /** Where x = 0 is optimal, the start is of no use. Otherwise it is projected on x ≥ 0. */
  private goToStart(): void {
    const { iterate } = this;
    const { orthant, problem } = iterate;
    if (this.options.start === undefined) return;
    const start = orthant.entries(problem.readIterate(this.options.start, 'start'));
    if (this.ofZero.violation === -Infinity) return;
    orthant.fill(iterate.x, (j) => orthant.clip(start[j]));
    iterate.update();
  }

  private measure(): Sizes {
    const { iterate, driver } = this;
    const plain = iterate.measure();
    if (!(plain.residual < Infinity)) return plain;
    const sizes = { ...plain, custom: driver.measureCustom(iterate.x) };
    const isConsistent =
      Math.max(sizes.residual, sizes.noise) <= Math.log2(driver.tolerance) + iterate.log2B;
    if (!this.passed(sizes, driver.tolerance) || !this.isVerifiable(sizes, isConsistent))
      return sizes;
    const known = this.optimum && this.verify(sizes, this.optimum);
    if (known && (!known.isUnverified || driver.iterations < this.nextSearch)) return known;
    // Of many optima, another may now be nearer.
    this.optimum = optimumNear(iterate.orthant, iterate.problem, iterate.x);
    this.nextSearch = 1.25 * driver.iterations;
    return this.verify(sizes, this.optimum);
  }

  private isVerifiable(sizes: Sizes, isConsistent: boolean): boolean {
    const { problem, log2B } = this.iterate;
    const { rows, columns } = problem.A;
    const shape = { rows, columns: problem.A.entries ? Math.min(rows, columns) : columns };
    return (
      this.criterion !== 'normal' &&
      log2B > -Infinity &&
      !this.driver.callersTest(sizes) &&
      needsVerification(problem, this.driver.tolerance, isConsistent, shape)
    );
  }

  private verify(sizes: Sizes, optimum: Optimum<V>): Sizes {
    const { problem, x } = this.iterate;
    const { tolerance } = this.driver;
    if (!hasLeastResidual(problem, sizes, optimum, tolerance))
      return { ...sizes, isUnverified: true };
    const error = log2ErrorOf(problem, x, optimum);
    return { ...sizes, error, isUnverified: error > log2AllowedError(problem, tolerance) };
  }

  /** The test that an iterate passes, in words. */
  private passed(sizes: Sizes, tolerance: number): string | undefined {
    const { residual, noise, violation, normal } = sizes;
    const { log2B, orthant } = this.iterate;
    const allowed = Math.log2(tolerance);
    const decided = this.driver.callersTest(sizes);
    if (decided || sizes.isUnverified) return decided?.passed;
    if (violation > -Infinity && (sizes.error ?? NaN) <= allowed) return MET;
    const isAboveRounding = (slack: number): boolean =>
      noise <= Math.max(allowed + slack, -orthant.field.precision / 2) + log2B;
    // Where the rounding of a huge x hides r, even λ = 0 is an accident.
    if (this.criterion !== 'normal' && sizes.error === undefined && !isAboveRounding(CLEARANCE))
      return undefined;
    if (violation === -Infinity) return 'x ≥ 0 meets the optimality conditions';
    if (this.criterion === 'normal')
      return normal <= allowed + this.ofZero.normal ? MET : undefined;
    if (residual <= allowed + log2B && isAboveRounding(0)) return MET;
    const hasFloor = tolerance > 0 && noise + ROUNDINGS < residual - CLEARANCE;
    return violation <= Math.max(allowed + residual, hasFloor ? noise + ROUNDINGS : -Infinity)
      ? MET
      : undefined;
  }

  /** A residual counts with its rounding error, so a huge x cannot win by luck. The later of equals wins. */
  private supersedes(sizes: Sizes, best: Sizes): boolean {
    if (this.passed(sizes, this.aim)) return true;
    if (sizes.custom !== undefined && best.custom !== undefined) return sizes.custom <= best.custom;
    const bound = ({ residual, noise }: Sizes, roundings: number): number =>
      2 ** (residual - best.residual) + roundings * 2 ** (noise - best.residual);
    return bound(sizes, 1) <= bound(best, 2 ** ROUNDINGS) + 1e-13;
  }
}
