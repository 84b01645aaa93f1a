/** Gram-Schmidt on the scalar products alone, which loses nothing in fractions and spares the long vectors. */
import type { Fraction } from 'fraction.js';
import { sumOfProducts } from '../../fields/arithmetic.js';
import { asComplexField, type Complex } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import type { Coordinates, VectorSpace } from '../spaces/space.js';

/** Whether the field is of fractions, and only zero has square zero in an orthogonal basis of these squares. */
export function isDefiniteInFractions<V, T>(
  { field, form }: Pick<VectorSpace<V, T>, 'field' | 'form'>,
  squaredNorms: readonly T[] = [],
): boolean {
  if (Object.is(field, rational)) return squaredNorms.every((a) => (a as Fraction).s > 0n);
  const isHermitian = asComplexField(field)?.real === rational && form === 'hermitian';
  return isHermitian && squaredNorms.every((a) => (a as Complex<Fraction>).re.s > 0n);
}

/** The coordinates of `count` vectors, from their products in a definite form. `product` gets i ≤ j. */
export function fromProducts<T>(
  field: Field<T>,
  count: number,
  product: (i: number, j: number) => T,
): Coordinates<T> & { readonly pivots: number[] } {
  const [columns, squaredNorms, pivots]: [T[][], T[], number[]] = [[], [], []];
  for (let k = 0; k < count; k++) {
    // q_i* u_k = u_p* u_k − Σ_{j<i} conj(c_jp) q_j* u_k, where u_p gave q_i.
    const dots: T[] = [];
    const rest = (p: number): T =>
      field.sub(
        product(p, k),
        sumOfProducts(field, dots, columns[p].slice(0, dots.length).map(field.conj)),
      );
    for (const p of pivots) dots.push(rest(p));
    columns.push(dots.map((dot, i) => field.div(dot, squaredNorms[i])));
    const square = rest(k);
    if (field.isZero(square)) continue;
    columns.forEach((column, j) => column.push(j === k ? field.one : field.zero));
    squaredNorms.push(square);
    pivots.push(k);
  }
  return { columns, squaredNorms, pivots };
}

/** The inverse of `fromProducts`. */
export function productsOf<T>(field: Field<T>, { columns, squaredNorms }: Coordinates<T>): T[][] {
  const products = columns.map((): T[] => []);
  columns.forEach((column, i) => {
    const weighted = column.map((entry, k) => field.mul(field.conj(entry), squaredNorms[k]));
    for (let j = i; j < columns.length; j++) {
      products[i][j] = sumOfProducts(field, weighted, columns[j]);
      products[j][i] = field.conj(products[i][j]);
    }
  });
  return products;
}
