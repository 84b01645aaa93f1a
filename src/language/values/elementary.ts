/** Roots, exp, log and the circular functions: exact where that is possible, and else in floats. */
import type { Fraction } from 'fraction.js';
import type { AnalyticName } from '../../clifford/analytic.js';
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import { sum } from '../../fields/arithmetic.js';
import { asComplexField } from '../../fields/complex.js';
import type { Analytic } from '../../fields/field.js';
import { bitLength } from '../../fields/integers.js';
import { coprimeFraction } from '../../fields/rational.js';
import { NotExactError } from '../errors.js';
import { fieldOf, multivector, type Elements } from './elements.js';
import { byTaylorSeries, recognisedRoot } from './exact-functions.js';
import { EXACT, complexFieldOf, convert, isNumeric, realFieldOf } from './fields.js';
import { ANY_DIMENSION } from './geometry.js';
import { sizeOf } from './lists.js';
import { scalarPart } from './quotients.js';
import { aReal, aScalar, anInteger } from './read.js';
import {
  integer,
  scalar,
  type Element,
  type List,
  type MultivectorValue,
  type ScalarValue,
} from './value.js';

export function notExact(what: string, x?: Element): NotExactError {
  if (x && !isNumeric(fieldOf(x)))
    return new NotExactError(`${what} of a generic value is not a rational function of it`);
  return new NotExactError(`${what} is not rational`, 'it needs field float or field digits:N');
}

function isNegative({ field, value }: ScalarValue): boolean {
  return (
    isNumeric(field) && !asComplexField(field) && realFieldOf(field).compare(value, field.zero) < 0
  );
}

export function imaginaryUnit(ring: Elements): ScalarValue {
  const { zero, one } = ring.numbers;
  return scalar(complexFieldOf(ring.numbers), { re: zero, im: one });
}

/** A negative number has its root and its logarithm among the complex numbers. */
function analytic(name: Exclude<keyof Analytic<unknown>, 'pi'>, x: ScalarValue): ScalarValue {
  const leavesReals = (name === 'sqrt' || name === 'log') && isNegative(x);
  const field = leavesReals ? complexFieldOf(x.field) : x.field;
  return scalar(field, field.analytic![name](convert(x.field, field, x.value)));
}

/** c_0, and then c_k = c_(k-1) · ratio(k) / k. */
function fromRatios(
  ring: Elements,
  first: Element,
  count: number,
  ratio: (k: number) => Element,
): Element[] {
  const c = [first];
  for (let k = 1; k < count; k++) c.push(ring.div(ring.mul(c[k - 1], ratio(k)), integer(k)));
  return c;
}

export function exp(ring: Elements, argument: Element): Element {
  const x = ring.rounded(argument);
  if (!fieldOf(x).exact)
    return x.kind === 'scalar' ? analytic('exp', x) : multivector(x.geometry, x.value.exp());
  if (ring.isZero(x)) return ring.add(ring.one, x);
  const result = byTaylorSeries(ring, x, (s, count) =>
    ring.isZero(s) ? fromRatios(ring, ring.one, count, () => ring.one) : undefined,
  );
  if (!result) throw notExact('this exponential', x);
  return result;
}

export function log(ring: Elements, argument: Element): Element {
  const x = ring.rounded(argument);
  if (ring.isZero(x)) throw new DoesNotExistError('0 has no logarithm');
  if (!fieldOf(x).exact)
    return x.kind === 'scalar' ? analytic('log', x) : multivector(x.geometry, x.value.log());
  if (!ring.equals(x, ring.one)) throw notExact('this logarithm', x);
  return ring.sub(x, ring.one);
}

/** Undefined unless x is a multivector of a field that rounds, and no mere scalar. */
export function ofMultivector(
  ring: Elements,
  name: AnalyticName,
  argument: Element,
): Element | undefined {
  const x = ring.lowered(ring.rounded(argument));
  if (x.kind === 'scalar') return undefined;
  if (fieldOf(x).exact)
    throw notExact(`${name} of this multivector`, fieldOf(x) === EXACT ? undefined : x);
  return multivector(x.geometry, x.value[name]());
}

