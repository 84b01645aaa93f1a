/** Input for SymPy, Mathematica and PARI/GP. docs/reference/output.md states the forms. */
import { InputError } from '../core/errors.js';
import type { Formula, Name, Numeral } from './formula.js';
import { spellGreek, splitName } from './latex-names.js';
import { LEVEL, factorTexts, infix, listed, print, texts } from './print.js';
import type { Notation, Printed, Rule } from './print.js';
import { ARITHMETIC, TEXT, enclosed } from './text.js';

const ELEMENTARY = /^(?:exp|log|sqrt|a?(?:sin|cos|tan)h?)$/;
/** Functions of a scalar that are spelt otherwise in SymPy, Mathematica and PARI. */
const RENAMED = new Map([
  ['abs', ['Abs', 'Abs', 'abs']],
  ['norm', ['Abs', 'Abs', 'abs']],
  ['conj', ['conjugate', 'Conjugate', 'conj']],
  ['re', ['re', 'Re', 'real']],
  ['im', ['im', 'Im', 'imag']],
]);
const capital = (name: string): string => name[0].toUpperCase() + name.slice(1);
const withPoint = (mantissa: string): string =>
  mantissa.includes('.') ? mantissa : `${mantissa}.0`;
const scientific = (mantissa: string, exponent?: string): string =>
  withPoint(mantissa) + (exponent ? `e${exponent}` : '');

function checkCharacteristic(system: string, { modulus }: Numeral): void {
  if (modulus) throw new InputError(`integers modulo ${modulus} have no ${system} form`);
}

/** The generators of a blade, such as [1, 2] for e12. */
const generators = ({ indices }: Name): string[] => indices.map((index) => print(TEXT, index));

const SHARED = {
  group: TEXT.group,
  string: (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/[\r\n]/g, '\\n')}"`,
};

// SymPy

const pythonName = (name: string, commutes: boolean): string =>
  `'${name.replace(/['\\]/g, '\\$&')}'${commutes ? '' : ', commutative=False'}`;
const sympyFunction =
  (name: string): Rule =>
  (operands) =>
    `Function(${pythonName(name, false)})(${listed(operands)})`;
const sympyRange =
  (name: string): Rule =>
  ([term, ...range]) =>
    `${name}(${term.text}, (${listed(range)}))`;
/** Python itself would divide two integers, and give a float. */
const symbolically =
  (rule: Rule): Rule =>
  ([x, y], at) => {
    const isPlain = /^[-+*()\d ]+$/.test(x.text + y.text);
    return rule([isPlain ? { ...x, text: `S(${x.text})`, level: LEVEL.atom } : x, y], at);
  };
