// Seeded maps whose fixed point is known, by construction or from a long plain iteration.
import { seededRandom, type Random } from '../../../src/core/random.js';
import { fixedPoint, float64Space, type FixedPointMethod } from '../../../src/index.js';

type Vector = Float64Array;
interface Case {
  readonly map: (x: Vector) => Vector;
  readonly start: number[];
  /** The only fixed point; null if there is none; absent if the plain iteration is to tell. */
  readonly solution?: number[] | null;
}

const { sin, cos, exp, log, sqrt, tanh, abs, atan } = Math;
const between = (r: Random, low: number, high: number): number => low + (high - low) * r.uniform();
const decades = (r: Random, low: number, high: number): number => 10 ** between(r, low, high);
const list = <X>(n: number, entry: (i: number) => X): X[] =>
  Array.from({ length: n }, (_, i) => entry(i));
const scalar = (g: (x: number) => number, start: number, solution?: number | null): Case => ({
  map: (x) => x.map(g),
  start: [start],
  solution: typeof solution === 'number' ? [solution] : solution,
});

/** x* + D A φ(D⁻¹(x − x*)), a contraction in the maximum norm scaled by D. */
function contraction(r: Random, scales: number[], solution: number[], startSize: number): Case {
  const n = scales.length;
  const rate = 1 - decades(r, -2.5, -0.1);
  const isCoupled = r.uniform() < 0.6;
  const rows = list(n, (i) => list(n, (j) => (i === j || isCoupled ? r.normal() : 0)));
  const sums = rows.map((row) => row.reduce((total, a) => total + abs(a), 0) / between(r, 0.5, 1));
  const bend = [(t: number): number => t, tanh, atan][r.integer(0, 2)];
  const map = (x: Vector): Vector => {
    const errors = x.map((entry, j) => bend((entry - solution[j]) / scales[j]));
    const mixed = rows.map((row) => row.reduce((total, a, j) => total + a * errors[j], 0));
    return x.map((_, i) => solution[i] + (scales[i] * rate * mixed[i]) / sums[i]);
  };
  return { map, solution, start: scales.map((scale) => scale * startSize * r.normal()) };
}

export const FAMILIES: Record<string, (r: Random) => Case> = {
  'several fixed points': (r) => {
    const [a, b, x] = [between(r, 0.1, 1.9), between(r, -1, 1), between(r, -6, 6)];
    const maps = [
      (t: number) => t + a * sin(t) + 0.05 * b,
      (t: number) => (1 + a) * tanh(t) + 0.3 * b,
      (t: number) => 2 * a * sin(t) + b,
      (t: number) => t - 0.02 * a * (t - 3) * (t + 2) * (t - b),
      (t: number) => 2 * a * cos(t) + 3 * b,
    ];
    return scalar(maps[r.integer(0, 4)], x);
  },
  'a point that repels': (r) => {
    const [p, x, kind] = [between(r, 0.02, 0.49), r.uniform(), r.integer(0, 2)];
    if (kind === 0) return scalar((q) => p + (1 - p) * q * q, x);
    return kind === 1
      ? scalar((q) => exp((q - 1) / (2 * p)), x)
      : scalar((q) => (1 + 4 * p) * q * (1 - q), x);
  },
  'a bounded domain': (r) => {
    const [a, x] = [between(r, 0.2, 3), decades(r, -4, 3)];
    const maps = [
      (t: number) => a * sqrt(t),
      (t: number) => log(t + 1) + a,
      (t: number) => sqrt(a + log(1 + t)),
      (t: number) => a * t ** 0.8,
    ];
    return scalar(maps[r.integer(0, 3)], x);
  },
  'a bad start': (r) => {
    const a = decades(r, -12, 12);
    return scalar((x) => (x + a / x) / 2, decades(r, -14, 14));
  },
  'a network': (r) => {
    const n = r.integer(2, 12);
    const gain = between(r, 0.5, 2) / sqrt(n);
    const rows = list(n, () => list(n + 1, () => gain * r.normal()));
    const map = (x: Vector): Vector =>
      x.map((_, i) => tanh(x.reduce((total, entry, j) => total + rows[i][j] * entry, rows[i][n])));
    return { map, start: list(n, () => 2 * r.normal()) };
  },
  'scales apart': (r) => {
    const scales = list(r.integer(2, 6), () => decades(r, -10, 10));
    const solution = scales.map((scale) => scale * between(r, 0.5, 2));
    return contraction(r, scales, solution, decades(r, -1, 2));
  },
  'zeros in the solution': (r) => {
    const scales = list(r.integer(1, 6), () => decades(r, -2, 2));
    const solution = scales.map((scale) => (r.uniform() < 0.5 ? 0 : scale));
    return contraction(r, scales, solution, 1);
  },
  'a slope near 1': (r) => {
    const [gap, x] = [decades(r, -12, -2), decades(r, -3, 3)];
    return scalar((t) => t - gap * x * atan(t / x - 1), x * between(r, 0.5, 2), x);
  },
  'no fixed point': (r) => {
    const a = decades(r, -2, 2);
    const maps = [
      (t: number) => t + a + 1 / t,
      (t: number) => t + a / t,
      (t: number) => t + a * exp(-t / 1e3),
      (t: number) => t + a * (1.1 + sin(t)),
    ];
    return scalar(maps[r.integer(0, 3)], decades(r, -1, 4), null);
  },
};

/** The limit of the plain iteration, if 500 steps give ten digits of it. */
function plainLimit({ map, start }: Case): number[] | undefined {
  let x: Vector = Float64Array.from(start);
  for (let step = 0; step < 500; step++) x = map(x);
  const early = x;
  for (let step = 0; step < 501; step++) x = map(x);
  const isSettled = (y: Vector): boolean => y.every((t, i) => abs(t - x[i]) <= 1e-10 * abs(x[i]));
  return isSettled(early) && isSettled(map(x)) ? [...x] : undefined;
}

export type Outcome = 'right' | 'warned' | 'withheld' | 'other point' | 'false' | 'refused';

/** `right` is within 100 tolerances in each component, or in norm for a component that is zero. */
export function tryCase(
  family: string,
  seed: number,
  method?: FixedPointMethod,
): { outcome: Outcome; evaluations: number; isSolvable: boolean; message: string } {
  const problem = FAMILIES[family](seededRandom(seed));
  const plain = problem.solution === null ? undefined : plainLimit(problem);
  const truth = problem.solution ?? plain;
  const { x, status, warning, evaluations, message } = fixedPoint(
    float64Space,
    problem.map,
    problem.start,
    { method },
  );
  const isNear = (y: ArrayLike<number>): boolean =>
    x.every((t, i) => abs(t - y[i]) <= 1e-6 * (abs(y[i]) || Math.hypot(...Array.from(y))));
  const isSolvable =
    truth !== undefined &&
    (truth.includes(0) || plain?.every((t, i) => abs(t - truth[i]) <= 1e-8 * abs(t)) === true);
  const classify = (): Outcome => {
    if (status !== 'converged') return isSolvable ? 'withheld' : 'refused';
    if (truth && isNear(truth)) return 'right';
    if (problem.solution !== undefined || !isNear(problem.map(x))) return 'false';
    return !truth ? 'right' : warning ? 'warned' : 'other point';
  };
  return { outcome: classify(), evaluations, isSolvable, message };
}
