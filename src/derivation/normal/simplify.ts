/** Normal forms of terms, and the truth of statements about numbers. */
import { InputError, LimitError, NoInverseError } from '../../core/errors.js';
import * as T from '../../terms/build.js';
import { formatNode, printedSize } from '../../terms/format.js';
import { clausesOf, sidesOf } from '../../terms/statements.js';
import { isStatement, type Node, type Statement, type Term } from '../../terms/term.js';
import { nodesOf, rewriter } from '../../terms/walk.js';
import { isClosed, withoutZeros, type Work } from '../work.js';
import { Coordinates, NoClosedForm, type Element } from './coordinates.js';
import { signOf } from './digits.js';
import { Words } from './words.js';

/** sin² = 1 − cos² and (√x)² = x are used where they leave at most this share of the length. */
const WORTH_A_RULE = 0.7;

function inCoordinates(
  x: Term,
  work: Work,
  opensFunctions = false,
): [Coordinates, Element] | undefined {
  const plain = new Coordinates([x], work, { opensFunctions });
  if (!plain.covers(x)) return undefined;
  const value = plain.valueOf(x);
  const term = plain.term(value);
  const hasRule = (y: Node): boolean =>
    y.kind === 'function' && (y.name === 'sin' || (y.name === 'sqrt' && !isClosed(y)));
  if (!nodesOf([term]).some(hasRule)) return [plain, value];
  const ruled = new Coordinates([x], work, { opensFunctions, usesRules: true });
  const other = ruled.valueOf(x);
  return printedSize(ruled.term(other)) <= WORTH_A_RULE * printedSize(term)
    ? [ruled, other]
    : [plain, value];
}

/** x in coordinates and in lowest terms, or undefined if it has none. */
export function normalForm(x: Term, work: Work, opensFunctions = false): Term | undefined {
  const [coordinates, value] = inCoordinates(x, work, opensFunctions) ?? [];
  return value && withoutZeros(coordinates!.term(value));
}

/** The coordinates of a term without symbols. */
export function componentsOf(x: Term, work: Work): ReturnType<Coordinates['componentsOf']> {
  const [coordinates, value] = inCoordinates(x, work) ?? [];
  if (!value) throw new NoClosedForm(`${formatNode(x)} has no value outside an algebra`);
  return coordinates!.componentsOf(value);
}

const isWedgeOfSymbols = (x: Node): boolean =>
  x.kind === 'bilinear' &&
  x.name === 'wedge' &&
  x.args.every((y) => y.kind === 'symbol' || isWedgeOfSymbols(y));

/** Numbers in their normal form, and scalars too where that is no longer. Words stay as they are. */
export function simplify(root: Term, work: Work): Term {
  const tidy = rewriter((x) => {
    if (isStatement(x) || x.kind === 'matrix' || x.args.length === 0) return undefined;
    try {
      if (isClosed(x)) return normalForm(x, work);
      if (isWedgeOfSymbols(x) && normalForm(x, work) === T.ZERO) return T.ZERO;
      if (!x.isScalar || x.isArithmetic) return undefined;
      // A formula that is far longer than its graph is kept, since its normal form is longer still.
      if (printedSize(x) > 50 * nodesOf([x]).length) return x;
      const form = normalForm(x, work)!;
      return printedSize(form) <= printedSize(x) ? form : undefined;
    } catch (error) {
      if (error instanceof NoClosedForm) return undefined;
      throw error;
    }
  });
  return withoutZeros(tidy(withoutZeros(root)));
}

/** Multiplied out: in scalar products and blades where it has coordinates, and otherwise in words. */
export function expand(x: Term, work: Work): Term {
  const words = new Words(work.budget);
  let form: Term | undefined;
  try {
    form = normalForm(x, work, true);
  } catch (error) {
    if (!(error instanceof NoClosedForm)) throw error;
    form = normalForm(x, work);
  }
  const sum = words.term(words.of(form ?? x));
  if (form) return sum;
  return rewriter((y) =>
    !isStatement(y) && y.kind !== 'matrix' && isClosed(y) ? simplify(y, work) : undefined,
  )(sum);
}

/** Whether a statement without symbols is true. */
export function holds(statement: Statement, work: Work): boolean {
  const [x, y] = sidesOf(statement);
  const isZero = (term: Term): boolean =>
    componentsOf(term, work).every(({ coefficient }) => signOf(coefficient, work) === 0);
  switch (statement.kind) {
    case 'equal':
      return isZero(T.sub(x, y));
    case 'hasGrade':
      return isZero(T.sub(x, T.gradePart(x, y)));
    case 'less':
    case 'atMost': {
      const isReal = (side: Term): boolean =>
        isZero(T.sub(side, T.elementary('re', T.gradePart(side, 0))));
      if (![x, y].every(isReal)) throw new InputError('only real numbers have an order');
      const sign = signOf(normalForm(T.sub(x, y), work)!, work);
      return statement.kind === 'less' ? sign < 0 : sign <= 0;
    }
    case 'not':
      return !holds(clausesOf(statement)[0], work);
    case 'and':
    case 'or':
      return clausesOf(statement)[statement.kind === 'and' ? 'every' : 'some']((s) =>
        holds(s, work),
      );
  }
  if (statement.kind !== 'is' || statement.property !== 'invertible' || x.kind === 'matrix')
    throw new LimitError('this is not decided for exact roots and angles; use verify, or float(x)');
  try {
    return !isZero(T.inverse(x));
  } catch (error) {
    if (error instanceof NoInverseError) return false;
    throw error;
  }
}
