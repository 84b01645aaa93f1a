import type { Suite } from '../harness.js';
import { hasMatrices, matrixPath } from '../matrices.js';
import { python, workload } from '../programs.js';
import { race, type Race } from '../race.js';

const SIDE = 1000;
const STEPS = 60;

const restartedGmres: Race = {
  work: `GMRES(30), convection-diffusion, n = 1e6, ${STEPS} steps`,
  target: 1.1,
  tolerance: 1e-8,
  sides: () => ({
    ours: workload('solvers', 'gmres', SIDE, STEPS),
    peers: {
      PETSc: python('solvers', 'gmres_by_petsc', SIDE, STEPS),
      SciPy: python('solvers', 'gmres_by_scipy', SIDE, STEPS),
    },
  }),
  // A row has 31 floats of the basis, five entries of 12 bytes, and its start.
  memory: () => ({
    peer: 'basis plus matrix',
    theirs: (SIDE ** 2 * (8 * 31 + 5 * 12 + 4)) / 1e6,
    target: 1 / 1.3,
  }),
};

function leastSquares(name: string, right: string): Race {
  const by = (method: string) =>
    python('solvers', 'least_squares', method, matrixPath(name), matrixPath(right));
  return {
    work: `least squares by auto, ${name}, to 1e-8 in the normal residual`,
    target: 2,
    tolerance: 1e-3,
    sides: () => ({
      ours: workload('solvers', 'leastSquares', name, right),
      peers: { 'SciPy lsqr': by('lsqr'), 'SciPy lsmr': by('lsmr') },
    }),
  };
}

function nonnegative(name: string, right: string): Race {
  return {
    work: `non-negative least squares, ${name}`,
    target: 1,
    tolerance: 1e-12,
    sides: () => ({
      ours: workload('solvers', 'nonnegative', name, right),
      peers: {
        'SciPy nnls': python('solvers', 'nonnegative', matrixPath(name), matrixPath(right)),
      },
    }),
  };
}

export default (function* (wanted) {
  yield* race(wanted, [restartedGmres]);
  if (!hasMatrices('the least-squares rows')) return;
  yield* race(wanted, [
    leastSquares('Maragal_3', 'Maragal_3_b'),
    leastSquares('illc1033', 'illc1033_rhs1'),
    nonnegative('Maragal_3', 'Maragal_3_b'),
    nonnegative('well1850', 'well1850_rhs1'),
  ]);
} satisfies Suite);
