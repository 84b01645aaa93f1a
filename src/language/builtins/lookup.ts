import type { Builtin } from './builtin.js';
import { BUILTINS } from './index.js';

let renamed: ReadonlyMap<string, Builtin> | undefined;

/** The built-in of this name, or the one that had it. Old names are not in BUILTINS, so none is offered. */
export function builtinNamed(name: string): Builtin | undefined {
  renamed ??= new Map(
    [...BUILTINS.values()].flatMap((entry) => (entry.oldNames ?? []).map((old) => [old, entry])),
  );
  return BUILTINS.get(name) ?? renamed.get(name);
}
