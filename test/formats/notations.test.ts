import { describe, expect, test } from 'vitest';
import { float64, InputError, rational, readTable } from 'designant';
import { hasTool, runGp } from '../support/tools.js';
import { notes, sample, show } from './show.js';

test.each([
  ['octave-sparse.txt', '4 1 | 1 3'],
  ['octave-range.txt', '1 | 2 | 3'],
  ['octave-complex.txt', '1+2i 1/2-i | -1/4 2+1/2*i'],
  ['mma-first-row.txt', '1/2*i | 1 | 1/3 | 1/4'],
  ['mma-list.txt', '1 | 1/2 | 3/2000'],
  ['mma-complex.csv', '1+2i -1/2*i | 1/6*i 3/2000'],
  ['julia-rational.txt', '1 | 1/2 | 1/6'],
  ['pari-matrix.txt', '4 1 | 1 3'],
  ['harwell-boeing.rsa', '2 -1 | -1 2'],
])('%s', (name, expected) => {
  expect(show(sample(name))).toBe(expected);
  expect(notes(sample(name))).toBe('');
});

test.each(['pari-reals.txt', 'pari-vector.txt'])('%s', (name) => {
  expect(readTable(float64, sample(name)).rows.flat()).toEqual([1e-5, 1e-8, 1e-11, 1e-14]);
});

test('a pair in brackets is a complex number, and a note says so', () => {
  expect(show(sample('fortran-complex.txt'))).toBe('1+2i | 1/2-i');
  expect(notes(sample('fortran-complex.txt'))).toMatch(/^line 1: .* complex number$/);
  expect(show('( 1.0D0, 2.0D0)( 3.0, -4.0)\n(0,1) (1,0)')).toBe('1+2i 3-4i | i 1');
});

describe.each([
  ['1.5`20.*^-3', '3/2000'],
  ['0``15.2', '0'],
  ['1.5` + 2.`*I', '3/2+2i'],
  ['1.5*10^(-3)', '3/2000'],
  ['-I/2', '-1/2*i'],
  ['1/2 - (3*I)/4', '1/2-3/4*i'],
  ['(-3*I)/4', '-3/4*i'],
  ['1/2 + 3*I/4', '1/2+3/4*i'],
  ['-(1/2)', '-1/2'],
  ['Rational[-1, 2]', '-1/2'],
  ['Complex[1, -2.5]', '1-5/2*i'],
  ['1/2-(3/4)*I', '1/2-3/4*i'],
  ['.5e-1+2.*I', '1/20+2i'],
  ['Float(15, -4)', '3/2000'],
  ['1.50 E-3 - 2.0 E1*I', '3/2000-20i'],
  ['0.E-38', '0'],
  ['1//2 - 3//4*im', '1/2-3/4*i'],
  ['1.0 + 2.0im', '1+2i'],
  ['1.5f-3', '3/2000'],
  ['1.5Q-3', '3/2000'],
  ['0.1-100', `1/1${'0'.repeat(101)}`],
  ['np.float64(0.5)', '1/2'],
])('%s', (cell, value) => {
  test.each(['@\n7', '"@"\n7', '{@, 7}', '[@, 7]', '[@; 7]'])('in %j', (layout) => {
    expect(show(layout.replace('@', cell))).toBe(`${value} | 7`);
  });
  test.each(['@,7', '@\t7', '@ 7', '[@ 7;]'])('in %j', (layout) => {
    expect(show(layout.replace('@', cell))).toBe(`${value} 7`);
  });
});

test.each([
  '[1 -2; 3 4]',
  '% a script\nA = [1, -2; ...\n 3, 4];',
  'A = [\n 1 -2 % first\n 3 4\n];',
  '[1, ...\n -2\n 3, 4]',
  '(* Created with the Wolfram Language *)\n{{1, -2},\n {3, 8/\n 2}}',
  'Out[3]= {{1, -2}, {3, 4}}',
  '%1 = \n[1 -2]\n\n[3  4]\n',
  'Mat([1, -2; 3, 4])',
  'A := Matrix(2, 2, [[1, -2], [3, 4]]):',
  'Matrix(2,2,{(1, 1) = 1, (1, 2) = -2, (2, 1) = 3, (2, 2) = 4},datatype = anything,storage = rectangular,order = Fortran_order,shape = [])',
  '<1, -2; 3, 4>',
  'Rational{Int64}[1//1 -2//1; 3//1 4//1]',
  '2×2 Matrix{Int64}:\n 1  -2\n 3   4',
  'A =\n\n     1    -2\n     3     4\n',
  'array([[ 1., -2.],\n       [ 3.,  4.]], dtype=float32)',
  '[[ 1. -2.]\n [ 3.\n   4.]]',
  '[[1. +0.j -2. +0.j]\n [3. +0.j 4.+0.j]]',
  '{"a": {"5": 1, "6": 3}, "b": {"5": -2, "6": 4}}',
  '{"columns": ["a", "b"], "index": [0, 1], "data": [[1, -2], [3, 4]]}',
  '# name: A\n# type: int32 matrix\n# ndims: 2\n 2 2\n  1\n  3\n  -2\n  4\n',
  '# name: s\n# type: string\n# elements: 1\n# length: 1\n7\n\n# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1 -2\n 3 4\n',
])('the matrix %j', (text) => expect(show(text)).toBe('1 -2 | 3 4'));

