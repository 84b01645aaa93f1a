/** Scalars as rational functions in their symbols, roots and angles, and the way back to terms. */
import type { Fraction } from 'fraction.js';
import { NoInverseError } from '../../core/errors.js';
import { fraction, rational } from '../../fields/rational.js';
import { Angles, type Turn } from '../../symbolic/constrained/angles.js';
import { Constraints, variablesIn } from '../../symbolic/constrained/constraints.js';
import { Roots } from '../../symbolic/constrained/roots.js';
import { isZero, type RationalFunction } from '../../symbolic/rational-function.js';
import { monomial, size, terms, type Powers, type Sparse } from '../../symbolic/sparse/packed.js';
import { coefficientsIn } from '../../symbolic/sparse/variables.js';
import { symbolicWith, type SymbolicField } from '../../symbolic/symbolic.js';
import * as T from '../../terms/build.js';
import type { Elementary, Term } from '../../terms/term.js';
import { isClosed, type Work } from '../work.js';
import { signOf } from './digits.js';

/** At π k/480 the cosine and the sine are written with square roots. */
const FINEST_ANGLE = 480n;

const isFunction = (x: Term, name: Elementary): boolean => x.kind === 'function' && x.name === name;

export class Scalars {
  readonly field: SymbolicField;
  readonly constraints: Constraints;
  private readonly roots: Roots;
  private readonly angles: Angles;
  private readonly variables = new Map<Term, RationalFunction>();
  private readonly meanings = new Map<number, Term>();
  private readonly exponents = new Map<Term, RationalFunction>();

