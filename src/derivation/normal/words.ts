/** Terms as sums of words in letters and their inverses. Scalar letters commute with all the others. */
import type { Fraction } from 'fraction.js';
import { NoInverseError } from '../../core/errors.js';
import { rational } from '../../fields/rational.js';
import type { Budget } from '../../symbolic/budget.js';
import * as T from '../../terms/build.js';
import { isPlainlyVector, type Term } from '../../terms/term.js';
import { rebuild } from '../../terms/walk.js';

/** A base that is a sum has only negative exponents. In a word, every exponent is 1 or −1. */
export interface Letter {
  readonly base: Term;
  readonly exponent: number;
}

export interface Monomial {
  readonly coefficient: Fraction;
  /** In the order of their ids. */
  readonly scalars: readonly Letter[];
  readonly word: readonly Letter[];
}

/** No two monomials are alike, and none is zero. */
export type Sum = readonly Monomial[];

/** In a longer sum, S S⁻¹ is not looked for. */
const LONGEST_CANCELLED = 300;

export const UNIT: Monomial = { coefficient: rational.one, scalars: [], word: [] };

export const spelling = (letters: readonly Letter[]): string =>
  letters.map(({ base, exponent }) => `${base.id}^${exponent}`).join();
const keyOf = ({ scalars, word }: Monomial): string => `${spelling(scalars)} ${spelling(word)}`;
const opposite = ({ base, exponent }: Letter): Letter => ({ base, exponent: -exponent });

export const lettersOf = (p: Sum): Letter[] => p.flatMap((m) => [...m.scalars, ...m.word]);

export function monomialOf(letter: Letter): Monomial {
  return letter.base.isScalar ? { ...UNIT, scalars: [letter] } : { ...UNIT, word: [letter] };
}

export function times(a: Monomial, b: Monomial): Monomial {
  const exponents = new Map<Term, number>();
  for (const { base, exponent } of [...a.scalars, ...b.scalars])
    exponents.set(base, (exponents.get(base) ?? 0) + exponent);
  const scalars = [...exponents].flatMap(([base, exponent]) =>
    exponent ? { base, exponent } : [],
  );
  const word = [...a.word];
  for (const letter of b.word) {
    const last = word.at(-1);
    if (last?.base === letter.base && last.exponent === -letter.exponent) word.pop();
    else word.push(letter);
  }
  const coefficient = rational.mul(a.coefficient, b.coefficient);
  return { coefficient, scalars: scalars.sort((x, y) => x.base.id - y.base.id), word };
}

export function inverted({ coefficient, scalars, word }: Monomial): Monomial {
  return {
    coefficient: rational.inv(coefficient),
    scalars: scalars.map(opposite),
    word: word.map(opposite).reverse(),
  };
}

export function gathered(monomials: Iterable<Monomial>): Sum {
  const found = new Map<string, Monomial>();
  for (const m of monomials) {
    const key = keyOf(m);
    const before = found.get(key)?.coefficient;
    found.set(key, before ? { ...m, coefficient: rational.add(before, m.coefficient) } : m);
  }
  return [...found.values()].filter(({ coefficient }) => coefficient.n !== 0n);
}

export const scaled = (c: Fraction, p: Sum): Sum =>
  p.map((m) => ({ ...m, coefficient: rational.mul(c, m.coefficient) }));
export const negated = (p: Sum): Sum => scaled(rational.neg(rational.one), p);
export const difference = (p: Sum, q: Sum): Sum => gathered([...p, ...negated(q)]);

