/** True claims of every kind, and the traps, each with a way to make points that satisfy its hypotheses. */
import type { Random } from '../../../src/core/random.js';

export interface Case {
  readonly kind: keyof typeof KINDS;
  readonly goal: string;
  readonly given?: string;
  /** A hypothesis for all k >= 0. */
  readonly law?: string;
  /** Functions of the claim. */
  readonly definitions?: readonly string[];
  /** Assignments that turn random values into values that satisfy the hypotheses. */
  readonly construction?: readonly string[];
  /** It is false as it stands, or its hypotheses contradict each other, or it never has a value. */
  readonly trap?: 'false' | 'contradictory' | 'valueless';
  /** The least n. */
  readonly from?: number;
  /** What follows from the goal only where its inverses exist. */
  readonly consequence?: string;
}

/** The range and the hypotheses, as they follow a goal. */
export function tailOf({ given, law, from }: Case): string {
  const hypotheses = [given, law && `(${law} for all k >= 0)`].filter(Boolean).join(' and ');
  return (
    (from === undefined ? '' : ` for all n >= ${from}`) + (hypotheses && ` given ${hypotheses}`)
  );
}

/** The declarations of each kind of claim. */
export const KINDS = {
  matrices: 'noncommuting a, b, c, x[..]; scalars s; integers n',
  vectors: 'vectors a, b, c, d, f, g, x[..]; scalars s; integers n',
  grades:
    'integers n; vectors a, b; multivectors A, B, C; bivectors F; multivectors M of grade n; blades K of grade n; versors V',
  roots: 'scalars s, t; vectors a, b',
};

type Template = Omit<Case, 'kind'> | string;

const ORTHOGONAL = 'a = (1 + a - ~a)/(1 - a + ~a)';
const UNIT = 'a = a*e1/a';
const PERPENDICULAR = 'b = b - (a·b)/(a·a)*a';

