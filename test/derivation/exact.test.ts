import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { Session } from '../../src/language/index.js';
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
  ['[acos(1/2), atan2(-1, -1), asin(sin(3)), log(-1)]', '[pi/3, -3*pi/4, pi - 3, i*pi]'],
  ['[(2^(1/6))^3, (-8)^(1/3), (2^sqrt(2))^sqrt(2)]', '[sqrt(2), 1 + sqrt(3)*i, 4]'],
  ['log(10007*10009) - log(10007) - log(10009) + log(1 + sqrt(2)) + log(sqrt(2) - 1)', '0'],
  [
    '[det([[log(6), log(2) + log(3)], [1, 1]]), pade(exp(sqrt(2)*z), 1, 1)(1)]',
    '[0, 3 + 2*sqrt(2)]',
  ],
  ['algebra Cl(3); R = exp(pi/6*e12); [isVersor(R), isBlade(R), R[1, 2]]', '[true, false, 1/2]'],
  [
    'algebra Cl(3); [meet(e12, sqrt(2)*e23 + e13), outermorphism(v -> sqrt(2)*v, e13)]',
    '[e1 + sqrt(2)*e2, 2*e13]',
  ],
  [
    'algebra Cl(4,1); scalars t; conformal().point([cos(t), sin(t), 0])',
    'cos(t)*e1 + sin(t)*e2 + e5',
  ],
  ['atan(10^400) < pi/2', 'true'],
  [
    'algebra Cl(3); vectors a; subs(cross(a, sqrt(2)*e2), {a: e1 + e3}) == sqrt(2)*(e3 - e1)',
    'true',
  ],
  // Gauss's formula, and an identity of Ramanujan.
  ['12*atan(1/18) + 8*atan(1/57) - 5*atan(1/239)', 'pi/4'],
  ['(2^(1/3) - 1)^(1/3) == (1/9)^(1/3) - (2/9)^(1/3) + (4/9)^(1/3)', 'true'],
  ['atan(1/2) + atan(1/3 + 10^-60) == pi/4', 'false'],
  ['algebra Cl(4); rotorLog(exp(pi/6*e12 + pi/5*e34)) == pi/6*e12 + pi/5*e34', 'true'],
  ['algebra Cl(4); rotorLog(e12*(3 + 4*e34)/5) == pi/2*e12 + atan(4/3)*e34', 'true'],
  ['algebra Cl(3,0,1); B = pi/3*e12 + e14 + e34; rotorLog(exp(B)) == B', 'true'],
  ['algebra Cl(1,3); exp(rotorLog(-5/4 + 3/4*e12))', '-5/4 + 3/4*e12'],
  [
    'algebra Cl(4); b = bivectorSplit(e12 + e23 + e34); [b[0]∧b[0], commutator(b[0], b[1]), sum(b)]',
    '[0, 0, e12 + e23 + e34]',
  ],
  ['algebra Cl(3); [log(2 + e1) == log(3)*(1 + e1)/2, cos(e12) == cosh(1)]', '[true, true]'],
  ['scalars x; subs([x^(1/3), diff(x^x, x)], {x: 1/8}) == [1/2, (1 - log(8))/8^(1/8)]', 'true'],
  // mpmath
  [
    'float([log(2), 2^(1/3), acos(1/3)])',
    '[0.6931471805599453, 1.2599210498948732, 1.2309594173407747]',
  ],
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
  ['roots(z^2 - sqrt(2))', 'use float(x)'],
  ['(1..3)[sqrt(2)]', 'float(x)'],
  ['1/(sqrt(2)^2 - 2)', 'division by zero'],
  ['1/(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2)', 'division by zero'],
  ['sqrt(-2) < 1', 'only real numbers'],
  ['series(log(2 + z), 2)', 'field float'],
  ['1/(atan(1/2) + atan(1/3) - pi/4)', 'division by zero'],
  ['1/((2 + sqrt(5))^(1/3) - (1 + sqrt(5))/2)', 'division by zero'],
  ['1/(sqrt(10007^2*10009) - 10007*sqrt(10009))', 'division by zero'],
  ['1/sin(cos(1)^2 + sin(1)^2 - 1)', 'division by zero'],
  ['1/log(log(6)/(log(2) + log(3)))', 'division by zero'],
  [
    'algebra Cl(2); scalars t; reciprocalFrame([e1 + cos(2*t)*e2, e1 + (2*cos(t)^2 - 1)*e2])',
    'singular',
  ],
  ['algebra Cl(3); sqrt(e1)', 'branch cut'],
  ['algebra Cl(1,3); rotorLog(-1 + e12 + e23)', 'no bivector'],
])('%s is refused', (source, message) => expect(errorOf(source).message).toContain(message));

test.each([
  ['log(x*y) == log(x) + log(y) given x > 0 and y > 0', 'proved'],
  ['log(x*y) == log(x)*log(y)', 'refuted'],
  ['x*(2^(1/6))^3 == x*sqrt(2)', 'proved'],
  ['tan(atan(x)) == x', 'proved'],
  ['atan(tan(x)) == x', 'refuted'],
  // These fail for x < 0, where the logarithm is not real.
  ['log(x^2) == 2*log(x)', 'undecided'],
  ['im(log(x)) == 0', 'undecided'],
])('%s is %s', (claim, verdict) =>
  expect(verdictOf(`scalars x, y; verify ${claim}`)).toBe(verdict),
);

test('sizes and parts export under the names of the other systems', () => {
  const source = 'scalars x; abs(x) + re(i*x)';
  const { output } = [...new Session().run(source, { formats: ['pari', 'mathematica'] })].at(-1)!;
  expect(output).toEqual({ pari: 'abs(x) + real(x*I)', mathematica: 'Abs[x] + Re[x*I]' });
});

// The logarithm takes the angle between −π and π, for a symbol as for a number.
test.each([
  ['rotorLog(exp(t*e12)) == t*e12', 'refuted'],
  ['rotorSqrt(exp(t*e12)) == exp(t/2*e12)', 'refuted'],
  ['exp(rotorLog(exp(t*e12))) == exp(t*e12)', 'proved'],
])('%s is %s', (claim, verdict) => {
  expect(verdictOf(`algebra Cl(3); scalars t; verify ${claim}`)).toBe(verdict);
});
