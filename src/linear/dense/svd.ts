// The singular value decomposition by one-sided Jacobi rotations (Hestenes 1958), for small matrices.
// It works at any precision and gives the whole null space. golub-kahan.ts does neither, but is far
// faster on a large matrix in doubles.
import { LimitError } from '../../core/errors.js';
import { requireAnalytic } from '../../fields/arithmetic.js';
import type { BinaryFloat, BinaryFloatField } from '../../fields/binary-float.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { widening } from '../../fields/widening.js';
import { columnsOver, type Packing } from './columns.js';
import { columnCount, identity, transpose, type Matrix } from './matrix.js';

const MAX_SWEEPS = 60;
/** Up to this many columns, the sweeps run in the caller's own field. */
const FEW_COLUMNS = 16;
/** The first trial is for a condition number within this many bits. */
const SHALLOW_BITS = 24;
const GUARD_BITS = 12;

/** A = U diag(values) V*. For an r by c matrix there are c values, in descending order. */
export interface SingularValueDecomposition<T> {
  /** r by c, with orthonormal columns; but the column of a value that is zero is zero. */
  readonly u: T[][];
  /** Real and not negative. Those past the first r are zero. */
  readonly values: T[];
  /** c by c and unitary, so that its last columns span the null space. */
  readonly v: T[][];
}

/** The arithmetic of the sweeps. A column below 2^log2Floor is rounding error. */
interface Working<W> {
  readonly space: Packing<unknown, W>;
  /** Of a real element. */
  readonly sqrt: (a: W) => W;
  /** That of the answer. */
  readonly precision: number;
  readonly log2Floor: number;
}

/** (x, y) becomes (c x - conj(s) y, s x + c y). */
function rotate<W>(space: Packing<unknown, W>, x: unknown, y: unknown, c: W, s: W): void {
  const old = space.clone(x);
  space.scale(x, c);
  space.axpy(x, space.field.neg(space.field.conj(s)), y);
  space.scale(y, c);
  space.axpy(y, s, old);
}

/** The small rotation that makes x and y orthogonal, from gap = |y|² - |x|² ≤ 0 and x* y. */
function rotation<W>({ space: { field }, sqrt }: Working<W>, gap: W, product: W): { c: W; s: W } {
  const { one, add, sub, mul, div, conj } = field;
  const scale = scaleNear(field, log2Norm(field, [gap, product]));
  const [g, p] = [div(gap, scale), div(add(product, product), scale)];
  const tangent = div(p, sub(g, sqrt(add(mul(g, g), mul(conj(p), p)))));
  const c = field.inv(sqrt(add(one, mul(conj(tangent), tangent))));
  return { c, s: mul(c, tangent) };
}

/**
 * Rotates each pair of columns, and of `partners` alike, the longer column to the front. A column
 * of rounding error is set to zero. Returns whether any pair needed it.
 */
function sweep<W>(working: Working<W>, columns: unknown[], partners: unknown[]): boolean {
  const { space, precision, log2Floor } = working;
  const { log2Abs, sub, zero } = space.field;
  const log2Cosine = Math.log2(space.dimension(columns[0]) + 8) / 2 + 1 - precision;
  const squares = columns.map((column) => space.dot(column, column));
  let hasRotated = false;
  for (let i = 0; i < columns.length; i++) {
    for (let j = i + 1; j < columns.length; j++) {
      if (log2Abs(squares[j]) > log2Abs(squares[i])) {
        for (const list of [columns, partners, squares]) [list[i], list[j]] = [list[j], list[i]];
      }
      if (log2Abs(squares[j]) < 2 * log2Floor) {
        space.scale(columns[j], zero);
        continue;
      }
      const product = space.dot(columns[i], columns[j]);
      if (log2Abs(product) <= log2Cosine + (log2Abs(squares[i]) + log2Abs(squares[j])) / 2)
        continue;
      const { c, s } = rotation(working, sub(squares[j], squares[i]), product);
      rotate(space, columns[i], columns[j], c, s);
      rotate(space, partners[i], partners[j], c, s);
      for (const k of [i, j]) squares[k] = space.dot(columns[k], columns[k]);
      hasRotated = true;
    }
  }
  return hasRotated;
}

function decompose<W>(working: Working<W>, a: Matrix<W>): SingularValueDecomposition<W> {
  const { space, sqrt } = working;
  const { field } = space;
  const scale = scaleNear(field, log2Norm(field, a.flat()));
  const columns = transpose(a).map((column) =>
    space.pack(column.map((entry) => field.div(entry, scale))),
  );
  const partners = identity(field, columns.length).map(space.pack);
  for (let sweeps = 0; sweep(working, columns, partners); sweeps++) {
    if (sweeps > MAX_SWEEPS) throw new LimitError('the singular values did not converge');
  }
  const norms = columns.map((column) => sqrt(space.dot(column, column)));
  const units = columns
    .map(space.unpack)
    .map((column, j) =>
      field.isZero(norms[j]) ? column : column.map((entry) => field.div(entry, norms[j])),
    );
  return {
    u: transpose(units),
    values: norms.map((norm) => field.mul(norm, scale)),
    v: transpose(partners.map(space.unpack)),
  };
}

/** The same rotations in fixed point. Values down to 2^-depth of the matrix keep every digit; lower ones are zero. */
function inFixedPoint<T>(
  field: Field<T>,
  a: Matrix<T>,
  depth: number,
): SingularValueDecomposition<T> {
  const { wide, widen, narrow } = widening(field, Math.ceil(field.precision + depth) + GUARD_BITS);
  const plane = asComplexField(wide);
  const real = (plane?.real ?? wide) as BinaryFloatField;
  const sqrt = (x: unknown): unknown =>
    plane
      ? { re: real.sqrt((x as Complex<BinaryFloat>).re), im: real.zero }
      : real.sqrt(x as BinaryFloat);
  const { precision } = field;
  const { u, values, v } = decompose(
    { space: columnsOver(wide), sqrt, precision, log2Floor: -depth },
    a.map((row) => row.map(widen)),
  );
  const [left, right] = [u, v].map((matrix) => matrix.map((row) => row.map(narrow)));
  return { u: left, values: values.map(narrow), v: right };
}

/** The singular value decomposition of a matrix of any shape, over any field that rounds. */
export function svd<T>(field: Field<T>, a: Matrix<T>): SingularValueDecomposition<T> {
  const { sqrt } = requireAnalytic(field, 'the singular value decomposition');
  if (columnCount(a) === 0) return { u: a.map(() => []), values: [], v: [] };
  if (!(log2Norm(field, a.flat()) < Infinity))
    throw new LimitError('the matrix has an entry that is NaN or infinite');
  const { precision } = field;
  if (precision > 53 && columnCount(a) > FEW_COLUMNS) {
    const quick = a.length >= columnCount(a) && inFixedPoint(field, a, SHALLOW_BITS);
    return quick && !quick.values.some(field.isZero)
      ? quick
      : inFixedPoint(field, a, precision + 8);
  }
  return decompose(
    { space: columnsOver(field), sqrt, precision, log2Floor: -2 * precision - 8 },
    a,
  );
}
