import type { Multivector } from '../../clifford/multivector.js';
import { InputError } from '../../core/errors.js';
import { transpose } from '../../linear/dense/matrix.js';
import { componentPade } from '../../pade/matrix/component-pade.js';
import { matrixPade } from '../../pade/matrix/matrix-pade.js';
import * as theory from '../../pade/index.js';
import { trim } from '../../polynomial/polynomial.js';
import type { Context } from '../context.js';
import { dependsOnZ } from '../values/access.js';
import { imaginaryUnit } from '../values/elementary.js';
import { polynomialOf, scalarPolynomial } from '../values/quotients.js';
import { aCount, aList, anElement, anything, listOf, listOr, oneOf } from '../values/read.js';
import {
  boolean,
  integer,
  list,
  mapList,
  record,
  string,
  table,
  type List,
  type Value,
} from '../values/value.js';
import { topic, type Arguments } from './builtin.js';
import { cliffordWriter, notMatrices } from './embedding.js';
import { aSeries, vectorQuotient, wholeSeries } from './pade.js';
import { measured, result } from './results.js';
import { taylorCoefficients } from './series.js';
import { blocksOf, euclidean, inverting, vectorsOf, type Space, type Vectors } from './vectors.js';

const HAND = { hand: oneOf(['right', 'left'] as const) };
export const aCountOrCounts = listOr(listOf(aCount), aCount);

/** `needed` coefficients of f, and `spare` more if it has them. */
function coefficients(args: Arguments, context: Context, needed: number, spare = 0): Vectors {
  const given = args.get('f', (f) => (dependsOnZ(f) ? Infinity : aList(f).length));
  const terms = Math.max(needed, Math.min(given, needed + spare));
  return notMatrices(args.get('f', aSeries(context, terms, inverting(args))));
}

function cliffordPolynomial(
  context: Context,
  space: Space,
  p: readonly Multivector<unknown>[],
): Value {
  return polynomialOf(p.map(cliffordWriter(context, space)));
}

/** The matrix of polynomials with these matrices as coefficients. */
function matrixPolynomial({ field }: Space, blocks: readonly unknown[][][]): List {
  return mapList(transpose(blocks), (rows) =>
    mapList(transpose(rows), (p) => scalarPolynomial(field, trim(field, p))),
  );
}

