import { expect, test } from 'vitest';
import { Session } from 'designant';
import { note } from '../../src/cli/io.js';
import { outputs, text } from './support.js';

const shown = (source: string, columns = 80) =>
  [...new Session().run(source, { columns })].at(-1).output.text.split('\n');
const TABLE = 'table(["k", "q1", "name"], [[0], [1, -1/2, "ab"]])';

test('a table has plain columns, in blocks that fit, and q1 has its subscript', () => {
  expect(shown(TABLE)).toEqual(['k    q₁  name', '─────────────', '0', '1  -1/2    ab']);
  expect(shown(TABLE, 10).slice(4)).toEqual(['', 'k  name', '───────', '1    ab']);
  expect(outputs(TABLE, 'latex')[0]).toContain('\\text{k} & q_{1} & \\text{name}');
});

test('a long exact polynomial has a term a line, folded, with a decimal value', () => {
  const p = '1 - z/3 + (10^40 + 1)*z^3';
  expect(shown(p, 40)).toEqual([
    '  1',
    '- 1/3*z                        ≈ -0.33333333',
    '+ 100000…(29 more)…000001*z^3  ≈  1e+40',
    '# print(ans) shows every digit',
  ]);
  expect(shown(`{p: ${p}, n: 2}`, 40).filter((line) => line.includes(':'))).toEqual(['p:', 'n: 2']);
  expect(shown(`${p}; print(ans)`, 40)).toEqual([text(p)]);
  expect(shown('1 - z/3')).toEqual(['1 - 1/3*z']);
});

test('a warning is labelled once', () => {
  let written = '';
  const io = { stderr: { write: (part) => (written += part) } };
  note(io, 'warning: no limit');
  note(io, 'saved');
  expect(written).toBe('warning: no limit\nnote: saved\n');
});
