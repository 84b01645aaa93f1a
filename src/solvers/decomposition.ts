// Decomposition, or augmented, methods (Baglama and Reichel 2007), without square roots.
import { checkChoice } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { option, readOptions } from '../core/options.js';
import { scaleNear } from '../fields/size.js';
import { readOperator, type OperatorInput } from '../linear/operators/input.js';
import { clear, compose, writeResidual, type Operator } from '../linear/operators/operator.js';
import { readVector, readVectors, type VectorInput } from '../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../linear/spaces/space-for.js';
import type { VectorSpace } from '../linear/spaces/space.js';
import { withWorkspace, type Workspace } from '../linear/spaces/workspace.js';
import { augmentedMinimalResidual } from './arnoldi/augmented.js';
import { ConjugateBasis } from './arnoldi/conjugate-basis.js';
import { minimalResidual, seededMinimalResidual } from './arnoldi/minimal-residual.js';
import { lsqrMethod } from './normal/lsqr.js';
import { mapSteps, type Method } from './run/method.js';
import { SOLVER_OPTIONS, type SolverOptions, type SolverResult } from './run/options.js';
import { requireSquare, runSolver } from './run/solver.js';

export const INNER_METHODS = [
  'gmres',
  'augmented-gmres',
  'rrgmres',
  'augmented-rrgmres',
  'lsqr',
] as const;

type Inner = (typeof INNER_METHODS)[number];

export interface DecompositionOptions<V, T> extends SolverOptions<V, T> {
  /** The columns of W; or the vector (1, ..., 1), alone or with (1, 2, ..., n). */
  readonly basis: readonly VectorInput<V, T>[] | 'constant' | 'linear';
  /**
   * With P the projector that removes the range of A W, the Krylov space is K(PA, Pb) for `gmres`,
   * the default; K(PA, PAPb) for `rrgmres`; K(PA, PAb) for `augmented-rrgmres`; K(AᴴPA, AᴴPb) for `lsqr`.
   * `augmented-gmres` has the iterates of `gmres`, from one Arnoldi process that begins with A W.
   */
  readonly inner?: Inner;
}

export const DECOMPOSITION_OPTIONS = {
  ...SOLVER_OPTIONS,
  basis: option.other(
    'decomposition: what x is known to contain: constant, linear, or the columns of W',
    { flag: '--basis <name|file>' },
  ),
  inner: option.choice('decomposition: its Krylov method (default: gmres)', INNER_METHODS),
};

/**
 * Iterate k minimises ‖b − A x‖ over the span of W plus k Krylov vectors. W holds features that x is known to have.
 * @example decomposition(rational, [[2, 1], [0, 3]], [3, 3], { basis: 'constant' }).x // 1, 1
 */
export function decomposition<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  b: VectorInput<V, T>,
  given: DecompositionOptions<V, T>,
): SolverResult<V> {
  const options = readOptions('decomposition', DECOMPOSITION_OPTIONS, given);
  const { inner = 'gmres' } = options;
  return runSolver(over, A, b, options, (problem) => {
    if (inner !== 'lsqr') requireSquare(problem, inner);
    const split = new Split(problem.workspace, problem.A, options.basis);
    return {
      name: `decomposition ${inner}`,
      method:
        inner === 'augmented-gmres'
          ? augmentedMinimalResidual(split.directions)
          : decomposed(split, inner),
      criterion: inner === 'lsqr' ? 'least-squares' : 'system',
    };
  });
}

/**
 * The A-weighted pseudo-inverse of the projector I − W W⁺, applied to z. That is z − W (A W)⁺ A z:
 * of all vectors that differ from z by a combination of W, the one with the least ‖A x‖.
 */
