import { LimitError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import { ACCELERATE_OPTIONS, accelerate } from '../../extrapolation/accelerate/accelerate.js';
import { decimalValue } from '../../extrapolation/accelerate/decimal-value.js';
import { METHOD_NAMES } from '../../extrapolation/accelerate/methods.js';
import { fixedPoint } from '../../extrapolation/fixed-point/fixed-point.js';
import { FIXED_POINT_OPTIONS, ITERATION_OPTIONS } from '../../extrapolation/fixed-point/options.js';
import type { Context } from '../context.js';
import { aFunction, aScalar, anything } from '../values/read.js';
import { boolean, integer, scalar, string, type FunctionValue } from '../values/value.js';
import { method, topic, type Builtin } from './builtin.js';
import { iterationResult, measure, monitoring } from './iteration.js';
import { estimated, outcome } from './results.js';
import { sequenceMethod } from './sequence-method.js';
import { exponentsIn } from './transformations.js';
import { euclidean, vectorsOf, type Space } from './vectors.js';

const STEFFENSEN = {
  ...ITERATION_OPTIONS,
  residual: { ...ITERATION_OPTIONS.residual, read: aFunction },
  history: option.boolean('also give the residual norms'),
};

const FIXED_POINT = {
  ...FIXED_POINT_OPTIONS,
  norm: { ...FIXED_POINT_OPTIONS.norm, read: aFunction },
  ...STEFFENSEN,
};

/** The library ends a run as diverged if the map overflows, which here is an error. */
function imageOf(context: Context, map: FunctionValue, space: Space, x: unknown): unknown {
  try {
    return space.read(map.call(context, [space.write(x)]));
  } catch (error) {
    if (!(error instanceof LimitError && error.message.includes('outside the range'))) throw error;
    return new Array<number>(space.dimension).fill(Infinity);
  }
}

function solver(name: 'fixedPoint' | 'steffensen'): Builtin['run'] {
  const table = (name === 'fixedPoint' ? FIXED_POINT : STEFFENSEN) as typeof FIXED_POINT;
  return (args, context) => {
    const map = args.get('map', aFunction);
    const start = args.get('start', name === 'fixedPoint' ? anything : aScalar);
    // The first image tells whether a real or exact start leads to complex or rounded iterates.
    const also = [map.call(context, [start]), ...args.data(table)];
    const space = euclidean(args.get('start', (x) => vectorsOf(context, [x], { also })));
    const { write, vectors } = space;
    const { history, ...options } = args.options(table, space);
    const found = fixedPoint(
      space.space,
      (x) => imageOf(context, map, space, x) as never,
      vectors[0],
      {
        ...options,
        ...monitoring(context, options, write),
        ...(name === 'steffensen' && { method: 'henrici' }),
        norm: measure(context, options.norm, write),
      },
    );
    if (found.warning) context.warn(`${name}: ${found.warning}`);
    return iterationResult(context, name, space, found, history);
  };
}

export const extrapolationTopic = topic('Limits and fixed points', [
  sequenceMethod({
    signature: 'accelerate(terms)',
    options: {
      ...ACCELERATE_OPTIONS,
      exponents: { ...ACCELERATE_OPTIONS.exponents, read: exponentsIn },
    },
    summary: `The \`limit\` of a sequence of numbers, vectors or matrices, with a \`status\` and an \`errorEstimate\`. The methods are ${METHOD_NAMES.join(', ')}. Without one it uses epsilon, or the best of the others if that does not converge, and names the \`method\`. With an \`order\` it gives that transformation of the last terms, and does not warn, whatever the status.`,
    example:
      'field float; r = accelerate(partialSums([4*(-1)^k/(2*k + 1) for k in 0..20]))\nr.status; round(r.limit, 12)',
    rounds: true,
    needsComponents: true,
    run: ({ space, vectors, write, arrange }, options, context) => {
      const found = accelerate(space, vectors, options);
      const near = decimalValue(space.field, space.toArray(found.limit));
      const fields = {
        limit: write(found.limit),
        decimal: near && arrange(near.entries.map((x) => scalar(near.field, x))),
        isAntilimit: found.isAntilimit ? boolean(true) : undefined,
        errorEstimate: estimated(found.errorEstimate),
        method: string(found.method),
        order: integer(found.order),
      };
      // An explicit order asks for that transformation, however far it is from the limit.
      const isAnswer = found.status === 'converged' || options.order !== undefined;
      return outcome(context, 'accelerate', found, fields, isAnswer);
    },
  }),
  method({
    signature: 'fixedPoint(map, start)',
    options: FIXED_POINT,
    summary:
      'Solves x = map(x) for a number, a vector or a matrix, and gives `x` with a `status`. The methods are anderson, the default, broyden, mixing, rre, mpe, mmpe, henrici and epsilon. `history: true` adds the residual norms.',
    example:
      'field float; round(fixedPoint(v -> [cos(v[1]), sin(v[0])], [0, 0], tolerance: 1e-12).x, 8)',
    run: solver('fixedPoint'),
  }),
  method({
    signature: 'steffensen(map, start)',
    options: STEFFENSEN,
    summary:
      "Steffensen's method for a scalar x = map(x): Aitken's Δ² in cycles, which converges quadratically. The result is as for `fixedPoint`.",
    example: 'field float; round(steffensen(x -> cos(x), 1).x, 8)',
    run: solver('steffensen'),
  }),
]);
