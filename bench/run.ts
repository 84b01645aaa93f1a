// Runs the files of suites/, and prints a Markdown table. Each argument is the name of a suite, or
// SUITE/PATTERN for those of its rows that match a regular expression. Without arguments it runs all.
// Each suite has a process of its own, so that none inherits a heap or compiled code from another.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { MissingPeer, projectPath, type Comparison, type Suite } from './harness.js';

const figure = (value: number): string => Number(value.toPrecision(3)).toString();

function quantity(value: number, unit: Comparison['unit']): string {
  if (unit === 'MB' || value >= 1) return `${figure(value)} ${unit}`;
  return value >= 1e-3 ? `${figure(value * 1e3)} ms` : `${figure(value * 1e6)} µs`;
}

function row({ work, peer, unit, ours, theirs, target, note }: Comparison): string {
  const ratio = theirs / ours;
  const verdict =
    target === undefined ? '' : `${figure(target)}, ${ratio >= target ? 'met' : 'missed'}`;
  const cells = [
    work,
    quantity(ours, unit),
    peer,
    quantity(theirs, unit),
    figure(ratio),
    verdict,
    note ?? '',
  ];
  return `| ${cells.join(' | ')} |`;
}

async function runSuite(name: string, pattern: RegExp): Promise<void> {
  const { default: suite } = (await import(`./suites/${name}.ts`)) as { default: Suite };
  try {
    for await (const comparison of suite((work) => pattern.test(work))) {
      const isWanted = pattern.test(comparison.work.replace(/, peak memory$/, ''));
      if (isWanted) console.log(row(comparison));
    }
  } catch (error) {
    if (!(error instanceof MissingPeer)) throw error;
    console.error(`skipped the rest of ${name}: ${error.message}`);
  }
}

function runAll(requests: readonly string[]): void {
  const names = readdirSync(projectPath('bench/suites')).map((file) => file.replace(/\.ts$/, ''));
  const wanted = (requests.length > 0 ? requests : names).map((request) =>
    request.split(/\/(.*)/, 2),
  );
  const unknown = wanted.find(([name]) => !names.includes(name));
  if (unknown) {
    console.error(`no suite ${unknown[0]}; there are ${names.join(', ')}`);
    process.exit(2);
  }
  console.log('| work | Designant | peer | peer takes | ratio | target | note |');
  console.log('|---|--:|---|--:|--:|---|---|');
  for (const request of wanted) {
    const args = [...process.execArgv, projectPath('bench/run.ts'), '--suite', ...request];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}

const args = process.argv.slice(2);
if (args[0] === '--suite') await runSuite(args[1], new RegExp(args[2] ?? '', 'i'));
else runAll(args);
