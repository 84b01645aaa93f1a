// The plain iteration from the caller's start, which decides which fixed point is meant. The default
// method follows it for a stretch where acceleration has failed, or may have jumped to another point.
import type { Workspace } from '../../linear/spaces/workspace.js';
import { log2Distance } from './image.js';

const FIRST_STRETCH = 16;
/** Each stretch is twice as long as the last. A result that this many leave unconfirmed gets a warning. */
const MOST_STRETCHES = 4;

export type OrbitVerdict = 'goes on' | 'arrives' | 'accelerate' | 'wanders';

/** Sizes are logarithms to base 2. */
export class PlainOrbit<V, T> {
  /** The latest term. */
  readonly x: V;
  private stretches = 0;
  private steps: number[] = [];
  private distances: number[] = [];

  constructor(
    private readonly workspace: Workspace<V, T>,
    start: V,
  ) {
    this.x = workspace.copyOf(start);
  }

  /** Whether the last stretch came nearer to the target, but too slowly to show where it will end. */
  get creeps(): boolean {
    const fall = this.distances[0] - this.distances[this.distances.length - 1];
    return fall > 0 && fall < 2;
  }

  beginStretch(): void {
    [this.steps, this.distances] = [[], []];
    this.stretches++;
  }

  /** Takes the next term and the length of the step to it. `target` is the fixed point to confirm, if any. */
  follow(x: V, log2Step: number, target?: V): OrbitVerdict {
    const { space } = this.workspace;
    const { steps, distances } = this;
    space.copy(this.x, x);
    steps.push(log2Step);
    if (target !== undefined) {
      distances.push(log2Distance(space, x, target));
      if (arrives(distances, space.log2Norm(target))) return 'arrives';
    }
    if (steps.length < FIRST_STRETCH * 2 ** (this.stretches - 1)) return 'goes on';
    if (target === undefined) return 'accelerate';
    const quarter = steps.length / 4;
    const [before, last] = [steps.slice(-2 * quarter, -quarter), steps.slice(-quarter)];
    // Steps that grow at first may be on the way out from a point that repels.
    const slows = this.stretches === 1 || Math.max(...last) < Math.max(...before) - 2 ** -10;
    return slows && this.stretches <= MOST_STRETCHES ? 'accelerate' : 'wanders';
  }
}

/**
 * Whether the distances from a point of this size tend to zero: they are tiny, or they are small and
 * Aitken's process twice puts their limit near zero.
 */
function arrives(log2Distances: readonly number[], log2Size: number): boolean {
  const [last, farthest] = [log2Distances[log2Distances.length - 1], Math.max(...log2Distances)];
  const log2Scale = log2Size > -Infinity ? log2Size : farthest;
  if (last <= Math.min(log2Scale, farthest) - 12 || last === -Infinity) return true;
  if (log2Distances.length < 4 || last > log2Scale - 2) return false;
  const d = log2Distances.slice(-4).map((distance) => 2 ** (distance - last));
  return [0, 1].every((k) => {
    const [a, b, c] = d.slice(k);
    return c < b && b < a && Math.abs(c - (c - b) ** 2 / (c - 2 * b + a)) < c / 8;
  });
}
