// Seeded least-squares problems that are hard in floats, and their judgement in exact arithmetic.
import type { Fraction } from 'fraction.js';
import { seededRandom, type Random } from '../../src/core/random.js';
import { fraction, rational } from '../../src/fields/rational.js';
import { multiplyVector, tabulate } from '../../src/linear/dense/matrix.js';
import { arraySpace, float64Space } from '../../src/linear/spaces/index.js';
import { solve, type SolveOptions } from '../../src/solvers/index.js';

export interface HardProblem {
  readonly kind: string;
  readonly A: number[][];
  readonly b: number[];
}

type Draw = (random: Random, m: number, n: number) => number[][];

const product = (X: number[][], Y: number[][]): number[][] =>
  X.map((row) => Y[0].map((_, j) => row.reduce((total, x, k) => total + x * Y[k][j], 0)));
const integers: Draw = ({ integer }, m, n) => tabulate(m, n, () => integer(-4, 4));
const gaussian: Draw = ({ normal }, m, n) => tabulate(m, n, normal);

const MATRICES: Record<string, Draw> = {
  integers,
  gaussian,
  sparse: ({ uniform, normal }, m, n) => tabulate(m, n, () => (uniform() < 0.5 ? 0 : normal())),
  'low rank': (random, m, n) => {
    const rank = random.integer(1, Math.min(m, n));
    return product(integers(random, m, rank), integers(random, rank, n));
  },
  polynomial: ({ integer }, m, n) => {
    const origin = [0, 10, 100, 2000][integer(0, 3)];
    return tabulate(m, Math.min(n, 5), (i, j) => (origin + i) ** j);
  },
  'ill-conditioned': (random, m, n) => {
    const [k, digits] = [Math.min(m, n), random.integer(4, 20)];
    const middle = tabulate(k, k, (i, j) => (i === j ? 10 ** ((-digits * i) / k) : 0));
    return product(product(gaussian(random, m, k), middle), gaussian(random, k, n));
  },
};

/** Scales are powers of two, so that a dependence stays exact. They reach 1e±24. */
export function hardProblem(seed: number, largest = 7): HardProblem {
  const random = seededRandom(Math.imul(seed, 0x2545f491));
  const { integer, normal } = random;
  const [name, draw] = Object.entries(MATRICES)[seed % 6];
  const B = draw(random, integer(2, largest + 2), integer(1, largest));
  const scaling = ['plain', 'rows', 'columns', 'both'][integer(0, 3)];
  const reach = [10, 25, 50, 80][integer(0, 3)];
  const scales = (length: number, isScaled: boolean): number[] =>
    Array.from({ length }, () => (isScaled && integer(0, 2) > 0 ? 2 ** integer(-reach, reach) : 1));
  const rows = scales(B.length, scaling === 'rows' || scaling === 'both');
  const columns = scales(B[0].length, scaling === 'columns' || scaling === 'both');
  const x = columns.map(() => integer(-2, 5));
  const right = integer(0, 3);
  return {
    kind: `${name}, ${scaling}`,
    A: B.map((row, i) => row.map((entry, j) => entry * rows[i] * columns[j])),
    b: B.map((row, i) => {
      if (right === 0) return rows[i] * row.reduce((total, a, j) => total + a * x[j], 0);
      return right === 1 ? normal() : rows[i] * integer(-5, 5);
    }),
  };
}

function exactly(a: number): Fraction {
  let shift = 0n;
  for (; !Number.isInteger(a); shift++) a *= 2;
  return fraction(BigInt(a), 1n << shift);
}

export type Outcome = 'right' | 'false' | 'withheld' | 'failed';

const exact = arraySpace(rational);

/**
 * Runs methods in floats. `converged` is false if x is further from the nearest solution than
 * `errorBound` or 1e-3; or, without a bound, if the residual exceeds the least by 1e-7 ‖b‖.
 * An answer is withheld if it is not `converged`, yet within 1e-8 for `auto`, or 1e-3 for the others.
 */
export function examine(
  { A, b }: HardProblem,
  methods: readonly SolveOptions<unknown, unknown>['method'][],
  nonnegative = false,
): { outcome: Outcome; detail: string }[] {
  const [matrix, right] = [A.map((row) => row.map(exactly)), b.map(exactly)];
  const ratio = (x: Fraction[], y: Fraction[], to: Fraction[]): number => {
    const size = exact.log2Norm(x.map((entry, i) => rational.sub(entry, y[i])));
    return size === -Infinity ? 0 : 2 ** (size - exact.log2Norm(to));
  };
  const residual = (x: Fraction[]): number =>
    ratio(multiplyVector(rational, matrix, x), right, right);
  const solution = solve(exact, matrix, right, { nonnegative }).x;
  // A x is the same at every optimum, so that A⁺ of a difference in it is the distance to the nearest.
  const errorOf = (x: Fraction[], isShortest: boolean): number => {
    if (isShortest) return ratio(x, solution, solution);
    const nearest = solve(exact, matrix, multiplyVector(rational, matrix, solution), {
      start: x,
    }).x;
    return ratio(x, nearest, nearest);
  };
  return methods.map((method) => {
    const found = solve(float64Space, A, b, { method, nonnegative, maxIterations: 300 });
    const x = Array.from(found.x, exactly);
    const isAuto = method === 'auto';
    const isZero = exact.log2Norm(solution) === -Infinity;
    const error = isZero && !isAuto ? 0 : errorOf(x, isAuto && !nonnegative);
    // Rounding x to floats moves its residual, so that is not held against an x that is right to the last digit.
    const excess = error < 1e-13 ? 0 : residual(x) - residual(solution);
    const isBounded = error <= (found.errorBound ?? Infinity);
    const isAccurate = (excess < 1e-7 || error < 1e-8) && error < (isAuto ? 1e-8 : 1e-3);
    // Without a bound, `converged` speaks of the residual alone.
    const isKept = found.errorBound === undefined ? excess < 1e-7 : isBounded && error < 1e-3;
    const isClaimed = found.status === 'converged';
    const outcome: Outcome = isClaimed
      ? isKept
        ? 'right'
        : 'false'
      : isAccurate
        ? 'withheld'
        : 'failed';
    const detail = `error ${error.toExponential(1)}, bound ${found.errorBound?.toExponential(1)}, excess ${excess.toExponential(1)}; ${found.message}`;
    return { outcome, detail };
  });
}
