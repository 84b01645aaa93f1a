/** The choice of a method for the greatest common divisor. */
import type { Fraction } from 'fraction.js';
import { asComplexField, type Complex } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { fraction, overCommonDenominator, rational } from '../fields/rational.js';
import { integerGcd } from './modular-gcd.js';
import { gcd as euclid, mul, trim, type Polynomial } from './polynomial.js';

function rationalGcd(p: Polynomial<Fraction>, q: Polynomial<Fraction>): Fraction[] {
  const { gcd } = integerGcd([p, q].map((x) => overCommonDenominator(x).numerators));
  return gcd.map((coefficient) => fraction(coefficient, gcd[gcd.length - 1]));
}

/** A common factor also divides p conj(p) and q conj(q), which are real and mostly have none. */
function gaussianGcd(
  field: Field<Complex<Fraction>>,
  polynomials: Complex<Fraction>[][],
): Complex<Fraction>[] {
  const isReal = polynomials.flat().every(({ im }) => rational.isZero(im));
  const [p, q] = polynomials.map((x) =>
    (isReal ? x : mul(field, x, x.map(field.conj))).map(({ re }) => re),
  );
  const multiple = rationalGcd(p, q).map((re) => field.from(re));
  return isReal ? multiple : polynomials.reduce((g, x) => euclid(field, x, g), multiple);
}

/** The monic greatest common divisor, in an exact field. Euclid's algorithm swells, and comes last. */
export function commonDivisor<T>(
  field: Field<T>,
  first: Polynomial<T>,
  second: Polynomial<T>,
): T[] {
  const [p, q] = [trim(field, first), trim(field, second)];
  if (p.length === 1 || q.length === 1) return [field.one];
  if (p.length === 0 || q.length === 0) return euclid(field, p, q);
  if (Object.is(field, rational)) return rationalGcd(p as Fraction[], q as Fraction[]) as T[];
  if (asComplexField(field)?.real === rational)
    return gaussianGcd(
      field as unknown as Field<Complex<Fraction>>,
      [p, q] as Complex<Fraction>[][],
    ) as T[];
  const { polynomialGcd } = field as { polynomialGcd?: (p: T[], q: T[]) => T[] };
  return polynomialGcd ? polynomialGcd(p, q) : euclid(field, p, q);
}
