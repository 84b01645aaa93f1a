import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { complex, rational } from 'designant';
import { withTextsOf } from '../../src/cli/long-fractions.js';
import { WorkerPool, workerThreads } from '../../src/cli/threads.js';

const folder = mkdtempSync(join(tmpdir(), 'designant-'));
const script = (name) => pathToFileURL(join(folder, name));

beforeAll(() =>
  build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: {
      ssr: 'src/cli/worker.ts',
      outDir: folder,
      rolldownOptions: { output: { entryFileNames: 'worker.mjs' } },
    },
  }),
);
afterAll(() => rmSync(folder, { recursive: true }));

const integers = Array.from({ length: 12 }, (_, i) => 7n ** BigInt(20_000 + i));
const texts = integers.map((n) => [String(n)]);

/** Runs rounds, all of which must be right, until `isEnough` says so. It hears how many jobs this thread did. */
function runUntil(pool, isEnough) {
  for (let here = Infinity; !isEnough(here);) {
    here = 0;
    // Only this thread iterates over the arguments themselves; the others have copies.
    const jobs = integers.map((n) => {
      const list = Object.defineProperty([n], 'map', { value: (f) => (here++, [n].map(f)) });
      return { name: 'decimalTexts', args: [list] };
    });
    expect(pool.run(jobs, () => undefined)).toEqual(texts);
  }
  pool.close();
}

it('shares jobs with another thread, and keeps their order', { timeout: 60_000 }, () => {
  runUntil(new WorkerPool(2, script('worker.mjs')), (here) => here < integers.length);
});

it('does all the work itself if the thread cannot start', () => {
  const start = performance.now();
  runUntil(new WorkerPool(2, script('missing.mjs')), () => performance.now() - start > 200);
});

it('takes back a job from a thread that died', { timeout: 60_000 }, () => {
  const source = `import { workerData } from 'node:worker_threads';
    workerData.on('message', ({ jobs, counters }) => {
      if (Atomics.add(counters, 0, 1) >= jobs.length) return;
      writeFileSync(new URL('died', import.meta.url), '');
      process.exit(1);
    });
    import { writeFileSync } from 'node:fs';`;
  writeFileSync(script('dying.mjs'), source);
  runUntil(new WorkerPool(2, script('dying.mjs')), () => existsSync(script('died')));
});

it("throws a job's own error, and refuses a bad count", () => {
  const jobs = [1n, 0n].map((d) => ({ name: 'fractionsOver', args: [[3n], d] }));
  expect(() => workerThreads(2).run(jobs, () => undefined)).toThrow('division by zero');
  expect(() => workerThreads(0)).toThrow('the number of threads');
});

it('prints fractions as their field does', () => {
  const workers = { report: () => undefined };
  for (const [field, literals] of [
    [rational, ['0', '-3/4', '5', '1/4', `1/${2n ** 70n}`]],
    [complex(rational), ['0', '-1/2i', '3-i', '1/2+5/7i']],
  ]) {
    const values = literals.map(field.from);
    const { format } = withTextsOf(field, values.slice(0, -1), workers);
    expect(values.map(format)).toEqual(values.map(field.format));
  }
});
