import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { outputs, text } from '../language/support.js';
import { hasTool, runPython } from '../support/tools.js';

const factored = (x) => text(`scalars x, y, t, u; factor(expand(${x}))`);

/** The factors at the top level of a product, each as often as its exponent says. */
const countOf = (product) =>
  [...product.replace(/\([^()]*\)/g, 'F').matchAll(/[a-zF](?:\^(\d+))?/g)].reduce(
    (n, [, k]) => n + Number(k ?? 1),
    0,
  );

test.each([
  // One cyclotomic polynomial for each divisor.
  ['x^60 - 1', 12],
  ['x^12 - y^12', 6],
  ['x^4 + 4*y^4', 2],
  ['x^3 + y^3 + t^3 - 3*x*y*t', 2],
  // The determinant of the Klein four-group.
  ['det([[x, y, t, u], [y, x, u, t], [t, u, x, y], [u, t, y, x]])', 4],
])('%s has %i factors', (x, count) => {
  const product = factored(x);
  expect(countOf(product)).toBe(count);
  expect(text(`scalars x, y, t, u; ${product} == ${x}`)).toBe('true');
});

test('the polynomial of Swinnerton-Dyer splits modulo every prime, and is irreducible', () => {
  const p = 'x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576';
  expect(factored(p)).toBe(p);
});

test('contents, denominators, integers, vectors and words', () => {
  expect(
    outputs(`scalars x, y; integers n; vectors a, b; noncommuting A, B, C
      factor([2*x + 2, n^2 - n, 0, z^2 - 1]); factor((x^2 - y^2)/(x^3 + y^3))
      factor(x^2*a - y^2*a + (x + y)*b); factor(A*B*C + A*C)`),
  ).toEqual([
    '[2*(x + 1), n*(n - 1), 0, (z - 1)*(z + 1)]',
    '(x - y)/(x^2 - x*y + y^2)',
    '(x + y)*((x - y)*a + b)',
    'A*(B + 1)*C',
  ]);
});

test.skipIf(!hasTool('sympy'))('random products have the factors that SymPy finds', () => {
  const random = seededRandom(3);
  const below = (n) => Math.floor(n * random.uniform());
  const monomial = () => `(${below(19) - 9 || 1})*x^${below(3)}*y^${below(3)}*t^${below(3)}`;
  const polynomial = () => `(${[0, 1, 2].map(monomial).join(' + ')} + ${1 + below(5)})`;
  const products = Array.from({ length: 12 }, (_, k) =>
    Array.from({ length: 2 + (k % 2) }, polynomial).join('*'),
  );
  const found = products.map(factored);
  const lines = products.map((p, k) =>
    `print(sum(n for _, n in R(${p}).factor_list()[1]), ${p} == ${found[k]})`.replaceAll('^', '**'),
  );
  const script = ['from sympy import ring, QQ', 'R, x, y, t = ring("x, y, t", QQ)', ...lines];
  expect(runPython(script.join('\n')).trim().split('\n')).toEqual(
    found.map((p) => `${countOf(p)} True`),
  );
});
