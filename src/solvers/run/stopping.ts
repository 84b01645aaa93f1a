import { addLog2 } from '../../core/log2.js';
import { adjointOf, once, writeResidual, type Operator } from '../../linear/operators/operator.js';
import { ScaledTests, ROUNDINGS } from './scaled-tests.js';
import type { Step } from './method.js';
import { factorizationCost } from '../direct/cost.js';
import type { ResidualSizes, SolverDriver } from './driver.js';
import type { Criterion } from './options.js';
import type { Problem } from './problem.js';
import {
  hasLeastResidual,
  log2AllowedError,
  log2ErrorOf,
  needsVerification,
} from './verification.js';

export interface Tested extends ResidualSizes {
  /** Set if further steps might yet show that the pass was an accident. */
  readonly isTentative?: boolean;
}

/**
 * On an ill-conditioned problem Aᴴr can pass on a plateau, far from the solution. So at tolerances
 * from 1e-8 down, a pass is tentative until it also holds at a tolerance 1e5 times smaller.
 */
const LOOK_AHEAD_FROM = Math.log2(1e-8);
const LOOK_AHEAD = Math.log2(1e5);
/** The logarithm of a fall in ‖r‖ that shows a tentative pass to be wrong. */
const REFUTING_GAIN = 1e-3;

/** The logarithm of a difference that counts as a tie, which the later iterate wins. */
const TIE = 1e-14;

const SMALL_RESIDUAL = 'the residual met the tolerance';
const LEAST_SQUARES = 'x is a least-squares solution: the normal residual met the tolerance';

/** Measures iterates from scratch, says whether they have converged, and ranks them. */
export class StoppingTest<V, T> {
  readonly criterion: Criterion;
  /** The residual of the iterate that was measured last. */
  readonly r: V;
  private readonly normal?: { readonly adjoint: Operator<V, T>; readonly s: V };
  private readonly log2B: number;
  private readonly log2Tolerance: number;
  private readonly scaled: ScaledTests<V, T>;
  private readonly solution = once(() => this.problem.directSolver().solve(this.problem.b));

  constructor(
    private readonly problem: Problem<V, T>,
    private readonly driver: SolverDriver<V, T, Tested>,
    criterion: Criterion,
  ) {
    const { space, workspace, A, b } = problem;
    this.criterion = criterion;
    this.r = workspace.zeros(A.rows);
    this.log2B = space.log2Norm(b);
    this.log2Tolerance = Math.log2(driver.tolerance);
    this.scaled = new ScaledTests(problem);
    if (this.criterion === 'least-squares' || this.criterion === 'normal') {
      this.normal = {
        adjoint: adjointOf(A, 'a least-squares solver'),
        s: workspace.zeros(A.columns),
      };
      driver.log2NormalOfZero = this.measureNormal(b) ?? NaN;
    }
  }

  /** `error` is given for the solution of a factorisation, which needs no other to verify it. */
  measure(x: V, error?: number): Tested {
    const { space, A, b } = this.problem;
    const log2X = space.log2Norm(x);
    if (!(log2X < Infinity)) return { residual: NaN, noise: NaN };
    if (log2X === -Infinity) space.copy(this.r, b);
    else writeResidual(space, this.r, A, x, b);
    const residual = space.log2Norm(this.r);
    if (!(residual < Infinity)) return { residual: NaN, noise: NaN };
    const sizes = {
      residual,
      normal: this.measureNormal(this.r),
      custom: this.driver.measureCustom(x),
      noise: this.scaled.noise(x, log2X),
    };
    const tested = { ...sizes, ...this.test(sizes) };
    return error === undefined ? this.verify(x, tested) : { ...tested, error };
  }

  /** Whether the estimates are so small that the iterate might pass. */
  mightPass(step: Step<V>, best: Tested): boolean {
    const { log2Residual = NaN, log2Normal = NaN } = step;
    const residual = log2Residual - 1e-6;
    if (residual <= this.driver.log2Acceptable) return true;
    if (this.criterion !== 'normal' && residual <= this.log2Tolerance + this.log2B) return true;
    if (!(log2Normal <= this.log2Tolerance + this.driver.log2NormalOfZero)) return false;
    if (this.criterion === 'normal') return true;
    return best.isTentative
      ? this.confirms(step)
      : this.scaled.mightBeOrthogonal(residual, log2Normal, best.noise, this.log2Tolerance);
  }

