/** The library's two kinds of continued fraction as values. */
import { ContinuedFraction, type FractionRing } from '../../pade/fractions/continued-fraction.js';
import type { VectorFraction } from '../../pade/fractions/vector-fraction.js';
import { shift } from '../../polynomial/polynomial.js';
import { apply, valueAt } from '../values/arithmetic.js';
import type { Elements } from '../values/elements.js';
import { joinFields } from '../values/fields.js';
import { polynomialOf, scalarPolynomial } from '../values/quotients.js';
import { list, record, type Element, type FractionValue, type Value } from '../values/value.js';
import { cliffordWriter } from './embedding.js';
import { vectorPolynomial, vectorQuotient } from './approximant-value.js';
import type { Space } from './vectors.js';

export type ElementFraction = ContinuedFraction<Element, never>;
type Shown = Pick<FractionValue, 'kind' | 'parts' | 'weight'>;

export function fractionRing(ring: Elements): FractionRing<Element, never> {
  return { ...ring, from: (x) => x };
}

function shown(head: Value, numerators: Value[], denominators: Value[]): Shown {
  const parts = record({ head, numerators: list(numerators), denominators: list(denominators) });
  return { kind: 'fraction', parts, weight: parts.weight };
}

export function ofElements({ head, terms }: ElementFraction): FractionValue {
  // A value outlives its statement, so each use brings its own arithmetic.
  const over = (ring: Elements): ElementFraction =>
    new ContinuedFraction(fractionRing(ring), head, terms);
  return {
    ...shown(
      polynomialOf(head),
      terms.map(({ numerator }) => polynomialOf(numerator)),
      terms.map(({ denominator }) => polynomialOf(denominator)),
    ),
    truncate: ({ ring }, n) => ofElements(over(ring).truncate(n)),
    at: ({ ring }, point) => over(ring).evaluate(point),
    rational: (ring) => {
      const { numerator, denominator } = over(ring).convergent();
      return apply(ring, '/', polynomialOf(numerator), polynomialOf(denominator));
    },
    inAlgebra: ({ ring }) => over(ring),
  };
}

export function ofVectors(space: Space, fraction: VectorFraction<unknown, unknown>): FractionValue {
  const { field, shape } = space;
  const { head, terms } = fraction;
  const self: FractionValue = {
    ...shown(
      vectorPolynomial(space, head),
      terms.map(({ power }) => scalarPolynomial(field, shift(field, [field.one], power))),
      terms.map(({ denominator }) => vectorPolynomial(space, denominator)),
    ),
    truncate: ({ ring }, n) => ring.unwatched(() => ofVectors(space, fraction.truncate(n))),
    at: ({ ring }, point) =>
      joinFields(field, point.field) === field
        ? space.write(ring.unwatched(() => fraction.evaluate(space.number(point))))
        : valueAt(ring, self.rational(ring), point),
    rational: (ring) => {
      // P/Q would be a scalar fraction times its own denominator.
      if (shape === 'scalar') return ofElements(ofParts(ring)).rational(ring);
      const { numerator, denominator } = vectorQuotient(
        space,
        ring.unwatched(() => fraction.toRational()),
      );
      return apply(ring, '/', numerator, denominator);
    },
    inAlgebra: (context) => {
      const { ring } = context;
      if (shape === 'scalar' || (shape === 'multivector' && space.space.form === 'bilinear'))
        return ofParts(ring);
      const write = cliffordWriter(context, space);
      const embedded = ring.unwatched(() => fraction.toClifford());
      const elements = embedded.terms.map(({ numerator, denominator }) => ({
        numerator: numerator.map(write),
        denominator: denominator.map(write),
      }));
      return new ContinuedFraction(fractionRing(ring), embedded.head.map(write), elements);
    },
  };
  const ofParts = (ring: Elements): ElementFraction => {
    const elements = fraction.mapped((x) => space.write(x) as Element, ring.zero, ring.one);
    return new ContinuedFraction(fractionRing(ring), elements.head, elements.terms);
  };
  return self;
}
