/** A claim of the language as data for the prover. */
import type { Conjecture, Knowledge, Stated } from '../../prover/knowledge.js';
import type { FixedAlgebra } from '../../prover/problem.js';
import { forAllIndices, integersInGrades } from '../../prover/search/induction.js';
import { and, conjunctsOf, implies } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { contains, freshCopy, substitute } from '../../terms/walk.js';
import { evaluate, quantify, type Indices } from '../compiled/quantifier.js';
import type { Context } from '../context.js';
import { mentions, reachOf, type Recipe } from '../definitions.js';
import { NotExactError, locate } from '../errors.js';
import { topLevel } from '../evaluate.js';
import { termContext } from '../generic.js';
import { needsAlgebra } from '../names.js';
import { textOf, type ClaimSyntax, type Expression } from '../syntax.js';
import type { Geometry } from '../values/geometry.js';
import type { Value } from '../values/value.js';
import { geometryOf, toStatement } from './terms.js';

/** The parts of `p and q for all n >= 1`. */
interface Clause {
  readonly variables: readonly Term[];
  readonly indices: Indices;
  readonly range: Statement;
  readonly parts: readonly Required<Stated>[];
  /** ` for all n >= 1` */
  readonly suffix: string;
  readonly values: readonly Value[];
}

const tidy = (text: string): string => text.replace(/#[^\n]*/g, '').replace(/\s+/g, ' ');

/** The goal and the hypotheses as one expression, for finding the names that they use. */
export function wholeOf({ goal, given }: ClaimSyntax): Expression {
  if (!given) return goal;
  const binders = [goal, given].flatMap((part) => (part.type === 'forAll' ? part.binders : []));
  return {
    type: 'forAll',
    binders,
    body: { type: 'and', operands: [goal, given], span: goal.span },
    span: goal.span,
  };
}

/** `shared` are the indices of another clause, which this one may use too. */
function clauseOf(
  node: Expression | null,
  { globals }: Recipe,
  context: Context,
  shared?: Indices,
): Clause {
  const [body, binders] = node?.type === 'forAll' ? [node.body, node.binders] : [node, []];
  const indices = quantify(binders, shared?.environment ?? topLevel(globals), context);
  const operands = !body ? [] : body.type === 'and' ? body.operands : [body];
  const values: Value[] = [];
  const parts = operands.map((operand) => {
    try {
      const value = evaluate(operand, indices.environment, context);
      values.push(value.kind === 'open list' ? value.fold('and') : value);
      return { statement: toStatement(values.at(-1)!), text: tidy(textOf(operand.span)) };
    } catch (error) {
      throw locate(error, operand.span);
    }
  });
  const suffix =
    node && body !== node ? ` ${/for all(?!.*for all).*$/.exec(tidy(textOf(node.span)))![0]}` : '';
  return {
    indices,
    variables: indices.variables,
    range: toStatement(indices.range),
    parts,
    suffix,
    values,
  };
}

/** Each part for all the indices that it mentions. */
function closed(
  { variables, range, parts, suffix }: Clause,
  condition: Statement = and([]),
): Stated[] {
  return parts.map(({ statement, text }) => {
    const body = implies(condition, statement);
    if (!variables.some((x) => contains(body, x))) return { statement: body, text };
    return { statement: forAllIndices(variables, range, body), text: text + suffix };
  });
}

function algebraOf(
  clauses: readonly Clause[],
  tie: Geometry | undefined,
): FixedAlgebra | undefined {
  const geometry = geometryOf([
    ...clauses.flatMap(({ values }) => values),
    { kind: 'statement', statement: and([]), geometry: tie },
  ]);
  if (!geometry) return undefined;
  const { metric, dimension, name } = geometry;
  if (metric) return { metric, dimension, name };
  throw new NotExactError('this claim needs an algebra whose Gram matrix holds only numbers');
}

/** A claim that names a blade is about its algebra, even if only a scalar comes of it. */
function namedAlgebra(syntax: ClaimSyntax, { globals, geometry }: Recipe): Geometry | undefined {
  return reachOf(wholeOf(syntax), globals).others.some(({ name }) => needsAlgebra(name))
    ? geometry
    : undefined;
}

function clausesIn(
  { goal, given }: ClaimSyntax,
  recipe: Recipe,
  context: Context,
): [Clause, Clause] {
  if (goal.type === 'forAll') {
    const claim = clauseOf(goal, recipe, context);
    return [claim, clauseOf(given, recipe, { ...context, assuming: true }, claim.indices)];
  }
  const hypotheses = clauseOf(given, recipe, { ...context, assuming: true });
  return [clauseOf(goal, recipe, context, hypotheses.indices), hypotheses];
}

/**
 * In `goal given hypotheses for all n`, the goal and each hypothesis hold for all n, and a hypothesis
 * about the integers alone narrows their range. An index of the goal stays a free symbol, which is as
 * general. If an assumption has fixed something about that symbol, a copy takes its place throughout.
 */
export function conjectureOf(
  syntax: ClaimSyntax,
  recipe: Recipe,
  knowledge: Knowledge,
  outer: Context,
  tie?: Geometry,
): Conjecture {
  const context = termContext(outer);
  const [claim, given] = clausesIn(syntax, recipe, context);
  const bounds = given.parts.flatMap(({ statement }) =>
    conjunctsOf(statement).filter((s) => s.isArithmetic),
  );
  const isIndexed = (s: Statement): boolean => given.variables.some((x) => contains(s, x));
  const range = and([given.range, ...bounds.filter(isIndexed)]);
  const hypotheses = closed({
    ...given,
    range,
    parts: given.parts.filter(({ statement }) => !(statement.isArithmetic && isIndexed(statement))),
  });
  const own = claim.variables.length > 0 ? claim : { ...claim, variables: given.variables, range };
  const goal = and(claim.parts.map(({ statement }) => statement));
  const held = integersInGrades([goal]);
  const taken = own.variables.filter(
    (x) => knowledge.fixedIntegers.includes(x) && !held.includes(x),
  );
  const copies = new Map(taken.map((x) => [x, freshCopy(x)]));
  return {
    goal: substitute(goal, copies),
    given: [...hypotheses, { statement: own.range }].map((stated) => ({
      ...stated,
      statement: substitute(stated.statement, copies),
    })),
    algebra: algebraOf([claim, given], tie ?? namedAlgebra(syntax, recipe)),
    labels: context.labels,
  };
}

/** `goal given hypotheses for all n`, read at each n alone, which says more. Undefined for another form. */
export function pointwise(claim: ClaimSyntax): ClaimSyntax | undefined {
  const { goal, given } = claim;
  if (goal.type === 'forAll' || given?.type !== 'forAll') return undefined;
  const indices = given.binders.map(({ name }) => name);
  if (!mentions(goal, indices)) return undefined;
  return { ...claim, goal: { ...given, body: goal }, given: given.body };
}

/** In `assume p given q for all n`, q is a condition on each n. */
export function hypothesesOf(
  syntax: ClaimSyntax,
  recipe: Recipe,
  outer: Context,
  tie?: Geometry,
): [Stated[], FixedAlgebra | undefined] {
  const [claim, given] = clausesIn(syntax, recipe, { ...termContext(outer), assuming: true });
  const condition = and(given.parts.map(({ statement }) => statement));
  const suffix = syntax.given ? ` given ${given.parts.map(({ text }) => text).join(' and ')}` : '';
  const parts = claim.parts.map(({ statement, text }) => ({ statement, text: text + suffix }));
  const variables = [...new Set([...claim.variables, ...given.variables])];
  const whole = {
    ...claim,
    parts,
    variables,
    range: and([claim.range, given.range]),
    suffix: claim.suffix || given.suffix,
  };
  return [closed(whole, condition), algebraOf([claim, given], tie ?? namedAlgebra(syntax, recipe))];
}
