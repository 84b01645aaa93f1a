import type { Fraction } from 'fraction.js';
import { at, quote } from '../core/checks.js';
import { InputError, LimitError } from '../core/errors.js';
import { sum } from '../fields/arithmetic.js';
import { asComplexField, complex, type Complex, type ComplexField } from '../fields/complex.js';
import { decimal } from '../fields/decimal.js';
import { isRealField, type Field, type Scalar } from '../fields/field.js';
import { float64 } from '../fields/float64.js';
import { isNegligible, scaleNear } from '../fields/size.js';
import { aberth, log2LargestTerm, type RootDisc } from './aberth.js';
import { commonDivisor } from './gcd.js';
import { derivative, divide, evaluate, trim, type Polynomial } from './polynomial.js';

/** The complex numbers in which roots over T are given: floats for exact T, else T's own digits. */
export type RootOf<T> =
  T extends Complex<infer R>
    ? Complex<R extends Fraction ? number : R>
    : Complex<T extends Fraction ? number : T>;

type Point = Complex<unknown>;
type Plane = ComplexField<unknown>;

const MAX_ROOT_DEGREE = 2000;
/** Roots of an exact polynomial are refined until this many bits are certain. */
const CERTAIN_BITS = 44;
const MAX_WORKING_DIGITS = 2048;

/** The complex numbers over a real or complex field, and the way into them. */
export function complexify<T>(field: Field<T>): { plane: Plane; lift: (a: T) => Point } {
  const plane = asComplexField(field);
  if (plane) return { plane, lift: (a) => a as Point };
  if (!isRealField(field))
    throw new InputError(`roots and poles need real or complex numbers, got ${field.name}`);
  return { plane: complex(field) as Plane, lift: (re) => ({ re, im: field.zero }) };
}

/** Groups the items that `touch` links, directly or through others. */
export function linkedGroups<I>(items: readonly I[], touch: (a: I, b: I) => boolean): I[][] {
  let groups: I[][] = [];
  for (const item of items) {
    const near = groups.filter((group) => group.some((other) => touch(item, other)));
    groups = [...groups.filter((group) => !near.includes(group)), [...near.flat(), item]];
  }
  return groups;
}

function overlapping(plane: Plane, discs: RootDisc<unknown>[]): Point[][] {
  const touch = (a: RootDisc<unknown>, b: RootDisc<unknown>): boolean =>
    plane.log2Abs(plane.sub(a.centre, b.centre)) <= 2 + Math.min(a.log2Radius, b.log2Radius);
  return linkedGroups(discs, touch).map((group) => group.map(({ centre }) => centre));
}

/** A cluster of k roots becomes one k-fold root if p and k - 1 derivatives vanish there to rounding. */
function merged(plane: Plane, p: Polynomial<Point>, cluster: Point[]): Point[] {
  const k = cluster.length;
  if (k === 1) return cluster;
  const derivatives = [p];
  for (let j = 0; j < k; j++) derivatives.push(derivative(plane, derivatives[j]));
  let z = plane.div(sum(plane, cluster), plane.from(k));
  for (let step = 0; step < Math.log2(plane.precision); step++) {
    const slope = evaluate(plane, derivatives[k], z);
    if (plane.isZero(slope)) return cluster;
    z = plane.sub(z, plane.div(evaluate(plane, derivatives[k - 1], z), slope));
  }
  const vanishes = (q: Polynomial<Point>): boolean => {
    const terms = log2LargestTerm(q.map(plane.log2Abs), plane.log2Abs(z));
    const size = plane.log2Abs(evaluate(plane, q, z));
    return size < Infinity && isNegligible(plane, size, terms, 2 * p.length);
  };
  return derivatives.slice(0, k).every(vanishes) ? cluster.map(() => z) : cluster;
}

/** In many digits most sweeps are saved by starting from the roots in floats. */
function roughRoots(plane: Plane, p: Polynomial<Point>): Point[] | undefined {
  const fitsFloats = p.every((a) => plane.isZero(a) || Math.abs(plane.log2Abs(a)) < 400);
  if (plane.precision <= 128 || !fitsFloats) return undefined;
  const floats = complex(float64) as Plane;
  // Turned a little, since real starting points of a real polynomial never leave the axis.
  const turn = floats.from({ re: 1, im: 1e-14 });
  const discs = aberth(
    floats,
    p.map((a) => convertPoint(plane, floats, a)),
  );
  return discs.map(({ centre }) => plane.from(floats.mul(turn, centre)));
}

function roundedRoots(plane: Plane, p: Polynomial<Point>): Point[] {
  const sizes = p.map(plane.log2Abs).filter(Number.isFinite);
  const scale = scaleNear(plane, (Math.max(...sizes) + Math.min(...sizes)) / 2);
  const scaled = p.map((coefficient) => plane.div(coefficient, scale));
  return overlapping(plane, aberth(plane, scaled, roughRoots(plane, scaled))).flatMap((roots) =>
    merged(plane, scaled, roots),
  );
}

