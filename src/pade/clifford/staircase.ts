// Graves-Morris, Roberts and Salam (2000), (3.47) to (3.51).
import { option, readOptions } from '../../core/options.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { narrowRational, type VectorRational } from '../fractions/rational-form.js';
import { withVectorFunction, type ApproximantFunction } from '../function/function.js';
import { readSeries } from '../vector-series/geometry.js';
import { walkStaircase, type StaircaseStatus } from '../vector-series/recurrences.js';
import { scalarTimesSeries } from '../vector-series/series.js';

export const STAIRCASE_OPTIONS = {
  offset: option.count('J, for a staircase that starts at [J/0]', { default: 0 }),
};

/** Step j of a staircase: the approximant P_j/Q_j of Clifford type [l/m]. */
export interface StaircaseStep<V, T> extends VectorRational<V, T>, ApproximantFunction<V, T> {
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
 * @example
 * padeStaircase(rational, [[1, 0], [1, 1], [0, 1]]).steps[2].evaluate('1/2');
 */
export function padeStaircase<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  options: { offset?: number } = {},
): Staircase<V, T> {
  const space = asSpace(over);
  const { offset } = readOptions('padeStaircase', STAIRCASE_OPTIONS, options);
  const { geometry, series } = readSeries(space, coefficients, offset + 1);
  const steps: StaircaseStep<V, T>[] = [];
  const status = walkStaircase(geometry, series, offset, ({ q, d, error }, j) => {
    const order = offset + j + 1;
    const numerator = scalarTimesSeries(geometry, q, series, order);
    const step = {
      l: offset + Math.floor(j / 2),
      m: Math.ceil(j / 2),
      ...narrowRational(geometry, { numerator, denominator: q }),
      auxiliary: d.map((x) => geometry.narrow(geometry.conjugate(x), `D_${j}`)),
      error: order < series.length ? geometry.narrow(error, `e_${j}`) : undefined,
    };
    steps.push(withVectorFunction(space, geometry.dimension, step));
  });
  return { steps, status };
}
