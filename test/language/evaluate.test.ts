import { describe, expect, test } from 'vitest';
import { Session } from '../../src/language/index.js';
import { errorOf, json, outputs, text } from './support.js';

describe('expressions', () => {
  test.each([
    ['[10, 20, 30][0]', '10'],
    ['(2..6)[1..3]', '[3, 4, 5]'],
    ['3..2', '[]'],
    ['[[1, 2], [3, 4]][1, 0]', '3'],
    ['[[1, 2], [3, 4]][0..1, 1]', '[2, 4]'],
    ['[[i, j] for i in 0..2 for j in i..2 if i + j == 2]', '[[0, 2], [1, 1]]'],
    ['1 < 2 <= 2 and not 1 == 2', 'true'],
    ['false and 1/0 == 1', 'false'],
    ['true or 1/0 == 1', 'true'],
    ['2*[1, 2] - [1, 1]/2', '[3/2, 7/2]'],
    ['[[1, 1], [1, 0]]^10 * [1, 0]', '[89, 55]'],
    ['[[1, 2], [3, 4]]^-1', '[[-2, 1], [3/2, -1/2]]'],
    ['[1, i]^-1', '[1/2, -1/2*i]'],
    ['{a: 1, b: [2]}.b[0]', '2'],
    ['(1 + 2i)*(3 - i)', '5+5i'],
    ['(8/27)^(-2/3)', '9/4'],
    ['f(x, y) = x - y; f(y: 1, x: 3)', '2'],
    ['adder(n) = x -> x + n; adder(2)(3)', '5'],
    ['1/3; ans + 1; 3*ans', '4'],
    ['algebra Cl(3); x = 2 + 3*e12; [x[0], x[1, 2], x[2, 1], x[3]]', '[2, 3, -3, 0]'],
    ['algebra Cl(2,0,1); exp(2*e13)', '1 + 2*e13'],
    ['x = 1 +\n 2; y = [1,\n # a comment\n 2,\n]; if x == 3\n then y\n else 0', '[1, 2]'],
    ['field = 2; vectors = 3; field * vectors', '6'],
    ['α = 2; α₁ = 3; α − α₁', '-1'],
  ])('%s is %s', (source, value) => expect(text(source)).toBe(value));

  test('a recurrence is remembered, and functions can call each other', () => {
    expect(text('f(n) = if n < 2 then n else f(n - 1) + f(n - 2); f(100)')).toBe(
      '354224848179261915075',
    );
    expect(text('even(n) = n == 0 or odd(n - 1); odd(n) = n != 0 and even(n - 1); odd(7)')).toBe(
      'true',
    );
  });

  test('a function sees later definitions, and an assignment does not', () => {
    expect(text('k = 1; f(x) = x + k; y = f(0); k = 2; [f(0), y]')).toBe('[2, 1]');
    expect(text('vectors a; k = 1; f(x) = k*x; y = f(a); k = 2; f(x) = 5*k*x; [f(a), y]')).toBe(
      '[10*a, a]',
    );
  });

  test('an assignment of generic symbols expands nothing', () => {
    expect(text('scalars s[0..99]; huge = sum(s)^100; 1')).toBe('1');
    expect(errorOf('vectors a; x = a + bb').message).toMatch(/bb is not defined/);
  });

  test('indices and counts stay integers in every field', () => {
    expect(text('field digits:2; c = 0..2000; [c[1234 + 1], len(c), 1235/1]')).toBe(
      '[1235, 2001, 1200]',
    );
    expect(text('field float; [7, 8, 9][4/2]')).toBe('9');
  });

  test('a value keeps its precision when the field changes', () => {
    expect(text('field float; x = 1/3; field digits:40; 2*x')).toBe('0.6666666666666666');
    expect(text('x = 1/3; field digits:20; x')).toBe('0.33333333333333333333');
  });

  test.each([200, -200])('lists scaled by 1e%i give the scaled answer', (exponent) => {
    const [norm, inverse] = json(`field float; v = [3, 4]*1e${exponent}; [norm(v), (v^-1)[0]]`);
    expect(norm / 10 ** exponent).toBeCloseTo(5, 12);
    expect(inverse * 10 ** exponent).toBeCloseTo(0.12, 12);
  });

  test('multivectors of two algebras do not mix, but their scalars do', () => {
    const setting = 'algebra Cl(2); x = e1; k = e1·e1; algebra Cl(0,2)';
    expect(errorOf(`${setting}; x*e1`).message).toMatch(/Cl\(2\) and of Cl\(0,2\)/);
    expect(text(`${setting}; k*e1*e1`)).toBe('-1');
  });
});

