/** An approximant as a record that can be called, differentiated and asked for its poles. */
import { InputError } from '../../core/errors.js';
import { transpose } from '../../linear/dense/matrix.js';
import { functionOf, type ApproximantFunction } from '../../pade/function/function.js';
import { inPowersOfZ, mapQuotient, type Quotient } from '../../pade/function/quotient.js';
import { trim } from '../../polynomial/polynomial.js';
import type { Context } from '../context.js';
import { call } from '../values/access.js';
import { apply, valueAt as substitute } from '../values/arithmetic.js';
import type { Elements } from '../values/elements.js';
import { convert, isNumeric, joinFields, perField, type AnyField } from '../values/fields.js';
import { polynomialOf, scalarPolynomial } from '../values/quotients.js';
import { anElement, asScalar } from '../values/read.js';
import { scalar, type RecordValue, type Value } from '../values/value.js';
import type { Space } from './vectors.js';

export type ComponentFunction = ApproximantFunction<unknown[], unknown>;

/** What stands behind such a record. */
export interface Approximant {
  readonly space: Space;
  /** The function over this field, or a wider one. */
  readonly over: (field: AnyField) => ComponentFunction;
  readonly rational: (ring: Elements) => Value;
}

/** By their `call`, which the copies of a record keep. */
const approximants = new WeakMap<object, Approximant>();

export function approximantIn(x: Value): Approximant | undefined {
  return x.kind === 'record' && x.call ? approximants.get(x.call) : undefined;
}

/** The polynomial with these vectors as coefficients. For lists of numbers it is a list of polynomials. */
export function vectorPolynomial(
  { space, field, shape, dimension, arrange, write }: Space,
  vectors: readonly unknown[],
): Value {
  if (shape === 'multivector') return polynomialOf(vectors.map((v) => anElement(write(v))));
  const components = transpose([...vectors, space.zeros(dimension)].map((v) => space.toArray(v)));
  return arrange(components.map((p) => scalarPolynomial(field, trim(field, p))));
}

/** The fields `denominator` and `numerator`, from the library's P/Q. */
export function vectorQuotient(
  series: Space,
  { numerator, denominator }: { numerator: readonly unknown[]; denominator: readonly unknown[] },
): { denominator: Value; numerator: Value } {
  return {
    denominator: scalarPolynomial(series.field, denominator),
    numerator: vectorPolynomial(series, numerator),
  };
}

/** The same fields from lists of components, in powers of z itself. */
export function partsOf(
  series: Space,
  given: Omit<Quotient<unknown>, 'field'>,
): { denominator: Value; numerator: Value } {
  const { field, space } = series;
  const { numerator, denominator } = inPowersOfZ({ ...given, field });
  return vectorQuotient(series, {
    numerator: numerator.map((row) => space.from(row)),
    denominator,
  });
}

/** Polynomials in z - about, or lists of them, in powers of z. */
export function aboutOrigin({ ring }: Context, { field }: Space, about: unknown, p: Value): Value {
  if (about === undefined) return p;
  return substitute(ring, p, scalarPolynomial(field, [field.neg(about), field.one]));
}

export function divided(ring: Elements, parts: { denominator: Value; numerator: Value }): Value {
  return apply(ring, '/', parts.numerator, parts.denominator);
}

export function ofQuotient(
  space: Space,
  quotient: () => Omit<Quotient<unknown>, 'field'>,
): Approximant {
  const { field } = space;
  return {
    space,
    over: perField((wider) =>
      functionOf(() =>
        mapQuotient({ ...quotient(), field }, wider, (x) => convert(field, wider, x)),
      ),
    ),
    rational: (ring) => divided(ring, partsOf(space, quotient())),
  };
}

function valueAt(context: Context, { space, over, rational }: Approximant, args: Value[]): Value {
  if (args.length !== 1) throw new InputError('an approximant takes one argument');
  const { ring } = context;
  const point = asScalar(args[0]);
  const field = point && joinFields(ring.fieldFor([point]), space.field);
  if (!field || !isNumeric(field) || (space.shape === 'multivector' && field !== space.field))
    return call(context, rational(ring), args);
  const value = over(field).evaluate(convert(point.field, field, point.value));
  if (space.shape === 'multivector') return space.write(space.space.from(value));
  return space.arrange(value.map((x) => scalar(field, x)));
}

/** The record, as the function that it describes. One that is no answer says so at each use. */
export function callable(record: RecordValue, approximant: Approximant): RecordValue {
  const at = (context: Context, args: Value[]): Value => {
    if (record.warning) context.warn(record.warning);
    return valueAt(context, approximant, args);
  };
  approximants.set(at, approximant);
  return { ...record, call: at, rational: approximant.rational };
}
