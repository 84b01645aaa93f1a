import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '../../src/core/errors.js';
import { complex, decimal, float64, primeField, rational } from '../../src/fields/index.js';
import { mul } from '../../src/polynomial/polynomial.js';
import { polynomialRoots } from '../../src/polynomial/roots.js';

const withRoots = (field, roots) =>
  roots.reduce((p, root) => mul(field, p, [field.neg(field.from(root)), field.one]), [field.one]);

function expectReal(found, expected, tolerance) {
  expect(found.map((z) => Math.abs(z.im))).toEqual(expected.map(() => 0));
  expected.forEach((root, i) => expect(Math.abs(found[i].re / root - 1)).toBeLessThan(tolerance));
}

describe('polynomialRoots', () => {
  it('finds roots of very different sizes, at any scale', () => {
    const roots = [1e-60, -1e-3, 7, 1e80];
    for (const scale of [1, 1e-200, 1e200]) {
      const p = withRoots(float64, roots).map((a) => a * scale);
      expectReal(polynomialRoots(float64, p), roots, 1e-14);
    }
  });

  it('ends where the polynomial is too steep for any float to make it vanish', () => {
    let state = 1;
    const draws = Array.from(
      { length: 161 },
      () => 1 + ((state = (state * 48271) % 2147483647) % 99),
    );
    const p = draws.slice(11);
    const found = polynomialRoots(float64, p);
    expect(found.reduce((sum, z) => sum + z.re, 0)).toBeCloseTo(-p[148] / p[149], 11);
    expect(found.reduce((product, z) => product * Math.hypot(z.re, z.im), 1)).toBeCloseTo(
      p[0] / p[149],
      10,
    );
  });

  it('gives many roots in many digits, graded and multiple ones too', () => {
    const field = decimal(60);
    const roots = ['1e-400', '-1e-9', '0.5', '0.5', '0.5', 2, 3, -4, 5, '1e400'];
    polynomialRoots(field, withRoots(field, roots)).forEach(({ re, im }, i) => {
      expect(field.log2Abs(field.sub(field.div(re, field.from(roots[i])), field.one))).toBeLessThan(
        -180,
      );
      expect(im.isZero()).toBe(true);
    });
  });

  it('finds the roots of unity', () => {
    const roots = polynomialRoots(float64, [-1, ...new Array(99).fill(0), 1]);
    const turns = roots.map((z) => (Math.atan2(z.im, z.re) * 50) / Math.PI);
    expect(new Set(turns.map(Math.round)).size).toBe(100);
    for (const turn of turns) expect(turn).toBeCloseTo(Math.round(turn), 12);
  });

  it('gives multiple roots in full precision', () => {
    const roots = [0.5, 0.5, 1, 1, 1, -3, -3, -3, -3];
    expectReal(polynomialRoots(float64, withRoots(float64, roots)), roots, 1e-13);
    expectReal(polynomialRoots(rational, withRoots(rational, roots)), roots, 1e-13);
  });

  it("solves Wilkinson's polynomial from exact coefficients", () => {
    const roots = Array.from({ length: 20 }, (_, i) => i + 1);
    expectReal(polynomialRoots(rational, withRoots(rational, roots)), roots, 1e-13);
  });

  it('tells a close complex pair from a double root', () => {
    const [low, high] = polynomialRoots(rational, ['1.000000000000000000000001', -2, 1]);
    expect(high.im / 1e-12).toBeCloseTo(1, 1);
    expect(low.im).toBe(-high.im);
  });

  it('works in complex and many-digit fields', () => {
    const field = complex(rational);
    const [zero, a, b] = polynomialRoots(field, withRoots(field, [0, 'i', '2+i']));
    expect([zero.re, a.re, a.im, b.re, b.im].map((x) => +x.toFixed(12) + 0)).toEqual([
      0, 0, 1, 2, 1,
    ]);
    const [root] = polynomialRoots(decimal(40), [-2, 0, 1]);
    expect(root.re.abs().toFixed(35)).toBe('1.41421356237309504880168872420969808');
  });

  it('refuses what has no answer', () => {
    expect(polynomialRoots(float64, [3, 0])).toEqual([]);
    expect(() => polynomialRoots(float64, [0])).toThrow(InputError);
    expect(() => polynomialRoots(float64, [1, NaN])).toThrow(/coefficient 1/);
    expect(() => polynomialRoots(primeField(7), [1, 1])).toThrow(InputError);
    expect(() => polynomialRoots(rational, ['1e400', 1])).toThrow(LimitError);
  });
});