describe('series', () => {
  test.each([
    ['[exp(z), 1/(1 - z)], 4', '[[1, 1], [1, 1], [1/2, 1], [1/6, 1]]'],
    ['z/(exp(z) - 1), 7', '[1, -1/2, 1/12, 0, -1/720, 0, 1/30240]'],
    ['exp(exp(z) - 1), 6', '[1, 1, 1, 5/6, 5/8, 13/30]'],
    ['(1 - sqrt(1 - 4*z))/(2*z), 6', '[1, 1, 2, 5, 14, 42]'],
    ['1/z*sin(z), 3', '[1, 0, -1/6]'],
    ['1/cos(z), 7', '[1, 0, 1/2, 0, 5/24, 0, 61/720]'],
    ['tan(z), 8', '[0, 1, 0, 1/3, 0, 2/15, 0, 17/315]'],
    ['atan(z) + log(1 - z), 5', '[0, 0, -1/2, -2/3, -1/4]'],
    ['cosh(z)^2 - sinh(z)^2, 5', '[1, 0, 0, 0, 0]'],
    ['(8 + z)^(1/3), 3', '[2, 1/12, -1/288]'],
    ['exp(z)(2*z), 3', '[1, 2, 2]'],
    ['exp(z), 0', '[]'],
  ])('series(%s)', (args, value) => expect(text(`series(${args})`)).toBe(value));

  test('a branch point at 0 is a mathematical no', () => {
    expect(errorOf('series(log(z), 3)').kind).toBe('does-not-exist');
  });

  test('rational functions are in lowest terms, and Clifford polynomials have inverses', () => {
    expect(text('(1 - z^2)/(2 - 2*z)^2')).toBe('(1/4 + 1/4*z)/(1 - z)');
    expect(text('algebra Cl(1,3); p = 1 + z*(e1 + 2*e23 + e1234); [p^-1*p, p*p^-1]')).toBe(
      '[1, 1]',
    );
  });
});

describe('pade', () => {
  test('generic vectors give a formula', () => {
    expect(text('vectors c0, c1, c2; pade([c0, c1, c2], 1, 1).denominator')).toBe(
      '1 - 2*(c1·c2)/(c1·c1)*z + (c2·c2)/(c1·c1)*z^2',
    );
  });

  test('common factors cancel', () => {
    expect(text('vectors a; scalars s; pade([a, s*a, s^2*a], 1, 1).denominator')).toBe('1 - s*z');
  });

  test('a series in t gets its approximant', () => {
    expect(
      text('scalars t; r = pade(exp(t*z), 1, 1); r.numerator/r.denominator == (2 + t*z)/(2 - t*z)'),
    ).toBe('true');
  });

  test('the metric of the algebra is the one that counts', () => {
    // Q = 1 - 2 (c0·c1)/(c0·c0) z + (c1·c1)/(c0·c0) z², with c0·c0 = 3, c0·c1 = 1 and c1·c1 = 0.
    expect(text('algebra Cl(1,1); pade([2*e1 + e2, e1 + e2], 0, 1).denominator')).toBe('1 - 2/3*z');
  });

  test('the power iterates of Roberts (1998), Example 7.6, have their [0/1] denominator', () => {
    // c1 has the sum 64/3 and the square 550/3, which is all that Q depends on.
    const gram = 'algebra Cl([[3, 64/3], [64/3, 550/3]])';
    expect(json(`${gram}; pade([e1, e2], 0, 1).denominator`)).toEqual(['1', '-128/9', '550/9']);
  });

  test('decimals are exact', () => {
    const c = '[1.4, 1.12, 0, -1.08, 0, 1.6, -0.41, -2.65, 2.45]';
    expect(json(`pade(${c}, 2, 4).numerator`)).toEqual(['7/5', '1593373/2074400', '618297/259300']);
  });

  test('an approximant that does not exist says so', () => {
    const [result] = new Session().run('pade(cos(z), 1, 1)');
    expect(result.output.text).toBe('{denominator: 1, numerator: 1, order: 2, exists: false}');
    expect(result.notes).toEqual([expect.stringContaining('no approximant of type [1/1]')]);
  });
});

describe('errors', () => {
  test('show the line with a caret, and the nearest name', () => {
    expect(errorOf('alpha = 1\nbeta = 2 * alhpa + 1')).toMatchObject({
      kind: 'input',
      message: 'alhpa is not defined; did you mean alpha?',
      line: 2,
      column: 12,
      excerpt: 'beta = 2 * alhpa + 1\n           ^^^^^',
    });
  });

  test('point into the definition at fault, in an earlier source', () => {
    const session = new Session();
    outputs('f(x) = 1/(x - 1)', 'text', session);
    expect([...session.run('f(1)')][0].error.excerpt).toBe('f(x) = 1/(x - 1)\n          ^^^^^');
  });

  test.each([
    ['desingant([[1]])', 'did you mean designant?'],
    ['pade([1, 2, 3], 1, 1).denominater', 'did you mean denominator?'],
    ['pade([1, 2, 3], 1, 1, unreducd: true)', 'did you mean unreduced?'],
    ['pade([1, 2], 1, 1)', 'pade, argument f: expected at least 3 coefficients, got 2'],
    ['pade([[1, 2], [3]], 0, 1)', 'expected vectors of 2 components'],
    ['e1', 'algebra Cl(3)'],
    ['2x', 'a product needs *'],
    ['x = 2; x(3)', 'a product needs *'],
    ['2**3', 'a power is written with ^'],
    ['verify 1 = 1', 'write =='],
    ['x = 1\n+ 2', 'cannot start with +'],
    ['[1, 2][2]', 'runs from 0 to 1'],
    ['[1, 2][1/2]', 'expected an integer, got 1/2'],
    ['[1, 2] + [1]', 'do not fit'],
    ['if 1 then 2 else 3', 'expected true or false'],
    ['series(log(2 + z), 2)', 'field float'],
    ['vectors v[3..1]', 'expected a range'],
    ['vectors v[1..3]; v[0]', 'runs from 1 to 3'],
    ['vectors v[1..3]; 2*v', 'select its members first'],
    ['e2 = 1', 'the name of a blade'],
    ['algebra Cl(3); e11', 'repeats a generator'],
    ['algebra Cl([[1, 2], [3, 4]])', 'symmetric'],
    ['"open', 'no closing quote'],
    ['load("data.csv")', 'no files can be read'],
  ])('%s', (source, message) => {
    expect(errorOf(source)).toMatchObject({
      kind: 'input',
      message: expect.stringContaining(message),
    });
  });

  test('control characters of the source do not reach the terminal', () => {
    const { message, excerpt } = errorOf('1 \x1b[2J');
    expect(message + excerpt).not.toContain('\x1b');
  });
});

