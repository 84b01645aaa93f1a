import { InputError } from '../../core/errors.js';
import { polesAndZeros } from '../../formats/plot/approximant.js';
import type { PolesPlot } from '../../formats/plot/spec.js';
import { fieldOf, type Elements } from '../values/elements.js';
import { convert } from '../values/fields.js';
import { asQuotient, byBlade } from '../values/quotients.js';
import { aScalar, expected, partNamed } from '../values/read.js';
import { isElement, type Element, type Value } from '../values/value.js';
import { checkNumeric } from './plots-errors.js';

type Coefficients = readonly Element[];

function aPolynomial(x: Value): Coefficients {
  const f = isElement(x) || x.kind === 'quotient' ? asQuotient(x) : undefined;
  if (f?.denominator.length !== 1) throw expected('a polynomial', x);
  return f.numerator;
}

function fractionOf(f: Value): { numerators: Coefficients[]; denominator: Coefficients } {
  if (f.kind === 'quotient') return { numerators: [f.numerator], denominator: f.denominator };
  const [p, q] = [partNamed(f, 'numerator'), partNamed(f, 'denominator')];
  if (!p || !q) throw expected('a result of pade, a rational function or a polynomial', f);
  const numerators = (p.kind === 'list' ? p.items : [p]).map(aPolynomial);
  return { numerators, denominator: aPolynomial(q) };
}

export function polesPlot(ring: Elements, f: Value): PolesPlot {
  const { numerators, denominator } = fractionOf(f);
  const field = ring.fieldFor([...numerators.flat(), ...denominator]);
  checkNumeric(field);
  const components = numerators
    .flatMap((p) => byBlade(field, p))
    .filter((p) => !p.every(field.isZero));
  if (components.length === 0) throw new InputError('every point is a zero of this function');
  if (denominator.every(ring.isZero)) throw new InputError('the denominator is zero');
  const lift = (x: Element): unknown => convert(fieldOf(x), field, aScalar(x).value);
  const length = components.reduce((most, p) => Math.max(most, p.length), 0);
  const numerator = Array.from({ length }, (_, k) => components.map((p) => p[k] ?? field.zero));
  return polesAndZeros(field, { numerator, denominator: denominator.map(lift) });
}
