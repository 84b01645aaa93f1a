/** The first dependence among the columns of an integer matrix, by p-adic lifting. Dixon (1982). */
import { seededRandom } from '../../core/random.js';
import { withModularMemory } from '../../kernels/modular.js';
import { DigitBase } from './digits.js';
import { Expansion, type IntegerSystem } from './expansion.js';
import { bitsToProve, guessVector, reconstructVector } from './reconstruction.js';
import { reduce } from './residues.js';

/** The precision grows by this factor between trials. */
const GROWTH = 1.12;

function weightedSum(digits: Int32Array, weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < digits.length; i++) sum += digits[i] * weights[i];
  return sum;
}

/**
 * Lifts until the solution shows. A y ≡ 0 holds modulo the power of p used, and that power is
 * chosen larger than |A y| can be, which proves that A y = 0.
 */
function solveByLifting(
  expansion: Expansion,
  { entryBits, columns, report }: IntegerSystem,
): bigint[] {
  const { base, lu, digits } = expansion;
  const digitBits = Math.log2(base.p);
  const rowBits = entryBits + Math.log2(columns) + 1;
  const expectedSteps = (2 * lu.rank * rowBits) / digitBits;
  const random = seededRandom(base.p);
  const weights = Array.from({ length: lu.rank }, () => random.integer(1, 2 ** 12));
  const probe: number[] = [];
  let carry = 0;
  const liftTo = (steps: number): void => {
    while (digits.length < steps) {
      const total = carry + weightedSum(expansion.step(), weights);
      probe.push(reduce(total, base.p));
      carry = (total - probe[probe.length - 1]) / base.p;
      report('lifting', Math.min(1, digits.length / expectedSteps));
    }
  };
  for (let slack = 32; ;) {
    liftTo(GROWTH * digits.length + 4);
    const combination = base.read((step) => probe[step], probe.length);
    const guess = guessVector(combination, base.power(probe.length), slack);
    if (!guess) continue;
    const steps = Math.ceil(bitsToProve(guess, rowBits) / digitBits);
    liftTo(steps);
    report('reconstructing', 0);
    const scaled = weights.map(
      (_, i) => guess.denominator * base.read((step) => digits[step][i], steps),
    );
    const vector = reconstructVector(scaled, base.power(steps), guess);
    if (vector) return vector;
    slack *= 2;
  }
}

/**
 * As `firstDependence`, or undefined if p is unlucky. Columns that are independent modulo p are
 * independent; the rows that had no pivot are checked.
 */
export function liftedDependence(system: IntegerSystem, p: number): bigint[] | undefined {
  const { rows } = system;
  return withModularMemory(Expansion.wordsFor(system, p), (memory) => {
    const expansion = new Expansion(system, memory, new DigitBase(p));
    const { rowOrder, rank } = expansion.lu;
    const vector = solveByLifting(expansion, system);
    const holds = (i: number): boolean =>
      vector.reduce((sum, entry, j) => sum + entry * BigInt(rows[i][j]), 0n) === 0n;
    return rowOrder.slice(rank).every(holds) ? vector : undefined;
  });
}
