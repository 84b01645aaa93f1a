/**
 * The constructors of expressions. They gather like terms and rational factors, and otherwise keep
 * what was written. None of them drops an inverse: x⁻¹ − x⁻¹ keeps x⁻¹ with the coefficient 0, so
 * that a proof can list every divisor. Polynomials in integer symbols have one form each.
 */
import type { Fraction } from 'fraction.js';
import { NoInverseError } from '../core/errors.js';
import { power as fieldPower } from '../fields/arithmetic.js';
import type { Literal } from '../fields/field.js';
import { numeratorOf, rational } from '../fields/rational.js';
import { intern, type Bilinear, type Declaration, type Elementary, type Term } from './term.js';

/** A longer product keeps its factors as shared parts, or x ← x·x would double it at each step. */
const LONGEST_FLAT_PRODUCT = 64;
/** Higher powers of integers are not multiplied out. */
const HIGHEST_EXPANDED_POWER = 16;

export function number(value: Literal): Term {
  return intern({ kind: 'number', value: rational.from(value) });
}

export const ZERO = number(0);
export const ONE = number(1);
export const PI = intern({ kind: 'constant', name: 'pi' });
export const IMAGINARY_UNIT = intern({ kind: 'constant', name: 'i' });
export const PSEUDOSCALAR = intern({ kind: 'constant', name: 'pseudoscalar' });

/** The value of a term that is a plain integer. */
export function integerOf(x: Term): number | undefined {
  return x.kind === 'number' && x.value.d === 1n ? Number(numeratorOf(x.value)) : undefined;
}

export function symbol(declaration: Declaration, indices: readonly Term[] = []): Term {
  return intern({ kind: 'symbol', declaration }, indices);
}

export function basisBlade(indices: readonly number[]): Term {
  return indices.length === 0 ? ONE : intern({ kind: 'basisBlade', indices });
}

export type Summand = readonly [coefficient: Fraction, term: Term];

/** x as Σ coefficient · term, where a number counts as a multiple of ONE. */
export function summandsOf(x: Term): Summand[] {
  if (x.kind === 'sum') return x.args.map((term: Term, k) => [x.coefficients[k], term]);
  if (x.kind !== 'number') return [[rational.one, x]];
  return x === ZERO ? [] : [[x.value, ONE]];
}

export function factorsOf(x: Term): readonly Term[] {
  return x.kind === 'product' ? x.args : x === ONE ? [] : [x];
}

const ageOf = (x: Term): number => (x.kind === 'symbol' ? x.declaration.id : x.id);

/** Monomials in integer symbols, by falling degree and then as the symbols were declared. */
function compareMonomials(x: Term, y: Term): number {
  const [p, q] = [factorsOf(x), factorsOf(y)];
  const k = p.findIndex((factor, i) => factor !== q[i]);
  return q.length - p.length || (k < 0 ? 0 : ageOf(p[k]) - ageOf(q[k]) || p[k].id - q[k].id);
}

export function combination(summands: Iterable<Summand>): Term {
  const gathered = new Map<Term, Fraction>();
  for (const [outer, x] of summands)
    for (const [inner, term] of summandsOf(x)) {
      const before = gathered.get(term) ?? rational.zero;
      gathered.set(term, rational.add(before, rational.mul(outer, inner)));
    }
  const kept = [...gathered].filter(([term, c]) => term.isPartial || !rational.isZero(c));
  if (kept.length === 0) return ZERO;
  if (kept.length === 1 && kept[0][0] === ONE) return number(kept[0][1]);
  if (kept.length === 1 && rational.equals(kept[0][1], rational.one)) return kept[0][0];
  if (kept.every(([term]) => term.isArithmetic)) kept.sort(([x], [y]) => compareMonomials(x, y));
  const coefficients = kept.map(([, c]) => c);
  return intern(
    { kind: 'sum', coefficients },
    kept.map(([term]) => term),
  );
}

export const sum = (terms: readonly Term[]): Term =>
  combination(terms.map((x) => [rational.one, x]));
export const scale = (c: Literal, x: Term): Term => combination([[rational.from(c), x]]);
export const add = (...terms: Term[]): Term => sum(terms);
export const neg = (x: Term): Term => scale(-1, x);
export const sub = (x: Term, y: Term): Term => add(x, neg(y));

/** x as a rational number times a term that has no such factor. */
export function splitCoefficient(x: Term): Summand {
  if (x.kind === 'number') return [x.value, ONE];
  return x.kind === 'sum' && x.args.length === 1 ? summandsOf(x)[0] : [rational.one, x];
}

