// Roberts (1998), sections 2 and 6: what the Clifford product does to vectors, in vector operations.
import { InputError, NoInverseError } from '../../core/errors.js';
import { realPart } from '../../fields/arithmetic.js';
import { asComplexField } from '../../fields/complex.js';
import { isNegligible, scaleNear } from '../../fields/size.js';
import { readVectors, type SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import {
  LOG2_SLACK,
  outOfRange,
  wideScalars,
  type Wide,
  type WideScalars,
} from '../../fields/wide-scalars.js';

export interface WideVector<V> extends Wide<V> {
  /** log2 of the norm. In an exact field it only tells zero (-Infinity) from the rest (0). */
  readonly log2Norm: number;
}

/** A coefficient and its vector, in a linear combination. */
export type Term<V, T> = readonly [Wide<T>, WideVector<V>];

/**
 * Immutable vectors of one dimension that never overflow. Under the Moore-Penrose inverse C^d is
 * treated as R^2d: the scalar product is Re x^H y and the inverse is x/(x·x), so that a caller
 * conjugates whatever has been inverted an odd number of times.
 */
export class Geometry<V, T> {
  readonly scalars: WideScalars<T>;
  readonly zero: WideVector<V>;
  readonly two: Wide<T>;
  /** Whether all vectors are parallel, and so commute. */
  readonly isLine: boolean;
  private readonly squares = new WeakMap<WideVector<V>, Wide<T>>();

  constructor(
    readonly space: VectorSpace<V, T>,
    readonly dimension: number,
  ) {
    this.scalars = wideScalars(space.field);
    this.zero = { value: space.zeros(dimension), exponent: 0, log2Norm: -Infinity };
    this.isLine = dimension === 1 && (space.form === 'bilinear' || !asComplexField(space.field));
    this.two = this.scalars.from(space.field.from(2));
  }

  /** Takes over `value`, which may be rescaled in place. */
  adopt(value: V, exponent = 0): WideVector<V> {
    const { space } = this;
    const { field } = space;
    if (field.exact)
      return space.toArray(value).every(field.isZero)
        ? this.zero
        : { value, exponent, log2Norm: 0 };
    const size = space.log2Norm(value);
    if (size === -Infinity) return this.zero;
    if (Math.abs(size) < LOG2_SLACK) return { value, exponent, log2Norm: size + exponent };
    const shift = Math.round(size);
    this.scaleByPowerOfTwo(value, -shift);
    return { value, exponent: exponent + shift, log2Norm: size + exponent };
  }

  /** A plain vector for the caller. Throws LimitError, naming `what`, if it is out of range. */
  narrow(x: WideVector<V>, what: string): V {
    const result = this.space.clone(x.value);
    if (x.exponent === 0) return result;
    this.scaleByPowerOfTwo(result, x.exponent);
    if (Math.abs(this.space.log2Norm(result) - x.log2Norm) < 1e-6) return result;
    throw outOfRange(this.space.field, what);
  }

  isZero(x: WideVector<V>): boolean {
    return x.log2Norm === -Infinity;
  }

  dot(x: WideVector<V>, y: WideVector<V>): Wide<T> {
    if (this.isZero(x) || this.isZero(y)) return this.scalars.zero;
    const known = x === y ? this.squares.get(x) : undefined;
    if (known) return known;
    const { field, form } = this.space;
    const full = this.space.dot(x.value, y.value);
    const value = form === 'hermitian' ? realPart(field, full) : full;
    const wide = this.scalars.from(value, x.exponent + y.exponent);
    const isLost = isNegligible(field, this.scalars.log2Abs(wide), x.log2Norm + y.log2Norm);
    const product = isLost ? this.scalars.zero : wide;
    if (x === y) this.squares.set(x, product);
    return product;
  }

  /** Why x has no inverse, or undefined if it has one. */
  obstacle(x: WideVector<V>): string | undefined {
    const { field } = this.space;
    if (this.isZero(x)) return field.exact ? 'is zero' : 'is zero to working precision';
    return this.scalars.isZero(this.dot(x, x)) ? 'is isotropic (its square is 0)' : undefined;
  }

  /** 1/(x·x), the factor that turns x into its inverse. */
  inverseSquare(x: WideVector<V>, name: string): Wide<T> {
    const obstacle = this.obstacle(x);
    if (obstacle) throw new NoInverseError(`${name} ${obstacle}, so it has no inverse`);
    return this.scalars.inv(this.dot(x, x));
  }

  /** The terms of w · x y x = 2w (x·y) x - w (x·x) y. */
  sandwich(weight: Wide<T>, x: WideVector<V>, y: WideVector<V>): Term<V, T>[] {
    const { mul, neg } = this.scalars;
    return [
      [mul(mul(this.two, weight), this.dot(x, y)), x],
      [neg(mul(weight, this.dot(x, x))), y],
    ];
  }

  /** The sum of the terms; zero if it is within `ulps` roundings of the largest of them. */
  combine(allTerms: readonly Term<V, T>[], ulps = 16): WideVector<V> {
    const { space, scalars } = this;
    const terms = allTerms.filter(([a, x]) => !scalars.isZero(a) && !this.isZero(x));
    if (terms.length === 0) return this.zero;
    const largest = space.field.exact
      ? 0
      : Math.max(...terms.map(([a, x]) => scalars.log2Abs(a) + x.log2Norm));
    const exponent = Math.round(largest);
    const total = space.zeros(this.dimension);
    space.combine(
      total,
      terms.map(([a, x]) =>
        space.field.mul(a.value, scaleNear(space.field, a.exponent + x.exponent - exponent)),
      ),
      terms.map(([, x]) => x.value),
    );
    const result = this.adopt(total, exponent);
    return isNegligible(space.field, result.log2Norm, largest, ulps) ? this.zero : result;
  }

  scale(a: Wide<T>, x: WideVector<V>): WideVector<V> {
    return this.combine([[a, x]]);
  }

  /** Turns the inverse of this class into the inverse of the space, and back. */
  conjugate(x: WideVector<V>): WideVector<V> {
    if (this.space.form === 'bilinear' || this.isZero(x)) return x;
    const value = this.space.clone(x.value);
    this.space.conjugate(value);
    return { ...x, value };
  }

  private scaleByPowerOfTwo(x: V, exponent: number): void {
    const half = Math.trunc(exponent / 2);
    for (const part of [half, exponent - half])
      this.space.scale(x, scaleNear(this.space.field, part));
  }
}

/** A caller's coefficients c_0, c_1, ..., checked and copied. */
export function readSeries<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  least = 1,
): { geometry: Geometry<V, T>; series: WideVector<V>[] } {
  const space = asSpace(over);
  const vectors = readVectors(space, coefficients, 'coefficient', least);
  const geometry = new Geometry(space, space.dimension(vectors[0]));
  if (geometry.dimension === 0) throw new InputError('coefficient 0 has no components');
  return { geometry, series: vectors.map((c) => geometry.adopt(space.clone(c))) };
}
