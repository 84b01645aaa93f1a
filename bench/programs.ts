// The sides of a race, each in a process of its own. A program that times itself prints its answer,
// one value a line, and on standard error "CPU seconds" and perhaps "MB megabytes" and "NOTE text".
import { existsSync } from 'node:fs';
import { execute, projectPath, PYTHON, scratchPath } from './harness.js';

export interface Run {
  readonly seconds: number;
  readonly answer: readonly string[];
  readonly megabytes?: number;
  readonly note?: string;
}

export type Program = () => Run;
type Argument = string | number;

const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("MB",process.resourceUsage().maxRSS*1024/1e6))';

function parse({ stdout, stderr }: { stdout: string; stderr: string }): Run {
  const field = (name: string): string | undefined =>
    new RegExp(`^${name} (.*)`, 'm').exec(stderr)?.[1];
  const times = field('CPU')?.split(' ');
  if (!times) throw new Error(`no time was reported:\n${stderr}`);
  return {
    seconds: times.reduce((total, part) => total + Number(part), 0),
    answer: stdout.trim().split('\n'),
    megabytes: Number(field('MB')) || undefined,
    note: field('NOTE'),
  };
}

const program =
  (command: string, args: readonly Argument[], input?: string): Program =>
  () =>
    parse(execute(command, args.map(String), input));

/** A function of a file in workloads/, on the built package. */
export function workload(file: string, ...args: Argument[]): Program {
  return program(process.execPath, [
    ...process.execArgv,
    projectPath(`bench/workloads/${file}.ts`),
    ...args,
  ]);
}

/** A function of a Python file in peers/. */
export function python(file: string, ...args: Argument[]): Program {
  return program(PYTHON, [projectPath(`bench/peers/${file}.py`), ...args]);
}

/** A call of a function in peers/pari.gp. The stack is ample, so that PARI need not collect or grow it. */
export function pari(name: string, ...args: Argument[]): Program {
  const flags = [
    '-q',
    '-f',
    '-s',
    '2G',
    '--default',
    'nbthreads=1',
    projectPath('bench/peers/pari.gp'),
  ];
  const call = `${name}(${args.map((arg) => JSON.stringify(arg)).join(', ')})\n`;
  return () => {
    const { stdout, stderr } = execute('gp', flags, call);
    const end = stdout.indexOf('\n');
    return parse({ stdout: stdout.slice(end), stderr: stderr + stdout.slice(0, end) });
  };
}

/** peers/flint-NAME.c, compiled at its first use. */
export function flint(name: string, ...args: Argument[]): Program {
  return () => {
    const [source, binary] = [
      projectPath(`bench/peers/flint-${name}.c`),
      scratchPath(`flint-${name}`),
    ];
    if (!existsSync(binary)) execute('cc', ['-O2', source, '-o', binary, '-lflint', '-lgmp']);
    return program(binary, args)();
  };
}

/** The CPU time of a process from its start to its end. */
export function wholeProcess(command: string, ...args: Argument[]): Program {
  return program('bash', ['-c', 'TIMEFORMAT="CPU %U %S"; time "$@"', '-', command, ...args]);
}

/** The built command as a whole process, with its peak memory. */
export function command(...args: Argument[]): Program {
  return wholeProcess(
    process.execPath,
    '--import',
    PRINT_PEAK,
    projectPath('dist/cli/bin.js'),
    ...args,
  );
}

/** The same program, with its answer read in another way. */
export function answering(
  side: Program,
  read: (lines: readonly string[]) => readonly string[],
): Program {
  return () => {
    const run = side();
    return { ...run, answer: read(run.answer) };
  };
}