export function circular(ring: Elements, name: 'sin' | 'cos', argument: Element): Element {
  const x = aScalar(ring.rounded(argument));
  if (!x.field.exact) return analytic(name, x);
  if (!ring.isZero(x)) throw notExact(`this ${name === 'sin' ? 'sine' : 'cosine'}`, x);
  return name === 'sin' ? ring.zero : ring.one;
}

/** sinh x = -i sin(i x) and cosh x = cos(i x), which lose no digits near 0. */
export function hyperbolic(ring: Elements, name: 'sin' | 'cos', x: Element): Element {
  if (ring.isZero(x)) return circular(ring, name, x);
  if (ring.fieldFor([x]).exact) throw notExact('this hyperbolic function', x);
  const i = imaginaryUnit(ring);
  const value = circular(ring, name, ring.mul(i, x));
  return name === 'sin' ? ring.div(value, i) : value;
}

export function atan(ring: Elements, argument: Element): Element {
  if (ring.isZero(argument)) return argument;
  if (ring.fieldFor([argument]).exact) throw notExact('this arctangent', argument);
  const x = aScalar(ring.rounded(argument));
  return asComplexField(x.field) ? ofComplex('atan', x) : atan2(ring, x, ring.one);
}

/** A complex number is a multivector of no generators. */
function ofComplex(name: AnalyticName, x: ScalarValue): ScalarValue {
  const field = asComplexField(x.field) ? x.field : complexFieldOf(x.field);
  const z = ANY_DIMENSION.over(field).scalar(convert(x.field, field, x.value));
  try {
    return scalar(field, z[name]().scalarPart());
  } catch (cause) {
    if (!(cause instanceof DoesNotExistError)) throw cause;
    throw new DoesNotExistError(`${x.field.format(x.value)} has no ${name}`, { cause });
  }
}

/** The angle of the point (x, y), in (-π, π]. */
export function atan2(ring: Elements, y: Element, x: Element): Element {
  const [top, bottom] = [y, x].map((value) => aReal(ring.rounded(value)));
  if (ring.isZero(top) && ring.isZero(bottom))
    throw new DoesNotExistError('the point (0, 0) has no angle');
  if (ring.isZero(top) && !isNegative(bottom)) return ring.sub(top, top);
  const field = realFieldOf(ring.fieldFor([top, bottom]));
  if (!field.analytic) throw notExact('this angle');
  const [b, a] = [top, bottom].map((part) => convert(part.field, field, part.value));
  // The sum turns a float -0 into 0.
  return scalar(field, field.analytic.atan2(field.add(b, field.zero), a));
}

export function arc(ring: Elements, name: 'asin' | 'acos', argument: Element): Element {
  const x = aScalar(ring.rounded(argument));
  if (ring.equals(x, name === 'asin' ? ring.zero : ring.one)) return ring.sub(x, x);
  if (x.field.exact) throw notExact(`this ${name === 'asin' ? 'arcsine' : 'arccosine'}`, x);
  const square = aScalar(ring.mul(ring.sub(ring.one, x), ring.add(ring.one, x)));
  if (asComplexField(x.field) || isNegative(square)) return ofComplex(name, x);
  const other = sqrt(ring, square);
  return name === 'asin' ? atan2(ring, x, other) : atan2(ring, other, x);
}

/** The integer whose k-th power is n, if there is one: Newton's method from above. */
function integerRoot(n: bigint, k: bigint): bigint | undefined {
  if (n < 2n) return n;
  const bits = BigInt(bitLength(n));
  if (k >= bits) return undefined;
  for (let x = 1n << (bits / k + 1n); ;) {
    const next = ((k - 1n) * x + n / x ** (k - 1n)) / k;
    if (next >= x) return x ** k === n ? x : undefined;
    x = next;
  }
}

const HALF = scalar(EXACT, EXACT.from('1/2'));

