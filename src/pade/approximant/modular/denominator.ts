/**
 * The denominator from its images modulo primes, of which there are as many as the answer needs.
 *
 * Every image satisfies the equations of its degree and shortfall. So do integers y that are
 * congruent to a multiple of the images, modulo the product of the primes. That product is chosen
 * larger than the left sides can be, which proves the equations for y.
 */
import { seededRandom } from '../../../core/random.js';
import { PrimeProduct } from '../../../linear/exact/chinese-remainder.js';
import { heightBits } from '../../../linear/exact/integer-ring.js';
import { packIntegers } from '../../../linear/exact/lanes.js';
import {
  bitsToProve,
  GrowingGuess,
  reconstructVector,
  type VectorGuess,
} from '../../../linear/exact/reconstruction.js';
import { reduce, wordPrime } from '../../../linear/exact/residues.js';
import { primesPerBatch, type HankelData, type Image } from './continued-fraction.js';
import { listPieces, pieces, spread, type Workers } from './jobs.js';

/** The precision grows by this part between trials, and by half as much for each more thread up to four. */
const GROWTH = 0.12;
/** A job of about this many cycles is worth another thread, and ends soon enough for progress. */
const JOB_CYCLES = 8e6;

export type HankelShape = Omit<HankelData, 'integers'>;

/** About what one prime costs, for entries of so many bits. */
export function cyclesPerPrime({ m, dimension, isComplex }: HankelShape, bits: number): number {
  const recurrence = (dimension === 1 ? 3 : 6 * dimension + 3) * m * (m + 20);
  return (isComplex ? 2 : 1) * (recurrence + (m * dimension * bits) / 16) + 2000;
}

/** The coefficients of the equations, summed in size over a row, are below 2^rowBits. */
export function rowBits({ m, dimension }: HankelShape, bits: number): number {
  const terms = Math.log2(2 * m + 1);
  return dimension === 1 ? bits + terms + 1 : 2 * (bits + terms) + Math.log2(dimension) + 4;
}

/** The images of the highest degree so far. Those of a lower degree come from unlucky primes. */
class Images {
  list: Image[] = [];
  primesTried = 0;
  private bits = 0;
  /** A random combination of the coefficients, whose denominator is theirs or nearly so. */
  private probe = new GrowingGuess();
  private probed = 0;

  constructor(
    private readonly data: HankelData,
    private readonly entryBits: number,
    private readonly workers: Workers,
  ) {}

  /** Takes primes up to `bits` bits in all. False if that needs more than `mostPrimes` of them. */
  extendTo(bits: number, mostPrimes: number): boolean {
    const { data, entryBits } = this;
    const { threads, report } = this.workers;
    const [batch, cost] = [primesPerBatch(data), cyclesPerPrime(data, entryBits)];
    // Hadamard's bound, which real series stay far below.
    const expectedBits = 2 * data.m * rowBits(data, entryBits) + 1;
    while (this.bits < bits) {
      const [first, batches] = [this.primesTried, Math.ceil((bits - this.bits) / 26 / batch)];
      this.primesTried += batches * batch;
      if (this.primesTried > mostPrimes) return false;
      const calls = pieces(batches, (batches * batch * cost) / JOB_CYCLES).map(
        ([start, end]): [HankelData, number[]] => [
          data,
          Array.from({ length: (end - start) * batch }, (_, i) =>
            wordPrime(first + start * batch + i),
          ),
        ],
      );
      const found = spread(threads, 'denominatorImages', calls, (done) => {
        const primes = Math.round(first + done * batches * batch);
        report(`modulo ${primes} primes`, Math.min(1, (26 * primes) / expectedBits));
      });
      // Over the complex numbers a vector can be isotropic for every prime.
      if (found.flat().length === 0 && data.isComplex && data.dimension > 1) return false;
      for (const image of found.flat()) this.add(image);
    }
    return true;
  }

  guess(slack: number): VectorGuess | undefined {
    const fresh = this.list.slice(this.probed);
    const random = seededRandom(slack);
    const weights = Array.from(this.list[0].q, () => random.integer(1, 2 ** 12));
    const combination = ({ q, prime }: Image): number => {
      let sum = 0;
      for (let j = 0; j < q.length; j++) sum += weights[j] * q[j];
      return reduce(sum, prime);
    };
    if (fresh.length > 0)
      this.probe.extend(
        fresh.map(({ prime }) => prime),
        fresh.map(combination),
      );
    this.probed = this.list.length;
    return this.probe.guess(slack);
  }

  /** The integers y, from the first images that make up `bits` bits. Undefined if the guess was wrong. */
  reconstruct(guess: VectorGuess, bits: number): bigint[] | undefined {
    const { threads, report } = this.workers;
    let count = 0;
    for (let total = 0; total < bits && count < this.list.length; count++)
      total += Math.log2(this.list[count].prime);
    const used = this.list.slice(0, count);
    const primes = used.map(({ prime }) => prime);
    const { length } = used[0].q;
    // Each piece has to set up its own weights.
    const calls = pieces(
      length,
      Math.min(listPieces(length, bits).length, threads?.count ?? 1),
    ).map((range): [number[], Int32Array[], bigint] => [
      primes,
      used.map(({ q }) => q.subarray(...range)),
      guess.denominator,
    ]);
    const scaled = spread(threads, 'scaledEntries', calls, (done) =>
      report('reconstructing', done),
    );
    return reconstructVector(scaled.flat(), new PrimeProduct(primes).modulus, guess)?.slice(0, -1);
  }

  /** The next guess takes another combination. */
  forgetProbe(): void {
    [this.probe, this.probed] = [new GrowingGuess(), 0];
  }

  private add(image: Image): void {
    const degree = this.list[0]?.degree ?? 0;
    if (image.degree < degree) return;
    if (image.degree > degree) {
      [this.list, this.bits] = [[], 0];
      this.forgetProbe();
    }
    this.list.push(image);
    this.bits += Math.log2(image.prime);
  }
}

export interface ModularDenominator {
  /** Q in ascending powers, as integers; complex ones have two each. It may end in zeros. */
  readonly q: bigint[];
  /** The degree of the Clifford denominator at infinity: m in a normal table. */
  readonly degree: number;
  /** By how much the order falls short of l + m + 1. */
  readonly shortfall: number;
}

/**
 * The denominator for the last 2m coefficients, which are `integers` one after the other.
 * Undefined if it takes more than `mostPrimes` primes, or meets an isotropic vector.
 */
export function modularDenominator(
  integers: readonly bigint[],
  shape: HankelShape,
  workers: Workers,
  mostPrimes = Infinity,
): ModularDenominator | undefined {
  const entryBits = heightBits(integers);
  const images = new Images({ ...shape, integers: packIntegers(integers) }, entryBits, workers);
  const growth = 1 + (GROWTH * (1 + Math.min(workers.threads?.count ?? 1, 4))) / 2;
  for (let [bits, slack] = [100, 32]; ; bits = growth * 26 * images.list.length) {
    if (!images.extendTo(bits, mostPrimes)) return undefined;
    const guess = images.guess(slack);
    if (!guess) continue;
    const needed = bitsToProve(guess, rowBits(shape, entryBits));
    if (!images.extendTo(needed, mostPrimes)) return undefined;
    const q = images.reconstruct(guess, needed);
    const shortfall = images.list.reduce((most, image) => Math.max(most, image.shortfall), 0);
    if (q) return { q, degree: images.list[0].degree, shortfall };
    slack *= 2;
    images.forgetProbe();
  }
}
