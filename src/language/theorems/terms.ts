/** Between the values of the language and the graph of terms. */
import type { Fraction } from 'fraction.js';
import { InputError } from '../../core/errors.js';
import { NoClosedForm } from '../../derivation/normal/coordinates.js';
import { isClosed } from '../../derivation/work.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import * as T from '../../terms/build.js';
import { DERIVED_FUNCTIONS, halvedAngle, principalPower } from '../../terms/functions.js';
import { isInteger } from '../../terms/sorts.js';
import { FALSE, TRUE, and, truth } from '../../terms/statements.js';
import {
  declareSymbol,
  isStatement,
  type Elementary,
  type Node,
  type Statement,
  type Term,
} from '../../terms/term.js';
import type { GenericSymbol } from '../definitions.js';
import { TermsNeeded, exactValue, isExactNumber } from '../derivation/exact.js';
import { NotExactError } from '../errors.js';
import { LIMITS, checkLimit } from '../limits.js';
import { fieldOf, type Elements } from '../values/elements.js';
import { EXACT, isNumeric, realFieldOf, type AnyField } from '../values/fields.js';
import { ANY_DIMENSION, joinGeometries, type Geometry } from '../values/geometry.js';
import { expected } from '../values/read.js';
import {
  boolean,
  mapList,
  packedIntegers,
  scalar,
  type Element,
  type Series,
  type Value,
} from '../values/value.js';

/** The variable of power series. In a term it is a real scalar like any other. */
export const Z = T.symbol(declareSymbol('z', 'scalar'));

export function isSymbolic({ kind }: Value): boolean {
  return kind === 'term' || kind === 'statement' || kind === 'sequence' || kind === 'open list';
}

export function holdsTerms(x: Value): boolean {
  return isSymbolic(x) || ('items' in x && !packedIntegers(x) && x.items.some(holdsTerms));
}

function numberTerm(field: AnyField, value: unknown): Term {
  if (!isNumeric(field))
    throw new TermsNeeded('a root or an angle cannot meet a generic value here');
  if (realFieldOf(field) !== EXACT)
    throw new NotExactError('a rounded number cannot meet a symbol');
  if (!asComplexField(field)) return T.number(value as Fraction);
  const { re, im } = value as Complex<Fraction>;
  return T.add(T.number(re), T.scale(im, T.IMAGINARY_UNIT));
}

function elementTerm(x: Element): Term {
  if (x.kind === 'scalar') return numberTerm(x.field, x.value);
  if (!x.geometry.metric)
    throw new NotExactError('these symbols need an algebra whose Gram matrix holds only numbers');
  return T.sum(
    x.value
      .terms()
      .map(({ indices, coefficient }) =>
        T.mul(numberTerm(fieldOf(x), coefficient), T.basisBlade(indices)),
      ),
  );
}

function closedFormTerm({ form }: Series, [x, y]: readonly Term[]): Term {
  if (!('name' in form)) return OPERATIONS[form.operator](x, y);
  if (form.name === 'atan2') return halvedAngle(x, y);
  return DERIVED_FUNCTIONS[form.name]?.(x) ?? T.elementary(form.name as Elementary, x);
}

function raise(base: Term, exponent: Term): Term {
  if (exponent.kind === 'number' && (exponent.value.d <= 2n || !isClosed(base)))
    checkLimit('the exponent of a generic value', Number(exponent.value.n), LIMITS.genericExponent);
  if (isInteger(exponent)) return T.power(base, exponent);
  if (exponent.isScalar) return principalPower(base, exponent);
  throw new InputError(
    'an exponent must be a scalar; for the outer product write wedge(a, b) or a∧b',
  );
}

export const OPERATIONS = {
  '+': T.add,
  '-': T.sub,
  '*': T.mul,
  '/': T.div,
  '^': raise,
  '·': T.dot,
  '∧': T.wedge,
};

export const toTerm = (x: Value): Term => functionTerm(x, elementTerm);

/** An element or a function of z as a term, given the terms of its elements. */
export function functionTerm(x: Value, element: (x: Element) => Term): Term {
  if (x.kind === 'term') return x.term;
  if (x.kind === 'scalar' || x.kind === 'multivector') return element(x);
  if (x.kind === 'series')
    return closedFormTerm(
      x,
      x.form.operands.map((operand) => functionTerm(operand, element)),
    );
  if (x.kind !== 'quotient')
    throw expected('a scalar, a multivector or an expression in symbols', x);
  const [top, bottom] = [x.numerator, x.denominator].map((p) =>
    T.sum(p.map((c, k) => T.mul(T.power(Z, k), element(c)))),
  );
  return T.div(top, bottom);
}

/** A list asserts all its entries. */
export function toStatement(x: Value): Statement {
  if (x.kind === 'statement') return x.statement;
  if (x.kind === 'boolean') return truth(x.value);
  if (x.kind === 'open list') return toStatement(x.fold('and'));
  if (x.kind === 'list') return and(x.items.map(toStatement));
  throw expected('a claim such as left == right', x);
}

/** The algebra that any of these is tied to. */
export function geometryOf(values: readonly Value[]): Geometry | undefined {
  const found = values.flatMap((x): Geometry | [] => {
    if ('items' in x) return geometryOf(x.items) ?? [];
    if (x.kind === 'series') return geometryOf(x.form.operands) ?? [];
    if (x.kind === 'quotient') return geometryOf(x.numerator) ?? [];
    return 'geometry' in x && x.geometry && x.geometry !== ANY_DIMENSION ? x.geometry : [];
  });
  return found.length > 0 ? found.reduce(joinGeometries) : undefined;
}

/** A number or a truth value is given as such. */
export function valueOfNode(node: Node, geometry?: Geometry): Value {
  if (node === TRUE || node === FALSE) return boolean(node === TRUE);
  if (isStatement(node)) return { kind: 'statement', statement: node, geometry };
  return node.kind === 'number'
    ? scalar(EXACT, node.value)
    : { kind: 'term', term: node, geometry };
}

/** Applies a constructor of the graph to values. */
export function onTerms(operands: readonly Value[], build: (...terms: Term[]) => Node): Value {
  const node = build(...operands.map(toTerm));
  const isNumber = operands.some(isExactNumber) && isClosed(node);
  return (isNumber ? exactValue : valueOfNode)(node, geometryOf(operands));
}

/** What was refused as not rational, as an exact value. Beside generic symbols it takes terms. */
export function exactly(
  { generic }: Elements,
  refusal: NotExactError,
  asTerms: () => Value | undefined,
): Value {
  if (generic) throw generic.formulas ? new TermsNeeded(refusal.reason) : refusal;
  const simplified = (x: Value): Value => {
    if (x.kind === 'list') return mapList(x.items, simplified);
    return x.kind === 'term' && isClosed(x.term) ? exactValue(x.term, x.geometry) : x;
  };
  try {
    const value = asTerms();
    if (value) return simplified(value);
  } catch (error) {
    if (!(error instanceof NoClosedForm)) throw error;
  }
  throw refusal;
}

export function onStatements(
  operands: readonly Value[],
  build: (statements: Statement[]) => Statement,
): Value {
  const closed = operands.map((x) => (x.kind === 'open list' ? x.fold('and') : x));
  return valueOfNode(build(closed.map(toStatement)), geometryOf(closed));
}

export function symbolValue(generic: GenericSymbol): Value {
  if (generic.arity > 0) return { kind: 'sequence', symbol: generic, indices: [] };
  return valueOfNode(T.symbol(generic.declaration), generic.geometry);
}
