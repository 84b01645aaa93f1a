/** From an expression to a recipe, which can be evaluated over numbers, over symbols or as a term. */
import { InputError } from '../core/errors.js';
import type { Context } from './context.js';
import {
  distinctSymbols,
  quantifiedNames,
  reachOf,
  type GenericSymbol,
  type Recipe,
} from './definitions.js';
import { inputErrorAt, locate } from './errors.js';
import { evaluateRecipe } from './evaluate.js';
import { exactContext, symbolicContext } from './generic.js';
import { isPredefined, needsAlgebra, unknownName } from './names.js';
import { textOf, type Expression, type Syntax } from './syntax.js';
import { ANY_DIMENSION, geometryOver, type Geometry } from './values/geometry.js';
import { inOneField } from './values/lists.js';
import { aScalar, readGeometry, squareMatrixOf } from './values/read.js';
import type { Value } from './values/value.js';

/** What depends on generic symbols may be evaluated much later, so its names are checked now. */
export function prepare(
  expression: Expression,
  { definitions, geometry }: Context,
): { recipe: Recipe; symbols: GenericSymbol[] } {
  const { globals, symbols: own, others } = reachOf(expression, definitions);
  const usesMetric = geometry?.gram && others.some(({ name }) => needsAlgebra(name));
  const symbols = usesMetric ? distinctSymbols([...own, ...geometry.gram.symbols]) : own;
  const unknown =
    symbols.length > 0 &&
    others.find(
      ({ name }) => !isPredefined(name, geometry) && !quantifiedNames(expression).includes(name),
    );
  if (unknown)
    throw locate(
      unknownName(unknown.name, geometry, definitions.keys(), unknown.span),
      unknown.span,
    );
  return { recipe: { expression, globals, geometry }, symbols };
}

export function numericValue(expression: Expression, context: Context): Value {
  const { recipe, symbols } = prepare(expression, context);
  if (symbols.length === 0) return evaluateRecipe(recipe, context);
  throw inputErrorAt(
    expression.span,
    `this cannot depend on a generic symbol such as ${symbols[0].name}`,
  );
}

/** The metric is exact in every field, since `verify` may come to use it. */
export function geometryNamed({ metric, span }: Syntax<'algebra'>, context: Context): Geometry {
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
