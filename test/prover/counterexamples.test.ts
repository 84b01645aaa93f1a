import { describe, expect, test } from 'vitest';
import { Session } from '../../src/language/index.js';
import { Theory } from '../../src/prover/index.js';
import { Knowledge } from '../../src/prover/knowledge.js';
import { errorBoundAtRandom, survey } from '../../src/prover/models/index.js';
import { Budget } from '../../src/symbolic/budget.js';
import { text } from '../language/support.js';
import { TEMPLATE_COUNT } from './sweep/claims.js';
import { lemmaResultsAt, resultsAt } from './sweep/check.js';

const verdictOf = (source: string) =>
  [...new Session().run(source, { suggestions: false })].at(-1).verdict;

const EPSILON_RULE = 's[k+1, j] == s[k-1, j+1] + (s[k, j+1] - s[k, j])^-1';

describe('a counterexample pastes back, satisfies the hypotheses, and breaks the claim', () => {
  test.each([
    ['noncommuting a, b, c', '(a*b - b*a)^2*c == c*(a*b - b*a)^2', 'true'],
    ['noncommuting a, b', 'a*b == b*a', 'a*~a == 1 and b*~b == 1'],
    [
      'noncommuting a, b',
      'a*b == b*a',
      'a*b*a == a and b*a*b == b and ~(a*b) == a*b and ~(b*a) == b*a',
    ],
    ['noncommuting a, b; scalars s', 's*(a*b - b*a)^2*a == a*(a*b - b*a)^2*s', 'true'],
    ['vectors u', 'u == 0', 'u^2 == 0'],
    ['vectors u, v', 'u·v == 0', 'norm(u) == 1 and norm(v) == 1 and u != v and u != -v'],
    ['scalars c, s', 'if c^2 + s^2 == 1 then c*s == 0 else true', 'true'],
    ['algebra Cl(6); multivectors R; vectors u', 'R*u*~R is a vector', 'R is even and R*~R == 1'],
    ['integers r; blades K of grade r', 'K*K == K*~K', 'r >= 1'],
    ['versors g', 'g*~g == 1', 'true'],
    ['complex vectors p, q', 'p*q + q*p is a scalar', 'true'],
    ['integers n; vectors v[..]', 'product([v[k] for k in 1..n]) is a vector', 'n >= 1'],
  ])('%s: %s given %s', (symbols, claim, given) => {
    const { statements } = verdictOf(
      `${symbols}; verify ${claim} given ${given} within 100`,
    ).counterexample;
    expect(text(`${statements.join('; ')}; [${given}, ${claim}]`)).toBe('[true, false]');
  });

  test('a table is shown through a window in which its rule holds', () => {
    const claim = 's[1, 0] - s[-1, 1] == s[0, 1] - s[0, 0]';
    const { statements, left } = verdictOf(
      `vectors s[.., ..]; assume ${EPSILON_RULE} for all k, j; verify ${claim}`,
    ).counterexample;
    const checks = `[${EPSILON_RULE}, ${claim}, s[1, 0] - s[-1, 1] == ${left}]`;
    expect(text(`${statements.join('; ')}; k = 0; j = 0; ${checks}`)).toBe('[true, false, true]');
  });

  test.each([30, 1000])('a claim that first fails at %i', (n) => {
    const G = `G(n) = if n <= 0 then 0 else if n == ${n} then 1 else G(n-1)`;
    expect(
      verdictOf(`${G}; verify G(n) == 0 for all n >= 0 within 100`).counterexample.statements,
    ).toEqual([`n = ${n}`]);
  });

  test('angles are compared by intervals', () => {
    const { values, left } = verdictOf('scalars t; verify sin(2*t) == 2*sin(t)').counterexample;
    expect(Number(left)).toBeCloseTo(Math.sin(2 * Number(values[0].value)), 13);
  });
});

describe('without a method of proof', () => {
  const theory = new Theory();
  const [a, b] = theory.symbols('noncommuting', ['a', 'b']);
  const [k] = theory.symbols('integer', ['k']);
  const x = theory.sequence('scalar', 'x');
  const propose = (goal, ...given) => new Knowledge().propose({ goal: goal.statement, given });
  const look = (goal, ...given) => survey(propose(goal, ...given), 'quick', new Budget());
  const always = (condition) => condition.forAll([k], k.atLeast(0));

  test('values that do not extend to all indices refute nothing', () => {
    const counting = [x(0).equals(0), always(x(k.add(1)).equals(x(k).add(1)))];
    expect(look(x(1).equals(2), ...counting).counterexample).toBeDefined();
    for (const n of [40, 5000])
      expect(
        look(x(1).equals(2), ...counting, always(x(k).equals(n).not())).counterexample,
      ).toBeUndefined();
    const withPole = always(x(k.add(1)).equals(x(k).div(k.sub(500))));
    expect(look(x(1).equals(2), withPole).counterexample).toBeUndefined();
  });

  test('an inverse that never exists is named, and one that needs matrices is not', () => {
    expect(look(a.mul(b).div(b).sub(a).inverse().equals(1)).valueless).toMatch(
      /^a\*b\*b\^-1 - a never/,
    );
    const commutator = a.mul(b).sub(b.mul(a));
    expect(look(commutator.div(commutator).equals(1))).toMatchObject({ hasExample: true });
  });

  test('the error bound is given for matrices that are large enough, and for no open hypothesis', () => {
    const bound = (goal, ...given) => errorBoundAtRandom(propose(goal, ...given), new Budget(), 1);
    const square = a.mul(b).sub(b.mul(a)).pow(2);
    expect(bound(square.mul(a).equals(a.mul(square)))).toBeUndefined();
    expect(bound(a.mul(b).inverse().equals(b.inverse().div(a)))).toBeLessThan(2 ** -64);
    expect(bound(a.mul(b).equals(b.mul(a)), b.equals(a.pow(2)))).toBeLessThan(2 ** -64);
    expect(bound(a.equals(a.mul(1)), a.mul(b).equals(0))).toBeUndefined();
  });
});

test.each([
  ['vectors a, b; verify (a*b + b*a - 2*(a·b))/(a·b) == 0', ['(a·b)']],
  ['vectors a; scalars s; verify [a - a, 0]/s == [0, 0]', ['s']],
  ['scalars u; algebra Cl([[1,u],[u,1]]); verify ~(e1*e2) == e2*e1', []],
  ['scalars u; algebra Cl([[1,u],[u,1]]); verify dual(e1)*e12 == e1', ['u^2 - 1']],
])('%s lists its divisors and nothing else', (source, nonZero) =>
  expect(verdictOf(source).nonZero).toEqual(nonZero),
);

test('no generated claim or mutant gets a false verdict', () => {
  const results = Array.from({ length: TEMPLATE_COUNT }, (_, k) => [
    ...resultsAt(k, 2, 0.15),
  ]).flat();
  expect(results.filter(({ fault }) => fault)).toEqual([]);
  expect(results.map(({ verdict }) => verdict)).toEqual(
    expect.arrayContaining(['proved', 'refuted']),
  );
}, 200_000);

test('no lemma leads to a false verdict', () => {
  // Claims with hypotheses, with indices, with a law, and with conditions.
  const numbers = [9, 21, 25, TEMPLATE_COUNT, TEMPLATE_COUNT + 2];
  const results = numbers.flatMap((k) => [...lemmaResultsAt(k, 4, 0.3)]);
  expect(results.filter(({ fault }) => fault)).toEqual([]);
  expect(results.map(({ verdict }) => verdict)).toContain('refuted');
});
