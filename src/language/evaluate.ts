/** Evaluates an expression. The same code runs over numbers, symbols and the prover's fields. */
import { InputError } from '../core/errors.js';
import { forAllIndices } from '../prover/search/induction.js';
import { symbol } from '../terms/build.js';
import { hasGrade } from '../terms/statements.js';
import { declareSymbol, type Term } from '../terms/term.js';
import { userFunction } from './calls.js';
import { checkTurns, leastEntries } from './comprehension-size.js';
import type { Context } from './context.js';
import { reachOf, type Definition, type Globals, type Recipe } from './definitions.js';
import { TermsNeeded } from './derivation/exact.js';
import { settled } from './derivation/leaves.js';
import { NotExactError, inputErrorAt, locate } from './errors.js';
import { LIMITS, checkLimit } from './limits.js';
import { readNumber } from './literals.js';
import { predefinedValue, unknownName } from './names.js';
import {
  textOf,
  type Binder,
  type Clause,
  type Expression,
  type Name,
  type Syntax,
} from './syntax.js';
import {
  filtered,
  openList,
  overRange,
  rangeBetween,
  rangeValue,
  type OpenRange,
} from './theorems/open-lists.js';
import { anIndex, assertOfEach, eitherOf } from './theorems/operations.js';
import { hasProperty } from './theorems/properties.js';
import { asRecurrence, labelled } from './theorems/recurrences.js';
import { holdsTerms, onStatements, symbolValue, valueOfNode } from './theorems/terms.js';
import { call, index, member } from './values/access.js';
import { apply, gradePart, involution, negate } from './values/arithmetic.js';
import { branchOn, conjunction, disjunction, equate, negation, relate } from './values/compare.js';
import { geometryOver, type Geometry } from './values/geometry.js';
import { inOneField } from './values/lists.js';
import { aCount, aList, aScalar, squareMatrixOf } from './values/read.js';
import { boolean, checkEntries, list, mapList, recordOf } from './values/value.js';
import { string, weightOf } from './values/value.js';
import type { FunctionValue, OpenList, StatementValue, Value } from './values/value.js';

/** Parameters and loop variables, the innermost first, and behind them the globals. */
export interface Scope {
  readonly globals: Globals;
  readonly local?: { readonly name: string; readonly value: Value; readonly outer: Scope };
}

function bind(outer: Scope, { name }: Name, value: Value): Scope {
  return { globals: outer.globals, local: { name, value, outer } };
}

export function evaluateRecipe({ expression, globals, geometry }: Recipe, context: Context): Value {
  return evaluate(expression, { globals }, { ...context, geometry: instanceOf(geometry, context) });
}

/** The algebra with the values that its generic scalars have in this evaluation, if they have any. */
function instanceOf(geometry: Geometry | undefined, context: Context): Geometry | undefined {
  if (!geometry?.gram?.symbols.every(({ name }) => context.symbols.has(name))) return geometry;
  const { ring, work } = context;
  if (!work.geometries.has(geometry)) {
    const gram = squareMatrixOf(aScalar)(evaluateRecipe(geometry.gram.recipe, context));
    const { field, rows } = inOneField(ring, gram);
    work.geometries.set(geometry, geometryOver(geometry.name, field, rows, ring.generic?.watched));
  }
  return work.geometries.get(geometry);
}

export function evaluate(node: Expression, scope: Scope, context: Context): Value {
  try {
    // The common cases come first and alone, since this frame's size bounds the recursion.
    if (node.type === 'name') return lookUp(node.name, scope, context);
    if (node.type === 'number') return readNumber(node, context);
    if (node.type === 'chain') return evaluateChain(node, scope, context);
    if (node.type === 'postfix') return evaluatePostfix(node, scope, context);
    if (node.type !== 'if') return evaluateOther(node, scope, context);
    const holds = test(node.condition, scope, context);
    if (typeof holds === 'boolean')
      return evaluate(holds ? node.whenTrue : node.whenFalse, scope, context);
    return eitherOf(
      holds,
      evaluate(node.whenTrue, scope, context),
      evaluate(node.whenFalse, scope, context),
    );
  } catch (error) {
    throw locate(error, node.span);
  }
}

