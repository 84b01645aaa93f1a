// ‖r‖² exceeds its least value by up to ‖Aᴴr‖²/σ², and an iteration does not know the least singular
// value σ. So wherever a factorisation can be afforded, a pass is checked against its solution.
import { isNegligible } from '../../fields/size.js';
import { factorizationCost } from '../direct/cost.js';
import type { DirectSolution } from '../direct/direct-solver.js';
import type { ResidualSizes } from './driver.js';
import type { Problem } from './problem.js';

/** A looser tolerance is a way to stop early, and asks for no more than a small normal residual. */
const LOOSEST = 1e-6;

export const UNVERIFIED =
  'the residual tests hold, but a factorisation shows that they do not determine x; use the method auto, or an exact or many-digit field';

/** Whether a pass on a matrix of this shape is to be checked. `isConsistent`: it passed by a small ‖r‖ alone. */
export function needsVerification<V, T>(
  problem: Problem<V, T>,
  tolerance: number,
  isConsistent: boolean,
  shape: { rows: number; columns: number } = problem.A,
): boolean {
  const { field } = problem.space;
  if (field.exact || tolerance > LOOSEST) return false;
  const cost = factorizationCost(field, shape);
  return (cost === 'cheap' && !isConsistent) || (cost !== 'too high' && problem.isGraded());
}

/** Whether ‖r‖ exceeds that of the solution by at most tolerance · ‖b‖, or by its own rounding. */
export function hasLeastResidual<V, T>(
  { space, b }: Problem<V, T>,
  { residual, noise }: ResidualSizes,
  { r, isReliable }: Pick<DirectSolution<V>, 'r' | 'isReliable'>,
  tolerance: number,
): boolean {
  const ofB = (size: number): number => 2 ** (size - space.log2Norm(b));
  return isReliable && !(ofB(residual) - ofB(space.log2Norm(r)) > tolerance + 8 * ofB(noise));
}

/** ‖r‖ is flat at its minimum, so the tolerance on it leaves √tolerance for the error in x. */
export function log2AllowedError<V, T>({ space }: Problem<V, T>, tolerance: number): number {
  return Math.max(Math.log2(tolerance), -space.field.precision) / 2;
}

/** log2 of a bound on the relative error in x. */
export function log2ErrorOf<V, T>(
  { space, b, log2SizeOfA }: Problem<V, T>,
  x: V,
  solution: Pick<DirectSolution<V>, 'x' | 'log2Error'>,
): number {
  const { field } = space;
  const difference = space.clone(x);
  space.axpy(difference, field.neg(field.one), solution.x);
  const [error, size] = [space.log2Norm(difference), space.log2Norm(solution.x)];
  // A zero solution has no relative error. There x has to be the rounding of b.
  if (size === -Infinity)
    return isNegligible(field, error + log2SizeOfA, space.log2Norm(b))
      ? solution.log2Error
      : Infinity;
  return Math.log2(2 ** (error - size) + 2 ** solution.log2Error) + 1e-3;
}
