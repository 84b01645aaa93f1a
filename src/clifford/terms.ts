import { LimitError } from '../core/errors.js';
import type { Field, Ring } from '../fields/field.js';
import { isFiniteIn } from '../fields/size.js';
import { indicesOf, type Blade } from './blade.js';

/** The most blades in one multivector. */
const MAX_TERMS = 2 ** 20;

/** Σ values[k] blades[k], with distinct blades in any order and no zero values. */
export interface Terms<T> {
  readonly blades: readonly Blade[];
  readonly values: readonly T[];
}

/** Replaces each value, and drops those that become zero. */
export function mapTerms<T, U>(
  ring: Ring<U>,
  terms: Terms<T>,
  replace: (value: T, blade: Blade) => U,
): Terms<U> {
  const blades: Blade[] = [];
  const values: U[] = [];
  terms.blades.forEach((blade, k) => {
    const value = replace(terms.values[k], blade);
    if (ring.isZero(value)) return;
    blades.push(blade);
    values.push(value);
  });
  return { blades, values };
}

/** Throws LimitError if a value has overflowed. */
export function checkRange<T>(field: Field<T>, terms: Terms<T>): Terms<T> {
  if (field.exact) return terms;
  const { values } = terms;
  for (let k = 0; k < values.length; k++) {
    if (Number.isFinite(values[k]) || isFiniteIn(field, values[k])) continue;
    throw new LimitError(`a coefficient is outside the range of ${field.name}`);
  }
  return terms;
}

/** The indices of the generators that occur in the blades, ascending. */
export function generatorsIn(blades: readonly Blade[]): number[] {
  const found = new Set<number>();
  let mask = 0;
  for (const blade of blades) {
    if (typeof blade === 'number') mask |= blade;
    else for (const index of indicesOf(blade)) found.add(index);
  }
  for (const index of indicesOf(mask)) found.add(index);
  return [...found].sort((a, b) => a - b);
}

/** A running sum of terms. */
export class TermSum<T> {
  private readonly slots = new Map<Blade, number>();
  private readonly blades: Blade[] = [];
  private readonly values: T[] = [];

  constructor(private readonly ring: Ring<T>) {}

  add(blade: Blade, value: T, negate = false): void {
    const { ring, values } = this;
    const slot = this.slots.get(blade);
    if (slot !== undefined) {
      values[slot] = negate ? ring.sub(values[slot], value) : ring.add(values[slot], value);
      return;
    }
    if (values.length >= MAX_TERMS) {
      throw new LimitError(`the multivector would pass the limit of ${MAX_TERMS} terms`);
    }
    this.slots.set(blade, values.length);
    this.blades.push(blade);
    values.push(negate ? ring.neg(value) : value);
  }

  addAll({ blades, values }: Terms<T>, negate = false): this {
    blades.forEach((blade, k) => this.add(blade, values[k], negate));
    return this;
  }

  total(): Terms<T> {
    return mapTerms(this.ring, { blades: this.blades, values: this.values }, (value) => value);
  }
}
