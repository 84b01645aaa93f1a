// Seeded sequences with known limits, or with none, made to draw a false verdict.
import { seededRandom, type Random } from '../../../src/core/random.js';
import { accelerate, float64Space, type AccelerateOptions } from '../../../src/index.js';

interface Case {
  readonly terms: number[][];
  /** Absent if the sequence has no limit. */
  readonly truth?: number[];
}

const { PI, cos, sin, log } = Math;
const between = (r: Random, low: number, high: number): number => low + (high - low) * r.uniform();
const signed = (r: Random, low: number, high: number): number =>
  (r.uniform() < 0.5 ? -1 : 1) * 10 ** between(r, low, high);
const list = <X>(n: number, entry: (i: number) => X): X[] =>
  Array.from({ length: n }, (_, i) => entry(i));

function scalars(r: Random, term: (n: number) => number, truth?: number): Case {
  return {
    terms: list(r.integer(6, 40), (i) => [term(i + 1)]),
    truth: truth === undefined ? truth : [truth],
  };
}
function series(r: Random, term: (n: number) => number, truth?: number): Case {
  let total = 0;
  return scalars(r, (n) => (total += term(n)), truth);
}

export const FAMILIES: Record<string, (r: Random) => Case> = {
  geometric: (r) => {
    const parts = list(r.integer(1, 4), () => [between(r, -0.98, 0.98), signed(r, -3, 1)]);
    return scalars(r, (n) => parts.reduce((total, [q, c]) => total + c * q ** n, 1), 1);
  },
  'power series': (r) => {
    const x = between(r, -1, 0.98);
    return series(r, (n) => x ** n / n, -Math.log1p(-x));
  },
  'Fourier series': (r) => {
    const x = between(r, 0.01, PI);
    return r.uniform() < 0.5
      ? series(r, (n) => sin(n * x) / n, (PI - x) / 2)
      : series(r, (n) => cos(n * x) / n ** 2, PI ** 2 / 6 - (PI * x) / 2 + x ** 2 / 4);
  },
  'powers of 1/n': (r) => {
    const [p, q, c, shift] = [
      between(r, 0.3, 5),
      r.integer(1, 4),
      signed(r, -6, 0),
      between(r, 0, 3),
    ];
    const exponent = r.uniform() < 0.5 ? p : Math.ceil(p);
    return scalars(r, (n) => 1 + (n + shift) ** -exponent + c / n ** q, 1);
  },
  logarithms: (r) => {
    const [p, c] = [r.integer(1, 3), signed(r, -4, 1)];
    return scalars(r, (n) => 1 + (1 + c * log(n)) / n ** p, 1);
  },
  'a faint slow part': (r) => {
    const [q, c, p] = [between(r, -0.9, 0.9), signed(r, -9, -3), between(r, 0.5, 2)];
    return scalars(r, (n) => 1 + q ** n + c / n ** p, 1);
  },
  'few digits': (r) => {
    const [q, digits] = [between(r, -0.9, 0.9), r.integer(5, 14)];
    const term =
      r.uniform() < 0.5 ? (n: number) => q ** n / n : (n: number) => 1 / (n + 1 + q) ** 2;
    return scalars(r, (n) => Number((PI + term(n)).toPrecision(digits)), PI);
  },
  'no limit': (r) => {
    const [q, c, x] = [between(r, -0.8, 0.8), signed(r, -5, 0), between(r, 0.3, 3)];
    const rest = [(n: number) => cos(n * x), (n: number) => (1 + x / 10) ** n, log, Math.sqrt];
    const part = rest[r.integer(0, 3)];
    return scalars(r, (n) => 1 + q ** n + c * part(n));
  },
  'linear contractions': (r) => {
    const n = [2, 3, 8, 30, 200][r.integer(0, 4)];
    const rates = list(n, () => between(r, -0.95, 0.99));
    const truth = rates.map((rate) => r.normal() / (1 - rate));
    // A reflection mixes the components.
    const isMixed = r.uniform() < 0.5;
    const mix = (x: number[]): number[] => {
      const mean = isMixed ? x.reduce((a, b) => a + b) / n : 0;
      return x.map((entry) => entry - 2 * mean);
    };
    const terms = list(r.integer(8, 25), (k) => mix(truth.map((x, i) => x * (1 - rates[i] ** k))));
    return { terms, truth: mix(truth) };
  },
};

export type Outcome =
  'right' | 'withheld' | 'refused' | 'outside estimate' | 'false' | 'misdiagnosed';

/** `withheld` is a result within the tolerance that is not called converged. */
export function tryCase(family: string, seed: number, options: AccelerateOptions = {}): Outcome {
  const { terms, truth } = FAMILIES[family](seededRandom(seed));
  const { limit, status, errorEstimate, message } = accelerate(float64Space, terms, options);
  if (!truth) return status === 'converged' ? 'false' : 'refused';
  const error = Math.hypot(...truth.map((x, i) => limit[i] - x));
  const isRight = error <= (options.tolerance ?? 1e-8) * Math.hypot(...truth);
  if (status === 'converged')
    return !isRight ? 'false' : error > errorEstimate ? 'outside estimate' : 'right';
  const isLinear = family === 'geometric' || family === 'linear contractions';
  if (isLinear && (status === 'diverged' || message.includes('logarithmic'))) return 'misdiagnosed';
  return isRight ? 'withheld' : 'refused';
}
