/** The operators of the language, by the kinds of their operands. */
import { InputError } from '../../core/errors.js';
import * as terms from '../../terms/build.js';
import { NotExactError } from '../errors.js';
import type { Operator } from '../syntax.js';
import { applyToTerms, invertMatrixOfTerms, mapTerms, termAt } from '../theorems/operations.js';
import { exactly, holdsTerms, isSymbolic } from '../theorems/terms.js';
import {
  applyToSquares,
  holdsSquares,
  invertBlocks,
  scalarPartOfSquare,
  transposed,
} from './square.js';
import { fractionalPower } from './elementary.js';
import type { Elements } from './elements.js';
import { applyToLists, identityMatrix, invertList } from './lists.js';
import { addQuotients, asQuotient, invertQuotient } from './quotients.js';
import { multiplyQuotients, polynomialOf, quotientPower } from './quotients.js';
import { anything, asInteger, asScalar, expected, squareMatrixOf } from './read.js';
import { divideSeries, expansionOf, multiplySeries, powerSeries, remembered } from './series.js';
import type { Expansion } from './series.js';
import { applyToSparse, denseOf, mapSparse } from './sparse.js';
import {
  closedForm,
  describe,
  family,
  integer,
  isElement,
  isMatrix,
  mapList,
  recordOf,
  table,
} from './value.js';
import type { Element, List, Quotient, ScalarValue, Series, Value } from './value.js';

export type FunctionOfZ = Element | Quotient | Series;
type Arithmetic = Exclude<Operator, '^'>;

const OPERATIONS = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '·': 'dot',
  '∧': 'wedge',
} as const;

export function isFunctionOfZ(x: Value): x is FunctionOfZ {
  return isElement(x) || x.kind === 'quotient' || x.kind === 'series';
}

/** The function of z that a continued fraction or an approximant stands for. */
export function rationalOf(x: Value): ((ring: Elements) => Value) | undefined {
  return 'rational' in x ? x.rational : undefined;
}

function isSpecial(x: Value): boolean {
  return x.kind === 'sparse' || x.kind === 'family' || rationalOf(x) !== undefined;
}

/** A continued fraction as a function of z, and a sparse matrix as a list of rows. */
export function plain(ring: Elements, x: Value): Value {
  if ('rational' in x && x.rational) return x.rational(ring);
  if (x.kind !== 'family') return x.kind === 'sparse' ? denseOf(x) : x;
  throw new InputError(
    `a result would lose the indices of this family; select its members first, as in x[${x.first}..${x.first + x.items.length - 1}]`,
  );
}

/** For a whole result that was used in the place of one of its fields. */
export function fieldAdvice(x: Value): string {
  if (x.kind !== 'record' || x.fields.size === 0) return '';
  return `; take one of its fields: ${[...x.fields.keys()].map((name) => `.${name}`).join(', ')}`;
}

export function apply(ring: Elements, operator: Operator, a: Value, b: Value): Value {
  if (operator !== '^' && isElement(a) && isElement(b)) return ring[OPERATIONS[operator]](a, b);
  if (operator === '^' && isMatrix(a) && b.kind === 'term') return applyToTerms(operator, a, b);
  if (a.kind !== 'list' && b.kind !== 'list') {
    if (isSymbolic(a) || isSymbolic(b))
      return applyToTerms(operator, plain(ring, a), plain(ring, b));
    if (a.kind === 'square' || b.kind === 'square')
      return applyToSquares(apply, ring, operator, a, b);
  }
  if (isSpecial(a) || isSpecial(b)) {
    const kept = applyToSparse(ring, operator, a, b);
    return kept ?? apply(ring, operator, plain(ring, a), plain(ring, b));
  }
  if (operator === '^') return raise(ring, a, b);
  if (b.kind === 'list' && operator === '/') return apply(ring, '*', a, invert(ring, b));
  if (a.kind === 'list' || b.kind === 'list') return applyToLists(apply, ring, operator, a, b);
  if (!isFunctionOfZ(a) || !isFunctionOfZ(b))
    throw new InputError(
      `${operator} does not apply to ${describe(a)} and ${describe(b)}${fieldAdvice(a) || fieldAdvice(b)}`,
    );
  if (a.kind !== 'series' && b.kind !== 'series')
    return applyToQuotients(ring, operator, asQuotient(a), asQuotient(b));
  return operatorSeries(ring, operator, a, b, expandOperation(ring, operator, a, b));
}

