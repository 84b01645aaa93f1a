/** Guesses exact subspaces from modular ones: rational functions by interpolation, and numbers by Wang's method. */
import { bitLength, mod, modInverse } from '../../../../fields/integers.js';
import { fraction } from '../../../../fields/rational.js';
import { reconstruct } from '../../../../linear/exact/reconstruction.js';
import { reduce, wordPrimes } from '../../../../linear/exact/residues.js';
import { ONE, combination, div, product, type Summand } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import type { Subspaces } from './certificate.js';
import { Echelon } from './echelon.js';
import { subspacesModulo, type Hit, type Search } from './subspaces.js';

/** A monomial of the numerator or the denominator of an entry, with the residue of its coefficient. */
interface Part {
  readonly factors: readonly Term[];
  readonly isBelow: boolean;
  readonly residue: bigint;
}

interface Sample {
  readonly scalars: ReadonlyMap<Term, number>;
  /** The rows of V, then those of W. */
  readonly rows: readonly Float64Array[];
}

const primes: number[] = [];

export function prime(k: number): number {
  if (primes.length === 0) for (const p of wordPrimes()) if (primes.push(p) === 8) break;
  return primes[k];
}

/** The monomials by rising degree, as many as are asked for. */
function monomialsIn(variables: readonly Term[], count: number): Term[][] {
  const monomials: Term[][] = [[]];
  for (const factors of monomials) {
    if (monomials.length >= count) break;
    const from = Math.max(0, variables.indexOf(factors.at(-1)!));
    monomials.push(...variables.slice(from).map((x) => [...factors, x]));
  }
  return monomials.slice(0, count);
}

/** The first linear relation among m and −f m, for the monomials m, is f as a quotient. */
function interpolate(
  values: readonly number[],
  samples: readonly Sample[],
  variables: readonly Term[],
  p: number,
  { budget }: Search,
): Part[] | undefined {
  const count = values.length;
  const parts = monomialsIn(variables, Math.floor(count / 2) - 1).flatMap((factors) =>
    [false, true].map((isBelow) => ({ factors, isBelow })),
  );
  const relations = new Echelon(p, budget);
  for (const [k, { factors, isBelow }] of parts.entries()) {
    const row = new Float64Array(count + parts.length);
    samples.forEach(({ scalars }, i) => {
      const start = isBelow ? -values[i] : 1;
      row[i] = factors.reduce((total, x) => reduce(total * scalars.get(x)!, p), start);
    });
    row[count + k] = 1;
    if (relations.add(row) >= count)
      return parts
        .map((part, j) => ({ ...part, residue: BigInt(row[count + j]) }))
        .filter(({ residue }) => residue !== 0n);
  }
  return undefined;
}

/** The entries that are not zero modulo p, by "row column". */
function entriesModulo(search: Hit, p: number, most: number): Map<string, Part[]> | undefined {
  const sampleAt = (scalars: Map<Term, number>): Sample => {
    const found = scalars === search.scalars ? search.found : subspacesModulo(search, p, scalars);
    return { scalars, rows: typeof found === 'string' ? [] : [...found.V, ...found.W] };
  };
  const samples = [sampleAt(p === prime(0) ? search.scalars : new Map<Term, number>())];
  const [{ scalars, rows }] = samples;
  const moved = [...scalars.keys()].map((x) => ({
    x,
    rows: sampleAt(new Map([...scalars].filter(([y]) => y !== x))).rows,
  }));
  const entries = new Map<string, Part[]>();
  for (const [i, row] of rows.entries())
    for (let j = 0; j < row.length; j++) {
      if (row[j] === 0) continue;
      const variables = moved.filter((other) => other.rows[i]?.[j] !== row[j]).map(({ x }) => x);
      let parts: Part[] | undefined;
      if (variables.length === 0)
        parts = [{ factors: [], isBelow: false, residue: BigInt(row[j]) }];
      for (let count = 10; !parts; count *= 2) {
        if (count > most) return undefined;
        while (samples.length < count) samples.push(sampleAt(new Map()));
        const some = samples.slice(0, count);
        const values = some.map((sample) => sample.rows[i]?.[j] ?? 0);
        parts = interpolate(values, some, variables, p, search);
      }
      entries.set(`${i} ${j}`, parts);
    }
  return entries;
}

function quotientOf(parts: readonly Part[], modulus: bigint): Term | undefined {
  const bits = (bitLength(modulus) >> 1) - 1;
  const sides: Summand[][] = [[], []];
  for (const { factors, isBelow, residue } of parts) {
    const ratio = reconstruct(residue, modulus, bits, bits);
    if (!ratio) return undefined;
    sides[Number(isBelow)].push([fraction(ratio.numerator, ratio.denominator), product(factors)]);
  }
  return div(combination(sides[0]), sides[1].length > 0 ? combination(sides[1]) : ONE);
}

/** Guesses, each from one prime more than the last, and at most `samples` values of the scalars for each. */
export function* guesses(search: Hit, primeCount: number, samples: number): Generator<Subspaces> {
  let [known, modulus] = [new Map<string, Part[]>(), 1n];
  for (let k = 0; k < primeCount; k++) {
    const p = BigInt(prime(k));
    const entries = entriesModulo(search, prime(k), samples);
    if (!entries) return;
    const unit = modInverse(modulus, p)!;
    for (const [place, parts] of entries)
      entries.set(
        place,
        parts.map((part, j) => {
          const before = known.get(place)?.[j]?.residue ?? 0n;
          return { ...part, residue: before + modulus * mod((part.residue - before) * unit, p) };
        }),
      );
    [known, modulus] = [entries, modulus * p];
    const rows: Map<number, Term>[] = [];
    const isRead = [...known].every(([place, parts]) => {
      const [[i, j], entry] = [place.split(' ').map(Number), quotientOf(parts, modulus)];
      return entry && (rows[i] ??= new Map()).set(j, entry);
    });
    if (isRead) yield { V: rows.slice(0, rows.length / 2), W: rows.slice(rows.length / 2) };
  }
}
