import { describe, expect, test } from 'vitest';
import { Session } from '../../src/language/index.js';
import { Theory, compact, padeInWords } from '../../src/index.js';
import { seededRandom } from '../../src/core/random.js';
import { errorOf, json, outputs, text, verdictOf } from '../language/support.js';

const random = seededRandom(14);
const entry = () => Math.floor(2000 * random.uniform()) - 1000;

/** Seven vectors of Cl(4), or seven numbers, under the names that the family c[0..6] has. */
function point(kind) {
  const value = () => (kind === 'scalars' ? entry() : `vector([${[1, 2, 3, 4].map(entry)}])`);
  const names = [0, 1, 2, 3, 4, 5, 6].map((k) => `c${k}`);
  return `algebra Cl(4); ${names.map((name) => `${name} = ${value()}`).join(';')}; c = [${names}]`;
}

describe.each(['vectors', 'scalars'])(
  'pasted in at a point, the formula for %s is the value of',
  (kind) => {
    test.each([
      'pade(c, 3, 3).denominator',
      'pade(c, 2, 2).numerator',
      'pade(c, 1, 2).denominator',
      'epsilon(c).limit',
      'epsilonTable(c[0..4])',
      'aitken([c0·c0, c1·c1, c2·c2]).limit',
      'uEntry(c, 3, 0)',
      'uEntry(c, 3, -1)',
      'qEntry(c, 3, 1)',
      'eEntry(c, 2, -1)',
      'qdTable(c[0..4])',
      'designant(hankel(c))',
      'viskovatov(c[0..3])',
      'cFraction(c[0..4])',
      'oddPart(cFraction(c[0..4]))',
      'continuants(cFraction(c[0..3])).denominator',
      'convergent(viskovatov(c[0..2]))',
    ])('%s', (x) => {
      const formula = text(`${kind} c[0..6]; compact(${x}, name: "found")`);
      expect(formula.length).toBeLessThan(2000);
      expect(text(`${point(kind)}\n${formula}\nfound == ${x}`)).toBe('true');
    });
  },
);

test('column 6 of the vector epsilon table is short, and in words', () => {
  const formula = text('vectors s[0..6]; compact(epsilon(s).limit)');
  expect(formula.length).toBeLessThan(1500);
  expect(formula).not.toContain('·');
});

test('the text verifies equal to the original, and takes no name that is in use', () => {
  const start = 'vectors c[0..4]; v1 = 3; t2 = 5';
  const formula = text(`${start}; compact(pade(c, 2, 2).denominator, name: "Q")`);
  expect(formula).not.toMatch(/^[vt]\d/m);
  expect(verdictOf(`${start}\n${formula}\nverify Q == pade(c, 2, 2).denominator`)).toBe('proved');
});

test('a recurrence that doubles in length stays short, and is refused in full', () => {
  const source = 'noncommuting a, b; f(n) = if n == 0 then a else (f(n - 1) + b)^-1*f(n - 1)';
  expect(text(`${source}; compact(f(40))`).length).toBeLessThan(2000);
  expect(errorOf(`${source}; f(40)`).message).toMatch('compact(x)');
});

test('it has a form in JSON and in LaTeX, and is otherwise its value', () => {
  const source = 'noncommuting a, b; w = (a + b*a)^-1; x = w*a*w; compact(x)';
  expect(json(source)).toEqual({ definitions: { v1: '(a + b*a)^-1' }, value: 'v1*a*v1' });
  expect(outputs(source, 'latex')[0]).toMatch(/^\\begin\{aligned\}.*\\\\ x &= v_\{1\} a v_\{1\}/);
  expect(verdictOf(`${source}; verify compact(x) == x`)).toBe('proved');
});

test('a method that takes its numbers to commute is not run on symbols that do not', () => {
  expect(errorOf('noncommuting a, b, c; compact(pade([a, b, c], 1, 1))').kind).toBe('input');
  expect(errorOf('noncommuting a, b; compact(det([[a, b], [b, a]]))').kind).toBe('input');
});

test('the library gives the classical denominator 1 - z c2/c1', () => {
  const c = new Theory().symbols('scalar', ['c0', 'c1', 'c2']);
  const { denominator } = padeInWords(c, { l: 1, m: 1 });
  const formula = compact(denominator, { name: 'q' });
  expect(text(`c1 = 3; c2 = 7\n${formula}\nq`)).toBe('[1, -7/3]');
});

test('a lone formula is typeset without a name, and other systems get the value', () => {
  const printed = (source: string, format: 'latex' | 'pari') =>
    [...new Session().run(source, { formats: [format] })].at(-1)!.output[format];
  expect(printed('noncommuting a, b; compact(a*b^-1)', 'latex')).toBe('a b^{-1}');
  expect(printed('scalars s, t; compact(s/t)', 'pari')).toBe('s/t');
});
