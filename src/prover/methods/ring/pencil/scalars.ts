/** The commuting coefficients of a pencil, as rational functions of the parts that are not arithmetic. */
import type Fraction from 'fraction.js';
import type { Field } from '../../../../fields/field.js';
import { integerOf } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { valuation } from '../../../evaluate.js';
import type { Reading } from './pencil.js';

const HIGHEST_POWER = 1000;

/** Whether a scalar is computed from its args. Any other is defined by a fact, or is a variable. */
export function isCompound(x: Term): boolean {
  if (x.kind === 'power') return (integerOf(x.args[1]) ?? Infinity) <= HIGHEST_POWER;
  return ['number', 'sum', 'product', 'inverse'].includes(x.kind);
}

/** The values of scalars. `variable` is given identities, and may be asked twice. */
export function scalarValues<T>(
  field: Pick<Field<T>, 'from' | 'add' | 'mul' | 'inv' | 'one' | 'zero'>,
  { definitions, identity }: Reading,
  variable: (x: Term) => T,
): (x: Term) => T {
  const scale = (c: Fraction, x: T): T => field.mul(field.from(c), x);
  return valuation({ ring: field as Field<T>, scale, reverse: (x) => x }, (x, valueOf) => {
    if (definitions.has(x)) return valueOf(definitions.get(x)!.value);
    return isCompound(x) ? undefined : variable(identity(x));
  });
}
