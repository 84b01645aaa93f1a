/** The projective and the conformal model of n-dimensional space: named generators, and points. */
import { quote } from '../core/checks.js';
import { DoesNotExistError, InputError } from '../core/errors.js';
import type { Scalar } from '../fields/field.js';
import type { CliffordAlgebra } from './algebra.js';
import { readVector } from './frames.js';
import type { Multivector } from './multivector.js';
import { scalarProductVanishes } from './rounding.js';

export interface Model<T> {
  /** The point with all coordinates zero. */
  readonly origin: Multivector<T>;
  readonly point: (coordinates: readonly Scalar<T>[]) => Multivector<T>;
  /** Those of any multiple of a point. Throws DoesNotExistError for a point at infinity. */
  readonly coordinates: (point: Multivector<T>) => T[];
}

export interface ProjectiveModel<T> extends Model<T> {
  /** The null generator, which is the last one: the plane at infinity. */
  readonly e0: Multivector<T>;
}

export interface ConformalModel<T> extends Model<T> {
  /** The null vector with origin · infinity = -1. */
  readonly infinity: Multivector<T>;
}

function position<T>(
  algebra: CliffordAlgebra<T>,
  n: number,
  coordinates: readonly Scalar<T>[],
): Multivector<T> {
  if (!Array.isArray(coordinates) || coordinates.length !== n)
    throw new InputError(
      `a point of ${algebra.name} has ${n} coordinates, got ${quote(coordinates)}`,
    );
  return algebra.vector(
    Array.from({ length: algebra.dimension }, (_, i) => (i < n ? (coordinates[i] as T) : 0)),
  );
}

const atInfinity = (): Error => new DoesNotExistError('a point at infinity has no coordinates');

/**
 * Cl(n,0,1) as the geometry of planes: the vector a + d e0 is the plane a · x + d = 0, and its wedge
 * product with the point x is (a · x + d) I.
 * @example
 * const { point } = projective(clifford(rational, { signature: [2, 0, 1] }));
 * point([0, 0]).regressive(point([1, 1])); // the line through both
 */
export function projective<T>(algebra: CliffordAlgebra<T>): ProjectiveModel<T> {
  const { field, signature, dimension, name } = algebra;
  if (signature?.[2] !== 1)
    throw new InputError(
      `a projective algebra has one null generator, as Cl(3,0,1) has; got ${name}`,
    );
  const e0 = algebra.generator(dimension);
  return {
    e0,
    origin: e0.complement(),
    point: (coordinates) =>
      position(algebra, dimension - 1, coordinates)
        .add(e0)
        .complement(),
    coordinates: (point) => {
      const v = algebra.from(point).uncomplement();
      if (!v.isVector()) throw new InputError(`a point of ${name} has grade ${dimension - 1}`);
      const components = v.toVector();
      const weight = components.pop()!;
      if (field.isZero(weight)) throw atInfinity();
      return v.div(weight).toVector().slice(0, -1);
    },
  };
}

/**
 * Cl(n+1,1), where the point x is the null vector origin + x + (x · x / 2) infinity. With e₊ and e₋
 * for the last two generators, origin = (e₋ - e₊) / 2 and infinity = e₋ + e₊.
 * @example
 * const { point } = conformal(clifford(rational, { signature: [3, 1] }));
 * point([0, 0]).dot(point([3, 4])); // -25/2
 */
export function conformal<T>(algebra: CliffordAlgebra<T>): ConformalModel<T> {
  const { signature: [p, q, r] = [0, 0, 0], dimension, name } = algebra;
  if (p < 1 || q !== 1 || r !== 0)
    throw new InputError(`a conformal algebra is Cl(n+1,1), such as Cl(4,1); got ${name}`);
  const [plus, minus] = [algebra.generator(p), algebra.generator(dimension)];
  const [origin, infinity] = [minus.sub(plus).div(2), minus.add(plus)];
  return {
    origin,
    infinity,
    point: (coordinates) => {
      const x = position(algebra, p - 1, coordinates);
      return origin.add(x).add(infinity.mul(x.dot(x)).div(2));
    },
    coordinates: (point) => {
      const v = readVector(algebra, point);
      const weight = v.scalarProduct(infinity);
      if (scalarProductVanishes(weight, v, infinity)) throw atInfinity();
      return v.div(weight).neg().toVector().slice(0, -2);
    },
  };
}
