import katex from 'katex';
import { expect, test } from 'vitest';
import {
  clifford,
  complex,
  decimal,
  float64,
  formatValue,
  LimitError,
  pade,
  primeField,
  rational,
  symbolic,
} from 'designant';
import { stringifyJson } from '../../src/formats/output/json.js';
import { hasTool, runGp, runPython } from '../support/tools.js';

const gaussian = complex(rational);
const cl = clifford(rational, { signature: [3] });
const multivector = cl
  .scalar(2)
  .sub(cl.generator(1).scale('1/2'))
  .add(cl.blade([1, 2]));
const polynomial = [1, -1, 0, '1/2-i', '-2i'];

test.each([
  ['text', gaussian, { polynomial }, '1 - z + (1/2-i)*z^3 - 2i*z^4'],
  ['text', float64, { polynomial: [0, -1e-7], variable: 't' }, '-1e-7*t'],
  ['text', rational, { polynomial: [] }, '0'],
  [
    'text',
    rational,
    {
      table: [
        ['a', 10],
        [undefined, 2],
      ],
      header: ['name', 'x'],
    },
    'name   x\n   a  10\n       2',
  ],
  ['text', float64, { vector: [rational.from('1/4'), '1/8'] }, '[0.25, 0.125]'],
  ['json', rational, { vector: [5] }, '["5"]'],
  ['json', complex(float64), { scalar: '1-2.5i' }, '{"re":1,"im":-2.5}'],
  ['json', decimal(25), { scalar: '1/3' }, '"0.3333333333333333333333333"'],
  ['json', rational, { multivector }, '{"1":"2","e1":"-1/2","e12":"1"}'],
  ['csv', rational, { multivector }, 'blade,coefficient\n1,2\ne1,-1/2\ne12,1'],
  ['csv', rational, { table: [[-1, '=1+1', 'a,"b"']] }, `-1,'=1+1,"a,""b"""`],
  ['latex', rational, { multivector }, '2 - \\frac{1}{2} e_{1} + e_{12}'],
  ['latex', float64, { scalar: -1.5e-7 }, '-1.5 \\times 10^{-7}'],
  ['latex', gaussian, { polynomial }, '1 - z + \\left(\\frac{1}{2} - i\\right) z^{3} - 2 i z^{4}'],
  ['mathematica', gaussian, { polynomial }, '1 - z + (1/2 - I)*z^3 - 2*I*z^4'],
  ['mathematica', float64, { matrix: [[2, 1.5e-7]] }, '{{2.0`, 1.5`*^-7}}'],
  ['mathematica', decimal(30), { scalar: '0.5' }, '0.5`30'],
  ['mathematica', rational, { multivector }, '2 - 1/2*e[1] + e[1, 2]'],
])('%s %#', (format, field, value, expected) => {
  expect(formatValue(field, value, format)).toBe(expected);
});

test('an overflow is refused in every format, and a size with no bound is null in JSON', () => {
  for (const format of ['text', 'json', 'latex', 'csv', 'pari'])
    expect(() => formatValue(float64, { vector: [1, NaN] }, format)).toThrow(LimitError);
  expect(JSON.parse(stringifyJson({ bound: Infinity, none: undefined }))).toEqual({
    bound: null,
  });
  expect(() => stringifyJson([NaN])).toThrow(LimitError);
});

test('symbolic scalars print as LaTeX, and are exported', () => {
  const field = symbolic(['s', 't1']);
  const [s, t] = ['s', 't1'].map(field.variable);
  const value = { polynomial: [field.zero, field.sub(field.mul(s, s), t)] };
  expect(formatValue(field, value, 'latex')).toBe('\\left(s^{2} - t_{1}\\right) z');
  expect(formatValue(field, value, 'pari')).toBe('(s^2 - t1)*z');
});

test('labels stay text in LaTeX, and a variable must be a name', () => {
  const label = '\\input{x} 50% a_b & $#^~';
  const latex = formatValue(rational, { table: [[label, 1]], header: [label, 'x'] }, 'latex');
  const shown = katex.renderToString(latex, { output: 'mathml' }).replace(/<annotation.*/s, '');
  expect(shown.replace(/<[^>]*>/g, '').replaceAll('\u00a0', ' ')).toContain(
    label.replace('&', '&amp;'),
  );
  expect(() => formatValue(rational, { polynomial: [0, 1], variable: 'f()' }, 'sympy')).toThrow(
    /name/,
  );
});

// (exp z, 1/(1 - iz)): each system checks for itself that the exported fraction has order 5.
const series = [
  [1, 1],
  [1, 'i'],
  ['1/2', -1],
  ['1/6', '-i'],
  ['1/24', 1],
];
const exported = (format) => ({
  fraction: formatValue(gaussian, { approximant: pade(gaussian, series, { l: 2, m: 2 }) }, format),
  matrix: formatValue(
    rational,
    {
      matrix: [
        [1, '1/2'],
        ['1/2', '1/3'],
      ],
    },
    format,
  ),
  blades: formatValue(rational, { multivector }, format),
  float: formatValue(float64, { scalar: -1.5e-7 }, format),
});

test.skipIf(!hasTool('sympy'))('SymPy runs the export', () => {
  const { fraction, matrix, blades, float } = exported('sympy');
  const script = `from sympy import *
z = Symbol('z')
def agrees(r, f):
    p, q = fraction(together(r))
    rest = expand(p - q * series(f, z, 0, 5).removeO())
    return min(k for (k,) in Poly(rest, z).monoms())
print([agrees(r, f) for r, f in zip(${fraction}, [exp(z), 1/(1 - I*z)])])
print((${matrix}).det(), (${blades}).coeff(Symbol('e1', commutative=False)), float(${float}))`;
  expect(runPython(script)).toBe('[5, 5]\n1/12 -1/2 -1.5e-07');
});

test.skipIf(!hasTool('gp'))('PARI/GP runs the export', () => {
  const { fraction, matrix, blades, float } = exported('pari');
  const script = `print(apply(r -> valuation(r, z), ${fraction} - [exp(z + O(z^9)), 1/(1 - I*z)]))
print([matdet(${matrix}), polcoef(${blades}, 1, e1), round(${float} * 10^8)])
print([matsize(${formatValue(rational, { matrix: [[1, 2]] }, 'pari')}), 1/${formatValue(primeField(7), { scalar: 3 }, 'pari')}])`;
  expect(runGp(script)).toBe('[5, 5]\n[1/12, -1/2, -15]\n[[1, 2], Mod(5, 7)]');
});
