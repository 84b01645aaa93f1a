/** What built-ins do with terms. One that is not listed either needs nothing special, or refuses them. */
import { transpose } from '../../linear/dense/matrix.js';
import * as T from '../../terms/build.js';
import * as S from '../../terms/statements.js';
import type { Bilinear, Elementary, Term } from '../../terms/term.js';
import { parametersOf, type Builtin } from '../builtins/builtin.js';
import { matchArguments } from '../calls.js';
import type { Context } from '../context.js';
import { TermsNeeded, exactValue } from '../derivation/exact.js';
import { extendedToNumbers } from '../derivation/extend.js';
import { settled } from '../derivation/leaves.js';
import { NotExactError } from '../errors.js';
import { apply } from '../values/arithmetic.js';
import { EXACT } from '../values/fields.js';
import { aList, anything, squareMatrixOf } from '../values/read.js';
import { designantOfBlocks, holdsSquares } from '../values/square.js';
import type { FunctionValue, Value } from '../values/value.js';
import { anIndex, assertOfEach, assertProperty, mapTerms } from './operations.js';
import {
  DERIVED_FUNCTIONS,
  Z,
  exactly,
  geometryOf,
  holdsTerms,
  onTerms,
  toTerm,
  valueOfNode,
} from './terms.js';
import { VERSORS_ON_TERMS } from './versor-terms.js';

/** It gets the arguments in the order of the signature. Where it gives nothing, the built-in runs as usual. */
type OnTerms = (args: readonly Value[], context: Context) => Value | undefined;

const each =
  (change: (x: Term) => Term): OnTerms =>
  ([x]) =>
    mapTerms(x, change);
const ofBoth =
  (build: (x: Term, y: Term) => Term): OnTerms =>
  (args) =>
    onTerms(args, build);
const elementary = (name: Elementary): OnTerms => each((x) => T.elementary(name, x));
const bilinear = (name: Bilinear): OnTerms => ofBoth((x, y) => T.bilinear(name, x, y));
const folding =
  (operator: '+' | '*' | 'and'): OnTerms =>
  ([x]) =>
    x.kind === 'open list' ? x.fold(operator) : undefined;

/** The pseudoscalar is that of the current algebra, if one is set. */
function withPseudoscalar(build: (x: Term, I: Term) => Term): OnTerms {
  return ([x], { geometry }) => onTerms([x, valueOfNode(T.PSEUDOSCALAR, geometry)], build);
}

/** The designant with every product turned round is that of the transposed matrix. */
function designant(isRight: boolean): OnTerms {
  return ([matrix], { ring }) => {
    const given = squareMatrixOf(anything)(matrix);
    const rows = isRight ? transpose(given) : given;
    if (holdsSquares(matrix)) return designantOfBlocks(apply, ring, rows);
    return valueOfNode(T.designant(rows.map((row) => row.map(toTerm))), geometryOf([matrix]));
  };
}

const ON_TERMS: ReadonlyMap<string, OnTerms> = new Map(
  Object.entries<OnTerms>({
    rev: each(T.reverse),
    involute: each(T.involute),
    conjugate: each(T.conjugate),
    scalarPart: each((x) => T.gradePart(x, 0)),
    grade: ([x, k]) => mapTerms(x, (term) => T.gradePart(term, anIndex(k))),
    hasGrade: ([x, k]) => assertOfEach(x, (term) => S.hasGrade(term, anIndex(k))),
    isScalar: ([x]) => assertOfEach(x, (term) => S.hasGrade(term, 0)),
    isVector: ([x]) => assertOfEach(x, (term) => S.hasGrade(term, 1)),
    isBlade: ([x]) => assertProperty(x, 'blade'),
    isVersor: ([x]) => assertProperty(x, 'versor'),
    leftContraction: bilinear('leftContraction'),
    rightContraction: bilinear('rightContraction'),
    commutator: ofBoth((x, y) => T.scale('1/2', T.sub(T.mul(x, y), T.mul(y, x)))),
    dual: withPseudoscalar(T.div),
    undual: (args, context) => {
      // This is refused in a degenerate metric.
      (geometryOf(args) ?? context.geometry)?.over(EXACT).one.undual();
      return withPseudoscalar(T.mul)(args, context);
    },
    ...VERSORS_ON_TERMS,
    designant: designant(false),
    rightDesignant: designant(true),
    norm: ([x]) => {
      if (x.kind !== 'list') return onTerms([x], (term) => T.elementary('norm', term));
      const squared = (y: Term): Term => T.power(T.elementary('norm', y), 2);
      return onTerms(x.items, (...entries) => T.elementary('sqrt', T.sum(entries.map(squared))));
    },
    ...Object.fromEntries(
      (['sqrt', 'exp', 'cos', 'sin', 'abs', 'conj', 're', 'im'] as const).map((name) => [
        name,
        elementary(name),
      ]),
    ),
    ...Object.fromEntries(Object.entries(DERIVED_FUNCTIONS).map(([name, f]) => [name, each(f)])),
    sum: folding('+'),
    product: folding('*'),
    all: folding('and'),
    polynomial: ([coefficients]) =>
      onTerms(aList(coefficients), (...c) => T.sum(c.map((x, k) => T.mul(T.power(Z, k), x)))),
    vector: ([components], { geometry }) =>
      geometry &&
      valueOfNode(
        T.sum(aList(components).map((x, k) => T.mul(toTerm(x), T.basisBlade([k + 1])))),
        geometry,
      ),
  }),
);

/** The built-in, extended to terms, and to the roots and angles that no exact number is. */
export function extendedToTerms(name: string, builtin: Builtin, own: FunctionValue): FunctionValue {
  const onTerms = ON_TERMS.get(name);
  if (!onTerms) return extendedToNumbers(builtin, own);
  const call: FunctionValue['call'] = (context, given, named) => {
    const args = matchArguments(name, parametersOf(builtin), given, named);
    const isComplete = args.every((arg) => arg !== undefined);
    const hasBlocks = isComplete && /designant$/i.test(name) && holdsSquares(args[0]);
    if (isComplete && (hasBlocks || args.some(holdsTerms))) {
      const value = onTerms(args, context) ?? own.call(context, given, named);
      return context.labels ? value : settled(context.ring, value);
    }
    try {
      return own.call(context, given, named);
    } catch (error) {
      if (!(error instanceof NotExactError) || !isComplete) throw error;
      if (!context.labels) return exactly(context.ring, error, () => onTerms(args, context));
      const term = onTerms(args, context);
      if (term) return term;
      throw error;
    }
  };
  return { ...own, call };
}

/** π, and the pseudoscalar of every dimension at once. */
export function constantTerm(
  name: string,
  { labels, geometry, assuming, ring }: Context,
): Value | undefined {
  if (assuming && name === 'z') return valueOfNode(Z);
  if (name === 'pi' && ring.numbers.exact) {
    if (ring.generic?.formulas) throw new TermsNeeded('pi is not rational');
    if (!ring.generic) return labels ? valueOfNode(T.PI) : exactValue(T.PI);
  }
  if (!labels || geometry || name !== 'pseudoscalar') return undefined;
  return { kind: 'function', text: name, call: () => valueOfNode(T.PSEUDOSCALAR) };
}
