// The residuals of the augmented system r + A x = b, Aᴴr = 0. In float64 they are summed in twice the
// precision (Ogita, Rump and Oishi 2005), so that refinement reaches the last digit of x.
import { asComplexField, type Complex } from '../../fields/complex.js';
import { productError, sumError } from '../../fields/double-double.js';
import type { Field } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { forEachEntry } from '../../linear/operators/sparse-algebra.js';
import type { SparseMatrix } from '../../linear/sparse-matrix.js';

export function hasDoubledResiduals<T>(field: Field<T>): boolean {
  return (asComplexField(field)?.real ?? field) === float64;
}

/** f = b − r − A x and g = −Aᴴr. */
export function augmentedResidual<T>(
  field: Field<T>,
  A: SparseMatrix<T>,
  { b, r, x }: Record<'b' | 'r' | 'x', readonly T[]>,
): { f: T[]; g: T[] } {
  const { one, zero, conj } = field;
  const [f, g] = [
    differences(field, b),
    differences(
      field,
      x.map(() => zero),
    ),
  ];
  r.forEach((entry, i) => f.subtract(i, one, entry));
  forEachEntry(A, (a, i, j) => {
    f.subtract(i, a, x[j]);
    g.subtract(j, conj(a), r[i]);
  });
  return { f: f.rounded(), g: g.rounded() };
}

/** A list of sums, from each of which products are taken away. */
interface Differences<T> {
  readonly subtract: (k: number, a: T, b: T) => void;
  readonly rounded: () => T[];
}

function differences<T>(field: Field<T>, first: readonly T[]): Differences<T> {
  if (hasDoubledResiduals(field)) {
    const doubled = asComplexField(field) ? complexDifferences : realDifferences;
    return doubled(first as never) as unknown as Differences<T>;
  }
  const sums = [...first];
  return {
    subtract: (k, a, b) => (sums[k] = field.sub(sums[k], field.mul(a, b))),
    rounded: () => sums,
  };
}

function realDifferences(first: readonly number[]): Differences<number> {
  const [high, low] = [Float64Array.from(first), new Float64Array(first.length)];
  return {
    subtract: (k, a, b) => {
      low[k] += sumError(high[k], -(a * b)) - productError(a, b);
      high[k] -= a * b;
    },
    rounded: () => first.map((_, k) => high[k] + low[k]),
  };
}

function complexDifferences(first: readonly Complex<number>[]): Differences<Complex<number>> {
  const parts = realDifferences(first.flatMap(({ re, im }) => [re, im]));
  return {
    subtract: (k, a, b) => {
      parts.subtract(2 * k, a.re, b.re);
      parts.subtract(2 * k, -a.im, b.im);
      parts.subtract(2 * k + 1, a.re, b.im);
      parts.subtract(2 * k + 1, a.im, b.re);
    },
    rounded: () => {
      const sums = parts.rounded();
      return first.map((_, k) => ({ re: sums[2 * k], im: sums[2 * k + 1] }));
    },
  };
}