function invert(ring: Elements, x: List): Value {
  if (holdsTerms(x)) return invertMatrixOfTerms(x);
  return holdsSquares(x) ? invertBlocks(apply, ring, x) : invertList(apply, ring, x);
}

function applyToQuotients(
  ring: Elements,
  operator: Arithmetic,
  a: Quotient,
  b: Quotient,
): Quotient {
  if (operator === '+') return addQuotients(ring, a, b);
  if (operator === '-')
    return addQuotients(ring, a, { ...b, numerator: b.numerator.map(ring.neg) });
  if (operator === '/') return multiplyQuotients(ring, a, invertQuotient(ring, b));
  return multiplyQuotients(ring, a, b, ring[OPERATIONS[operator]]);
}

function expandOperation(
  ring: Elements,
  operator: Arithmetic,
  a: FunctionOfZ,
  b: FunctionOfZ,
): Expansion {
  // Denominators are divided out last, so that the pole of 1/z can cancel in 1/z*sin(z).
  const [[p, q], [r, s]] = [a, b].map((x) =>
    (x.kind === 'quotient' ? [x.numerator, x.denominator].map(polynomialOf) : [x, ring.one]).map(
      (part) => expansionOf(ring, part),
    ),
  );
  const times = (x: Expansion, y: Expansion, product = ring.mul): Expansion =>
    multiplySeries(ring, x, y, product);
  if (operator === '/') return divideSeries(ring, times(p, s), times(q, r));
  const operation = ring[OPERATIONS[operator]];
  const termwise: Expansion = (terms) => {
    const right = times(r, q)(terms);
    return times(p, s)(terms).map((x, k) => operation(x, right[k]));
  };
  const isSum = operator === '+' || operator === '-';
  return divideSeries(ring, isSum ? termwise : times(p, r, operation), times(q, s));
}

function operatorSeries(
  ring: Elements,
  operator: Operator,
  a: Value,
  b: Value,
  take: Expansion,
): Series {
  return closedForm({ operator, operands: [a, b] }, remembered(take), (point) =>
    apply(ring, operator, valueAt(ring, a, point), valueAt(ring, b, point)),
  );
}

/** x^n for n ≥ 1, by squaring. */
function repeated<T>(x: T, n: number, times: (a: T, b: T) => T): T {
  if (n === 1) return x;
  const half = repeated(x, Math.floor(n / 2), times);
  return n % 2 === 0 ? times(half, half) : times(times(half, half), x);
}

function integerPower(ring: Elements, base: Value, n: number): Value {
  if (isElement(base)) return ring.pow(base, n);
  if (base.kind === 'quotient') return quotientPower(ring, base, n);
  if (base.kind === 'series') {
    if (n === 0) return ring.one;
    const one = expansionOf(ring, ring.one);
    const x = n < 0 ? divideSeries(ring, one, base.take) : base.take;
    const take = repeated(x, Math.abs(n), (a, b) => remembered(multiplySeries(ring, a, b)));
    return operatorSeries(ring, '^', base, integer(n), take);
  }
  if (base.kind !== 'list') throw new InputError(`^ does not apply to ${describe(base)}`);
  if (n === -1) return invert(ring, base);
  if (!isMatrix(base)) throw new InputError('the only power of a list is its inverse, ^-1');
  const size = squareMatrixOf(anything)(base).length;
  if (n === 0) return identityMatrix(ring, size);
  const x = n < 0 ? invert(ring, base) : base;
  return repeated(x, Math.abs(n), (a, b) => apply(ring, '*', a, b));
}

/** A power is an exact value, even where it is not rational. */
function rootOf(ring: Elements, base: Element, exponent: ScalarValue): Value {
  try {
    return fractionalPower(ring, base, exponent);
  } catch (error) {
    if (!(error instanceof NotExactError)) throw error;
    return exactly(ring, error, () => applyToTerms('^', base, exponent));
  }
}