/** X, Y and Z become random expressions, P and Q small numbers, and T a number from 20 to 45. */
const TEMPLATES: Record<Case['kind'], readonly Template[]> = {
  matrices: [
    '(X*Y)^-1 == Y^-1*X^-1',
    'X^-1 - Y^-1 == X^-1*(Y - X)*Y^-1',
    '~(X*Y + P*Z) == ~Y*~X + P*~Z',
    'X*(P + Y*X)^-1 == (P + X*Y)^-1*X',
    '(1 - X*Y)^-1 == 1 + X*(1 - Y*X)^-1*Y',
    'a - (a^-1 + (Y^-1 - a)^-1)^-1 == a*Y*a',
    '(X + Y)^2 - (X - Y)^2 == 2*X*Y + 2*Y*X',
    '(a + b*X*c)^-1 == a^-1 - a^-1*b*(X^-1 + c*a^-1*b)^-1*c*a^-1',
    '~(X^-1)*~X == 1',
    {
      goal: '(a + P*b)^2*Z == (a^2 + 2*P*a*b + P^2*b^2)*Z',
      given: 'a*b == b*a',
      construction: ['b = a^2 + s*a'],
    },
    { goal: 'Y*a^-1*b == Y*b*a^-1', given: 'a*b == b*a', construction: ['b = a^2 + s'] },
    { goal: '~(a*X)*a*Y == ~X*Y', given: '~a*a == 1', construction: [ORTHOGONAL] },
    { goal: '(1 - 2*a)^2*X == X', given: 'a^2 == a', construction: ['a = a*unit/a'] },
    {
      goal: '(1 + P*a)^-1*X == X - P*a*X',
      given: 'a^2 == 0',
      construction: ['a = a*unit*b*(1 - unit)/a'],
    },
    { goal: 'X*a*b*Y == 0', given: 'a*b == 0', construction: ['a = a*unit', 'b = (1 - unit)*b'] },
    { goal: 'a*c*X == (P*a*b + a^2)*X', given: 'c == P*b + a', construction: ['c = P*b + a'] },
    { goal: '(if a*b == b*a then a*b*X else b*a*X) == b*a*X' },
    { goal: '(1 - X)*sum([X^k for k in 0..n]) == 1 - X^(n+1)', from: 0 },
    { goal: 'sum([x[k+1]*X - x[k]*X for k in 1..n]) == (x[n+1] - x[1])*X', from: 0 },
    { goal: 'sum([2*P*k + Q for k in 1..n]) == P*n^2 + (P + Q)*n', from: 0 },
    { goal: '(a*X*a^-1)^n == a*X^n*a^-1', from: 0 },
    { goal: 'a^n*b == b*a^n', given: 'a*b == b*a', construction: ['b = a^2 + s'], from: 0 },
    { goal: 'G(n) == X^n*b', definitions: ['G(n) = if n <= 0 then b else X*G(n-1)'], from: 0 },
    {
      goal: 'G(n+1)*G(n-1) - G(n)^2 == -(-Q)^(n-1)',
      definitions: ['G(n) = if n < 2 then n else P*G(n-1) + Q*G(n-2)'],
      from: 1,
    },
    {
      goal: 'G(n) == product([x[k] for k in 1..n])',
      definitions: ['G(n) = if n <= 0 then 1 else G(n-1)*x[n]'],
      from: 0,
    },
    {
      goal: 'x[n] == x[0] + n*X',
      law: 'x[k+1] == x[k] + X',
      construction: ['y = x[0]', 'x(k) = y + k*X'],
      from: 0,
    },
    {
      goal: 'x[n+2] == a*x[n]*Y^2*a^-1',
      given: 'a == P',
      law: 'x[k+1] == x[k]*Y',
      construction: ['a = P', 'y = x[0]', 'x(k) = y*Y^k'],
      from: 0,
    },
    {
      trap: 'false',
      goal: 'G(n) == P^n*a',
      definitions: ['G(n) = if n <= 0 then Q*a + b else P*G(n-1)'],
      from: 0,
    },
    { trap: 'false', goal: 'sum([2*k for k in 0..n]) == n^2 + n + P', from: 0 },
    {
      trap: 'false',
      goal: 'G(n) == n*a',
      definitions: ['G(n) = if n <= 0 then 0 else if n == T then a else G(n-1) + a'],
      from: 0,
    },
    { trap: 'false', goal: 'product([n - k for k in 0..T])*a == 0', from: 0 },
    { trap: 'false', goal: 'sum([if k < 30 then P else 0 for k in 1..n]) == P*n', from: 0 },
    { trap: 'false', goal: '(a*b - b*a)^2*c*P == P*c*(a*b - b*a)^2' },
    { trap: 'false', goal: '(a*b - b*a)^2*Q is a scalar' },
    { trap: 'contradictory', goal: 'X*Y == Y*X', given: 'a*b == P and a*b == P + Q' },
    { trap: 'contradictory', goal: 'X == Y + 1', given: 'a^2 == 0 and a*b == 1 and b*a == 1' },
    {
      trap: 'contradictory',
      goal: 'x[n] == X',
      given: 'x[0] == 0 and x[P] == 1',
      law: 'x[k+1] == Q*x[k]',
      from: 0,
    },
    { trap: 'valueless', goal: '((X + Y)^2 - X^2 - Y^2 - X*Y - Y*X)^-1*0 == 0' },
    { trap: 'valueless', goal: '(X*Y*Y^-1 - X)^-1*a == b' },
  ],
  vectors: [
    'X*Y + Y*X == 2*(X·Y)',
    'X*Y*X == 2*(X·Y)*X - (X·X)*Y',
    'X*Y*Z + Z*Y*X is a vector',
    'X·(Y∧Z) == (X·Y)*Z - (X·Z)*Y',
    '(X∧Y)^2 == (X·Y)^2 - X^2*Y^2',
    'a^-1 - X^-1 == a^-1*(X - a)*X^-1',
    {
      goal: '(a + P*b)^2*X == (a^2 + P^2*b^2)*X',
      given: 'a·b == 0',
      construction: [PERPENDICULAR],
    },
    { goal: 'X*a*b == -X*b*a', given: 'a·b == 0', construction: [PERPENDICULAR] },
    { goal: '(a*X*a)·(a*Y*a) == X·Y', given: 'a^2 == 1', construction: [UNIT] },
    { goal: 'a*X*a == 2*(a·X)*a', given: 'a^2 == 0', construction: ['a = s*a*(e1 + e4)/a'] },
    {
      goal: '(a*b)^2*P == -P',
      given: 'a^2 == 1 and b^2 == 1 and a·b == 0',
      construction: ['b = a*e2/a', UNIT],
    },
    {
      goal: '~G(n)*G(n) is a scalar',
      definitions: ['G(n) = if n <= 0 then P else G(n-1)*x[n]'],
      from: 0,
    },
    {
      goal: 'G(n) is a vector',
      definitions: ['G(n) = if n <= 0 then X else x[n]*G(n-1)*x[n]'],
      from: 0,
    },
    {
      goal: 'x[n]*X*x[n]*x[n+1]^2 == 2*(x[n]·X)*x[n] - X',
      law: 'x[k]^2 == 1',
      construction: ['y = x', 'x(k) = y[k]*e1/y[k]'],
      from: 0,
    },
    { trap: 'false', goal: 'P*a∧b∧c∧d∧f∧g == 0' },
    { trap: 'false', goal: 'a*P == 0', given: 'a^2 == 0', construction: ['a = e1 + e4'] },
    { trap: 'contradictory', goal: 'X == Y + 1', given: 'a·b == P and a*b == -b*a' },
    { trap: 'valueless', goal: '(X*Y + Y*X - 2*(X·Y))^-1*0 == 0' },
  ],
  grades: [
    '~(X*Y) == ~Y*~X',
    'conjugate(X*B) == conjugate(B)*conjugate(X)',
    'grade(X*B, 0) == grade(B*X, 0)',
    'leftContraction(A∧B, X) == leftContraction(A, leftContraction(B, X))',
    'leftContraction(a, A*B) == leftContraction(a, A)*B + involute(A)*leftContraction(a, B)',
    'a*X == leftContraction(a, X) + a∧X',
    'F*a - a*F == 2*(F·a)',
    'P*V*a*V^-1 is a vector',
    { goal: '2*P*leftContraction(a, M) == P*a*M - P*(-1)^n*M*a', from: 0 },
    { goal: 'M∧a == (-1)^n*a∧M', from: 0 },
    { goal: 'P*F*M - P*M*F has grade n', from: 0 },
    { goal: '~M*X == (-1)^(n*(n-1)/2)*M*X', from: 0 },
    { goal: 'P*K*~K is a scalar', from: 0 },
    {
      goal: 'involute(A*X) == A*involute(X)',
      given: 'A is even',
      construction: ['A = A + involute(A)'],
    },
    { trap: 'false', goal: 'P*(A + involute(A))*a*~(A + involute(A)) is a vector' },
    { trap: 'false', goal: 'grade(F*F*F, 6)*P == 0' },
  ],
  roots: [
    'sin(X + Y) == sin(X)*cos(Y) + cos(X)*sin(Y)',
    'cos(2*X) == 1 - 2*sin(X)^2',
    'sqrt(X^2 + P)^2 - P == X^2',
    'sqrt(X^2) == abs(X)',
    '(sqrt(s^2 + P) - s)*(sqrt(s^2 + P) + s) == P',
    'norm(P*a)^2*X == P^2*X*(a·a)',
    'norm(a + b)^2 + norm(a - b)^2 == 2*norm(a)^2 + 2*norm(b)^2',
    { goal: 'sqrt(P^2*s^2) == P*s', given: 's >= 0', construction: ['s = abs(s)'] },
    {
      goal: '(s + t)^2*X == X + 2*s*t*X',
      given: 's^2 + t^2 == 1',
      construction: ['s = cos(t)', 't = sin(t)'],
    },
    { trap: 'false', goal: 'sqrt(P^2*s^2) == P*s' },
    {
      trap: 'contradictory',
      goal: 'X == Y + 1',
      given: 's^2 + t^2 == 1 and s == P + 1 and t == 0',
    },
  ],
};

