// Sequences with known limits or antilimits, of the kinds that users bring.
import { seededRandom } from '../../../src/core/random.js';

export interface Textbook {
  readonly name: string;
  readonly terms: number[][];
  readonly truth: number[];
  readonly diverges: boolean;
}

const { PI, E, LN2, SQRT2, cos, sin, sqrt, log, exp } = Math;
const GAMMA = 0.5772156649015329;
const factorial = (n: number): number => (n <= 1 ? 1 : n * factorial(n - 1));
const sign = (n: number): number => (n % 2 === 1 ? 1 : -1);

const termsOf = (count: number, term: (n: number) => number): number[] =>
  Array.from({ length: count }, (_, i) => term(i + 1));
function folded(count: number, start: number, next: (x: number, n: number) => number): number[] {
  let x = start;
  return termsOf(count, (n) => (x = next(x, n)));
}
const sums = (count: number, term: (n: number) => number): number[] =>
  folded(count, 0, (total, n) => total + term(n));

/** Trapezoidal sums on [0, 1] with 1, 2, 4, ... intervals. */
const trapezoids = (count: number, f: (x: number) => number): number[] =>
  termsOf(count, (level) => {
    const n = 2 ** (level - 1);
    return (sums(n, (k) => f(k / n))[n - 1] + (f(0) - f(1)) / 2) / n;
  });

const CONVERGENT: Record<string, [number[], number]> = {
  'the series of e': [sums(12, (n) => 1 / factorial(n - 1)), E],
  'Σ 0.9^n / n': [sums(25, (n) => 0.9 ** n / n), log(10)],
  'Σ 0.99^n / n': [sums(25, (n) => 0.99 ** n / n), log(100)],
  'Σ 0.5^n / n²': [sums(12, (n) => 0.5 ** n / n ** 2), PI ** 2 / 12 - LN2 ** 2 / 2],
  'Σ n 0.9^n': [sums(20, (n) => n * 0.9 ** n), 90],
  'two geometric components': [termsOf(12, (n) => 2 + 0.8 ** n - 3 * (-0.6) ** n), 2],
  'x ← cos x': [folded(15, 1, cos), 0.7390851332151607],
  'x ← exp(−x)': [folded(12, 1, (x) => exp(-x)), 0.5671432904097838],
  'x ← 1 + 1/x': [folded(12, 1, (x) => 1 + 1 / x), (1 + sqrt(5)) / 2],
  'Σ cos n / n': [sums(40, (n) => cos(n) / n), -log(2 * sin(0.5))],
  'Σ sin 2n / n': [sums(30, (n) => sin(2 * n) / n), (PI - 2) / 2],
  "Gregory's series": [sums(12, (n) => (4 * sign(n)) / (2 * n - 1)), PI],
  'the alternating harmonic series': [sums(12, (n) => sign(n) / n), LN2],
  'η(1/2)': [sums(14, (n) => sign(n) / sqrt(n)), 0.6048986434216304],
  "Catalan's constant": [sums(10, (n) => sign(n) / (2 * n - 1) ** 2), 0.915965594177219],
  'Σ ±log n / n': [
    sums(16, (n) => (-sign(n + 1) * log(n + 1)) / (n + 1)),
    GAMMA * LN2 - LN2 ** 2 / 2,
  ],
  'ζ(2)': [sums(25, (n) => n ** -2), PI ** 2 / 6],
  'ζ(2) from 200 terms': [sums(200, (n) => n ** -2), PI ** 2 / 6],
  'ζ(3)': [sums(20, (n) => n ** -3), 1.2020569031595942],
  'ζ(4)': [sums(20, (n) => n ** -4), PI ** 4 / 90],
  'ζ(3/2)': [sums(25, (n) => n ** -1.5), 2.612375348685488],
  'ζ(1.1)': [sums(25, (n) => n ** -1.1), 10.584448464950801],
  'Σ 1/n(n + 1)': [sums(20, (n) => 1 / (n * (n + 1))), 1],
  'Σ 1/(2n − 1)²': [sums(20, (n) => (2 * n - 1) ** -2), PI ** 2 / 8],
  'Σ 1/(n² + 1)': [sums(25, (n) => 1 / (n * n + 1)), (PI / Math.tanh(PI) - 1) / 2],
  "Wallis's product": [folded(25, 2, (x, n) => (x * 4 * n * n) / (4 * n * n - 1)), PI],
  '(1 + 1/n)^n': [termsOf(25, (n) => exp(n * Math.log1p(1 / n))), E],
  "Euler's constant": [sums(25, (n) => 1 / n).map((total, i) => total - log(i + 1)), GAMMA],
  "Stirling's constant": [
    termsOf(20, (n) => (factorial(n) * exp(n)) / n ** (n + 0.5)),
    sqrt(2 * PI),
  ],
  'n sin(π/n)': [termsOf(15, (n) => (n + 2) * sin(PI / (n + 2))), PI],
  '1 + 1/√n': [termsOf(25, (n) => 1 + 1 / sqrt(n)), 1],
  'Σ log n / n²': [sums(30, (n) => log(n + 1) / (n + 1) ** 2), 0.9375482543158438],
  '1 + log n / n': [termsOf(30, (n) => 1 + log(n + 2) / (n + 2)), 1],
  'n^(1/n)': [termsOf(30, (n) => (n + 2) ** (1 / (n + 2))), 1],
  'Σ H_n / n³': [
    folded(30, 0, (total, n) => total + sums(n, (k) => 1 / k)[n - 1] / n ** 3),
    PI ** 4 / 72,
  ],
  'trapezoids of exp': [trapezoids(6, exp), E - 1],
  'trapezoids of 1/(1 + x)': [trapezoids(7, (x) => 1 / (1 + x)), LN2],
  'trapezoids of √x': [trapezoids(11, sqrt), 2 / 3],
  "Archimedes' polygons": [termsOf(6, (n) => 3 * 2 ** n * sin(PI / (3 * 2 ** n))), PI],
  'forward differences': [termsOf(9, (n) => 2 ** n * (sqrt(2 + 2 ** -n) - SQRT2)), SQRT2 / 4],
};

