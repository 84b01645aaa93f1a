import { at, quote } from '../core/checks.js';
import { InputError } from '../core/errors.js';
import { fusedSumOf, fuseSums } from './arithmetic.js';
import { complexAnalytic } from './complex-analytic.js';
import { isRealField, type Field, type RealField, type Scalar } from './field.js';
import { splitComplex } from './literal.js';
import { log2Hypot } from './size.js';

export interface Complex<R> {
  readonly re: R;
  readonly im: R;
}

export interface ComplexField<R> extends Field<Complex<R>> {
  readonly real: RealField<R>;
  readonly i: Complex<R>;
  readonly from: (value: Scalar<R> | Complex<Scalar<R>>) => Complex<R>;
}

const fields = new WeakMap<object, unknown>();

/** The complex numbers over an ordered field. The same `real` gives the same object. */
export function complex<R>(real: RealField<R>): ComplexField<R> {
  if (!isRealField<unknown>(real as Field<unknown>)) {
    throw new InputError(`complex numbers need an ordered field, got ${real.name}`);
  }
  if (!fields.has(real)) fields.set(real, createField(real));
  return fields.get(real) as ComplexField<R>;
}

/**
 * `field` as a complex field, or undefined if it is none. Generic code reaches the real and
 * imaginary parts through this; it casts between T and Complex<unknown> at its own boundary.
 */
export function asComplexField<T>(field: Field<T>): ComplexField<unknown> | undefined {
  return 'real' in field ? (field as unknown as ComplexField<unknown>) : undefined;
}

function read<R>(real: RealField<R>, value: Scalar<R> | Complex<Scalar<R>>): Complex<R> {
  if (typeof value === 'object' && value !== null && 're' in value && 'im' in value) {
    return { re: real.from(value.re), im: real.from(value.im) };
  }
  const parts = typeof value === 'string' ? splitComplex(value) : undefined;
  if (!parts) return { re: real.from(value), im: real.zero };
  return at(`in ${quote(value)}`, () => ({ re: real.from(parts[0]), im: real.from(parts[1]) }));
}

/** Smith's rule: it divides by the larger part of b first, so that nothing is squared. */
function divide<R>(real: RealField<R>, a: Complex<R>, b: Complex<R>): Complex<R> {
  const { add, sub, mul, div, neg, log2Abs } = real;
  if (log2Abs(b.re) < log2Abs(b.im)) {
    return divide(real, { re: a.im, im: neg(a.re) }, { re: b.im, im: neg(b.re) });
  }
  const ratio = div(b.im, b.re);
  const scale = add(b.re, mul(b.im, ratio));
  return {
    re: div(add(a.re, mul(a.im, ratio)), scale),
    im: div(sub(a.im, mul(a.re, ratio)), scale),
  };
}

function format<R>(real: RealField<R>, { re, im }: Complex<R>): string {
  if (real.isZero(im)) return real.format(re);
  const isNegative = real.compare(im, real.zero) < 0;
  const size = real.format(isNegative ? real.neg(im) : im);
  // '1/2*i', since '1/2i' could be taken for 1/(2i).
  const term = size === '1' ? 'i' : size.includes('/') ? `${size}*i` : `${size}i`;
  if (real.isZero(re)) return isNegative ? `-${term}` : term;
  return `${real.format(re)}${isNegative ? '-' : '+'}${term}`;
}

function createField<R>(real: RealField<R>): ComplexField<R> {
  const { zero, add, sub, mul, neg } = real;
  const one = { re: real.one, im: zero };
  const field: ComplexField<R> = {
    name: `complex ${real.name}`,
    real,
    exact: real.exact,
    precision: real.precision,
    characteristic: 0n,
    zero: { re: zero, im: zero },
    one,
    i: { re: zero, im: real.one },
    from: (value) => read(real, value),
    add: (a, b) => ({ re: add(a.re, b.re), im: add(a.im, b.im) }),
    sub: (a, b) => ({ re: sub(a.re, b.re), im: sub(a.im, b.im) }),
    mul: (a, b) => ({
      re: sub(mul(a.re, b.re), mul(a.im, b.im)),
      im: add(mul(a.re, b.im), mul(a.im, b.re)),
    }),
    neg: (a) => ({ re: neg(a.re), im: neg(a.im) }),
    inv: (a) => divide(real, one, a),
    div: (a, b) => divide(real, a, b),
    conj: (a) => ({ re: a.re, im: neg(a.im) }),
    isZero: (a) => real.isZero(a.re) && real.isZero(a.im),
    equals: (a, b) => real.equals(a.re, b.re) && real.equals(a.im, b.im),
    log2Abs: (a) => log2Hypot(real.log2Abs(a.re), real.log2Abs(a.im)),
    format: (a) => format(real, a),
    analytic: complexAnalytic(real),
  };
  const fused = fusedSumOf(real);
  if (fused)
    fuseSums(field, (a, b) => {
      const [x, y] = [Array.from(a), Array.from(b)];
      const parts = x.flatMap(({ re, im }) => [re, im]);
      return {
        re: fused(
          parts,
          y.flatMap(({ re, im }) => [re, neg(im)]),
        ),
        im: fused(
          parts,
          y.flatMap(({ re, im }) => [im, re]),
        ),
      };
    });
  return field;
}
