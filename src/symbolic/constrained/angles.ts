/**
 * exp, cos and sin, as variables under constraints. An argument is a sum of rational multiples of
 * monomials, and the addition formulas leave the functions of one fraction of each monomial, of which only
 * cos² + sin² = 1 and exp ≠ 0 are assumed. Rational multiples of π get their algebraic values.
 */
import type { Fraction } from 'fraction.js';
import { LimitError } from '../../core/errors.js';
import { power } from '../../fields/arithmetic.js';
import { lcm, mod, modInverse } from '../../fields/integers.js';
import { fraction, numeratorOf } from '../../fields/rational.js';
import { isPlainWord } from '../names.js';
import { RationalFunction, isZero } from '../rational-function.js';
import { monomial, terms } from '../sparse/packed.js';
import type { Constraints, Reason } from './constraints.js';
import { smallFactors, type Roots } from './roots.js';

const HIGHEST_MULTIPLE = 400;
const FINEST_DIVISION = 64n;

export type Turn = readonly [cos: RationalFunction, sin: RationalFunction];

/** The function at 1/parts of a monomial. */
interface Base<V> {
  readonly parts: bigint;
  readonly value: V;
  readonly monomial: RationalFunction;
  /** Of a logarithm or an inverse angle: what its existence rests on. */
  readonly why: readonly Reason[];
}

function smallMultiple(n: bigint): number {
  if (n <= HIGHEST_MULTIPLE && n >= -HIGHEST_MULTIPLE) return Number(n);
  throw new LimitError(
    `a multiple of an angle or an exponent is past the limit of ${HIGHEST_MULTIPLE}`,
  );
}

export class Angles {
  private readonly turns = new Map<string, Base<Turn>>();
  private readonly growths = new Map<string, Base<RationalFunction>>();
  private readonly divisions = new Map<bigint, Turn>();
  private readonly inverses = new Map<string, [RationalFunction, readonly Reason[]]>();
  private halfTurn: RationalFunction | undefined;

  constructor(
    private readonly constraints: Constraints,
    private readonly roots: Roots,
  ) {}

  /** What is assumed here holds whatever else has been, but for what is `given`. */
  private always<R>(work: () => R, given: readonly Reason[] = []): R {
    const { result, why } = this.constraints.tracked(given, work);
    this.constraints.cite(why);
    return result;
  }

  pi(): RationalFunction {
    const { constraints } = this;
    const { field } = constraints;
    return (this.halfTurn ??= this.always(() => {
      const pi = constraints.variable('pi');
      for (const gap of [
        pi,
        field.sub(pi, field.from('333/106')),
        field.sub(field.from('355/113'), pi),
      ])
        constraints.assumePositive(gap);
      return pi;
    }));
  }

  private summands(a: RationalFunction): [Fraction, RationalFunction][] {
    const { field, reduce } = this.constraints;
    const { names, numerator, divisor, factors } = reduce(a);
    const under = new RationalFunction(names, field.one.numerator, 1n, factors);
    return terms(numerator).map(({ coefficient, powers }) => [
      fraction(BigInt(coefficient), divisor),
      field.mul(this.constraints.of(monomial(powers)), under),
    ]);
  }

  readonly added = ([c, s]: Turn, [d, t]: Turn): Turn => {
    const { field, reduce } = this.constraints;
    const { add, sub, mul } = field;
    return [reduce(sub(mul(c, d), mul(s, t))), reduce(add(mul(s, d), mul(c, t)))];
  };

  multiple(turn: Turn, n: number): Turn {
    const { field } = this.constraints;
    if (n < 0) return this.multiple([turn[0], field.neg(turn[1])], -n);
    if (n === 0) return [field.one, field.zero];
    const half = this.multiple(turn, n >> 1);
    return n % 2 ? this.added(this.added(half, half), turn) : this.added(half, half);
  }

  private nameOf(prefix: string, m: RationalFunction, parts: bigint): string {
    const text = this.constraints.field.format(m);
    return `${prefix}${isPlainWord(text) ? `_${text}` : ''}${parts > 1n ? `_over_${parts}` : ''}`;
  }

  private newTurn(m: RationalFunction, parts: bigint): Turn {
    const { constraints } = this;
    const { add, sub, mul, one } = constraints.field;
    const isReal = constraints.isReal(m);
    const [c, s] = ['cos', 'sin'].map((f) =>
      constraints.variable(this.nameOf(f, m, parts), isReal),
    );
    constraints.defineRoot(s, 2, sub(one, mul(c, c)));
    for (const bound of isReal ? [add(one, c), sub(one, c), sub(one, mul(c, c))] : [])
      constraints.assumeNotNegative(bound);
    return [c, s];
  }

