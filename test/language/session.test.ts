import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { InputError, Session } from 'designant';
import { outputs } from './support.js';

test('results are plain data, with their places and every format that was asked for', () => {
  const results = [
    ...new Session().run('x = 1/2; x\nverify x == 1; y; 3', { formats: ['text', 'latex', 'json'] }),
  ];
  expect(structuredClone(results)).toEqual(results);
  expect(results.map(({ kind, start, end }) => [kind, start, end])).toEqual([
    ['silent', 0, 7],
    ['value', 9, 10],
    ['verdict', 11, 24],
    ['error', 26, 27],
  ]);
  expect(results[1].output).toEqual({ text: '1/2', latex: '\\frac{1}{2}', json: '"1/2"' });
});

test('a statement that fails changes nothing, and after a syntax error nothing has run', () => {
  const session = new Session();
  for (const source of ['x = 1', 'x = 1/0', 'x = 2; )', 'vectors x, e1'])
    Array.from(session.run(source));
  expect(outputs('x', 'text', session)).toEqual(['1']);
  expect(session.script()).toBe('x = 1\nx\n');
});

test('a statement that is cut off inside decimal.js leaves the precision as it was', () => {
  const session = new Session({ field: 'digits:30001' });
  const work = () => outputs('x = exp(1/3)', 'text', session);
  expect(() => runInNewContext('work()', { work }, { timeout: 300 })).toThrow(/timed out/);
  expect(outputs('(2/3)*(1/1)', 'text', session)).toEqual([`0.${'6'.repeat(30000)}7`]);
  expect(outputs('1/3 + 1000', 'text', session)).toEqual([`1000.${'3'.repeat(29997)}`]);
});

test('the saved script repeats the work, in the same field', () => {
  const session = new Session({ field: 'digits:5' });
  const printed = outputs('f(x) =\n x/3; f(1); ans*2', 'text', session);
  expect(outputs(session.script())).toEqual(printed);
});

test('completion and help know built-ins, statements and definitions', () => {
  const session = new Session();
  outputs('versed(x) = 1 - cos(x); r = pade(exp(z), 1, 1)', 'text', session);
  expect(session.complete('ver')).toEqual(['verify', 'versed', 'versorMatrix', 'versors']);
  expect(session.complete('r.d')).toEqual(['r.denominator']);
  expect(session.help('versed').signature).toBe('versed(x) = 1 - cos(x)');
  expect(session.help('grade').signature).toBe('grade(x, k)');
  expect(session.help('constructor')).toBeUndefined();
  expect(outputs('help', 'text', session)[0]).toContain('designant');
});

test.each([
  ['x = [1,', true],
  ['1 + # more to come', true],
  ['f(n) =', true],
  ['if true then 1', true],
  ['vectors a,', true],
  ['1 + 2', false],
  ['1 + )', false],
  ['"open', false],
  ['', false],
])('"%s" is incomplete: %s', (source, answer) => expect(Session.isIncomplete(source)).toBe(answer));

test('files come through the host alone', () => {
  const session = new Session({
    host: { readFile: (path) => (path === 'one' ? '0.5\n2\n' : 'a;b\n1,5;2\n3;4\n') },
  });
  expect(outputs('load("one"); load("two")', 'text', session)).toEqual([
    '[1/2, 2]',
    '[[3/2, 2], [3, 4]]',
  ]);
});

test('options are checked', () => {
  expect(() => new Session({ field: 'real' })).toThrow(InputError);
  expect(() => [...new Session().run('1', { formats: ['html' as 'text'] })]).toThrow(InputError);
});
