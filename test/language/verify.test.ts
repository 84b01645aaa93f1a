import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { errorOf, json, outputs, text, verdictOf } from './support.js';

const SYMBOLS = 'vectors a, b, c, d; scalars s, t';

describe('claims', () => {
  test.each([
    ['(s + t)^2 == s^2 + 2*s*t + t^2', 'proved'],
    ['(s + t)^2 == s^2 + t^2', 'refuted'],
    ['[a*b + b*a, a∧a] == [2*a·b, 0]', 'proved'],
    ['[a, b] == [a]', 'refuted'],
    ['a*a == a·a == a^2', 'proved'],
    ['a*a == a·a == a', 'refuted'],
    ['(1 - z*a)*(1 + z*a) == 1 - z^2*a·a', 'proved'],
    ['(1 - z*a*b)^-1 == (1 - z*b*a)/(1 - 2*z*a·b + z^2*(a·a)*(b·b))', 'proved'],
    ['(1 - z*a)^2 == 1 - 2*z*a', 'refuted'],
    ['a*b*a has grade 1', 'proved'],
    ['a*b*c has grade 1', 'refuted'],
    ['a*b + b*a is a scalar', 'proved'],
    ['a*b is scalar', 'refuted'],
    ['isVector(a*b*a) and hasGrade(a∧b, 2)', 'proved'],
    ['all([a^(2*k) is a scalar for k in -2..2])', 'proved'],
    ['all([a^k is a scalar for k in 0..2])', 'refuted'],
    ['a∧b∧c∧d == 0', 'refuted'],
    ['(s + i)*(s - i) == s^2 + 1', 'proved'],
    ['(s + i)^2 == s^2 + 1', 'refuted'],
    ['(if s == 0 then 1 else 0) == 0', 'refuted'],
    ['pade([a, b], 0, 1).denominator == 1 - 2*z*a·b/a·a + z^2*b·b/a·a', 'proved'],
    ['series(exp(s*z)*exp(t*z), 5) == series(exp((s + t)*z), 5)', 'proved'],
    ['exp(z) == exp(z)', 'undecided'],
    ['numerator((s + z)/(1 + z)) == s + z', 'undecided'],
    ['s^2 >= 0', 'proved'],
    ['isBlade(a∧b)', 'proved'],
    ['(a - a)^-1 == (a - a)^-1', 'undecided'],
    ['0*(a*b + b*a - 2*a·b)^-1 == 0', 'undecided'],
    ['1/0 == 1/0', 'undecided'],
    ['1/3 + 1/6 == 1/2', 'proved'],
    ['2 < 1', 'refuted'],
  ])('%s is %s', (claim, verdict) => {
    expect(verdictOf(`${SYMBOLS}; verify ${claim}`)).toBe(verdict);
  });

  test('what is no claim is bad input', () => {
    expect(errorOf('vectors a; verify a + a').message).toMatch(/expected a claim/);
    expect(errorOf('vectors a; verify [a] == a').kind).toBe('input');
  });

  test('a division that cancels is still assumed', () => {
    expect(json('scalars s; x = s/s; verify x == 1').nonZero).toEqual(['s']);
  });

  test.each([
    'len([len([0 for k in 1..10^6 if false]) for j in 1..10^6])',
    'series(tan(z), 5000)[0]',
    'len(identity(300)^1000)',
    'degree((1 + z)^10000)',
  ])('a time limit bounds %s, which does no generic arithmetic', (loop) => {
    expect(json(`verify ${loop} == 0 within 0.05`)).toMatchObject({
      verdict: 'undecided',
      reason: expect.stringContaining('time'),
    });
  });
});

