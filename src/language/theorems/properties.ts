/** `x is invertible`, `x is a versor` and the like. */
import { NoInverseError, unless } from '../../core/errors.js';
import { builtinValue } from '../builtins/builtin.js';
import { builtinNamed } from '../builtins/lookup.js';
import type { Context } from '../context.js';
import { NotExactError } from '../errors.js';
import type { Property } from '../syntax.js';
import { call } from '../values/access.js';
import { apply, involution, negate } from '../values/arithmetic.js';
import { equate, isGeneric } from '../values/compare.js';
import { asInteger } from '../values/read.js';
import { boolean, integer, type Value } from '../values/value.js';
import { assertProperty } from './operations.js';
import { holdsTerms } from './terms.js';

export function hasProperty(context: Context, x: Value, property: Property): Value {
  const { ring } = context;
  if (holdsTerms(x) || (context.labels && property === 'complexVector'))
    return assertProperty(x, property);
  if (property === 'even' || property === 'odd') {
    const n = x.kind === 'scalar' ? asInteger(x) : undefined;
    if (n !== undefined) return boolean((n % 2 === 0) === (property === 'even'));
    return equate(context, involution(x, 'involute'), property === 'even' ? x : negate(ring, x));
  }
  if (property === 'complexVector' || (context.proving && isGeneric(x)))
    throw new NotExactError('this property is decided only for symbols, inside verify');
  if (property !== 'invertible')
    return call(
      context,
      builtinValue(builtinNamed(property === 'blade' ? 'isBlade' : 'isVersor')!, context),
      [x],
    );
  return boolean(unless(NoInverseError, () => apply(ring, '^', x, integer(-1))) !== undefined);
}
