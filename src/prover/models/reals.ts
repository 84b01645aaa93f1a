/**
 * Real numbers that are fractions for as long as they can be, and certified intervals after an
 * irrational root or π. Only a fraction is ever zero, so an algorithm never drops a doubtful term.
 */
import type { Fraction } from 'fraction.js';
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import type { RealField } from '../../fields/field.js';
import { integerSqrt } from '../../fields/integers.js';
import { fraction, numeratorOf, rational } from '../../fields/rational.js';

export const BALL_BITS = 96;
const GRID = 1n << BigInt(BALL_BITS);
/** Covers the rounding of the few float operations that give a radius. */
const SAFETY = 1 + 2 ** -40;
const PRINTED_DIGITS = 15;

/** A number within `radius` of `centre`. With `timesPi` it is exactly that multiple of π. */
export class Ball {
  constructor(
    readonly centre: Fraction,
    readonly radius: number,
    readonly timesPi?: Fraction,
  ) {}
}

export type Real = Fraction | Ball;

export const isExact = (x: Real): x is Fraction => !(x instanceof Ball);
const centreOf = (x: Real): Fraction => (isExact(x) ? x : x.centre);
const radiusOf = (x: Real): number => (isExact(x) ? 0 : x.radius);
const sizeOf = (x: Real): number => Math.abs(rational.toNumber(centreOf(x)));
const timesPiOf = (x: Real): Fraction | undefined =>
  isExact(x) ? (x.n === 0n ? x : undefined) : x.timesPi;

export const upperSize = (x: Real): number => (sizeOf(x) + radiusOf(x)) * SAFETY;

export function ball(centre: Fraction, radius: number, timesPi?: Fraction): Real {
  if (timesPi?.n === 0n) return timesPi;
  if (!Number.isFinite(radius)) throw new LimitError('an interval grew too wide');
  const rounded = fraction((numeratorOf(centre) * GRID) / centre.d, GRID);
  return new Ball(rounded, (radius + 2 ** -BALL_BITS) * SAFETY, timesPi);
}

export const PI = ball(
  rational.from('3.1415926535897932384626433832795028841972'),
  1e-40,
  rational.one,
);

/** Undefined where the interval holds zero. */
export function signOf(x: Real): number | undefined {
  if (isExact(x)) return x.n === 0n ? 0 : Number(x.s);
  return sizeOf(x) > 2 * x.radius ? Number(x.centre.s) : undefined;
}

function certainSign(x: Real): number {
  const sign = signOf(x);
  if (sign === undefined) throw new LimitError('the sign of a number could not be told');
  return sign;
}

function add(x: Real, y: Real): Real {
  if (isExact(x) && isExact(y)) return rational.add(x, y);
  const [p, q] = [timesPiOf(x), timesPiOf(y)];
  const centre = rational.add(centreOf(x), centreOf(y));
  return ball(centre, radiusOf(x) + radiusOf(y), p && q && rational.add(p, q));
}

function mul(x: Real, y: Real): Real {
  if (isExact(y) && !isExact(x)) return mul(y, x);
  if (isExact(x) && (isExact(y) || x.n === 0n)) return rational.mul(x, centreOf(y));
  const p = isExact(x) ? timesPiOf(y) : undefined;
  return ball(
    rational.mul(centreOf(x), centreOf(y)),
    upperSize(x) * radiusOf(y) + upperSize(y) * radiusOf(x),
    p && rational.mul(p, centreOf(x)),
  );
}

/** |1/x − 1/c| ≤ r/(|c| (|c| − r)), and r < |c|/2. */
function inv(x: Real): Real {
  if (isExact(x)) return rational.inv(x);
  certainSign(x);
  return ball(rational.inv(x.centre), (2 * x.radius) / sizeOf(x) ** 2);
}

const neg = (x: Real): Real => mul(rational.neg(rational.one), x);
const isZero = (x: Real): boolean => isExact(x) && x.n === 0n;

function rationalRoot({ s, n, d }: Fraction): Fraction | undefined {
  const [top, bottom] = [integerSqrt(n), integerSqrt(d)];
  return s > 0n && top * top === n && bottom * bottom === d ? fraction(top, bottom) : undefined;
}

/** The rational roots of a t² + b t + c; none if all three are zero. */
export function quadraticRoots(a: Fraction, b: Fraction, c: Fraction): Fraction[] {
  if (a.n === 0n) return b.n === 0n ? [] : [c.div(b).neg()];
  const discriminant = b.mul(b).sub(a.mul(c).mul(4));
  const root = discriminant.n === 0n ? discriminant : rationalRoot(discriminant);
  return root ? [root, root.neg()].map((r) => r.sub(b).div(a.mul(2))) : [];
}

/** |√x − √c| ≤ r/√c. */
export function sqrt(x: Real): Real {
  if (certainSign(x) < 0) throw new DoesNotExistError('the root of a negative number is not real');
  const { n, d } = centreOf(x);
  const exact = isExact(x) && (n === 0n ? x : rationalRoot(x));
  if (exact) return exact;
  const root = fraction(integerSqrt((n * GRID * GRID) / d), GRID);
  return ball(root, 2 ** (1 - BALL_BITS) + (radiusOf(x) && radiusOf(x) / Math.sqrt(sizeOf(x))));
}

export const abs = (x: Real): Real => (certainSign(x) < 0 ? neg(x) : x);

export const widened = (x: Real, radius: number): Real => ball(centreOf(x), radiusOf(x) + radius);

const COSINES = ['1', null, '1/2', '0', '-1/2', null, '-1'];

/** cos x, if x is a multiple of π that makes it rational. */
export function rationalCosine(x: Real): Fraction | undefined {
  const sixths = timesPiOf(x)?.mul(6);
  const k = sixths?.d === 1n ? Number(sixths.n % 12n) : NaN;
  const cosine = COSINES[Math.min(k, 12 - k)];
  return cosine ? rational.from(cosine) : undefined;
}

function format(x: Real): string {
  if (isExact(x)) return rational.format(x);
  if (x.timesPi) return `${rational.format(x.timesPi)}*pi`.replace(/^(-?)1\*/, '$1');
  return rational.toNumber(x.centre).toPrecision(PRINTED_DIGITS);
}

export const reals: RealField<Real> = {
  name: 'real',
  exact: true,
  precision: Infinity,
  characteristic: 0n,
  zero: rational.zero,
  one: rational.one,
  from: (value) => (value instanceof Ball ? value : rational.from(value)),
  add,
  sub: (x, y) => add(x, neg(y)),
  mul,
  neg,
  inv,
  div: (x, y) => mul(x, inv(y)),
  conj: (x) => x,
  isZero,
  equals: (x, y) => isZero(add(x, neg(y))),
  compare: (x, y) => certainSign(add(x, neg(y))),
  log2Abs: (x) => rational.log2Abs(centreOf(x)),
  toNumber: (x) => rational.toNumber(centreOf(x)),
  format,
};
