// The data that both sides of a race read. SEED draws other random data.
import { writeFileSync } from 'node:fs';
import type { Fraction } from 'fraction.js';
import { seededRandom, type Random } from '../src/core/random.js';
import { fraction, rational } from '../src/fields/rational.js';
import { tabulate } from '../src/linear/dense/matrix.js';
import { scratchPath } from './harness.js';

export type Rows = readonly (readonly Fraction[])[];

export const randomStream = (): Random => seededRandom(Number(process.env.SEED ?? 0) + 1);

export function randomIntegers(count: number, dimension: number): Rows {
  const random = randomStream();
  return tabulate(count, dimension, () => rational.from(random.integer(-100, 100)));
}

export function randomFractions(count: number, dimension: number): Rows {
  const { integer } = randomStream();
  return tabulate(count, dimension, () =>
    fraction(BigInt(integer(1, 100) * (2 * integer(0, 1) - 1)), BigInt(integer(1, 20))),
  );
}

const factorials = [1n];
const factorial = (k: number): bigint => (factorials[k] ??= BigInt(k) * factorial(k - 1));
const sign = (k: number): bigint => (k % 2 === 0 ? 1n : -1n);

/** The coefficient of z^k. */
const FUNCTIONS = {
  exp: (k: number) => fraction(1n, factorial(k)),
  cos: (k: number) => fraction(k % 2 === 0 ? sign(k / 2) : 0n, factorial(k)),
  sin: (k: number) => fraction(k % 2 === 1 ? sign((k - 1) / 2) : 0n, factorial(k)),
  log: (k: number) => (k === 0 ? rational.zero : fraction(-sign(k), BigInt(k))),
  '√': (k: number) =>
    fraction(sign(k) * factorial(2 * k), BigInt(1 - 2 * k) * factorial(k) ** 2n * 4n ** BigInt(k)),
};

export type FunctionName = keyof typeof FUNCTIONS;

/** The Taylor coefficients of exp z, cos z, sin z, log(1 + z) or √(1 + z), a column for each. */
export function taylorSeries(count: number, names: readonly FunctionName[]): Rows {
  return tabulate(count, names.length, (k, a) => FUNCTIONS[names[a]](k));
}

export function partialSums(rows: Rows): Rows {
  let sum = rows[0].map(() => rational.zero);
  return rows.map((row) => (sum = sum.map((x, a) => rational.add(x, row[a]))));
}

/** Writes the input of one race, and returns its path. */
export function inputFile(content: Rows | string | Uint8Array, extension = 'csv'): string {
  const path = scratchPath(`input.${extension}`);
  const isReady = typeof content === 'string' || content instanceof Uint8Array;
  writeFileSync(
    path,
    isReady ? content : content.map((row) => `${row.map(rational.format).join()}\n`).join(''),
  );
  return path;
}
