import { LimitError, NoInverseError } from '../core/errors.js';
import { abs, lcm, log2 } from '../fields/integers.js';
import { toText, type Formula } from '../notation/index.js';
import type { Budget } from './budget.js';
import { cancel, collect, expand, exponentIn, split, type Factor } from './factors.js';
import { over, sparseFormula } from './format.js';
import * as sparse from './sparse/arithmetic.js';
import { commonDivisor, toInteger } from './sparse/integer.js';
import { MAX_DEGREE, ZERO, constant, size, type Sparse } from './sparse/packed.js';

/**
 * An element of a symbolic field: numerator / (divisor · Π factors), in lowest terms. It is immutable
 * and its parts are internal: work with it through its field.
 */
export class RationalFunction {
  constructor(
    /** The names of the field's variables, which also tell one field's elements from another's. */
    readonly names: readonly string[],
    readonly numerator: Sparse,
    readonly divisor = 1n,
    readonly factors: readonly Factor[] = [],
  ) {}

  /** Text that the field's `from` reads back. */
  toString(): string {
    return toText(this.toFormula());
  }

  /** @internal */
  toFormula(): Formula {
    return over(sparseFormula(this.names, this.numerator), this);
  }

  toJSON(): string {
    return this.toString();
  }
}

export function isZero(a: RationalFunction): boolean {
  return size(a.numerator) === 0;
}

/** Cancels the integer that the numerator shares with the divisor. */
export function reduced(
  names: readonly string[],
  numerator: Sparse,
  divisor: bigint,
  factors: readonly Factor[] = [],
): RationalFunction {
  if (divisor === 1n) return new RationalFunction(names, numerator, divisor, factors);
  if (log2(divisor) > sparse.MAX_COEFFICIENT_BITS)
    throw new LimitError(`a divisor grew past the limit of ${sparse.MAX_COEFFICIENT_BITS} bits`);
  const common = commonDivisor(numerator.coefficients, divisor);
  return new RationalFunction(names, sparse.shrink(numerator, common), divisor / common, factors);
}

export function negate(a: RationalFunction): RationalFunction {
  return new RationalFunction(a.names, sparse.scale(a.numerator, -1), a.divisor, a.factors);
}

/** A common multiple of the denominators. */
export function commonDenominator(values: readonly RationalFunction[]): {
  divisor: bigint;
  factors: Factor[];
} {
  let divisor = 1n;
  const factors: Factor[] = [];
  for (const a of values) {
    if (divisor % a.divisor !== 0n) divisor = lcm(divisor, a.divisor);
    factors.push(...a.factors);
  }
  return { divisor, factors: collect(factors, Math.max) };
}

/** The numerator of a over a multiple of its denominator. */
export function numeratorOver(
  budget: Budget,
  a: RationalFunction,
  divisor: bigint,
  factors: readonly Factor[],
): Sparse {
  const missing = factors.map((factor) => ({
    ...factor,
    exponent: factor.exponent - exponentIn(a.factors, factor.base),
  }));
  return expand(budget, sparse.scale(a.numerator, toInteger(divisor / a.divisor)), missing);
}

export function add(budget: Budget, a: RationalFunction, b: RationalFunction): RationalFunction {
  if (isZero(a)) return b;
  if (isZero(b)) return a;
  const { divisor, factors } = commonDenominator([a, b]);
  const total = sparse.add(
    budget,
    numeratorOver(budget, a, divisor, factors),
    numeratorOver(budget, b, divisor, factors),
  );
  if (size(total) === 0) return new RationalFunction(a.names, ZERO);
  // An irreducible factor can cancel only if both denominators hold the same power of it (Henrici).
  const irreducible = factors.every(({ linear }) => linear);
  const stays = ({ base }: Factor): boolean =>
    irreducible && exponentIn(a.factors, base) !== exponentIn(b.factors, base);
  const candidates = factors.filter((factor) => !stays(factor));
  const [numerator, left] = cancel(budget, total, candidates);
  return reduced(a.names, numerator, divisor, [...factors.filter(stays), ...left]);
}

export function multiply(
  budget: Budget,
  a: RationalFunction,
  b: RationalFunction,
): RationalFunction {
  if (isZero(a)) return a;
  if (isZero(b)) return b;
  const [topA, underB] = cancel(budget, a.numerator, b.factors);
  const [topB, underA] = cancel(budget, b.numerator, a.factors);
  const factors = collect([...underA, ...underB]);
  if (factors.some(({ exponent }) => exponent > MAX_DEGREE))
    throw new LimitError(`a power in a denominator is past the limit of ${MAX_DEGREE}`);
  return reduced(a.names, sparse.multiply(budget, topA, topB), a.divisor * b.divisor, factors);
}

export function invert(budget: Budget, a: RationalFunction): RationalFunction {
  if (isZero(a)) throw new NoInverseError('division by zero');
  const content = sparse.signedContent(a.numerator);
  const top = constant(toInteger(content < 0n ? -a.divisor : a.divisor));
  const factors = split(budget, sparse.shrink(a.numerator, content));
  return new RationalFunction(a.names, expand(budget, top, a.factors), abs(content), factors);
}
