/** The two inner loops of a QR factorisation. For double-doubles they allocate nothing. */
import type { Field } from '../../../fields/field.js';
import {
  DoubleDouble,
  doubleDouble,
  productError,
  sumError,
} from '../../../fields/double-double.js';

export interface Columns<T, C = unknown> {
  readonly from: (entries: T[]) => C;
  /** Σ conj(x_i) y_i. */
  readonly inner: (x: C, y: C) => T;
  /** y becomes y - factor x. */
  readonly subtract: (y: C, factor: T, x: C) => void;
}

function plainColumns<T>({ zero, add, sub, mul, conj }: Field<T>): Columns<T, T[]> {
  return {
    from: (entries) => entries,
    inner: (x, y) => x.reduce((total, entry, i) => add(total, mul(conj(entry), y[i])), zero),
    subtract: (y, factor, x) => x.forEach((entry, i) => (y[i] = sub(y[i], mul(factor, entry)))),
  };
}

/** High and low parts in turn. Entries whose squares are in range suit `productError`. */
const packedColumns: Columns<DoubleDouble, Float64Array> = {
  from(entries) {
    const parts = new Float64Array(2 * entries.length);
    entries.forEach(({ high, low }, i) => ([parts[2 * i], parts[2 * i + 1]] = [high, low]));
    return parts;
  },
  inner(x, y) {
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
  subtract(y, factor, x) {
    const { high, low } = doubleDouble.neg(factor);
    for (let i = 0; i < x.length; i += 2) {
      const product = high * x[i];
      const sum = y[i] + product;
      const productRest = productError(high, x[i]) + high * x[i + 1] + low * x[i];
      const rest = sumError(y[i], product) + y[i + 1] + productRest;
      y[i] = sum + rest;
      y[i + 1] = rest - (y[i] - sum);
    }
  },
};

export function columnsOver<T>(field: Field<T>): Columns<T> {
  const columns: unknown = Object.is(field, doubleDouble) ? packedColumns : plainColumns(field);
  return columns as Columns<T>;
}
