// P Q⁻¹ = P adj(Q) / det(Q), by the recursion of Faddeev and LeVerrier.
import { sum } from '../../fields/arithmetic.js';
import type { Field } from '../../fields/field.js';
import { identity, multiply, transpose, type Matrix } from '../../linear/dense/matrix.js';
import { trim, type Polynomial } from '../../polynomial/polynomial.js';
import { polynomialRing } from '../../polynomial/rings.js';
import { fromComponents, type Quotient } from '../function/quotient.js';

/** The components are the entries of P Q⁻¹, row by row. Q must be regular. */
export function overDeterminant<T>(
  field: Field<T>,
  numerator: readonly Matrix<T>[],
  denominator: readonly Matrix<T>[],
): Quotient<T> {
  const ring = polynomialRing(field);
  const [p, q] = [numerator, denominator].map((blocks) =>
    transpose(blocks).map((rows) =>
      transpose(rows).map((entry): Polynomial<T> => trim(field, entry)),
    ),
  );
  let adjugate = identity(ring, q.length);
  for (let k = 1; ; k++) {
    // c_k = tr(Q M_k)/k and M_{k+1} = c_k I - Q M_k end in the determinant and the adjugate.
    const product = multiply(ring, q, adjugate);
    const c = sum(
      ring,
      product.map((row, i) => row[i]),
    ).map((x) => field.div(x, field.from(k)));
    if (k === q.length)
      return {
        field,
        numerator: fromComponents(field, multiply(ring, p, adjugate).flat()),
        denominator: c,
      };
    adjugate = product.map((row, i) => row.map((x, j) => ring.sub(i === j ? c : ring.zero, x)));
  }
}
