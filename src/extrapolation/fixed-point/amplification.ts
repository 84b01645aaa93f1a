// Near a fixed point, x − x* = (G′ − I)⁻¹ f for the residual f = G(x) − x. Two iterates a and b give
// |a − b| / (|f_a| − |f_b|) for the size of that factor: 1/(1 − λ) for a contraction by λ.
import type { Workspace } from '../../linear/spaces/workspace.js';

/** By how much the error exceeds the residual. Sizes are logarithms to base 2. */
export class Amplification<V, T> {
  isKnown = false;
  private log2Factor = 0;
  private anchor?: V;
  private log2AnchorResidual?: number;

  constructor(
    private readonly workspace: Workspace<V, T>,
    private readonly log2Distance: (x: V, y: V) => number,
  ) {}

  /** Takes an iterate. True if the residual has halved since the last measurement, which gives another. */
  observe(x: V, log2Residual: number): boolean {
    const { workspace, anchor, log2AnchorResidual: before } = this;
    if (anchor !== undefined && before !== undefined) {
      if (!(log2Residual - before <= -1)) return false;
      const log2Fall = before + Math.log2(1 - 2 ** (log2Residual - before));
      this.log2Factor = Math.max(this.log2Factor, this.log2Distance(x, anchor) - log2Fall);
      this.isKnown = true;
    }
    workspace.space.copy((this.anchor ??= workspace.blank(workspace.space.dimension(x))), x);
    this.log2AnchorResidual = log2Residual;
    return before !== undefined;
  }

  error(log2Residual: number): number {
    return log2Residual + this.log2Factor;
  }

  reset(): void {
    [this.isKnown, this.log2Factor, this.log2AnchorResidual] = [false, 0, undefined];
  }
}
