/**
 * The Lipschitz group: the products of invertible vectors and a scalar other than zero.
 * D. E. Roberts, 1998, section 2.
 */
import { DoesNotExistError, InputError, LimitError } from '../core/errors.js';
import { findFactors, type VectorFactors } from './factorization.js';
import type { Multivector } from './multivector.js';
import { scaleOf } from './rounding.js';
import { log2Tolerance, type MembershipOptions } from './subspace.js';

/** Near the null cone the factors magnify rounding. A miss by fewer bits than this is no proof. */
const BITS_OF_DOUBT = 10;

function decideFactors<T>(
  x: Multivector<T>,
  options: MembershipOptions,
): VectorFactors<T> | undefined {
  const { field } = x.algebra;
  const tolerance = log2Tolerance(field, options);
  const factors = findFactors(x, tolerance);
  if (factors) return factors;
  if (!field.exact && options.tolerance === undefined) {
    if (!findFactors(x, Math.min(tolerance + BITS_OF_DOUBT, tolerance * 0.75))) return undefined;
    throw new LimitError('the multivector is too near a versor to tell; give a tolerance');
  }
  // The two smallest fields have so few vectors that peeling can miss a factorisation.
  if (field.characteristic !== 2n && field.characteristic !== 3n) return undefined;
  const norm = x.mul(x.reverse());
  if (norm.isZero() || !norm.isScalar()) return undefined;
  throw new LimitError(`found no factors, but over ${field.name} that does not rule them out`);
}

/** Whether x is in the Lipschitz group, that is, a versor. */
export function isVersor<T>(x: Multivector<T>, options: MembershipOptions = {}): boolean {
  return decideFactors(x, options) !== undefined;
}

/** Writes a versor as a product of vectors. Throws DoesNotExistError for any other element. */
export function factorVersor<T>(
  x: Multivector<T>,
  options: MembershipOptions = {},
): VectorFactors<T> {
  const factors = decideFactors(x, options);
  if (factors) return factors;
  throw new DoesNotExistError('the multivector is not a product of invertible vectors');
}

/** The mirror image v - 2 (v · n) n⁻¹ of a vector in the hyperplane normal to n, in O(d). */
export function reflect<T>(v: Multivector<T>, normal: Multivector<T>): Multivector<T> {
  const n = v.algebra.from(normal);
  if (!v.isVector() || !n.isVector()) throw new InputError('a reflection needs two vectors');
  const unit = n.grade(1).div(scaleOf(n));
  const vector = v.grade(1);
  return vector.sub(unit.inverse().mul(vector.dot(unit).scale(2)));
}

/** @deprecated Use `reflect`. */
export const reflectVector = reflect;
