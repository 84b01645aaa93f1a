/** The inner loops of a QR factorisation. Those of the two working fields do not round each product. */
import { BinaryFloat, type BinaryFloatField } from '../../fields/binary-float.js';
import { DoubleDouble, doubleDouble, productError, sumError } from '../../fields/double-double.js';
import type { Field } from '../../fields/field.js';
import { bitLength } from '../../fields/integers.js';
import { transpose, type Matrix } from './matrix.js';
import { PivotedQr, type Columns } from './pivoted-qr.js';

const FIXED_POINT_GUARD_BITS = 16;

type Packing<V, T> = Columns<V, T> & { readonly pack: (entries: T[]) => V };

function plainColumns<T>(field: Field<T>): Packing<T[], T> {
  const { zero, add, mul, conj } = field;
  const dot = (x: T[], y: T[]): T =>
    x.reduce((total, entry, i) => add(total, mul(conj(entry), y[i])), zero);
  return {
    field,
    pack: (entries) => entries,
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
    dimension: (x) => x.length,
    dot(x, y) {
      let total = 0n;
      for (let i = 0; i < x.length; i++) total += x[i] * y[i];
      return field.scaled(total, -2 * point);
    },
    axpy,
    scale(x, a) {
      const old = x.slice();
      axpy(x.fill(0n), a, old);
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

/** The fastest columns over a field, for matrices whose largest entries are of size about 1. */
export function columnsOver<T>(field: Field<T>): Packing<unknown, T> {
  if (Object.is(field, doubleDouble)) return doubleDoubleColumns as unknown as Packing<unknown, T>;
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
