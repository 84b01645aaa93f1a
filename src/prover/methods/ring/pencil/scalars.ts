/** The commuting coefficients of a pencil, as rational functions of the parts that are not arithmetic. */
import { power } from '../../../../fields/arithmetic.js';
import type { Field } from '../../../../fields/field.js';
import { integerOf } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import type { Reading } from './pencil.js';

const HIGHEST_POWER = 1000;

/** Whether a scalar is computed from its args. Any other is defined by a fact, or is a variable. */
export function isCompound(x: Term): boolean {
  if (x.kind === 'power') return (integerOf(x.args[1]) ?? Infinity) <= HIGHEST_POWER;
  return ['number', 'sum', 'product', 'inverse'].includes(x.kind);
}

/** The values of scalars. `variable` is given identities, and may be asked twice. */
export function scalarValues<T>(
  field: Pick<Field<T>, 'from' | 'add' | 'mul' | 'inv' | 'one'>,
  { definitions, identity }: Reading,
  variable: (x: Term) => T,
): (x: Term) => T {
  const values = new Map<Term, T>();
  const compute = (x: Term): T => {
    const args: readonly Term[] = x.args;
    if (definitions.has(x)) return valueOf(definitions.get(x)!.value);
    if (!isCompound(x)) return variable(identity(x));
    if (x.kind === 'number') return field.from(x.value);
    if (x.kind === 'inverse') return field.inv(valueOf(args[0]));
    if (x.kind === 'power') return power(field as Field<T>, valueOf(args[0]), integerOf(args[1])!);
    if (x.kind !== 'sum') return args.map(valueOf).reduce((a, b) => field.mul(a, b));
    return args
      .map((term, k) => field.mul(field.from(x.coefficients[k]), valueOf(term)))
      .reduce((a, b) => field.add(a, b));
  };
  const valueOf = (x: Term): T => {
    if (!values.has(x)) values.set(x, compute(x));
    return values.get(x)!;
  };
  return valueOf;
}
