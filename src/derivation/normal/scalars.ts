/** Scalars as rational functions in their symbols, roots and angles, and the way back to terms. */
import type { Fraction } from 'fraction.js';
import { DoesNotExistError, LimitError, NoInverseError } from '../../core/errors.js';
import { naturalPower } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { abs } from '../../fields/integers.js';
import { fraction } from '../../fields/rational.js';
import { Angles, type Turn } from '../../symbolic/constrained/angles.js';
import { Constraints, variablesIn } from '../../symbolic/constrained/constraints.js';
import { Roots } from '../../symbolic/constrained/roots.js';
import { isZero, type RationalFunction } from '../../symbolic/rational-function.js';
import {
  ZERO,
  equal,
  monomial,
  size,
  terms,
  type Powers,
  type Sparse,
} from '../../symbolic/sparse/packed.js';
import { primitive } from '../../symbolic/sparse/arithmetic.js';
import { coefficientsIn } from '../../symbolic/sparse/variables.js';
import { symbolicWith, type SymbolicField } from '../../symbolic/symbolic.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { arcDefinition, isCall, principalPower } from '../../terms/functions.js';
import type { Elementary, Term } from '../../terms/term.js';
import { isClosed, type Work } from '../work.js';
import { signOf, vanishesIdentically } from './digits.js';
import { Logarithms } from './logarithms.js';
import { isSmallPrime, productOfPowers, withJoinedLogarithms } from './powers.js';

/** At π k/480 the cosine and the sine are written with square roots. */
const FINEST_ANGLE = 480n;

/** Beside more nested roots than this, a new one is not sought among them. */
const MOST_NESTED = 4;
const HIGHEST_EXPONENT = 100_000n;

export class Scalars {
  readonly field: SymbolicField;
  readonly constraints: Constraints;
  readonly roots: Roots;
  readonly angles: Angles;
  readonly logarithms: Logarithms;
  private readonly variables = new Map<Term, RationalFunction>();
  private readonly meanings = new Map<number, Term>();
  private readonly exponents = new Map<Term, RationalFunction>();

  /** With `usesRules`, (√x)² = x and sin² = 1 − cos² are applied to symbols too, which may lengthen. */
  constructor(
    private readonly work: Work,
    private readonly usesRules: boolean,
    readonly valueOf: (x: Term) => RationalFunction,
  ) {
    this.field = symbolicWith(work.budget);
    this.constraints = new Constraints(this.field);
    this.roots = new Roots(this.constraints);
    this.angles = new Angles(this.constraints, this.roots);
    this.logarithms = new Logarithms(this, work);
  }

  /** The variable that stands for a scalar which is not looked into. */
  atom(x: Term, isReal = true): RationalFunction {
    if (!this.variables.has(x)) {
      const make = (): RationalFunction => this.constraints.variable(`x${x.id}`, isReal);
      const variable =
        x === T.PI ? this.angles.pi() : x === T.IMAGINARY_UNIT ? this.roots.i() : make();
      this.variables.set(x, variable);
      this.meanings.set(variablesIn(variable)[0], x);
    }
    return this.variables.get(x)!;
  }

  /** Every variable that is no atom is a square root that `Roots` has made. */
  meaning(variable: number): Term {
    if (!this.meanings.has(variable)) {
      const radicand = this.term(this.constraints.rules.get(variable)!.value);
      this.meanings.set(variable, T.elementary('sqrt', radicand));
    }
    return this.meanings.get(variable)!;
  }

  private variable(index: number): RationalFunction {
    return this.constraints.of(monomial([[index, 1]]));
  }

  isNumber(a: RationalFunction): boolean {
    return variablesIn(a).every((variable) => isClosed(this.meaning(variable)));
  }

  sign(a: RationalFunction): number {
    return signOf(this.term(a), this.work);
  }

  /** 1 if a ≥ 0 and −1 if a ≤ 0. It is 0 for zero, and where neither is known. */
  direction(a: RationalFunction): number {
    const [re, im] = this.parts(a) ?? [];
    if (re && im) return this.isZero(im) ? this.sign(re) : 0;
    return this.constraints.signs.direction(a);
  }