/** Matrix would run nested lists together. */
const isFlat = (x: Printed): boolean => !/^(?:Matrix\(|[[{"]|True|False)/.test(x.text);

const SYMPY: Notation = {
  ...SHARED,
  name: 'SymPy',
  numeral: (x) => {
    checkCharacteristic('SymPy', x);
    const { mantissa, exponent, denominator, digits } = x;
    if (!digits) return denominator ? `Rational(${mantissa}, ${denominator})` : x.text;
    return `Float('${scientific(mantissa, exponent)}', ${digits === 'double' ? 17 : digits})`;
  },
  symbol: (x, indices) => {
    if (x.role === 'variable') return x.name;
    if (x.role === 'blade') return `Symbol(${pythonName(`e${generators(x).join('_')}`, false)})`;
    const name = pythonName(x.name, x.role === 'scalar');
    return indices.length > 0 ? `Function(${name})(${indices.join(', ')})` : `Symbol(${name})`;
  },
  call: (name, operands, commutes) =>
    `${ELEMENTARY.test(name) ? name : `Function(${pythonName(name, commutes)})`}(${listed(operands)})`,
  rules: {
    ...ARITHMETIC,
    quotient: symbolically(ARITHMETIC.quotient),
    continued: symbolically(ARITHMETIC.quotient),
    power: symbolically(infix('**', LEVEL.power, LEVEL.atom)),
    scalarProduct: enclosed("Function('dot', commutative=True)(", ')'),
    reverse: sympyFunction('rev'),
    dot: sympyFunction('inner'),
    wedge: sympyFunction('wedge'),
    leftContraction: sympyFunction('leftContraction'),
    rightContraction: sympyFunction('rightContraction'),
    grade: sympyFunction('grade'),
    sumOver: sympyRange('Sum'),
    productOver: sympyRange('Product'),
    vector: (entries) =>
      entries.every(isFlat) ? `Matrix([${listed(entries)}])` : `[${listed(entries)}]`,
    matrix: enclosed('Matrix([', '])'),
    record: enclosed('{', '}'),
    entry: infix(': ', LEVEL.relation, LEVEL.relation),
    '=': enclosed('Eq(', ')'),
    '==': enclosed('Eq(', ')'),
    '!=': enclosed('Ne(', ')'),
    i: () => 'I',
    pi: () => 'pi',
    true: () => 'True',
    false: () => 'False',
  },
};

// Mathematica

/** `_` makes a pattern, and these names may be built in. Both get a `$`. */
function mathematicaName(word: string): string {
  const name = word.normalize('NFKC').replace(/[_']/g, '$');
  return /^(?:[CDEIKNOπ]|[A-Z][A-Za-z]+\d?|\$.*)$/.test(name) ? `${name}$` : name;
}

const mathematicaProduct: Rule = (factors, at) => {
  const parts = factorTexts(factors, at);
  const word = factors.filter(({ commutes }) => !commutes);
  if (word.length < 2) return [parts.join('*'), LEVEL.product];
  const ordered = word.map((x) => at(x, LEVEL.power)).join(' ** ');
  return [[...parts.filter((_, k) => factors[k].commutes), ordered].join('*'), LEVEL.product];
};
const mathematicaQuotient: Rule = ([x, y], at) =>
  y.commutes
    ? ARITHMETIC.quotient([x, y], at)
    : mathematicaProduct([x, { ...y, text: `Inverse[${y.text}]`, level: LEVEL.atom }], at);

const MATHEMATICA: Notation = {
  ...SHARED,
  name: 'Mathematica',
  numeral: (x) => {
    checkCharacteristic('Mathematica', x);
    const { mantissa, exponent, digits } = x;
    if (!digits) return TEXT.numeral(x);
    return `${withPoint(mantissa)}\`${digits === 'double' ? '' : digits}${exponent ? `*^${exponent}` : ''}`;
  },
  symbol: (x, more) => {
    if (x.role === 'blade') return `e[${generators(x).join(', ')}]`;
    const [word, indices] = splitName(x.name);
    const all = [...indices, ...more];
    return mathematicaName(word) + (all.length > 0 ? `[${all.join(', ')}]` : '');
  },
  call: (name, operands) => {
    const builtIn = capital(name).replace(/^A(.)/, (_, c: string) => `Arc${capital(c)}`);
    return `${ELEMENTARY.test(name) ? builtIn : mathematicaName(name)}[${listed(operands)}]`;
  },
  rules: {
    ...ARITHMETIC,
    product: mathematicaProduct,
    quotient: mathematicaQuotient,
    continued: mathematicaQuotient,
    power: ([x, n], at) => {
      if (x.commutes) return ARITHMETIC.power([x, n], at);
      return n.text === '-1' ? `Inverse[${x.text}]` : `MatrixPower[${listed([x, n])}]`;
    },
    scalarProduct: enclosed('Dot[', ']'),
    reverse: enclosed('rev[', ']'),
    dot: enclosed('inner[', ']'),
    wedge: enclosed('Wedge[', ']'),
    leftContraction: enclosed('leftContraction[', ']'),
    rightContraction: enclosed('rightContraction[', ']'),
    grade: enclosed('grade[', ']'),
    sumOver: ([term, ...range]) => `Sum[${term.text}, {${listed(range)}}]`,
    productOver: ([term, ...range]) =>
      term.commutes
        ? `Product[${term.text}, {${listed(range)}}]`
        : `Apply[NonCommutativeMultiply, Table[${term.text}, {${listed(range)}}]]`,
    vector: enclosed('{', '}'),
    row: enclosed('{', '}'),
    matrix: enclosed('{', '}'),
    record: enclosed('<|', '|>'),
    entry: infix(' -> ', LEVEL.relation, LEVEL.relation),
    i: () => 'I',
    pi: () => 'Pi',
    true: () => 'True',
    false: () => 'False',
  },
};

// PARI/GP

/** gp reads a number at this many digits, unless more are written. */
const PARI_DIGITS = 38;

function pariNumeral(x: Numeral): ReturnType<Notation['numeral']> {
  if (x.modulus) return `Mod(${x.text}, ${x.modulus})`;
  if (!x.digits) return TEXT.numeral(x);
  const mantissa = withPoint(x.mantissa);
  const written = mantissa.replace('.', '').replace(/^0+/, '').length;
  const missing = x.digits !== 'double' && x.digits > PARI_DIGITS ? x.digits - written : 0;
  // A rounded zero would limit the accuracy of any sum that it enters.
  if (missing > 0 && written === 0) return '0';
  return scientific(mantissa + '0'.repeat(Math.max(missing, 0)), x.exponent);
}

/** Names are in ASCII. One that could be a function of gp, as gamma is, ends in `_`. */
function pariName(name: string): string {
  const [word, indices] = splitName(name);
  const ascii = word
    .normalize('NFKC')
    .replace(/\W/gu, (c) => (spellGreek(c) === c ? `u${c.codePointAt(0)}` : spellGreek(c)));
  const whole = [ascii.replace(/^_/, 'u_'), ...indices].join('_').replaceAll('-', 'm');
  return /^(?:[IO]|[A-Za-z]{2}[A-Za-z\d]*)$/.test(whole) ? `${whole}_` : whole;
}

/** All variables of gp commute, so it can hold only what is linear in vectors and blades. */
function checkLinear(isLinear: boolean): void {
  if (!isLinear)
    throw new InputError('PARI has no noncommuting variables; export to SymPy or Mathematica');
}
const linear =
  (rule: Rule, mayBeVector: number): Rule =>
  (operands, at) => {
    const vectors = operands.filter(({ commutes }) => !commutes);
    checkLinear(vectors.length <= 1 && operands.slice(mayBeVector).every((x) => x.commutes));
    return rule(operands, at);
  };
const joinedName =
  (infixWord: string): Rule =>
  (operands) => {
    checkLinear(operands.every((x) => x.formula.kind === 'name' && /^\w+$/.test(x.text)));
    return texts(operands).join(`_${infixWord}_`);
  };
const pariRange =
  (name: string): Rule =>
  ([term, k, from, to]) =>
    `${name}(${k.text} = ${listed([from, to, term])})`;
const pariRows = (rows: readonly Printed[]): string => `[${texts(rows).join('; ')}]`;

const PARI: Notation = {
  ...SHARED,
  name: 'PARI',
  numeral: pariNumeral,
  symbol: (x, indices) =>
    x.role === 'blade'
      ? `e${generators(x).join('_')}`
      : pariName(x.name) + (indices.length > 0 ? `(${indices.join(', ')})` : ''),
  call: (name, operands, commutes) => {
    checkLinear(commutes);
    return `${ELEMENTARY.test(name) ? name : pariName(name)}(${listed(operands)})`;
  },
  rules: {
    ...ARITHMETIC,
    product: linear(ARITHMETIC.product, Infinity),
    quotient: linear(ARITHMETIC.quotient, 1),
    continued: linear(ARITHMETIC.quotient, 1),
    power: linear(ARITHMETIC.power, 0),
    scalarProduct: joinedName('dot'),
    wedge: joinedName('wedge'),
    sumOver: pariRange('sum'),
    productOver: linear(pariRange('prod'), 0),
    row: listed,
    // Without Mat, one row would be a vector.
    matrix: (rows) => `Mat(${pariRows(rows)})`,
    record: (entries) => (entries.length > 0 ? `Map(Mat(${pariRows(entries)}))` : 'Map()'),
    entry: listed,
    i: () => 'I',
    pi: () => 'Pi',
    true: () => '1',
    false: () => '0',
  },
};

const SYSTEMS = { sympy: SYMPY, mathematica: MATHEMATICA, pari: PARI };
export type System = keyof typeof SYSTEMS;

/** Refuses a formula in which two names would become one. */
export function toSystem(formula: Formula, system: System): string {
  const notation = SYSTEMS[system];
  const owners = new Map<string, string>();
  const symbol: Notation['symbol'] = (x, indices) => {
    const text = notation.symbol(x, indices);
    const own = x.role === 'blade' ? `the blade ${x.name}` : x.name;
    const other = owners.get(text) ?? own;
    if (other !== own)
      throw new InputError(
        `${other} and ${own} would both be ${text} in ${notation.name}; rename one`,
      );
    owners.set(text, own);
    return text;
  };
  const call: Notation['call'] = (name, operands, commutes) => {
    const own = RENAMED.get(name)?.[Object.keys(SYSTEMS).indexOf(system)];
    if (!own || !operands[0].commutes) return notation.call(name, operands, commutes);
    return system === 'mathematica' ? `${own}[${listed(operands)}]` : `${own}(${listed(operands)})`;
  };
  return print({ ...notation, symbol, call }, formula);
}
