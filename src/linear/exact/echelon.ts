/** Gauss-Jordan elimination on rows of fractions, each held as integers over one denominator. */
import type { Fraction } from 'fraction.js';
import { asComplexField, complex, type Complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { gcd } from '../../fields/integers.js';
import { fraction, overCommonDenominator, rational } from '../../fields/rational.js';
import type { Echelon } from '../dense/elimination.js';
import type { Matrix } from '../dense/matrix.js';
import { fractionsOver } from './content.js';
import { lowestVector, type IntegerVector } from './integer-vector.js';

type Entry = Complex<Fraction>;

/** (re + i im) x, for a list of real and imaginary parts in turn. It may be a real list if im is 0. */
function times(re: bigint, im: bigint, x: readonly bigint[]): bigint[] {
  return x.map((n, c) => (im === 0n ? re * n : re * n + (c % 2 === 0 ? -im : im) * x[c ^ 1]));
}

/** An entry takes `parts` places of a row: one, or two if it has an imaginary part. */
function eliminate(
  a: Matrix<Fraction>,
  columns: number,
  parts: number,
): Omit<Echelon<Fraction>, 'pivotProduct'> & { pivotProduct: Entry } {
  const rows: IntegerVector[] = a.map(overCommonDenominator);
  const entry = ({ numerators }: IntegerVector, j: number): [re: bigint, im: bigint] => [
    numerators[parts * j],
    parts === 1 ? 0n : numerators[2 * j + 1],
  ];
  const isPresent = (row: IntegerVector, j: number): boolean => entry(row, j).some(Boolean);
  const cleared = (row: IntegerVector, pivotRow: IntegerVector, j: number): IntegerVector => {
    const [re, im] = entry(row, j);
    const common = gcd(gcd(re, pivotRow.denominator), im);
    const [own, other] = [
      pivotRow.denominator / common,
      times(re / common, im / common, pivotRow.numerators),
    ];
    const numerators = row.numerators.map((n, c) => own * n - other[c]);
    // After a real multiple, only a factor of the old denominator can cancel.
    return lowestVector(
      { numerators, denominator: row.denominator * own },
      im === 0n ? row.denominator : undefined,
    );
  };
  const plane = complex(rational);
  const pivots: number[] = [];
  let pivotProduct = plane.one;
  for (let j = 0; j < columns; j++) {
    const k = pivots.length;
    const found = rows.findIndex((row, i) => i >= k && isPresent(row, j));
    if (found < 0) continue;
    const { numerators, denominator } = rows[found];
    const [re, im] = entry(rows[found], j);
    const signed = found === k ? denominator : -denominator;
    pivotProduct = plane.mul(pivotProduct, { re: fraction(re, signed), im: fraction(im, signed) });
    const turned = times(im === 0n ? BigInt(Math.sign(Number(re))) : re, -im, numerators);
    rows[found] = rows[k];
    rows[k] = lowestVector({ numerators: turned, denominator: turned[parts * j] });
    rows.forEach((row, i) => {
      if (i !== k && isPresent(row, j)) rows[i] = cleared(row, rows[k], j);
    });
    pivots.push(j);
  }
  return {
    rows: rows.map((row) => fractionsOver(row.numerators, row.denominator)),
    pivots,
    pivotProduct,
  };
}

function ofComplexFractions(a: Matrix<Entry>, columns: number): Echelon<Entry> {
  const isReal = a.every((row) => row.every(({ im }) => im.n === 0n));
  const parts = a.map((row) => row.flatMap(({ re, im }) => (isReal ? [re] : [re, im])));
  const found = eliminate(parts, columns, isReal ? 1 : 2);
  const rows = found.rows.map((row, i) =>
    a[i].map((_, j) =>
      isReal ? { re: row[j], im: rational.zero } : { re: row[2 * j], im: row[2 * j + 1] },
    ),
  );
  return { ...found, rows };
}

/** As `echelon`. Undefined unless the field is the rational one, real or complex. */
export function rationalEchelon<T>(
  field: Field<T>,
  a: Matrix<T>,
  columns: number,
): Echelon<T> | undefined {
  if (asComplexField(field)?.real === rational)
    return ofComplexFractions(a as Matrix<Entry>, columns) as Echelon<T>;
  if (!Object.is(field, rational)) return undefined;
  const found = eliminate(a as Matrix<Fraction>, columns, 1);
  return { ...found, pivotProduct: found.pivotProduct.re } as Echelon<T>;
}
