import Algebra from 'ganja.js';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import {
  DoesNotExistError,
  InputError,
  NoInverseError,
  applyVersor,
  bivectorSplit,
  clifford,
  complex,
  conformal,
  cross,
  decimal,
  float64,
  isVersor,
  join,
  meet,
  outermorphism,
  projective,
  rational,
  reciprocalFrame,
  rotorLog,
  rotorSqrt,
} from '../../src/index.js';
import { determinant } from '../../src/linear/dense/elimination.js';
import { basisOf, dense, exact, expectClose, expectEqual, randomVector, read } from './support.js';

const random = seededRandom(14);
const small = () => random.integer(-9, 9);
const floats = (...signature) => clifford(float64, { signature });
const vectors = (cl, count, draw = small) =>
  Array.from({ length: count }, () => randomVector(cl, draw));
const wedge = (list) => list.reduce((a, b) => a.wedge(b));
const total = (list) => list.reduce((a, b) => a.add(b));
const size = (x) => x.coefficientNorm();

test('the regressive product obeys the common factor axiom, and is that of ganja.js', () => {
  const cl = exact(3, 0, 2);
  const [a, b, c, d, e] = vectors(cl, 5);
  const volume = wedge([a, b, c, d, e]).coefficient([1, 2, 3, 4, 5]);
  expectEqual(wedge([a, b, c, d]).regressive(wedge([c, d, e])), c.wedge(d).scale(volume));
  const Ganja = Algebra({ p: 3, baseType: Float64Array });
  const blades = basisOf(3).sort((x, y) => x.length - y.length || x.join().localeCompare(y.join()));
  const [x, y] = [0, 1].map(() => dense(floats(3), small));
  const list = (z) => blades.map((indices) => z.coefficient(indices));
  // ganja.js takes the factors in the other order.
  expect(list(y.regressive(x)).join()).toBe([...new Ganja(list(x)).Vee(new Ganja(list(y)))].join());
});

test.each([rational, float64])('meet and join over $name', (field) => {
  const cl = clifford(field, { signature: [4, 2, 1] });
  const [a, b, c, d, e] = vectors(cl, 5, field.exact ? small : random.normal);
  const [A, B] = [wedge([a, c, d]), wedge([c, d, b, e])];
  const M = meet(A, B);
  const weight = c.wedge(d).terms()[0].coefficient;
  const agree = field.exact ? expectEqual : expectClose;
  agree(M.scale(weight), c.wedge(d));
  agree(join(A, B), wedge([A, b, e]).scale(weight));
  agree(join(a, b.wedge(c)), wedge([a, b, c]));
  agree(meet(a, b), 1);
  expect(() => meet(read(cl, { 12: 1, 34: 1 }), a)).toThrow(InputError);
});

test('cross products, frames and outermorphisms', () => {
  const cl = exact(3);
  expectEqual(cross(cl.vector([1, 2, 3]), cl.vector([4, 5, 6])), cl.vector([-3, 6, -3]));
  expect(() => cross(exact(4).generator(1), exact(4).generator(2))).toThrow(InputError);
  const frame = vectors(exact(3, 2), 3);
  reciprocalFrame(frame).forEach((r, i) => {
    frame.forEach((v, j) => expectEqual(r.dot(v), i === j ? 1 : 0));
    expectEqual(r.wedge(wedge(frame)), 0);
  });
  const plane = floats(2);
  const [steep] = reciprocalFrame([plane.vector([1, 0]), plane.vector([1, 1e-6])]);
  expectClose(steep, plane.vector([1, -1e6]), 1e-9);
  expect(() => reciprocalFrame([plane.vector([0.1, 0.3]), plane.vector([0.7, 2.1])])).toThrow(
    NoInverseError,
  );
  const m = vectors(cl, 3).map((v) => v.toVector());
  expectEqual(
    outermorphism(m, cl.pseudoscalar()),
    cl.pseudoscalar().scale(determinant(rational, m)),
  );
  expectEqual(outermorphism(m, cl.generator(2)), cl.vector(m.map((row) => row[1])));
});

test('points of the projective and the conformal model', () => {
  for (const n of [2, 3]) {
    const cl = exact(n, 0, 1);
    const { point, coordinates, e0 } = projective(cl);
    const x = [2, 3, 5].slice(0, n);
    const planes = x.map((value, i) => cl.generator(i + 1).sub(e0.scale(value)));
    expectEqual(point(x), wedge(planes).scale(n % 2 === 0 ? 1 : -1));
    expect(coordinates(wedge(planes).scale(7)).join()).toBe(x.join());
    expect(() => coordinates(cl.generator(1).complement())).toThrow(DoesNotExistError);
  }
  const cl = exact(3, 1);
  const { point, coordinates, infinity } = conformal(cl);
  expectEqual(point([1, 2]).dot(point([4, 6])), '-25/2');
  const translator = cl.generator(1).mul(infinity).div(-2).add(1);
  expect(coordinates(applyVersor(translator, point([1, 2]))).join()).toBe('2,2');
  expect(() => conformal(exact(3))).toThrow(InputError);
});

