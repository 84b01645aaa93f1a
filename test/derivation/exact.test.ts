import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { errorOf, outputs, text, verdictOf } from '../language/support.js';

test.each([
  ['sqrt(8)*sqrt(3)', '2*sqrt(6)'],
  ['1/(1 + sqrt(2))', 'sqrt(2) - 1'],
  ['sqrt(3 + 4i)', '2+i'],
  ['exp(i*pi)', '-1'],
  ['sin(1)^2 + cos(1)^2', '1'],
  ['norm([1, 1])*2^(1/2)', '2'],
  ['sqrt(5 + 2*sqrt(6)) == sqrt(2) + sqrt(3)', 'true'],
  ['cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) == 1/2', 'true'],
  ['exp(10^-200) - 1 > 10^-201', 'true'],
  [
    '[floor(1000*pi), round(sqrt(2), 2), max(pi, 22/7), abs(3 - pi)]',
    '[3141, 141/100, 22/7, pi - 3]',
  ],
  ['[[sqrt(2), 1], [1, sqrt(2)]]^-1', '[[sqrt(2), -1], [-1, sqrt(2)]]'],
  // A third of a turn about the diagonal permutes the axes.
  ['algebra Cl(3); R = exp(-pi/3*(e12 + e23 - e13)/sqrt(3)); R*e1*~R', 'e2'],
  ['algebra Cl(4); exp(pi/2*(e12 + e34))', 'e1234'],
  ['algebra Cl(3); components(exp(pi/4*e12)*e2)', '[1/2*sqrt(2), 1/2*sqrt(2), 0]'],
  // mpmath
  ['float((sqrt(2) - 1)^100)', '5.277539180691439e-39'],
  ['x = pi; field digits:30; x', '3.14159265358979323846264338328'],
  ['scalars t; x = sqrt(2); (x*t)^2 + sin(t)^2 + cos(t)^2', '2*t^2 + 1'],
])('%s', (source, expected) => expect(text(source)).toBe(expected));

test('random expressions agree with floats, and their text reads back', () => {
  const random = seededRandom(5);
  const pick = (choices) => choices[Math.floor(choices.length * random.uniform())];
  const leaf = () =>
    pick([
      `sqrt(${pick([2, 3, 12, '1/2', -3, '2 + sqrt(3)', '1 + sqrt(2)'])})`,
      `${pick(['cos', 'sin'])}(${pick([1, -2, 7])}*pi/${pick([3, 4, 5, 8, 12])})`,
      pick(['pi', 'exp(1/2)', 'sin(1 + pi/2)', '3', 'exp(pi/3*e12)', 'exp(e1)']),
    ]);
  for (let k = 0; k < 10; k++) {
    const x = `(${leaf()} ${pick('+-*')} ${leaf()}) ${pick('*/')} (5 + ${leaf()})`;
    const printed = text(`algebra Cl(2); ${x}`);
    const checks = `algebra Cl(2); ${printed} == ${x}; y = float(${x}); field float; d = y - ${x}; norm(re(d)) + norm(im(d)) < 1e-13`;
    expect(outputs(checks), x).toEqual(['true', 'true']);
  }
});

test('a stored root can be used in a claim', () => {
  expect(verdictOf('x = sqrt(2); vectors a; verify (x*a)^2 == 2*a·a')).toBe('proved');
});

test.each([
  ['det([[sqrt(2)]])', 'use float(x)'],
  ['(1..3)[sqrt(2)]', 'float(x)'],
  ['1/(sqrt(2)^2 - 2)', 'division by zero'],
  ['1/(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2)', 'division by zero'],
  ['sqrt(-2) < 1', 'only real numbers'],
  ['log(2)', 'field float'],
])('%s is refused', (source, message) => expect(errorOf(source).message).toContain(message));
