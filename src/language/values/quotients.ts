/** Polynomials and rational functions of z, whose numerators may hold multivectors. */
import { LimitError, NoInverseError } from '../../core/errors.js';
import { entryOf } from '../../core/memory.js';
import { naturalPower } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { commonDivisor } from '../../polynomial/gcd.js';
import * as polynomial from '../../polynomial/polynomial.js';
import { polynomialRing } from '../../polynomial/rings.js';
import { LIMITS, checkLimit } from '../limits.js';
import { fieldOf, type Elements } from './elements.js';
import { convert, isNumeric, type AnyField } from './fields.js';
import { integer, scalar, type Element, type Quotient } from './value.js';

type Coefficients = readonly Element[];

/** The general inverse takes 2^(d/2) products of polynomials with up to 2^d blades. */
const MAX_INVERSE_DIMENSION = 8;

export function polynomialOf(coefficients: Coefficients): Quotient {
  return { kind: 'quotient', numerator: coefficients, denominator: [integer(1)] };
}

/** The polynomial with these coefficients from the library, in ascending powers. */
export function scalarPolynomial<T>(field: Field<T>, coefficients: readonly T[]): Quotient {
  return polynomialOf(coefficients.map((entry) => scalar(field, entry)));
}

export function asQuotient(x: Element | Quotient): Quotient {
  return x.kind === 'quotient' ? x : polynomialOf([x]);
}

function times(ring: Elements, p: Coefficients, q: Coefficients): Element[] {
  checkLimit('the degree', p.length + q.length - 2, LIMITS.degree);
  return polynomial.mul<Element>(ring, p, q);
}

/** The greatest common divisor of q and the polynomial of each blade of p, for exact numbers. */
function commonFactor(ring: Elements, p: Coefficients, q: Coefficients): Coefficients {
  const field = ring.fieldFor([...p, ...q]);
  if (!field.exact || !isNumeric(field)) return [ring.one];

  const gcd = (a: unknown[], b: unknown[]): unknown[] =>
    a.length === 1 ? a : commonDivisor(field, a, b);
  return scalarPolynomial(field, [...byBlade(field, q), ...byBlade(field, p)].reduce(gcd))
    .numerator;
}

/** p/q, in lowest terms if the numbers are exact, and with 1 as the first coefficient of q. */
function quotient(ring: Elements, p: Coefficients, q: Coefficients): Quotient {
  const common = q.length > 1 ? commonFactor(ring, p, q) : q;
  const cancel = (r: Coefficients): Coefficients =>
    q.length > 1 && common.length > 1 ? polynomial.divide<Element>(ring, r, common).quotient : r;
  const [numerator, denominator] = [cancel(p), cancel(q)];
  const present = denominator.filter((x) => !ring.isZero(x));
  // Dividing by a generic coefficient would assume it non-zero; one known number shows q ≠ 0.
  const isKnown = (x: Element): boolean => isNumeric(fieldOf(x));
  if (!isKnown(present[0]) && present.some(isKnown))
    return { kind: 'quotient', numerator, denominator };
  const scale = (r: Coefficients): Element[] => r.map((x) => ring.div(x, present[0]));
  return { kind: 'quotient', numerator: scale(numerator), denominator: scale(denominator) };
}

function over(ring: Elements, p: Coefficients, q: Coefficients): Quotient {
  return q.length === 1 ? polynomialOf(p) : quotient(ring, p, q);
}

export function addQuotients(ring: Elements, a: Quotient, b: Quotient): Quotient {
  const add = (p: Coefficients, q: Coefficients): Element[] => polynomial.add<Element>(ring, p, q);
  if (polynomialRing<Element>(ring).equals(a.denominator, b.denominator))
    return over(ring, add(a.numerator, b.numerator), a.denominator);
  const top = add(times(ring, a.numerator, b.denominator), times(ring, b.numerator, a.denominator));
  return over(ring, top, times(ring, a.denominator, b.denominator));
}

