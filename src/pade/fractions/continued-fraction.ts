// Continued fractions whose elements need not commute: Wynn (1963); Roberts (1998), sections 3 and 4.
import { at, checkInteger, quote } from '../../core/checks.js';
import { DoesNotExistError, InputError, LimitError, NoInverseError } from '../../core/errors.js';
import type { Field, Literal, RingWithInverse } from '../../fields/field.js';
import * as polynomial from '../../polynomial/polynomial.js';
import type { Polynomial } from '../../polynomial/polynomial.js';
import { functionOf, type ApproximantFunction } from '../function/function.js';
import { fromComponents } from '../function/quotient.js';
import { contract } from './contraction.js';
import { elementFormula, givenLatex, toLatex, toText, type Formula } from '../../notation/index.js';
import { fractionFormula } from './print.js';

/** A field or a Clifford algebra. `I` is what else its `from` reads. */
export type FractionRing<E, I = Literal> = RingWithInverse<E> & {
  readonly from: (value: E | I) => E;
};

/** Two polynomials in z, in ascending powers, that stand for numerator · denominator^-1. */
export interface PolynomialQuotient<E> {
  readonly numerator: Polynomial<E>;
  readonly denominator: Polynomial<E>;
}

const isList = (value: unknown): boolean => Array.isArray(value);

/** How many terms a truncation keeps, checked. */
export function checkLength(n: number, length: number): number {
  if (checkInteger('the number of terms', n) <= length) return n;
  throw new InputError(`the fraction has ${length} terms, so it has no convergent ${n}`);
}

/** head + a_1 [b_1 + a_2 [b_2 + ...]^-1]^-1, where all of them are polynomials in z. Immutable. */
export class ContinuedFraction<E, I = Literal> {
  readonly head: Polynomial<E>;
  /** The partial numerators a_n and denominators b_n, from n = 1. */
  readonly terms: readonly PolynomialQuotient<E>[];

  constructor(
    readonly ring: FractionRing<E, I>,
    head: Polynomial<NoInfer<E | I>>,
    terms: readonly PolynomialQuotient<NoInfer<E | I>>[],
  ) {
    const read = (p: Polynomial<E | I>, place: string): E[] => {
      if (!isList(p))
        throw new InputError(`${place} must be a list of coefficients, got ${quote(p)}`);
      return at(place, () => polynomial.trim(ring, p.map(ring.from)));
    };
    if (!isList(terms)) throw new InputError(`expected a list of terms, got ${quote(terms)}`);
    this.head = read(head, 'the head');
    this.terms = terms.map((term, i) => ({
      numerator: read(term?.numerator, `numerator ${i + 1}`),
      denominator: read(term?.denominator, `denominator ${i + 1}`),
    }));
  }

  get length(): number {
    return this.terms.length;
  }

  /** The fraction of the first n terms. */
  truncate(n: number): ContinuedFraction<E, I> {
    const terms = this.terms.slice(0, checkLength(n, this.length));
    return new ContinuedFraction(this.ring, this.head, terms);
  }

  /** A_n and B_n by Euler's recursion X_n = X_{n-1} b_n + X_{n-2} a_n. Convergent 0 is the head. */
  convergent(n: number = this.length): PolynomialQuotient<E> {
    const { ring } = this;
    const terms = this.terms.slice(0, checkLength(n, this.length));
    const recur = (before: Polynomial<E>, current: Polynomial<E>): Polynomial<E> => {
      for (const { numerator: a, denominator: b } of terms) {
        const [x, y] = [polynomial.mul(ring, current, b), polynomial.mul(ring, before, a)];
        [before, current] = [current, polynomial.add(ring, x, y)];
      }
      return current.map((x) => this.finite(x));
    };
    return { numerator: recur([ring.one], this.head), denominator: recur([], [ring.one]) };
  }

  /** The value at the scalar z. Throws DoesNotExistError where B(z) has no inverse. */
  evaluate(z: E | I): E {
    const { ring } = this;
    const point = at('z', () => ring.from(z));
    const value = (p: Polynomial<E>): E => polynomial.evaluate(ring, p, point);
    const backwards = unlessSingular(() =>
      this.terms.reduceRight(
        (tail, { numerator, denominator }) =>
          ring.mul(value(numerator), ring.inv(ring.add(value(denominator), tail))),
        ring.zero,
      ),
    );
    if (backwards !== undefined) return this.finite(ring.add(value(this.head), backwards));
    // A tail is infinite here, but the whole need not be.
    const { numerator, denominator } = this.convergent();
    const inverse = unlessSingular(() => ring.inv(value(denominator)));
    if (inverse !== undefined) return this.finite(ring.mul(value(numerator), inverse));
    throw new DoesNotExistError(`the denominator has no inverse at z = ${ring.format(point)}`);
  }

