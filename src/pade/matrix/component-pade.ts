// Vector Padé approximants with order conditions for each component (Xu and Zhuang, 1991), section 1.
import { DoesNotExistError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { sumOfProducts } from '../../fields/arithmetic.js';
import { log2Norm } from '../../fields/size.js';
import { tabulate, transpose } from '../../linear/dense/matrix.js';
import { readRows, type SequenceInput } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { checkRange, cramer, scaleRow, solveLeading } from '../../linear/blocks/equations.js';
import {
  checkCount,
  checkUnknowns,
  readPerComponent,
  type PerComponent,
} from '../../linear/blocks/input.js';
import {
  expandedFunction,
  EXPANSION_OPTIONS,
  readExpansion,
  type Centred,
  type ExpansionOptions,
} from '../function/expansion.js';
import type { ApproximantFunction } from '../function/function.js';
import { trim } from '../../polynomial/polynomial.js';

export interface ComponentPadeOptions {
  /** The degree n_i of each component of the numerator. */
  readonly degrees: PerComponent;
  /** The number e_i of further coefficients that each component matches. Their sum is the degree of M. */
  readonly equations: PerComponent;
  /** Elimination, the default, or ratios of determinants. */
  readonly method?: 'solve' | 'determinant';
}

export const COMPONENT_PADE_OPTIONS = {
  degrees: option.other<PerComponent>('the degree of each component of the numerator', {
    required: true,
  }),
  equations: option.other<PerComponent>('how many more terms each one matches', { required: true }),
  method: option.choice('elimination, or ratios of determinants', ['solve', 'determinant'], {
    default: 'solve',
  }),
  ...EXPANSION_OPTIONS,
};

/** N/M in ascending powers. */
export interface ComponentPade<T> extends Centred<T> {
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
 * @example
 * componentPade(rational, [[1, 1], [1, 2], [1, 4]], { degrees: 1, equations: 1 }).denominator;
 */
export function componentPade<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  given: ComponentPadeOptions & ExpansionOptions<NoInfer<T>>,
): ComponentPade<T> & ApproximantFunction<T[], T> {
  const field = asField(over);
  const { method, ...options } = readOptions('componentPade', COMPONENT_PADE_OPTIONS, given);
  const expansion = readExpansion(field, options);
  const c = readRows(over, coefficients, 'coefficient');
  const n = readPerComponent('degrees', options.degrees, c[0].length);
  const e = readPerComponent('equations', options.equations, c[0].length);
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
  return expandedFunction(
    { denominator, numerator, unique: rank === m },
    field.zero,
    expansion,
    () => ({
      field,
      numerator,
      denominator: trim(field, denominator),
    }),
  );
}
