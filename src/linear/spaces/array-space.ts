import { at } from '../../core/checks.js';
import { fusedSumOf } from '../../fields/arithmetic.js';
import type { Field, Scalar } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import { log2Norm } from '../../fields/size.js';
import { fromProducts, isDefiniteInFractions } from '../exact/gram.js';
import { defineSpace } from './define-space.js';
import { fractionOperations, type ArrayOperations } from './fraction-arrays.js';
import type { FactoredDifferences, VectorSpace } from './space.js';

function entrywise<T>(field: Field<T>, form: 'hermitian' | 'bilinear'): ArrayOperations<T> {
  const { zero, one, add, sub, mul } = field;
  const conj = form === 'hermitian' ? field.conj : (a: T): T => a;
  const fused = fusedSumOf(field);
  const dot = (x: T[], y: T[]): T => {
    if (fused) return fused(x.map(conj), y);
    let total = zero;
    for (let i = 0; i < x.length; i++) total = add(total, mul(conj(x[i]), y[i]));
    return total;
  };
  return {
    combine: (target, coefficients, vectors) => {
      for (let i = 0; i < target.length; i++) {
        if (fused && vectors.length > 2) {
          target[i] = fused(
            coefficients,
            vectors.map((x) => x[i]),
          );
          continue;
        }
        let total = zero;
        for (let k = 0; k < coefficients.length; k++) {
          const a = coefficients[k];
          total = add(total, a === one ? vectors[k][i] : mul(a, vectors[k][i]));
        }
        target[i] = total;
      }
    },
    dot,
    difference: (x, y) => {
      const d = x.map((entry, i) => sub(entry, y[i]));
      const square = dot(d, d);
      const addInverseTo = (target: T[], base: T[]): void => {
        const factor = field.inv(square);
        for (let i = 0; i < d.length; i++) target[i] = add(base[i], mul(factor, d[i]));
      };
      return { log2Square: field.log2Abs(square), addInverseTo };
    },
    // Adding zero turns -0 into 0, as every other operation does.
    copy: (target, source) => {
      for (let i = 0; i < target.length; i++) target[i] = add(zero, source[i]);
    },
  };
}

function readEntries<T>(field: Field<T>, entries: ArrayLike<Scalar<T>>): T[] {
  const vector: T[] = [];
  try {
    while (vector.length < entries.length) vector.push(field.from(entries[vector.length]));
    return vector;
  } catch (error) {
    // Naming the place beforehand would cost more than reading the entry.
    return at(`entry ${vector.length}`, () => {
      throw error;
    });
  }
}

const FRACTION_OPERATIONS = fractionOperations(entrywise(rational, 'bilinear'));

/** Whether the vectors are arrays of Fractions with the standard scalar product. */
export function isFractionSpace<V, T>(space: VectorSpace<V, T>): boolean {
  return Object.is(space.dot, FRACTION_OPERATIONS.dot);
}

/**
 * Plain arrays over any field, with the standard scalar product.
 * @example arraySpace(rational).from([1, '1/2'])
 */
export function arraySpace<T>(
  field: Field<T>,
  { form = 'hermitian' }: { form?: 'hermitian' | 'bilinear' } = {},
): VectorSpace<T[], T> {
  const operations = Object.is(field, rational)
    ? (FRACTION_OPERATIONS as unknown as ArrayOperations<T>)
    : entrywise(field, form);
  const { one, neg, zero } = field;
  const byProducts = (x: readonly T[][]): FactoredDifferences<T> => {
    const u = x.slice(1).map((later, k) => {
      const difference = later.map(() => zero);
      operations.combine(difference, [one, neg(one)], [later, x[k]]);
      return difference;
    });
    const { columns, squaredNorms } = fromProducts(field, u.length, (i, j) =>
      operations.dot(u[i], u[j]),
    );
    return { columns, squaredNorms, log2Sizes: x.slice(1).map((later) => log2Norm(field, later)) };
  };
  return defineSpace<T[], T>({
    field,
    form,
    zeros: (dimension) => new Array<T>(dimension).fill(field.zero),
    dimension: (x) => x.length,
    isVector: () => false,
    from: (entries) => readEntries(field, entries),
    toArray: (x) => [...x],
    entry: (x, index) => x[index],
    ...operations,
    ...(isDefiniteInFractions({ field, form }) && { factorDifferences: byProducts }),
    clone: (x) => (field.exact ? [...x] : x.map((entry) => field.add(field.zero, entry))),
    conjugate: (x) => x.forEach((entry, i) => (x[i] = field.conj(entry))),
    log2Norm: (x) => log2Norm(field, x),
  });
}
