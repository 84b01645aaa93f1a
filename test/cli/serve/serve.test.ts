import { closeSync, openSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { standardLines } from '../../../src/cli/serve/lines.js';
import { serve } from '../../../src/cli/serve/serve.js';
import { Accelerator, float64Space as space } from '../../../src/index.js';
import { scratchFile } from '../../support/cli.js';

/** Runs a client that yields each message, and gets the server's next line. */
async function converse(client) {
  let reply;
  await serve({
    read: () => {
      const { value } = client.next(reply);
      return typeof value === 'object' ? JSON.stringify(value) : value;
    },
    write: (line) => (reply = JSON.parse(line)),
  });
}

async function replies(...requests) {
  const all: ReturnType<typeof JSON.parse>[] = [];
  await converse(
    (function* () {
      for (const request of requests) all.push(yield request);
    })(),
  );
  return all;
}

/** A client with real vectors, written from the tables of the reference page. */
function* iterate(map, start, members, points: number[][] = []) {
  const slots: Float64Array[] = [];
  let given = start;
  const at = (list) => list.map((k) => slots[k]);
  const write = (t, entry) => void (slots[t] = start.map((_, j) => entry(j)));
  const total = (a, term) => a.reduce((sum, factor, i) => sum + factor * term(i), 0);
  const operations = {
    load: (t) => write(t, (j) => given[j]),
    combine: (t, a, x) => write(t, (j) => total(a, (i) => slots[x[i]][j])),
    addDifferences: (t, b, a, x, y) =>
      write(t, (j) => slots[b][j] + total(a, (i) => slots[x[i]][j] - slots[y[i]][j])),
    transformPairs: (x, matrices) => space.transformPairs(at(x), matrices),
    dots: (x, y) => space.dots(at(x), slots[y]),
    distance: (x, y) => space.differenceSquare(slots[x], slots[y]),
    relativeDistance: (x, y, f) =>
      2 ** space.log2RelativeDistance(slots[x], slots[y], Math.log2(f)),
    triangle: (x) => space.factorDifferences(at(x)).columns,
    entry: (x, j) => slots[x][j],
    largest: (x) => space.largestIndex(slots[x]),
  };
  const operate = (batch) =>
    batch.map(([name, ...rest]) => operations[name](...rest)).filter((x) => x !== undefined);
  let [trips, handle] = [1, undefined];
  for (let reply = yield { method: 'iterate', dimension: start.length, ...members }; ; trips++) {
    if (reply.operations) {
      reply = yield { answers: operate(reply.operations) };
      continue;
    }
    expect(reply.error).toBeUndefined();
    expect(operate(reply.result.operations)).toEqual([]);
    const { x, outcome } = reply.result;
    if (outcome) return { ...outcome, x: slots[x], trips, slots: slots.length };
    handle ??= reply.result.handle;
    points.push([...slots[x]]);
    given = map(slots[x]);
    reply = yield { method: 'push', handle };
  }
}

async function resultOf(client) {
  let result;
  await converse(
    (function* () {
      result = yield* client;
    })(),
  );
  return result;
}

test('the transcripts of the reference page are true', async () => {
  const page = readFileSync('docs/reference/protocol.md', 'utf8');
  const transcripts = [...page.matchAll(/^```jsonl\n(.*?)^```/gms)];
  expect(transcripts.length).toBeGreaterThan(1);
  for (const [, text] of transcripts) {
    const lines = (mark) => text.match(new RegExp(`(?<=^${mark} ).*`, 'gm'))!;
    expect(await replies(...lines('>'))).toEqual(lines('<').map((line) => JSON.parse(line)));
  }
});

test('a bad request gets an error, and the next is served', async () => {
  const bad = [
    '{"method":',
    '[]',
    { method: 'toString' },
    { method: 'eval', handle: 9, source: '1' },
    { method: 'solve', A: 3 },
    { method: 'solve', A: [[1]], options: { tolerence: 1 } },
    { method: 'accelerate', terms: [[1, 2], [1]] },
    { method: 'iterate', dimension: 0 },
    { method: 'format', format: 'text' },
  ];
  const all = await replies(...bad, { method: 'hello' });
  expect(all.pop().result.protocol).toBe(1);
  expect(all.map(({ error }) => error.kind)).toEqual(bad.map(() => 'input'));
});

test('files go in, and packed floats come out', async () => {
  const A = { file: Buffer.from('2,0\n0,4\n').toString('base64') };
  const [{ result }] = await replies({ method: 'solve', A, b: [1, 1], packed: true });
  const bytes = Buffer.from(result.columns[0].x.float64, 'base64');
  expect([bytes.readDoubleLE(0), bytes.readDoubleLE(8)]).toEqual([0.5, 0.25]);
});

test('sessions are apart, and a released one is gone', async () => {
  const [, , , own, other, gone] = await replies(
    { method: 'session' },
    { method: 'session' },
    { method: 'eval', handle: 1, source: 'x = 2' },
    { method: 'eval', handle: 1, source: 'x*t', scalars: ['t'] },
    { method: 'eval', handle: 2, source: 'x' },
    { method: 'eval', handle: 1, source: 'x', release: [1] },
  );
  expect(own.result.statements[0].output.text).toBe('2*t');
  expect(other.result.statements[0].error.kind).toBe('input');
  expect(gone.error.message).toContain('handle 1');
});

test('lines may be longer than a read, and the last needs no newline', () => {
  const lines = ['é'.repeat(100_001), '', 'last'];
  const file = openSync(scratchFile('lines', lines.join('\n')), 'r');
  const { read } = standardLines(file);
  expect([read(), read(), read(), read()]).toEqual([...lines, undefined]);
  closeSync(file);
});

describe('an iteration on the vectors of the client', () => {
  const start = new Float64Array(30);
  const map = (x) => x.map((t, j) => (j / 20 - 0.7) * t + 1 + Math.sin(x[(j + 1) % 30]) / 10);

  const methods = ['anderson', 'broyden', 'rre', 'mpe', 'mmpe', 'epsilon'];
  test.each(methods)('%s takes the steps that it takes at home', async (method) => {
    const [options, points] = [{ method, depth: 3 } as object, []];
    const remote = await resultOf(iterate(map, start, { options }, points));
    const local = new Accelerator(space, start, options);
    for (const point of points.slice(0, 15)) {
      expect(point).toEqual([...local.x].map((t) => expect.closeTo(t, 8)));
      local.push(map(local.x));
    }
    expect(remote.status).toBe('converged');
    expect(space.differenceSquare(map(remote.x), remote.x)).toBeLessThan(1e-13);
  });

  test.each([
    ['anderson', 5.2, 18],
    ['rre', 2.6, 12],
  ])('%s takes few round trips and slots', async (method, trips, slots) => {
    const options = { method, tolerance: 0, maxIterations: 24 };
    const result = await resultOf(iterate(map, start, { options }));
    expect(result.trips / result.evaluations).toBeLessThan(trips);
    expect(result.slots).toBeLessThanOrEqual(slots);
  });

  test('a request in place of the answers gives it up', async () => {
    const [asked, last] = await replies(
      { id: 1, method: 'iterate', dimension: 2 },
      { id: 2, method: 'hello' },
    );
    expect(asked.operations[0]).toEqual(['load', 0, 0]);
    expect(last).toMatchObject({ id: 2, result: { protocol: 1 } });
  });
});
