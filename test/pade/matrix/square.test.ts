import { describe, expect, it } from 'vitest';
import {
  LimitError,
  NoInverseError,
  complex,
  float64,
  matrixHenrici,
  matrixPade,
  matrixPadeWalk,
  mpe,
  primeField,
  rational,
  rre,
  shanks,
} from 'designant';
import { adjoint, identity, multiply } from '../../../src/linear/dense/matrix.js';
import { blockMatrix, minus, plus, zeros } from '../../../src/linear/blocks/blocks.js';
import { orbit } from '../../extrapolation/polynomial/support.js';
import { exact, forSeeds, gaussian, randomBlocks, randomVectors, show } from './support.js';

const scalars = (...values) => values.map((value) => [[value]]);
const seriesOf = (field, s) => s.map((term, n) => (n ? minus(field, term, s[n - 1]) : term));

describe.each([rational, gaussian])('over $name', (field) => {
  const same = (x, y) => expect(show(x, field)).toEqual(show(y, field));
  const toeplitz = (c, { l, m, k, identityAt = 0 }) => {
    const at = (i) => c[i] ?? zeros(field, c[0].length, c[0][0].length);
    const block = (i) => (identityAt ? minus(field, at(i + 1), at(i)) : at(i));
    return blockMatrix(k, m, (a, b) => block(l + a - b));
  };
  const product = (c, q, i) =>
    q
      .slice(0, i + 1)
      .map((b, j) => multiply(field, c[i - j], b))
      .reduce((a, b) => plus(field, a, b));

  it.each([0, 1])('the residual is orthogonal to the equations, with Q(%d) = I', (identityAt) =>
    forSeeds((seed) => {
      const c = randomBlocks(field, seed, 5, 3, 2);
      const type = { l: 1, m: 2, k: 3, identityAt };
      const { numerator, denominator: q } = matrixPade(field, c, type);
      same(
        numerator,
        [0, 1].map((i) => product(c, q, i)),
      );
      same(identityAt ? q.reduce((a, b) => plus(field, a, b)) : q[0], identity(field, 2));
      const residual = [2, 3, 4].flatMap((i) => product(c, q, i));
      same(multiply(field, adjoint(field, toeplitz(c, type)), residual), zeros(field, 4, 2));
      expect(matrixPade(field, c, { l: 2, m: 3, identityAt }).residualNorm).toBe(0);
    }, 3),
  );

  it.each([0, 1])('each updated inverse is that of H* H, with Q(%d) = I', (identityAt) =>
    forSeeds((seed) => {
      const c = randomBlocks(field, seed, 9, 3, 2);
      let walk = matrixPadeWalk(field, c, { l: 2, m: 2, k: 3, identityAt });
      for (const step of [
        (w) => w,
        (w) => w.raiseDenominator(),
        (w) => w.raiseNumerator(),
        (w) => w.withEquations(5),
        (w) => w.withEquations(3),
        (w) => w.raiseDenominator(),
      ]) {
        walk = step(walk);
        const h = toeplitz(c, walk.type);
        same(walk.gram, multiply(field, adjoint(field, h), h));
        same(multiply(field, walk.gram, walk.inverse), identity(field, 2 * walk.type.m));
      }
      expect(walk.type).toEqual({ l: 3, m: 4, k: 3, identityAt });
      same(walk.approximant().denominator, matrixPade(field, c, walk.type).denominator);
    }, 1),
  );

  it('the transformation is a Padé value, and the same for each column', () =>
    forSeeds((seed) => {
      const s = randomBlocks(field, seed, 6, 3, 2);
      const value = matrixPade(field, seriesOf(field, s), {
        l: 3,
        m: 2,
        k: 2,
        identityAt: 1,
      }).evaluate(1);
      for (const column of [1, 2, 3])
        same(matrixHenrici(field, s, { order: 2, depth: 2, column }).limit, value);
    }, 2));

  it('the transformation is exact on a recurrence with matrix weights', () =>
    forSeeds((seed) => {
      const [limit, ...errors] = randomBlocks(field, seed, 3, 3, 2);
      const [a, b] = randomBlocks(field, seed + 1, 2, 2, 2);
      while (errors.length < 5)
        errors.push(
          plus(field, multiply(field, errors.at(-2), a), multiply(field, errors.at(-1), b)),
        );
      const s = errors.map((error) => plus(field, limit, error));
      for (const row of [1, 2]) same(matrixHenrici(field, s, { order: 2, row }).limit, limit);
    }, 2));
});

