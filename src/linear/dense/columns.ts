/** The inner loops of a factorisation. Those of the two working fields do not round each product. */
import { BinaryFloat, type BinaryFloatField } from '../../fields/binary-float.js';
import { asComplexField, type Complex, type ComplexField } from '../../fields/complex.js';
import { DoubleDouble, doubleDouble, productError, sumError } from '../../fields/double-double.js';
import type { Field } from '../../fields/field.js';
import { bitLength } from '../../fields/integers.js';
import { log2Hypot } from '../../fields/size.js';
import { transpose, type Matrix } from './matrix.js';
import { PivotedQr, type Columns } from './pivoted-qr.js';

const FIXED_POINT_GUARD_BITS = 16;

export interface Packing<V, T> extends Columns<V, T> {
  readonly pack: (entries: T[]) => V;
  readonly unpack: (x: V) => T[];
  readonly clone: (x: V) => V;
}

function plainColumns<T>(field: Field<T>): Packing<T[], T> {
  const { zero, add, mul, conj } = field;
  const dot = (x: T[], y: T[]): T =>
    x.reduce((total, entry, i) => add(total, mul(conj(entry), y[i])), zero);
  return {
    field,
    pack: (entries) => entries,
    unpack: (x) => x,
    clone: (x) => x.slice(),
    dimension: (x) => x.length,
    dot,
    axpy: (y, a, x) => x.forEach((entry, i) => (y[i] = add(y[i], mul(a, entry)))),
    scale: (x, a) => x.forEach((entry, i) => (x[i] = mul(a, entry))),
    log2Norm: (x) => field.log2Abs(dot(x, x)) / 2,
  };
}

/** High and low parts in turn. */
const doubleDoubleColumns: Packing<Float64Array, DoubleDouble> = {
  field: doubleDouble,
  pack(entries) {
    const parts = new Float64Array(2 * entries.length);
    entries.forEach(({ high, low }, i) => ([parts[2 * i], parts[2 * i + 1]] = [high, low]));
    return parts;
  },
  unpack: (x) =>
    Array.from({ length: x.length / 2 }, (_, i) => new DoubleDouble(x[2 * i], x[2 * i + 1])),
  clone: (x) => x.slice(),
  dimension: (x) => x.length / 2,
  dot(x, y) {
    let high = 0;
    let low = 0;
    for (let i = 0; i < x.length; i += 2) {
      const product = x[i] * y[i];
      const sum = high + product;
      const productRest = productError(x[i], y[i]) + x[i] * y[i + 1] + x[i + 1] * y[i];
      const rest = sumError(high, product) + low + productRest;
      high = sum + rest;
      low = rest - (high - sum);
    }
    return new DoubleDouble(high, low);
  },
  axpy(y, { high, low }, x) {
    for (let i = 0; i < x.length; i += 2) {
      const product = high * x[i];
      const sum = y[i] + product;
      const productRest = productError(high, x[i]) + high * x[i + 1] + low * x[i];
      const rest = sumError(y[i], product) + y[i + 1] + productRest;
      y[i] = sum + rest;
      y[i + 1] = rest - (y[i] - sum);
    }
  },
  scale(x, a) {
    const old = x.slice();
    doubleDoubleColumns.axpy(x.fill(0), a, old);
  },
  log2Norm(x) {
    let square = 0;
    for (let i = 0; i < x.length; i += 2) square += x[i] * x[i];
    return Math.log2(square) / 2;
  },
};

