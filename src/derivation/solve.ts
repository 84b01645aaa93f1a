/** Equations that are linear in one unknown: by moving factors to the other side, or else in coordinates. */
import { indicesOf } from '../clifford/blade.js';
import { DoesNotExistError, InputError, LimitError, NoInverseError } from '../core/errors.js';
import { echelon } from '../linear/dense/elimination.js';
import * as T from '../terms/build.js';
import { divisorsOf } from '../terms/conditions.js';
import { formatNode } from '../terms/format.js';
import { hasGrade, is } from '../terms/statements.js';
import type { NodeOf, Statement, Term } from '../terms/term.js';
import { atomsOf, contains, declarationsOf, substitute } from '../terms/walk.js';
import { collect } from './normal/collect.js';
import { Coordinates, type Element } from './normal/coordinates.js';
import { normalForm, simplify } from './normal/simplify.js';
import * as W from './normal/words.js';
import type { Letter, Sum, Words } from './normal/words.js';
import { sortName, suits } from './substitute.js';
import { isClosed, type Work } from './work.js';

const MOST_COORDINATES = 32;

export interface Isolated {
  readonly value: Term;
  /** What was inverted on the way. */
  readonly inverted: readonly Term[];
}

/** Σ c l X r as L X R, if it has that form. */
function sides(words: Words, p: Sum, base: Term): [left: Sum, right: Sum] | undefined {
  const lefts = new Map<string, { right: readonly Letter[]; left: W.Monomial[] }>();
  for (const m of p) {
    const place = base.isScalar ? m.word.length : m.word.findIndex((x) => x.base === base);
    const right = m.word.slice(place + 1);
    const key = W.spelling(right);
    if (!lefts.has(key)) lefts.set(key, { right, left: [] });
    const scalars = m.scalars.filter((x) => x.base !== base);
    lefts.get(key)!.left.push({ ...m, scalars, word: m.word.slice(0, place) });
  }
  const [{ left: first }] = lefts.values();
  const right = [...lefts.values()].map(({ left, right: word }) => {
    const ratio = left
      .map((m) => W.times(m, W.inverted(first[0])))
      .find(
        (r) => r.word.length === 0 && W.difference(left, words.product([r], first)).length === 0,
      );
    return ratio && { ...ratio, word };
  });
  return right.every((m) => m !== undefined) ? [first, right] : undefined;
}

/** p S or S p, if that clears S⁻¹ from every word. */
function cleared(words: Words, p: Sum, base: Term): Sum | undefined {
  const S = W.monomialOf({ base, exponent: 1 });
  const inverses = (q: Sum): number =>
    Math.min(0, ...W.lettersOf(q).map((x) => (x.base === base ? x.exponent : 0)));
  const product = [words.product(p, [S]), words.product([S], p)].find(
    (q) => inverses(q) > inverses(p),
  );
  return product && words.of(words.term(product));
}

/** Solves p = 0 for X, where p is L Y R + P and Y is X, or the inverse of something that can be solved for it. */
export function isolate(words: Words, p: Sum, X: Term, depth = 0): Isolated | undefined {
  const carriersOf = (q: Sum): Letter[] => W.lettersOf(q).filter(({ base }) => contains(base, X));
  const carriers = carriersOf(p);
  if (carriers.length === 0 || depth > 8) return undefined;
  const [{ base, exponent }] = carriers;
  const holding = p.filter((m) => carriersOf([m]).length > 0);
  const isLinear =
    carriers.length === holding.length &&
    carriers.every((x) => x.base === base && x.exponent === exponent) &&
    (exponent === -1 || (exponent === 1 && base === X));
  const found = isLinear ? sides(words, holding, base) : undefined;
  if (!found) {
    const divisor = carriers.find((x) => x.exponent < 0);
    const q = divisor && cleared(words, p, divisor.base);
    return q && isolate(words, q, X, depth + 1);
  }
  let [left, right] = found;
  let rest = W.negated(p.filter((m) => !holding.includes(m)));
  if (left.every(({ coefficient }) => coefficient.s < 0n))
    [left, rest] = [left, rest].map(W.negated);
  if (left.length === 1 && right.every(({ coefficient }) => coefficient.s < 0n))
    [right, rest] = [right, rest].map(W.negated);
  const [L, R, P] = [left, right, rest].map((q) => collect(q));
  const inverse = (q: Sum, x: Term): Term =>
    q.length === 1 ? W.monomialTerm(W.inverted(q[0])) : T.inverse(x);
  if (exponent === 1)
    return { value: T.mul(inverse(left, L), P, inverse(right, R)), inverted: [L, R] };
  if (rest.length === 0) return undefined;
  const inner = isolate(words, words.of(T.sub(base, T.mul(R, T.inverse(P), L))), X, depth + 1);
  return inner && { ...inner, inverted: [P, ...inner.inverted] };
}

/** The factors of these that might have no inverse. */
export function doubtful(divisors: readonly Term[]): Term[] {
  const factors = (x: Term): Term[] => {
    const [, rest] = T.splitCoefficient(x);
    if (rest.kind === 'product') return (rest.args as readonly Term[]).flatMap(factors);
    if (rest.kind === 'power') return factors(rest.args[0]);
    return rest.kind === 'inverse' || isClosed(rest) ? [] : [rest];
  };
  return [...new Set(divisors.flatMap(factors))];
}

/** The degree of x in X, if it is a polynomial in X; otherwise Infinity. */
function degreeIn(root: Term, X: Term): number {
  const known = new Map<Term, number>([[X, 1]]);
  const degree = (x: Term): number => {
    if (known.has(x)) return known.get(x)!;
    const parts = (x.args as readonly Term[]).map(degree);
    const most = Math.max(0, ...parts);
    const isLinear = ['sum', 'reverse', 'involute', 'grade'].includes(x.kind) || most === 0;
    const isProduct = x.kind === 'product' || x.kind === 'bilinear';
    return known
      .set(x, isLinear ? most : isProduct ? parts.reduce((a, b) => a + b) : Infinity)
      .get(x)!;
  };
  return degree(root);
}

