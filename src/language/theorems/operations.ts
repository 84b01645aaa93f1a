/** The operators of the language, where an operand is a term. */
import { InputError } from '../../core/errors.js';
import * as T from '../../terms/build.js';
import { coefficient, dependsOn } from '../../terms/coefficient.js';
import { matrixPower } from '../../terms/matrix-product.js';
import { isInteger } from '../../terms/sorts.js';
import * as S from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { freshCopy, substitute } from '../../terms/walk.js';
import { NotExactError } from '../errors.js';
import { LIMITS, checkLimit } from '../limits.js';
import type { Operator, Property, Relation } from '../syntax.js';
import { aCount, anything, expected, squareMatrixOf } from '../values/read.js';
import {
  describe,
  list,
  mapList,
  type List,
  type Sequence,
  type TermValue,
  type Value,
} from '../values/value.js';
import {
  OPERATIONS,
  Z,
  geometryOf,
  onStatements,
  onTerms,
  toStatement,
  toTerm,
  valueOfNode,
} from './terms.js';

/** An integer, or a polynomial in symbolic integers that has integer values. */
export function anIndex(value: Value): Term {
  const term = value.kind === 'term' || value.kind === 'scalar' ? toTerm(value) : undefined;
  if (term && isInteger(term)) return term;
  throw expected('an integer, or a sum of symbols declared by integers', value);
}

export function applyToTerms(operator: Operator, a: Value, b: Value): Value {
  if (a.kind === 'list') return onMatrix(a, (rows) => matrixPower(rows, anIndex(b)));
  return onTerms([a, b], OPERATIONS[operator]);
}

function rowsOfTerms(matrix: Value): Term[][] {
  return squareMatrixOf(anything)(matrix).map((row) => row.map(toTerm));
}

/** Applies a map of square matrices of terms. */
export function onMatrix(matrix: Value, change: (rows: T.Rows) => T.Rows): Value {
  const geometry = geometryOf([matrix]);
  return mapList(change(rowsOfTerms(matrix)), (row) =>
    mapList(row, (x) => valueOfNode(x, geometry)),
  );
}

export function invertMatrixOfTerms(matrix: List): Value {
  return onMatrix(matrix, T.inverseMatrix);
}

/** Applies a map of terms to a value, or to each entry of a list. */
export function mapTerms(x: Value, change: (term: Term) => Term): Value {
  return x.kind === 'list'
    ? mapList(x.items, (item) => mapTerms(item, change))
    : onTerms([x], change);
}

/** A statement about a value, or about each entry of a list. */
export function assertOfEach(x: Value, statement: (term: Term) => Statement): Value {
  if (!('items' in x)) return onTerms([x], statement);
  return onStatements(
    x.items.map((item) => assertOfEach(item, statement)),
    S.and,
  );
}

export function equateTerms(a: Value, b: Value): Value {
  const isTruth = ({ kind }: Value): boolean => kind === 'statement' || kind === 'boolean';
  if (isTruth(a) && isTruth(b))
    return onStatements([a, b], ([p, q]) => S.and([S.implies(p, q), S.implies(q, p)]));
  if (!('items' in a) && !('items' in b)) return onTerms([a, b], S.equal);
  if (!('items' in a) || !('items' in b) || a.kind !== b.kind)
    throw new InputError(`${describe(a)} cannot be compared with ${describe(b)}`);
  const isAlike =
    a.items.length === b.items.length && (a.kind !== 'family' || a.first === (b as typeof a).first);
  return isAlike
    ? onStatements(
        a.items.map((x, k) => equateTerms(x, b.items[k])),
        S.and,
      )
    : valueOfNode(S.FALSE);
}

export function orderTerms(relation: Exclude<Relation, '==' | '!='>, a: Value, b: Value): Value {
  const compare = relation.length === 1 ? S.less : S.atMost;
  return onTerms(relation[0] === '<' ? [a, b] : [b, a], compare);
}

export function assertProperty(x: Value, property: Property): Value {
  if (property === 'invertible' && x.kind === 'list' && x.items[0]?.kind === 'list')
    return valueOfNode(S.is(T.matrix(rowsOfTerms(x)), property), geometryOf([x]));
  return assertOfEach(x, (term) => {
    if (property !== 'even' && property !== 'odd') return S.is(term, property);
    if (term.isArithmetic)
      return S.equal(T.power(T.number(-1), term), T.number(property === 'even' ? 1 : -1));
    return S.equal(T.involute(term), property === 'even' ? term : T.neg(term));
  });
}

/** `if condition then a else b`, with both branches kept. */
export function eitherOf(condition: Value, a: Value, b: Value): Value {
  const test = toStatement(condition);
  const geometry = geometryOf([condition, a, b]);
  if ([a, b].some(({ kind }) => kind === 'statement' || kind === 'boolean'))
    return valueOfNode(
      S.and([S.implies(test, toStatement(a)), S.implies(S.not(test), toStatement(b))]),
      geometry,
    );
  if (a.kind === 'list' && b.kind === 'list' && a.items.length === b.items.length)
    return list(a.items.map((x, k) => eitherOf(condition, x, b.items[k])));
  return valueOfNode(S.conditional(test, toTerm(a), toTerm(b)), geometry);
}

export function indexSequence({ symbol, indices }: Sequence, position: Value): Value {
  const all = [...indices, position];
  if (all.length < symbol.arity) return { kind: 'sequence', symbol, indices: all };
  return valueOfNode(T.symbol(symbol.declaration, all.map(anIndex)), symbol.geometry);
}

export function coefficientOfTerm({ term, geometry }: TermValue, position: Value): Value {
  if (!dependsOn(term, Z))
    throw new NotExactError('this expression has no entries; give its symbols values with subs');
  checkLimit('the degree', aCount(position), LIMITS.degree);
  return valueOfNode(coefficient(term, Z, aCount(position)), geometry);
}

export function termAt(f: TermValue, point: Value): Value {
  return onTerms([f, point], (term, value) => {
    if (dependsOn(substitute(term, new Map([[Z, freshCopy(Z)]])), Z))
      throw new InputError('z is inside a recurrence here; make it a parameter, as in B(n, z)');
    return substitute(term, new Map([[Z, value]]));
  });
}
