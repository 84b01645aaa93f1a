// Whether a point that meets the tolerance is the fixed point that the plain iteration finds.
import type { Ending, IterationDriver, Measurement } from '../../linear/driver.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { Attempt } from './attempt.js';
import { log2Distance } from './image.js';
import type { PlainOrbit } from './plain-orbit.js';
import type { Assessment } from './stopping-test.js';

/** Up to this dimension a secant model is soon complete, and jumps far on the strength of a few points. */
const FEW_UNKNOWNS = 8;
/** A first step that takes a quarter off the distance to the result shows where it leads. */
const LOG2_CONTRACTION = Math.log2(3 / 4);

const IN_NORM_ONLY =
  '; components that are zero or lost in rounding meet it relative to the whole vector';
const REPELS = 'this fixed point seems to repel, so the plain iteration may find another';
const UNREACHED =
  'the plain iteration was not seen to approach this fixed point, and may find another';

export type Measured = Measurement & Assessment;

interface Candidate<V, T> {
  readonly x: V;
  readonly log2Size: number;
  readonly attempt: Attempt<V, T>;
  /** Whether extrapolation may have left the path of the plain iteration. */
  readonly mayBeOther: boolean;
}

export class Confirmation<V, T> {
  /** The value of the map at the start. */
  firstImage?: V;
  /** A result that waits for the plain iteration to confirm it. It is the driver's best iterate. */
  private pending?: { readonly measured: Measured; readonly repels: boolean };

  constructor(
    private readonly space: VectorSpace<V, T>,
    private readonly driver: IterationDriver<V, Measured>,
    private readonly orbit?: PlainOrbit<V, T>,
  ) {}

  get isPending(): boolean {
    return this.pending !== undefined;
  }

  /** Makes the candidate the pending result. True if it needs no confirming. */
  submit(candidate: Candidate<V, T>, assessment: Assessment): boolean {
    const { x, attempt, mayBeOther } = candidate;
    const passed = `the residual met the tolerance at step ${this.driver.iterations}${assessment.inNormOnly ? IN_NORM_ONLY : ''}`;
    const motion = mayBeOther ? attempt.motionFrom(x) : 'in';
    const repels = motion === 'straight out';
    const isUncertain =
      repels ||
      (mayBeOther && !this.isRepeated(candidate) && this.hasJumped(candidate, motion === 'out'));
    this.pending = { measured: { ...assessment, passed }, repels };
    this.driver.offer(x, assessment);
    return !isUncertain;
  }

  /** Lets the pending result stand, with a caveat unless it is confirmed. */
  settle(isConfirmed: boolean): Ending | undefined {
    if (!this.pending) return undefined;
    const { measured, repels } = this.pending;
    const warning = isConfirmed ? undefined : repels ? REPELS : UNREACHED;
    const caveat = [measured.caveat, warning].filter(Boolean).join('; ') || undefined;
    this.driver.best.measurement = { ...measured, caveat };
    this.pending = undefined;
    return this.driver.ending();
  }

  /** Whether the pending result was found again, from a term of the plain iteration that is near it. */
  private isRepeated({ x, log2Size, attempt }: Candidate<V, T>): boolean {
    const { space, driver, orbit } = this;
    if (!orbit || !this.pending) return false;
    const [again, from] = [driver.best.x, orbit.x].map((y) => log2Distance(space, y, x));
    const isSame = again <= log2Size + Math.log2(driver.tolerance) / 2;
    const isNear = from <= log2Size - 2 || log2Size === -Infinity;
    return isSame && (isNear || (orbit.creeps && !attempt.isIrregular));
  }

  private hasJumped({ x, log2Size, attempt }: Candidate<V, T>, movesOut: boolean): boolean {
    const { space, orbit, firstImage } = this;
    if (!orbit || firstImage === undefined) return false;
    if (movesOut || attempt.isIrregular) return true;
    const [before, after] = [orbit.x, firstImage].map((y) => log2Distance(space, y, x));
    const contracts = !this.pending && before < log2Size + 2 && after < before + LOG2_CONTRACTION;
    return space.dimension(x) <= FEW_UNKNOWNS && !contracts;
  }
}
