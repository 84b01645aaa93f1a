/** LaTeX for amsmath and KaTeX. */
import type { Formula, Line, Relation } from './formula.js';
import { latexName, latexText, lookalikes } from './latex-names.js';
import {
  LEVEL,
  factorTexts,
  infix,
  isOperation,
  joinSigned,
  listed,
  print,
  texts,
} from './print.js';
import type { Notation, Rule } from './print.js';
import { ARITHMETIC, comparison } from './text.js';

export interface LatexOptions {
  /** Names that are not to be confused with those of the formula, such as x1 beside x_1. */
  readonly declared?: readonly string[];
  /** Small fractions, thin spaces and vectors as rows, as suit the inside of a continued fraction. */
  readonly compact?: boolean;
}

/** The pmatrix of amsmath stops at this many columns. */
const PMATRIX_COLUMNS = 10;
/** About as many characters as fit on a line of the article class. */
const LINE_WIDTH = 60;
/** Marks where a line of `aligned` may break. */
const BREAK = '\n';

const RELATIONS = {
  '=': '=',
  '==': '=',
  '!=': '\\ne',
  '<': '<',
  '<=': '\\le',
  '>': '>',
  '>=': '\\ge',
};
const FUNCTIONS = /^(?:exp|log|ln|det|(?:sin|cos|tan)h?|arc(?:sin|cos|tan))$/;

const group = (text: string): string => `\\left(${text}\\right)`;
const environment = (name: string, rows: readonly string[], columns = ''): string =>
  `\\begin{${name}}${columns && `{${columns}}`} ${rows.join(' \\\\ ')} \\end{${name}}`;

const heading = (text: string): string =>
  /^[A-Za-z]_?\d+$/.test(text) ? latexName(text) : latexText(text);

/** Rows of cells that are LaTeX already. A heading such as q1 is set as q₁. */
export function latexTable(
  rows: readonly (readonly string[])[],
  header?: readonly string[],
): string {
  const width = rows.reduce((most, row) => Math.max(most, row.length), header?.length ?? 1);
  const lines = rows.map((row) => row.join(' & '));
  if (header) lines.splice(0, 1, header.map(heading).join(' & '), `\\hline ${lines[0] ?? ''}`);
  return environment('array', lines, 'r'.repeat(width));
}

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
const times =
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