test.each([
  ['%1 = 12\n%2 = 3', '12 | 3'],
  ['1 + 2 I\n3', '1+2i | 3'],
  ['# name: r \n# type: double_range \n# base, limit, increment \n1 2 1 \n', '1 | 2'],
  ['[12, 3]~', '12 | 3'],
  ["[12 3]'", '12 | 3'],
  ['Mat([12, 3])', '12 3'],
  ['Vector[row](2, [12, 3])', '12 | 3'],
  ['[1\\\n2, 3]', '12 | 3'],
  ['{1 + 2 I, 3}', '1+2i | 3'],
  ['x = [0, 1]\n12\n3', '12 | 3'],
  ['re,im\n1.5,3', '3/2 3'],
  ['# name: D\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n2\n', '1 0 | 0 2'],
  ['# name: z\n# type: complex scalar\n(1,2)\n', '1+2i'],
  [
    '# name: S\n# type: sparse complex matrix\n# nnz: 1\n# rows: 1\n# columns: 2\n1 2 (1,2)\n',
    '0 1+2i',
  ],
  ['# name: r\n# type: range\n# base, limit, increment\n1 0.1 -0.25\n', '1 | 3/4 | 1/2 | 1/4'],
])('%j', (text, expected) => expect(show(text)).toBe(expected));

test('several variables are chosen by key', () => {
  for (const input of [sample('octave-two-vars.txt'), 'A = [4 1; 1 3];\nb = [1 2];']) {
    expect(() => show(input)).toThrow(/--key.*"A", "b"/);
    expect(show(input, { key: 'A' })).toBe('4 1 | 1 3');
    expect(() => show(input, { key: 'c' })).toThrow(/no \w+ "c"/);
  }
});

test.each([
  ...[
    'Pi/2',
    '2*Pi',
    'I*Pi',
    '1/Sqrt[2]',
    'Sqrt[2]/2',
    'E^2',
    'EulerGamma',
    'Mod(1, 7)',
    '(1 + I)/2',
    '3*log(2)',
  ].map((cell) => [`${cell}\n1\n2`, /line 1/]),
  ['[1. 2. 3. ... 8. 9.]', /"\.\.\."/],
  ['[[1 2]\n ...\n [3 4]]', /line 2/],
  ['[1, 2 3]', /"2 3"/],
  ["[1 2; 3 4]'", /expected the end/],
  ["[1i 2]'", /expected the end/],
  ['data = [1 2\n3 4\n5 6', /end of the file/],
  ['   1.0e+03 *\n\n 1.5 2.5', /display on the screen/],
  [' Columns 1 through 2\n 1 2\n Column 3\n 3', /display on the screen/],
  ['   (1,1)  4\n   (2,1)  1', /line 1/],
  ['1.0\n********', /Fortran format/],
  ['Matrix(2, 2, [1, 2, 3, 4])', /another size/],
  ['Matrix(2, 2, {(1, 2) = 1}, shape = [symmetric])', /no shape/],
  ['# name: A\n# type: matrix\n# rows: 3\n# columns: 1\n 1\n 2\n', /3 by 1 entries, got 2/],
])('%j is refused', (text, message) => {
  expect(() => readTable(rational, text)).toThrow(InputError);
  expect(() => readTable(rational, text)).toThrow(message);
});

test.skipIf(!hasTool('gp'))('what PARI/GP prints', () => {
  const printed = runGp(
    'M = [1/2, -3*I/4; 2^-20, 1 + I]; print(M); print("@"); print(M * 1.); print("@"); printp(M * 1.)',
  );
  for (const text of printed.split('@')) expect(show(text)).toBe('1/2 -3/4*i | 1/1048576 1+i');
});
