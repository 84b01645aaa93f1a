/**
 * Iterations on large multivectors in many digits. They take hundreds of products, so each is formed
 * exactly, in integers and as a matrix where it can be, and rounded once.
 */
import { Decimal } from 'decimal.js';
import type { Fraction } from 'fraction.js';
import { entryOf } from '../core/memory.js';
import { asComplexField, complex } from '../fields/complex.js';
import type { Field, RealField } from '../fields/field.js';
import { numeratorOf, rational } from '../fields/rational.js';
import { partByPart, type Widening } from '../fields/widening.js';
import type { CliffordAlgebra } from './algebra.js';
import { mapMetric, type Metric } from './metric.js';
import type { Multivector } from './multivector.js';
import { product, type Multiplier } from './product.js';
import { generatorsIn, mapTerms, type Terms } from './terms.js';

const FEWEST_GENERATORS = 7;
const FEWEST_PAIRS = 1024;
/** The integers may be this many times as long as the digits of the field. */
const MAX_SWELL = 4;

/** The copies of decimal fields over which products are rounded once. */
const copies = new WeakSet<object>();
const algebras = new WeakMap<object, unknown>();

const realPartOf = <T>(field: Field<T>): Field<unknown> =>
  asComplexField(field)?.real ?? (field as Field<unknown>);

export const roundsProductsOnce = <T>(field: Field<T>): boolean => copies.has(realPartOf(field));

/** f(x). For a large x in many digits, f works in a copy of the algebra with the quicker products. */
export function withQuickProducts<T>(
  x: Multivector<T>,
  f: (x: Multivector<T>) => Multivector<T>,
): Multivector<T> {
  const { algebra } = x;
  const real = realPartOf(algebra.field);
  const suits = Decimal.isDecimal(real.one) && algebra.signature && !copies.has(real);
  if (!suits || x.isVector() || generatorsIn(x.parts.blades).length < FEWEST_GENERATORS)
    return f(x);
  const other = entryOf(algebras, algebra, () => {
    const copy = { ...real } as RealField<unknown>;
    copies.add(copy);
    return algebra.over((real === algebra.field ? copy : complex(copy)) as Field<T>, (g) => g);
  }) as CliffordAlgebra<T>;
  return algebra.fromParts(f(other.fromParts(x.parts)).parts);
}

/** The numbers as multiples of 10^unit, which must be whole. */
function inUnits<T>(field: Field<T>, unit: number): Widening<T> {
  return partByPart(field, (real) => {
    const factor = real.from(`1e${-unit}`);
    return {
      wide: rational as Field<unknown>,
      widen: (a) => rational.from(BigInt((real.mul(a, factor) as Decimal).toFixed())),
      narrow: (a) => real.from(`${numeratorOf(a as Fraction)}e${unit}`),
    };
  });
}

/** The place of the last digit of any coefficient, if the first is not far from it. */
function lastPlace<T>(field: Field<T>, { values }: Terms<T>): number | undefined {
  const parts = values.flatMap((a) =>
    Decimal.isDecimal(a) ? a : Object.values(a as Record<string, Decimal>),
  );
  let [first, last] = [-Infinity, Infinity];
  for (const a of parts)
    if (!a.isZero())
      [first, last] = [Math.max(first, a.e), Math.min(last, a.e + 1 - a.precision())];
  return (first - last) * Math.log2(10) < MAX_SWELL * field.precision && Math.abs(last) < 1e14
    ? last
    : undefined;
}

export function byExactProducts<T>(
  field: Field<T>,
  metric: Metric<T>,
  multiplierFor: <U>(field: Field<U>, metric: Metric<U>) => Multiplier<U>,
): Multiplier<T> {
  const { wide, widen } = inUnits(field, 0);
  const exact = multiplierFor(wide, mapMetric(wide, metric, widen));
  return (kind, x, y) => {
    const isLarge = x.blades.length * y.blades.length >= FEWEST_PAIRS;
    const [left, right] = isLarge ? [lastPlace(field, x), lastPlace(field, y)] : [];
    if (left === undefined || right === undefined) return product(metric, kind, x, y);
    const integers = exact(
      kind,
      mapTerms(wide, x, inUnits(field, left).widen),
      mapTerms(wide, y, inUnits(field, right).widen),
    );
    return mapTerms(field, integers, inUnits(field, left + right).narrow);
  };
}