test('exact splits of bivectors whose planes are known', () => {
  for (const cl of [exact(6), exact(5, 1), exact(5, 0, 1)]) {
    const [a, b, c] = vectors(cl, 3);
    const planes = [2, '1/3', 5].map((k, i) =>
      applyVersor(a.mul(b).mul(c), cl.blade([2 * i + 1, 2 * i + 2]).scale(k)),
    );
    expect(bivectorSplit(total(planes)).map(String).sort()).toEqual(planes.map(String).sort());
  }
  const isoclinic = read(exact(4), { 12: 3, 34: 3, 13: 4, 24: -4 });
  for (const part of bivectorSplit(isoclinic)) expectEqual(part.mul(part), -25);
  expect(() => bivectorSplit(read(exact(4), { 12: 1, 23: 1, 34: 1 }))).toThrow(/not rational/);
  expect(() => bivectorSplit(read(floats(2, 2), { 12: 1, 34: -1, 13: 1, 24: 1 }))).toThrow(
    DoesNotExistError,
  );
});

const QUARTER = Math.PI / 2;
test.each([
  [[6], [1.2, 1.3, 1.4]],
  [[6], [1, 1, 1 + 1e-9]],
  [[6], [QUARTER, QUARTER, 0.3]],
  [[6], [3, QUARTER - 1e-9, 1e-9]],
  [[3], [Math.PI]],
  [
    [3, 1],
    [3, 2],
  ],
  [
    [4, 1],
    [0, 1e-9],
  ],
  [
    [3, 0, 1],
    [Math.PI, 5],
  ],
  [
    [3, 0, 1],
    [0.4, 100],
  ],
])('in %j the rotor with angles %j has a logarithm and a root', (signature, angles) => {
  const cl = floats(...signature);
  const turn = wedge(vectors(cl, 2, random.normal))
    .scale(0.3)
    .exp();
  const planes = angles.map((angle, i) =>
    applyVersor(turn, cl.blade([2 * i + 1, 2 * i + 2]).scale(angle)),
  );
  const R = planes.map((b) => b.exp()).reduce((x, y) => x.mul(y));
  const B = rotorLog(R);
  expect(B.grades()).toEqual([2]);
  expectClose(B.exp(), R, 1e-11);
  if (angles.every((angle) => angle < 1.5)) expect(size(B.sub(total(planes)))).toBeLessThan(1e-11);
  const root = rotorSqrt(R);
  expect(isVersor(root, { tolerance: 1e-9 })).toBe(true);
  expectClose(root.mul(root), R, 1e-11);
});

test('what is no rotor, or no exponential, has no logarithm', () => {
  const cl = floats(1, 3);
  expect(() => rotorLog(read(cl, { '': 2, 23: 1 }))).toThrow(InputError);
  expect(() => rotorLog(read(cl, { '': -1, 12: 1, 23: 1 }))).toThrow(DoesNotExistError);
  const many = clifford(decimal(40), { signature: [4] });
  const B = read(many, { 12: '0.3', 23: '0.5', 34: '0.2' });
  expectClose(rotorLog(B.exp()), B, 1e-36);
});

test('analytic functions act on the eigenvalues', () => {
  const cl = floats(3, 1);
  // Four idempotents that add up to 1.
  const halves = (u) => [u.add(1).div(2), u.neg().add(1).div(2)];
  const projectors = halves(cl.generator(1)).flatMap((p) =>
    halves(cl.blade([2, 4])).map((q) => p.mul(q)),
  );
  const withValues = (values) => total(projectors.map((p, k) => p.scale(values[k])));
  for (const values of [
    [0.9, -0.7, 0.2, 0.5],
    [1e-9, -3e-9, 2e-9, 7e-9],
  ]) {
    for (const name of ['sin', 'cos', 'tan', 'sinh', 'cosh', 'asin', 'acos', 'atan'])
      expectClose(withValues(values)[name](), withValues(values.map(Math[name])));
  }
  expectClose(withValues([1, 8, 27, 64]).pow(1 / 3), withValues([1, 2, 3, 4]));
  expectClose(cl.blade([1, 2]).sin(), cl.blade([1, 2]).scale(Math.sinh(1)));
  expect(() => withValues([2, 0, 0.1, 0.2]).asin()).toThrow(DoesNotExistError);
  for (const k of [1, 2]) expect(() => cl.blade([1, 2]).scale(k).atan()).toThrow(DoesNotExistError);
  const z = clifford(complex(float64), { signature: [1] }).vector(['i']);
  expectClose(z.sin(), z.scale(Math.sinh(1)));
});

test('rotorLog takes a rotor of Cl(4,2) two of whose planes are complex', () => {
  const cl = clifford(float64, { signature: [4, 2] });
  const angles = { 15: 0.5, 26: 0.5, 12: 1.3, 56: -1.3, 34: 1.5 };
  const B = cl.fromTerms(
    Object.entries(angles).map(([key, coefficient]) => ({
      indices: [...key].map(Number),
      coefficient,
    })),
  );
  expect(rotorLog(B.exp()).sub(B).coefficientNorm()).toBeLessThan(1e-12);
});
