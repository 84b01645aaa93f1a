import { expect, test } from 'vitest';
import { errorOf, json, notesOf, text } from './support.js';

test.each([
  ['algebra Cl(3); sqrt(-7 + 24*e12)', '3 + 4*e12'],
  ['algebra Cl(3); (-7 + 24*e12)^(-3/2) == (3 + 4*e12)^-3', 'true'],
  ['algebra Cl(3); ((3 + e12)^4)^(1/4)', '3 + e12'],
  ['algebra Cl(3); sqrt(2 + 2*e1)', '1 + e1'],
  ['algebra Cl(4); sqrt((5 + e1/3 + e23 + 2/7*e1234)^2)', '5 + 1/3*e1 + e23 + 2/7*e1234'],
  ['algebra Cl(3,0,1); log(1 + 5*e14)', '5*e14'],
  ['algebra Cl(3,0,1); (8 + 12*e14)^(1/3)', '2 + e14'],
  ['algebra Cl(2,0,2); scalars t; x = t*e13 + e24; log(exp(x)) == x', 'true'],
  ['algebra Cl(2,0,2); cos(e13 + e24) == 1 - e13*e24', 'true'],
  ['algebra Cl(3,0,1); uncomplement(complement(e1))', 'e1'],
  ['series(ln(1 + z), 4) == series(log(1 + z), 4)', 'true'],
  ['series(asin(z), 6) == [0, 1, 0, 1/6, 0, 3/40]', 'true'],
  ['series(atan2(z, 1 + z), 4) == [0, 1, -1, 2/3]', 'true'],
  ['[asin(0), acos(1), atan2(0, 2)]', '[0, 0, 0]'],
  ['series(diff(asin(2*z), z), 3) == [2, 0, 4]', 'true'],
  ['series(diff(acos(z), z), 3) == [-1, 0, -1/2]', 'true'],
  ['series(diff(atan2(z, 1 + z), z), 3) == [1, -2, 2]', 'true'],
  ['vectors a, b, c; applyVersor(a*b, c) == a*b*c/(a*b)', 'true'],
  ['vectors a, b, c; applyVersor(a, b∧c) == a*(b∧c)/a', 'true'],
  [
    'vectors a, b, c, d; [isVersor(a*b*c), isVersor(1 + a), isBlade(a∧b + a∧c), isBlade(a∧b + c∧d)]',
    '[true, false, true, false]',
  ],
  ['vectors a, b; r = reciprocalFrame([a, b]); [r[0]·a, r[0]·b] == [1, 0]', 'true'],
  ['vectors a, b, c; meet(a∧b, b∧c)', 'b'],
  [
    'algebra Cl(2); scalars t; versorMatrix(1 - t*e12)*(1 + t^2) == [[1 - t^2, -2*t], [2*t, 1 - t^2]]',
    'true',
  ],
  ['algebra Cl(3); vectors a, b, c; cross(a, cross(b, c)) == (a·c)*b - (a·b)*c', 'true'],
  [
    'algebra Cl(3,0,1); scalars s, t; bivectorSplit(s*e12 + t*e34 + e14) == [s*e12 + e14, t*e34]',
    'true',
  ],
  ['algebra Cl(3,0,1); scalars t; rotorLog(1 + t*e14)', 't*e14'],
  ['algebra Cl(3); rotorSqrt(e12)^2 == e12', 'true'],
  ['algebra Cl(4); R = (3 + 4*e12)*(12 + 5*e34)/65; rotorSqrt(R^2) == R', 'true'],
  ['algebra Cl(2); scalars t; outermorphism([[t, 1], [2, 3]], e12) == (3*t - 2)*e12', 'true'],
  [
    'algebra Cl(2); f(v) = 2*v; [outermorphism(f, 1 + e12), outermorphism([e2, e1], e12)]',
    '[1 + 4*e12, -e12]',
  ],
  ['algebra Cl(3); applyVersor(exp(-pi/6*e12), e1) == (e1 + sqrt(3)*e2)/2', 'true'],
  ['algebra Cl(2); versorMatrix(exp(-pi/8*e12)) == [[1, -1], [1, 1]]/sqrt(2)', 'true'],
  ['algebra Cl(3); cross(sqrt(2)*e1, e2) == -regressive(e13, sqrt(2)*e32)', 'true'],
  ['algebra Cl(3); [join(e12, e23), join([1], [2])]', '[e123, [1, 2]]'],
  ['cross(a, b) = a + b; meet = 4; ln(x) = 7; [cross(1, 2), meet, ln(1)]', '[3, 4, 7]'],
  ['f(x) = cross(x); cross(x) = 2*x; f(3)', '6'],
  [
    'field float; algebra Cl(3); v = e1 + 1e-16*e123; [isVector(v), components(v)]',
    '[true, [1, 0, 0]]',
  ],
])('%s', (source, wanted) => expect(text(source)).toBe(wanted));

test('inverse circular functions of floats', () => {
  const found = json(
    'field float; [asin(0.3), acos(-0.3), acos(1 - 2^-40), atan2(0, -1), atan2(-1, -2), ln(3)]',
  );
  const wanted = [
    Math.asin(0.3),
    Math.acos(-0.3),
    Math.acos(1 - 2 ** -40),
    Math.PI,
    Math.atan2(-1, -2),
    Math.log(3),
  ];
  wanted.forEach((value, k) => expect(found[k] / value).toBeCloseTo(1, 14));
  // asin 2 = π/2 - i arcosh 2
  const { re, im } = json('field float; asin(2)');
  expect([re - Math.PI / 2, im + Math.acosh(2)].map(Math.abs).every((gap) => gap < 1e-14)).toBe(
    true,
  );
});

test.each([
  ['algebra Cl(3,0,1); undual(complement(e1))', /uncomplement/],
  ['algebra Cl(3,0,1); undual(sqrt(2)*e4)', /uncomplement/],
  ['algebra Cl(3); applyVersor(sqrt(2) + e1, e2)', /not a product of invertible vectors/],
  ['atan2(0, 0)', /no angle/],
  ['vectors a, b; applyVersor(1 + a, b)', /not a product/],
  ['algebra Cl(3); rotorLog(1 + e12)', /needs a rotor/],
  ['algebra Cl(6); bivectorSplit(e12 + e23 + e34 + e45 + e56)', /field float/],
])('%s is refused', (source, message) => expect(errorOf(source).message).toMatch(message));

test('a principal root that leaves the spin group says so, and keeps its value', () => {
  const start = 'field float; algebra Cl(6); R = exp(1.2*e12 + 1.3*e34 + 1.4*e56)';
  expect(notesOf(`${start}; sqrt(R)`).join()).toMatch(/no rotor; rotorSqrt/);
  expect(json(`${start}; norm(sqrt(R)^2 - R)`)).toBeLessThan(1e-12);
  expect(
    notesOf('field float; algebra Cl(6); sqrt(exp(0.2*e12 + 0.3*e34 + 0.4*e56))').join(''),
  ).toBe('');
});