const EXPRESSIONS: Record<Case['kind'], readonly string[]> = {
  matrices: [
    'a',
    'b',
    'c',
    'b',
    'c',
    '(a + P*b)',
    '(b*c)',
    '(c - P)',
    '(~b)',
    '(c*a + s)',
    '(b^-1)',
  ],
  vectors: ['a', 'b', 'c', 'd', '(a + P*c)', '(b - d)', '(s*c + b)', '(c*b*c)'],
  grades: ['A', 'B', 'C', 'F', 'b', '(A + P)', '(~C)', '(C - b)'],
  roots: ['s', 't', '(s + t)', '(2*t)', '(s - t)'],
};

export const TEMPLATE_COUNT = Object.values(TEMPLATES).flat().length;

/** The templates take turns by `index`. */
export function caseAt(index: number, { integer }: Random): Case {
  const all = Object.entries(TEMPLATES).flatMap(([kind, templates]) =>
    templates.map(
      (template) =>
        ({ kind, ...(typeof template === 'string' ? { goal: template } : template) }) as Case,
    ),
  );
  const template = all[index % all.length];
  const choices = [...EXPRESSIONS[template.kind]];
  const expression = (): string => choices.splice(integer(0, choices.length - 1), 1)[0];
  const fill = (text: string, values: Record<string, string | number>): string =>
    text.replace(/\b[A-Z]\b/g, (name) => String(values[name] ?? name));
  const shaped = fill(JSON.stringify(template), {
    X: expression(),
    Y: expression(),
    Z: expression(),
  });
  return JSON.parse(
    fill(shaped, { P: integer(2, 7), Q: integer(1, 4), T: integer(20, 45) }),
  ) as Case;
}
