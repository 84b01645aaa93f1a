import { InputError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { Scalar } from '../../fields/field.js';
import { convertVector, readVectors, type SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { chooseMethod, type Candidate } from './choose.js';
import { Windows } from './error-estimate.js';
import { shortSequence } from './long-vectors.js';
import {
  METHODS,
  METHOD_NAMES,
  richardsonWith,
  type AccelerationMethod,
  type Method,
} from './methods.js';
import { bestOrder, givenOrder } from './one-method.js';
import { sequenceOf } from './sequence.js';
import { trendOf } from './trend.js';
import { verdict, type Verdict } from './verdict.js';

export interface AccelerateOptions<T = never> {
  /** Without it or an `order`: 'epsilon' if that converges, and else the best of the methods that suit. */
  readonly method?: AccelerationMethod;
  /** Uses this order on the last terms, and throws DoesNotExistError if it has no result. */
  readonly order?: number;
  /** `converged` means errorEstimate ≤ tolerance · |limit|. The default is 1e-8. */
  readonly tolerance?: number;
  /** The input is the terms of a series, and not its partial sums. */
  readonly sum?: boolean;
  /** For Richardson's extrapolation: the powers of the nodes in the error. */
  readonly exponents?: ArrayLike<Scalar<T>>;
  /** For Richardson's extrapolation: the step size of each term. The default is 1, 1/2, 1/3, ... */
  readonly nodes?: ArrayLike<Scalar<T>>;
  /** In place of `nodes`: each step size is the last one over this. */
  readonly ratio?: Scalar<T>;
}

export const ACCELERATE_OPTIONS = {
  method: option.choice(
    'the transformation (default: epsilon, or the best if that fails)',
    METHOD_NAMES,
  ),
  order: option.count('use this order on the last terms; without it one is chosen'),
  tolerance: option.number('the relative error that counts as converged', {
    default: 1e-8,
    flag: '--tolerance <t>',
  }),
  sum: option.boolean('the input is the terms of a series, not its partial sums'),
  exponents: option.scalars(
    'for richardson, the powers of the step size in the error (default: 1,2,3,...)',
    { flag: '--exponents <list>' },
  ),
  nodes: option.scalars('for richardson, the step size of each term (default: 1,1/2,1/3,...)', {
    flag: '--nodes <list>',
  }),
  ratio: option.scalar('for richardson, in place of nodes: each step size is the last over this'),
};

export interface Acceleration<V> extends Verdict {
  readonly limit: V;
  /** A cautious estimate of the norm of the error; Infinity where the terms allow none. */
  readonly errorEstimate: number;
  /** The method and the order that gave the limit. */
  readonly method: AccelerationMethod;
  readonly order: number;
}

/**
 * The limit of a sequence of scalars or vectors, with an error estimate and a verdict.
 * @example
 * const terms = Array.from({ length: 25 }, (_, n) => 1 / (n + 1) ** 2);
 * accelerate(float64, terms, { sum: true }); // π²/6, converged
 */
export function accelerate<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: AccelerateOptions<NoInfer<T>>,
): Acceleration<V> {
  const space = asSpace(over);
  const options = readOptions('accelerate', ACCELERATE_OPTIONS, given);
  const { order, sum = false } = options;
  const vectors = readVectors(space, terms, 'term', 1, convertVector);
  const { name, rule, isChosen } = readMethod(options, vectors.length);
  const short = rule.isGeometric ? shortSequence(space, vectors, sum) : undefined;
  const sequence = short?.sequence ?? sequenceOf(space, vectors, sum);
  const trend = trendOf(sequence);
  const windows = new Windows(sequence, trend, rule);

  // Floats are worked to their precision, and exact terms to twice the digits asked for.
  const { exact, precision } = space.field;
  const log2Tolerance = Math.log2(options.tolerance);
  const log2Last = sequence.sizes[vectors.length - 1];
  const log2Enough =
    (trend.grows ? Math.min(log2Last, sequence.steps[0]) : log2Last) +
    (exact ? 2 * log2Tolerance : 10 - precision);
  let found: Candidate<V> = {
    ...(order === undefined
      ? bestOrder(windows, log2Enough)
      : givenOrder(windows, order, log2Enough)),
    method: name,
  };
  let outcome = verdict(windows, found, log2Tolerance, !isChosen);
  if (isChosen && outcome.status !== 'converged') {
    found = chooseMethod(sequence, trend, found, log2Enough);
    outcome = verdict(windows, found, log2Tolerance, false);
  }
  const { log2Error } = found;
  return {
    limit: short
      ? short.restore(found, isChosen ? METHODS[found.method] : rule)
      : space.clone(found.limit),
    errorEstimate: log2Error === -Infinity ? 0 : Math.max(2 ** log2Error, Number.MIN_VALUE),
    order: found.order,
    method: found.method,
    ...outcome,
  };
}

function readMethod<T>(
  { method, order, exponents, nodes, ratio }: AccelerateOptions<T>,
  count: number,
): { name: AccelerationMethod; rule: Method; isChosen: boolean } {
  if (exponents === undefined && nodes === undefined && ratio === undefined) {
    const name = method ?? 'epsilon';
    return { name, rule: METHODS[name], isChosen: method === undefined && order === undefined };
  }
  if ((method ?? 'richardson') !== 'richardson')
    throw new InputError(`exponents, nodes and ratio are for richardson, not for ${method}`);
  if (nodes !== undefined && ratio !== undefined)
    throw new InputError('give nodes or ratio, not both');
  if (nodes !== undefined && nodes.length !== count)
    throw new InputError(`expected ${count} nodes, one for each term, got ${nodes.length}`);
  return { name: 'richardson', rule: richardsonWith({ exponents, nodes, ratio }), isChosen: false };
}
