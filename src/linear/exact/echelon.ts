/** Gauss-Jordan elimination on rational rows, each held as integers over one denominator. */
import type { Fraction } from 'fraction.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { abs, gcd } from '../../fields/integers.js';
import { fraction, overCommonDenominator, rational } from '../../fields/rational.js';
import type { Echelon } from '../dense/elimination.js';
import type { Matrix } from '../dense/matrix.js';
import { fractionsOver } from './content.js';
import { lowestVector, type IntegerVector } from './integer-vector.js';

/** row − row_j · pivotRow, where entry j of the pivot row is 1. */
function cleared(row: IntegerVector, pivotRow: IntegerVector, j: number): IntegerVector {
  const common = gcd(row.numerators[j], pivotRow.denominator);
  const [own, other] = [pivotRow.denominator / common, row.numerators[j] / common];
  const numerators = row.numerators.map((n, c) => own * n - other * pivotRow.numerators[c]);
  return lowestVector({ numerators, denominator: row.denominator * own }, row.denominator);
}

function ofFractions(a: Matrix<Fraction>, columns: number): Echelon<Fraction> {
  const rows: IntegerVector[] = a.map(overCommonDenominator);
  const pivots: number[] = [];
  let pivotProduct = rational.one;
  for (let j = 0; j < columns; j++) {
    const k = pivots.length;
    const found = rows.findIndex((row, i) => i >= k && row.numerators[j] !== 0n);
    if (found < 0) continue;
    const { numerators, denominator } = rows[found];
    const pivot = numerators[j];
    pivotProduct = rational.mul(pivotProduct, fraction(found === k ? pivot : -pivot, denominator));
    rows[found] = rows[k];
    rows[k] = lowestVector({
      numerators: pivot < 0n ? numerators.map((n) => -n) : numerators,
      denominator: abs(pivot),
    });
    rows.forEach((row, i) => {
      if (i !== k && row.numerators[j] !== 0n) rows[i] = cleared(row, rows[k], j);
    });
    pivots.push(j);
  }
  const reduced = rows.map((row) => fractionsOver(row.numerators, row.denominator));
  return { rows: reduced, pivots, pivotProduct };
}

/** As `echelon`. Undefined unless the entries are rational, though they may be given as complex numbers. */
export function rationalEchelon<T>(
  field: Field<T>,
  a: Matrix<T>,
  columns: number,
): Echelon<T> | undefined {
  if (Object.is(field, rational)) return ofFractions(a as Matrix<Fraction>, columns) as Echelon<T>;
  const entries = a as Matrix<Complex<Fraction>>;
  if (
    asComplexField(field)?.real !== rational ||
    entries.some((row) => row.some(({ im }) => im.n !== 0n))
  )
    return undefined;
  const { rows, pivots, pivotProduct } = ofFractions(
    entries.map((row) => row.map(({ re }) => re)),
    columns,
  );
  return {
    rows: rows.map((row) => row.map(field.from)),
    pivots,
    pivotProduct: field.from(pivotProduct),
  };
}
