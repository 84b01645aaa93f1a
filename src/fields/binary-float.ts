/** Binary floating point on BigInt: a working field for methods that need more digits than their data. */
import { Decimal } from 'decimal.js';
import { NoInverseError } from '../core/errors.js';
import { fuseSums, naturalPower } from './arithmetic.js';
import type { RealField, Scalar } from './field.js';
import { abs, bitLength, integerSqrt } from './integers.js';
import { readRatio } from './literal.js';

/** mantissa · 2^exponent. The mantissa is zero, or has as many bits as the field's precision. */
export class BinaryFloat {
  constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
  ) {}
}

export interface BinaryFloatField extends RealField<BinaryFloat> {
  /** mantissa · 2^exponent, rounded, for a mantissa of any length. */
  readonly scaled: (mantissa: bigint, exponent: number) => BinaryFloat;
  readonly from: (value: Scalar<BinaryFloat> | Decimal) => BinaryFloat;
  /** For a ≥ 0. */
  readonly sqrt: (a: BinaryFloat) => BinaryFloat;
}

/** Powers of ten are taken with this many more bits, which covers every exponent of a Decimal. */
const GUARD_BITS = 64;

const zero = new BinaryFloat(0n, 0);
const fields = new Map<number, BinaryFloatField>();

/** Floats of `bits` bits, whose exponent has no limit. Halves are rounded away from zero. */
export function binaryFloat(bits: number): BinaryFloatField {
  const field = fields.get(bits) ?? createField(bits);
  fields.set(bits, field);
  return field;
}

/** The numbers of one problem share a few exponents. */
const powersOfTen = new Map<string, BinaryFloat>();
const MAX_KEPT_POWERS = 1000;

/** a · 10^exponent with guard bits. */
function timesPowerOfTen(bits: number, a: BinaryFloat, exponent: number): BinaryFloat {
  const wide = binaryFloat(bits + GUARD_BITS);
  const key = `${bits} ${exponent}`;
  const power = powersOfTen.get(key) ?? naturalPower(wide, wide.scaled(10n, 0), Math.abs(exponent));
  if (powersOfTen.size === MAX_KEPT_POWERS) powersOfTen.clear();
  powersOfTen.set(key, power);
  return (exponent < 0 ? wide.div : wide.mul)(wide.from(a), power);
}

