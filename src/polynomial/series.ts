/** Truncated power series. Functions of a series need coefficients that commute. */
import { fusedSumOf } from '../fields/arithmetic.js';
import type { Field, RingWithInverse } from '../fields/field.js';
import type { Polynomial, RingWithIntegers } from './polynomial.js';

export type Coefficients<T> = RingWithIntegers<T> & Pick<Field<T>, 'div'>;

/** The first `terms` coefficients of p q^-1. Throws NoInverseError unless q(0) has an inverse. */
export function seriesQuotient<T>(
  ring: RingWithInverse<T>,
  p: Polynomial<T>,
  q: Polynomial<T>,
  terms: number,
): T[] {
  const constantInverse = ring.inv(q[0] ?? ring.zero);
  const quotient: T[] = [];
  const fused = fusedSumOf(ring);
  for (let n = 0; n < terms; n++) {
    // Σ_j quotient_{n-j} q_j = p_n
    let rest = p[n] ?? ring.zero;
    const count = Math.min(n, q.length - 1);
    if (fused)
      rest = ring.sub(rest, fused(quotient.slice(n - count).reverse(), q.slice(1, count + 1)));
    else for (let j = 1; j <= count; j++) rest = ring.sub(rest, ring.mul(quotient[n - j], q[j]));
    quotient.push(ring.mul(rest, constantInverse));
  }
  return quotient;
}

/** Σ weight(j) u_j f_{n-j} / n, for j from 1 to n. */
function convolved<T>(
  ring: Coefficients<T>,
  u: Polynomial<T>,
  f: Polynomial<T>,
  n: number,
  weight = ring.from,
): T {
  let total = ring.zero;
  for (let j = 1; j <= Math.min(n, u.length - 1); j++)
    total = ring.add(total, ring.mul(ring.mul(weight(j), u[j]), f[n - j]));
  return ring.div(total, ring.from(n));
}

/** f(u), where f' = g and g' = sign · f, from f and g at u_0: exp, sin, cos, sinh and cosh. */
export function oscillatorSeries<T>(
  ring: Coefficients<T>,
  u: Polynomial<T>,
  sign: 1 | -1,
  start: readonly [f: T, g: T],
  terms: number,
): T[] {
  const [f, g] = start.map((first) => [first]);
  for (let n = 1; n < terms; n++) {
    f.push(convolved(ring, u, g, n));
    g.push(ring.mul(ring.from(sign), convolved(ring, u, f, n)));
  }
  return f.slice(0, terms);
}

export function integral<T>(ring: Coefficients<T>, p: Polynomial<T>, constant: T): T[] {
  return [constant, ...p.map((x, k) => ring.div(x, ring.from(k + 1)))];
}

/** u^α from `first` = u_0^α, by Miller's recurrence n u_0 f_n = Σ ((α + 1) j - n) u_j f_{n-j}. */
export function seriesPower<T>(
  ring: Coefficients<T>,
  u: Polynomial<T>,
  alpha: T,
  first: T,
  terms: number,
): T[] {
  const [f, alphaPlusOne] = [[first], ring.add(alpha, ring.one)];
  for (let n = 1; n < terms; n++) {
    const weight = (j: number): T => ring.sub(ring.mul(alphaPlusOne, ring.from(j)), ring.from(n));
    f.push(ring.div(convolved(ring, u, f, n, weight), u[0]));
  }
  return f.slice(0, terms);
}
