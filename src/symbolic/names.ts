import { quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';

/** A word with optional indices: `t`, `α`, `c_1`, `c[0]`, `u[1,-2]`. */
const WORD = String.raw`[\p{L}_][\p{L}\p{N}_']*(?:\[-?\d+(?:, ?-?\d+)*\])*`;

/** A variable's name is a word, or the scalar product of two: `(a·b)`. */
export const NAME = String.raw`${WORD}|\(${WORD}·${WORD}\)`;

const IS_NAME = new RegExp(`^(?:${NAME})$`, 'u');
const IS_WORD = new RegExp(`^${WORD}$`, 'u');

/** A name without indices or primes, to which more can be added. */
export const isPlainWord = (text: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text);

export function checkName(name: string, pattern = IS_NAME): string {
  if (typeof name === 'string' && pattern.test(name)) return name;
  throw new InputError(`expected a name such as t, c0 or c[0], got ${quote(name)}`);
}

export function checkList(names: readonly string[]): readonly string[] {
  const given: unknown = names;
  if (Array.isArray(given)) return names;
  throw new InputError(`expected a list of names, got ${quote(names)}`);
}

/** Checks a list of distinct words. */
export function checkWords(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of checkList(names)) {
    if (seen.has(checkName(name, IS_WORD))) throw new InputError(`${name} is declared twice`);
    seen.add(name);
  }
}

export function productName(a: string, b: string): string {
  return `(${a}·${b})`;
}
