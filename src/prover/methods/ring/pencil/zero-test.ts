/** The zero test for noncommutative rational expressions. It is complete for the free skew field. */
import { NoInverseError } from '../../../../core/errors.js';
import { seededRandom } from '../../../../core/random.js';
import type { Budget } from '../../../../symbolic/budget.js';
import type { Term } from '../../../../terms/term.js';
import { nodesOf } from '../../../../terms/walk.js';
import type { Effort } from '../../method.js';
import { isCertificate, type Subspaces } from './certificate.js';
import { guesses, prime } from './lift.js';
import { TooLarge, pencilOf, type Reading } from './pencil.js';
import { subspacesModulo, type Hit } from './subspaces.js';

/** By effort: the order of the pencil at a point, and the primes and samples of the lifting. */
const LIMITS = {
  1: { size: 130, primes: 2, samples: 20 },
  2: { size: 400, primes: 4, samples: 80 },
  3: { size: 1500, primes: 8, samples: 320 },
};
const MATRIX_ORDERS = [1, 2, 3, 4, 6];

export type Miss = 'nonzero' | 'singular' | 'too large';

/** The search that finds subspaces for left = right modulo a prime, which is not yet a proof. */
export function probe(
  left: Term,
  right: Term,
  reading: Reading,
  effort: Effort,
  budget: Budget,
): Hit | Miss {
  // Even the least effort allows a pencil that is not much larger than the matrices in it.
  const orders = nodesOf([left, right]).map((node) => (node.kind === 'matrix' ? node.order : 0));
  const size = orders.reduce((most, order) => Math.max(most, 7 * order), LIMITS[effort].size);
  try {
    const pencil = pencilOf(left, right, reading, size);
    for (const order of MATRIX_ORDERS.filter((d) => d * pencil.rows.length <= size)) {
      const search = { pencil, reading, order, random: seededRandom(order), budget };
      const scalars = new Map<Term, number>();
      const found = subspacesModulo(search, prime(0), scalars);
      if (found !== 'singular') return found === 'nonzero' ? found : { ...search, found, scalars };
    }
    return 'singular';
  } catch (error) {
    if (error instanceof TooLarge) return 'too large';
    if (error instanceof NoInverseError) return 'singular';
    throw error;
  }
}

/** Subspaces that have passed the exact check. */
export function certify(search: Hit, effort: Effort): Subspaces | undefined {
  const { primes, samples } = LIMITS[effort];
  for (const guess of guesses(search, primes, samples))
    if (isCertificate(guess, search.pencil, search.reading, search.budget)) return guess;
  return undefined;
}

export function isIdentity(...question: Parameters<typeof probe>): boolean {
  const search = probe(...question);
  return typeof search !== 'string' && certify(search, question[3]) !== undefined;
}
