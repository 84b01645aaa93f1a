import { describe, expect, test } from 'vitest';
import { Theory, eliminate, expand, factor, float64, subs, toDigits } from '../../src/index.js';
import { errorOf, notesOf, text, verdictOf } from '../language/support.js';

const SYMBOLS =
  'scalars s, t; vectors a, b, c; noncommuting A, B, C, X; integers n; algebra Cl(3); multivectors M';
const value = (source) => text(`${SYMBOLS}; ${source}`);
const refusal = (source) => errorOf(`${SYMBOLS}; ${source}`);

describe('subs', () => {
  test.each([
    ['subs(s/t, {s: t, t: s})', 't/s'],
    ['subs(a*b*a, {a: e1, b: e1 + e2})', 'e1 - e2'],
    ['subs(a∧b + c, {b: a})', 'c'],
    ['subs(a[2]*t, {a: 3*e2})', '3*t'],
    ['subs([s, {k: t}], {s: 1, t: pi})', '[1, {k: pi}]'],
    [
      'subs(A*B - B*A, {A: matrix([[0, 1], [0, 0]]), B: [[0, 0], [1, 0]]})',
      'matrix([[1, 0], [0, -1]])',
    ],
    ['subs(sum([k*t for k in 1..n]), {n: 4})', '10*t'],
    ['F(k) = if k < 2 then t else F(k - 1) + F(k - 2); subs(F(n), {n: 10, t: 1})', '89'],
    ['degree(subs(1 + t*z^2, {t: 0}))', '0'],
    ['x = subs(sin(t), {t: 1}); float(x)', String(Math.sin(1))],
    ['field float; subs(t/3 + s, {t: sqrt(2), s: 0})', String(Math.SQRT2 * (1 / 3))],
    ['scalars u[..]; subs(u[n] - u[n - 1], {u: k -> k^2})', '2*n - 1'],
  ])('%s', (source, expected) => expect(value(source)).toBe(expected));

  test('a generic approximant at a point is the approximant there', () => {
    const source = 'algebra Cl(2); vectors c[0..2]; v = [e1, e1 + e2, 3*e2]';
    expect(text(`${source}; subs(pade(c, 1, 1), {c: v})(2)`)).toBe(
      text(`${source}; pade(v, 1, 1)(2)`),
    );
  });

  test.each([
    ['subs(a·a, {a: e12})', 'stands for a vector'],
    ['subs(s*A, {s: B})', 'stands for a scalar'],
    ['subs(t^n, {n: 1/2})', 'stands for an integer'],
    ['subs(t, {q: 1})', 'q is not a symbol'],
    ['subs(t/t, {t: 0})', 'division by zero'],
    ['subs(A*B, {A: matrix([[1]])})', 'B has none'],
  ])('%s is refused', (source, message) => expect(refusal(source).message).toContain(message));
});

describe('diff', () => {
  test.each([
    ['diff(t^2/(1 + t), t)', '(t^2 + 2*t)/(1 + t)^2'],
    ['diff(sqrt(1 + t^2), t)*sqrt(1 + t^2)', 't'],
    ['diff(tan(t), t)', '1/cos(t)^2'],
    ['diff((A + t*B)^3, t, 3)', '6*B^3'],
    ['diff(X^-1, X, along: A)', '-X^-1*A*X^-1'],
    ['diff((a + t*b)∧(c + t*a), t)', 'b∧c + 2*t*(b∧a)'],
    ['diff(exp(t*e12), t)', 'e12*cos(t) - sin(t)'],
  ])('%s', (x, expected) =>
    expect(verdictOf(`${SYMBOLS}; verify ${x} == ${expected}`)).toBe('proved'),
  );

  test('of a designant, it is the slope of the values', () => {
    const f = 'designant([[A + t, B, 1], [t*C, A, B], [1, t^2, C]])';
    const at = (x, t) => `subs(${x}, {t: ${t}, A: 3 + e1, B: e12 - e3, C: 2*e2 + 1})`;
    const slope = `(${at(f, '1 + 10^-20')} - ${at(f, 1)})*10^20`;
    expect(Number(value(`norm(float(${slope} - ${at(`diff(${f}, t)`, 1)}))`))).toBeLessThan(1e-15);
  });

  test.each([
    'exp(z)*sin(2*z)/(1 - z)',
    'log(1 + z)^2 + atan(z) - tan(z)',
    'sqrt(1 + z)*cosh(z) + (1 + z)^(1/3)',
    'exp(z*e12)*(1 + sinh(z)*e1)^-2',
  ])('the series of %s is differentiated term by term', (f) =>
    expect(value(`f = ${f}; series(diff(f), 5) == [k*f[k] for k in 1..5]`)).toBe('true'),
  );

  test.each([
    ['diff(exp(A + t*B), t)', 'does not commute'],
    ['diff(a·a, a)', 'needs a direction'],
    ['diff(t, 2)', 'expected a symbol'],
    ['scalars u[..]; diff(u[n], u[0])', 'may be u[0]'],
  ])('%s is refused', (source, message) => expect(refusal(source).message).toContain(message));
});

