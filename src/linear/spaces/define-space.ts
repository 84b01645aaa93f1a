import { requireAnalytic } from '../../fields/arithmetic.js';
import { isNegligible, log2Norm, scaleNear } from '../../fields/size.js';
import { factorByGramSchmidt, isotropic } from './orthogonal-basis.js';
import type { Difference, Orthogonalized, PairTransform, SpaceCore, VectorSpace } from './space.js';
import { withWorkspace } from './workspace.js';

/** The operations that depend on the scalar product, and for each such function that product. */
const METRIC = [
  'dots',
  'log2Norm',
  'norm',
  'orthogonalize',
  'difference',
  'differenceSquare',
  'factorDifferences',
] as const;
const builtOn = new WeakMap<object, unknown>();

/** `{ ...space, dot }` must not keep the norms of the old scalar product. */
function withoutForeignMetric<V, T>(
  definition: SpaceCore<V, T> & Partial<VectorSpace<V, T>>,
): SpaceCore<V, T> & Partial<VectorSpace<V, T>> {
  const own = { ...definition };
  for (const name of METRIC) {
    const operation = own[name];
    if (operation && (builtOn.get(operation) ?? own.dot) !== own.dot) delete own[name];
  }
  return own;
}

/** Completes a space from its core. Any derived operation may be supplied instead. */
export function defineSpace<V, T>(
  definition: SpaceCore<V, T> & Partial<VectorSpace<V, T>>,
): VectorSpace<V, T> {
  const { field, combine } = definition;
  const space: VectorSpace<V, T> = {
    form: 'hermitian',
    isVector: (x) => !Array.isArray(x),
    allocate: (dimension) => definition.zeros(dimension),
    release: () => undefined,
    clone: (x) => {
      const result = space.zeros(space.dimension(x));
      space.copy(result, x);
      return result;
    },
    copy: (target, source) => combine(target, [field.one], [source]),
    scale: (x, a) => combine(x, [a], [x]),
    axpy: (y, a, x) => combine(y, [field.one, a], [y, x]),
    conjugate: (x) => space.copy(x, space.from(space.toArray(x).map(field.conj))),
    dots: (vectors, x) => vectors.map((v) => space.dot(v, x)),
    differenceSquare: (x, y) => withDifference(space, x, y, (d) => space.dot(d, d)),
    addScaledDifference: (target, a, s, x, y) =>
      withDifference(space, x, y, (d) => combine(target, [field.one, s], [a, d])),
    addDifferences: (target, base, a, x) => addDifferences(space, target, base, a, x),
    transformPairs: (x, matrices) => transformPairs(space, x, matrices),
    factorDifferences: (x) => factorByGramSchmidt(space, x),
    entry: (x, index) => space.toArray(x)[index],
    largestIndex: (x) => {
      const sizes = space.toArray(x).map(field.log2Abs);
      return sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
    },
    log2Norm: (x) => log2NormByDot(space, x),
    log2RelativeDistance: (x, y, log2Floor) => log2RelativeDistance(space, x, y, log2Floor),
    norm: (x) => 2 ** space.log2Norm(x),
    orthogonalize: (w, basis, squaredNorms) => gramSchmidt(space, w, basis, squaredNorms),
    ...withoutForeignMetric(definition),
  };
  for (const name of METRIC) if (space[name]) builtOn.set(space[name], space.dot);
  return space;
}

/** The space's own `difference`, or else one that stores no vector. */
export function differenceIn<V, T>(space: VectorSpace<V, T>, x: V, y: V): Difference<V> {
  if (space.difference) return space.difference(x, y);
  const square = space.differenceSquare(x, y);
  return {
    log2Square: space.field.log2Abs(square),
    addInverseTo: (target, base) =>
      space.addScaledDifference(target, base, space.field.inv(square), x, y),
  };
}

function withDifference<V, T, R>(space: VectorSpace<V, T>, x: V, y: V, use: (d: V) => R): R {
  const { field } = space;
  return withWorkspace(space, (workspace) => {
    const difference = workspace.zeros(space.dimension(x));
    space.combine(difference, [field.one, field.neg(field.one)], [x, y]);
    return use(difference);
  });
}

