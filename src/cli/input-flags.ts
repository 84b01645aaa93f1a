import type { Command } from 'commander';
import { TABLE_OPTIONS, type TableOptions } from '../formats/table/options.js';
import { addMethodFlags, type FieldFlag } from './flags.js';

/** What the loaders of load.ts take: `fieldOption` and `addInputOptions`. */
export type InputFlags = FieldFlag & Omit<TableOptions, 'name'>;

/** The flags that settle how a file is read. Call it after the command's own flags. */
export function addInputOptions(command: Command): Command {
  return addMethodFlags(command.optionsGroup('Reading files:'), TABLE_OPTIONS).option(
    '--no-index-column',
    'the first column is data',
  );
}
