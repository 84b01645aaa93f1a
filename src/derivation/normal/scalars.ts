/** Scalars as rational functions in their symbols, roots and angles. */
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
import { ZERO, size, terms } from '../../symbolic/sparse/packed.js';
import { coefficientsIn } from '../../symbolic/sparse/variables.js';
import { symbolicWith, type SymbolicField } from '../../symbolic/symbolic.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { arcDefinition, isCall } from '../../terms/functions.js';
import type { Elementary, Term } from '../../terms/term.js';
import { isClosed, type Work } from '../work.js';
import { signOf, vanishesIdentically } from './digits.js';
import { Logarithms } from './logarithms.js';
import { isSmallPrime } from './powers.js';
import { realRoot } from './real-root.js';
import { termOf } from './to-term.js';

/** At π k/480 the cosine and the sine are written with square roots. */
const FINEST_ANGLE = 480n;

const HIGHEST_EXPONENT = 100_000n;

export class Scalars {
  readonly field: SymbolicField;
  readonly constraints: Constraints;
  readonly roots: Roots;
  readonly angles: Angles;
  readonly logarithms: Logarithms;
  private readonly variables = new Map<Term, RationalFunction>();
  private readonly meanings = new Map<number, Term>();
  /** The argument of each exponential that stands as an atom. */
  readonly exponents = new Map<Term, RationalFunction>();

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

  sqrt(a: RationalFunction): RationalFunction {
    const { field, constraints, reduce } = this;
    const [re, im] = this.parts(a) ?? [];
    if (re && im && isZero(im)) return realRoot(this, re);
    if (re && im) {
      // √(x + i y) = u + i y/(2u), with u = √((|a| + x)/2)
      const u = realRoot(
        this,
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
  linearTerms(a: RationalFunction): T.Summand[] {
    return (a.factors.length > 0 ? [] : terms(a.numerator)).flatMap(({ coefficient, powers }) =>
      powers.length === 1 && powers[0][1] === 1
        ? [[fraction(BigInt(coefficient), a.divisor), this.meaning(powers[0][0])] as const]
        : [],
    );
  }

  without(a: RationalFunction, q: Fraction, x: Term): RationalFunction {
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
    return realRoot(this, this.reduce(add(mul(re, re), mul(im, im))));
  }

  term(a: RationalFunction): Term {
    return termOf(this, a);
  }
}
