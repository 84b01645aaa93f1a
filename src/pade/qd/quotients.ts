// The q-d table of rational data, as quotients of the U-table: Roberts (1998), section 4.
// q_m^J = (U_{m-1}^J)^-1 U_{m-1}^{J+1} and e_m^J = (U_{m-1}^{J+1})^-1 U_m^J.
// Those entries are half as long, and a quotient is put in lowest terms only when it is read.
import type { Fraction } from 'fraction.js';
import type { CliffordAlgebra } from '../../clifford/algebra.js';
import type { Multivector } from '../../clifford/multivector.js';
import { mapTerms, type Terms } from '../../clifford/terms.js';
import { bitLength } from '../../fields/integers.js';
import { fraction, overCommonDenominator, rational } from '../../fields/rational.js';
import { fractionsOver } from '../../linear/exact/content.js';
import { invertVector } from '../../linear/exact/cross-rule.js';
import { integerDot, lowestVector, type IntegerVector } from '../../linear/exact/integer-vector.js';
import { Grid, type Entries, type TableShape } from './table.js';

export interface QdEntries<E> {
  readonly q: Entries<E>;
  readonly e: Entries<E>;
}

/** Determinants are given up once they are longer than this times a q in lowest terms, and the slack. */
const MAX_SWELL = 2;
const SLACK_BITS = 256;

/** For a table without zeros. `entry(m, k)` is U in column m and row k. */
function asQuotients<U, E>(
  shape: TableShape,
  entry: (m: number, k: number) => U,
  zero: E,
  leftQuotient: (x: U, y: U) => E,
): QdEntries<E> {
  const [q, e] = [new Grid<() => E>('q'), new Grid<() => E>('e')];
  for (let m = 1; m <= shape.maxColumn; m++) {
    for (let k = 1; m <= shape.lastColumn(k) + 1; k++) {
      const isTopEdge = k === 1 && m > 1;
      q.set(
        m,
        k,
        () => () => (isTopEdge ? zero : leftQuotient(entry(m - 1, k - 1), entry(m - 1, k))),
      );
      if (m <= shape.lastColumn(k))
        e.set(m, k, () => () => leftQuotient(entry(m - 1, k), entry(m, k)));
    }
  }
  return { q: q.mapped((compute) => compute()), e: e.mapped((compute) => compute()) };
}

/** Undefined if the U-table has a zero: the rhombus rules then say which entries exist. */
export function vectorQuotients(
  algebra: CliffordAlgebra<Fraction>,
  u: Grid<IntegerVector>,
  shape: TableShape,
): QdEntries<Multivector<Fraction>> | undefined {
  if (!u.every(({ numerators }) => numerators.some((n) => n !== 0n))) return undefined;
  const indices = u.get(0, 0).numerators.map((_, i) => i);
  const pairs = indices.flatMap((j) => indices.slice(0, j).map((i) => [i, j]));
  // The blades in the algebra's own order, each with its place in 1, pairs[0], pairs[1], ... plus one.
  const blades = [[], ...pairs].map((pair, n) => ({
    indices: pair.map((i) => i + 1),
    coefficient: n + 1,
  }));
  let places: Terms<Fraction> | undefined;
  const leftQuotient = (divisor: IntegerVector, y: IntegerVector): Multivector<Fraction> => {
    const x = invertVector(divisor) as IntegerVector;
    const [a, b] = [x.numerators, y.numerators];
    const parts = [integerDot(a, b), ...pairs.map(([i, j]) => a[i] * b[j] - a[j] * b[i])];
    const { numerators, denominator } = lowestVector({
      numerators: parts,
      denominator: x.denominator * y.denominator,
    });
    const values = fractionsOver(numerators, denominator);
    places ??= algebra.fromTerms(blades).parts;
    return algebra.fromParts(mapTerms(rational, places, ({ n }) => values[Number(n) - 1]));
  };
  return asQuotients(shape, (m, k) => u.get(m, k), algebra.zero, leftQuotient);
}

/**
 * For scalars U is a quotient of Hankel determinants, which follow from Sylvester's identity by exact
 * divisions. Undefined if one is zero, or if they outgrow the entries, as they do for exp and log:
 * the rhombus rules are then the shorter way.
 */
export function scalarQuotients(
  c: readonly Fraction[],
  shape: TableShape,
): QdEntries<Fraction> | undefined {
  // h[m][k] has order m, and c_k on its antidiagonal.
  const h = [c.map(() => 1n), overCommonDenominator(c).numerators];
  const entry = (m: number, k: number): bigint[] => [h[m + 1][k], m === 0 ? 1n : h[m][k - 1]];
  const leftQuotient = (x: bigint[], y: bigint[]): Fraction => fraction(y[0] * x[1], y[1] * x[0]);
  for (let m = 1; ; m++) {
    const column = h[m];
    if (column.includes(0n)) return undefined;
    if (m > shape.maxColumn || column.length < 2) break;
    const middle = column.length >> 1;
    if (middle > 1) {
      const { n, d } = leftQuotient(entry(m - 1, middle - 1), entry(m - 1, middle));
      if (bitLength(column[middle]) > MAX_SWELL * bitLength(n * d) + SLACK_BITS) return undefined;
    }
    h.push(
      column
        .slice(0, -1)
        .map((x, k) => ((column[k - 1] ?? 0n) * column[k + 1] - x * x) / h[m - 1][k]),
    );
  }
  return asQuotients(shape, entry, rational.zero, leftQuotient);
}
