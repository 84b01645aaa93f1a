/**
 * The denominator modulo primes, by Euclid's algorithm on g(x) = Σ s_k x^(-k-1), k < 2m, in O(m²).
 *
 * g = 1/(a_1 + 1/(a_2 + ...)) for polynomials a_i. The last convergent whose degree μ = Σ deg a_i is
 * at most m is the approximant, in a degenerate table too. A series here has x^-n at place n, and
 * a polynomial has its constant term at place 2m.
 */
import { LANES } from '../../../kernels/lanes.js';
import { forEachBatch, type Lanes, type PackedIntegers } from '../../../linear/exact/lanes.js';
import { reduce, residueInverse, rootOfMinusOne } from '../../../linear/exact/residues.js';

/** The 2m vectors s_k, one after the other. Complex data have two integers for each component. */
export interface HankelData {
  readonly integers: PackedIntegers;
  readonly m: number;
  readonly dimension: number;
  readonly isComplex: boolean;
}

interface Convergent {
  /** μ, which an unlucky prime makes too small. */
  readonly degree: number;
  /** By how many terms the convergent falls short of matching all 2m. */
  readonly shortfall: number;
}

export interface Image extends Convergent {
  readonly prime: number;
  /** The monic denominator from its highest power down: that is Q(z), from Q(0) = 1 up. */
  readonly q: Int32Array;
}

class Expansion {
  /** The denominator of the last convergent is the `length` cells from `first` on. */
  result = { first: 0, length: 1, degree: 0, shortfall: 0 };
  private readonly end: number;
  /** The coefficients of -a in ascending powers. */
  private readonly quotient: number;
  /** -1 over the leading coefficient of the last divisor. */
  private readonly pivot: number;
  private readonly minusOne: number;
  private readonly two: number;

  static cellsFor({ m, dimension }: HankelData): number {
    return (3 * m + 1) * (2 * dimension + 4) + (m + 1) * dimension + 4;
  }

  constructor(
    private readonly lanes: Lanes,
    private readonly m: number,
    private readonly d: number,
  ) {
    this.end = 2 * m;
    this.quotient = lanes.allocate((m + 1) * d);
    [this.pivot, this.minusOne, this.two] = [-1, -1, 2].map((n) => lanes.constant(() => n));
  }

  /** Places 0 to 3m, of `width` cells each. They are zero but for a 1 at `placeOfOne`. */
  places(width: number, placeOfOne?: number): number {
    const first = this.lanes.allocate((3 * this.m + 1) * width);
    if (placeOfOne !== undefined) this.lanes.set(first + placeOfOne, () => 1);
    return first;
  }

  /** The remainders and the denominators both follow r' = r_before - a r. */
  ofScalars(g: number): void {
    const { lanes, m, end, quotient } = this;
    let [before, remainder] = [this.places(1, 0), g];
    let [earlier, denominator] = [this.places(1), this.places(1, end)];
    for (let degree = 0; ;) {
      const gain = 1 + lanes.leadingZeros(remainder + degree + 1, end - 2 * degree);
      if (degree + gain > m) return this.finish(denominator, degree, degree, gain);
      this.divide(before + degree, remainder + degree + gain, gain);
      degree += gain;
      const [from, top] = [degree + 1, end - degree];
      lanes.addProducts(
        before + from,
        end - 2 * degree,
        1,
        quotient,
        1,
        remainder + from,
        1,
        1,
        gain + 1,
      );
      lanes.addProducts(
        earlier + top,
        degree + 1,
        1,
        quotient,
        1,
        denominator + top,
        1,
        1,
        gain + 1,
      );
      [before, remainder, earlier, denominator] = [remainder, before, denominator, earlier];
    }
  }

  /**
   * A vector fraction P/Q with P·P = Q R has the inverse P/R. So Euclid's step takes (P, Q, R) to
   * (P', R, Q - a·(P + P')), where P' = P - a R. From (0, 0, 1) the
   * same steps give the scalar denominators as R.
   */
  ofVectors(g: number): void {
    const { lanes, m, d, end } = this;
    const tail = { p: g, q: this.places(1, 0), r: this.places(1) };
    const convergent = { p: this.places(d), q: this.places(1), r: this.places(1, end) };
    for (let degree = 0, known = 0; ;) {
      const first = 2 * degree + 1;
      const gain = 1 + Math.floor(lanes.leadingZeros(g + first * d, (end + 1 - first) * d) / d);
      if (degree + gain > m) return this.finish(convergent.r, 2 * degree, degree, gain);
      const leading = 2 * degree + gain;
      for (let n = Math.max(known + 1, leading + gain); n <= end + gain; n++)
        this.completeSquare(tail, 2 * degree, gain, n);
      this.divide(g + leading * d, tail.r + leading + gain, gain);
      degree += gain;
      this.step(tail, 2 * degree + 1, gain);
      this.step(convergent, end - 2 * degree, gain);
      known = end - gain;
    }
  }

