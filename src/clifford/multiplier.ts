/** Chooses how an algebra computes its products. */
import type { Fraction } from 'fraction.js';
import type { Field } from '../fields/field.js';
import { float64 } from '../fields/float64.js';
import { rational } from '../fields/rational.js';
import { denseProduct } from './dense-product.js';
import { matrixProduct } from './matrix-form.js';
import type { Metric } from './metric.js';
import { product, type Multiplier } from './product.js';
import { rationalMultiplier } from './rational-product.js';
import { withSandwiches } from './sandwich.js';
import { withVectorProducts } from './vector-product.js';

/** With more generators than this, it pays not to expand a product of two vectors. */
const MANY_GENERATORS = 64;
/** With fewer terms than this in a factor, a common denominator saves no gcds. */
const FEW_TERMS = 3;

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

function forField<T>(field: Field<T>, metric: Metric<T>): Multiplier<T> {
  const specialised = <U>(create: (metric: Metric<U>) => Multiplier<U>): Multiplier<T> =>
    create(metric as unknown as Metric<U>) as unknown as Multiplier<T>;
  if (Object.is(field, float64) && metric.isDiagonal) return specialised(forFloats);
  if (Object.is(field, rational)) return specialised(forRationals);
  const multiply: Multiplier<T> = (kind, x, y) => product(metric, kind, x, y);
  const isGeneric =
    'variables' in field && !metric.isDiagonal && metric.rows.length <= MANY_GENERATORS;
  return isGeneric ? withVectorProducts(field, multiply) : multiply;
}

export function multiplierFor<T>(field: Field<T>, metric: Metric<T>): Multiplier<T> {
  const multiply = forField(field, metric);
  return metric.rows.length > MANY_GENERATORS ? withSandwiches(field, multiply) : multiply;
}
