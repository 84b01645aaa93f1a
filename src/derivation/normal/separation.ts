/** How near to 0 an algebraic number can be without being 0 (Liouville's bound). */
import { lcm, log2 } from '../../fields/integers.js';
import * as T from '../../terms/build.js';
import { asRadical, isCall } from '../../terms/functions.js';
import type { Term } from '../../terms/term.js';

/** The number is A/B for algebraic integers, whose conjugates are at most 2^top and 2^bottom. */
type Height = readonly [top: number, bottom: number];

const UNBOUNDED: Height = [Infinity, Infinity];
const times = ([a, b]: Height, [c, d]: Height): Height => [a + c, b + d];
const raised = ([a, b]: Height, n: number): Height => (n < 0 ? [-n * b, -n * a] : [n * a, n * b]);

/**
 * If x is not 0 then log2 |x| is at least this; it is −∞ unless x is made of roots and of the cosines and
 * sines of fractions of π. In a field of degree D the norm of A is an integer, so |A| ≥ 2^(−(D − 1) top).
 */
export function log2Separation(root: Term): number {
  /** The field holds a root of each base, and one of unity, of these orders. */
  const orders = new Map<Term, bigint>();
  const adjoin = (base: Term, n: bigint): unknown =>
    orders.set(base, lcm(orders.get(base) ?? 1n, n));
  const compute = (x: Term): Height => {
    const args: readonly Term[] = x.args;
    if (x.kind === 'number') return [log2(x.value.n || 1n), log2(x.value.d)];
    if (x.kind === 'product') return args.map(of).reduce(times);
    if (x.kind === 'inverse') return raised(of(args[0]), -1);
    if (x.kind === 'power') return raised(of(args[0]), T.integerOf(args[1])!);
    if (x.kind === 'sum') {
      const common = x.coefficients.reduce((d, c) => lcm(d, c.d), 1n);
      const parts = args.map((y, k) => times(of(y), of(T.number(x.coefficients[k].mul(common)))));
      const bottom = parts.reduce(times)[1];
      const top = parts.reduce((most, [a, b]) => Math.max(most, a - b + bottom), 0);
      return [top + Math.log2(parts.length), bottom + log2(common)];
    }
    const [q, base] = asRadical(x) ?? T.splitCoefficient(args[0] ?? x);
    // 2 cos(q π) is a sum of two roots of unity.
    if (x === T.IMAGINARY_UNIT || (isCall(x, 'cos', 'sin') && base === T.PI)) {
      adjoin(T.PI, lcm(2n, q.d));
      return [1, 1];
    }
    if (!asRadical(x)) return UNBOUNDED;
    adjoin(base, q.d);
    // (A/B)^(1/d) = (A B^(d−1))^(1/d)/B
    const [[a, b], d] = [of(base), Number(q.d)];
    return raised([(a + (d - 1) * b) / d, b], Number(q.s * q.n));
  };
  const known = new Map<Term, Height>();
  const of = (x: Term): Height => known.get(x) ?? known.set(x, compute(x)).get(x)!;
  const [top, bottom] = of(root);
  const degree = [...orders.values()].reduce((total, n) => total * Number(n), 1);
  const bound = -(degree - 1) * top - bottom - 1;
  return Number.isNaN(bound) ? -Infinity : bound;
}
