// The elements of Thiele's fraction are the inverse differences v_(k+1)(x) = (x - x_k)/(v_k(x) - b_k).
// In floats the next point is the one that is missed most, which acts like pivoting.
import { LimitError, NoInverseError } from '../../core/errors.js';
import { log2Norm } from '../../fields/size.js';
import {
  difference,
  level,
  over,
  tailAt,
  type Extended,
  type Inversion,
  type Thiele,
  type Vector,
} from './thiele.js';

export interface Sample<T> {
  readonly point: T;
  readonly value: Vector<T>;
  /** log2 of the noise in each component. Exact samples have none. */
  readonly noise?: readonly number[];
}

/** A sample that the fraction has not used yet. */
interface Open<T> {
  readonly sample: Sample<T>;
  /** v_k(x). It is infinite if the fraction so far meets the sample. */
  inverseDifference: Extended<T>;
  /** B_k(x)/B_(k-1)(x), for the denominators B of the convergents. */
  ratio: Extended<T>;
  /** log2 |f(x) - convergent k|, which is Σ log2 |v_j - b_j| - log2 |B_k|. */
  log2Error: number;
}

/** The recurrence for the error is trusted down to this many bits above the noise. */
const TRUST_BITS = 4;
const MAX_STARTS = 8;
/** Some ten seconds. */
const MAX_EXACT_WORK = 1e12;

/** By how many bits the worst component of the error exceeds its noise. */
export function excess<T>(
  { field }: Inversion<T>,
  error: Extended<T>,
  noise: readonly number[],
): number {
  if (!error) return Infinity;
  return error.reduce(
    (most, x, a) => (field.isZero(x) ? most : Math.max(most, field.log2Abs(x) - noise[a])),
    -Infinity,
  );
}

export function errorAt<T>(fraction: Thiele<T>, z: T, value: Vector<T>): Extended<T> {
  const found = tailAt(fraction, z);
  return found && difference(fraction.field, found, value);
}

/** The sample that is missed by most, relative to its noise; none if all are met. */
function worstMissed<T>(fraction: Thiele<T>, open: readonly Open<T>[]): Open<T> | undefined {
  const measured = ({ sample }: Open<T>): number =>
    excess(fraction, errorAt(fraction, sample.point, sample.value), sample.noise!);
  const estimated = (entry: Open<T>): number =>
    Number.isFinite(entry.log2Error)
      ? entry.log2Error - entry.sample.noise!.reduce((a, b) => Math.max(a, b))
      : measured(entry);
  const worstBy = (score: (entry: Open<T>) => number, least: number): Open<T> | undefined => {
    const scores = open.map(score);
    const worst = scores.reduce((best, value, i) => (value > scores[best] ? i : best), 0);
    return scores[worst] > least ? open[worst] : undefined;
  };
  return worstBy(estimated, TRUST_BITS) ?? worstBy(measured, 0);
}

/** Exact elements grow as the square of their number, and a gcd as the square of their length. */
function workOfStep<T>({ field }: Inversion<T>, b: Vector<T>, open: number): number {
  return field.exact ? open * b.length * field.format(b[0]).length ** 2 : 0;
}

function startingAt<T>(
  inversion: Inversion<T>,
  samples: readonly Sample<T>[],
  first: Sample<T>,
): Thiele<T> {
  const { field } = inversion;
  const fraction = { ...inversion, points: [] as T[], elements: [] as Vector<T>[] };
  const zero = samples[0].value.map(() => field.zero);
  const size = (v: Extended<T>): number => (v ? log2Norm(field, v) : Infinity);
  let open = samples.map((sample): Open<T> => ({
    sample,
    inverseDifference: sample.value,
    ratio: undefined,
    log2Error: 0,
  }));
  let next: Open<T> | undefined = open[samples.indexOf(first)];
  let work = 0;
  while (next) {
    const [chosen, b, before] = [next, next.inverseDifference!, fraction.points.at(-1)];
    fraction.points.push(chosen.sample.point);
    fraction.elements.push(b);
    open = open.filter((entry) => entry !== chosen);
    if ((work += workOfStep(inversion, b, open.length)) > MAX_EXACT_WORK)
      throw new LimitError(
        `the exact fraction is too long after ${fraction.points.length} of ${samples.length} points; use floats or many digits`,
      );
    for (const entry of open) {
      const { point } = entry.sample;
      const gap = entry.inverseDifference && difference(field, entry.inverseDifference, b);
      entry.inverseDifference = gap
        ? over(inversion, field.sub(point, chosen.sample.point), gap)
        : zero;
      if (field.exact) continue;
      if (before !== undefined)
        entry.ratio = level(inversion, b, field.sub(point, before), entry.ratio);
      entry.log2Error += size(gap) - (before === undefined ? 0 : size(entry.ratio));
    }
    const missed = open.filter(({ inverseDifference }) => inverseDifference);
    next = field.exact ? missed[0] : worstMissed(fraction, missed);
  }
  return fraction;
}

/**
 * The shortest fraction that leaves no sample to meet. Exact samples are taken in their order. In
 * floats it starts at the smallest value and adds to that, so that no small value cancels.
 */
export function thieleFraction<T>(
  inversion: Inversion<T>,
  samples: readonly Sample<T>[],
): Thiele<T> {
  const { field } = inversion;
  const size = ({ value }: Sample<T>): number => log2Norm(field, value);
  const starts = field.exact ? samples : samples.toSorted((a, b) => size(a) - size(b) || 0);
  for (let k = 0; ; k++) {
    try {
      return startingAt(inversion, samples, starts[k]);
    } catch (error) {
      // Whether a difference is isotropic depends on the order of the points.
      if (!(error instanceof NoInverseError) || k + 1 === Math.min(samples.length, MAX_STARTS))
        throw error;
    }
  }
}
