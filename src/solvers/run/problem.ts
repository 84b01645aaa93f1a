import { InputError, LimitError } from '../../core/errors.js';
import {
  readOperator,
  scaleOperator,
  unitFor,
  type OperatorInput,
} from '../../linear/operators/input.js';
import { readMatrix } from '../../linear/operators/matrix-input.js';
import {
  followedBy,
  once,
  rowsOfOperator,
  type Operator,
} from '../../linear/operators/operator.js';
import { readVector, type VectorInput } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import { factorizationCost } from '../direct/cost.js';
import { DirectSolver } from '../direct/direct-solver.js';
import { lineSizes, log2Spread, type LineSizes } from './scaling.js';

/**
 * Sizes enter AᴴA squared. So a line 2^13 below another is lost at the default tolerance, and one 2^20
 * below it at the end of the look-ahead. The second counts where a factorisation is not cheap.
 */
const LOG2_GRADED = { cheap: 13, affordable: 20, 'too high': 20 };

/**
 * A caller's A x = b, checked, with a power of two taken out of A and out of b. So no method meets
 * extreme sizes, and scaling the data changes only the scale of the answer.
 */
export class Problem<V, T> {
  readonly space: VectorSpace<V, T>;
  readonly A: Operator<V, T>;
  readonly b: V;
  /** The caller's A and b are these multiples of the above. */
  readonly unitOfA: T;
  readonly unitOfB: T;
  /** log2 of a rough lower bound on ‖A‖. */
  readonly log2SizeOfA: number;
  /** Products with A and its adjoint so far. */
  evaluations = 0;
  /** Undefined in an exact field, and for a matrix-free operator. */
  readonly sizes: () => LineSizes | undefined = once(() => {
    const { A, space } = this;
    return A.entries && !space.field.exact ? lineSizes(space.field, A.entries.matrix) : undefined;
  });
  /** The entries of A. A matrix-free operator is asked for each column. */
  readonly matrix: () => SparseMatrix<T> = once(
    () =>
      this.A.entries?.matrix ?? readMatrix(this.space.field, rowsOfOperator(this.space, this.A)),
  );
  readonly directSolver: () => DirectSolver<V, T> = once(
    () => new DirectSolver(this.workspace, this.matrix()),
  );
  /** Whether the rows or the columns differ so much in size that norms hide the small ones. */
  readonly isGraded: () => boolean = once(() => {
    const sizes = this.sizes();
    return (
      !!sizes &&
      Math.max(log2Spread(sizes.rows), log2Spread(sizes.columns)) >
        LOG2_GRADED[factorizationCost(this.space.field, this.A)]
    );
  });

  constructor(
    readonly workspace: Workspace<V, T>,
    A: OperatorInput<V, T>,
    b: VectorInput<V, T>,
  ) {
    const space = (this.space = workspace.space);
    if (space.form !== 'hermitian')
      throw new InputError('a solver needs a space with the Hermitian form');
    const given = readOperator(workspace, A, 'A');
    this.b = readVector(space, b, 'b', given.rows);
    const { operator, unit, log2Size } = scaleOperator(workspace, given);
    if (!given.entries && !space.field.exact) this.evaluations++;
    this.A = followedBy(operator, () => this.evaluations++);
    this.unitOfA = unit;
    this.log2SizeOfA = log2Size;
    this.unitOfB = unitFor(space.field, space.log2Norm(this.b));
    if (!space.field.equals(this.unitOfB, space.field.one)) {
      this.b = workspace.copyOf(this.b);
      space.scale(this.b, space.field.inv(this.unitOfB));
    }
  }

  /** A caller's iterate in the units of this problem. */
  readIterate(input: VectorInput<V, T>, name: string): V {
    const x = this.space.clone(readVector(this.space, input, name, this.A.columns));
    this.rescale(x, this.unitOfA, this.unitOfB);
    if (this.space.log2Norm(x) < Infinity) return x;
    throw new LimitError(`${name} is too large for the scale of A and b`);
  }

  /** A new vector that holds x in the caller's units. */
  toCaller(x: V): V {
    const { space } = this;
    const result = space.clone(x);
    if (space.field.equals(this.unitOfA, this.unitOfB)) return result;
    this.rescale(result, this.unitOfB, this.unitOfA);
    const back = space.clone(result);
    this.rescale(back, this.unitOfA, this.unitOfB);
    space.axpy(back, space.field.neg(space.field.one), x);
    if (space.log2Norm(back) <= space.log2Norm(x) + 8 - space.field.precision) return result;
    throw new LimitError(
      `the solution is outside the range of ${space.field.name}; use an exact or many-digit field`,
    );
  }

  /** x ← x · up/down, in two steps if the quotient alone would leave the float range. */
  private rescale(x: V, up: T, down: T): void {
    const { field, scale } = this.space;
    if (Math.abs(field.log2Abs(up) - field.log2Abs(down)) < 1000)
      return scale(x, field.div(up, down));
    scale(x, up);
    scale(x, field.inv(down));
  }
}
