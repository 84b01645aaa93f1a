/** The invariant planes of an exact bivector. */
import type { Fraction } from 'fraction.js';
import { IrrationalSplitError, partsOf } from '../../clifford/bivector-split.js';
import type { Multivector } from '../../clifford/multivector.js';
import { mapTerms } from '../../clifford/terms.js';
import { rational } from '../../fields/rational.js';
import type { RationalFunction } from '../../symbolic/rational-function.js';
import type { Coordinates, Element } from './coordinates.js';

/** The parts that the field holds, as far as they go. */
function partsInField<T>(B: Multivector<T>): Multivector<T>[] {
  const parts = [];
  try {
    for (const part of partsOf(B)) parts.push(part);
  } catch (error) {
    if (!(error instanceof IrrationalSplitError)) throw error;
  }
  return parts;
}

/**
 * Simple bivectors that commute and add up to B, if at most two of them need a new root. For those two
 * W = B∧B/2 = b₁ b₂, their squares solve λ² − <B²> λ + W² = 0, and b₁ = (λ₁ − W) B/(λ₁ − λ₂).
 */
export function planesOf(coordinates: Coordinates, B: Element): Element[] | undefined {
  const { scalars, algebra, reduce, isZero } = coordinates;
  const { field } = scalars;
  if (isZero(B.wedge(B))) return isZero(B) ? [] : [B];
  const unit = B.parts.values.find((a) => !scalars.isZero(a))!;
  const shape = reduce(B.scale(scalars.inverse(unit)));
  const fractionOf = (a: RationalFunction): Fraction => field.toFraction(a) ?? rational.zero;
  // Only over the rationals are the squares of three parts found.
  const inFractions = (): Element[] =>
    partsInField(
      algebra.over(rational, fractionOf).fromParts(mapTerms(rational, shape.parts, fractionOf)),
    ).map((part) =>
      algebra.fromParts(mapTerms(field, part.parts, (q) => field.mul(field.from(q), unit))),
    );
  const hasFractions =
    coordinates.vectors.length === 0 && shape.parts.values.every(field.toFraction);
  const found = hasFractions
    ? inFractions()
    : partsInField(coordinates.reducing.fromParts(B.parts)).map(({ parts }) =>
        algebra.fromParts(parts),
      );
  const rest = reduce(found.reduce((total, part) => total.sub(part), B));
  if (isZero(rest)) return found.map(reduce);
  const W = reduce(rest.wedge(rest).div(2));
  const trace = scalars.reduce(rest.scalarProduct(rest));
  const square = scalars.reduce(field.sub(field.mul(trace, trace), W.mul(W).scale(4).scalarPart()));
  if (!isZero(W.wedge(rest)) || scalars.isZero(square)) return undefined;
  const gap = scalars.anyRoot(square);
  const first = reduce(W.scale(2).add(gap).sub(trace).mul(rest).div(2).scale(scalars.inverse(gap)));
  return [...found, first, rest.sub(first)].map(reduce);
}
