// Aitken's Δ² process (1926), iterated: A_{k+1}^(n) = A_k^(n+2) − (ΔA_k^(n+1))² / Δ²A_k^(n).
// Shanks' transformation (1955) generalises its first order in another way.
import type { Field } from '../../fields/field.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import type { FieldOrSpace } from '../../linear/spaces/space-for.js';
import { scalarEpsilon } from '../epsilon/scalar-epsilon.js';
import type { EpsilonEntry, EpsilonEstimate, EpsilonOptions } from '../epsilon/table.js';
import { isValue, memoized, type Entry } from './entry.js';
import { RunningError, type Bounded } from './running-error.js';
import {
  checkLength,
  estimateOf,
  tableOf,
  type OrderOption,
  type Transformation,
} from './transformation.js';

function iteratedAitken<T>(field: Field<T>, terms: readonly T[]): Transformation<T> {
  const bounds = new RunningError(field);
  const entry = memoized((k, n): Entry<Bounded<T>> => {
    if (k === 0) return bounds.of(terms[n]);
    const [first, middle, last] = [entry(k - 1, n), entry(k - 1, n + 1), entry(k - 1, n + 2)];
    if (bounds.isSettled([middle, last])) return last;
    if (!isValue(first) || !isValue(middle) || !isValue(last)) return 'undefined';
    checkLength(field, last.value, k - 1);
    const step = bounds.sub(last, middle);
    const curvature = bounds.divisor(
      step,
      bounds.sub(middle, first),
      k === 1 || bounds.isClear(step),
    );
    if (field.isZero(curvature.value) && bounds.isLost(step)) return last;
    return bounds.corrected(last, bounds.sub(middle, last), step, curvature);
  });
  return {
    name: "Aitken's process",
    count: terms.length,
    columnsPerOrder: 1,
    span: (k) => 2 * k + 1,
    entry,
  };
}

const AITKEN = { name: 'aitken', build: iteratedAitken };

/**
 * Aitken's Δ² process applied `order` times, from the last 2 · order + 1 terms.
 * @example
 * aitken(rational, [4, '8/3', '52/15', '304/105'], { order: 1 }).limit; // 47/15
 */
export function aitken<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: OrderOption,
): EpsilonEstimate<T> {
  return estimateOf(AITKEN, over, terms, given);
}

/** Column k is the sequence after k applications of Aitken's process. */
export function aitkenTable<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  given?: EpsilonOptions,
): EpsilonEntry<T>[][] {
  return tableOf(AITKEN, over, terms, given);
}

/** Shanks' transformation e_k of the last 2k + 1 terms, which is column 2k of Wynn's table. */
export function shanks<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  terms: SequenceInput<V, T>,
  options: OrderOption = {},
): EpsilonEstimate<T> {
  return scalarEpsilon(over, terms, options);
}
