// The syntax and the verdicts that users can rely on, through the command line.
import { describe, expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { errorOf, json, outputs, text } from './support.js';

const evaluate = (source, ...flags) => runCli(['eval', source, ...flags]);

describe('statements', () => {
  test.each([
    ['Cl(3)', '[1, 1, 1]'],
    ['Cl(1,2)', '[1, -1, -1]'],
    ['Cl(1,1,1)', '[1, -1, 0]'],
    ['Cl([[2,1,0],[1,3,0],[0,0,1/2]])', '[2, 3, 1/2]'],
  ])('algebra %s has the squares %s', (algebra, squares) => {
    expect(text(`algebra ${algebra}; [e1^2, e2^2, e3^2]`)).toBe(squares);
  });

  test('a newline or ; ends a statement, # a line, and an assignment prints nothing', async () => {
    const run = await evaluate('algebra Cl(3)  # space; not a statement\nx = 1 + 2*e12; x^-1\nx');
    expect(run).toEqual({ status: 0, stdout: '1/5 - 2/5*e12\n1 + 2*e12\n', stderr: '' });
  });

  test('generic vectors and scalars give formulas', () => {
    expect(outputs('vectors a, b, c\nscalars s, t\na*b*a\n(s^2 - t^2)/(s - t)')).toEqual([
      '2*(a·b)*a - (a·a)*b',
      's + t',
    ]);
  });

  test('a function may have a parameter named e', () => {
    const source = `vectors a, b, c, d
      cross(n, w, e, m) = e + m*(n^-1 - w^-1)*m
      cross(a, a, c, b); cross(a, b, c, b) == c + b*a^-1*b - b`;
    expect(outputs(source)).toEqual(['c', 'true']);
  });

  test('field switches the field, as --field does', async () => {
    expect(
      outputs('0.1 + 0.2; field float; 0.1 + 0.2; field digits:25; 2/3; field rational; 2/3'),
    ).toEqual(['3/10', '0.30000000000000004', '0.6666666666666666666666667', '2/3']);
    expect((await evaluate('1/3', '--field', 'float')).stdout).toBe('0.3333333333333333\n');
  });
});

describe('notation', () => {
  test('e12 is a bivector up to dimension 9, and a generator from 10 on', () => {
    expect(text('algebra Cl(9); [e12 == e1∧e2, e1_2 == e1∧e2]')).toBe('[true, true]');
    expect(text('algebra Cl(12); [grades(e12), e1_2 == e1∧e2]')).toBe('[[1], true]');
    expect(errorOf('algebra Cl(10); e12').message).toBe('e12 is not a blade of Cl(10)');
  });

  test.each([
    ['wedge(e1 + e2, e2)', 'e12'],
    ['dot(e1 + e2, 3*e2)', '3'],
    ['(e1 + e2)^2', '2'],
    ['e1/e2', 'e12'],
    ['e12/e1', '-e2'],
    ['[~(1 + e1 + e12 + e123), rev(e12)]', '[1 + e1 - e12 - e123, -e12]'],
    ['grade((1 + e1)*(1 + e2), 1)', 'e1 + e2'],
    ['-2^2', '-4'],
    ['2^3^2', '512'],
    ['e1·e2∧e1*e3', '-e23'],
  ])('%s is %s', (source, value) => {
    expect(text(`algebra Cl(3); ${source}`)).toBe(value);
  });

  test('log undoes exp', () => {
    expect(text('field float; algebra Cl(3); round(log(exp(0.5*e12 + 0.25)), 12)')).toBe(
      '0.25 + 0.5*e12',
    );
  });

  test.each(['algebra Cl(3); e1^e2', 'vectors a, b; a^b', 'vectors a, b; verify a^b == 0'])(
    'a vector as an exponent names wedge: %s',
    async (source) => {
      expect(await evaluate(source)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('wedge'),
      });
    },
  );

  test('2e1 is refused only while e1 is a blade', () => {
    for (const number of ['2e1', '2.5e12', '2e1i'])
      expect(errorOf(`algebra Cl(3); ${number}`).message).toMatch(/ambiguous/);
    expect(outputs('2e1; algebra Cl(3); 2e+1; 2e-1; 2e4; 2E1')).toEqual([
      '20',
      '20',
      '1/5',
      '20000',
      '20',
    ]);
  });
});

describe('JSON', () => {
  test('each statement that has a value prints one line', async () => {
    const source =
      'algebra Cl(3); x = -3/7; x; [5]; 1 + 2i; [1, i]; 1 - z^2; 2 + 0*e1 - e12; e1 - e1; 1 < 2';
    const { stdout } = await evaluate(source, '--format', 'json');
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual([
      '-3/7',
      ['5'],
      { re: '1', im: '2' },
      [
        { re: '1', im: '0' },
        { re: '0', im: '1' },
      ],
      ['1', '0', '-1'],
      { 1: '2', e12: '-1' },
      {},
      true,
    ]);
  });

  test('a float is a number, even a whole one', () => {
    expect(json('field float; algebra Cl(2); [1 + 1, 1/4, 3*e1, len([1])]')).toEqual([
      2,
      0.25,
      { e1: 3 },
      1,
    ]);
  });
});

