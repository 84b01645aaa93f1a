/** The elementary functions that are written in others. All have their principal values. */
import * as T from './build.js';
import type { Analytic, Term } from './term.js';

const exp = (x: Term): Term => T.elementary('exp', x);
const log = (x: Term): Term => T.elementary('log', x);

export const DERIVED_FUNCTIONS: Readonly<Record<string, (x: Term) => Term>> = {
  tan: (x) => T.div(T.elementary('sin', x), T.elementary('cos', x)),
  cosh: (x) => T.scale('1/2', T.add(exp(x), exp(T.neg(x)))),
  sinh: (x) => T.scale('1/2', T.sub(exp(x), exp(T.neg(x)))),
  ln: log,
};

/** The angle of (x, y) at the distance r from 0, by its half. It has no value on the negative axis. */
export function halvedAngle(
  y: Term,
  x: Term,
  r = T.elementary('sqrt', T.add(T.power(x, 2), T.power(y, 2))),
): Term {
  return T.scale(2, T.elementary('atan', T.div(y, T.add(r, x))));
}

/** √(1 − x²) */
const otherLeg = (x: Term): Term => T.elementary('sqrt', T.sub(T.ONE, T.power(x, 2)));

/** asin and acos by atan, and atan by log, which fixes their branches. */
export function arcDefinition(name: 'asin' | 'acos' | 'atan', x: Term): Term {
  const arcsine = halvedAngle(x, otherLeg(x), T.ONE);
  if (name !== 'atan') return name === 'asin' ? arcsine : T.sub(T.scale('1/2', T.PI), arcsine);
  const ix = T.mul(T.IMAGINARY_UNIT, x);
  return T.scale(
    '1/2',
    T.mul(T.IMAGINARY_UNIT, T.sub(log(T.sub(T.ONE, ix)), log(T.add(T.ONE, ix)))),
  );
}

/** base^exponent for a scalar exponent. Unless that is a multiple of 1/2, it is exp(exponent log base). */
export function principalPower(base: Term, exponent: Term): Term {
  if (exponent.kind !== 'number' || exponent.value.d > 2n) return exp(T.mul(exponent, log(base)));
  if (exponent.value.d === 1n) return T.power(base, exponent);
  return T.power(T.elementary('sqrt', base), T.scale(2, exponent));
}

export const isCall = (x: Term, ...names: string[]): boolean =>
  x.kind === 'function' && names.includes(x.name);

/** The base and the exponent of what has the form exp(exponent log base). */
export function asPower(x: Term): [base: Term, exponent: Term] | undefined {
  if (!isCall(x, 'exp')) return undefined;
  const [c, rest] = T.splitCoefficient(x.args[0]);
  const factors = T.factorsOf(rest);
  const k = factors.findLastIndex((y) => isCall(y, 'log'));
  const exponent = T.scale(c, T.product(factors.toSpliced(k, 1)));
  return k >= 0 && exponent.isScalar ? [factors[k].args[0], exponent] : undefined;
}

/** The base and the rational exponent of a root, also of a root of a root. */
export function asRadical(x: Term): T.Summand | undefined {
  const [base, exponent] = isCall(x, 'sqrt') ? [x.args[0], T.number('1/2')] : (asPower(x) ?? []);
  if (!base || exponent?.kind !== 'number') return undefined;
  const inner = asRadical(base);
  return inner?.[0].abs().lt(1) ? [inner[0].mul(exponent.value), inner[1]] : [exponent.value, base];
}

/** f'(x) */
export function derivativeOf(name: Analytic, x: Term): Term {
  const rules: Record<Analytic, () => Term> = {
    sqrt: () => T.inverse(T.scale(2, T.elementary('sqrt', x))),
    exp: () => exp(x),
    log: () => T.inverse(x),
    cos: () => T.neg(T.elementary('sin', x)),
    sin: () => T.elementary('cos', x),
    acos: () => T.neg(T.inverse(otherLeg(x))),
    asin: () => T.inverse(otherLeg(x)),
    atan: () => T.inverse(T.add(T.ONE, T.power(x, 2))),
  };
  return rules[name]();
}
