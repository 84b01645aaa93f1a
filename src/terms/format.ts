/** Terms and statements in the notation of the language. */
import { memoized } from '../core/memory.js';
import { rational } from '../fields/rational.js';
import * as notation from '../notation/index.js';
import type { Formula } from '../notation/index.js';
import { ONE, rowsOf, summandsOf } from './build.js';
import { asPower } from './functions.js';
import { FALSE, TRUE, clausesOf, conjunctsOf, sidesOf, variablesOf } from './statements.js';
import { isPlainlyVector, isStatement } from './term.js';
import type { Node, NodeOf, Statement, Term } from './term.js';
import { measure, substitute, unusedIndex } from './walk.js';

/** Names for parts, such as `U(m, J)` for a designant. They are printed in the place of those parts. */
export type Labels = ReadonlyMap<Term, Formula>;

const RELATIONS = { equal: '==', less: '<', atMost: '<=' } as const;
const GRADE_NAMES = ['a scalar', 'a vector', 'a bivector'];
const PROPERTY_NAMES = {
  invertible: 'invertible',
  blade: 'a blade',
  versor: 'a versor',
  complexVector: 'a complex vector',
};

/** Words, which LaTeX sets as text. */
export const prose = (text: string): Formula => ({
  kind: 'spelt',
  text,
  latex: notation.latexText(text),
});

function foldFormula(x: NodeOf<'fold'>, formula: (x: Term) => Formula): Formula {
  const [variable, first, last, body] = x.args as Term[];
  const index = unusedIndex([x]);
  const over = x.operator === '+' ? notation.sumOver : notation.productOver;
  const term = substitute(body, new Map([[variable, index]]));
  return over(formula(term), formula(index), formula(first), formula(last));
}

function spell(x: Term, formula: (x: Term) => Formula, labels?: Labels): Formula {
  const args = (): Formula[] => (x.args as readonly Term[]).map(formula);
  switch (x.kind) {
    case 'number':
      return notation.elementFormula(rational, x.value);
    case 'constant':
      if (x.name === 'pseudoscalar') return notation.call(x.name, [], false);
      return x.name === 'i' ? notation.IMAGINARY_UNIT : notation.PI;
    case 'basisBlade':
      if (x.indices.some((k) => k > 9))
        return notation.call('blade', x.indices.map(notation.integer), false);
      return notation.wedge(
        x.indices.map((k) => ({
          kind: 'name',
          role: 'blade',
          name: `e${k}`,
          indices: [notation.integer(k)],
        })),
      );
    case 'symbol': {
      const { declaration } = x;
      if ('recurrence' in declaration) {
        const written = args().slice(0, x.args.length - (declaration.implicit ?? 0));
        return notation.call(declaration.name, written, x.isScalar);
      }
      return (x.isScalar ? notation.symbol : notation.noncommuting)(declaration.name, args());
    }
    case 'sum':
      return notation.combination(
        rational,
        summandsOf(x).map(([c, term]) => (term === ONE ? [c] : [c, formula(term)])),
      );
    case 'product':
      return notation.product(args());
    case 'power': {
      const [base, exponent] = x.args as readonly Term[];
      if (base.kind === 'inverse' && exponent.kind === 'number' && !labels?.has(base))
        return notation.power(formula(base.args[0]), notation.negative(formula(exponent)));
      return notation.power(formula(base), formula(exponent));
    }
    case 'inverse':
      return notation.raised(args()[0], -1);
    case 'reverse':
      return notation.reverse(args()[0]);
    case 'involute':
    case 'designant':
      return notation.call(x.kind, args(), x.isScalar);
    case 'grade':
      return notation.grade(args()[0], args()[1]);
    case 'bilinear': {
      const [left, right] = args();
      if (x.name === 'wedge') return notation.wedge([left, right]);
      const isOfVectors = x.name === 'dot' && x.args.every(isPlainlyVector);
      return notation[isOfVectors ? 'scalarProduct' : x.name](left, right);
    }
    case 'function': {
      const [base, exponent] = asPower(x) ?? [];
      if (base && exponent) return notation.power(formula(base), formula(exponent));
      return notation.call(x.name, args(), x.isScalar);
    }
    case 'matrix':
      return notation.matrix(rowsOf(x).map((row) => row.map(formula)));
    case 'inverseEntry': {
      const text = `inv(${notation.toText(args()[0])})[${x.row}, ${x.column}]`;
      const latex = `\\left(${notation.toLatex(args()[0])}^{-1}\\right)_{${x.row},${x.column}}`;
      return { kind: 'spelt', text, latex };
    }
    case 'fold':
      return foldFormula(x, formula);
    case 'if': {
      const [condition, whenTrue, whenFalse] = x.args.map((arg) => formatNode(arg, labels));
      return prose(`(if ${condition} then ${whenTrue} else ${whenFalse})`);
    }
  }
}

