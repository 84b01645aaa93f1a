import { describe, expect, test } from 'vitest';
import {
  DoesNotExistError,
  accelerate,
  arraySpace,
  decimal,
  float64Space,
  rational,
} from 'designant';
import { seededRandom } from '../../../src/core/random.js';
import { METHOD_NAMES } from '../../../src/extrapolation/accelerate/methods.js';
import { example31, gregory } from '../epsilon/sequences.js';
import { divergent, linear, slow } from './catalogue.js';

const COUNTS = [3, 4, 5, 6, 7, 10, 11, 20, 33, 100, 1000];
const run = (terms, options?) =>
  accelerate(
    float64Space,
    terms.map((term) => [term]),
    options,
  );

/** The terms for each count, made once for all methods. */
const prefixes = (terms) => {
  const all = terms(Math.max(...COUNTS)).map((term) => Float64Array.of(term));
  return COUNTS.map((count) => all.slice(0, count));
};
const convergent = Object.entries({ ...linear, ...slow }).map(([name, [terms, truth]]) => [
  name,
  prefixes(terms),
  truth,
]);
const limitless = Object.entries(divergent).map(([name, terms]) => [name, prefixes(terms)]);
/** One seeded count for each method and sequence; all of them with DESIGNANT_SLOW=1. */
const random = seededRandom(1);
const sampled = (cases) =>
  cases.map(([name, lists, truth]) => [
    name,
    process.env.DESIGNANT_SLOW ? lists : [lists[random.integer(0, lists.length - 1)]],
    truth,
  ]);
const runAll = (lists, method) =>
  lists.map((terms) => ({ count: terms.length, ...accelerate(float64Space, terms, { method }) }));

describe.each(METHOD_NAMES)('%s', (method) => {
  test.each(sampled(convergent))(
    'calls %s converged only within its estimate',
    (_, lists, truth) => {
      const faults = runAll(lists, method).filter(
        ({ status, limit, errorEstimate }) =>
          !Number.isFinite(limit[0]) ||
          (status === 'converged' && !(Math.abs(limit[0] - truth) <= errorEstimate)),
      );
      expect(faults).toEqual([]);
    },
  );

  test.each(sampled(limitless))('never calls %s converged', (_, lists) => {
    expect(runAll(lists, method).filter(({ status }) => status === 'converged')).toEqual([]);
  });

  test('takes a constant sequence as converged', () => {
    expect(run([1, 1, 1, 1, 1], { method })).toMatchObject({
      status: 'converged',
      limit: Float64Array.of(1),
    });
  });
});

test.each(Object.entries(linear))('epsilon sums %s from 30 terms', (_, [terms, truth]) => {
  const { status, limit } = run(terms(30));
  expect(status).toBe('converged');
  expect(limit[0]).toBeCloseTo(truth, 13);
});

test.each(['epsilon', 'tea1', 'tea2', 'rre', 'mpe', 'mmpe'])(
  '%s finds the fixed point of a linear iteration exactly',
  (method) => {
    const { status, limit, errorEstimate } = accelerate(arraySpace(rational), example31(6), {
      method,
    });
    expect([status, limit.map(rational.format), errorEstimate]).toEqual([
      'converged',
      ['1', '1'],
      0,
    ]);
  },
);

test('a result that cannot be checked is given, but not called converged', () => {
  const { status, limit } = accelerate(arraySpace(rational), example31(5), { method: 'epsilon' });
  expect([status, limit.map(rational.format)]).toEqual(['exhausted', ['1', '1']]);
});

test('a divergent series gets its antilimit, and the status says so', () => {
  const { status, limit } = run([1, -1, 3, -5, 11, -21, 43]);
  expect(status).toBe('diverged');
  expect(limit[0]).toBeCloseTo(1 / 3, 13);
  expect(run(divergent['the harmonic series'](50))).toMatchObject({
    status: 'diverged',
    errorEstimate: Infinity,
  });
});

test('terms with few digits are known no better than those', () => {
  const terms = linear['the series of ln 2 at 1/2'][0](30).map((term) => Number(term.toFixed(6)));
  const { status, limit, errorEstimate } = run(terms);
  expect(status).toBe('stagnated');
  expect(Math.abs(limit[0] - Math.LN2)).toBeLessThan(errorEstimate);
  expect(run(terms, { tolerance: 1e-3 }).status).toBe('converged');
});

test('a fixed order is that column of the last terms', () => {
  const space = arraySpace(rational);
  const terms = gregory(rational, 5).map((term) => [term]);
  expect(rational.format(accelerate(space, terms, { order: 1 }).limit[0])).toBe('1321/420');
  expect(() => accelerate(space, terms, { order: 3 })).toThrow('order 3 needs 7 terms, got 5');
  expect(() => run([1, 2, 3], { order: 1 })).toThrow(DoesNotExistError);
});

test('many digits in give many digits out', () => {
  const field = decimal(40);
  const { limit } = accelerate(
    arraySpace(field),
    gregory(field, 50).map((term) => [term]),
  );
  expect(field.format(limit[0])).toMatch(/^3\.141592653589793238462643383279502/);
});

test.each([1e-200, 1e200])('the verdict does not depend on a scale of %d', (scale) => {
  const { status, limit } = run(linear["Gregory's series"][0](25).map((term) => term * scale));
  expect(status).toBe('converged');
  expect(limit[0] / scale).toBeCloseTo(Math.PI, 13);
  const zeta = slow['ζ(2)'][0](25).map((term) => term * scale);
  expect(run(zeta, { method: 'epsilon' }).status).not.toBe('converged');
  expect(run(zeta).limit[0] / scale).toBeCloseTo(Math.PI ** 2 / 6, 9);
});