function createField(bits: number): BinaryFloatField {
  const overflow = 1n << BigInt(bits);
  const quotientShift = BigInt(bits + 2);
  const leadingShift = BigInt(bits - 53);

  const powerOfTwo = overflow >> 1n;
  const longProduct = 1n << BigInt(2 * bits - 1);

  const rounded = (mantissa: bigint, exponent: number, length: number): BinaryFloat => {
    const excess = length - bits;
    if (excess <= 0) return new BinaryFloat(mantissa << BigInt(-excess), exponent + excess);
    const size = ((abs(mantissa) >> BigInt(excess - 1)) + 1n) >> 1n;
    const signed = mantissa < 0n ? -size : size;
    if (size === overflow) return rounded(signed, exponent + excess, bits + 1);
    return new BinaryFloat(signed, exponent + excess);
  };
  const scaled = (mantissa: bigint, exponent: number): BinaryFloat =>
    mantissa === 0n ? zero : rounded(mantissa, exponent, bitLength(mantissa));
  const mul = (a: BinaryFloat, b: BinaryFloat): BinaryFloat => {
    if (a.mantissa === powerOfTwo && b.mantissa !== 0n)
      return new BinaryFloat(b.mantissa, a.exponent + b.exponent + bits - 1);
    const product = a.mantissa * b.mantissa;
    if (product === 0n) return zero;
    return rounded(product, a.exponent + b.exponent, 2 * bits - Number(abs(product) < longProduct));
  };
  /** Rounds once. Each product is cut off far below the last place of the largest. */
  const sumOfProducts = (a: ArrayLike<BinaryFloat>, b: ArrayLike<BinaryFloat>): BinaryFloat => {
    const isPresent = (i: number): boolean => a[i].mantissa !== 0n && b[i].mantissa !== 0n;
    let [top, total] = [-Infinity, 0n];
    for (let i = 0; i < a.length; i++)
      if (isPresent(i)) top = Math.max(top, a[i].exponent + b[i].exponent);
    for (let i = 0; i < a.length; i++)
      if (isPresent(i))
        total += (a[i].mantissa * b[i].mantissa) >> BigInt(top - a[i].exponent - b[i].exponent);
    return scaled(total, top);
  };
  const sqrt = ({ mantissa, exponent }: BinaryFloat): BinaryFloat => {
    const shift = bits + 2 + Math.abs((bits + exponent) % 2);
    return scaled(integerSqrt(mantissa << BigInt(shift)), (exponent - shift) / 2);
  };
  const neg = (a: BinaryFloat): BinaryFloat => new BinaryFloat(-a.mantissa, a.exponent);
  const add = (a: BinaryFloat, b: BinaryFloat): BinaryFloat => {
    if (a.mantissa === 0n || b.mantissa === 0n) return a.mantissa === 0n ? b : a;
    const gap = a.exponent - b.exponent;
    if (gap < 0) return add(b, a);
    return gap > bits + 1 ? a : scaled((a.mantissa << BigInt(gap)) + b.mantissa, b.exponent);
  };
  const div = (a: BinaryFloat, b: BinaryFloat): BinaryFloat => {
    if (b.mantissa === 0n) throw new NoInverseError('division by zero');
    return scaled((a.mantissa << quotientShift) / b.mantissa, a.exponent - b.exponent - bits - 2);
  };
  const from = (value: Scalar<BinaryFloat> | Decimal): BinaryFloat => {
    if (value instanceof BinaryFloat) return scaled(value.mantissa, value.exponent);
    if (Decimal.isDecimal(value) && value.isFinite()) {
      const digits = value.toExponential().replace(/\.|e.*/g, '');
      const integer = new BinaryFloat(BigInt(digits), 0);
      return from(timesPowerOfTen(bits, integer, value.e + 1 - value.precision()));
    }
    const { numerator, denominator } = readRatio(value);
    const shift = bits + 1 + bitLength(denominator);
    return scaled((numerator << BigInt(shift)) / denominator, -shift);
  };
  /** a over 2^(exponent + bits), between 1/2 and 1 in size. */
  const leading = (a: BinaryFloat): number => Number(a.mantissa >> leadingShift) / 2 ** 53;
  const format = (a: BinaryFloat): string => {
    if (a.mantissa === 0n) return '0';
    const power = Math.floor(a.exponent * Math.log10(2)) - 2;
    const { mantissa, exponent } = timesPowerOfTen(bits, a, -power);
    return `${mantissa << BigInt(exponent)}e${power}`;
  };
  const one = scaled(1n, 0);
  const field: BinaryFloatField = {
    name: `bits:${bits}`,
    exact: false,
    precision: bits,
    characteristic: 0n,
    zero,
    one,
    scaled,
    from,
    add,
    sub: (a, b) => add(a, neg(b)),
    mul,
    sqrt,
    neg,
    inv: (a) => div(one, a),
    div,
    conj: (a) => a,
    isZero: (a) => a.mantissa === 0n,
    equals: (a, b) => a.mantissa === b.mantissa && a.exponent === b.exponent,
    compare: (a, b) => Math.sign(Number(add(a, neg(b)).mantissa)),
    log2Abs: (a) => Math.log2(Math.abs(leading(a))) + a.exponent + bits,
    toNumber: (a) => (a.mantissa === 0n ? 0 : 2 * leading(a) * 2 ** (a.exponent + bits - 1)),
    format,
  };
  fuseSums(field, sumOfProducts);
  return field;
}
