/** Runs one statement against a state, and says what it printed and what it would change. */
import { InputError } from '../core/errors.js';
import type { RealField } from '../fields/field.js';
import { fieldNamed } from '../formats/field-name.js';
import type { OutputFormat } from '../formats/output/format-value.js';
import type { PlotSpec } from '../formats/plot/spec.js';
import type { Verdict } from '../prover/types.js';
import { DEFAULT_SECONDS } from '../prover/verify.js';
import { newWork, type Context, type Host } from './context.js';
import { declare } from './declare.js';
import {
  distinctSymbols,
  reachOf,
  type Definition,
  type GenericSymbol,
  type Globals,
  type Recipe,
} from './definitions.js';
import { inputErrorAt, locate } from './errors.js';
import { evaluateRecipe } from './evaluate.js';
import { exactContext, inSomeGeometry, symbolicContext } from './generic.js';
import { checkAssignable, isPredefined, needsAlgebra, unknownName } from './names.js';
import { render, type TextLayout } from './output/render.js';
import { renderVerdict } from './output/verdict.js';
import { textOf, type Expression, type Statement, type Syntax } from './syntax.js';
import { Elements } from './values/elements.js';
import { ANY_DIMENSION, geometryOver, isSameGeometry, type Geometry } from './values/geometry.js';
import { inOneField } from './values/lists.js';
import { aNumber, aScalar, readGeometry, squareMatrixOf } from './values/read.js';
import type { Value } from './values/value.js';
import { verifyClaim } from './verify.js';

export interface State {
  readonly numbers: RealField<unknown>;
  readonly geometry: Geometry | undefined;
  readonly definitions: Globals;
  /** How many names have been declared or defined. */
  readonly count: number;
}

export interface Effect {
  readonly print?: (format: OutputFormat, layout: TextLayout) => string;
  readonly verdict?: Verdict;
  readonly plot?: PlotSpec;
  readonly numbers?: RealField<unknown>;
  readonly geometry?: Geometry;
  readonly definitions?: Globals;
}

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

/** What depends on generic symbols may be evaluated much later, so its names are checked now. */
function prepare(
  expression: Expression,
  { definitions, geometry }: Context,
): { recipe: Recipe; symbols: GenericSymbol[] } {
  const { globals, symbols: own, others } = reachOf(expression, definitions);
  const usesMetric = geometry?.gram && others.some(({ name }) => needsAlgebra(name));
  const symbols = usesMetric ? distinctSymbols([...own, ...geometry.gram.symbols]) : own;
  const unknown = symbols.length > 0 && others.find(({ name }) => !isPredefined(name, geometry));
  if (unknown) throw locate(unknownName(unknown.name, geometry, definitions.keys()), unknown.span);
  return { recipe: { expression, globals, geometry }, symbols };
}

function numericValue(expression: Expression, context: Context): Value {
  const { recipe, symbols } = prepare(expression, context);
  if (symbols.length === 0) return evaluateRecipe(recipe, context);
  throw inputErrorAt(
    expression.span,
    `this cannot depend on a generic symbol such as ${symbols[0].name}`,
  );
}

function definitionOf(recipe: Recipe, context: Context): Definition & { kind: 'value' } {
  const value = evaluateRecipe(recipe, context);
  const restsOnRounded = [...recipe.globals.values()].some(
    (used) => used.kind === 'value' && used.recipe,
  );
  const mayBeRounded = !context.ring.numbers.exact || context.work.rounded || restsOnRounded;
  return { kind: 'value', value, recipe: mayBeRounded ? recipe : undefined };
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
  return inSomeGeometry(symbols, (geometry) => {
    const inner = symbolicContext(context, symbols, geometry);
    return shown(evaluateRecipe(recipe, inner), inner, { kind: 'deferred', recipe, symbols });
  });
}

function verifyStatement({ claim, seconds }: Syntax<'verify'>, context: Context): Effect {
  const limit = seconds ? aNumber(numericValue(seconds, context)) : DEFAULT_SECONDS;
  if (!(limit > 0 && limit < Infinity))
    throw new InputError('the time limit must be a positive number of seconds');
  const { recipe, symbols } = prepare(claim, context);
  const verdict = verifyClaim(recipe, symbols, limit, context);
  const hasVectors = symbols.some(({ kind }) => kind === 'vectors');
  return { verdict, print: (format) => renderVerdict(verdict, hasVectors, format) };
}

/** The metric is exact in every field, since `verify` may come to use it. */
function geometryOf({ metric, span }: Syntax<'algebra'>, context: Context): Geometry {
  const { recipe, symbols } = prepare(metric[0], context);
  if (symbols.length === 0 || metric.length > 1) {
    const exact = exactContext(context, new Map());
    return readGeometry(metric.map((node) => numericValue(node, exact)));
  }
  if (symbols.some(({ kind }) => kind !== 'scalars'))
    throw new InputError('a Gram matrix can hold generic scalars, but not generic vectors');
  const inner = symbolicContext(context, symbols, ANY_DIMENSION);
  const { field, rows } = inOneField(
    inner.ring,
    squareMatrixOf(aScalar)(evaluateRecipe(recipe, inner)),
  );
  const instance = geometryOver(textOf(span).replace(/^algebra\s*/, ''), field, rows);
  // Building the algebra checks that the matrix is symmetric.
  instance.over(field);
  return { ...instance, gram: { recipe, symbols } };
}

export function execute(
  statement: Exclude<Statement, Syntax<'help'>>,
  state: State,
  context: Context,
): Effect {
  switch (statement.type) {
    case 'show':
      return show(statement.value, context);
    case 'assign':
      return assign(statement, context);
    case 'define':
      return define(statement);
    case 'verify':
      return verifyStatement(statement, context);
    case 'field':
      return { numbers: fieldNamed(statement.name) };
    case 'declare':
      return {
        definitions: declare(statement, state.count, context, (node) =>
          numericValue(node, context),
        ),
      };
    case 'algebra':
      return { geometry: geometryOf(statement, context) };
  }
}