  /** Functions of symbols may hide a zero too. What is not 0 at one point is taken not to vanish. */
  readonly vanishes = (a: RationalFunction): boolean => {
    if (this.isNumber(a) || isZero(a)) return this.isZero(a);
    const top = this.constraints.reduce(this.constraints.of(a.numerator));
    const hasFunctions = variablesIn(top).some((v) => this.meaning(v).kind === 'function');
    return hasFunctions ? vanishesIdentically(this.term(top), this.work) : isZero(top);
  };

  /** For the library's algorithms: it keeps the normal form, and knows its zeros. */
  asField(): Field<RationalFunction> {
    const { field, reduce, vanishes } = this;
    const { exact, precision, characteristic, zero, one, from, add, sub, neg, conj } = field;
    return {
      ...{ exact, precision, characteristic, zero, one, from, add, sub, neg, conj },
      name: 'roots and angles',
      mul: (a, b) => reduce(field.mul(a, b)),
      inv: (a) => this.inverse(vanishes(a) ? zero : a),
      div: (a, b) => reduce(field.mul(a, this.inverse(vanishes(b) ? zero : b))),
      isZero: vanishes,
      equals: (a, b) => vanishes(sub(a, b)),
      log2Abs: (a) => (vanishes(a) ? -Infinity : 0),
      format: (a) => formatNode(this.term(a)),
    };
  }

  /** Square roots of distinct primes, i and π are independent. Other numbers may hide a zero. */
  readonly isZero = (a: RationalFunction): boolean => {
    if (isZero(a) || !this.isNumber(a)) return isZero(a);
    const isPlain = (x: Term): boolean =>
      x.kind === 'constant' ||
      (isCall(x, 'sqrt') && isSmallPrime(x.args[0])) ||
      (size(a.numerator) === 1 && !isCall(x, 'cos', 'sin'));
    const reduced = this.constraints.reduce(a);
    if (isZero(reduced)) return true;
    return !variablesIn(a).every((v) => isPlain(this.meaning(v))) && this.sign(reduced) === 0;
  };

  /** The normal form, with no root of a number in its denominator. */
  readonly reduce = (given: RationalFunction): RationalFunction => {
    const { field, constraints } = this;
    const a = constraints.reduce(given);
    if (a.factors.length === 0 || constraints.rules.size === 0) return a;
    let [top, bottom] = field.parts(a);
    if (!this.isNumber(bottom)) return a;
    for (const root of [...constraints.rules.keys()].sort((u, v) => v - u)) {
      if (!variablesIn(bottom).includes(root) || isCall(this.meaning(root), 'sin')) continue;
      const partner = this.adjugate(bottom, root);
      if (this.isZero(partner)) continue;
      const norm = field.parts(constraints.reduce(field.mul(bottom, partner)));
      [top, bottom] = [constraints.reduce(field.mul(field.mul(top, partner), norm[1])), norm[0]];
    }
    return constraints.reduce(field.div(top, bottom));
  };

  /** The product of the other conjugates of a, by Faddeev and LeVerrier: of p + q √r it is −(p − q √r). */
  private adjugate(a: RationalFunction, root: number): RationalFunction {
    const { field, constraints } = this;
    const { degree } = constraints.rules.get(root)!;
    let partner = field.one;
    for (let k = 1; k < degree; k++) {
      const product = constraints.reduce(field.mul(a, partner));
      const [top, bottom] = field.parts(product);
      const mean = field.div(
        constraints.of(coefficientsIn(top.numerator, root)[0] ?? ZERO),
        bottom,
      );
      partner = field.sub(product, field.mul(field.from(`${degree}/${k}`), mean));
    }
    return partner;
  }

  inverse(a: RationalFunction): RationalFunction {
    if (this.isZero(a)) throw new NoInverseError('division by zero');
    return this.reduce(this.field.inv(a));
  }

  raised(a: RationalFunction, n: bigint): RationalFunction {
    if (abs(n) > HIGHEST_EXPONENT)
      throw new LimitError(`an exponent is past the limit of ${HIGHEST_EXPONENT}`);
    return this.reduce(naturalPower(this.field, n < 0n ? this.inverse(a) : a, Number(abs(n))));
  }

  private call(name: Elementary, a: RationalFunction, isReal: boolean): RationalFunction {
    return this.atom(T.elementary(name, this.term(a)), isReal);
  }

  parts(a: RationalFunction): Turn | undefined {
    return this.isNumber(a) ? this.roots.parts(a) : undefined;
  }

