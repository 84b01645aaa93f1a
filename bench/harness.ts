import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** One row of the report. A suite returns it only after both sides gave the same answer. */
export interface Comparison {
  readonly work: string;
  readonly peer: string;
  readonly unit: 's' | 'MB';
  readonly ours: number;
  readonly theirs: number;
  /** The least wanted value of theirs / ours; absent where the figure is only reported. */
  readonly target?: number;
  readonly note?: string;
}

/** Whether a row of this name was asked for. */
export type Wanted = (work: string) => boolean;

/** The default export of each file in suites/. Rows that are not wanted need not be measured. */
export type Suite = (wanted: Wanted) => Iterable<Comparison> | AsyncIterable<Comparison>;

/** A program or library that is not installed. Its rows are skipped with a message. */
export class MissingPeer extends Error {}

export interface Timed<R> {
  readonly seconds: number;
  readonly result: R;
}

/** The least wall time of `repeats` runs. */
export function time<R>(run: () => R, repeats = 3): Timed<R> {
  let best: Timed<R> | undefined;
  for (let i = 0; i < repeats || !best; i++) {
    const start = performance.now();
    const result = run();
    const seconds = (performance.now() - start) / 1000;
    if (!best || seconds < best.seconds) best = { seconds, result };
  }
  return best;
}

export function projectPath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

let scratch: string | undefined;

/** A path in a folder that is removed when the process ends. */
export function scratchPath(name: string): string {
  if (scratch === undefined) {
    const folder = (scratch = mkdtempSync(join(tmpdir(), 'designant-')));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  return join(scratch, name);
}

const ENVIRONMENT: NodeJS.ProcessEnv = {
  ...process.env,
  OPENBLAS_NUM_THREADS: '1',
  OMP_NUM_THREADS: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  // Without the paths of tsconfig.json, 'designant' is the built package.
  TSX_TSCONFIG_PATH: projectPath('bench/built.json'),
};

/** Runs a program with one BLAS thread. */
export function execute(
  command: string,
  args: readonly string[],
  input?: string,
): { stdout: string; stderr: string } {
  const options = { env: ENVIRONMENT, input, encoding: 'utf8', maxBuffer: 2 ** 29 } as const;
  const { error, status, stdout, stderr } = spawnSync(command, args, options);
  if (error && 'code' in error && error.code === 'ENOENT')
    throw new MissingPeer(`no program ${command}`);
  if (error) throw error;
  const missing =
    /No module named .*|^no program .*|\S+: No such file or directory(?=\n.*#include)/.exec(stderr);
  if (status !== 0 && missing) throw new MissingPeer(missing[0]);
  // Status 1 with a result is a mathematical "no", such as a sequence that has not converged.
  if (status !== 0 && (status !== 1 || /Error|error:/.test(stderr)))
    throw new Error(`${[command, ...args].join(' ')} failed:\n${stderr}`);
  return { stdout, stderr };
}

export function runProgram(command: string, args: readonly string[], input?: string): string {
  return execute(command, args, input).stdout;
}

export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

/** Runs a script of peers/ with the Python that has SciPy and SymPy, and parses the JSON it prints. */
export function runPython<R>(script: string, args: readonly string[] = []): R {
  return JSON.parse(runProgram(PYTHON, [projectPath(`bench/peers/${script}`), ...args])) as R;
}
