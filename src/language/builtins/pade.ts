import { InputError } from '../../core/errors.js';
import { transpose } from '../../linear/dense/matrix.js';
import { exactPade } from '../../pade/approximant/exact.js';
import { pade } from '../../pade/approximant/pade.js';
import type { PadeApproximant, PadeOptions } from '../../pade/approximant/types.js';
import type { VectorRational } from '../../pade/fractions/rational-form.js';
import { trim } from '../../polynomial/polynomial.js';
import type { Context } from '../context.js';
import { dependsOnZ } from '../values/access.js';
import { ANY_DIMENSION } from '../values/geometry.js';
import { polynomialOf, scalarPolynomial } from '../values/quotients.js';
import { aBoolean, aCount, aList, aNumber, anElement, type Reader } from '../values/read.js';
import { boolean, integer, type Value } from '../values/value.js';
import { topic, type Arguments } from './builtin.js';
import { result } from './results.js';
import { taylorCoefficients } from './series.js';
import { inverting, vectorsOf, type Reading, type Space, type Vectors } from './vectors.js';

/** A reader for the first `terms` coefficients of a series, given as a list of them or as a closed form. */
export function aSeries(context: Context, terms: number, reading?: Reading): Reader<Vectors> {
  return (f) => {
    const coefficients = aList(dependsOnZ(f) ? taylorCoefficients(context.ring, f, terms) : f);
    if (coefficients.length < terms)
      throw new InputError(`expected at least ${terms} coefficients, got ${coefficients.length}`);
    return vectorsOf(context, coefficients.slice(0, terms), reading);
  };
}

/** The argument f as all the coefficients of a list, or as `terms` of them. */
export function wholeSeries(
  args: Arguments,
  context: Context,
  reading?: Reading,
  usual?: number,
): Vectors {
  const count: Reader<number> = (f) => {
    if (!dependsOnZ(f)) return aList(f).length;
    if (usual !== undefined) return usual;
    throw new InputError('a closed form needs the number of its coefficients, as in terms: 6');
  };
  const terms = args.optional('terms', aCount) ?? args.get('f', count);
  return args.get('f', aSeries(context, terms, reading));
}

/** The polynomial with these vectors as coefficients. For lists of numbers it is a list of polynomials. */
export function vectorPolynomial(
  { space, field, shape, dimension, arrange, write }: Space,
  vectors: readonly unknown[],
): Value {
  if (shape === 'multivector') return polynomialOf(vectors.map((v) => anElement(write(v))));
  const components = transpose([...vectors, space.zeros(dimension)].map((v) => space.toArray(v)));
  return arrange(components.map((p) => scalarPolynomial(field, trim(field, p))));
}

/** The fields `denominator` and `numerator`, from the library's P/Q. */
export function vectorQuotient(
  series: Space,
  { numerator, denominator }: VectorRational<unknown, unknown>,
): { denominator: Value; numerator: Value } {
  return {
    denominator: scalarPolynomial(series.field, denominator),
    numerator: vectorPolynomial(series, numerator),
  };
}

function approximant(series: Vectors, options: PadeOptions): PadeApproximant<unknown> {
  const { space, field, vectors, isEuclidean } = series;
  const c = vectors.map((v) => space.toArray(v));
  return isEuclidean
    ? pade(field, c, options)
    : exactPade(field, c, options, (x, y) => space.dot(space.from(x), space.from(y)));
}

/**
 * Dependent vectors, as in a low dimension, give P and Q common factors that generic ones lack. So a
 * proof about lowest terms must assume that their Gram determinant is not zero: it divides by it.
 */
function assumeIndependent({ ring }: Context, { space, field, vectors }: Vectors): void {
  if (field !== ring.generic?.field || ring.generic.geometry !== ANY_DIMENSION) return;
  const { algebra } = ring.generic;
  ring.unwatched(() => {
    const used = transpose(vectors.map((v) => space.toArray(v))).flatMap((column, j) =>
      column.every(field.isZero) ? [] : [j + 1],
    );
    const determinant = algebra.blade(used).normSquared();
    if (!field.isZero(determinant)) field.inv(determinant);
  });
}

export const padeTopic = topic('Padé approximants', [
  {
    signature: 'pade(f, l, m, unreduced?, inverse?, tolerance?)',
    summary:
      'The approximant of Clifford type [l/m], as `numerator` over a scalar `denominator`, with its `order` and whether it `exists`. f is a closed form, or the list of l + m + 1 coefficients: numbers, lists or vectors. `inverse` is "moore-penrose" or "bilinear".',
    example:
      'pade([exp(z), 1/(1 - z)], 1, 1)\nvectors c0, c1, c2; pade([c0, c1, c2], 1, 1).denominator',
    run: (args, context) => {
      const [l, m] = [args.get('l', aCount), args.get('m', aCount)];
      const series = args.get('f', aSeries(context, l + m + 1, inverting(args)));
      const unreduced = args.optional('unreduced', aBoolean);
      if (context.proving && !series.isEuclidean && !unreduced) assumeIndependent(context, series);
      const { numerator, denominator, order, exists } = approximant(series, {
        l,
        m,
        unreduced,
        inverse: series.space.form === 'bilinear' ? 'bilinear' : undefined,
        tolerance: args.optional('tolerance', aNumber),
      });
      const vectors = numerator.map((row) => series.space.from(row));
      return result(
        context,
        {
          ...vectorQuotient(series, { numerator: vectors, denominator }),
          order: integer(order),
          exists: boolean(exists),
        },
        !exists &&
          `no approximant of type [${l}/${m}] exists; the reduced one has an error of order z^${order}`,
      );
    },
  },
]);
