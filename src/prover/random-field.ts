// Evaluation at a random point modulo a random prime: Schwartz (1980), Zippel (1979).
// docs/internals/prover-counterexamples.md derives the error bound.
import { NoInverseError } from '../core/errors.js';
import { entryOf } from '../core/memory.js';
import { seededRandom } from '../core/random.js';
import type { Field } from '../fields/field.js';
import { log2, mod, modInverse, modPow } from '../fields/integers.js';
import { readRatio } from '../fields/literal.js';
import { isPrime } from '../fields/prime.js';
import type { Budget } from '../symbolic/budget.js';

const PRIMALITY_ROUNDS = 96;

/** Gives 32 random bits a call. */
export type Entropy = () => number;

const systemEntropy: Entropy = () => crypto.getRandomValues(new Uint32Array(1))[0];

export function entropyFrom(seed: number | undefined): Entropy {
  if (seed === undefined) return systemEntropy;
  const { uniform } = seededRandom(seed);
  return () => uniform() * 2 ** 32;
}

/** Uniform in 0..2^bits - 1. */
function randomBits(entropy: Entropy, bits: number): bigint {
  let value = 0n;
  for (let filled = 0; filled < bits; filled += 32) value = (value << 32n) | BigInt(entropy());
  return BigInt.asUintN(bits, value);
}

function randomBelow(entropy: Entropy, bits: number, bound: bigint): bigint {
  for (;;) {
    const value = randomBits(entropy, bits);
    if (value < bound) return value;
  }
}

/** Uniform among the primes of this length. A composite passes Lehmann's test (1982) once in 2^96. */
function randomPrime(budget: Budget, entropy: Entropy, bits: number): bigint {
  for (;;) {
    budget.check();
    const n = randomBits(entropy, bits) | (1n << BigInt(bits - 1)) | 1n;
    if (!isPrime(n)) continue;
    const signs = Array.from({ length: PRIMALITY_ROUNDS }, () => {
      budget.check();
      return modPow(1n + randomBelow(entropy, bits, n - 1n), n / 2n, n);
    });
    if (signs.includes(n - 1n) && signs.every((sign) => sign === 1n || sign === n - 1n)) return n;
  }
}

/** No claim can see the prime, so one that the system drew serves them all. It costs more than most tests. */
const systemPrimes = new Map<number, bigint>();

function primeFrom(budget: Budget, entropy: Entropy, bits: number): bigint {
  if (entropy !== systemEntropy) return randomPrime(budget, entropy, bits);
  return entryOf(systemPrimes, bits, () => randomPrime(budget, entropy, bits));
}

/**
 * The value of some N/D, for polynomials N and D over the integers. The weight of each is at least its
 * degree, and at least log2 of the sum of the absolute values of its coefficients.
 */
export class Sample {
  constructor(
    readonly residue: bigint,
    readonly top: number,
    readonly bottom: number,
  ) {}
}

/** A stand-in for the field of rational functions, which knows how likely it is to have misled. */
export class RandomPoint {
  readonly field: Field<Sample>;
  /** The total weight of the numerators that were tested for zero. */
  weight = 0;
  private readonly prime: bigint;

  constructor(
    private readonly budget: Budget,
    private readonly entropy: Entropy,
    private readonly bits: number,
  ) {
    this.prime = primeFrom(budget, entropy, bits);
    this.field = this.createField();
  }

  variable(): Sample {
    return new Sample(randomBelow(this.entropy, this.bits, this.prime), 1, 0);
  }

  /** The chance that some test took a non-zero function for zero, or that the prime is none. */
  errorBound(): number {
    return 3 * this.weight * 2 ** (1 - this.bits) + this.bits * 2 ** -PRIMALITY_ROUNDS;
  }

  private sample(value: bigint, top: number, bottom: number): Sample {
    this.budget.spend(1);
    return new Sample(value % this.prime, top, bottom);
  }

  private isZero(a: Sample): boolean {
    this.weight += a.top;
    return a.residue === 0n;
  }

  private inv(a: Sample): Sample {
    if (this.isZero(a)) throw new NoInverseError('division by zero');
    this.budget.spend(this.bits);
    return new Sample(modInverse(a.residue, this.prime)!, a.bottom, a.top);
  }

  private integer(n: bigint): Sample {
    return this.sample(mod(n, this.prime), Math.max(0, Math.ceil(log2(n))), 0);
  }

  private createField(): Field<Sample> {
    // N/D + M/E = (N E + M D)/(D E)
    const add = (a: Sample, b: Sample): Sample =>
      this.sample(
        a.residue + b.residue,
        Math.max(a.top + b.bottom, b.top + a.bottom) + 1,
        a.bottom + b.bottom,
      );
    const mul = (a: Sample, b: Sample): Sample =>
      this.sample(a.residue * b.residue, a.top + b.top, a.bottom + b.bottom);
    const neg = (a: Sample): Sample => this.sample(this.prime - a.residue, a.top, a.bottom);
    const from = (value: unknown): Sample => {
      if (value instanceof Sample) return value;
      const { numerator, denominator } = readRatio(value);
      const whole = this.integer(numerator);
      return denominator === 1n ? whole : mul(whole, this.inv(this.integer(denominator)));
    };
    return {
      name: 'generic',
      exact: true,
      precision: Infinity,
      characteristic: 0n,
      zero: from(0),
      one: from(1),
      from,
      add,
      sub: (a, b) => add(a, neg(b)),
      mul,
      neg,
      inv: (a) => this.inv(a),
      div: (a, b) => mul(a, this.inv(b)),
      conj: (a) => a,
      isZero: (a) => this.isZero(a),
      equals: (a, b) => this.isZero(add(a, neg(b))),
      log2Abs: (a) => (this.isZero(a) ? -Infinity : 0),
      format: (a) => String(a.residue),
    };
  }
}
