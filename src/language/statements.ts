/** Runs one statement against a state, and says what it printed and what it would change. */
import { fieldNamed } from '../formats/field-name.js';
import { newWork, type Context, type Host } from './context.js';
import { declare } from './declare.js';
import { hasCoordinates, type Definition, type Globals, type Recipe } from './definitions.js';
import { inputErrorAt } from './errors.js';
import { evaluateRecipe } from './evaluate.js';
import { TermsNeeded } from './derivation/exact.js';
import { leavesOf, settled } from './derivation/leaves.js';
import { decided, simplified, valueAsTerms } from './derivation/statement.js';
import { inSomeGeometry, symbolicContext, termContext } from './generic.js';
import { checkAssignable } from './names.js';
import { valueFormula } from './output/formula.js';
import { render } from './output/render.js';
import { geometryNamed, numericValue, prepare } from './prepare.js';
import type { Effect, State } from './state.js';
import type { Expression, Name, Statement, Syntax } from './syntax.js';
import { ComplexNeeded } from './values/fields.js';
import { assumeStatement, verifyStatement, type ProofWishes } from './theorems/statements.js';
import { isSymbolic } from './theorems/terms.js';
import { Elements } from './values/elements.js';
import { isSameGeometry } from './values/geometry.js';
import { packedIntegers, type Value } from './values/value.js';

export function contextFor(
  { numbers, geometry, definitions }: State,
  host: Host,
  remarks: Pick<Context, 'note' | 'warn'>,
): Context {
  const checkpoint = (): void => undefined;
  const ring = new Elements(numbers);
  return {
    ring,
    geometry,
    definitions,
    host,
    ...remarks,
    checkpoint,
    exactOnly: false,
    proving: false,
    symbols: new Map(),
    work: newWork(),
  };
}

function definitionOf(recipe: Recipe, context: Context): Definition & { kind: 'value' } {
  const found = evaluateRecipe(recipe, context);
  const holdsTerms = !packedIntegers(found) && leavesOf(found, isSymbolic).length > 0;
  const value = holdsTerms ? settled(context.ring, found) : found;
  const restsOnRounded = [...recipe.globals.values()].some(
    (used) => used.kind === 'value' && used.recipe,
  );
  const mayBeRounded = !context.ring.numbers.exact || context.work.rounded || restsOnRounded;
  return {
    kind: 'value',
    value,
    recipe: mayBeRounded || holdsTerms ? recipe : undefined,
    holdsTerms,
  };
}

function assign({ name, value }: Syntax<'assign'>, context: Context): Effect {
  checkAssignable(name);
  const { recipe, symbols } = prepare(value, context);
  const definition: Definition =
    symbols.length > 0 ? { kind: 'deferred', recipe, symbols } : definitionOf(recipe, context);
  return { definitions: new Map([[name.name, definition]]) };
}

function define(statement: Syntax<'define'>): Effect {
  const { name, parameters } = statement;
  checkAssignable(name);
  const repeated = parameters.find(
    (parameter, k) => parameters.findIndex((other) => other.name === parameter.name) < k,
  );
  if (repeated) throw inputErrorAt(repeated.span, `${repeated.name} is a parameter twice`);
  return { definitions: new Map([[name.name, { kind: 'function', statement }]]) };
}

/** The name, and if it was declared as a list of symbols, those that are still its members. */
function clearedWith({ name, span }: Name, definitions: Globals): string[] {
  const definition = definitions.get(name);
  if (!definition)
    throw inputErrorAt(span, `you have not defined ${name}, so it cannot be cleared`);
  const members = (definition.kind === 'deferred' ? definition.symbols : []).filter((symbol) => {
    const current = definitions.get(symbol.name);
    const isInForce = current?.kind === 'symbol' && current.symbol === symbol;
    return isInForce && symbol.family?.statement.startsWith(`${name} = `);
  });
  return [name, ...members.map((member) => member.name)];
}

function shown(value: Value, context: Context, ans: Definition): Effect {
  const { geometry } = context;
  if (
    value.kind === 'multivector' &&
    geometry &&
    value.geometry.dimension > 0 &&
    !isSameGeometry(value.geometry, geometry)
  )
    context.note(`this belongs to ${value.geometry.name}, not to the current algebra`);
  const parts =
    value.kind === 'record' ? [...value.fields.values()] : value.kind === 'list' ? value.items : [];
  if (parts.some(({ kind }) => kind === 'plot'))
    context.note('a picture is drawn only as the whole value of a statement');
  return {
    print: (format, layout) => render(context, value, format, layout),
    formula: () => valueFormula(context, value, 'sympy'),
    plot: value.kind === 'plot' ? value.spec : undefined,
    definitions: new Map([['ans', ans]]),
  };
}

function show(expression: Expression, context: Context): Effect {
  const { recipe, symbols } = prepare(expression, context);
  if (symbols.length === 0) {
    const definition = definitionOf(recipe, context);
    return shown(definition.value, context, definition);
  }
  const ans: Definition = { kind: 'deferred', recipe, symbols };
  if (!symbols.every(hasCoordinates)) return shown(valueAsTerms(recipe, context), context, ans);
  try {
    return inSomeGeometry(symbols, (geometry) => {
      const inner = symbolicContext(context, symbols, geometry);
      return shown(evaluateRecipe(recipe, inner), inner, ans);
    });
  } catch (error) {
    if (!(error instanceof TermsNeeded || error instanceof ComplexNeeded)) throw error;
    const value = decided(valueAsTerms(recipe, context), expression);
    return shown(
      error instanceof TermsNeeded && !error.simplifies ? value : simplified(value),
      context,
      ans,
    );
  }
}

/** Ranges of indices are numbers, and grades may be symbolic integers. */
function declaredValue(node: Expression, context: Context): Value {
  const { recipe, symbols } = prepare(node, context);
  const isIndex = symbols.length > 0 && symbols.every(({ kind }) => kind === 'integers');
  return isIndex ? evaluateRecipe(recipe, termContext(context)) : numericValue(node, context);
}

export function execute(
  statement: Exclude<Statement, Syntax<'help' | 'use'>>,
  state: State,
  context: Context,
  wishes: ProofWishes,
): Effect {
  switch (statement.type) {
    case 'show':
      return show(statement.value, context);
    case 'assign':
      return assign(statement, context);
    case 'define':
      return define(statement);
    case 'verify':
      return verifyStatement(statement, state.knowledge, context, wishes);
    case 'assume':
      return { knowledge: assumeStatement(statement, state.knowledge, context) };
    case 'forget':
      return { knowledge: state.knowledge.forget() };
    case 'clear':
      return { cleared: statement.names.flatMap((name) => clearedWith(name, state.definitions)) };
    case 'field':
      return { numbers: fieldNamed(statement.name) };
    case 'declare':
      return {
        definitions: declare(statement, state.count, context, (node) =>
          declaredValue(node, context),
        ),
      };
    case 'algebra':
      return { geometry: statement.metric.length > 0 ? geometryNamed(statement, context) : null };
  }
}
