// From a result and its error to a status, with the reason.
import { largest } from '../../core/log2.js';
import type { Status } from '../../core/status.js';
import { approaches } from './approach.js';
import { diagnose } from './diagnosis.js';
import type { Windows } from './error-estimate.js';
import type { Choice } from './order-search.js';

export interface Verdict {
  readonly status: Status;
  /** The reason for the status, in a sentence. */
  readonly message: string;
  /** Whether the terms move away from the value, which the method assigns to them all the same. */
  readonly isAntilimit: boolean;
}

/** `advises` tells whether the caller chose the method, and so could choose another. */
export function verdict<V, T>(
  windows: Windows<V, T>,
  { limit, log2Error, isNoiseLimited }: Choice<V>,
  log2Tolerance: number,
  advises: boolean,
): Verdict {
  const { sequence, trend, method } = windows;
  const say = (status: Status, message: string, isAntilimit = false): Verdict => ({
    status,
    message,
    isAntilimit,
  });
  // A limit that cannot be told from zero is measured against the terms.
  const size = sequence.space.log2Norm(limit);
  const isZero = size <= log2Error;
  const kind = diagnose(sequence, trend);
  if (kind === 'divergent') {
    const isLocated = log2Error < Math.max(size, sequence.sizes[0], sequence.steps[0]) - 1;
    return say(
      'diverged',
      'as far as they go the terms diverge, so the value is at best an antilimit',
      isLocated,
    );
  }
  if (log2Error <= log2Tolerance + (isZero ? largest(sequence.sizes) : size)) {
    return approaches(sequence, limit, log2Error)
      ? say('converged', 'the error estimate meets the tolerance')
      : say(
          'exhausted',
          'the terms do not visibly approach the value, which may be an antilimit',
          trend.grows,
        );
  }
  const needed = windows.termsNeeded(method.lowestOrder?.(sequence.dimension) ?? 1);
  const count = sequence.terms.length;
  if (needed > count)
    return say(
      'exhausted',
      `this method needs ${needed} terms, got ${count}, so the value is the last term`,
    );
  const status = isNoiseLimited ? 'stagnated' : 'exhausted';
  if (trend.grows && !isZero)
    return say(status, 'the last steps grow, so the value may be an antilimit', true);
  if (kind === 'logarithmic' && !method.logarithmic && advises)
    return say(
      status,
      'the terms seem to converge logarithmically, which this method cannot accelerate; try levin or richardson',
    );
  return isNoiseLimited
    ? say(status, 'rounding in the terms keeps the error estimate above the tolerance')
    : say(status, 'more terms are needed to bring the error estimate down to the tolerance');
}
