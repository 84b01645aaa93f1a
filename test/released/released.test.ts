import * as main from 'designant';
import * as ganja from 'designant/ganja';
import * as mathjs from 'designant/mathjs';
import * as plot from 'designant/plot';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { runCli } from '../support/cli.js';
import { openStoredNotebooks } from '../support/storage.js';
import { differences } from './compare.js';
import { casesOf, readFixture, runScript } from './observe.js';

const library = { ...main, ...ganja, ...mathjs, ...plot };
const fixture = (name) => JSON.parse(readFixture(`${name}.json`));

// A released program may be warned, so long as it gets its values.
beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => undefined));
afterAll(() => void vi.restoreAllMocks());

describe.each(Object.entries(casesOf(library, runCli)))('%s', (family, cases) => {
  const expected = fixture(`expected/${family}`);
  // This script alone takes a third of the time.
  const isRun = ([name]) => name !== 'epsilon-algorithm.dsg' || process.env.DESIGNANT_SLOW;
  test.each(cases.filter(isRun))('%s', async (name, run) => {
    expect(differences(expected[name], await run())).toEqual([]);
  });
});

test('every built-in keeps its parameters in their order, and needs no new one', () => {
  const parameters = (signature) => signature.replace(/^\w+/, '').match(/\w+\??/g) ?? [];
  const session = new main.Session();
  for (const [name, { signature }] of Object.entries(fixture('builtins'))) {
    const [released, today] = [signature, session.help(name).signature].map(parameters);
    const isKept = released.every((parameter, k) =>
      [parameter, `${parameter}?`].includes(today[k]),
    );
    const isOptional = today.slice(released.length).every((parameter) => parameter.endsWith('?'));
    expect.soft(isKept && isOptional, `${signature} is now (${today.join(', ')})`).toBe(true);
  }
});

test('a stored notebook opens whole, and runs on its stored data file', async () => {
  const { localStorage, indexedDB, notebook } = fixture('storage');
  const [{ name, cells }] = await openStoredNotebooks(localStorage);
  expect({ name, cells }).toMatchObject({ name: notebook.name, cells: notebook.cells });
  const readFile = (key) =>
    Buffer.from(indexedDB.records.find((record) => record.key === key).file.base64, 'base64');
  const code = cells.filter(({ kind }) => kind === 'code').map(({ text }) => text);
  expect(runScript(library, code.join('\n'), readFile).map(({ text }) => text)).toEqual(
    notebook.results,
  );
});

test.each([
  [{ x: [1] }, { x: [1 + 1e-12], more: 2 }, true],
  ['x = 0.30000000000000004', 'x =  0.3', true],
  [{ x: [1] }, { x: [1.00001] }, false],
  [{ x: [1] }, { x: [1, 0] }, false],
  [{ x: null }, {}, false],
  [{ e1: '1' }, { e1: '1', e12: '2' }, false],
  [1, '1', false],
  ['100000000001/3', '100000000002/3', false],
  [`0.${'3'.repeat(30)}`, `0.${'3'.repeat(29)}4`, false],
])('%j and %j count as the same: %s', (released, today, isSame) => {
  expect(differences(released, today).length === 0).toBe(isSame);
});
