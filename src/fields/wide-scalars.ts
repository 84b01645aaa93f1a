import { LimitError } from '../core/errors.js';
import { fusedSumOf, fuseSums } from './arithmetic.js';
import type { Field, RingWithInverse } from './field.js';
import { isFiniteIn, isNegligible, scaleNear } from './size.js';

/** value · 2^exponent. The exponent is 0 in an exact field, which has no range to leave. */
export interface Wide<X> {
  readonly value: X;
  readonly exponent: number;
}

export interface WideScalars<T> extends RingWithInverse<Wide<T>> {
  readonly from: (value: T, exponent?: number) => Wide<T>;
  readonly div: (a: Wide<T>, b: Wide<T>) => Wide<T>;
  readonly log2Abs: (a: Wide<T>) => number;
  /** Throws LimitError, naming `what`, if the field cannot hold the number. */
  readonly narrow: (a: Wide<T>, what: string) => T;
}

/** A value is rescaled only when it has left 2^±64, which most never do. */
export const LOG2_SLACK = 64;

/** a · 2^exponent, in two steps since the power alone may be out of range. */
export function timesPowerOfTwo<T>(field: Field<T>, a: T, exponent: number): T {
  if (exponent === 0) return a;
  const half = Math.trunc(exponent / 2);
  return field.mul(field.mul(a, scaleNear(field, half)), scaleNear(field, exponent - half));
}

export function outOfRange<T>(field: Field<T>, what: string): LimitError {
  return new LimitError(
    `${what} is outside the range of ${field.name}; use an exact or many-digit field`,
  );
}

/**
 * The numbers of a field with an exponent of their own, so that they never overflow. A sum that is
 * lost in rounding becomes zero; left as noise, it would hide a zero divisor further on.
 */
export function wideScalars<T>(field: Field<T>): WideScalars<T> {
  const from = (value: T, exponent = 0): Wide<T> => {
    if (field.exact || field.isZero(value)) return { value, exponent: 0 };
    const size = Math.round(field.log2Abs(value));
    if (Math.abs(size) < LOG2_SLACK) return { value, exponent };
    return { value: timesPowerOfTwo(field, value, -size), exponent: exponent + size };
  };
  const isZero = (a: Wide<T>): boolean => field.isZero(a.value);
  const neg = (a: Wide<T>): Wide<T> => ({ value: field.neg(a.value), exponent: a.exponent });
  const add = (a: Wide<T>, b: Wide<T>): Wide<T> => {
    if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
    if (a.exponent < b.exponent) return add(b, a);
    const aligned = timesPowerOfTwo(field, b.value, b.exponent - a.exponent);
    const total = field.add(a.value, aligned);
    const isLost = isNegligible(field, field.log2Abs(total), field.log2Abs(a.value), 64);
    return from(isLost ? field.zero : total, a.exponent);
  };
  const narrow = (a: Wide<T>, what: string): T => {
    const value = timesPowerOfTwo(field, a.value, a.exponent);
    if (isFiniteIn(field, value) && field.isZero(value) === isZero(a)) return value;
    throw outOfRange(field, what);
  };
  const scalars: WideScalars<T> = {
    name: field.name,
    zero: from(field.zero),
    one: from(field.one),
    from,
    isZero,
    neg,
    add,
    narrow,
    sub: (a, b) => add(a, neg(b)),
    mul: (a, b) => from(field.mul(a.value, b.value), a.exponent + b.exponent),
    div: (a, b) => from(field.div(a.value, b.value), a.exponent - b.exponent),
    inv: (a) => from(field.inv(a.value), -a.exponent),
    equals: (a, b) => isZero(add(a, neg(b))),
    log2Abs: (a) => field.log2Abs(a.value) + a.exponent,
    format: (a) => field.format(narrow(a, 'the number')),
  };
  const fused = field.exact ? fusedSumOf(field) : undefined;
  const values = (a: ArrayLike<Wide<T>>): T[] => Array.from(a, ({ value }) => value);
  if (fused) fuseSums(scalars, (a, b) => from(fused(values(a), values(b))));
  return scalars;
}
