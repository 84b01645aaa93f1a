import { InputError, NoInverseError } from '../../core/errors.js';
import type { Status } from '../../core/status.js';
import { clear } from '../../linear/operators/operator.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import type { DirectSolution } from '../direct/direct-solver.js';
import { SolverDriver } from './driver.js';
import { StoppingTest, type Tested } from './stopping.js';
import type { Ending, Solver, Step, Steps } from './method.js';
import type { Breakdown, Criterion, SolverOptions, SolverResult } from './options.js';
import type { Problem } from './problem.js';
import { UNVERIFIED } from './verification.js';

/** How a cycle ended. `detached`: the recurrence has lost touch with the true residual. */
type Outcome = Ending | 'restart' | 'detached' | 'converged' | 'exhausted' | 'diverged';

/** Logarithms of the factors that count as progress, and as losing touch. */
const PROGRESS = 1e-10;
const DETACHED = 10;
/** An iterate is measured at least this often, and whenever the estimate has fallen by 2^10. */
const CHECK_STEPS = 64;
const CHECK_FALL = 10;
/** The cycles without progress after which an erratic method is given up. */
const PATIENCE = 8;

/** A tentative pass stands once the run has gone on for as long again, and this many steps more. */
const LOOK_AHEAD_STEPS = 10;

const ILL_CONDITIONED =
  '; but A is singular or ill-conditioned, and a small residual need not mean a small error';

const withdrawn = (tested: Tested): Tested => ({
  ...tested,
  passed: undefined,
  isTentative: false,
});

const FAILURES: Partial<Record<Status, string>> = {
  exhausted: 'the run ended before the tolerance was met',
  stagnated:
    'further steps bring no progress; the problem may have no solution, or be too ill-conditioned for the tolerance',
  breakdown: 'the method broke down; the matrix may be singular, or the system inconsistent',
  diverged: 'the iterates grew without bound',
};

const LOST_IN_ROUNDING =
  'x is so large that rounding hides its residual; use an exact or many-digit field';

const UNRELIABLE =
  'the matrix is too ill-conditioned for x to be trusted, however small its residual; use an exact or many-digit field';

const ADVICE = { benign: '', hard: '; bfgmres goes past it' };

/** Drives a method through its cycles. Only a measured iterate can converge or become the best. */
export class Run<V, T> {
  private readonly driver: SolverDriver<V, T, Tested>;
  private readonly test: StoppingTest<V, T>;
  /** The start of the cycle, and the iterate that was measured last, with its sizes. */
  private readonly origin: V;
  private readonly x: V;
  private latest: Tested;
  /** The iteration at which a tentative pass becomes final, and whether one has proved wrong. */
  private settledAt = Infinity;
  private wasRefuted = false;
  /** The solver that found the best iterate. */
  private finder?: Pick<Solver<V, T>, 'name' | 'inner'>;
  /** Why no iterate can converge, once a factorisation has shown that. */
  private obstacle?: string;
  private breakdown?: { readonly kind: Breakdown; readonly step: number };

  constructor(
    private readonly problem: Problem<V, T>,
    private readonly options: SolverOptions<V, T>,
    criterion: Criterion,
  ) {
    const { workspace, A } = problem;
    this.driver = new SolverDriver(problem, options, {
      maxIterations: Math.max(1000, 20 * Math.min(A.rows, A.columns)),
      supersedes: (candidate, best) => this.test.supersedes(candidate, best),
    });
    this.test = new StoppingTest(problem, this.driver, options.criterion ?? criterion);
    [this.origin, this.x] = [workspace.zeros(A.columns), workspace.zeros(A.columns)];
    this.latest = this.goToStart();
    this.driver.offer(this.x, this.latest);
    if (Number.isNaN(this.latest.residual))
      throw new InputError('the residual of start is not finite');
    this.driver.recordIterate(this.x, this.latest);
  }

  private get best(): Tested {
    return this.driver.best.measurement;
  }

  /** Set once no solver could take another step. */
  get isOver(): Status | undefined {
    return this.driver.ending()?.status;
  }

  /** Ends the run with one step, to the solution that a factorisation finds from the start. */
  solveDirectly(): { status: Status; solution: DirectSolution<V> } {
    const { problem, driver, options, x } = this;
    this.writeStart();
    const solution = problem.directSolver().solve(problem.b, x);
    const { isReliable, log2Error } = solution;
    problem.space.copy(x, solution.x);
    const tested = this.test.measure(x, isReliable ? log2Error : Infinity);
    if (Number.isNaN(tested.residual)) return { status: 'diverged', solution };
    // A bound on the error makes the tests on the residual needless, unless the caller chose one.
    const isAccurate =
      options.criterion === undefined &&
      options.residual === undefined &&
      2 ** log2Error <= (options.tolerance ?? Infinity);
    const passed = tested.passed ?? (isAccurate ? 'x is a least-squares solution' : undefined);
    const measured = { ...tested, isTentative: false, passed: isReliable ? passed : undefined };
    if (driver.offer(x, measured) || !this.finder) this.finder = { name: 'direct' };
    driver.recordIterate(x, measured);
    if (!isReliable) this.obstacle = UNRELIABLE;
    return { status: measured.passed ? 'converged' : 'stagnated', solution };
  }

