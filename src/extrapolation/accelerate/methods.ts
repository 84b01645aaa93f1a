import { at } from '../../core/checks.js';
import { DoesNotExistError, InputError } from '../../core/errors.js';
import { naturalPower } from '../../fields/arithmetic.js';
import type { Field, Scalar } from '../../fields/field.js';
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
  /** Whether it commutes with translations and isometries, so that it needs no components. */
  readonly isGeometric?: boolean;
  /** Whether each order transforms the one below, and so can stay where that one has stuck. */
  readonly isIterated?: boolean;
  /** Whether it removes errors in powers of 1/n down to the rounding, so that its margins are narrowed. */
  readonly removesPowers?: boolean;
  /** Whether it can take a turning point for the limit, and keep to it while the window slides. */
  readonly restsAtTurningPoints?: boolean;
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

/** `first` is the number of the first of these terms, counted from 1. */
type ScalarTransform = <T>(
  field: Field<T>,
  terms: readonly T[],
  order: number,
  first: number,
) => { limit: T };

/** A scalar transformation, applied to each component. */
const byComponents = (termsNeeded: Method['termsNeeded'], transform: ScalarTransform): Method => ({
  termsNeeded,
  transform: (space, terms, order, firstIndex) => {
    const limits = Array.from({ length: space.dimension(terms[0]) }, (_, i) => {
      const component = terms.map((term) => space.entry(term, i));
      return transform(space.field, component, order, firstIndex + 1).limit;
    });
    return space.from(limits);
  },
});

const ofOrder =
  (transform: typeof aitken): ScalarTransform =>
  (field, terms, order) =>
    transform(field, terms, { order });

/** The first term serves only for a difference, so the sequence need not be a sum that starts from zero. */
const levinForm = (variant: 't' | 'u' | 'v' | 'd'): Method => ({
  ...byComponents(
    (order) => order + (variant === 'v' ? 3 : 2),
    (field, terms, order, firstIndex) => levin(field, terms, { order, firstIndex, variant }),
  ),
  logarithmic: variant === 'u' || variant === 'v',
  removesPowers: variant === 'u' || variant === 'v',
  restsAtTurningPoints: true,
});

interface RichardsonParameters {
  readonly exponents?: ArrayLike<unknown>;
  readonly nodes?: ArrayLike<unknown>;
  readonly ratio?: unknown;
}

export function richardsonWith({ exponents, nodes, ratio }: RichardsonParameters): Method {
  const transform = <T>(
    field: Field<T>,
    terms: readonly T[],
    order: number,
    first: number,
  ): { limit: T } => {
    const given = Array.from((nodes ?? []) as ArrayLike<Scalar<T>>).slice(first - 1, first + order);
    const places =
      ratio !== undefined
        ? { nodes: geometricNodes(field, ratio as Scalar<T>, order + 1) }
        : nodes
          ? { nodes: given }
          : { firstIndex: first };
    return richardson(field, terms, {
      order,
      exponents: exponents as ArrayLike<Scalar<T>>,
      ...places,
    });
  };
  // Every m-th term has the nodes 1/n again, but not any others.
  const logarithmic = nodes === undefined && ratio === undefined;
  return {
    ...byComponents((order) => order + 1, transform),
    highestOrder: () => exponents?.length ?? Infinity,
    logarithmic,
    removesPowers: logarithmic,
  };
}

function geometricNodes<T>(field: Field<T>, ratio: Scalar<T>, count: number): T[] {
  const r = at('the ratio', () => field.from(ratio));
  if (field.isZero(r) || field.log2Abs(r) === 0)
    throw new InputError('the ratio must not be 0 or of size 1');
  return Array.from({ length: count }, (_, n) => naturalPower(field, field.inv(r), n));
}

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
    isGeometric: true,
    termsNeeded: (order) => 2 * order + 1,
    transform: (space, terms, order) => epsilon(space, terms, { order }).limit,
  },
  tea1: topological(1),
  tea2: topological(2),
  rre: { ...polynomial(rre), isGeometric: true },
  mpe: { ...polynomial(mpe), isGeometric: true },
  mmpe: polynomial(mmpe),
  henrici: { ...polynomial(henrici), lowestOrder: (dimension) => dimension },
  'generalized-henrici': {
    // The components take turns to give the equations, and each turn reads one more term.
    termsNeeded: (order, dimension) => order + Math.ceil(order / dimension) + 1,
    transform: (space, terms, order) => generalizedHenrici(space, terms, { order }).limit,
  },
  'matrix-henrici': squareHenrici,
  'germain-bonne': germainBonne,
  aitken: {
    ...byComponents((order) => 2 * order + 1, ofOrder(aitken)),
    isIterated: true,
    restsAtTurningPoints: true,
  },
  shanks: byComponents((order) => 2 * order + 1, ofOrder(shanks)),
  theta: {
    ...byComponents((order) => 3 * order + 1, ofOrder(theta)),
    isIterated: true,
    logarithmic: true,
    restsAtTurningPoints: true,
  },
  'generalized-epsilon': {
    ...byComponents((order) => 2 * order + 2, ofOrder(generalizedEpsilon)),
    isIterated: true,
    restsAtTurningPoints: true,
  },
  levin: levinForm('u'),
  'levin-t': levinForm('t'),
  'levin-v': levinForm('v'),
  'levin-d': levinForm('d'),
  richardson: richardsonWith({}),
  'richardson-log': {
    ...byComponents(
      (order) => 2 * order + 1,
      (field, terms, order, firstIndex) =>
        richardson(field, terms, { order: 2 * order, firstIndex, logarithms: true }),
    ),
    logarithmic: true,
  },
  romberg: richardsonWith({ ratio: 4 }),
} satisfies Record<string, Method>;

export type AccelerationMethod = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as AccelerationMethod[];
