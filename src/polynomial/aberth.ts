// Aberth (1973), with the starting points and the stopping rule of Bini (1996).
import { LimitError } from '../core/errors.js';
import { BinaryFloat, type BinaryFloatField } from '../fields/binary-float.js';
import type { Complex, ComplexField } from '../fields/complex.js';
import { isFiniteIn, isNegligible, scaleNear } from '../fields/size.js';
import { widening } from '../fields/widening.js';
import { derivative, evaluate, type Polynomial } from './polynomial.js';

/** More roots than this, in many digits, are found in binary floats. */
const FEW_ROOTS = 8;
const GUARD_BITS = 16;
/** Sweeps that simple roots never need. */
const PATIENCE = 200;

/** An approximate root, and log2 of the radius within which rounding leaves it in doubt. */
export interface RootDisc<R> {
  readonly centre: Complex<R>;
  readonly log2Radius: number;
}

/** log2 of the largest term of p(z), which sets the size of the rounding error. */
export function log2LargestTerm(sizes: readonly number[], log2Z: number): number {
  return sizes.reduce((most, size, i) => Math.max(most, i === 0 ? size : size + i * log2Z));
}

/** Points on the circles that the upper convex hull of (i, log |p_i|) predicts. */
function startingPoints<R>(field: ComplexField<R>, p: Polynomial<Complex<R>>): Complex<R>[] {
  const sizes = p.map(field.log2Abs);
  const points: Complex<R>[] = [];
  for (let i = 0; i < p.length - 1;) {
    const slope = (j: number): number => (sizes[j] - sizes[i]) / (j - i);
    let next = i + 1;
    for (let j = next; j < p.length; j++) if (slope(j) >= slope(next)) next = j;
    const radius = scaleNear(field, -slope(next));
    const rest = 2 ** (-slope(next) - field.log2Abs(radius));
    if (!(rest > 0.25 && rest < 4))
      throw new LimitError(`a root is outside the range of ${field.real.name}`);
    for (let k = i; k < next; k++) {
      const angle = (2 * Math.PI * k) / (next - i) + 0.7 + i;
      const point = field.from({ re: rest * Math.cos(angle), im: rest * Math.sin(angle) });
      points.push(field.mul(radius, point));
    }
    i = next;
  }
  return points;
}

/** Horner's rule on integers, for |x| ≤ 1. Their unit lies well below the rounding of the largest term. */
function inFixedPoint(
  field: ComplexField<BinaryFloat>,
  p: Polynomial<Complex<BinaryFloat>>,
  x: Complex<BinaryFloat>,
): Complex<BinaryFloat> {
  const { scaled } = field.real as BinaryFloatField;
  const top = ({ re, im }: Complex<BinaryFloat>): number =>
    Math.max(
      re.mantissa === 0n ? -Infinity : re.exponent,
      im.mantissa === 0n ? -Infinity : im.exponent,
    );
  const inUnits = (a: BinaryFloat, unit: number): bigint => a.mantissa << BigInt(a.exponent - unit);
  const unit = Math.floor(log2LargestTerm(p.map(top), field.log2Abs(x))) - GUARD_BITS;
  const point = top(x) - GUARD_BITS;
  const [c, s, shift] = [inUnits(x.re, point), inUnits(x.im, point), BigInt(point)];
  let [re, im] = [0n, 0n];
  for (let k = p.length - 1; k >= 0; k--)
    [re, im] = [
      ((re * c - im * s) << shift) + inUnits(p[k].re, unit),
      ((re * s + im * c) << shift) + inUnits(p[k].im, unit),
    ];
  return { re: scaled(re, unit), im: scaled(im, unit) };
}

function valueAt<R>(field: ComplexField<R>, p: Polynomial<Complex<R>>, x: Complex<R>): Complex<R> {
  const horner = field.real.one instanceof BinaryFloat ? inFixedPoint : evaluate;
  return (horner as typeof valueAt)(field, p, x);
}

interface NewtonStep<R> {
  /** p(z)/p'(z); undefined where p' vanishes. */
  readonly step: Complex<R> | undefined;
  readonly isRoot: boolean;
  readonly log2Radius: number;
}

