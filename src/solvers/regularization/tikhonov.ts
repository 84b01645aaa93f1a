// Tikhonov regularisation by singular values (Tikhonov 1963), with the discrepancy principle (Morozov 1966).
import { at } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { power, realPart } from '../../fields/arithmetic.js';
import type { Field, Scalar } from '../../fields/field.js';
import { magnitude } from '../../fields/size.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { SOLVER_OPTIONS, log2NoiseOf, type Discrepancy } from '../run/options.js';
import {
  Expansion,
  GIVEN,
  NOISE_OUT_OF_REACH,
  withinNoise,
  type Choice,
  type RegularizedSolution,
} from './expansion.js';
import { lambdaByRule, RULE_OPTION, type ParameterRule } from './parameter-choice.js';
import { NO_TERMS, checkOneRule } from './rules.js';
import type { DecomposableInput } from './singular-system.js';

/** Exactly one of the three is needed. */
export interface TikhonovOptions<T> {
  readonly lambda?: Scalar<T>;
  /** Choose λ so that ‖b − A x‖ = factor · noiseNorm. */
  readonly discrepancy?: Discrepancy;
  /** Choose λ by generalised cross-validation, or at the corner of the L-curve. */
  readonly rule?: ParameterRule;
}

export const TIKHONOV_OPTIONS = {
  lambda: option.scalar('tikhonov: the weight of the norm of x'),
  discrepancy: SOLVER_OPTIONS.discrepancy,
  rule: RULE_OPTION,
};

export interface TikhonovResult<V, T> extends RegularizedSolution<V, T> {
  /** Infinite if b itself is within the noise, so that x = 0. */
  readonly lambda: number;
}

/** λ is sought within 2^±40 of the singular values, by so many bisections of its logarithm. */
const MARGIN = 40;
const BISECTIONS = 50;

/**
 * Minimises ‖b − A x‖² + λ²‖x‖².
 * @example tikhonov(float64, A, b, { rule: 'l-curve' }).lambda
 */
export function tikhonov<V, T>(
  over: FieldOrSpace<V, T>,
  A: DecomposableInput<V, T>,
  b: VectorInput<V, T>,
  given: TikhonovOptions<T>,
): TikhonovResult<V, T> {
  const space = asSpace(over);
  const options = readOptions('tikhonov', TIKHONOV_OPTIONS, given);
  const { field } = space;
  checkOneRule(options, ['lambda', 'discrepancy', 'rule']);
  const fixed =
    (options.discrepancy ?? options.rule) ? undefined : readLambda(field, options.lambda);
  const expansion = new Expansion(space, A, b);
  const [lambda, choice] = options.discrepancy
    ? byDiscrepancy(expansion, log2NoiseOf(options.discrepancy))
    : options.rule
      ? byRule(expansion, options.rule)
      : [fixed, GIVEN];
  if (lambda === undefined) return { ...expansion.solution([], choice), lambda: Infinity };
  const factors = expansion.values.map((sigma) => filterFactor(field, sigma, lambda));
  return { ...expansion.solution(factors, choice), lambda: magnitude(field, lambda) };
}

export function readLambda<T>(field: Field<T>, lambda: Scalar<T> | undefined): T {
  if (lambda === undefined) throw new InputError('the regularisation parameter lambda is missing');
  const value = at('lambda', () => field.from(lambda));
  if (field.equals(realPart(field, value), value)) return value;
  throw new InputError(`lambda must be real, got ${field.format(value)}`);
}

/** σ²/(σ² + λ²), from a ratio that cannot overflow. */
function filterFactor<T>({ one, add, mul, div, log2Abs }: Field<T>, sigma: T, lambda: T): T {
  const isDamped = log2Abs(sigma) < log2Abs(lambda);
  const ratio = isDamped ? div(sigma, lambda) : div(lambda, sigma);
  const square = mul(ratio, ratio);
  return div(isDamped ? square : one, add(one, square));
}

/** The residual rises with λ, from that of the least-squares solution to ‖b‖. No λ stands for infinity. */
function byDiscrepancy<V, T>(
  expansion: Expansion<V, T>,
  log2Noise: number,
): [T | undefined, Choice] {
  const { space, values, products, squaredResiduals, log2Unit } = expansion;
  const { field } = space;
  const log2Least = expansion.log2Root(squaredResiduals[values.length]);
  if (expansion.log2Root(squaredResiduals[0]) <= log2Noise)
    return [undefined, withinNoise(log2Noise)];
  if (log2Least > log2Noise) return [field.zero, NOISE_OUT_OF_REACH];
  if (log2Least === log2Noise) return [field.zero, withinNoise(log2Noise)];
  const sigmas = values.map(field.log2Abs);
  const betas = products.map((beta) => field.log2Abs(beta) + log2Unit - log2Noise);
  // ‖r‖² = Σ |β_j|² / (1 + σ_j²/λ²)² + ‖r_least‖², here over the square of the noise.
  const isWithin = (lambda: number): boolean =>
    betas.reduce(
      (total, beta, j) => total + 4 ** (beta - log2OnePlus(2 * (sigmas[j] - lambda))),
      4 ** (log2Least - log2Noise),
    ) <= 1;
  const depth = betas.reduce((a, b) => Math.max(a, b), 0);
  let [low, high] = [sigmas[sigmas.length - 1] - depth - MARGIN, sigmas[0] + MARGIN];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    [low, high] = isWithin(middle) ? [middle, high] : [low, middle];
  }
  return [powerOfTwo(field, low), withinNoise(log2Noise)];
}

function byRule<V, T>(expansion: Expansion<V, T>, rule: ParameterRule): [T | undefined, Choice] {
  const { field } = expansion.space;
  if (expansion.products.every(field.isZero)) return [undefined, NO_TERMS];
  const [log2Lambda, choice] = lambdaByRule(rule, expansion);
  return [log2Lambda > -Infinity ? powerOfTwo(field, log2Lambda) : field.zero, choice];
}

function powerOfTwo<T>(field: Field<T>, exponent: number): T {
  const whole = Math.floor(exponent);
  return field.mul(power(field, field.from(2), whole), field.from(2 ** (exponent - whole)));
}

/** log2(1 + 2^t) */
function log2OnePlus(t: number): number {
  return Math.max(t, 0) + Math.log2(1 + 2 ** -Math.abs(t));
}
