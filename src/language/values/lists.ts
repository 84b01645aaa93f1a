/** Lists as vectors and matrices. */
import type { CliffordAlgebra } from '../../clifford/algebra.js';
import { InputError, NoInverseError } from '../../core/errors.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { solveMatrix } from '../../linear/dense/elimination.js';
import { identity, transpose } from '../../linear/dense/matrix.js';
import { MAX_MINORS_ORDER, inverseByMinors } from '../../linear/dense/minors.js';
import { LIMITS, checkLimit } from '../limits.js';
import type { Operator } from '../syntax.js';
import type { Elements } from './elements.js';
import { convert, isNumeric, type AnyField } from './fields.js';
import { joinGeometries, type Geometry } from './geometry.js';
import { aScalar, anything, matrixOf, squareMatrixOf } from './read.js';
import { describe, isMatrix, list, mapList, scalar, scalarList } from './value.js';
import type { Element, List, ScalarValue, Value } from './value.js';

/** The arithmetic of the entries, which may be any values. */
export type Apply = (ring: Elements, operator: Operator, a: Value, b: Value) => Value;

/** Rows of scalars in their common field, as the library takes them. */
export function inOneField(
  ring: Elements,
  rows: readonly (readonly ScalarValue[])[],
): { field: AnyField; rows: unknown[][] } {
  const field = ring.fieldFor(rows.flat());
  return { field, rows: rows.map((row) => row.map((x) => convert(x.field, field, x.value))) };
}

/** The algebra in which these meet. At least one of them must be a multivector. */
export function inOneAlgebra(
  ring: Elements,
  elements: readonly Element[],
): { geometry: Geometry; algebra: CliffordAlgebra<unknown> } {
  const all = elements.filter((x) => x.kind === 'multivector');
  const proper = all.filter((x) => ring.lowered(x) === x);
  const geometry = (proper.length > 0 ? proper : all).map((x) => x.geometry).reduce(joinGeometries);
  return { geometry, algebra: ring.algebra(geometry, ring.fieldFor(elements)) };
}

export function scalarMatrix(field: AnyField, rows: readonly ArrayLike<unknown>[]): List {
  return mapList(rows, (row) => scalarList(field, row));
}

function checkLengths(a: readonly Value[], b: readonly Value[]): void {
  if (a.length !== b.length)
    throw new InputError(`lists of ${a.length} and of ${b.length} entries do not fit together`);
}

function sumOfProducts(
  apply: Apply,
  ring: Elements,
  a: readonly Value[],
  b: readonly Value[],
): Value {
  checkLengths(a, b);
  const products = a.map((x, k) => apply(ring, '*', x, b[k]));
  return products.length === 0 ? ring.zero : products.reduce((x, y) => apply(ring, '+', x, y));
}

function matrixProduct(apply: Apply, ring: Elements, a: List, b: List): Value {
  if (!isMatrix(a) && !isMatrix(b))
    throw new InputError(
      'two lists have no product; use dot(a, b), or vector(a) * vector(b) for the geometric product',
    );
  const columns = isMatrix(b) ? transpose(matrixOf(anything)(b)) : undefined;
  const count = (isMatrix(a) ? a.items.length : 1) * b.items.length * (columns?.length ?? 1);
  checkLimit('the number of products of entries', count, LIMITS.products);
  const times = (row: readonly Value[]): Value =>
    columns
      ? mapList(columns, (column) => sumOfProducts(apply, ring, row, column))
      : sumOfProducts(apply, ring, row, b.items);
  return isMatrix(a) ? mapList(matrixOf(anything)(a), times) : times(a.items);
}

/** An operation in which at least one operand is a list, apart from powers and division by a list. */
export function applyToLists(
  apply: Apply,
  ring: Elements,
  operator: Operator,
  a: Value,
  b: Value,
): Value {
  if (a.kind === 'list' && b.kind === 'list') {
    if (operator === '*') return matrixProduct(apply, ring, a, b);
    if (operator === '·') return sumOfProducts(apply, ring, a.items, b.items);
    if (operator === '∧')
      throw new InputError('lists have no outer product; write vector(a) ∧ vector(b)');
    checkLengths(a.items, b.items);
    return mapList(a.items, (x, k) => apply(ring, operator, x, b.items[k]));
  }
  if (operator === '*' || operator === '/') {
    if (a.kind === 'list') return mapList(a.items, (x) => apply(ring, operator, x, b));
    if (b.kind === 'list') return mapList(b.items, (y) => apply(ring, operator, a, y));
  }
  throw new InputError(`${operator} does not apply to ${describe(a)} and ${describe(b)}`);
}

/** conj(v)/|v|², the inverse of Samelson and of Moore and Penrose. */
function invertVector(apply: Apply, ring: Elements, v: List): Value {
  // z counts as real, as it does in a Padé approximant.
  const conjugate = (x: Value): Value => {
    if (x.kind !== 'quotient') return x.kind === 'scalar' ? ring.conj(x) : x;
    const [numerator, denominator] = [x.numerator, x.denominator].map(
      (p) => p.map(conjugate) as Element[],
    );
    return { ...x, numerator, denominator };
  };
  const scale = sizeOf(ring, v);
  const w = v.items.map((x) => apply(ring, '/', x, scale));
  const square = sumOfProducts(apply, ring, w.map(conjugate), w);
  return mapList(w, (x) => apply(ring, '/', apply(ring, '/', conjugate(x), square), scale));
}

/** A power of two near the length of a vector of rounded numbers, which keeps its square in range. */
export function sizeOf(ring: Elements, v: List): Element {
  const entries = v.items.filter((x) => x.kind === 'scalar');
  const { field, rows } = inOneField(ring, [entries]);
  return field.exact ? ring.one : scalar(field, scaleNear(field, log2Norm(field, rows[0])));
}

export function suitsMinors(field: AnyField, rows: readonly unknown[]): boolean {
  return !isNumeric(field) && rows.length <= MAX_MINORS_ORDER;
}

export function invertList(apply: Apply, ring: Elements, a: List): Value {
  if (!isMatrix(a)) return invertVector(apply, ring, a);
  const { field, rows } = inOneField(ring, squareMatrixOf(aScalar)(a));
  const inverse = suitsMinors(field, rows)
    ? ring.unwatched(() => inverseByMinors(field, rows))
    : solveMatrix(field, rows, identity(field, rows.length));
  if (!inverse) throw new NoInverseError('the matrix is singular');
  return scalarMatrix(field, inverse);
}

export function identityMatrix(ring: Elements, size: number): List {
  return list(identity<Element>(ring, size).map(list));
}
