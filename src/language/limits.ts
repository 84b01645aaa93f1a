import { LimitError } from '../core/errors.js';

/** What a script may ask for. docs/reference/language.md states the same figures. */
export const LIMITS = {
  /** Brackets, signs, powers and conditionals inside one another; also lists inside lists. */
  nesting: 200,
  /** Calls of user functions that have not returned yet. */
  recursion: 500,
  /** Entries of one list, with those of the lists inside it. */
  entries: 5_000_000,
  /** Entries of a sparse matrix that are not zero. */
  sparseEntries: 20_000_000,
  /** Products of entries in one product of matrices. */
  products: 200_000_000,
  /** Bits of an exact number. */
  bits: 2 ** 22,
  /** The degree of a polynomial, and the terms of a series. */
  degree: 10_000,
  /** The exponent of a value that holds generic symbols. */
  genericExponent: 1000,
  /** Terms of a multivector in generic symbols, outside `verify`. */
  formulaTerms: 100_000,
  /** Products of terms in one product of formulas, outside `verify`. */
  termProducts: 20_000_000,
  /** Generic symbols in one declaration. */
  symbols: 1000,
  /** The dimension of an algebra with generic multivectors. */
  multivectorDimension: 10,
} as const;

export function checkLimit(what: string, amount: number, limit: number): void {
  if (amount > limit) throw new LimitError(`${what} is past the limit of ${limit}`);
}
