// In an exact field most of the work is finding the support. Floats guess it, and one exact
// least-squares solve on that support is then either optimal or a good start.
import { DesignantError, unless } from '../../core/errors.js';
import { float64 } from '../../fields/float64.js';
import { matrixOperator } from '../../linear/operators/operator.js';
import { mapEntries, selectColumns } from '../../linear/operators/sparse-algebra.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import { exactLeastSquares } from '../direct/exact.js';
import type { NonnegativeMethod } from './iterate.js';

type FloatSolver = (A: SparseMatrix<number>, b: number[]) => Float64Array;

export function solveOnGuessedSupport<V, T>(
  matrix: SparseMatrix<T>,
  solveInFloats: FloatSolver,
): NonnegativeMethod<V, T> {
  return function* ({ orthant, problem, x }) {
    const { space, field } = orthant;
    // The data may be outside the range of floats.
    const guess = unless(DesignantError, () =>
      solveInFloats(
        mapEntries(float64, matrix, field.toNumber),
        space.toArray(problem.b).map(field.toNumber),
      ),
    );
    if (!guess) return;
    let columns = 0;
    const places = Array.from(guess, (entry) => (entry > 0 ? columns++ : -1));
    if (columns === 0) return;
    const onSupport = selectColumns(
      field,
      matrix,
      [...places.keys()].filter((j) => places[j] >= 0),
    );
    const solution = withWorkspace(
      space,
      (workspace) =>
        exactLeastSquares(workspace, matrixOperator(workspace, onSupport), problem.b).x,
    );
    if (!solution) return;
    const entries = orthant.entries(solution);
    orthant.fill(x, (j) => (places[j] < 0 ? field.zero : orthant.clip(entries[places[j]])));
    yield;
  };
}