  /** Euclid's step at the places from `from` to 2m, for a quotient of degree `gain`. */
  private step(triple: Triple, from: number, gain: number): void {
    const { lanes, d, quotient } = this;
    const { p, q, r } = triple;
    const count = this.end + 1 - from;
    if (gain === 1 && lanes.linearStep)
      lanes.linearStep(p + from * d, q + from, r + from, count, d, quotient);
    else {
      lanes.addProducts(q + from, count, 1, quotient, 1, p + from * d, d, 1, (gain + 1) * d);
      for (let a = 0; a < d; a++)
        lanes.addProducts(p + from * d + a, count, d, quotient + a, d, r + from, 1, 1, gain + 1);
      lanes.addProducts(q + from, count, 1, quotient, 1, p + from * d, d, 1, (gain + 1) * d);
    }
    triple.q = r;
    triple.r = q;
  }

  /**
   * Place n of R from P·P = Q R, where Q starts at `start` and P `gain` places later. P is cut off at
   * 2m, so the step leaves the last few places of R to this.
   */
  private completeSquare({ p, q, r }: Triple, start: number, gain: number, n: number): void {
    const { lanes, d } = this;
    const [low, high] = [start + gain, n - gain];
    const half = (high - low + 1) >> 1;
    lanes.clear(r + n, 1);
    for (let a = 0; a < d; a++)
      lanes.addProducts(r + n, 1, 0, p + low * d + a, d, p + high * d + a, 0, -d, half);
    lanes.scale(r + n, 1, this.two);
    const middle = p + (low + half) * d;
    if ((high - low) % 2 === 0) lanes.addProducts(r + n, 1, 0, middle, 1, middle, 0, 1, d);
    if (start === 0) return;
    lanes.scale(r + n, 1, this.minusOne);
    lanes.addProducts(r + n, 1, 0, q + start + 1, 1, r + n - 1, 0, -1, high - low);
    lanes.scale(r + n, 1, this.pivot);
  }

  /** Minus the polynomial part of a quotient of series, given by their leading cells. */
  private divide(dividend: number, divisor: number, degree: number): void {
    const { lanes, d, pivot } = this;
    lanes.negatedInverse(pivot, divisor);
    for (let k = 0; k <= degree; k++) {
      const target = this.quotient + (degree - k) * d;
      lanes.copy(target, dividend + k * d, d);
      lanes.addProducts(target, d, 1, divisor + 1, 1, target + d, 1, d, k);
      lanes.scale(target, d, pivot);
    }
  }

  /** The error of a convergent of degree μ starts at place 2μ + gain. */
  private finish(polynomial: number, top: number, degree: number, gain: number): void {
    const { lanes, end, pivot } = this;
    const first = polynomial + end - top;
    lanes.negatedInverse(pivot, first);
    lanes.scale(pivot, 1, this.minusOne);
    lanes.scale(first, top + 1, pivot);
    this.result = {
      first,
      length: top + 1,
      degree,
      shortfall: Math.max(0, end + 1 - 2 * degree - gain),
    };
  }
}

interface Triple {
  readonly p: number;
  q: number;
  r: number;
}

/** How many primes fill the lanes. A complex number takes two, with i as either root of -1. */
export function primesPerBatch({ isComplex }: HankelData): number {
  return isComplex ? LANES / 2 : LANES;
}

function batchImages(lanes: Lanes, { m, dimension, isComplex }: HankelData): Image[] {
  const { primes, isAlive } = lanes;
  const expansion = new Expansion(lanes, m, dimension);
  const [data, g] = [lanes.readData(), expansion.places(dimension)];
  const [s, count] = [g + dimension, 2 * m * dimension];
  const roots = isComplex ? primes.map((p, lane) => (-1) ** lane * rootOfMinusOne(p)) : [];
  if (isComplex) {
    const oneAndI = [lanes.constant(() => 1), lanes.constant((lane) => roots[lane])];
    lanes.addProducts(s, count, 1, oneAndI[0], 1, data, 2, 1, 2);
  } else lanes.copy(s, data, count);
  if (dimension === 1) expansion.ofScalars(g);
  else expansion.ofVectors(g);

  const { first, length, degree, shortfall } = expansion.result;
  const images: Image[] = [];
  for (let lane = 0; lane < LANES; lane += isComplex ? 2 : 1) {
    if (!isAlive[lane] || (isComplex && !isAlive[lane + 1])) continue;
    const prime = primes[lane];
    const q = new Int32Array(isComplex ? 2 * length : length);
    const half = (1 - prime) / 2;
    const halfOverI = isComplex ? reduce(half * residueInverse(roots[lane], prime), prime) : 0;
    for (let j = 0; j < length; j++) {
      const value = lanes.get(first + j, lane);
      if (isComplex) {
        const conjugate = lanes.get(first + j, lane + 1);
        q[2 * j] = reduce((value + conjugate) * half, prime);
        q[2 * j + 1] = reduce((value - conjugate) * halfOverI, prime);
      } else q[j] = value;
    }
    images.push({ prime, degree, shortfall, q });
  }
  return images;
}

/** The images for a whole number of batches of primes, but for the primes that met a zero divisor. */
export function denominatorImages(data: HankelData, primes: readonly number[]): Image[] {
  const images: Image[] = [];
  const inLanes = data.isComplex ? primes.flatMap((p) => [p, p]) : primes;
  forEachBatch(data.integers, inLanes, Expansion.cellsFor(data) + 2, (lanes) =>
    images.push(...batchImages(lanes, data)),
  );
  return images;
}