/** a b, with `product` for the product of two coefficients. */
export function multiplyQuotients(
  ring: Elements,
  a: Quotient,
  b: Quotient,
  product = ring.mul,
): Quotient {
  checkLimit('the degree', a.numerator.length + b.numerator.length - 2, LIMITS.degree);
  const top = polynomial.mul<Element>({ ...ring, mul: product }, a.numerator, b.numerator);
  return over(ring, top, times(ring, a.denominator, b.denominator));
}

/** q such that p q is a scalar: by the recursion of Faddeev and LeVerrier (Shirokov, 2021). */
function adjugate(ring: Elements, p: Coefficients, dimension: number): Coefficients {
  if (dimension > MAX_INVERSE_DIMENSION)
    throw new LimitError(
      `the inverse of this Clifford polynomial is limited to dimension ${MAX_INVERSE_DIMENSION}`,
    );
  const size = 2 ** Math.ceil(dimension / 2);
  let q: Coefficients = [ring.one];
  for (let k = 1; k < size; k++) {
    const weight = ring.div(integer(size), integer(k));
    q = times(ring, p, q).map((u) => ring.sub(u, ring.mul(weight, scalarPart(u))));
  }
  return q;
}

export function scalarPart(x: Element): Element {
  return x.kind === 'scalar' ? x : scalar(fieldOf(x), x.value.scalarPart());
}

/** q such that p q is a scalar polynomial. For a product of vectors it is the reverse. */
function cofactor(ring: Elements, p: Coefficients): Coefficients {
  const isScalar = (x: Element): boolean => ring.lowered(x).kind === 'scalar';
  const proper = p.find((x) => !isScalar(x));
  if (proper?.kind !== 'multivector') return [ring.one];
  for (const involution of ['reverse', 'conjugate'] as const) {
    const q = p.map((x) => (x.kind === 'scalar' ? x : { ...x, value: x.value[involution]() }));
    if (times(ring, p, q).every(isScalar)) return q;
  }
  return adjugate(ring, p, proper.value.algebra.dimension);
}

export function invertQuotient(ring: Elements, { numerator, denominator }: Quotient): Quotient {
  const q = cofactor(ring, numerator);
  const bottom = polynomial.trim<Element>(ring, times(ring, numerator, q).map(scalarPart));
  if (bottom.length === 0) throw new NoInverseError('this function of z has no inverse');
  return quotient(ring, times(ring, denominator, q), bottom);
}

export function quotientPower(ring: Elements, x: Quotient, exponent: number): Quotient {
  const { numerator, denominator } = exponent < 0 ? invertQuotient(ring, x) : x;
  const raise = (p: Coefficients): Coefficients => {
    checkLimit('the degree', (p.length - 1) * Math.abs(exponent), LIMITS.degree);
    return naturalPower(polynomialRing<Element>(ring), p, Math.abs(exponent));
  };
  return { kind: 'quotient', numerator: raise(numerator), denominator: raise(denominator) };
}

/** The numerators of a and b over a common denominator, padded to one length. */
export function crossMultiplied(ring: Elements, a: Quotient, b: Quotient): [Element, Element][] {
  const [p, q] = [times(ring, a.numerator, b.denominator), times(ring, b.numerator, a.denominator)];
  const length = Math.max(p.length, q.length);
  return Array.from({ length }, (_, k) => [p[k] ?? ring.zero, q[k] ?? ring.zero]);
}

/** The scalar polynomial of each blade that occurs in p, in a field that holds them all. */
export function byBlade(field: AnyField, p: Coefficients): unknown[][] {
  const parts = new Map<string, unknown[]>();
  p.forEach((x, k) => {
    const terms = x.kind === 'scalar' ? [{ indices: [], coefficient: x.value }] : x.value.terms();
    for (const { indices, coefficient } of terms)
      entryOf(parts, indices.join(), () => p.map(() => field.zero))[k] = convert(
        fieldOf(x),
        field,
        coefficient,
      );
  });
  return [...parts.values()];
}
