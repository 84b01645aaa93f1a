import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../core/errors.js';
import type { Host } from '../../language/context.js';
import { prepareBytes } from '../files.js';

/** Runs a file operation, and gives the system's refusal without its code and its call. */
export function onFile<R>(action: string, work: () => R): R {
  try {
    return work();
  } catch (cause) {
    const reason = (cause as Error).message.replace(/^[A-Z]+: (.*?), \w+(?: '.*)?$/s, '$1');
    throw new InputError(`cannot ${action}: ${reason}`, { cause });
  }
}

/** `load` looks beside the script, in `folder`, and then in the working folder. */
export function fileHost(folder = '.'): Host {
  return {
    readFile: (path) => {
      const beside = resolve(folder, path);
      const bytes = onFile(`read ${path}`, () => readFileSync(existsSync(beside) ? beside : path));
      return prepareBytes(bytes, path);
    },
  };
}
