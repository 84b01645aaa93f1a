// Even and odd parts: Wynn (1963); Roberts (1998), (4.10), for any invertible partial denominators.
import type { Ring } from '../../fields/field.js';
import type { Polynomial } from '../../polynomial/polynomial.js';
import { polynomialRing } from '../../polynomial/rings.js';
import type { PolynomialQuotient } from './continued-fraction.js';

interface Elements<E> {
  readonly head: Polynomial<E>;
  readonly terms: readonly PolynomialQuotient<E>[];
}

/**
 * Keeps convergents `first` (0 or 1), first + 2, and so on. With t = b_{n-2}^-1 a_{n-1} b_n, Euler's
 * recursion gives X_n = X_{n-2} (b_{n-1} b_n + a_n + t) - X_{n-4} a_{n-2} t.
 */
export function contract<E>(
  ring: Ring<E>,
  fraction: Elements<E>,
  first: number,
  inverseOfB: (n: number) => E,
): Elements<E> {
  const { add, mul, neg } = polynomialRing(ring);
  const a = (n: number): Polynomial<E> => fraction.terms[n - 1].numerator;
  const b = (n: number): Polynomial<E> => fraction.terms[n - 1].denominator;
  const terms: PolynomialQuotient<E>[] = [];
  for (let n = first + 2; n <= fraction.terms.length; n += 2) {
    const plain = add(mul(b(n - 1), b(n)), a(n));
    if (n === 2) {
      terms.push({ numerator: mul(a(1), b(2)), denominator: plain });
      continue;
    }
    const t = mul([inverseOfB(n - 2)], mul(a(n - 1), b(n)));
    const [numerator, denominator] = [neg(mul(a(n - 2), t)), add(plain, t)];
    // The odd part starts from X_1 b_1^-1, so b_1 goes before whatever multiplies X_1.
    terms.push({
      numerator: n === 5 ? mul(b(1), numerator) : numerator,
      denominator: n === 3 ? mul(b(1), denominator) : denominator,
    });
  }
  const head = first === 0 ? fraction.head : add(fraction.head, mul(a(1), [inverseOfB(1)]));
  return { head, terms };
}
