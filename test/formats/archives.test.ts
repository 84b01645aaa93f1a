import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LimitError } from 'designant';
import { gunzip } from '../../src/formats/archive/gzip.js';
import { runCli, scratchFile } from '../support/cli.js';
import { hasTool, runPython } from '../support/tools.js';
import { notes, sample, show } from './show.js';

const TABLE = Buffer.from('1,-2\n3,4\n');

test('gzip is checked and bounded, and may have several members', () => {
  expect(show(Buffer.concat([gzipSync('1,-2\n'), gzipSync('3,4\n')]))).toBe('1 -2 | 3 4');
  const stored = gzipSync(TABLE, { level: 0 });
  expect(() => show(stored.with(stored.indexOf('3,4'), 0x35))).toThrow(/damaged/);
  expect(() => show(stored.subarray(0, -3))).toThrow(/cut short/);
  expect(() => gunzip(gzipSync(Buffer.alloc(1e5)), () => 1000)).toThrow(LimitError);
});

test('zip is checked, and refused by the size that it declares', () => {
  const zip = Buffer.from(zipSync({ 'a/t.csv': TABLE, 'README.txt': TABLE }, { level: 0 }));
  expect(show(zip)).toBe('1 -2 | 3 4');
  expect(notes(zip)).toMatch(/"t" alone.*"README"/);
  expect(() => show(zip.with(zip.indexOf('3,4'), 0x35))).toThrow(/damaged/);
  zip.writeUInt32LE(2e9, zip.indexOf('PK\x01\x02') + 24);
  expect(() => show(zip)).toThrow(LimitError);
  expect(() => show(zipSync({ '[Content_Types].xml': TABLE }))).toThrow(/save the sheet as CSV/);
});

test('Harwell-Boeing with fields that touch, complex values and a right-hand side', () => {
  const text = [
    'Title',
    '             5             1             1             2             1',
    'CHA                        2             2             2             0',
    '(3I1)           (2I1)           (1P,3D8.1)          (4F4.1)',
    'F                          1             0',
    '133',
    '12',
    ' 2.0D+00 0.0D+00-1.0D+00',
    '-3.0+001',
    ' 1.0 0.0-2.0-1.0',
  ].join('\n');
  expect(show(text)).toBe('2 -1+30i | -1-30i 0');
  expect(show(text, { key: 'b' })).toBe('1 | -2-i');
  expect(() => show(sample('harwell-boeing.rsa').subarray(0, -10 - 8))).toThrow(/line 7/);
});

test.skipIf(!hasTool('scipy'))('what NumPy, SciPy and tar write', async () => {
  const folder = dirname(scratchFile('x'));
  runPython(`
import os, tarfile, numpy as np, scipy.io, scipy.sparse as sp
os.chdir(${JSON.stringify(folder)})
A, b = np.array([[4., 0, 1], [-2, 3, 0], [0, 0, 5]]), np.array([7., 4, 15])
np.savez('plain.npz', A=A, b=b)
np.savez_compressed('packed.npz', np.asfortranarray(A))
for form in ['csr', 'csc', 'coo', 'dia']: sp.save_npz(form, sp.coo_matrix(A).asformat(form))
scipy.io.hb_write('a.rua', sp.csc_matrix(A))
scipy.io.mmwrite('m.mtx', sp.coo_matrix(A)); scipy.io.mmwrite('m_b.mtx', b[:, None])
for name, form in [('gnu', tarfile.GNU_FORMAT), ('pax', tarfile.PAX_FORMAT)]:
    with tarfile.open(name + '.tar.gz', 'w:gz', format=form) as tar:
        for member in ['m_b.mtx', 'm.mtx']: tar.add(member, 'm' * 120 + '/' + member)
`);
  const read = (name) => readFileSync(join(folder, name));
  for (const name of [
    'packed.npz',
    'csr.npz',
    'csc.npz',
    'coo.npz',
    'dia.npz',
    'a.rua',
    'gnu.tar.gz',
    'pax.tar.gz',
  ])
    expect(show(read(name)), name).toBe('4 0 1 | -2 3 0 | 0 0 5');
  expect(() => show(read('plain.npz'))).toThrow(/--key.*"A", "b"/);

  const solve = (name, ...flags) =>
    runCli(['solve', join(folder, name), '--field', 'rational', '--format', 'csv', ...flags]);
  expect((await solve('gnu.tar.gz')).stderr).toContain('--key A,b');
  for (const name of ['gnu.tar.gz', 'plain.npz'])
    expect((await solve(name, '--key', 'A,b')).stdout).toBe('1\n2\n3\n');
});
