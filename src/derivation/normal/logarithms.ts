/**
 * Logarithms, angles and powers of exact numbers. A new logarithm or angle becomes a variable only if it
 * is no rational combination of the earlier ones. Digits propose a relation Σ n_k log z_k = 0, and it is
 * taken once Π z_k^n_k = 1 has been proved. A relation that is missed costs only brevity,
 * since no number is taken to differ from 0 before its digits show it.
 */
import type { Fraction } from 'fraction.js';
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import { fraction, rational } from '../../fields/rational.js';
import type { Turn } from '../../symbolic/constrained/angles.js';
import type { RationalFunction } from '../../symbolic/rational-function.js';
import * as T from '../../terms/build.js';
import { asRadical, isCall, principalPower } from '../../terms/functions.js';
import type { Term } from '../../terms/term.js';
import { isClosed, type Work } from '../work.js';
import { fixedPoint } from './digits.js';
import { integerRelation } from './relation.js';
import { isSmallPrime } from './powers.js';
import type { Scalars } from './scalars.js';

/** A relation is sought with so many earlier values, and with coefficients up to this. */
const MOST_PARTNERS = 8;
const HEIGHT = 400n;
const BITS_PER_PARTNER = 16;
/** A root of a higher degree is a variable without a rule. */
const HIGHEST_RULE = 12n;

/** A logarithm with the number (x, 0) that it is of, or an angle with a point (x, y) in its direction. */
interface Known {
  readonly value: RationalFunction;
  readonly point: Turn;
}

export class Logarithms {
  private readonly known = { log: new Map<Term, Known>(), angle: new Map<Term, Known>() };

  constructor(
    private readonly scalars: Scalars,
    private readonly work: Work,
  ) {}

  /** Tells of a real number whose exponential, or whose cosine and sine, are variables. */
  note(kind: 'log' | 'angle', value: RationalFunction, point: Turn): void {
    this.known[kind].set(this.scalars.term(value), { value, point });
  }

  /** Whether Π z^n is 1, or for angles real. Then Σ n log z is 0 or a multiple of π, and it is small. */
  private isRelation(kind: 'log' | 'angle', all: readonly Known[], n: readonly bigint[]): boolean {
    const { angles, field, isZero } = this.scalars;
    const [[a, b], [c, d]] = [1n, -1n].map((side) =>
      all
        .map(({ point }, k) => angles.multiple(point, Math.max(0, Number(side * n[k]))))
        .reduce(angles.added),
    );
    const gap = kind === 'log' ? field.sub(a, c) : field.sub(field.mul(a, d), field.mul(b, c));
    try {
      return isZero(this.scalars.constraints.reduce(gap));
    } catch (error) {
      if (error instanceof LimitError) return false;
      throw error;
    }
  }

  /** The value of a term, which is the logarithm or the angle of this point. */
  private adjoin(kind: 'log' | 'angle', x: Term, point: Turn): RationalFunction {
    const { scalars, work } = this;
    const { field } = scalars;
    const known = this.known[kind];
    if (known.has(x)) return known.get(x)!.value;
    const fresh = { value: scalars.atom(x), point };
    const names = [x, ...known.keys()].slice(0, MOST_PARTNERS + 1);
    const all = [fresh, ...known.values()].slice(0, names.length);
    const isOfPrime = (y: Term): boolean => isCall(y, 'log') && isSmallPrime(y.args[0]);
    const digits = (y: Term): bigint => fixedPoint(y, BITS_PER_PARTNER * (names.length + 1), work);
    const n = names.every(isOfPrime) ? undefined : integerRelation(names.map(digits), HEIGHT);
    if (!n || !this.isRelation(kind, all, n)) return known.set(x, fresh).get(x)!.value;
    const share = ({ value }: Known, k: number): RationalFunction =>
      k === 0 ? field.zero : field.mul(field.from(fraction(-n[k], n[0])), value);
    return all.map(share).reduce(field.add);
  }

  /** A positive number as Π base^exponent, with positive bases that are no roots. */
  private factors(a: RationalFunction): T.Summand[] {
    const { scalars } = this;
    return scalars.roots.factored(a).factors.flatMap(([factor, k]): T.Summand[] => {
      const x = scalars.term(scalars.apply('abs', factor));
      const [q, base] = asRadical(x) ?? [rational.one, x];
      const parts = base === x ? [[rational.one, x] as const] : this.factors(scalars.valueOf(base));
      return parts.map(([n, y]) => [n.mul(q).mul(k), y]);
    });
  }