export function weightedPseudoInverse<V, T>(
  over: FieldOrSpace<V, T>,
  A: OperatorInput<V, T>,
  z: VectorInput<V, T>,
  given: Pick<DecompositionOptions<V, T>, 'basis'>,
): V {
  const space = asSpace(over);
  const options = readOptions(
    'weightedPseudoInverse',
    { basis: DECOMPOSITION_OPTIONS.basis },
    given,
  );
  return withWorkspace(space, (workspace) => {
    const operator = readOperator(workspace, A, 'A');
    const x = space.clone(readVector(space, z, 'z', operator.columns));
    new Split(workspace, operator, options.basis).complete(x, workspace.zeros(operator.rows));
    return x;
  });
}

/** Runs the inner method on P A z = P r, and adds to z the best combination of W. */
function decomposed<V, T>(
  split: Split<V, T>,
  inner: Exclude<Inner, 'augmented-gmres'>,
): Method<V, T> {
  return function* (workspace, A, start) {
    const [r, projected] = [workspace.copyOf(start), workspace.zeros(A.rows)];
    const PA = compose(workspace, split.projector, A);
    split.projector.multiply(projected, r);
    const methods: Record<typeof inner, Method<V, T>> = {
      gmres: minimalResidual(),
      rrgmres: minimalResidual(1),
      'augmented-rrgmres': seededMinimalResidual((target) => PA.multiply(target, r)),
      lsqr: lsqrMethod({ depth: Infinity }),
    };
    const completing =
      (write: (target: V) => void) =>
      (target: V): void => {
        write(target);
        split.complete(target, r);
      };
    yield { preliminary: true, write: completing((target) => clear(workspace.space, target)) };
    return yield* mapSteps(methods[inner](workspace, PA, projected), (step) => ({
      ...step,
      write: completing(step.write),
    }));
  };
}

/** A basis of the span of W whose images under A are orthogonal. */
class Split<V, T> extends ConjugateBasis<V, T> {
  /** P = I − A W (A W)⁺ */
  readonly projector: Operator<V, T>;

  private readonly scratch: V;

  constructor(
    private readonly workspace: Workspace<V, T>,
    private readonly A: Operator<V, T>,
    basis: DecompositionOptions<V, T>['basis'],
  ) {
    super(workspace.space);
    const { space } = workspace;
    for (const w of readBasis(space, basis, A.columns)) this.addFeature(w);
    this.scratch = workspace.zeros(A.rows);
    const project = (target: V, y: V): void =>
      space.combine(
        target,
        [space.field.one, ...this.coordinates(y).map(space.field.neg)],
        [y, ...this.images],
      );
    this.projector = { rows: A.rows, columns: A.rows, multiply: project, multiplyAdjoint: project };
  }

  /** z ← z + W (A W)⁺ (r − A z) */
  complete(z: V, r: V): void {
    const { space } = this.workspace;
    writeResidual(space, this.scratch, this.A, z, r);
    space.combine(z, [space.field.one, ...this.coordinates(this.scratch)], [z, ...this.directions]);
  }

  private coordinates(y: V): T[] {
    const { dots, field } = this.workspace.space;
    return dots(this.images, y).map((dot, i) => field.div(dot, this.squaredNorms[i]));
  }

  private addFeature(given: V): void {
    const { workspace, directions } = this;
    const { space } = workspace;
    const { field } = space;
    const [w, image] = [workspace.copyOf(given), workspace.zeros(this.A.rows)];
    space.scale(w, field.inv(scaleNear(field, space.log2Norm(w))));
    this.A.multiply(image, w);
    if (!this.add(w, image))
      throw new InputError(
        `A W must have full column rank, but basis vector ${directions.length} adds nothing to it`,
      );
  }
}

function readBasis<V, T>(
  space: VectorSpace<V, T>,
  basis: DecompositionOptions<V, T>['basis'],
  dimension: number,
): V[] {
  if (typeof basis !== 'string') {
    return readVectors(space, basis, 'basis vector').map((w) =>
      readVector(space, w, 'a basis vector', dimension),
    );
  }
  const degrees = checkChoice('basis', basis, ['constant', 'linear']) === 'linear' ? [0, 1] : [0];
  return degrees.map((degree) =>
    space.from(Array.from({ length: dimension }, (_, i) => (i + 1) ** degree)),
  );
}
