/** A claim as a program: it is evaluated afresh in each field that the prover offers, so any built-in can be in it. */
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import {
  undecided,
  type Claim,
  type ClaimContext,
  type Counterexample,
  type Verdict,
} from '../../prover/types.js';
import { verifyProgram } from '../../prover/verify.js';
import { silentFor, type Context, type Generic } from '../context.js';
import { withCoordinates } from './coordinates.js';
import type { GenericSymbol, Recipe } from '../definitions.js';
import { NotExactError, locate } from '../errors.js';
import { evaluateRecipe } from '../evaluate.js';
import { exactContext, inSomeGeometry, namesOf } from '../generic.js';
import { printValue } from '../output/formula.js';
import { parse } from '../parse.js';
import type { Expression, SymbolKind } from '../syntax.js';
import { areEqual, denies, equationsOf, pairsOf } from '../values/compare.js';
import { multivector } from '../values/elements.js';
import { ComplexNeeded } from '../values/fields.js';
import { ANY_DIMENSION, type Geometry } from '../values/geometry.js';
import { anElement, readGeometry } from '../values/read.js';
import {
  scalar,
  type Claim as ClaimValue,
  type Element,
  type Equation,
  type Value,
} from '../values/value.js';

const ONLY_GENERICALLY = 'the two sides differ for generic values, but may agree at special ones';

const ONE_BRANCH = 'it tests generic values, and only the branch that they take was proved';

interface Problem {
  readonly claim: Recipe;
  readonly symbols: readonly GenericSymbol[];
  readonly seconds: number;
  /** Its checkpoint ends the attempt when the time is up. */
  readonly outer: Context;
}

function claimIn(claim: Recipe, context: Context): Omit<ClaimValue, 'kind'> {
  try {
    const value = evaluateRecipe(claim, context);
    return { equations: equationsOf(value), denies: denies(value) };
  } catch (error) {
    throw locate(error, claim.expression.span);
  }
}

/** The first equation that fails, where every value is an exact number. */
function firstFailure(
  claim: Recipe,
  context: Context,
): Pick<Counterexample, 'assertion' | 'left' | 'right'> | undefined {
  const { equations } = claimIn(claim, context);
  const assertion = equations.findIndex(([left, right]) => !areEqual(context.ring, left, right));
  if (assertion < 0) return undefined;
  const [left, right] = equations[assertion].map((side) => printValue(context, side));
  return { assertion, left, right };
}

function decideDirectly(problem: Problem): Verdict {
  const failure = firstFailure(problem.claim, exactContext(problem.outer, new Map()));
  if (!failure) return { verdict: 'proved', nonZero: [] };
  return { verdict: 'refuted', counterexample: { values: [], statements: [], ...failure } };
}

/** An evaluation in which the statements of a counterexample have been run, and the values that they gave. */
function pasted(
  { statements }: Counterexample,
  outer: Context,
): { context: Context; values: Map<string, Element> } {
  const values = new Map<string, Element>();
  const context = exactContext(outer, values);
  let geometry: Geometry | undefined;
  const value = (expression: Expression): Value =>
    evaluateRecipe({ expression, globals: new Map(), geometry }, context);
  for (const statement of parse({ text: statements.join('\n') })) {
    if (statement.type === 'algebra') geometry = readGeometry(statement.metric.map(value));
    if (statement.type === 'assign')
      values.set(statement.name.name, anElement(value(statement.value)));
  }
  return { context, values };
}

/** Tells whether other claims in the same symbols hold at the values of a counterexample. */
export function testAt(
  found: Counterexample,
  outer: Context,
): (claim: { recipe: Recipe; symbols: readonly GenericSymbol[] }) => boolean {
  const statements = [
    ...(found.algebra ? [`algebra ${found.algebra}`] : []),
    ...found.values.map(({ name, value }) => `${name} = ${value}`),
  ];
  const { context, values } = pasted({ ...found, statements }, { ...outer, proving: true });
  return ({ recipe, symbols }) => {
    context.work.depth = 0;
    return symbols.every(({ name }) => values.has(name)) && !firstFailure(recipe, context);
  };
}

/** Runs the prover's counterexample as a user would who pasted it in, which also checks it. */
function confirmed(problem: Problem, found: Counterexample): Verdict {
  const { context, values } = pasted(found, problem.outer);
  const failure = firstFailure(problem.claim, context);
  if (!failure) return undecided('a counterexample was found, but it does not hold when it is run');
  const families = new Set(problem.symbols.flatMap(({ family }) => family ?? []));
  const lists = [...families].filter(({ members }) => members.every((name) => values.has(name)));
  const statements = [
    ...found.statements,
    ...lists.map(({ statement }) => statement),
    ...[...context.work.geometries.keys()].map(({ name }) => `algebra ${name}`),
  ];
  return { verdict: 'refuted', counterexample: { ...found, statements, ...failure } };
}

