// One run of a scheme from one start, seen through its residuals. Sizes are logarithms to base 2.
import type { Ending } from '../../linear/driver.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import { log2Distance } from './image.js';

/** A residual 2^64 times the least will not come back; one 2^10 times the least is not stagnating. */
const LOG2_HOPELESS = 64;
const LOG2_GROWING = 10;
/** An extrapolation does harm if it multiplies the recent residuals by 2^3 more than a plain step has. */
const LOG2_HARM = 3;
/** The sample of the map is renewed whenever the residual has lost this many bits. */
const LOG2_SAMPLE_SPACING = 4;

export class Attempt<V, T> {
  /** Whether a step raised the residual or left the domain, which no contraction makes it do. */
  isIrregular = false;
  /** Whether one step took a large residual to rounding, as happens on an affine map. */
  isAffine = false;
  private readonly recent: number[] = [];
  private log2PlainGrowth = 0;
  private log2First?: number;
  private least = { log2Residual: Infinity, step: 0 };
  /** A point near the solution with its image, and far enough from it to show the slope of G. */
  private sample?: { readonly x: V; readonly image: V; log2Step: number };

  constructor(private readonly workspace: Workspace<V, T>) {}

  /** Whether an extrapolation that leads to this |G(x) − x| does harm. */
  isHarmful(log2Step: number): boolean {
    return log2Step > Math.max(...this.recent) + this.log2PlainGrowth + LOG2_HARM;
  }

  /** Takes |G(x) − x| and |x| of an iterate that stays. `memory` is the number of steps that are recent. */
  observe(log2Step: number, log2Size: number, isPlain: boolean, memory: number): void {
    const log2Rounding = log2Size - this.workspace.space.field.precision + 10;
    const last = this.recent.at(-1) ?? Infinity;
    this.log2First ??= log2Step;
    if (isPlain) this.log2PlainGrowth = Math.max(this.log2PlainGrowth, log2Step - last);
    if (log2Step > Math.max(last, log2Rounding + 10)) this.isIrregular = true;
    if (log2Step <= log2Rounding && last > Math.max(log2Rounding + 30, this.log2First - 10))
      this.isAffine = !isPlain;
    this.recent.push(log2Step);
    this.recent.splice(0, this.recent.length - memory);
  }

  /** Offers a point that is not yet within the tolerance, for `motionFrom`. */
  offerSample(x: V, image: V, log2Step: number): void {
    const { workspace, sample } = this;
    if (!sample) this.sample = { x: workspace.copyOf(x), image: workspace.copyOf(image), log2Step };
    else if (log2Step < sample.log2Step - LOG2_SAMPLE_SPACING) {
      workspace.space.copy(sample.x, x);
      workspace.space.copy(sample.image, image);
      sample.log2Step = log2Step;
    }
  }

  /**
   * How G moved the last sample, seen from this fixed point: 'straight out' shows an eigenvalue above 1,
   * while 'out' can also happen where G contracts in another norm.
   */
  motionFrom(solution: V): 'in' | 'out' | 'straight out' {
    const { sample } = this;
    const { space } = this.workspace;
    if (!sample) return 'in';
    const log2Step = log2Distance(space, sample.image, sample.x);
    const [before, after] = [sample.x, sample.image].map(
      (x) => 2 ** (log2Distance(space, x, solution) - log2Step),
    );
    return after - before > 0.95 ? 'straight out' : after > before ? 'out' : 'in';
  }

  /** Takes the tested residual of a step, and says why the attempt has failed, if it has. */
  failure(
    log2Residual: number,
    step: number,
    progresses: boolean,
    patience: number,
  ): Ending | undefined {
    if (progresses || log2Residual < this.least.log2Residual)
      this.least = { log2Residual: Math.min(log2Residual, this.least.log2Residual), step };
    const growth = log2Residual - Math.max(this.least.log2Residual, -Number.MAX_VALUE);
    const isIdle = step - this.least.step >= patience;
    const span = `from step ${this.least.step} to step ${step}`;
    if (growth > LOG2_HOPELESS || (isIdle && growth > LOG2_GROWING))
      return { status: 'diverged', message: `the residual grew ${span}` };
    return isIdle ? { status: 'stagnated', message: `no iterate ${span} was better` } : undefined;
  }
}
