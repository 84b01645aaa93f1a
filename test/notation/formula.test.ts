import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import * as F from '../../src/notation/index.js';
import { text } from '../language/support.js';
import { hasTool, runGp, runPdflatex, runPython } from '../support/tools.js';

const [a, b, c, d] = [...'abcd'].map((name) => F.noncommuting(name));
const [j, k, n, t] = [...'jknt'].map((name) => F.symbol(name));
const [zero, one, two] = [0, 1, 2].map((value) => F.integer(value));
const designant = F.sum([d, F.negative(F.product([c, F.raised(a, -1), b]))]);
const angle = F.quotient(F.PI, F.integer(6));

const SAMPLES = [
  [designant, 'd - c*a^-1*b', 'd - c a^{-1} b', 'd - c ** Inverse[a] ** b'],
  [F.quotient(a, b), 'a/b', 'a b^{-1}', 'a ** Inverse[b]'],
  [F.raised(F.reverse(a), -1), '(~a)^-1', '\\widetilde{a}^{-1}', 'Inverse[rev[a]]'],
  [F.reverse(F.product([a, b])), '~(a*b)', '\\widetilde{a b}', 'rev[a ** b]'],
  [F.noncommuting('s', [F.sum([k, one]), j]), 's[k+1, j]', 's_{k+1,j}', 's[k+1, j]'],
  [F.power(F.integer(-1), n), '(-1)^n', '\\left(-1\\right)^{n}', '(-1)^n'],
  [F.call('sqrt', [two]), 'sqrt(2)', '\\sqrt{2}', 'Sqrt[2]'],
  [F.call('cos', [angle]), 'cos(pi/6)', '\\cos\\left(\\frac{\\pi}{6}\\right)', 'Cos[Pi/6]'],
  [F.product([F.dot(a, b), c]), '(a·b)*c', '\\left(a \\cdot b\\right) c', 'inner[a, b] ** c'],
  [F.product([F.wedge([a, b]), c]), '(a∧b)*c', '\\left(a \\wedge b\\right) c', 'Wedge[a, b] ** c'],
  [
    F.leftContraction(a, b),
    'leftContraction(a, b)',
    'a \\mathbin{\\rfloor} b',
    'leftContraction[a, b]',
  ],
  [F.grade(a, two), 'grade(a, 2)', '\\left\\langle a\\right\\rangle_{2}', 'grade[a, 2]'],
  [
    F.sumOver(F.power(t, k), k, zero, n),
    'sum([t^k for k in 0..n])',
    '\\sum_{k=0}^{n} t^{k}',
    'Sum[t^k, {k, 0, n}]',
  ],
  [F.relation(t, '!=', zero), 't != 0', 't \\ne 0', 't != 0'],
  [F.matrix([[t, one]]), '[[t, 1]]', '\\begin{pmatrix} t & 1 \\end{pmatrix}', '{{t, 1}}'],
] as const;

test.each(SAMPLES)('sample %# is %2$s', (formula, ...expected) => {
  const formats = ['text', 'latex', 'mathematica'] as const;
  expect(formats.map((format) => F.printFormula(formula, format))).toEqual(expected);
});

/** Pairs of a tree, and its text with every bracket written. */
function trees(leaves, isGeometric: boolean) {
  const binary = [
    ['+', (x, y) => F.sum([x, y])],
    ['-', (x, y) => F.sum([x, F.negative(y)])],
    ['*', (x, y) => F.product([x, y])],
    ['*', F.scaled],
    ['/', F.quotient],
    ...(isGeometric
      ? [
          ['·', F.dot],
          ['∧', (x, y) => F.wedge([x, y])],
        ]
      : []),
  ];
  const unary = [
    [(x) => `-(${x})`, F.negative],
    [(x) => `(${x})^2`, (x) => F.raised(x, 2)],
    [(x) => `(${x})^(-1)`, (x) => F.raised(x, -1)],
    ...(isGeometric ? [[(x) => `~(${x})`, F.reverse]] : []),
  ];
  const tree = (depth: number) => {
    const leaf = fc.constantFrom(...leaves).map((x) => [x, `(${F.toText(x)})`]);
    if (depth === 0) return leaf;
    const part = tree(depth - 1);
    const joined = fc
      .tuple(fc.constantFrom(...binary), part, part)
      .map(([[sign, build], x, y]) => [build(x[0], y[0]), `(${x[1]})${sign}(${y[1]})`]);
    const wrapped = fc
      .tuple(fc.constantFrom(...unary), part)
      .map(([[write, build], x]) => [build(x[0]), write(x[1])]);
    return fc.oneof(leaf, wrapped, joined, joined);
  };
  return fc.sample(tree(3), { seed: 7, numRuns: 150 });
}