export function termFormula(x: Term, labels?: Labels): Formula {
  const formula: (x: Term) => Formula = memoized(
    (part) => spell(part, formula, labels),
    new Map(labels),
  );
  return formula(x);
}

function rangeText(statement: Statement, text: (node: Node) => string): string {
  const variables = variablesOf(statement);
  const range = new Set(conjunctsOf(clausesOf(statement)[0]));
  const binders = variables.map((variable) => {
    const bound = [...range].find((s) => s.kind === 'atMost' && s.args[1] === variable);
    if (bound) range.delete(bound);
    return bound ? `${text(variable)} >= ${text(bound.args[0])}` : text(variable);
  });
  return [...binders, ...[...range].map(text)].join(', ');
}

function statementText(statement: Statement, text: (node: Node) => string): string {
  const [x, y] = sidesOf(statement);
  const inner = (s: Statement): string =>
    s.kind === 'or' || s.kind === 'forAll' ? `(${text(s)})` : text(s);
  if (statement === TRUE || statement === FALSE) return String(statement === TRUE);
  switch (statement.kind) {
    case 'equal':
    case 'less':
    case 'atMost':
      if (statement.kind !== 'equal' && x.kind === 'number')
        return `${text(y)} ${RELATIONS[statement.kind].replace('<', '>')} ${text(x)}`;
      return `${text(x)} ${RELATIONS[statement.kind]} ${text(y)}`;
    case 'hasGrade': {
      const name = GRADE_NAMES[Number(text(y))];
      return name ? `${text(x)} is ${name}` : `${text(x)} has grade ${text(y)}`;
    }
    case 'is':
      return `${text(x)} is ${PROPERTY_NAMES[statement.property]}`;
    case 'not': {
      const [denied] = clausesOf(statement);
      return denied.kind === 'equal' ? denied.args.map(text).join(' != ') : `not ${inner(denied)}`;
    }
    case 'and':
    case 'or':
      return clausesOf(statement).map(inner).join(` ${statement.kind} `);
    case 'forAll':
      return `${text(clausesOf(statement)[1])} for all ${rangeText(statement, text)}`;
  }
}

/** Text that reads back. */
export function formatNode(node: Node, labels?: Labels): string {
  if (isStatement(node)) return statementText(node, (part) => formatNode(part, labels));
  return notation.toText(termFormula(node, labels));
}

/** The number of nodes that printing visits, which in a shared graph can be exponential in its size. */
export function printedSize(node: Node, labels?: Labels): number {
  const enters = (part: Node): boolean => !labels?.has(part as Term);
  return measure(node, (_, parts) => parts.reduce((n, size) => n + size, 1), enters);
}

/** A comparison is typeset; any other statement is its text. */
export function statementFormula(statement: Statement, labels?: Labels): Formula {
  if (statement.kind === 'equal' || statement.kind === 'less' || statement.kind === 'atMost') {
    const [left, right] = sidesOf(statement).map((x) => termFormula(x, labels));
    return notation.relation(left, RELATIONS[statement.kind], right);
  }
  return prose(formatNode(statement, labels));
}
