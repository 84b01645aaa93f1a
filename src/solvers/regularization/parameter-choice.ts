// Choices of the parameter that need no estimate of the noise: generalised cross-validation (Golub,
// Heath and Wahba 1979) and the corner of the L-curve (Hansen 1992; Regińska 1996).
import { option } from '../../core/options.js';
import type { Choice, Expansion } from './expansion.js';

export type ParameterRule = 'gcv' | 'l-curve';

export const RULE_OPTION = option.choice('choose the parameter without knowing the noise', [
  'gcv',
  'l-curve',
]);

/** A solution x = Σ f_j δ_j v_j: log2 ‖b − A x‖, log2 ‖x‖, and Σ f_j. */
export interface CurvePoint {
  readonly residual: number;
  readonly norm: number;
  readonly trace: number;
}

const CHOSEN: Record<ParameterRule, Choice> = {
  gcv: { status: 'converged', message: 'the GCV function is least here' },
  'l-curve': { status: 'converged', message: 'the L-curve has its corner here' },
};
const NO_CORNER: Choice = {
  status: 'exhausted',
  message: 'the L-curve has no corner, so the problem may need no regularisation',
};

/** log2 of √G = ‖r‖/(m − Σ f_j). */
const log2Gcv = ({ residual, trace }: CurvePoint, rows: number): number =>
  trace < rows ? residual - Math.log2(rows - trace) : Infinity;

const indexOfLeast = (values: readonly number[]): number =>
  values.reduce((best, value, k) => (value < values[best] ? k : best), 0);

/** Point k belongs to order k. The corner is where the curve has slope −1: at the least ‖r‖‖x‖. */
export function orderByRule(
  rule: ParameterRule,
  points: readonly CurvePoint[],
  rows: number,
): [number, Choice] {
  // With no term x is zero, and with a term for each row r is.
  const inner = points.slice(1, rows).filter(({ norm }) => rule === 'gcv' || norm > -Infinity);
  if (inner.length === 0) return [points.length - 1, rule === 'gcv' ? CHOSEN.gcv : NO_CORNER];
  const least = indexOfLeast(
    inner.map((point) => (rule === 'gcv' ? log2Gcv(point, rows) : point.residual + point.norm)),
  );
  if (rule === 'l-curve' && least === inner.length - 1) return [points.length - 1, NO_CORNER];
  return [points.indexOf(inner[least]), CHOSEN[rule]];
}

/** λ is sought between the extreme singular values on a grid, and then on finer ones around its best point. */
const GRIDS = [200, 8, 8, 8, 8, 8, 8, 8, 8];

/** log2 λ for Tikhonov's method. The corner is the point of greatest curvature. */
export function lambdaByRule<V, T>(
  rule: ParameterRule,
  expansion: Expansion<V, T>,
): [number, Choice] {
  const { log2Abs } = expansion.space.field;
  const sigmas = expansion.values.map(log2Abs);
  const squares = expansion.products.map((beta) => 4 ** log2Abs(beta));
  const outside = 2 ** log2Abs(expansion.squaredResiduals[sigmas.length]);
  const objective = (lambda: number): number => {
    // ρ = ‖r‖², η = λ²‖x‖², and fall = −λ³ d‖x‖²/dλ
    let [rho, eta, fall, freedom] = [outside, 0, 0, expansion.rows - sigmas.length];
    for (let j = 0; j < sigmas.length; j++) {
      const ratio = 4 ** (sigmas[j] - lambda);
      const [f, rest] = [1 / (1 + 1 / ratio), 1 / (1 + ratio)];
      rho += rest * rest * squares[j];
      eta += f * rest * squares[j];
      fall += 4 * f * rest * rest * squares[j];
      freedom += rest;
    }
    if (rule === 'gcv') return rho / freedom ** 2;
    // Minus the curvature of (log ‖r‖, log ‖x‖), whose slope is −1/q.
    const [q, e] = [eta / rho, fall / eta];
    return (-2 * q * (2 - e - q * e)) / (e * (1 + q * q) ** 1.5);
  };
  let [low, high, best] = [sigmas[sigmas.length - 1], sigmas[0], NaN];
  for (const steps of GRIDS) {
    const grid = Array.from({ length: steps + 1 }, (_, k) => low + ((high - low) * k) / steps);
    const k = indexOfLeast(grid.map(objective));
    [low, high, best] = [grid[Math.max(0, k - 1)], grid[Math.min(steps, k + 1)], grid[k]];
  }
  return rule === 'gcv' || objective(best) < 0 ? [best, CHOSEN[rule]] : [-Infinity, NO_CORNER];
}
