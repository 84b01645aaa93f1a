/** From terms to the other values of the language, and from formulas in coordinates to terms. */
import type { Fraction } from 'fraction.js';
import { isClosed } from '../../derivation/work.js';
import type { Field } from '../../fields/field.js';
import { valuation, type Operations } from '../../prover/evaluate.js';
import { evaluateFunction } from '../../symbolic/evaluate.js';
import type { RationalFunction } from '../../symbolic/rational-function.js';
import { dependsOn } from '../../terms/coefficient.js';
import * as T from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { asPower, isCall } from '../../terms/functions.js';
import { ANALYTIC, type Term } from '../../terms/term.js';
import { nodesOf } from '../../terms/walk.js';
import { builtinValue, nameOf } from '../builtins/builtin.js';
import { cliffordTopic } from '../builtins/clifford.js';
import { functionsTopic } from '../builtins/functions.js';
import { matricesTopic } from '../builtins/matrices.js';
import { numbersTopic } from '../builtins/numbers.js';
import type { Context } from '../context.js';
import type { GenericSymbol } from '../definitions.js';
import { NotExactError } from '../errors.js';
import { Z, functionTerm, geometryOf, toTerm, valueOfNode } from '../theorems/terms.js';
import { apply, involution } from '../values/arithmetic.js';
import { areEqual } from '../values/compare.js';
import { fieldOf } from '../values/elements.js';
import { EXACT, isNumeric, type AnyField } from '../values/fields.js';
import { ANY_DIMENSION, type Geometry } from '../values/geometry.js';
import { polynomialOf } from '../values/quotients.js';
import { aList } from '../values/read.js';
import { designantOfBlocks, holdsSquares } from '../values/square.js';
import { integer, isElement, list, mapList, scalar } from '../values/value.js';
import type { Element, FunctionValue, TermValue, Value } from '../values/value.js';
import { exactValue, roundedValue } from './exact.js';
import { mapLeaves } from './leaves.js';
import { labelCoordinate } from './display.js';

/** A built-in of plain values, whatever the user has called by its name. */
export function callPlain(context: Context, name: string, ...args: Value[]): Value {
  const topics = [functionsTopic, numbersTopic, cliffordTopic, matricesTopic];
  const builtin = topics.flatMap(({ builtins }) => builtins).find((x) => nameOf(x) === name)!;
  return (builtinValue(builtin, context) as FunctionValue).call(context, args);
}

function operationsIn(context: Context): Operations<Value> {
  const { ring } = context;
  const inv = (x: Value): Value => apply(ring, '/', ring.one, x);
  return {
    ring: {
      ...{ name: 'values', zero: ring.zero, one: ring.one, inv, format: String },
      add: (a, b) => apply(ring, '+', a, b),
      sub: (a, b) => apply(ring, '-', a, b),
      mul: (a, b) => apply(ring, '*', a, b),
      neg: (a) => apply(ring, '*', integer(-1), a),
      isZero: (a) => areEqual(ring, a, ring.zero),
      equals: (a, b) => areEqual(ring, a, b),
    },
    scale: (c, x) => (c.equals(1) ? x : apply(ring, '*', scalar(EXACT, c), x)),
    reverse: (x) => involution(x, 'reverse'),
    involute: (x) => involution(x, 'involute'),
    grade: (x, k) => callPlain(context, 'grade', x, integer(k)),
    bilinear: (name, x, y) => callPlain(context, name, x, y),
  };
}

/** The value of a term in the arithmetic of the language. `leaf` is asked first, and answers for symbols. */
export function valueOfTerm(
  context: Context,
  { term, geometry }: TermValue,
  leaf: (x: Term) => Value | undefined,
): Value {
  const { ring } = context;
  return valuation<Value>(operationsIn(context), (x, valueOf) => {
    const own = leaf(x);
    if (own || x.kind === 'number') return own;
    if (x === Z) return polynomialOf([ring.zero, ring.one]);
    if (isClosed(x)) {
      const value = exactValue(x, geometry);
      return value.kind === 'term' && !ring.numbers.exact
        ? roundedValue(ring.numbers, value)
        : value;
    }
    const [base, exponent] = asPower(x) ?? [];
    if (base && exponent) return apply(ring, '^', valueOf(base), valueOf(exponent));
    if (x.kind === 'function') return callPlain(context, x.name, valueOf(x.args[0]));
    if (x.kind !== 'designant' && x.kind !== 'inverseEntry') return undefined;
    const rows = T.rowsOf(x).map((row) => row.map(valueOf));
    const matrix = mapList(rows, list);
    if (!holdsSquares(matrix)) return undefined;
    if (x.kind === 'designant') return designantOfBlocks(apply, ring, rows);
    return aList(aList(apply(ring, '/', ring.one, matrix))[x.row])[x.column];
  })(term);
}

