// What the files here share: the protocol of ../programs.ts.
import { readFileSync } from 'node:fs';
import type { Field } from 'designant';

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function report(name: 'CPU' | 'MB' | 'NOTE', value: number | string): void {
  console.error(`${name} ${value}`);
}

/** Reports the least CPU time of as many runs as fit in a second, and of two at least unless they are long. */
export function timed<R>(run: () => R): R {
  for (let [best, spent, runs] = [Infinity, 0, 1]; ; runs++) {
    const start = cpuSeconds();
    const result = run();
    const seconds = cpuSeconds() - start;
    [best, spent] = [seconds > 0 ? Math.min(best, seconds) : best, spent + seconds];
    if (spent < (runs < 2 ? 3 : 1) && runs < 500) continue;
    report('CPU', best);
    return result;
  }
}

/** The peak of memory so far above `before`, which is in bytes. */
export function megabytesAbove(before: number): number {
  return (1024 * process.resourceUsage().maxRSS - before) / 1e6;
}

export function readRows<T>(field: Field<T>, path: string): T[][] {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  return lines.map((line) => line.split(',').map((cell) => field.from(cell)));
}

/** Calls the function that the command line names, and prints its values. */
export function serve(
  works: Record<string, (...args: string[]) => ArrayLike<string | number>>,
): void {
  const [name, ...args] = process.argv.slice(2);
  console.log(Array.from(works[name](...args)).join('\n'));
}
