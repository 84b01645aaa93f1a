/** Polynomials in noncommuting letters over commuting ones. A letter is a character. */
import type { Fraction } from 'fraction.js';
import { rational } from '../../../../fields/rational.js';

export interface Monomial {
  readonly coefficient: Fraction;
  /** The commuting letters, sorted. */
  readonly scalars: string;
  readonly word: string;
  /** The sums of the weights of those letters. */
  readonly scalarWeight: number;
  readonly weight: number;
}

/** Its monomials differ, none is zero, and the greatest comes first. */
export type Polynomial = readonly Monomial[];

export const UNIT: Monomial = {
  coefficient: rational.one,
  scalars: '',
  word: '',
  scalarWeight: 0,
  weight: 0,
};

export function withCoefficient(x: Monomial, coefficient: Fraction): Monomial {
  const { scalars, word, scalarWeight, weight } = x;
  return { coefficient, scalars, word, scalarWeight, weight };
}

export const constant = (coefficient: Fraction): Monomial => withCoefficient(UNIT, coefficient);

const compareTexts = (x: string, y: string): number =>
  x.length - y.length || (x < y ? -1 : x > y ? 1 : 0);

/** By the word, and then by the scalars; each by weight, length and spelling. Products keep this order. */
export function compare(x: Monomial, y: Monomial): number {
  return (
    x.weight - y.weight ||
    compareTexts(x.word, y.word) ||
    x.scalarWeight - y.scalarWeight ||
    compareTexts(x.scalars, y.scalars)
  );
}

function mergeScalars(x: string, y: string): string {
  if (x === '' || y === '') return x + y;
  let [merged, i, j] = ['', 0, 0];
  while (i < x.length && j < y.length) merged += x[i] <= y[j] ? x[i++] : y[j++];
  return merged + x.slice(i) + y.slice(j);
}

/** The scalars of x that are left when those of y are taken away, as far as x has them. */
export function withoutScalars(x: string, y: string): string {
  let [rest, j] = ['', 0];
  for (const letter of x) {
    while (j < y.length && y[j] < letter) j++;
    if (y[j] === letter) j++;
    else rest += letter;
  }
  return rest;
}

export function dividesScalars(x: string, y: string): boolean {
  let i = 0;
  for (let j = 0; j < y.length && i < x.length; j++) if (y[j] === x[i]) i++;
  return i === x.length;
}

export const divides = (x: Monomial, y: Monomial): boolean =>
  y.word.includes(x.word) && dividesScalars(x.scalars, y.scalars);

export function times(x: Monomial, y: Monomial): Monomial {
  if (y === UNIT || x === UNIT) return y === UNIT ? x : y;
  return {
    coefficient: rational.mul(x.coefficient, y.coefficient),
    scalars: mergeScalars(x.scalars, y.scalars),
    word: x.word + y.word,
    scalarWeight: x.scalarWeight + y.scalarWeight,
    weight: x.weight + y.weight,
  };
}

export const negated = (x: Monomial): Monomial => withCoefficient(x, rational.neg(x.coefficient));

export function collect(monomials: readonly Monomial[]): Polynomial {
  const sums: Monomial[] = [];
  for (const x of monomials.toSorted((a, b) => compare(b, a))) {
    const last = sums.at(-1);
    if (!last || compare(last, x) !== 0) sums.push(x);
    else sums[sums.length - 1] = withCoefficient(x, rational.add(last.coefficient, x.coefficient));
  }
  return sums.filter(({ coefficient }) => !rational.isZero(coefficient));
}

export const multiply = (p: Polynomial, q: Polynomial): Polynomial =>
  collect(p.flatMap((x) => q.map((y) => times(x, y))));

export const subtract = (p: Polynomial, q: Polynomial): Polynomial =>
  collect([...p, ...q.map(negated)]);

export const isScalar = (p: Polynomial): boolean => p.length === 0 || p[0].word === '';

export function lettersOf(p: Polynomial): Set<string> {
  const letters = new Set<string>();
  for (const { scalars, word } of p) {
    for (let k = 0; k < scalars.length; k++) letters.add(scalars[k]);
    for (let k = 0; k < word.length; k++) letters.add(word[k]);
  }
  return letters;
}

/** The letters that can be taken out of p as factors: on the left, on the right, or as scalars. */
export function commonFactors(p: Polynomial): string[] {
  if (p.length === 0) return [];
  const [{ word, scalars }] = p;
  const shared = (at: (k: number) => number): string[] => {
    const letters: string[] = [];
    for (let k = 0; k < word.length && p.every((x) => x.word.at(at(k)) === word.at(at(k))); k++)
      letters.push(word.at(at(k))!);
    return letters;
  };
  const central = [...scalars].filter((letter) => p.every((x) => x.scalars.includes(letter)));
  return [...new Set([...shared((k) => k), ...shared((k) => -1 - k), ...central])];
}
