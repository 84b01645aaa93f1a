/** The common factor of Q and the components of P. */
import { seededRandom } from '../../core/random.js';
import { reduce } from '../../linear/exact/residues.js';
import { residueGcd } from '../../polynomial/modular-gcd.js';
import type { Denominator } from './exact.js';
import type { Series } from './types.js';

/**
 * Whether the residues modulo p prove that there is none, without P. A factor of Q keeps its degree
 * if Q does, and it would divide every combination of the components. False proves nothing.
 */
export function isProvedCoprime(
  c: Series<number>,
  { q, top }: Denominator<number>,
  p: number,
): boolean {
  if (q[q.length - 1] === 0) return false;
  const random = seededRandom(p);
  const weights = c[0].map(() => reduce(random.integer(1, p - 1), p));
  const f = c.map((row) => {
    let sum = 0;
    for (let a = 0; a < row.length; a++) sum = reduce(sum + weights[a] * row[a], p);
    return sum;
  });
  const product = new Array<number>(top + 1).fill(0);
  for (let j = 0; j < q.length; j++)
    for (let k = j; k <= top; k++) product[k] = reduce(product[k] + q[j] * f[k - j], p);
  return residueGcd(q, product, p).length === 1;
}
