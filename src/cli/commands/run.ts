import { dirname } from 'node:path';
import { inFile } from '../../formats/numbers.js';
import { decodeText } from '../../formats/table/decode.js';
import type { Subcommand } from '../command.js';
import { nameOf, readBytes } from '../files.js';
import { addLanguageOptions, runBatch, type LanguageFlags } from '../repl/batch.js';
import { evidenceOption } from '../repl/evidence.js';

export default {
  declare: (command) =>
    addLanguageOptions(command)
      .description('Run a script. It goes on after a refuted claim, and then exits with status 1.')
      .addOption(evidenceOption())
      .argument('<file>', 'a .dsg script, or - for standard input')
      .option('--encoding <name>', 'the encoding, such as shift_jis, if it is not Unicode'),
  run: async ([path], flags, io) => {
    const [file, bytes] = [nameOf(path), await readBytes(path, io)];
    const source = inFile(file, () => decodeText(bytes, flags.encoding));
    return runBatch(source, flags, io, { file, folder: dirname(path) });
  },
} satisfies Subcommand<LanguageFlags & { readonly encoding?: string }>;
