// From one square matrix Padé approximant to its neighbours (Xu and Zhuang, 1991), section 3.2.
import { checkInteger } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { readOptions } from '../../core/options.js';
import type { Field } from '../../fields/field.js';
import { log2Norm } from '../../fields/size.js';
import { adjoint, identity, multiply, type Matrix } from '../../linear/dense/matrix.js';
import { beside, blockMatrix, minus, negated, padded, plus } from '../../linear/blocks/blocks.js';
import { scaleRow } from '../../linear/blocks/equations.js';
import {
  gramBlocks,
  illConditioned,
  invertPivot,
  levinsonStart,
  levinsonStep,
  signed,
  type Levinson,
} from './gram.js';
import { readBlocks, type BlockInput } from '../../linear/spaces/input.js';
import { asField, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { approximantFrom, solveProblem, type MatrixPade } from './matrix-pade.js';
import { MATRIX_PADE_OPTIONS, ToeplitzProblem, type MatrixPadeOptions } from './problem.js';

/**
 * The inverse Gram matrix of one type. A step gives a new walk, and leaves this one as it is. It
 * throws NoInverseError at a singular Gram matrix; in floats, LimitError once half the digits are lost.
 */
export interface MatrixPadeWalk<T> {
  readonly type: Required<MatrixPadeOptions>;
  /** S = H* H. In floats the coefficients of H have been divided by 2^log2Unit. */
  readonly gram: T[][];
  readonly inverse: T[][];
  readonly log2Unit: number;
  /** l → l + 1 */
  readonly raiseNumerator: () => MatrixPadeWalk<T>;
  /** m → m + 1 */
  readonly raiseDenominator: () => MatrixPadeWalk<T>;
  /** To any other k. */
  readonly withEquations: (k: number) => MatrixPadeWalk<T>;
  /** From the inverse in an exact field. In floats from a QR factorisation, which keeps more digits. */
  readonly approximant: () => MatrixPade<T>;
}

/**
 * Starts a walk through the table of `matrixPade`. Every type on the way must have full column rank.
 * @example
 * matrixPadeWalk(rational, [[1], [2], [3], [5]], { l: 0, m: 1 }).raiseNumerator().approximant();
 */
export function matrixPadeWalk<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  coefficients: readonly BlockInput<T>[],
  given: MatrixPadeOptions,
): MatrixPadeWalk<T> {
  const field = asField(over);
  const options = readOptions('matrixPadeWalk', MATRIX_PADE_OPTIONS, given);
  const series = readBlocks(over, coefficients, 'coefficient');
  const { type } = new ToeplitzProblem(field, series, options);
  if (type.m === 0) throw new InputError('a walk needs m of at least 1, got 0');
  const used = series.slice(Math.max(0, type.l + 1 - type.m), type.l + type.k + 1);
  const log2Size = log2Norm(field, used.flat().flat());
  const log2Unit =
    field.exact || log2Size === -Infinity ? 0 : Math.round(clampToRange(field, log2Size));
  const scaled = series.map((c) => c.map((row) => scaleRow(field, row, log2Unit)));
  const problem = new ToeplitzProblem(field, scaled, type);
  const s = gramBlocks(problem);
  let levinson = levinsonStart(problem, s[0][0]);
  for (let n = 1; n < type.m; n++) levinson = levinsonStep(problem, s, levinson);
  return walkAt({ series, log2Unit }, problem, levinson.inverse, levinson);
}

/** A power of two and its reciprocal must both be finite in float64. */
function clampToRange<T>(field: Field<T>, exponent: number): number {
  return field.precision === 53 ? Math.max(-1022, Math.min(1022, exponent)) : exponent;
}

