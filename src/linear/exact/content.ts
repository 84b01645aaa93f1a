/** Common factors of lists of long integers, with as few long gcds as can be. */
import type { Fraction } from 'fraction.js';
import { bitLength, gcd } from '../../fields/integers.js';
import { coprimeFraction, fraction, rational } from '../../fields/rational.js';
import { MAX_MONTGOMERY_BITS, montgomeryProducts } from '../../kernels/montgomery.js';

const GROUP = 32;
const WORD = 1n << 63n;
/** The kernel repays its setting up from these on. */
const [SHORT_MODULUS, FEWEST_FACTORS] = [1n << 2500n, 12];

/** The list over the gcd of its entries, which must not all be zero. */
export function primitivePart(entries: readonly bigint[]): bigint[] {
  const content = entries.reduce((common, entry) => (common === 1n ? 1n : gcd(common, entry)), 0n);
  return entries.map((entry) => entry / content);
}

/** For each list, a divisor of the modulus that holds whatever the modulus shares with its entries. */
function sharedFactors(lists: readonly bigint[][], modulus: bigint, inKernel: boolean): bigint[] {
  const twos = inKernel ? modulus & -modulus : 1n;
  const rest = inKernel ? modulus / twos : modulus;
  const quickly = inKernel ? montgomeryProducts(rest, bitLength(rest)) : undefined;
  const productsOf = (factors: readonly bigint[][]): bigint[] =>
    quickly?.(factors) ??
    factors.map((list) => list.reduce((product, n) => (product * n) % rest, 1n));
  const products = productsOf(lists);
  if (products.length === 1) return [twos * gcd(products[0], rest)];
  const ofAll = gcd(productsOf([products])[0], rest);
  return products.map((product) => twos * gcd(product, ofAll));
}

/**
 * Each n/denominator in lowest terms. Whatever cancels divides the gcd of the denominator and the
 * product of the numerators, and that one gcd is short as a rule. A numerator that makes it long
 * slows only its own group.
 */
export function fractionsOver(numerators: readonly bigint[], denominator: bigint): Fraction[] {
  if (denominator < 0n)
    return fractionsOver(
      numerators.map((n) => -n),
      -denominator,
    );
  if (denominator < WORD) return numerators.map((n) => fraction(n, denominator));
  const { length } = numerators;
  const inKernel =
    denominator > SHORT_MODULUS &&
    length >= FEWEST_FACTORS &&
    bitLength(denominator) <= MAX_MONTGOMERY_BITS;
  // The kernel takes two groups at a time.
  const size = inKernel ? Math.ceil(length / (2 * Math.ceil(length / GROUP))) : GROUP;
  const groups: bigint[][] = [];
  for (let first = 0; first < numerators.length; first += size)
    groups.push(numerators.slice(first, first + size).filter((n) => n !== 0n && n !== denominator));
  const shared = sharedFactors(groups, denominator, inKernel);
  const rests = shared.map((factor) => denominator / factor);
  return numerators.map((n, i) => {
    if (n === 0n) return rational.zero;
    if (n === denominator) return rational.one;
    const group = Math.floor(i / size);
    const common = gcd(n, shared[group]);
    return common === 1n
      ? coprimeFraction(n, denominator)
      : coprimeFraction(n / common, rests[group] * (shared[group] / common));
  });
}