/** A term in z alone, with plain numbers for coefficients, as a polynomial, a quotient or a closed form. */
export function asFunctionOfZ(context: Context, x: Value): Value {
  if (x.kind !== 'term' || !dependsOn(x.term, Z)) return x;
  const nodes = nodesOf([x.term]);
  const isPlain = nodes.every((y) => {
    if (y.kind === 'function' && isClosed(y)) return !context.ring.numbers.exact;
    if (y.kind === 'function') return isCall(y, ...ANALYTIC);
    return y === T.PI ? !context.ring.numbers.exact : y.kind !== 'symbol' || y === Z;
  });
  return isPlain ? valueOfTerm(context, x, () => undefined) : x;
}

/** Only what `evaluateFunction` uses. */
const TERMS = {
  ...{ zero: T.ZERO, one: T.ONE, add: T.add, from: T.number, div: T.div },
  mul: (a: Term, b: Term) => (a === b ? T.power(a, 2) : T.mul(a, b)),
} as unknown as Field<Term>;

/** x[1, 2] is <x e12⁻¹>, if the generators are orthogonal and none is null. */
function coordinateTerm(name: string, x: Term, indices: number[], geometry: Geometry): Term {
  const algebra = geometry.over(EXACT);
  if (!algebra.signature || algebra.signature[2])
    throw new NotExactError(
      `${name} has no formula in an algebra that is degenerate or not orthogonal`,
    );
  const blade = algebra.blade(indices);
  const square = blade.mul(blade).scalarPart() as Fraction;
  return labelCoordinate(T.gradePart(T.mul(x, T.scale(square, T.basisBlade(indices))), 0), name);
}

/** a[1] e1 + a[2] e2 + ... */
export function vectorInBasis(a: Term, geometry: Geometry): Term {
  const part = (k: number): Term =>
    T.mul(coordinateTerm(`${formatNode(a)}[${k}]`, a, [k], geometry), T.basisBlade([k]));
  return T.sum(Array.from({ length: geometry.dimension }, (_, k) => part(k + 1)));
}

/** A value that was worked out in the coordinates of these symbols, with terms for its formulas. */
export function withTerms(
  value: Value,
  symbols: readonly GenericSymbol[],
  { ring }: Context,
): Value {
  const { geometry: own, formulas } = ring.generic!;
  const geometry = own === ANY_DIMENSION ? undefined : own;
  const symbolNamed = (name: string): Term =>
    T.symbol(symbols.find((x) => x.name === name)!.declaration);
  const variable = (name: string): Term => {
    if (name.startsWith('(')) return name.slice(1, -1).split('·').map(symbolNamed).reduce(T.dot);
    const [owner, place] = name.split(/[[\]]/);
    if (!place) return symbolNamed(name);
    return coordinateTerm(
      name,
      symbolNamed(owner),
      place.split(',').map(Number).filter(Boolean),
      own,
    );
  };
  const formula = (a: unknown): Term =>
    evaluateFunction(TERMS, a as RationalFunction, (k) => variable(formulas!.field.variables[k]));
  const isFormula = (x: Value): boolean => {
    if (x.kind === 'series') return x.form.operands.some(isFormula);
    if (x.kind === 'quotient') return [...x.numerator, ...x.denominator].some(isFormula);
    return isElement(x) && !isNumeric(fieldOf(x));
  };
  const element = (x: Element): Term => {
    if (!isFormula(x)) return toTerm(x);
    if (x.kind === 'scalar') return formula(x.value);
    const blade = (indices: readonly number[]): Term =>
      geometry || indices.length === 0
        ? T.basisBlade(indices)
        : indices.map((k) => symbolNamed(formulas!.names[k - 1])).reduce(T.wedge);
    return T.sum(
      x.value
        .terms()
        .map(({ indices, coefficient }) => T.mul(formula(coefficient), blade(indices))),
    );
  };
  return mapLeaves(value, (x) =>
    isFormula(x) ? valueOfNode(functionTerm(x, element), geometry ?? geometryOf([x])) : x,
  );
}

/** The value with terms in the place of its elements of this field, and of the functions of z that hold any. */
export function termsFrom(field: AnyField, value: Value, element: (x: Element) => Term): Value {
  const isOwn = (x: Value): boolean => {
    if (x.kind === 'series') return x.form.operands.some(isOwn);
    if (x.kind === 'quotient') return [...x.numerator, ...x.denominator].some(isOwn);
    return isElement(x) && fieldOf(x) === field;
  };
  const term = (x: Value): Term => functionTerm(x, (y) => (isOwn(y) ? element(y) : toTerm(y)));
  return mapLeaves(value, (x) => (isOwn(x) ? valueOfNode(term(x), geometryOf([x])) : x));
}