describe('the approximant', () => {
  it('makes the sum of squares least', () => {
    const { denominator } = matrixPade(rational, scalars(1, 2, 3), { l: 0, m: 1, k: 2 });
    expect(show(denominator.flat(2))).toEqual(['1', '-8/5']);
  });

  it('has the tail sums of least norm at deficient rank', () => {
    const type = { l: 2, m: 2, k: 1, identityAt: 1 } as const;
    const { denominator, rank } = matrixPade(rational, scalars(1, 2, 4, 7), type);
    expect([show(denominator.flat(2)), rank]).toEqual([['-8/13', '7/13', '14/13'], 1]);
  });

  it.each([1, 1e-200, 1e200])('is the exact one in complex floats at scale %d', (scale) => {
    const field = complex(float64);
    const rounded = ({ re, im }, factor = 1) => ({
      re: re.valueOf() * factor,
      im: im.valueOf() * factor,
    });
    const full = randomBlocks(gaussian, 5, 6, 3, 2);
    const deficient = full.map((c) =>
      c.map(([x]) => [x, gaussian.mul(x, gaussian.from({ re: 1, im: 3 }))]),
    );
    for (const c of [full, deficient]) {
      const floats = c.map((block) => block.map((row) => row.map((x) => rounded(x, scale))));
      const type = { l: 2, m: 2, k: 3 };
      const [expected, found] = [matrixPade(gaussian, c, type), matrixPade(field, floats, type)];
      expect(found.rank).toBe(c === full ? 4 : 2);
      expected.denominator
        .flat(2)
        .forEach((x, i) =>
          expect(field.log2Abs(field.sub(found.denominator.flat(2)[i], rounded(x)))).toBeLessThan(
            -45,
          ),
        );
      const walk = () => matrixPadeWalk(field, floats, { ...type, l: 1 }).raiseNumerator();
      if (c === full) expect(walk().approximant().denominator).toEqual(found.denominator);
      else expect(walk).toThrow(LimitError);
    }
  });

  it('reports a singular denominator or Gram matrix', () => {
    for (const field of [rational, float64]) {
      const { evaluate } = matrixPade(field, scalars(1, '0.3', '0.09'), { l: 1, m: 1 });
      expect(() => evaluate('10/3')).toThrow(NoInverseError);
    }
    const walk = matrixPadeWalk(rational, scalars(1, 2, 4, 8, 16), { l: 2, m: 1, k: 2 });
    expect(() => walk.raiseDenominator()).toThrow(NoInverseError);
    expect(() => walk.raiseNumerator()).toThrow('type [3, 1, 2] needs 6 coefficients, got 5');
  });

  it('refuses a pole that rounding in Q has moved, but not a point beside it or a zero', () => {
    // Σ u vᵀ/(1 - λz) has the type [1, 2].
    const parts = [
      [2, [1, 3], [2, -1]],
      [-1, [0.7, -2], [1, 0.3]],
      [0.5, [3, 0.1], [-1, 4]],
      [3, [1, 1.1], [0.9, 5]],
    ];
    const sum = (f) =>
      [0, 1].map((a) =>
        [0, 1].map((b) => parts.reduce((total, [x, u, v]) => total + u[a] * v[b] * f(x), 0)),
      );
    const series = [0, 1, 2, 3].map((n) => sum((x) => x ** n));
    const { evaluate } = matrixPade(float64, series, { l: 1, m: 2 });
    for (const [root] of parts) {
      expect(() => evaluate(1 / root)).toThrow(NoInverseError);
      const z = 1.000001 / root;
      expect(evaluate(z)[0][0] / sum((x) => 1 / (1 - x * z))[0][0]).toBeCloseTo(1, 5);
    }
    // (1 - z)/(1 - 0.3z)
    const withZero = matrixPade(float64, scalars(1, -0.7, -0.21), { l: 1, m: 1 });
    expect(withZero.evaluate(1)[0][0]).toBeCloseTo(0, 14);
  });

  it('refuses bad input', () => {
    const type = { l: 0, m: 1 };
    expect(() => matrixPade(rational, [[[1, 2]], [[1]]], type)).toThrow(
      'coefficient 1 must be 1 by 2',
    );
    expect(() => matrixPade(float64, scalars(1, NaN), type)).toThrow('coefficient 1: row 0');
    expect(() => matrixPade(primeField(7n), scalars(1, 2), type)).toThrow('need a norm');
  });
});

