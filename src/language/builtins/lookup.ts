import type { Builtin } from './builtin.js';
import { BUILTINS } from './index.js';

/** The built-in of this name, or the one that had it. Old names are not in BUILTINS, so none is offered. */
export function builtinNamed(name: string): Builtin | undefined {
  return BUILTINS.get(name) ?? [...BUILTINS.values()].find((x) => x.oldNames?.includes(name));
}
