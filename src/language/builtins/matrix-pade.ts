import { InputError } from '../../core/errors.js';
import { transpose } from '../../linear/dense/matrix.js';
import { diamondProduct } from '../../linear/spaces/matrix-space.js';
import { quotientBehind } from '../../pade/function/function.js';
import { COMPONENT_PADE_OPTIONS, componentPade } from '../../pade/matrix/component-pade.js';
import { matrixPade, type MatrixPade } from '../../pade/matrix/matrix-pade.js';
import { MATRIX_PADE_OPTIONS, type MatrixPadeOptions } from '../../pade/matrix/problem.js';
import { matrixPadeWalk, type MatrixPadeWalk } from '../../pade/matrix/walk.js';
import { trim } from '../../polynomial/polynomial.js';
import type { Context } from '../context.js';
import { dependsOnZ } from '../values/access.js';
import { scalarMatrix } from '../values/lists.js';
import { scalarPolynomial } from '../values/quotients.js';
import { aCount, aList, anything, listOf, listOr } from '../values/read.js';
import { boolean, integer, mapList, record, type List, type Value } from '../values/value.js';
import { aboutOrigin, callable, ofQuotient, partsOf } from './approximant-value.js';
import { fieldFunction, method, type Arguments, type Builtin } from './builtin.js';
import { expandedSeries, EXPANSION, termCount, wholeSeries } from './pade.js';
import { measured, result } from './results.js';
import { blocksOf, euclidean, vectorsOf, type Space } from './vectors.js';

export const aCountOrCounts = listOr(listOf(aCount), aCount);

/** The coefficients of a closed form that a walk can use beyond those of its first type. */
const SPARE_TERMS = 20;

function aZeroOrOne(value: Value): 0 | 1 {
  const point = aCount(value);
  if (point === 0 || point === 1) return point;
  throw new InputError('identityAt must be 0 or 1');
}

const MATRIX_OPTIONS = {
  k: MATRIX_PADE_OPTIONS.k,
  identityAt: { ...MATRIX_PADE_OPTIONS.identityAt, read: aZeroOrOne },
};
const COMPONENT_OPTIONS = { method: COMPONENT_PADE_OPTIONS.method };

/** The matrix of polynomials with these matrices as coefficients. */
function matrixPolynomial({ field }: Space, blocks: readonly unknown[][][]): List {
  return mapList(transpose(blocks), (rows) =>
    mapList(transpose(rows), (p) => scalarPolynomial(field, trim(field, p))),
  );
}

/** The type, and how many coefficients of a closed form it takes. */
function readType(args: Arguments, context: Context): [type: MatrixPadeOptions, terms: number] {
  const type = {
    l: args.get('l', aCount),
    m: args.get('m', aCount),
    ...args.options(MATRIX_OPTIONS),
  };
  const isClosed = dependsOnZ(args.get('f', anything));
  const [first] = isClosed ? blocksOf(expandedSeries(args, context, 1, {})) : [[[0]]];
  return [type, type.l + 1 + (type.k ?? Math.ceil((type.m * first[0].length) / first.length))];
}

function matrixApproximant(context: Context, series: Space, found: MatrixPade<unknown>): Value {
  const { field } = series;
  const polynomial = (p: unknown[][][]): Value =>
    aboutOrigin(context, series, found.about, matrixPolynomial(series, p));
  const fields = {
    denominator: polynomial(found.denominator),
    numerator: polynomial(found.numerator),
    rank: integer(found.rank),
    residualNorm: () => measured(found.residualNorm),
  };
  const entries = ofQuotient(series, () => quotientBehind(found));
  // A solve with Q(z) keeps more digits than a division by its determinant.
  const own = { ...entries.over(field), evaluate: (z: unknown) => found.evaluate(z).flat() };
  return callable(result(context, fields), {
    ...entries,
    over: (wider) => (wider === field ? own : entries.over(wider)),
  });
}

