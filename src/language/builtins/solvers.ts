import {
  PROJECTION_SOLVE_OPTIONS,
  projectionSolve,
} from '../../extrapolation/projection/projection-solve.js';
import { KRYLOV_OPTIONS } from '../../solvers/arnoldi/square.js';
import * as solvers from '../../solvers/index.js';
import {
  nonnegativeOptimality,
  OPTIMAL_MODULUS_OPTIONS,
  optimalModulus,
} from '../../solvers/nonnegative/optimality.js';
import { SOLVE_OPTIONS } from '../../solvers/solve.js';
import { scalarMatrix } from '../values/lists.js';
import { anything } from '../values/read.js';
import { boolean, integer, record, scalar } from '../values/value.js';
import { topic } from './builtin.js';
import { numbersFor } from './data-field.js';
import { aMatrixIn, aVectorIn, operatorOf, readSystem } from './linear-system.js';
import { measured, result } from './results.js';
import { solver } from './solver-method.js';
import { EVERY_SOLVER, OPERANDS, SOLVE, anOperator } from './solver-options.js';

const { weight, testVectors } = PROJECTION_SOLVE_OPTIONS;

export const solversTopic = topic('Linear systems and least squares', [
  solver(
    {
      signature: 'solve(A, b?)',
      summary:
        '`x` with A x = b, or with the least residual, and a `status`; b is all ones by default.',
      example:
        'A = [[1, 0], [1, 1], [1, 2]]; solve(A, [1, 0, 2]).x\nsolve(A, [3, 1, 0], nonnegative: true).x',
    },
    SOLVE_OPTIONS,
    SOLVE,
    solvers.solve,
  ),
  solver(
    {
      signature: 'projectionSolve(A, b?)',
      summary:
        'The general projection algorithm on A x = b. It is FOM by default, GMRES with `weight: A`, and MMPE with `testVectors`.',
      example:
        'A = [[2, 1], [0, 3]]; projectionSolve(A, [1, 2], weight: A, iterates: true).iterates',
    },
    PROJECTION_SOLVE_OPTIONS,
    {
      weight: { ...weight, read: anOperator },
      testVectors,
      ...EVERY_SOLVER,
      ...KRYLOV_OPTIONS,
      ...OPERANDS,
    },
    projectionSolve,
  ),
  {
    signature: 'singularStructure(A)',
    summary:
      'The `rank`, `index` and `drazinInverse` of a square matrix of exact numbers, and whether A and its adjoint have one range.',
    example: 'singularStructure([[1, 1], [0, 0]])',
    run: (args, context) => {
      const numbers = numbersFor(context, [args.get('A', anything)]);
      const found = solvers.singularStructure(
        numbers.field,
        args.get('A', (A) => aMatrixIn(A, numbers)),
      );
      return record({
        rank: integer(found.rank),
        index: integer(found.index),
        isRangeHermitian: boolean(found.isRangeHermitian),
        drazinInverse: scalarMatrix(numbers.field, found.drazinInverse),
      });
    },
  },
  {
    signature: 'weightedPseudoInverse(A, b, basis)',
    summary: 'The A-weighted pseudo-inverse of the decomposition methods, applied to b.',
    example: 'weightedPseudoInverse([[2, 1], [0, 3]], [1, 0], "constant")',
    run: (args, context) => {
      const system = readSystem(args, context, { basis: SOLVE.basis });
      const basis = args.get('basis', (x) => SOLVE.basis.read(x, system)) as never;
      return system.write(
        solvers.weightedPseudoInverse(system.space, operatorOf(args, system), system.b, { basis }),
      );
    },
  },
  {
    signature: 'nonnegativeOptimality(A, b, x)',
    summary:
      'Whether x ≥ 0 `isOptimal` for the least-squares problem, with its Lagrange `multipliers`.',
    example: 'nonnegativeOptimality([[1, 0], [1, 1], [1, 2]], [3, 1, 0], [4/3, 0])',
    run: (args, context) => {
      const system = readSystem(args, context, { x: aVectorIn });
      const x = args.get('x', (value) => aVectorIn(value, system));
      const found = nonnegativeOptimality(
        system.space,
        { A: operatorOf(args, system), b: system.b },
        x,
      );
      return result(context, {
        isOptimal: boolean(found.isOptimal),
        multipliers: system.write(found.multipliers),
        residual: () => measured(found.residual),
      });
    },
  },
  {
    signature: 'optimalModulus(A, scaling?)',
    summary:
      'The `omega` of the modulus method with the best bound on its `rate`. The scaling is "diagonal" or "identity".',
    example: 'field float; round(optimalModulus([[1, 0], [1, 1], [1, 2]]), 4)',
    rounds: true,
    run: (args, context) => {
      const numbers = numbersFor(context, [args.get('A', anything)]);
      const options = args.options(OPTIMAL_MODULUS_OPTIONS);
      const { omega, rate } = optimalModulus(
        numbers.space,
        args.get('A', (A) => aMatrixIn(A, numbers)),
        options,
      );
      return record({ omega: scalar(numbers.field, omega), rate: measured(rate) });
    },
  },
]);
