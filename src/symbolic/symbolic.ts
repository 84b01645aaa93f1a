import type { Fraction } from 'fraction.js';
import { checkInteger, checkNonNegative, quote } from '../core/checks.js';
import { InputError, LimitError } from '../core/errors.js';
import type { Field, Scalar } from '../fields/field.js';
import { readRatio } from '../fields/literal.js';
import { fraction } from '../fields/rational.js';
import { Budget } from './budget.js';
import { evaluateFunction } from './evaluate.js';
import { expand } from './factors.js';
import { toLatex } from '../notation/index.js';
import { checkList, checkName } from './names.js';
import { parseFormula } from './parse.js';
import { polynomialGcd } from './polynomial-gcd.js';
import { RationalFunction, add, invert, isZero, multiply } from './rational-function.js';
import { negate, reduced } from './rational-function.js';
import { toInteger } from './sparse/integer.js';
import { ONE, ZERO, constant, isConstant, monomial } from './sparse/packed.js';

export const DEFAULT_MAX_TERMS = 1_000_000;
const MAX_VARIABLES = 4096;

export interface SymbolicOptions {
  /** The most terms in one polynomial; past it an operation throws LimitError. Default 1,000,000. */
  readonly maxTerms?: number;
  /** Called often from inside long operations. It stops them by throwing. */
  readonly checkpoint?: () => void;
}

/** Rational functions over the rationals. The variables count as real: `conj` is the identity. */
export interface SymbolicField extends Field<RationalFunction> {
  /** The names so far, in the order of their declaration. */
  readonly variables: readonly string[];
  /** The variable of this name, which is declared if it is new. */
  readonly variable: (name: string) => RationalFunction;
  readonly latex: (a: RationalFunction) => string;
  /** The value of a constant; undefined if `a` depends on a variable. */
  readonly toFraction: (a: RationalFunction) => Fraction | undefined;
  /** The numerator and denominator of `a`: coprime polynomials over the integers. */
  readonly parts: (a: RationalFunction) => [RationalFunction, RationalFunction];
  /** The value of `a` in another field. Throws NoInverseError at a pole. */
  readonly evaluate: <T>(
    field: Field<T>,
    a: RationalFunction,
    values: Readonly<Record<string, Scalar<T>>> | ((name: string) => Scalar<T>),
  ) => T;
  /** The monic gcd of two polynomials over this field, in ascending powers, without Euclid's swell. */
  readonly polynomialGcd: (
    p: readonly RationalFunction[],
    q: readonly RationalFunction[],
  ) => RationalFunction[];
  /** @internal */
  readonly budget: Budget;
  /** Runs `work`; this field's operations throw LimitError once it has taken `seconds`. */
  readonly within: <R>(seconds: number, work: () => R) => R;
}

/**
 * The field of rational functions in named variables, always in lowest terms. Its `from` reads
 * formulas such as '(1 + t)/(1 - t^2)'.
 */
export function symbolic(
  variables: readonly string[] = [],
  { maxTerms = DEFAULT_MAX_TERMS, checkpoint }: SymbolicOptions = {},
): SymbolicField {
  const field = symbolicWith(new Budget(checkInteger('maxTerms', maxTerms, 1), checkpoint));
  for (const name of checkList(variables)) field.variable(name);
  return field;
}

function arithmetic(
  budget: Budget,
  names: readonly string[],
): Omit<Field<RationalFunction>, 'from'> {
  const own = (a: RationalFunction): RationalFunction => checkOwner(names, a);
  // Inverting factorises, and a vector is divided by one scalar many times over.
  const inverses = new WeakMap<RationalFunction, RationalFunction>();
  const inv = (a: RationalFunction): RationalFunction => {
    if (!inverses.has(own(a))) inverses.set(a, invert(budget, a));
    return inverses.get(a)!;
  };
  const sub = (a: RationalFunction, b: RationalFunction): RationalFunction =>
    add(budget, own(a), negate(own(b)));
  return {
    name: 'symbolic',
    exact: true,
    precision: Infinity,
    characteristic: 0n,
    zero: new RationalFunction(names, ZERO),
    one: new RationalFunction(names, ONE),
    add: (a, b) => add(budget, own(a), own(b)),
    sub,
    mul: (a, b) => multiply(budget, own(a), own(b)),
    neg: negate,
    inv,
    div: (a, b) => multiply(budget, own(a), inv(b)),
    conj: (a) => a,
    isZero,
    equals: (a, b) => isZero(sub(a, b)),
    log2Abs: (a) => (isZero(a) ? -Infinity : 0),
    format: (a) => a.toString(),
  };
}

function checkOwner(names: readonly string[], a: RationalFunction): RationalFunction {
  if (a?.names === names) return a;
  const found = a instanceof RationalFunction ? 'one of another' : quote(a);
  throw new InputError(`expected an element of this symbolic field, got ${found}`);
}

function lookUp<V>(values: Readonly<Record<string, V>> | ((name: string) => V), name: string): V {
  if (typeof values === 'function') return values(name);
  if (Object.hasOwn(values, name)) return values[name];
  throw new InputError(`no value is given for ${name}`);
}

/** A symbolic field with no variables yet, whose work is charged to `budget`. */
export function symbolicWith(budget: Budget): SymbolicField {
  const names: string[] = [];
  const declared = new Map<string, RationalFunction>();
  const ring = arithmetic(budget, names);

  const literal = (value: unknown): RationalFunction => {
    const { numerator, denominator } = readRatio(value);
    return reduced(names, constant(toInteger(numerator)), denominator);
  };
  const atom = (token: string): RationalFunction => {
    const value = /^[\d.]/.test(token) ? literal(token) : declared.get(token);
    if (value) return value;
    throw new InputError(`${token} is not a variable of this field`);
  };
  const from = (value: Scalar<RationalFunction>): RationalFunction => {
    if (value instanceof RationalFunction) return checkOwner(names, value);
    return typeof value === 'string' ? parseFormula(ring, value, atom) : literal(value);
  };
  const variable = (name: string): RationalFunction => {
    if (!declared.has(checkName(name))) {
      if (names.length === MAX_VARIABLES)
        throw new LimitError(`a symbolic field holds at most ${MAX_VARIABLES} variables`);
      declared.set(name, new RationalFunction(names, monomial([[names.push(name) - 1, 1]])));
    }
    return declared.get(name)!;
  };

  return {
    ...ring,
    budget,
    variables: names,
    variable,
    from,
    latex: (a) => toLatex(a.toFormula(), { declared: names }),
    toFraction: ({ numerator, divisor, factors }) =>
      isConstant(numerator) && factors.length === 0
        ? fraction(BigInt(numerator.coefficients[0] ?? 0), divisor)
        : undefined,
    parts: (a) => [
      new RationalFunction(a.names, a.numerator),
      new RationalFunction(a.names, expand(budget, constant(toInteger(a.divisor)), a.factors)),
    ],
    evaluate: (field, a, values) =>
      evaluateFunction(field, a, (i) => field.from(lookUp(values, a.names[i]))),
    polynomialGcd: (p, q) => polynomialGcd(budget, names, p.map(from), q.map(from)),
    within: (seconds, work) => budget.within(checkNonNegative('the time limit', seconds), work),
  };
}
