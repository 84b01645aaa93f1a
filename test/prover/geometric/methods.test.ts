import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { toText } from '../../../src/notation/index.js';
import { joinEvidence } from '../../../src/prover/evidence/index.js';
import { GEOMETRIC_METHODS } from '../../../src/prover/methods/geometric/index.js';
import type { Derivation, Sequent } from '../../../src/prover/methods/method.js';
import { fixedAlgebra } from '../../../src/prover/problem.js';
import { Budget } from '../../../src/symbolic/budget.js';
import * as T from '../../../src/terms/build.js';
import { equal, hasGrade, less } from '../../../src/terms/statements.js';
import { declareSymbol } from '../../../src/terms/term.js';
import { hasTool } from '../../support/tools.js';
import { bare, decide, sequent, symbols, usedOf } from '../ring/sequents.js';

const outcomeOf = (claim: Sequent) => decide(claim, GEOMETRIC_METHODS);
const inAlgebra = (signature: number[], claim: Sequent) => ({
  ...claim,
  algebra: fixedAlgebra({ signature }),
});
const ofGrade = (name: string, grade) => T.symbol(declareSymbol(name, 'multivector', grade));

describe('expansion', () => {
  it('names only the facts that it needs', () => {
    const claim = sequent(
      'vector a b c',
      'a b = -b a',
      'c c = 1',
      'dot(a, c) = 2',
      'dot(a, b) = 0',
      'a != 0',
    );
    expect(usedOf(claim, outcomeOf(claim))).toEqual([2]);
  });

  it('does not take a vanishing outer product for a vanishing coefficient', () => {
    expect(outcomeOf(sequent('vector a b', 'a b = b a', 'wedge(a, b) = 0')).kind).toBe('proved');
    expect(outcomeOf(sequent('vector a b', 'a = b', 'wedge(a, b) = 0')).kind).toBe('failed');
  });

  it('cancels only what is known not to be 0', () => {
    const claim = ['vector a b; scalar t', 'a b = -b a', 't dot(a, b) = 0'] as const;
    expect(outcomeOf(sequent(...claim)).kind).toBe('failed');
    expect(outcomeOf(sequent(...claim, 't != 0')).kind).toBe('proved');
  });

  it('knows that a null vector is 0 only in a Euclidean space', () => {
    const claim = sequent('vector a b', 'a b = 0', 'a a = 0');
    expect(outcomeOf(claim).kind).toBe('failed');
    expect(outcomeOf({ ...claim, euclidean: true }).kind).toBe('proved');
  });

  it.each([
    ['vector a b', 'a = b', 'a a = 1', '2 a a = 1'],
    ['vector a b', "a' a b = b", 'a a = 0'],
    ['vector a b', "(a b - dot(a, b) - wedge(a, b))' = a"],
    ['scalar s t', 'false', 's s + t t = -1'],
    ['scalar s t', 'false', 's t = 0', 's != 0', 't != 0'],
  ])('finds a contradiction in %s: %s, %s', (declarations, goal, ...facts) => {
    expect(outcomeOf(sequent(declarations, goal, ...facts)).kind).toBe('contradiction');
  });

  it('says which sign it lacks', () => {
    const [t] = symbols('scalar', 't');
    const claim = bare(equal(T.elementary('sqrt', T.mul(t, t)), t));
    expect(GEOMETRIC_METHODS[0].prove(claim, 1, new Budget())).toMatchObject({
      reason: 'the sign of t is not known',
    });
    expect(outcomeOf({ ...claim, facts: [less(T.ZERO, t)] }).kind).toBe('proved');
  });

  it('does not split the root of a product whose factors may be negative', () => {
    const [s, t] = symbols('scalar', 's t');
    const root = (x) => T.elementary('sqrt', x);
    expect(outcomeOf(bare(equal(root(T.mul(s, t)), T.mul(root(s), root(t))))).kind).toBe('failed');
  });

  it('shows the expanded sides', () => {
    const proof = outcomeOf(
      sequent('vector a b', 'a b a = -b', 'a a = 1', 'dot(a, b) = 0'),
    ) as Derivation;
    const lines = proof
      .steps()
      .map(({ left, right, reason }) => [left && toText(left), toText(right), reason]);
    expect(lines).toContainEqual(['(a·a)', '1', 'from a*a == 1']);
    expect(lines).toContainEqual(['a*b*a', '-b', 'expanded']);
  });
});