/** Those that divide by no zero, each with its value. */
const evaluated = (setting: string, samples) =>
  samples.flatMap(([formula, full]) => {
    try {
      return [[formula, text(`${setting}; ${full}`)]];
    } catch {
      return [];
    }
  });

test('the brackets of the text are all that the language needs', () => {
  const setting = 'algebra Cl(3); a = 2 + e1 - 3*e23; b = 1 - 2*e2 + 5*e12 + e123';
  const samples = evaluated(setting, trees([a, b, F.integer(-1), two], true));
  expect(samples.length).toBeGreaterThan(100);
  for (const [formula, value] of samples)
    expect(text(`${setting}; ${F.toText(formula)}`)).toBe(value);
});

const numeric = () => evaluated('t = 5/7', trees([t, F.integer(-1), two, F.integer(3)], false));
const printed = (samples, format) => samples.map(([x]) => F.printFormula(x, format));

test.skipIf(!hasTool('gp'))('gp gives random formulas their values', () => {
  const samples = numeric();
  const lines = printed(samples, 'pari').map((x) => `print(${x})`);
  expect(runGp(`t = 5/7;\n${lines.join('\n')}`).split('\n')).toEqual(samples.map(([, x]) => x));
});

test.skipIf(!hasTool('sympy'))('SymPy gives them their values, and keeps words in order', () => {
  const samples = numeric();
  const sympy = (x) => F.printFormula(x, 'sympy');
  const script = `from sympy import *
a, b, c, d = symbols('a b c d', commutative=False)
for x in [${printed(samples, 'sympy')}]: print(S(x).subs('t', Rational(5, 7)))
print(${sympy(designant)} == d - c*a**-1*b, ${sympy(designant)} == d - b*a**-1*c)
print(${sympy(F.sumOver(F.power(a, k), k, zero, n))}.subs('n', 2).doit(), ${sympy(F.call('cos', [angle]))})
print(${sympy(F.scalarProduct(a, b))}.is_commutative, ${sympy(F.wedge([a, b]))}.is_commutative)`;
  expect(runPython(script).split('\n')).toEqual([
    ...samples.map(([, x]) => x),
    ...['True False', '1 + a + a**2 sqrt(3)/2', 'True False'],
  ]);
});

test('what would mean something else in another system is refused', () => {
  expect(() => F.printFormula(designant, 'pari')).toThrow(/no noncommuting/);
  const clash = F.sum([F.symbol('c[0]'), F.symbol('c_0')]);
  expect(() => F.printFormula(clash, 'pari')).toThrow(/c\[0\] and c_0 would both be/);
});

const long = F.sum(
  Array.from({ length: 30 }, (_, m) =>
    F.product([
      F.integer(m + 2),
      F.scalarProduct(a, b),
      F.raised(F.symbol(`alpha${m}`), 2),
      F.wedge([c, d]),
    ]),
  ),
);
const steps = F.aligned([
  { left: F.symbol('q1'), right: long, reason: 'by 50% of α∧β_1' },
  { relation: '==', right: F.quotient(long, F.sum([long, one])) },
  { relation: '==', right: F.negative(F.product([a, F.raised(long, -1), F.reverse(long)])) },
  { left: long, relation: '!=', right: designant, reason: 'a hypothesis' },
  { left: t, right: F.sum([F.call('sqrt', [long]), F.grade(long, two), F.call('cos', [long])]) },
]);

test('a continued fraction of 5,000 terms prints', () => {
  const fraction = text('continuedFraction(0, [1 for k in 1..5000], [2 for k in 1..5000])');
  expect(fraction).toBe(`${'1/(2 + '.repeat(4999)}1/(2${')'.repeat(5000)}`);
});

test('definitions take a line each', () => {
  const definitions = F.aligned([
    { left: a, right: t },
    { left: b, right: designant },
  ]);
  expect(F.toText(definitions)).toBe('a = t\nb = d - c*a^-1*b');
  expect(F.toLatex(definitions)).toBe(
    '\\begin{aligned} a &= t \\\\ b &= d - c a^{-1} b \\end{aligned}',
  );
});

const typeset = () => [steps, ...SAMPLES.map(([x]) => x)].map((x) => F.toLatex(x));

test('KaTeX reads the LaTeX', () => {
  for (const latex of typeset())
    expect(katex.renderToString(latex, { displayMode: true, strict: 'error' })).toContain('katex');
});

test.skipIf(!hasTool('pdflatex'))(
  'pdflatex reads it, and long sums fit the width of the page',
  () => {
    const body = typeset()
      .map((latex) => `\\[${latex}\\]`)
      .join('\n');
    const { accepted, log } = runPdflatex(
      `\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n${body}\n\\end{document}`,
    );
    expect(log).not.toMatch(/^!|Overfull \\hbox/m);
    expect(accepted).toBe(true);
  },
);
