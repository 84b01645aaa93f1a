import { expect, test } from 'vitest';
import { errorOf, notesOf, text } from '../language/support.js';
import { runCli } from '../support/cli.js';
import { hasTool, runPdflatex } from '../support/tools.js';

// Graves-Morris, Roberts and Salam (2000), (3.59).
test.each([
  [
    'noncommuting',
    'C == W + (p - n)^-1, E == C + (s - m)^-1, m == n + (C - N)^-1, s == p + (S - C)^-1',
    '(E - C)^-1 + (W - C)^-1 == (N - C)^-1 + (S - C)^-1',
  ],
  [
    'scalars',
    '(C - W)*(p - n) == 1, (E - C)*(s - m) == 1, (m - n)*(C - N) == 1, (s - p)*(S - C) == 1',
    '1/(E - C) + 1/(W - C) == 1/(N - C) + 1/(S - C)',
  ],
])("Wynn's cross rule for %s", (kind, rhombi, rule) => {
  expect(text(`${kind} N, S, W, E, C, n, p, m, s; eliminate([${rhombi}], [n, p, m, s])`)).toBe(
    rule,
  );
});

test.each([
  ['scalars x, y, s, p, q', '[x + y == s, x*y == p, x^3 + y^3 == q], [x, y]', 'q == s*(s^2 - 3*p)'],
  ['scalars x, y, t', '[x == cos(t), y == sin(t)], t', 'x^2 + y^2 == 1'],
  [
    'noncommuting a, b, c, d, x, y, r',
    '[a*x + b*y == 0, c*x + d*y == r], x',
    'r == (d - c*a^-1*b)*y',
  ],
])('%s: eliminate(%s)', (symbols, args, relation) => {
  expect(text(`${symbols}; eliminate(${args})`)).toBe(relation);
});

test('each step of a longer even part reaches back only two steps', () => {
  const steps = '[A[k] == A[k-1] + A[k-2]*a[k] for k in 2..6]';
  expect(text(`noncommuting A[..], a[..]; eliminate(${steps}, [A[1], A[3], A[5]])`)).toBe(
    '[A[4] == A[2]*(a[4] + 1 + a[3]) - A[0]*a[2]*a[3], A[6] == A[4]*(a[6] + 1 + a[5]) - A[2]*a[4]*a[5]]',
  );
});

test('an inverse that the relation does not show is named', () => {
  const source = 'noncommuting a, b, c, x; eliminate([a*x == a*b, x*x == c], [x])';
  expect(text(source)).toBe('c == b^2');
  expect(notesOf(source).at(-1)).toBe('this assumes that a is invertible');
});

test.each([
  ['[x == a], x', 'does-not-exist', 'no relation'],
  ['[x == a, x == a + 1], x', 'does-not-exist', 'contradict'],
  ['[a == b], x', 'input', 'none of the equations'],
  ['[x == a], 2*x', 'input', 'expected a symbol'],
])('eliminate(%s) is refused', (args, kind, message) => {
  expect(errorOf(`noncommuting a, b, x; eliminate(${args})`)).toMatchObject({
    kind,
    message: expect.stringContaining(message),
  });
});

test.each([
  [
    'wynn',
    String.raw`\left(\epsilon_{k,j+2} - \epsilon_{k,j+1}\right)^{-1} + \left(\epsilon_{k,j} - \epsilon_{k,j+1}\right)^{-1}`,
  ],
  // Roberts (1998), (4.16).
  [
    'roberts',
    String.raw`U_{m+1,J} &= U_{m,J+2} + U_{m,J+1} \left(U_{m-1,J+2}^{-1} - U_{m,J}^{-1}\right) U_{m,J+1}`,
  ],
  ['even-part', String.raw`- A_{n-4} a_{n-2} b_{n-2}^{-1} a_{n-1} b_{n}`],
])('the example %s writes a page with its rule', async (name, rule) => {
  const { status, stdout } = await runCli(['run', `examples/derive-${name}.dsg`]);
  expect(status).toBe(0);
  expect(stdout).toContain(rule);
  if (!hasTool('pdflatex')) return;
  const report = JSON.stringify(runPdflatex(stdout));
  expect(report).toContain('Output written');
  expect(report).not.toContain('Overfull');
});
