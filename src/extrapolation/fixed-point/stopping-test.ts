// When an iterate counts as the solution. All sizes are logarithms to base 2.
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import { Amplification } from './amplification.js';
import { log2Distance } from './image.js';
import type { FixedPointOptions } from './options.js';

/** The contraction is measured from this many bits above the tolerance on. */
const LOG2_NEAR = 10;
/** A residual of 2^5 roundings cannot be brought down further. */
const LOG2_ROUNDINGS = 5;
/** `relativeTo: 'image'` tests the residual alone, but the error must be under 2^-6 of the iterate. */
const LOG2_LOCATED = -6;
/** Under a tolerance of 1e-8 the error may be 2^7 tolerances, since the residual is close to rounding. */
const [LOG2_SLACK, LOG2_DEFAULT] = [7, Math.log2(1e-8)];
/** The small components have stalled after so many steps, beyond a cycle, without progress. */
const STALL = 20;

const HELD_BY_COMPONENTS =
  "the tolerance is met in norm, but not in every small component: relativeTo 'image' or an absoluteTolerance asks for less";
const HELD_BY_ERROR =
  'the residual is small, but the map moves points too little for that to locate a fixed point';

/** What a test makes of an iterate. */
export interface Assessment {
  readonly residual: number;
  readonly isAccepted: boolean;
  /** How an accepted iterate falls short of the tolerance. */
  readonly caveat?: string;
  /** Whether it is accepted although some tiny components fail the test. */
  readonly inNormOnly?: boolean;
  /** Whether it is better than those before it in components that the norm may not show. */
  readonly progresses?: boolean;
}

interface Tolerances {
  readonly tolerance: number;
  readonly accepts: (log2Residual: number, log2Reference: number) => boolean;
}

/** log2 of what the caller's `norm` or `residual` returned. NaN is passed on, to end the run. */
export function log2Measure(name: string, value: number): number {
  if (typeof value === 'number' && !(value < 0)) return Math.log2(value);
  throw new InputError(`${name} must return a number of at least 0, got ${quote(value)}`);
}

export class StoppingTest<V, T> {
  readonly relativeTo: NonNullable<FixedPointOptions<V, T>['relativeTo']>;
  /** Whether the last iterate is a solution in norm, so that only small components hold it back. */
  holdsInNorm = false;
  /** Whether those components fall by a constant factor, as they do on the way to zero. */
  decaysToZero = false;
  /** Why the last iterate was not accepted, if its residual did meet the tolerance. */
  obstacle?: string;
  private readonly inNorm: Amplification<V, T>;
  private readonly byComponents: Amplification<V, T>;
  private readonly log2Tolerance: number;
  private log2Start?: number;
  /** The least relative residuals so far, for the floors of `trackSmallComponents`. */
  private records: number[] = [];
  private idle = 0;
  /** The largest residuals since the iterate last grew a thousandfold, to this size, and before that. */
  private growth?: { size: number; peak: number; before?: number };
  private difference?: V;

  constructor(
    private readonly workspace: Workspace<V, T>,
    private readonly options: FixedPointOptions<V, T>,
    private readonly tolerances: Tolerances,
    private readonly period: number,
  ) {
    const { space } = workspace;
    this.relativeTo = options.relativeTo ?? 'solution';
    this.log2Tolerance = Math.log2(tolerances.tolerance);
    this.inNorm = new Amplification(workspace, (x, y) => this.distance(x, y));
    this.byComponents = new Amplification(workspace, (x, y) =>
      space.log2RelativeDistance(x, y, -Infinity),
    );
  }

  /** The caller's own measure has no scale but its value at the start. */
  ofMeasure(residual: number): Assessment {
    return {
      residual,
      isAccepted: this.tolerances.accepts(residual, (this.log2Start ??= residual)),
    };
  }

  /** `log2Step` and `log2Size` are |G(x) − x| and |x| in the norm of the space. */
  assess(x: V, image: V, log2Step: number, log2Size: number): Assessment {
    const { tolerances } = this;
    const { norm } = this.options;
    const residual = norm ? this.distance(image, x) : log2Step;
    this.holdsInNorm = this.decaysToZero = false;
    this.obstacle = undefined;
    // A residual of zero in floats may still be far from a solution, so it is judged like any other.
    const isAbsolute = this.log2Tolerance === -Infinity || this.workspace.space.field.exact;
    const passes = tolerances.accepts(residual, -Infinity);
    if (passes && (isAbsolute || this.options.absoluteTolerance))
      return { residual, isAccepted: true };
    if (this.log2Tolerance === -Infinity) return { residual, isAccepted: false };
    const size = this.relativeTo === 'image' ? this.size(image) : norm ? this.size(x) : log2Size;
    if (!(Math.max(residual, size) < Infinity))
      return { residual: Math.max(residual, size), isAccepted: false };
    if (this.relativeTo === 'start') {
      this.log2Start ??= Math.max(residual, size);
      return { residual, isAccepted: tolerances.accepts(residual, this.log2Start) };
    }
    const relative = passes ? -Infinity : residual - size;
    if (this.hasOutgrown(residual, size)) return { residual, isAccepted: false };
    const verdict = this.relativeToSolution(x, image, relative, size);
    if (relative <= this.log2Tolerance)
      this.obstacle = this.holdsInNorm ? HELD_BY_COMPONENTS : HELD_BY_ERROR;
    return { residual, ...verdict };
  }

