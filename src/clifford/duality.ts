import { NoInverseError } from '../core/errors.js';
import { swapsAreOdd, symmetricDifference } from './blade.js';
import type { Multivector } from './multivector.js';
import { TermSum } from './terms.js';

function inversePseudoscalar<T>({ algebra }: Multivector<T>, advice: string): Multivector<T> {
  try {
    return algebra.pseudoscalar().inverse();
  } catch (cause) {
    if (!(cause instanceof NoInverseError)) throw cause;
    throw new NoInverseError(`a degenerate metric has no dual; ${advice}`, { cause });
  }
}

/** x I⁻¹. */
export function dual<T>(x: Multivector<T>): Multivector<T> {
  return x.leftContraction(inversePseudoscalar(x, 'the complement needs no metric'));
}

/** x I. Where I has no inverse that would lose terms, and undo nothing. */
export function undual<T>(x: Multivector<T>): Multivector<T> {
  inversePseudoscalar(x, 'the inverse of complement is uncomplement');
  return x.leftContraction(x.algebra.pseudoscalar());
}

function complementOn<T>(
  side: 'left' | 'right',
  { algebra, parts }: Multivector<T>,
): Multivector<T> {
  const [whole] = algebra.pseudoscalar().parts.blades;
  const sum = new TermSum(algebra.field);
  parts.blades.forEach((blade, k) => {
    const rest = symmetricDifference(blade, whole);
    const isOdd = side === 'right' ? swapsAreOdd(blade, rest) : swapsAreOdd(rest, blade);
    sum.add(rest, parts.values[k], isOdd);
  });
  return algebra.fromParts(sum.total());
}

/** The linear map with e_A ∧ complement(e_A) = I. */
export function complement<T>(x: Multivector<T>): Multivector<T> {
  return complementOn('right', x);
}

/** The linear map with uncomplement(e_A) ∧ e_A = I. */
export function uncomplement<T>(x: Multivector<T>): Multivector<T> {
  return complementOn('left', x);
}

export function regressive<T>(x: Multivector<T>, y: Multivector<T>): Multivector<T> {
  return uncomplement(complement(x).wedge(complement(y)));
}
