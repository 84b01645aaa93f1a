import { describe, expect, test } from 'vitest';
import { errorOf, json, notesOf, outputs, text, verdictOf } from './support.js';

describe('Example 7.6 of Roberts (1998)', () => {
  const setup = `A = [[22, -8, 12], [53, -25, 42], [22, -14, 24]]/6
    c = iterate(x -> A*x, [1, 1, 1], 7)\n`;
  const row = (field, show, k) =>
    json(`field ${field}; ${setup}float(uTable(c, show: "${show}", poles: 3, lastRow: 10)[${k}])`);

  test.each(['rational', 'float'])('row 5 of Table 1 in %s', (field) => {
    const digits = row(field, 'q', 5).map((x) => x.toFixed(5));
    expect(digits).toEqual(['5.00000', '1.98813', '1.18338', '0.32849']);
  });

  test('Tables 2 and 3', () => {
    const betas = row('rational', 'eNorm', 10).slice(1);
    expect(betas.map((x) => Number(x.toPrecision(3)))).toEqual([0.726e-3, 0.376e-2, 0]);
    const direction = row('float', 'direction', 2)[3];
    expect(direction.map((x) => x.toFixed(5))).toEqual(['-0.45109', '0.31652', '0.83447']);
  });

  test('the matrix has three eigenvalues, so column 3 vanishes', () => {
    expect(text(`${setup}uEntry(c, 3, 0)`)).toBe('[0, 0, 0]');
    expect(text(`${setup}round(eigenpairs(c).values, 10)`)).toBe('[2, 1, 0.5]');
    expect(text(`${setup}round(poles(c).values, 10)`)).toBe('[0.5, 1, 2]');
    const [status, error] = outputs(`${setup}r = eigenpairs(c); r.status
      max([norm(A*r.vectors[k] - r.values[k]*r.vectors[k]) for k in 0..2])`);
    expect([status, Number(error) < 1e-13]).toEqual(['"complete"', true]);
  });
});

describe('generic vectors', () => {
  test('an entry and an element are formulas in lowest terms', () => {
    // c2 - c1 c0^-1 c1, and (-c0^-1 c1 c0^-1)^-1 = -c0 c1^-1 c0.
    expect(text('vectors c0, c1, c2; uEntry([c0, c1, c2], 1, 0)')).toBe(
      '((c1·c1)*c0 - 2*(c0·c1)*c1 + (c0·c0)*c2)/(c0·c0)',
    );
    expect(text('vectors c[0..2]; viskovatov(c).denominators[1]')).toBe(
      '(-2*(c0·c1)*c0 + (c0·c0)*c1)/(c1·c1)',
    );
  });

  test.each([
    ['uEntry(c, 1, 1) == designant(hankel(c[1..3]))', 'proved'],
    ['uTable(c).U1[0] == uEntry(c, 1, 0)', 'proved'],
    ['viskovatov(c[0..2]).denominators[1] == -c0*c1^-1*c0', 'proved'],
    ['cFraction(c[0..2]).numerators[2] == -z*eEntry(c, 1, 0)', 'proved'],
    ['series(viskovatov(c[0..2]), 3) == c[0..2]', 'proved'],
    ['hybridPade(c, 1, 2).denominator == grade(cliffordPade(c, 1, 2).denominator, 0)', 'proved'],
    ['padeStaircase(c[0..2]).steps.error[1] == uEntry(c, 1, 0)', 'proved'],
    ['qEntry(c, 1, 0) == c1*c0^-1', 'refuted'],
    ['cliffordPade(c, 1, 1).denominator == cliffordPade(c, 1, 1, "left").denominator', 'refuted'],
    ['uTable(c, show: "qNorm")[1] == [1, 1, 0, 0]', 'undecided'],
  ])('%s is %s', (claim, verdict) =>
    expect(verdictOf(`vectors c[0..3]; verify ${claim}`)).toBe(verdict),
  );

  test('a proof about one entry assumes only its divisors', () => {
    const proof = json('vectors c[0..5]; verify uEntry(c, 1, 2) == c4 - c3*c2^-1*c3');
    expect(proof.nonZero).toEqual(['(c2·c2)']);
  });
});

