// Anderson's method (1965), with the updated QR factorisation of Walker and Ni (2011):
// the next iterate is Σ γ_j G(x_j), for the weights with Σ γ_j = 1 that make |Σ γ_j f_j| least.
// The residuals f_j = G(x_j) − x_j are factored and not their differences, which saves a pass.
import { OrthogonalBasis } from '../../linear/spaces/orthogonal-basis.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import { average } from '../polynomial/extrapolation.js';
import { chooseWeights } from '../polynomial/weights.js';
import { rreWeighing } from '../polynomial/least-squares.js';
import { Scheme } from './scheme.js';

export class Anderson<V, T> extends Scheme<V, T> {
  private readonly residuals: OrthogonalBasis<V, T>;
  /** The oldest first. */
  private readonly images: V[] = [];
  private log2Sizes: number[] = [];

  constructor(
    workspace: Workspace<V, T>,
    dimension: number,
    private readonly depth: number,
  ) {
    super(workspace, dimension);
    this.residuals = new OrthogonalBasis(workspace.space);
  }

  override imageSlot(): V {
    return this.images.length > this.depth ? this.images[0] : this.newVector();
  }

  override advance(x: V, image: V, next: V): void {
    const { space } = this.workspace;
    const { images, residuals } = this;
    if (images.length > this.depth) {
      images.shift();
      residuals.dropFirst();
    }
    images.push(image);
    residuals.addDifference(image, x);
    this.log2Sizes = [...this.log2Sizes, Math.min(space.log2Norm(image), this.log2Moving)].slice(
      -images.length,
    );
    const { columns, squaredNorms } = residuals;
    const weighing = rreWeighing(space, { columns, squaredNorms, log2Sizes: this.log2Sizes });
    const weights = chooseWeights(space.field, weighing);
    average(space, next, weights, images);
    this.extrapolated = weights.length > 1;
  }

  override plainStep(next: V): void {
    this.workspace.space.copy(next, this.images[this.images.length - 1]);
  }

  override release(): void {
    super.release();
    this.residuals.release();
  }
}
