/** A value as a formula: for text that reads back, for LaTeX, or for another system. */
import { multivectorFormula } from '../../clifford/notation.js';
import { InputError } from '../../core/errors.js';
import { describePlot } from '../../formats/plot/describe.js';
import * as F from '../../notation/index.js';
import type { Formula, FormulaFormat } from '../../notation/index.js';
import { continuedFormula } from '../../pade/fractions/print.js';
import { definitionsOf, resultFormula, type Definitions } from '../derivation/display.js';
import type { Context } from '../context.js';
import { SPARE_VARIABLE } from '../syntax.js';
import { decide } from '../values/compare.js';
import { fieldOf, isCount, type Elements } from '../values/elements.js';
import { isNumeric } from '../values/fields.js';
import { ANY_DIMENSION } from '../values/geometry.js';
import { aList, expected } from '../values/read.js';
import { tripletsOf } from '../values/sparse.js';
import type { Element, FractionValue, List, Quotient, Series, Value } from '../values/value.js';

/** x as it is printed: in the current field, unless that would round an integer such as an index. */
export function shown(ring: Elements, x: Element): Element {
  return isCount(x) && ring.numbers.precision < 53 ? x : ring.rounded(x);
}

function elementFormula({ ring, definitions }: Context, element: Element): Formula {
  const isGeneric = !isNumeric(fieldOf(element));
  const formulas = ring.generic?.formulas;
  if (isGeneric && !formulas)
    throw new InputError('generic values cannot be printed inside verify');
  const x = isGeneric ? element : shown(ring, element);
  const own = fieldOf(x);
  const field = definitions.has('i')
    ? { ...own, format: (a: unknown) => own.format(a).replace(/\bi\b/, '1i') }
    : own;
  if (x.kind === 'scalar') return F.elementFormula(field, x.value);
  if (isGeneric && x.geometry === ANY_DIMENSION) return formulas!.formula(x.value as never);
  return multivectorFormula(field, x.value.terms(), x.value.algebra.dimension);
}

/** The name of the variable. Only text, which must read back, avoids a z that is a mere value. */
function variableName({ definitions }: Context, format: FormulaFormat): string {
  const z = definitions.get('z');
  return z && (format === 'text' || z.kind === 'symbol') ? SPARE_VARIABLE : 'z';
}

const bracketedUnless = (plain: RegExp, x: Formula): Formula =>
  plain.test(F.toText(x)) ? x : F.bracketed(x);

function quotientFormula(context: Context, x: Quotient, format: FormulaFormat): Formula {
  const [top, bottom] = [x.numerator, x.denominator].map((p) =>
    F.powerSum(
      p.map((c) => (context.ring.isZero(c) ? undefined : elementFormula(context, c))),
      variableName(context, format),
    ),
  );
  if (x.denominator.length === 1 && F.toText(bottom) === '1') return top;
  if (format !== 'text') return F.quotient(F.bracketed(top), F.bracketed(bottom));
  return F.quotient(
    bracketedUnless(/^-?[\w.^]+$|^\([^()]*\)$/, top),
    bracketedUnless(/^[\w^]+$/, bottom),
  );
}

const OPERATORS = {
  '*': 'product',
  '/': 'quotient',
  '^': 'power',
  '·': 'dot',
  '∧': 'wedge',
} as const;

function seriesFormula(context: Context, { form }: Series, format: FormulaFormat): Formula {
  const operands = form.operands.map((x) => valueFormula(context, x, format));
  if ('name' in form) return F.call(form.name, operands);
  if (form.operator === '+') return F.sum(operands);
  const [a, b] = operands.map((x, k) => {
    if (x.kind === 'call') return x;
    return form.operands[k].kind === 'series' ? F.bracketed(x) : bracketedUnless(/^[\w.]+$/, x);
  });
  if (form.operator === '-') return F.sum([operands[0], F.negative(b)]);
  if (form.operator === '*' && format === 'latex') return F.scaled(a, b);
  return F.operation(OPERATORS[form.operator], [a, b]);
}

/** Nested, so that the text reads back as the same function of z. */
function fractionFormula(context: Context, x: FractionValue, format: FormulaFormat): Formula {
  const [head, tops, bottoms] = x.parts.fields.values();
  const isZero = (y: Value): boolean =>
    y.kind === 'list' ? y.items.every(isZero) : y.kind === 'quotient' && y.numerator.length === 0;
  if (head.kind === 'list' && format !== 'text' && format !== 'latex')
    throw new InputError(
      'a continued fraction of lists prints as text, json or latex; its convergent(f) prints in any format',
    );
  const part = (y: Value): Formula => valueFormula(context, y, format);
  const terms = aList(tops).map((top, n) => [part(top), part(aList(bottoms)[n])] as const);
  return continuedFormula(isZero(head) && terms.length > 0 ? undefined : part(head), terms);
}

