import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../../src/cli/notebook/workspace.js';
import { scratchFile } from '../support/cli.js';

/** A folder `work`, with links that lead to its neighbours. */
function folders() {
  const outside = dirname(scratchFile('secret.dsg', 'secret'));
  const root = join(outside, 'work');
  fs.mkdirSync(join(root, 'runs'), { recursive: true });
  fs.mkdirSync(join(outside, 'work2'));
  const files = { 'a.dsg': 'one', 'd.csv': 'top', 'runs/b.dsg': '', 'runs/d.csv': 'beside' };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(root, name), text);
  const links = {
    'out.dsg': '../secret.dsg',
    'broken.dsg': '../new.dsg',
    up: '..',
    'in.dsg': 'a.dsg',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(root, name));
  const read = (name) => fs.readFileSync(join(root, name), 'utf8');
  return { outside, root, read, workspace: new Workspace(root) };
}

const bytes = Buffer.from('two');

test('nothing outside the folder is read, written or listed', () => {
  const { outside, workspace } = folders();
  const paths = ['../secret.dsg', join(outside, 'secret.dsg'), 'out.dsg', 'up/secret.dsg'];
  for (const path of [...paths, 'up/new.dsg', 'broken.dsg', '../work2/a.dsg']) {
    expect(() => workspace.read(path), path).toThrow();
    expect(() => workspace.read(path, 'a.dsg'), path).toThrow();
    expect(() => workspace.write(path, bytes, ''), path).toThrow();
    expect(() => workspace.rename(path, 'mine'), path).toThrow();
    expect(workspace.version(path)).toBe('');
  }
  expect(() => workspace.read('secret.dsg', '../a.dsg')).toThrow('lies outside');
  expect(() => workspace.write('.profile', bytes, '')).toThrow('hidden');
  expect(workspace.create('../x', bytes).path).toBe('-x.dsg');
  expect(fs.readdirSync(outside).sort()).toEqual(['secret.dsg', 'work', 'work2']);
  const listed = workspace.list().notebooks.map(({ path }) => path);
  expect(listed.sort()).toEqual(['-x.dsg', 'a.dsg', 'in.dsg', 'runs/b.dsg']);
});

test('a write replaces the file in one step, and keeps its mode and the links to it', () => {
  const { root, read, workspace } = folders();
  fs.chmodSync(join(root, 'a.dsg'), 0o660);
  const [before, reader] = [fs.readdirSync(root), fs.openSync(join(root, 'a.dsg'))];
  expect(workspace.write('in.dsg', bytes, workspace.version('in.dsg')).isSaved).toBe(true);
  expect([fs.readFileSync(reader, 'utf8'), read('a.dsg')]).toEqual(['one', 'two']);
  fs.closeSync(reader);
  expect(fs.statSync(join(root, 'a.dsg')).mode & 0o777).toBe(0o660);
  expect(fs.readdirSync(root)).toEqual(before);
});

test('a file that has changed, gone or become read-only is left alone', () => {
  const { root, read, workspace } = folders();
  const { version } = workspace.read('a.dsg');
  fs.writeFileSync(join(root, 'a.dsg'), 'uno');
  for (const expected of [version, ''])
    expect(workspace.write('a.dsg', bytes, expected).isSaved).toBe(false);
  fs.chmodSync(join(root, 'a.dsg'), 0o444);
  expect(() => workspace.write('a.dsg', bytes, workspace.version('a.dsg'))).toThrow('read-only');
  expect(read('a.dsg')).toBe('uno');
  fs.rmSync(join(root, 'a.dsg'));
  expect(workspace.write('a.dsg', bytes, version)).toEqual({ isSaved: false, version: '' });
});

test('a new name replaces no file', () => {
  const { read, workspace } = folders();
  expect(workspace.create('a', bytes).path).toBe('a 2.dsg');
  expect(workspace.create('runs', bytes, true).path).toBe('runs 2/runs 2.dsg');
  expect(() => workspace.rename('a 2.dsg', 'a')).toThrow('there already');
  expect(workspace.rename('runs/b.dsg', 'a')).toBe('runs/a.dsg');
  expect(read('a.dsg')).toBe('one');
});

test('data come from beside the script', () => {
  const { workspace } = folders();
  expect(String(workspace.read('d.csv', 'runs/b.dsg').bytes)).toBe('beside');
  expect(String(workspace.read('../d.csv', 'runs/b.dsg').bytes)).toBe('top');
  expect(workspace.read('package.json', 'a.dsg')).toBeUndefined();
});

test('given one notebook, which may be new, it writes that alone', () => {
  const { root, read } = folders();
  const workspace = new Workspace(join(root, 'new.dsg'));
  expect(String(workspace.read('d.csv', 'new.dsg').bytes)).toBe('top');
  workspace.write('new.dsg', bytes, '');
  expect(read('new.dsg')).toBe('two');
  expect(() => workspace.write('b.dsg', bytes, '')).toThrow('only new.dsg');
  expect(() => workspace.create('b', bytes, true)).toThrow('only new.dsg');
  expect(() => workspace.rename('new.dsg', 'b')).toThrow('only new.dsg');
});