  /** log |a| + i arg a */
  log([re, im]: Turn): RationalFunction {
    const { scalars } = this;
    const { add, sub, mul, div, from, zero, one } = scalars.field;
    const isReal = scalars.isZero(im);
    const a = scalars.reduce(
      isReal ? mul(from(scalars.sign(re)), re) : add(mul(re, re), mul(im, im)),
    );
    if (scalars.isZero(a)) throw new DoesNotExistError('0 has no logarithm');
    const parts = (scalars.isZero(sub(a, one)) ? [] : this.factors(a)).map(([q, base]) => {
      const point = [scalars.valueOf(base), zero] as const;
      if (scalars.isZero(sub(point[0], one))) return zero;
      if (isCall(base, 'exp')) return mul(from(q), scalars.valueOf(base.args[0]));
      return mul(from(q), this.adjoin('log', T.elementary('log', base), point));
    });
    const growth = div(parts.reduce(add, zero), from(isReal ? 1 : 2));
    return add(growth, mul(scalars.atom(T.IMAGINARY_UNIT), this.angle([re, im])));
  }

  /** The angle of a point other than 0, in (−π, π]. `acute` names the angle of (|x|, |y|). */
  angle(point: Turn, acute?: Term): RationalFunction {
    const { scalars } = this;
    const { sub, mul, neg, from, one, zero } = scalars.field;
    const [across, up] = point.map((a) => scalars.sign(a));
    const pi = scalars.atom(T.PI);
    if (up === 0) return across < 0 ? pi : zero;
    if (across === 0) return mul(from(`${up}/2`), pi);
    this.note('angle', pi, [neg(one), zero]);
    const [x, y] = [mul(from(across), point[0]), mul(from(up), point[1])];
    const slope = (): Term => scalars.term(scalars.reduce(mul(y, scalars.inverse(x))));
    const angle = this.adjoin('angle', acute ?? T.elementary('atan', slope()), [x, y]);
    return mul(from(up), across > 0 ? angle : sub(pi, angle));
  }

  /** The arcsine or the arccosine of a number between −1 and 1. */
  arc(name: 'asin' | 'acos', a: RationalFunction): RationalFunction {
    const { scalars } = this;
    const { sub, mul, one, equals } = scalars.field;
    const size = scalars.apply('abs', a);
    const isSize = (b: RationalFunction): boolean => equals(mul(a, a), mul(b, b));
    const twin = [...this.known.angle]
      .find(([x, { point }]) => !isCall(x, 'atan') && point.some(isSize))?.[1]
      .point.find((b) => !isSize(b));
    const leg = twin
      ? scalars.apply('abs', twin)
      : scalars.sqrt(scalars.reduce(sub(one, mul(a, a))));
    return this.angle(
      name === 'asin' ? [leg, a] : [a, leg],
      T.elementary(name, scalars.term(size)),
    );
  }

  /** cos and sin of q times an angle that is a variable, if square roots give them. */
  turn(angle: Term, q: Fraction): Turn | undefined {
    const { scalars } = this;
    const { add, mul, div, from, one } = scalars.field;
    const point = isCall(angle, 'atan', 'asin', 'acos') && this.known.angle.get(angle)?.point;
    if (!point || q.n > HEIGHT || 8n % q.d !== 0n) return undefined;
    const root = (a: RationalFunction): RationalFunction => scalars.sqrt(scalars.reduce(a));
    const over = (a: RationalFunction, b: RationalFunction): RationalFunction =>
      scalars.reduce(mul(a, scalars.inverse(b)));
    const length = root(add(mul(point[0], point[0]), mul(point[1], point[1])));
    let [c, s] = point.map((a) => over(a, length));
    for (let d = q.d; d > 1n; d /= 2n) {
      c = root(div(add(one, c), from(2)));
      s = over(s, add(c, c));
    }
    return scalars.angles.multiple([c, s], Number(q.s * q.n));
  }

  /** base^q, where the base is positive and has no factors to take apart. */
  power(base: Term, q: Fraction): RationalFunction {
    const { scalars } = this;
    if (isCall(base, 'exp') && isClosed(base))
      return scalars.exp(scalars.valueOf(T.scale(q, base.args[0])));
    const a = scalars.valueOf(base);
    const whole = q.floor();
    const { n, d } = q.sub(whole);
    let root = d === 2n ? scalars.sqrt(a) : a;
    if (d > 2n)
      root = scalars.atom(principalPower(base, T.number(fraction(d > HIGHEST_RULE ? n : 1n, d))));
    if (d > 2n && d <= HIGHEST_RULE) scalars.constraints.defineRoot(root, Number(d), a);
    return scalars.field.mul(
      scalars.raised(a, whole.s * whole.n),
      scalars.raised(root, d > HIGHEST_RULE ? 1n : n),
    );
  }

  /** a^q for a positive number. */
  root(a: RationalFunction, q: Fraction): RationalFunction {
    const { mul, one } = this.scalars.field;
    return this.factors(a).reduce(
      (total, [k, base]) => mul(total, this.power(base, k.mul(q))),
      one,
    );
  }
}
