import { transpose } from '../../linear/dense/matrix.js';
import * as polynomial from '../../polynomial/polynomial.js';
import { NotExactError } from '../errors.js';
import { LIMITS, checkLimit } from '../limits.js';
import { SPARE_VARIABLE } from '../syntax.js';
import { isFunctionOfZ, plain, rationalOf, valueAt } from '../values/arithmetic.js';
import { isGeneric } from '../values/compare.js';
import type { Elements } from '../values/elements.js';
import { asQuotient, polynomialOf } from '../values/quotients.js';
import {
  aCount,
  aList,
  aScalar,
  anElement,
  expected,
  matrixOf,
  type Reader,
} from '../values/read.js';
import { poleOrderOf, withoutPole } from '../values/laurent.js';
import { PoleAtOrigin, expansionOf } from '../values/series.js';
import { family, integer, isElement, isMatrix, list, mapList } from '../values/value.js';
import type { Element, List, Quotient, Value } from '../values/value.js';
import { topic, type Builtin } from './builtin.js';

/** The first coefficients of z^poleOrder f. Those of a list of functions are lists. */
export function taylorCoefficients(
  ring: Elements,
  f: Value,
  terms: number,
  poleOrder?: number,
): List {
  checkLimit('the number of terms', terms, LIMITS.degree);
  if (rationalOf(f)) return taylorCoefficients(ring, plain(ring, f), terms, poleOrder);
  if (isFunctionOfZ(f))
    return list(
      (poleOrder === undefined ? expansionOf(ring, f) : withoutPole(ring, f, poleOrder))(terms),
    );
  if (f.kind !== 'list') throw expected('a function of z, or a list of them', f);
  const columns = mapList(f.items, (item) => taylorCoefficients(ring, item, terms, poleOrder));
  return mapList(transpose(columns.items.map(aList)), list);
}

/** The first coefficients of f in powers of z - about, from the pole on if it has one there. */
export function laurentCoefficients(
  ring: Elements,
  given: Value,
  terms: number,
  { about, poleOrder }: { about?: Element; poleOrder?: number },
): { coefficients: List; poleOrder: number } {
  const f =
    about && !ring.isZero(about) ? valueAt(ring, given, polynomialOf([about, ring.one])) : given;
  try {
    return {
      coefficients: taylorCoefficients(ring, f, terms, poleOrder),
      poleOrder: poleOrder ?? 0,
    };
  } catch (error) {
    if (!(error instanceof PoleAtOrigin) || poleOrder !== undefined) throw error;
    return laurentCoefficients(ring, f, terms, { poleOrder: poleOrderOf(ring, f) });
  }
}

const aQuotient: Reader<Quotient> = (x) => {
  if (isElement(x) || x.kind === 'quotient') return asQuotient(x);
  throw expected('a polynomial or a rational function', x);
};

/** The coefficients up to the last that is not zero, which a proof then assumes so. */
export function aPolynomial(ring: Elements): Reader<readonly Element[]> {
  return (x) => {
    const { numerator, denominator } = aQuotient(x);
    if (denominator.length > 1) throw expected('a polynomial', x);
    return numerator.slice(0, numerator.findLastIndex((c) => !ring.testZero(c)) + 1);
  };
}

/** Factors cancel among numbers only, so a proof about generic parts would not hold for every value. */
function ofPart(part: 'numerator' | 'denominator'): Builtin['run'] {
  return (args, { proving, ring }) => {
    const f = args.get('f', (x) => aQuotient(plain(ring, x)));
    if (proving && f.denominator.length > 1 && isGeneric(f))
      throw new NotExactError(`the ${part} of a generic function depends on which factors cancel`);
    return polynomialOf(f[part]);
  };
}

const variable: Builtin['run'] = (_, { ring }) => polynomialOf([ring.zero, ring.one]);

export const seriesTopic = topic('Polynomials and series', [
  {
    signature: 'z',
    summary:
      'The variable of polynomials and series. `f[k]` is the coefficient of z^k, and `f(x)` the value at x.',
    example: 'f = (1 - z^2)/(1 - z)^2; [f, f[3], f(1/2)]',
    run: variable,
  },
  {
    signature: SPARE_VARIABLE,
    summary:
      'The same variable, under a name that cannot be taken. Results use it once `z` means something else.',
    example: `vectors x, y, z; 1 + ${SPARE_VARIABLE}*z`,
    run: variable,
  },
  {
    signature: 'series(f, terms, about?)',
    summary:
      'The coefficients c[0], ..., c[terms - 1] of a closed form in z. A list of closed forms gives a list of vectors. They belong to the powers of z - `about`. At a pole the result is a family whose indices start below 0.',
    example: 'series([exp(z), 1/(1 - z)], 4)\nseries(1/log(z), 3, about: 1)',
    run: (args, { ring }) => {
      const terms = args.get('terms', aCount);
      const about = args.optional('about', aScalar);
      const found = args.get('f', (f) => laurentCoefficients(ring, f, terms, { about }));
      return family(-found.poleOrder, found.coefficients.items);
    },
  },
  {
    signature: 'polynomial(coefficients)',
    summary:
      'The polynomial with these coefficients, in ascending powers. Lists as coefficients give a list of polynomials.',
    example: 'polynomial([1, 0, -1/2])',
    run: (args, { ring }) =>
      args.get('coefficients', (c) => {
        const build = (p: Element[]): Value => polynomialOf(polynomial.trim<Element>(ring, p));
        if (isMatrix(c)) return mapList(transpose(matrixOf(anElement)(c)), build);
        return build(aList(c).map(anElement));
      }),
  },
  {
    signature: 'coefficients(p)',
    summary: 'The coefficients of a polynomial, in ascending powers.',
    example: 'coefficients((1 + z)^4)',
    run: (args, { ring }) => list(args.get('p', aPolynomial(ring))),
  },
  {
    signature: 'degree(p)',
    summary: 'The degree of a polynomial; -1 for 0.',
    example: 'degree((1 + z)^4 - z^4)',
    run: (args, { ring }) => integer(args.get('p', aPolynomial(ring)).length - 1),
  },
  {
    signature: 'numerator(f)',
    summary:
      'The numerator of a rational function of z. Common factors are cancelled only among exact numbers.',
    example: 'numerator(1/(1 - z) + 1/(1 + z))',
    run: ofPart('numerator'),
  },
  {
    signature: 'denominator(f)',
    summary: 'The denominator of a rational function of z: a polynomial with scalar coefficients.',
    example: 'algebra Cl(2); denominator((1 - z*e12)^-1)',
    run: ofPart('denominator'),
  },
]);