// A proof lists each divisor. Where none vanishes the tests for zero change no value, so they run unwatched.
export const approximantsTopic = topic('Clifford, hybrid and matrix approximants', [
  {
    signature: 'cliffordPade(f, l, m, hand?, inverse?)',
    summary:
      'The `numerator` A and `denominator` B of type [l/m], as polynomials over the algebra: f ≈ A B^-1, or B^-1 A with `hand: "left"`. `error` is the coefficient of z^(l+m+1) in f B - A, if f reaches that far.',
    example: 'vectors c0, c1; cliffordPade([c0, c1], 0, 1).denominator',
    run: (args, context) => {
      const [l, m] = [args.get('l', aCount), args.get('m', aCount)];
      const series = coefficients(args, context, l + m + 1, 1);
      return context.ring.unwatched(() => {
        const found = theory.cliffordPade(series.space, series.vectors, {
          l,
          m,
          ...args.options(HAND),
        });
        return record({
          denominator: cliffordPolynomial(context, series, found.denominator),
          numerator: cliffordPolynomial(context, series, found.numerator),
          error: found.error && cliffordWriter(context, series)(found.error),
        });
      });
    },
  },
  {
    signature: 'hybridPade(f, l, m, numeratorDegree?, inverse?)',
    summary:
      'The approximant whose `denominator` is the scalar part of the Clifford one, and so has degree m. Its `numerator` is f times that, up to z^l or z^numeratorDegree.',
    example: 'vectors c[0..2]; hybridPade(c, 1, 1).denominator',
    run: (args, context) => {
      const [l, m] = [args.get('l', aCount), args.get('m', aCount)];
      const numeratorDegree = args.optional('numeratorDegree', aCount) ?? l;
      const series = coefficients(args, context, Math.max(l + m, numeratorDegree) + 1);
      const found = context.ring.unwatched(() =>
        theory.hybridPade(series.space, series.vectors, { l, m, numeratorDegree }),
      );
      return record(vectorQuotient(series, found));
    },
  },
  {
    signature: 'orthogonalPolynomial(f, degree, hand?, inverse?)',
    summary:
      'The monic polynomial p over the algebra for which the sum of c[i + j]*p[i] vanishes for each j below the degree, where c are the coefficients of f. With `hand: "left"` the products are turned round.',
    example: 'orthogonalPolynomial([2, 0, 2/3, 0, 2/5, 0], 3)',
    run: (args, context) => {
      const degree = args.get('degree', aCount);
      const series = coefficients(args, context, Math.max(2 * degree, 1));
      return context.ring.unwatched(() => {
        const options = { degree, ...args.options(HAND) };
        const p = theory.vectorOrthogonalPolynomial(series.space, series.vectors, options);
        return cliffordPolynomial(context, series, p);
      });
    },
  },
  {
    signature: 'padeStaircase(f, terms?, offset?, inverse?)',
    summary:
      'The `steps` [J/0], [J/1], [J+1/1], ... as unreduced P/Q, each with its first `error` coefficient, by vector operations alone. J is the offset. The `status` is "exhausted", "terminated" or "breakdown".',
    example: 'padeStaircase([[1, 0], [1, 1], [0, 1]]).steps.denominator',
    run: (args, context) => {
      const series = wholeSeries(args, context, inverting(args));
      const { space, vectors, write } = series;
      const { steps, status } = theory.padeStaircase(
        space,
        vectors,
        args.options({ offset: aCount }),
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
  },
  {
    signature: 'reciprocalSeries(f, terms?, inverse?)',
    summary: 'The coefficients of 1/f, as many as there are of f.',
    example: 'vectors c0, c1; reciprocalSeries([c0, c1])',
    run: (args, context) => {
      const { space, vectors, write } = notMatrices(wholeSeries(args, context, inverting(args)));
      return context.ring.unwatched(() => mapList(theory.reciprocalSeries(space, vectors), write));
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
        )(theory.cliffordEmbedding(v.space, v.dimension).embed(v.vectors[0])),
      );
    },
  },
  {
    signature: 'componentPade(f, degrees, equations)',
    summary:
      'The component-wise approximant: component i of the `numerator` has degree `degrees[i]`, and matches `equations[i]` further coefficients. One number serves for all components. The `denominator` may not be `unique`.',
    example: 'componentPade([1/(1 - z), 1/(1 - 2*z)], 1, 1)',
    run: (args, context) => {
      const [degrees, equations] = ['degrees', 'equations'].map((name) =>
        args.get(name, aCountOrCounts),
      );
      const most = (counts: number | number[]): number =>
        [counts].flat().reduce((a, b) => Math.max(a, b), 0);
      const series = euclidean(wholeSeries(args, context, {}, most(degrees) + most(equations) + 1));
      const { field, space, vectors } = series;
      const found = componentPade(field, vectors.map(space.toArray), { degrees, equations });
      const numerator = found.numerator.map((row) => space.from(row));
      return record({
        ...vectorQuotient(series, { ...found, numerator }),
        unique: boolean(found.unique),
      });
    },
  },
  {
    signature: 'matrixPade(f, l, m, k?, identityAt?)',
    summary:
      'Matrices of polynomials with f ≈ `numerator` * `denominator`^-1, for p by q coefficients. The error vanishes through z^l, and its next k coefficients are least in the sum of squares; k is ⌈mq/p⌉ by default. The denominator is the identity at z = `identityAt`, 0 or 1.',
    example: 'A = [[2, 1], [0, 3]]; matrixPade([A^n for n in 0..2], 0, 1).denominator',
    run: (args, context) => {
      const [l, m, k] = [args.get('l', aCount), args.get('m', aCount), args.optional('k', aCount)];
      const f = args.get('f', anything);
      const model = dependsOnZ(f) ? taylorCoefficients(context.ring, f, 1).items : undefined;
      const [first] = model ? blocksOf(vectorsOf(context, model)) : [[[0]]];
      const usual = l + 1 + (k ?? Math.ceil((m * first[0].length) / first.length));
      const series = wholeSeries(args, context, {}, usual);
      const identityAt = args.optional('identityAt', aCount) ?? 0;
      if (identityAt !== 0 && identityAt !== 1) throw new InputError('identityAt must be 0 or 1');
      const found = matrixPade(series.field, blocksOf(series), { l, m, k, identityAt });
      return result(context, {
        denominator: matrixPolynomial(series, found.denominator),
        numerator: matrixPolynomial(series, found.numerator),
        rank: integer(found.rank),
        residualNorm: () => measured(found.residualNorm),
      });
    },
  },
]);
