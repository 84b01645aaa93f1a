import { InputError } from './errors.js';

const LONGEST_QUOTE = 40;

/** A short rendering of a caller's value, for the "got ..." half of a message. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  const text = String(value);
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  return typeof value === 'string' ? JSON.stringify(short) : short;
}

export function checkInteger(name: string, value: number, least = 0): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  const bound = least === -Infinity ? '' : ` of at least ${least}`;
  throw new InputError(`${name} must be an integer${bound}, got ${quote(value)}`);
}

export function checkNonNegative(name: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InputError(`${name} must be a finite number of at least 0, got ${quote(value)}`);
}

export function checkChoice<C extends string>(
  name: string,
  value: string,
  choices: readonly C[],
): C {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  throw new InputError(`${name} must be one of ${choices.join(', ')}; got ${quote(value)}`);
}

/** Runs `read`, and puts `place` in front of the message of any InputError from it. */
export function at<R>(place: string, read: () => R): R {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(`${place}: ${error.message}`, { cause: error });
    throw error;
  }
}

/** '1 row', '2 rows' */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
