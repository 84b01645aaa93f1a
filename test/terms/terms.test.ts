import { expect, test } from 'vitest';
import * as T from '../../src/terms/build.js';
import { coefficient } from '../../src/terms/coefficient.js';
import { divisorsOf } from '../../src/terms/conditions.js';
import { formatNode } from '../../src/terms/format.js';
import { isInteger } from '../../src/terms/sorts.js';
import { declareSymbol } from '../../src/terms/term.js';
import { fold, substitute } from '../../src/terms/walk.js';

const symbols = (sort, names) => [...names].map((name) => T.symbol(declareSymbol(name, sort)));
const [a, b] = symbols('noncommuting', 'ab');
const [j, k, n] = symbols('integer', 'jkn');

test('two symbols of one name differ', () => {
  expect(T.sub(a, symbols('noncommuting', 'a')[0])).not.toBe(T.ZERO);
});

test('a polynomial in integers has one form', () => {
  expect(T.mul(T.add(n, T.ONE), T.sub(n, T.ONE))).toBe(T.add(T.number(-1), T.power(n, 2)));
});

test('n(n + 1)/2 is an integer, and n(n + 2)/2 is not', () => {
  const half = (c) => T.scale('1/2', T.mul(n, T.add(n, T.number(c))));
  expect([1, 2].map(half).map(isInteger)).toEqual([true, false]);
});

test('no constructor drops a divisor', () => {
  const x = T.inverse(a);
  for (const term of [T.sub(x, x), T.mul(T.ZERO, x), T.power(x, 0), T.mul(T.sub(x, x), b)])
    expect(divisorsOf([term])).toEqual([a]);
});

test('a sum does not depend on the name of its index, and captures no other', () => {
  const sum = (index, body) => fold('+', index, T.ZERO, n, body);
  expect(sum(j, T.power(a, j))).toBe(sum(k, T.power(a, k)));
  const nested = substitute(sum(k, T.mul(b, T.power(a, k))), new Map([[b, sum(j, T.power(b, j))]]));
  const atOne = substitute(nested, new Map([[n, T.ONE]]));
  expect(formatNode(atOne)).toBe('1 + b + (1 + b)*a');
});

test('the inverse of 1 - z a is the geometric series', () => {
  const [z] = symbols('scalar', 'z');
  expect(coefficient(T.inverse(T.sub(T.ONE, T.mul(z, a))), z, 3)).toBe(T.mul(a, a, a));
});
