/** A fraction in the working field, as the caller's interpolant. */
import { at } from '../../core/checks.js';
import { NoInverseError } from '../../core/errors.js';
import { asComplexField, complex } from '../../fields/complex.js';
import type { Field, RealField } from '../../fields/field.js';
import { widening, type Widening } from '../../fields/widening.js';
import { transpose } from '../../linear/dense/matrix.js';
import type { Polynomial } from '../../polynomial/polynomial.js';
import { withMethods, type ApproximantFunction } from '../function/function.js';
import {
  derivativeOf,
  fromComponents,
  inLowestTerms,
  inPowersOfZ,
  poleAt,
  valueOf,
  type Quotient,
} from '../function/quotient.js';
import { polesOf } from '../function/residues.js';
import type { Interpolant } from './interpolate.js';
import { quotientOf, tailAt, type Extended, type Thiele } from './thiele.js';

/** Terms that are this many bits above the rounding of the data are no longer taken for noise. */
const NOISE_BITS = 10;

/** Without the last terms that are noise wherever |z| ≤ 2^log2Radius: they would be poles far out. */
function withoutFarRoots<T>(
  field: Field<T>,
  p: Polynomial<T>,
  log2Radius: number,
  precision: number,
): T[] {
  const sizes = p.map((x, k) => field.log2Abs(x) + (k && k * log2Radius));
  const floor = Math.max(...sizes) + NOISE_BITS - precision;
  return p.slice(0, sizes.findLastIndex((size) => size > floor) + 1);
}

function mapPolynomials<T>(quotient: Quotient<T>, change: (p: Polynomial<T>) => T[]): Quotient<T> {
  const { field, numerator, denominator } = quotient;
  return {
    ...quotient,
    numerator: fromComponents(field, transpose(numerator).map(change)),
    denominator: change(denominator),
  };
}

/** P and Q in powers of z itself, divided by the first coefficient of Q that is not zero. */
function coefficientsOf<T>(
  given: Quotient<unknown>,
  { wide, narrow }: Widening<T>,
): { numerator: T[][]; denominator: T[] } {
  const shifted = inPowersOfZ(given);
  const first = shifted.denominator.find((x) => !wide.isZero(x));
  const { numerator, denominator } = mapPolynomials(shifted, (p) =>
    p.map((x) => wide.div(x, first)),
  );
  return {
    numerator: numerator.map((row) => row.map(narrow)),
    denominator: denominator.map(narrow),
  };
}

/** Members that are computed when they are first read, for they may be costly or out of range. */
function withCoefficients<R extends object, T>(
  result: R,
  compute: () => { numerator: T[][]; denominator: T[] },
): R & ReturnType<typeof compute> {
  let known: ReturnType<typeof compute> | undefined;
  for (const name of ['numerator', 'denominator'] as const)
    Object.defineProperty(result, name, {
      enumerable: true,
      get: () => (known ??= compute())[name],
    });
  return result as R & ReturnType<typeof compute>;
}

function functionIn<T>(
  field: Field<T>,
  working: Widening<T>,
  quotient: () => Quotient<unknown>,
): ApproximantFunction<T[], T> {
  const { widen, narrow } = working;
  return {
    evaluate: (z) => valueOf(quotient(), widen(at('z', () => field.from(z)))).map(narrow),
    derivative() {
      const next = derivativeOf(quotient());
      return withMethods(
        withCoefficients({}, () => coefficientsOf(next, working)),
        functionIn(field, working, () => next),
      );
    },
    poles() {
      const poles = polesOf(quotient(), field.precision);
      if (field.exact) return poles as never;
      const round = widening(asComplexField(field) ?? complex(field as RealField<unknown>)).narrow;
      return poles.map((pole) => ({
        ...pole,
        value: round(pole.value),
        residue: pole.residue.map(round),
      })) as never;
    },
  };
}

export function interpolantOf<T>(
  field: Field<T>,
  working: Widening<T>,
  fraction: Thiele<unknown>,
  {
    isSplit,
    unattainable,
    points,
  }: { isSplit: boolean; unattainable: T[]; points: readonly unknown[] },
): Interpolant<T> {
  const { wide, widen, narrow } = working;
  const joined = (row: readonly unknown[]): unknown[] => {
    if (!isSplit) return [...row];
    const [d, { i }] = [row.length / 2, asComplexField(wide)!];
    return row.slice(0, d).map((re, a) => wide.add(re, wide.mul(i, row[d + a])));
  };
  const expand = (): Quotient<unknown> => {
    // Powers of z would cancel at points far from the origin.
    const about = field.exact
      ? wide.zero
      : points.reduce((a, b) => (wide.log2Abs(b) < wide.log2Abs(a) ? b : a));
    const whole = quotientOf(fraction, about);
    const quotient = { ...whole, numerator: whole.numerator.map(joined) };
    if (field.exact) return inLowestTerms(quotient);
    const log2Radius = Math.max(...points.map((x) => wide.log2Abs(wide.sub(x, about))));
    return mapPolynomials(quotient, (p) => withoutFarRoots(wide, p, log2Radius, field.precision));
  };
  let known: Quotient<unknown> | undefined;
  const quotient = (): Quotient<unknown> => (known ??= expand());
  const ofQuotient = functionIn(field, working, quotient);
  const evaluate: Interpolant<T>['evaluate'] = (z) => {
    const x = at('z', () => field.from(z));
    let value: Extended<unknown>;
    try {
      value = tailAt(fraction, widen(x));
    } catch (error) {
      // An isotropic tail is a pole of that tail, and need be none of the whole.
      if (error instanceof NoInverseError) return ofQuotient.evaluate(x);
      throw error;
    }
    if (!value) throw poleAt(field, x);
    return joined(value).map(narrow);
  };
  // The Moore-Penrose inverse conjugates each level.
  const elements = fraction.elements.map((b, k) =>
    joined(b).map((x) => narrow(isSplit && k % 2 === 1 ? wide.conj(x) : x)),
  );
  const data = {
    points: fraction.points.map(narrow),
    elements,
    unattainable,
    exists: unattainable.length === 0,
  };
  return withMethods(
    withCoefficients(data, () => coefficientsOf(quotient(), working)),
    { ...ofQuotient, evaluate },
  );
}