describe('verdicts', () => {
  const verify = async (claim) => {
    const { status, stdout } = await evaluate(
      `vectors a, b, c; verify ${claim}`,
      '--format',
      'json',
    );
    return { status, ...JSON.parse(stdout) };
  };

  test('proved comes with the quantities assumed non-zero', async () => {
    expect(await verify('designant([[a,b],[b,c]]) == c - b*a^-1*b')).toEqual({
      status: 0,
      verdict: 'proved',
      nonZero: ['(a·a)'],
      conditions: ['a is invertible'],
      method: 'expansion',
      scope: 'in every dimension and signature',
    });
  });

  test('refuted comes with a counterexample in integers, and both sides', async () => {
    const { status, verdict, counterexample } = await verify('a*b == b*a');
    expect([status, verdict]).toEqual([1, 'refuted']);
    const { statements, left, right } = counterexample;
    expect(statements.join()).not.toMatch(/[./]/);
    expect(outputs(`${statements.join('\n')}\na*b; b*a`)).toEqual([left, right]);
    expect(left).not.toBe(right);
  });

  test('probable comes with a bound on the chance of error', async () => {
    const sum = 'sum(s)^40';
    const source = `scalars s[0..29]; verify ${sum}*(s0 + 1) == ${sum}*s0 + ${sum} within 2`;
    const { status, stdout } = await evaluate(source, '--format', 'json');
    const { verdict, errorBound } = JSON.parse(stdout);
    expect([status, verdict]).toEqual([0, 'probable']);
    expect(errorBound).toBeGreaterThan(0);
    expect(errorBound).toBeLessThan(1e-12);
  });

  test('undecided comes with the reason', async () => {
    expect(await verify('exp(log(a)) == a')).toEqual({
      status: 3,
      verdict: 'undecided',
      scope: 'in every dimension and signature',
      reason: expect.stringContaining('log is expanded only for scalars'),
    });
  });
});

describe('hard cases of Clifford algebra', () => {
  test.each([
    ['Cl([[-1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]])', '(2*e1)^-1', '-1/2*e1'],
    ['Cl(1,3)', '25*(1 + 2*e12 + 3*e34 + e1234)^-1', '-1 + 4*e12 - 7*e34 + 3*e1234'],
    ['Cl(1,3)', 'x = 1 + 2*e12 + 3*e34 + e1234; x*rev(x)', '5 - 10*e1234'],
    ['Cl(2)', 'x = e1 + 2*e2; [x^-1 == x/5, x^-2, x^-3 == x/25]', '[true, 1/5, true]'],
    ['Cl([[2,1],[1,3]])', '(e1∧e2)^-1', '-1/5*e12'],
    [
      'Cl(1,3)',
      'V = 1 + e1234; [isVersor(V), V*~V, V*e1/V, V^-1]',
      '[false, 2*e1234, -e234, 1/2 - 1/2*e1234]',
    ],
    [
      'Cl(1,2)',
      '[[isBlade(x), x^2, isVersor(x)] for x in [e1 + e2, (e1 + e2)∧e3]]',
      '[[true, 0, false], [true, 0, false]]',
    ],
    ['Cl(3)', 'exp(0*e1)', '1'],
    ['Cl(3)', 'field float; exp(0*e1)', '1'],
    ['Cl(13)', '[e12^2, (e1*e2)^2, e12, e1*e2, e1_2 == e1*e2]', '[1, -1, e12, e1_2, true]'],
    ['Cl(3)', '[e1 + e2∧e3, e2 + e1·e2]', '[e1 + e23, e2]'],
  ])('%s: %s', (algebra, source, value) => {
    expect(text(`algebra ${algebra}; ${source}`)).toBe(value);
  });

  test('a Gram matrix of generic scalars', () => {
    const setting = 'scalars a, b, c; algebra Cl([[a,c],[c,b]])';
    expect(text(`${setting}; (e1∧e2)^-1 == (e1∧e2)/(c^2 - a*b)`)).toBe('true');
    expect(json(`${setting}; verify e1*e2 == c + e12`).verdict).toBe('proved');
    const { statements, left, right } = json(`${setting}; verify e1*e2 == e12`).counterexample;
    expect(outputs(`${statements.join(';')}; e1*e2; e12`)).toEqual([left, right]);
  });

  test.each(['e1 + e2', '(e1 + e2)∧e3'])('the null blade %s has no inverse', async (blade) => {
    expect((await evaluate(`algebra Cl(1,2); (${blade})^-1`)).status).toBe(1);
  });

  test.each([4, 5, 6])('exp of a bivector that is not simple, in dimension %i', (dimension) => {
    expect(text(`field float; algebra Cl(${dimension}); round(exp(e12 + e34), 10)`)).toBe(
      '0.2919265817 + 0.4546487134*e12 + 0.4546487134*e34 + 0.7080734183*e1234',
    );
  });
});
