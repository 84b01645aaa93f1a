/** The flags that commands share. */
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { describeOption, type Option as MethodOption, type OptionTable } from '../core/options.js';

const FORMATS = ['text', 'json', 'latex', 'csv'] as const;

export interface FieldFlag {
  /** A name for `fieldNamed`. */
  readonly field: string;
}

export interface FormatFlag<F extends string = (typeof FORMATS)[number]> {
  readonly format: F;
}

/** What `writeResult` and `writePlot` of write.ts take: `outputOption` and `plotOption`. */
export interface OutputFlags {
  readonly output?: string;
  readonly plot?: string;
}

/** Parses a flag's value as a whole number of at least 0. */
export function parseCount(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number of at least 0.');
}

/** Parses a flag's value as a finite number of at least 0. */
export function parseNonNegative(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value < Infinity) return value;
  throw new InvalidArgumentError('Expected a number of at least 0, such as 1e-8.');
}

/** A missing folder is found out now, and not after a long computation. */
function parseDestination(path: string): string {
  if (existsSync(dirname(path))) return path;
  throw new InvalidArgumentError(`There is no folder ${dirname(path)}.`);
}

export function fieldOption(fallback: 'rational' | 'float'): Option {
  return new Option('--field <name>', 'rational, float or digits:N').default(fallback);
}

export function formatOption(choices: readonly string[] = FORMATS): Option {
  return new Option('--format <name>', 'how to print results').choices(choices).default('text');
}

export function outputOption(): Option {
  return new Option(
    '-o, --output <file>',
    'write the result to a file; a name in .npy or .mtx gets the numbers in that format',
  ).argParser(parseDestination);
}

/** `subject` is what the picture shows, such as 'the poles and zeros'. */
export function plotOption(subject: string): Option {
  return new Option('--plot <file.svg>', `draw ${subject}`).argParser((path) => {
    if (/\.svg$/i.test(path)) return parseDestination(path);
    throw new InvalidArgumentError('Plots are SVG: expected a name that ends in .svg.');
  });
}

function parseCountOrAll(text: string): number {
  if (text === 'all') return Infinity;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number, or all.');
}

const PLACEHOLDERS: Partial<Record<MethodOption['kind'], string>> = {
  count: ' <k>',
  number: ' <x>',
  scalar: ' <x>',
  choice: ' <name>',
  boolean: '',
};

function flagFor(name: string, declared: MethodOption): Option | undefined {
  const { kind, choices, orAll, required = false } = declared;
  const words = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const prefix = declared.default === true ? '--no-' : '--';
  const spelling = declared.flag ?? (kind in PLACEHOLDERS && prefix + words + PLACEHOLDERS[kind]);
  if (!spelling) return undefined;
  // Commander lists the choices itself. The default is left to the method.
  const flag = new Option(spelling, describeOption({ ...declared, choices: undefined }));
  flag.attributeName = () => name;
  if (choices) flag.choices(choices);
  if (kind === 'count') flag.argParser(orAll ? parseCountOrAll : parseCount);
  if (kind === 'number') flag.argParser(parseNonNegative);
  return flag.makeOptionMandatory(required);
}

/** A flag for each option of a method that can be typed. `pickOptions(table, flags)` reads them back. */
export function addMethodFlags(command: Command, table: OptionTable): Command {
  for (const [name, declared] of Object.entries(table)) {
    const flag = flagFor(name, declared);
    if (flag) command.addOption(flag);
  }
  return command;
}
