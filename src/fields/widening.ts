/** Working fields for a field that rounds: one of twice the precision, and an exact one. */
import { Decimal } from 'decimal.js';
import type { Fraction } from 'fraction.js';
import { binaryFloat } from './binary-float.js';
import { asComplexField, complex, type Complex } from './complex.js';
import { doubleDouble } from './double-double.js';
import type { Field, RealField } from './field.js';
import { float64 } from './float64.js';
import { fraction, rational } from './rational.js';
import { outOfRange } from './wide-scalars.js';

/** A wider field, and the way there and back. */
export interface Widening<T> {
  readonly wide: Field<unknown>;
  readonly widen: (a: T) => unknown;
  readonly narrow: (a: unknown) => T;
}

const GUARD_BITS = 20;

export function partByPart<T>(
  field: Field<T>,
  ofReal: (real: Field<unknown>) => Widening<unknown>,
): Widening<T> {
  const plane = asComplexField(field);
  const { wide, widen, narrow } = ofReal(plane?.real ?? (field as Field<unknown>));
  if (!plane) return { wide, widen, narrow: narrow as (a: unknown) => T };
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

function ofFloats<W>(wide: RealField<W>, widen: (a: number) => W): Widening<unknown> {
  const narrow = (a: W): number => {
    const value = wide.toNumber(a);
    if (Number.isFinite(value)) return value;
    throw outOfRange(float64, 'the approximant');
  };
  return { wide, widen, narrow } as Widening<unknown>;
}

/** Twice the precision, or in many digits `bits` bits. An exact field stays as it is. */
export function widening<T>(
  field: Field<T>,
  bits = Math.ceil(2 * field.precision) + GUARD_BITS,
): Widening<T> {
  if (field.exact) return { wide: field as Field<unknown>, widen: (a) => a, narrow: (a) => a as T };
  return partByPart(field, (real) => {
    if (real === float64) return ofFloats(doubleDouble, doubleDouble.from);
    const wide = binaryFloat(Math.max(53, bits));
    return {
      wide: wide as Field<unknown>,
      widen: (a) => wide.from(Decimal.isDecimal(a) ? a : real.format(a)),
      narrow: (a) => real.from(wide.format(a as typeof wide.one)),
    };
  });
}

/** The value that a float holds, which its shortest decimal only comes near. */
function binaryFraction(a: number): Fraction {
  let [whole, places] = [a, 0n];
  for (; !Number.isInteger(whole); places++) whole *= 2;
  return fraction(BigInt(whole), 1n << places);
}

/** The rational numbers, real or complex, which hold each element as it is. */
export function exactWidening<T>(field: Field<T>): Widening<T> {
  return partByPart(field, (real) => {
    if (real === float64) return ofFloats(rational, binaryFraction);
    return {
      wide: rational as Field<unknown>,
      widen: (a) => rational.from(real.format(a)),
      narrow: real.from,
    };
  });
}
