/** The meet and the join of blades: the intersection and the sum of their subspaces. */
import { InputError } from '../core/errors.js';
import type { Multivector } from './multivector.js';
import { log2Size } from './rounding.js';
import {
  isBlade,
  largestBlade,
  log2Tolerance,
  spanningVectors,
  type MembershipOptions,
} from './subspace.js';

/** A vector of the second blade, and what elimination has left of it. */
interface Row<T> {
  readonly vector: Multivector<T>;
  readonly rest: Multivector<T>;
}

function eliminated<T>(rows: readonly Row<T>[], pivot: Row<T>): Row<T>[] {
  const { field } = pivot.rest.algebra;
  const blade = largestBlade(pivot.rest);
  return rows.map(({ vector, rest }) => {
    const factor = field.div(rest.valueAt(blade), pivot.rest.valueAt(blade));
    return {
      vector: vector.sub(pivot.vector.scale(factor)),
      rest: rest.sub(pivot.rest.scale(factor)).select((other) => other !== blade),
    };
  });
}

/** b = common ∧ beyond, where `common` spans what b shares with a, and its first coefficient is 1. */
function divide<T>(
  a: Multivector<T>,
  b: Multivector<T>,
  options: MembershipOptions,
): { common: Multivector<T>; beyond: Multivector<T> } {
  const { field, one, zero } = a.algebra;
  if (![a, b].every((x) => !x.isZero() && isBlade(x, options)))
    throw new InputError('a meet or a join needs two blades other than zero');
  const tolerance = log2Tolerance(field, options);
  let rows = spanningVectors(b).map((vector) => ({ vector, rest: vector }));
  let pivots = spanningVectors(a).map((rest) => ({ vector: zero, rest }));
  while (pivots.length > 0)
    [rows, pivots] = [rows, pivots.slice(1)].map((some) => eliminated(some, pivots[0]));
  const share = ({ vector, rest }: Row<T>): number => log2Size(rest) - log2Size(vector);
  let beyond = one;
  while (rows.length > 0) {
    const [pivot, ...others] = rows.toSorted((r, s) => share(s) - share(r));
    if (share(pivot) <= tolerance) break;
    [beyond, rows] = [beyond.wedge(pivot.vector), eliminated(others, pivot)];
  }
  const shared = rows.reduce((total, { vector }) => total.wedge(vector), one);
  const floor = log2Size(shared) - field.precision / 4;
  const first = shared.terms().find((term) => log2Size(a.algebra.fromTerms([term])) > floor)!;
  const common = shared.div(first.coefficient);
  const lead = largestBlade(b);
  const weight = field.div(b.valueAt(lead), common.wedge(beyond).valueAt(lead));
  return { common, beyond: beyond.scale(weight) };
}

/**
 * The blade of the intersection of two blades, scaled so that its first coefficient is 1.
 * @example
 * meet(cl.blade([1, 2]), cl.blade([2, 3])); // e2
 */
export function meet<T>(
  a: Multivector<T>,
  b: Multivector<T>,
  options: MembershipOptions = {},
): Multivector<T> {
  return divide(a, a.algebra.from(b), options).common;
}

/**
 * The blade of the smallest subspace that holds two blades: a ∧ c, where b = meet(a, b) ∧ c.
 * @example
 * join(cl.blade([1, 2]), cl.blade([2, 3])); // e123
 */
export function join<T>(
  a: Multivector<T>,
  b: Multivector<T>,
  options: MembershipOptions = {},
): Multivector<T> {
  return a.wedge(divide(a, a.algebra.from(b), options).beyond);
}