function raise(ring: Elements, base: Value, exponent: Value): Value {
  const alpha = asScalar(exponent);
  if (!alpha) {
    const advice = isElement(exponent) || exponent.kind === 'list';
    throw new InputError(
      `an exponent must be a scalar, got ${describe(exponent)}${advice ? '; for the outer product write wedge(a, b) or a∧b' : ''}`,
    );
  }
  const n = asInteger(alpha);
  if (n !== undefined) return integerPower(ring, base, n);
  if (isElement(base)) return rootOf(ring, base, alpha);
  if (!isFunctionOfZ(base)) throw expected('an integer exponent', exponent);
  const start = (u0: Element): Element => fractionalPower(ring, u0, alpha);
  const take = powerSeries(ring, expansionOf(ring, base), alpha, start);
  return operatorSeries(ring, '^', base, alpha, take);
}

/** Applies a linear map of multivectors to each coefficient of a list or of a rational function. */
export function mapElements(x: Value, change: (element: Element) => Element): Value {
  if (isElement(x)) return change(x);
  if (x.kind === 'list') return mapList(x.items, (item) => mapElements(item, change));
  if (x.kind === 'quotient') return { ...x, numerator: x.numerator.map(change) };
  throw expected('a scalar, a multivector, a polynomial or a list of these', x);
}

/** Changes every element inside a value, those of denominators too, and passes over the rest. */
export function mapNumbers(x: Value, change: (element: Element) => Element): Value {
  if (x.kind === 'list') return mapList(x.items, (item) => mapNumbers(item, change));
  if (x.kind === 'family')
    return family(
      x.first,
      x.items.map((item) => mapNumbers(item, change)),
    );
  if (x.kind === 'fraction') return mapNumbers(x.parts, change);
  if (x.kind === 'sparse') return mapSparse(x, change);
  if (x.kind === 'table')
    return table(
      x.header,
      x.rows.map((row) => mapNumbers(row, change) as List),
    );
  if (x.kind === 'record')
    return {
      ...x,
      ...recordOf(new Map([...x.fields].map(([name, part]) => [name, mapNumbers(part, change)]))),
    };
  if (x.kind === 'quotient')
    return { ...x, numerator: x.numerator.map(change), denominator: x.denominator.map(change) };
  return isElement(x) ? change(x) : x;
}

export function negate(ring: Elements, x: Value): Value {
  if (x.kind === 'list') return mapList(x.items, (item) => negate(ring, item));
  return x.kind === 'series' || x.kind === 'term' || x.kind === 'square' || isSpecial(x)
    ? apply(ring, '*', integer(-1), x)
    : mapElements(x, ring.neg);
}

export function involution(x: Value, name: 'reverse' | 'involute' | 'conjugate'): Value {
  if (x.kind === 'term') return mapTerms(x, terms[name]);
  if (x.kind === 'square' && name === 'reverse') return transposed(x);
  if (x.kind === 'list') return mapList(x.items, (item) => involution(item, name));
  return mapElements(x, (a) => (a.kind === 'scalar' ? a : { ...a, value: a.value[name]() }));
}

export function gradePart(ring: Elements, x: Value, k: number): Value {
  if (x.kind === 'square' && k === 0) return scalarPartOfSquare(ring, x);
  return mapElements(x, (a) => {
    if (a.kind === 'multivector') return { ...a, value: a.value.grade(k) };
    return k === 0 ? a : ring.zero;
  });
}

/** A function of z, or a list of them, with `point` in the place of z. */
export function valueAt(ring: Elements, f: Value, point: Value): Value {
  if (f.kind === 'term') return termAt(f, point);
  if (f.kind === 'series') return f.at(point);
  if (rationalOf(f)) return valueAt(ring, plain(ring, f), point);
  if (f.kind === 'list') return mapList(f.items, (item) => valueAt(ring, item, point));
  if (f.kind !== 'quotient') return f;
  const horner = (p: readonly Element[]): Value =>
    p.reduceRight<Value>((x, c) => apply(ring, '+', apply(ring, '*', x, point), c), ring.zero);
  const top = horner(f.numerator);
  return f.denominator.length === 1 ? top : apply(ring, '/', top, horner(f.denominator));
}