  /**
   * Whether `a` is better than `b` by more than a factor 2^margin. A residual counts together with
   * its rounding error, so that an iterate that has blown up cannot win by luck. Near a
   * least-squares solution ‖r‖ is flat, and ‖Aᴴr‖ decides.
   */
  isBetter(a: Tested, b: Tested, margin: number): boolean {
    if (a.custom !== undefined && b.custom !== undefined) return a.custom < b.custom - margin;
    const gain = addLog2(b.residual, b.noise) - addLog2(a.residual, a.noise);
    if (a.normal === undefined || b.normal === undefined) return gain > margin;
    const rounding = a.noise + this.problem.log2SizeOfA;
    const hasSmallerNormal = Math.max(a.normal, rounding - ROUNDINGS) < b.normal - margin;
    if (this.criterion === 'normal') return hasSmallerNormal;
    return (
      hasSmallerNormal || gain > Math.max(margin, 2 ** (8 - this.problem.space.field.precision))
    );
  }

  /** Whether `a` takes the place of the best iterate so far. */
  supersedes(a: Tested, best: Tested): boolean {
    if (a.passed) return !a.isTentative || !best.passed || this.isBetter(a, best, 0);
    return !best.passed && this.isBetter(a, best, -TIE);
  }

  /** Whether ‖r‖ has fallen so far that a tentative pass was wrong. */
  refutes(a: Tested, best: Tested): boolean {
    return (
      best.isTentative === true && addLog2(a.residual, a.noise) < best.residual - REFUTING_GAIN
    );
  }

  /** Whether the estimates, which unlike a measurement have no floor of rounding, confirm a tentative pass. */
  confirms({ log2Residual = NaN, log2Normal = NaN }: Step<V>): boolean {
    return log2Normal <= this.problem.log2SizeOfA + log2Residual + this.log2Tolerance - LOOK_AHEAD;
  }

  /** Whether the measured residual is that of x, and not the rounding of its terms. */
  isAboveRounding({ noise }: ResidualSizes): boolean {
    return this.scaled.isAboveRounding(noise, this.log2Tolerance);
  }

  private verify(x: V, tested: Tested): Tested {
    const { problem } = this;
    const { tolerance } = this.driver;
    const isConsistent = tested.passed === SMALL_RESIDUAL;
    if (
      this.criterion !== 'least-squares' ||
      !(isConsistent || tested.passed === LEAST_SQUARES) ||
      this.log2B === -Infinity ||
      // Unless A is tall, the test of each row has seen to its grading, and x solves the system.
      (isConsistent &&
        problem.A.rows <= problem.A.columns &&
        factorizationCost(problem.space.field, problem.A) !== 'cheap') ||
      !needsVerification(problem, tolerance, isConsistent)
    )
      return tested;
    const refused = { ...tested, passed: undefined, isTentative: false, isUnverified: true };
    if (!hasLeastResidual(problem, tested, this.solution(), tolerance)) return refused;
    const solver = problem.directSolver();
    const nearest = solver.rank < problem.A.columns ? solver.solve(problem.b, x) : this.solution();
    const error = log2ErrorOf(problem, x, nearest);
    return { ...(error <= log2AllowedError(problem, tolerance) ? tested : refused), error };
  }

  private measureNormal(r: V): number | undefined {
    if (!this.normal) return undefined;
    this.normal.adjoint.multiply(this.normal.s, r);
    return this.problem.space.log2Norm(this.normal.s);
  }

  private test(sizes: ResidualSizes): Pick<Tested, 'passed' | 'isTentative'> {
    const { residual, normal } = sizes;
    const passIf = (passes: boolean, passed: string): Pick<Tested, 'passed'> =>
      passes ? { passed } : {};
    const decided = this.driver.callersTest(sizes);
    if (decided) return decided;
    const { scaled, log2Tolerance, r } = this;
    const isScaled = this.criterion === 'system' || this.criterion === 'least-squares';
    if (isScaled && !this.isAboveRounding(sizes)) return {};
    if (this.criterion !== 'normal' && residual <= log2Tolerance + this.log2B) {
      return passIf(!isScaled || scaled.solvesEachRow(r, log2Tolerance), SMALL_RESIDUAL);
    }
    if (normal === undefined || !this.normal) return {};
    const meetsTolerance = normal <= log2Tolerance + this.driver.log2NormalOfZero;
    if (!isScaled || this.problem.space.field.exact) return passIf(meetsTolerance, LEAST_SQUARES);
    const measured = { ...sizes, normal, r, s: this.normal.s };
    if (
      !(meetsTolerance || scaled.isRounding(normal, log2Tolerance)) ||
      !scaled.isOrthogonal(measured, log2Tolerance)
    )
      return {};
    const isTentative =
      log2Tolerance <= LOOK_AHEAD_FROM &&
      !scaled.isOrthogonal({ ...measured, noise: -Infinity }, log2Tolerance - LOOK_AHEAD);
    return { passed: LEAST_SQUARES, isTentative };
  }
}
