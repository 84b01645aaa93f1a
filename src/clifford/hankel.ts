/** The designant of a Hankel matrix of rational vectors is a vector, which the cross rule gives. */
import type { Fraction } from 'fraction.js';
import { overCommonDenominator, rational } from '../fields/rational.js';
import type { Matrix } from '../linear/dense/matrix.js';
import { fractionsOver } from '../linear/exact/content.js';
import { hankelDesignant } from '../linear/exact/cross-rule.js';
import type { IntegerProduct } from '../linear/exact/integer-vector.js';
import { bladeOf } from './blade.js';
import type { Metric } from './metric.js';
import type { Multivector } from './multivector.js';
import { isVector } from './product.js';
import { generatorsIn } from './terms.js';

/** A multiple of the scalar product, on components along these generators. */
function integerForm({ rows }: Metric<Fraction>, indices: readonly number[]): IntegerProduct {
  const places = new Map(indices.map((index, k) => [index, k]));
  const entries = indices.flatMap((index, i) =>
    [...rows[index - 1]].flatMap(([j, g]) => (places.has(j) ? { i, j: places.get(j)!, g } : [])),
  );
  const { numerators } = overCommonDenominator(entries.map(({ g }) => g));
  return (x, y) => entries.reduce((sum, { i, j }, k) => sum + numerators[k] * x[i] * y[j], 0n);
}

/** Undefined for any other matrix, and if the rule meets a null vector. Both sides give the same. */
export function designantIfHankel(
  rows: Matrix<Multivector<Fraction>>,
): Multivector<Fraction> | undefined {
  const { algebra } = rows[0][0];
  if (algebra.field !== rational) return undefined;
  const c = [...rows[0], ...rows[rows.length - 1].slice(1)];
  if (!c.every(({ parts }) => isVector(parts))) return undefined;
  if (!rows.every((row, i) => row.every((x, j) => x === c[i + j] || x.equals(c[i + j]))))
    return undefined;
  const indices = generatorsIn(c.flatMap(({ parts }) => parts.blades));
  const blades = indices.map((index) => bladeOf([index]));
  const vectors = c.map(({ parts }) => {
    const values = new Map(parts.blades.map((blade, k) => [blade, parts.values[k]]));
    return overCommonDenominator(blades.map((blade) => values.get(blade) ?? rational.zero));
  });
  const found = hankelDesignant(vectors, integerForm(algebra.metric, indices));
  return (
    found &&
    algebra.fromParts({ blades, values: fractionsOver(found.numerators, found.denominator) })
  );
}
