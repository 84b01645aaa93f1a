import { LimitError } from '../../core/errors.js';
import type { Budget } from '../budget.js';
import { denseProducts } from './dense-product.js';
import { commonDivisor, log2Height, plus, quotient, times, toInteger } from './integer.js';
import type { Integer } from './integer.js';
import { ZERO, align, clearGuards, compare, isConstant, size, type Sparse } from './packed.js';

export const MAX_COEFFICIENT_BITS = 2 ** 20;

export function scale(p: Sparse, factor: Integer): Sparse {
  if (factor === 1) return p;
  if (factor === 0) return ZERO;
  return { ...p, coefficients: p.coefficients.map((value) => times(value, factor)) };
}

/** p/divisor, for a divisor of every coefficient. */
export function shrink(p: Sparse, divisor: bigint): Sparse {
  if (divisor === 1n) return p;
  const by = toInteger(divisor);
  return { ...p, coefficients: p.coefficients.map((value) => quotient(value, by)!) };
}

/** The gcd of the coefficients, with the sign of the leading one. */
export function signedContent(p: Sparse): bigint {
  const content = commonDivisor(p.coefficients);
  return p.coefficients[0] < 0 ? -content : content;
}

/** p with coprime coefficients, the leading one positive. */
export function primitive(p: Sparse): Sparse {
  return shrink(p, signedContent(p));
}

/** The sum of two polynomials of one layout. */
function merge(budget: Budget, a: Sparse, b: Sparse): Sparse {
  const { width, words, monomials: left, coefficients: leftValues } = a;
  const { monomials: right, coefficients: rightValues } = b;
  const [m, n] = [size(a), size(b)];
  budget.spend(m + n);
  const monomials = new Int32Array((m + n) * words);
  const coefficients = new Array<Integer>(m + n);
  let count = 0;
  for (let i = 0, j = 0, end = 0; i < m || j < n;) {
    const order = i === m ? -1 : j === n ? 1 : compare(left, i, right, j, words);
    const source = order > 0 ? left : right;
    const start = (order > 0 ? i : j) * words;
    let value: Integer;
    if (order > 0) value = leftValues[i++];
    else if (order < 0) value = rightValues[j++];
    else value = plus(leftValues[i++], rightValues[j++]);
    if (value === 0) continue;
    coefficients[count++] = value;
    for (let w = 0; w < words; w++) monomials[end++] = source[start + w];
  }
  budget.checkSize(count);
  coefficients.length = count;
  const used = count * words;
  const kept = 2 * count < m + n ? monomials.slice(0, used) : monomials.subarray(0, used);
  return { width, words, monomials: kept, coefficients };
}

export function add(budget: Budget, a: Sparse, b: Sparse): Sparse {
  if (size(a) === 0) return b;
  return size(b) === 0 ? a : merge(budget, ...align(a, b));
}

/** By halves, so that each term is merged few times. */
export function sumOf(budget: Budget, parts: readonly Sparse[]): Sparse {
  if (parts.length <= 1) return parts[0] ?? ZERO;
  const middle = parts.length >> 1;
  return add(budget, sumOf(budget, parts.slice(0, middle)), sumOf(budget, parts.slice(middle)));
}

export function subtract(budget: Budget, a: Sparse, b: Sparse): Sparse {
  return add(budget, a, scale(b, -1));
}

/** Term i of a, times b. */
function timesTerm(a: Sparse, i: number, b: Sparse): Sparse {
  const { width, words } = b;
  const monomials = new Int32Array(b.monomials.length);
  for (let start = 0; start < monomials.length; start += words) {
    for (let w = 0; w < words; w++)
      monomials[start + w] = b.monomials[start + w] + a.monomials[i * words + w];
  }
  return { width, words, monomials, coefficients: scale(b, a.coefficients[i]).coefficients };
}

/** The work of one product of coefficients, in units of a product of small ones. */
function coefficientCost(a: Sparse, b: Sparse): number {
  const bits = log2Height(a.coefficients) + log2Height(b.coefficients);
  if (bits <= MAX_COEFFICIENT_BITS) return Math.ceil((bits + 1) / 64);
  throw new LimitError(`a coefficient grew past the limit of ${MAX_COEFFICIENT_BITS} bits`);
}

/** Unless they are dense, it halves the shorter factor and merges the two products, so that like terms meet early. */
export function multiply(budget: Budget, first: Sparse, second: Sparse): Sparse {
  if (size(first) > size(second)) return multiply(budget, second, first);
  if (size(first) === 0) return ZERO;
  if (first.coefficients[0] === 1 && isConstant(first)) return second;
  const cost = size(second) * coefficientCost(first, second);
  const [a, b] = align(first, second);
  const pieces = denseProducts(budget, a, b);
  if (pieces)
    return clearGuards(
      sumOf(
        budget,
        pieces.map(([piece, weight]) => scale(piece, weight)),
      ),
    );
  const product = (from: number, to: number): Sparse => {
    if (to - from > 1) {
      const middle = (from + to) >> 1;
      return merge(budget, product(from, middle), product(middle, to));
    }
    budget.spend(cost);
    return timesTerm(a, from, b);
  };
  return clearGuards(product(0, size(a)));
}
