/** The way back from a normal form of `Scalars` to a term, as one would write it. */
import { fraction } from '../../fields/rational.js';
import { variablesIn } from '../../symbolic/constrained/constraints.js';
import { isZero, type RationalFunction } from '../../symbolic/rational-function.js';
import { primitive } from '../../symbolic/sparse/arithmetic.js';
import {
  ZERO,
  equal,
  size,
  terms,
  type Powers,
  type Sparse,
} from '../../symbolic/sparse/packed.js';
import { coefficientsIn } from '../../symbolic/sparse/variables.js';
import * as T from '../../terms/build.js';
import { isCall, principalPower } from '../../terms/functions.js';
import type { Term } from '../../terms/term.js';
import { isClosed } from '../work.js';
import { productOfPowers, withJoinedLogarithms } from './powers.js';
import type { Scalars } from './scalars.js';

/** exp(a) exp(b) is written exp(a + b), with powers in the place of its logarithms. */
function monomialTerm(scalars: Scalars, powers: Powers): Term {
  const { field } = scalars;
  let exponent = field.zero;
  const factors = powers.flatMap(([variable, n]): T.Summand[] => {
    const own = scalars.exponents.get(scalars.meaning(variable));
    if (own) exponent = field.add(exponent, field.mul(field.from(n), own));
    return own ? [] : [[fraction(BigInt(n), 1n), scalars.meaning(variable)]];
  });
  const roots = scalars.linearTerms(exponent).filter(([, x]) => isCall(x, 'log'));
  const rest = roots.reduce((a, [q, x]) => scalars.without(a, q, x), exponent);
  return T.mul(
    productOfPowers(factors),
    ...roots.map(([q, x]) => principalPower(x.args[0], T.number(q))),
    isZero(rest) ? T.ONE : T.elementary('exp', termOf(scalars, rest)),
  );
}

/** A number starts with its rational part, and a polynomial with its highest power, but a difference with its plus. */
export function polynomialTerm(scalars: Scalars, p: Sparse, times: Powers = []): Term {
  const summands = terms(p).map(({ coefficient, powers }) =>
    T.scale(BigInt(coefficient), monomialTerm(scalars, [...powers, ...times])),
  );
  if (summands.every(isClosed)) summands.reverse();
  const isNegative = (x?: Term): boolean => x !== undefined && T.splitCoefficient(x)[0].s < 0n;
  const turns = summands.length === 2 && isNegative(summands[0]) && !isNegative(summands[1]);
  return withJoinedLogarithms(T.sum(turns ? summands.reverse() : summands));
}

/** (p + q √g)/(g h) is written p/(g h) + q/(h √g). */
function withRootBelow(scalars: Scalars, a: RationalFunction): Term | undefined {
  const { field, constraints } = scalars;
  for (const index of a.factors.length > 0 ? variablesIn(a) : []) {
    const square = constraints.rules.get(index)?.value;
    const isBelow = ({ base }: { base: Sparse }): boolean =>
      equal(base, primitive(square!.numerator));
    if (!square || scalars.isNumber(square) || !isCall(scalars.meaning(index), 'sqrt')) continue;
    const [top, bottom] = field.parts(a);
    const [p = ZERO, q, higher] = coefficientsIn(top.numerator, index);
    if (!q || higher || !a.factors.some(isBelow)) continue;
    const [even, odd] = [p, q].map((part) => field.div(constraints.of(part), bottom));
    return T.add(
      termOf(scalars, even),
      T.div(termOf(scalars, field.mul(odd, square)), scalars.meaning(index)),
    );
  }
  return undefined;
}

export function termOf(scalars: Scalars, a: RationalFunction): Term {
  const { numerator, divisor, factors } = a;
  const shorter = withRootBelow(scalars, a);
  if (shorter) return shorter;
  const growths = factors.filter(
    ({ base, variable }) => size(base) === 1 && scalars.exponents.has(scalars.meaning(variable)),
  );
  const top = polynomialTerm(
    scalars,
    numerator,
    growths.map(({ variable, exponent }) => [variable, -exponent]),
  );
  const below = factors
    .filter((factor) => !growths.includes(factor))
    .map(({ base, exponent }) => T.power(polynomialTerm(scalars, base), -exponent));
  return T.scale(fraction(1n, divisor), T.mul(top, ...below));
}
