// The step h and the free values u_0^(n), which the generalised ε-algorithm shares with its lattice.
import { at } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Field, Scalar } from '../../fields/field.js';
import { log2Norm, scaleNear } from '../../fields/size.js';
import { readScalars } from '../../linear/spaces/input.js';
import type { Entry } from './entry.js';
import type { Bounded, RunningError } from './running-error.js';
import type { Terms } from './transformation.js';

/** A list, or a function of the position n = 0, 1, ... */
export type Indexed<T> = Terms<T> | ((n: number) => Scalar<T>);

export function readIndexed<T>(
  field: Field<T>,
  values: Indexed<T>,
  noun: string,
): (n: number) => T {
  if (typeof values === 'function') return (n) => at(`${noun} ${n}`, () => field.from(values(n)));
  const list = readScalars(field, values, noun);
  return (n) => {
    if (n < list.length) return list[n];
    throw new InputError(`${noun} ${n} is needed, but the list ends at ${list.length - 1}`);
  };
}

export function readStep<T>(field: Field<T>, step: Scalar<T> = 1): T {
  const h = at('the step', () => field.from(step));
  if (field.isZero(h)) throw new InputError('the step must not be zero');
  return h;
}

/**
 * The u_0^(n) that makes column 2 that of the θ-algorithm, from s_n, ..., s_{n+3} with differences a, b, c:
 * h u_0 = (ac − b²) / ((a + b) b − 2ac).
 */
export function thetaBoundary<T>(
  bounds: RunningError<T>,
  terms: readonly T[],
  h: T,
): Entry<Bounded<T>> {
  const { field } = bounds;
  const steps = [0, 1, 2].map((i) => bounds.sub(bounds.of(terms[i + 1]), bounds.of(terms[i])));
  const scale = scaleNear(
    field,
    log2Norm(
      field,
      steps.map(({ value }) => value),
    ),
  );
  const [a, b, c] = steps.map((step) => bounds.mul(step, bounds.of(field.inv(scale))));
  const [ac, bb] = [bounds.mul(a, c), bounds.mul(b, b)];
  const denominator = bounds.divisor(bounds.mul(bounds.add(a, b), b), bounds.add(ac, ac));
  const [zero, factor] = [field.zero, field.inv(h)].map((value) => bounds.of(value));
  const numerator = field.isZero(denominator.value) ? bounds.divisor(ac, bb) : bounds.sub(ac, bb);
  return bounds.corrected(zero, factor, numerator, denominator);
}
