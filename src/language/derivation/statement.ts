/** A statement whose symbols stand for themselves. */
import { canRecord } from '../../derivation/compact/record.js';
import { normalForm, simplify } from '../../derivation/normal/simplify.js';
import * as T from '../../terms/build.js';
import { clausesOf, conjunctsOf, sidesOf } from '../../terms/statements.js';
import { newWork, type Context } from '../context.js';
import type { Recipe } from '../definitions.js';
import { NotExactError } from '../errors.js';
import { evaluateRecipe } from '../evaluate.js';
import { termContext } from '../generic.js';
import type { Expression } from '../syntax.js';
import { valueOfNode } from '../theorems/terms.js';
import { boolean, type Value } from '../values/value.js';
import { definitionsOf } from './display.js';
import { workingIn } from './exact.js';
import { mapLeaves, settled } from './leaves.js';

/** `subs` may leave plain numbers, which can be rounded. Where a rounded one meets a symbol, all is done exactly. */
export function valueAsTerms(recipe: Recipe, context: Context): Value {
  const within = (inner: Context): Value =>
    settled(context.ring, evaluateRecipe(recipe, { ...inner, records: true }));
  try {
    return within({ ...context, labels: new Map(), work: newWork() });
  } catch (error) {
    if (!(error instanceof NotExactError)) throw error;
    try {
      return within(termContext(context));
    } catch (second) {
      throw second instanceof NotExactError && context.ring.numbers.exact ? error : second;
    }
  }
}

export function simplified(value: Value): Value {
  if (definitionsOf(value)) return value;
  return mapLeaves(value, (x) =>
    x.kind === 'term'
      ? valueOfNode(
          workingIn(x.geometry, (work) => simplify(x.term, work)),
          x.geometry,
        )
      : x,
  );
}

/** A comparison of scalars and vectors is true or false, as it is without terms, if their normal forms tell. */
export function decided(value: Value, { type }: Expression): Value {
  if (type !== 'compare' || value.kind !== 'statement') return value;
  const isDenied = value.statement.kind === 'not';
  const equations = conjunctsOf(isDenied ? clausesOf(value.statement)[0] : value.statement);
  if (equations.some(({ kind }) => kind !== 'equal')) return value;
  const gaps = equations.map((equation) =>
    workingIn(value.geometry, (work) => normalForm(sidesOf(equation).reduce(T.sub), work)),
  );
  if (gaps.every((gap) => gap === T.ZERO)) return boolean(!isDenied);
  const differs = gaps.some((gap) => gap && gap !== T.ZERO && !value.geometry && canRecord([gap]));
  return differs ? boolean(isDenied) : value;
}