function flatProduct(factors: readonly Term[]): Term {
  return factors.length <= 1 ? (factors[0] ?? ONE) : intern({ kind: 'product' }, factors);
}

function multiplyPolynomials(x: Term, y: Term): Term {
  return combination(
    summandsOf(x).flatMap(([a, p]) =>
      summandsOf(y).map(([b, q]): Summand => {
        const factors = [...factorsOf(p), ...factorsOf(q)].sort(compareMonomials);
        return [rational.mul(a, b), flatProduct(factors)];
      }),
    ),
  );
}

export function product(terms: readonly Term[]): Term {
  if (terms.every((x) => x.isArithmetic)) return terms.reduce(multiplyPolynomials, ONE);
  const parts = terms.map(splitCoefficient);
  const coefficient = parts.reduce((c, [d]) => rational.mul(c, d), rational.one);
  const rest = parts.map(([, x]) => x).filter((x) => x !== ONE);
  const flat = rest.flatMap(factorsOf);
  return scale(coefficient, flatProduct(flat.length <= LONGEST_FLAT_PRODUCT ? flat : rest));
}

export const mul = (...terms: Term[]): Term => product(terms);

export function inverse(x: Term): Term {
  const [c, rest] = splitCoefficient(x);
  if (rational.isZero(c)) throw new NoInverseError('division by zero');
  return scale(rational.inv(c), rest === ONE ? ONE : intern({ kind: 'inverse' }, [rest]));
}

export const div = (x: Term, y: Term): Term => mul(x, inverse(y));

/** The exponent is an integer, or a polynomial in integer symbols with integer values. */
export function power(base: Term, exponent: Term | number): Term {
  const e = typeof exponent === 'number' ? number(exponent) : exponent;
  const n = integerOf(e);
  if (n === undefined) return base === ONE ? ONE : intern({ kind: 'power' }, [base, e]);
  if (n < 0) return power(inverse(base), -n);
  if (n <= 1) return n === 1 ? base : add(ONE, scale(0, base));
  if (base.kind === 'number') return number(fieldPower(rational, base.value, n));
  if (base.isArithmetic && n <= HIGHEST_EXPANDED_POWER) return product(Array<Term>(n).fill(base));
  return intern({ kind: 'power' }, [base, e]);
}

function involution(kind: 'reverse' | 'involute', x: Term): Term {
  if (x.isScalar) return x;
  const [c, rest] = splitCoefficient(x);
  return scale(c, rest.kind === kind ? rest.args[0] : intern({ kind }, [rest]));
}

export const reverse = (x: Term): Term => involution('reverse', x);
export const involute = (x: Term): Term => involution('involute', x);
export const conjugate = (x: Term): Term => reverse(involute(x));

export function gradePart(x: Term, k: Term | number): Term {
  const grade = typeof k === 'number' ? number(k) : k;
  if (x.isScalar && grade.kind === 'number') return grade === ZERO ? x : scale(0, x);
  return intern({ kind: 'grade' }, [x, grade]);
}

export function bilinear(name: Bilinear, x: Term, y: Term): Term {
  return x.isScalar && y.isScalar ? mul(x, y) : intern({ kind: 'bilinear', name }, [x, y]);
}

export const dot = (x: Term, y: Term): Term => bilinear('dot', x, y);
export const wedge = (x: Term, y: Term): Term => bilinear('wedge', x, y);

export function elementary(name: Elementary, x: Term): Term {
  return intern({ kind: 'function', name }, [x]);
}

export type Rows = readonly (readonly Term[])[];

export function matrix(rows: Rows): Term {
  return intern({ kind: 'matrix', order: rows.length }, rows.flat());
}

/** The rows of a `matrix`, or of the matrix under a `designant` or an `inverseEntry`. */
export function rowsOf(x: Term): Term[][] {
  if (x.kind !== 'matrix') return rowsOf(x.args[0]);
  const entries: readonly Term[] = x.args;
  return Array.from({ length: x.order }, (_, i) => entries.slice(i * x.order, (i + 1) * x.order));
}

export function designant(rows: Rows): Term {
  if (rows.length === 1) return rows[0][0];
  if (rows.length > 2) return intern({ kind: 'designant' }, [matrix(rows)]);
  const [[a, b], [c, d]] = rows;
  return sub(d, mul(c, inverse(a), b));
}

export function inverseMatrix(rows: Rows): Term[][] {
  if (rows.length === 1) return [[inverse(rows[0][0])]];
  const whole = [matrix(rows)];
  return rows.map((entries, row) =>
    entries.map((_, column) => intern({ kind: 'inverseEntry', row, column }, whole)),
  );
}
