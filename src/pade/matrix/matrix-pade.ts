// Square (least-squares) matrix Padé approximants (Xu and Zhuang, 1991), sections 2 and 3.1.
import { at } from '../../core/checks.js';
import { NoInverseError } from '../../core/errors.js';
import { readOptions } from '../../core/options.js';
import { power } from '../../fields/arithmetic.js';
import type { Scalar } from '../../fields/field.js';
import { log2Norm } from '../../fields/size.js';
import { identity, multiply, tabulate } from '../../linear/dense/matrix.js';
import { minus, plus, zeros } from '../../linear/blocks/blocks.js';
import { checkRange } from '../../linear/blocks/equations.js';
import { readBlocks, type BlockInput } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { leastSquares } from '../../linear/blocks/least-squares.js';
import {
  expanded,
  EXPANSION_OPTIONS,
  readExpansion,
  type Centred,
  type Expansion,
  type ExpansionOptions,
} from '../function/expansion.js';
import { functionOf, withMethods, type ApproximantFunction } from '../function/function.js';
import { poleAt } from '../function/quotient.js';
import { overDeterminant } from './scalar-denominator.js';
import { MATRIX_PADE_OPTIONS, ToeplitzProblem, type MatrixPadeOptions } from './problem.js';
import { agree, noisySolutions, quotient } from './quotient.js';

/** P Q⁻¹, with matrix coefficients in ascending powers. A residue lists its entries row by row. */
export interface MatrixPade<T> extends Omit<ApproximantFunction<T[][], T>, 'evaluate'>, Centred<T> {
  readonly numerator: T[][][];
  readonly denominator: T[][][];
  /** That of the equations. Below m times the columns of a coefficient, Q is the solution of least norm. */
  readonly rank: number;
  /** The Frobenius norm of the k coefficients of F Q − P that were made least. */
  readonly residualNorm: number;
  /** P(z) Q(z)⁻¹. Throws NoInverseError where Q is singular, in floats to within its rounding. */
  readonly evaluate: (z: Scalar<T>) => T[][];
}

/**
 * The approximant P Q⁻¹ of a series of matrices of any shape: F Q − P vanishes through z^l, and its
 * next k coefficients are least in the Frobenius norm. It always exists.
 * @example
 * matrixPade(rational, [[[1, 0], [0, 1]], [[2, 1], [0, 3]]], { l: 0, m: 1 }).poles();
 */
export function matrixPade<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  coefficients: readonly BlockInput<T>[],
  given: MatrixPadeOptions & ExpansionOptions<NoInfer<T>>,
): MatrixPade<T> {
  const field = asField(over);
  const options = readOptions(
    'matrixPade',
    { ...MATRIX_PADE_OPTIONS, ...EXPANSION_OPTIONS },
    given,
  );
  const series = readBlocks(over, coefficients, 'coefficient');
  return solveProblem(new ToeplitzProblem(field, series, options), readExpansion(field, options));
}

export function solveProblem<T>(
  problem: ToeplitzProblem<T>,
  expansion?: Expansion<T>,
): MatrixPade<T> {
  if (problem.type.m === 0) return approximantFrom(problem, [], 0, expansion);
  const { x, rank } = leastSquares(problem.field, problem.matrix(), problem.rightSide());
  return approximantFrom(problem, x, rank, expansion);
}

/** The approximant that belongs to the solution X of its problem. */
export function approximantFrom<T>(
  problem: ToeplitzProblem<T>,
  x: T[][],
  rank: number,
  expansion: Expansion<T> = { poleOrder: 0 },
): MatrixPade<T> {
  const { field, columns } = problem;
  const { about, poleOrder } = expansion;
  const { numerator, denominator, residual } = polynomialsOf(problem, x);
  let perturbed: Polynomials<T>[] | undefined;
  const valueOrRefusal = (z: T): T[][] => {
    const t = about === undefined ? z : field.sub(z, about);
    if (poleOrder > 0 && field.isZero(t)) throw poleAt(field, z);
    const value = quotient(field, numerator, denominator, t);
    perturbed ??= noisySolutions(problem, x).map((noisy) => polynomialsOf(problem, noisy));
    const others = perturbed.map((near) => quotient(field, near.numerator, near.denominator, t));
    if (others.every((other) => agree(problem, t, value, other))) {
      const factor = power(field, t, -poleOrder);
      const scaled = value.map((row) => row.map((entry) => field.mul(factor, entry)));
      checkRange(field, scaled);
      return scaled;
    }
    throw new NoInverseError(
      `the denominator is singular at z = ${field.format(z)}, as far as rounding lets one tell`,
    );
  };
  const { derivative, poles } = functionOf(
    () => expanded(overDeterminant(field, numerator, denominator), field.zero, expansion),
    (entries) => tabulate(problem.rows, columns, (i, j) => entries[i * columns + j]),
  );
  const result = {
    numerator,
    denominator,
    rank,
    residualNorm: 2 ** log2Norm(field, residual.flat().flat()),
    evaluate: (z: Scalar<T>) => valueOrRefusal(at('z', () => field.from(z))),
  };
  return withMethods(expanded(result, zeros(field, columns, columns), expansion), {
    derivative,
    poles,
  });
}

interface Polynomials<T> {
  readonly numerator: T[][][];
  readonly denominator: T[][][];
  readonly residual: T[][][];
}

function polynomialsOf<T>(problem: ToeplitzProblem<T>, x: T[][]): Polynomials<T> {
  const { field, columns } = problem;
  const { l, m, k, identityAt } = problem.type;
  const blocks = [identity(field, columns)];
  for (let j = 0; j < m; j++) blocks.push(x.slice(j * columns, (j + 1) * columns));
  const denominator =
    identityAt === 0
      ? blocks
      : blocks.map((tail, j) => (j < m ? minus(field, tail, blocks[j + 1]) : tail));
  const product = Array.from({ length: l + k + 1 }, (_, i) =>
    denominator.reduce(
      (total, b, j) => plus(field, total, multiply(field, problem.coefficient(i - j), b)),
      zeros(field, problem.rows, columns),
    ),
  );
  checkRange(field, product.flat());
  return { numerator: product.slice(0, l + 1), denominator, residual: product.slice(l + 1) };
}
