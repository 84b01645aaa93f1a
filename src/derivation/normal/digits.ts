/** The digits and the sign of an exact scalar, from many-digit arithmetic with a running error bound. */
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import { power } from '../../fields/arithmetic.js';
import { complex, type Complex } from '../../fields/complex.js';
import { decimal } from '../../fields/decimal.js';
import type { Field, RealField } from '../../fields/field.js';
import { fraction, rational } from '../../fields/rational.js';
import { ZERO, integerOf, number } from '../../terms/build.js';
import { formatNode } from '../../terms/format.js';
import { arcDefinition } from '../../terms/functions.js';
import { equal } from '../../terms/statements.js';
import type { Elementary, Term } from '../../terms/term.js';
import { rewriter } from '../../terms/walk.js';
import { proofOf, type Work } from '../work.js';
import { log2Separation } from './separation.js';

const FIRST_DIGITS = 40;
/** Past this many digits beyond those that are wanted, a number that may be zero is given up. */
const MOST_LOST_DIGITS = 700;
/** The bounds are of first order. They hold, doubled, while an error is this many bits below its scale. */
const MARGIN = 8;
const PROOF_SECONDS = 3;

/** A number within 2^log2Error of `value`. */
interface Enclosure {
  readonly value: Complex<unknown>;
  readonly log2Error: number;
}

class TooCoarse extends Error {}

const log2Sum = (...sizes: number[]): number => Math.max(...sizes) + Math.log2(sizes.length);

const enclosures = new WeakMap<object, WeakMap<Term, Enclosure>>();

function enclose(root: Term, real: RealField<unknown>): Enclosure {
  const field = complex(real);
  const size = ({ value }: Enclosure): number => field.log2Abs(value);
  const rounded = (value: Complex<unknown>, ...errors: number[]): Enclosure => ({
    value,
    log2Error: log2Sum(field.log2Abs(value) + MARGIN - real.precision, ...errors),
  });
  const demandBelow = ({ log2Error }: Enclosure, scale: number): void => {
    if (!(log2Error < scale - MARGIN)) throw new TooCoarse();
  };
  const add = (a: Enclosure, b: Enclosure): Enclosure =>
    rounded(field.add(a.value, b.value), a.log2Error, b.log2Error);
  const mul = (a: Enclosure, b: Enclosure): Enclosure =>
    rounded(
      field.mul(a.value, b.value),
      ...[size(a) + b.log2Error, size(b) + a.log2Error, a.log2Error + b.log2Error],
    );
  const apply = (name: Elementary, a: Enclosure): Enclosure => {
    const { re, im } = a.value;
    const { sqrt, exp, log, cos, sin } = field.analytic!;
    if (name === 'conj') return { ...a, value: field.conj(a.value) };
    if (name === 're' || name === 'im')
      return { ...a, value: { re: a.value[name], im: real.zero } };
    if (name === 'abs' || name === 'norm')
      return rounded(sqrt(field.mul(a.value, field.conj(a.value))), a.log2Error);
    if (name === 'sqrt' || name === 'log') {
      const isNearCut = real.compare(re, real.zero) < 0 && !real.isZero(im);
      demandBelow(a, isNearCut ? real.log2Abs(im) : size(a));
      if (name === 'sqrt') return rounded(sqrt(a.value), a.log2Error - size(a) / 2);
      return rounded(log(a.value), Math.max(a.log2Error - size(a), MARGIN - real.precision));
    }
    if (name === 'atan') {
      if (!real.isZero(im)) throw new TooCoarse();
      const flattening = a.log2Error < size(a) - MARGIN ? 2 * Math.max(0, size(a)) : 0;
      return rounded({ re: real.analytic!.atan2(re, real.one), im }, a.log2Error - flattening);
    }
    demandBelow(a, 0);
    const values = (name === 'exp' ? [exp] : [cos, sin]).map((f) => f(a.value));
    const slope = 1 + Math.max(...values.map(field.log2Abs));
    return rounded(values[name === 'sin' ? 1 : 0], slope + a.log2Error);
  };
  const compute = (x: Term): Enclosure => {
    const args = (x.args as readonly Term[]).map(of);
    const [a] = args;
    if (x.kind === 'number') return rounded(field.from(x.value));
    if (x.kind === 'constant') return rounded(x.name === 'i' ? field.i : field.analytic!.pi());
    if (x.kind === 'product') return args.reduce(mul);
    if (x.kind === 'function')
      return x.name === 'asin' || x.name === 'acos'
        ? of(arcDefinition(x.name, x.args[0]))
        : apply(x.name, a);
    if (x.kind === 'sum')
      return args.map((y, k) => mul(rounded(field.from(x.coefficients[k])), y)).reduce(add);
    const n = x.kind === 'inverse' ? -1 : x.kind === 'power' && integerOf(x.args[1]);
    if (!n) throw new LimitError(`the digits of ${formatNode(x)} are not known`);
    const growth = 1 + Math.log2(Math.abs(n));
    demandBelow(a, size(a) - growth);
    const value = power(field, a.value, n);
    return rounded(value, field.log2Abs(value) + growth + a.log2Error - size(a));
  };
  if (!enclosures.has(real)) enclosures.set(real, new WeakMap());
  const known = enclosures.get(real)!;
  const of = (x: Term): Enclosure => known.get(x) ?? known.set(x, compute(x)).get(x)!;
  return of(root);
}

