/** A series t^-poleOrder g(t), with t = z - about, has the approximants of g over that power of t. */
import { at } from '../../core/checks.js';
import { LimitError } from '../../core/errors.js';
import { option } from '../../core/options.js';
import type { Field, Scalar } from '../../fields/field.js';
import { withFunction, type ApproximantFunction } from './function.js';
import type { Quotient } from './quotient.js';

const MAX_POLE_ORDER = 10_000;

/** The series is Σ c_k (z - about)^(k - poleOrder). */
export interface ExpansionOptions<T> {
  readonly about?: Scalar<T>;
  /** The type is that of the series without this pole, which the denominator then gains as a factor. */
  readonly poleOrder?: number;
}

export const EXPANSION_OPTIONS = {
  about: option.scalar('the point about which the series is expanded'),
  poleOrder: option.count('the order of the pole with which the series starts'),
};

export interface Centred<T> {
  /** Present unless it is 0: the polynomials are then in powers of z - about. */
  readonly about?: T;
}

export interface Expansion<T> extends Centred<T> {
  readonly poleOrder: number;
}

export function checkPoleOrder(order: number): void {
  if (order > MAX_POLE_ORDER)
    throw new LimitError(`a pole of order ${order} is past the limit of ${MAX_POLE_ORDER}`);
}

export function readExpansion<T>(
  field: Field<T>,
  { about, poleOrder = 0 }: ExpansionOptions<T>,
): Expansion<T> {
  checkPoleOrder(poleOrder);
  const centre = at('about', () => field.from(about ?? 0));
  return field.isZero(centre) ? { poleOrder } : { about: centre, poleOrder };
}

/** `zero` is that of the coefficients of the denominator. */
export function expanded<T, X, R extends { readonly denominator: readonly X[] }>(
  regular: R,
  zero: X,
  { poleOrder, ...centre }: Expansion<T>,
): R & Centred<T> {
  const denominator = [...new Array<X>(poleOrder).fill(zero), ...regular.denominator];
  return { ...regular, denominator, ...centre };
}

/** The approximant of the whole series as a function, from that of g and its `quotient`. */
export function expandedFunction<T, X, R extends { readonly denominator: readonly X[] }, V = T[]>(
  regular: R,
  zero: X,
  expansion: Expansion<T>,
  quotient: () => Quotient<T>,
  vector?: (components: T[]) => V,
): R & Centred<T> & ApproximantFunction<V, T> {
  const whole = (): Quotient<T> => {
    const own = quotient();
    return expanded(own, own.field.zero, expansion);
  };
  return withFunction(expanded(regular, zero, expansion), whole, vector);
}
