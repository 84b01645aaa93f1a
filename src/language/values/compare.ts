import { InputError } from '../../core/errors.js';
import { and, not, or } from '../../terms/statements.js';
import type { Context } from '../context.js';
import { isExactNumber } from '../derivation/exact.js';
import { NotExactError } from '../errors.js';
import type { Relation } from '../syntax.js';
import { equateTerms, orderTerms } from '../theorems/operations.js';
import { holdsTerms, isSymbolic, onStatements } from '../theorems/terms.js';
import { apply, isFunctionOfZ, plain } from './arithmetic.js';
import { fieldOf, isCount, type Elements } from './elements.js';
import { convert, isNumeric, joinFields, realFieldOf } from './fields.js';
import { asQuotient, crossMultiplied } from './quotients.js';
import { aReal, expected } from './read.js';
import { tripletsOf } from './sparse.js';
import { rowsLike } from './square.js';
import { boolean, describe, integer, isElement, list, string } from './value.js';
import type { Claim, Element, Equation, Square, Value } from './value.js';

export type Pair = readonly [Element, Element];

/** The parts of a list, a record or a table, in an order in which equal values agree. */
function partsOf(x: Value): readonly Value[] | undefined {
  if (x.kind === 'list') return x.items;
  if (x.kind === 'family') return [integer(x.first), ...x.items];
  if (x.kind === 'table') return [list(x.header.map(string)), list(x.rows)];
  if (x.kind !== 'record') return undefined;
  const names = [...x.fields.keys()].sort();
  return [list(names.map(string)), ...names.map((name) => x.fields.get(name)!)];
}

/** Two results could differ in just the fields that an exact evaluation leaves out. */
function checkWhole(x: Value): void {
  if (x.kind !== 'record' || !x.withheld?.length) return;
  throw new NotExactError(
    `the field ${x.withheld[0]} of this result rests on floats; compare its other fields one by one`,
  );
}

function areExactNumbers(...sides: Value[]): boolean {
  const isNumber = (x: Value): boolean => isExactNumber(x) || (isElement(x) && !isGeneric(x));
  return sides.some(isExactNumber) && sides.every(isNumber);
}

/** Pairs of elements that are all equal exactly when a and b are. */
export function* pairsOf(ring: Elements, a: Value, b: Value): Generator<Pair> {
  const unequal: Pair = [ring.zero, ring.one];
  const [left, right] = [partsOf(a), partsOf(b)];
  if (isElement(a) && isElement(b)) {
    yield [a, b];
  } else if (areExactNumbers(a, b)) {
    if (!decide(ring, equateTerms(a, b))) yield unequal;
  } else if (a.kind === 'square' || b.kind === 'square') {
    const model = (a.kind === 'square' ? a : b) as Square;
    yield* pairsOf(ring, rowsLike(apply, ring, a, model), rowsLike(apply, ring, b, model));
  } else if (a.kind === 'sparse' && b.kind === 'sparse') {
    yield* pairsOf(ring, tripletsOf(a), tripletsOf(b));
  } else if ([a, b].some(({ kind }) => kind === 'fraction' || kind === 'sparse')) {
    yield* pairsOf(ring, plain(ring, a), plain(ring, b));
  } else if (isFunctionOfZ(a) && isFunctionOfZ(b)) {
    if (a.kind === 'series' || b.kind === 'series')
      throw new NotExactError('closed forms cannot be compared; compare series(f, n) instead');
    yield* crossMultiplied(ring, asQuotient(a), asQuotient(b));
  } else if (left && right && a.kind === b.kind) {
    for (const x of [a, b]) checkWhole(x);
    if (left.length !== right.length) yield unequal;
    else for (const [k, part] of left.entries()) yield* pairsOf(ring, part, right[k]);
  } else if (a.kind === 'string' && b.kind === 'string') {
    if (a.value !== b.value) yield unequal;
  } else if (isTruth(a) && isTruth(b)) {
    if (branchOn(ring, a) !== branchOn(ring, b)) yield unequal;
  } else {
    throw new InputError(`${describe(a)} cannot be compared with ${describe(b)}`);
  }
}

function isTruth(x: Value): boolean {
  return x.kind === 'boolean' || x.kind === 'claim';
}

function areSame(ring: Elements, [x, y]: Pair): boolean {
  if (x.kind !== 'scalar' || y.kind !== 'scalar') return ring.testZero(ring.sub(x, y));
  const field = isCount(x) && isCount(y) ? x.field : ring.fieldFor([x, y]);
  return field.equals(convert(x.field, field, x.value), convert(y.field, field, y.value));
}