/** Outside the unit circle the reversed polynomial is evaluated at 1/z, so that no power overflows. */
function newtonSteps<R>(
  field: ComplexField<R>,
  p: Polynomial<Complex<R>>,
): (z: Complex<R>) => NewtonStep<R> {
  const { mul, sub, log2Abs } = field;
  const n = p.length - 1;
  const [inner, outer] = [p, p.toReversed()].map((q) => ({
    q,
    slope: derivative(field, q),
    sizes: q.map(log2Abs),
  }));
  return (z) => {
    const isOutside = log2Abs(z) > 0;
    const { q, slope, sizes } = isOutside ? outer : inner;
    const x = isOutside ? field.inv(z) : z;
    const value = valueAt(field, q, x);
    const scaledSlope = mul(x, valueAt(field, slope, x));
    // z p'(z), on the scale of `value`
    const divisor = isOutside ? sub(mul(field.from(n), value), scaledSlope) : scaledSlope;
    const terms = log2LargestTerm(sizes, log2Abs(x));
    const noise = Math.max(log2Abs(value), terms + 1 - field.precision);
    return {
      step: field.isZero(divisor) ? undefined : mul(z, field.div(value, divisor)),
      isRoot: isNegligible(field, log2Abs(value), terms, 8 * n),
      log2Radius: Math.log2(n) + log2Abs(z) + noise - log2Abs(divisor),
    };
  };
}

/** Σ 1/(z_i - z_j) over the z_j that floats tell well from z_i, and the indices of the others. */
function farSum(
  rough: readonly Complex<number>[],
  i: number,
): { sum: Complex<number>; near: number[] } {
  const [z, sum, near] = [rough[i], { re: 0, im: 0 }, [] as number[]];
  const least = Math.max(1e-200, 1e-12 * (z.re ** 2 + z.im ** 2));
  rough.forEach((other, j) => {
    const [re, im] = [z.re - other.re, z.im - other.im];
    const square = re ** 2 + im ** 2;
    if (square > least && square < 1e200)
      [sum.re, sum.im] = [sum.re + re / square, sum.im - im / square];
    else near.push(j);
  });
  return { sum, near };
}

/** With `inFloats`, the pull of distant roots, which only corrects Newton's step, is summed in floats. */
function iterate<R>(
  field: ComplexField<R>,
  p: Polynomial<Complex<R>>,
  start: readonly Complex<R>[],
  inFloats: boolean,
): RootDisc<R>[] {
  const newton = newtonSteps(field, p);
  const roots = [...start];
  const toFloats = ({ re, im }: Complex<R>): Complex<number> => ({
    re: field.real.toNumber(re),
    im: field.real.toNumber(im),
  });
  const rough = inFloats ? roots.map(toFloats) : undefined;
  const log2Radii: number[] = [];
  const moving = new Set(roots.keys());
  const nudge = field.from({ re: 1, im: 1 / 64 });

  // z_i ← z_i - w / (1 - Σ_j w / (z_i - z_j)), where w is Newton's step
  const improved = (i: number, step: Complex<R>): Complex<R> | undefined => {
    const far = rough && farSum(rough, i);
    let divisor = far ? field.sub(field.one, field.mul(step, field.from(far.sum))) : field.one;
    for (const j of far?.near ?? roots.keys()) {
      const gap = field.sub(roots[i], roots[j]);
      if (!field.isZero(gap)) divisor = field.sub(divisor, field.div(step, gap));
    }
    const next = field.isZero(divisor) ? field.zero : field.sub(roots[i], field.div(step, divisor));
    return isFiniteIn(field, next) && !field.isZero(next) ? next : undefined;
  };

  for (let sweep = 0; moving.size > 0; sweep++) {
    if (sweep > PATIENCE + 2 * field.precision)
      throw new LimitError(`the roots did not converge in ${field.real.name}`);
    for (const i of moving) {
      const { step, isRoot, log2Radius } = newton(roots[i]);
      const next = step && improved(i, step);
      // At a high degree p can be so steep that no number of the field makes it negligible.
      const isStuck =
        sweep > PATIENCE &&
        step &&
        isNegligible(field, field.log2Abs(step), field.log2Abs(roots[i]), 8);
      if (isRoot || isStuck) {
        moving.delete(i);
        const last = next && newton(next);
        [roots[i], log2Radii[i]] = last?.isRoot ? [next!, last.log2Radius] : [roots[i], log2Radius];
      } else roots[i] = next ?? field.mul(roots[i], nudge);
      if (rough) rough[i] = toFloats(roots[i]);
    }
  }
  return roots.map((centre, i) => ({ centre, log2Radius: log2Radii[i] }));
}

/** All roots of p, whose first and last coefficients are not zero. */
export function aberth<R>(
  field: ComplexField<R>,
  p: Polynomial<Complex<R>>,
  start: readonly Complex<R>[] = startingPoints(field, p),
): RootDisc<R>[] {
  if (field.precision <= 53 || start.length <= FEW_ROOTS) return iterate(field, p, start, false);
  const { wide, widen, narrow } = widening(field, Math.ceil(field.precision));
  const [binaryP, binaryStart] = [p, start].map((list) => list.map(widen) as Complex<unknown>[]);
  return iterate(wide as ComplexField<unknown>, binaryP, binaryStart, true).map((disc) => ({
    ...disc,
    centre: narrow(disc.centre),
  }));
}
