// Identities from Hestenes and Sobczyk (1984), Dorst, Fontijne and Mann (2007), Lounesto (2001), and Doran
// and Lasenby (2003), with some school trigonometry.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { outputs, verdictOf } from '../../language/support.js';

const SYMBOLS = `integers r, s, t, j
vectors a, b, c, n
scalars p, q, θ, φ
multivectors A, B, C, D, E
multivectors R of grade r
multivectors S of grade s
multivectors T of grade t
bivectors F, G
blades K of grade r
blades P of grade 2
versors g
complex vectors u, w
lc(x, y) = leftContraction(x, y)`;

it.each([
  'R∧S == (-1)^(r*s)*S∧R',
  '~R == (-1)^(r*(r-1)/2)*R',
  'lc(a, R) has grade r - 1',
  'R·(S·T) == (R∧S)·T given r > 0 and s > 0 and r + s <= t',
  'a∧(R·S) == (a·R)·S + (-1)^r*R·(a∧S) given 1 < r and r <= s',
  'grade(R*S, r + s - 2*j) == (-1)^(r*s - j)*grade(S*R, r + s - 2*j)',
  'lc(A∧B∧C∧D, E) == lc(A, lc(B, lc(C, lc(D, E))))',
  'commutator(F, A∧B) == commutator(F, A)∧B + A∧commutator(F, B)',
  'F*G*F - grade(F*G*F, 2) == F∧G∧F',
  'a*F == F*a given a·F == 0',
  'lc(a, b∧A) == -b∧lc(a, A) given a·b == 0',
  'lc(lc(A∧B, K), K^-1) == lc(lc(A, K), K^-1)∧lc(lc(B, K), K^-1)',
  'dual(a·R) == a∧dual(R) given r > 0',
  'g*lc(A, B)*~g == lc(g*A*~g, g*B*~g) given g*~g == 1',
  'g^-1 == ~g/norm(g)^2',
  '(exp(-F/2)*a*~exp(-F/2))·(exp(-F/2)*b*~exp(-F/2)) == a·b',
  'exp(θ*A) == cosh(θ) + A*sinh(θ) given A^2 == 1',
  'exp(pi*P) == -1 given P^2 == -1',
  'exp(a∧b)*exp(b∧a) == 1',
  'u^-1 == ~u/(re(u)·re(u) + im(u)·im(u))',
  'norm(u^-1 - w^-1) == norm(u - w)/(norm(u)*norm(w))',
  'norm(a - c) <= norm(a - b) + norm(b - c)',
  'norm(p*A) == abs(p)*norm(A)',
  '1 + a*b is a versor given norm(a) == 1 and norm(b) == 1 and a·b > 0',
  '(a + i*b)^2 == 0 given a^2 == b^2 and a·b == 0',
  'cos(θ) + cos(φ) == 2*cos((θ + φ)/2)*cos((θ - φ)/2)',
  'cos(pi/12) == (sqrt(6) + sqrt(2))/4 and cos(pi/5) == (1 + sqrt(5))/4',
  'cos(pi/7)*cos(2*pi/7)*cos(4*pi/7) == -1/8',
  'exp(i*θ) == cos(θ) + i*sin(θ)',
  'sqrt(3 + 2*sqrt(2)) == 1 + sqrt(2)',
  'sqrt(p*q) <= (p + q)/2 given p >= 0 and q >= 0',
  'p == q given p^3 == q^3 and p > 0 and q > 0',
  'F is a blade given F∧F == 0 in Cl(1, 3)',
])('proves %s', (claim) => {
  expect(verdictOf(`${SYMBOLS}\nverify ${claim} within 600`)).toBe('proved');
});

it('proves the standard identities, and refutes the last', () => {
  // One signature of dimension 5 stands for the six.
  const whole = readFileSync('examples/standard-identities.dsg', 'utf8');
  const script = whole.replace(/^verify .* in Cl\(\d, \d\)$/gm, '');
  const lines = outputs(script.replace(/^verify .*/gm, '$& within 600'), 'json');
  const verdicts = lines.flatMap((line) => /^\{"verdict": ?"(\w+)"/.exec(line)?.[1] ?? []);
  expect(verdicts).toEqual([
    ...Array(script.match(/^verify /gm)!.length - 1).fill('proved'),
    'refuted',
  ]);
}, 600_000);
