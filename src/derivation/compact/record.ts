/**
 * A field whose elements are terms, so that an algorithm which runs over it writes down its own formula.
 * Nothing is multiplied out. Whether something is zero, or was met before, is told at a random point.
 */
import type { Fraction } from 'fraction.js';
import { InputError, NoInverseError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import { gcd } from '../../polynomial/polynomial.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { intern, type Term } from '../../terms/term.js';
import { nodesOf } from '../../terms/walk.js';
import { Fingerprint } from '../fingerprint.js';
import type { Work } from '../work.js';

/** The algorithm takes its numbers to commute, and met two that do not. */
export class NotCommutative extends InputError {
  constructor() {
    super('this is worked out in words only for scalars and for generic vectors');
  }
}

const factorsIn = (x: Term): readonly Term[] =>
  x.kind === 'product' ? (x.args as readonly Term[]).flatMap(factorsIn) : T.factorsOf(x);

const areInverse = (x: Term, y: Term): boolean =>
  (x.kind === 'inverse' && x.args[0] === y) || (y.kind === 'inverse' && y.args[0] === x);

export function flat(x: Term): Term {
  const [c, rest] = T.splitCoefficient(x);
  return T.scale(c, T.product(factorsIn(rest)));
}

/** x without this factor, if it has it. */
export function without(x: Term, factor: Term): Term | undefined {
  const [c, rest] = T.splitCoefficient(x);
  const factors = factorsIn(rest);
  const place = factors.indexOf(factor);
  return place < 0 ? undefined : T.scale(c, T.product(factors.toSpliced(place, 1)));
}

/** Whether the recorder can tell zero among these terms: roots and angles may cancel unseen. */
export function canRecord(terms: readonly Term[]): boolean {
  return nodesOf(terms).every(
    ({ kind }) => kind !== 'function' && kind !== 'constant' && kind !== 'if',
  );
}

const recorders = new WeakMap<object, Recorder>();

export const recorderOf = (field: Field<unknown>): Recorder | undefined => recorders.get(field);

export class Recorder {
  readonly field: Field<Term>;
  readonly point: Fingerprint;
  /** The sums so far, by their values. */
  private readonly sums = new Map<string, Term>();

  /** Unless it `keepsOrder`, as a continued fraction does, an algorithm may multiply only by scalars. */
  constructor(
    inputs: readonly Term[],
    work: Work,
    private readonly keepsOrder = false,
  ) {
    this.point = new Fingerprint(inputs, work);
    const add = (a: Term, b: Term): Term => this.settled(T.add(a, b));
    const sub = (a: Term, b: Term): Term => add(a, T.neg(b));
    const field: Field<Term> = {
      ...{ name: 'words', exact: true, precision: Infinity, characteristic: 0n },
      ...{ zero: T.ZERO, one: T.ONE, add, sub, neg: T.neg, format: (a) => formatNode(a) },
      from: (a) => (typeof a === 'object' && 'kind' in a ? a : T.number(a)),
      mul: (a, b) => this.times(a, b),
      inv: (a) => this.inverse(a),
      div: (a, b) => this.times(a, this.inverse(b)),
      conj: (a) => a,
      isZero: (a) => this.isZero(a),
      equals: (a, b) => this.isZero(T.sub(a, b)),
      log2Abs: (a) => (this.isZero(a) ? -Infinity : 0),
    };
    const polynomialGcd = (p: Term[], q: Term[]): Term[] =>
      this.areCoprime(p, q) ? [T.ONE] : gcd(field, p, q);
    this.field = Object.assign(field, { polynomialGcd });
    recorders.set(field, this);
  }

  isZero(x: Term): boolean {
    return x === T.ZERO || (this.point.isConclusive && this.point.isZero(x));
  }

  isScalar(x: Term): boolean {
    return x.isScalar || (this.point.isConclusive && this.point.multivector(x).isScalar());
  }

  /** One coordinate of each coefficient is enough to tell, at a random point. */
  private areCoprime(p: Term[], q: Term[]): boolean {
    if (!this.point.isConclusive) return false;
    const [a, b] = [p, q].map((r) => r.map((x) => this.point.multivector(x)));
    const { field } = a[0].algebra;
    const [u, v] = [a, b].map((r) => r.map(({ parts }) => parts.values[0] ?? field.zero));
    return gcd(field, u, v).length === 1;
  }

  /** x as a rational number times a term, which is the first that was met with that value up to sign. */
  split(x: Term): T.Summand {
    const [c, rest] = T.splitCoefficient(x);
    if (rest.kind !== 'sum' || !this.point.isConclusive) return [c, rest];
    const value = this.point.multivector(rest);
    const opposite = this.sums.get(String(value.neg()));
    if (opposite) return [c.neg(), opposite];
    if (!this.sums.has(String(value))) this.sums.set(String(value), rest);
    return [c, this.sums.get(String(value))!];
  }

  settled(x: Term): Term {
    const present = T.combination(T.summandsOf(x).filter(([c]) => c.n !== 0n));
    return this.isZero(present) ? T.ZERO : T.combination([this.split(present)]);
  }

  /** Scalar factors cancel. Otherwise a factor stays whole, so that it can be given a name. */
  times(a: Term, b: Term, isAllowed = this.keepsOrder): Term {
    if (a === T.ZERO || b === T.ZERO) return T.ZERO;
    const [[c, x], [d, y]] = [this.split(a), this.split(b)];
    if (!isAllowed && !this.isScalar(x) && !this.isScalar(y)) throw new NotCommutative();
    const coefficient: Fraction = rational.mul(c, d);
    if (x === T.ONE || y === T.ONE) return T.scale(coefficient, x === T.ONE ? y : x);
    const [left, right] = [factorsIn(x), factorsIn(y)];
    const kept = [...left];
    for (const factor of right) {
      const last = kept.findLastIndex((other) => !this.isScalar(other));
      const twin = kept.findIndex(
        (other, k) => areInverse(other, factor) && (k === last || this.isScalar(factor)),
      );
      if (twin < 0) kept.push(factor);
      else kept.splice(twin, 1);
    }
    const isShorter = kept.length < left.length + right.length;
    return T.scale(coefficient, isShorter ? T.product(kept) : intern({ kind: 'product' }, [x, y]));
  }

  inverse(a: Term, isAllowed = this.keepsOrder): Term {
    if (this.isZero(a)) throw new NoInverseError('division by zero');
    if (!isAllowed && !this.isScalar(a)) throw new NotCommutative();
    const [c, x] = this.split(a);
    const inverses = factorsIn(x).map((y) => (y.kind === 'inverse' ? y.args[0] : T.inverse(y)));
    return T.scale(rational.inv(c), T.product(inverses.reverse()));
  }
}