/** A number of one field in the digits of another. */
export function convertPoint(source: Plane, target: Plane, { re, im }: Point): Point {
  const part = (x: unknown): unknown => {
    if ((target.real as unknown) === float64) return source.real.toNumber(x);
    return target.real.from(source.exact ? x : source.real.format(x));
  };
  return { re: part(re), im: part(im) };
}

/** Raises the working precision until every root is certain; multiple roots are split off exactly. */
function exactRoots(exact: Plane, p: Polynomial<Point>): Point[] {
  if (p.length < 2) return [];
  const floats = complex(float64) as Plane;
  const isCertain = (plane: Plane, discs: RootDisc<unknown>[]): boolean =>
    discs.every((disc) => disc.log2Radius < plane.log2Abs(disc.centre) - CERTAIN_BITS);
  const solve = (plane: Plane, start?: Point[]): RootDisc<unknown>[] =>
    aberth(
      plane,
      p.map((coefficient) => convertPoint(exact, plane, coefficient)),
      start,
    );

  const fitsFloats = p.every((a) => exact.isZero(a) || Math.abs(exact.log2Abs(a)) < 500);
  let plane = fitsFloats ? floats : (complex(decimal(20)) as Plane);
  let discs = solve(plane);
  if (overlapping(plane, discs).length < discs.length) {
    const repeated = commonDivisor(exact, p, derivative(exact, p));
    if (repeated.length > 1)
      return [divide(exact, p, repeated).quotient, repeated].flatMap((q) => exactRoots(exact, q));
  }
  for (let digits = 32; !isCertain(plane, discs); digits *= 2) {
    if (digits > MAX_WORKING_DIGITS)
      throw new LimitError(`the roots are not separated by ${MAX_WORKING_DIGITS} digits`);
    const finer = complex(decimal(digits)) as Plane;
    // Turned a little, since real starting points of a real polynomial never leave the axis.
    const turn = finer.from({ re: 1, im: `1e-${digits / 2 - 2}` });
    const start = discs.map(({ centre }) => finer.mul(turn, convertPoint(plane, finer, centre)));
    [plane, discs] = [finer, solve(finer, start)];
  }
  if (discs.some(({ centre }) => Math.abs(plane.log2Abs(centre)) > 1022))
    throw new LimitError('a root is outside the range of float64; use a many-digit field');
  return discs.map(({ centre }) => convertPoint(plane, floats, centre));
}

/** Makes the roots of a real polynomial real or conjugate in pairs, where they nearly are. */
function symmetrised(plane: Plane, roots: readonly Point[]): Point[] {
  const rest = [...roots];
  const result: Point[] = [];
  for (let z = rest.pop(); z; z = rest.pop()) {
    const mirror = plane.conj(z);
    const gaps = rest.map((other) => plane.log2Abs(plane.sub(other, mirror)));
    const nearest = Math.min(...gaps);
    if (plane.log2Abs(plane.sub(z, mirror)) <= nearest + 1) {
      result.push({ re: z.re, im: plane.real.zero });
    } else {
      rest.splice(gaps.indexOf(nearest), 1);
      result.push(z, mirror);
    }
  }
  return result;
}

/**
 * All complex roots of a polynomial in ascending powers, each as often as its multiplicity, by
 * increasing modulus. An exact field gives floats with 13 or more correct digits. Any other gives
 * its own digits, and the roots of a polynomial within rounding of the given one.
 * @example
 * roots(rational, [-2, 0, 1]); // ±1.414...
 */
export function roots<T>(
  over: Field<T> | { readonly field: Field<T> },
  coefficients: readonly Scalar<T>[],
): RootOf<T>[] {
  const field = 'field' in over ? over.field : over;
  const { plane, lift } = complexify(field);
  if (!Array.isArray(coefficients))
    throw new InputError(`expected a list of coefficients, got ${quote(coefficients)}`);
  const read = (a: Scalar<T>, i: number): Point =>
    lift(at(`coefficient ${i}`, () => field.from(a)));
  const p = trim(plane, coefficients.map(read));
  if (p.length === 0) throw new InputError('every number is a root of the zero polynomial');
  if (p.length - 1 > MAX_ROOT_DEGREE)
    throw new LimitError(`degree ${p.length - 1} is past the limit of ${MAX_ROOT_DEGREE}`);

  const target = field.exact ? (complex(float64) as Plane) : plane;
  const zeros = p.findIndex((coefficient) => !plane.isZero(coefficient));
  const found = (field.exact ? exactRoots : roundedRoots)(plane, p.slice(zeros));
  const all = p.every(({ im }) => plane.real.isZero(im)) ? symmetrised(target, found) : found;
  all.sort((a, b) => target.log2Abs(a) - target.log2Abs(b) || target.real.compare(a.im, b.im));
  return [...new Array<Point>(zeros).fill(target.zero), ...all] as RootOf<T>[];
}

/** @deprecated Use `roots`. */
export const polynomialRoots = roots;
