import { expect, it } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { mod } from '../../src/fields/integers.js';
import { isPrime } from '../../src/fields/prime.js';
import { FIRST_CELL, LANES, plainLaneMemory, withLaneMemory } from '../../src/kernels/lanes.js';
import { PrimeProduct } from '../../src/linear/exact/chinese-remainder.js';
import { Lanes, packIntegers } from '../../src/linear/exact/lanes.js';
import { wordPrime } from '../../src/linear/exact/residues.js';

const primes = Array.from({ length: LANES }, (_, i) => wordPrime(100 * i));
const CELLS = 400;

function check(memory) {
  const random = seededRandom(1);
  const values = Array.from(
    { length: 40 },
    (_, i) => (-7n) ** BigInt(3 * i) - BigInt(random.integer(0, 1)),
  );
  const data = packIntegers(values);
  memory.words.set(data.stream, 2 * LANES * FIRST_CELL);
  const lanes = new Lanes(memory, data, primes);
  const expectCell = (cell, value) =>
    primes.forEach((p, lane) => {
      expect(Math.abs(lanes.get(cell, lane))).toBeLessThan(p / 2 + 4);
      expect(mod(BigInt(lanes.get(cell, lane)) - value, BigInt(p))).toBe(0n);
    });
  const first = lanes.readData();
  values.forEach((value, i) => expectCell(first + i, value));

  const sums = lanes.allocate(2);
  lanes.addProducts(sums, 2, 1, first, 2, first + 38, 1, -1, 20);
  lanes.scale(sums, 2, first + 9);
  for (const i of [0, 1]) {
    const terms = Array.from({ length: 20 }, (_, j) => values[2 * j] * values[38 + i - j]);
    expectCell(sums + i, terms.reduce((a, b) => a + b) * values[9]);
  }

  // The largest residues are -1/2, so 100 of their squares make 25.
  const [half, total] = [lanes.constant((lane) => (primes[lane] - 1) / 2), lanes.allocate(1)];
  lanes.addProducts(total, 1, 0, half, 0, half, 0, 0, 100);
  expectCell(total, 25n);
}

it('computes modulo eight primes at once in WASM', () => {
  withLaneMemory(CELLS, (memory) => {
    expect(memory.floats.buffer).toBeInstanceOf(SharedArrayBuffer);
    check(memory);
  });
});

it('does so in plain code', () => check(plainLaneMemory(CELLS)));

it('sieves every prime 4k + 1 below 2^26, from the top', () => {
  const expected = [];
  for (let n = 2 ** 26 - 3; expected.length < 500; n -= 4) if (isPrime(BigInt(n))) expected.push(n);
  expect(expected.map((_, i) => wordPrime(i))).toEqual(expected);
});

it.each([1, 2, 3, 13])('goes to the residues modulo %i primes and back', (count) => {
  const product = new PrimeProduct(Array.from({ length: count }, (_, i) => wordPrime(i)));
  const [x, factor] = [-(3n ** 300n), 5n ** 100n];
  const residues = product.residues(x);
  const found = product.interpolator(product.residues(factor))((i) => residues[i]);
  expect((found - x * factor) % product.modulus).toBe(0n);
});
