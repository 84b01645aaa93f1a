import type { Field, Scalar } from '../../fields/field.js';

/**
 * The least that a space must offer; `defineSpace` derives the rest. One space serves every
 * dimension. Vectors are mutable, and operations write into their first argument.
 */
export interface SpaceCore<V, T> {
  readonly field: Field<T>;
  readonly zeros: (dimension: number) => V;
  readonly dimension: (x: V) => number;
  /** A new vector with these entries, each checked by the field. */
  readonly from: (entries: ArrayLike<Scalar<T>>) => V;
  readonly toArray: (x: V) => T[];
  /** target ← Σ coefficients_i vectors_i. The target may be one of the vectors. */
  readonly combine: (target: V, coefficients: readonly T[], vectors: readonly V[]) => void;
  /** The scalar product; in a Hermitian space it conjugates x. */
  readonly dot: (x: V, y: V) => T;
}

/** One step of Gram-Schmidt: old w = Σ coefficients_i basis_i + scale · new w. */
export interface Orthogonalized<T> {
  readonly coefficients: T[];
  /** The norm of the remainder in floats; 1 in an exact field. Zero only for a zero remainder. */
  readonly scale: T;
  /** dot(new w, new w): 1 in floats, so that no method needs a square root of its own. */
  readonly squaredNorm: T;
  /** Whether the remainder is zero, or in floats no more than rounding. */
  readonly dependent: boolean;
}

/** Vectors by their coordinates in an orthogonal basis, which itself need not be kept. */
export interface Coordinates<T> {
  /** One for each vector, with an entry for each vector of the basis. */
  readonly columns: readonly (readonly T[])[];
  /** Those of the basis: all 1 in floats. */
  readonly squaredNorms: readonly T[];
}

/** The differences x_{k+1} − x_k of some vectors. */
export interface FactoredDifferences<T> extends Coordinates<T> {
  /** log2 |x_{k+1}| for each, by which its rounding is judged. */
  readonly log2Sizes: readonly number[];
}

export interface Difference<V> {
  /** log2 |dot(d, d)|. In an exact field it only tells zero (-Infinity) from the rest. */
  readonly log2Square: number;
  /** target ← base + d/dot(d, d) */
  readonly addInverseTo: (target: V, base: V) => void;
}

/** The matrix [[a, b], [c, d]]. */
export type PairTransform<T> = readonly [a: T, b: T, c: T, d: T];

export interface VectorSpace<V, T> extends SpaceCore<V, T> {
  /** Selects the inverse of a complex vector: conj(x)/|x|² (Moore-Penrose), or x/(x·x). */
  readonly form: 'hermitian' | 'bilinear';
  /** Whether a caller's object serves as a vector as it is. Other lists are read by `from`. */
  readonly isVector: (x: object) => boolean;
  /**
   * A zero vector in the space's fastest storage, to be given back by `release`. See `Workspace`.
   * If `zeroed` is false, it may hold anything.
   */
  readonly allocate: (dimension: number, zeroed?: boolean) => V;
  readonly release: (x: V) => void;
  /** A copy in ordinary storage: what a method returns to its caller. */
  readonly clone: (x: V) => V;
  readonly copy: (target: V, source: V) => void;
  /** x ← a x */
  readonly scale: (x: V, a: T) => void;
  /** y ← y + a x */
  readonly axpy: (y: V, a: T, x: V) => void;
  /** x ← conj x */
  readonly conjugate: (x: V) => void;
  /** dot(v, x) for each of the vectors v, in one pass. */
  readonly dots: (vectors: readonly V[], x: V) => T[];
  /** dot(x − y, x − y). Like `dot`, it can leave the range of a float. */
  readonly differenceSquare: (x: V, y: V) => T;
  /** x − y, for a method that will invert it. Neither vector may change until then. See `differenceIn`. */
  readonly difference?: (x: V, y: V) => Difference<V>;
  /** target ← a + s (x − y), the difference first. The target may be any of the vectors. */
  readonly addScaledDifference: (target: V, a: V, s: T, x: V, y: V) => void;
  /** target ← base + Σ a_k (x_{k+1} − x_k), the differences first. The target may be any of the vectors. */
  readonly addDifferences: (target: V, base: V, a: readonly T[], x: readonly V[]) => void;
  /** (x_k, x_{k+1}) ← (a x_k + b x_{k+1}, c x_k + d x_{k+1}) with the k-th matrix, for k = 0, 1, ... */
  readonly transformPairs: (x: readonly V[], matrices: readonly PairTransform<T>[]) => void;
  /** The differences x_{k+1} − x_k in an orthogonal basis: the R of their QR factorisation. */
  readonly factorDifferences: (x: readonly V[]) => FactoredDifferences<T>;
  readonly entry: (x: V, index: number) => T;
  /** The index of the first entry of the largest size. */
  readonly largestIndex: (x: V) => number;
  /** log2 of the norm: -Infinity only for zero, NaN or Infinity only if an entry is not finite. */
  readonly log2Norm: (x: V) => number;
  /**
   * log2 of max_i |x_i − y_i| / max(|x_i|, |y_i|, 2^log2Floor), where equal entries count as 0:
   * how far apart x and y are, component by component.
   */
  readonly log2RelativeDistance: (x: V, y: V, log2Floor: number) => number;
  /** The norm as a float, for reports. */
  readonly norm: (x: V) => number;
  /** Makes w orthogonal to an orthogonal basis with the given squared norms, in place. */
  readonly orthogonalize: (
    w: V,
    basis: readonly V[],
    squaredNorms: readonly T[],
  ) => Orthogonalized<T>;
}
