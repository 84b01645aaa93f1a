import { fraction, bignumber } from 'mathjs';
import { expect, test } from 'vitest';
import { complex, decimal, float64, formatValue, symbolic } from 'designant';
import { hasTool, runGp, runPython } from '../support/tools.js';
import { outputs } from './support.js';

const as = (format: string) => (source: string) => outputs(source, format).at(-1);
const [sympy, pari, mathematica, latex, csv] = ['sympy', 'pari', 'mathematica', 'latex', 'csv'].map(
  as,
);

const AWKWARD = 'scalars gamma, I, N, lambda, α, x_1, c[-1..0]; ';
const MIXED = `${AWKWARD} (gamma + 2*I - N*lambda)/(3*α*(x_1 - c[-1])) + c[0]/2*z`;
// At gamma, I, N, lambda, α, x_1, c[-1], c[0], z = 1, ..., 9 it is -7/-15 + 36.
const VALUE = '547/15';
const SANDWICH = 'vectors a, b; a*b*a + a∧b';

test.skipIf(!hasTool('gp'))('gp reads every digit, and symbols whose names it has taken', () => {
  const script = `v = ${pari('field digits:60; [1/10, 1/3, 0, 10^-70, 12 + i/5]')};
print([abs(v[1] - 1/10) < 1e-60, abs(v[2] - 1/3) < 1e-59, precision(v[3] + v[1]) >= 60, precision(v[4]) >= 60, precision(v[5]) >= 60])
print(substvec(${pari(MIXED)}, [gamma_, I_, N, lambda_, alpha_, x_1, cm1_, c0, z], [1..9]))
print(${pari(SANDWICH)} == 2*a_dot_b*a - a_dot_a*b + a_wedge_b)
print(mapget(${pari('scalars s; pade(exp(s*z), 1, 1)')}, "denominator") == 1 - s*z/2)
print(polcoef(${pari('exp(z)/(1 - z)^(1/2)')}, 1), " ", #${pari('[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]')})`;
  expect(runGp(script).split('\n')).toEqual(['[1, 1, 1, 1, 1]', VALUE, '1', '1', '3/2 2']);
});

test.skipIf(!hasTool('sympy'))('SymPy reads nested lists, symbols and generic vectors', () => {
  const names = "['gamma', 'I', 'N', 'lambda', 'α', 'x_1', 'cm1', 'c0', 'z']";
  const script = `from sympy import *
from sympy.parsing.mathematica import parse_mathematica
z, s = symbols('z s')
a, b, e1 = symbols('a b e1', commutative=False)
dot, wedge = Function('dot', commutative=True), Function('wedge', commutative=False)
print([m.det() for m in ${sympy('[[[1, 2], [3, 4]], [[5, 6], [7, 9]]]')}], len(${sympy('[[1], [2, 3]]')}), len(${sympy('[1, [2, 3]]')}))
print((${sympy(MIXED)}).subs({Symbol(name): k + 1 for k, name in enumerate(${names})}))
print(${sympy(SANDWICH)} == 2*dot(a, b)*a - dot(a, a)*b + wedge(a, b), ${sympy('algebra Cl(2); scalars s; -s*e1/2')} == -s*e1/2)
print(${sympy('scalars s; pade(exp(s*z), 1, 1)')}["denominator"] == 1 - s*z/2, simplify(${sympy('viskovatov(exp(z), 3)')} - (2 + z)/(2 - z)))
print(simplify(parse_mathematica("${mathematica('scalars s, t; (s - t*z/3)/(s^2*(t + 1))')}") - sympify("(s - t*z/3)/(s**2*(t + 1))")))`;
  expect(runPython(script).split('\n')).toEqual(['[-2, 3] 2 2', VALUE, 'True True', 'True 0', '0']);
});

test('Mathematica gets no pattern and no name of its own', () => {
  expect(mathematica(`${AWKWARD} [gamma, I, N, α, x_1, c[-1]]`)).toBe(
    '{gamma, I$, N$, α, x$1, cm1}',
  );
  expect(mathematica('algebra Cl(2); vectors a; a*e1')).toBe('a[1] - a[2]*e[1, 2]');
  expect(mathematica(SANDWICH)).toBe('2*Dot[a, b]*a - Dot[a, a]*b + Wedge[a, b]');
});

test('names that LaTeX would set alike stay apart', () => {
  expect(latex('scalars x1, x_1; x1 - x_1')).toBe('x_{1} - \\text{x\\_1}');
  expect(latex('scalars x1, x_1; x_1')).toBe('\\text{x\\_1}');
  expect(latex('scalars alpha, α; alpha*α')).toBe('\\text{alpha} \\alpha');
  expect(latex('algebra Cl(2); scalars e_1; e_1*e1')).toBe('\\text{e\\_1} e_{1}');
  expect(latex('scalars z; z*zz')).toBe('z \\mathit{zz}');
});

test('a symbolic field and formatValue write the same LaTeX', () => {
  const field = symbolic(['alpha', 't']);
  const scalar = field.from('(alpha + 1)/(t^2 - 1)');
  expect(field.latex(scalar)).toBe('\\frac{\\alpha + 1}{t^{2} - 1}');
  expect(formatValue(field, { scalar }, 'latex')).toBe(field.latex(scalar));
});

test('a spreadsheet runs no symbolic cell', () => {
  expect(csv('algebra Cl(2); scalars s; -s*e1 - 2*e2')).toBe("blade,coefficient\ne1,'-s\ne2,-2");
  expect(formatValue(symbolic(['s']), { vector: ['-s', 's'] }, 'csv')).toBe("'-s\ns");
});

test('numbers of mathjs print in a field that rounds', () => {
  const vector = [fraction(1, 3), bignumber('0.5')];
  expect(formatValue(decimal(20), { vector })).toBe('[0.33333333333333333333, 0.5]');
  expect(formatValue(complex(float64), { scalar: fraction(1, 4) })).toBe('0.25');
});
