/** Chooses how an algebra computes its products. */
import type { Fraction } from 'fraction.js';
import { asComplexField, type Complex } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { float64 } from '../fields/float64.js';
import { rational } from '../fields/rational.js';
import { denseProduct } from './dense-product.js';
import { byExactProducts, roundsProductsOnce } from './many-digits.js';
import { matrixProduct } from './matrix-form.js';
import { mapMetric, type Metric } from './metric.js';
import { product, type Multiplier } from './product.js';
import { rationalMultiplier } from './rational-product.js';
import { withSandwiches } from './sandwich.js';
import { mapTerms, TermSum } from './terms.js';
import { withVectorProducts } from './vector-product.js';

/** With more generators than this, it pays not to expand a product of two vectors. */
const MANY_GENERATORS = 64;
/** With fewer terms than this in a factor, a common denominator saves no gcds. */
const FEW_TERMS = 3;
const FEW_COMPLEX_PAIRS = 64;

function forFloats(metric: Metric<number>): Multiplier<number> {
  const dense = denseProduct(metric);
  return (kind, x, y) =>
    (kind === 'geometric' ? dense(x, y) : undefined) ?? product(metric, kind, x, y);
}

function forRationals(metric: Metric<Fraction>): Multiplier<Fraction> {
  const inIntegers = rationalMultiplier(metric);
  return (kind, x, y) =>
    Math.min(x.blades.length, y.blades.length) < FEW_TERMS
      ? product(metric, kind, x, y)
      : ((kind === 'geometric' ? matrixProduct(metric, x, y) : undefined) ??
        inIntegers(kind, x, y));
}

/** (a + i b)(c + i d) from four real products, where the metric is real. */
function forComplexRationals(metric: Metric<Complex<Fraction>>): Multiplier<Complex<Fraction>> {
  const isReal = metric.rows.every((row) =>
    [...row.values()].every(({ im }) => rational.isZero(im)),
  );
  const real = isReal && forRationals(mapMetric(rational, metric, ({ re }) => re));
  return (kind, x, y) => {
    if (!real || x.blades.length * y.blades.length < FEW_COMPLEX_PAIRS)
      return product(metric, kind, x, y);
    const [left, right] = [x, y].map((z) => [
      mapTerms(rational, z, ({ re }) => re),
      mapTerms(rational, z, ({ im }) => im),
    ]);
    const sum = new TermSum(metric.ring);
    for (const [j, k] of [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ]) {
      const { blades, values } = real(kind, left[j], right[k]);
      values.forEach((a, at) =>
        sum.add(
          blades[at],
          j === k ? { re: a, im: rational.zero } : { re: rational.zero, im: a },
          j + k === 2,
        ),
      );
    }
    return sum.total();
  };
}

function forField<T>(field: Field<T>, metric: Metric<T>): Multiplier<T> {
  const specialised = <U>(create: (metric: Metric<U>) => Multiplier<U>): Multiplier<T> =>
    create(metric as unknown as Metric<U>) as unknown as Multiplier<T>;
  if (Object.is(field, float64) && metric.isDiagonal) return specialised(forFloats);
  if (Object.is(field, rational)) return specialised(forRationals);
  if (asComplexField(field)?.real === rational) return specialised(forComplexRationals);
  if (roundsProductsOnce(field)) return byExactProducts(field, metric, forField);
  const multiply: Multiplier<T> = (kind, x, y) => product(metric, kind, x, y);
  const isGeneric =
    'variables' in field && !metric.isDiagonal && metric.rows.length <= MANY_GENERATORS;
  return isGeneric ? withVectorProducts(field, multiply) : multiply;
}

export function multiplierFor<T>(field: Field<T>, metric: Metric<T>): Multiplier<T> {
  const multiply = forField(field, metric);
  return metric.rows.length > MANY_GENERATORS ? withSandwiches(field, multiply) : multiply;
}
