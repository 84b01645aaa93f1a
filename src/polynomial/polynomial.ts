import type { Field, Ring, RingWithInverse } from '../fields/field.js';
import { NoInverseError } from '../core/errors.js';
import { sumOfProducts } from '../fields/arithmetic.js';
import { polynomialFormula, toText } from '../notation/index.js';

/**
 * Coefficients in ascending powers. Results carry no trailing zeros, so 0 is the empty list.
 * The variable commutes with the coefficients, which need not commute with each other.
 */
export type Polynomial<T> = readonly T[];

export type RingWithIntegers<T> = Ring<T> & { readonly from: (n: number) => T };

export function trim<T>(ring: Ring<T>, p: Polynomial<T>): T[] {
  return p.slice(0, degree(ring, p) + 1);
}

/** -1 for the zero polynomial. */
export function degree<T>(ring: Ring<T>, p: Polynomial<T>): number {
  return p.findLastIndex((coefficient) => !ring.isZero(coefficient));
}

function termwise<T>(
  ring: Ring<T>,
  p: Polynomial<T>,
  q: Polynomial<T>,
  operation: (a: T, b: T) => T,
): T[] {
  const length = Math.max(p.length, q.length);
  return trim(
    ring,
    Array.from({ length }, (_, i) => operation(p[i] ?? ring.zero, q[i] ?? ring.zero)),
  );
}

export function add<T>(ring: Ring<T>, p: Polynomial<T>, q: Polynomial<T>): T[] {
  return termwise(ring, p, q, ring.add);
}

export function sub<T>(ring: Ring<T>, p: Polynomial<T>, q: Polynomial<T>): T[] {
  return termwise(ring, p, q, ring.sub);
}

/** p q, modulo z^terms if `terms` is given. */
export function mul<T>(ring: Ring<T>, p: Polynomial<T>, q: Polynomial<T>, terms = Infinity): T[] {
  const length = Math.max(0, Math.min(p.length + q.length - 1, terms));
  const powers = [...p.keys()].filter((i) => i < length && !ring.isZero(p[i]));
  const coefficient = (_: unknown, k: number): T => {
    const [left, right]: T[][] = [[], []];
    for (; powers[first] <= k - q.length; first++);
    for (let at = first; powers[at] <= k; at++) {
      left.push(p[powers[at]]);
      right.push(q[k - powers[at]]);
    }
    return sumOfProducts(ring, left, right);
  };
  let first = 0;
  return trim(ring, Array.from({ length }, coefficient));
}

/** z^places p. */
export function shift<T>(ring: Ring<T>, p: Polynomial<T>, places: number): T[] {
  return trim(ring, [...new Array<T>(places).fill(ring.zero), ...p]);
}

/** Σ p_i x^i, by Horner's rule. */
export function evaluate<T>(ring: Ring<T>, p: Polynomial<T>, x: T): T {
  return p.reduceRight(
    (value, coefficient) => ring.add(ring.mul(value, x), coefficient),
    ring.zero,
  );
}

/** The first `terms` coefficients of p(x + z), by Horner's rule repeated. */
export function taylorShift<T>(ring: Ring<T>, p: Polynomial<T>, x: T, terms = p.length): T[] {
  const c = [...p];
  for (let k = 0; k < terms; k++)
    for (let i = c.length - 2; i >= k; i--) c[i] = ring.add(c[i], ring.mul(c[i + 1], x));
  return Array.from({ length: terms }, (_, k) => c[k] ?? ring.zero);
}

export function derivative<T>(ring: RingWithIntegers<T>, p: Polynomial<T>): T[] {
  return trim(
    ring,
    p.slice(1).map((coefficient, i) => ring.mul(ring.from(i + 1), coefficient)),
  );
}

/** p = quotient · divisor + remainder, with deg remainder < deg divisor. */
export function divide<T>(
  ring: RingWithInverse<T>,
  p: Polynomial<T>,
  divisor: Polynomial<T>,
): { quotient: T[]; remainder: T[] } {
  const top = degree(ring, divisor);
  if (top < 0) throw new NoInverseError('division by the zero polynomial');
  const leadInverse = ring.inv(divisor[top]);
  const rest = trim(ring, p);
  const quotient = new Array<T>(Math.max(0, rest.length - top));
  for (let k = quotient.length - 1; k >= 0; k--) {
    quotient[k] = ring.mul(rest[k + top], leadInverse);
    for (let j = 0; j < top; j++)
      rest[k + j] = ring.sub(rest[k + j], ring.mul(quotient[k], divisor[j]));
  }
  return { quotient, remainder: trim(ring, rest.slice(0, top)) };
}

/** The monic greatest common divisor. It has a meaning only in an exact field. */
export function gcd<T>(field: Field<T>, p: Polynomial<T>, q: Polynomial<T>): T[] {
  const monic = (r: T[]): T[] => r.map((coefficient) => field.div(coefficient, r[r.length - 1]));
  let [a, b] = [monic(trim(field, p)), monic(trim(field, q))];
  while (b.length > 0) [a, b] = [b, monic(divide(field, a, b).remainder)];
  return a;
}

/** Text such as `1 - 2*z + (1+i)*z^2`. */
export function format<T>(ring: Ring<T>, p: Polynomial<T>, variable = 'z'): string {
  return toText(polynomialFormula(ring, p, variable));
}