  /** Runs a solver from the start, for at most `steps` iterations. Several may be tried in turn. */
  attempt(solver: Solver<V, T>, steps = Infinity): Status {
    const status = this.iterate(solver, steps);
    return this.best.passed ? 'converged' : status;
  }

  /**
   * On a graded system, a residual at the default tolerance can hide whole unknowns. This solves for
   * it once more, which takes it to the rounding, in at most as many steps again and ten.
   */
  refine(solver: Solver<V, T>): void {
    const { problem, driver, options, x } = this;
    const { space } = problem;
    const { tolerance, criterion, residual, absoluteTolerance } = options;
    const isDefault = (tolerance ?? criterion ?? residual ?? absoluteTolerance) === undefined;
    const log2B = space.log2Norm(problem.b);
    if (
      !isDefault ||
      !this.best.passed ||
      !driver.accepts(this.best.residual, log2B) ||
      !problem.isGraded()
    )
      return;
    const limit = 2 * driver.iterations + LOOK_AHEAD_STEPS;
    space.copy(this.origin, driver.best.x);
    const start = this.test.measure(this.origin);
    withWorkspace(space, (workspace) => {
      const steps = solver.method(workspace, problem.A, this.test.r);
      for (
        let count = 0;
        count !== solver.restart && driver.iterations < limit && !driver.exhausted;
        count++
      ) {
        const step = advance(steps);
        if (typeof step === 'string') return;
        step.write(x);
        space.axpy(x, space.field.one, this.origin);
        const measured = this.test.measure(x);
        if (Number.isNaN(measured.residual)) return;
        if (measured.passed && measured.residual <= this.best.residual + 1)
          driver.offer(x, measured);
        driver.recordIterate(x, measured);
        if (driver.accepts(step.log2Residual ?? measured.residual, start.residual)) return;
      }
    });
  }

  private iterate(solver: Solver<V, T>, steps: number): Status {
    const { space } = this.problem;
    const limit = Math.min(this.driver.maxIterations, this.driver.iterations + steps);
    this.breakdown = undefined;
    if (this.finder) this.latest = this.goToStart();
    this.finder ??= solver;
    if (this.best.passed) return 'converged';
    for (let idleCycles = 0, reached = this.latest; ;) {
      if (this.driver.exhausted || this.driver.iterations >= limit) return 'exhausted';
      const outcome = this.cycle(solver, limit);
      if (outcome === 'converged' || outcome === 'exhausted' || outcome === 'diverged')
        return outcome;
      // A tentative pass is put to the test by a fresh cycle.
      if (outcome === 'breakdown' && !this.best.isTentative) return outcome;
      if (outcome === 'invariant' && space.field.exact) return 'breakdown';
      if (outcome !== 'restart' && this.finder === solver) {
        // Only rounding keeps x from the solution: refine the best iterate.
        space.copy(this.x, this.driver.best.x);
        this.latest = this.test.measure(this.x);
      }
      if (this.test.isBetter(this.latest, reached, solver.progress ?? PROGRESS))
        [idleCycles, reached] = [0, this.latest];
      else if (++idleCycles >= (outcome === 'restart' && solver.erratic ? PATIENCE : 1))
        return 'stagnated';
    }
  }

  result(status: Status): SolverResult<V> {
    const { finder, breakdown } = this;
    const isRounding = status === 'stagnated' && !this.test.isAboveRounding(this.best);
    const failure = this.best.isUnverified ? UNVERIFIED : (FAILURES[status] ?? '');
    const message = this.obstacle ?? (isRounding ? LOST_IN_ROUNDING : failure);
    const result = this.driver.solverResult({ status, message }, finder?.name ?? 'none');
    return {
      ...result,
      ...(breakdown && {
        breakdown: breakdown.kind,
        message: `${result.message} (${breakdown.kind} breakdown at step ${breakdown.step}${ADVICE[breakdown.kind]})`,
      }),
      ...(finder?.inner && { inner: finder.inner }),
    };
  }

  private goToStart(): Tested {
    this.writeStart();
    return this.test.measure(this.x);
  }

