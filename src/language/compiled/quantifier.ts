/** `for all`. */
import { forAllIndices } from '../../prover/search/induction.js';
import { symbol } from '../../terms/build.js';
import { declareSymbol, type Term } from '../../terms/term.js';
import type { Context } from '../context.js';
import { NotExactError, inputErrorAt } from '../errors.js';
import type { Binder, Expression, Syntax } from '../syntax.js';
import { anIndex } from '../theorems/operations.js';
import { onStatements, valueOfNode } from '../theorems/terms.js';
import { conjunction, relate } from '../values/compare.js';
import type { Value } from '../values/value.js';
import { boxed, located, type Code, type Frame, type Scope } from './code.js';

/** A scope with the values of its slots. */
export interface Environment {
  readonly scope: Scope;
  readonly frame: Readonly<Frame>;
}

/** For an expression that is evaluated only once. */
export function evaluate(node: Expression, { scope, frame }: Environment, context: Context): Value {
  return boxed(scope.compile(node)(frame.slice(), context));
}

/** The indices after `for all`. */
export interface Indices {
  readonly variables: readonly Term[];
  readonly range: Value;
  readonly environment: Environment;
}

/** An index that was declared by `integers` is that symbol, as functions know it too. Any other is new. */
export function quantify(
  binders: readonly Binder[],
  outer: Environment,
  context: Context,
): Indices {
  if (!context.labels && binders.length > 0)
    throw new NotExactError('for all belongs in verify, assume or lemma');
  const variables = new Map<string, Term>();
  let { scope } = outer;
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
    scope = scope.with([name]);
  }
  const terms = [...variables.values()];
  const environment = { scope, frame: [...outer.frame, ...terms.map((x) => valueOfNode(x))] };
  const within = (node: Expression): Value => evaluate(node, environment, context);
  const bounds = binders.flatMap(({ name, bounds }) =>
    bounds.map(({ operator, operand }) =>
      relate(context, operator, within(name), valueOfNode(anIndex(within(operand)))),
    ),
  );
  return { variables: terms, range: conjunction(context.ring, bounds), environment };
}

export function compileForAll({ binders, body, span }: Syntax<'forAll'>, scope: Scope): Code {
  return located(span, (frame, context) => {
    const outer = { scope, frame: frame.slice(0, scope.locals.length) };
    const { variables, range, environment } = quantify(binders, outer, context);
    return onStatements([range, evaluate(body, environment, context)], ([r, claim]) =>
      forAllIndices(variables, r, claim),
    );
  });
}
