/** Polynomials with long integer coefficients, as single integers: their values at a power of two (Kronecker). */
import { limbProduct } from '../kernels/convolution.js';
import { heightBits } from '../linear/exact/integer-ring.js';

/** Up to this many terms in a factor, products term by term are as quick. */
const SHORT_FACTOR = 12;
/** A word of one long product costs as much as this many products of two words, limb by limb. */
const LONG_PRODUCT_COST = 700;
/** Limb by limb, each coefficient costs as if it were longer by this much. */
const OVERHEAD_BITS = 1000;
/** Longer values are taken in parts, which bounds the memory of one product. */
const MAX_VALUE_BITS = 2 ** 25;

function valueAt(p: readonly bigint[], slot: number): bigint {
  if (p.length < 2) return p[0] ?? 0n;
  const half = p.length >> 1;
  return valueAt(p.slice(0, half), slot) + (valueAt(p.slice(half), slot) << BigInt(half * slot));
}

/** The first `count` coefficients, each below 2^(slot - 1) in size. */
function coefficientsOf(value: bigint, slot: number, count: number): bigint[] {
  if (count < 2) return count === 1 ? [BigInt.asIntN(slot, value)] : [];
  const half = count >> 1;
  const low = BigInt.asIntN(half * slot, value);
  const high = (value - low) >> BigInt(half * slot);
  return coefficientsOf(low, slot, half).concat(coefficientsOf(high, slot, count - half));
}

/** The first `terms` coefficients of a b, in ascending powers. */
export function integerProduct(
  first: readonly bigint[],
  second: readonly bigint[],
  terms = first.length + second.length - 1,
): bigint[] {
  const [a, b] = [first.slice(0, terms), second.slice(0, terms)];
  if (a.length < b.length) return integerProduct(b, a, terms);
  const [aBits, bBits] = [heightBits(a), heightBits(b)];
  if (b.length <= SHORT_FACTOR) {
    const product = new Array<bigint>(terms).fill(0n);
    for (let j = 0; j < b.length; j++)
      for (let i = 0; i < a.length && i + j < terms; i++) product[i + j] += a[i] * b[j];
    return product;
  }
  const slot = aBits + bBits + Math.ceil(Math.log2(b.length)) + 1;
  const [long, short] = aBits < bBits ? [b, a] : [a, b];
  const pairsPerTerm = b.length * (terms > a.length ? 1 : 1 - b.length / (2 * a.length));
  const cost = pairsPerTerm * (Math.min(aBits, bBits) / 64 + 1) * (1 + OVERHEAD_BITS / slot);
  const byLimbs = cost < LONG_PRODUCT_COST ? limbProduct(long, short, terms, slot) : undefined;
  if (byLimbs) return byLimbs;
  if (slot * a.length <= MAX_VALUE_BITS)
    return coefficientsOf(valueAt(a, slot) * valueAt(b, slot), slot, terms);
  const half = a.length >> 1;
  const [low, high] = [
    integerProduct(a.slice(0, half), b, terms),
    integerProduct(a.slice(half), b, terms - half),
  ];
  return low.map((n, k) => (k < half ? n : n + high[k - half]));
}

/** a / b, or undefined if b does not divide a over the integers. Neither may end in a zero. */
export function integerQuotient(a: readonly bigint[], b: readonly bigint[]): bigint[] | undefined {
  if (a.length < b.length) return a.length === 0 ? [] : undefined;
  // The coefficients of a factor are at most 2^degree |a| (Mignotte).
  const slot = Math.max(heightBits(a) + 2 * a.length, heightBits(b)) + 2;
  const quotient = coefficientsOf(
    valueAt(a, slot) / valueAt(b, slot),
    slot,
    a.length - b.length + 1,
  );
  return integerProduct(quotient, b).every((n, k) => n === a[k]) ? quotient : undefined;
}
