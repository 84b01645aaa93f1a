/** What makes an approximant a function. */
import { at } from '../../core/checks.js';
import type { Scalar } from '../../fields/field.js';
import type { VectorSpace } from '../../linear/spaces/space.js';
import type { RootOf } from '../../polynomial/roots.js';
import { derivativeOf, valueOf, type Quotient } from './quotient.js';
import { polesOf, type PoleOfApproximant } from './residues.js';

/** These methods are not enumerable, so a result prints and compares as its data alone. */
export interface ApproximantFunction<V, T> {
  /** The value at z. Throws DoesNotExistError at a pole. */
  readonly evaluate: (z: Scalar<T>) => V;
  /** The derivative in z, as a quotient in the same powers. */
  readonly derivative: () => {
    readonly numerator: V[];
    readonly denominator: T[];
    readonly about?: T;
  } & ApproximantFunction<V, T>;
  /** All poles with their residues, the nearest first. Exact coefficients give floats. */
  readonly poles: () => PoleOfApproximant<RootOf<T>>[];
}

/** Adds methods that JSON, printing and comparisons pass over. */
export function withMethods<R extends object, M extends object>(result: R, methods: M): R & M {
  for (const [name, value] of Object.entries<unknown>(methods as Record<string, unknown>))
    Object.defineProperty(result, name, { value, writable: true, configurable: true });
  return result as R & M;
}

/** By their `poles`, which every copy of the methods keeps. */
const quotients = new WeakMap<object, () => unknown>();

/** The vector polynomial over a scalar one that these methods work on. */
export function quotientBehind<T>({
  poles,
}: Pick<ApproximantFunction<unknown, T>, 'poles'>): Quotient<T> {
  return quotients.get(poles)!() as Quotient<T>;
}

/** `quotient` is called on first use. `vector` makes a value of its components. */
export function functionOf<T, V = T[]>(
  quotient: () => Quotient<T>,
  vector: (components: T[]) => V = (x) => x as V,
): ApproximantFunction<V, T> {
  let known: Quotient<T> | undefined;
  const get = (): Quotient<T> => (known ??= quotient());
  const poles = (): PoleOfApproximant<RootOf<T>>[] => polesOf(get());
  quotients.set(poles, get);
  return {
    evaluate: (z) =>
      vector(
        valueOf(
          get(),
          at('z', () => get().field.from(z)),
        ),
      ),
    derivative() {
      const next = derivativeOf(get());
      const numerator = next.numerator.map((row) => vector([...row]));
      const { field, about = field.zero } = next;
      const result = {
        numerator,
        denominator: [...next.denominator],
        ...(field.isZero(about) ? {} : { about }),
      };
      return withFunction(result, () => next, vector);
    },
    poles,
  };
}

export function withFunction<R extends object, T, V = T[]>(
  result: R,
  quotient: () => Quotient<T>,
  vector?: (components: T[]) => V,
): R & ApproximantFunction<V, T> {
  return withMethods(result, functionOf(quotient, vector));
}

/** For P/Q whose coefficients are vectors of a space. P may be the empty list. */
export function withVectorFunction<V, T, R extends { numerator: V[]; denominator: T[] }>(
  space: VectorSpace<V, T>,
  dimension: number,
  result: R & { readonly about?: T },
): R & ApproximantFunction<V, T> {
  const quotient = (): Quotient<T> => ({
    field: space.field,
    numerator: (result.numerator.length > 0 ? result.numerator : [space.zeros(dimension)]).map(
      (x) => space.toArray(x),
    ),
    denominator: result.denominator,
    about: result.about,
  });
  return withFunction(result, quotient, space.from);
}
