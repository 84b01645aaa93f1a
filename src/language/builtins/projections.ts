import { pickOptions } from '../../core/options.js';
import { GENERALIZED_OPTIONS } from '../../extrapolation/henrici/generalized.js';
import { MATRIX_HENRICI_OPTIONS } from '../../extrapolation/henrici/matrix.js';
import { HENRICI_OPTIONS } from '../../extrapolation/henrici/scheme.js';
import { AUXILIARY_OPTIONS, LUSTERNIK_OPTIONS } from '../../extrapolation/polynomial/auxiliary.js';
import { EXTRAPOLATION_OPTIONS } from '../../extrapolation/polynomial/extrapolation.js';
import { INDEPENDENCE_OPTIONS } from '../../extrapolation/polynomial/independence.js';
import * as polynomial from '../../extrapolation/polynomial/index.js';
import { MMPE_OPTIONS } from '../../extrapolation/polynomial/mmpe.js';
import { S_BETA_OPTIONS } from '../../extrapolation/polynomial/s-beta.js';
import { generalProjection } from '../../extrapolation/projection/general-projection.js';
import {
  generalizedHenrici,
  henriciTable,
  matrixHenrici,
} from '../../extrapolation/henrici/index.js';
import { PROJECTION_OPTIONS } from '../../extrapolation/projection/presets.js';
import type { Context } from '../context.js';
import {
  integer,
  mapList,
  record,
  scalar,
  scalarList,
  string,
  type Value,
} from '../values/value.js';
import { aCountOrCounts } from './matrix-pade.js';
import { topic } from './builtin.js';
import { byOrder, measured, result, triangle } from './results.js';
import { sequenceMethod } from './sequence-method.js';
import { blocksOf, euclidean, sequencesIn, type Vectors } from './vectors.js';

const TERMS = '[[0, 0], [1, 0], [2, 1], [4, 1]]';
const HENRICI = {
  ...HENRICI_OPTIONS,
  equations: { ...HENRICI_OPTIONS.equations, read: aCountOrCounts },
  start: { ...HENRICI_OPTIONS.start, read: aCountOrCounts },
};

function extrapolation(
  context: Context,
  { space, field, vectors, isEuclidean, write }: Vectors,
  found: polynomial.Extrapolation<unknown, unknown>,
): Value {
  const residual = polynomial.generalizedResidual(space, vectors, found.weights);
  return result(context, {
    limit: write(found.limit),
    order: integer(found.order),
    weights: scalarList(field, found.weights),
    residual: write(residual),
    residualNorm: isEuclidean ? () => measured(found.residualNorm) : undefined,
  });
}

function ofOrder(
  method: typeof polynomial.rre,
): (terms: Vectors, options: { order?: number }, context: Context) => Value {
  return (terms, options, context) =>
    extrapolation(context, terms, method(terms.space, terms.vectors, options));
}

/** Without test vectors, MMPE takes unit vectors. */
const tested = (terms: Vectors, isMmpe: boolean, testVectors: unknown): Vectors =>
  isMmpe && !testVectors ? euclidean(terms) : terms;

