/** Numbers held as the sum of two floats, which gives about 104 bits. Dekker (1971). */
import { NoInverseError } from '../core/errors.js';
import type { RealField } from './field.js';
import { float64 } from './float64.js';

const HUGE = 1e299;

export class DoubleDouble {
  constructor(
    readonly high: number,
    readonly low: number,
  ) {}
}

/** For |large| ≥ |small|. */
function normalised(large: number, small: number): DoubleDouble {
  const high = large + small;
  return new DoubleDouble(high, small - (high - large));
}

/** The leading 26 bits of x, for |x| up to HUGE. */
function upperHalf(x: number): number {
  const spread = 134217729 * x; // 2^27 + 1
  return spread - (spread - x);
}

/** What the float a + b leaves out. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** What the float a b leaves out, for factors up to HUGE. */
export function productError(a: number, b: number): number {
  const aTop = upperHalf(a);
  const bTop = upperHalf(b);
  const aRest = a - aTop;
  const bRest = b - bTop;
  return aTop * bTop - a * b + aTop * bRest + aRest * bTop + aRest * bRest;
}

/** The error is a rounding of |a| + |b|, which is all that a backward stable method needs. */
function addParts(a: DoubleDouble, high: number, low: number): DoubleDouble {
  return normalised(a.high + high, sumError(a.high, high) + a.low + low);
}

const sub = (a: DoubleDouble, b: DoubleDouble): DoubleDouble => addParts(a, -b.high, -b.low);

function mul(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const error =
    Math.abs(a.high) > HUGE
      ? productError(a.high / 2 ** 30, b.high) * 2 ** 30
      : Math.abs(b.high) > HUGE
        ? productError(a.high, b.high / 2 ** 30) * 2 ** 30
        : productError(a.high, b.high);
  return normalised(a.high * b.high, error + a.high * b.low + a.low * b.high);
}

function div(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  if (b.high === 0) throw new NoInverseError('division by zero');
  const first = a.high / b.high;
  return normalised(first, sub(a, mul(b, new DoubleDouble(first, 0))).high / b.high);
}

const one = new DoubleDouble(1, 0);

/** A working field only: it reads and prints at the precision of float64. */
export const doubleDouble: RealField<DoubleDouble> = {
  name: 'double-double',
  exact: false,
  precision: 104,
  characteristic: 0n,
  zero: new DoubleDouble(0, 0),
  one,
  from: (value) =>
    value instanceof DoubleDouble ? value : new DoubleDouble(float64.from(value), 0),
  add: (a, b) => addParts(a, b.high, b.low),
  sub,
  mul,
  neg: (a) => new DoubleDouble(-a.high, -a.low),
  inv: (a) => div(one, a),
  div,
  conj: (a) => a,
  isZero: (a) => a.high === 0,
  equals: (a, b) => a.high === b.high && a.low === b.low,
  compare: (a, b) => Math.sign(sub(a, b).high),
  log2Abs: (a) => Math.log2(Math.abs(a.high)),
  toNumber: (a) => a.high + 0,
  format: (a) => String(a.high),
};
