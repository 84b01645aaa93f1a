/** Common factors of lists of long integers, with as few long gcds as can be. */
import type { Fraction } from 'fraction.js';
import { gcd } from '../../fields/integers.js';
import { coprimeFraction, rational } from '../../fields/rational.js';

const GROUP = 32;

/** The list over the gcd of its entries, which must not all be zero. */
export function primitivePart(entries: readonly bigint[]): bigint[] {
  const content = entries.reduce((common, entry) => (common === 1n ? 1n : gcd(common, entry)), 0n);
  return entries.map((entry) => entry / content);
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
  const products: bigint[] = [];
  for (let first = 0; first < numerators.length; first += GROUP)
    products.push(productModulo(numerators.slice(first, first + GROUP), denominator));
  const sharedByAll = gcd(
    products.length === 1 ? products[0] : productModulo(products, denominator, true),
    denominator,
  );
  const shared = products.map((product) =>
    products.length === 1 ? sharedByAll : gcd(product, sharedByAll),
  );
  return numerators.map((n, i) => {
    if (n === 0n) return rational.zero;
    if (n === denominator) return rational.one;
    const common = gcd(n, shared[Math.floor(i / GROUP)]);
    return common === 1n
      ? coprimeFraction(n, denominator)
      : coprimeFraction(n / common, denominator / common);
  });
}

/** Unless `ofAll`, the factors 0 and `modulus` are left out. */
function productModulo(factors: readonly bigint[], modulus: bigint, ofAll = false): bigint {
  let product = 1n;
  for (const n of factors)
    if (ofAll || (n !== 0n && n !== modulus)) product = (product * n) % modulus;
  return product;
}