/** Integers in units of 2^-point. All entries share the one exponent, so a sum needs no alignment. */
function fixedPointColumns(field: BinaryFloatField): Packing<bigint[], BinaryFloat> {
  const point = field.precision + FIXED_POINT_GUARD_BITS;
  const axpy = (y: bigint[], { mantissa, exponent }: BinaryFloat, x: bigint[]): void => {
    const shift = BigInt(exponent);
    for (let i = 0; i < x.length; i++) y[i] += (mantissa * x[i]) << shift;
  };
  return {
    field,
    pack: (entries) =>
      entries.map(({ mantissa, exponent }) => mantissa << BigInt(exponent + point)),
    unpack: (x) => x.map((entry) => field.scaled(entry, -point)),
    clone: (x) => x.slice(),
    dimension: (x) => x.length,
    dot(x, y) {
      let total = 0n;
      for (let i = 0; i < x.length; i++) total += x[i] * y[i];
      return field.scaled(total, -2 * point);
    },
    axpy,
    scale(x, { mantissa, exponent }) {
      const shift = BigInt(exponent);
      for (let i = 0; i < x.length; i++) x[i] = (mantissa * x[i]) << shift;
    },
    log2Norm(x) {
      let [least, most] = [0n, 0n];
      for (const entry of x) {
        if (entry > most) most = entry;
        else if (entry < least) least = entry;
      }
      const dropped = Math.max(0, bitLength(most - least) - 30);
      const shift = BigInt(dropped);
      const square = x.reduce((total, entry) => total + Number(entry >> shift) ** 2, 0);
      return Math.log2(square) / 2 + dropped - point;
    },
  };
}

/** The real parts and the imaginary parts, as two columns. */
function complexColumns<V, R>(
  field: ComplexField<R>,
  parts: Packing<V, R>,
): Packing<Complex<V>, Complex<R>> {
  const { add, sub, neg, isZero } = field.real;
  const axpy = (y: Complex<V>, a: Complex<R>, x: Complex<V>): void => {
    parts.axpy(y.re, a.re, x.re);
    parts.axpy(y.im, a.re, x.im);
    parts.axpy(y.re, neg(a.im), x.im);
    parts.axpy(y.im, a.im, x.re);
  };
  const clone = (x: Complex<V>): Complex<V> => ({ re: parts.clone(x.re), im: parts.clone(x.im) });
  return {
    field,
    pack: (entries) => ({
      re: parts.pack(entries.map((z) => z.re)),
      im: parts.pack(entries.map((z) => z.im)),
    }),
    unpack(x) {
      const im = parts.unpack(x.im);
      return parts.unpack(x.re).map((re, i) => ({ re, im: im[i] }));
    },
    clone,
    dimension: (x) => parts.dimension(x.re),
    dot: (x, y) => ({
      re: add(parts.dot(x.re, y.re), parts.dot(x.im, y.im)),
      im: x === y ? field.real.zero : sub(parts.dot(x.re, y.im), parts.dot(x.im, y.re)),
    }),
    axpy,
    scale(x, a) {
      const old = clone(x);
      for (const part of [x.re, x.im]) parts.scale(part, a.re);
      if (isZero(a.im)) return;
      parts.axpy(x.re, neg(a.im), old.im);
      parts.axpy(x.im, a.im, old.re);
    },
    log2Norm: (x) => log2Hypot(parts.log2Norm(x.re), parts.log2Norm(x.im)),
  };
}

/** The fastest columns over a field, for matrices whose largest entries are of size about 1. */
export function columnsOver<T>(field: Field<T>): Packing<unknown, T> {
  if (Object.is(field, doubleDouble)) return doubleDoubleColumns as unknown as Packing<unknown, T>;
  const plane = asComplexField(field);
  if (plane?.real.one instanceof BinaryFloat)
    return complexColumns(plane, columnsOver(plane.real)) as unknown as Packing<unknown, T>;
  const columns =
    field.one instanceof BinaryFloat
      ? fixedPointColumns(field as unknown as BinaryFloatField)
      : plainColumns(field);
  return columns as unknown as Packing<unknown, T>;
}

export type RankRevealingQr<T> = PivotedQr<unknown, T, Columns<unknown, T>>;

/** Below this a column is nothing but the rounding of the field. */
export function log2Vanishing<T>(field: Field<T>): number {
  return -Math.ceil(field.precision) - 16;
}

/** Takes the longest column first, and ends when none is longer than 2^log2Floor. */
export function rankRevealingQr<T>(
  field: Field<T>,
  a: Matrix<T>,
  log2Floor = log2Vanishing(field),
): RankRevealingQr<T> {
  const columns = columnsOver(field);
  return new PivotedQr(columns, transpose(a).map(columns.pack), log2Floor, 'absolute');
}
