import { option, pickOptions } from '../../core/options.js';
import * as regularization from '../../solvers/regularization/index.js';
import { RRE_TSVD_OPTIONS } from '../../solvers/regularization/rre-tsvd.js';
import {
  LOW_RANK_OPTIONS,
  SVD_OPTIONS,
  type DecomposableInput,
} from '../../solvers/regularization/singular-system.js';
import { SMITH_OPTIONS } from '../../solvers/regularization/smith.js';
import { TIKHONOV_OPTIONS } from '../../solvers/regularization/tikhonov.js';
import { notExact } from '../values/elementary.js';
import { scalarMatrix } from '../values/lists.js';
import { partNamed } from '../values/read.js';
import { checkEntries, integer, record, scalarList, type Value } from '../values/value.js';
import {
  method,
  nameOf,
  topic,
  type Arguments,
  type Builtin,
  type OptionReaders,
} from './builtin.js';
import {
  aSingularSystemIn,
  factorsOf,
  operatorOf,
  readSystem,
  type System,
} from './linear-system.js';
import { problemBuiltins } from './problems.js';
import { measured, measuredList, outcome } from './results.js';
import { solver } from './solver-method.js';
import { DISCREPANCY, EVERY_SOLVER, discrepancyOf } from './solver-options.js';

const HISTORY = { history: option.boolean('adds the filter factors and the residual norms') };
const { order, stagnation, dropTolerance, stepTolerance, rule } = RRE_TSVD_OPTIONS;
const TRUNCATION = { order, ...DISCREPANCY, stagnation, dropTolerance, ...HISTORY };

/** A matrix, an operator, or what `svd` gave. */
function decomposable(args: Arguments, system: System): DecomposableInput<unknown, unknown> {
  const { A } = system;
  if (system.field.exact && !(factorsOf(A) ?? [A]).every((part) => partNamed(part, 'values')))
    throw notExact('a singular value');
  return aSingularSystemIn(A, system) ?? operatorOf(args, system);
}

type Found = regularization.RegularizedSolution<unknown, unknown> &
  Partial<regularization.RreTsvdResult<unknown, unknown> & { lambda: number }>;

function filter(
  entry: Omit<Builtin, 'run'>,
  readers: typeof DISCREPANCY & OptionReaders<System>,
  regularize: (
    space: System['space'],
    A: ReturnType<typeof decomposable>,
    b: unknown,
    options: object,
  ) => Found,
): Builtin {
  const run: Builtin['run'] = (args, context) => {
    const system = readSystem(args, context, readers);
    const { field, space, b, write } = system;
    const options = args.options(readers, system);
    const found = regularize(space, decomposable(args, system), b, {
      ...pickOptions({ ...RRE_TSVD_OPTIONS, ...TIKHONOV_OPTIONS }, options),
      ...discrepancyOf(options),
    });
    const details = {
      filterFactors: scalarList(field, found.filterFactors),
      weights: found.weights && scalarList(field, found.weights),
      history: measuredList(found.history),
      generalizedResiduals: measuredList(found.generalizedResiduals),
      stepNorms: measuredList(found.stepNorms),
    };
    return outcome(context, nameOf(entry), found, {
      x: write(found.x),
      residualNorm: measured(found.residualNorm),
      order: found.order === undefined ? undefined : integer(found.order),
      lambda: found.lambda === undefined ? undefined : measured(found.lambda),
      ...(options.history ? details : {}),
    });
  };
  return method({ ...entry, options: readers, rounds: true, run });
}

const NOISY = 'P = testProblem("shaw", 32); N = addNoise(P.b, 0.01)\n';
const error = (call: string): string => `${NOISY}round(norm(${call}.x - P.x)/norm(P.x), 2)`;

export const regularizationTopic = topic('Regularisation and test problems', [
  filter(
    {
      signature: 'tsvd(A, b)',
      summary:
        'The truncated singular value solution, of this `order`, or of the least that brings the residual within `factor` times `noiseNorm`, or by a `rule`, or where RRE meets `stagnation`. A may be the result of `svd`.',
      example: error('tsvd(P.A, N.b, noiseNorm: N.noiseNorm)'),
    },
    { ...TRUNCATION, rule },
    regularization.tsvd,
  ),
  filter(
    {
      signature: 'rreTsvd(A, b)',
      summary:
        'The reduced rank extrapolation of the truncated solutions, which hardly worsens when the order is too high.',
      example: error('rreTsvd(P.A, N.b)'),
    },
    { ...TRUNCATION, stepTolerance, rule },
    regularization.rreTsvd,
  ),
  filter(
    {
      signature: 'tikhonov(A, b)',
      summary:
        'The x with the least |b - A x|² + lambda²|x|². Give `lambda`, or `noiseNorm` or a `rule` to have it chosen.',
      example: error('tikhonov(P.A, N.b, noiseNorm: N.noiseNorm)'),
    },
    { lambda: TIKHONOV_OPTIONS.lambda, ...DISCREPANCY, ...HISTORY, rule },
    regularization.tikhonov,
  ),
  solver(
    {
      signature: 'tikhonovSmith(A, b)',
      summary:
        'The same for A = `{kronecker: [A1, A2]}`, without singular values. The method is rre, smith or squared-smith; `lambda` must be given.',
      example: 'K = [[2, 1], [1, 2]]; tikhonovSmith({kronecker: [K, K]}, [[4, 2], [2, 1]], 1).x',
    },
    SMITH_OPTIONS,
    { lambda: SMITH_OPTIONS.lambda, method: SMITH_OPTIONS.method, ...EVERY_SOLVER },
    regularization.tikhonovSmith,
  ),
  {
    signature: 'svd(A, rankTolerance?)',
    summary:
      'The singular `values` of A that are more than rounding, with the lists of its `left` and `right` singular vectors.',
    example: 'field float; round(svd([[3, 0], [4, 5]]).values, 6)',
    rounds: true,
    run: (args, context) => {
      const system = readSystem(args, context, {});
      const { field, space } = system;
      const options = args.options(SVD_OPTIONS);
      const { rows, columns, values, left, right } = regularization.svd(
        space,
        decomposable(args, system),
        options,
      );
      const vectors = (all: readonly unknown[]): Value =>
        scalarMatrix(field, all.map(space.toArray));
      return record({
        values: scalarList(field, values),
        left: vectors(left),
        right: vectors(right),
        rows: integer(rows),
        columns: integer(columns),
      });
    },
  },
  {
    signature: 'lowRank(A, rank?)',
    summary: 'The nearest `matrix` of this rank, and its `pseudoinverse`.',
    example: 'field float; round(lowRank([[3, 0], [0, 1]], 1), 6)',
    rounds: true,
    run: (args, context) => {
      const system = readSystem(args, context, {});
      checkEntries(2 * system.rows * system.columns);
      const options = args.options(LOW_RANK_OPTIONS);
      const { matrix, pseudoinverse } = regularization.lowRank(
        system.space,
        decomposable(args, system),
        options,
      );
      return record({
        matrix: scalarMatrix(system.field, matrix),
        pseudoinverse: scalarMatrix(system.field, pseudoinverse),
      });
    },
  },
  ...problemBuiltins,
]);
