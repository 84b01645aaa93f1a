import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Session } from '../../src/language/index.js';
import { Theory } from '../../src/prover/index.js';
import { text } from '../language/support.js';

// With the clock stopped, what is found does not depend on the machine.
beforeAll(() => void vi.spyOn(performance, 'now').mockReturnValue(0));
afterAll(() => vi.restoreAllMocks());

const verdictsOf = (source: string, options = {}) =>
  [...new Session().run(source, options)].flatMap(({ verdict }) => verdict ?? []);

test.each([
  ['misprint-cross-rule', 'S == W + C*(N^-1 - E^-1)*C'],
  ['misprint-denominator', 'isDenominator(B(U(1, 1)))'],
])(
  'the correction of %s is found',
  (name, correction) => {
    const [{ suggestions }] = verdictsOf(readFileSync(`examples/${name}.dsg`, 'utf8'));
    expect(suggestions[0]).toBe(correction);
  },
  60_000,
);

test.each([
  ['noncommuting a, b', '(a*b)^-1 == a^-1*b^-1', '(a*b)^-1 == b^-1*a^-1'],
  ['noncommuting a, b', '~(a*b) == b*~a', '~(a*b) == ~b*~a'],
  ['noncommuting a', 'a*(1 + a)^-1 == 1 - (1 + a)', 'a*(1 + a)^-1 == 1 - (1 + a)^-1'],
  ['vectors a, b', 'a∧b == (a*b - b*a)/9', 'a∧b == (a*b - b*a)/2'],
  ['vectors a, b', 'a*b == b*a given a·b == 0', 'a*b == -b*a given a·b == 0'],
  ['vectors a, b', 'a*b*a is a scalar', 'a*b*a is a vector'],
  [
    'scalars s',
    '(1 - s)*sum([s^k for k in 0..n]) == 1 - s^n for all n >= 0',
    '(1 - s)*sum([s^k for k in 0..n]) == 1 - s^(n + 1) for all n >= 0',
  ],
  ['scalars s, t', 'det([[s, 1], [t, 2]]) == 2*s + t', 'det([[s, 1], [t, 2]]) == 2*s - t'],
  ['vectors a, b; f(x) = 2*(x·b)*x + (x·x)*b', 'a*b*a == f(a)', 'a*b*a == 2*(a·b)*a - (a·a)*b'],
])('%s: %s', (symbols, claim, correction) =>
  expect(verdictsOf(`${symbols}; verify ${claim}`)[0].suggestions).toContain(correction),
);

test('a claim that spells out a function is no tautology', () => {
  const claim = 'designant([[a, b], [b, c]]) == c + b*a^-1*b';
  expect(verdictsOf(`vectors a, b, c; verify ${claim}`)[0].suggestions[0]).toBe(
    claim.replace('+', '-'),
  );
});

test('the change in a definition is named, and the refutation still pastes back', () => {
  const claim = '(s + t)^2 + (s - t)^2 + (s + 2*t)^2 + (s - 2*t)^2 == total';
  const source = `scalars s, t; total = 4*s^2 + 7*t^2; verify ${claim}`;
  expect(verdictsOf(source)[0].changes[0]).toBe(
    '4*s^2 + 10*t^2 in place of 4*s^2 + 7*t^2, in total',
  );
  const pasted = text(source).replace('refuted', '');
  expect(text(`${pasted}\ntotal = 4*s^2 + 7*t^2; ${claim}`)).toBe('false');
});

test('suggestions can be turned off, and numbers alone get none', () => {
  expect(
    verdictsOf('vectors a, b; verify a∧b == b∧a', { suggestions: false })[0].suggestions,
  ).toBeUndefined();
  expect(verdictsOf('verify 1 + 1 == 3')[0].suggestions).toBeUndefined();
});

test('a script of very many false claims stops getting them', () => {
  const mendable = 'verify a + a == -2*a\n';
  const verdicts = verdictsOf(
    `noncommuting a\n${'verify a == 0\n'.repeat(199)}${mendable.repeat(2)}`,
  );
  expect(verdicts.slice(-2).map(({ suggestions }) => suggestions?.length > 0)).toEqual([
    true,
    false,
  ]);
}, 60_000);

test('a theory suggests too', () => {
  const theory = new Theory();
  const [a, b] = theory.symbols('noncommuting', ['a', 'b']);
  const wrongOrder = a.mul(b).inverse().equals(a.inverse().div(b));
  expect(theory.verify(wrongOrder).suggestions).toContain('(a*b)^-1 == b^-1*a^-1');
  expect(theory.verify(wrongOrder, { suggestions: false }).suggestions).toBeUndefined();
  const wrongFactor = a
    .add(1)
    .pow(2)
    .equals(a.pow(2).add(a.mul(9)).add(1));
  expect(theory.verify(wrongFactor).suggestions[0]).toBe('(a + 1)^2 == a^2 + 2*a + 1');
});