/** Whether the list has rows of one length, whose entries can stand in a matrix of that format. */
function isRectangular(items: readonly Value[], format: FormulaFormat): items is readonly List[] {
  const isEntry = (x: Value): boolean =>
    format === 'latex'
      ? x.kind !== 'list'
      : !('depth' in x) && !['string', 'boolean', 'sparse'].includes(x.kind);
  const isRow = (row: Value): boolean =>
    row.kind === 'list' &&
    row.items.length === (items[0] as List).items.length &&
    row.items.every(isEntry);
  return items.length > 0 && items.every(isRow);
}

export function valueFormula(context: Context, x: Value, format: FormulaFormat = 'text'): Formula {
  const part = (y: Value): Formula => valueFormula(context, y, format);
  const string = (text: string): Formula => ({ kind: 'string', text });
  const listed = (items: readonly Value[]): Formula =>
    isRectangular(items, format)
      ? F.matrix(items.map((row) => row.items.map(part)))
      : F.vector(items.map(part));
  switch (x.kind) {
    case 'scalar':
    case 'multivector':
      return elementFormula(context, x);
    case 'quotient':
      return quotientFormula(context, x, format);
    case 'series':
      return seriesFormula(context, x, format);
    case 'fraction':
      return fractionFormula(context, x, format);
    case 'list':
      return listed(x.items);
    case 'family':
      if (format !== 'text') return listed(x.items);
      return F.call('family', [F.integer(x.first), listed(x.items)]);
    case 'sparse':
      return format === 'text' ? F.call('sparse', tripletsOf(x).items.map(part)) : listed(aList(x));
    case 'record': {
      const entries = [...x.fields].map(([name, y]) =>
        F.operation('entry', [string(name), part(y)]),
      );
      return F.operation('record', entries);
    }
    case 'table': {
      if (format === 'text')
        return F.call('table', [F.vector(x.header.map(string)), listed(x.rows)]);
      if (format !== 'latex') break;
      const rows = x.rows.map(({ items }) => items.map((y) => printValue(context, y, format)));
      return F.givenLatex(F.latexTable(rows, x.header));
    }
    case 'term':
      return resultFormula(x.term, x.geometry, context.definitions);
    case 'statement':
      return resultFormula(x.statement, x.geometry, context.definitions);
    case 'sequence':
      return F.noncommuting(x.symbol.name, x.indices.map(part));
    case 'square':
      return format === 'text' ? F.call('matrix', [part(x.rows)], false) : part(x.rows);
    case 'open list':
      throw expected('a value that can be printed', x);
    case 'string':
      return string(x.value);
    case 'boolean':
    case 'claim':
      return F.operation(decide(context.ring, x) ? 'true' : 'false');
    default:
      if (format !== 'text' && format !== 'latex') break;
      return { kind: 'spelt', text: x.kind === 'plot' ? `# ${describePlot(x.spec)}` : x.text };
  }
  throw new InputError(`a ${x.kind} prints as text, json or latex`);
}

/** The last line of a text is the value itself, unless it was given a name. */
function definitionsFormula(context: Context, x: Definitions, format: FormulaFormat): Formula {
  const formula = (y: Value): Formula => valueFormula(context, y, format);
  const lines: F.Line[] = x.parts.map(([name, y]) => ({ left: formula(name), right: formula(y) }));
  const right = formula(x.result);
  if (!x.name && lines.length === 0) return right;
  const isRelation = right.kind === 'operation' && right.operator === '==' && !x.name;
  if (isRelation && format === 'latex')
    return F.aligned([
      ...lines,
      { left: right.operands[0], relation: '==', right: right.operands[1] },
    ]);
  if (x.name || format !== 'text')
    return F.aligned([...lines, { left: F.noncommuting(x.name ?? x.title), right }]);
  const text = [...(lines.length > 0 ? [F.aligned(lines)] : []), right].map(F.toText).join('\n');
  return { kind: 'spelt', text };
}

/** On one line, but for what `compact` gives. */
export function printValue(context: Context, x: Value, format: FormulaFormat = 'text'): string {
  const declared = format === 'latex' ? [...context.definitions] : [];
  // The other systems take one expression.
  const listing = (format === 'text' || format === 'latex') && definitionsOf(x);
  const formula = listing
    ? definitionsFormula(context, listing, format)
    : valueFormula(context, x, format);
  return F.printFormula(formula, format, {
    declared: declared.filter(([, { kind }]) => kind === 'symbol').map(([name]) => name),
  });
}
