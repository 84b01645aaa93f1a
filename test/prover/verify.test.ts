import { describe, expect, it } from 'vitest';
import { leftDesignant, type Multivector } from '../../src/clifford/index.js';
import { InputError } from '../../src/core/errors.js';
import { power } from '../../src/fields/arithmetic.js';
import { rational } from '../../src/fields/rational.js';
import { pade } from '../../src/pade/index.js';
import { polynomialRing } from '../../src/polynomial/index.js';
import { verify, type Claim } from '../../src/prover/index.js';
import { entropyFrom, RandomPoint } from '../../src/prover/random-field.js';
import { Budget } from '../../src/symbolic/budget.js';

const scope = 'in every dimension and signature';
const names = (count: number) => Array.from({ length: count }, (_, i) => `c${i}`);
const onVectors = (claim: Claim, options = {}) =>
  verify({ vectors: ['a', 'b', 'c'] }, claim, { seed: 1, ...options });
const onScalars = (claim: Claim, options = {}) =>
  verify({ scalars: ['s', 't'] }, claim, { seed: 1, ...options });

const crossRule =
  (order: number): Claim =>
  ({ algebra, vectors: c, unwatched }) => {
    const u = (m: number, j: number): (typeof c)[number] => {
      if (m === 0) return c[j];
      const north = m === 1 ? algebra.zero : u(m - 2, j + 2).inverse();
      const centre = u(m - 1, j + 1);
      return u(m - 1, j + 2).add(centre.mul(north.sub(u(m - 1, j).inverse())).mul(centre));
    };
    const hankel = Array.from({ length: order }, (_, i) => c.slice(i, i + order));
    return { left: unwatched(() => leftDesignant(algebra, hankel)), right: u(order - 1, 0) };
  };

describe('proved', () => {
  it.each([2, 3, 4])(
    'the Hankel designant of order %i obeys the cross rule',
    (order) => {
      const options = { timeLimit: 100 };
      expect(verify({ vectors: names(2 * order - 1) }, crossRule(order), options).verdict).toBe(
        'proved',
      );
    },
    30_000,
  );

  it('lists a divisor even though it cancels', () => {
    expect(onVectors(({ vectors: [a, b] }) => ({ left: a.mul(b).div(b), right: a }))).toEqual({
      verdict: 'proved',
      nonZero: ['(b·b)'],
      scope,
    });
    expect(
      onScalars(({ field, scalars: [s, t] }) => ({
        left: field.div(field.zero, field.sub(s, t)),
        right: 0,
      })),
    ).toEqual({ verdict: 'proved', nonZero: ['s - t'], scalars: 'real' });
  });

  it('lists a divisor of zero', () => {
    const claim: Claim = ({ vectors: [a, b] }) => ({ left: a.sub(a).div(a.dot(b)), right: 0 });
    expect(onVectors(claim)).toMatchObject({ nonZero: ['(a·b)'] });
  });

  it('inverts an element that is no versor', () => {
    const verdict = onVectors(({ vectors: [a, b, c] }) => {
      const x = a.add(b.wedge(c)).add(1);
      return { left: x.inverse().mul(x), right: 1 };
    });
    expect(verdict.verdict).toBe('proved');
  });

  it('compares lists, polynomials and grades', () => {
    const verdict = onVectors(({ algebra, vectors: [a, b], unwatched }) => {
      const product = unwatched(() => polynomialRing(algebra).mul([a, b], [a, b]));
      return [
        { left: product, right: [a.dot(a), a.dot(b).scale(2), b.dot(b), 0], polynomial: true },
        { left: [[a.wedge(a)], '1/2'], right: [[0], 0.5] },
        { value: product, grade: 0 },
        { value: a.mul(b), grade: [0, 2] },
      ];
    });
    expect(verdict).toEqual({ verdict: 'proved', nonZero: [], scope });
  });

  it('runs in the space of the vectors', () => {
    const verdict = onVectors(({ space, vectors }) => {
      const [a, b] = vectors.map((v) => v.toVector());
      space.orthogonalize(b, [a], [space.dot(a, a)]);
      return { left: space.dot(a, b), right: 0 };
    });
    expect(verdict.verdict).toBe('proved');
  });
});

