/**
 * The approximant in a field that rounds. The type is lowered to the numerical rank; if the fraction
 * then misses the data by more than their rounding, they are taken as exact instead.
 */
import { LimitError } from '../../../core/errors.js';
import { largest } from '../../../core/log2.js';
import type { Field } from '../../../fields/field.js';
import { log2Norm } from '../../../fields/size.js';
import { outOfRange } from '../../../fields/wide-scalars.js';
import { exactWidening, widening, type Widening } from '../../../fields/widening.js';
import { trim } from '../../../polynomial/polynomial.js';
import { rescale, rescalePolynomial } from '../../../polynomial/rescale.js';
import { productUpTo } from '../series.js';
import type { PadeApproximant, PadeOptions, Series } from '../types.js';
import { isWithinRounding } from './backward-error.js';
import { balancedFit } from './balance.js';
import { levelOf, type Sizes } from './growth.js';
import { hasLostConstant, isOfFullType } from './problem.js';

/** Components that differ by fewer bits than this are of one size. */
const UNIT_BITS = 8;

type ExactMethod = <E>(field: Field<E>, c: Series<E>, options: PadeOptions) => PadeApproximant<E>;

/** For each component, the power of two that brings it to the size of the largest. */
function unitsOf(components: readonly Sizes[], rate: number): number[] {
  const levels = components.map((sizes) => levelOf(sizes, rate));
  const top = largest(levels);
  return levels.map((level) => (level > -Infinity && top - level > UNIT_BITS ? top - level : 0));
}

/** Q(0) = 1, and zeros for the inner coefficients that are rounding errors of the wide field. */
function normalised<T>(field: Field<T>, q: readonly T[]): T[] {
  const sizes = q.map(field.log2Abs);
  return q.map((entry, j) => {
    if (j === 0) return field.one;
    const floor = Math.min(sizes[0], largest(sizes.slice(j))) - 0.55 * field.precision;
    return sizes[j] < floor ? field.zero : field.div(entry, q[0]);
  });
}

/** Q(0) = 1 has under half the digits of the rest, in units where the series is level. At 0 there is no approximant. */
function hasFaintConstant<T>(field: Field<T>, q: readonly T[], precision: number): boolean {
  return log2Norm(field, q) > precision / 2;
}

function narrowed<T>(
  field: Field<T>,
  { narrow }: Widening<T>,
  result: Omit<PadeApproximant<unknown>, 'about'>,
): PadeApproximant<T> {
  const denominator = result.denominator.map(narrow);
  if (field.isZero(denominator.at(-1)!)) throw outOfRange(field, 'the approximant');
  return { ...result, denominator, numerator: result.numerator.map((row) => row.map(narrow)) };
}

/** With `parts` 2, component a + d is the imaginary part of component a, and shares its rounding. */
export function numericalPade<T>(
  field: Field<T>,
  series: Series<T>,
  options: PadeOptions,
  exactPade: ExactMethod,
  parts: 1 | 2 = 1,
): PadeApproximant<T> {
  const working = widening(field);
  const { wide } = working;
  const data = series.map((row) => row.map(working.widen));
  const d = data[0].length / parts;
  const components = data[0].map((_, a) =>
    data.map((row) =>
      parts === 1 ? wide.log2Abs(row[a]) : log2Norm(wide, [row[a % d], row[(a % d) + d]]),
    ),
  );
  const units = (rate: number): number[] => unitsOf(components, rate);
  const attempt = balancedFit(wide, data, { precision: field.precision, units }, options);
  const { rate, level, problem, fit } = attempt;
  const type = `[${options.l}/${options.m}]`;
  const exists = fit.order === series.length;

  const q = hasLostConstant(wide, fit.q) ? undefined : trim(wide, normalised(wide, fit.q));

  if (
    !options.tolerance &&
    !(q && isWithinRounding({ ...attempt, fit: { ...fit, q } }, components))
  ) {
    const exact = exactWidening(field);
    const rows = series.map((row) => row.map(exact.widen));
    const result = narrowed(field, exact, exactPade(exact.wide, rows, options));
    const note = `type ${type} is nearly singular: this is the approximant of the coefficients exactly as given, and their rounding may have moved or added poles`;
    // A first term that looked like zero says nothing of the rank.
    const isNearlySingular = fit.top >= 0 && !isOfFullType(problem, fit);
    return isNearlySingular && result.exists ? { ...result, note } : result;
  }
  if (!q)
    throw new LimitError(
      `Q(0) is lost in the rounding of ${field.name}; use more digits or an exact field`,
    );
  const p = options.denominatorOnly ? [] : productUpTo(wide, problem.c, q, fit.top);
  const result = narrowed(field, working, {
    denominator: rescalePolynomial(wide, q, rate),
    numerator: rescale(wide, p, rate, level),
    order: fit.order,
    exists,
  });
  if (!exists) return result;
  if (isOfFullType(problem, fit)) {
    const note = `type ${type} nearly fails to exist: a pole lies close to the origin, and may come from the rounding of the coefficients`;
    return hasFaintConstant(wide, q, field.precision) ? { ...result, note } : result;
  }
  const lowered = { l: Math.max(0, fit.type.l), m: fit.type.m };
  const note = `the type was lowered from ${type} to [${lowered.l}/${lowered.m}], which fits all the coefficients to within their noise`;
  return { ...result, lowered, note };
}
