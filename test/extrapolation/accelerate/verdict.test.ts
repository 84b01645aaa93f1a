import { describe, expect, test } from 'vitest';
import {
  InputError,
  accelerate,
  arraySpace,
  complex,
  decimal,
  float64,
  float64Space,
  rational,
} from 'designant';
import { METHOD_NAMES } from '../../../src/extrapolation/accelerate/methods.js';
import { example31 } from '../epsilon/sequences.js';
import { sums } from '../scalar/support.js';
import { linear, slow, traps } from './catalogue.js';

const run = (terms, options) =>
  accelerate(
    float64Space,
    terms.map((term) => [term].flat()),
    options,
  );

function expectConverged({ status, limit, errorEstimate }, truth) {
  expect(status).toBe('converged');
  expect(Math.hypot(...truth.map((value, i) => limit[i] - value))).toBeLessThanOrEqual(
    errorEstimate,
  );
}

/** Epsilon and Levin meet every trap, and the others every fourth in turn; all with DESIGNANT_SLOW=1. */
const trapsFor = (method) =>
  Object.entries(traps).filter(
    (_, k) =>
      process.env.DESIGNANT_SLOW ||
      ['epsilon', 'levin'].includes(method) ||
      (k + METHOD_NAMES.indexOf(method)) % 4 === 0,
  );

test.each(METHOD_NAMES)('%s falls into none of the traps', (method) => {
  const faults = trapsFor(method).flatMap(([name, [terms, truth, counts]]) =>
    counts
      .map((count) => ({ name, count, ...run(terms(count), { method, tolerance: 1e-5 }) }))
      .filter(
        ({ status, limit, errorEstimate }) =>
          status === 'converged' && !(Math.abs(limit[0] - truth) <= errorEstimate),
      ),
  );
  expect(faults).toEqual([]);
});

describe.each(['levin', 'richardson'])('%s', (method) => {
  test.each([15, 30, 1000])('sums ζ(2), ζ(3) and ζ(4) from %d floats', (count) => {
    for (const [terms, truth] of [slow['ζ(2)'], slow['ζ(3)'], slow['ζ(4)']])
      expectConverged(run(terms(count), { method }), [truth]);
  });

  test.each([15, 30])('sums ζ(2) from %d exact terms', (count) => {
    const terms = sums(rational, count, (n) => `1/${n * n}`).map((term) => [term]);
    const { status, limit, errorEstimate } = accelerate(arraySpace(rational), terms, { method });
    const error = limit[0].sub(rational.from('1.6449340668482264364724151666460251892189'));
    expect(status).toBe('converged');
    expect(Math.abs(rational.toNumber(error))).toBeLessThan(errorEstimate);
  });

  test('takes logarithmic vectors, at any scale', () => {
    const [[a, zeta2], [b, zeta3]] = [slow['ζ(2)'], slow['ζ(3)']];
    for (const scale of [1e-200, 1e200]) {
      const terms = a(100).map((term, n) => [term * scale, b(100)[n] * scale, scale]);
      expectConverged(run(terms, { method }), [zeta2 * scale, zeta3 * scale, scale]);
    }
  });
});

describe.each(['aitken', 'shanks', 'theta', 'generalized-epsilon', 'levin', 'levin-t', 'levin-v'])(
  '%s',
  (method) => {
    test('works by components, of which one may be constant', () => {
      const [[a, pi], [b, ln2]] = [linear["Gregory's series"], linear['the series of ln 2 at 1/2']];
      expectConverged(
        run(
          a(30).map((term, n) => [term, b(30)[n], 7]),
          { method },
        ),
        [pi, ln2, 7],
      );
    });

    test('sums the series of log(1 + i)', () => {
      const field = complex(float64);
      const terms = sums(field, 40, (n) =>
        field.div(field.from(['-1', 'i', '1', '-i'][n % 4]), field.from(n)),
      );
      const result = accelerate(
        arraySpace(field),
        terms.map((term) => [term]),
        { method },
      );
      expectConverged({ ...result, limit: [result.limit[0].re, result.limit[0].im] }, [
        Math.LN2 / 2,
        Math.PI / 4,
      ]);
    });
  },
);

test('generalized-henrici reads K + ⌈K/p⌉ + 1 terms', () => {
  // Example 3.1 is linear in the plane, so order 2 is exact.
  const options = { method: 'generalized-henrici', order: 2 };
  const { limit } = accelerate(arraySpace(rational), example31(4), options);
  expect(limit.map(rational.format)).toEqual(['1', '1']);
  expect(() => accelerate(arraySpace(rational), example31(3), options)).toThrow('needs 4 terms');
});

test('an alternating series is not said to converge logarithmically', () => {
  for (const count of [16, 21, 32, 100]) {
    const { message } = run(linear["Gregory's series"][0](count), { method: 'germain-bonne' });
    expect(message).toMatch(/more terms/);
  }
});

test.each([rational, complex(rational), decimal(30), complex(float64)])(
  'an oscillation beneath a transient has no limit in $name',
  (field) => {
    const statusFor = (ratio) => {
      let [transient, oscillation] = ['1', '0.001'].map(field.from);
      const terms = Array.from({ length: 10 }, () => {
        transient = field.mul(transient, field.from('0.8'));
        oscillation = field.mul(oscillation, field.from(ratio));
        return [field.add(field.one, transient), field.add(transient, oscillation)];
      });
      return accelerate(arraySpace(field), terms).status;
    };
    expect(['-1', '-0.99'].map(statusFor)).toEqual(['exhausted', 'converged']);
  },
);

test('a sum that ends is not taken for rounded data', () => {
  expectConverged(run([1, 1.5, 1.75, 1.75, 1.75, 1.75]), [1.75]);
});

test('henrici has the dimension as its only order', () => {
  const space = arraySpace(rational);
  const { status, limit, order } = accelerate(space, example31(6), { method: 'henrici' });
  expect([status, limit.map(rational.format), order]).toEqual(['converged', ['1', '1'], 2]);
  expect(() => accelerate(space, example31(6), { method: 'henrici', order: 1 })).toThrow(
    InputError,
  );
});
