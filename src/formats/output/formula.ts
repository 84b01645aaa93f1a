/** Printable values as formulas. */
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Field } from '../../fields/field.js';
import { bracketed, elementFormula, matrix, polynomialFormula } from '../../notation/index.js';
import { quotient, vector, type Formula } from '../../notation/index.js';
import { degree, type Polynomial } from '../../polynomial/polynomial.js';
import { checkFinite, numeratorComponents, type Printable } from './value.js';

export function printableFormula<T>(
  field: Field<T>,
  value: Exclude<Printable<T>, { table: unknown }>,
  imaginaryUnit: string,
): Formula {
  const checked = (entries: ArrayLike<T>): T[] => Array.from(entries, (x) => checkFinite(field, x));
  const scalars = (entries: ArrayLike<T>): Formula[] =>
    checked(entries).map((x) => elementFormula(field, x));
  if ('scalar' in value) return scalars([value.scalar])[0];
  if ('vector' in value) return vector(scalars(value.vector));
  if ('matrix' in value) return matrix(value.matrix.map(scalars));
  if ('multivector' in value) {
    checked(value.multivector.parts.values);
    return value.multivector.toFormula();
  }
  const { variable = 'z' } = value;
  if (!/^[A-Za-z][A-Za-z\d]*$/.test(variable) || variable === imaginaryUnit)
    throw new InputError(`the variable must be a name such as z, got ${quote(variable)}`);
  const polynomial = (p: Polynomial<T>): Formula => polynomialFormula(field, checked(p), variable);
  if ('polynomial' in value) return polynomial(value.polynomial);
  // With one component the numerator is a scalar.
  const { denominator } = value.approximant;
  const tops = numeratorComponents(value.approximant).map(polynomial);
  const top = tops.length === 1 ? tops[0] : vector(tops);
  if (degree(field, denominator) === 0 && field.equals(denominator[0], field.one)) return top;
  return quotient(tops.length === 1 ? bracketed(top) : top, bracketed(polynomial(denominator)));
}
