// No iterate is close to the solution 0 in the relative sense. So iterates that fall towards it are
// answered by trying it: 0 is the result if G(0) = 0, and G does not push a tiny x away.
import { scaleNear } from '../../fields/size.js';
import type { Workspace } from '../../linear/spaces/workspace.js';

const LOG2_TINY = -200;
/** The iterates fall towards zero once they have lost two bits since their residual was small. */
const LOG2_FALL = -2;

/** Proposes two points, once in an attempt. Sizes are logarithms to base 2. */
export class ZeroProbe<V, T> {
  /** Where the map is to be tried next. */
  argument?: V;
  private log2Small?: number;
  private log2Settled?: number;
  private log2Growth?: number;

  constructor(
    private readonly workspace: Workspace<V, T>,
    private readonly log2Tolerance: number,
  ) {}

  reset(): void {
    this.argument = this.log2Settled = this.log2Growth = undefined;
  }

  /** Follows the iterates, and sets `argument` when they fall towards zero. */
  observe(x: V, image: V, log2Step: number, log2Size: number): void {
    const { space } = this.workspace;
    this.log2Small ??= this.log2Tolerance + Math.max(log2Step, log2Size);
    if (this.log2Growth !== undefined || log2Step > this.log2Small) return;
    this.log2Settled ??= log2Size;
    if (log2Size > Math.max(this.log2Small, this.log2Settled + LOG2_FALL)) return;
    this.log2Growth = Math.max(0, space.log2Norm(image) - log2Size);
    this.argument = this.workspace.copyOf(x);
    space.scale(this.argument, scaleNear(space.field, LOG2_TINY));
  }

  /** Takes the size of the image of `argument`, NaN if there is none. True if 0 is the solution. */
  accepts(log2Image: number): boolean {
    const { workspace, argument, log2Growth = 0 } = this;
    const log2Size = workspace.space.log2Norm(argument as V);
    const isLinear = log2Image <= log2Size + log2Growth + 2 ** -6;
    if (!isLinear) this.argument = undefined;
    else if (log2Size > -Infinity) workspace.space.scale(argument as V, workspace.space.field.zero);
    return isLinear && log2Size === -Infinity;
  }
}
