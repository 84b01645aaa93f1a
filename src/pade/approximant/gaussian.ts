/** The approximant of complex rational data under the bilinear inverse, in Gaussian integers. */
import type { Fraction } from 'fraction.js';
import type { Complex } from '../../fields/complex.js';
import type { Ring } from '../../fields/field.js';
import { overCommonDenominator } from '../../fields/rational.js';
import { transpose, type Matrix } from '../../linear/dense/matrix.js';
import { reduce, residue, rootOfMinusOne, wordPrime } from '../../linear/exact/residues.js';
import { integerProduct } from '../../polynomial/integer-product.js';
import { isProvedCoprime } from './common-factor.js';
import { withoutShift, type Denominator } from './exact.js';
import { leastSolution } from './least-solution.js';
import { lowestTerms, type Workers } from './modular/jobs.js';
import { inRows, lastCoefficients, workersOf } from './rational.js';
import { orderOfContact } from './series.js';
import { skewSystem, toeplitzSystem } from './systems.js';
import type { PadeApproximant, PadeOptions, Series } from './types.js';

type Gaussian = Complex<bigint>;

const gaussianRing: Ring<Gaussian> = {
  name: 'Gaussian integer',
  zero: { re: 0n, im: 0n },
  one: { re: 1n, im: 0n },
  add: (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
  sub: (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
  mul: (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }),
  neg: (a) => ({ re: -a.re, im: -a.im }),
  isZero: (a) => a.re === 0n && a.im === 0n,
  equals: (a, b) => a.re === b.re && a.im === b.im,
  format: (a) => `${a.re}${a.im < 0n ? '' : '+'}${a.im}i`,
};

const toParts = <R>(list: readonly Complex<R>[]): R[] => list.flatMap(({ re, im }) => [re, im]);
const fromParts = <R>(parts: readonly R[]): Complex<R>[] =>
  inRows(parts, 2).map(([re, im]) => ({ re, im }));

function solutionFor(
  c: Series<Gaussian>,
  m: number,
  workers: Workers,
): { solution: Gaussian[]; isUnique: boolean } {
  if (m === 0) return { solution: [gaussianRing.one], isUnique: true };
  const dimension = c[0].length;
  const last = lastCoefficients(c, m, gaussianRing.zero);
  const build = dimension === 1 ? toeplitzSystem : skewSystem;
  const realForm = (): Matrix<bigint> =>
    build(gaussianRing, last, m - 1, m).flatMap((row) => [
      row.flatMap(({ re, im }) => [re, -im]),
      row.flatMap(({ re, im }) => [im, re]),
    ]);
  const found = leastSolution(
    last.map(toParts),
    { m, dimension, isComplex: true },
    realForm,
    workers,
  );
  return { ...found, solution: fromParts(found.solution) };
}

function hasNoCommonFactor(c: Series<Gaussian>, { q, top }: Denominator<Gaussian>): boolean {
  const p = wordPrime(0);
  const i = rootOfMinusOne(p);
  const image = (list: readonly Gaussian[]): number[] =>
    list.map(({ re, im }) => reduce(residue(re, p) + i * residue(im, p), p));
  return isProvedCoprime(c.map(image), { q: image(q), top }, p);
}

/** The first `terms` coefficients of a b, from three real products. */
function product(a: readonly Gaussian[], b: readonly Gaussian[], terms: number): Gaussian[] {
  const parts = [
    ({ re }: Gaussian) => re,
    ({ im }: Gaussian) => im,
    ({ re, im }: Gaussian) => re + im,
  ];
  const [real, imaginary, sum] = parts.map((part) =>
    integerProduct(a.map(part), b.map(part), terms),
  );
  return sum.map((n, k) => ({ re: real[k] - imaginary[k], im: n - real[k] - imaginary[k] }));
}

/** Undefined for vectors with a degenerate table or a common factor: they need the general method. */
export function gaussianPade(
  c: Series<Complex<Fraction>>,
  options: PadeOptions,
): PadeApproximant<Complex<Fraction>> | undefined {
  const { l, m, unreduced } = options;
  const [workers, dimension] = [workersOf(options), c[0].length];
  const { numerators, denominator: scale } = overCommonDenominator(toParts(c.flat()));
  const rows = inRows(fromParts(numerators), dimension);
  const { solution, isUnique } = solutionFor(rows, m, workers);
  const shift = solution.findIndex((entry) => !gaussianRing.isZero(entry));
  let { q, top } = withoutShift(gaussianRing, solution, dimension === 1 ? l : l + m);
  if (dimension > 1 && !(isUnique && (unreduced || hasNoCommonFactor(rows, { q, top }))))
    return undefined;
  const order = dimension === 1 ? c.length - shift : orderOfContact(gaussianRing, rows, q, top);
  if (dimension === 1 && unreduced)
    [q, top] = [product(q, q, 2 * q.length - 1), top + q.length - 1];
  if (q[0].im !== 0n) q = product(q, [{ re: q[0].re, im: -q[0].im }], q.length);
  const over = (list: readonly Gaussian[], divisor: bigint): Complex<Fraction>[] =>
    fromParts(
      lowestTerms([{ numerators: toParts(list), denominator: q[0].re * divisor }], workers)[0],
    );
  const result = { denominator: over(q, 1n), numerator: [], order, exists: order === c.length };
  if (options.denominatorOnly) return result;
  const components = transpose(rows).map((f) =>
    top < 0 ? [gaussianRing.zero] : product(f, q, top + 1),
  );
  const p = transpose(components);
  const length = Math.max(1, p.findLastIndex((row) => !row.every(gaussianRing.isZero)) + 1);
  return { ...result, numerator: inRows(over(p.slice(0, length).flat(), scale), dimension) };
}