describe('what holds only up to dimension 5', () => {
  it.each([
    ['multivector R; vector v', 'R v ~R : vector', 'hat(R) = R', 'R ~R = 1'],
    ['multivector A', 'wedge(grade(A, 2), wedge(grade(A, 2), grade(A, 2))) = 0'],
    ['multivector A B', 'grade(A, 3) grade(B, 3) - grade(B, 3) grade(A, 3) : bivector'],
  ])('is proved there and not in general: %s, %s', (declarations, goal, ...facts) => {
    const claim = sequent(declarations, goal, ...facts);
    expect(outcomeOf(inAlgebra([5], claim)).kind).toBe('proved');
    expect(outcomeOf(claim).kind).toBe('failed');
  });
});

describe('regions', () => {
  const [r] = symbols('integer', 'r');
  const R = ofGrade('R', r);

  it('use the parity of a grade', () => {
    const claim = bare(equal(T.wedge(R, R), T.ZERO));
    const parity = (value: number) => [equal(T.power(T.number(-1), r), T.number(value))];
    expect(outcomeOf({ ...claim, facts: parity(-1) }).kind).toBe('proved');
    expect(outcomeOf({ ...claim, facts: parity(1) }).kind).toBe('failed');
  });

  it('do not lose a claim that first fails at grade 30', () => {
    const claim = bare(equal(T.gradePart(R, 30), T.ZERO));
    expect(outcomeOf(claim).kind).toBe('failed');
    expect(outcomeOf({ ...claim, facts: [less(r, T.number(30))] }).kind).toBe('proved');
  });

  it('remember that a null vector has a partner', () => {
    const claim = (goal: string) => sequent('vector n; multivector A', goal, 'n n = 0');
    expect(outcomeOf(claim('n A - hat(A) n = 0')).kind).toBe('failed');
    expect(outcomeOf(claim('2 n wedge(n, A) = n hat(A) n')).kind).toBe('proved');
  });

  it('take a bivector for no blade', () => {
    const F = ofGrade('F', T.number(2));
    expect(outcomeOf(bare(hasGrade(T.mul(F, F), 0))).kind).toBe('failed');
  });
});

describe.skipIf(!hasTool('gp'))('evidence for PARI/GP', () => {
  const claims = [
    sequent(
      'vector a b c',
      "a b' a + wedge(a, wedge(b, c)) = 2 dot(a, b') a - a a b' + grade(a b c, 3)",
    ),
    sequent('vector a b n', 'dot(n a n, n b n) = dot(a, b)', 'n n = 1'),
    inAlgebra([2, 1], sequent('multivector R; vector v', 'R v ~R : vector', 'hat(R) = R')),
  ];
  const file = () =>
    joinEvidence(claims.map((claim) => (outcomeOf(claim) as Derivation).evidence!()!))[0].text;
  const run = (input: string) => spawnSync('gp', ['-q', '-f'], { input, encoding: 'utf8' });

  it('is accepted', () => {
    expect(run(file())).toMatchObject({
      status: 0,
      stdout: 'accepted\n',
      stderr: expect.not.stringContaining('error'),
    });
  });

  it.each([
    ['(2) * ', '(3) * '],
    [/^cAssume\(\(.*\n/m, ''],
  ])('is rejected once %s is changed', (before, after) => {
    expect(run(file().replace(before, after)).status).toBe(1);
  });
});
