// RRE-TSVD and its stopping rules (Jbilou, Reichel and Sadok), with (4.10) used for t_1 too.
import { DoesNotExistError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { log2NoiseOf } from '../run/options.js';
import { Expansion, GIVEN, withinNoise, type Choice } from './expansion.js';
import { ExtrapolatedTerms, type OrderSizes } from './extrapolated-terms.js';
import { orderByRule } from './parameter-choice.js';
import {
  TRUNCATION_OPTIONS,
  checkOneRule,
  DEFAULT_STAGNATION,
  NEVER_MET,
  NO_TERMS,
  STAGNATED,
  type TruncationOptions,
} from './rules.js';
import type { DecomposableInput } from './singular-system.js';
import type { TsvdResult } from './tsvd.js';

export interface RreTsvdOptions extends TruncationOptions {
  /** Stop at the least k with ‖t_k − t_{k−1}‖ < stepTolerance · ‖t_{k−1}‖. */
  readonly stepTolerance?: number;
}

export const RRE_TSVD_OPTIONS = {
  ...TRUNCATION_OPTIONS,
  stepTolerance: option.number('rre-tsvd: stop at a relative step below this'),
};

export interface RreTsvdResult<V, T> extends TsvdResult<V, T> {
  /** x = Σ weights_j s_j over the partial sums s_0 = 0 to s_k of the terms that are kept. */
  readonly weights: T[];
  /** The norm of the generalised residual, for each order from 0 to the one chosen. */
  readonly generalizedResiduals: number[];
  /** ‖t_k − t_{k−1}‖ for the same orders, with 0 for the first. */
  readonly stepNorms: number[];
}

interface Rule {
  /** Is given the sizes from order 0 to the present one. */
  readonly stops: (sizes: readonly OrderSizes[]) => boolean;
  readonly met: Choice;
  readonly missed: Choice;
}

/**
 * The reduced rank extrapolation of the TSVD solutions. Unlike them, it hardly worsens when k is too large.
 * @example rreTsvd(float64, A, b).x
 */
export function rreTsvd<V, T>(
  over: FieldOrSpace<V, T>,
  A: DecomposableInput<V, T>,
  b: VectorInput<V, T>,
  given?: RreTsvdOptions,
): RreTsvdResult<V, T> {
  const space = asSpace(over);
  const options = readOptions('rreTsvd', RRE_TSVD_OPTIONS, given);
  checkOneRule(options, ['order', 'discrepancy', 'stagnation', 'stepTolerance', 'rule']);
  const expansion = new Expansion(space, A, b);
  const terms = new ExtrapolatedTerms(expansion, options.dropTolerance);
  const rule = options.rule
    ? atOrder(...orderByRule(options.rule, [...terms.sizes()], expansion.rows))
    : readRule(terms, options);
  const sizes: OrderSizes[] = [];
  for (const next of terms.sizes()) {
    sizes.push(next);
    if (rule.stops(sizes)) break;
  }
  const isEmpty = sizes.length === 0;
  if (isEmpty) {
    const residual = expansion.log2Root(expansion.squaredResiduals[0]);
    sizes.push({
      generalizedResidual: -Infinity,
      step: -Infinity,
      norm: -Infinity,
      residual,
      trace: 0,
    });
  }
  const order = sizes.length - 1;
  const choice = rule.stops(sizes)
    ? rule.met
    : isEmpty && !options.discrepancy
      ? NO_TERMS
      : rule.missed;
  const column = (name: keyof OrderSizes): number[] => sizes.map((entry) => 2 ** entry[name]);
  return {
    ...expansion.solution(terms.filterFactors(order), choice),
    order,
    weights: terms.weights(order),
    history: column('residual'),
    generalizedResiduals: column('generalizedResidual'),
    stepNorms: column('step'),
  };
}

function readRule<V, T>(
  terms: ExtrapolatedTerms<V, T>,
  { order, discrepancy, stepTolerance, stagnation = DEFAULT_STAGNATION }: RreTsvdOptions,
): Rule {
  if (discrepancy !== undefined) {
    const log2Noise = log2NoiseOf(discrepancy);
    return {
      stops: (sizes) => sizes[sizes.length - 1].residual <= log2Noise,
      met: withinNoise(log2Noise),
      missed: { status: 'exhausted', message: 'the residual of RRE levels off above the noise' },
    };
  }
  if (stepTolerance !== undefined) {
    const limit = Math.log2(stepTolerance);
    return {
      stops: (sizes) =>
        sizes.length > 2 && sizes[sizes.length - 1].step < limit + sizes[sizes.length - 2].norm,
      met: { status: 'converged', message: 'the step met the tolerance' },
      missed: NEVER_MET,
    };
  }
  if (order === Infinity) return readRule(terms, { order: terms.highestOrder });
  if (order !== undefined && order > terms.highestOrder) {
    throw new DoesNotExistError(
      `order ${order} needs ${order + 1} terms that are not zero, but there are ${terms.places.length}`,
    );
  }
  return order === undefined
    ? atOrder(terms.stagnationOrder(stagnation), STAGNATED)
    : atOrder(order, GIVEN);
}

function atOrder(order: number | undefined, met: Choice): Rule {
  return { stops: (sizes) => sizes.length - 1 === order, met, missed: NEVER_MET };
}