  private writeStart(): void {
    const { space, b } = this.problem;
    const { start } = this.options;
    if (start !== undefined) space.copy(this.x, this.problem.readIterate(start, 'start'));
    // A relative test has no meaning for b = 0, whose solution is known.
    if (start === undefined || space.log2Norm(b) === -Infinity) clear(space, this.x);
  }

  /** Runs the method once from x, whose residual the stopping test holds, and leaves x at its last iterate. */
  private cycle(solver: Solver<V, T>, limit: number): Outcome {
    const { driver, problem } = this;
    problem.space.copy(this.origin, this.x);
    return withWorkspace(problem.space, (workspace) => {
      const steps = solver.method(workspace, problem.A, this.test.r);
      let unmeasured: Step<V> | undefined;
      const end = (outcome: Outcome): Outcome =>
        (unmeasured && this.check(solver, unmeasured)) ?? outcome;
      for (let count = 0, sinceCheck = 0; ;) {
        const step = advance(steps);
        if (typeof step === 'string') return end(step);
        if (!step.preliminary) count++;
        if (step.breakdown) this.breakdown = { kind: step.breakdown, step: driver.iterations + 1 };
        const isLast = count === solver.restart || driver.iterations + 1 >= limit;
        const isChecked = isLast || ++sinceCheck >= CHECK_STEPS || this.needsCheck(solver, step);
        const outcome = isChecked ? this.check(solver, step) : undefined;
        [unmeasured, sinceCheck] = isChecked ? [undefined, 0] : [step, sinceCheck];
        if (outcome === 'diverged') return outcome;
        const estimates = { residual: step.log2Residual ?? NaN, normal: step.log2Normal };
        if (!step.preliminary) driver.recordIterate(this.x, isChecked ? this.latest : estimates);
        if (outcome) return outcome;
        if (driver.exhausted || driver.iterations >= limit) return end('exhausted');
        if (count === solver.restart) return 'restart';
      }
    });
  }

  private needsCheck(solver: Solver<V, T>, step: Step<V>): boolean {
    const { test, latest, options } = this;
    const { log2Residual, log2Normal } = step;
    const needsNormal =
      latest.normal !== undefined &&
      (solver.criterion !== 'system' || options.criterion !== undefined);
    if (log2Residual === undefined || (needsNormal && log2Normal === undefined)) return true;
    if (
      step.isIllConditioned ||
      options.onIterate ||
      options.residual ||
      test.mightPass(step, this.best)
    )
      return true;
    if (solver.erratic && log2Residual < this.best.residual) return true;
    const fall = Math.max(
      latest.residual - log2Residual,
      (latest.normal ?? -Infinity) - (log2Normal ?? Infinity),
    );
    return !(fall < CHECK_FALL && log2Residual < Infinity);
  }

  /** Forms and measures the iterate of a step. Returns an outcome if the cycle must end there. */
  private check(solver: Solver<V, T>, step: Step<V>): Outcome | undefined {
    const { space } = this.problem;
    const { field } = space;
    step.write(this.x);
    space.axpy(this.x, field.one, this.origin);
    const measured = (this.latest = this.test.measure(this.x));
    if (Number.isNaN(measured.residual)) return 'diverged';
    if (this.offer(measured, step)) this.finder = solver;
    const { best } = this;
    if (best.passed && (!best.isTentative || this.driver.iterations >= this.settledAt))
      return 'converged';
    if (field.exact) return undefined;
    if (measured.residual > Math.max(this.best.residual, this.best.noise) + 2 * field.precision)
      return 'diverged';
    const lags = (actual = NaN, estimate = NaN): boolean => actual > estimate + DETACHED;
    return lags(measured.residual, step.log2Residual) ||
      (!best.passed && lags(measured.normal, step.log2Normal))
      ? 'detached'
      : undefined;
  }

  /** Hands the measured iterate of a step to the driver, once it is known what its pass is worth. */
  private offer(measured: Tested, step: Step<V>): boolean {
    const { driver, test } = this;
    if (test.refutes(measured, this.best))
      [driver.best.measurement, this.wasRefuted] = [withdrawn(this.best), true];
    if (!this.best.passed) this.settledAt = 2 * driver.iterations + LOOK_AHEAD_STEPS;
    if (measured.isTentative && test.confirms(step))
      return driver.offer(this.x, { ...measured, isTentative: false });
    if (measured.isTentative && this.wasRefuted) return driver.offer(this.x, withdrawn(measured));
    const passed = measured.passed?.concat(step.isIllConditioned ? ILL_CONDITIONED : '');
    return driver.offer(this.x, { ...measured, passed });
  }
}

/** The next step, or why there is none. A division by zero in a recurrence is a breakdown. */
function advance<V>(steps: Steps<V>): Step<V> | Ending {
  try {
    return steps.next().value;
  } catch (error) {
    if (error instanceof NoInverseError) return 'breakdown';
    throw error;
  }
}
