import { Command, CommanderError } from 'commander';
import { setWarningHandler } from '../core/warnings.js';
import type { Subcommand } from './command.js';
import { EXIT, reportError } from './exit.js';
import { note, type Io } from './io.js';
import { version } from './version.js';

type Loader = () => Promise<{ default: Subcommand<never> }>;

const COMMANDS: Record<string, readonly [summary: string, load: Loader]> = {
  repl: ['work at a prompt (the default)', () => import('./commands/repl.js')],
  eval: ['run statements of the language', () => import('./commands/eval.js')],
  run: ['run a script of the language', () => import('./commands/run.js')],
  pade: ['find a Padé approximant of a series', () => import('./commands/pade.js')],
  interpolate: [
    'find a rational function through samples',
    () => import('./commands/interpolate.js'),
  ],
  accelerate: ['estimate the limit of a sequence', () => import('./commands/accelerate.js')],
  solve: ['solve a linear or least-squares problem', () => import('./commands/solve.js')],
  notebook: ['serve the notebook on this machine', () => import('./commands/notebook.js')],
  serve: ['answer another program, such as Python', () => import('./commands/serve.js')],
};

const PROGRAM_FLAGS = ['-h', '--help', '-V', '--version'];

function createProgram(io: Io): Command {
  return new Command('designant')
    .description('Symbolic-numeric Clifford algebra, Padé approximants and extrapolation.')
    .version(version())
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      getOutHelpWidth: () => io.stdout.columns ?? 100,
    })
    .addHelpText(
      'after',
      '\nExit status: 0 done; 1 a mathematical "no"; 2 bad input; 3 undecided or past a limit.',
    );
}

function withDefaultCommand(argv: readonly string[]): readonly string[] {
  const namesNone = argv.length === 0 || (argv[0][0] === '-' && !PROGRAM_FLAGS.includes(argv[0]));
  return namesNone ? ['repl', ...argv] : argv;
}

async function dispatch(argv: readonly string[], io: Io): Promise<number> {
  const program = createProgram(io);
  const wanted = argv[0] === 'help' ? argv[1] : argv[0];
  let status: number = EXIT.done;
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).summary(summary);
    if (name !== wanted) continue;
    const { declare, run } = (await load()).default;
    declare(command);
    command.action(async () => {
      status = await run(command.args, command.opts<never>(), io);
    });
  }
  await program.parseAsync(argv, { from: 'user' });
  return status;
}

/** Runs `designant` with the arguments after its name, and returns the exit status. */
export async function main(argv: readonly string[], io: Io): Promise<number> {
  const previous = setWarningHandler((message) => note(io, `warning: ${message}`));
  try {
    return await dispatch(withDefaultCommand(argv), io);
  } catch (error) {
    // Commander has printed its own message, or the help that was asked for.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return reportError(io, error);
  } finally {
    setWarningHandler(previous);
  }
}
