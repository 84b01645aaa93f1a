import { expect, test } from 'vitest';
import { LimitError } from '../../src/core/errors.js';
import { locate } from '../../src/language/errors.js';

const span = { source: { text: 'f(0)' }, start: 0, end: 4 };
const inFirefox = (message) => Object.assign(new Error(message), { name: 'InternalError' });

test.each([
  [new RangeError('Maximum call stack size exceeded'), 'nests too deeply'],
  [
    new SyntaxError('Invalid regular expression: /a/: Maximum call stack size exceeded'),
    'nests too deeply',
  ],
  [inFirefox('too much recursion'), 'nests too deeply'],
  [inFirefox('allocation size overflow'), 'too large'],
])('%s is a limit', (thrown, words) => {
  const error = locate(thrown, span);
  expect(error).toBeInstanceOf(LimitError);
  expect(error.message).toContain(words);
});

test('a fault of the program is not passed off as a limit', () => {
  const fault = new TypeError('too much recursion');
  expect(locate(fault, span)).toBe(fault);
});
