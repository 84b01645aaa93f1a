/** What built-ins do with terms. One that is not listed either needs nothing special, or refuses them. */
import { InputError } from '../../core/errors.js';
import { expand } from '../../derivation/normal/simplify.js';
import { isClosed } from '../../derivation/work.js';
import { contains } from '../../terms/walk.js';
import { transpose } from '../../linear/dense/matrix.js';
import * as T from '../../terms/build.js';
import * as S from '../../terms/statements.js';
import { DERIVED_FUNCTIONS, halvedAngle } from '../../terms/functions.js';
import { ANALYTIC, type Bilinear, type Elementary, type Term } from '../../terms/term.js';
import { parametersOf, type Builtin } from '../builtins/builtin.js';
import { matchArguments } from '../calls.js';
import type { Context } from '../context.js';
import { TermsNeeded, exactValue, workingIn } from '../derivation/exact.js';
import { extendedToNumbers } from '../derivation/extend.js';
import { mapLeaves, settled } from '../derivation/leaves.js';
import { haveCoordinates } from '../derivation/over-scalars.js';
import { NotExactError } from '../errors.js';
import { apply } from '../values/arithmetic.js';
import { EXACT } from '../values/fields.js';
import { aList, anything, squareMatrixOf } from '../values/read.js';
import { designantOfBlocks, holdsSquares } from '../values/square.js';
import type { FunctionValue, Value } from '../values/value.js';
import { anIndex, assertOfEach, mapTerms } from './operations.js';
import { Z, exactly, geometryOf, holdsTerms, onTerms, toTerm, valueOfNode } from './terms.js';
import { VERSORS_ON_TERMS, noteIfNoRotor } from './versor-terms.js';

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

/** The prover knows no relations between the angles of numbers, so in a claim too they are worked out. */
function arc(name: Elementary): OnTerms {
  const worked = (x: Value): Value =>
    x.kind === 'term' && x.term.isScalar && isClosed(x.term) ? exactValue(x.term) : x;
  return (args, context) => mapLeaves(elementary(name)(args, context)!, worked);
}

/** The angle of a point of numbers is that of x + i y. */
function angleOf(y: Term, x: Term): Term {
  if (!x.isScalar || !y.isScalar) throw new InputError('atan2 needs two real scalars');
  if (!isClosed(x) || !isClosed(y)) return halvedAngle(y, x);
  if ([x, y].some((part) => contains(toTerm(exactValue(part)), T.IMAGINARY_UNIT)))
    throw new InputError('atan2 needs two real scalars');
  const point = T.add(x, T.mul(T.IMAGINARY_UNIT, y));
  return toTerm(exactValue(T.elementary('im', T.elementary('log', point))));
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
    norm: ([x], context) => {
      if (x.kind === 'term' && x.geometry && context.records && haveCoordinates([x], context))
        return valueOfNode(
          workingIn(x.geometry, (work) => expand(T.elementary('norm', x.term), work)),
        );
      if (x.kind !== 'list') return onTerms([x], (term) => T.elementary('norm', term));
      const squared = (y: Term): Term => T.power(T.elementary('norm', y), 2);
      return onTerms(x.items, (...entries) => T.elementary('sqrt', T.sum(entries.map(squared))));
    },
    ...Object.fromEntries(
      ([...ANALYTIC, 'abs', 'conj', 're', 'im'] as const).map((name) => [name, elementary(name)]),
    ),
    ...Object.fromEntries(Object.entries(DERIVED_FUNCTIONS).map(([name, f]) => [name, each(f)])),
    ...Object.fromEntries((['acos', 'asin', 'atan'] as const).map((name) => [name, arc(name)])),
    atan2: ofBoth(angleOf),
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
      const value =
        onTerms(args, context) ?? extendedToNumbers(builtin, own).call(context, given, named);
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
  if (name !== 'sqrt') return { ...own, call };
  const sqrt: FunctionValue['call'] = (context, given, named) => {
    const root = call(context, given, named);
    noteIfNoRotor(context, given[0] ?? named!.get('x'), root);
    return root;
  };
  return { ...own, call: sqrt };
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