  /** With `usesRules`, (√x)² = x and sin² = 1 − cos² are applied to symbols too, which may lengthen. */
  constructor(
    private readonly work: Work,
    private readonly usesRules: boolean,
  ) {
    this.field = symbolicWith(work.budget);
    this.constraints = new Constraints(this.field);
    this.roots = new Roots(this.constraints);
    this.angles = new Angles(this.constraints, this.roots);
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

  /** Square roots of distinct primes, i and π are independent. Other numbers may hide a zero. */
  isZero(a: RationalFunction): boolean {
    const isPlain = (x: Term): boolean =>
      x.kind === 'constant' || (isFunction(x, 'sqrt') && x.args[0].kind === 'number');
    if (isZero(a) || !this.isNumber(a) || size(a.numerator) === 1) return isZero(a);
    return !variablesIn(a).every((v) => isPlain(this.meaning(v))) && this.sign(a) === 0;
  }

  /** The normal form, with no root of a number in its denominator: 1/(p + q r) = (p − q r)/(p² − q² r²). */
  readonly reduce = (given: RationalFunction): RationalFunction => {
    const { field, constraints } = this;
    const a = constraints.reduce(given);
    if (a.factors.length === 0 || constraints.rules.size === 0) return a;
    let [top, bottom] = field.parts(a);
    if (!this.isNumber(bottom)) return a;
    for (const root of [...constraints.rules.keys()].sort((u, v) => v - u)) {
      const [p, q] = coefficientsIn(bottom.numerator, root);
      if (!q || isFunction(this.meaning(root), 'sin')) continue;
      const odd = field.mul(constraints.of(q), constraints.of(monomial([[root, 1]])));
      const partner = field.sub(constraints.of(p), odd);
      if (this.isZero(partner)) continue;
      const norm = field.parts(constraints.reduce(field.mul(bottom, partner)));
      [top, bottom] = [constraints.reduce(field.mul(field.mul(top, partner), norm[1])), norm[0]];
    }
    return constraints.reduce(field.div(top, bottom));
  };

  inverse(a: RationalFunction): RationalFunction {
    if (this.isZero(a)) throw new NoInverseError('division by zero');
    return this.reduce(this.field.inv(a));
  }

  private call(name: Elementary, a: RationalFunction, isReal: boolean): RationalFunction {
    return this.atom(T.elementary(name, this.term(a)), isReal);
  }

  private parts(a: RationalFunction): Turn | undefined {
    return this.isNumber(a) ? this.roots.parts(a) : undefined;
  }

  /** √a for a real number a. If d = √(p² − q² r²) is rational, √(p + q r) = √((p + d)/2) ± √((p − d)/2). */
  private realRoot(a: RationalFunction): RationalFunction {
    const { field, constraints, roots, reduce } = this;
    const { add, sub, mul, div, neg, from, toFraction } = field;
    const sign = this.sign(a);
    if (sign === 0) return field.zero;
    if (sign < 0) return mul(this.atom(T.IMAGINARY_UNIT), this.realRoot(neg(a)));
    if (toFraction(a)) return roots.sqrt(a);
    const constant = terms(a.numerator).find(({ powers }) => powers.length === 0);
    if (constant && size(a.numerator) === 2 && a.factors.length === 0) {
      const p = from(fraction(BigInt(constant.coefficient), a.divisor));
      const rest = sub(a, p);
      const square = reduce(sub(mul(p, p), mul(rest, rest)));
      const d = toFraction(square)?.gt(0) ? roots.sqrt(square) : undefined;
      if (d && toFraction(d)) {
        const [u, v] = [add(p, d), sub(p, d)].map((x) => roots.sqrt(div(x, from(2))));
        return this.sign(rest) > 0 ? add(u, v) : sub(u, v);
      }
    }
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

  private multipleOfPi(a: RationalFunction): Fraction {
    const pi = this.variables.get(T.PI);
    const index = pi && a.factors.length === 0 ? variablesIn(pi)[0] : -1;
    const found = terms(a.numerator).find(({ powers }) => powers.join() === `${index},1`);
    return fraction(BigInt(found?.coefficient ?? 0), a.divisor);
  }

  private isConstructible(a: RationalFunction): boolean {
    const q = this.multipleOfPi(a);
    return isZero(a) || (size(a.numerator) === 1 && q.n !== 0n && FINEST_ANGLE % q.d === 0n);
  }

  /** cos a and sin a. Quarter turns and a sign are taken out of an angle that stays. */
  turn(a: RationalFunction): Turn {
    const { field, constraints } = this;
    const { sub, mul, neg, from, one } = field;
    if (this.isConstructible(a)) return this.angles.turn(a);
    const quarters = this.multipleOfPi(a).mul(2).round();
    if (quarters.n !== 0n) {
      let [c, s] = this.turn(sub(a, mul(from(quarters.div(2)), this.atom(T.PI))));
      for (let k = Number(quarters.mod(4).add(4).n); k > 0; k--) [c, s] = [neg(s), c];
      return [c, s];
    }
    const isNegative = a.numerator.coefficients[0] < 0;
    const angle = isNegative ? neg(a) : a;
    const [c, s] = (['cos', 'sin'] as const).map((f) => this.call(f, angle, constraints.isReal(a)));
    if (this.usesRules) constraints.defineRoot(s, 2, sub(one, mul(c, c)));
    return [c, isNegative ? neg(s) : s];
  }

  exp(a: RationalFunction): RationalFunction {
    const { add, mul, one } = this.field;
    if (isZero(a)) return one;
    const [re, im] = this.parts(a) ?? [];
    if (re && im && !isZero(im)) {
      const [c, s] = this.turn(im);
      return mul(this.exp(re), add(c, mul(this.atom(T.IMAGINARY_UNIT), s)));
    }
    this.exponents.set(T.elementary('exp', this.term(a)), a);
    return this.call('exp', a, this.constraints.isReal(a));
  }

  apply(name: Elementary, a: RationalFunction): RationalFunction {
    const { add, sub, mul, from } = this.field;
    if (name === 'sqrt' || name === 'exp') return this[name](a);
    if (name === 'cos' || name === 'sin') return this.turn(a)[name === 'cos' ? 0 : 1];
    const [re, im] = this.parts(a) ?? [];
    if (!re || !im) return this.call(name, a, name !== 'conj');
    if (name === 're' || name === 'im') return name === 're' ? re : im;
    if (name === 'conj') return sub(re, mul(this.atom(T.IMAGINARY_UNIT), im));
    if (isZero(im)) return mul(from(this.sign(re)), re);
    return this.realRoot(this.reduce(add(mul(re, re), mul(im, im))));
  }

  /** √2 √3 is written √6, and exp(a) exp(b) is written exp(a + b). */
  private monomialTerm(powers: Powers): Term {
    const { field } = this;
    let [radicand, exponent] = [rational.one, field.zero];
    const factors = powers.flatMap(([variable, n]) => {
      const x = this.meaning(variable);
      const [own, [argument]] = [this.exponents.get(x), x.args];
      if (own) exponent = field.add(exponent, field.mul(field.from(n), own));
      else if (n === 1 && isFunction(x, 'sqrt') && argument.kind === 'number')
        radicand = radicand.mul(argument.value);
      else return [T.power(x, n)];
      return [];
    });
    if (!radicand.equals(1)) factors.unshift(T.elementary('sqrt', T.number(radicand)));
    if (!isZero(exponent)) factors.push(T.elementary('exp', this.term(exponent)));
    return T.product(factors);
  }

  /** A number starts with its rational part, and a polynomial with its highest power, but a difference with its plus. */
  polynomialTerm(p: Sparse, times: Powers = []): Term {
    const summands = terms(p).map(({ coefficient, powers }) =>
      T.scale(BigInt(coefficient), this.monomialTerm([...powers, ...times])),
    );
    if (summands.every(isClosed)) summands.reverse();
    const isNegative = (x?: Term): boolean => x !== undefined && T.splitCoefficient(x)[0].s < 0n;
    const turns = summands.length === 2 && isNegative(summands[0]) && !isNegative(summands[1]);
    return T.sum(turns ? summands.reverse() : summands);
  }

  term({ numerator, divisor, factors }: RationalFunction): Term {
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
