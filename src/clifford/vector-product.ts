/**
 * A product of many vectors with symbolic scalar products has far more terms than any one of its grades. So
 * it is kept as its factors until its terms are read, and one grade is computed alone.
 */
import type { Field } from '../fields/field.js';
import { SCALAR } from './blade.js';
import { isVector, type Multiplier } from './product.js';
import { PendingProduct } from './sandwich.js';
import { TermSum, type Terms } from './terms.js';

/** Shorter products are multiplied out at once, and so are longer ones. */
const [FEWEST_FACTORS, MOST_FACTORS] = [6, 18];

export class VectorProduct<T> extends PendingProduct<T> {
  constructor(
    private readonly field: Field<T>,
    private readonly multiply: Multiplier<T>,
    factors: readonly Terms<T>[],
    expand: () => Terms<T>,
  ) {
    super(factors, expand);
  }

  /** <v x>_k = v ⌋ <x>_(k+1) + v ∧ <x>_(k−1), from the last factor to the first. */
  gradePart(grade: number): Terms<T> {
    const { field, multiply, factors } = this;
    const zero: Terms<T> = { blades: [], values: [] };
    let parts = new Map<number, Terms<T>>([[0, { blades: [SCALAR], values: [field.one] }]]);
    for (let left = factors.length - 1; left >= 0; left--) {
      const next = new Map<number, Terms<T>>();
      for (let k = Math.max(0, grade - left); k <= Math.min(grade + left, factors.length); k++) {
        const sum = new TermSum(field);
        sum.addAll(multiply('left', factors[left], parts.get(k + 1) ?? zero));
        sum.addAll(multiply('outer', factors[left], parts.get(k - 1) ?? zero));
        next.set(k, sum.total());
      }
      parts = next;
    }
    return parts.get(grade) ?? zero;
  }
}

export function withVectorProducts<T>(field: Field<T>, multiply: Multiplier<T>): Multiplier<T> {
  const known = new WeakMap<Terms<T>, readonly Terms<T>[]>();
  const factorsOf = (x: Terms<T>): readonly Terms<T>[] | undefined =>
    known.get(x) ?? (isVector(x) ? [x] : undefined);
  return (kind, x, y) => {
    const [left, right] = kind === 'geometric' ? [factorsOf(x), factorsOf(y)] : [];
    if (!left || !right || left.length + right.length > MOST_FACTORS) return multiply(kind, x, y);
    const factors = [...left, ...right];
    const expand = (): Terms<T> => multiply(kind, x, y);
    const product =
      factors.length < FEWEST_FACTORS
        ? expand()
        : new VectorProduct(field, multiply, factors, expand);
    known.set(product, factors);
    return product;
  };
}
