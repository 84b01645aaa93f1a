/**
 * Rational vectors as integers over one denominator. A gcd costs only as much as its cofactors are
 * long, so each one here is taken of numbers that the tables make divide each other, or nearly so.
 */
import type { Fraction } from 'fraction.js';
import { gcd } from '../../fields/integers.js';
import { numeratorOf, swellLimit } from '../../fields/rational.js';

export interface IntegerVector {
  readonly numerators: readonly bigint[];
  /** Positive. */
  readonly denominator: bigint;
}

/** A symmetric bilinear form that is an integer on integers. */
export type IntegerProduct = (x: readonly bigint[], y: readonly bigint[]) => bigint;

export function integerDot(x: readonly bigint[], y: readonly bigint[]): bigint {
  let sum = 0n;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** The vector in lowest terms, where whatever cancels is known to divide `bound`. */
export function lowestVector(
  { numerators, denominator }: IntegerVector,
  bound = denominator,
): IntegerVector {
  const quotients: bigint[] = [];
  let common = bound;
  for (let i = 0; i < numerators.length && common !== 1n; i++) {
    const quotient = numerators[i] / common;
    const rest = numerators[i] - quotient * common;
    if (rest === 0n) {
      quotients.push(quotient);
      continue;
    }
    const smaller = gcd(common, rest);
    const ratio = common / smaller;
    for (let j = 0; j < i; j++) quotients[j] *= ratio;
    quotients.push(quotient * ratio + rest / smaller);
    common = smaller;
  }
  if (common === 1n) return { numerators, denominator };
  return { numerators: quotients, denominator: denominator / common };
}

/** x + sign · y. If both are in lowest terms, only a factor of `shared` can cancel (Henrici). */
export function addVectors(
  x: IntegerVector,
  y: IntegerVector,
  sign: bigint,
): IntegerVector & { readonly shared: bigint } {
  const shared = gcd(x.denominator, y.denominator);
  const xFactor = y.denominator / shared;
  const yFactor = (sign * x.denominator) / shared;
  const numerators = x.numerators.map((n, i) => n * xFactor + y.numerators[i] * yFactor);
  return { numerators, denominator: x.denominator * xFactor, shared };
}

/** top/bottom times a list of integers. */
interface Term {
  readonly top: bigint;
  readonly bottom: bigint;
  readonly entries: readonly bigint[];
}

/** Σ a_k x_k, in lowest terms. */
export function combineVectors(
  dimension: number,
  a: readonly Fraction[],
  x: readonly IntegerVector[],
): IntegerVector {
  let [terms, denominator]: [Term[], bigint] = [[], 1n];
  let limit: bigint | undefined;
  const total = (): IntegerVector => {
    const numerators = new Array<bigint>(dimension).fill(0n);
    for (const { top, bottom, entries } of terms) {
      const factor = top * (denominator / bottom);
      for (let i = 0; i < dimension; i++) numerators[i] += factor * entries[i];
    }
    return lowestVector({ numerators, denominator });
  };
  x.forEach((vector, k) => {
    if (a[k].n === 0n) return;
    if (denominator > (limit ?? denominator)) {
      const sum = total();
      terms = [{ top: 1n, bottom: sum.denominator, entries: sum.numerators }];
      [denominator, limit] = [sum.denominator, undefined];
    }
    const cancelled = gcd(a[k].n, vector.denominator);
    const bottom = a[k].d * (vector.denominator / cancelled);
    denominator *= bottom / gcd(denominator, bottom);
    terms.push({ top: numeratorOf(a[k]) / cancelled, bottom, entries: vector.numerators });
    limit ??= swellLimit(denominator);
  });
  return total();
}
