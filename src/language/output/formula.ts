/** A value as text that reads back, as LaTeX, or as input for another system. */
import { InputError } from '../../core/errors.js';
import { joinSigned } from '../../core/text.js';
import type { Field } from '../../fields/field.js';
import {
  multivectorFormula,
  polynomialFormula,
  scalarFormula,
} from '../../formats/output/formula.js';
import { LATEX, latexTable, latexText } from '../../formats/output/latex.js';
import { TEXT, type Notation } from '../../formats/output/notation.js';
import { describePlot } from '../../formats/plot/describe.js';
import { fractionToLatex, fractionToText } from '../../pade/fractions/print.js';
import type { RationalFunction } from '../../symbolic/rational-function.js';
import type { Multivector } from '../../clifford/multivector.js';
import type { Context } from '../context.js';
import { SPARE_VARIABLE } from '../syntax.js';
import { decide } from '../values/compare.js';
import { fieldOf, isCount, type Elements } from '../values/elements.js';
import { isNumeric } from '../values/fields.js';
import { ANY_DIMENSION } from '../values/geometry.js';
import { aList } from '../values/read.js';
import { tripletsOf } from '../values/sparse.js';
import {
  isMatrix,
  list,
  type Element,
  type FractionValue,
  type List,
  type Quotient,
  type Series,
  type Value,
} from '../values/value.js';

/** x as it is printed: in the current field, unless that would round an integer such as an index. */
export function shown(ring: Elements, x: Element): Element {
  return isCount(x) && ring.numbers.precision < 53 ? x : ring.rounded(x);
}

function genericFormula(notation: Notation, { ring }: Context, x: Element): string {
  const formulas = ring.generic?.formulas;
  if (!formulas) throw new InputError('generic values cannot be printed inside verify');
  if (notation !== TEXT && notation !== LATEX)
    throw new InputError('generic values print as text, json, latex or csv');
  const spell = notation === TEXT ? 'format' : 'latex';
  if (x.kind === 'scalar') return formulas.field[spell](x.value as RationalFunction);
  if (x.geometry === ANY_DIMENSION)
    return formulas[spell](x.value as Multivector<RationalFunction>);
  const real = (_: unknown, value: unknown): string =>
    formulas.field[spell](value as RationalFunction);
  return multivectorFormula({ ...notation, real }, fieldOf(x), x.value);
}

function elementFormula(notation: Notation, context: Context, element: Element): string {
  if (!isNumeric(fieldOf(element))) return genericFormula(notation, context, element);
  const x = shown(context.ring, element);
  const text =
    x.kind === 'scalar'
      ? scalarFormula(notation, x.field, x.value)
      : multivectorFormula(notation, fieldOf(x), x.value);
  return notation === TEXT && context.definitions.has('i') ? text.replace(/\bi\b/g, '1i') : text;
}

function quotientFormula(notation: Notation, context: Context, x: Quotient): string {
  const variable = notation === TEXT && context.definitions.has('z') ? SPARE_VARIABLE : 'z';
  // The writer asks of a field only what tells it zeros and sums from other coefficients.
  const coefficients = {
    exact: true,
    isZero: context.ring.isZero,
    format: (c: Element) => elementFormula(TEXT, context, c),
  } as Field<Element>;
  const real = (_: unknown, c: unknown): string => elementFormula(notation, context, c as Element);
  const [top, bottom] = [x.numerator, x.denominator].map((p) =>
    polynomialFormula({ ...notation, real }, coefficients, p, variable),
  );
  if (bottom === '1') return top;
  if (notation !== TEXT) return notation.quotient(top, bottom);
  const operand = (text: string, plain: RegExp): string => (plain.test(text) ? text : `(${text})`);
  return `${operand(top, /^-?[\w.^]+$|^\([^()]*\)$/)}/${operand(bottom, /^[\w^]+$/)}`;
}

function latexCall(name: string, argument: string): string {
  if (name === 'sqrt') return `\\sqrt{${argument}}`;
  return `\\${name === 'atan' ? 'arctan' : name}${LATEX.group(argument)}`;
}

const LATEX_OPERATORS = { '*': '\\,', '·': '\\cdot', '∧': '\\wedge' };

