import { InputError } from '../../core/errors.js';
import { asComplexField } from '../../fields/complex.js';
import { ContinuedFraction } from '../../pade/fractions/continued-fraction.js';
import { viskovatov } from '../../pade/fractions/corresponding.js';
import type { Context } from '../context.js';
import { polynomialOf } from '../values/quotients.js';
import { aCount, anElement, anInteger, expected, listOf, type Reader } from '../values/read.js';
import { record, type Element, type FractionValue } from '../values/value.js';
import { topic, type Arguments, type Builtin } from './builtin.js';
import { notMatrices } from './embedding.js';
import { fractionRing, ofElements, ofVectors, type ElementFraction } from './fraction-value.js';
import { wholeSeries } from './pade.js';
import { aPolynomial } from './series.js';
import { inverting } from './vectors.js';

const aFraction: Reader<FractionValue> = (x) => {
  if (x.kind === 'fraction') return x;
  throw expected('a continued fraction', x);
};

/** Every element is inverted, so a proof lists it, and the tests for zero add nothing. */
function fractionOf(args: Arguments, context: Context): FractionValue {
  const series = notMatrices(wholeSeries(args, context, inverting(args)));
  const { space, field, shape, vectors } = series;
  const fraction = context.ring.unwatched(() =>
    ofVectors(series, viskovatov(space, vectors, args.options({ offset: anInteger }))),
  );
  // Printed as lists, the elements would read back under the other inverse.
  const needsAlgebra = shape === 'list' && space.form === 'bilinear' && asComplexField(field);
  return needsAlgebra ? ofElements(fraction.inAlgebra(context)) : fraction;
}

function transformed(
  change: (fraction: ElementFraction, args: Arguments) => ElementFraction,
): Builtin['run'] {
  return (args, context) =>
    ofElements(change(args.get('fraction', aFraction).inAlgebra(context), args));
}

function truncated(args: Arguments, context: Context): FractionValue {
  const [fraction, n] = [args.get('fraction', aFraction), args.optional('n', aCount)];
  return n === undefined ? fraction : fraction.truncate(context, n);
}

export const fractionsTopic = topic('Continued fractions', [
  {
    signature: 'viskovatov(f, terms?, offset?, inverse?)',
    summary:
      'The fraction of a series whose partial denominators are vectors. Its convergents 1, 2, 3, ... are the approximants [J/0], [J/1], [J+1/1], ... for the offset J, or [0/-J], [0/1-J], ... if that is negative. f is a list of coefficients, or a closed form with a number of `terms`.',
    example: 'viskovatov([[1, 0], [1, 1], [0, 1]])\nvectors c[0..2]; viskovatov(c).denominators[1]',
    run: fractionOf,
  },
  {
    signature: 'cFraction(f, terms?, offset?, inverse?)',
    summary:
      'The equivalent fraction with unit denominators. Its numerators hold the entries of the q-d table.',
    example: 'cFraction(exp(z), 5)',
    run: (args, context) =>
      ofElements(fractionOf(args, context).inAlgebra(context).withUnitDenominators()),
  },
  {
    signature: 'continuedFraction(head, numerators, denominators)',
    summary:
      'head + a/(b + a/(b + ...)), from lists of scalars, multivectors or polynomials. Every division is on the right. Any fraction F has these three fields, and F(x) is its value.',
    example: 'F = continuedFraction(0, [z, -z^2, -z^2], [1, 3, 5]); F; F(1)',
    run: (args, { ring }) => {
      const part: Reader<readonly Element[]> = (x) => ring.unwatched(() => aPolynomial(ring)(x));
      const [tops, bottoms] = ['numerators', 'denominators'].map((name) =>
        args.get(name, listOf(part)),
      );
      if (tops.length !== bottoms.length)
        throw new InputError(
          `${tops.length} numerators need as many denominators, got ${bottoms.length}`,
        );
      const terms = tops.map((numerator, n) => ({ numerator, denominator: bottoms[n] }));
      return ofElements(
        new ContinuedFraction<Element, never>(fractionRing(ring), args.get('head', part), terms),
      );
    },
  },
  {
    signature: 'truncate(fraction, n)',
    summary: 'The fraction of the first n terms.',
    example: 'truncate(cFraction(exp(z), 5), 3)',
    run: (args, context) =>
      args.get('fraction', aFraction).truncate(context, args.get('n', aCount)),
  },
  {
    signature: 'convergent(fraction, n?)',
    summary: 'The first n terms, or all, as a rational function of z.',
    example: 'convergent(cFraction(exp(z), 5))',
    run: (args, context) => truncated(args, context).rational(context.ring),
  },
  {
    signature: 'continuants(fraction, n?)',
    summary:
      "The `numerator` A and the `denominator` B of convergent n, which is A B^-1, by Euler's recursion.",
    example: 'continuants(cFraction(exp(z), 5), 3)',
    run: (args, context) => {
      const { numerator, denominator } = truncated(args, context).inAlgebra(context).convergent();
      return record({ denominator: polynomialOf(denominator), numerator: polynomialOf(numerator) });
    },
  },
  {
    signature: 'equivalent(fraction, factors?)',
    summary:
      'The fraction with the same convergents whose A and B are multiplied on the right by these factors, one for each term. Without factors it is the one with unit denominators.',
    example: 'equivalent(cFraction(exp(z), 4), [1, 1, 2, 6])',
    run: transformed((fraction, args) => {
      const factors = args.optional('factors', listOf(anElement));
      return factors ? fraction.equivalent(factors) : fraction.withUnitDenominators();
    }),
  },
  {
    signature: 'evenPart(fraction)',
    summary: 'The fraction of the convergents 0, 2, 4, ....',
    example: 'evenPart(cFraction(exp(z), 6))',
    run: transformed((fraction) => fraction.evenPart()),
  },
  {
    signature: 'oddPart(fraction)',
    summary: 'The fraction of the convergents 1, 3, 5, ....',
    example: 'oddPart(cFraction(exp(z), 5))',
    run: transformed((fraction) => fraction.oddPart()),
  },
]);
