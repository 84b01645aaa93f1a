/** The poles of P/Q with their residues, from the Laurent series at each root of Q. */
import { LimitError } from '../../core/errors.js';
import { sum } from '../../fields/arithmetic.js';
import { binaryFloat } from '../../fields/binary-float.js';
import { complex } from '../../fields/complex.js';
import { float64 } from '../../fields/float64.js';
import { isFiniteIn, log2Norm } from '../../fields/size.js';
import { outOfRange } from '../../fields/wide-scalars.js';
import { transpose } from '../../linear/dense/matrix.js';
import type { Plane, Point } from '../../linear/recurrence/sequence.js';
import { derivative, divide, taylorShift, type Polynomial } from '../../polynomial/polynomial.js';
import { commonDivisor } from '../../polynomial/gcd.js';
import { shifted } from '../../polynomial/rescale.js';
import {
  complexify,
  convertPoint,
  linkedGroups,
  roots,
  type RootOf,
} from '../../polynomial/roots.js';
import { seriesQuotient } from '../../polynomial/series.js';
import type { Field } from '../../fields/field.js';
import { inLowestTerms, inUnitOf, mapQuotient, type Quotient } from './quotient.js';

export interface PoleOfApproximant<C> {
  readonly value: C;
  readonly multiplicity: number;
  /** The coefficient of 1/(z - value), by components. */
  readonly residue: C[];
}

const FIRST_BITS = 128;
const MAX_BITS = 16_384;
/** Residues of exact data are computed until this many bits agree. */
const AGREED_BITS = 56;
/** Rounding splits a double root by the square root of a rounding error, times 2 to this power. */
const SPLIT_BITS = 4;

/** The coefficients of (z - x)^-order, ..., (z - x)^-1, where x is a root of Q of that order. */
function principalPart(
  { field, numerator, denominator }: Quotient<Point>,
  x: Point,
  order: number,
): Point[][] {
  const q = taylorShift(field, denominator, x, 2 * order).slice(order);
  if (field.isZero(q[0])) throw new LimitError(`the poles are not separated in ${field.name}`);
  return transpose(
    transpose(numerator).map((p) =>
      seriesQuotient(field, taylorShift(field, p, x, order), q, order),
    ),
  );
}

/** Entry k is the product of the factors that divide p exactly k + 1 times. */
function squareFreeFactors<T>(field: Field<T>, p: Polynomial<T>): T[][] {
  const radicals: T[][] = [];
  for (let rest = p; rest.length > 1;) {
    const repeated = commonDivisor(field, rest, derivative(field, rest));
    radicals.push(divide(field, rest, repeated).quotient);
    rest = repeated;
  }
  return radicals.map(
    (radical, k) => divide(field, radical, radicals[k + 1] ?? [field.one]).quotient,
  );
}

/** Newton's method doubles the 44 certain bits of a simple root at each step. */
function refined(plane: Plane, p: Polynomial<Point>, root: Point): Point {
  let x = root;
  for (let bits = 32; bits < plane.precision; bits *= 2) {
    const [value, slope] = taylorShift(plane, p, x, 2);
    if (!plane.isZero(slope)) x = plane.sub(x, plane.div(value, slope));
  }
  return x;
}