function evaluateOther(
  node: Exclude<Expression, Syntax<'name' | 'number' | 'chain' | 'postfix' | 'if'>>,
  scope: Scope,
  context: Context,
): Value {
  const { ring } = context;
  const value = (child: Expression): Value => evaluate(child, scope, context);
  switch (node.type) {
    case 'string':
      return string(node.value);
    case 'boolean':
      return boolean(node.value);
    case 'list':
      return mapList(node.items, value);
    case 'comprehension':
      return evaluateComprehension(node, scope, context);
    case 'record':
      return recordOf(named(node.entries, value));
    case 'range':
      return rangeValue(ring, value(node.from), value(node.to));
    case 'function':
      return closure('the function', node, scope);
    case 'and':
      return conjunction(ring, lazily(node.operands, value));
    case 'or':
      return disjunction(ring, lazily(node.operands, value));
    case 'not':
      return negation(ring, value(node.operand));
    case 'compare':
      return evaluateComparison(node, scope, context);
    case 'hasGrade': {
      const [x, k] = [value(node.operand), value(node.grade)];
      if (holdsTerms(x) || holdsTerms(k))
        return assertOfEach(x, (term) => hasGrade(term, anIndex(k)));
      return equate(context, x, gradePart(ring, x, aCount(k)));
    }
    case 'is':
      return hasProperty(context, value(node.operand), node.property);
    case 'forAll': {
      const { variables, range, scope: inner } = quantify(node.binders, scope, context);
      return onStatements([range, evaluate(node.body, inner, context)], ([r, body]) =>
        forAllIndices(variables, r, body),
      );
    }
    case 'prefix': {
      const x = value(node.operand);
      if (node.operator === '~') return involution(x, 'reverse');
      return node.operator === '-' ? negate(ring, x) : x;
    }
  }
}

function* lazily<E>(entries: readonly E[], value: (entry: E) => Value): Generator<Value> {
  for (const entry of entries) yield value(entry);
}

/** A condition on terms is left open. */
function test(condition: Expression, scope: Scope, context: Context): boolean | StatementValue {
  try {
    const value = evaluate(condition, scope, context);
    return value.kind === 'statement' ? value : branchOn(context.ring, value);
  } catch (error) {
    throw locate(error, condition.span);
  }
}

function named(
  entries: readonly { name: string; value: Expression }[],
  value: (node: Expression) => Value,
): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const entry of entries) {
    if (values.has(entry.name)) throw new InputError(`${entry.name} is given twice`);
    values.set(entry.name, value(entry.value));
  }
  return values;
}

function lookUp(name: string, scope: Scope, context: Context): Value {
  for (let { local } = scope; local; { local } = local.outer)
    if (local.name === name) return local.value;
  const definition = scope.globals.get(name);
  if (definition?.kind === 'deferred')
    return labelled(context, force(definition, scope.globals, context), name);
  if (definition) return force(definition, scope.globals, context);
  const value = predefinedValue(name, context);
  if (value) return value;
  const locals: string[] = [];
  for (let { local } = scope; local; { local } = local.outer) locals.push(local.name);
  throw unknownName(name, context.geometry, [...locals, ...context.definitions.keys()]);
}

/** A named function reads its globals as the statement that calls it sees them. */
const functions = new WeakMap<Globals, Map<Definition, Value>>();

function force(definition: Definition, globals: Globals, context: Context): Value {
  if (definition.kind === 'symbol')
    return context.labels
      ? symbolValue(definition.symbol)
      : context.symbols.get(definition.symbol.name)!;
  if (definition.kind === 'function') {
    const known = functions.get(globals) ?? new Map<Definition, Value>();
    const { statement } = definition;
    const value =
      known.get(definition) ??
      asRecurrence(definition, globals, closure(statement.name.name, statement, { globals }));
    functions.set(globals, known.set(definition, value));
    return value;
  }
  if (definition.kind === 'value' && !(definition.recipe && context.exactOnly))
    return definition.holdsTerms && !context.ring.numbers.exact
      ? settled(context.ring, definition.value)
      : definition.value;
  const { work } = context;
  if (!work.forced.has(definition)) {
    checkLimit('the chain of definitions', ++work.depth, LIMITS.recursion);
    work.forced.set(definition, evaluateRecipe(definition.recipe!, context));
    work.depth--;
  }
  return work.forced.get(definition)!;
}

function closure(
  name: string,
  { parameters, body }: Syntax<'function' | 'define'>,
  scope: Scope,
): FunctionValue {
  const names = parameters.map((parameter) => parameter.name);
  return userFunction(name, names, textOf(body.span), (context, args) => {
    let inner = scope;
    for (let k = 0; k < args.length; k++) inner = bind(inner, parameters[k], args[k]);
    return evaluate(body, inner, context);
  });
}

function evaluateChain(node: Syntax<'chain'>, scope: Scope, context: Context): Value {
  let result = evaluate(node.first, scope, context);
  for (let k = 0; k < node.links.length; k++) {
    const { operator, operand } = node.links[k];
    const right = evaluate(operand, scope, context);
    try {
      result = apply(context.ring, operator, result, right);
    } catch (error) {
      throw locate(error, operator === '^' ? node.span : operand.span);
    }
  }
  return result;
}

/** An argument that the built-in evaluates for itself, in a context of its choice. */
function quoted(node: Expression, scope: Scope, { geometry }: Context): FunctionValue {
  return {
    kind: 'function',
    text: textOf(node.span),
    symbols: reachOf(node, scope.globals).symbols,
    call: (context) => evaluate(node, scope, { ...context, geometry }),
  };
}