/**
 * The linear system for the coordinates of X. Generic vectors get one more direction, orthogonal to
 * them all, so that a solution that could also lie outside their span is not taken for the only one.
 */
function inCoordinates(zero: Term, X: Term & NodeOf<'symbol'>, work: Work): Isolated | undefined {
  const coordinates = new Coordinates([zero], work, { unknown: X, hasOutside: !X.isScalar });
  const { algebra, scalars } = coordinates;
  if (degreeIn(zero, X) !== 1 || !coordinates.coversAllOf(zero)) return undefined;
  const { sort, grade } = X.declaration;
  const k = sort === 'scalar' ? 0 : sort === 'vector' ? 1 : grade && T.integerOf(grade);
  if (algebra.dimension > 12) return undefined;
  const basis = Array.from({ length: 2 ** algebra.dimension }, (_, bits) => indicesOf(bits))
    .filter((indices) => k === undefined || indices.length === k)
    .map((indices) => algebra.blade(indices));
  if (basis.length > MOST_COORDINATES)
    throw new LimitError(`the unknown has more than ${MOST_COORDINATES} coordinates`);
  const constant = coordinates.valuationAt(algebra.zero)(zero);
  const columns = [
    ...basis.map((e) => coordinates.valuationAt(e)(zero).sub(constant)),
    constant.neg(),
  ];
  const blades = new Map(
    columns.flatMap((c) => c.terms().map(({ indices }) => [indices.join(), indices])),
  );
  const { rows, pivots } = echelon(
    scalars.asField(),
    [...blades.values()].map((b) => columns.map((c) => c.coefficient(b))),
  );
  const name = formatNode(X);
  if (pivots.includes(basis.length))
    throw new DoesNotExistError(
      `no ${name} that is ${sortName(X.declaration)} solves this equation${atomsOf([zero]).length > 1 ? ' for generic values' : ''}`,
    );
  if (pivots.length < basis.length)
    throw new DoesNotExistError(`this equation does not determine ${name}: it has many solutions`);
  const value = basis.reduce<Element>(
    (x, e, i) => x.add(e.scale(rows[i][basis.length])),
    algebra.zero,
  );
  const solution = coordinates.reduce(value);
  const isOutside =
    !work.algebra &&
    solution.terms().some(({ indices }) => indices.includes(coordinates.vectors.length + 1));
  if (isOutside) return undefined;
  const term = coordinates.term(solution);
  return { value: term, inverted: divisorsOf([term]) };
}

export interface Solution {
  readonly value: Term;
  /** It is the solution where these hold. */
  readonly conditions: readonly Statement[];
}

/** The X for which `zero` is 0. */
export function solveFor(zero: Term, X: Term, work: Work, mayReverse = true): Solution {
  const name = formatNode(X);
  if (X.kind !== 'symbol' || X.isArithmetic || 'recurrence' in X.declaration)
    throw new InputError(`expected a symbol that is no integer as the unknown, got ${name}`);
  const { declaration } = X;
  const bodies = declarationsOf([zero]).flatMap(({ recurrence }) => recurrence?.body ?? []);
  if (declarationsOf(bodies).includes(declaration))
    throw new InputError(`${name} is inside a recurrence here`);
  const words = new W.Words(work.budget);
  const p = words.of(zero);
  if (!contains(words.term(p), X))
    throw new DoesNotExistError(
      `this equation does not determine ${name}, which is not in it or cancels: it says that ${formatNode(words.term(p))} == 0`,
    );
  const inWords = (q: Sum): Isolated | undefined => {
    try {
      const found = isolate(words, q, X);
      if (!found) return undefined;
      // A factor may be zero, or a zero divisor, without looking so.
      for (const x of found.inverted) if (x.isScalar || isClosed(x)) normalForm(T.inverse(x), work);
      return { ...found, value: simplify(found.value, work) };
    } catch (error) {
      if (error instanceof NoInverseError) return undefined;
      throw error;
    }
  };
  const moved =
    inWords(p) ?? (zero.isScalar ? inWords(words.of(normalForm(zero, work)!)) : undefined);
  const isSuited = moved && suits(moved.value, declaration, work);
  const found = isSuited ? moved : (inCoordinates(zero, X, work) ?? moved);
  // Where X is only ever reversed, the reverse of the equation holds X itself.
  if (!found && mayReverse) return solveFor(T.reverse(zero), X, work, false);
  if (!found)
    throw new DoesNotExistError(
      degreeIn(words.term(p), X) === 1
        ? `${name} is not a factor L*${name}*R of this equation, so no formula in words gives it`
        : `this equation is not linear in ${name}`,
    );
  const divisors = divisorsOf([zero]).filter((x) => x.kind !== 'matrix' && contains(x, X));
  const atSolution = divisors.map((x) =>
    simplify(substitute(x, new Map([[X, found.value]])), work),
  );
  if (atSolution.includes(T.ZERO))
    throw new DoesNotExistError(`the only candidate for ${name} makes the equation divide by zero`);
  const conditions = doubtful([...found.inverted, ...atSolution]).map((x) => is(x, 'invertible'));
  if (found === moved && !isSuited) {
    const { sort, grade = sort === 'scalar' ? T.ZERO : sort === 'vector' ? T.ONE : undefined } =
      declaration;
    if (grade) conditions.push(hasGrade(found.value, grade));
    if (sort === 'blade' || sort === 'versor') conditions.push(is(found.value, sort));
  }
  return { value: found.value, conditions };
}
