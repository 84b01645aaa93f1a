// Graves-Morris, Roberts and Salam (2000), (3.47) to (3.51).
import { checkInteger } from '../../core/checks.js';
import type { VectorInput } from '../../linear/spaces/input.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { narrowRational, type VectorRational } from '../fractions/rational-form.js';
import { readSeries } from '../vector-series/geometry.js';
import { walkStaircase, type StaircaseStatus } from '../vector-series/recurrences.js';
import { scalarTimesSeries } from '../vector-series/series.js';

/** Step j of a staircase: the approximant P_j/Q_j of Clifford type [l/m]. */
export interface StaircaseStep<V, T> extends VectorRational<V, T> {
  readonly l: number;
  readonly m: number;
  /** The vector polynomial D_j = rev(B_j) B_{j-1} e_{j-1}^-1. */
  readonly auxiliary: V[];
  /** e_j, the coefficient of z^(l+m+1) in f - P_j/Q_j; undefined at the end of the data. */
  readonly error: V | undefined;
}

export interface Staircase<V, T> {
  readonly steps: StaircaseStep<V, T>[];
  readonly status: StaircaseStatus;
}

/**
 * The approximants [J/0], [J/1], [J+1/1], [J+1/2], ... as P/Q, where J is `offset`, by recurrences
 * in scalars and vectors alone. The list ends at the first error vector that is zero.
 */
export function padeStaircase<V, T>(
  space: VectorSpace<V, T>,
  coefficients: readonly VectorInput<V, T>[],
  { offset = 0 }: { offset?: number } = {},
): Staircase<V, T> {
  const { geometry, series } = readSeries(space, coefficients, checkInteger('offset', offset) + 1);
  const steps: StaircaseStep<V, T>[] = [];
  const status = walkStaircase(geometry, series, offset, ({ q, d, error }, j) => {
    const order = offset + j + 1;
    const numerator = scalarTimesSeries(geometry, q, series, order);
    steps.push({
      l: offset + Math.floor(j / 2),
      m: Math.ceil(j / 2),
      ...narrowRational(geometry, { numerator, denominator: q }),
      auxiliary: d.map((x) => geometry.narrow(geometry.conjugate(x), `D_${j}`)),
      error: order < series.length ? geometry.narrow(error, `e_${j}`) : undefined,
    });
  });
  return { steps, status };
}
