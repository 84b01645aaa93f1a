import { DoesNotExistError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import { generalizedHenrici } from '../henrici/generalized.js';
import { matrixHenrici } from '../henrici/matrix.js';
import { topologicalEpsilon } from '../epsilon/topological-epsilon.js';
import { epsilon } from '../epsilon/vector-epsilon.js';
import { henrici, mmpe, mpe, rre } from '../polynomial/index.js';
import { generalProjection } from '../projection/general-projection.js';
import { aitken, shanks } from '../scalar/aitken.js';
import { generalizedEpsilon } from '../scalar/generalized-epsilon.js';
import { levin } from '../scalar/levin.js';
import { richardson } from '../scalar/richardson.js';
import { theta } from '../scalar/theta.js';

/** A family of sequence transformations, one for each order from 1 on. */
export interface Method {
  readonly termsNeeded: (order: number, dimension: number) => number;
  /** The lowest order above 0 that exists in this dimension. The default is 1. */
  readonly lowestOrder?: (dimension: number) => number;
  /** The highest order that can do any good in this dimension. The default is no bound. */
  readonly highestOrder?: (dimension: number) => number;
  /** Whether it is meant for logarithmic convergence, where terms far apart serve best in floats. */
  readonly logarithmic?: boolean;
  /** Whether it works so close to the rounding of a logarithmic sequence that its margins are narrowed. */
  readonly sharp?: boolean;
  /** Whether it can take a turning point for the limit, and keep to it while the window slides. */
  readonly sticky?: boolean;
  /**
   * Transforms exactly `termsNeeded` terms, of which the first is number `firstIndex` of the
   * sequence. Throws DoesNotExistError where there is no result.
   */
  readonly transform: <V, T>(
    space: VectorSpace<V, T>,
    terms: readonly V[],
    order: number,
    firstIndex: number,
  ) => V;
}

const topological = (form: 1 | 2): Method => ({
  termsNeeded: (order) => 2 * order + 1,
  transform: (space, terms, order) => topologicalEpsilon(space, terms, { order, form }).limit,
});

const polynomial = (extrapolate: typeof rre): Method => ({
  termsNeeded: (order) => order + 2,
  highestOrder: (dimension) => dimension,
  transform: (space, terms, order) => extrapolate(space, terms, { order }).limit,
});

type ScalarTransform = <T>(
  field: Field<T>,
  terms: readonly T[],
  options: { order: number; firstIndex?: number },
) => { limit: T };

/** A scalar transformation, applied to each component. It counts the terms from 1. */
const byComponents = (
  termsNeeded: Method['termsNeeded'],
  transform: ScalarTransform,
  countsTerms = false,
): Method => ({
  termsNeeded,
  transform: (space, terms, order, firstIndex) => {
    const options = { order, ...(countsTerms && { firstIndex: firstIndex + 1 }) };
    const limits = Array.from({ length: space.dimension(terms[0]) }, (_, i) => {
      const component = terms.map((term) => space.entry(term, i));
      return transform(space.field, component, options).limit;
    });
    return space.from(limits);
  },
});

/** The first term serves only for a difference, so the sequence need not be a sum that starts from zero. */
const levinForm = (variant: 't' | 'u' | 'v'): Method => ({
  ...byComponents(
    (order) => order + (variant === 'v' ? 3 : 2),
    (field, terms, options) => levin(field, terms, { ...options, variant }),
    true,
  ),
  logarithmic: variant !== 't',
  sharp: variant !== 't',
  sticky: true,
});

const germainBonne: Method = {
  termsNeeded: (order) => order + 3,
  highestOrder: (dimension) => dimension,
  transform: (space, terms, order) => {
    const result = generalProjection(space, terms, { method: 'germain-bonne', order });
    if (result.ending !== 'breakdown') return result.limit;
    throw new DoesNotExistError(`the projection breaks down at step ${result.order + 1}`);
  },
};

/** As many block rows as columns, so that for scalars it is Shanks' transformation. */
const squareHenrici: Method = {
  termsNeeded: (order) => 2 * order + 1,
  transform: (space, terms, order) => {
    const { limit } = matrixHenrici(space.field, terms.map(space.toArray), { order, depth: order });
    return space.from(limit.flat());
  },
};

export const METHODS = {
  epsilon: {
    termsNeeded: (order) => 2 * order + 1,
    transform: (space, terms, order) => epsilon(space, terms, { order }).limit,
  },
  tea1: topological(1),
  tea2: topological(2),
  rre: polynomial(rre),
  mpe: polynomial(mpe),
  mmpe: polynomial(mmpe),
  henrici: { ...polynomial(henrici), lowestOrder: (dimension) => dimension },
  'generalized-henrici': {
    // The components take turns to give the equations, and each turn reads one more term.
    termsNeeded: (order, dimension) => order + Math.ceil(order / dimension) + 1,
    transform: (space, terms, order) => generalizedHenrici(space, terms, { order }).limit,
  },
  'matrix-henrici': squareHenrici,
  'germain-bonne': germainBonne,
  aitken: { ...byComponents((order) => 2 * order + 1, aitken), sticky: true },
  shanks: byComponents((order) => 2 * order + 1, shanks),
  theta: {
    ...byComponents((order) => 3 * order + 1, theta),
    logarithmic: true,
    sticky: true,
  },
  'generalized-epsilon': {
    ...byComponents((order) => 2 * order + 2, generalizedEpsilon),
    sticky: true,
  },
  levin: levinForm('u'),
  'levin-t': levinForm('t'),
  'levin-v': levinForm('v'),
  richardson: {
    ...byComponents((order) => order + 1, richardson, true),
    logarithmic: true,
    sharp: true,
  },
} satisfies Record<string, Method>;

export type AccelerationMethod = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as AccelerationMethod[];
