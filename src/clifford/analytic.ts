/**
 * Analytic functions of a multivector. Each is its Taylor series near 0, where a formula would
 * cancel, and elsewhere a formula in exp, log and sqrt over the complex numbers.
 */
import { DoesNotExistError } from '../core/errors.js';
import { requireAnalytic } from '../fields/arithmetic.js';
import { asComplexField, complex, type Complex } from '../fields/complex.js';
import { isRealField, type Field, type RealField } from '../fields/field.js';
import type { CliffordAlgebra } from './algebra.js';
import { checkEquation, log2Radius, powerSeries } from './exponential.js';
import type { Multivector } from './multivector.js';
import { log2Size } from './rounding.js';
import { mapTerms } from './terms.js';

export type AnalyticName = 'sin' | 'cos' | 'tan' | 'sinh' | 'cosh' | 'asin' | 'acos' | 'atan';

type Rule = <T>(x: Multivector<T>) => Multivector<T>;

const complexAlgebras = new WeakMap<object, unknown>();

export function complexified<T>(x: Multivector<T>, real: RealField<T>): Multivector<Complex<T>> {
  const plane: Field<Complex<T>> = complex<T>(real);
  const carry = (re: T): Complex<T> => ({ re, im: real.zero });
  if (!complexAlgebras.has(x.algebra)) complexAlgebras.set(x.algebra, x.algebra.over(plane, carry));
  const algebra = complexAlgebras.get(x.algebra) as CliffordAlgebra<Complex<T>>;
  return algebra.fromParts(mapTerms(plane, x.parts, carry));
}

/** f(i x) / i if `isOdd`, and else f(i x), for an f that is real on the real numbers. */
function turned<T>(f: Rule, x: Multivector<T>, isOdd: boolean): Multivector<T> {
  const { algebra } = x;
  const { field } = algebra;
  if (!isRealField(field)) {
    const i = asComplexField(field)!.i as T;
    const value = f(x.scale(i));
    return isOdd ? value.scale(field.neg(i)) : value;
  }
  const value = f(complexified(x, field).scale(complex(field).i));
  const [wanted, stray] = (isOdd ? (['im', 're'] as const) : (['re', 'im'] as const)).map((part) =>
    algebra.fromParts(mapTerms(field, value.parts, (c) => c[part])),
  );
  if (log2Size(stray) <= Math.max(0, log2Size(wanted)) - field.precision / 2) return wanted;
  throw new DoesNotExistError('an eigenvalue lies on a branch cut');
}

const isSmall = <T>(x: Multivector<T>): boolean => log2Radius(x) < -1;

/** x + c_3 x³ + ..., where `ratio(k)` is c_(2k-1) / c_(2k-3). */
function oddSeries<T>(x: Multivector<T>, ratio: (k: number) => string): Multivector<T> {
  return powerSeries(x, (k) => x.algebra.field.from(ratio(k)), x.mul(x));
}

const cosh: Rule = (x) => x.exp().add(x.neg().exp()).div(2);
const sinh: Rule = (x) =>
  isSmall(x)
    ? oddSeries(x, (k) => `1/${(2 * k - 1) * (2 * k - 2)}`)
    : x.exp().sub(x.neg().exp()).div(2);
const artanh: Rule = (x) =>
  isSmall(x)
    ? oddSeries(x, (k) => `${2 * k - 3}/${2 * k - 1}`)
    : x.add(1).log().sub(x.neg().add(1).log()).div(2);

const cos: Rule = (x) => turned(cosh, x, false);
const sin: Rule = (x) => turned(sinh, x, true);
const atan: Rule = (x) => turned(artanh, x, true);

/** asin x = 2 atan(x / (1 + √(1 - x²))). */
const asin: Rule = (x) => {
  const root = x.neg().add(1).mul(x.add(1)).sqrt();
  const angle = atan(x.div(root.add(1))).scale(2);
  checkEquation('the arcsine', sin(angle), x);
  return angle;
};

/** Eigenvalues of very different sizes leave the smaller ones of cosh x without digits. */
const tanh: Rule = (x) => {
  const quotient = (y: typeof x): typeof x => sinh(y).div(cosh(y));
  const result = quotient(x);
  if (log2Size(result) < -2) return result;
  const t = quotient(x.div(3));
  // tanh 3y (1 + 3 tanh² y) = 3 tanh y + tanh³ y
  checkEquation('the tangent', t.mul(t.mul(t).add(3)).div(t.mul(t).scale(3).add(1)), result);
  return result;
};

const acos: Rule = (x) => {
  const { field } = x.algebra;
  return asin(x)
    .neg()
    .add(field.div(field.analytic!.pi(), field.from(2)));
};

const tan: Rule = (x) => turned(tanh, x, true);

const RULES: Record<AnalyticName, Rule> = { sin, cos, tan, sinh, cosh, asin, acos, atan };

export function analytic<T>(name: AnalyticName, x: Multivector<T>): Multivector<T> {
  requireAnalytic(x.algebra.field, name);
  try {
    return RULES[name](x);
  } catch (cause) {
    if (!(cause instanceof DoesNotExistError)) throw cause;
    throw new DoesNotExistError(
      `the multivector has no ${name}: an eigenvalue lies on a pole or a branch cut, to within rounding`,
      { cause },
    );
  }
}