  /**
   * A root of a positive number in the roots of integers and these `nested` ones, if it has one.
   * (u + v r)² = p + q r gives u² = (p ± √(p² − q² r²))/2 and v = q/2u.
   */
  private denested(a: RationalFunction, nested: readonly number[]): RationalFunction | undefined {
    const { field, constraints, roots, reduce } = this;
    const { add, sub, mul, div, from } = field;
    if (this.sign(a) <= 0) return undefined;
    const [top, bottom] = field.parts(a);
    const index = nested.at(-1) ?? variablesIn(top).find((v) => this.isSquareRoot(v));
    if (index === undefined) {
      const [f, g] = roots.squarePart(a);
      return field.toFraction(g)?.gt(0) ? mul(f, roots.sqrt(g)) : undefined;
    }
    const below = (b: RationalFunction): RationalFunction | undefined =>
      this.denested(reduce(b), nested.slice(0, -1));
    const r = this.variable(index);
    const p = div(constraints.of(coefficientsIn(top.numerator, index)[0] ?? ZERO), bottom);
    const odd = sub(a, p);
    if (isZero(odd)) {
      const plain = below(a);
      const other = plain ?? below(div(a, reduce(mul(r, r))));
      return plain ?? (other && mul(other, r));
    }
    const d = below(sub(mul(p, p), mul(odd, odd)));
    const isOld = (v: number): boolean => v !== index && variablesIn(a).includes(v);
    if (!d || (nested.length === 0 && !variablesIn(d).every(isOld))) return undefined;
    const u = below(div(add(p, d), from(2))) ?? below(div(sub(p, d), from(2)));
    return u && reduce(add(u, mul(odd, this.inverse(add(u, u)))));
  }

  private isSquareRoot(variable: number): boolean {
    return isCall(this.meaning(variable), 'sqrt') && isClosed(this.meaning(variable));
  }

  /** √a for a real number a. */
  private realRoot(a: RationalFunction): RationalFunction {
    const { field, constraints, roots } = this;
    const { mul, neg, from, toFraction } = field;
    const sign = this.sign(a);
    if (sign === 0) return field.zero;
    if (sign < 0) return mul(this.atom(T.IMAGINARY_UNIT), this.realRoot(neg(a)));
    if (toFraction(a)) return roots.sqrt(a);
    const nested = [...constraints.rules.values()]
      .filter(({ variable, value }) => this.isSquareRoot(variable) && !toFraction(value))
      .map(({ variable }) => variable);
    const root = nested.length <= MOST_NESTED && this.denested(this.reduce(a), nested);
    if (root) return mul(from(this.sign(root)), root);
    for (const p of [...constraints.factorsOf(a.numerator), ...a.factors.map(({ base }) => base)])
      constraints.assumePositive(mul(from(this.sign(constraints.of(p))), constraints.of(p)));
    return roots.sqrt(a);
  }

  sqrt(a: RationalFunction): RationalFunction {
    const { field, constraints, reduce } = this;
    const [re, im] = this.parts(a) ?? [];
    if (re && im && isZero(im)) return this.realRoot(re);
    if (re && im) {
      // √(x + i y) = u + i y/(2u), with u = √((|a| + x)/2)
      const u = this.realRoot(
        reduce(field.div(field.add(this.apply('abs', a), re), field.from(2))),
      );
      const v = field.mul(im, this.inverse(field.add(u, u)));
      return field.add(u, field.mul(this.atom(T.IMAGINARY_UNIT), v));
    }
    const root = this.call('sqrt', a, false);
    if (this.usesRules || this.isNumber(a)) constraints.defineRoot(root, 2, a);
    return root;
  }

  /** Either root. Squares are taken out, and so is i where a formula is not positive. */
  anyRoot(a: RationalFunction): RationalFunction {
    const { field, constraints } = this;
    if (this.isNumber(a)) return this.reduce(this.sqrt(a));
    const [f, g] = this.roots.squarePart(a);
    const turns = constraints.signs.direction(g) < 0;
    const square = turns ? field.neg(g) : g;
    const root = this.sqrt(square);
    if (!this.isNumber(square)) constraints.defineRoot(root, 2, square);
    return field.mul(turns ? field.mul(f, this.atom(T.IMAGINARY_UNIT)) : f, root);
  }

