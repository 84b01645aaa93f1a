/** Closed forms that have a pole at z = 0. */
import { apply, isFunctionOfZ, plain, type FunctionOfZ } from './arithmetic.js';
import type { Elements } from './elements.js';
import { polynomialOf } from './quotients.js';
import { asInteger, expected } from './read.js';
import { divideSeries, expansionOf, leadingZeros, type Expansion } from './series.js';
import { integer, type Value } from './value.js';

/** f as a quotient of two power series. The second must commute with everything. */
function overOneDenominator(ring: Elements, f: Value): [top: Value, bottom: Value] {
  if (f.kind === 'quotient') return [polynomialOf(f.numerator), polynomialOf(f.denominator)];
  if (f.kind !== 'series' || !('operator' in f.form)) return [f, ring.one];
  const { operator, operands } = f.form;
  const [[p, q], [r, s]] = operands.map((x) => overOneDenominator(ring, x));
  const times = (a: Value, b: Value): Value => apply(ring, '*', a, b);
  if (operator === '/') return [times(p, s), times(q, r)];
  if (operator === '+' || operator === '-')
    return [apply(ring, operator, times(p, s), times(r, q)), times(q, s)];
  if (operator !== '^') return [apply(ring, operator, p, r), times(q, s)];
  const n = asInteger(operands[1]);
  if (n === undefined) return [f, ring.one];
  const [top, bottom] = (n < 0 ? [q, p] : [p, q]).map((x) =>
    apply(ring, '^', x, integer(Math.abs(n))),
  );
  return [top, bottom];
}

function hasOnlyScalars(ring: Elements, f: Value): boolean {
  if (f.kind === 'series') return f.form.operands.every((x) => hasOnlyScalars(ring, x));
  if (f.kind === 'quotient') return f.numerator.every((x) => hasOnlyScalars(ring, x));
  return f.kind !== 'multivector' || ring.lowered(f).kind === 'scalar';
}

function parts(ring: Elements, given: Value): [top: Expansion, bottom: Expansion] {
  const f = plain(ring, given);
  if (!isFunctionOfZ(f)) throw expected('a function of z, or a list of them', f);
  const pair = overOneDenominator(ring, f);
  const [top, bottom] = (hasOnlyScalars(ring, pair[1]) ? pair : [f, ring.one]).map((x) =>
    expansionOf(ring, x as FunctionOfZ),
  );
  return [top, bottom];
}

/** The order of the pole of f at z = 0, or 0. Of a list it is the highest. */
export function poleOrderOf(ring: Elements, given: Value): number {
  const f = plain(ring, given);
  if (f.kind === 'list')
    return f.items.reduce((most, x) => Math.max(most, poleOrderOf(ring, x)), 0);
  const [top, bottom] = parts(ring, f);
  const zeros = leadingZeros(ring, bottom);
  const first = top(zeros).findIndex((x) => !ring.isZero(x));
  return first < 0 ? 0 : zeros - first;
}

/** The power series of z^order f. */
export function withoutPole(ring: Elements, f: Value, order: number): Expansion {
  const [top, bottom] = parts(ring, f);
  const raised: Expansion = (terms) =>
    [...Array.from({ length: order }, () => ring.zero), ...top(terms)].slice(0, terms);
  return divideSeries(ring, raised, bottom);
}