const DIVERGENT: typeof CONVERGENT = {
  "Euler's series": [sums(25, (n) => sign(n) * factorial(n - 1)), 0.5963473623231941],
  "Euler's series at 1/3": [
    sums(25, (n) => (sign(n) * factorial(n - 1)) / 3 ** (n - 1)),
    0.7862512207659555,
  ],
  'the asymptotic series of erfc 1': [
    sums(20, (n) => (sign(n) * factorial(2 * n - 2)) / (factorial(n - 1) * 4 ** (n - 1))),
    0.7578721561413121,
  ],
  'the series of log 3': [sums(25, (n) => (sign(n) * 2 ** n) / n), log(3)],
  'the series of log 10': [sums(25, (n) => (sign(n) * 9 ** n) / n), log(10)],
  '1 − 2 + 3 − ...': [sums(12, (n) => sign(n) * n), 1 / 4],
};

/** Iterates of x ← x* + A (x − x*) from 0, for x*_i = 1 + i/n. */
function iteration(
  name: string,
  n: number,
  count: number,
  apply: (e: number[], i: number) => number,
): Textbook {
  const truth = termsOf(n, (i) => 1 + i / n);
  let error = truth.map((x) => -x);
  const terms = termsOf(count, () => 0).map(() => {
    const term = error.map((e, i) => truth[i] + e);
    error = error.map((_, i) => apply(error, i));
    return term;
  });
  return { name, terms, truth, diverges: false };
}

const random = seededRandom(1);
const rates = termsOf(100, () => -0.95 + 1.94 * random.uniform());
const dense = termsOf(6, () => 0).map(() => termsOf(6, () => 0.3 * random.uniform()));

export const TEXTBOOK: Textbook[] = [
  ...[CONVERGENT, DIVERGENT].flatMap((table) =>
    Object.entries(table).map(([name, [terms, truth]]) => ({
      name,
      terms: terms.map((term) => [term]),
      truth: [truth],
      diverges: table === DIVERGENT,
    })),
  ),
  iteration('a hundred rates', 100, 21, (e, i) => rates[i] * e[i]),
  iteration("Jacobi's method on a line", 12, 16, (e, i) => ((e[i - 1] ?? 0) + (e[i + 1] ?? 0)) / 2),
  iteration('a positive matrix', 6, 10, (e, i) =>
    dense[i].reduce((total, a, j) => total + a * e[j], 0),
  ),
  iteration('a nonlinear map', 3, 14, (e, i) => 0.5 * sin(e[i]) + 0.3 * Math.tanh(e[(i + 1) % 3])),
];

/** The correct digits of a result, up to 15. */
export function digits(limit: ArrayLike<number>, truth: readonly number[]): number {
  const error = Math.hypot(...truth.map((x, i) => limit[i] - x)) / Math.hypot(...truth);
  return Math.max(0, Math.min(15, -Math.log10(error)));
}
