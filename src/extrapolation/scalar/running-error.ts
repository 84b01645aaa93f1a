// Running error analysis (Wilkinson, 1963): each number carries a first-order bound on how far
// rounding, that of the terms included, has moved it. A divisor within its bound may be zero.
import type { Field } from '../../fields/field.js';
import { corrected, gap, isSettled, isValue, type Entry } from './entry.js';

export interface Bounded<T> {
  readonly value: T;
  /** -Infinity in an exact field. */
  readonly log2Error: number;
}

/** A term may have been rounded twice. */
const LOG2_MARGIN = 1;
/**
 * The bounds compound, so that a column which converges sinks under them while it still gains digits.
 * A lost divisor is a breakdown only if a step that led to it stands this many bits above the bound.
 */
const LOG2_CLEAR = 10;

/** log2(2^a + 2^b) to within 3%, which is close enough for a bound and needs no logarithm. */
function plus(a: number, b: number): number {
  const nearness = 1 - Math.abs(a - b) / 8;
  return Math.max(a, b) + (nearness > 0 ? nearness * nearness * nearness * nearness : 0);
}

export class RunningError<T> {
  /** Whether a divisor has been taken for zero on the strength of its bound. */
  hasZeroed = false;

  /** Without `zeroesLost`, the bounds are carried along and decide nothing. */
  constructor(
    readonly field: Field<T>,
    private readonly zeroesLost = true,
  ) {}

  /** A number that was rounded once, on top of this error. */
  of(value: T, log2Error = -Infinity): Bounded<T> {
    const { exact, log2Abs, precision } = this.field;
    return { value, log2Error: exact ? -Infinity : plus(log2Error, log2Abs(value) - precision) };
  }

  add(a: Bounded<T>, b: Bounded<T>): Bounded<T> {
    return this.of(this.field.add(a.value, b.value), plus(a.log2Error, b.log2Error));
  }

  sub(a: Bounded<T>, b: Bounded<T>): Bounded<T> {
    return this.of(this.field.sub(a.value, b.value), plus(a.log2Error, b.log2Error));
  }

  mul(a: Bounded<T>, b: Bounded<T>): Bounded<T> {
    const log2Error = plus(a.log2Error + this.size(b), b.log2Error + this.size(a));
    return this.of(this.field.mul(a.value, b.value), log2Error);
  }

  div(a: Bounded<T>, b: Bounded<T>): Bounded<T> {
    const log2Error = plus(a.log2Error, b.log2Error + this.size(a) - this.size(b));
    return this.of(this.field.div(a.value, b.value), log2Error - this.size(b));
  }

  /** a − b as a divisor: zero if it is lost in rounding, unless the column has sunk into that. */
  divisor(a: Bounded<T>, b: Bounded<T>, isColumnClear = true): Bounded<T> {
    const log2Error = plus(a.log2Error, b.log2Error);
    const difference = this.of(gap(this.field, a.value, b.value), log2Error);
    if (!this.zeroesLost || !isColumnClear || !this.isLost(difference)) return difference;
    this.hasZeroed ||= !this.field.isZero(difference.value);
    return this.of(this.field.zero);
  }

  /** base + factor · (numerator / denominator) */
  corrected(
    base: Bounded<T>,
    factor: Bounded<T>,
    numerator: Bounded<T>,
    denominator: Bounded<T>,
  ): Entry<Bounded<T>> {
    const { field } = this;
    const value = corrected(field, base.value, factor.value, numerator.value, denominator.value);
    if (!isValue(value)) return value;
    const [f, n, d] = [this.size(factor), this.size(numerator), this.size(denominator)];
    const log2Correction = plus(
      plus(factor.log2Error + n, numerator.log2Error + f),
      f + n + plus(denominator.log2Error - d, 1 - field.precision),
    );
    return this.of(value, plus(base.log2Error, log2Correction - d));
  }

  isLost(x: Bounded<T>): boolean {
    return this.field.isZero(x.value) || this.size(x) <= x.log2Error + LOG2_MARGIN;
  }

  /** Whether a step stands well clear of its own error. */
  isClear(step: Bounded<T>): boolean {
    return this.size(step) > step.log2Error + LOG2_CLEAR;
  }

  /** Whether a gap is lost although the step of the order below was far larger, as convergence does not make it. */
  closesSuddenly(a: Bounded<T>, b: Bounded<T>, below: readonly Entry<Bounded<T>>[]): boolean {
    const [first, second] = below;
    if (this.field.exact || !isValue(first) || !isValue(second)) return true;
    return this.size(this.sub(first, second)) > plus(a.log2Error, b.log2Error) + 2 * LOG2_CLEAR;
  }

  /** Whether two entries may be equal, for all that their bounds tell. */
  mayBeEqual(a: Entry<Bounded<T>>, b: Entry<Bounded<T>>): boolean {
    return isValue(a) && isValue(b) && this.isLost(this.sub(a, b));
  }

  isSettled(entries: readonly Entry<Bounded<T>>[]): boolean {
    return isSettled(this.field, entries.map(valueOf));
  }

  /** Exact numbers need no size. */
  private size({ value }: Bounded<T>): number {
    return this.field.exact ? 0 : this.field.log2Abs(value);
  }
}

export function valueOf<T>(entry: Entry<Bounded<T>>): Entry<T> {
  return isValue(entry) ? entry.value : entry;
}
