import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/language/index.js';
import { runCli, scratchFile } from '../support/cli.js';
import { errorOf, json, notesOf, outputs, text } from './support.js';

const SYMBOLS = `integers j, k, m, n; scalars s, t, x[..]; noncommuting a, b; vectors u, w, v[..]
F(n) = if n < 2 then n else F(n-1) + F(n-2)
`;

/** The verdict on the last claim. Suggestions are tested apart. */
function verdictOn(source) {
  const last = [...new Session().run(SYMBOLS + source, { suggestions: false })].at(-1);
  if (last.error) throw new Error(last.error.message);
  return last.verdict;
}
const wordOn = (claim) => verdictOn(`verify ${claim} within 60`).verdict;

describe('for all', () => {
  test.each([
    'sum([k^3 for k in 1..n]) == (n*(n + 1)/2)^2 for all n >= 0',
    'sum([1/(k*(k + 1)) for k in 1..n]) == n/(n + 1) for all n >= 0',
    '(1 - a)*sum([a^k for k in 0..n]) == 1 - a^(n + 1) for all n >= 0',
    '(a*b*a^-1)^n == a*b^n*a^-1 for all n >= 0',
    'a^(m + n) == a^m*a^n for all m >= 0, n >= 0',
    'F(m + n + 1) == F(m + 1)*F(n + 1) + F(m)*F(n) for all m >= 0, n >= 0',
    '~product([v[k] for k in 1..n]) == product([v[n + 1 - k] for k in 1..n]) for all n >= 0',
    'sum([x[k + 1] - x[k] for k in m..n]) == x[n + 1] - x[m] for all m, n >= m',
    'sum([a*v[k]*(n - k) for k in 0..n]) == a*sum([v[n - k]*k for k in 0..n])',
    'x[n] == 2^n*x[0] given x[n + 1] == 2*x[n] for all n >= 0',
    'x[n] == x[0] for all n given x[k + 1] == x[k] for all k',
    'F(n) == n for all n in 0..1',
    '[[1, 1], [1, 0]]^n == [[F(n + 1), F(n)], [F(n), F(n - 1)]] for all n >= 1',
    'product([[[1, v[k]], [0, 1]] for k in 1..n]) == [[1, sum([v[k] for k in 1..n])], [0, 1]] for all n >= 0',
  ])('%s', (claim) => expect(wordOn(claim)).toBe('proved'));

  test.each([
    ['a false base', 'sum([k for k in 1..n]) == n*(n + 1)/2 + 1 for all n >= 0'],
    ['a range that starts too early', 'sum([k for k in 1..n]) == n*(n + 1)/2 for all n >= -2'],
    ['a first failure at 30', 'sum([if k == 30 then 1 else 0 for k in 0..n]) == 0 for all n >= 0'],
    ['a first failure at 700', '(if n == 700 then a else b) == b for all n >= 0'],
    ['a wrong power of a matrix', '[[1, a], [0, 1]]^n == [[1, n^2*a], [0, 1]] for all n >= 0'],
    ['factors that do not commute', '(a*b)^n == a^n*b^n for all n >= 0'],
  ])('%s is refuted', (_, claim) => expect(wordOn(claim)).toBe('refuted'));

  test('a hypothesis at one index is tried first, and the verdict shows the reading', () => {
    const given = (claim) => verdictOn(`verify ${claim} for all n >= 0 within 60`).hypotheses;
    expect(given('x[n]^2 == 1 given x[n] == 1')).toEqual(['x[n] == 1']);
    expect(given('x[n + 1] == 1 given x[n] == 1')).toEqual(['x[n] == 1 for all n >= 0']);
  });

  test('a recurrence that need not end is refused', () => {
    expect(errorOf('integers n; f(n) = f(n) + 1; verify f(n) == 0').message).toMatch(/fall/);
    expect(errorOf('integers n; f(n) = f(n-1) + f(n+1); verify f(n) == 0').message).toMatch(/fall/);
  });

  test('a recurrence may not hide an integer in a function that it is given', () => {
    const source =
      'integers m, n; S(f, n) = if n <= 0 then 0 else S(f, n-1) + f(n); verify S(k -> m, n) == 0';
    expect(errorOf(source).message).toMatch(/S depends on m/);
  });

  test('a redefined recurrence is another one', () => {
    const f = (start) => `f(n) = if n <= 0 then ${start} else f(n-1)\n`;
    const claim = 'f(n) == 1 for all n >= 0';
    expect(verdictOn(`${f(1)}lemma one: ${claim}\n${f(2)}verify ${claim}`).verdict).toBe('refuted');
  });

  test('a division inside a recurrence is a condition', () => {
    const { conditions } = verdictOn(
      'K(n) = if n <= 0 then 1 else K(n-1)/(n - 700); verify 0*K(n) == 0',
    );
    expect(conditions).toContain('the inverses in the definition of K exist');
  });
});