describe('a fixed algebra', () => {
  test('blades tie a claim to the current algebra, and the verdict says so', () => {
    const claim = 'vectors a; verify a == (a·e1)*e1 + (a·e2)*e2';
    expect(text(`algebra Cl(2); ${claim}`)).toBe('proved in Cl(2)\n  by expansion');
    expect(json(`algebra Cl(3); ${claim}`)).toMatchObject({ verdict: 'refuted', algebra: 'Cl(3)' });
  });

  test.each([
    'len(components(a)) == 2',
    'dual(a∧b) is a scalar',
    'a[1]*b[2] - a[2]*b[1] == (a∧b)[1, 2]',
  ])('so does %s', (claim) =>
    expect(text(`algebra Cl(2); vectors a, b; verify ${claim}`)).toBe(
      'proved in Cl(2)\n  by expansion',
    ),
  );

  test('an algebra that the claim does not use ties nothing', () => {
    expect(verdictOf('algebra Cl(2); vectors a, b, c; verify a∧b∧c == 0')).toBe('refuted');
  });

  test('generic multivectors', () => {
    const claim = 'multivectors x; verify x*conjugate(x) is a scalar';
    expect(text(`algebra Cl(2); ${claim}`)).toBe(
      'proved in Cl(2)\n  by expansion, for real scalars',
    );
    expect(verdictOf(`algebra Cl(3); ${claim}`)).toBe('refuted');
  });
});

describe('nothing rounded is proved', () => {
  test.each([
    ['field float; verify 1 + 1e-20 == 1', 'refuted'],
    ['field float; x = 1 + 1e-20; verify x == 1', 'refuted'],
    [
      'field float; x = 1 + 1e-20; same = x == 1; field rational; also = same; verify also',
      'refuted',
    ],
    ['field digits:5; vectors a; verify (1 + 1e-9)*a == a', 'refuted'],
    ['field float; x = sqrt(2); verify x^2 == 2', 'proved'],
    ['field float; x = sqrt(2); verify x == 1.4142135623730951', 'refuted'],
    ['x = float(1/3); n = floor(3*x); verify n == 1', 'undecided'],
    ['field float; verify 0.1 + 0.2 == 0.3', 'proved'],
  ])('%s', (source, verdict) => expect(verdictOf(source)).toBe(verdict));
});

describe('counterexamples', () => {
  test('the printed lines paste back in, families too', () => {
    const claim = 'designant(hankel(c)) == c[2] + c[1]*c[0]^-1*c[1]';
    const [head, ...rest] = text(`vectors c[0..2]; verify ${claim}`).split('\n');
    expect(head).toBe('refuted');
    expect(text(`${rest.join('\n')}\n${claim}`)).toBe('false');
  });

  test('every verdict on a mutated identity agrees with concrete vectors', () => {
    const factor = fc.constantFrom('a', 'b', 'c', 'a^-1', '2', '(a + b)');
    const points = [
      'algebra Cl(3); a = e1 + 2*e2; b = 3*e2 - e3; c = 5*e1 + e2 + 7*e3',
      'algebra Cl(1,2,1); a = 3*e1 + e2 + e4; b = e1 - 2*e3; c = e2 + 5*e3 + e4',
    ];
    const property = fc.property(
      fc.array(factor, { minLength: 2, maxLength: 4 }),
      fc.nat(1),
      (factors, swaps) => {
        const reversed = factors.toReversed();
        if (swaps) [reversed[0], reversed[1]] = [reversed[1], reversed[0]];
        const claim = `~(${factors.join('*')}) == ${reversed.join('*')}`;
        const { verdict, counterexample } = json(`vectors a, b, c; verify ${claim}`);
        const settings = verdict === 'proved' ? points : [counterexample.statements.join(';')];
        for (const setting of settings)
          expect(outputs(`${setting}; ${claim}`)).toEqual([String(verdict === 'proved')]);
      },
    );
    fc.assert(property, { numRuns: 20 });
  });
});

describe('the scripts in examples/', () => {
  const verdictsOf = async (name) => {
    const { status, stdout } = await runCli(['run', `examples/${name}`, '--format', 'json']);
    const lines = stdout.trim().split('\n');
    return { status, verdicts: lines.flatMap((line) => JSON.parse(line).verdict ?? []) };
  };

  test.each(['epsilon-algorithm.dsg', 'sylvester.dsg', 'complex-vectors.dsg', 'lower-table.dsg'])(
    '%s proves every claim',
    async (name) => {
      const { status, verdicts } = await verdictsOf(name);
      expect([status, new Set(verdicts)]).toEqual([0, new Set(['proved'])]);
    },
  );

  test.each(readdirSync('examples').filter((name) => /^misprint-.*\.dsg$/.test(name)))(
    '%s refutes the misprint, and proves its correction',
    async (name) =>
      expect(await verdictsOf(name)).toEqual({ status: 1, verdicts: ['refuted', 'proved'] }),
  );
});
