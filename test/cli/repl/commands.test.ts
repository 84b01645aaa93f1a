import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { runCli, scratchFile } from '../../support/cli.js';

describe('eval', () => {
  test.each([
    ['1 + 1', 0],
    ['1/0', 1],
    ['pade([1, 0, 1], 1, 1); 2', 1],
    ['r = accelerate([1, 2, 4, 8, 16])', 1],
    ['accelerate([1, 2, 4, 8, 16], order: 1)', 0],
    ['1 +', 2],
    ['2^(10^10)', 3],
    ['verify float(1/3) == 1/3', 3],
    ['verify float(1/3) == 1/3; verify 1 == 2', 1],
    ['verify 1 == 2; nonsense', 2],
  ])('%s exits %i', async (source, status) => {
    expect((await runCli(['eval', source])).status).toBe(status);
  });

  test('a source may start with a minus, but a flag must be known', async () => {
    expect((await runCli(['eval', '-1/2 + 1', '--field', 'float'])).stdout).toBe('0.5\n');
    expect((await runCli(['eval', '1', '--feild', 'float'])).stderr).toContain(
      "unknown option '--feild'",
    );
    expect((await runCli(['eval', '1', '+', '1'])).status).toBe(2);
  });
});

describe('run', () => {
  test('names the line of a result that is no answer, whatever the line endings', async () => {
    const stdin = '1\r2\rpade([1, 0, 1], 1, 1).order\r';
    const { status, stderr } = await runCli(['run', '-'], { stdin });
    expect([status, stderr]).toEqual([1, expect.stringContaining(':3: the result is no answer')]);
  });

  test('goes on after a refuted claim, names its line, and exits 1', async () => {
    const path = scratchFile('paper.dsg', 'scalars s\nverify s == 2*s\nverify s == s\n');
    const { status, stdout, stderr } = await runCli(['run', path]);
    expect([status, stdout.match(/^\w+/gm)]).toEqual([1, ['refuted', 'proved']]);
    expect(stderr).toBe(`note: ${path}:2: the claim is refuted\n`);
  });

  test('stops at an error, and shows where it is', async () => {
    expect(await runCli(['run', '-'], { stdin: '1\nlen(2)\n3\n' })).toEqual({
      status: 2,
      stdout: '1\n',
      stderr:
        'error: standard input:2:1: len, argument list: expected a list, got 2\n  len(2)\n  ^^^^^^\n',
    });
  });

  test('says so if a script is empty', async () => {
    expect((await runCli(['run', '-'], { stdin: '# nothing\n' })).stderr).toContain(
      'no statements',
    );
  });

  const clean = 'algebra Cl(2) # the plane\nx = 1e-1 - e1·e1\nprint("x is", x)\n';
  test.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['Latin-1', Buffer.from(clean, 'latin1')],
    ['the Unicode minus', clean.replaceAll('-', '−')],
    ['non-breaking spaces', clean.replace(/ (?!is)/g, '\u00a0')],
    ['curly quotes', clean.replace('"x is"', '“x is”')],
  ])('reads a script with %s', async (_, stdin) => {
    expect(await runCli(['run', '-'], { stdin })).toEqual({
      status: 0,
      stdout: 'x is -9/10\n',
      stderr: '',
    });
  });

  test('load looks beside the script, and says what it cannot read', async () => {
    const path = scratchFile('script.dsg', 'sum(load("data.csv.gz"))\nload("absent.csv")');
    writeFileSync(join(dirname(path), 'data.csv.gz'), gzipSync('1,2\n3,4\n'));
    const { status, stdout, stderr } = await runCli(['run', path]);
    expect([status, stdout]).toEqual([2, '[4, 6]\n']);
    expect(stderr).toContain('cannot read absent.csv: no such file or directory\n');
  });
});

describe('piped input', () => {
  test('has no prompts, joins lines, and goes on after an error', async () => {
    const { status, stdout, stderr } = await runCli([], {
      stdin: 'x = [1,\n2]\noops\nsum(x)\nans + 1\nquit\n5\n',
    });
    expect([status, stdout]).toEqual([2, '3\n4\n']);
    expect(stderr).toContain('oops is not defined');
  });

  test.each(['exit()', 'quit();', 'Quit[]'])('%s leaves', async (word) => {
    expect(await runCli([], { stdin: `1\n${word}\n2\n` })).toMatchObject({
      status: 0,
      stdout: '1\n',
    });
  });

  test('use looks beside the script that names it', async () => {
    const path = scratchFile('main.dsg', 'use "lib.dsg"\nf(3)\n');
    writeFileSync(join(dirname(path), 'lib.dsg'), 'f(x) = x^2\nf(2)\n');
    expect((await runCli(['run', path])).stdout).toBe('9\n');
    expect((await runCli([], { stdin: `run ${path}\n` })).stdout).toBe('9\n');
  });

  test('reports a statement that the input leaves unfinished', async () => {
    expect((await runCli([], { stdin: '1 +\n' })).stderr).toContain('the end of the input');
  });

  test('a refuted claim exits 1', async () => {
    expect((await runCli(['--format', 'json'], { stdin: 'verify 1 == 2' })).status).toBe(1);
  });

  test('save writes what worked, and replaces a file only when told to', async () => {
    const path = scratchFile('work.dsg', 'precious');
    const work = 'x = 2\noops\nx^2\n';
    expect((await runCli([], { stdin: `${work}save ${path}\n` })).stderr).toContain('exists');
    expect(readFileSync(path, 'utf8')).toBe('precious');
    await runCli([], { stdin: `${work}save! "${path}"\n` });
    expect(readFileSync(path, 'utf8')).toBe('x = 2\nx^2\n');
    expect((await runCli([], { stdin: `run ${path}\nx + 1\n` })).stdout).toBe('4\n3\n');
  });
});
