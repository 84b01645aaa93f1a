// Broyden's first method (1965) for f(x) = G(x) − x. The next iterate is x + H f, where H = I + Σ u_i v_i*
// stands for −J⁻¹. To keep several secant equations, as in Duminil and Sadok (2011), section 2.1.2,
// the update acts along the part of the step that is orthogonal to the last ones (Gay and Schnabel, 1978).
import { isNegligible, scaleNear } from '../../fields/size.js';
import { OrthogonalBasis } from '../../linear/spaces/orthogonal-basis.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import { Scheme } from './scheme.js';

export class Broyden<V, T> extends Scheme<V, T> {
  private readonly steps: OrthogonalBasis<V, T>;
  private readonly u: V[] = [];
  private readonly v: V[] = [];
  /** How many of the u and v are in use. */
  private rank = 0;
  private previous?: { readonly x: V; readonly f: V };

  constructor(
    workspace: Workspace<V, T>,
    dimension: number,
    private readonly depth: number,
    private readonly secants: number,
  ) {
    super(workspace, dimension);
    this.steps = new OrthogonalBasis(workspace.space);
  }

  override advance(x: V, image: V, next: V): void {
    const { space } = this.workspace;
    const { one, neg } = space.field;
    const f = image;
    space.axpy(f, neg(one), x);
    if (this.previous) {
      space.combine(next, [one, neg(one)], [f, this.previous.f]);
      this.update(x, this.previous.x, next);
    }
    this.previous ??= { x: this.newVector(), f: this.newVector() };
    space.copy(this.previous.x, x);
    space.copy(this.previous.f, f);
    this.apply(f, this.u, this.v);
    space.combine(next, [one, one], [x, f]);
    this.extrapolated = this.rank > 0;
  }

  override plainStep(next: V): void {
    const { space } = this.workspace;
    const { one } = space.field;
    if (this.previous) space.combine(next, [one, one], [this.previous.x, this.previous.f]);
  }

  override release(): void {
    super.release();
    this.steps.release();
  }

  /** x ← x + Σ left_i (right_i, x), which is H x or, with the factors exchanged, H* x. */
  private apply(x: V, left: readonly V[], right: readonly V[]): void {
    const { space } = this.workspace;
    const products = space.dots(right.slice(0, this.rank), x);
    space.combine(x, [...products, space.field.one], [...left.slice(0, this.rank), x]);
  }

  /** H ← H − (Δx + H Δf) (H* p)* / (p, H Δf), so that H Δf = −Δx. A full or singular H starts anew. */
  private update(x: V, previousX: V, change: V): void {
    const { space } = this.workspace;
    const { field } = space;
    // A change of f that is only rounding says nothing about the Jacobian.
    if (
      isNegligible(field, space.log2Norm(change), Math.min(space.log2Norm(x), this.log2Moving), 4)
    )
      return;
    if (this.rank === this.depth) this.forget();
    const p = this.direction(x, previousX);
    if (p === undefined) return;
    this.apply(change, this.u, this.v);
    const denominator = space.dot(p, change);
    if (isNegligible(field, field.log2Abs(denominator), space.log2Norm(change)))
      return this.forget();
    const [u, v] = [this.u, this.v].map((list) => (list[this.rank] ??= this.newVector()));
    space.addScaledDifference(u, change, field.one, x, previousX);
    // The factors share the division, since 1 / denominator may overflow.
    const rough = scaleNear(field, field.log2Abs(denominator));
    space.scale(u, field.neg(field.inv(rough)));
    const rest = field.div(rough, denominator);
    space.combine(v, [space.form === 'hermitian' ? field.conj(rest) : rest], [p]);
    this.apply(v, this.v, this.u);
    this.rank++;
  }

  /** The step, made orthogonal to the last ones if it is independent of them. In floats its length is 1. */
  private direction(x: V, previousX: V): V | undefined {
    const { steps } = this;
    if (steps.columns.length === this.secants) steps.dropFirst();
    if (steps.addDifference(x, previousX)) return steps.vectors.at(-1);
    steps.clear();
    if (!steps.addDifference(x, previousX)) steps.clear();
    return steps.vectors.at(-1);
  }

  private forget(): void {
    this.rank = 0;
    this.steps.clear();
  }
}
