// A component λ^n with |λ| ≥ 1 has an antilimit, and can hide beneath others that die out. It shows
// as a root of a recurrence that the steps obey.
import { LimitError } from '../../core/errors.js';
import { largest } from '../../core/log2.js';
import { complex } from '../../fields/complex.js';
import { float64 } from '../../fields/float64.js';
import { isFiniteIn } from '../../fields/size.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { fitRecurrence } from '../../linear/recurrence/fit.js';
import {
  balanced,
  perturbed,
  type Plane,
  type Point,
  type Rows,
  type Sequence as Steps,
} from '../../linear/recurrence/sequence.js';
import { timesPowerOfTwo } from '../../fields/wide-scalars.js';
import { complexify, polynomialRoots } from '../../polynomial/roots.js';
import type { Sequence } from './sequence.js';

export const HIGHEST_RECURRENCE = 10;
const SAMPLED_COMPONENTS = 24;
/** A root counts as settled if its drift, kept up for as many terms again, would stay below this. */
const SETTLED = 0.01;
/** A root is taken to be within this many drifts, and this many roundings, of its true place. */
const [DRIFTS, ROUNDINGS] = [8, 2 ** 12];

/** Against the unit circle. 'unknown' if the steps fix no root beyond doubt. */
export type RootPlace = 'inside' | 'on' | 'outside' | 'unknown';

const known = new WeakMap<object, RootPlace>();

/** Where the largest ratio λ of the geometric components of the last steps lies. */
export function dominantRoot<V, T>(sequence: Sequence<V, T>): RootPlace {
  try {
    if (!known.has(sequence)) known.set(sequence, placeOfRoots(sequence));
    return known.get(sequence) as RootPlace;
  } catch (error) {
    // Steps that leave the range of floats within so few terms have no slow part.
    if (error instanceof LimitError) return 'unknown';
    throw error;
  }
}

/** A root drifts as the window slides back a term, and as the terms are perturbed by their rounding. */
function placeOfRoots<V, T>(sequence: Sequence<V, T>): RootPlace {
  const { space, terms } = sequence;
  const { plane: source } = complexify(space.field);
  const plane = source.exact ? (complex(float64) as Plane) : source;
  const start = Math.max(0, terms.length - 2 * HIGHEST_RECURRENCE - 2);
  const tail = terms.slice(start);
  // Steps of a few roundings can repeat exactly.
  const log2Blur = sequence.noise(terms.length - 1) - largest(sequence.steps.slice(-2));
  if (!(2 ** log2Blur * terms.length < SETTLED)) return 'unknown';
  const components = sampledComponents(sequence);
  const balancedSteps = (some: readonly V[]): Steps =>
    balanced(source, plane, stepsOf(space, some, components));
  const steps = balancedSteps(tail);
  // Exact steps are rounded for the fit. Unperturbed, the spare roots of too high an order would seem settled.
  const noisySteps = source.exact
    ? { ...steps, coordinates: perturbed(plane, steps.coordinates, 8 - plane.precision, 1) }
    : balancedSteps(sequence.perturbed(start, terms.length, 1));
  const modulus = (root: Point): number => 2 ** plane.log2Abs(root);
  let place: RootPlace = 'unknown';
  for (let order = 1; order <= HIGHEST_RECURRENCE; order++) {
    const roots = rootsOf(steps, order, 0).toSorted((a, b) => modulus(b) - modulus(a));
    const earlier = roots.length > 0 ? rootsOf(noisySteps, order, 1) : [];
    const drifts = roots.map((root) => {
      const gaps = earlier.map((z) => plane.log2Abs(plane.sub(z, root)));
      return 2 ** Math.max(Math.min(...gaps), log2Blur);
    });
    for (const [k, root] of roots.entries()) {
      if (!(drifts[k] * terms.length < SETTLED)) continue;
      const uncertainty = DRIFTS * drifts[k] + ROUNDINGS * 2 ** -plane.precision;
      const excess = modulus(root) - 1;
      if (excess >= -uncertainty) return excess > uncertainty ? 'outside' : 'on';
      // The largest root of a logarithmic sequence, 1 − c/n, drifts by 1/n of its distance from 1.
      if (k === 0 && drifts[k] * terms.length < -excess / DRIFTS) place = 'inside';
    }
  }
  return place;
}

/** Evenly spaced ones, and the one that moved most at the end. */
function sampledComponents<V, T>({ space, terms }: Sequence<V, T>): number[] {
  const dimension = space.dimension(terms[0]);
  const step = space.zeros(dimension);
  space.combine(step, [1, -1].map(space.field.from), terms.slice(-2));
  const count = Math.min(dimension, SAMPLED_COMPONENTS);
  const spaced = Array.from({ length: count }, (_, i) => Math.floor((i * dimension) / count));
  return [...new Set([...spaced, space.largestIndex(step)])];
}

function stepsOf<V, T>(
  { field, entry }: VectorSpace<V, T>,
  terms: readonly V[],
  components: readonly number[],
): Rows {
  const { lift } = complexify(field);
  return terms
    .slice(1)
    .map((term, n) => components.map((i) => lift(field.sub(entry(term, i), entry(terms[n], i)))));
}

/** Those of the recurrence among as few steps as fix it, ending `back` steps early; none if too few. */
function rootsOf({ plane, coordinates, growth }: Steps, order: number, back: number): Point[] {
  const end = coordinates.length - 1 - back;
  const start = end + 1 - order - Math.ceil(order / coordinates[0].length);
  if (start < 0) return [];
  const { polynomial } = fitRecurrence(plane, coordinates, { order, start, end });
  if (!polynomial.every((x) => isFiniteIn(plane, x))) return [];
  return polynomialRoots(plane, polynomial).map((root) => timesPowerOfTwo(plane, root, growth));
}
