import { describe, expect, it } from 'vitest';
import {
  arraySpace,
  complex,
  float64,
  float64Space,
  gcr,
  generalProjection,
  matrixSpace,
  mmpe,
  mpe,
  orthodir,
  projectionSolve,
  rational,
  rre,
  sBetaTable,
} from 'designant';
import { determinant, solveSquare } from '../../../src/linear/dense/elimination.js';
import {
  adjoint,
  identity,
  multiply,
  multiplyVector,
  tabulate,
} from '../../../src/linear/dense/matrix.js';
import { exact, forSeeds, gaussian, randomVectors, show } from '../../pade/matrix/support.js';
import { differences, orbit } from '../polynomial/support.js';

const residualOf = (field, C, b, x) =>
  multiplyVector(field, C, x).map((entry, i) => field.sub(b[i], entry));

/** s ← s + b − C s from zero. */
const richardson = (field, C, b, count) =>
  orbit(
    (s) => residualOf(field, C, b, s).map((r, i) => field.add(r, s[i])),
    b.map(() => field.zero),
    count,
  );

function iterates(solver, space, C, b, options = {}) {
  const xs = [];
  solver(space, C, b, { ...options, onIterate: (x) => xs.push(x) });
  return xs;
}

describe.each([rational, gaussian])('over $name', (field) => {
  const space = arraySpace(field);
  const same = (x, y) => expect(show(x, field)).toEqual(show(y, field));
  const nth = (s, q) => (q === 0 ? s : nth(differences(field, s), q - 1));

  /** s_0 − G (Y* ΔG)⁻¹ Y* Δs_0, and the determinant. Each g is [g(0), g(1)]. */
  function direct(s, g, y) {
    const moments = y.map((test) => g.map((pair) => space.dot(test, nth(pair, 1)[0])));
    const a = solveSquare(
      field,
      moments,
      y.map((test) => space.dot(test, nth(s, 1)[0])),
    );
    const limit = space.clone(s[0]);
    a.forEach((factor, i) => space.axpy(limit, field.neg(factor), g[i][0]));
    return { limit, minor: determinant(field, moments) };
  }

  it('each preset equals the direct formula, and each pivot a ratio of minors', () =>
    forSeeds((seed) => {
      const [s, t, y, x] = [0, 1, 2, 3].map((i) => randomVectors(field, seed + i, 7, 4));
      const shifts = (g) => [0, 1, 2].map((i) => g.slice(i, i + 2));
      const gaps = t.map((term, n) => differences(field, [s[n], term])[0]);
      const auxiliaries = [0, 2, 4].map((i) => x.slice(i, i + 2));
      for (const [count, options, g, tests] of [
        [5, { method: 'rre' }, shifts(nth(s, 1)), nth(s, 2)],
        [5, { method: 'mpe' }, shifts(nth(s, 1)), nth(s, 1)],
        [5, { testVectors: y }, shifts(nth(s, 1)), y],
        [6, { method: 'germain-bonne' }, shifts(nth(s, 2)), nth(s, 3)],
        [6, { method: 'germain-bonne', q: 1 }, shifts(nth(s, 2)), nth(s, 1)],
        [7, { method: 'germain-bonne', q: 4 }, shifts(nth(s, 2)), nth(s, 4)],
        [4, { composite: t.slice(0, 4), testVectors: y }, shifts(gaps), y],
        [2, { auxiliaries, testVectors: y }, auxiliaries, y],
      ]) {
        const { steps, pivots, order, residual } = generalProjection(
          space,
          s.slice(0, count),
          options,
        );
        expect(order).toBe(3);
        const expected = [0, 1, 2, 3].map((k) => direct(s, g.slice(0, k), tests.slice(0, k)));
        same(
          steps.map(({ limit }) => limit),
          expected.map(({ limit }) => limit),
        );
        same(
          pivots,
          [1, 2, 3].map((k) => field.div(expected[k].minor, expected[k - 1].minor)),
        );
        same(space.dots(tests.slice(0, 3), residual), space.zeros(3));
      }
    }, 2));

  it('on a linear sequence the projections are Krylov methods', () =>
    forSeeds((seed) => {
      const [C, y, [b]] = [0, 1, 2].map((i) => randomVectors(field, seed + i, 3, 3));
      const s = richardson(field, C, b, 6);
      const limits = (options, count = 5) =>
        generalProjection(space, s.slice(0, count), options).steps.map(({ limit, residual }) => {
          same(residual, residualOf(field, C, b, limit));
          return limit;
        });
      const solved = (options) => iterates(projectionSolve, space, C, b, options);
      const H = multiply(field, adjoint(field, y), y);
      same(solved({ testVectors: y }), limits({ testVectors: y }));
      same(
        solved({ testVectors: y }),
        sBetaTable(space, s, { testVectors: y }).map(([entry]) => entry.limit),
      );
      same(solved({}), limits({ method: 'mpe' }));
      same(
        solved({ weight: H }),
        limits({ testVectors: nth(s, 1).map((u) => multiplyVector(field, H, u)) }),
      );
      for (const xs of [
        solved({ weight: C }),
        iterates(gcr, space, C, b),
        iterates(orthodir, space, C, b),
      ])
        same(xs, limits({ method: 'rre' }));
      for (const q of [1, 2, 3])
        same(limits({ method: 'germain-bonne', q }, 6)[3], solveSquare(field, C, b));
    }, 2));
});

