// Images in one variable modulo a prime, which bound the degree of a gcd: Brown (1971).
import { seededRandom } from '../../core/random.js';
import { residueGcd } from '../../polynomial/modular-gcd.js';
import type { Budget } from '../budget.js';
import { forEachPower, size, type Sparse } from './packed.js';

/** Below 2^26, so that a product of two residues is exact in a float. */
const PRIME = 67108859;

const points: number[] = [];

function pointOf(variable: number): number {
  return (points[variable] ??= seededRandom(variable).integer(2, PRIME - 1));
}

function times(a: number, b: number): number {
  return a * b - Math.floor((a * b) / PRIME) * PRIME;
}

function power(base: number, exponent: number): number {
  if (exponent === 1) return base;
  const square = power(times(base, base), exponent >> 1);
  return exponent & 1 ? times(square, base) : square;
}

/** Ascending coefficients, with the other variables at fixed points. The last may have become 0. */
function image(p: Sparse, kept: number): number[] {
  const result: number[] = [];
  let [value, degree] = [0, 0];
  const visit = (variable: number, exponent: number): void => {
    if (variable === kept) degree = exponent;
    else value = times(value, power(pointOf(variable), exponent));
  };
  for (let i = 0; i < size(p); i++) {
    const n = p.coefficients[i];
    value = (typeof n === 'number' ? n % PRIME : Number(n % BigInt(PRIME))) + PRIME;
    degree = 0;
    forEachPower(p, i, visit);
    while (result.length <= degree) result.push(0);
    result[degree] = (result[degree] + value) % PRIME;
  }
  return result;
}

/** True only if gcd(p, q) is certainly free of the variable. False proves nothing. */
export function coprimeIn(budget: Budget, p: Sparse, q: Sparse, variable: number): boolean {
  budget.spend(size(p) + size(q));
  let [a, b] = [image(p, variable), image(q, variable)];
  // A common factor keeps its degree in the image if one of the two keeps its leading coefficient.
  if (b.at(-1) === 0) [a, b] = [b, a];
  if (b.at(-1) === 0) return false;
  return residueGcd(a, b, PRIME, (length) => budget.spend(length)).length === 1;
}
