/** The derivative in z. */
import { derivative } from '../../polynomial/polynomial.js';
import { apply, plain } from '../values/arithmetic.js';
import type { Elements } from '../values/elements.js';
import { perField } from '../values/fields.js';
import { polynomialOf } from '../values/quotients.js';
import { expected } from '../values/read.js';
import { withIntegers } from '../values/series.js';
import { isElement, mapList, record, type Quotient, type Value } from '../values/value.js';
import {
  approximantIn,
  callable,
  divided,
  partsOf,
  type Approximant,
} from './approximant-value.js';

/** (P' Q - P Q')/Q². Q holds scalars, so P may hold anything. */
function quotientDerivative(ring: Elements, { numerator, denominator }: Quotient): Value {
  const [p, q] = [numerator, denominator].map(polynomialOf);
  const [dp, dq] = [numerator, denominator].map((x) =>
    polynomialOf(derivative(withIntegers(ring), x)),
  );
  if (denominator.length === 1) return dp;
  const top = apply(ring, '-', apply(ring, '*', dp, q), apply(ring, '*', p, dq));
  return apply(ring, '/', top, apply(ring, '*', q, q));
}

/** It is an approximant too, and so as accurate in floats. */
function approximantDerivative(ring: Elements, { space, over }: Approximant): Value {
  const slope = perField((field) => over(field).derivative());
  const parts = partsOf(
    space,
    ring.unwatched(() => over(space.field).derivative()),
  );
  return callable(record(parts), { space, over: slope, rational: (ring) => divided(ring, parts) });
}

/** Of a rational function, an approximant, a continued fraction, or a list of these. */
export function derivativeInZ(ring: Elements, given: Value): Value {
  const approximant = approximantIn(given);
  if (approximant) return approximantDerivative(ring, approximant);
  const f = plain(ring, given);
  if (f.kind === 'list') return mapList(f.items, (item) => derivativeInZ(ring, item));
  if (isElement(f)) return ring.zero;
  if (f.kind === 'quotient') return quotientDerivative(ring, f);
  throw expected('a rational function of z', f);
}