  /** The base for this multiple of m. A finer one takes the place of the old, which `relate` defines by it. */
  private baseFor<V>(
    bases: Map<string, Base<V>>,
    [q, m]: [Fraction, RationalFunction],
    create: (parts: bigint) => V,
    relate: (old: V, finer: V, times: number) => void,
  ): [V, number] {
    const key = this.constraints.field.format(m);
    const old = bases.get(key);
    const parts = lcm(old?.parts ?? 1n, q.d);
    if (parts !== old?.parts)
      this.always(() => {
        const value = create(parts);
        if (old) relate(old.value, value, smallMultiple(parts / old.parts));
        bases.set(key, { parts, value, monomial: m, why: old?.why ?? [] });
      }, old?.why);
    return [bases.get(key)!.value, smallMultiple((numeratorOf(q) * parts) / q.d)];
  }

  /** cos and sin of 2π/n, for a power n of the prime p. */
  private division(p: bigint, n: bigint): Turn {
    const { constraints, roots } = this;
    const { field } = constraints;
    const { add, sub, div, from, one, zero } = field;
    const root = (x: RationalFunction): RationalFunction => roots.sqrt(x);
    const compute = (): Turn => {
      if (n === 2n) return [from(-1), zero];
      if (n === 3n) return [from('-1/2'), root(from('3/4'))];
      if (n === 5n) {
        const c = div(sub(root(from(5)), one), from(4));
        return [c, root(sub(one, field.mul(c, c)))];
      }
      if (p === 2n) {
        const [c, s] = this.division(p, n / 2n);
        const half = root(div(add(one, c), from(2)));
        return n === 4n ? [zero, one] : [half, constraints.reduce(div(s, add(half, half)))];
      }
      // The p-th roots of unity add up to 0.
      const turn = this.newTurn(this.pi(), n);
      const cosines = Array.from({ length: Number(p - 1n) / 2 }, (_, k) =>
        this.multiple(turn, (k + 1) * Number(n / p)),
      );
      constraints.assumeZero(cosines.reduce((total, [c]) => add(total, c), from('1/2')));
      for (const part of turn) constraints.assumePositive(part);
      return turn;
    };
    if (n > FINEST_DIVISION)
      throw new LimitError(`the angle 2*pi/${n} is too fine for an exact value`);
    if (!this.divisions.has(n)) this.divisions.set(n, this.always(compute));
    return this.divisions.get(n)!;
  }

  /** At q π, by the partial fractions of q/2. */
  private atMultipleOfPi(q: Fraction): Turn[] {
    const whole = q.div(2);
    return smallFactors(whole.d).map(([p, exponent]) => {
      const n = p ** BigInt(exponent);
      const k = mod(numeratorOf(whole) * modInverse(whole.d / n, n)!, n);
      return this.multiple(this.division(p, n), Number(k));
    });
  }

  private writtenTurn(a: RationalFunction): Turn {
    const { constraints, halfTurn } = this;
    const { field } = constraints;
    const turns = this.summands(a).flatMap(([q, m]) => {
      if (halfTurn && field.equals(m, halfTurn)) return this.atMultipleOfPi(q);
      const [base, n] = this.baseFor(
        this.turns,
        [q, m],
        (parts) => this.newTurn(m, parts),
        (old, finer, times) => {
          const values = this.multiple(finer, times);
          for (const k of [1, 0]) constraints.assumeZero(field.sub(old[k], values[k]), old[k]);
        },
      );
      return [this.multiple(base, n)];
    });
    return turns.reduce(this.added, [field.one, field.zero]);
  }

  private writtenExp(a: RationalFunction): RationalFunction {
    const { constraints } = this;
    const { field } = constraints;
    const factors = this.summands(a).map(([q, m]) => {
      const create = (parts: bigint): RationalFunction => {
        const x = constraints.variable(this.nameOf('exp', m, parts), constraints.isReal(m));
        if (constraints.isReal(m)) constraints.assumePositive(x);
        else constraints.assumeNonZero(x);
        return x;
      };
      const [base, n] = this.baseFor(this.growths, [q, m], create, (old, finer, times) =>
        constraints.assumeZero(field.sub(old, power(field, finer, times)), old),
      );
      return power(field, base, n);
    });
    return constraints.reduce(factors.reduce(field.mul, field.one));
  }

