/** How products of roots and sums of logarithms are written. */
import type { Fraction } from 'fraction.js';
import { rational } from '../../fields/rational.js';
import { isSmallFactor } from '../../symbolic/constrained/roots.js';
import * as T from '../../terms/build.js';
import { asRadical, isCall, principalPower } from '../../terms/functions.js';
import type { Term } from '../../terms/term.js';

/** Of an integer under a root or a logarithm, in a normal form. */
export const isSmallPrime = (x: Term): boolean => x.kind === 'number' && isSmallFactor(x.value.n);

/** Π x^n. Roots of integers are joined: √2 √3 is √6, and √2 2^(2/3) is 2 · 2^(1/6). */
export function productOfPowers(powers: readonly T.Summand[]): Term {
  const exponents = new Map<Term & { value: Fraction }, Fraction>();
  const others = powers.flatMap(([n, x]) => {
    const [q, base] = asRadical(x) ?? [];
    if (!q || base?.kind !== 'number')
      return q && base && q.d > 2n
        ? principalPower(base, T.number(q.mul(n)))
        : T.power(x, T.number(n));
    exponents.set(base, q.mul(n).add(exponents.get(base) ?? 0));
    return [];
  });
  const radicands = new Map<Term, Fraction>();
  const wholes = [...exponents].map(([base, q]) => {
    const rest = T.number(q.sub(q.floor()));
    if (rest !== T.ZERO) radicands.set(rest, base.value.mul(radicands.get(rest) ?? 1));
    return T.power(base, T.number(q.floor()));
  });
  const roots = [...radicands].map(([q, base]) => principalPower(T.number(base), q));
  return T.product([...wholes, ...roots, ...others]);
}

/** log 2 + log 5 is log 10, and log 3 − log 2 is log(3/2). */
export function withJoinedLogarithms(x: Term): Term {
  const products = new Map<Term, Fraction>();
  const others = T.summandsOf(x).filter(([c, y]) => {
    const [a] = y.args;
    if (!isCall(y, 'log') || a.kind !== 'number') return true;
    const size = T.number(c.abs());
    products.set(size, (products.get(size) ?? rational.one).mul(a.value.pow(c.s)));
    return false;
  });
  const joined = [...products].map(([size, a]) =>
    T.mul(
      size,
      T.scale(a.lt(1) ? -1 : 1, T.elementary('log', T.number(a.lt(1) ? a.inverse() : a))),
    ),
  );
  return joined.length > 0 ? T.add(T.combination(others), ...joined) : x;
}
