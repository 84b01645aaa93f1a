import type { Field } from '../../fields/field.js';

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** Bounds on m·n·min(m, n) in float64: a factorisation is the first choice, or can be afforded. */
const CHEAP = 5e7;
const AFFORDABLE = 1e10;
const MAX_DENSE_ENTRIES = 1e7;
/** How many times slower many-digit arithmetic is. */
const MANY_DIGIT_COST = 300;

export const workOf = ({ rows, columns }: Shape): number =>
  rows * columns * Math.min(rows, columns);

/** Whether floats of this shape may be solved in fractions, where rounding leaves the answer open. */
export const isTiny = (shape: Shape): boolean => workOf(shape) <= 3e4;

export function factorizationCost<T>(
  field: Field<T>,
  shape: Shape,
): 'cheap' | 'affordable' | 'too high' {
  const isSlow = !field.exact && field.precision !== 53;
  const work = workOf(shape) * (isSlow ? MANY_DIGIT_COST : 1);
  if (work > AFFORDABLE || shape.rows * shape.columns > MAX_DENSE_ENTRIES) return 'too high';
  return work <= CHEAP || field.exact ? 'cheap' : 'affordable';
}