export function areEqual(ring: Elements, a: Value, b: Value): boolean {
  for (const pair of pairsOf(ring, a, b)) if (!areSame(ring, pair)) return false;
  return true;
}

/** a == b: an answer, or inside `verify` a claim. */
export function equate({ ring, proving }: Context, a: Value, b: Value): Value {
  if ((holdsTerms(a) || holdsTerms(b)) && !(proving && areExactNumbers(a, b)))
    return equateTerms(a, b);
  return proving ? { kind: 'claim', equations: [[a, b]] } : boolean(areEqual(ring, a, b));
}

/** Negative, zero or positive as a < b, a = b or a > b. */
export function order(a: Value, b: Value): number {
  const [x, y] = [aReal(a), aReal(b)];
  const field = realFieldOf(joinFields(x.field, y.field));
  return field.compare(convert(x.field, field, x.value), convert(y.field, field, y.value));
}

export function relate(context: Context, relation: Relation, a: Value, b: Value): Value {
  if (relation === '==') return equate(context, a, b);
  if (relation === '!=') return negation(context.ring, equate(context, a, b));
  if (isSymbolic(a) || isSymbolic(b)) return orderTerms(relation, a, b);
  const sign = order(a, b);
  return boolean({ '<': sign < 0, '<=': sign <= 0, '>': sign > 0, '>=': sign >= 0 }[relation]);
}

export function decide(ring: Elements, condition: Value): boolean {
  if (condition.kind === 'boolean') return condition.value;
  if (condition.kind !== 'claim') throw expected('true or false', condition);
  return condition.equations.every(([left, right]) => areEqual(ring, left, right));
}

/** Decides a condition that selects a branch. A proof must know if special values could take the other. */
export function branchOn(ring: Elements, condition: Value): boolean {
  const holds = decide(ring, condition);
  if (isOpen(condition) && (!holds || denies(condition))) ring.generic?.onBranch?.();
  return holds;
}

export function isGeneric(x: Value): boolean {
  if (isElement(x)) return !isNumeric(fieldOf(x));
  if (x.kind === 'quotient') return [...x.numerator, ...x.denominator].some(isGeneric);
  if (x.kind === 'fraction') return isGeneric(x.parts);
  return partsOf(x)?.some(isGeneric) ?? false;
}

/** The equations that a condition, or a list of conditions, asserts. */
export function equationsOf(condition: Value): readonly Equation[] {
  if (condition.kind === 'claim') return condition.equations;
  if (condition.kind === 'list') return condition.items.flatMap(equationsOf);
  if (condition.kind === 'boolean') return condition.value ? [] : [[condition, boolean(true)]];
  throw expected('a claim such as left == right', condition);
}

export function denies(condition: Value): boolean {
  if (condition.kind === 'list') return condition.items.some(denies);
  return condition.kind === 'claim' && condition.denies === true;
}

/** Whether it is a claim about generic values. */
function isOpen(condition: Value): condition is Claim {
  if (condition.kind !== 'claim') return false;
  return denies(condition) || condition.equations.flat().some(isGeneric);
}

export function negation(ring: Elements, condition: Value): Value {
  if (condition.kind === 'statement') return onStatements([condition], ([s]) => not(s));
  if ((denies(condition) ? branchOn : decide)(ring, condition)) return boolean(false);
  return isOpen(condition) ? { kind: 'claim', equations: [], denies: true } : boolean(true);
}

/** All the conditions at once. It stops at the first that is known to fail. */
export function conjunction(ring: Elements, conditions: Iterable<Value>): Value {
  const [open, statements] = [[] as Claim[], [] as Value[]];
  for (const condition of conditions) {
    if (condition.kind === 'statement') statements.push(condition);
    else if (isOpen(condition)) open.push(condition);
    else if (!decide(ring, condition)) return condition;
  }
  if (statements.length > 0) return onStatements(statements, and);
  if (open.length === 0) return boolean(true);
  return { kind: 'claim', equations: open.flatMap(equationsOf), denies: open.some(denies) };
}

/** It stops at the first condition that holds. */
export function disjunction(ring: Elements, conditions: Iterable<Value>): Value {
  const statements: Value[] = [];
  for (const condition of conditions) {
    if (condition.kind === 'statement') statements.push(condition);
    else if (decide(ring, condition)) return denies(condition) ? condition : boolean(true);
  }
  return onStatements(statements, or);
}
