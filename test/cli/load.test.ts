import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { arraySpace, LimitError, rational, readNpy, writeNpy } from 'designant';
import { prepareBytes } from '../../src/cli/files.js';
import { loadSystem } from '../../src/cli/load-system.js';
import { loadVectors } from '../../src/cli/load.js';
import { writeResult } from '../../src/cli/write.js';
import { recorder, runCli, scratchFile } from '../support/cli.js';

const FLOAT = { field: 'float' };
const newIo = () => ({ stdout: recorder(), stderr: recorder() });

test('the rows of a .npy file share its memory', async () => {
  const path = scratchFile('x.npy', writeNpy({ shape: [2, 2], data: Float64Array.of(1, 2, 3, 4) }));
  const { vectors } = await loadVectors(path, FLOAT, newIo());
  expect(vectors.map((vector) => [...vector])).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(vectors[0].buffer).toBe(vectors[1].buffer);
});

test('gzip is undone within a bound', async () => {
  const packed = gzipSync('7\n'.repeat(1000));
  expect((await loadVectors(scratchFile('x', packed), FLOAT, newIo())).vectors).toHaveLength(1000);
  const load = (bytes) => loadVectors(scratchFile('x', bytes), FLOAT, newIo());
  const huge = Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(2 ** 20))));
  expect(prepareBytes(huge, 'x')).toHaveLength(300 * 2 ** 20);
  huge.writeUInt32LE(2 ** 31, huge.length - 4);
  await expect(load(huge)).rejects.toThrow(LimitError);
  await expect(load(packed.subarray(0, 20))).rejects.toThrow(/x: .*cut short/);
});

test('a named code page', async () => {
  const path = scratchFile('x.csv', Buffer.from([0x81, 0x7c, 0x35]));
  const { vectors } = await loadVectors(path, { ...FLOAT, encoding: 'shift_jis' }, newIo());
  expect([...vectors[0]]).toEqual([-5]);
  await expect(loadVectors(path, { ...FLOAT, encoding: 'runes' }, newIo())).rejects.toThrow(
    /unknown encoding/,
  );
});

test('b is ones, a column or a row, and can make the system complex', async () => {
  const load = (b) =>
    loadSystem(scratchFile('a', '2,0\n0,-3'), b && scratchFile('b', b), FLOAT, newIo());
  expect([...(await load(undefined)).rightSides[0]]).toEqual([1, 1]);
  expect([...(await load('4 5')).rightSides[0]]).toEqual([4, 5]);
  const {
    matrix,
    rightSides: [b],
  } = await load('4\n5i');
  expect([matrix.values[1], [...b]]).toEqual([{ re: -3, im: 0 }, [4, 0, 0, 5]]);
  await expect(load('1\n2\n3')).rejects.toThrow(/b: expected .* 2 numbers.*got 3 by 1/);
});

test('the name of --output chooses the format, and rounding is told', async () => {
  const [io, space] = [newIo(), arraySpace(rational)];
  const written = async (name, entries = ['1/4', 3]) => {
    const output = scratchFile(name);
    await writeResult(io, { output }, () => 'text', { space, vector: space.from(entries) });
    return readFileSync(output);
  };
  expect(String(await written('x.txt'))).toBe('text\n');
  expect(String(gunzipSync(await written('x.mtx.gz')))).toMatch(
    /array real general\n2 1\n25e-2\n3\n$/,
  );
  expect([...readNpy(await written('x.npy')).data]).toEqual([0.25, 3]);
  await expect(written('x.npy', ['1e400'])).rejects.toThrow(LimitError);
  expect([io.stdout.text(), io.stderr.text()]).toEqual(['', expect.stringContaining('rounded')]);
});

test('one row of terms gets a hint, which leads to the terms', async () => {
  const path = scratchFile('row.csv', '1,0.5,0.25');
  for (const args of [
    ['pade', path, '--type', '1/1'],
    ['accelerate', path],
  ]) {
    expect((await runCli(args)).stderr).toContain('for 3 terms, use --transpose');
    const column = await runCli(args.with(1, scratchFile('column.csv', '1\n0.5\n0.25')));
    expect((await runCli([...args, '--transpose'])).stdout).toBe(column.stdout);
  }
  expect((await runCli(['eval', `load("${path}", transpose: true)`])).stdout).toBe(
    '[1, 1/2, 1/4]\n',
  );
});

test('load advises in the words of its options', async () => {
  const path = scratchFile('x.csv', 'n,x\n0,7\n1,8');
  expect((await runCli(['eval', `load("${path}")`])).stderr).toContain('indexColumn: true leaves');
  expect((await runCli(['eval', `load("${path}", indexColumn: true)`])).stdout).toBe('[7, 8]\n');
});

test('pade, run and load know the same encodings', async () => {
  // In code page 850, the byte 0x82 is é.
  const data = scratchFile('x.csv', Buffer.from('\x82t\x82\n7', 'latin1'));
  const script = scratchFile('x.dsg', Buffer.from('print("\x82t\x82")', 'latin1'));
  for (const args of [
    ['eval', `load("${data}", encoding: "cp850")`],
    ['pade', data, '--type', '0/0', '--encoding', 'cp850'],
    ['run', script, '--encoding', 'cp850'],
  ]) {
    const { stdout, stderr } = await runCli(args);
    expect(stdout + stderr).toContain('été');
  }
});

test('points that count 0, 1, 2 are no index', async () => {
  const { status, stderr } = await runCli([
    'interpolate',
    scratchFile('x.csv', 'n,y\n0,1\n1,1/2\n2,1/3'),
  ]);
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('index')]);
});
