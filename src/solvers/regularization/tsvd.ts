// The truncated singular value decomposition (Hanson 1971; Varah 1973).
import { readOptions } from '../../core/options.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { log2Hypot } from '../arnoldi/projected-problem.js';
import { log2NoiseOf } from '../run/options.js';
import {
  Expansion,
  GIVEN,
  NOISE_OUT_OF_REACH,
  withinNoise,
  type Choice,
  type RegularizedSolution,
} from './expansion.js';
import { ExtrapolatedTerms } from './extrapolated-terms.js';
import { orderByRule, type CurvePoint } from './parameter-choice.js';
import {
  TRUNCATION_OPTIONS,
  checkOneRule,
  DEFAULT_STAGNATION,
  NEVER_MET,
  NO_TERMS,
  STAGNATED,
  type TruncationOptions,
} from './rules.js';
import { checkTerms, type DecomposableInput } from './singular-system.js';

export interface TsvdResult<V, T> extends RegularizedSolution<V, T> {
  readonly order: number;
  /** ‖b − A x‖ for each order from 0 to the one chosen. */
  readonly history: number[];
}

/**
 * s_k = Σ (u_jᴴb/σ_j) v_j over the k largest singular values: the solution of least norm for the nearest matrix of rank k.
 * @example tsvd(float64, A, b, { rule: 'gcv' }).x
 */
export function tsvd<V, T>(
  over: FieldOrSpace<V, T>,
  A: DecomposableInput<V, T>,
  b: VectorInput<V, T>,
  given?: TruncationOptions,
): TsvdResult<V, T> {
  const space = asSpace(over);
  const options = readOptions('tsvd', TRUNCATION_OPTIONS, given);
  checkOneRule(options, ['order', 'discrepancy', 'stagnation', 'rule']);
  const expansion = new Expansion(space, A, b);
  const [order, choice] = chooseOrder(expansion, options);
  return {
    ...expansion.solution(new Array<T>(order).fill(space.field.one), choice),
    order,
    history: expansion.squaredResiduals
      .slice(0, order + 1)
      .map((square) => 2 ** expansion.log2Root(square)),
  };
}

function chooseOrder<V, T>(
  expansion: Expansion<V, T>,
  { order, discrepancy, stagnation = DEFAULT_STAGNATION, dropTolerance, rule }: TruncationOptions,
): [number, Choice] {
  const rank = expansion.values.length;
  if (order === Infinity) return [rank, GIVEN];
  if (order !== undefined) return [checkTerms('order', order, rank), GIVEN];
  if (discrepancy !== undefined) {
    const log2Noise = log2NoiseOf(discrepancy);
    const first = expansion.squaredResiduals.findIndex(
      (square) => expansion.log2Root(square) <= log2Noise,
    );
    return first < 0 ? [rank, NOISE_OUT_OF_REACH] : [first, withinNoise(log2Noise)];
  }
  if (rule !== undefined) return orderByRule(rule, curveOf(expansion), expansion.rows);
  const terms = new ExtrapolatedTerms(expansion, dropTolerance);
  const k = terms.stagnationOrder(stagnation);
  if (terms.places.length === 0) return [0, NO_TERMS];
  return k === undefined ? [rank, NEVER_MET] : [terms.places[k - 1] + 1, STAGNATED];
}

/** ‖s_k‖² = Σ |β_j/σ_j|², and each term adds 1 to the trace. */
function curveOf<V, T>(expansion: Expansion<V, T>): CurvePoint[] {
  const { space, values, products, squaredResiduals } = expansion;
  const { log2Abs } = space.field;
  let norm = -Infinity;
  return squaredResiduals.map((square, k) => {
    if (k > 0) norm = log2Hypot([norm, log2Abs(products[k - 1]) - log2Abs(values[k - 1])]);
    return { residual: log2Abs(square) / 2, norm, trace: k };
  });
}
