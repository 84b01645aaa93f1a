import { asComplexField, complex, type Complex } from './complex.js';
import { decimal } from './decimal.js';
import type { Field, RealField } from './field.js';
import { float64 } from './float64.js';
import { doubleDouble, type DoubleDouble } from './double-double.js';
import { outOfRange } from './wide-scalars.js';

/** A field of twice the precision, and the way there and back. */
export interface Widening<T> {
  readonly wide: Field<unknown>;
  readonly widen: (a: T) => unknown;
  readonly narrow: (a: unknown) => T;
}

const GUARD_DIGITS = 6;

function toFloat(a: unknown): number {
  const value = doubleDouble.toNumber(a as DoubleDouble);
  if (Number.isFinite(value)) return value;
  throw outOfRange(float64, 'the approximant');
}

export function widening<T>(field: Field<T>): Widening<T> {
  const complexField = asComplexField(field);
  if (complexField) {
    const { wide, widen, narrow } = widening(complexField.real);
    const onParts = (convert: (part: unknown) => unknown, z: unknown): unknown => {
      const { re, im } = z as Complex<unknown>;
      return { re: convert(re), im: convert(im) };
    };
    return {
      wide: complex(wide as RealField<unknown>) as Field<unknown>,
      widen: (z) => onParts(widen, z),
      narrow: (z) => onParts(narrow, z) as T,
    };
  }
  if ((field as unknown) === float64) {
    const wide = doubleDouble as Field<unknown>;
    return { wide, widen: wide.from, narrow: toFloat as (a: unknown) => T };
  }
  const wide = decimal(
    Math.ceil(2 * field.precision * Math.log10(2)) + GUARD_DIGITS,
  ) as Field<unknown>;
  return {
    wide,
    widen: (a) => wide.from(field.format(a)),
    narrow: (a) => field.from(wide.format(a)),
  };
}