  /** exp(x + i y) = exp(x) (cos y + i sin y) */
  exp(a: RationalFunction): RationalFunction {
    const { field, reduce } = this.constraints;
    const [x, y] = this.roots.writtenParts(a);
    if (isZero(y)) return this.writtenExp(x);
    const [c, s] = this.writtenTurn(y);
    return reduce(field.mul(this.writtenExp(x), field.add(c, field.mul(this.roots.i(), s))));
  }

  /** A variable for f(a), whose exponential or whose turn is `value`. */
  private inverse<V>(
    f: string,
    a: RationalFunction,
    isReal: boolean,
    [bases, value]: [Map<string, Base<V>>, V],
  ): RationalFunction {
    const { constraints, inverses } = this;
    const key = `${f} ${constraints.field.format(a)}`;
    if (!inverses.has(key)) {
      const [x, why] = [constraints.variable(this.nameOf(f, a, 1n), isReal), constraints.reasons()];
      inverses.set(key, [x, why]);
      bases.set(constraints.field.format(x), { parts: 1n, value, monomial: x, why });
    }
    const [x, why] = inverses.get(key)!;
    constraints.cite(why);
    return x;
  }

  /** The logarithm of what is known to be positive is split over those factors whose signs are known. */
  log(given: RationalFunction): RationalFunction {
    const { field, signs, reduce } = this.constraints;
    const a = reduce(given);
    this.constraints.assumeNonZero(a);
    const of = (x: RationalFunction, isReal = true): RationalFunction => {
      const base = [...this.growths.values()].find(({ value }) => field.equals(value, x));
      if (!base || !this.constraints.isReal(base.monomial))
        return this.inverse('log', x, isReal, [this.growths, x]);
      this.constraints.cite(base.why);
      return field.div(base.monomial, field.from(base.parts));
    };
    if (!signs.of(a)) return of(a, false);
    const { factors } = this.roots.factored(a);
    const parts = factors.map(([base, exponent]) =>
      field.mul(field.from(exponent), of(reduce(this.roots.abs(base)!))),
    );
    return parts.reduce(field.add, field.zero);
  }

  /** Undefined for the arctangent of what may not be real. */
  arc(name: 'asin' | 'acos' | 'atan', given: RationalFunction): RationalFunction | undefined {
    const { constraints, roots } = this;
    const { add, sub, mul, div, from, one, zero } = constraints.field;
    const a = constraints.reduce(given);
    if (name === 'acos') return sub(div(this.pi(), from(2)), this.arc('asin', a)!);
    if (isZero(a)) return zero;
    if (a.numerator.coefficients[0] < 0) {
      const opposite = this.arc(name, sub(zero, a));
      return opposite && sub(zero, opposite);
    }
    if (name === 'atan' && !constraints.isReal(a)) return undefined;
    const root = roots.sqrt((name === 'atan' ? add : sub)(one, mul(a, a)));
    const turn: Turn = name === 'atan' ? [div(one, root), div(a, root)] : [root, a];
    return this.inverse(
      name,
      a,
      turn.every((x) => constraints.isReal(x)),
      [this.turns, turn],
    );
  }

  /** cosh and sinh. */
  hyperbolic(a: RationalFunction): Turn {
    const { add, sub, neg, div, from } = this.constraints.field;
    const [up, down] = [this.exp(a), this.exp(neg(a))];
    return [div(add(up, down), from(2)), div(sub(up, down), from(2))];
  }

  /** cos and sin. At i y they are cosh y and i sinh y. */
  turn(a: RationalFunction): Turn {
    const [x, y] = this.roots.writtenParts(a);
    if (isZero(y)) return this.writtenTurn(x);
    const [c, s] = this.hyperbolic(y);
    return this.added(this.writtenTurn(x), [c, this.constraints.field.mul(this.roots.i(), s)]);
  }

  /**
   * exp(u) = even + u · odd/t, for an element with u² = square. Here t is a root of ± square, and
   * odd/t stands for its limit 1 where t = 0.
   */
  exponentialParts(
    square: RationalFunction,
  ): [even: RationalFunction, odd: RationalFunction, t: RationalFunction] {
    const { field, signs, reduce } = this.constraints;
    if (isZero(square)) return [field.one, field.one, field.one];
    const [f, g] = this.roots.squarePart(square);
    const grows = signs.direction(g) > 0;
    const t = reduce(field.mul(f, this.roots.sqrt(grows ? g : field.neg(g))));
    return [...(grows ? this.hyperbolic(t) : this.turn(t)), t];
  }
}