  /** For an iteration that goes on from another place. */
  reset(): void {
    this.inNorm.reset();
    this.byComponents.reset();
    [this.records, this.idle] = [[], 0];
  }

  /** Whether the residual looks small only since the iterate has grown, while it has itself hardly fallen. */
  private hasOutgrown(residual: number, size: number): boolean {
    if (this.growth && size < this.growth.size - LOG2_NEAR) this.growth.size = size;
    const growth = (this.growth ??= { size: Math.max(residual, size), peak: residual });
    if (size > growth.size + LOG2_NEAR) this.growth = { size, peak: residual, before: growth.peak };
    else growth.peak = Math.max(growth.peak, residual);
    const { peak, before } = this.growth;
    return before !== undefined && residual > Math.max(peak, before) + this.log2Tolerance / 4;
  }

  private relativeToSolution(
    x: V,
    image: V,
    relative: number,
    size: number,
  ): Omit<Assessment, 'residual'> {
    const { space } = this.workspace;
    const { precision } = space.field;
    if (relative > this.log2Near) {
      this.reset();
      return { isAccepted: false };
    }
    const inNorm = this.verdict(this.inNorm, x, relative, size);
    if (this.relativeTo === 'image' || this.options.norm || space.dimension(x) === 1) return inNorm;
    const worst = space.log2RelativeDistance(x, image, -Infinity);
    const byComponents = this.verdict(this.byComponents, x, worst, 0);
    const progresses = this.trackSmallComponents(x, image, worst, size);
    this.holdsInNorm =
      relative <= this.log2Tolerance && this.inNorm.error(relative) <= this.log2Loose;
    if (byComponents.isAccepted && this.holdsInNorm) return byComponents;
    // What is left in the small components is the rounding of the large ones, if it no longer falls.
    if (this.holdsInNorm && relative <= -0.75 * precision && this.idle >= STALL + this.period)
      return { isAccepted: true, inNormOnly: true, caveat: inNorm.caveat };
    return { isAccepted: false, progresses };
  }

  /** The residual must meet the tolerance, and so must the error that it implies. */
  private verdict(
    amplification: Amplification<V, T>,
    x: V,
    relative: number,
    log2Unit: number,
  ): Omit<Assessment, 'residual'> {
    const { log2Tolerance } = this;
    const log2Rounding = -this.workspace.space.field.precision;
    if (relative > this.log2Near) amplification.reset();
    const isMeasured = relative <= this.log2Near && amplification.observe(x, relative + log2Unit);
    if (relative > log2Tolerance) return { isAccepted: false };
    const isRounding = relative <= log2Rounding + LOG2_ROUNDINGS;
    const error = amplification.error(Math.max(relative, log2Rounding));
    if (this.relativeTo === 'image') {
      const isKnown = isRounding || amplification.isKnown;
      return { isAccepted: isKnown && error <= Math.max(LOG2_LOCATED, log2Tolerance) };
    }
    if (error <= Math.max(log2Tolerance, Math.min(log2Tolerance + LOG2_SLACK, LOG2_DEFAULT)))
      return { isAccepted: isMeasured || isRounding };
    if (!isRounding || error > this.log2Loose) return { isAccepted: false };
    const caveat = `rounding may leave a relative error of ${(2 ** error).toExponential(0)}`;
    return { isAccepted: true, caveat };
  }

  /**
   * Whether the relative residual is a new low. A component on its way to zero keeps its relative
   * residual and would hide the others, so it is also measured with two floors under the sizes.
   */
  private trackSmallComponents(x: V, image: V, worst: number, size: number): boolean {
    const { space } = this.workspace;
    const floors = space.field.exact ? [] : [0.5, 1].map((share) => share * space.field.precision);
    const now = [worst, ...floors.map((bits) => space.log2RelativeDistance(x, image, size - bits))];
    const lows = now.map((value, k) => {
      const record = this.records[k] ?? Infinity;
      return value < record - 2 ** -30 && record > this.log2Tolerance - LOG2_NEAR;
    });
    this.decaysToZero = Math.abs(worst - this.records[0]) < 2 ** -10 && worst > this.log2Near;
    this.records = now.map((value, k) => Math.min(value, this.records[k] ?? Infinity));
    this.idle = lows.includes(true) ? 0 : this.idle + 1;
    return this.idle === 0;
  }

  /** The error that passes, with a caveat, where rounding allows no better. */
  private get log2Loose(): number {
    return Math.max(this.log2Tolerance, -0.42 * this.workspace.space.field.precision);
  }

  private get log2Near(): number {
    const margin = (this.relativeTo === 'image' ? 2 : 1) * LOG2_NEAR;
    const near = Math.max(this.log2Tolerance + margin, -this.workspace.space.field.precision / 2);
    return Math.min(near, Math.max(this.log2Tolerance + 2, -2));
  }

  private size(x: V): number {
    const { space } = this.workspace;
    const { norm } = this.options;
    return norm ? log2Measure('norm', norm(space.clone(x))) : space.log2Norm(x);
  }

  private distance(x: V, y: V): number {
    const { space } = this.workspace;
    if (!this.options.norm) return log2Distance(space, x, y);
    const { one, neg } = space.field;
    this.difference ??= this.workspace.zeros(space.dimension(x));
    space.combine(this.difference, [one, neg(one)], [x, y]);
    return this.size(this.difference);
  }
}
