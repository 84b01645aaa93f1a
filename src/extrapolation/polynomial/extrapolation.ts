// What the polynomial methods share: t = Σ γ_j s_j with Σ γ_j = 1 (Jbilou and Sadok, 1991).
// A method only chooses the weights γ, so that the generalised residual Σ γ_j Δs_j is small.
import { InputError, LimitError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import type { Field } from '../../fields/field.js';
import { isFiniteIn } from '../../fields/size.js';
import { convertVector, readVectors, type SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { requireWeights, type Weighing } from './weights.js';

export interface ExtrapolationOptions {
  /** Order k uses the last k + 2 terms. The default is the highest that the terms allow. */
  readonly order?: number;
}

export const EXTRAPOLATION_OPTIONS = {
  order: option.count('order k uses the last k + 2 terms (default: the highest possible)'),
};

export interface Extrapolation<V, T> {
  readonly limit: V;
  /** The order reached: lower than asked if differences are dependent or lost in rounding. */
  readonly order: number;
  /** limit = Σ weights_j s_j over the order + 1 terms before the last. They sum to 1. */
  readonly weights: T[];
  /** The norm of the generalised residual Σ weights_j Δs_j, which is G(limit) − limit for a linear G. */
  readonly residualNorm: number;
}

export function outOfRange<T>(field: Field<T>): LimitError {
  return new LimitError(`the differences of the terms are outside the range of ${field.name}`);
}

export function checkFinite<T>(field: Field<T>, columns: readonly (readonly T[])[]): void {
  if (columns.every((column) => column.every((entry) => isFiniteIn(field, entry)))) return;
  throw outOfRange(field);
}

export function checkLimit<V, T>(space: VectorSpace<V, T>, limit: V): void {
  if (space.field.exact || space.log2Norm(limit) < Infinity) return;
  throw new LimitError(`the limit is outside the range of ${space.field.name}`);
}

/** The a_j with Σ γ_j s_j = s_k + Σ a_j Δs_j, a form that rounds the differences and not the terms. */
function differenceForm<T>(field: Field<T>, weights: readonly T[]): T[] {
  let total = field.zero;
  return weights.slice(0, -1).map((weight) => (total = field.sub(total, weight)));
}

/** target ← Σ γ_j s_j over the last of the terms. */
export function average<V, T>(
  space: VectorSpace<V, T>,
  target: V,
  weights: readonly T[],
  terms: readonly V[],
): void {
  const used = terms.slice(-weights.length);
  space.addDifferences(target, used[used.length - 1], differenceForm(space.field, weights), used);
}

/**
 * Runs a method on the terms that an order uses; no order above the dimension is of use. A NaN among
 * them is looked for only if the method fails, as it then must: that saves a pass over the data.
 */
export function withWindow<V, T, R>(
  space: VectorSpace<V, T>,
  input: SequenceInput<V, T>,
  order: number | undefined,
  run: (window: V[]) => R,
): R {
  const terms = readVectors(space, input, 'term', 2, convertVector);
  if (order !== undefined && terms.length < order + 2) {
    throw new InputError(`order ${order} needs ${order + 2} terms, got ${terms.length}`);
  }
  const window = terms.slice(-2 - Math.min(order ?? Infinity, space.dimension(terms[0])));
  readVectors(space, terms.slice(0, -window.length), 'term', 0);
  try {
    return run(window);
  } catch (error) {
    if (error instanceof LimitError) readVectors(space, terms, 'term');
    throw error;
  }
}

/** Applies a method to checked terms, all of which it may use. */
export function extrapolate<V, T>(
  space: VectorSpace<V, T>,
  terms: readonly V[],
  weighing: Weighing<T>,
): Extrapolation<V, T> {
  const { field } = space;
  const weights = terms.length === 2 ? [field.one] : requireWeights(field, weighing);
  const limit = space.zeros(space.dimension(terms[0]));
  average(space, limit, weights, terms.slice(0, -1));
  checkLimit(space, limit);
  return {
    limit,
    order: weights.length - 1,
    weights,
    residualNorm: 2 ** weighing.log2Residual(weights),
  };
}

/** Σ weights_j Δs_j over the last differences, for the weights of an extrapolation of these terms. */
export function generalizedResidual<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  weights: readonly T[],
): V {
  const space = asSpace(over);
  const used = readVectors(space, terms, 'term', weights.length + 1).slice(-1 - weights.length);
  const residual = space.zeros(space.dimension(used[0]));
  space.addDifferences(residual, residual, weights.map(space.field.from), used);
  return residual;
}
