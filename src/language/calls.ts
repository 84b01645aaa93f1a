/** Calls of user functions: their arguments, their depth, and the memory of a recursion. */
import { InputError } from '../core/errors.js';
import type { Context } from './context.js';
import { LIMITS, checkLimit } from './limits.js';
import { suggestion } from '../core/suggest.js';
import { isCount } from './values/elements.js';
import { weightOf, type FunctionValue, type NamedArguments, type Value } from './values/value.js';

/** Past this many results, or for a heavier one, a recursion stops remembering. */
const MAX_RECALLED = 200_000;
const MAX_RECALLED_WEIGHT = 10_000;

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

export function identityOf(x: object): string {
  if (!identities.has(x)) identities.set(x, ++lastIdentity);
  return `#${identities.get(x)}`;
}

/** Integers and terms are known by their value, and other arguments by their identity. */
function keyOf(value: Value): string {
  if (value.kind === 'scalar' && isCount(value)) return String(value.value.s * value.value.n);
  return identityOf(value.kind === 'term' ? value.term : value);
}

/** The arguments in the order of the parameters; undefined where none was given. */
export function matchArguments(
  name: string,
  parameters: readonly string[],
  args: readonly Value[],
  named: NamedArguments = new Map(),
): (Value | undefined)[] {
  if (args.length > parameters.length) {
    const noun = parameters.length === 1 ? 'argument' : 'arguments';
    throw new InputError(`${name} takes ${parameters.length} ${noun}, got ${args.length}`);
  }
  for (const key of named.keys()) {
    const place = parameters.indexOf(key);
    if (place < 0)
      throw new InputError(`${name} has no argument ${key}${suggestion(key, parameters)}`);
    if (place < args.length) throw new InputError(`the argument ${key} of ${name} is given twice`);
  }
  return parameters.map((parameter, k) => args[k] ?? named.get(parameter));
}

function allArguments(
  name: string,
  parameters: readonly string[],
  given: Value[],
  named?: NamedArguments,
): Value[] {
  if (given.length === parameters.length && !named?.size) return given;
  return matchArguments(name, parameters, given, named).map((arg, k) => {
    if (!arg) throw new InputError(`${name} needs its argument ${parameters[k]}`);
    return arg;
  });
}

/**
 * Functions have no side effects, so while one is running, its calls to itself are remembered.
 * A recurrence such as the cross rule then takes polynomial time as it is written.
 */
export function userFunction(
  name: string,
  parameters: readonly string[],
  bodyText: string,
  body: (context: Context, args: Value[]) => Value,
): FunctionValue {
  const self: FunctionValue = {
    kind: 'function',
    text: `(${parameters.join(', ')}) -> ${bodyText}`,
    call: (context, given, named) => {
      const args = allArguments(name, parameters, given, named);
      const { work } = context;
      const recalled = work.recalled.get(self);
      const key = recalled ? args.map(keyOf).join() : '';
      const known = recalled?.get(key);
      if (known) return known;
      context.checkpoint();
      checkLimit('the depth of the recursion', work.depth + 1, LIMITS.recursion);
      if (!recalled) work.recalled.set(self, new Map());
      work.depth++;
      try {
        const result = body(context, args);
        if (recalled && recalled.size < MAX_RECALLED && weightOf(result) < MAX_RECALLED_WEIGHT)
          recalled.set(key, result);
        return result;
      } finally {
        work.depth--;
        if (!recalled) work.recalled.delete(self);
      }
    },
  };
  return self;
}
