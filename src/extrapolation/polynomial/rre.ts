// Reduced rank extrapolation (Eddy, 1979; Mešina, 1977).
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
import { rreWeighing } from './least-squares.js';

/**
 * The combination of the terms whose generalised residual is least. On a linear iteration it is GMRES.
 * Throws DoesNotExistError if the terms advance by equal steps.
 * @example
 * rre(rational, [[0, 0], [1, 0], [2, 1], [4, 1]]).limit;
 */
export function rre<V, T>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: ExtrapolationOptions,
): Extrapolation<V, T> {
  const space = asSpace(over);
  const { order } = readOptions('rre', EXTRAPOLATION_OPTIONS, given);
  return withWindow(space, terms, order, (window) =>
    extrapolate(space, window, rreWeighing(space, space.factorDifferences(window))),
  );
}
