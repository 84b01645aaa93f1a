import { Decimal } from 'decimal.js';
import { checkInteger, quote } from '../core/checks.js';
import { DoesNotExistError, InputError, LimitError, NoInverseError } from '../core/errors.js';
import { DecimalArithmetic, log2AbsDecimal } from './decimal-arithmetic.js';
import type { RealField, Scalar } from './field.js';
import { plainDecimal, readRatio } from './literal.js';

export const MAX_DIGITS = 100_000;
/** decimal.js stores π and ln 10 to about a thousand digits, and needs some of them as guards. */
const MAX_TRANSCENDENTAL_DIGITS = 1000;

const fields = new Map<number, RealField<Decimal>>();

/** Decimal floating point with `digits` significant digits, on the class behind mathjs's BigNumber. */
export function decimal(digits: number): RealField<Decimal> {
  checkInteger('the number of digits', digits, 1);
  if (digits > MAX_DIGITS)
    throw new LimitError(`${digits} digits are past the limit of ${MAX_DIGITS}`);
  const field = fields.get(digits) ?? createField(digits);
  fields.set(digits, field);
  return field;
}

function read(
  Digits: Decimal.Constructor,
  arithmetic: DecimalArithmetic,
  value: Scalar<Decimal>,
): Decimal {
  // A float counts as the decimal that it prints as.
  const text = typeof value === 'number' && value !== 0 ? String(value) : value;
  const plain = typeof text === 'string' ? plainDecimal(text) : undefined;
  if (plain === undefined && !Decimal.isDecimal(value)) {
    const { numerator, denominator } = readRatio(value);
    return arithmetic.div(new Digits(numerator), new Digits(denominator));
  }
  const result = new Digits(plain ?? (value as Decimal)).toSignificantDigits();
  const underflowed = result.isZero() && /^[^eE]*[1-9]/.test(plain ?? '');
  if (result.isFinite() && !underflowed) return result;
  throw new InputError(`expected a finite number within range, got ${quote(value.toString())}`);
}

function analyticFunctions(
  Digits: Decimal.Constructor,
  arithmetic: DecimalArithmetic,
): RealField<Decimal>['analytic'] {
  // A failure inside decimal.js leaves its constructor at the raised working precision,
  // so each call works with a clone.
  const withConstants = (compute: (Working: Decimal.Constructor) => Decimal): Decimal => {
    const refusal = `π, logarithms and trigonometric functions are limited to about ${MAX_TRANSCENDENTAL_DIGITS} digits`;
    if (Digits.precision > MAX_TRANSCENDENTAL_DIGITS) throw new LimitError(refusal);
    try {
      return new Digits(compute(Digits.clone()));
    } catch (cause) {
      throw new LimitError(refusal, { cause });
    }
  };
  return {
    pi: () => withConstants((Working) => Working.acos(-1)),
    sqrt: (a) => {
      if (a.lt(0)) throw new DoesNotExistError(`${a.toString()} has no real square root`);
      return arithmetic.sqrt(a);
    },
    exp: (a) => Digits.exp(a),
    log: (a) => {
      if (a.lte(0)) throw new DoesNotExistError(`${a.toString()} has no real logarithm`);
      return withConstants((Working) => Working.ln(a));
    },
    sin: (a) => withConstants((Working) => Working.sin(a)),
    cos: (a) => withConstants((Working) => Working.cos(a)),
    atan2: (y, x) => withConstants((Working) => Working.atan2(y, x)),
  };
}

function createField(digits: number): RealField<Decimal> {
  const Digits = Decimal.clone({
    defaults: true,
    precision: digits,
    rounding: Decimal.ROUND_HALF_EVEN,
  });
  const arithmetic = new DecimalArithmetic(Digits, digits);
  const div = (a: Decimal, b: Decimal): Decimal => {
    if (b.isZero()) throw new NoInverseError('division by zero');
    return arithmetic.div(a, b);
  };
  const [zero, one] = [new Digits(0), new Digits(1)];
  return {
    name: `digits:${digits}`,
    exact: false,
    precision: (digits - 1) * Math.log2(10) + 1,
    characteristic: 0n,
    zero,
    one,
    from: (value) => read(Digits, arithmetic, value),
    add: (a, b) => arithmetic.add(a, b, 1),
    sub: (a, b) => arithmetic.add(a, b, -1),
    mul: (a, b) => arithmetic.mul(a, b),
    neg: (a) => arithmetic.add(zero, a, -1),
    inv: (a) => div(one, a),
    div,
    conj: (a) => a,
    isZero: (a) => a.isZero(),
    equals: (a, b) => a.eq(b),
    compare: (a, b) => a.cmp(b),
    log2Abs: log2AbsDecimal,
    toNumber: (a) => a.toNumber(),
    format: (a) => a.toString(),
    analytic: analyticFunctions(Digits, arithmetic),
  };
}
