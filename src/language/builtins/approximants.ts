import type { Multivector } from '../../clifford/multivector.js';
import { HAND_OPTIONS as HAND } from '../../pade/clifford/clifford-pade.js';
import { HYBRID_OPTIONS } from '../../pade/clifford/hybrid.js';
import { STAIRCASE_OPTIONS } from '../../pade/clifford/staircase.js';
import { INVERSE_OPTION as inverse } from '../../pade/approximant/input.js';
import { quotientBehind } from '../../pade/function/function.js';
import * as library from '../../pade/index.js';
import type { Context } from '../context.js';
import { dependsOnZ } from '../values/access.js';
import { imaginaryUnit } from '../values/elementary.js';
import { polynomialOf } from '../values/quotients.js';
import { aCount, aList, anElement } from '../values/read.js';
import { integer, list, mapList, record, string, table, type Value } from '../values/value.js';
import { aboutOrigin, callable, ofQuotient, partsOf, vectorQuotient } from './approximant-value.js';
import { method, topic, type Arguments } from './builtin.js';
import { cliffordWriter, notMatrices } from './embedding.js';
import { matrixPadeBuiltins } from './matrix-pade.js';
import { aSeries, expandedSeries, EXPANSION, wholeSeries, type ExpandedSeries } from './pade.js';
import { result } from './results.js';
import { inverting, vectorsOf, type Space } from './vectors.js';

/** `needed` coefficients of f, and `spare` more if it has them. */
function coefficients(
  args: Arguments,
  context: Context,
  needed: number,
  spare = 0,
): ExpandedSeries {
  const given = args.get('f', (f) => (dependsOnZ(f) ? Infinity : aList(f).length));
  const terms = Math.max(needed, Math.min(given, needed + spare));
  const series = expandedSeries(args, context, terms);
  notMatrices(series);
  return series;
}

function cliffordPolynomial(
  context: Context,
  space: Space,
  p: readonly Multivector<unknown>[],
): Value {
  return polynomialOf(p.map(cliffordWriter(context, space)));
}

// A proof lists each divisor. Where none vanishes the tests for zero change no value, so they run unwatched.
export const approximantsTopic = topic('Clifford, hybrid and matrix approximants', [
  method({
    signature: 'cliffordPade(f, l, m)',
    options: { ...HAND, inverse, ...EXPANSION },
    summary:
      'The `numerator` A and `denominator` B of type [l/m], as polynomials over the algebra: f ≈ A B^-1, or B^-1 A with `hand: "left"`. `error` is the coefficient of z^(l+m+1) in f B - A, if f reaches that far.',
    example: 'vectors c0, c1; cliffordPade([c0, c1], 0, 1).denominator',
    run: (args, context) => {
      const [l, m] = [args.get('l', aCount), args.get('m', aCount)];
      const series = coefficients(args, context, l + m + 1, 1);
      return context.ring.unwatched(() => {
        const options = { l, m, ...args.options(HAND), ...series.expansion };
        const found = library.cliffordPade(series.space, series.vectors, options);
        const polynomial = (p: Multivector<unknown>[]): Value =>
          aboutOrigin(context, series, found.about, cliffordPolynomial(context, series, p));
        const fields = record({
          denominator: polynomial(found.denominator),
          numerator: polynomial(found.numerator),
          error: found.error && cliffordWriter(context, series)(found.error),
        });
        return callable(
          fields,
          ofQuotient(series, () => quotientBehind(found)),
        );
      });
    },
  }),
  method({
    signature: 'hybridPade(f, l, m)',
    options: { numeratorDegree: HYBRID_OPTIONS.numeratorDegree, inverse, ...EXPANSION },
    summary:
      'The approximant whose `denominator` is the scalar part of the Clifford one, and so has degree m. Its `numerator` is f times that, up to z^l or z^numeratorDegree.',
    example: 'vectors c[0..2]; hybridPade(c, 1, 1).denominator',
    run: (args, context) => {
      const [l, m] = [args.get('l', aCount), args.get('m', aCount)];
      const numeratorDegree = args.optional('numeratorDegree', aCount) ?? l;
      const series = coefficients(args, context, Math.max(l + m, numeratorDegree) + 1);
      const options = { l, m, numeratorDegree, ...series.expansion };
      const quotient = context.ring.unwatched(() =>
        quotientBehind(library.hybridPade(series.space, series.vectors, options)),
      );
      return callable(
        record(partsOf(series, quotient)),
        ofQuotient(series, () => quotient),
      );
    },
  }),
  method({
    signature: 'orthogonalPolynomial(f, degree)',
    options: { ...HAND, inverse },
    summary:
      'The monic polynomial p over the algebra for which the sum of c[i + j]*p[i] vanishes for each j below the degree, where c are the coefficients of f. With `hand: "left"` the products are turned round.',
    example: 'orthogonalPolynomial([2, 0, 2/3, 0, 2/5, 0], 3)',
    run: (args, context) => {
      const degree = args.get('degree', aCount);
      const series = notMatrices(
        args.get('f', aSeries(context, Math.max(2 * degree, 1), inverting(args))),
      );
      return context.ring.unwatched(() => {
        const options = { degree, ...args.options(HAND) };
        const p = library.orthogonalPolynomial(series.space, series.vectors, options);
        return cliffordPolynomial(context, series, p);
      });
    },
  }),
  method({
    signature: 'padeStaircase(f, terms?)',
    options: { ...STAIRCASE_OPTIONS, inverse },
    summary:
      'The `steps` [J/0], [J/1], [J+1/1], ... as unreduced P/Q, each with its first `error` coefficient, by vector operations alone. J is the offset. The `status` is "exhausted", "terminated" or "breakdown".',
    example: 'padeStaircase([[1, 0], [1, 1], [0, 1]]).steps.denominator',
    run: (args, context) => {
      const series = wholeSeries(args, context, inverting(args));
      const { space, vectors, write } = series;
      const { steps, status } = library.padeStaircase(
        space,
        vectors,
        args.options(STAIRCASE_OPTIONS),
      );
      const rows = steps.map((step) => {
        const { denominator, numerator } = vectorQuotient(series, step);
        const error = step.error === undefined ? [] : [write(step.error)];
        return list([integer(step.l), integer(step.m), denominator, numerator, ...error]);
      });
      return result(
        context,
        {
          status: string(status),
          steps: table(['l', 'm', 'denominator', 'numerator', 'error'], rows),
        },
        status === 'breakdown' && 'the staircase ends early, at a singular block',
      );
    },
  }),
  {
    signature: 'reciprocalSeries(f, terms?, inverse?)',
    summary: 'The coefficients of 1/f, as many as there are of f.',
    example: 'vectors c0, c1; reciprocalSeries([c0, c1])',
    run: (args, context) => {
      const { space, vectors, write } = notMatrices(wholeSeries(args, context, inverting(args)));
      return context.ring.unwatched(() => mapList(library.reciprocalSeries(space, vectors), write));
    },
  },
  {
    signature: 'embed(v)',
    summary:
      "McLeod's image in Cl(2d+1) of a list of d complex numbers. Its inverse is the image of the Moore-Penrose inverse.",
    example: 'embed([1, 2i])',
    makesBlades: true,
    run: (args, context) => {
      const also = [imaginaryUnit(context.ring)];
      const v = args.get('v', (x) => vectorsOf(context, [list(aList(x).map(anElement))], { also }));
      return context.ring.unwatched(() =>
        cliffordWriter(
          context,
          v,
        )(library.cliffordEmbedding(v.space, v.dimension).embed(v.vectors[0])),
      );
    },
  },
  ...matrixPadeBuiltins,
]);
