// Factors over the integers in one variable: Cantor and Zassenhaus (1981) modulo a prime, Newton's
// lifting of each factor, and the search through their products of Zassenhaus (1969).
import { seededRandom } from '../../core/random.js';
import type { Field } from '../../fields/field.js';
import { abs, gcd as integerGcd, mod, modInverse } from '../../fields/integers.js';
import { isPrime } from '../../fields/prime.js';
import { add, derivative, divide, gcd, mul, sub, trim } from '../../polynomial/polynomial.js';
import type { Budget } from '../../symbolic/budget.js';

type Integers = readonly bigint[];

/** Of so many primes, the one with the fewest factors is used. */
const PRIMES_TRIED = 4;

/** The integers modulo n, in which only units are ever inverted. */
function residues(n: bigint, budget: Budget): Field<bigint> {
  const inv = (a: bigint): bigint => modInverse(a, n)!;
  const times = (a: bigint, b: bigint): bigint => (budget.spend(1), (a * b) % n);
  return {
    ...{ name: `modulo ${n}`, exact: true, precision: Infinity, characteristic: n },
    ...{ zero: 0n, one: 1n, inv, mul: times, format: String },
    from: (a) => mod(BigInt(a as bigint), n),
    add: (a, b) => (a + b) % n,
    sub: (a, b) => (a + n - b) % n,
    neg: (a) => (n - a) % n,
    div: (a, b) => times(a, inv(b)),
    conj: (a) => a,
    isZero: (a) => a === 0n,
    equals: (a, b) => a === b,
    log2Abs: (a) => (a === 0n ? -Infinity : 0),
  };
}

/** The s with s h ≡ 1 modulo g, by Euclid's algorithm. */
export function inverseModulo<T>(field: Field<T>, h: readonly T[], g: readonly T[]): T[] {
  let [a, b, s, t] = [g, divide(field, h, g).remainder, [] as T[], [field.one]];
  while (b.length > 1) {
    const { quotient, remainder } = divide(field, a, b);
    [a, b, s, t] = [b, remainder, t, sub(field, s, mul(field, quotient, t))];
  }
  return t.map((c) => field.div(c, b[0]));
}

function powerModulo(field: Field<bigint>, x: Integers, n: bigint, f: Integers): Integers {
  const times = (a: Integers, b: Integers): Integers =>
    divide(field, mul(field, a, b), f).remainder;
  return [...n.toString(2)].reduce<Integers>(
    (y, bit) => (bit === '1' ? times(times(y, y), x) : times(y, y)),
    [1n],
  );
}

/** The products of the factors of each degree, for a monic f without repeated ones. */
function byDegree(field: Field<bigint>, f: Integers): [degree: number, product: Integers][] {
  const parts: [number, Integers][] = [];
  let [rest, frobenius]: Integers[] = [f, [0n, 1n]];
  for (let d = 1; 2 * d < rest.length; d++) {
    frobenius = powerModulo(field, frobenius, field.characteristic, rest);
    const common = gcd(field, sub(field, frobenius, [0n, 1n]), rest);
    if (common.length === 1) continue;
    parts.push([d, common]);
    rest = divide(field, rest, common).quotient;
  }
  return rest.length > 1 ? [...parts, [rest.length - 1, rest]] : parts;
}

function ofEqualDegree(field: Field<bigint>, degree: number, f: Integers): Integers[] {
  const [p, random] = [field.characteristic, seededRandom(f.length)];
  while (f.length - 1 > degree) {
    const x = f.slice(1).map(() => BigInt(Math.floor(random.uniform() * Number(p))));
    const sign = powerModulo(field, x, (p ** BigInt(degree) - 1n) / 2n, f);
    const g = gcd(field, sub(field, sign, [1n]), f);
    if (g.length > 1 && g.length < f.length)
      return [g, divide(field, f, g).quotient].flatMap((part) =>
        ofEqualDegree(field, degree, part),
      );
  }
  return [f];
}

