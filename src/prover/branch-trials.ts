// Integer points at which a quantity that the claim tested is zero, so that it takes the other branch.
import type { Fraction } from 'fraction.js';
import { seededRandom } from '../core/random.js';
import { tabulate } from '../linear/dense/matrix.js';
import { size, terms, type Term } from '../symbolic/sparse/packed.js';
import type { Trial } from './counterexample.js';
import type { Proof } from './expansion.js';
import { fixedAlgebra, type Problem } from './problem.js';

const MAX_TERMS = 100;
const MAX_TRIALS = 60;
const SCANNED = Array.from({ length: 101 }, (_, k) => BigInt(k - 50));

/** The small integer roots of p in one variable, or any if p is linear in it. The others are as in `point`. */
function rootsIn(p: readonly Term[], variable: number, point: readonly number[]): number[] {
  const coefficients: bigint[] = [];
  for (const { coefficient, powers } of p) {
    const degree = powers.find(([i]) => i === variable)?.[1] ?? 0;
    while (coefficients.length <= degree) coefficients.push(0n);
    coefficients[degree] += powers.reduce(
      (product, [i, k]) => (i === variable ? product : product * BigInt(point[i]) ** BigInt(k)),
      BigInt(coefficient),
    );
  }
  const [constant, slope] = coefficients;
  const candidates = coefficients.length > 2 ? SCANNED : slope ? [-constant / slope] : [];
  const isRoot = (x: bigint): boolean => coefficients.reduceRight((y, c) => y * x + c) === 0n;
  return candidates.filter(isRoot).map(Number).filter(Number.isSafeInteger).slice(0, 2);
}

/** Generic vectors become the generators of the algebra whose Gram matrix the point begins with. */
export function trialAt({ tied, vectors }: Problem, point: readonly (number | Fraction)[]): Trial {
  const k = tied ? 0 : vectors.length;
  const entry = (i: number, j: number): number | Fraction =>
    i > j ? entry(j, i) : point[i * k - (i * (i + 1)) / 2 + j];
  const values = point.slice((k * (k + 1)) / 2);
  return {
    algebra: tied ?? fixedAlgebra(k > 0 ? { gram: tabulate(k, k, entry) } : { signature: [0] }),
    // The components of untied vectors are drawn last.
    draw: (leading) => values.shift() ?? Number(leading),
  };
}

export function* forkTrials(problem: Problem, { forks, symbols }: Proof): Generator<Trial> {
  const { integer } = seededRandom(3);
  const scalars = forks.flatMap(({ isScalar, factors }) => (isScalar ? factors! : []));
  const polynomials = scalars.filter((p) => size(p) <= MAX_TERMS).map(terms);
  let left = MAX_TRIALS;
  for (const range of [1, 3, 9]) {
    const point = Array.from({ length: symbols.variables.length }, () => integer(1, range));
    for (const p of polynomials) {
      const present = new Set(p.flatMap(({ powers }) => powers.map(([i]) => i)));
      for (const i of present)
        for (const root of rootsIn(p, i, point)) {
          if (left-- === 0) return;
          yield trialAt(problem, point.with(i, root));
        }
    }
  }
}
