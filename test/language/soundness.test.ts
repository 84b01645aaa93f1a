import { describe, expect, test } from 'vitest';
import { Session } from '../../src/language/index.js';
import { errorOf, json, outputs, text, verdictOf } from './support.js';

describe('a claim that values differ', () => {
  test.each([
    ['t != 7', 'refuted'],
    ['not (t^2 == 49)', 'refuted'],
    ['2*t != 1', 'refuted'],
    ['t^2 != 2', 'undecided'],
    ['all([t == t, 2*t != 1])', 'refuted'],
    ['false or 2*t != 1', 'refuted'],
    ['t + 1 != t', 'proved'],
  ])('%s is %s', (claim, word) => expect(verdictOf(`scalars t; verify ${claim}`)).toBe(word));
});

test.each([
  ['vectors a, b; scalars t', '(if a·b == 17*t + 40 then 1 else 0) == 0'],
  ['algebra Cl(2); vectors a; scalars t', '(if a[2] == 17*t + 40 then 1 else 0) == 0'],
  ['scalars s, t', 'degree((s - 12*t - 5)*z + 1) == 1'],
])('after %s, the other branch refutes %s, and that pastes back', (symbols, claim) => {
  const { statements } = json(`${symbols}; verify ${claim}`).counterexample;
  expect(text(`${statements.join('; ')}; ${claim}`)).toBe('false');
});

test('a proof about lowest terms assumes that no factor cancels', () => {
  // Where c1 = c0 the series is geometric, and the denominator is 1 - z.
  const claim = 'degree(pade([[p - 7, 1], [q - 7, r - 7]], 0, 1).denominator) == 2';
  const { nonZero } = json(`scalars p, q, r; verify ${claim}`);
  const point = 'p = 8; q = 8; r = 8';
  expect(text(`${point}; ${claim}`)).toBe('false');
  expect(text(`${point}; product([${nonZero.join()}])`)).toBe('0');
});

test('a blade ties a claim to its algebra, even if only a scalar comes of it', () => {
  expect(text('algebra Cl(0,1); vectors a, b; verify (e1*e1)*a*b == -b*a')).toBe(
    'proved in Cl(0,1)\n  by expansion',
  );
  expect(text('algebra Cl(2); vectors a, b, c; verify a∧b∧c == 0*e1')).toBe(
    'proved in Cl(2)\n  by expansion',
  );
});

test('a result is not compared without the fields that rest on floats', () => {
  const exact = '{limit: 2, order: 1, weights: [-1, 2], residual: 0}';
  expect(verdictOf(`verify rre([0, 1, 3/2]) == ${exact}`)).toBe('undecided');
});

test.each([
  ['scalars m[0..2, 0..2], n[0..2, 0..2]; verify det(m*n) == det(m)*det(n)', []],
  ['scalars t; verify det([[1, t, 0], [t, 1, 2], [3, 0, t]]) == 7*t - t^3', []],
  ['scalars s, t; A = [[s, 1], [2, t]]; verify A^-1*A == identity(2)', ['s*t - 2']],
  ['scalars p; algebra Cl([[p, 0], [0, 1]]); verify e1*e2 == e12', []],
])('%s assumes no more than it must', (source, nonZero) =>
  expect(json(source)).toMatchObject({ verdict: 'proved', nonZero }),
);

test.each([
  ['algebra Cl(1,1); vectors a', 'a', 'a[1]^2 - a[2]^2'],
  ['algebra Cl(0,1); multivectors m', 'm', 'm[0]^2 + m[1]^2'],
  ['algebra Cl(10); multivectors m', 'm[1, 10]', 'm[1,10]'],
  ['algebra Cl(1); vectors a; scalars a_e1', '(a[1] + 2*a_e1)', '2*a_e1 + a[1]'],
  ['scalars s', '(i*s)', 're(s)^2 + im(s)^2'],
])('after %s, the inverse of %s assumes a formula of the language', (symbols, x, quantity) => {
  const unit = symbols.includes('vectors a') ? '(e1*e1)' : '1';
  expect(json(`${symbols}; verify ${x}^-1*${x} == ${unit}`).nonZero).toEqual([quantity]);
});

test('the binomial series takes a generic exponent', () => {
  expect(verdictOf('scalars t; verify ((1 + z)^t)[3] == binomial(t, 3)')).toBe('proved');
});

test.each([
  ['pade([1, 0, 1], 1, 1)', true],
  ['r = fixedPoint(x -> x + 1, 0, maxIterations: 3)', true],
  ['solve([[2, 1], [0, 3]], [1, 1/2], "gmres", maxIterations: 1).x', true],
  ['accelerate([1, 2, 4, 8, 16])', true],
  ['accelerate([1, 2, 4, 8, 16], order: 1).limit', undefined],
  ['verify not pade([1, 0, 1], 1, 1).exists', undefined],
  ['pade(exp(z), 1, 1)', undefined],
])('whether %s is no answer', (source, unanswered) => {
  const [result] = new Session().run(source);
  expect(result.error).toBeUndefined();
  expect([result.unanswered, result.notes.length]).toEqual([unanswered, unanswered ? 1 : 0]);
});

test.each([
  ['[1/0 for j in 1..3000 for k in 1..3000 if true]', 'turns'],
  [
    'scalars t; p = sum([t^k for k in 0..69]); scalars s; q = sum([s^k for k in 0..69]); (p*q)^2',
    'products of terms',
  ],
  ['binomial(10^1000, 10000)', 'bits'],
])('%s is refused before the work begins', (source, cause) =>
  expect(errorOf(source)).toMatchObject({ kind: 'limit', message: expect.stringContaining(cause) }),
);

test('a family is plotted against its own indices', () => {
  const [{ plot }] = new Session().run('plotConvergence(family(3, [2, 3/2]), limit: 1)');
  expect(plot).toMatchObject({ series: [{ x: [3, 4], values: [1, 0.5] }] });
});

test('the coefficients of a polynomial have one form in JSON', () => {
  expect(json('algebra Cl(2); 1 + e1*z^2')).toEqual([{ 1: '1' }, {}, { e1: '1' }]);
});

test('functions of z are written as a mathematician would', () => {
  expect(outputs('-1/z^2; exp(z) + (z - 1)')).toEqual(['-1/z^2', 'exp(z) - 1 + z']);
  expect(outputs('sqrt(1 + z); atan(z)', 'latex')).toEqual([
    '\\sqrt{1 + z}',
    '\\arctan\\left(z\\right)',
  ]);
});
