/** The inner loops of a QR factorisation. For double-doubles they allocate nothing. */
import { DoubleDouble, doubleDouble, productError, sumError } from '../../fields/double-double.js';
import type { Field } from '../../fields/field.js';
import type { VectorSpace } from '../spaces/space.js';

/** As much of a space as the factorisation needs. */
export type Columns<V, T> = Pick<
  VectorSpace<V, T>,
  'field' | 'dimension' | 'dot' | 'axpy' | 'scale' | 'log2Norm'
>;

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

/** The fastest columns over a field, for entries whose squares are in its range. */
export function columnsOver<T>(field: Field<T>): Packing<unknown, T> {
  const columns: unknown = Object.is(field, doubleDouble)
    ? doubleDoubleColumns
    : plainColumns(field);
  return columns as Packing<unknown, T>;
}
