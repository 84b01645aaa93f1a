import { expect, onTestFinished, test } from 'vitest';
import { option } from '../../src/core/options.js';
import { warn } from '../../src/core/warnings.js';
import { Session } from '../../src/index.js';
import { method } from '../../src/language/builtins/builtin.js';
import { BUILTINS } from '../../src/language/builtins/index.js';
import { integer } from '../../src/language/values/value.js';

const last = (source) => [...new Session().run(source)].at(-1);

function declareTwice() {
  const options = { offset: option.count('what is added', { default: 0 }) };
  const run = () => (warn('it is always 2'), integer(2));
  const entry = { signature: 'twice(x)', summary: 'Doubles.', example: 'twice(1)', options, run };
  BUILTINS.set('twice', method({ ...entry, oldNames: ['doubled'] }));
  onTestFinished(() => void BUILTINS.delete('twice'));
}

test.each([
  ['help(pade)', 'help pade', /^pade\(f, l, m/],
  ['help ( "verify" )', 'help verify', /^verify /],
  ['help()', 'help', /^Statements/],
])('%s is %s', (call, statement, start) => {
  expect(last(call).output.text).toMatch(start);
  expect(last(call).output).toEqual(last(statement).output);
});

test('a script may still define a function named help', () => {
  expect(last('help(x) = x + 1; 2*help(3)').output.text).toBe('8');
});

test('an old name runs, and only help tells of it', () => {
  declareTwice();
  expect(last('doubled(1)').output.text).toBe('2');
  expect(new Session().complete('doubled')).toEqual([]);
  expect(last('help').output.text).not.toContain('doubled');
  expect(last('help doubled').output.text).toBe(
    'twice(x, offset?)\n  Doubles. Old name: doubled.\n    offset: what is added (default: 0)\n  > twice(1)',
  );
});

test("the library's warnings are notes, and leave the result an answer", () => {
  declareTwice();
  const { notes, unanswered } = last('twice(1)');
  expect([notes, unanswered]).toEqual([['warning: it is always 2'], undefined]);
});
