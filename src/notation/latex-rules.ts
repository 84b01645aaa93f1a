/** How LaTeX spells each operator. */
import { latexName, latexText } from './latex-names.js';
import {
  LEVEL,
  factorTexts,
  infix,
  isOperation,
  texts,
  type Notation,
  type Rule,
} from './print.js';
import { ARITHMETIC, comparison } from './text.js';

/** The pmatrix of amsmath stops at this many columns. */
const PMATRIX_COLUMNS = 10;
export const RELATIONS = {
  '=': '=',
  '==': '=',
  '!=': '\\ne',
  '<': '<',
  '<=': '\\le',
  '>': '>',
  '>=': '\\ge',
};
const FUNCTIONS = /^(?:exp|log|ln|det|(?:sin|cos|tan)h?|arc(?:sin|cos|tan))$/;

export function functionName(name: string): string {
  const usual = name.replace(/^a(?=(?:sin|cos|tan)$)/, 'arc');
  return FUNCTIONS.test(usual) ? `\\${usual}` : latexName(name);
}

export const group = (text: string): string => `\\left(${text}\\right)`;
export const environment = (name: string, rows: readonly string[], columns = ''): string =>
  `\\begin{${name}}${columns && `{${columns}}`} ${rows.join(' \\\\ ')} \\end{${name}}`;

/** The sign of a single term goes in front, unless the term was `bracketed`. */
const fraction =
  (command: string): Rule =>
  ([x, y]) => {
    if (isOperation(x, 'vector')) return [`${command}{1}{${y.text}} ${x.text}`, LEVEL.product];
    const isSigned = x.text.startsWith('-') && x.level > LEVEL.sum && !isOperation(x, 'bracketed');
    const top = isSigned ? x.text.slice(1) : x.text;
    return [`${isSigned ? '-' : ''}${command}{${top}}{${y.text}}`, LEVEL.product];
  };

/** Factors stand side by side, but a number after another needs a sign between. */
export const times =
  (gap: string): Rule =>
  (factors, at) => {
    const join = (left: string, right: string): string =>
      left + (/^(?:\d|\\t?frac\{\d)/.test(right) ? ' \\times ' : gap) + right;
    return [factorTexts(factors, at).reduce(join), LEVEL.product];
  };

const over =
  (command: string): Rule =>
  ([term, k, from, to], at) => [
    `${command}_{${k.text}=${from.text}}^{${to.text}} ${at(term, LEVEL.inner)}`,
    LEVEL.inner,
  ];

export const RULES: Notation['rules'] = {
  ...ARITHMETIC,
  ...Object.fromEntries(Object.entries(RELATIONS).map(([name, sign]) => [name, comparison(sign)])),
  product: times(' '),
  // A fraction would not show on which side a noncommuting divisor stands.
  quotient: ([x, y], at) => {
    if (y.commutes) return fraction('\\frac')([x, y], at);
    const inverse = { ...y, text: `${at(y, LEVEL.atom)}^{-1}`, level: LEVEL.power };
    return x.text === '1' ? [inverse.text, inverse.level] : times(' ')([x, inverse], at);
  },
  continued: fraction('\\cfrac'),
  power: ([x, n], at) => [`${at(x, LEVEL.atom)}^{${n.text}}`, LEVEL.power],
  bracketed: ([x]) => [x.text, x.level],
  reverse: ([x]) => `\\widetilde{${x.text}}`,
  dot: infix(' \\cdot ', LEVEL.inner, LEVEL.prefix),
  scalarProduct: ([a, b], at) => `(${at(a, LEVEL.prefix)} \\cdot ${at(b, LEVEL.prefix)})`,
  wedge: infix(' \\wedge ', LEVEL.outer, LEVEL.outer),
  leftContraction: infix(' \\mathbin{\\rfloor} ', LEVEL.inner, LEVEL.prefix),
  rightContraction: infix(' \\mathbin{\\lfloor} ', LEVEL.inner, LEVEL.prefix),
  grade: ([x, k]) => `\\left\\langle ${x.text}\\right\\rangle_{${k.text}}`,
  sumOver: over('\\sum'),
  productOver: over('\\prod'),
  vector: (entries) => environment('pmatrix', texts(entries)),
  row: (entries) => texts(entries).join(' & '),
  matrix: (rows) => {
    const first = rows[0]?.formula;
    const width = first && 'operands' in first ? first.operands.length : 0;
    if (width <= PMATRIX_COLUMNS) return environment('pmatrix', texts(rows));
    return group(environment('array', texts(rows), 'c'.repeat(width)));
  },
  record: (entries) => environment('aligned', texts(entries)),
  entry: ([name, x]) => `${name.text} &= ${x.text}`,
  i: () => 'i',
  pi: () => '\\pi',
  true: () => latexText('true'),
  false: () => latexText('false'),
};