/** The same text for all rational multiples of p, and the coefficient that p has in it. */
export function signatureOf(p: Sum): [string, Fraction] {
  const keyed = p
    .map((m) => [keyOf(m), m.coefficient] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const [[, first]] = keyed;
  return [keyed.map(([key, c]) => `${rational.format(c.div(first))} ${key}`).join(';'), first];
}

export function monomialTerm({ coefficient, scalars, word }: Monomial): Term {
  const runs: Letter[] = [];
  for (const letter of word) {
    const before = runs.at(-1)?.base === letter.base ? runs.pop()!.exponent : 0;
    runs.push({ ...letter, exponent: before + letter.exponent });
  }
  const factors = [...scalars, ...runs].map(({ base, exponent }) => T.power(base, exponent));
  return T.scale(coefficient, T.product(factors));
}

export class Words {
  private readonly sums = new Map<Term, Sum>();
  /** The sums that have been inverted, as they were first met. */
  private readonly divisors = new Map<string, [Term, Fraction]>();

  constructor(readonly budget: Budget) {}

  term(p: Sum): Term {
    return T.sum(p.map(monomialTerm));
  }

  of(x: Term): Sum {
    if (!this.sums.has(x)) this.sums.set(x, this.cancelled(this.compute(x)));
    return this.sums.get(x)!;
  }

  product(p: Sum, q: Sum): Sum {
    this.budget.checkSize(p.length * q.length);
    this.budget.spend(20 * p.length * q.length);
    return gathered(p.flatMap((a) => q.map((b) => times(a, b))));
  }

  private inverse(p: Sum): Sum {
    if (p.length === 0) throw new NoInverseError('division by zero');
    if (p.length === 1) {
      const m = inverted(p[0]);
      const hasSum = lettersOf([m]).some(
        ({ base, exponent }) => base.kind === 'sum' && exponent > 0,
      );
      return hasSum ? this.of(monomialTerm(m)) : [m];
    }
    const [key, c] = signatureOf(p);
    if (!this.divisors.has(key)) this.divisors.set(key, [this.term(p), c]);
    const [base, first] = this.divisors.get(key)!;
    return scaled(first.div(c), [monomialOf({ base, exponent: -1 })]);
  }

  private involution(kind: 'reverse' | 'involute', m: Monomial): Sum {
    const images = m.word.map(({ base, exponent }) => {
      const isOpen = base.kind === 'sum' || base.kind === kind;
      const ofVector = kind === 'reverse' ? base : T.neg(base);
      const image = isPlainlyVector(base)
        ? this.of(ofVector)
        : isOpen
          ? this.of(T[kind](base))
          : [monomialOf({ base: T[kind](base), exponent: 1 })];
      return exponent > 0 ? image : this.inverse(image);
    });
    if (kind === 'reverse') images.reverse();
    return images.reduce((p, q) => this.product(p, q), [{ ...m, word: [] }]);
  }

  /** An operation that is linear in each argument, and so is applied word by word. */
  private multilinear(x: Term, count: number): Sum {
    const choices = x.args
      .slice(0, count)
      .map((arg) => this.of(arg as Term))
      .reduce<Monomial[][]>((rows, p) => rows.flatMap((row) => p.map((m) => [...row, m])), [[]]);
    this.budget.checkSize(choices.length);
    return gathered(
      choices.flatMap((row) => {
        const args = row.map(({ word }) => monomialTerm({ ...UNIT, word }));
        if (x.kind === 'bilinear' && x.name === 'dot' && args.every(isPlainlyVector))
          args.sort((a, b) => a.id - b.id);
        const base = rebuild(x, [...args, ...x.args.slice(count)]);
        const value = base.kind === x.kind ? [monomialOf({ base, exponent: 1 })] : this.of(base);
        return this.product([row.map((m) => ({ ...m, word: [] })).reduce(times, UNIT)], value);
      }),
    );
  }

  private compute(x: Term): Sum {
    const args = x.args as readonly Term[];
    const multiply = (factors: readonly Term[]): Sum =>
      factors.reduce<Sum>((p, y) => this.product(p, this.of(y)), [UNIT]);
    switch (x.kind) {
      case 'number':
        return gathered(scaled(x.value, [UNIT]));
      case 'sum':
        return gathered(args.flatMap((y, k) => scaled(x.coefficients[k], this.of(y))));
      case 'product':
        return multiply(args);
      case 'inverse':
        return this.inverse(this.of(args[0]));
      case 'reverse':
      case 'involute':
        return gathered(
          this.of(args[0]).flatMap((m) => this.involution(x.kind as 'reverse' | 'involute', m)),
        );
      case 'grade':
      case 'bilinear':
        return this.multilinear(x, x.kind === 'grade' ? 1 : 2);
      case 'power':
        if (args[1].kind === 'number')
          return multiply(Array<Term>(T.integerOf(args[1])!).fill(args[0]));
    }
    return [monomialOf({ base: x, exponent: 1 })];
  }

  /** The multiples of S S⁻¹ − 1 and of S⁻¹ S − 1 that hold the monomial m. */
  private *relationsThrough(m: Monomial): Generator<Sum> {
    const part = (word: readonly Letter[]): Monomial => ({ ...UNIT, word });
    for (const [place, { base }] of [...m.word, ...m.scalars].entries()) {
      if (base.kind !== 'sum') continue;
      const S = this.of(base);
      const letter = monomialOf({ base, exponent: -1 });
      const [before, after] = base.isScalar
        ? [times(m, inverted(letter)), UNIT]
        : [{ ...m, word: m.word.slice(0, place) }, part(m.word.slice(place + 1))];
      for (const s of S) {
        const [u, v] = [times(before, inverted(s)), times(inverted(s), after)];
        const left = S.map((t) => [u, t, letter, after].reduce(times));
        yield difference(left, [times(u, after)]);
        const right = S.map((t) => [before, letter, t, v].reduce(times));
        if (!base.isScalar) yield difference(right, [times(before, v)]);
      }
    }
  }

  /** Puts 1 for S S⁻¹, where S is a sum, for as long as that shortens p. */
  private cancelled(p: Sum): Sum {
    if (p.length < 2 || p.length > LONGEST_CANCELLED) return p;
    const keys = new Set(p.map(keyOf));
    for (const m of p)
      for (const relation of this.relationsThrough(m)) {
        this.budget.spend(20 * relation.length);
        if (relation.filter((t) => !keys.has(keyOf(t))).length > 1) continue;
        const shorter = difference(p, relation);
        if (shorter.length < p.length) return this.cancelled(shorter);
      }
    return p;
  }
}