function addDifferences<V, T>(
  space: VectorSpace<V, T>,
  target: V,
  base: V,
  a: readonly T[],
  x: readonly V[],
): void {
  const { exact, zero, one, sub } = space.field;
  // Without rounding, the differences may as well be taken of the coefficients.
  if (exact && a.length > 0)
    return space.combine(
      target,
      [one, ...[...a, zero].map((c, k) => sub(a[k - 1] ?? zero, c))],
      [base, ...x.slice(0, a.length + 1)],
    );
  withWorkspace(space, (workspace) => {
    const total = workspace.zeros(space.dimension(base));
    a.forEach((factor, k) => space.addScaledDifference(total, total, factor, x[k + 1], x[k]));
    space.combine(target, [space.field.one, space.field.one], [base, total]);
  });
}

function transformPairs<V, T>(
  space: VectorSpace<V, T>,
  x: readonly V[],
  matrices: readonly PairTransform<T>[],
): void {
  if (matrices.length === 0) return;
  withWorkspace(space, (workspace) => {
    const old = workspace.zeros(space.dimension(x[0]));
    matrices.forEach(([a, b, c, d], k) => {
      space.copy(old, x[k]);
      space.combine(x[k], [a, b], [old, x[k + 1]]);
      space.combine(x[k + 1], [c, d], [old, x[k + 1]]);
    });
  });
}

function log2RelativeDistance<V, T>(
  { field, toArray }: VectorSpace<V, T>,
  x: V,
  y: V,
  log2Floor: number,
): number {
  const { log2Abs, sub } = field;
  const others = toArray(y);
  return toArray(x).reduce((largest, a, i) => {
    const [b, log2Gap] = [others[i], log2Abs(sub(a, others[i]))];
    if (log2Gap === -Infinity) return largest;
    return Math.max(largest, log2Gap - Math.max(log2Abs(a), log2Abs(b), log2Floor));
  }, -Infinity);
}

/** Squares between 2^-900 and 2^900 have lost nothing to underflow or overflow. */
const SAFE_LOG2_SQUARE = 900;

function log2NormByDot<V, T>(space: VectorSpace<V, T>, x: V): number {
  const { field } = space;
  const log2Square = field.log2Abs(space.dot(x, x));
  if (Math.abs(log2Square) < (field.exact ? Infinity : SAFE_LOG2_SQUARE)) return log2Square / 2;
  const log2Entries = log2Norm(field, space.toArray(x));
  const scale = scaleNear(field, log2Entries);
  const scaled = space.clone(x);
  space.scale(scaled, field.inv(scale));
  const log2Length = field.log2Abs(scale) + field.log2Abs(space.dot(scaled, scaled)) / 2;
  // An isotropic vector must not pass for zero, so its entries give its size.
  return log2Length === -Infinity ? log2Entries : log2Length;
}

/** Classical Gram-Schmidt. In floats a second pass restores what cancellation lost. */
function gramSchmidt<V, T>(
  space: VectorSpace<V, T>,
  w: V,
  basis: readonly V[],
  squaredNorms: readonly T[],
): Orthogonalized<T> {
  const { field } = space;
  const project = (): T[] => {
    const parts = space.dots(basis, w).map((dot, i) => field.div(dot, squaredNorms[i]));
    space.combine(w, [field.one, ...parts.map(field.neg)], [w, ...basis]);
    return parts;
  };
  if (field.exact) {
    const coefficients = project();
    const squaredNorm = space.dot(w, w);
    return { coefficients, scale: field.one, squaredNorm, dependent: field.isZero(squaredNorm) };
  }
  const before = space.log2Norm(w);
  const firstPass = project();
  const coefficients = project().map((correction, i) => field.add(firstPass[i], correction));
  const after = space.log2Norm(w);
  const dependent = before < Infinity && isNegligible(field, after, before);
  if (after === -Infinity)
    return { coefficients, scale: field.zero, squaredNorm: field.zero, dependent };
  const rough = scaleNear(field, after);
  space.scale(w, field.inv(rough));
  const square = space.dot(w, w);
  if (field.isZero(square) && !dependent) throw isotropic(field);
  const rest = field.isZero(square)
    ? field.one
    : requireAnalytic(field, 'normalising').sqrt(square);
  space.scale(w, field.inv(rest));
  return { coefficients, scale: field.mul(rough, rest), squaredNorm: field.one, dependent };
}