function contextOf(
  problem: Problem,
  geometry: Geometry,
  instance: ClaimContext<unknown>,
  onBranch: () => void,
): Context {
  const { field, algebra, unwatched, watched } = instance;
  const named = <X>(kind: SymbolKind, all: readonly X[], element: (x: X) => Element) =>
    namesOf(problem.symbols, kind).map((name, k) => [name, element(all[k])] as const);
  const values = new Map([
    ...named('scalars', instance.scalars, (x) => scalar(field, x)),
    ...named('vectors', instance.vectors, (x) => multivector(geometry, x)),
    ...named('multivectors', instance.multivectors, (x) => multivector(geometry, x)),
  ]);
  const generic: Generic = { field, algebra, geometry, unwatched, watched, onBranch };
  return exactContext(problem.outer, values, generic);
}

/** Each equation as differences that must vanish, in the prover's own algebra. */
function assertions(
  { ring }: Context,
  equations: readonly Equation[],
): { left: unknown[]; right: unknown[] } {
  const { geometry, algebra } = ring.generic!;
  const origin = multivector(geometry, algebra.zero);
  const pairs = equations.flatMap(([left, right]) => [...pairsOf(ring, left, right)]);
  const left = pairs.flatMap(([x, y]) => {
    const difference = ring.sub(x, y);
    // An algebra with a symbolic Gram matrix is not the prover's, so it gets the coefficients.
    if (difference.kind === 'multivector' && !difference.geometry.metric)
      return ring.unwatched(() => difference.value.terms().map(({ coefficient }) => coefficient));
    return [ring.add(origin, difference).value];
  });
  return { left, right: left.map(() => algebra.zero) };
}

function prove(problem: Problem, geometry: Geometry, complex: boolean): Verdict {
  const { symbols, seconds } = problem;
  const declarations = {
    vectors: namesOf(symbols, 'vectors'),
    scalars: namesOf(symbols, 'scalars'),
    multivectors: namesOf(symbols, 'multivectors'),
    algebra: geometry === ANY_DIMENSION ? undefined : geometry.metric,
    complex,
  };
  let [isDenial, hasBranched] = [false, false];
  const claim = (instance: ClaimContext<unknown>): unknown => {
    const context = contextOf(problem, geometry, instance, () => (hasBranched = true));
    const { equations, denies = false } = claimIn(problem.claim, context);
    isDenial ||= denies;
    return assertions(context, equations);
  };
  const verdict = verifyProgram(declarations, claim as Claim, { timeLimit: seconds }, false);
  const { algebra, scope, scalars } = verdict;
  if (verdict.verdict === 'refuted')
    return {
      ...confirmed(problem, verdict.counterexample),
      ...(algebra && { algebra }),
      scope,
      scalars,
    };
  const assumes =
    verdict.verdict === 'probable' || (verdict.verdict === 'proved' && verdict.nonZero.length > 0);
  if (isDenial && assumes) return undecided(ONLY_GENERICALLY);
  if (hasBranched && assumes) return undecided(ONE_BRANCH);
  if (verdict.verdict !== 'proved') return verdict;
  const spell = (text: string): string =>
    withCoordinates(text, symbols, geometry.dimension, complex);
  return { ...verdict, nonZero: verdict.nonZero.map(spell), method: 'expansion' };
}

function decide(problem: Problem, tie?: Geometry): Verdict {
  const { symbols } = problem;
  if (symbols.length === 0) return decideDirectly(problem);
  try {
    return inSomeGeometry(symbols, (geometry) => prove(problem, geometry, false), tie);
  } catch (error) {
    if (!(error instanceof ComplexNeeded)) throw error;
    return inSomeGeometry(symbols, (geometry) => prove(problem, geometry, true), tie);
  }
}

/** Nothing is rounded here, whatever the field: a claim that needs rounding is undecided. */
export function verifyClaim(
  claim: Recipe,
  symbols: readonly GenericSymbol[],
  seconds: number,
  context: Context,
  tie?: Geometry,
): Verdict {
  // A little later than the prover's own limit, which gives the better verdict when it can.
  const outer = { ...silentFor(context, 1.25 * seconds), proving: true };
  try {
    return decide({ claim, symbols, seconds, outer }, tie);
  } catch (error) {
    return undecidedBy(error);
  }
}

/** The verdict on a claim that could not be evaluated. Any other error is thrown again. */
export function undecidedBy(error: unknown): Verdict {
  if (error instanceof DoesNotExistError)
    return undecided(`the claim has no value: ${error.message}`);
  if (error instanceof NotExactError) return undecided(error.reason);
  if (error instanceof LimitError) return undecided(error.message);
  throw error;
}
