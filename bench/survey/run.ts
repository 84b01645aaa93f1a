// Runs every case once, exact and in 100 digits, each in a process of its own, and prints a Markdown
// table. Usage: tsx bench/survey/run.ts [PATTERN] [N] [CPU SECONDS]
import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { build } from 'vite';
import * as designant from 'designant';
import * as clifford from '../../src/clifford/index.js';
import * as extrapolation from '../../src/extrapolation/index.js';
import * as pade from '../../src/pade/index.js';
import * as polynomial from '../../src/polynomial/index.js';
import * as solvers from '../../src/solvers/index.js';
import { projectPath, scratchPath } from '../harness.js';
import { CASES } from './cases.js';

/** These only build or describe an object, take floats alone, have a fixed size, or run inside another case. */
const WITHOUT_CASE = [
  ...'clifford conformal projective mcleodEmbedding cliffordEmbedding kronecker sparse'.split(' '),
  ...'cross applyVersorToPoints addNoise testProblems runJob Accelerator'.split(' '),
];

/** The status of a process that has used up its time. */
const KILLED = 128 + constants.signals.SIGKILL;

const [pattern = '', n = '60', limit = '60'] = process.argv.slice(2);

/** A deprecated name is covered by the one that it stands for. */
function uncovered(): string[] {
  const exported = designant as Record<string, unknown>;
  const named = [...Object.keys(CASES).map((name) => name.split(/\W/)[0]), ...WITHOUT_CASE];
  const covered = new Set(named.map((name) => exported[name]));
  const numerical = Object.keys({
    ...clifford,
    ...extrapolation,
    ...pade,
    ...polynomial,
    ...solvers,
  });
  return numerical.filter((name) => name in exported && !covered.has(exported[name]));
}

function cell(name: string, field: string): string {
  const command = [process.execPath, scratchPath('one.mjs'), name, field, n];
  // The shell stays in between, since a child inherits the peak memory of its parent.
  const limited = ['-c', 'ulimit -t "$0"; "$@"; exit', limit, ...command];
  const { status, stdout, stderr } = spawnSync('bash', limited, {
    encoding: 'utf8',
  });
  if (status === KILLED) return `over ${limit} s`;
  if (status !== 0) throw new Error(`${name} failed:\n${stderr}`);
  const [seconds, megabytes, ending] = JSON.parse(stdout) as [number, number, string];
  return `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB${ending && `, ${ending}`}`;
}

if (uncovered().length > 0) throw new Error(`no case for ${uncovered().join(', ')}`);
// One file starts in a fraction of the time and memory that a loader of TypeScript takes.
await build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  resolve: { alias: { designant: projectPath('src/index.ts') } },
  ssr: { noExternal: true },
  build: {
    ssr: projectPath('bench/survey/one.ts'),
    outDir: scratchPath(''),
    emptyOutDir: false,
    rolldownOptions: { output: { entryFileNames: 'one.mjs' } },
  },
});
console.log('| method | exact | 100 digits |\n|---|---|---|');
for (const name of Object.keys(CASES).filter((each) => new RegExp(pattern).test(each)))
  console.log(`| ${name} | ${cell(name, 'exact')} | ${cell(name, '100')} |`);
