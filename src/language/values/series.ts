/** Closed forms as lazy series: each gives as many Taylor coefficients at z = 0 as are asked for. */
import { DoesNotExistError, InputError, LimitError } from '../../core/errors.js';
import * as polynomial from '../../polynomial/polynomial.js';
import * as series from '../../polynomial/series.js';
import { LIMITS, checkLimit } from '../limits.js';
import type { Elements } from './elements.js';
import { integer, type Element, type Quotient, type Series } from './value.js';

/** Gives exactly as many coefficients as it is asked for. */
export type Expansion = (terms: number) => Element[];

/** How far the first term of a denominator is sought. */
const MAX_LEADING_ZEROS = 256;

export class PoleAtOrigin extends DoesNotExistError {}

function padded(ring: Elements, p: readonly Element[], terms: number): Element[] {
  return Array.from({ length: terms }, (_, k) => p[k] ?? ring.zero);
}

export function remembered(expansion: Expansion): Expansion {
  let known: Element[] = [];
  return (terms) => {
    checkLimit('the number of terms', terms, LIMITS.degree + MAX_LEADING_ZEROS);
    if (terms > known.length) known = expansion(terms);
    return known.slice(0, terms);
  };
}

export function expansionOf(ring: Elements, x: Element | Quotient | Series): Expansion {
  if (x.kind === 'series') return x.take;
  if (x.kind !== 'quotient') return (terms) => padded(ring, [x], terms);
  const top: Expansion = (terms) => padded(ring, x.numerator, terms);
  if (x.denominator.length === 1) return top;
  return divideSeries(ring, top, (terms) => padded(ring, x.denominator, terms));
}

export function multiplySeries(
  ring: Elements,
  a: Expansion,
  b: Expansion,
  mul = ring.mul,
): Expansion {
  return (terms) => {
    const [p, q] = [a, b].map((x) => polynomial.trim<Element>(ring, x(terms)));
    return padded(ring, polynomial.mul<Element>({ ...ring, mul }, p, q, terms), terms);
  };
}

export function leadingZeros(ring: Elements, a: Expansion): number {
  for (let terms = 1; terms <= MAX_LEADING_ZEROS; terms *= 2) {
    const first = a(terms).findIndex((x) => !ring.isZero(x));
    if (first >= 0) return first;
  }
  throw new LimitError(`the first ${MAX_LEADING_ZEROS} coefficients of a denominator are zero`);
}

/** a b⁻¹, after a common power of z has been cancelled, as in sin(z)/z. */
export function divideSeries(ring: Elements, a: Expansion, b: Expansion): Expansion {
  return (terms) => {
    const shift = leadingZeros(ring, b);
    const [p, q] = [a(terms + shift), polynomial.trim<Element>(ring, b(terms + shift + 1))];
    if (!p.slice(0, shift).every(ring.isZero))
      throw new PoleAtOrigin('there is a pole at z = 0, and so no power series');
    return series.seriesQuotient<Element>(ring, p.slice(shift), q.slice(shift), terms);
  };
}

/** The recurrences rest on the chain rule, which needs the coefficients to commute. */
function argument(ring: Elements, u: Expansion, terms: number): Element[] {
  const coefficients = polynomial.trim<Element>(ring, u(Math.max(terms, 1)));
  if (coefficients.filter((x) => ring.lowered(x).kind !== 'scalar').length > 1)
    throw new InputError('a function of a series allows only one coefficient that is no scalar');
  return coefficients.length > 0 ? coefficients : [ring.zero];
}

export function withIntegers(ring: Elements): series.Coefficients<Element> {
  return { ...ring, from: integer };
}

/** `start` gives f and f' at a point, where f'' = sign · f. */
export function oscillatorSeries(
  ring: Elements,
  u: Expansion,
  sign: 1 | -1,
  start: (u0: Element) => [f: Element, slope: Element],
): Expansion {
  return (terms) => {
    const inner = argument(ring, u, terms);
    return series.oscillatorSeries(withIntegers(ring), inner, sign, start(inner[0]), terms);
  };
}

/** f(u), where f' = 1/v(u): the logarithm and the arctangent. */
export function integralSeries(
  ring: Elements,
  u: Expansion,
  v: Expansion,
  start: (u0: Element) => Element,
): Expansion {
  return (terms) => {
    const inner = argument(ring, u, terms);
    const [first, top] = [start(inner[0]), polynomial.derivative(withIntegers(ring), inner)];
    const slope = divideSeries(ring, (n) => padded(ring, top, n), v)(terms);
    return series.integral(withIntegers(ring), slope, first).slice(0, terms);
  };
}

export function powerSeries(
  ring: Elements,
  u: Expansion,
  alpha: Element,
  start: (u0: Element) => Element,
): Expansion {
  return (terms) => {
    const inner = argument(ring, u, terms);
    if (ring.isZero(inner[0]))
      throw new InputError('this power needs a series whose constant term is not zero');
    return series.seriesPower(withIntegers(ring), inner, alpha, start(inner[0]), terms);
  };
}
