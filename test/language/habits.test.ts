import { expect, test } from 'vitest';
import { errorOf, text } from './support.js';

test.each([
  ['def f(x): return x**2', 'f(x) = x^2'],
  ['f[x_] := x^2', 'f(x) = x^2'],
  ['f := x -> x^2', 'x = 1'],
  ['f = lambda x: x + 1', 'x -> x^2'],
  ['f = lambda x, y: x + y', 'x -> x^2'],
  ['import numpy as np', 'use "file.dsg"'],
  ['from sympy import *', 'use "file.dsg"'],
  ['np.sin(1)', 'no import'],
  ['use lemmas.dsg', 'double quotes'],
  ['range(5)', '0..n - 1'],
  ['[k for k in range(5)]', '0..n - 1'],
  ['N', 'float(x)'],
  ['N(pi, 30)', 'float(x)'],
  ['N[1/3]', 'float(x)'],
  ['evalf(1/3)', 'float(x)'],
  ['sum(k^2, k=1..5)', 'sum([k^2 for k in 1..n])'],
  ['k = 2; sum(k^2, k=1..5)', 'sum([k^2 for k in 1..n])'],
  ['integers n; sum(k, k = 1..n)', 'sum([k^2 for k in 1..n])'],
  ['sum(k^2, (k, 1, 5))', 'sum([k^2 for k in 1..n])'],
  ['Sum[k^2, {k, 1, 5}]', 'sum([k^2 for k in 1..n])'],
  ['sum(k^2 for k in 1..5)', 'square brackets'],
  ['v = [1, 2]; v[-1]', 'last(v)'],
  ['v = [1, 2]; v[0:1]', 'v[1..3]'],
  ['v = [1, 2]; v[[1;;2]]', 'v[1..3]'],
  ['v = [1, 2]; v[0] = 3', 'cannot be changed'],
  ['Sin[x]', 'sin(...)'],
  ['sin[1]', 'round brackets'],
  ['Table[k^2, {k, 1, 5}]', '[k^2 for k in 1..n]'],
  ['{1, 2, 3}', '[1, 2, 3]'],
  ['p = (1, 2)', '[1, 2, 3]'],
  ['[1 2; 3 4]', '[[1, 2], [3, 4]]'],
  ['7 % 2', 'mod(a, b)'],
  ['% + 1', 'ans'],
  ['7 // 2', 'floor(a/b)'],
  ['// a remark', 'starts with #'],
  ['z^2 /. z -> 2', 'subs('],
  ['for k in 1..3: print(k)', 'no loop statement'],
  ['x = 1; while x < 3: x = x + 1', 'no loop statement'],
  ['x = 1\nprint x', 'print(x)'],
  ['True', 'lower case'],
  ['x += 1', 'x = x + 1'],
  ['a, b = 1, 2', 'one name at a time'],
  ['1 if true else 2', 'if c then x else'],
  ['if 1 < 2: 3', 'if c then x else'],
  ['true && false', 'and, or, not'],
  ['5!', 'factorial(n)'],
  ['1 + 2j', '2i'],
  ['2**3', 'with ^'],
  ["load('a.csv')", 'double quotes'],
  ['del x', 'clear x'],
  ['let x = 1', 'x = 1'],
  ['y^2 where y = 2', 'let a = 1'],
  ['1 + let a = 1 in a', 'needs brackets'],
  ['exit()', 'at the prompt'],
  ['x^2 + 1', 'is z, and scalars x declares'],
])('%s is shown our form', (source, form) => {
  const { message } = errorOf(source);
  expect(message).toContain(form);
  expect(message).not.toMatch(/a product needs|did you mean/);
});

test.each([
  ['print("a := b % c") 2', /a product needs \*$/],
  ['2 x # lambda x: x', /a product needs \*$/],
  ['sum([k for k in 1..3]) 2', /a product needs \*$/],
  ['f = (a, b) -> 2 a', /a product needs \*$/],
  ['pade([1, 2], l: 1, m: 2 x)', /a product needs \*$/],
  ['[pade([1, 2], l: 1, m: 2 x)]', /a product needs \*$/],
  ['[{a: 1} for k in 1..3 if k > 2 k]', /a product needs \*$/],
  ['1 + 2 = 3', /to compare, write ==$/],
  ['[k for k in 1..N]', /scalars N declares a symbol$/],
  ['sector', /^sector is not defined$/],
  ['ranges = 1; range', /did you mean ranges\?$/],
])('%s is not taken for a habit', (source, message) => {
  expect(errorOf(source).message).toMatch(message);
});

test('the words of other systems are free to use', () => {
  expect(
    text('def = 1; lambda = 2; range(n) = n; N = 3; import = 4; def + lambda + range(N) + import'),
  ).toBe('10');
});
