/** Readers turn a value into what an operation needs, or say what was expected and what came. */
import type { Fraction } from 'fraction.js';
import { checkChoice } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { asComplexField } from '../../fields/complex.js';
import type { RealField } from '../../fields/field.js';
import { NotExactError } from '../errors.js';
import { fieldOf, isCount } from './elements.js';
import { EXACT, isNumeric } from './fields.js';
import { numericGeometry, type Geometry } from './geometry.js';
import { denseOf } from './sparse.js';
import { describe, integer, isElement, scalar } from './value.js';
import type { Element, FunctionValue, ScalarValue, Value } from './value.js';

export type Reader<R> = (value: Value) => R;

export function expected(what: string, value: Value): InputError {
  return new InputError(`expected ${what}, got ${describe(value)}`);
}

export const anything: Reader<Value> = (value) => value;

/** A constant polynomial counts as its constant. */
export function asElement(value: Value): Element | undefined {
  if (isElement(value)) return value;
  const isConstant =
    value.kind === 'quotient' && value.denominator.length === 1 && value.numerator.length <= 1;
  return isConstant ? (value.numerator[0] ?? integer(0)) : undefined;
}

/** A multivector with nothing but a scalar part counts as a scalar. */
export function asScalar(value: Value): ScalarValue | undefined {
  const x = asElement(value);
  if (x?.kind !== 'multivector') return x;
  return x.value.parts.blades.some(Boolean) ? undefined : scalar(fieldOf(x), x.value.scalarPart());
}

function required<R>(what: string, read: (value: Value) => R | undefined): Reader<R> {
  return (value) => {
    const result = read(value);
    if (result === undefined) throw expected(what, value);
    return result;
  };
}

export const anElement = required('a scalar or a multivector', asElement);
export const aScalar = required('a scalar', asScalar);

export function aReal(value: Value): ScalarValue & { field: RealField<unknown> } {
  const x = aScalar(value);
  if (!isNumeric(x.field)) throw new NotExactError('a generic scalar has no size and no order');
  if (asComplexField(x.field)) throw expected('a real number', value);
  return x as ScalarValue & { field: RealField<unknown> };
}

/** The nearest float: for tolerances and the like. */
export function aNumber(value: Value): number {
  const { field, value: x } = aReal(value);
  return field.toNumber(x);
}

/** A rounded number counts as the decimal that it prints as. */
export function aFraction(value: Value): Fraction {
  const { field, value: x } = aReal(value);
  return (field === EXACT ? x : EXACT.from(field.format(x))) as Fraction;
}

export function asInteger(value: Value): number | undefined {
  const x = asScalar(value);
  if (x && isCount(x)) return Number(x.value.s * x.value.n);
  if (!x || !isNumeric(x.field) || asComplexField(x.field)) return undefined;
  const { s, n, d } = aFraction(x);
  if (d !== 1n) return undefined;
  if (Number.isSafeInteger(Number(n))) return Number(s * n);
  throw new LimitError('an index, a count or an exponent is past the limit of 2^53');
}

export const anInteger = required('an integer', asInteger);

export const aCount = required('an integer of at least 0', (value) => {
  const n = asInteger(value);
  return n !== undefined && n >= 0 ? n : undefined;
});

export const aString = required('a string', (x) => (x.kind === 'string' ? x.value : undefined));

/** For options. A condition goes through `decide`, since it may be a claim. */
export const aBoolean = required('true or false', (x) =>
  x.kind === 'boolean' ? x.value : undefined,
);

export const aFunction: Reader<FunctionValue> = required('a function', (x) =>
  x.kind === 'function' ? x : undefined,
);

/** A table or a sparse matrix counts as the list of its rows, and a family as that of its members. */
export const aList: Reader<readonly Value[]> = required('a list', (x) => {
  if (x.kind === 'list' || x.kind === 'family') return x.items;
  return x.kind === 'table' ? x.rows : x.kind === 'sparse' ? denseOf(x).items : undefined;
});

export const aRecord = required('a record', (x) => (x.kind === 'record' ? x.fields : undefined));

/** Reads a list in one way, and anything else in another. */
export function listOr<A, B>(ofList: Reader<A>, other: Reader<B>): Reader<A | B> {
  return (value) => (value.kind === 'list' ? ofList(value) : other(value));
}

export function listOf<R>(read: Reader<R>): Reader<R[]> {
  return (value) => aList(value).map((item) => read(item));
}

/** Rows of one length, at least one by one. */
export function matrixOf<R>(read: Reader<R>): Reader<R[][]> {
  return (value) => {
    const rows = aList(value).map((row) => {
      if (!('items' in row)) throw new InputError('expected a matrix, as a list of rows');
      return row.items.map((item) => read(item));
    });
    if (!rows[0]?.length) throw new InputError('expected a matrix with at least one entry');
    const ragged = rows.findIndex((row) => row.length !== rows[0].length);
    if (ragged < 0) return rows;
    throw new InputError(
      `row ${ragged} has ${rows[ragged].length} entries, but row 0 has ${rows[0].length}`,
    );
  };
}

export function aSize(value: Value): [rows: number, columns: number] {
  if (value.kind === 'sparse') return [value.matrix.rows, value.matrix.columns];
  const rows = matrixOf(anything)(value);
  return [rows.length, rows[0].length];
}

export function squareMatrixOf<R>(read: Reader<R>): Reader<R[][]> {
  return (value) => {
    const rows = matrixOf(read)(value);
    if (rows.length === rows[0].length) return rows;
    throw new InputError(`expected a square matrix, got ${rows.length} by ${rows[0].length}`);
  };
}

export function oneOf<C extends string>(choices: readonly C[]): Reader<C> {
  return (value) => checkChoice('it', aString(value), choices);
}

/** The arguments of Cl(...): a signature, or one Gram matrix. */
export function readGeometry(metric: readonly Value[]): Geometry {
  if (metric.length === 1 && metric[0].kind === 'list')
    return numericGeometry({ gram: squareMatrixOf(aFraction)(metric[0]) });
  return numericGeometry({ signature: metric.map(aCount) });
}

/** The field of this name, if x is a record that has one. */
export function partNamed(x: Value, name: string): Value | undefined {
  return x.kind === 'record' ? x.fields.get(name) : undefined;
}