describe('scripts are data', () => {
  const names = [
    'constructor',
    '__proto__',
    'toString',
    'prototype',
    'process',
    'globalThis',
    'length',
    'kind',
  ];

  test.each(names)('%s is an ordinary name', (name) => {
    expect(errorOf(name).message).toMatch(/is not defined/);
    for (const target of ['{a: 1}', '[1]', 'sum', '"text"', '(x -> x)'])
      expect(errorOf(`${target}.${name}`).message).toMatch(/has no field/);
    expect(text(`${name} = 2; f(${name}) = ${name}^2; f(${name}) + {${name}: 1}.${name}`)).toBe(
      '5',
    );
    expect(outputs(`{${name}: 1}`, 'json')).toEqual([`{"${name}":"1"}`]);
    expect(text(`vectors ${name}; verify ${name}^2 is a scalar`)).toMatch(/^proved/);
  });
});

describe('limits', () => {
  test.each([
    ['brackets', `${'('.repeat(100_000)}1`],
    ['signs', `${'-'.repeat(5000)}1`],
    ['powers', `${'1^'.repeat(5000)}1`],
    ['conditionals', 'if true then '.repeat(5000)],
    ['recursion', 'f(n) = f(n + 1); f(0)'],
    ['recursion through a built-in', 'f(n) = iterate(f, n, 1); f(0)'],
    ['an exponent', '2^(10^10)'],
    ['a tower', '2^2^2^2^2^2'],
    ['a literal', '1e999999999'],
    ['a generic exponent', 'scalars s; (1 + s)^100000'],
    ['a degree', '(1 + z)^100000'],
    ['a series', 'series(exp(z), 10^9)'],
    ['a range', '1..10^12'],
    ['a list that doubles', 'iterate(x -> [x, x], 1, 100)'],
    ['a list of long numbers', 'x = 2^4000000; [x for k in 1..100000]'],
    ['a closed form that doubles', 'iterate(f -> f*f, exp(z), 100)'],
    ['a dimension', 'algebra Cl(1000000000)'],
    ['a family', 'vectors c[0..99, 0..99]'],
    ['an overflow', 'field float; 1e308*10'],
  ])('%s', (_, source) => expect(errorOf(source).kind).toBe('limit'));

  test('what is within them works', () => {
    expect(text(Array(100_000).fill('1').join(' + '))).toBe('100000');
    expect(text(`${'('.repeat(199)}1${')'.repeat(199)}`)).toBe('1');
    expect(text('f(n) = if n == 0 then 0 else 1 + f(n - 1); f(499)')).toBe('499');
  });
});

test('a family may start at any index', () => {
  const setup = 'scalars m[1..2, 1..2], c[-1..1]\n';
  expect(text(`${setup}[det(m), m[1, 2], c[-1], sum(c)]`)).toBe(
    '[m1_1*m2_2 - m1_2*m2_1, m1_2, cm1, cm1 + c0 + c1]',
  );
  expect(text(`${setup}${text(`${setup}m`)} == m`)).toBe('true');
  const { statements } = json(`${setup}verify m[1, 2] == m[2, 1]`).counterexample;
  expect(text(`${statements.join('; ')}; m[1, 2] == m[2, 1]`)).toBe('false');
});

// The item would divide by zero, so a refusal for the limit shows that it never ran.
test.each([
  '[1/0 for j in 1..3000 for k in 1..3000]',
  '[[1/0, k] for k in 1..4000000]',
  'n = 1..3000; [[1/0 for j in n] for k in n]',
])('%s is refused before it runs', (source) => expect(errorOf(source).kind).toBe('limit'));

test('only the loops that are certain count towards that refusal', () => {
  expect(text('k = 10^7; len([j for k in 1..3 for j in 1..k])')).toBe('6');
  expect(text('[j for k in [] for j in 1..1/0]')).toBe('[]');
  expect(text('[1..10^7 for k in 1..9 if k > 9]')).toBe('[]');
});
