import type { Field } from '../../../fields/field.js';
import { log2Norm } from '../../../fields/size.js';
import { transpose, type Matrix } from '../../../linear/dense/matrix.js';
import { seriesQuotient } from '../../../polynomial/series.js';
import type { Denominator } from '../exact.js';
import { productTerm, productUpTo } from '../series.js';
import type { Series } from '../types.js';

/** The fewest significant bits with which q(0) is still of use. */
const LEAST_BITS = 15;

/** A balanced series in the wide field. Sizes and tolerances are logarithms to base 2. */
export interface Problem<T> {
  readonly field: Field<T>;
  readonly c: Series<T>;
  readonly l: number;
  readonly m: number;
  /** The size of the whole series. */
  readonly norm: number;
  /** The size of its noise, relative to the norm. */
  readonly tolerance: number;
  /** Present if small terms have small errors too: the size that sets the error of each term. */
  readonly envelope?: readonly number[];
}

export interface Fit<T> extends Denominator<T> {
  readonly order: number;
  /** The antisymmetric system that q solves, if it came from one. */
  readonly system?: Matrix<T>;
  /** The Clifford type that it has. Its l is -1 for the fraction 0. */
  readonly type: { readonly l: number; readonly m: number };
}

export function isOfFullType<T>({ l, m }: Problem<T>, { type }: Fit<T>): boolean {
  return type.l === l && type.m === m;
}

/** The relative size of the noise once it has passed from the data into a solution. */
export function amplifiedNoise<T>({ tolerance }: Problem<T>): number {
  return tolerance + Math.min(3, -tolerance / 8);
}

/** Misfits above the noise and below this are too doubtful to deny that an approximant exists. */
export function nearMissLimit<T>({ norm, tolerance }: Problem<T>): number {
  return norm + (2 * tolerance) / 3;
}

/** Whether too little of q(0) stands out from the rounding errors to divide by it. */
export function hasLostConstant<T>(field: Field<T>, q: readonly T[]): boolean {
  return field.log2Abs(q[0]) <= log2Norm(field, q) - field.precision + LEAST_BITS;
}

/** The size of the coefficient of z^k in f q, relative to q. */
export function termSize<T>({ field, c }: Problem<T>, q: readonly T[], k: number): number {
  return log2Norm(field, productTerm(field, c, q, k)) - log2Norm(field, q);
}

/** The sizes of the first coefficients of f - P/q. */
export function errorSizes<T>(
  { field, c }: Problem<T>,
  { q, top }: Denominator<T>,
  terms: number,
): number[] {
  if (hasLostConstant(field, q)) return [Infinity];
  const p = transpose(productUpTo(field, c, q, top));
  const expansion = transpose(p.map((component) => seriesQuotient(field, component, q, terms)));
  const errors = expansion.map((row, k) => row.map((entry, a) => field.sub(entry, c[k][a])));
  return errors.map((row) => log2Norm(field, row));
}

/** Whether P/q gives every term to within its noise. A small misfit of f q does not ensure that. */
export function reproducesSeries<T>(problem: Problem<T>, fraction: Denominator<T>): boolean {
  const { c, norm, envelope } = problem;
  return errorSizes(problem, fraction, c.length).every(
    (error, k) => error <= norm + (envelope?.[k] ?? 0) + amplifiedNoise(problem),
  );
}

/** The first power past `top` at which f q is larger than `limit`. */
export function orderWithin<T>(
  problem: Problem<T>,
  { q, top }: Denominator<T>,
  limit: number,
): number {
  let order = top + 1;
  while (order < problem.c.length && termSize(problem, q, order) <= limit) order++;
  return order;
}

/** The largest k from 0 to `most` that passes a test which 0 passes. Small k are tried first. */
export function largestPassing(most: number, passes: (k: number) => boolean): number {
  let [good, bad] = [0, most + 1];
  while (bad - good > 1) {
    const k = Math.min(2 * good + 1, (good + bad) >> 1);
    if (passes(k)) good = k;
    else bad = k;
  }
  return good;
}
