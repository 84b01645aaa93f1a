import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { printedBy } from '../support/module.js';

const files = readdirSync('examples').filter((file) => /\.(ts|dsg|csv)$/.test(file));

/** The numbers that the groups of a global pattern catch. */
const numbers = (text, pattern) =>
  [...text.matchAll(pattern)].flatMap((match) => match.slice(1).map(Number));
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

/** What each program must print, from a closed form, a paper or another program. */
const CHECKS = {
  'clifford.ts': (text) => {
    // The inverse and the designant are those of a matrix representation, in SymPy.
    expect(text).toContain('is -1/25 + 4/25*e12 - 7/25*e34 + 3/25*e1234\n');
    expect(text).toContain('designant: -9*e1 + 3*e2 + 9*e3\n');
    const turned = [1, 2].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
    expect(numbers(text, /(-?\d\.\d{6})/g)).toEqual(near(turned, 5));
    expect(text).toContain('is 4 reflections');
  },
  'continued-fraction.ts': (text) => {
    // With c0 = (1, 1) and c1 = (1, -1/2), the first elements are 1/c0 and -c0 c1⁻¹ c0.
    expect(text).toContain('1/([1/2, 1/2] + z/([4/5, -8/5] + ');
    // The convergents, by Viskovatov's algorithm on the complex series in SymPy.
    expect(numbers(text, /error (\S+)/g)).toEqual([5.0, 3.6, 0.49, 0.05, 0.011]);
  },
  'epsilon.ts': (text) => {
    // mpmath's shanks.
    const columns = [
      19 / 6,
      3.142342342342342,
      3.141614906832298,
      3.141592673030335,
      3.141592653590292,
      Math.PI,
    ];
    expect(numbers(text, /column +\d+: (\S+)/g)).toEqual(near(columns, 14));
    const [limit, estimate] = numbers(text, /(\S+) ± ([^,]+),/g);
    expect(Math.abs(limit - Math.PI ** 2 / 6)).toBeLessThanOrEqual(
      Math.min(estimate + 1e-15, 0.01),
    );
  },
  'fixed-point.ts': (text) => {
    expect(text).toMatch(/^mixing .*the physical solution/m);
    const [plain, ...accelerated] = numbers(text, /converged after (\d+)/g);
    expect(accelerated).toHaveLength(6);
    expect(Math.max(...accelerated)).toBeLessThan(plain / 3);
  },
  'hybrid-large.ts': (text) => {
    // The poles of the three strong modes, which Q has twice.
    const [twice, once] = text
      .split('\n')
      .slice(1)
      .map((line) => numbers(line, /(\d\.\d{4})[-+]/g));
    expect(twice).toEqual(near([1, 1, 1.25, 1.25, 2, 2], 3));
    expect(once).toEqual(near([1, 1.25, 2], 3));
  },
  'least-squares.ts': (text) => {
    // Sugihara and Hayami (2025): AB-RRGMRES gets further than AB-GMRES, and with NR-SSOR to rounding.
    const [gmres, , ab, restricted, preconditioned] = numbers(text, /= ([^,]+),/g);
    expect(ab).toBeLessThan(gmres / 100);
    expect(restricted).toBeLessThan(ab);
    expect(preconditioned).toBeLessThan(1e-13);
  },
  'lotka-volterra.ts': (text) => {
    const values = [1, 2, 3].map((k) => 2 * Math.cos((k * Math.PI) / 7));
    expect(numbers(text, /σ_\d = ([\d.]+)/g)).toEqual(near(values, 11));
  },
  'matrix-sequence.ts': (text) => {
    // C (I - B)⁻¹. B has a minimal polynomial of degree 2, so scalar weights need four terms.
    const isLimit = (line) => line.endsWith(': 78/19 80/19; 204/19 180/19');
    expect(text.split('\n').map(isLimit)).toEqual([true, true, false, true]);
  },
  'prove.ts': (text) => {
    // c2 - c1 c0⁻¹ c1, where c1 c0 c1 = 2 (c0·c1) c1 - (c1·c1) c0.
    expect(text).toContain('U_1^0 = ((c1·c1)*c0 - 2*(c0·c1)*c1 + (c0·c0)*c2)/(c0·c0)\n');
    expect(text.match(/(?<=: )(proved|refuted|probable|undecided)/g)).toEqual([
      'proved',
      'proved',
      'refuted',
    ]);
  },
  'qd-eigenvalues.ts': (text) => {
    // Roberts (1998), Example 7.6.
    expect(numbers(text, /^22 +(\S+) +(\S+) +(\S+)/gm)).toEqual(near([2, 1, 0.5], 4));
    expect(numbers(text, /^(\S+) ±/gm)).toEqual(near([2, 1, 0.5], 9));
    const unit = (v) => v.map((x) => x / Math.hypot(...v));
    const vectors = [
      [2, 4, 1],
      [-1, 1, 2],
      [0, 3, 2],
    ].flatMap(unit);
    expect(numbers(text, /\((\S+), (\S+), (\S+)\)/g)).toEqual(near(vectors, 4));
  },
};

test.each(files.filter((file) => file.endsWith('.ts')))(
  '%s prints the known values',
  async (file) => {
    const printed = await printedBy(resolve('examples', file));
    expect(printed).not.toMatch(/NaN|undefined|\[object/);
    expect(CHECKS, 'a new program needs its expected values').toHaveProperty([file]);
    CHECKS[file](printed);
  },
);

test('the gallery lists every example', () => {
  const gallery = readFileSync('examples/README.md', 'utf8');
  expect(files.filter((file) => !gallery.includes(`(${file})`))).toEqual([]);
});
