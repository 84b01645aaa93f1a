import { InputError } from '../../core/errors.js';
import type { Ending } from '../../linear/driver.js';
import { convertVector, type VectorInput } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { withWorkspace } from '../../linear/spaces/workspace.js';

/** The longest text of an exact entry. A nonlinear map multiplies that length at every step. */
const MOST_DIGITS = 20_000;

/** The size of the first NaN or infinity among the caller's numbers, or else 0. */
function nonFinite(value: unknown): number {
  if (typeof value === 'number') return Number.isFinite(value) ? 0 : Math.abs(value);
  if (typeof value !== 'object' || value === null) return 0;
  return (
    Object.values(value)
      .map(nonFinite)
      .find((size) => size !== 0) ?? 0
  );
}

/** How a run ends when `subject` has this size, which is NaN or Infinity. */
export function failure(subject: string, size: number, step: number): Ending {
  return Number.isNaN(size)
    ? { status: 'breakdown', message: `${subject} gave NaN at step ${step}` }
    : { status: 'diverged', message: `${subject} overflowed at step ${step}` };
}

/** Copies a value of the map into `slot`. A NaN or an infinity in it is no bad input: it ends the run. */
export function readImage<V, T>(
  space: VectorSpace<V, T>,
  slot: V,
  value: VectorInput<V, T>,
  step: number,
): Ending | undefined {
  if (value instanceof Promise) {
    throw new InputError(
      'the map returned a promise; await it, and push its value to an Accelerator',
    );
  }
  try {
    space.copy(
      slot,
      convertVector(space, value, `the value of the map at step ${step}`, space.dimension(slot)),
    );
    return undefined;
  } catch (error) {
    const size = error instanceof InputError && Array.isArray(value) ? nonFinite(value) : 0;
    if (size === 0) throw error;
    return failure('the map', size, step);
  }
}

/** Ends an exact run before its numbers grow so long that it would seem to hang. */
export function checkDigits<V, T>(
  space: VectorSpace<V, T>,
  x: V,
  step: number,
): Ending | undefined {
  const { field } = space;
  if (!field.exact || space.toArray(x).every((entry) => field.format(entry).length <= MOST_DIGITS))
    return undefined;
  return {
    status: 'exhausted',
    message: `the exact entries passed ${MOST_DIGITS} digits at step ${step}`,
  };
}

/** log2 |x − y|, in one pass if the square is in range. */
export function log2Distance<V, T>(space: VectorSpace<V, T>, x: V, y: V): number {
  const { field } = space;
  if (!field.exact && space.form === 'hermitian') {
    const log2Square = field.log2Abs(space.differenceSquare(x, y));
    if (Math.abs(log2Square) < 900) return log2Square / 2;
  }
  return withWorkspace(space, (workspace) => {
    const difference = workspace.zeros(space.dimension(x));
    space.combine(difference, [field.one, field.neg(field.one)], [x, y]);
    return space.log2Norm(difference);
  });
}
