/** What the form of a term tells of its values. */
import { ONE, ZERO, add, sub } from './build.js';
import type { Node, Sort, Term } from './term.js';
import { isPlainlyVector } from './term.js';
import { atomsOf, declarationsOf, nodesOf, withValue } from './walk.js';

/** The sort of symbol that could stand for this term, as for an atom that a method takes as a letter. */
export function sortOf(x: Term): Sort {
  if (x.kind === 'symbol') return x.declaration.sort;
  if (x.isScalar) return 'scalar';
  if (isPlainlyVector(x)) return 'vector';
  return hasNoncommuting([x]) ? 'noncommuting' : 'multivector';
}

export function hasNoncommuting(roots: readonly Node[]): boolean {
  return declarationsOf(roots).some(({ sort }) => sort === 'noncommuting');
}

/**
 * Whether x is a polynomial in integer symbols with integer values, as n(n + 1)/2 is. That holds
 * exactly when its value at 0 is an integer and each of its differences has integer values.
 */
export function isInteger(x: Term): boolean {
  if (x.kind === 'number') return x.value.d === 1n;
  if (!x.isArithmetic) return false;
  if (nodesOf([x]).every((n) => n.kind !== 'sum' || n.coefficients.every(({ d }) => d === 1n)))
    return true;
  const [n] = atomsOf([x]);

  return isInteger(withValue(x, n, ZERO)) && isInteger(sub(withValue(x, n, add(n, ONE)), x));
}