describe('hypotheses and lemmas', () => {
  test.each(['a == b given a == 1 and a == 2', 's == s given n > 1 and n < 2'])(
    '%s proves nothing',
    (claim) =>
      expect(verdictOn(`verify ${claim}`)).toMatchObject({
        verdict: 'undecided',
        reason: expect.stringContaining('contradict'),
      }),
  );

  test('a proof names what it used, and no more', () => {
    expect(verdictOn('assume s == 2; assume u·w == 0; verify u*w == -w*u')).toMatchObject({
      verdict: 'proved',
      hypotheses: ['u·w == 0'],
      hasExample: true,
      scope: 'in every dimension and signature',
    });
  });

  test.each([
    ['outlives its assumption', 'assume s == 1; lemma one: s^2 == 1; forget; verify s^2 == 1'],
    ['loses its hypothesis', 'lemma one: s^2 == 1 given s == 1; verify s^2 == 1'],
    ['leaves its range', 'lemma one: F(n) == n for all n in 0..1; verify F(2) == 2 + 0*x[0]'],
    [
      'loses a hypothesis that only closes a branch',
      'lemma one: (if s == 0 then a else b) == b given (if s == 0 then 1 else 0) == 0; verify (if s == 0 then a else b) == b',
    ],
    [
      'loses a tie through a scalar',
      'algebra Cl(1); one = scalarPart(e1*e1) + 0*s; algebra any; lemma flat: one*(u∧w) == 0; verify (1 + 0*s)*(u∧w) == 0',
    ],
    ['is kept unproved', 'lemma one: a*b == b*a; verify a*b == b*a'],
    [
      'leaves its algebra',
      'multivectors X; lemma one: X*conjugate(X) is a scalar in Cl(2); verify X*conjugate(X) is a scalar',
    ],
    [
      'confuses two hypotheses of one text',
      'f(y) = y - 1; assume f(s) == 0; f(y) = t - 3*y^2 - 17; lemma one: t == 20 given f(s) == 0; verify t == 20',
    ],
    [
      'loses the hypothesis of its own lemma',
      `lemma two: x[5] == x[0] given x[k+1] == x[k] for all k
       lemma three: x[5]*a == x[0]*a given x[j+1] == x[j] for all j
       verify x[5]*a == x[0]*a`,
    ],
  ])('no lemma %s', (_, source) => expect(verdictOn(source).verdict).toBe('refuted'));

  test('a hypothesis shares the index of its goal, also where an assumption has that name', () => {
    const after = (claim) => verdictOn(`assume n == 0; verify ${claim}`).verdict;
    expect(after('n*a == 0 for all n >= 0 given n == 0')).toBe('proved');
    expect(after('x[n]*a == b*a for all n given x[n] == b')).toBe('proved');
    expect(after('a == 0 for all n >= 0 given (1 - n)*a == 0')).toBe('refuted');
  });

  test('an if is decided on both branches', () => {
    expect(wordOn('if u*w + w*u is a scalar then a == a else a == b')).toBe('proved');
    expect(wordOn('if s^2 + t^2 == 1 then s*t == 0 else true')).toBe('refuted');
    expect(
      verdictOn('verify (if s == 0 then 0 else s*t/s) == (if s == 0 then 0 else t)'),
    ).toMatchObject({ verdict: 'proved', nonZero: [] });
  });
});