describe('continued fractions', () => {
  const real = '[[1, 0], [1, 1], [0, 1], [2, 1]]';
  const complex = '[[1, i], [1, 1], [0, 1 + i], [2, 1]]';

  test.each([
    ['', 'cFraction(exp(z), 6)'],
    ['', 'oddPart(cFraction(exp(i*z), 7))'],
    ['', 'cFraction(cos(z), 7, offset: 2)'],
    ['', `viskovatov(${real})`],
    ['', `viskovatov(${real}, offset: 2)`],
    ['', `viskovatov(${complex}, offset: -1)`],
    ['algebra Cl(2)', `viskovatov(${complex}[1..3], inverse: "bilinear")`],
    ['algebra Cl(2)', `evenPart(viskovatov(${real}))`],
    ['algebra Cl(1,1)', 'cFraction([e1, e1 + 2*e2, e2])'],
    ['vectors c[0..1]', 'viskovatov(c)'],
    ['scalars t; z = 5', 'cFraction(exp(t*zz), 4)'],
    ['', 'continuedFraction(0, [], [])'],
  ])('%s; %s reads back', (setup, fraction) => {
    const printed = text(`${setup}\n${fraction}`);
    expect(text(`${setup}\n(${printed}) == ${fraction}`)).toBe('true');
  });

  test.each([real, complex])('the fraction of %s matches its series and its approximants', (c) => {
    const claims = [
      'series(F, 4) == c',
      'convergent(F, 3) == pade(c, 1, 1).numerator/pade(c, 1, 1).denominator',
      'F(1) == epsilon(join([0*c[0]], partialSums(c))).limit',
      'F(1/3) == convergent(F)(1/3)',
    ];
    for (const claim of claims)
      expect(text(`c = ${c}; F = viskovatov(c); ${claim}`), claim).toBe('true');
  });

  test("Euler's fraction of exp, its parts and its LaTeX", () => {
    const setup = 'F = cFraction(exp(z), 5)\n';
    expect(text(`${setup}equivalent(F, [1, 1, 2, 6, 12])`)).toBe(
      '1/(1 - z/(1 + z/(2 - z/(3 + z/(2)))))',
    );
    expect(text(`${setup}[convergent(evenPart(F)) == truncate(F, 4), oddPart(F) == F]`)).toBe(
      '[true, true]',
    );
    expect(text(`${setup}continuants(F).denominator`)).toBe('1 - 1/2*z + 1/12*z^2');
    expect(text(`${setup}latex(truncate(F, 3))`)).toBe(
      '\\cfrac{1}{1 - \\cfrac{z}{1 + \\cfrac{\\frac{1}{2} z}{1}}}',
    );
    expect(json(`${setup}truncate(F, 2)`)).toEqual({
      head: ['0'],
      numerators: [['1'], ['0', '-1']],
      denominators: [['1'], ['1']],
    });
  });

  test('a stored fraction serves in another field and beside generic symbols', () => {
    const setup = `F = viskovatov(${real}); G = cFraction(exp(z), 3)\n`;
    expect(text(`${setup}field float; round(17*F(0.5), 9)`)).toBe('[22, 20]');
    expect(verdictOf(`${setup}scalars t; verify G(t) == (2 + t)/(2 - t)`)).toBe('proved');
  });

  test('a pole has no value', () =>
    expect(errorOf('cFraction(exp(z), 3)(2)').kind).toBe('does-not-exist'));
});

test.each([
  // The monic Legendre polynomial, from the moments of [-1, 1].
  ['orthogonalPolynomial([2, 0, 2/3, 0, 2/5, 0], 3)', '-3/5*z + z^3'],
  // For exp, q_1^J = 1/(J + 1) and e_1^J = -1/((J + 1)(J + 2)).
  ['t = qdTable(exp(z), 5); [t.q1, t.e1]', '[[1, 1/2, 1/3, 1/4], [-1/2, -1/6, -1/12]]'],
  ['componentPade([1/(1 - z), 1/(1 - 2*z)], 1, 1).denominator == (1 - z)*(1 - 2*z)', 'true'],
  [
    'A = [[2, 1], [i, 3]]; matrixPade([A^n for n in 0..2], 0, 1).denominator == identity(2) - z*A',
    'true',
  ],
  ['matrixPade([[1/(1 - z), 0], [0, exp(z)]], 1, 1).denominator[1, 1]', '1 - 1/2*z'],
  ['uTable(cos(z), 5)[2]', '[2, -1/2, "undefined", "undefined"]'],
  ['round(poles(1/(1 + z^2)).residues, 12)', '[-0.5i, 0.5i]'],
  ['round(roots((z - 2)*(z + 1)^2), 12)', '[-1, -1, 2]'],
])('%s', (source, value) => expect(text(source)).toBe(value));

test('a result that falls short says so when it is made, and when it is used', () => {
  const [made, status, used] = notesOf('r = poles(log(1 - z), 12); r.status; r.values');
  expect([made, status, used]).toEqual([expect.stringContaining('warning'), '', made]);
  expect(notesOf('r = pade([1, 0, 1], 1, 1); r.denominator')[1]).toContain('no approximant');
});

test.each([
  ['uEntry(cos(z), 1, 1)', 'does not reach U_1^1: U_0^1 is zero'],
  ['qEntry(exp(z), 0, 1)', 'no entry with m = 0'],
  ['viskovatov(exp(z))', 'as in terms: 6'],
  ['pade(exp(z), 1, 1)(1, 2)', 'takes one argument'],
])('%s is refused', (source, message) => expect(errorOf(source).message).toContain(message));

// The series are (e1 + e2)/(1 − z) and (e1 + z e2)/(1 − z). Every entry of their systems is zero.
test.each([
  ['e1 + e2', 'e1 + e2'],
  ['e1', 'e1 + e2*z'],
])('a geometric series of null vectors after %s is recovered', (first, numerator) => {
  const source = `algebra Cl(1,1); r = pade([${first}, e1 + e2, e1 + e2], 1, 1)`;
  expect(text(`${source}; [r.denominator, r.numerator]`)).toBe(`[1 - z, ${numerator}]`);
});
