import { bitLength } from '../../fields/integers.js';
import type { Matrix } from '../dense/matrix.js';
import { primitivePart } from './content.js';
import { fractionFreeDependence } from './fraction-free.js';
import type { Integer } from './integer-ring.js';
import { liftedDependence } from './lifting.js';
import { wordPrime } from './residues.js';

/** Work modulo primes is quadratic in the length of the entries, and loses on very long ones. */
export function suitsElimination(entryBits: number, columns: number): boolean {
  return entryBits >= 15 * columns ** 3;
}

function longestEntry(row: readonly Integer[]): number {
  let least: Integer = 0;
  let greatest: Integer = 0;
  for (let j = 0; j < row.length; j++) {
    if (row[j] < least) least = row[j];
    if (row[j] > greatest) greatest = row[j];
  }
  return Math.max(bitLength(BigInt(least)), bitLength(BigInt(greatest)));
}

/**
 * The shortest list y of integers, not all zero, with Σ y_j (column j) = 0. The columns must be
 * dependent, and an entry that is a float at most 2^50 in size. The result is proved, not probable.
 */
export function firstDependence(
  rows: Matrix<Integer>,
  report: (stage: string, fraction: number) => void = () => undefined,
): bigint[] {
  const columns = rows[0]?.length ?? 0;
  const entryBits = Math.max(0, ...rows.map(longestEntry));
  if (suitsElimination(entryBits, columns)) return primitivePart(fractionFreeDependence(rows));
  for (let index = 0; ; index++) {
    const vector = liftedDependence({ rows, columns, entryBits, report }, wordPrime(index));
    if (vector) return vector;
  }
}
