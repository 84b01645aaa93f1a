import { beforeAll, describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../src/core/random.js';

const random = seededRandom(1);
const long = (bits) =>
  BigInt(
    `0x1${Array.from({ length: bits / 4 }, () => random.integer(0, 15).toString(16)).join('')}`,
  );

function fibonacci(n) {
  let [a, b] = [0n, 1n];
  for (let i = 0; i < n; i++) [a, b] = [b, a + b];
  return a;
}

describe.each(['WASM', 'plain code'])('in %s', (way) => {
  let abs, euclidUntil, gcd;
  beforeAll(async () => {
    vi.resetModules();
    if (way !== 'WASM')
      vi.doMock('../../src/kernels/loader.js', () => ({ loadKernel: () => undefined }));
    ({ abs, euclidUntil, gcd } = await import('../../src/fields/integers.js'));
    const { euclidKernel } = await import('../../src/kernels/euclid.js');
    expect(euclidKernel() !== null).toBe(way === 'WASM');
  });

  it("agrees with Euclid's own loop at every length around a word", () => {
    const slow = (a, b) => (b === 0n ? a : slow(b, a % b));
    for (let trial = 0; trial < 2000; trial++) {
      const [factor, a, b] = [0, 1, 2].map(
        () => long(4 * random.integer(0, 40)) - BigInt(random.integer(0, 1)),
      );
      expect(gcd(-a * factor, b * factor)).toBe(slow(a, b) * factor);
    }
  });

  it('finds the gcds that theory gives', () => {
    expect(gcd(fibonacci(30_000), fibonacci(24_000))).toBe(fibonacci(6000));
    expect(gcd(2n ** 60_000n - 1n, 2n ** 42_000n - 1n)).toBe(2n ** 6000n - 1n);
  });

  it('finds a planted factor of long numbers', () => {
    for (const bits of [8, 4000, 20_000]) {
      const [factor, a] = [long(bits), long(20_000)];
      expect(gcd(factor * a, factor * (a * long(40) + 1n))).toBe(factor);
    }
  });

  it('stops at the size asked for, with a unimodular matrix', () => {
    for (const bits of [0, 1, 100, 1500, 2999]) {
      const [x, y] = [long(3004), long(3000)];
      const {
        a,
        b,
        matrix: [p, q, r, s],
      } = euclidUntil(x, y, bits);
      expect([p * x + q * y, r * x + s * y, abs(p * s - q * r)]).toEqual([a, b, 1n]);
      expect(b >> BigInt(bits)).toBe(0n);
      expect(a >> BigInt(Math.max(0, bits - 2))).toBeGreaterThan(0n);
    }
  });
});
