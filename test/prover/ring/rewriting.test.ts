import { describe, expect, it } from 'vitest';
import { hankelDesignant } from '../../../src/prover/methods/ring/hankel.js';
import { add, dot, inverse, mul, scale, sub } from '../../../src/terms/build.js';
import { equal } from '../../../src/terms/statements.js';
import { bare, decide, methodNamed, sequent, symbols, usedOf } from './sequents.js';
import { STEPS } from './steps.js';

const SYMBOLS = 'noncommuting x y w; vector a b c; scalar s; multivector X; complexVector u v';
const rewriting = [methodNamed('rewriting')];
const kindOf = (goal: string, ...facts: string[]) =>
  decide(sequent(SYMBOLS, goal, ...facts), rewriting, 1).kind;

describe('rewriting', () => {
  it.each(Object.entries(STEPS))('proves %s', (_, claim) => {
    expect(decide(claim, rewriting).kind).toBe('proved');
  });

  it('names only the facts that it needs', () => {
    const claim = STEPS['(3.11), the scalar'];
    expect(usedOf(claim, decide(claim, rewriting))).toEqual([0, 1, 2, 3]);
  });

  it.each([
    ['y x = 0', 'x y = 0'],
    ['x = 0', 's x = 0'],
    ['y = w', 'x y = x w'],
    ['X ~X : scalar', '~X X : scalar'],
    ['a : invertible', 'a != 0'],
    ['X : versor', 'X = a b'],
    ['a b c = c b a', 'dot(a, b) = 0'],
    ['u v = -v u', 'u ~v + v ~u = 0'],
  ])('does not prove %s from %s', (goal, fact) => expect(kindOf(goal, fact)).toBe('failed'));

  it.each([
    ['x = y', 'x = y', 'x w = 1', 'w y = 0', 'x w y = x'],
    ["a' b = a' b", 'a^2 = 0'],
    ["(a^2 b - b a^2)' = (a^2 b - b a^2)'"],
    ['false', 'x y != y x', 'x : scalar'],
    ['false', 'a b = 1', 'a b + b a = 0'],
  ])('finds the contradiction behind %s', (goal, ...facts) => {
    const claim = sequent(SYMBOLS, goal, ...facts);
    const isFound = (asked: typeof claim) => decide(asked, rewriting).kind === 'contradiction';
    expect(isFound(claim) || isFound(sequent(SYMBOLS, 'false', ...facts))).toBe(true);
  });

  it('multiplies the norms of versors, in Euclidean space alone', () => {
    const claim = sequent('versor g h; multivector X Y', "norm(g X h') = norm(g) norm(X) norm(h)'");
    expect(decide({ ...claim, euclidean: true }, rewriting).kind).toBe('proved');
    expect(decide(claim, rewriting).kind).toBe('failed');
    const general = sequent('multivector X Y', 'norm(X Y) = norm(X) norm(Y)');
    expect(decide({ ...general, euclidean: true }, rewriting).kind).toBe('failed');
  });
});

describe('the cross rule in vector operations, (4.18)', () => {
  it.each([2, 3, 6])('holds between the designants U(%i, J), with its signs', (m) => {
    const c = symbols(
      'vector',
      Array(2 * m + 3)
        .fill('c')
        .join(' '),
    );
    const U = (k: number, J: number) => hankelDesignant(c.slice(J, J + 2 * k + 1));
    const [C, W] = [U(m, 1), sub(inverse(U(m - 1, 2)), inverse(U(m, 0)))];
    const kindWith = (sign: number) => {
      const right = add(U(m, 2), scale(2, mul(dot(W, C), C)), scale(sign, mul(dot(C, C), W)));
      return decide(bare(equal(U(m + 1, 0), right)), [methodNamed('cross rule')], 1).kind;
    };
    expect([kindWith(-1), kindWith(1)]).toEqual(['proved', 'failed']);
  });
});
