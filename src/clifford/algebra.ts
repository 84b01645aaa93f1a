import { at, checkInteger, quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import type { Field, RingWithInverse, Scalar } from '../fields/field.js';
import { bladeOf, generatorBlade, type Blade } from './blade.js';
import {
  readMetric,
  sameMetric,
  signatureOf,
  type CliffordOptions,
  type Metric,
} from './metric.js';
import { multiplierFor } from './multiplier.js';
import { Multivector, type Operand } from './multivector.js';
import type { Multiplier } from './product.js';
import { TermSum, mapTerms, type Terms } from './terms.js';

/** A Clifford algebra: a ring of multivectors, and the means to make them. Indices count from 1. */
export class CliffordAlgebra<T> implements RingWithInverse<Multivector<T>> {
  readonly name: string;
  /** The number of generators. */
  readonly dimension: number;
  /** [p, q, r], if the generators are orthogonal with squares 1, then -1, then 0. */
  readonly signature: readonly number[] | undefined;
  readonly zero: Multivector<T>;
  readonly one: Multivector<T>;
  /** @internal */
  readonly metric: Metric<T>;
  /** @internal */
  readonly multiply: Multiplier<T>;
  private generators: readonly Blade[] | undefined;

  constructor(
    readonly field: Field<T>,
    options: CliffordOptions<T>,
  ) {
    if (typeof field?.from !== 'function') {
      throw new InputError(`an algebra needs a field, got ${quote(field)}`);
    }
    this.metric = readMetric(field, options);
    this.multiply = multiplierFor(field, this.metric);
    this.dimension = this.metric.rows.length;
    this.signature = signatureOf(this.metric);
    const form = this.signature?.join(',').replace(/(,0)+$/, '');
    this.name = `Cl(${form ?? `Gram matrix of order ${this.dimension}`})`;
    this.zero = this.fromTerms([]);
    this.one = this.scalar(field.one);
  }

  readonly add = (a: Multivector<T>, b: Multivector<T>): Multivector<T> => a.add(b);
  readonly sub = (a: Multivector<T>, b: Multivector<T>): Multivector<T> => a.sub(b);
  readonly mul = (a: Multivector<T>, b: Multivector<T>): Multivector<T> => a.mul(b);
  readonly neg = (a: Multivector<T>): Multivector<T> => a.neg();
  readonly inv = (a: Multivector<T>): Multivector<T> => a.inverse();
  readonly isZero = (a: Multivector<T>): boolean => a.isZero();
  readonly equals = (a: Multivector<T>, b: Multivector<T>): boolean => a.equals(b);
  readonly format = (a: Multivector<T>): string => a.toString();

  /** Converts a scalar, or checks that a multivector has this field and metric. */
  readonly from = (value: Operand<T>): Multivector<T> => {
    if (!(value instanceof Multivector)) return this.scalar(value);
    const other = value.algebra;
    if (other === this) return value;
    const sameField =
      other.field === this.field ||
      (this.field.characteristic > 0n && other.field.name === this.field.name);
    if (sameField && sameMetric(other.metric, this.metric))
      return new Multivector(this, value.parts);
    throw new InputError(
      `a multivector of another algebra, ${other.name} over ${other.field.name}, cannot be used in ${this.name} over ${this.field.name}`,
    );
  };

  scalar(value: Scalar<T>): Multivector<T> {
    return this.fromTerms([{ indices: [], coefficient: value }]);
  }

  /** Σ components[i - 1] e_i. */
  vector(components: ArrayLike<Scalar<T>>): Multivector<T> {
    if (typeof components !== 'object' || components?.length !== this.dimension) {
      throw new InputError(
        `a vector of ${this.name} has ${this.dimension} components, got ${quote(components)}`,
      );
    }
    const values: T[] = [];
    try {
      for (let i = 0; i < this.dimension; i++) values.push(this.field.from(components[i]));
    } catch (error) {
      at(`component ${values.length + 1}`, () => {
        throw error;
      });
    }
    return this.fromComponents(values);
  }

  /** @internal `vector` without the checks. It keeps the list. */
  fromComponents(values: readonly T[]): Multivector<T> {
    const blades = (this.generators ??= values.map((_, i) => generatorBlade(i + 1)));
    const parts = { blades, values };
    return values.some(this.field.isZero) ? this.fromParts(parts) : new Multivector(this, parts);
  }

  generator(index: number): Multivector<T> {
    return this.blade([index]);
  }

  /** The wedge product of the generators in the order given: [2, 1] is -e12, and [1, 1] is 0. */
  blade(indices: readonly number[]): Multivector<T> {
    return this.fromTerms([{ indices, coefficient: this.field.one }]);
  }

  /** e1 ∧ ... ∧ ed. */
  pseudoscalar(): Multivector<T> {
    return this.blade(Array.from({ length: this.dimension }, (_, i) => i + 1));
  }

  /** The sum of the terms, each a multiple of `blade(indices)`. */
  fromTerms(
    terms: Iterable<{ readonly indices: readonly number[]; readonly coefficient: Scalar<T> }>,
  ): Multivector<T> {
    const sum = new TermSum(this.field);
    for (const { indices, coefficient } of terms) {
      const sorted = this.readIndices(indices).sort((a, b) => a - b);
      const value = this.field.from(coefficient);
      if (sorted.some((index, k) => index === sorted[k + 1])) continue;
      sum.add(bladeOf(sorted), value, isOddPermutation(indices, sorted));
    }
    return new Multivector(this, sum.total());
  }

  /** e_i · e_j. */
  gram(i: number, j: number): T {
    this.readIndices([i, j]);
    return this.metric.rows[i - 1].get(j) ?? this.field.zero;
  }

  /** @internal The same metric over another field. */
  over<U>(field: Field<U>, carry: (g: T) => U): CliffordAlgebra<U> {
    const { signature, metric } = this;
    if (signature) return new CliffordAlgebra(field, { signature });
    const gram = metric.rows.map((_, i) =>
      metric.rows.map((_, j) => carry(this.gram(i + 1, j + 1))),
    );
    return new CliffordAlgebra(field, { gram });
  }

  /** @internal The blades must be distinct; values may be zero. */
  fromParts(parts: Terms<T>): Multivector<T> {
    return new Multivector(
      this,
      mapTerms(this.field, parts, (value) => value),
    );
  }

  private readIndices(indices: readonly number[]): number[] {
    if (!Array.isArray(indices)) {
      throw new InputError(`a blade is a list of indices, got ${quote(indices)}`);
    }
    return Array.from(indices, (index: number) => {
      if (checkInteger('the index of a generator', index, 1) <= this.dimension) return index;
      throw new InputError(`${this.name} has no generator e${index}`);
    });
  }
}

function isOddPermutation(indices: readonly number[], sorted: readonly number[]): boolean {
  if (indices.every((index, k) => index === sorted[k])) return false;
  let inversions = 0;
  indices.forEach((index, k) => {
    for (let j = 0; j < k; j++) if (indices[j] > index) inversions++;
  });
  return inversions % 2 === 1;
}

/** The Clifford algebra over `field` with a signature [p, q, r] or any symmetric Gram matrix. */
export function clifford<T>(field: Field<T>, options: CliffordOptions<T>): CliffordAlgebra<T> {
  return new CliffordAlgebra(field, options);
}