  /** The rational multiples of single variables among the terms of a. */
  private linearTerms(a: RationalFunction): T.Summand[] {
    return (a.factors.length > 0 ? [] : terms(a.numerator)).flatMap(({ coefficient, powers }) =>
      powers.length === 1 && powers[0][1] === 1
        ? [[fraction(BigInt(coefficient), a.divisor), this.meaning(powers[0][0])] as const]
        : [],
    );
  }

  private without(a: RationalFunction, q: Fraction, x: Term): RationalFunction {
    return this.field.sub(a, this.field.mul(this.field.from(q), this.atom(x)));
  }

  /** x and y with a = x + i y. Of a number they are real. */
  private writtenParts(a: RationalFunction): Turn {
    return this.parts(a) ?? this.roots.writtenParts(a);
  }

  /** cos a and sin a. Inverse functions, quarter turns and a sign are taken out of an angle that stays. */
  turn(a: RationalFunction): Turn {
    const { field, constraints, angles } = this;
    const { add, sub, mul, div, neg, from, one, zero } = field;
    if (isZero(a)) return [one, zero];
    const [re, im] = this.writtenParts(a);
    if (!isZero(im)) {
      const [up, down] = [im, neg(im)].map((y) => div(this.exp(y), from(2)));
      return angles.added(this.turn(re), [
        add(up, down),
        mul(this.atom(T.IMAGINARY_UNIT), sub(up, down)),
      ]);
    }
    for (const [q, x] of this.linearTerms(a)) {
      const isWhole = size(a.numerator) === 1 && FINEST_ANGLE % q.d === 0n;
      const part = x !== T.PI || isWhole ? q : q.mul(2).sub('1/2').ceil().div(2);
      const known =
        x === T.PI ? angles.turn(mul(from(part), this.atom(x))) : this.logarithms.turn(x, q);
      if (known && part.n !== 0n) return angles.added(known, this.turn(this.without(a, part, x)));
    }
    const isNegative = a.numerator.coefficients[0] < 0;
    const angle = isNegative ? neg(a) : a;
    const [c, s] = (['cos', 'sin'] as const).map((f) => this.call(f, angle, constraints.isReal(a)));
    if (this.usesRules) constraints.defineRoot(s, 2, sub(one, mul(c, c)));
    if (this.isNumber(a)) this.logarithms.note('angle', angle, [c, s]);
    return [c, isNegative ? neg(s) : s];
  }

  exp(a: RationalFunction): RationalFunction {
    const { add, mul, one, zero } = this.field;
    if (isZero(a)) return one;
    const [re, im] = this.writtenParts(a);
    if (!isZero(im)) {
      const [c, s] = this.turn(im);
      return mul(this.exp(re), add(c, mul(this.atom(T.IMAGINARY_UNIT), s)));
    }
    for (const [q, x] of this.linearTerms(a))
      if (isCall(x, 'log') && (isClosed(x) || q.d === 1n))
        return mul(this.logarithms.power(x.args[0], q), this.exp(this.without(a, q, x)));
    this.exponents.set(T.elementary('exp', this.term(a)), a);
    const value = this.call('exp', a, this.constraints.isReal(a));
    if (this.isNumber(a)) this.logarithms.note('log', a, [value, zero]);
    return value;
  }

  /** The principal value of a^b. */
  power(a: RationalFunction, b: RationalFunction): RationalFunction {
    const { field } = this;
    const q = field.toFraction(b);
    if (q && q.d <= 2n) return this.raised(q.d === 1n ? a : this.sqrt(a), q.s * q.n);
    const [exponent] = this.parts(b) ?? [];
    if (this.isZero(a) && exponent && this.sign(exponent) > 0) return field.zero;
    const [re, im] = this.parts(a) ?? [];
    if (q && re && im && this.isZero(im) && this.sign(re) > 0) return this.logarithms.root(re, q);
    return this.exp(this.reduce(field.mul(b, this.apply('log', a))));
  }