describe('refuted', () => {
  it('gives the lowest dimension, and statements', () => {
    expect(onVectors(({ vectors: [a, b] }) => ({ left: a.mul(b), right: b.mul(a) }))).toMatchObject(
      {
        verdict: 'refuted',
        counterexample: {
          statements: ['algebra Cl(2)', 'a = e1', 'b = e2', 'c = e1'],
          left: 'e12',
          right: '-e12',
        },
      },
    );
  });

  it.each([3, 6, 9])('a claim that holds below dimension %i', (count) => {
    const verdict = verify({ vectors: names(count) }, ({ vectors }) => ({
      left: vectors.reduce((x, y) => x.wedge(y)),
      right: 0,
    }));
    expect(verdict).toMatchObject({ counterexample: { algebra: `Cl(${count})` } });
  });

  it('a claim that holds only in Euclidean signature', () => {
    const verdict = onVectors(({ vectors: [a], equal }) => ({
      left: equal(a.dot(a), 0) ? a : 0,
      right: 0,
    }));
    expect(verdict).toMatchObject({ counterexample: { algebra: 'Cl(1,1)', left: 'e1 + e2' } });
  });

  it('a claim that holds at all small integers', () => {
    const verdict = onScalars(({ field, scalars: [s] }) => {
      const factors = Array.from({ length: 41 }, (_, k) => field.sub(s, field.from(k - 20)));
      return { left: factors.reduce(field.mul), right: 0 };
    });
    expect(verdict.verdict).toBe('refuted');
  });

  it('a multiple of a prime, even of the very one that is drawn', () => {
    const { field } = new RandomPoint(new Budget(), entropyFrom(1), 128);
    const drawn = BigInt(field.format(field.from(-1))) + 1n;
    for (const p of [2n ** 61n - 1n, 2n ** 127n - 1n, drawn])
      expect(onVectors(({ vectors: [a] }) => ({ left: a.scale(p), right: 0 })).verdict).toBe(
        'refuted',
      );
  });

  it('lists of two lengths, and names the assertion', () => {
    const verdict = onVectors(({ vectors: [a] }) => [
      { left: a, right: a },
      { left: [a, 0], right: [a] },
    ]);
    expect(verdict).toMatchObject({
      counterexample: { assertion: 1, left: '[e1, 0]', right: '[e1]' },
    });
  });
});