describe('small systems', () => {
  const C = [
    [2, 1, 0],
    [0, 3, 1],
    [1, 0, 2],
  ].map(exact.from);
  const s = richardson(rational, C, exact.from([1, 0, 1]), 5);

  it.each([
    [{ method: 'mpe' }, '2/5,0,2/5', '1/2,-1/6,1/3'],
    [{ method: 'rre' }, '5/14,0,5/14', '23/50,-3/25,17/50'],
    [{ testVectors: identity(rational, 3) }, '1/2,0,1/2', '4/7,-1/7,3/7'],
  ])('have their known iterates, case %#', (options, first, second) => {
    const found = generalProjection(exact, s, options).steps.map(({ limit }) => show(limit).join());
    expect(found).toEqual(['0,0,0', first, second, '7/13,-1/13,3/13']);
  });

  it('of a rotation stop GCR and MPE, but not RRE or the jump', () => {
    const [R, b] = [
      [
        [0, 1],
        [-1, 0],
      ].map(exact.from),
      exact.from([1, 0]),
    ];
    const terms = richardson(rational, R, b, 4);
    const run = (method, count = 4) => generalProjection(exact, terms.slice(0, count), { method });
    const limits = (method) => run(method).steps.map((step) => show(step?.limit)?.join());
    expect(limits('rre')).toEqual(['0,0', '0,0', '0,1']);
    expect(limits('mpe')).toEqual(['0,0', undefined, '0,1']);
    expect(run('mpe', 3)).toMatchObject({ ending: 'breakdown', order: 0 });
    expect([gcr, projectionSolve].map((solver) => solver(exact, R, b).status)).toEqual([
      'breakdown',
      'breakdown',
    ]);
  });
});

describe('in floats', () => {
  it('the residuals of a system of order 40 are those of every minimal-residual form', () => {
    const C = tabulate(40, 40, (i, j) => ({ 0: 1, 1: -0.6, '-1': -0.3 })[i - j] ?? 0);
    const b = multiplyVector(float64, C, new Array(40).fill(1));
    const options = { tolerance: 0, maxIterations: 30 };
    const { steps } = generalProjection(float64Space, richardson(float64, C, b, 32));
    for (const xs of [
      steps.map(({ limit }) => limit),
      iterates(projectionSolve, float64Space, C, b, { ...options, weight: C }),
      iterates(gcr, float64Space, C, b, options),
      iterates(orthodir, float64Space, C, b, options),
    ]) {
      const norms = [5, 10, 15, 20, 30].map((k) => Math.hypot(...residualOf(float64, C, b, xs[k])));
      expect(norms.map((norm) => norm.toExponential(4)).join(' ')).toBe(
        '2.5101e-1 5.7492e-2 1.5752e-2 4.5435e-3 3.7385e-4',
      );
    }
  });

  it.each([1, 1e-200, 1e200])('it stops at the minimal polynomial, at scale %d', (scale) => {
    const ratios = [0.9, 0.5, 0.9, 0.5];
    const s = tabulate(8, 4, (n, i) => scale * (i + 1) * (1 - ratios[i] ** n));
    for (const method of ['rre', 'mpe', 'germain-bonne'] as const) {
      const { limit, order, ending } = generalProjection(float64Space, s, { method });
      expect([order, ending]).toEqual([2, 'zero-residual']);
      limit.forEach((entry, i) => expect(entry / scale).toBeCloseTo(i + 1, 10));
    }
  });

  it('steps that are equal but for rounding are a breakdown', () => {
    expect(generalProjection(float64Space, [[0.1], [0.2], [0.3]]).ending).toBe('breakdown');
  });

  it('a pivot that is only magnified rounding is a breakdown, as in exact arithmetic', () => {
    const s = [
      [3.7, 3.5, 4.1],
      [3.7, 3.7, 4.3],
      [3.9, 3.6, 4.5],
      [4.1, 3.8, 4.6],
      [4.3, 4, 4.7],
    ];
    const [rounded, expected] = [float64Space, exact].map((space) =>
      generalProjection(
        space,
        s.map((x) => x.map(String)),
        { method: 'mpe' },
      ),
    );
    expect([expected.ending, rounded.ending, rounded.order]).toEqual([
      'breakdown',
      'breakdown',
      expected.order,
    ]);
  });

  it('complex matrices give what the polynomial methods give', () => {
    const field = complex(float64);
    const space = matrixSpace(field, 2, 2);
    const [s, testVectors] = [1, 2].map((seed) => randomVectors(field, seed, 5, 4).map(space.from));
    for (const [method, options] of [
      [rre, {}],
      [mpe, { method: 'mpe' }],
      [mmpe, { testVectors }],
    ]) {
      const { limit } = generalProjection(space, s, options);
      space.axpy(limit, field.from(-1), method(space, s, method === mpe ? {} : options).limit);
      expect(space.norm(limit)).toBeLessThan(1e-11);
    }
  });
});

it('refuses bad input', () => {
  const s = randomVectors(rational, 1, 4, 3);
  const run = (options) => () => generalProjection(exact, s, options);
  expect(run({ order: 3 })).toThrow('order 3 needs 5 terms, got 4');
  expect(run({ method: 'mmpe' })).toThrow('testVectors go with');
  expect(run({ q: 2 })).toThrow('q goes with');
  expect(run({ composite: s.map((x) => x.slice(1)) })).toThrow('must have 3 components');
  expect(() => projectionSolve(exact, s.slice(1), s[0], { weight: [[1]] })).toThrow(
    'must be 3 by 3',
  );
});
