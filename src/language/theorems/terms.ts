/** Between the values of the language and the graph of terms. */
import type { Fraction } from 'fraction.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import * as T from '../../terms/build.js';
import { FALSE, TRUE, and, truth } from '../../terms/statements.js';
import {
  declareSymbol,
  isStatement,
  type Node,
  type Statement,
  type Term,
} from '../../terms/term.js';
import type { GenericSymbol } from '../definitions.js';
import { NotExactError } from '../errors.js';
import { fieldOf } from '../values/elements.js';
import { EXACT, realFieldOf, type AnyField } from '../values/fields.js';
import { ANY_DIMENSION, joinGeometries, type Geometry } from '../values/geometry.js';
import { expected } from '../values/read.js';
import { boolean, scalar, type Element, type Value } from '../values/value.js';

/** The variable of power series. In a term it is a real scalar like any other. */
export const Z = T.symbol(declareSymbol('z', 'scalar'));

export function isSymbolic({ kind }: Value): boolean {
  return kind === 'term' || kind === 'statement' || kind === 'sequence' || kind === 'open list';
}

export function holdsTerms(x: Value): boolean {
  return isSymbolic(x) || ('items' in x && x.items.some(holdsTerms));
}

function numberTerm(field: AnyField, value: unknown): Term {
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

export function toTerm(x: Value): Term {
  if (x.kind === 'term') return x.term;
  if (x.kind === 'scalar' || x.kind === 'multivector') return elementTerm(x);
  if (x.kind !== 'quotient')
    throw expected('a scalar, a multivector or an expression in symbols', x);
  const [top, bottom] = [x.numerator, x.denominator].map((p) =>
    T.sum(p.map((c, k) => T.mul(T.power(Z, k), elementTerm(c)))),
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
  return valueOfNode(build(...operands.map(toTerm)), geometryOf(operands));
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
