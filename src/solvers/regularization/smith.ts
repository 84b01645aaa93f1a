// Tikhonov regularisation of A₁ X A₂ᵀ = B as a Stein equation (Sadok 2015, with the signs corrected):
// X = ℱ + 𝒜 X 𝒞, where 𝒜 = A₁ᴴA₁, 𝒞 = −(A₂ᴴA₂)ᵀ/λ² and ℱ = A₁ᴴ B conj(A₂)/λ². Smith (1968) iterates it.
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import type { Field, Scalar } from '../../fields/field.js';
import { scaleNear } from '../../fields/size.js';
import { multiply } from '../../linear/dense/matrix.js';
import { readMatrix } from '../../linear/operators/matrix-input.js';
import { writeResidual } from '../../linear/operators/operator.js';
import {
  adjointMatrix,
  denseRows,
  log2LargestEntry,
  mapEntries,
} from '../../linear/operators/sparse-algebra.js';
import { readVector, type VectorInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';
import { minimalResidual } from '../arnoldi/minimal-residual.js';
import type { Method } from '../run/method.js';
import {
  SOLVER_OPTIONS,
  log2NoiseOf,
  type SolverOptions,
  type SolverResult,
} from '../run/options.js';
import { runSolver } from '../run/solver.js';
import { NOISE_OUT_OF_REACH } from './expansion.js';
import { isKronecker, sandwich, type KroneckerOperator, type Pair } from './kronecker.js';
import { readLambda } from './tikhonov.js';

const METHODS = ['rre', 'smith', 'squared-smith'] as const;

export interface SmithOptions<V, T> extends Omit<SolverOptions<V, T>, 'criterion'> {
  readonly lambda: Scalar<T>;
  /** The default is `rre`, whose iterate k is the extrapolation T_k of the Smith iterates S_0 to S_{k+1}. */
  readonly method?: (typeof METHODS)[number];
}

export const SMITH_OPTIONS = {
  lambda: option.scalar('the weight of the norm of X'),
  method: option.choice('the method', METHODS, { default: 'rre' }),
  ...SOLVER_OPTIONS,
};

export interface SmithResult<V> extends SolverResult<V> {
  /** ‖B − A₁ X A₂ᵀ‖. `residualNorm` is that of the Stein equation. */
  readonly misfit: number;
}

/** The default numbers of steps. In an exact field the digits double with each squared step. */
const STEPS = { rre: 300, smith: 1000, 'squared-smith': 60 };
const EXACT_STEPS = { rre: 300, smith: 100, 'squared-smith': 8 };

/**
 * Minimises ‖B − A₁ X A₂ᵀ‖² + λ²‖X‖² without singular values. Plain and squared Smith need λ > ‖A₁‖‖A₂‖.
 * @example tikhonovSmith(rational, kronecker(rational, K, K), B.flat(), { lambda: 1 }).x
 */
export function tikhonovSmith<V, T>(
  over: FieldOrSpace<V, T>,
  A: KroneckerOperator<V, T>,
  b: VectorInput<V, T>,
  given: SmithOptions<V, T>,
): SmithResult<V> {
  const space = asSpace(over);
  const options = readOptions('tikhonovSmith', SMITH_OPTIONS, given);
  const { field } = space;
  if (!isKronecker<V, T>(A)) throw new InputError('A must come from kronecker(space, A1, A2)');
  const lambda = readLambda(field, options.lambda);
  if (field.isZero(lambda)) throw new InputError('lambda must not be zero');
  const name = options.method;
  const B = readVector(space, b, 'b', A.rows);
  const image = space.zeros(A.rows);
  const misfit = (x: V): number => {
    sandwich(space, image, A.factors, x);
    space.axpy(image, field.neg(field.one), B);
    return space.norm(image);
  };
  const { grams, F } = steinEquation(space, A, B, lambda);
  const apply = (x: V, target: V): void => {
    sandwich(space, target, grams, x);
    space.axpy(target, field.one, x);
  };
  const { discrepancy, maxIterations = (field.exact ? EXACT_STEPS : STEPS)[name] } = options;
  const stopping = discrepancy && {
    discrepancy: undefined,
    residual: misfit,
    tolerance: 0,
    absoluteTolerance: 2 ** log2NoiseOf(discrepancy),
  };
  const result = runSolver(
    space,
    { rows: A.columns, columns: A.columns, apply },
    F,
    { ...options, maxIterations, ...stopping },
    ({ unitOfA }) => ({
      name,
      criterion: 'residual',
      // On a linear iteration RRE is GMRES, which stays accurate where the iterates themselves explode.
      method:
        name === 'rre'
          ? minimalResidual()
          : name === 'smith'
            ? smith(unitOfA)
            : squaredSmith(unitOfA, grams),
    }),
  );
  const message = !discrepancy
    ? result.message
    : result.status === 'converged'
      ? 'the misfit is within the noise'
      : `${NOISE_OUT_OF_REACH.message}: ${result.message}`;
  return { ...result, message, misfit: misfit(result.x) };
}

/** With K = (A₁ ⊗ A₂)/λ, the equation is X + KᴴK X = KᴴB/λ. `grams` are the factors of KᴴK. */
function steinEquation<V, T>(
  space: VectorSpace<V, T>,
  A: KroneckerOperator<V, T>,
  B: V,
  lambda: T,
): { grams: Pair<SparseMatrix<T>>; F: V } {
  const { field } = space;
  const [A1, A2] = A.factors;
  const unit = scaleNear(field, log2LargestEntry(field, A1));
  const K = [scaled(field, A1, field.inv(unit)), scaled(field, A2, field.div(unit, lambda))];
  if (!field.exact && !(log2LargestEntry(field, K[1]) < 200))
    throw new LimitError(`lambda is too small for the scale of A in ${field.name}`);
  const adjoints = [adjointMatrix(field, K[0]), adjointMatrix(field, K[1])] as const;
  const F = space.zeros(A.columns);
  sandwich(space, F, adjoints, B);
  space.scale(F, field.inv(lambda));
  if (!(space.log2Norm(F) < Infinity))
    throw new LimitError(`the Stein equation is outside the range of ${field.name}`);
  return { grams: [product(field, adjoints[0], K[0]), product(field, adjoints[1], K[1])], F };
}

function scaled<T>(field: Field<T>, matrix: SparseMatrix<T>, factor: T): SparseMatrix<T> {
  return mapEntries(field, matrix, (value) => field.mul(value, factor));
}

function product<T>(field: Field<T>, a: SparseMatrix<T>, b: SparseMatrix<T>): SparseMatrix<T> {
  return readMatrix(field, multiply(field, denseRows(field, a), denseRows(field, b)));
}

/** S ← ℱ + 𝒜 S 𝒞, which is S plus its residual. The run has divided the operator by `unit`. */
function smith<V, T>(unit: T): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const [F, r, S] = [
      workspace.copyOf(start),
      workspace.copyOf(start),
      workspace.zeros(A.columns),
    ];
    for (;;) {
      space.axpy(S, unit, r);
      yield { write: (target) => space.copy(target, S) };
      writeResidual(space, r, A, S, F);
    }
  };
}

/** From S = ℱ: S ← S + 𝒜 S 𝒞, and then 𝒜 and 𝒞 are squared. Step j gives the Smith iterate 2^j. */
function squaredSmith<V, T>(unit: T, grams: Pair<SparseMatrix<T>>): Method<V, T> {
  return function* (workspace, A, start) {
    const { space } = workspace;
    const { field } = space;
    const [S, term] = [workspace.copyOf(start), workspace.zeros(A.columns)];
    space.scale(S, unit);
    for (let [P, Q] = [grams[0], scaled(field, grams[1], field.neg(field.one))]; ;) {
      sandwich(space, term, [P, Q], S);
      space.axpy(S, field.one, term);
      yield { write: (target) => space.copy(target, S) };
      if (space.log2Norm(term) <= space.log2Norm(S) - field.precision) return 'invariant';
      // Only the product of the two matters, so neither may leave the range on its own.
      const balance = scaleNear(field, log2LargestEntry(field, P));
      [P, Q] = [scaled(field, P, field.inv(balance)), scaled(field, Q, balance)].map((M) =>
        product(field, M, M),
      );
    }
  };
}
