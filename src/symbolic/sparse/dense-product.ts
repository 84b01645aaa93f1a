// Products of polynomials that fill much of a box of exponents. A monomial is a place in an array
// (Kronecker), and the coefficients are cut into pieces so short that floats add their products exactly.
import type { Budget } from '../budget.js';
import { log2Height, toInteger, type Integer } from './integer.js';
import { forEachPower, locate, size, type Sparse } from './packed.js';

const FEWEST_TERMS = 24;
const LARGEST_BOX = 2 ** 23;
const MOST_PASSES = 36;
const EXACT_BITS = 53;

/** weight · Σ values[k] · monomial k */
interface Piece {
  readonly values: Float64Array;
  readonly weight: bigint;
}

function highestExponents(p: Sparse): number[] {
  const highest: number[] = [];
  for (let i = 0; i < size(p); i++)
    forEachPower(p, i, (v, exponent) => (highest[v] = Math.max(highest[v] ?? 0, exponent)));
  return highest;
}

/** One side of the box of exponents. Later variables have the shorter strides, as in the order of terms. */
interface Side {
  readonly variable: number;
  readonly stride: number;
}

function boxOf(a: Sparse, b: Sparse): { sides: Side[]; volume: number } {
  const [left, right] = [a, b].map(highestExponents);
  const sides: Side[] = [];
  let volume = 1;
  for (let variable = Math.max(left.length, right.length) - 1; variable >= 0; variable--) {
    const length = (left[variable] ?? 0) + (right[variable] ?? 0) + 1;
    if (length > 1) sides.unshift({ variable, stride: volume });
    volume *= length;
  }
  return { sides, volume };
}

function placesOf(p: Sparse, sides: readonly Side[]): Int32Array {
  const strides = new Map(sides.map(({ variable, stride }) => [variable, stride]));
  const places = new Int32Array(size(p));
  for (let i = 0; i < size(p); i++)
    forEachPower(p, i, (v, exponent) => (places[i] += exponent * strides.get(v)!));
  return places;
}

/** Pieces whose values are below 2^bits in size. */
function piecesOf({ coefficients }: Sparse, bits: number): Piece[] {
  const pieces: Piece[] = [];
  const base = 1n << BigInt(bits);
  let rest = coefficients.map(BigInt);
  for (let weight = 1n; rest.some((c) => c !== 0n); weight *= base) {
    pieces.push({ values: Float64Array.from(rest, (c) => Number(c % base)), weight });
    rest = rest.map((c) => c / base);
  }
  return pieces;
}

/** Adds the products of four terms, from `first` on, with all of the second factor. They share its loads. */
function addProducts(
  sums: Float64Array,
  [starts, factors]: readonly [Int32Array, Float64Array],
  first: number,
  [places, values]: readonly [Int32Array, Float64Array],
): void {
  const [p0, p1, p2, p3] = Int32Array.from([0, 1, 2, 3], (k) => starts[first + k] ?? 0);
  const [c0, c1, c2, c3] = Float64Array.from([0, 1, 2, 3], (k) => factors[first + k] ?? 0);
  for (let j = 0; j < places.length; j++) {
    const place = places[j];
    const value = values[j];
    sums[place + p0] += c0 * value;
    sums[place + p1] += c1 * value;
    sums[place + p2] += c2 * value;
    sums[place + p3] += c3 * value;
  }
}

/** The polynomial that the sums hold, in the layout of `model`. It clears them. */
function collected(sums: Float64Array, sides: readonly Side[], model: Sparse): Sparse {
  const { width, words } = model;
  const places: number[] = [];
  for (let place = sums.length - 1; place >= 0; place--) if (sums[place] !== 0) places.push(place);
  const monomials = new Int32Array(places.length * words);
  const rests = Int32Array.from(places);
  for (const { variable, stride } of sides) {
    const [word, shift] = locate(width, variable);
    for (let k = 0; k < rests.length; k++) {
      const exponent = (rests[k] / stride) | 0;
      rests[k] -= exponent * stride;
      monomials[k * words + word] |= exponent << shift;
    }
  }
  const coefficients = places.map((place) => sums[place]);
  sums.fill(0);
  return { width, words, monomials, coefficients };
}

/** Polynomials whose weighted sum is a b, or undefined if merging is the better way. a is the shorter, and both have one layout. */
export function denseProducts(
  budget: Budget,
  a: Sparse,
  b: Sparse,
): [Sparse, Integer][] | undefined {
  if (size(a) < FEWEST_TERMS) return undefined;
  const { sides, volume } = boxOf(a, b);
  if (volume > Math.min(LARGEST_BOX, 4 * size(a) * size(b))) return undefined;
  // No sum has more terms than a, so these many bits are left for a product of two pieces.
  const room = EXACT_BITS - Math.ceil(Math.log2(size(a)));
  const [heightA, heightB] = [a, b].map(
    ({ coefficients }) => Math.floor(log2Height(coefficients)) + 1,
  );
  const passes = (bits: number): number =>
    Math.ceil(heightA / bits) * Math.ceil(heightB / (room - bits));
  const choices = Array.from({ length: room - 1 }, (_, k) => k + 1);
  const bits = choices.reduce((best, next) => (passes(next) < passes(best) ? next : best));
  if (passes(bits) > MOST_PASSES) return undefined;
  const [starts, places] = [a, b].map((p) => placesOf(p, sides));
  const sums = new Float64Array(volume);
  const right = piecesOf(b, room - bits);
  return piecesOf(a, bits).flatMap((x) =>
    right.map((y): [Sparse, Integer] => {
      for (let i = 0; i < starts.length; i += 4) {
        budget.spend(places.length >> 2);
        addProducts(sums, [starts, x.values], i, [places, y.values]);
      }
      const piece = collected(sums, sides, a);
      budget.checkSize(size(piece));
      return [piece, toInteger(x.weight * y.weight)];
    }),
  );
}
