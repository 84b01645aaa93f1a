import { describe, expect, it } from 'vitest';
import { crossRule, hankelDesignant } from '../../../src/prover/methods/ring/hankel.js';
import { designant, inverse, inverseMatrix, reverse } from '../../../src/terms/build.js';
import { equal } from '../../../src/terms/statements.js';
import { bare, decide, methodNamed, sequent, symbols, usedOf } from './sequents.js';

const SYMBOLS = 'noncommuting a b c d; scalar z t; vector v w';
const pencil = [methodNamed('pencil')];
const kindOf = (goal: string, ...facts: string[]) =>
  decide(sequent(SYMBOLS, goal, ...facts), pencil).kind;

describe('the zero test by a linear pencil', () => {
  it.each([
    "a - (a' + (b' - a)')' = a b a",
    "(a + b c d)' = a' - a' b (c' + d a' b)' d a'",
    "(z - a)' - (t - a)' = (t - z) (z - a)' (t - a)'",
    "1 + z a (1 + z b d')' = 1 + z a - z^2 a b (z b + d)'",
    "((z + 1)' a + t b)' = (z + 1) (a + (z t + t) b)'",
    "(a b - b a)' a b = 1 + (a b - b a)' b a",
    "~(a v (b + w)') = (~b + w)' v ~a",
    "hat(a v w') = hat(a) v w'",
    "(123457 a + 1000003 b)' a 123457 = 1 - 1000003 (123457 a + 1000003 b)' b",
  ])('proves %s', (goal) => expect(kindOf(goal)).toBe('proved'));

  it.each([
    "(a b)' = a' b'",
    '~a = a',
    "(z - a)' - (t - a)' = (z - t) (z - a)' (t - a)'",
    '(a b - b a)^2 c = c (a b - b a)^2',
  ])('does not prove %s', (goal) => expect(kindOf(goal)).toBe('failed'));

  it.each(["((a b)' - b' a')' c = c ((a b)' - b' a')'", "(z t - t z)' a = a (z t - t z)'"])(
    'finds the inverted zero in %s',
    (goal) => expect(kindOf(goal)).toBe('contradiction'),
  );

  it('solves facts for atoms, and names those that it needed', () => {
    const claim = sequent(SYMBOLS, "b = a' (c - 1)", 'd = a a', 'a b + 1 = c', 'c = v w');
    expect(usedOf(claim, decide(claim, pencil))).toEqual([1]);
    expect(kindOf('b = c', 'a b = a c')).toBe('failed');
  });

  it('takes designants and inverse matrices as blocks', () => {
    const m = [0, 1, 2].map(() => symbols('noncommuting', 'a b c'));
    const transposed = m.map((row, i) => row.map((_, j) => reverse(m[j][i])));
    for (const goal of [
      equal(inverse(designant(m)), inverseMatrix(m)[2][2]),
      equal(reverse(inverseMatrix(m)[0][1]), inverseMatrix(transposed)[1][0]),
    ])
      expect(decide(bare(goal), pencil).kind).toBe('proved');
    const wrong = equal(reverse(inverseMatrix(m)[0][1]), inverseMatrix(transposed)[0][1]);
    expect(decide(bare(wrong), pencil).kind).toBe('failed');
  });

  it.each([20, 40])('proves the cross rule at order %i', (order) => {
    const c = symbols(
      'vector',
      Array(2 * order - 1)
        .fill('c')
        .join(' '),
    );
    expect(decide(bare(equal(hankelDesignant(c), crossRule(c))), pencil).kind).toBe('proved');
  });
});
