import type { Matrix } from '../dense/matrix.js';
import { primitivePart } from './content.js';
import { fractionFreeDependence } from './fraction-free.js';
import { heightBits, type Integer } from './integer-ring.js';
import { liftedDependence } from './lifting.js';
import { wordPrime } from './residues.js';

/** Work modulo primes is quadratic in the length of the entries, and loses on very long ones. */
export function suitsElimination(entryBits: number, columns: number): boolean {
  return entryBits >= 15 * columns ** 3;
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
  const entryBits = Math.max(0, ...rows.map(heightBits));
  if (suitsElimination(entryBits, columns)) return primitivePart(fractionFreeDependence(rows));
  for (let index = 0; ; index++) {
    const vector = liftedDependence({ rows, columns, entryBits, report }, wordPrime(index));
    if (vector) return vector;
  }
}
