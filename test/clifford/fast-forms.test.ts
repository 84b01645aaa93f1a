import { expect, test } from 'vitest';
import { product } from '../../src/clifford/product.js';
import { seededRandom } from '../../src/core/random.js';
import {
  DoesNotExistError,
  InputError,
  LimitError,
  NoInverseError,
  applyVersor,
  applyVersorToPoints,
  clifford,
  designant,
  float64,
  rational,
  reflect,
  rightDesignant,
  solveLeftSystem,
  versorMatrix,
} from '../../src/index.js';
import {
  dense,
  exact,
  expectClose,
  expectEqual,
  randomGram,
  randomVector,
  read,
  withSquares,
} from './support.js';

const random = seededRandom(15);
const small = () => random.integer(-9, 9);
const ratio = () => `${small()}/${random.integer(1, 4)}`;
const termByTerm = (x, y) =>
  x.algebra.fromParts(product(x.algebra.metric, 'geometric', x.parts, y.parts));

const SIGNATURES = [1, 2, 3, 4, 5, 6, 7].flatMap((n) =>
  Array.from({ length: n + 1 }, (_, q) => [n - q, q]),
);

test.each(SIGNATURES)('dense products and inverses in Cl(%d,%d) agree with the blades', (p, q) => {
  const cl = exact(p, q);
  const [x, y] = [dense(cl, ratio).add(100), dense(cl, ratio)];
  expectEqual(x.mul(y), termByTerm(x, y));
  expectEqual(termByTerm(x, x.inverse()), 1);
});

test('the matrix form serves the generators that occur, exchanges rows, and sees singularity', () => {
  const cl = exact(36, 4, 1);
  const spread = (x) =>
    cl.fromTerms(
      x
        .terms()
        .map((t) => ({ ...t, indices: t.indices.map((i) => [2, 9, 31, 33, 36, 38, 40][i - 1]) })),
    );
  const [x, y] = [0, 1].map(() => spread(dense(exact(7), small)));
  expectEqual(x.mul(y), termByTerm(x, y));
  expectEqual(termByTerm(x, x.inverse()), 1);
  expect(() => x.mul(cl.generator(9).add(1)).mul(y).inverse()).toThrow(NoInverseError);
  const odd = dense(exact(3, 3), small).select((blade) =>
    [1, 3, 5].includes(blade.toString(2).split('1').length - 1),
  );
  expectEqual(termByTerm(odd, odd.inverse()), 1);
});

test('a dense element of 11 generators has an inverse', () => {
  const x = dense(exact(6, 5), () => random.integer(-1, 1));
  expectEqual(x.mul(x.inverse()), 1);
});

test.each([[[1, 1, 1]], [[2, -3, 5]], [[1, 0, -1]], [[-1, 2]]])(
  'floats with squares %j',
  (squares) => {
    for (let k = 0; k < 5; k++) {
      const cl = withSquares(float64, squares);
      const [x, y] = [0, 1].map(() => dense(cl, () => random.integer(-2, 2) * small()));
      expectEqual(x.mul(y), termByTerm(x, y));
    }
  },
);

test.each([exact(4), exact(2, 1, 1), clifford(rational, { gram: randomGram(3, ratio) })])(
  'a Hankel designant in $name is the Schur complement',
  (cl) => {
    for (const isBroken of [false, true]) {
      const c = Array.from({ length: 7 }, () => randomVector(cl, ratio));
      if (isBroken) c[1] = cl.zero;
      const rows = [0, 1, 2, 3].map((i) => c.slice(i, i + 4));
      const x = solveLeftSystem(
        cl,
        rows.slice(0, 3).map((row) => row.slice(0, 3)),
        c.slice(3, 6),
      );
      const wanted = x.reduce((total, entry, j) => total.sub(c[3 + j].mul(entry)), c[6]);
      expectEqual(designant(cl, rows), wanted);
      expectEqual(rightDesignant(cl, rows), wanted);
    }
  },
);

test.each([[[3]], [[3, 1]], [[3, 0, 1]], [[14]]])('packed points in %j', (signature) => {
  const cl = clifford(float64, { signature });
  const [a, b, c, u, v] = [0, 1, 2, 3, 4].map(() => randomVector(cl, random.normal));
  const versor = a.mul(b).mul(c);
  const images = applyVersorToPoints(versor, Float64Array.from([...u.toVector(), ...v.toVector()]));
  const wanted = versor.mul(v).div(versor).neg().grade(1);
  expectClose(cl.vector(images.subarray(cl.dimension)), wanted, 1e-10);
  expectClose(applyVersor(versor, v), wanted, 1e-10);
});

test('the matrix of a versor, and bad points', () => {
  const cl = clifford(float64, { signature: [3] });
  const rotor = read(cl, { '': 1, 12: -1 });
  versorMatrix(rotor)[0][1] = 7;
  expect(versorMatrix(rotor).join(';')).toBe('0,-1,0;1,0,0;0,0,1');
  expect(() => applyVersorToPoints(rotor, [1, 2])).toThrow(InputError);
  expect(() => applyVersorToPoints(rotor, [1, NaN, 2])).toThrow('entry 1');
  expect(() => applyVersorToPoints(read(cl, { '': 2, 12: 1 }), [1.7e308, 1.7e308, 0])).toThrow(
    LimitError,
  );
  const near = rotor.add(cl.generator(1).scale(1e-5));
  expectClose(applyVersor(near.grade(0).add(near.grade(2)), cl.generator(1)), cl.generator(2));
  expect(() => applyVersorToPoints(near, [1, 2, 3])).toThrow(DoesNotExistError);
});

test('a trivector of rounding does not spoil a vector', () => {
  const cl = clifford(float64, { signature: [3] });
  const v = read(cl, { 1: 1, 2: 2, 123: 1e-16 });
  expect(v.toVector()).toEqual([1, 2, 0]);
  expectEqual(reflect(v, v), '-e1 - 2*e2');
  expect(read(cl, { 1: 1e-16, 123: 1e-20 }).isVector()).toBe(false);
  expect(read(exact(3), { 1: 1, 123: '1e-30' }).isVector()).toBe(false);
});

test('undual is refused where dual is, and names the inverse of the complement', () => {
  const x = dense(exact(3, 0, 1), small);
  expect(() => x.complement().undual()).toThrow(/no dual.*uncomplement/);
  expectEqual(x.complement().uncomplement(), x);
});
