import { naturalPower } from './arithmetic.js';
import type { Field } from './field.js';

/** |a| as a float, for reports. To compare sizes use `log2Abs`, which has no range to leave. */
export function magnitude<T>(field: Field<T>, a: T): number {
  return typeof a === 'number' ? Math.abs(a) : 2 ** field.log2Abs(a);
}

/** False for the infinities and NaN that an overflow leaves behind. */
export function isFiniteIn<T>(field: Field<T>, a: T): boolean {
  return field.exact || field.log2Abs(a) < Infinity;
}

/**
 * Whether a quantity of size 2^log2Size is within `ulps` roundings of one of size 2^log2Reference.
 * In an exact field only zero is negligible.
 */
export function isNegligible<T>(
  field: Field<T>,
  log2Size: number,
  log2Reference: number,
  ulps = 16,
): boolean {
  return log2Size === -Infinity || log2Size <= log2Reference + Math.log2(ulps) - field.precision;
}

/** log2 of the Euclidean norm of the entries. */
export function log2Norm<T>(field: Field<T>, entries: readonly T[]): number {
  const sizes = entries.map(field.log2Abs);
  const largest = sizes.reduce((a, b) => Math.max(a, b), -Infinity);
  if (!Number.isFinite(largest)) return largest;
  return largest + Math.log2(sizes.reduce((total, size) => total + 4 ** (size - largest), 0)) / 2;
}

/** The same for two entries, which are given by their own logarithms. */
export function log2Hypot(a: number, b: number): number {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (low === -Infinity || !Number.isFinite(high)) return high;
  return high + Math.log2(1 + 4 ** (low - high)) / 2;
}

function powerOfTwo<T>(field: Field<T>, isNegative: boolean, exponent: number): T {
  return naturalPower(field, field.from(isNegative ? 0.5 : 2), exponent);
}

/** In many digits a power of two takes a dozen products, and the same ones recur. */
const scales = new WeakMap<object, Map<number, unknown>>();
const MAX_KEPT_SCALES = 1000;

/**
 * A power of two near 2^log2Size, by which data are divided before they are squared.
 * It is 1 in an exact field, which has no range to leave, and for a size of zero.
 */
export function scaleNear<T>(field: Field<T>, log2Size: number): T {
  if (field.exact || !Number.isFinite(log2Size)) return field.one;
  // Both the scale and its reciprocal must be finite in float64.
  const limit = field.precision === 53 ? 1022 : Infinity;
  const exponent = Math.min(Math.abs(Math.round(log2Size)), limit);
  if (field.precision === 53) return powerOfTwo(field, log2Size < 0, exponent);
  const known = (scales.get(field) ?? new Map()) as Map<number, T>;
  const key = Math.sign(log2Size) * exponent;
  const scale = known.get(key) ?? powerOfTwo(field, log2Size < 0, exponent);
  if (known.size === MAX_KEPT_SCALES) known.clear();
  scales.set(field, known.set(key, scale));
  return scale;
}
