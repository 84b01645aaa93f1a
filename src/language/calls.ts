/** The arguments of calls. */
import { InputError } from '../core/errors.js';
import { suggestion } from '../core/suggest.js';
import { FORMS } from './habits/names.js';
import type { NamedArguments, Value } from './values/value.js';

/** The arguments in the order of the parameters; undefined where none was given. */
export function matchArguments(
  name: string,
  parameters: readonly string[],
  args: readonly Value[],
  named: NamedArguments = new Map(),
): (Value | undefined)[] {
  if (
    (name === 'sum' || name === 'product') &&
    parameters[0] === 'list' &&
    args.length + named.size > 1
  )
    throw new InputError(`${name} takes 1 argument; ${FORMS.sum}`);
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
