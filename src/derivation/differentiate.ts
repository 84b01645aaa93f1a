/** Derivatives of terms. Every rule keeps the order of its factors. */
import { InputError } from '../core/errors.js';
import * as T from '../terms/build.js';
import { formatNode } from '../terms/format.js';
import { derivativeOf } from '../terms/functions.js';
import { conditional } from '../terms/statements.js';
import {
  isPlainlyVector,
  type Node,
  type NodeOf,
  type Statement,
  type Term,
} from '../terms/term.js';
import { contains, declarationsOf, fold, freshCopy, rebuild, substitute } from '../terms/walk.js';
import { expand, simplify } from './normal/simplify.js';
import { withoutZeros, type Work } from './work.js';

type Slope = (x: Term) => Term;

function refuse(x: Term, reason: string): never {
  throw new InputError(`the derivative of ${formatNode(x).slice(0, 200)} is not known: ${reason}`);
}

function ofFunction(x: Term & NodeOf<'function'>, du: Term, work: Work): Term {
  const u = x.args[0];
  if (x.name === 're' || x.name === 'im' || x.name === 'conj') return T.elementary(x.name, du);
  // |u|' = |u| Re(u'/u), and the norm is the root of |<u ~u>|.
  if (x.name === 'abs' || x.name === 'norm') {
    const withReverse = (y: Term): Term =>
      isPlainlyVector(u) ? T.dot(y, u) : T.gradePart(T.mul(y, T.reverse(u)), 0);
    const ratio = u.isScalar ? T.div(du, u) : T.div(withReverse(du), withReverse(u));
    return T.mul(x, contains(u, T.IMAGINARY_UNIT) ? T.elementary('re', ratio) : ratio);
  }
  if (!u.isScalar && !du.isScalar && expand(T.sub(T.mul(u, du), T.mul(du, u)), work) !== T.ZERO)
    refuse(x, 'its argument does not commute with its own derivative');
  return T.mul(du, derivativeOf(x.name, u));
}

/** Σ l_i M'_ij r_j. Of an inverse, l and r are its row and column. Of d − c A⁻¹ b, they are (−c A⁻¹, 1) and (−A⁻¹ b, 1). */
function ofMatrix(x: Term, slope: Slope): Term {
  const rows = T.rowsOf(x);
  const between = (l: Term[], r: Term[]): Term =>
    T.sum(rows.flatMap((row, i) => row.map((entry, j) => T.mul(l[i], slope(entry), r[j]))));
  if (x.kind === 'inverseEntry') {
    const inverse = T.inverseMatrix(rows);
    return T.neg(
      between(
        inverse[x.row],
        inverse.map((row) => row[x.column]),
      ),
    );
  }
  const n = rows.length - 1;
  const inverse = T.inverseMatrix(rows.slice(0, n).map((row) => row.slice(0, n)));
  const l = inverse.map((_, j) => T.neg(T.sum(inverse.map((row, k) => T.mul(rows[n][k], row[j])))));
  const r = inverse.map((row) => T.neg(T.sum(row.map((entry, k) => T.mul(entry, rows[k][n])))));
  return between([...l, T.ONE], [...r, T.ONE]);
}

function ofFold(x: Term & NodeOf<'fold'>, slope: Slope): Term {
  const [bound, first, last, body] = x.args as readonly Term[];
  const [k, j] = [freshCopy(bound), freshCopy(bound)];
  const at = (index: Term): Term => substitute(body, new Map([[bound, index]]));
  if (x.operator === '+') return fold('+', k, first, last, slope(at(k)));
  const before = fold('*', j, first, T.sub(k, T.ONE), at(j));
  const after = fold('*', j, T.add(k, T.ONE), last, at(j));
  return fold('+', k, first, last, T.mul(before, slope(at(k)), after));
}

function ofPower(x: Term, slope: Slope): Term {
  const [u, n] = x.args as readonly Term[];
  const less = T.sub(n, T.ONE);
  if (u.isScalar) return T.mul(n, T.power(u, less), slope(u));
  const count = T.integerOf(n) ?? refuse(x, 'its exponent is a symbol, and its base no scalar');
  return T.sum(
    Array.from({ length: count }, (_, k) =>
      T.mul(T.power(u, count - 1 - k), slope(u), T.power(u, k)),
    ),
  );
}

/** The derivative of `root` in the symbol t, which moves in the direction `along`. */
export function differentiate(root: Term, t: Term, work: Work, along: Term = T.ONE): Term {
  if (t.kind !== 'symbol' || t.isArithmetic || 'recurrence' in t.declaration)
    throw new InputError(`expected a symbol that is no integer, got ${formatNode(t)}`);
  if (t.isScalar !== along.isScalar)
    throw new InputError(
      t.isScalar
        ? `the scalar ${formatNode(t)} can move only along a scalar`
        : `${formatNode(t)} is no scalar, so its derivative needs a direction, as in along: h`,
    );
  const moves = (x: Node): boolean => declarationsOf([x]).includes(t.declaration);
  const compute = (x: Term): Term => {
    const args = x.args as readonly Term[];
    const linear = (k: number): Term => rebuild(x, args.with(k, slope(args[k])));
    if (x === t) return along;
    switch (x.kind) {
      case 'symbol': {
        if ('recurrence' in x.declaration && moves(x)) refuse(x, 'it is given by a recurrence');
        const isApart = args.some((index, k) => T.integerOf(T.sub(index, t.args[k] ?? index)));
        if (x.declaration === t.declaration && !isApart) refuse(x, `it may be ${formatNode(t)}`);
        return T.ZERO;
      }
      case 'designant':
      case 'inverseEntry':
        return moves(x) ? ofMatrix(x, slope) : T.ZERO;
      case 'fold':
        return moves(x) ? ofFold(x, slope) : T.ZERO;
      case 'if':
        if (moves(args[0])) refuse(x, `its condition depends on ${formatNode(t)}`);
        return conditional(x.args[0] as Node as Statement, slope(args[1]), slope(args[2]));
    }
    const moving = args.flatMap((arg, k) => (slope(arg) === T.ZERO ? [] : k));
    if (moving.length === 0) return T.ZERO;
    if (x.kind === 'sum')
      return T.combination(args.map((arg, k) => [x.coefficients[k], slope(arg)]));
    if (x.kind === 'power') return ofPower(x, slope);
    if (x.kind === 'function') return ofFunction(x, slope(args[0]), work);
    // (u⁻¹)' = −u⁻¹ u' u⁻¹
    if (x.kind === 'inverse')
      return T.neg(x.isScalar ? T.mul(slope(args[0]), T.power(x, 2)) : T.mul(x, slope(args[0]), x));
    return T.sum(moving.map(linear));
  };
  const slopes = new Map<Term, Term>();
  const slope: Slope = (x) => {
    work.budget.spend(1 + x.args.length);
    return slopes.get(x) ?? slopes.set(x, compute(x)).get(x)!;
  };
  return simplify(slope(withoutZeros(root)), work);
}
