/** The first argument of a derivation is not evaluated for it. It chooses how, so as to get terms. */
import { InputError } from '../../core/errors.js';
import type { Context } from '../context.js';
import { hasCoordinates } from '../definitions.js';
import { inSomeGeometry, symbolicContext, termContext } from '../generic.js';
import type { Value } from '../values/value.js';
import { withTerms } from './meaning.js';

/**
 * `written`: operators and elementary functions keep it as it was written. `recorded`: the library's
 * algorithms write down their steps too. `expanded`: it is multiplied out, as it would print.
 */
export type Reading = 'written' | 'recorded' | 'expanded';

/** The value by the first of these readings that has one. If none has, the error is that of `recorded`. */
export function readAsTerms(context: Context, x: Value, readings: readonly Reading[]): Value {
  if (x.kind !== 'function' || !x.symbols) return x;
  const { symbols, call } = x;
  let failure: unknown;
  for (const reading of readings) {
    try {
      if (reading !== 'expanded')
        return call({ ...termContext(context), records: reading === 'recorded' }, []);
      if (symbols.length === 0 || !symbols.every(hasCoordinates)) continue;
      return inSomeGeometry(symbols, (geometry) => {
        const inner = symbolicContext(context, symbols, geometry);
        return withTerms(call(inner, []), symbols, inner);
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (reading === 'recorded') failure = error;
    }
  }
  throw failure;
}

/** The same, but what has no symbols is evaluated as usual, and so may be rounded. */
export function readAnything(context: Context, x: Value): Value {
  if (x.kind === 'function' && x.symbols?.length === 0) return x.call(context, []);
  return readAsTerms(context, x, ['written', 'expanded', 'recorded']);
}
