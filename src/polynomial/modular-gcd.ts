/** The gcd of polynomials modulo a prime below 2^26, and over the integers from such images. Brown (1971). */
import { GrowingResidues } from '../linear/exact/chinese-remainder.js';
import { primitivePart } from '../linear/exact/content.js';
import { reduce, residue, residueInverse, wordPrime } from '../linear/exact/residues.js';
import { integerQuotient } from './integer-product.js';

function trimmed<N extends number | bigint>(a: readonly N[]): N[] {
  return a.slice(0, a.findLastIndex((entry) => Boolean(entry)) + 1);
}

/** A gcd of lists of residues in ascending powers, not normalised. `onStep` hears the length of each dividend. */
export function residueGcd(
  first: readonly number[],
  second: readonly number[],
  p: number,
  onStep?: (length: number) => void,
): number[] {
  let [a, b] = [trimmed(first), trimmed(second)];
  for (; b.length > 1; [a, b] = [b, a]) {
    onStep?.(a.length);
    const inverse = residueInverse(b[b.length - 1], p);
    while (a.length >= b.length || a.at(-1) === 0) {
      const factor = reduce((a.pop() as number) * inverse, p);
      if (factor === 0) continue;
      for (let j = 0, k = a.length - b.length + 1; k < a.length; j++, k++)
        a[k] = reduce(a[k] - factor * b[j], p);
    }
  }
  return b.length === 1 ? b : a;
}

/** The gcd of integer polynomials, without its content, and their quotients by it. The first is not zero. */
export function integerGcd(polynomials: readonly (readonly bigint[])[]): {
  gcd: bigint[];
  quotients: bigint[][];
} {
  const all = polynomials.map(trimmed);
  const leading = all[0][all[0].length - 1];
  let known = new GrowingResidues(all[0].length + 1);
  for (let index = 0; ; index++) {
    const p = wordPrime(index);
    const scale = residue(leading, p);
    if (scale === 0) continue;
    const image = all.reduce<number[]>(
      (common, f) =>
        common.length === 1
          ? common
          : residueGcd(
              common,
              f.map((n) => residue(n, p)),
              p,
            ),
      [],
    );
    // No image has a lower degree than the gcd, and only that of an unlucky prime has a higher one.
    if (image.length === 1) return { gcd: [1n], quotients: all };
    if (image.length > known.values.length) continue;
    if (image.length < known.values.length) known = new GrowingResidues(image.length);
    // With the leading coefficient of a multiple, the gcd has integer coefficients.
    const factor = reduce(scale * residueInverse(image[image.length - 1], p), p);
    if (known.extend([p], (entry) => reduce(image[entry] * factor, p))) continue;
    const gcd = primitivePart(known.values);
    const quotients = all.map((f) => integerQuotient(f, gcd));
    if (quotients.every((quotient) => quotient !== undefined)) return { gcd, quotients };
  }
}
