/**
 * Designants (Heyting, 1927), as used by Graves-Morris, Roberts and Salam, 2000, (3.29)-(3.33): what
 * elimination leaves in the last corner of a matrix whose entries do not commute.
 */
import type { Fraction } from 'fraction.js';
import { at, quote } from '../core/checks.js';
import { InputError, NoInverseError } from '../core/errors.js';
import { sumOfProducts } from '../fields/arithmetic.js';
import type { Field, RingWithInverse, Scalar } from '../fields/field.js';
import type { Matrix } from '../linear/dense/matrix.js';
import { CliffordAlgebra } from './algebra.js';
import { eliminate, type EliminationRing } from './elimination.js';
import { designantIfHankel } from './hankel.js';
import type { Multivector } from './multivector.js';
import { solveRegular } from './regular.js';
import { bodyOf, log2Size } from './rounding.js';

/** The side on which the entries of a matrix multiply the unknowns. */
type Side = 'left' | 'right';

function cliffordExtras<T>(
  algebra: CliffordAlgebra<T>,
  side: Side,
): Partial<EliminationRing<Multivector<T>>> {
  const { exact, precision } = algebra.field;
  // Reversion turns products round, and so a right system into a left one.
  const turn = (a: Matrix<Multivector<T>>): Multivector<T>[][] =>
    a.map((row) => row.map((entry) => (side === 'left' ? entry : entry.reverse())));
  return {
    rounding: exact ? undefined : { precision, log2Size: (x) => log2Size(bodyOf(x)) },
    solveBlock: (a, b) => {
      const solution = solveRegular(algebra, turn(a), turn(b));
      return solution && turn(solution);
    },
  };
}

/** The ring, or for the right side its opposite, with what it knows about pivots. */
function forElimination<R>(ring: RingWithInverse<R>, side: Side): EliminationRing<R> {
  const sided = { ...ring, mul: side === 'left' ? ring.mul : (a: R, b: R): R => ring.mul(b, a) };
  if (ring instanceof CliffordAlgebra) {
    return { ...sided, ...(cliffordExtras(ring, side) as Partial<EliminationRing<R>>) };
  }
  const { exact, precision, log2Abs } = ring as Field<R>;
  return exact === false ? { ...sided, rounding: { precision, log2Size: log2Abs } } : sided;
}

function readRow<R>(
  ring: RingWithInverse<R>,
  row: readonly Scalar<R>[],
  name: string,
  length: number,
): R[] {
  if (!Array.isArray(row) || row.length !== length) {
    throw new InputError(`${name} must have ${length} entries, got ${quote(row)}`);
  }
  const { from = (entry: Scalar<R>): R => entry as R } = ring as Partial<Field<R>>;
  return Array.from(row, (entry: Scalar<R>, j) => at(`${name}, entry ${j + 1}`, () => from(entry)));
}

function readSquare<R>(ring: RingWithInverse<R>, matrix: Matrix<Scalar<R>>): R[][] {
  if (!Array.isArray(matrix) || matrix.length === 0) {
    throw new InputError(`expected a square matrix as a list of rows, got ${quote(matrix)}`);
  }
  return Array.from(matrix, (row: Scalar<R>[], i) =>
    readRow(ring, row, `row ${i + 1}`, matrix.length),
  );
}

function sidedDesignant<R>(ring: RingWithInverse<R>, matrix: Matrix<Scalar<R>>, side: Side): R {
  const rows = readSquare(ring, matrix);
  const hankel =
    ring instanceof CliffordAlgebra && designantIfHankel(rows as Multivector<Fraction>[][]);
  if (hankel) return hankel as R;
  const order = rows.length - 1;
  const result = eliminate(forElimination(ring, side), rows, order);
  if (result) return result.complement[0][0];
  throw new NoInverseError(
    `the designant does not exist: the leading ${order} by ${order} block has no inverse`,
  );
}

function solveSystem<R>(
  ring: RingWithInverse<R>,
  matrix: Matrix<Scalar<R>>,
  rightSide: readonly Scalar<R>[],
  side: Side,
): R[] {
  const rows = readSquare(ring, matrix);
  const b = readRow(ring, rightSide, 'the right side', rows.length);
  const sided = forElimination(ring, side);
  const augmented = rows.map((row, i) => [...row, b[i]]);
  const result = eliminate(sided, augmented, rows.length);
  if (!result)
    throw new NoInverseError('the system has no unique solution: its matrix has no inverse');
  return result.pivotRows.reduceRight<R[]>(
    (known, row) => [
      ring.sub(row[known.length], sumOfProducts(sided, row.slice(0, -1), known)),
      ...known,
    ],
    [],
  );
}

/**
 * The Schur complement d - c A⁻¹ b of the matrix (A b; c d); for order 2, a22 - a21 a11⁻¹ a12.
 * Throws NoInverseError if A has no inverse, whatever its pivots are.
 */
export function designant<R>(ring: RingWithInverse<R>, matrix: Matrix<Scalar<NoInfer<R>>>): R {
  return sidedDesignant(ring, matrix, 'left');
}

/** The left designant with every product turned round; for order 2, a22 - a12 a11⁻¹ a21. */
export function rightDesignant<R>(ring: RingWithInverse<R>, matrix: Matrix<Scalar<NoInfer<R>>>): R {
  return sidedDesignant(ring, matrix, 'right');
}

/** The x with Σ_j a_ij x_j = b_i. Throws NoInverseError unless there is exactly one. */
export function solveLeftSystem<R>(
  ring: RingWithInverse<R>,
  a: Matrix<Scalar<NoInfer<R>>>,
  b: readonly Scalar<NoInfer<R>>[],
): R[] {
  return solveSystem(ring, a, b, 'left');
}

/** The x with Σ_j x_j a_ij = b_i. Throws NoInverseError unless there is exactly one. */
export function solveRightSystem<R>(
  ring: RingWithInverse<R>,
  a: Matrix<Scalar<NoInfer<R>>>,
  b: readonly Scalar<NoInfer<R>>[],
): R[] {
  return solveSystem(ring, a, b, 'right');
}

/** @deprecated Use `designant`. */
export const leftDesignant = designant;
