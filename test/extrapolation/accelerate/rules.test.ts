// Without the rule that it is named after, each case gets a wrong verdict or too small an estimate.
import { expect, test } from 'vitest';
import { accelerate, float64 } from 'designant';
import { seededRandom } from '../../../src/core/random.js';
import { slow, traps } from './catalogue.js';
import { FAMILIES, tryCase } from './sweep.js';

const listed = (name, count) => {
  const [terms, truth] = { ...traps, ...slow }[name];
  return [terms(count), truth];
};
const seeded = (family, seed) => {
  const { terms, truth = [NaN] } = FAMILIES[family](seededRandom(seed));
  return [terms, truth[0]];
};
const termsOf = (length, term) => Array.from({ length }, (_, i) => term(i + 1));
const sumsOf = (length, term, total = 0) => termsOf(length, (n) => (total += term(n)));

const paused = sumsOf(13, (n) => (n % 3 === 1 ? ((n + 2) / 3) ** -2 : 0));
const printed = sumsOf(40, (n) => (-1) ** (n + 1) / n).map((sum) => Number(sum.toFixed(3)));
const drifting = termsOf(10_000, (n) => 1 + 1 / n + Math.min(n, 10_000 / 14) * 2 ** -53);

test.each([
  ['unlessLowerOrdersRecede', listed('a turning point in a transform', 30), 'theta', 1e-5],
  ['accumulatedRounding', listed('a series that cancels', 40), 'epsilon', 1e-5],
  ['willTurn', listed('Σ sin nx / n before its first turn', 70), 'levin', 1e-5],
  ['hasTurned and nearTurningPoint', seeded('logarithms', 20110), 'epsilon', 0.1],
  ['dominantRoot', listed('an oscillation beneath a transient', 20), 'epsilon', 1e-5],
  ['amplitudeLevelsOff', listed('an oscillation that shrinks but stays', 7), 'levin-t', 0.1],
  ['byComingToRest', listed('terms that rounding brings to rest', 35), 'epsilon', 1e-5],
  ['isSinglePrecision', listed('float32 terms', 10), 'epsilon', 1e-5],
  ['uniformCount', [printed, Math.LN2], 'epsilon', 0.1],
  ['cancellationMargin', listed('a slow oscillation', 30), 'epsilon', 0.1],
  ['longestPause', listed('ζ(2) with a zero after each term', 10), 'epsilon', 0.1],
  ['slidesAcrossPauses', [paused, Math.PI ** 2 / 6], 'epsilon', 0.1],
  ['doubleSlide', seeded('logarithms', 20032), 'theta', 0.1],
  ['quarterSlide', listed('a series with vanishing terms', 30), 'levin-v', 0.1],
  ['ownHorizon', seeded('no limit', 20714), 'levin-t', 0.1],
  ['inheritedNoise', seeded('a faint slow part', 300825), undefined, 1e-8],
  ['lastResolved', seeded('logarithms', 400034), 'matrix-henrici', 1e-5],
  ['restsInNoise', seeded('powers of 1/n', 500290), undefined, 1e-8],
  ['swings', seeded('Fourier series', 20063), 'levin', 0.1],
  ['aliasing', [termsOf(32, (n) => 1 + 1 / n + 1e-5 * (-1) ** n), NaN], 'richardson', 1e-8],
  ['driftOfSums', [drifting, 1], 'richardson', 0.1],
])('%s', (_, [terms, truth], method, tolerance) => {
  const { status, limit, errorEstimate } = accelerate(float64, terms, { method, tolerance });
  expect(status !== 'converged' || Math.abs(limit[0] - truth) <= errorEstimate).toBe(true);
});

test.each([
  ['couldHideRates', 20054],
  ['componentsDisagree', 149],
])('%s', (_, seed) => {
  const options = { method: 'epsilon', tolerance: 0.1 };
  expect(tryCase('linear contractions', seed, options)).not.toBe('misdiagnosed');
});
