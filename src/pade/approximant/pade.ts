import type { Fraction } from 'fraction.js';
import { InputError } from '../../core/errors.js';
import { readOptions } from '../../core/options.js';
import { asComplexField, type Complex, type ComplexField } from '../../fields/complex.js';
import type { Field } from '../../fields/field.js';
import { rational } from '../../fields/rational.js';
import type { SequenceInput } from '../../linear/spaces/input.js';
import { asField, isSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { expandedFunction, readExpansion, type ExpansionOptions } from '../function/expansion.js';
import type { ApproximantFunction } from '../function/function.js';
import { exactPade } from './exact.js';
import { gaussianPade } from './gaussian.js';
import { PADE_OPTIONS, checkTolerance, readSeries } from './input.js';
import { numericalPade } from './numerical/numerical.js';
import { rationalPade } from './rational.js';
import type { PadeApproximant, PadeCoefficients, PadeOptions, Series } from './types.js';

/**
 * The vector Padé approximant P/Q of Clifford type [l/m] to Σ c_k z^k, from its first l + m + 1
 * coefficients. Q is a scalar polynomial, normally of degree 2m; scalars, or vectors of one
 * component, give the classical approximant. Where the approximant does not exist, the result is
 * the reduced one, and says so.
 * @example
 * pade(rational, [1, 1, '1/2', '1/6', '1/24'], { l: 2, m: 2 }).evaluate(1); // [19/7]
 */
export function pade<T, V = unknown>(
  over: FieldOrSpace<V, T>,
  coefficients: PadeCoefficients<NoInfer<T>> | SequenceInput<V, T>,
  given: PadeOptions & ExpansionOptions<NoInfer<T>>,
): PadeApproximant<T> & ApproximantFunction<T[], T> {
  const field = asField(over);
  const { about, poleOrder, ...options } = readOptions('pade', PADE_OPTIONS, given);
  checkTolerance(field, options.tolerance);
  const expansion = readExpansion(field, { about, poleOrder });
  if (isSpace(over) && over.form === 'bilinear') options.inverse ??= 'bilinear';
  const regular = approximate(
    field,
    readSeries(over, coefficients as SequenceInput<V, T>, options),
    options,
  );
  const order = regular.order - expansion.poleOrder;
  return expandedFunction({ ...regular, order }, field.zero, expansion, () => {
    if (options.denominatorOnly) throw new InputError('denominatorOnly has left out the numerator');
    return { ...regular, field };
  });
}

function approximate<T>(field: Field<T>, c: Series<T>, options: PadeOptions): PadeApproximant<T> {
  const complexField = asComplexField(field);
  if (complexField && c[0].length > 1 && options.inverse !== 'bilinear') {
    return moorePenrosePade(
      complexField,
      c as Series<Complex<unknown>>,
      options,
    ) as PadeApproximant<T>;
  }
  if (!field.exact) return numericalPade(field, c, options, approximate);
  if ((field as unknown) === rational)
    return rationalPade(c as Series<Fraction>, options) as PadeApproximant<T>;
  if (complexField?.real === rational) {
    const result = gaussianPade(c as Series<Complex<Fraction>>, options);
    if (result) return result as PadeApproximant<T>;
  }
  return exactPade(field, c, options);
}

/** Under the Moore-Penrose inverse a vector of C^d behaves as one of R^2d. */
function moorePenrosePade<R>(
  { real }: ComplexField<R>,
  c: Series<Complex<R>>,
  options: PadeOptions,
): PadeApproximant<Complex<R>> {
  const parts = c.map((row) => [...row.map(({ re }) => re), ...row.map(({ im }) => im)]);
  const result = real.exact
    ? approximate(real, parts, options)
    : numericalPade(real, parts, options, approximate, 2);
  const d = c[0].length;
  return {
    ...(result as Omit<typeof result, 'about'>),
    denominator: result.denominator.map((re) => ({ re, im: real.zero })),
    numerator: result.numerator.map((row) =>
      row.slice(0, d).map((re, a) => ({ re, im: row[d + a] })),
    ),
  };
}