/** (S + C* J C)⁻¹ from S⁻¹, for a J that is its own inverse: the formula of Woodbury. */
function woodbury<T>(field: Field<T>, inverse: Matrix<T>, c: Matrix<T>, j: Matrix<T>): T[][] {
  const d = multiply(field, c, inverse);
  const capacitance = invertPivot(field, plus(field, multiply(field, d, adjoint(field, c)), j));
  return minus(field, inverse, multiply(field, adjoint(field, d), multiply(field, capacitance, d)));
}

/** The inverse of S from that of S without its last block row and column. */
function bordered<T>(field: Field<T>, inverse: Matrix<T>, s: readonly Matrix<T>[][]): T[][] {
  const lastRow = s[s.length - 1];
  const border = adjoint(field, beside(...lastRow.slice(0, -1)));
  const unit = identity(field, lastRow[0].length);
  const b = [...negated(field, multiply(field, inverse, border)), ...unit];
  const pivot = invertPivot(field, multiply(field, beside(...lastRow), b));
  const update = multiply(field, multiply(field, b, pivot), adjoint(field, b));
  return plus(field, padded(field, inverse, b.length), update);
}

/** `problem` is that of the scaled series. `levinson` is there while the recursion can go on. */
function walkAt<T>(
  source: { readonly series: readonly Matrix<T>[]; readonly log2Unit: number },
  problem: ToeplitzProblem<T>,
  inverse: T[][],
  levinson?: Levinson<T>,
): MatrixPadeWalk<T> {
  const { field, type, rows } = problem;
  const { l, m, k } = type;
  const blocks = gramBlocks(problem);
  const gram = blockMatrix(m, m, (i, j) => blocks[i][j]);
  if (!field.exact) checkInverse(field, gram, inverse);
  const moved = (change: Partial<MatrixPadeOptions>): ToeplitzProblem<T> =>
    new ToeplitzProblem(field, problem.series, { ...type, ...change });
  const raiseNumerator = (): MatrixPadeWalk<T> => {
    const next = moved({ l: l + 1 });
    // One block row of H comes in at the bottom, and one leaves at the top.
    const c = [...next.matrix(l + k, 1), ...next.matrix(l, 1)];
    return walkAt(
      source,
      next,
      woodbury(field, inverse, c, signed(field, identity(field, 2 * rows))),
    );
  };
  const raiseDenominator = (): MatrixPadeWalk<T> => {
    const next = moved({ m: m + 1 });
    const step = levinson && levinsonStep(next, gramBlocks(next), levinson);
    return walkAt(source, next, step?.inverse ?? bordered(field, inverse, gramBlocks(next)), step);
  };
  const withEquations = (count: number): MatrixPadeWalk<T> => {
    const next = moved({ k: checkInteger('k', count, 1) });
    const sign = count > k ? identity(field, rows) : negated(field, identity(field, rows));
    let updated = inverse;
    for (let a = Math.min(k, count); a < Math.max(k, count); a++)
      updated = woodbury(field, updated, next.matrix(l + a, 1), sign);
    return walkAt(source, next, updated);
  };
  const approximant = (): MatrixPade<T> => {
    if (!field.exact) return solveProblem(new ToeplitzProblem(field, source.series, type));
    const moments = multiply(field, adjoint(field, problem.matrix()), problem.rightSide());
    return approximantFrom(problem, multiply(field, inverse, moments), inverse.length);
  };
  const { log2Unit } = source;
  return {
    type,
    gram,
    inverse,
    log2Unit,
    raiseNumerator,
    raiseDenominator,
    withEquations,
    approximant,
  };
}

function checkInverse<T>(field: Field<T>, gram: Matrix<T>, inverse: Matrix<T>): void {
  const error = minus(field, multiply(field, gram, inverse), identity(field, gram.length));
  // A small residual can be luck; the condition number says what the rounding of S itself does.
  const log2Condition = log2Norm(field, gram.flat()) + log2Norm(field, inverse.flat());
  const log2Error = Math.max(log2Norm(field, error.flat()), log2Condition - field.precision);
  if (!(log2Error < -field.precision / 2)) throw illConditioned();
}
