// Every method takes a field or a space, and warns of an option that it does not have.
import * as d from 'designant';
import { describe, expect, test } from 'vitest';
import { withWarnings } from '../src/core/warnings.js';
import { plain } from './released/compare.js';

const SUMS = [1, '1/2', '5/6', '7/12', '47/60'];
const MATRIX = [
  [4, 1],
  [1, 3],
];
const RIGHT = [1, 2];
const TERMS = [
  [1, 2],
  [1, 0],
  [2, 1],
  [4, 1],
  [3, 5],
];
const BLOCKS = [0, 1, 2, 3, 4].map((n) => [
  [2 ** n + n * n, n],
  [1, 3 ** n],
]);
const UNITS = [
  [1, 0],
  [0, 1],
];
const halve = (x) => [x[0] / 2 + 1];

/** The names, their arguments after the first, and options that suffice, if they take any. */
const CALLS = [
  ['aitken shanks theta generalizedEpsilon levin richardson scalarEpsilon', [SUMS], {}],
  [
    'aitkenTable thetaTable generalizedEpsilonTable levinTable richardsonTable scalarEpsilonTable',
    [SUMS],
    {},
  ],
  ['epsilon epsilonTable topologicalEpsilon topologicalEpsilonTable accelerate', [TERMS], {}],
  ['rre mpe mmpe generalProjection differenceIndependence', [TERMS], {}],
  ['henrici henriciTable generalizedHenrici', [TERMS], {}],
  ['sBetaTable', [TERMS.slice(0, 4)], { testVectors: UNITS }],
  ['lusternik', [TERMS], { ratio: '1/2' }],
  ['extrapolateAlong', [TERMS.slice(0, 2), [TERMS.slice(2, 4)]], {}],
  ['generalizedResidual', [TERMS.slice(0, 3), [0.5, 0.5]]],
  ['matrixHenrici', [BLOCKS.slice(0, 3)], {}],
  ['fixedPoint', [halve, [0]], {}],
  ['Accelerator', [[0]], {}],
  ['steffensen', [Math.cos, 1], {}],
  ['EpsilonDiagonal TopologicalDiagonal RunningExtrapolation', [], {}],
  ['LotkaVolterra', [], { terms: SUMS }],
  ['ContinuousLotkaVolterra', [], { firstMoment: [1, 0, 1] }],
  ['pade cliffordPade hybridPade', [TERMS], { l: 1, m: 1 }],
  [
    'padeTable padeStaircase viskovatov unitDenominatorFraction qdTable uTable poles eigenpairs',
    [TERMS],
    {},
  ],
  ['cFraction scalarQdTable', [SUMS], {}],
  ['orthogonalPolynomial', [TERMS], { degree: 1 }],
  ['interpolate', [[0, 1, 2], TERMS.slice(0, 3)], {}],
  ['reciprocalSeries', [TERMS]],
  ['cliffordEmbedding', [2]],
  ['roots', [[2, -3, 1]]],
  ['diamondProduct', [TERMS, TERMS]],
  ['componentPade', [TERMS], { degrees: 1, equations: 1 }],
  ['matrixPade matrixPadeWalk', [BLOCKS], { l: 1, m: 1 }],
  [
    'solve gmres rrgmres bfgmres fom gcr orthodir hessenberg bicg bicgstab cg minres projectionSolve',
    [MATRIX, RIGHT],
    {},
  ],
  [
    'cgls lsqr lsmr cgne mrne abGmres baGmres abRrgmres abBicgstab baBicgstab nonnegativeLeastSquares tsvd rreTsvd',
    [MATRIX, RIGHT],
    {},
  ],
  ['decomposition weightedPseudoInverse', [MATRIX, RIGHT], { basis: 'constant' }],
  ['tikhonov', [MATRIX, RIGHT], { lambda: 1 }],
  ['tikhonovSmith', (over) => [d.kronecker(over, MATRIX, MATRIX), [1, 2, 3, 4]], { lambda: 1 }],
  ['kronecker', [MATRIX, MATRIX]],
  ['svd lowRank optimalModulus', [MATRIX], {}],
  ['nonnegativeOptimality', [{ A: MATRIX, b: RIGHT }, RIGHT]],
];

const methods = CALLS.flatMap(([names, args, options]) =>
  names.split(' ').map((name) => [name, args, options]),
);

describe.each(methods)('%s', (name, args, options) => {
  function call(over, more = {}) {
    const all = [
      over,
      ...(typeof args === 'function' ? args(over) : args),
      options && { ...options, ...more },
    ];
    const warnings = [];
    const run = () => (/^[A-Z]/.test(name) ? new d[name](...all) : d[name](...all));
    return { result: plain(withWarnings((text) => warnings.push(text), run)), warnings };
  }

  test('takes a field or a space', () => {
    expect(call(d.float64)).toEqual(call(d.arraySpace(d.float64)));
    expect(call(d.float64Space).warnings.filter((text) => /option/.test(text))).toEqual([]);
    expect(() => call([1, 2])).toThrow(d.InputError);
  });

  test.runIf(options)('warns once of an unknown option', () => {
    const { result, warnings } = call(d.float64Space, { colour: 'red' });
    expect(warnings.filter((text) => text.includes('no option colour'))).toHaveLength(1);
    expect(result).toEqual(call(d.float64Space).result);
  });
});

test('singularStructure, which is exact, takes a field or a space', () => {
  for (const over of [d.rational, d.arraySpace(d.rational)])
    expect(d.singularStructure(over, MATRIX).rank).toBe(2);
});

test('the list above misses no export that takes a field or a space', () => {
  const listed = new Set([d.singularStructure, ...methods.map(([name]) => d[name])]);
  const takesEither = (value) =>
    typeof value === 'function' && /^[^(]*\(over\b|constructor\(over\b/.test(String(value));
  expect(Object.keys(d).filter((name) => takesEither(d[name]) && !listed.has(d[name]))).toEqual([]);
});