function modularFactors(f: Integers, budget: Budget): { p: bigint; factors: Integers[] } {
  const trials: { field: Field<bigint>; parts: ReturnType<typeof byDegree>; count: number }[] = [];
  for (let p = 3n; trials.length < PRIMES_TRIED && trials.at(-1)?.count !== 1; p += 2n) {
    if (!isPrime(p) || f.at(-1)! % p === 0n) continue;
    const field = residues(p, budget);
    const image = f.map((c) => field.div(field.from(c), field.from(f.at(-1)!)));
    if (gcd(field, image, trim(field, derivative(field, image))).length > 1) continue;
    const parts = byDegree(field, image);
    trials.push({ field, parts, count: parts.reduce((n, [d, g]) => n + (g.length - 1) / d, 0) });
  }
  const [{ field, parts }] = trials.sort((a, b) => a.count - b.count);
  return {
    p: field.characteristic,
    factors: parts.flatMap(([d, g]) => ofEqualDegree(field, d, g)),
  };
}

/** With f = g h + r and s h ≡ 1: g ← g + s r and s ← s (2 − s h), modulo g. Each step squares the modulus. */
function lifted(
  f: Integers,
  factor: Integers,
  p: bigint,
  modulus: bigint,
  budget: Budget,
): Integers {
  const first = residues(p, budget);
  let g = factor;
  let s = inverseModulo(first, divide(first, f.map(first.from), g).quotient, g);
  for (let n = p; n < modulus;) {
    const ring = residues((n *= n), budget);
    const times = (a: Integers, b: Integers): bigint[] =>
      divide(ring, mul(ring, a, b), g).remainder;
    g = add(ring, g, times(s, divide(ring, f.map(ring.from), g).remainder));
    s = times(s, sub(ring, [2n], times(s, divide(ring, f.map(ring.from), g).quotient)));
  }
  return g;
}

/** The subsets of one size. */
function* subsets<E>(entries: readonly E[], size: number): Generator<E[]> {
  if (size === 0) yield [];
  else
    for (let k = 0; k + size <= entries.length; k++)
      for (const rest of subsets(entries.slice(k + 1), size - 1)) yield [entries[k], ...rest];
}

/**
 * Each irreducible factor is the lift of a product of some of the `images`. `split` is offered such
 * products, the shortest first, with the images that are left, and gives the factor and its cofactor.
 */
export function recombined<P, E>(
  whole: P,
  images: readonly E[],
  split: (f: P, chosen: E[], others: E[]) => [P, P] | undefined,
  smallest = 1,
): P[] {
  for (let size = smallest; 2 * size <= images.length; size++)
    for (const chosen of subsets(images, size)) {
      const others = images.filter((image) => !chosen.includes(image));
      const found = split(whole, chosen, others);
      if (found) return [found[0], ...recombined(found[1], others, split, size)];
    }
  return [whole];
}

const lengthOf = (f: Integers): bigint => f.reduce((total, c) => total + abs(c), 0n);

function primitivePart(f: Integers): bigint[] {
  const content = f.reduce(integerGcd);
  return f.map((c) => c / content);
}

/** The irreducible factors of f, which has no repeated one, up to a constant. In ascending powers. */
export function factorUnivariate(f: Integers, budget: Budget): Integers[] {
  if (f.length <= 2) return [f];
  const { p, factors } = modularFactors(f, budget);
  if (factors.length === 1) return [f];
  // Mignotte: lead(f) f = g h has |g|₁ |h|₁ ≤ 2^degree |lead(f)| |f|₁.
  const bound = (abs(f.at(-1)!) * lengthOf(f)) << BigInt(f.length);
  let modulus = p;
  while (modulus <= 2n * bound) modulus *= modulus;
  const ring = residues(modulus, budget);
  const centred = (c: bigint): bigint => (2n * c > modulus ? c - modulus : c);
  const images = factors.map((g) => lifted(f, g, p, modulus, budget));
  return recombined(f, images, (rest, chosen, others) => {
    const lead = ring.from(rest.at(-1)!);
    const constant = centred(chosen.reduce((c, g) => ring.mul(c, g[0]), lead));
    if (constant !== 0n && (rest[0] * rest.at(-1)!) % constant !== 0n) return undefined;
    const [g, h] = [chosen, others].map((part) =>
      part.reduce((a, b) => mul(ring, a, b), [lead]).map(centred),
    );
    // Below the bound, g h ≡ lead f is an equation over the integers.
    return lengthOf(g) * lengthOf(h) <= bound ? [primitivePart(g), primitivePart(h)] : undefined;
  });
}