test.each([
  ['(s + t)^3', 's^3 + 3*s^2*t + 3*s*t^2 + t^3'],
  ['~(A*B + C)', '~B*~A + ~C'],
  ['(A + B)*(A + B)^-1*C', 'C'],
  ['a*b + b*a', '2*(a·b)'],
])('expand(%s)', (x, expected) => expect(value(`expand(${x})`)).toBe(expected));

describe('solveFor', () => {
  test.each([
    ['A*X*B + X*B - C', 'X'],
    ['(X + A)*(X + B)^-1 - C', 'X'],
    ['t/(1 + t) - s', 't'],
    ['a + (a·b)*c - b', 'a'],
    ['(1 + 3*e1)*M + M*e2 - e3', 'M'],
  ])('the solution of %s solves it', (zero, X) => {
    const solution = value(`solveFor(${zero} == 0, ${X})`);
    expect(verdictOf(`${SYMBOLS}; verify subs(${zero}, {${X}: ${solution}}) == 0`)).toBe('proved');
  });

  test("Sylvester's equation for vectors, in every dimension", () => {
    const start = 'vectors a, b; multivectors X';
    const solution = text(`${start}; solveFor(a*X + X*b == 1, X)`);
    expect(text(`${start}; ${solution} == (a - b)/(a·a - b·b)`)).toBe('true');
  });

  test('it names its inverses', () => {
    expect(notesOf(`${SYMBOLS}; solveFor(A*X == B, X)`).at(-1)).toBe(
      'this assumes that A is invertible',
    );
  });

  test.each([
    ['t^2 == 2, t', 'not linear'],
    ['A*X + X*B == C, X', 'no formula in words'],
    ['(1 + e1)*M == 1, M', 'no M that is a multivector'],
    ['(1 + e1)*M == 0, M', 'many solutions'],
    ['a·b == 1, a', 'many solutions'],
    ['t*a == b, t', 'no t that is a scalar'],
    ['t/(t - 1) == 1/(t - 1), t', 'says that 1 == 0'],
    ['s == 1, t', 'does not determine'],
  ])('solveFor(%s) is a no', (args, message) =>
    expect(refusal(`solveFor(${args})`)).toMatchObject({
      kind: 'does-not-exist',
      message: expect.stringContaining(message),
    }),
  );
});

test('the library has the same functions', () => {
  const theory = new Theory();
  const [x, y, t] = theory.symbols('scalar', ['x', 'y', 't']);
  expect(String(factor(expand(x.add(y).pow(2))))).toBe('(x + y)^2');
  expect(String(eliminate([x.equals(t.pow(2)), y.equals(t.pow(3))], [t])[0].relation)).toBe(
    'x^3 == y^2',
  );
  expect(toDigits(float64, subs(t.apply('cos'), [[t, 1]])).re).toBe(Math.cos(1));
  expect(() => toDigits(float64, t)).toThrow('without symbols');
});