function seriesFormula(notation: Notation, context: Context, { form }: Series): string {
  const [left, right] = form.operands.map((x) => formula(notation, context, x));
  const isLatex = notation === LATEX;
  if (!isLatex && notation !== TEXT) throw new InputError('a closed form prints as text or latex');
  if ('name' in form) return isLatex ? latexCall(form.name, left) : `${form.name}(${left})`;
  const [a, b] = form.operands.map((x, k) => {
    const text = [left, right][k];
    const isAtom = x.kind === 'series' ? 'name' in x.form : /^[\w.]+$/.test(text);
    return isAtom ? text : notation.group(text);
  });
  // A sum needs no brackets of its own to be added.
  if (form.operator === '+') return joinSigned([left, right]);
  if (form.operator === '-') return `${left} - ${b}`;
  if (!isLatex) return a + form.operator + b;
  if (form.operator === '/') return notation.quotient(left, right);
  return form.operator === '^'
    ? `{${a}}^{${right}}`
    : `${a} ${LATEX_OPERATORS[form.operator]} ${b}`;
}

/** Nested, so that the text reads back as the same function of z. */
function fractionFormula(notation: Notation, context: Context, { parts }: FractionValue): string {
  if (notation !== LATEX && notation !== TEXT)
    throw new InputError(
      'a continued fraction prints as text, json or latex; its convergent(f) prints in any format',
    );
  const [head, tops, bottoms] = parts.fields.values();
  const text = (x: Value): string[] => [formula(notation, context, x)];
  const isZero = (x: Value): boolean =>
    x.kind === 'list' ? x.items.every(isZero) : x.kind === 'quotient' && x.numerator.length === 0;
  const terms = aList(tops).map((top, n) => ({
    numerator: text(top),
    denominator: text(aList(bottoms)[n]),
  }));
  const print = notation === TEXT ? fractionToText : fractionToLatex;
  return print({ head: isZero(head) && terms.length > 0 ? [] : text(head), terms });
}

/** A backslash is doubled only where it would be read as an escape. */
export function quoted(text: string): string {
  const escaped = text
    .replace(/"|\\(?=["\\u\p{C}]|$)/gu, '\\$&')
    .replace(/\p{Cc}/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `"${escaped}"`;
}

function listFormula(notation: Notation, context: Context, x: List): string {
  const entries = ({ items }: List): string[] =>
    items.map((item) => formula(notation, context, item));
  const isRow = (row: Value): boolean =>
    row.kind === 'list' && !isMatrix(row) && row.items.length === (x.items[0] as List).items.length;
  return isMatrix(x) && x.items.every(isRow)
    ? notation.matrix(x.items.map((row) => entries(row as List)))
    : notation.vector(entries(x));
}

function otherText(
  context: Context,
  x: Exclude<Value, Element | Quotient | Series | List | FractionValue>,
): string {
  const text = (part: Value): string => formula(TEXT, context, part);
  switch (x.kind) {
    case 'record':
      return `{${[...x.fields].map(([name, part]) => `${name}: ${text(part)}`).join(', ')}}`;
    case 'table':
      return `table(${TEXT.vector(x.header.map(quoted))}, ${TEXT.vector(x.rows.map(text))})`;
    case 'family':
      return `family(${x.first}, ${TEXT.vector(x.items.map(text))})`;
    case 'sparse':
      return `sparse(${tripletsOf(x).items.map(text).join(', ')})`;
    case 'string':
      return quoted(x.value);
    case 'function':
      return x.text;
    case 'plot':
      return `# ${describePlot(x.spec)}`;
    default:
      return String(decide(context.ring, x));
  }
}

/** On one line. */
export function formula(notation: Notation, context: Context, x: Value): string {
  if (x.kind === 'scalar' || x.kind === 'multivector') return elementFormula(notation, context, x);
  if (x.kind === 'quotient') return quotientFormula(notation, context, x);
  if (x.kind === 'series') return seriesFormula(notation, context, x);
  if (x.kind === 'list') return listFormula(notation, context, x);
  if (x.kind === 'fraction') return fractionFormula(notation, context, x);
  if (notation === TEXT) return otherText(context, x);
  if (x.kind === 'family' || x.kind === 'sparse')
    return listFormula(notation, context, list(aList(x)));
  if (notation !== LATEX) throw new InputError(`a ${x.kind} prints as text, json or latex`);
  const latex = (part: Value): string => formula(LATEX, context, part);
  if (x.kind === 'table')
    return latexTable(
      x.rows.map(({ items }) => items.map(latex)),
      x.header,
    );
  if (x.kind !== 'record') return latexText(x.kind === 'string' ? x.value : otherText(context, x));
  const lines = [...x.fields].map(([name, part]) => `${latexText(name)} &= ${latex(part)}`);
  return `\\begin{aligned} ${lines.join(' \\\\ ')} \\end{aligned}`;
}
