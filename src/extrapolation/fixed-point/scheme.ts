import type { Workspace } from '../../linear/spaces/workspace.js';

/**
 * The rule by which a method finds its next iterate. Stopping is not its business. This one is the
 * plain iteration, and the others extend it.
 */
export class Scheme<V, T> {
  /** Steps from one restart to the next. */
  period = 1;
  cycles = 0;
  /** Whether the next iterate is one that the method stands by, and no inner term of a cycle. */
  atRestart = true;
  /** Whether the last step was an extrapolation, which `plainStep` can take back. */
  extrapolated = false;
  /** Where the map is to be evaluated next, if not at the iterate. */
  argument?: V;
  /** Components above this size have come to rest, so that their rounding does not enter a fit. */
  log2Moving = Infinity;
  private slot?: V;

  constructor(
    protected readonly workspace: Workspace<V, T>,
    protected readonly dimension: number,
  ) {}

  /** Where the image of the current iterate is to be put, before each `advance`. */
  imageSlot(): V {
    return (this.slot ??= this.newVector());
  }

  /** Writes the iterate after x into `next`, which is another vector. */
  advance(_x: V, image: V, next: V): void {
    this.workspace.space.copy(next, image);
  }

  /** Writes the plain step that the last extrapolation replaced. */
  plainStep(next: V): void {
    this.workspace.space.copy(next, this.imageSlot());
  }

  release(): void {
    this.workspace.release();
  }

  protected newVector(): V {
    return this.workspace.zeros(this.dimension);
  }
}
