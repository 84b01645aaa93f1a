import type { VectorSpace } from '../../linear/spaces/space.js';

/** Directions p whose images q = A p are orthogonal. */
export class ConjugateBasis<V, T> {
  readonly directions: V[] = [];
  readonly images: V[] = [];
  readonly squaredNorms: T[] = [];

  constructor(private readonly space: VectorSpace<V, T>) {}

  /** q ← (q − Σ c_i q_i)/scale, and p follows it. False if q depends on the others. */
  add(p: V, q: V): boolean {
    const { space, directions, images, squaredNorms } = this;
    const { one, neg, div } = space.field;
    const { coefficients, scale, squaredNorm, dependent } = space.orthogonalize(
      q,
      images,
      squaredNorms,
    );
    if (dependent) return false;
    const weights = [one, ...coefficients.map(neg)].map((c) => div(c, scale));
    space.combine(p, weights, [p, ...directions]);
    directions.push(p);
    images.push(q);
    squaredNorms.push(squaredNorm);
    return true;
  }
}