function walkValue(context: Context, series: Space, walk: MatrixPadeWalk<unknown>): Value {
  const step = (signature: string, next: (args: Arguments) => MatrixPadeWalk<unknown>): Value =>
    fieldFunction(
      { signature, run: (args, caller) => walkValue(caller, series, next(args)) },
      context,
    );
  return record({
    l: integer(walk.type.l),
    m: integer(walk.type.m),
    k: integer(walk.type.k),
    gram: scalarMatrix(series.field, walk.gram),
    inverse: scalarMatrix(series.field, walk.inverse),
    log2Unit: series.field.exact ? undefined : integer(walk.log2Unit),
    raiseNumerator: step('raiseNumerator()', walk.raiseNumerator),
    raiseDenominator: step('raiseDenominator()', walk.raiseDenominator),
    withEquations: step('withEquations(k)', (args) => walk.withEquations(args.get('k', aCount))),
    approximant: fieldFunction(
      {
        signature: 'approximant()',
        run: (_, caller) => matrixApproximant(caller, series, walk.approximant()),
      },
      context,
    ),
  });
}

export const matrixPadeBuiltins: readonly Builtin[] = [
  method({
    signature: 'componentPade(f, degrees, equations)',
    options: { ...COMPONENT_OPTIONS, ...EXPANSION },
    summary:
      'The component-wise approximant: component i of the `numerator` has degree `degrees[i]`, and matches `equations[i]` further coefficients. One number serves for all components. The `denominator` may not be `unique`.',
    example: 'componentPade([1/(1 - z), 1/(1 - 2*z)], 1, 1)',
    run: (args, context) => {
      const [degrees, equations] = ['degrees', 'equations'].map((name) =>
        args.get(name, aCountOrCounts),
      );
      const most = (counts: number | number[]): number =>
        [counts].flat().reduce((a, b) => Math.max(a, b), 0);
      const terms = termCount(args, most(degrees) + most(equations) + 1);
      const series = expandedSeries(args, context, terms, {});
      const { field, space, vectors } = euclidean(series);
      const found = componentPade(field, vectors.map(space.toArray), {
        degrees,
        equations,
        ...args.options(COMPONENT_OPTIONS),
        ...series.expansion,
      });
      const fields = record({ ...partsOf(series, found), unique: boolean(found.unique) });
      return callable(
        fields,
        ofQuotient(series, () => quotientBehind(found)),
      );
    },
  }),
  method({
    signature: 'matrixPade(f, l, m)',
    options: { ...MATRIX_OPTIONS, ...EXPANSION },
    summary:
      'Matrices of polynomials with f ≈ `numerator` * `denominator`^-1, for p by q coefficients. The error vanishes through z^l, and its next k coefficients are least in the sum of squares.',
    example: 'A = [[2, 1], [0, 3]]; matrixPade([A^n for n in 0..2], 0, 1).denominator',
    run: (args, context) => {
      const [type, terms] = readType(args, context);
      const series = expandedSeries(args, context, termCount(args, terms), {});
      const found = matrixPade(series.field, blocksOf(series), { ...type, ...series.expansion });
      return matrixApproximant(context, series, found);
    },
  }),
  method({
    signature: 'matrixPadeWalk(f, l, m, k?, identityAt?, terms?)',
    options: MATRIX_OPTIONS,
    summary:
      'A place in the table of `matrixPade`, with its `gram` matrix and the `inverse` of that. `raiseNumerator()`, `raiseDenominator()` and `withEquations(k)` update them for a neighbour, and `approximant()` gives the approximant.',
    example: 'w = matrixPadeWalk(exp(z), 1, 1); w.raiseNumerator().approximant().denominator',
    run: (args, context) => {
      const [type, terms] = readType(args, context);
      const series = wholeSeries(args, context, {}, terms + SPARE_TERMS);
      return walkValue(context, series, matrixPadeWalk(series.field, blocksOf(series), type));
    },
  }),
  {
    signature: 'diamondProduct(a, b)',
    summary:
      'The matrix of the Frobenius products trace(a[i]* b[j]) of two lists of matrices, or of the scalar products of two lists of vectors.',
    example: 'diamondProduct([[[1, 0], [0, 1]], [[0, 1], [2, 0]]], [[[1, 2], [3, 4]]])',
    run: (args: Arguments, context: Context): Value => {
      const [a, b] = [args.get('a', aList), args.get('b', aList)];
      const { field, space, vectors } = vectorsOf(context, [...a, ...b]);
      return scalarMatrix(
        field,
        diamondProduct(space, vectors.slice(0, a.length), vectors.slice(a.length)),
      );
    },
  },
];
