/** A ring in which the symbols of a claim can take exact values. */
import { LimitError } from '../../core/errors.js';
import { complex, type Complex } from '../../fields/complex.js';
import type { Field, RealField, RingWithInverse } from '../../fields/field.js';
import { log2 } from '../../fields/integers.js';
import { rational } from '../../fields/rational.js';
import type { Budget } from '../../symbolic/budget.js';
import type { Property, Sort } from '../../terms/term.js';
import type { Operations } from '../evaluate.js';
import { isExact, reals, signOf, type Real } from './reals.js';

/** One operation on longer numbers could outlast the time limit. */
const MOST_BITS = 2 ** 15;
/** The cost of an operation, apart from that of its coefficients. */
const OVERHEAD = 8;

/** A field, seen as one or two copies of the real numbers. */
export interface Scalars<T = unknown> {
  readonly field: Field<T>;
  readonly isComplex: boolean;
  readonly parts: (x: T) => Real[];
  readonly from: (re: Real, im?: Real) => T;
}

export function scalarsOf(isComplex: boolean, isRational: boolean): Scalars {
  const real = isRational ? (rational as RealField<unknown> as RealField<Real>) : reals;
  const plain: Scalars<Real> = { field: real, isComplex, parts: (x) => [x], from: (re) => re };
  const pairs: Scalars<Complex<Real>> = {
    field: complex(real),
    isComplex,
    parts: ({ re, im }) => [re, im],
    from: (re, im = real.zero) => ({ re, im }),
  };
  return (isComplex ? pairs : plain) as Scalars;
}

/** What a symbol ranges over at one point. */
export interface Kind {
  readonly sort: Sort;
  readonly grade?: number;
}

export interface Model<V = unknown> extends Operations<V> {
  readonly scalars: Scalars;
  /** As the `algebra` statement spells it; absent for matrices, and for scalars alone. */
  readonly algebra?: string;
  /** The number of generators, or the order of the matrices. */
  readonly size: number;
  readonly grade: (x: V, k: number) => V;
  /** The coefficients that are not zero, by their places in a basis. */
  readonly terms: (x: V) => [place: number | string, coefficient: unknown][];
  readonly scalar: (c: unknown) => V;
  /** False too where intervals cannot tell. */
  readonly isScalar: (x: V) => boolean;
  /** The coefficient of a value that is a scalar. */
  readonly scalarPart: (x: V) => unknown;
  /** A basis over the field, of a space that holds the values of this kind. */
  readonly basis: (kind: Kind) => readonly V[];
  readonly has: (x: V, property: Exclude<Property, 'invertible'>) => boolean;
  /** The value of a symbol as it is listed, and as it is assigned. */
  readonly spell: (x: V, kind: Kind) => { value: string; assigned: string };
}

/** Counts work, so that a search ends at the same place on every machine. */
export class Meter {
  spent = 0;
  private limit = Infinity;

  constructor(readonly budget: Budget) {}

  spend(steps: number): void {
    if (this.spent + steps > this.limit) throw new LimitError('the values grew too large');
    this.spent += steps;
    this.budget.spend(steps);
  }

  /** The result of `work`; undefined if it needs more steps, or meets any limit but that of time. */
  within<R>(steps: number, work: () => R): R | undefined {
    const outer = this.limit;
    this.limit = this.spent + steps;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.budget.check();
      return undefined;
    } finally {
      this.limit = outer;
    }
  }
}

/** The real coordinates that are not zero. */
export function coordinatesOf({ terms, scalars }: Model, x: unknown): Map<string, Real> {
  const all = terms(x).flatMap(([place, c]) =>
    scalars.parts(c).map((part, k): [string, Real] => [`${place}${k ? 'i' : ''}`, part]),
  );
  return new Map(all.filter(([, part]) => !reals.isZero(part)));
}

export function isExactValue(model: Model, x: unknown): boolean {
  return [...coordinatesOf(model, x).values()].every(isExact);
}

/** Undefined if the intervals cannot tell. */
export function vanishes(model: Model, x: unknown): boolean | undefined {
  if (model.ring.isZero(x)) return true;
  return [...coordinatesOf(model, x).values()].some(signOf) ? false : undefined;
}

/** The model with each operation charged to the meter, by the number and the length of its coefficients. */
export function metered(
  model: Model,
  meter: Meter,
  inversionCost: (terms: number) => number,
): Model {
  const { ring, terms, scalars, bilinear } = model;
  const weigh = (x: unknown): [count: number, words: number] => {
    const all = terms(x);
    let bits = 0;
    for (const [, c] of all)
      for (const part of scalars.parts(c))
        bits = Math.max(bits, isExact(part) ? bitsOf(part.n | part.d) : 400);
    if (bits > MOST_BITS) throw new LimitError(`a number grew past ${MOST_BITS} bits`);
    return [all.length, 1 + bits / 48];
  };
  const chargeProduct = (x: unknown, y: unknown): void => {
    const [[m, u], [n, v]] = [weigh(x), weigh(y)];
    const pairs = model.basisBlade ? (m * n) / 4 : Math.min(m, n) * model.size;
    meter.spend(
      OVERHEAD + (pairs + m + n) * (u + v + (u * v) / 16) * (scalars.isComplex ? 8 : 0.5),
    );
  };
  const charged: RingWithInverse<unknown> = {
    ...ring,
    mul: (x, y) => (chargeProduct(x, y), ring.mul(x, y)),
    inv: (x) => {
      const [count, words] = weigh(x);
      meter.spend(OVERHEAD + inversionCost(count) * words * (scalars.isComplex ? 8 : 1));
      return ring.inv(x);
    },
  };
  return {
    ...model,
    ring: charged,
    scale: (c, x) => (meter.spend(OVERHEAD), model.scale(c, x)),
    bilinear: bilinear && ((name, x, y) => (chargeProduct(x, y), bilinear(name, x, y))),
  };
}

const bitsOf = (n: bigint): number => (n < 0x100000000n ? 0 : log2(n));