describe('a claim that branches', () => {
  it('is refuted where the other branch is false', () => {
    const tests: (<T>(x: Multivector<T>) => boolean)[] = [
      (x) => x.isZero(),
      (x) => x.equals(0),
      (x) => x.isScalar(),
      (x) => x.terms().length === 0,
    ];
    for (const test of tests) {
      const verdict = onVectors(({ vectors: [a, b] }) => ({
        left: Number(test(a.wedge(b))),
        right: 0,
      }));
      expect(verdict.verdict).toBe('refuted');
    }
  });

  const isAt = (value) =>
    onScalars(({ field, scalars: [s] }) => ({
      left: Number(field.equals(s, field.from(value))),
      right: 0,
    }));

  it('is refuted at an integer zero of what it tested', () => {
    expect(isAt(1234).counterexample.statements[0]).toBe('s = 1234');
  });

  it('is refuted at a rational zero', () => {
    expect(isAt('1/2').counterexample.statements[0]).toBe('s = 1/2');
    const onCircle = onScalars(({ field: { add, mul }, scalars: [s, t], equal }) => ({
      left: equal(add(mul(s, s), mul(t, t)), 1) ? mul(s, t) : 0,
      right: 0,
    }));
    const [s, t] = onCircle.counterexample.values.map(({ value }) => rational.from(value));
    expect([s.mul(s).add(t.mul(t)).valueOf(), s.mul(t).equals(0)]).toEqual([1, false]);
  });

  it('is refuted in a branch of a branch', () => {
    const verdict = onScalars(({ scalars: [s, t], equal }) => ({
      left: Number(equal(s, '1/7') && equal(t, 999)),
      right: 0,
    }));
    expect(verdict.counterexample.statements).toEqual(['s = 1/7', 't = 999']);
  });

  it('is proved without a condition if both branches hold', () => {
    const verdict = onScalars(({ field, scalars: [s, t] }) => ({
      left: field.equals(field.mul(s, t), field.one) ? 1 : field.mul(t, s),
      right: field.mul(s, t),
    }));
    expect(verdict).toMatchObject({ verdict: 'proved', nonZero: [] });
  });

  it('is not proved by assuming away what it tests', () => {
    const atRootOfTwo = onScalars(({ field: { isZero, sub, mul, from }, scalars: [s] }) => ({
      left: Number(isZero(sub(mul(s, s), from(2)))),
      right: 0,
    }));
    const atProduct = onVectors(({ vectors: [a, b] }) => ({
      left: Number(a.mul(b).equals(1234)),
      right: 0,
    }));
    expect([atRootOfTwo.verdict, atProduct.verdict]).toEqual(['undecided', 'undecided']);
  });

  it('keeps its proof where only an algorithm of the library tests', () => {
    const designantOfOrder3: Claim = (context) =>
      crossRule(3)({ ...context, unwatched: (work) => work() });
    expect(verify({ vectors: names(5) }, designantOfOrder3, { timeLimit: 100 }).verdict).toBe(
      'proved',
    );
    const denominator = verify({ scalars: names(3) }, ({ field, scalars: c }) => ({
      left: pade(field, c, { l: 1, m: 1 }).denominator[1],
      right: field.neg(field.div(c[2], c[1])),
    }));
    expect(denominator.verdict).toBe('proved');
  });

  it('lists a pivot once', () => {
    const verdict = onVectors(({ vectors: [a] }) => ({
      left: a.isZero() ? 1 : a.inverse().mul(a),
      right: 1,
    }));
    expect(verdict).toEqual({ verdict: 'proved', nonZero: ['(a·a)'], scope });
  });

  it('cannot compare sizes', () => {
    const verdict = onScalars(({ field }) => ({ left: Number('compare' in field), right: 0 }));
    expect(verdict.verdict).toBe('proved');
  });
});

describe('a fixed algebra', () => {
  const normIsScalar: Claim = ({ multivectors: [x] }) => ({
    value: x.mul(x.conjugate()),
    grade: 0,
  });

  it('has generic multivectors', () => {
    expect(verify({ multivectors: ['x'], algebra: { signature: [1, 1] } }, normIsScalar)).toEqual({
      verdict: 'proved',
      nonZero: [],
      algebra: 'Cl(1,1)',
      scope: 'in Cl(1,1)',
      scalars: 'real',
    });
    const verdict = verify({ multivectors: ['x'], algebra: { signature: [3] } }, normIsScalar);
    expect(verdict).toMatchObject({ verdict: 'refuted', algebra: 'Cl(3)' });
  });

  it('has blades, and any Gram matrix', () => {
    const anticommutes: Claim = ({ algebra, vectors: [a] }) => ({
      left: a.mul(algebra.blade([1, 2])),
      right: algebra.blade([2, 1]).mul(a),
    });
    const gram = [
      [2, '1/2'],
      ['1/2', 3],
    ];
    expect(verify({ vectors: ['a'], algebra: { gram } }, anticommutes)).toMatchObject({
      verdict: 'proved',
      algebra: 'Cl([[2,1/2],[1/2,3]])',
    });
    expect(verify({ vectors: ['a'], algebra: { signature: [3] } }, anticommutes).verdict).toBe(
      'refuted',
    );
    expect(() => verify({ vectors: ['a', 'b'] }, anticommutes)).toThrow(/declare an algebra/);
  });

  it('keeps a coordinate apart from a scalar of the same name', () => {
    const verdict = verify(
      { vectors: ['a'], scalars: ['a_e1'], algebra: { signature: [1] } },
      ({ field, vectors: [a], scalars: [s] }) => {
        const gap = field.sub(a.toVector()[0], s);
        return { left: field.div(gap, gap), right: 1 };
      },
    );
    expect(verdict).toMatchObject({ nonZero: ["a_e1 - a_e1'"] });
  });
});

