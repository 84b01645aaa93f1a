// Without the rule that it is named after, each case is called converged outside its estimate.
import { expect, test } from 'vitest';
import { accelerate, float64 } from 'designant';
import { slow, traps } from './catalogue.js';

test.each([
  ['unlessLowerOrdersRecede', 'a turning point in a transform', 30, 'theta', 1e-5],
  ['accumulatedRounding', 'a series that cancels', 40, 'epsilon', 1e-5],
  ['willTurn', 'Σ sin nx / n before its first turn', 70, 'levin', 1e-5],
  ['dominantRoot', 'an oscillation beneath a transient', 20, 'epsilon', 1e-5],
  ['byComingToRest', 'terms that rounding brings to rest', 35, 'epsilon', 1e-5],
  ['isSinglePrecision', 'float32 terms', 10, 'epsilon', 1e-5],
  ['cancellationMargin', 'a slow oscillation', 30, 'epsilon', 0.1],
  ['longestPause', 'ζ(2) with a zero after each term', 10, 'epsilon', 0.1],
])('%s: %s', (_, name, count, method, tolerance) => {
  const [terms, truth] = { ...traps, ...slow }[name];
  const { status, limit, errorEstimate } = accelerate(float64, terms(count), { method, tolerance });
  expect(status !== 'converged' || Math.abs(limit[0] - truth) <= errorEstimate).toBe(true);
});