  /** The derivative, as a quotient of polynomials. The elements must lie in a field. */
  derivative(): ReturnType<ApproximantFunction<E, E>['derivative']> {
    return this.overField().derivative();
  }

  /** The poles with their residues. The elements must be real or complex numbers. */
  poles(): ReturnType<ApproximantFunction<E, E>['poles']> {
    return this.overField().poles();
  }

  /**
   * The fraction with the same convergents whose A_n and B_n are multiplied on the right by α_n:
   * a_n becomes α_{n-2}^-1 a_n α_n, and b_n becomes α_{n-1}^-1 b_n α_n. One factor for each term.
   */
  equivalent(factors: readonly (E | I)[]): ContinuedFraction<E, I> {
    const { ring } = this;
    if (factors?.length !== this.length)
      throw new InputError(`expected ${this.length} factors, got ${quote(factors)}`);
    const alphas = factors.map((alpha, i) => at(`factor ${i + 1}`, () => ring.from(alpha)));
    const inverses = alphas.map((alpha, i) => this.invert(alpha, `factor ${i + 1}`));
    const between = (i: number, p: Polynomial<E>, j: number): E[] =>
      p.map((x) => this.finite(ring.mul(ring.mul(inverses[i] ?? ring.one, x), alphas[j])));
    const terms = this.terms.map(({ numerator, denominator }, i) => ({
      numerator: between(i - 2, numerator, i),
      denominator: between(i - 1, denominator, i),
    }));
    return new ContinuedFraction(ring, this.head, terms);
  }

  /** The equivalent fraction with every b_n(0) = 1. */
  withUnitDenominators(): ContinuedFraction<E, I> {
    const { ring } = this;
    const factors: E[] = [];
    for (const [i, { denominator }] of this.terms.entries()) {
      const inverse = this.invert(denominator[0] ?? ring.zero, `denominator ${i + 1} at z = 0`);
      factors.push(this.finite(ring.mul(inverse, factors[i - 1] ?? ring.one)));
    }
    const terms = this.equivalent(factors).terms.map(({ numerator, denominator }) => ({
      numerator,
      denominator: [ring.one, ...denominator.slice(1)],
    }));
    return new ContinuedFraction(ring, this.head, terms);
  }

  /** The fraction whose convergents 0, 1, 2, ... are convergents 0, 2, 4, ... of this one. */
  evenPart(): ContinuedFraction<E, I> {
    return this.contracted(0);
  }

  /** The fraction whose convergents 0, 1, 2, ... are convergents 1, 3, 5, ... of this one. */
  oddPart(): ContinuedFraction<E, I> {
    return this.contracted(checkLength(1, this.length));
  }

  /** Text in z, in which a/b is a b^-1. */
  toString(): string {
    return toText(this.formula());
  }

  /** Nested \cfrac, each dividing on the right. `render` gives the LaTeX of an element. */
  toLatex(render?: (element: E) => string): string {
    return toLatex(this.formula(render), { compact: true });
  }

  private overField(): ApproximantFunction<E, E> {
    if (!('characteristic' in this.ring))
      throw new InputError(
        `this needs a fraction over a field, got one over ${this.ring.name}; viskovatov gives one of vectors`,
      );
    const field = this.ring as unknown as Field<E>;
    const { numerator, denominator } = this.convergent();
    if (denominator.length === 0)
      throw new DoesNotExistError('the denominator is zero for every z');
    return functionOf(
      () => ({ field, numerator: fromComponents(field, [numerator]), denominator }),
      ([x]) => x,
    );
  }

  private contracted(first: number): ContinuedFraction<E, I> {
    const constantInverse = (n: number): E => {
      const { denominator } = this.terms[n - 1];
      if (denominator.length > 1)
        throw new InputError(`this contraction needs denominator ${n} to be free of z`);
      return this.invert(denominator[0] ?? this.ring.zero, `denominator ${n}`);
    };
    const { head, terms } = contract(this.ring, this, first, constantInverse);
    return new ContinuedFraction(this.ring, head, terms);
  }

  private invert(x: E, name: string): E {
    const inverse = unlessSingular(() => this.ring.inv(x));
    if (inverse === undefined) throw new NoInverseError(`${name} has no inverse`);
    return this.finite(inverse);
  }

  private finite(x: E): E {
    try {
      return this.ring.from(x);
    } catch (cause) {
      throw new LimitError(`a result is outside the range of ${this.ring.name}`, { cause });
    }
  }

  private formula(render?: (element: E) => string): Formula {
    return fractionFormula(this.head, this.terms, (x) => {
      if (this.ring.isZero(x)) return undefined;
      return render ? givenLatex(render(x)) : elementFormula(this.ring, x);
    });
  }
}

function unlessSingular<R>(compute: () => R): R | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof NoInverseError) return undefined;
    throw error;
  }
}
