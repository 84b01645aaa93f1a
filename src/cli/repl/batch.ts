/** What `eval` and `run` share. */
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../../formats/output/format-value.js';
import { Session } from '../../language/session.js';
import { EXIT } from '../exit.js';
import {
  fieldOption,
  formatOption,
  plotOption,
  type FieldFlag,
  type FormatFlag,
} from '../flags.js';
import { note, type Io } from '../io.js';
import { EvidenceFolder } from './evidence.js';
import { fileHost } from './host.js';
import { Pictures } from './pictures.js';
import { Reporter } from './reporter.js';

export type LanguageFlags = FieldFlag &
  FormatFlag<OutputFormat> & {
    readonly plot?: string;
    readonly evidence?: string;
    readonly suggestions?: boolean;
  };

export function addLanguageOptions(command: Command): Command {
  return command
    .addOption(fieldOption('rational'))
    .addOption(formatOption(OUTPUT_FORMATS))
    .option('--no-suggestions', 'do not look for true claims near a refuted one')
    .addOption(plotOption('the pictures; the second goes to file-2.svg, and so on'));
}

export function checkPlotUsed(
  { plot }: LanguageFlags,
  { last }: Pictures,
  { status }: Reporter,
): void {
  if (plot !== undefined && !last && status === EXIT.done)
    throw new InputError('--plot was given, but no statement gave a picture');
}

/** The line of each offset, for offsets that rise. */
function lineCounter(source: string): (offset: number) => number {
  let [counted, line] = [0, 1];
  return (offset) => {
    line += source.slice(counted, offset).split(/\r\n?|\n/).length - 1;
    counted = offset;
    return line;
  };
}

/** Goes on after a "no", whose line in a file it names, and stops at the first error. */
export async function runBatch(
  source: string,
  flags: LanguageFlags,
  io: Io,
  { file, folder }: { file?: string; folder?: string } = {},
): Promise<number> {
  const session = new Session({ field: flags.field, host: fileHost(folder) });
  const reporter = new Reporter(io, flags.format);
  const pictures = new Pictures(io, flags.plot, 'to save pictures, add --plot FILE.svg');
  const lineAt = lineCounter(source);
  const evidence =
    flags.evidence === undefined ? undefined : new EvidenceFolder(flags.evidence, file, io);
  const wishes = { evidence: evidence !== undefined, suggestions: flags.suggestions };
  let isEmpty = true;
  for (const result of session.run(source, { formats: [flags.format], file, ...wishes })) {
    isEmpty = false;
    reporter.report(result);
    if (result.plot) pictures.add(result.plot);
    await pictures.flush();
    if (result.verdict)
      evidence?.add(result.verdict, lineAt(result.start), source.slice(result.start, result.end));
    const word = result.verdict?.verdict;
    const fault =
      word === 'refuted' || word === 'undecided'
        ? `the claim is ${word}`
        : result.unanswered && 'the result is no answer';
    if (file && fault) note(io, `${file}:${lineAt(result.start)}: ${fault}`);
  }
  if (file && isEmpty) note(io, `${file} holds no statements`);
  checkPlotUsed(flags, pictures, reporter);
  return reporter.status;
}
