/** Scalars of two fields meet in the wider one: exact in rounded or generic, real in complex. */
import { memoized } from '../../core/memory.js';
import { asComplexField, complex, type Complex } from '../../fields/complex.js';
import type { Field, RealField } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import { NotExactError } from '../errors.js';

/** The field of a value is known only at run time, so its elements are opaque. */
export type AnyField = Field<unknown>;

export const EXACT = rational as RealField<unknown>;

/** A claim met a complex number, and is to be tried again over the prover's complex fields. */
export class ComplexNeeded extends NotExactError {}

export function realFieldOf(field: AnyField): RealField<unknown> {
  return asComplexField(field)?.real ?? (field as RealField<unknown>);
}

export function complexFieldOf(field: AnyField): AnyField {
  return complex(realFieldOf(field)) as AnyField;
}

/** True for numbers, and false for the fields in which generic symbols take their values. */
export function isNumeric(field: AnyField): boolean {
  return !field.exact || realFieldOf(field) === EXACT;
}

function joinGeneric(generic: AnyField, other: AnyField): AnyField {
  if (!other.exact) throw new NotExactError('a rounded number cannot meet a generic symbol');
  if (asComplexField(other) && !asComplexField(generic))
    throw new ComplexNeeded('complex numbers and generic symbols meet only inside verify');
  return generic;
}

/** Of two fields that round, the coarser wins, so that no digit is shown that was never known. */
export function joinFields(a: AnyField, b: AnyField): AnyField {
  if (a === b) return a;
  if (!isNumeric(a)) return joinGeneric(a, b);
  if (!isNumeric(b)) return joinGeneric(b, a);
  const real = realFieldOf(a.precision <= b.precision ? a : b);
  return (asComplexField(a) ?? asComplexField(b)) ? complexFieldOf(real) : real;
}

/** Carries an element into a field that `joinFields` gave. */
export function convert(from: AnyField, to: AnyField, value: unknown): unknown {
  if (from === to) return value;
  const real = asComplexField(to)?.real;
  if (!real) return to.from(from === EXACT ? value : from.format(value));
  const source = realFieldOf(from);
  const { re, im } = source === from ? { re: value, im: from.zero } : (value as Complex<unknown>);
  return { re: convert(source, real, re), im: convert(source, real, im) };
}

/** Remembers what is made over each field. */
export const perField = <R>(make: (field: AnyField) => R): ((field: AnyField) => R) =>
  memoized(make, new WeakMap());
