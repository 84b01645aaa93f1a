import { describe, expect, it } from 'vitest';
import { hankelDesignant } from '../../../src/prover/methods/ring/hankel.js';
import { designant } from '../../../src/terms/build.js';
import { hasGrade, is } from '../../../src/terms/statements.js';
import { bare, decide, methodNamed, sequent, symbols, usedOf } from './sequents.js';

const SYMBOLS = 'vector a b c d; scalar s; versor g h; complexVector u v w; multivector X Y Z';
const types = [methodNamed('types')];
const kindOf = (goal: string, ...facts: string[]) =>
  decide(sequent(SYMBOLS, goal, ...facts), types).kind;

describe('grades as types', () => {
  it.each([
    "s a + b' : vector",
    "a b (c + d)' b a' : vector",
    'a b c + c b a : vector',
    's a b + b s a : scalar',
    'a b - b a : bivector',
    'a^3 : vector',
    "g a hat(g)' : vector",
    "g h a (g h)' : vector",
    'g wedge(a, b) ~g : bivector',
    'a g ~g a : scalar',
    "~g h' a' : versor",
    'u ~v u + w : complexVector',
    "u v' w + w v' u : complexVector",
    'u ~v + v ~u : scalar',
  ])('finds %s', (goal) => expect(kindOf(goal)).toBe('proved'));

  it.each([
    'a b c : vector',
    'a b c - c b a : vector',
    'a b c + 2 c b a : vector',
    's a b + b a : scalar',
    'a b c d + d c b a : scalar',
    'g a g : vector',
    'g h a ~g ~h : vector',
    'X a ~X : vector',
    'g a : versor',
    'g + h : versor',
    'u v ~u : complexVector',
    'u v + v u : scalar',
    'u : vector',
  ])('does not find %s', (goal) => expect(kindOf(goal)).toBe('failed'));

  it('carries types through facts, and names those that it used', () => {
    const claim = sequent(SYMBOLS, "Y' X Y' : vector", 'Z : scalar', 'X = a b a', 'X + Y = c');
    expect(usedOf(claim, decide(claim, types))).toEqual([1, 2]);
    expect(kindOf('a b : versor', 'b a : invertible')).toBe('proved');
  });

  it('finds that a Hankel designant of vectors is a vector, and no other', () => {
    const c = symbols('vector', Array(19).fill('c').join(' '));
    expect(decide(bare(hasGrade(hankelDesignant(c), 1)), types).kind).toBe('proved');
    const w = symbols('complexVector', 'a b c d e');
    expect(decide(bare(is(hankelDesignant(w), 'complexVector')), types).kind).toBe('proved');
    const general = designant([c.slice(0, 3), c.slice(3, 6), c.slice(6, 9)]);
    expect(decide(bare(hasGrade(general, 1)), types).kind).toBe('failed');
  });

  it('proves nothing of an inverse that never exists', () => {
    expect(kindOf("(a (b + c) a - a b a - a c a)' : vector")).toBe('contradiction');
  });
});
