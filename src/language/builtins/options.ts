/** Optional arguments: a method's table of options (core/options.ts), or plain readers, or both. */
import { describeOption, type Option, type ValueOf } from '../../core/options.js';
import { aBoolean, aCount, aNumber, aString, listOf, oneOf, type Reader } from '../values/read.js';
import type { Value } from '../values/value.js';

/**
 * One that takes a second parameter reads data, which must lie in the field or the space of the main
 * arguments.
 */
type OptionReader<Within> = (value: Value, within: Within) => unknown;

/** `{ ...option, read }` keeps the help of an option, and reads it in a way of its own. */
type Entry<Within> = OptionReader<Within> | (Option & { readonly read?: OptionReader<Within> });

/** By name, in the order in which they can be given without a name. */
export type OptionReaders<Within> = Readonly<Record<string, Entry<Within>>>;

type Read<E> = E extends ((...args: never) => infer R) | { read: (...args: never) => infer R }
  ? R
  : ValueOf<E, { scalars: unknown[]; vectors: unknown[] }>;
export type Options<R extends OptionReaders<never>> = { -readonly [K in keyof R]?: Read<R[K]> };

/** The readers of one scalar and of one vector, which the data kinds need. */
interface Data {
  readonly number: Reader<unknown>;
  readonly read: Reader<unknown>;
}

function aCountOrAll(value: Value): number {
  if (value.kind !== 'string') return aCount(value);
  oneOf(['all'])(value);
  return Infinity;
}

function readerOf({ kind, choices = [], orAll }: Option): OptionReader<Data> | undefined {
  switch (kind) {
    case 'count':
      return orAll ? aCountOrAll : aCount;
    case 'number':
      return aNumber;
    case 'boolean':
      return aBoolean;
    case 'text':
      return aString;
    case 'choice':
      return oneOf(choices);
    case 'scalar':
      return (value, { number }) => number(value);
    case 'scalars':
      return (value, { number }) => listOf(number)(value);
    case 'vector':
      return (value, { read }) => read(value);
    case 'vectors':
      return (value, { read }) => listOf(read)(value);
    case 'other':
      return undefined;
  }
}

/** The options that the language can read, each with its reader. */
export function readersOf<Within>(
  options: OptionReaders<Within>,
): [string, OptionReader<Within>][] {
  return Object.entries(options).flatMap(([name, entry]) => {
    const read = typeof entry === 'function' ? entry : (entry.read ?? readerOf(entry));
    return read ? [[name, read as OptionReader<Within>]] : [];
  });
}

/** A line of help for each option that has a summary. */
export function optionsHelp(options: OptionReaders<never> = {}): string[] {
  return readersOf(options).flatMap(([name]) => {
    const entry = options[name];
    return typeof entry === 'function' ? [] : [`${name}: ${describeOption(entry)}`];
  });
}
