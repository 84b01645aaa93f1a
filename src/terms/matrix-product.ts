/** Products and powers of matrices, of symbolic length. The entries are recurrences in the number of factors. */
import {
  ONE,
  ZERO,
  add,
  inverseMatrix,
  matrix,
  mul,
  neg,
  rowsOf,
  sub,
  sum,
  symbol,
  type Rows,
} from './build.js';
import { hasNoncommuting } from './sorts.js';
import { atMost, conditional, less } from './statements.js';
import { declareSymbol, type Declaration, type Term } from './term.js';
import { declarationsOf, freshCopy, substitute } from './walk.js';

const COUNT = symbol(declareSymbol('k', 'integer'));

/** By the last factor, so that two products of the same factors have the same entries. */
const products = new WeakMap<Term, (count: Term) => Term[][]>();

/** P(count) = P(count − 1) · factor, and P(0) is the identity. */
function recurrencesOf(factor: Term): (count: Term) => Term[][] {
  const free = declarationsOf([factor])
    .filter((declaration) => declaration.sort === 'integer' && symbol(declaration) !== COUNT)
    .map((declaration) => symbol(declaration));
  const [count, ...copies] = [COUNT, ...free].map(freshCopy);
  const rows = rowsOf(
    substitute(factor, new Map([[COUNT, count], ...free.map((x, k) => [x, copies[k]] as const)])),
  );
  const sort = factor.isScalar
    ? 'scalar'
    : hasNoncommuting([factor])
      ? 'noncommuting'
      : 'multivector';
  const entries = rows.map((row, i) =>
    row.map((_, j): Declaration => ({
      ...declareSymbol(`product_${i}_${j}`, sort),
      recurrence: undefined,
      implicit: free.length,
    })),
  );
  for (const [i, row] of entries.entries())
    for (const [j, entry] of row.entries()) {
      const step = sum(
        row.map((earlier, l) => mul(symbol(earlier, [sub(count, ONE), ...copies]), rows[l][j])),
      );
      entry.recurrence = {
        parameters: [count, ...copies],
        body: conditional(atMost(count, ZERO), i === j ? ONE : ZERO, step),
      };
    }
  return (length) => entries.map((row) => row.map((entry) => symbol(entry, [length, ...free])));
}

/** The product of `factor` for `variable` from `first` to `last`, from left to right. */
export function matrixProduct(variable: Term, first: Term, last: Term, factor: Rows): Term[][] {
  const counted = substitute(matrix(factor), new Map([[variable, sub(add(first, COUNT), ONE)]]));
  if (!products.has(counted)) products.set(counted, recurrencesOf(counted));
  return products.get(counted)!(add(sub(last, first), ONE));
}

export function matrixPower(base: Rows, exponent: Term): Term[][] {
  const power = (factor: Rows, times: Term): Term[][] =>
    matrixProduct(freshCopy(COUNT), ONE, times, factor);
  const negative = power(inverseMatrix(base), neg(exponent));
  return power(base, exponent).map((row, i) =>
    row.map((x, j) => conditional(less(exponent, ZERO), negative[i][j], x)),
  );
}
