/** The notation of Designant's own language. What it prints reads back. */
import { isSentence, type Formula } from './formula.js';
import { LEVEL, factorTexts, infix, joinSigned, listed, print } from './print.js';
import type { Notation, Rule } from './print.js';

/** A backslash is doubled only where it would be read as an escape. */
export function quoted(text: string): string {
  const escaped = text
    .replace(/"|\\(?=["\\u\p{C}]|$)/gu, '\\$&')
    .replace(/\p{Cc}/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `"${escaped}"`;
}

export const comparison = (sign: string): Rule => infix(` ${sign} `, LEVEL.relation, LEVEL.sum);
export const enclosed =
  (open: string, close: string): Rule =>
  (operands) =>
    open + listed(operands) + close;

const over =
  (name: string): Rule =>
  ([term, k, from, to]) =>
    `${name}([${term.text} for ${k.text} in ${from.text}..${to.text}])`;

/** The rules that all notations on one line share. */
export const ARITHMETIC = {
  sum: (terms, at) => [joinSigned(terms.map((x) => at(x, LEVEL.sum))), LEVEL.sum],
  negative: ([x], at) => [
    `-${at(x, x.text.startsWith('-') ? Infinity : LEVEL.inner)}`,
    x.level === LEVEL.inner ? LEVEL.inner : LEVEL.product,
  ],
  product: (factors, at) => [factorTexts(factors, at).join('*'), LEVEL.product],
  quotient: ([x, y], at) => [`${at(x, LEVEL.product)}/${at(y, LEVEL.prefix)}`, LEVEL.product],
  power: infix('^', LEVEL.power, LEVEL.atom),
  bracketed: ([x], at) => at(x, Infinity),
  vector: enclosed('[', ']'),
  row: enclosed('[', ']'),
  matrix: enclosed('[', ']'),
  '=': comparison('='),
  '==': comparison('=='),
  '!=': comparison('!='),
  '<': comparison('<'),
  '<=': comparison('<='),
  '>': comparison('>'),
  '>=': comparison('>='),
} satisfies Notation['rules'];

export const TEXT: Notation = {
  name: 'text',
  numeral: ({ text, denominator }) => (denominator ? [text, LEVEL.product] : text),
  symbol: ({ role, name }, indices) =>
    role !== 'blade' && indices.length > 0 ? `${name}[${indices.join(', ')}]` : name,
  call: (name, operands) => `${name}(${listed(operands)})`,
  string: quoted,
  group: (text) => `(${text})`,
  spelt: ({ text }) => text,
  aligned: (lines, text) =>
    lines
      .map(({ left, relation = '=', right, reason }) => {
        const comment = reason ? `  # ${reason.replace(/\s+/g, ' ')}` : '';
        return (
          (isSentence({ left, right }) ? '' : `${left ? text(left) : ' '} ${relation} `) +
          text(right) +
          comment
        );
      })
      .join('\n'),
  rules: {
    ...ARITHMETIC,
    continued: ([x, y], at) =>
      y.text === '1' && x.level >= LEVEL.product
        ? [x.text, x.level]
        : [`${at(x, LEVEL.product)}/${at(y, Infinity)}`, LEVEL.product],
    power: ([x, n], at) => [
      `${at(x, LEVEL.atom)}^${/^-\w+$/.test(n.text) ? n.text : at(n, LEVEL.atom)}`,
      LEVEL.power,
    ],
    reverse: ([x], at) => [`~${at(x, LEVEL.atom)}`, LEVEL.prefix],
    dot: infix('·', LEVEL.inner, LEVEL.prefix),
    scalarProduct: ([a, b], at) => `(${at(a, LEVEL.prefix)}·${at(b, LEVEL.prefix)})`,
    wedge: infix('∧', LEVEL.outer, LEVEL.outer),
    leftContraction: enclosed('leftContraction(', ')'),
    rightContraction: enclosed('rightContraction(', ')'),
    grade: enclosed('grade(', ')'),
    sumOver: over('sum'),
    productOver: over('product'),
    record: enclosed('{', '}'),
    entry: ([{ formula }, x]) => `${'text' in formula ? formula.text : ''}: ${x.text}`,
    i: () => 'i',
    pi: () => 'pi',
    true: () => 'true',
    false: () => 'false',
  },
};

export function toText(formula: Formula): string {
  return print(TEXT, formula);
}
