import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errorOf, notesOf, outputs, text, verdictOf } from './support.js';

test.each([
  ['pade(exp(z), 2, 2)(1)', '19/7'],
  ['pade(exp(z), 1, 1)(2i)', 'i'],
  ['diff(pade(exp(z), 2, 2))(1)', '132/49'],
  ['diff([z^3, 1/(1 - z)])', '[3*z^2, 1/(1 - 2*z + z^2)]'],
  ['series(pade(exp(z), 1, 1), 4)', '[1, 1, 1/2, 1/4]'],
  ['poles(pade(tan(z), 1, 2)).values[0]^2', /^(3|2\.9{12}|3\.0{12})/],
  ['residues(pade(1/(1 - 2*z), 1, 1))', '[-0.5]'],
  ['pade(log(z), 1, 1, about: 1)(2)', '2/3'],
  ['pade([0, 1, -1/2], 1, 1, about: 1)(2)', '2/3'],
  ['pade(1/tan(z), 2, 2).denominator', 'z - 1/15*z^3'],
  ['pade([1, 0, -1/3, 0, -1/45], 2, 2, poleOrder: 1)(1)', '9/14'],
  ['hybridPade(log(z), 2, 2, about: 1)(2)', '9/13'],
  ['cliffordPade(1/tan(z), 2, 2)(1)', '9/14'],
  ['cliffordPade(log(z), 1, 1, about: 1).denominator', '1/2 + 1/2*z'],
  ['componentPade([1/(z - 2), 1/(z - 1)], 1, [0, 1], about: 2)(5)', '[1/3, 1/4]'],
  [
    'm = matrixPade([[1/z, 1/(z - 2)], [0, 1]], 2, 1, about: 2); [m(4), diff(m)(4)]',
    '[[[1/4, 1/2], [0, 1]], [[-1/16, -1/4], [0, 0]]]',
  ],
  ['series(1/sin(z) - 1/z^2, 4)', 'family(-2, [-1, 1, 0, 1/6])'],
  ['series(1/z, 3, about: 2)', '[1/2, -1/4, 1/8]'],
  ['algebra Cl(2); cliffordPade([e1, e2], 0, 1, hand: "left")(1)', '1/2*e1 + 1/2*e2'],
  ['A = [[2, 1], [0, 3]]; matrixPade([A^n for n in 0..2], 0, 1)(1)', '[[-1, 1/2], [0, -1/2]]'],
  ['matrixPadeWalk(exp(z), 1, 1).raiseNumerator().approximant()(1)', '11/4'],
  ['componentPade([1/(1 - z), 1/(1 - 2*z)], 1, 1, method: "determinant")(2)', '[-1, -1/3]'],
  ['[[r(1) for r in row] for row in padeTable(exp(z), 2, 1)[[0]]]', '[[1, 2, 5/2]]'],
  ['padeTable([1, 1, 1/2])[1, 1](1)', '3'],
  ['diamondProduct([[[1, 0], [0, 1]], [[0, 1], [2, 0]]], [[[1, 2], [3, 4]]])', '[[5], [8]]'],
  ['interpolate([0, 1, 2], [1, 1/2, 1/3])(9)', '1/10'],
  ['scalars s; interpolate([0, s], [1, 2])(3)', '(s + 3)/s'],
  ['field float; round(interpolate([0, 1, 2], [1, 1/2, 1/3])(i), 9)', '0.5-0.5i'],
])('%s', (source, expected) => {
  if (expected instanceof RegExp) expect(text(source)).toMatch(expected);
  else expect(text(source)).toBe(expected);
});

test('generic vectors are interpolated', () => {
  expect(verdictOf('vectors a, b, c; verify interpolate([0, 1, 2], [a, b, c])(2) == c')).toBe(
    'proved',
  );
});

test.each([
  ['field float; pade([1, 1, 1, 1, 1], 2, 2)', 'lowered from [2/2] to [0/1]'],
  ['interpolate([0, 1, 2], [1, 1, 2])', 'takes the value at z = 2'],
  ['pade(series(1/sin(z), 3), 1, 1)', 'poleOrder: 1'],
  ['r = pade(cos(z), 1, 1); r(1)', 'no approximant of type [1/1]'],
])('%s says so', (source, note) => expect(notesOf(source).at(-1)).toContain(note));

test.each([
  ['pade(1/(1 - z), 0, 1)(1)', 'pole at z = 1'],
  ['pade(exp(1/z), 1, 1)', 'pole at z = 0'],
  ['pade(1/z^2, 1, 1, poleOrder: 1)', 'pole at z = 0'],
])('%s is refused', (source, message) => expect(errorOf(source).message).toContain(message));

const example = (name) => outputs(readFileSync(`examples/${name}.dsg`, 'utf8'));
const numbers = (line) => line.match(/-?[\d.]+/g).map(Number);

test('Dlog-Padé finds the critical point and the exponent 43/32 of self-avoiding walks', () => {
  const [, point, exponent] = numbers(example('self-avoiding-walks').at(-1));
  expect(point).toBeCloseTo(0.3790523, 4);
  expect(exponent).toBeCloseTo(43 / 32, 1);
});

test('the approximants bracket the energy of the quartic oscillator', () => {
  const lines = example('quartic-oscillator');
  expect(lines[0]).toBe('[1/2, 3/4, -21/8, 333/16, -30885/128]');
  const [, lower, upper] = numbers(lines.at(-1));
  expect([lower < 0.8037707, upper > 0.8037707, upper - lower < 0.01]).toEqual([true, true, true]);
});
