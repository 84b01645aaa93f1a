import { describe, expect, it } from 'vitest';
import { complex, pade, rational, runJob } from 'designant';
import { seededRandom } from '../../../src/core/random.js';
import { wordPrime } from '../../../src/linear/exact/residues.js';
import { modularDenominator } from '../../../src/pade/approximant/modular/denominator.js';
import { factorial, list, printed } from './support.js';

/** The same numbers under another identity, which takes them to plain elimination. */
const plain = { ...rational };
const productOfPrimes = (first, count) =>
  list(count, (i) => BigInt(wordPrime(first + i))).reduce((a, b) => a * b);

/** The outcome, and how many primes the recurrences took. */
function outcome(field, c, options) {
  let primes = 0;
  const onProgress = ({ stage }) => (primes = Number(/modulo (\d+)/.exec(stage)?.[1] ?? primes));
  try {
    return { result: printed(pade(field, c, { ...options, onProgress }), field), primes };
  } catch (error) {
    return { result: error.name, primes };
  }
}

describe('the recurrences agree with elimination', () => {
  const LONG = 10n ** 60n + 7n;
  const kinds = {
    'sparse data': (small) => small() * LONG,
    'a series in z²': (small, k) => (k % 2 === 0 ? small() * LONG : 0n),
    'data that vanish modulo a whole batch': (small) => small() * productOfPrimes(0, 8),
    'data that are degenerate modulo a whole batch': (small) =>
      small() + small() * productOfPrimes(0, 8),
    'data that are degenerate in some lanes': (small, k) =>
      small() + small() * LONG * productOfPrimes(k % 8, 2),
  };

  it.each(Object.keys(kinds))('on %s', (kind) => {
    const random = seededRandom(kind.length);
    const small = () => BigInt(random.integer(0, 1) * random.integer(-1, 2));
    let modular = 0;
    for (let trial = 0; trial < 24; trial++) {
      const [dimension, isComplex] = [1 + (trial % 3), trial % 4 === 0];
      const options = {
        l: random.integer(0, 5),
        m: random.integer(2, isComplex ? 3 : 4),
        unreduced: trial % 5 === 0,
        inverse: 'bilinear',
      };
      const entry = (k) =>
        isComplex
          ? { re: kinds[kind](small, k), im: kinds[kind](small, k) }
          : kinds[kind](small, k);
      const c = list(options.l + options.m + 1, (k) => list(dimension, () => entry(k)));
      const [ours, theirs] = [rational, plain].map((real) =>
        outcome(isComplex ? complex(real) : real, c, options),
      );
      expect(ours.result).toEqual(theirs.result);
      modular += Number(ours.primes > 0);
    }
    expect(modular).toBeGreaterThan(8);
  });
});

it('does not believe a short answer that holds modulo all the first primes', () => {
  // Modulo 40 primes this is 1/(1 - z).
  const s = [1n, 1n, 1n, 1n + productOfPrimes(0, 40)];
  const { q, degree, shortfall } = modularDenominator(
    s,
    { m: 2, dimension: 1, isComplex: false },
    { report: () => undefined },
  );
  expect({ q, degree, shortfall }).toEqual({ q: [1n, -1n], degree: 1, shortfall: 1 });
});

it('gives the closed form for exp(iz) at [120/120]', () => {
  const [field, m] = [complex(rational), 120];
  const timesPowerOfI = (x, k) => field.mul(field.from(x), field.from([1, 'i', -1, '-i'][k % 4]));
  const c = list(2 * m + 1, (k) => timesPowerOfI(`1/${factorial(k)}`, k));
  const p = (j) =>
    `${factorial(2 * m - j) * factorial(m)}/${factorial(2 * m) * factorial(j) * factorial(m - j)}`;
  const { numerator, denominator } = pade(field, c, { l: m, m });
  expect(numerator.flat()).toEqual(list(m + 1, (j) => timesPowerOfI(p(j), j)));
  expect(denominator).toEqual(list(m + 1, (j) => timesPowerOfI(p(j), 3 * j)));
});

it('takes no more primes for a rational function than its data need', () => {
  const c = list(601, (k) => [`1/${2n ** BigInt(k)}`, 3, 0]);
  const { result, primes } = outcome(rational, c, { l: 300, m: 300 });
  expect(result.denominator).toEqual(['1', '-3/2', '1/2']);
  // The equations are quadratic in data of 600 bits.
  expect(primes).toBeLessThan((2 * 2 * 600) / 26);
});

it('gives the same with threads that take the jobs in another order, as copies', () => {
  const names = new Set();
  const run = (jobs) =>
    structuredClone(jobs)
      .reverse()
      .map((job) => (names.add(job.name), structuredClone(runJob(job))))
      .reverse();
  const c = list(141, (k) => [`1/${factorial(k)}`, `1/${k + 1}`]);
  const type = { l: 70, m: 70, denominatorOnly: true };
  const shared = pade(rational, c, { ...type, threads: { count: 3, run } }).denominator;
  expect(shared).toStrictEqual(pade(rational, c, type).denominator);
  expect(names).toContain('denominatorImages');
  expect(() => pade(rational, c, { ...type, threads: 2 })).toThrow('workerThreads');
});
