// The block Toeplitz problem behind a square matrix Padé approximant (Xu and Zhuang, 1991), section 2.
import { checkChoice, checkInteger } from '../../core/checks.js';
import { option } from '../../core/options.js';
import type { Field } from '../../fields/field.js';
import { isNegligible } from '../../fields/size.js';
import { columnCount, type Matrix } from '../../linear/dense/matrix.js';
import { blockMatrix, negated, zeros } from '../../linear/blocks/blocks.js';
import { checkCount, checkUnknowns } from '../../linear/blocks/input.js';
import { requireNorm } from '../../linear/blocks/least-squares.js';
import { TYPE_OPTIONS } from '../approximant/input.js';

export interface MatrixPadeOptions {
  /** The degree of the numerator P. */
  readonly l: number;
  /** The degree of the denominator Q. */
  readonly m: number;
  /** How many coefficients of F Q − P past z^l are made least. The default is the fewest that can determine Q. */
  readonly k?: number;
  /** Where Q is the identity: Q(0) = I, the default, or Q(1) = I. */
  readonly identityAt?: 0 | 1;
}

export const MATRIX_PADE_OPTIONS = {
  ...TYPE_OPTIONS,
  k: option.count('how many coefficients of the error are made least, by default ⌈mq/p⌉'),
  identityAt: option.other<0 | 1>('the point, 0 or 1, at which the denominator is the identity'),
};

/** H X ≈ R, where H has the blocks t_{l+a−b}. X holds B_1, ..., B_m, or their tail sums if Q(1) = I. */
export class ToeplitzProblem<T> {
  readonly type: Required<MatrixPadeOptions>;
  /** The shape of a coefficient. */
  readonly rows: number;
  readonly columns: number;

  constructor(
    readonly field: Field<T>,
    readonly series: readonly Matrix<T>[],
    options: MatrixPadeOptions,
  ) {
    requireNorm(field);
    this.rows = series[0].length;
    this.columns = columnCount(series[0]);
    const { l, m } = options;
    const k = checkInteger('k', options.k ?? Math.ceil((m * this.columns) / this.rows), m && 1);
    const place = checkChoice('identityAt', String(options.identityAt ?? 0), ['0', '1']);
    checkUnknowns(m * this.columns);
    checkCount(`type [${l}, ${m}, ${k}]`, l + k + 1, 'coefficient', series.length);
    this.type = { l, m, k, identityAt: place === '0' ? 0 : 1 };
  }

  /** c_i, which is zero for i < 0. */
  coefficient(i: number): Matrix<T> {
    return i < 0 ? zeros(this.field, this.rows, this.columns) : this.series[i];
  }

  /** t_i: that is c_i, or c_{i+1} − c_i if Q(1) = I. */
  block(i: number): Matrix<T> {
    const { field } = this;
    const now = this.coefficient(i);
    if (this.type.identityAt === 0) return now;
    return this.coefficient(i + 1).map((row, a) =>
      row.map((next, b) => {
        const step = field.sub(next, now[a][b]);
        return isNegligible(field, field.log2Abs(step), field.log2Abs(next), 4) ? field.zero : step;
      }),
    );
  }

  /** `count` block rows of the Toeplitz matrix, the first of which begins with t_first. */
  matrix(first = this.type.l, count = this.type.k): T[][] {
    return blockMatrix(count, this.type.m, (a, b) => this.block(first + a - b));
  }

  rightSide(): T[][] {
    const { l, k, identityAt } = this.type;
    const next = blockMatrix(k, 1, (a) => this.series[l + 1 + a]);
    return identityAt === 0 ? negated(this.field, next) : next;
  }
}
