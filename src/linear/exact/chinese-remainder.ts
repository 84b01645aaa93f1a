/** Between an integer and its residues modulo many primes, along a tree of their products. */
import { reduce, residueInverse } from './residues.js';

export class PrimeProduct {
  readonly modulus: bigint;
  /** Level 0 has the products of two primes, which a float holds; each next level those of two nodes. */
  private readonly levels: bigint[][];

  constructor(readonly primes: readonly number[]) {
    let level = pairs(primes, (p, q = 1) => BigInt(p * q));
    this.levels = [level];
    while (level.length > 1) this.levels.push((level = pairs(level, (a, b = 1n) => a * b)));
    this.modulus = level[0];
  }

  residues(n: bigint): number[] {
    return this.descend(n, () => undefined);
  }

  /**
   * The function that takes the residues of x to an integer congruent to x · factor, of size below
   * the modulus. The factor is given by its residues too.
   */
  interpolator(factor: readonly number[]): (residue: (index: number) => number) => bigint {
    const { primes, levels, modulus } = this;
    // x = Σ x_i u_i M/p_i, where u_i is the inverse of M/p_i modulo p_i.
    const weights = this.descend(1n, (level, i) => level[i ^ 1]).map((cofactor, i) => {
      const p = primes[i];
      return reduce(factor[i] * residueInverse(reduce(cofactor * (primes[i ^ 1] ?? 1), p), p), p);
    });
    return (residue) => {
      const term = (i: number): number =>
        i < primes.length ? reduce(residue(i) * weights[i], primes[i]) * (primes[i ^ 1] ?? 1) : 0;
      let sums = levels[0].map((_, k) => BigInt(term(2 * k) + term(2 * k + 1)));
      for (const level of levels.slice(0, -1))
        sums = pairs(sums, (a, b, i) => (b === undefined ? a : a * level[i + 1] + b * level[i]));
      return sums[0] % modulus;
    };
  }

  /** Reduces n from the root down, and multiplies it on the way by what `factorAt` gives for a node. */
  private descend(
    n: bigint,
    factorAt: (level: bigint[], i: number) => bigint | undefined,
  ): number[] {
    let values = [n];
    for (const level of this.levels.toReversed()) {
      const parents = values;
      values = level.map((node, i) => {
        const [value, factor] = [parents[i >> 1] % node, factorAt(level, i)];
        return factor === undefined ? value : (value * factor) % node;
      });
    }
    return this.primes.map((p, i) => reduce(Number(values[i >> 1]), p));
  }
}

function pairs<A, B>(list: readonly A[], join: (a: A, b: A | undefined, index: number) => B): B[] {
  const joined: B[] = [];
  for (let i = 0; i < list.length; i += 2) joined.push(join(list[i], list[i + 1], i));
  return joined;
}

/** Integers that are known modulo a growing product of primes, each of size at most half of it. */
export class GrowingResidues {
  modulus = 1n;
  readonly values: bigint[];

  constructor(count: number) {
    this.values = new Array<bigint>(count).fill(0n);
  }

  /** Takes in `residue(entry, index)` modulo each of the new primes. False if no value changed. */
  extend(primes: readonly number[], residue: (entry: number, index: number) => number): boolean {
    if (primes.length === 0) return false;
    const product = new PrimeProduct(primes);
    const old = this.modulus;
    const overOld = product.interpolator(
      product.residues(old).map((r, i) => residueInverse(r, primes[i])),
    );
    this.modulus *= product.modulus;
    const half = this.modulus >> 1n;
    let hasChanged = false;
    this.values.forEach((value, entry) => {
      const known = product.residues(value);
      const step = overOld((i) => residue(entry, i) - known[i]);
      const next = value + old * step;
      this.values[entry] =
        next > half ? next - this.modulus : next < -half ? next + this.modulus : next;
      hasChanged ||= step !== 0n;
    });
    return hasChanged;
  }
}
