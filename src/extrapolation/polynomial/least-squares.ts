// RRE and MPE as least-squares problems in the coordinates of the differences (Sidi, 1991).
// The newest difference is taken first, so that a lower order keeps the latest terms.
import { DoesNotExistError } from '../../core/errors.js';
import { sum, sumOfProducts } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { isNegligible, log2Norm } from '../../fields/size.js';
import { fromProducts, isDefiniteInFractions, productsOf } from '../../linear/exact/gram.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { defineSpace } from '../../linear/spaces/define-space.js';
import { backSubstitute, withBasis } from '../../linear/spaces/orthogonal-basis.js';
import { spaceFor } from '../../linear/spaces/space-for.js';
import type { Coordinates, FactoredDifferences, VectorSpace } from '../../linear/spaces/space.js';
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

/** The columns of the fit: for j = 0, 1, ... either u_j − u_{j+1} or u_{j+1}, where u_0 is the newest difference. */
type Columns = 'second differences' | 'older differences';

/** The columns up to the first dependent one as a triangle, and u_0 in their orthogonal basis. */
interface Fit<T> {
  readonly highestOrder: number;
  readonly r: Coordinates<T>['columns'];
  readonly projection: readonly T[];
  /** log2 |Σ γ_j u_j| */
  readonly log2Residual: (gamma: readonly T[]) => number;
}

function fitByVectors<V, T>(
  space: VectorSpace<V, T>,
  { columns, squaredNorms }: Coordinates<T>,
  kind: Columns,
): Fit<T> {
  const small = coordinateSpace(space, squaredNorms);
  const u = columns.map((column) => small.from(column)).reverse();
  const log2Residual = (gamma: readonly T[]): number => {
    const residual = small.zeros(squaredNorms.length);
    small.combine(residual, gamma, u.slice(0, gamma.length));
    return small.log2Norm(residual);
  };
  return withBasis(small, (basis) => {
    const add = (j: number): boolean =>
      kind === 'second differences'
        ? basis.addDifference(u[j], u[j + 1])
        : basis.add([space.field.one], [u[j + 1]]);
    let order = 0;
    while (order + 1 < u.length && add(order)) order++;
    return {
      highestOrder: order,
      r: [...basis.columns],
      projection: basis.project(u[0]),
      log2Residual,
    };
  });
}

/** In fractions the scalar products are far shorter than the coordinates. */
function fitByProducts<T>(
  field: Field<T>,
  { columns, squaredNorms }: Coordinates<T>,
  kind: Columns,
): Fit<T> {
  const g = productsOf(field, { columns: columns.toReversed(), squaredNorms });
  const count = g.length - 1;
  // u_0 comes after the columns.
  const over = (j: number, entry: (k: number) => T): T =>
    j === count
      ? entry(0)
      : kind === 'second differences'
        ? field.sub(entry(j), entry(j + 1))
        : entry(j + 1);
  const found = fromProducts(field, count + 1, (i, j) => over(i, (a) => over(j, (b) => g[a][b])));
  let order = 0;
  while (order < count && found.pivots[order] === order) order++;
  const log2Residual = (gamma: readonly T[]): number => {
    const image = gamma.map((_, i) => sumOfProducts(field, gamma, g[i].slice(0, gamma.length)));
    return field.log2Abs(sumOfProducts(field, gamma.map(field.conj), image)) / 2;
  };
  return { highestOrder: order, r: found.columns, projection: found.columns[count], log2Residual };
}

/** Fits the newest difference u_0. `toWeights` turns a fit into weights, the newest first. */
function leastSquares<V, T>(
  space: VectorSpace<V, T>,
  u: FactoredDifferences<T>,
  kind: Columns,
  toWeights: (fit: T[]) => T[],
): Weighing<T> {
  const { field } = space;
  checkFinite(field, u.columns);
  const { highestOrder, r, projection, log2Residual } = isDefiniteInFractions(space, u.squaredNorms)
    ? fitByProducts(field, u, kind)
    : fitByVectors(space, u, kind);
  return {
    highestOrder,
    log2Sizes: u.log2Sizes,
    // A pivot can underflow although its column is independent.
    weights: (order) =>
      r.slice(0, order).some((column, k) => field.isZero(column[k]))
        ? undefined
        : toWeights(backSubstitute(field, r, projection.slice(0, order))).reverse(),
    log2Residual: (weights) => log2Residual(weights.toReversed()),
  };
}

/** RRE: the weights that make |Σ γ_j u_j| least. Anderson's method puts residuals for the u_j. */
export function rreWeighing<V, T>(
  space: VectorSpace<V, T>,
  u: FactoredDifferences<T>,
): Weighing<T> {
  const { zero, one, sub } = space.field;
  return leastSquares(space, u, 'second differences', (fit) =>
    [...fit, zero].map((c, j) => sub(j === 0 ? one : fit[j - 1], c)),
  );
}

/** MPE: the c with c_k = 1 that make |Σ c_j u_j| least, divided by their sum. */
export function mpeWeighing<V, T>(
  space: VectorSpace<V, T>,
  u: FactoredDifferences<T>,
): Weighing<T> {
  const { field } = space;
  return leastSquares(space, u, 'older differences', (fit) => {
    const c = [field.one, ...fit.map(field.neg)];
    const total = sum(field, c);
    if (isNegligible(field, field.log2Abs(total), log2Norm(field, c), 4)) {
      throw new DoesNotExistError(
        `MPE of order ${fit.length} does not exist: its coefficients sum to zero`,
      );
    }
    return c.map((entry) => field.div(entry, total));
  });
}
