import { expect, test } from 'vitest';
import { withWarnings } from '../../src/core/warnings.js';
import { InputError, Theory } from '../../src/index.js';

const timeLimit = 60;

test("Cassini's identity, from a recurrence", () => {
  const theory = new Theory();
  const [n] = theory.symbols('integer', ['n']);
  const F = theory.recurrence('F', ['k'], (F, k) =>
    k.lessThan(2).select(k, F(k.sub(1)).add(F(k.sub(2)))),
  );
  const gap = F(n.add(1))
    .mul(F(n.sub(1)))
    .sub(F(n).pow(2));
  const verdict = (right) =>
    theory.verify(gap.equals(right).forAll([n], n.atLeast(1)), { timeLimit }).verdict;
  expect([verdict(theory.number(-1).pow(n)), verdict(-1)]).toEqual(['proved', 'refuted']);
});

test('assumptions hold until they are forgotten, and their lemmas with them', () => {
  const theory = new Theory();
  const [a, b] = theory.symbols('vector', ['a', 'b']);
  const claim = a.mul(b).equals(b.mul(a).neg());
  theory.assume(a.dot(b).equals(0));
  expect(theory.lemma('anticommute', claim)).toMatchObject({
    verdict: 'proved',
    hypotheses: ['(a·b) == 0'],
  });
  theory.forget();
  expect(theory.verify(claim).verdict).toBe('refuted');
});

test('a theory with an algebra has its blades', () => {
  const theory = new Theory({ algebra: { signature: [2] } });
  const [x] = theory.symbols('multivector', ['x']);
  const claim = x.mul(x.conjugate()).hasGrade(0).and(theory.blade(1, 2).pow(2).equals(-1));
  expect(theory.verify(claim)).toMatchObject({ verdict: 'proved', algebra: 'Cl(2)' });
});

test('bad input names its cause', () => {
  const theory = new Theory();
  const [n] = theory.symbols('integer', ['n']);
  const [s] = theory.symbols('scalar', ['s']);
  expect(() => theory.symbols('vector', ['n'])).toThrow('n is declared twice');
  expect(() => s.pow(s)).toThrow('expected an integer');
  expect(() => s.equals(0).forAll([s])).toThrow('forAll takes integer symbols');
  expect(() => theory.recurrence('f', ['k'], (_, k) => k.add(n))).toThrow('f depends on n');
  expect(() => theory.verify(true)).toThrow(InputError);
});

test('a misspelt option is named', () => {
  const theory = new Theory();
  const warnings = [];
  withWarnings(
    (text) => warnings.push(text),
    () => theory.verify(theory.pi.equals(theory.pi), { timelimit: 1 }),
  );
  expect(warnings).toEqual(['verify has no option timelimit; did you mean timeLimit?']);
});
