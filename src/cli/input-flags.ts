import { Option, type Command } from 'commander';
import type { TableOptions } from '../formats/table/options.js';
import { parseCount, type FieldFlag } from './flags.js';

/** What the loaders of load.ts take: `fieldOption` and `addInputOptions`. */
export type InputFlags = FieldFlag & Omit<TableOptions, 'name'>;

/** The flags that settle how a file is read. Call it after the command's own flags. */
export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup('Reading files:')
    .option('--delimiter <name>', 'comma, semicolon, tab, blank or a character')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--skip <lines>', 'pass over this many lines at the top', parseCount)
    .option('--columns <list>', 'the columns to read, such as 1,3-5 or 2-')
    .option('--index-column', 'the first column labels the rows: leave it out')
    .option('--no-index-column', 'the first column is data')
    .option('--key <name>', 'the variable, array or member to read, if the file has several')
    .option('--transpose', 'exchange rows and columns, as for one row of terms')
    .option('--encoding <name>', 'the encoding, such as shift_jis, if it is not Unicode');
}