describe('what a verdict covers', () => {
  test('multivectors of two algebras differ, though they share a name', () => {
    const source = `algebra Cl(4); multivectors x; n = x*conjugate(x); algebra Cl(2); multivectors x
      verify n is a scalar and x*conjugate(x) is a scalar`;
    expect(json(source)).toMatchObject({ verdict: 'refuted', algebra: 'Cl(4)' });
  });

  test('real or complex scalars', () => {
    const claims =
      'scalars s; verify conj(s) == s; verify i*s == s*i; verify conj(s) == s and i*s == s*i';
    const words = outputs(claims, 'json')
      .map((line) => JSON.parse(line))
      .map(({ verdict, scalars }) => `${verdict} ${scalars}`);
    expect(words).toEqual(['proved real', 'proved complex', 'refuted complex']);
  });

  test('a claim that holds only in the algebra that is set says how to ask for that', () => {
    const source = 'algebra Cl(3); vectors a, b, c, d; verify (a∧b∧c)*d == d*(a∧b∧c)';
    expect(json(source).remark).toMatch(/end the claim with: in Cl\(3\)$/);
    expect(json(`${source} in Cl(3)`)).toMatchObject({ verdict: 'proved', algebra: 'Cl(3)' });
  });

  test('a condition carries the name that the user gave', () => {
    const source =
      'noncommuting c[0..4]; U(m) = designant(hankel(c[0..2*m])); verify U(2)*U(2)^-1 == 1';
    expect(json(source).conditions).toEqual(['U(2) exists', 'U(2) is invertible']);
  });
});

describe('the language', () => {
  test('the new words are keywords only in their places', () => {
    const source =
      'given = 3; assume(x) = x + given; assume(1); lemma = 5; lemma - 1; forget = 7; forget';
    expect(outputs(source)).toEqual(['4', '4', '7']);
  });

  test('a matrix(...) is an element of a ring', () => {
    const m = 'm = matrix([[1, 2], [3, 4]])';
    expect(text(`${m}; 1 + ~m`)).toBe('matrix([[2, 3], [2, 5]])');
    expect(text(`${m}; [m is a scalar, m^2 - 5*m is a scalar]`)).toBe('[false, true]');
    expect(text(`${m}; designant([[m, m^2], [1, 0]]) == -m`)).toBe('true');
  });

  test.each([
    ['vectors a, b\nC = a*b\n  - b*a', /^warning: line 3 is a statement of its own/],
    ['z = 0.5; pade([1 + z, 1/(1 - z), z^2], 1, 1)', /^warning: z is no longer the variable/],
    ['x = 1\n-x', /^$/],
    ['z = 2; z + 1', /^$/],
  ])('%j', (source, note) => expect(notesOf(source).at(-1)).toMatch(note));

  test('--evidence writes a file for each proof, and names a proof that has none', async () => {
    const script = scratchFile(
      'my paper.dsg',
      'noncommuting a, b\nverify (a*b)^-1 == b^-1*a^-1\nverify 1 + 1 == 2\n',
    );
    const folder = scratchFile('proofs');
    const { status, stderr } = await runCli(['run', script, '--evidence', folder]);
    const [file, ...others] = readdirSync(folder);
    expect([status, others]).toEqual([0, []]);
    expect(file).toMatch(/^my_paper_line_2\.(gp|v)$/);
    expect(readFileSync(`${folder}/${file}`, 'utf8')).toContain('(a*b)^-1 == b^-1*a^-1');
    expect(stderr).toContain('line 3: no file can check');
  });
});

test.each([
  ['c*x == c*a^-1*b*c^-1 given a*x*c == b and a is invertible and c is invertible', 'proved'],
  ['x == ~(b^-1) given ~x^-1 == b', 'proved'],
  ['x == 0 given a*x == 0', 'refuted'],
  ['a*x == x*a given designant([[a, b, c], [b, c, a], [c, a, x]]) == b', 'refuted'],
])('a hypothesis is solved for a symbol: %s is %s', (claim, word) =>
  expect(verdictOn(`noncommuting a, b, c, x; verify ${claim}`).verdict).toBe(word),
);