  apply(name: Elementary, a: RationalFunction): RationalFunction {
    const { add, sub, mul, from, one } = this.field;
    if (name === 'sqrt' || name === 'exp') return this[name](a);
    if (name === 'cos' || name === 'sin') return this.turn(a)[name === 'cos' ? 0 : 1];
    const [re, im] = this.parts(a) ?? [];
    const exponent = name === 'log' && this.exponents.get(this.term(a));
    if (exponent && this.constraints.isReal(exponent)) return exponent;
    const direction = !re && (name === 'abs' || name === 'norm') && this.direction(a);
    if (direction) return mul(from(direction), a);
    if (!re || !im) return this.call(name, a, ['abs', 'norm', 're', 'im'].includes(name));
    if (name === 'log') return this.logarithms.log([re, im]);
    if (name === 'atan' || name === 'asin' || name === 'acos') {
      if (name === 'atan' && this.isZero(add(one, mul(a, a))))
        throw new DoesNotExistError('i and -i have no arctangent');
      if (!this.isZero(im) || (name !== 'atan' && this.sign(sub(one, mul(re, re))) < 0))
        return this.valueOf(arcDefinition(name, this.term(a)));
      return name === 'atan' ? this.logarithms.angle([one, re]) : this.logarithms.arc(name, re);
    }
    if (name === 're' || name === 'im') return name === 're' ? re : im;
    if (name === 'conj') return sub(re, mul(this.atom(T.IMAGINARY_UNIT), im));
    if (isZero(im)) return mul(from(this.sign(re)), re);
    return this.realRoot(this.reduce(add(mul(re, re), mul(im, im))));
  }

  /** exp(a) exp(b) is written exp(a + b), with powers in the place of its logarithms. */
  private monomialTerm(powers: Powers): Term {
    const { field } = this;
    let exponent = field.zero;
    const factors = powers.flatMap(([variable, n]): T.Summand[] => {
      const own = this.exponents.get(this.meaning(variable));
      if (own) exponent = field.add(exponent, field.mul(field.from(n), own));
      return own ? [] : [[fraction(BigInt(n), 1n), this.meaning(variable)]];
    });
    const roots = this.linearTerms(exponent).filter(([, x]) => isCall(x, 'log'));
    const rest = roots.reduce((a, [q, x]) => this.without(a, q, x), exponent);
    return T.mul(
      productOfPowers(factors),
      ...roots.map(([q, x]) => principalPower(x.args[0], T.number(q))),
      isZero(rest) ? T.ONE : T.elementary('exp', this.term(rest)),
    );
  }

  /** A number starts with its rational part, and a polynomial with its highest power, but a difference with its plus. */
  polynomialTerm(p: Sparse, times: Powers = []): Term {
    const summands = terms(p).map(({ coefficient, powers }) =>
      T.scale(BigInt(coefficient), this.monomialTerm([...powers, ...times])),
    );
    if (summands.every(isClosed)) summands.reverse();
    const isNegative = (x?: Term): boolean => x !== undefined && T.splitCoefficient(x)[0].s < 0n;
    const turns = summands.length === 2 && isNegative(summands[0]) && !isNegative(summands[1]);
    return withJoinedLogarithms(T.sum(turns ? summands.reverse() : summands));
  }

  /** (p + q √g)/(g h) is written p/(g h) + q/(h √g). */
  private withRootBelow(a: RationalFunction): Term | undefined {
    const { field, constraints } = this;
    for (const index of a.factors.length > 0 ? variablesIn(a) : []) {
      const square = constraints.rules.get(index)?.value;
      const isBelow = ({ base }: { base: Sparse }): boolean =>
        equal(base, primitive(square!.numerator));
      if (!square || this.isNumber(square) || !isCall(this.meaning(index), 'sqrt')) continue;
      const [top, bottom] = field.parts(a);
      const [p = ZERO, q, higher] = coefficientsIn(top.numerator, index);
      if (!q || higher || !a.factors.some(isBelow)) continue;
      const [even, odd] = [p, q].map((part) => field.div(constraints.of(part), bottom));
      return T.add(this.term(even), T.div(this.term(field.mul(odd, square)), this.meaning(index)));
    }
    return undefined;
  }

  term(a: RationalFunction): Term {
    const { numerator, divisor, factors } = a;
    const shorter = this.withRootBelow(a);
    if (shorter) return shorter;
    const growths = factors.filter(
      ({ base, variable }) => size(base) === 1 && this.exponents.has(this.meaning(variable)),
    );
    const top = this.polynomialTerm(
      numerator,
      growths.map(({ variable, exponent }) => [variable, -exponent]),
    );
    const below = factors
      .filter((factor) => !growths.includes(factor))
      .map(({ base, exponent }) => T.power(this.polynomialTerm(base), -exponent));
    return T.scale(fraction(1n, divisor), T.mul(top, ...below));
  }
}