/** P(x)/Q'(x) can cancel badly, so the precision is doubled until the residues stay. */
function exactPoles<T>(
  quotient: Quotient<T>,
  factor: T[],
  multiplicity: number,
): PoleOfApproximant<Point>[] {
  const starts = roots(quotient.field, factor) as Point[];
  const inBits = (bits: number): { plane: Plane; poles: PoleOfApproximant<Point>[] } => {
    const plane = complex(binaryFloat(bits)) as Plane;
    const wide = mapQuotient(quotient, plane, plane.from);
    const p = factor.map((x) => plane.from(x));
    const poles = starts.map((start) => {
      const x = refined(plane, p, plane.from(start));
      const residue = principalPart(wide, x, multiplicity).at(-1)!;
      return { value: plane.add(x, wide.about!), multiplicity, residue };
    });
    return { plane, poles };
  };
  for (let bits = FIRST_BITS, coarse = inBits(bits).poles; bits < MAX_BITS;) {
    const { plane, poles } = inBits((bits *= 2));
    const errors = poles.map(({ residue }, i) =>
      residue.map((x, a) => plane.sub(x, plane.from(coarse[i].residue[a]))),
    );
    // What is zero shrinks with the precision; it is taken for zero once floats cannot hold it.
    const vanishes = (x: Point): boolean => plane.log2Abs(x) < -1100;
    const stays = poles.every(({ residue }, i) =>
      residue.every(
        (x, a) => vanishes(x) || plane.log2Abs(errors[i][a]) <= plane.log2Abs(x) - AGREED_BITS,
      ),
    );
    const round = (x: Point): Point => {
      const part = (y: unknown): number =>
        plane.real.log2Abs(y) < plane.log2Abs(x) - bits / 2 ? 0 : Number(plane.real.format(y)) + 0;
      return { re: part(x.re), im: part(x.im) };
    };
    if (stays)
      return poles.map(({ value, residue }) => ({
        value: round(value),
        multiplicity,
        residue: residue.map(round),
      }));
    coarse = poles;
  }
  throw new LimitError(`the residues do not settle in ${MAX_BITS} bits`);
}

/**
 * Roots that rounding may have split count as one. A vector approximant often has a double root of Q
 * at which P vanishes, so leading terms that are negligible do not count towards the multiplicity.
 */
function roundedPoles(quotient: Quotient<Point>, precision: number): PoleOfApproximant<Point>[] {
  const { field: plane, denominator, about = plane.zero } = quotient;
  const areSplit = (a: Point, b: Point): boolean =>
    plane.log2Abs(plane.sub(a, b)) <= plane.log2Abs(a) + SPLIT_BITS - precision / 2;
  return linkedGroups(roots(plane, denominator), areSplit).flatMap((cluster) => {
    const centre = plane.div(sum(plane, cluster), plane.from(cluster.length));
    const unit = plane.isZero(centre) ? 0 : Math.round(plane.log2Abs(centre));
    const [x] = shifted(plane, [centre], -unit);
    const part = principalPart(inUnitOf(quotient, unit), x, cluster.length);
    const sizes = part.map((term) => log2Norm(plane, term));
    const floor = plane.isZero(centre) ? -Infinity : Math.max(...sizes) - precision / 2;
    const first = sizes.findIndex((size) => !(size <= floor));
    if (first < 0) return [];
    const residue = shifted(plane, part.at(-1)!, unit);
    return [{ value: plane.add(centre, about), multiplicity: part.length - first, residue }];
  });
}

/** By increasing distance from `about`. `precision` is that of the data, if the field is wider. */
export function polesOf<T>(
  given: Quotient<T>,
  precision = given.field.precision,
): PoleOfApproximant<RootOf<T>>[] {
  const { field } = given;
  const { plane, lift } = complexify(field);
  const quotient = inLowestTerms(given);
  const output = field.exact ? (complex(float64) as Plane) : plane;
  const poles = field.exact
    ? squareFreeFactors(field, quotient.denominator).flatMap((factor, k) =>
        exactPoles(quotient, factor, k + 1),
      )
    : roundedPoles(mapQuotient(quotient, plane, lift), precision);
  if (!poles.every(({ value, residue }) => [value, ...residue].every((x) => isFiniteIn(output, x))))
    throw outOfRange(output.real, 'a residue');
  const about = lift(given.about ?? field.zero);
  const centre = field.exact ? convertPoint(plane, output, about) : about;
  const distance = ({ value }: PoleOfApproximant<Point>): number =>
    output.log2Abs(output.sub(value, centre));
  poles.sort((a, b) => distance(a) - distance(b) || output.real.compare(a.value.im, b.value.im));
  return poles as PoleOfApproximant<RootOf<T>>[];
}
