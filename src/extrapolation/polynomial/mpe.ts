// Minimal polynomial extrapolation (Cabay and Jackson, 1976).
import { readOptions } from '../../core/options.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import {
  EXTRAPOLATION_OPTIONS,
  extrapolate,
  withWindow,
  type Extrapolation,
  type ExtrapolationOptions,
} from './extrapolation.js';
import { mpeWeighing } from './least-squares.js';

/**
 * The combination of the terms whose generalised residual is orthogonal to all differences but the
 * last. On a linear iteration it is FOM. Throws DoesNotExistError if there is none.
 * @example
 * mpe(rational, [[0, 0], [1, 0], [2, 1], [4, 1]]).limit;
 */
export function mpe<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: ExtrapolationOptions,
): Extrapolation<V, T> {
  const space = asSpace(over);
  const { order } = readOptions('mpe', EXTRAPOLATION_OPTIONS, given);
  return withWindow(space, terms, order, (window) =>
    extrapolate(space, window, mpeWeighing(space, space.factorDifferences(window))),
  );
}