/** A scalar without symbols, to so many bits of its size. Undefined if it is zero. */
function approximate(
  x: Term,
  bits: number,
  work: Work,
): { real: RealField<unknown>; value: Complex<unknown> } | undefined {
  if (x === ZERO) return undefined;
  // Long coefficients may cancel in all their digits.
  const length = formatNode(x).length;
  for (let extra = FIRST_DIGITS; extra <= MOST_LOST_DIGITS + 4 * length; extra *= 2) {
    work.budget.check();
    const real = decimal(Math.ceil(bits * Math.log10(2)) + extra) as RealField<unknown>;
    try {
      const { value, log2Error } = enclose(x, real);
      if (log2Error < complex(real).log2Abs(value) - bits) return { real, value };
      if (log2Sum(log2Error, complex(real).log2Abs(value)) + 1 < log2Separation(x))
        return undefined;
    } catch (error) {
      if (error instanceof LimitError && extra > MOST_LOST_DIGITS) break;
      if (!(error instanceof TooCoarse)) throw error;
    }
    if (extra === 4 * FIRST_DIGITS && proofOf(equal(x, ZERO), [], work, PROOF_SECONDS))
      return undefined;
  }
  throw new LimitError(
    `${formatNode(x).slice(0, 200)} is 0 to hundreds of digits, but no proof was found that it is 0`,
  );
}

const FIXED_BITS = 160;
const fixedPoints = new WeakMap<Term, bigint>();
const signs = new WeakMap<Term, number>();

/** A real scalar without symbols, in units of 2^-bits, for at most 160 bits. */
export function fixedPoint(x: Term, bits: number, work: Work): bigint {
  if (!fixedPoints.has(x)) {
    const rough = approximate(x, MARGIN, work);
    const size = rough ? Math.max(0, rough.real.log2Abs(rough.value.re)) : 0;
    const found = approximate(x, FIXED_BITS + size + MARGIN, work);
    const { s, n, d } = rational.from(found ? found.real.format(found.value.re) : 0);
    fixedPoints.set(x, ((s * n) << BigInt(FIXED_BITS)) / d);
  }
  return fixedPoints.get(x)! >> BigInt(FIXED_BITS - bits);
}

/** The sign of a real scalar without symbols. Of a complex one, it tells only whether that is 0. */
export function signOf(x: Term, work: Work): number {
  if (x.kind === 'number') return x === ZERO ? 0 : Number(x.value.s);
  if (!signs.has(x)) {
    const found = approximate(x, MARGIN, work);
    signs.set(x, found ? Math.sign(found.real.compare(found.value.re, found.real.zero)) || 1 : 0);
  }
  return signs.get(x)!;
}

/** The real and the imaginary part of a scalar without symbols, in a field that rounds. */
export function digitsOf<T>(field: Field<T>, x: Term, work: Work): Complex<T> {
  const found = approximate(x, field.precision + 2 * MARGIN, work);
  if (!found) return { re: field.zero, im: field.zero };
  const [re, im] = [found.value.re, found.value.im].map((part) =>
    field.from(found.real.format(part)),
  );
  return { re, im };
}

/** Whether a scalar is 0 for all values of its symbols and scalar products: by one point, or by a proof. */
export function vanishesIdentically(x: Term, work: Work): boolean {
  let count = 0n;
  const atPoint = rewriter((y) =>
    ['symbol', 'bilinear', 'grade'].includes(y.kind)
      ? number(fraction(37n, 53n + 14n * count++))
      : undefined,
  )(x);
  const real = decimal(FIRST_DIGITS) as RealField<unknown>;
  try {
    const { value, log2Error } = enclose(atPoint, real);
    if (log2Error < complex(real).log2Abs(value) - MARGIN) return false;
  } catch (error) {
    if (!(error instanceof TooCoarse || error instanceof DoesNotExistError)) throw error;
  }
  if (x === ZERO || proofOf(equal(x, ZERO), [], work, PROOF_SECONDS)) return true;
  throw new LimitError(`it is not known whether ${formatNode(x).slice(0, 200)} is 0`);
}
