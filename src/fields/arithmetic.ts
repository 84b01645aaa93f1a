import { checkInteger } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import type { Analytic, Field, Ring, RingWithInverse } from './field.js';

export function sum<T>(ring: Ring<T>, terms: Iterable<T>): T {
  let total = ring.zero;
  for (const term of terms) total = ring.add(total, term);
  return total;
}

type SumOfProducts<T> = (a: ArrayLike<T>, b: ArrayLike<T>) => T;

const fusedSums = new WeakMap<object, unknown>();

/** Gives a ring a quicker Σ a_i b_i. A copy of the ring, which may have other operations, lacks it. */
export function fuseSums<T>(ring: Ring<T>, fused: SumOfProducts<T>): void {
  fusedSums.set(ring, fused);
}

export function fusedSumOf<T>(ring: Ring<T>): SumOfProducts<T> | undefined {
  return fusedSums.get(ring) as SumOfProducts<T> | undefined;
}

/** Σ a_i b_i, without conjugation. */
export function sumOfProducts<T>(ring: Ring<T>, a: ArrayLike<T>, b: ArrayLike<T>): T {
  const fused = fusedSumOf(ring);
  if (fused) return fused(a, b);
  let total = ring.zero;
  for (let i = 0; i < a.length; i++) total = ring.add(total, ring.mul(a[i], b[i]));
  return total;
}

/** base^exponent by squaring, for an exponent of at least 0. */
export function naturalPower<T>(ring: Ring<T>, base: T, exponent: number): T {
  checkInteger('the exponent', exponent);
  let result = ring.one;
  for (let rest = exponent, square = base; rest > 0;) {
    if (rest % 2 === 1) result = ring.mul(result, square);
    rest = Math.floor(rest / 2);
    if (rest > 0) square = ring.mul(square, square);
  }
  return result;
}

export function power<T>(ring: RingWithInverse<T>, base: T, exponent: number): T {
  checkInteger('the exponent', exponent, -Infinity);
  return naturalPower(ring, exponent < 0 ? ring.inv(base) : base, Math.abs(exponent));
}

/** (a + conj a) / 2, as an element of the same field. */
export function realPart<T>(field: Field<T>, a: T): T {
  const conjugate = field.conj(a);
  if (conjugate === a) return a;
  return field.div(field.add(a, conjugate), field.from(2));
}

/** |a|², as an element of the same field. */
export function absSquared<T>(field: Field<T>, a: T): T {
  return field.mul(field.conj(a), a);
}

/** The field's analytic functions, or an error that says what `purpose` needs. */
export function requireAnalytic<T>(field: Field<T>, purpose: string): Analytic<T> {
  if (field.analytic) return field.analytic;
  throw new InputError(`${purpose} needs a floating-point field, got ${field.name}`);
}
