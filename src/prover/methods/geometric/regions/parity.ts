/**
 * Sums of signs (−1)^e. Modulo 2, an exponent of degree 2 with integer values is a polynomial over F_2 in
 * the two lowest bits of each unknown. The sum is tested by giving those bits their values, one by one.
 */
import type { Budget } from '../../../../symbolic/budget.js';
import { Unsupported } from '../step-budget.js';
import { substituted, type Exponent, type Form } from './forms.js';

/** The product of the bits i ≤ j is i·BITS + j, where the bit 0 is the constant 1. */
const BITS = 4096;
const pair = (i: number, j: number): number => Math.min(i, j) * BITS + Math.max(i, j);

/** A polynomial over F_2, as the set of its monomials. */
export type Parity = ReadonlySet<number>;

function toggle(set: Set<number>, monomial: number): void {
  if (!set.delete(monomial)) set.add(monomial);
}

export function sumOfParities(parities: readonly Parity[]): Parity {
  const sum = new Set<number>();
  for (const parity of parities) for (const monomial of parity) toggle(sum, monomial);
  return sum;
}

/** The unknown x has the bits 2x and 2x + 1, of which the second is x(x − 1)/2 modulo 2. */
export function parityOf(
  exponent: Exponent,
  values: ReadonlyMap<number, Form>,
  budget: Budget,
): Parity {
  const doubled = new Map<number, number>();
  const add = (monomial: number, c: number): unknown =>
    doubled.set(monomial, ((doubled.get(monomial) ?? 0) + c) & 3);
  for (const [c, ...forms] of exponent) {
    const [f, g] = forms.map((form) => substituted(form, values));
    budget.spend(f.size * g.size);
    for (const [x, a] of f)
      for (const [y, b] of g) {
        const coefficient = (c & 3) * (a & 3) * (b & 3);
        // x² = 2 · x(x − 1)/2 + x
        if (x === y && x > 0) add(pair(0, 2 * x + 1), 2 * coefficient);
        add(pair(x === y ? 0 : 2 * x, 2 * y), coefficient);
      }
  }
  if ([...doubled.values()].some((c) => c % 2 === 1)) throw new Unsupported();
  return new Set([...doubled].flatMap(([monomial, c]) => (c === 2 ? monomial : [])));
}

function withBit(parity: Parity, bit: number, value: number): Parity {
  const result = new Set<number>();
  for (const monomial of parity) {
    const [i, j] = [Math.floor(monomial / BITS), monomial % BITS];
    if (i !== bit && j !== bit) toggle(result, monomial);
    else if (value === 1) toggle(result, i === bit ? j : i);
  }
  return result;
}

export type Signed = readonly [weight: bigint, parity: Parity];

/** Whether Σ weight · (−1)^parity is 0 for all values of the bits. */
export function alwaysCancels(
  sum: readonly Signed[],
  budget: Budget,
  known = new Set<string>(),
): boolean {
  const groups = new Map<string, Signed>();
  for (const [weight, own] of sum) {
    budget.spend(4 * own.size);
    // A common factor changes nothing.
    const parity = new Set(sumOfParities([own, sum[0][1]]));
    const signed = parity.delete(0) ? -weight : weight;
    const key = [...parity].sort((a, b) => a - b).join();
    groups.set(key, [(groups.get(key)?.[0] ?? 0n) + signed, parity]);
  }
  const left = [...groups].filter(([, [weight]]) => weight !== 0n);
  if (left.length <= 2) return left.length === 0;
  const key = left.map(([text, [weight]]) => `${weight}:${text}`).join(' ');
  if (known.has(key)) return true;
  const bit = Math.max(...left.flatMap(([, [, parity]]) => [...parity].map((m) => m % BITS)));
  const cancelsAt = (value: number): boolean =>
    alwaysCancels(
      left.map(([, [weight, parity]]) => [weight, withBit(parity, bit, value)]),
      budget,
      known,
    );
  if (!cancelsAt(0) || !cancelsAt(1)) return false;
  known.add(key);
  return true;
}