describe('the transformation', () => {
  it('is RRE for vectors, where the block Padé value is MPE', () =>
    forSeeds((seed) => {
      const s = randomVectors(rational, seed, 4, 3);
      expect(show(matrixHenrici(rational, s).limit.flat())).toEqual(show(rre(exact, s).limit));
      const pairs = [0, 1, 2].map((n) => s[n].map((entry, i) => [entry, s[n + 1][i]]));
      const value = matrixPade(rational, seriesOf(rational, pairs), { l: 1, m: 1, k: 1 }).evaluate(
        1,
      );
      expect(show(value.map(([first]) => first))).toEqual(show(mpe(exact, s).limit));
    }));

  it('is the block Padé value if the differences are square', () =>
    forSeeds((seed) => {
      const s = randomBlocks(rational, seed, 5, 2, 2);
      const hankel = [0, 1, 2].map((n) => blockMatrix(2, 2, (a, b) => s[n + a + b]));
      const value = matrixPade(rational, seriesOf(rational, hankel), { l: 1, m: 1, k: 1 }).evaluate(
        1,
      );
      const h = (a, b) => matrixHenrici(rational, s, { order: 2, row: a + 1, column: b + 1 }).limit;
      expect(show(blockMatrix(2, 2, h))).toEqual(show(value));
    }, 3));

  it("is Shanks' for scalars, and commutes with similarities", () =>
    forSeeds((seed) => {
      const s = randomVectors(rational, seed, 7, 1);
      expect(show(matrixHenrici(rational, s, { order: 3 }).limit[0][0])).toBe(
        show(shanks(rational, s.flat(), { order: 3 }).limit),
      );
      const t = randomVectors(rational, seed, 5, 2);
      const map = ([x, y]) => [x.mul(3).add(y.mul(4)).add(1), y.mul(3).sub(x.mul(4))];
      const h = (terms) => matrixHenrici(rational, terms, { order: 2, depth: 2 }).limit.flat();
      expect(show(h(t.map(map)))).toEqual(show(map(h(t))));
    }));

  it.each([1, 1e-200, 1e200])('does not take rounding for rank at scale %d', (scale) => {
    const s = orbit(([x, y, z]) => [0.99 * x + 0.01, 0.9 * y + 0.2, 0.99 * z + 0.03], [0, 0, 0], 9);
    const terms = s.map((x) => x.map((entry) => entry * scale));
    const { limit, rank } = matrixHenrici(float64, terms, { order: 4, depth: 4 });
    expect(rank).toBe(2);
    limit.forEach(([entry], i) => expect(entry / scale).toBeCloseTo(i + 1, 9));
    expect(matrixHenrici(float64, [[0.1], [0.2], [0.3]]).rank).toBe(0);
  });
});
