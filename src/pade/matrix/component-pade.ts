// Vector Padé approximants with order conditions for each component (Xu and Zhuang, 1991), section 1.
import { checkChoice } from '../../core/checks.js';
import { DoesNotExistError } from '../../core/errors.js';
import { sumOfProducts } from '../../fields/arithmetic.js';
import type { Field, Scalar } from '../../fields/field.js';
import { log2Norm } from '../../fields/size.js';
import { tabulate, transpose } from '../../linear/dense/matrix.js';
import { arraySpace } from '../../linear/spaces/array-space.js';
import { readVectors } from '../../linear/spaces/input.js';
import { checkRange, cramer, scaleRow, solveLeading } from '../../linear/blocks/equations.js';
import {
  checkCount,
  checkUnknowns,
  readPerComponent,
  type PerComponent,
} from '../../linear/blocks/input.js';

export interface ComponentPadeOptions {
  /** The degree n_i of each component of the numerator. */
  readonly degrees: PerComponent;
  /** The number e_i of further coefficients that each component matches. Their sum is the degree of M. */
  readonly equations: PerComponent;
  /** Elimination, the default, or ratios of determinants. */
  readonly method?: 'solve' | 'determinant';
}

/** N/M in ascending powers. */
export interface ComponentPade<T> {
  /** M, with M(0) = 1 and Σ e_i further coefficients. */
  readonly denominator: T[];
  /** The vector coefficients of N. */
  readonly numerator: T[][];
  /** False if other M meet the conditions too; this one is then of the least degree. */
  readonly unique: boolean;
}

/**
 * N/M with a scalar M, where component i of f M − N is O(z^(n_i + e_i + 1)). It needs only field
 * operations. Throws DoesNotExistError if no M has M(0) = 1.
 */
export function componentPade<T>(
  field: Field<T>,
  coefficients: readonly (readonly Scalar<T>[])[],
  options: ComponentPadeOptions,
): ComponentPade<T> {
  const c = readVectors(arraySpace(field), coefficients, 'coefficient');
  const n = readPerComponent('degrees', options?.degrees, c[0].length);
  const e = readPerComponent('equations', options.equations, c[0].length);
  const method = checkChoice('method', options.method ?? 'solve', ['solve', 'determinant']);
  n.forEach((degree, i) =>
    checkCount(`component ${i}`, degree + e[i] + 1, 'coefficient', c.length),
  );
  const m = e.reduce((a, b) => a + b, 0);
  checkUnknowns(m);

  /** The factors of M_0, ..., M_m in coefficient k of f_i M. */
  const toeplitzRow = (i: number, k: number): T[] =>
    Array.from({ length: m + 1 }, (_, j) => (j <= k ? c[k - j][i] : field.zero));
  const equations = e.flatMap((count, i) =>
    Array.from({ length: count }, (_, r) => {
      const [first, ...rest] = toeplitzRow(i, n[i] + 1 + r);
      return scaleRow(field, [...rest, field.neg(first)]);
    }),
  );
  const log2Sizes = transpose(equations).map((column) => log2Norm(field, column));
  const { x, rank, consistent } = solveLeading(field, equations, log2Sizes);
  if (!consistent)
    throw new DoesNotExistError('the approximant does not exist: no denominator has M(0) = 1');
  if (rank < m && method === 'determinant')
    throw new DoesNotExistError('the determinant form is 0/0; the method solve gives a solution');

  const denominator = [field.one, ...(method === 'solve' ? x : cramer(field, equations))];
  const numerator = tabulate(n.reduce((a, b) => Math.max(a, b), 0) + 1, n.length, (k, i) =>
    k <= n[i] ? sumOfProducts(field, toeplitzRow(i, k), denominator) : field.zero,
  );
  checkRange(field, numerator);
  return { denominator, numerator, unique: rank === m };
}
