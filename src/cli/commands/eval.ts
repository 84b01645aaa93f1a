import { InputError } from '../../core/errors.js';
import { decodeText } from '../../formats/table/decode.js';
import type { Subcommand } from '../command.js';
import { readBytes } from '../files.js';
import { addLanguageOptions, runBatch, type LanguageFlags } from '../repl/batch.js';
import { evidenceOption } from '../repl/evidence.js';

export default {
  declare: (command) =>
    addLanguageOptions(command)
      .description('Run statements of the language, and print the value of each expression.')
      .addOption(evidenceOption())
      .argument('<source>', 'the statements, in quotes; - reads them from standard input')
      // A source such as '-1/2 + x' looks like a flag.
      .allowUnknownOption()
      .allowExcessArguments()
      .addHelpText('after', "\nExample: designant eval 'vectors a, b; verify a*b*a is a vector'"),
  run: async (operands, flags, io) => {
    const flag = operands.find((operand) => /^--[a-z][\w-]+(?:=|$)/.test(operand));
    if (flag) throw new InputError(`unknown option '${flag}'`);
    if (operands.length > 1)
      throw new InputError('eval takes one source: put the statements in quotes');
    const [source] = operands;
    return runBatch(source === '-' ? decodeText(await readBytes(source, io)) : source, flags, io);
  },
} satisfies Subcommand<LanguageFlags>;
