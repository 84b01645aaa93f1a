import { at } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { readOptions } from '../../core/options.js';
import { isNegligible } from '../../fields/size.js';
import { IterationDriver, type Ending } from '../../linear/driver.js';
import { readVector, type VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { Workspace } from '../../linear/spaces/workspace.js';
import { Attempt } from './attempt.js';
import { Confirmation, type Measured } from './confirmation.js';
import { checkDigits, failure, log2Distance, readImage } from './image.js';
import { Iterates } from './iterates.js';
import {
  FIXED_POINT_OPTIONS,
  schemeMaker,
  type FixedPointOptions,
  type FixedPointResult,
} from './options.js';
import { PlainOrbit } from './plain-orbit.js';
import { Scheme } from './scheme.js';
import { StoppingTest, log2Measure, type Assessment } from './stopping-test.js';
import { ZeroProbe } from './zero-probe.js';

/**
 * A fixed-point iteration whose loop is the caller's. It touches vectors only through its space.
 * @example
 * const run = new Accelerator(float64Space, [0, 1]);
 * while (!run.done) run.push(await map(run.x));
 * run.result();
 */
export class Accelerator<V, T> {
  private readonly space: VectorSpace<V, T>;
  private readonly options: FixedPointOptions<V, T>;
  private readonly workspace: Workspace<V, T>;
  private readonly driver: IterationDriver<V, Measured>;
  private readonly test: StoppingTest<V, T>;
  private readonly makeScheme: () => Scheme<V, T>;
  private readonly mixing: T;
  private readonly patience: number;
  /** Absent where the test needs none. */
  private readonly probe?: ZeroProbe<V, T>;
  /** Only the default method falls back on the plain iteration as a whole. */
  private readonly orbit?: PlainOrbit<V, T>;
  private scheme: Scheme<V, T>;
  private attempt: Attempt<V, T>;
  private readonly iterates: Iterates<V, T>;
  private readonly confirmation: Confirmation<V, T>;
  private followsOrbit = false;
  private hasExtrapolated = false;
  /** How the first attempt failed, to be reported if the plain iteration does no better. */
  private firstFailure?: Ending;
  private first?: { readonly log2Step: number; readonly log2Size: number };
  private evaluations = 0;
  private cycles = 0;
  private log2Size: number;
  private outcome?: FixedPointResult<V>;

  constructor(over: FieldOrSpace<V, T>, start: VectorInput<V, T>, given?: FixedPointOptions<V, T>) {
    const space = (this.space = asSpace(over));
    const { field } = space;
    const options = (this.options = readOptions('fixedPoint', FIXED_POINT_OPTIONS, given));
    const x = readVector(space, start, 'the start');
    this.mixing = at('mixing', () => field.from(options.mixing ?? 1));
    if (field.isZero(this.mixing)) throw new InputError('mixing must not be 0');
    this.driver = new IterationDriver<V, Measured>(field, options, {
      maxIterations: 1000,
      keep: (best) => best,
      supersedes: (next, best) =>
        next.isAccepted ||
        (!best.isAccepted && (next.residual < best.residual || next.progresses === true)),
    });
    this.makeScheme = schemeMaker(space, space.dimension(x), options);
    this.scheme = this.makeScheme();
    const workspace = (this.workspace = new Workspace(space));
    try {
      this.patience = options.patience ?? Math.max(100, 10 * this.scheme.period);
      this.test = new StoppingTest(workspace, options, this.driver, this.scheme.period);
      this.attempt = new Attempt(workspace);
      this.iterates = new Iterates(workspace, x, options.reuseVectors);
      this.log2Size = space.log2Norm(x);
      this.driver.offer(this.iterates.current, { residual: Infinity, isAccepted: false });
      const { tolerance, absoluteTolerance } = this.driver;
      if (this.test.relativeTo === 'solution' && !options.residual && tolerance > 0)
        this.probe = new ZeroProbe(workspace, Math.log2(tolerance));
      if (!options.method && !field.exact && tolerance + absoluteTolerance > 0)
        this.orbit = options.restart === false ? undefined : new PlainOrbit(workspace, x);
      this.confirmation = new Confirmation(space, this.driver, this.orbit);
      this.finish(this.testOwnResidual());
    } catch (error) {
      this.release();
      throw error;
    }
  }

  get done(): boolean {
    return this.outcome !== undefined;
  }

  /** Where the map is to be evaluated next, as a copy; once done, the result. */
  get x(): V {
    return this.outcome ? this.outcome.x : this.iterates.hand(this.argument);
  }

  /** Takes the value of the map at `x`. If this throws, the run is over. */
  push(image: VectorInput<V, T>): void {
    if (this.outcome) throw new InputError(`the run is over: ${this.outcome.message}`);
    try {
      this.finish(this.step(image));
    } catch (error) {
      this.finish({ status: 'breakdown', message: `step ${this.evaluations - 1} threw an error` });
      throw error;
    }
  }

  /**
   * In place of `push`: the map has no value at `x`. False if there is no way round that, as the
   * plain iteration from the start leads there too; the run is then over.
   */
  reject(): boolean {
    if (this.outcome) throw new InputError(`the run is over: ${this.outcome.message}`);
    const step = this.evaluations++;
    const cause: Ending = { status: 'breakdown', message: `the map has no value at step ${step}` };
    const ending = this.probe?.argument === undefined ? this.leaveDomain(cause) : this.tryZero(NaN);
    const hasAnswer = this.confirmation.isPending;
    this.finish(ending);
    return ending !== cause || hasAnswer;
  }

  /** Ends the run if it is not over, and gives its vectors back. */
  result(): FixedPointResult<V> {
    const message = `the caller stopped at step ${this.evaluations}`;
    return this.outcome ?? this.conclude({ status: 'exhausted', message });
  }

  private get argument(): V {
    return this.probe?.argument ?? this.scheme.argument ?? this.iterates.current;
  }

  private step(value: VectorInput<V, T>): Ending | undefined {
    const { space, scheme, argument, attempt, mixing, log2Size } = this;
    const step = this.evaluations++;
    const isProbe = this.probe?.argument !== undefined;
    const image = isProbe ? this.spare() : scheme.imageSlot();
    const unreadable = readImage(space, image, value, step);
    if (isProbe) return this.tryZero(unreadable ? NaN : space.log2Norm(image));
    if (unreadable) return this.leaveDomain(unreadable);
    const log2Step = log2Distance(space, image, this.iterates.current);
    if (!(log2Step < Infinity)) return this.leaveDomain(failure('the map', log2Step, step));
    if (scheme.extrapolated && !space.field.exact && attempt.isHarmful(log2Step))
      return this.takePlainStep(log2Step);
    if (!this.options.residual && this.isSwamped(log2Step)) {
      const message = `the iterate grew until rounding hid its residual, at step ${step}`;
      return scheme.extrapolated
        ? this.takePlainStep(log2Step)
        : this.fail({ status: 'diverged', message });
    }

    attempt.observe(log2Step, log2Size, !scheme.extrapolated, scheme.period + 2);
    const assessment = this.options.residual
      ? undefined
      : this.test.assess(argument, image, log2Step, log2Size);
    if (assessment && !(assessment.residual < Infinity))
      return failure('the norm', assessment.residual, step);
    if (
      this.probe &&
      !assessment?.isAccepted &&
      !(this.followsOrbit && this.confirmation.isPending)
    )
      this.probe.observe(argument, image, log2Step, log2Size);
    if (!space.field.equals(mixing, space.field.one))
      space.addScaledDifference(image, argument, mixing, image, argument);
    if (assessment) {
      this.keepSamples(image, log2Step);
      const ending = this.applyTest(assessment);
      if (ending || this.scheme !== scheme) return ending;
    }
    return this.advance(image, log2Step, step);
  }

  private advance(image: V, log2Step: number, step: number): Ending | undefined {
    const { space, scheme } = this;
    const { exact, precision } = space.field;
    const next = this.spare();
    // A residual under one rounding of the iterate comes from its small components alone.
    const isSmall = !exact && log2Step < this.log2Size - precision - 2;
    scheme.log2Moving = isSmall ? log2Step + precision / 2 : Infinity;
    try {
      scheme.advance(scheme.argument ?? this.iterates.current, image, next);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const message = `${error.message} at step ${step}`;
      return this.fail({ status: exact ? 'breakdown' : 'diverged', message });
    }
    this.hasExtrapolated ||= scheme.extrapolated;
    if (!this.followsOrbit || !this.orbit) return this.moveTo(next);
    const target = this.confirmation.isPending ? this.driver.best.x : undefined;
    const verdict = this.orbit.follow(next, log2Step, target);
    if (verdict === 'goes on') return this.moveTo(next);
    if (verdict === 'accelerate') return this.restart(false);
    return this.confirmation.settle(verdict === 'arrives');
  }

  private moveTo(next: V): Ending | undefined {
    const { space, evaluations } = this;
    this.iterates.current = next;
    this.log2Size = space.field.exact && !this.probe ? 0 : space.log2Norm(next);
    this.iterates.outdateHanded();
    if (!(this.log2Size < Infinity))
      return this.leaveDomain(failure('the iterate', Infinity, evaluations));
    return checkDigits(space, next, evaluations) ?? this.testOwnResidual();
  }

  private spare(): V {
    return this.iterates.spare(this.driver.best.x);
  }

  /**
   * Whether the iterate has grown so large that |G(x) − x| is lost in its rounding, as even that of
   * the start would be. In floats x + 1 = x from 2^53 on, and that is no fixed point.
   */
  private isSwamped(log2Step: number): boolean {
    const { log2Size } = this;
    const first = (this.first ??= { log2Step, log2Size });
    const largest = Math.max(log2Step, first.log2Step);
    return log2Size > first.log2Size + 1 && isNegligible(this.space.field, largest, log2Size, 64);
  }

  /** Keeps the values of the map that will tell whether the result attracts. */
  private keepSamples(image: V, log2Step: number): void {
    const { space, driver, log2Size } = this;
    const { tolerance, absoluteTolerance } = driver;
    if (space.field.exact || tolerance + absoluteTolerance === 0 || this.followsOrbit) return;
    if (this.orbit && this.evaluations === 1)
      this.confirmation.firstImage = this.workspace.copyOf(image);
    if (
      !driver.accepts(log2Step - 6, log2Size) &&
      !isNegligible(space.field, log2Step - 10, log2Size)
    )
      this.attempt.offerSample(this.iterates.current, image, log2Step);
  }

  /** The caller's residual needs no value of the map, so it is tested as soon as an iterate is there. */
  private testOwnResidual(): Ending | undefined {
    if (!this.options.residual) return undefined;
    const log2Residual = log2Measure(
      'residual',
      this.options.residual(this.iterates.hand(this.iterates.current)),
    );
    this.iterates.outdateHanded();
    if (log2Residual < Infinity) return this.applyTest(this.test.ofMeasure(log2Residual));
    return this.leaveDomain(failure('the residual', log2Residual, this.evaluations));
  }

  private applyTest(assessment: Assessment): Ending | undefined {
    const { driver, test, scheme } = this;
    const { residual, isAccepted, progresses = false } = assessment;
    driver.record(residual);
    if (isAccepted) return this.accept(assessment);
    driver.offer(this.iterates.current, assessment);
    if (driver.exhausted && test.holdsInNorm && test.decaysToZero)
      return this.accept({ residual, isAccepted: true, inNormOnly: true });
    const patience = this.followsOrbit ? Infinity : this.patience;
    const failed = this.attempt.failure(residual, driver.iterations, progresses, patience);
    // The inner terms of a cycle may diverge and still have an anti-limit, so only restarts can fail.
    return failed && scheme.atRestart ? this.fail(failed) : driver.ending();
  }

  /** Ends the run with the current iterate, unless it may not be the point that the plain iteration finds. */
  private accept(assessment: Assessment): Ending | undefined {
    const { attempt, log2Size, confirmation } = this;
    const mayBeOther = this.hasExtrapolated && !attempt.isAffine && !this.options.residual;
    const candidate = { x: this.iterates.current, log2Size, attempt, mayBeOther };
    const isConfirmed = confirmation.submit(candidate, assessment);
    if (!isConfirmed && this.orbit && !this.driver.exhausted) return this.restart(true);
    return confirmation.settle(isConfirmed);
  }

  /** One value of the map for the probe of zero. */
  private tryZero(log2Image: number): Ending | undefined {
    const { probe, driver } = this;
    this.iterates.outdateHanded();
    if (!probe?.accepts(log2Image)) {
      driver.record(driver.best.measurement.residual);
      return driver.ending();
    }
    const zero = this.spare();
    this.space.copy(zero, probe.argument as V);
    [this.iterates.current, this.log2Size, probe.argument] = [zero, -Infinity, undefined];
    return this.applyTest({ residual: -Infinity, isAccepted: true });
  }

  /** The map, or the caller's residual, has no finite value at the iterate. */
  private leaveDomain(cause: Ending): Ending | undefined {
    return this.scheme.extrapolated ? this.takePlainStep() : this.fail(cause);
  }

  /** The safeguard: takes back an extrapolation, and starts the scheme afresh from the plain step. */
  private takePlainStep(log2Step = this.driver.best.measurement.residual): Ending | undefined {
    const { driver } = this;
    const next = this.spare();
    this.scheme.plainStep(next);
    this.replaceScheme(this.makeScheme());
    this.attempt.isIrregular = true;
    if (!this.options.residual) driver.record(log2Step);
    return driver.ending() ?? this.moveTo(next);
  }

  /** The end of an attempt. The default method then goes on with the plain iteration. */
  private fail(cause: Ending): Ending | undefined {
    const isPlain = this.followsOrbit || !this.hasExtrapolated;
    const isHeldBack =
      cause.status === 'stagnated' &&
      (this.test.holdsInNorm || (this.test.obstacle !== undefined && !this.attempt.isIrregular));
    if (isPlain || isHeldBack || !this.orbit || this.driver.exhausted) return cause;
    this.firstFailure ??= cause;
    return this.restart(true);
  }

  /** Goes on from the latest term of the plain iteration, plainly or with acceleration. */
  private restart(followsOrbit: boolean): Ending | undefined {
    const { workspace, space, orbit } = this;
    const next = this.spare();
    space.copy(next, orbit?.x ?? this.iterates.current);
    if (followsOrbit) orbit?.beginStretch();
    const dimension = space.dimension(next);
    this.replaceScheme(
      followsOrbit ? new Scheme(new Workspace(space), dimension) : this.makeScheme(),
    );
    [this.followsOrbit, this.hasExtrapolated] = [followsOrbit, false];
    this.attempt = new Attempt(workspace);
    this.test.reset();
    this.probe?.reset();
    return this.moveTo(next);
  }

  private replaceScheme(scheme: Scheme<V, T>): void {
    this.cycles += this.scheme.cycles;
    this.scheme.release();
    this.scheme = scheme;
  }

  private finish(ending: Ending | undefined): void {
    if (ending) this.conclude(ending);
  }

  private conclude(ending: Ending): FixedPointResult<V> {
    this.confirmation.settle(false);
    const { driver, space, test } = this;
    const isAborted = this.options.signal?.aborted;
    const cause = test.obstacle || isAborted ? ending : (this.firstFailure ?? ending);
    const result = driver.result(cause, this.evaluations, space.clone);
    const { caveat } = driver.best.measurement;
    const remark = result.status === 'converged' ? caveat && `warning: ${caveat}` : test.obstacle;
    this.outcome = {
      ...result,
      message: remark ? `${result.message}; ${remark}` : result.message,
      cycles: this.cycles + this.scheme.cycles,
      ...(caveat && { warning: caveat }),
    };
    this.release();
    return this.outcome;
  }

  private release(): void {
    this.scheme.release();
    this.workspace.release();
  }
}