function evaluatePostfix(node: Syntax<'postfix'>, scope: Scope, context: Context): Value {
  const value = (child: Expression): Value => evaluate(child, scope, context);
  let result = value(node.first);
  for (const suffix of node.suffixes) {
    if (suffix.type === 'member') result = member(context, result, suffix.name);
    else if (suffix.type === 'index') result = index(context, result, suffix.indices.map(value));
    else {
      const byName = suffix.args.flatMap(({ name, value }) =>
        name ? { name: name.name, value } : [],
      );
      const isQuoting = result.kind === 'function' && suffix.args.length >= result.quotes!;
      if (isQuoting && context.ring.generic)
        throw new TermsNeeded(
          `${(result as FunctionValue).text} works on expressions as they are written`,
          false,
        );
      const args = suffix.args
        .filter(({ name }) => !name)
        .map((arg, k) =>
          isQuoting && k === 0 ? quoted(arg.value, scope, context) : value(arg.value),
        );
      result = call(context, result, args, named(byName, value));
    }
  }
  return result;
}

function evaluateComparison(node: Syntax<'compare'>, scope: Scope, context: Context): Value {
  let left = evaluate(node.first, scope, context);
  const compare = ({ operator, operand }: (typeof node.links)[number]): Value => {
    const [a, b] = [left, (left = evaluate(operand, scope, context))];
    return relate(context, operator, a, b);
  };
  if (node.links.length === 1) return compare(node.links[0]);
  return conjunction(context.ring, lazily(node.links, compare));
}

/** A range is never built, since its entries would outlive their turns. */
function loopValues(node: Expression, scope: Scope, context: Context): Iterable<Value> | OpenRange {
  if (node.type !== 'range') return aList(evaluate(node, scope, context));
  return rangeBetween(evaluate(node.from, scope, context), evaluate(node.to, scope, context));
}

function evaluateComprehension(
  node: Syntax<'comprehension'>,
  scope: Scope,
  context: Context,
): Value {
  if (!context.labels) checkEntries(leastEntries(node, (part) => evaluate(part, scope, context)));
  const turns = node.clauses.map(() => 0);
  let weight = 0;
  const run = (level: number, inner: Scope, items: Value[]): Value[] => {
    const clause: Clause | undefined = node.clauses[level];
    if (!clause) {
      items.push(evaluate(node.item, inner, context));
      checkEntries((weight += weightOf(items[items.length - 1])));
      return items;
    }
    const rest = (within: Scope): OpenList => openList(context.ring, run(level + 1, within, []));
    if ('condition' in clause) {
      const holds = test(clause.condition, inner, context);
      if (holds === true) run(level + 1, inner, items);
      else if (holds) items.push(filtered(holds, rest(inner)));
      return items;
    }
    const values = loopValues(clause.list, inner, context);
    if ('first' in values)
      items.push(overRange(clause.name.name, values, (k) => rest(bind(inner, clause.name, k))));
    else
      for (const item of values) {
        context.checkpoint();
        checkTurns(++turns[level]);
        run(level + 1, bind(inner, clause.name, item), items);
      }
    return items;
  };
  const items = run(0, scope, []);
  return items.some(({ kind }) => kind === 'open list')
    ? openList(context.ring, items)
    : list(items);
}

/** The indices after `for all`. */
export interface Indices {
  readonly variables: readonly Term[];
  readonly range: Value;
  readonly scope: Scope;
}

/** An index that was declared by `integers` is that symbol, as functions know it too. Any other is new. */
export function quantify(binders: readonly Binder[], scope: Scope, context: Context): Indices {
  if (!context.labels && binders.length > 0)
    throw new NotExactError('for all belongs in verify, assume or lemma');
  const variables = new Map<string, Term>();
  let inner = scope;
  for (const { name } of binders) {
    const definition = scope.globals.get(name.name);
    const declared = definition?.kind === 'symbol' ? definition.symbol : undefined;
    if (declared && (declared.kind !== 'integers' || declared.arity > 0))
      throw inputErrorAt(
        name.span,
        `for all takes integers, and ${name.name} was declared by ${declared.kind}; a claim is about all values of its symbols anyway`,
      );
    if (variables.has(name.name)) continue;
    variables.set(name.name, symbol(declared?.declaration ?? declareSymbol(name.name, 'integer')));
    inner = bind(inner, name, valueOfNode(variables.get(name.name)!));
  }
  const within = (node: Expression): Value => evaluate(node, inner, context);
  const bounds = binders.flatMap(({ name, bounds }) =>
    bounds.map(({ operator, operand }) =>
      relate(context, operator, within(name), valueOfNode(anIndex(within(operand)))),
    ),
  );
  return {
    variables: [...variables.values()],
    range: conjunction(context.ring, bounds),
    scope: inner,
  };
}