/** √(s + u) = m + u / 2m, where 2 m² = s + √(s² - u²), if u² is a scalar and both roots are rational. */
function rootOfQuadratic(ring: Elements, x: MultivectorValue): Element | undefined {
  const s = scalarPart(x);
  const u = ring.sub(x, s);
  const rootOf = (y: Element): Element | undefined => {
    const value = ring.lowered(y);
    if (value.kind !== 'scalar' || value.field !== EXACT || isNegative(value)) return undefined;
    const { n, d } = value.value as Fraction;
    const [top, bottom] = [n, d].map((part) => integerRoot(part, 2n));
    return top === undefined || bottom === undefined
      ? undefined
      : scalar(EXACT, coprimeFraction(top, bottom));
  };
  const modulus = rootOf(ring.sub(ring.mul(s, s), ring.mul(u, u)));
  const m = modulus && rootOf(ring.mul(HALF, ring.add(s, modulus)));
  return m && !ring.isZero(m) ? ring.add(m, ring.div(u, ring.add(m, m))) : undefined;
}

function exactPowerOfMultivector(
  ring: Elements,
  x: MultivectorValue,
  exponent: ScalarValue,
): Element {
  const binomial = byTaylorSeries(ring, x, (s, count) =>
    ring.isZero(s) || isNegative(aScalar(s))
      ? undefined
      : fromRatios(ring, exactPower(ring, s, exponent), count, (k) =>
          ring.div(ring.sub(exponent, integer(k - 1)), s),
        ),
  );
  if (binomial) return binomial;
  const { s, n, d } = exponent.value as Fraction;
  const root =
    d % 2n === 0n && fieldOf(x) === EXACT
      ? (rootOfQuadratic(ring, x) ?? recognisedRoot(ring, x, (y) => y.sqrt()))
      : undefined;
  if (!root) throw notExact('this root', x);
  const twice = scalar(EXACT, coprimeFraction(s * n, d / 2n));
  return d === 2n ? ring.pow(root, anInteger(twice)) : exactPower(ring, root, twice);
}

function exactPower(ring: Elements, base: Element, exponent: ScalarValue): Element {
  const x = ring.lowered(base);
  if (ring.equals(x, ring.one)) return x;
  if (exponent.field !== EXACT) throw notExact('this power', exponent);
  const { s, n, d } = exponent.value as Fraction;
  if (x.kind !== 'scalar') return exactPowerOfMultivector(ring, x, exponent);
  if (x.field !== EXACT) throw notExact('this root', x);
  const [top, bottom] = [(x.value as Fraction).n, (x.value as Fraction).d].map((part) =>
    integerRoot(part, d),
  );
  if (top === undefined || bottom === undefined || (isNegative(x) && d !== 2n))
    throw notExact('this root');
  if (!Number.isSafeInteger(Number(n)))
    throw new LimitError('an exponent is past the limit of 2^53');
  const root = scalar(EXACT, coprimeFraction(top, bottom));
  return ring.pow(isNegative(x) ? ring.mul(imaginaryUnit(ring), root) : root, Number(s * n));
}

/** The principal value of base^exponent. */
export function fractionalPower(ring: Elements, base: Element, exponent: ScalarValue): Element {
  const field = ring.fieldFor([base, exponent]);
  if (field.exact) return exactPower(ring, base, exponent);
  const x = ring.mul(base, scalar(field, field.one));
  if (ring.isZero(x) && !isNegative(aReal(exponent))) return x;
  if (ring.equals(ring.add(exponent, exponent), ring.one))
    return x.kind === 'scalar' ? analytic('sqrt', x) : multivector(x.geometry, x.value.sqrt());
  if (x.kind === 'scalar' && typeof x.value === 'number' && x.value > 0)
    return scalar(field, x.value ** (convert(exponent.field, field, exponent.value) as number));
  return exp(ring, ring.mul(exponent, log(ring, x)));
}

export function sqrt(ring: Elements, x: Element): Element {
  return fractionalPower(ring, x, HALF);
}

/** √Σ |x_k|², for a list of scalars. */
export function euclideanNorm(ring: Elements, v: List): Element {
  const scale = sizeOf(ring, v);
  const entries = v.items.map((x) => ring.div(aScalar(x), scale));
  const square = sum<Element>(
    ring,
    entries.map((x) => ring.mul(ring.conj(x), x)),
  );
  return ring.mul(scale, sqrt(ring, square));
}