const RULES: Notation['rules'] = {
  ...ARITHMETIC,
  ...Object.fromEntries(Object.entries(RELATIONS).map(([name, sign]) => [name, comparison(sign)])),
  product: times(' '),
  quotient: fraction('\\frac'),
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

/** Roughly the width of typeset LaTeX, in characters. Scripts are smaller, and operators take room. */
function widthOf(latex: string): number {
  const shown = latex
    .replace(/\\(?:left|right|big[lr]|widetilde|[ct]?frac|mathit|text|operatorname)\b/g, '')
    .replace(/\\[a-zA-Z]+|[+=]|- /g, 'xx');
  return shown.replace(/[\s{}^_]/g, '').length;
}

/** `notation` with a BREAK between terms, wherever no pair of braces or of \left and \right forbids it. */
function breakable(notation: Notation): Notation {
  const whole = (text: string): string => text.replaceAll(BREAK, ' ');
  const isWide = (text: string): boolean => widthOf(text) > LINE_WIDTH / 2;
  const unbroken =
    (rule: Rule): Rule =>
    (operands, at) =>
      rule(
        operands.map((x) => ({ ...x, text: whole(x.text) })),
        (x, level) => whole(at(x, level)),
      );
  const rules = Object.entries(notation.rules).map(([name, rule]) => [name, unbroken(rule)]);
  return {
    ...notation,
    group: (text) => (isWide(text) ? `\\bigl(${text}\\bigr)` : group(whole(text))),
    call: (...parts) => whole(notation.call(...parts)),
    rules: {
      ...(Object.fromEntries(rules) as Notation['rules']),
      ...{ negative: RULES.negative, bracketed: RULES.bracketed, product: times(BREAK) },
      sum: (terms) => [joinSigned(texts(terms), BREAK), LEVEL.sum],
      power: ([x, n], at) => RULES.power!([x, { ...n, text: whole(n.text) }], at),
      quotient: ([x, y], at) =>
        Math.max(widthOf(x.text), widthOf(y.text)) > 0.8 * LINE_WIDTH
          ? [`${at(x, LEVEL.product)}${BREAK}\\big/ ${at(y, LEVEL.prefix)}`, LEVEL.inner]
          : unbroken(RULES.quotient!)([x, y], at),
    },
  };
}

/** Fills lines with whole terms. Only a term that no line can hold is broken between its factors. */
function fill(latex: string, width: number): string[] {
  const terms = latex.split(/\n(?=[+-] )/);
  const pieces = terms.flatMap((term) => (widthOf(term) > width ? term.split(BREAK) : term));
  const lines = [pieces[0]];
  for (const piece of pieces.slice(1)) {
    if (widthOf(lines.at(-1) + piece) > width) lines.push(piece);
    else lines[lines.length - 1] += ` ${piece}`;
  }
  return lines.map((line) => line.replaceAll(BREAK, ' '));
}

/** A left side that is long takes lines of its own, and a reason goes where there is room. */
function alignedLines(notation: Notation, lines: readonly Line[]): string {
  const broken = breakable(notation);
  const lefts = lines.map(({ left }) => (left ? print(broken, left) : ''));
  const isShort = (left: string): boolean => widthOf(left) <= LINE_WIDTH / 4;
  const room = LINE_WIDTH - Math.max(0, ...lefts.filter(isShort).map(widthOf));
  const rows = lines.flatMap(({ relation = '=' as Relation, right, reason }, k) => {
    const [first, ...rest] = fill(print(broken, right), room);
    const above = isShort(lefts[k]) ? [] : fill(lefts[k], room).map((line) => `&${line}`);
    const left = above.length > 0 ? '' : lefts[k].replaceAll(BREAK, ' ');
    const own = [`${left} &${RELATIONS[relation]} ${first}`.trimStart()];
    own.push(...rest.map((line) => `&\\quad {}${line}`));
    if (reason) {
      const isBeside = widthOf(rest.at(-1) ?? first) + reason.length + 4 <= room;
      own.push(`${isBeside ? own.pop() : '&'} \\qquad ${latexText(`(${reason})`)}`);
    }
    return [...above, ...own];
  });
  return environment('aligned', rows);
}

export function toLatex(formula: Formula, { declared = [], compact }: LatexOptions = {}): string {
  const names = new Set(declared);
  let literal = new Set<string>();
  const notation: Notation = {
    name: 'LaTeX',
    numeral: ({ mantissa, exponent, denominator }) => {
      if (denominator)
        return [`\\${compact ? 't' : ''}frac{${mantissa}}{${denominator}}`, LEVEL.product];
      return exponent ? [`${mantissa} \\times 10^{${exponent}}`, LEVEL.product] : mantissa;
    },
    symbol: ({ role, name }, indices) => {
      if (role === 'blade') return `e_{${name.slice(1).replaceAll('_', ',')}}`;
      names.add(name);
      if (!literal.has(name)) return latexName(name, indices);
      return latexText(name) + (indices.length > 0 ? `_{${indices.join(',')}}` : '');
    },
    call: (name, operands) => {
      if (name === 'sqrt') return `\\sqrt{${listed(operands)}}`;
      const usual = name.replace(/^a(?=(?:sin|cos|tan)$)/, 'arc');
      return (FUNCTIONS.test(usual) ? `\\${usual}` : latexName(name)) + group(listed(operands));
    },
    string: latexText,
    group,
    spelt: ({ text, meaning, latex }) => latex ?? (meaning ? undefined : latexText(text)),
    aligned: (lines) => alignedLines(notation, lines),
    rules: compact ? { ...RULES, product: times('\\,'), vector: (x) => group(listed(x)) } : RULES,
  };
  const latex = print(notation, formula);
  literal = lookalikes(names);
  return literal.size === 0 ? latex : print(notation, formula);
}
