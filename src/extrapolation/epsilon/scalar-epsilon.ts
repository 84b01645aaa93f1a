// The scalar epsilon algorithm is the vector one in dimension 1.
import { arraySpace } from '../../linear/spaces/array-space.js';
import { type SequenceInput, readScalars } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { isVector, type EpsilonEntry, type EpsilonEstimate, type EpsilonOptions } from './table.js';
import { epsilonTable, epsilon } from './vector-epsilon.js';

/** The whole table of a scalar sequence: entry [k][j] is ε_k^(j). */
export function scalarEpsilonTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  options: EpsilonOptions = {},
): EpsilonEntry<T>[][] {
  const field = asField(over);
  const columns = epsilonTable(
    arraySpace(field),
    readScalars(over, terms, 'term').map((term) => [term]),
    options,
  );
  return columns.map((column) => column.map((entry) => (isVector(entry) ? entry[0] : entry)));
}

/** `epsilon` for a scalar sequence. */
export function scalarEpsilon<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  options: { readonly order?: number } = {},
): EpsilonEstimate<T> {
  const field = asField(over);
  const { limit, order } = epsilon(
    arraySpace(field),
    readScalars(over, terms, 'term').map((term) => [term]),
    options,
  );
  return { limit: limit[0], order };
}
