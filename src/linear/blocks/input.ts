import { checkInteger } from '../../core/checks.js';
import { InputError, LimitError } from '../../core/errors.js';
import { isList } from '../spaces/input.js';

/** One integer for all components, or one for each. */
export type PerComponent = number | readonly number[];

/** The cost of a dense system grows as the cube of its unknowns. */
const MAX_UNKNOWNS = 500;

export function checkUnknowns(count: number): void {
  if (count > MAX_UNKNOWNS)
    throw new LimitError(`${count} unknowns are past the limit of ${MAX_UNKNOWNS}`);
}

export function checkCount(what: string, needed: number, noun: string, given: number): void {
  if (given < needed) throw new InputError(`${what} needs ${needed} ${noun}s, got ${given}`);
}

export function readPerComponent(name: string, value: PerComponent, dimension: number): number[] {
  if (!isList(value)) return new Array<number>(dimension).fill(checkInteger(name, value));
  if (value.length !== dimension)
    throw new InputError(`${name} must have ${dimension} components, got ${value.length}`);
  return Array.from(value, (entry, i) => checkInteger(`${name}[${i}]`, entry));
}
