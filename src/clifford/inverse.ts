/** Chooses how to invert, cheapest first. */
import { NoInverseError } from '../core/errors.js';
import { isPlainlyVersor } from './factorization.js';
import { generalInverse } from './general-inverse.js';
import { withQuickProducts } from './many-digits.js';
import type { Multivector } from './multivector.js';
import { isVector } from './product.js';
import { bodyOf, productIfScalar, scalarProductVanishes, scaleOf } from './rounding.js';

/** With more terms than this, it is cheaper to factor x than to form x reverse(x). */
const MANY_TERMS = 512;

function noInverse<T>({ algebra }: Multivector<T>): NoInverseError {
  const caveat = algebra.field.exact ? '' : ' to within rounding';
  return new NoInverseError(`the multivector has no inverse: it is a divisor of zero${caveat}`);
}

/** x⁻¹ = partner / (x partner), where that product is the scalar `norm`. */
function overNorm<T>(x: Multivector<T>, partner: Multivector<T>, norm: T): Multivector<T> {
  if (scalarProductVanishes(norm, x, partner)) throw noInverse(x);
  return partner.div(norm);
}

/** For x = s + u these are its reverse, its conjugate and s - u. */
function* partnersOf<T>(x: Multivector<T>): Generator<Multivector<T>> {
  yield x.reverse();
  if (new Set(x.grades().map((grade) => grade % 2)).size > 1) yield x.conjugate();
  if (!x.grade(0).isZero()) yield x.grade(0).scale(2).sub(x);
}

/** Roberts, 1998, (2.9), and its like for other elements that some partner turns into a scalar. */
function cheapInverse<T>(x: Multivector<T>): Multivector<T> | undefined {
  const withPartner = (y: Multivector<T>): Multivector<T> => overNorm(x, y, x.scalarProduct(y));
  if (isVector(x.parts)) return overNorm(x, x, x.dot(x).scalarPart());
  if (x.grades().every((grade) => grade <= 1)) return withPartner(x.conjugate());
  const count = x.parts.blades.length;
  if (count > MANY_TERMS) {
    if (isPlainlyVersor(x, 10 - x.algebra.field.precision)) return withPartner(x.reverse());
    if (count > 2 * MANY_TERMS) return undefined;
  }
  for (const partner of partnersOf(x)) {
    const norm = productIfScalar(x, partner);
    if (norm !== undefined) return overNorm(x, partner, norm);
  }
  return undefined;
}

/** (b + n)⁻¹ = Σ (-b⁻¹ n)^k b⁻¹. The sum ends, since each term of n has a null generator. */
function inverseFromBody<T>(x: Multivector<T>, body: Multivector<T>): Multivector<T> {
  if (body.isZero()) throw noInverse(x);
  let total = inverse(body);
  const ratio = total.mul(body.sub(x));
  for (let term = ratio.mul(total); !term.isZero(); term = ratio.mul(term)) total = total.add(term);
  return total;
}

function inverseOfScaled<T>(x: Multivector<T>): Multivector<T> {
  const cheap = cheapInverse(x);
  if (cheap) return cheap;
  const body = bodyOf(x);
  if (body.parts.blades.length < x.parts.blades.length) return inverseFromBody(x, body);
  return withQuickProducts(x, (y) => {
    const general = generalInverse(y);
    if (!general) throw noInverse(x);
    return general;
  });
}

export function inverse<T>(x: Multivector<T>): Multivector<T> {
  const { algebra } = x;
  if (x.isScalar()) return algebra.one.map(() => algebra.field.inv(x.scalarPart()));
  if (algebra.field.exact) return inverseOfScaled(x);
  const scale = scaleOf(x);
  return inverseOfScaled(x.div(scale)).div(scale);
}