describe('complex scalars', () => {
  const declarations = { scalars: ['z'], complex: true };

  it('differ from their conjugates', () => {
    const isReal: Claim = ({ field, scalars: [z] }) => ({ left: field.conj(z), right: z });
    expect(verify({ scalars: ['z'] }, isReal).verdict).toBe('proved');
    expect(verify(declarations, isReal)).toMatchObject({
      counterexample: { statements: ['z = 1 + i'] },
    });
  });

  it('are inverted wherever they are not zero', () => {
    const verdict = verify(declarations, ({ field, scalars: [z] }) => ({
      left: field.div(field.mul(z, field.from('i')), z),
      right: 'i',
    }));
    expect(verdict).toEqual({
      verdict: 'proved',
      nonZero: ['z_re^2 + z_im^2'],
      scalars: 'complex',
    });
  });
});

describe('probable and undecided', () => {
  it('order 5 of the cross rule holds at random', () => {
    const verdict = verify({ vectors: names(9) }, crossRule(5), { maxTerms: 100, timeLimit: 100 });
    expect(verdict).toMatchObject({ verdict: 'probable', branched: false });
    expect(JSON.parse(JSON.stringify(verdict))).toEqual(verdict);
  }, 30_000);

  it('the bound is no less than the degree over the prime', () => {
    const verdict = onScalars(({ field, scalars: [s] }) => ({
      left: power(field, s, 2 ** 50),
      right: power(field, field.neg(s), 2 ** 50),
    }));
    if (verdict.verdict !== 'probable') throw new Error(verdict.verdict);
    expect(verdict.errorBound).toBeGreaterThan(2 ** (50 - 128));
    expect(verdict.errorBound).toBeLessThan(2 ** -64);
  });

  it('a higher degree takes a longer prime, up to a limit', () => {
    const squarings = (count: number) =>
      onScalars(({ field, scalars: [s] }) => {
        const square = (x: typeof s) => names(count).reduce((y) => field.mul(y, y), x);
        return { left: square(s), right: square(field.neg(s)) };
      }).verdict;
    expect([squarings(150), squarings(1100)]).toEqual(['probable', 'undecided']);
  });

  it('a division by zero is never proved', () => {
    const verdict = onVectors(({ vectors: [a, b] }) => {
      const x = a.mul(b).add(b.mul(a)).sub(a.dot(b).scale(2)).inverse();
      return { left: x, right: x };
    });
    expect(verdict).toMatchObject({
      verdict: 'undecided',
      reason: expect.stringContaining('no value'),
    });
  });

  it('the time limit ends a claim that would never end', () => {
    const endless: Claim = ({ field, scalars: [s] }) => {
      for (;;) field.add(s, s);
    };
    expect(onScalars(endless, { timeLimit: 0.1 })).toMatchObject({ verdict: 'undecided' });
  });

  it('a checkpoint interrupts', () => {
    const checkpoint = () => {
      throw new Error('interrupted');
    };
    expect(() => onScalars(() => ({ left: 1, right: 1 }), { checkpoint })).toThrow('interrupted');
  });
});

it('refuses malformed claims and declarations', () => {
  const results = [
    true,
    undefined,
    [],
    { left: 1 },
    { left: [1], right: 1 },
    { value: 1, grade: -1 },
  ];
  for (const result of results) expect(() => onScalars(() => result as never)).toThrow(InputError);
  const declarations = [
    { vectors: ['a'], scalars: ['a'] },
    { multivectors: ['x'] },
    { vector: ['a'] },
    { vectors: 'ab' },
  ];
  for (const declared of declarations)
    expect(() => verify(declared as never, () => ({ left: 1, right: 1 }))).toThrow(InputError);
});
