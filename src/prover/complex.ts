import { InputError } from '../core/errors.js';
import { joinSigned } from '../notation/print.js';
import { complex, type Complex } from '../fields/complex.js';
import type { Field, RealField } from '../fields/field.js';
import type { ZeroTestLog } from './zero-test-log.js';

function unordered(): never {
  throw new InputError('generic values have no order and no size');
}

/** Pairs re + i im over a field of generic real values, in which re² + im² = 0 only for 0. */
export function complexOver<R>(plain: Field<R>, log: ZeroTestLog<R>): Field<unknown> {
  const real: RealField<R> = {
    ...log.field(plain),
    analytic: undefined,
    compare: unordered,
    toNumber: unordered,
  };
  const pairs = complex(real);
  const { add, mul, div, neg } = plain;
  const inv = ({ re, im }: Complex<R>): Complex<R> => {
    if (plain.isZero(im)) return { re: plain.inv(re), im };
    const norm = add(mul(re, re), mul(im, im));
    return { re: div(re, norm), im: neg(div(im, norm)) };
  };
  const format = ({ re, im }: Complex<R>): string => {
    if (plain.isZero(im)) return plain.format(re);
    const size = plain.format(im);
    const factor = /^-?[\d/]+$/.test(size) ? size : `(${size})`;
    const term = /^-?1$/.test(size) ? size.replace('1', 'i') : `${factor}*i`;
    return joinSigned(plain.isZero(re) ? [term] : [plain.format(re), term]);
  };
  const field: Field<Complex<R>> = {
    ...pairs,
    inv,
    div: (a, b) => pairs.mul(a, inv(b)),
    log2Abs: (a) => (pairs.isZero(a) ? -Infinity : 0),
    format,
  };
  return field as Field<unknown>;
}
