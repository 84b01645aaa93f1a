// RRE and MPE as least-squares problems in the coordinates of the differences (Sidi, 1991).
// The newest difference is taken first, so that a lower order keeps the latest terms.
import { DoesNotExistError } from '../../core/errors.js';
import { sum } from '../../fields/arithmetic.js';
import { isNegligible, log2Norm } from '../../fields/size.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { defineSpace } from '../../linear/spaces/define-space.js';
import {
  backSubstitute,
  withBasis,
  type OrthogonalBasis,
} from '../../linear/spaces/orthogonal-basis.js';
import { spaceFor } from '../../linear/spaces/space-for.js';
import type { FactoredDifferences, VectorSpace } from '../../linear/spaces/space.js';
import { checkFinite } from './extrapolation.js';
import type { Weighing } from './weights.js';

/** The small space in which coordinates have the scalar products of their vectors. */
export function coordinateSpace<V, T>(
  { field, form }: VectorSpace<V, T>,
  squaredNorms: readonly T[],
): VectorSpace<unknown, T> {
  if (!field.exact && form === 'hermitian') return spaceFor(field);
  const { zeros, dimension, from, toArray, combine, dot } = arraySpace(field, { form });
  const weighted = (x: T[], y: T[]): T =>
    dot(
      x,
      y.map((entry, i) => field.mul(entry, squaredNorms[i])),
    );
  const small = defineSpace({
    field,
    form,
    zeros,
    dimension,
    from,
    toArray,
    combine,
    dot: weighted,
  });
  return small as unknown as VectorSpace<unknown, T>;
}

/**
 * Fits the newest difference u_0 by columns that `addColumn` makes from u_j and u_{j+1}, for
 * j = 0, 1, ... until one is dependent. `toWeights` turns a fit into weights, the newest first.
 */
function leastSquares<V, T>(
  space: VectorSpace<V, T>,
  { columns, squaredNorms, log2Sizes }: FactoredDifferences<T>,
  addColumn: (basis: OrthogonalBasis<unknown, T>, newer: unknown, older: unknown) => boolean,
  toWeights: (fit: T[]) => T[],
): Weighing<T> {
  const { field } = space;
  checkFinite(field, columns);
  const small = coordinateSpace(space, squaredNorms);
  const u = columns.map((column) => small.from(column)).reverse();
  const { highestOrder, r, projection } = withBasis(small, (basis) => {
    let order = 0;
    while (order + 1 < u.length && addColumn(basis, u[order], u[order + 1])) order++;
    return { highestOrder: order, r: [...basis.columns], projection: basis.project(u[0]) };
  });
  return {
    highestOrder,
    log2Sizes,
    // A pivot can underflow although its column is independent.
    weights: (order) =>
      r.slice(0, order).some((column, k) => field.isZero(column[k]))
        ? undefined
        : toWeights(backSubstitute(field, r, projection.slice(0, order))).reverse(),
    log2Residual: (weights) => {
      const residual = small.zeros(squaredNorms.length);
      small.combine(residual, [...weights].reverse(), u.slice(0, weights.length));
      return small.log2Norm(residual);
    },
  };
}

/** RRE: the weights that make |Σ γ_j u_j| least. Anderson's method puts residuals for the u_j. */
export function rreWeighing<V, T>(
  space: VectorSpace<V, T>,
  u: FactoredDifferences<T>,
): Weighing<T> {
  const { zero, one, sub } = space.field;
  return leastSquares(
    space,
    u,
    (basis, newer, older) => basis.addDifference(newer, older),
    (fit) => [...fit, zero].map((c, j) => sub(j === 0 ? one : fit[j - 1], c)),
  );
}

/** MPE: the c with c_k = 1 that make |Σ c_j u_j| least, divided by their sum. */
export function mpeWeighing<V, T>(
  space: VectorSpace<V, T>,
  u: FactoredDifferences<T>,
): Weighing<T> {
  const { field } = space;
  return leastSquares(
    space,
    u,
    (basis, _newer, older) => basis.add([field.one], [older]),
    (fit) => {
      const c = [field.one, ...fit.map(field.neg)];
      const total = sum(field, c);
      if (isNegligible(field, field.log2Abs(total), log2Norm(field, c), 4)) {
        throw new DoesNotExistError(
          `MPE of order ${fit.length} does not exist: its coefficients sum to zero`,
        );
      }
      return c.map((entry) => field.div(entry, total));
    },
  );
}