export const projectionsTopic = topic('Polynomial and projection methods', [
  sequenceMethod({
    signature: 'rre(terms)',
    options: EXTRAPOLATION_OPTIONS,
    summary:
      'Reduced rank extrapolation of vectors or matrices, from the last order + 2 terms. The `limit` combines the terms with `weights` that make the generalised `residual` least. There is no verdict: for that use `accelerate`.',
    example: 'rre(iterate(v -> [2*v[0] + 1, v[1]/3 + 1], [0, 0], 3))',
    run: ofOrder(polynomial.rre),
  }),
  sequenceMethod({
    signature: 'mpe(terms)',
    options: EXTRAPOLATION_OPTIONS,
    summary:
      'Minimal polynomial extrapolation: as `rre`, with a residual that is orthogonal to the differences but the last.',
    example: 'vectors s[0..2]; mpe(s).weights[0]',
    run: ofOrder(polynomial.mpe),
  }),
  sequenceMethod({
    signature: 'mmpe(terms)',
    options: MMPE_OPTIONS,
    summary:
      'Modified MPE: the residual is orthogonal to the `testVectors`, by default unit vectors that pivoting chooses.',
    example: `mmpe(${TERMS}, 1, [[0, 1]]).limit`,
    run: (terms, options, context) => {
      const { space, vectors } = tested(terms, true, options.testVectors);
      return extrapolation(context, terms, polynomial.mmpe(space, vectors, options));
    },
  }),
  sequenceMethod({
    signature: 'sBetaTable(terms, testVectors)',
    options: S_BETA_OPTIONS,
    summary:
      'All orders of MMPE, by the (s-β) recursion of Jbilou and Sadok (1991). Row j starts at term j.',
    example: `sBetaTable(${TERMS}, identity(2))`,
    run: ({ space, vectors, write }, { testVectors = [] }) =>
      triangle(polynomial.sBetaTable(space, vectors, { testVectors }), byOrder, ({ limit }) =>
        write(limit),
      ),
  }),
  sequenceMethod({
    signature: 'generalProjection(terms)',
    options: {
      ...PROJECTION_OPTIONS,
      auxiliaries: { ...PROJECTION_OPTIONS.auxiliaries, read: sequencesIn },
    },
    summary:
      'The general projection algorithm of Jbilou (1992): the `steps` of all orders in one elimination, by the method rre, mpe, mmpe or germain-bonne. It projects along differences, along `auxiliaries`, or towards a `composite` sequence. The `status` is "complete", "zero-residual" or "breakdown".',
    example: 'generalProjection([[0, 0], [1, 0], [2, 1], [2, 3]], "mpe").steps',
    run: (terms, options, context) => {
      const { space, field, vectors, write } = tested(
        terms,
        options.method === 'mmpe',
        options.testVectors,
      );
      const { ending, order, limit, residual, steps, pivots } = generalProjection(
        space,
        vectors,
        options,
      );
      return result(
        context,
        {
          status: string(ending),
          limit: write(limit),
          order: integer(order),
          residual: write(residual),
          steps: mapList(steps, (step) => (step ? write(step.limit) : string('singular'))),
          pivots: mapList(pivots, (pivot) =>
            pivot === undefined ? string('singular') : scalar(field, pivot),
          ),
        },
        ending === 'breakdown' && `the projection breaks down: no order past ${order} exists`,
      );
    },
  }),
  sequenceMethod({
    signature: 'extrapolateAlong(terms, auxiliaries)',
    options: { auxiliaries: sequencesIn, ...AUXILIARY_OPTIONS },
    summary:
      'The `limit` of a sequence whose error is a combination of the auxiliary sequences, with its `coefficients`. It uses the last two terms of each.',
    example: 'extrapolateAlong([[2, 3], [3/2, 2]], [[[1, 2], [1/2, 1]]])',
    run: (terms, options) => {
      const { space, field, vectors, write } = tested(
        terms,
        options.method === 'mmpe',
        options.testVectors,
      );
      const auxiliaries = options.auxiliaries as unknown[][];
      const { limit, coefficients } = polynomial.extrapolateAlong(
        space,
        vectors,
        auxiliaries,
        pickOptions(AUXILIARY_OPTIONS, options),
      );
      return record({ limit: write(limit), coefficients: scalarList(field, coefficients) });
    },
  }),
  sequenceMethod({
    signature: 'lusternik(terms, ratio)',
    options: LUSTERNIK_OPTIONS,
    summary: 'The sequence rid of its geometric error term with this ratio.',
    example: 'lusternik([2, 3/2, 5/4], 1/2)',
    run: ({ space, vectors, write }, { ratio }) =>
      mapList(polynomial.lusternik(space, vectors, { ratio }), write),
  }),
  sequenceMethod({
    signature: 'differenceIndependence(terms)',
    options: INDEPENDENCE_OPTIONS,
    summary:
      'The `rank` of the leading differences, and the `volume` that all of them span at unit length.',
    example: 'differenceIndependence([[0, 0], [1, 0], [1, 2]])',
    rounds: true,
    needsComponents: true,
    run: ({ space, vectors }, options) => {
      const { rank, volume } = polynomial.differenceIndependence(space, vectors, options);
      return record({ rank: integer(rank), volume: measured(volume) });
    },
  }),
  sequenceMethod({
    signature: 'henrici(terms)',
    options: {},
    summary: "Henrici's transformation, whose order is the dimension.",
    example: `henrici(${TERMS}).limit`,
    needsComponents: true,
    run: (terms, _, context) =>
      extrapolation(context, terms, polynomial.henrici(terms.space, terms.vectors)),
  }),
  sequenceMethod({
    signature: 'generalizedHenrici(terms)',
    options: { ...HENRICI, method: GENERALIZED_OPTIONS.method },
    summary:
      'The transformation of Xu and Zhuang (1991), of any order. The components take turns to give an equation: at most `equations` each, from the term `start` on.',
    example: `generalizedHenrici(${TERMS})`,
    needsComponents: true,
    run: ({ space, field, vectors, write }, options) => {
      const { limit, order, stacked } = generalizedHenrici(space, vectors, options);
      return record({
        limit: write(limit),
        order: integer(order),
        stacked: scalarList(field, stacked),
      });
    },
  }),
  sequenceMethod({
    signature: 'henriciTable(terms)',
    options: HENRICI,
    summary: 'The H-table of `generalizedHenrici`. Row j starts j terms later.',
    example: `henriciTable(${TERMS})`,
    needsComponents: true,
    run: ({ space, vectors, write }, options) =>
      triangle(henriciTable(space, vectors, options), byOrder, write),
  }),
  sequenceMethod({
    signature: 'matrixHenrici(terms)',
    options: MATRIX_HENRICI_OPTIONS,
    summary:
      'The transformation with matrix weights, fitted by least squares to a block Hankel matrix of depth by order second differences, whose `rank` it gives.',
    example: 'A = [[1/2, 1], [0, 1/3]]; matrixHenrici(partialSums([A^n for n in 0..2])).limit',
    needsComponents: true,
    run: (terms, options, context) => {
      const { limit, rank, residualNorm } = matrixHenrici(terms.field, blocksOf(terms), options);
      return result(
        context,
        {
          limit: terms.write(terms.space.from(limit.flat())),
          rank: integer(rank),
          residualNorm: () => measured(residualNorm),
        },
        rank === 0 &&
          residualNorm > 0 &&
          'the second differences vanish, so the value is one of the terms',
      );
    },
  }),
]);
