/**
 * The approximant of rational data, in integers throughout. If the solution of least degree is
 * z^s Q, the order falls short by s for the Toeplitz system, and by s/2 for the antisymmetric one,
 * whose equations bound the order of |f Q - P|².
 */
import type { Fraction } from 'fraction.js';
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import type { Ring } from '../../fields/field.js';
import { float64 } from '../../fields/float64.js';
import { bitLength } from '../../fields/integers.js';
import { numeratorOf, overCommonDenominator, rational } from '../../fields/rational.js';
import { transpose } from '../../linear/dense/matrix.js';
import { heightBits, integerRing, type Integer } from '../../linear/exact/integer-ring.js';
import { reduce, residue, residueInverse, wordPrime } from '../../linear/exact/residues.js';
import { integerProduct } from '../../polynomial/integer-product.js';
import { integerGcd } from '../../polynomial/modular-gcd.js';
import { isProvedCoprime } from './common-factor.js';
import { withoutShift, type Denominator } from './exact.js';
import { leastSolution } from './least-solution.js';
import { lowestTerms, spread, type Workers } from './modular/jobs.js';
import { skewSystem, toeplitzSystem } from './systems.js';
import type { PadeApproximant, PadeOptions, Series } from './types.js';

/** Products of polynomials that are shorter than this in all stay in one thread. */
const SHORT_PRODUCT_BITS = 2 ** 20;

export function workersOf({ onProgress, threads }: PadeOptions): Workers {
  if (threads && !(typeof threads.run === 'function' && threads.count >= 1))
    throw new InputError(
      `threads must come from workerThreads of 'designant/threads', got ${quote(threads)}`,
    );
  return { threads, report: (stage, fraction) => onProgress?.({ stage, fraction }) };
}

export function inRows<T>(entries: readonly T[], length: number): T[][] {
  return Array.from({ length: entries.length / length }, (_, k) =>
    entries.slice(k * length, (k + 1) * length),
  );
}

/** c_{l-m+1} to c_{l+m}, on which alone Q depends. They are the series of a problem of type [m-1/m]. */
export function lastCoefficients<T>(c: Series<T>, m: number, zero: T): Series<T> {
  return Array.from({ length: 2 * m }, (_, k) => c[c.length - 2 * m + k] ?? c[0].map(() => zero));
}

/** The data as floats, if they are integers so small that no entry of the system can round. */
function asSmallIntegers(c: Series<Fraction>): number[][] | undefined {
  const limit = Math.sqrt(2 ** 50 / (2 * c.length * c[0].length));
  const rows: number[][] = [];
  for (const row of c) {
    const floats = new Array<number>(row.length);
    for (let a = 0; a < row.length; a++) {
      const { s, n, d } = row[a];
      const size = Number(n);
      if (d !== 1n || size > limit) return undefined;
      floats[a] = s < 0n ? -size : size;
    }
    rows.push(floats);
  }
  return rows;
}

function solutionFor(
  c: Series<Fraction>,
  small: Series<number> | undefined,
  m: number,
  workers: Workers,
): bigint[] {
  if (m === 0) return [1n];
  const dimension = c[0].length;
  const build = dimension === 1 ? toeplitzSystem : skewSystem;
  const solve = <N extends Integer>(ring: Ring<N>, last: Series<N>): bigint[] =>
    leastSolution(
      last,
      { m, dimension, isComplex: false },
      () => build(ring, last, m - 1, m),
      workers,
    ).solution;
  if (small) return solve(float64, lastCoefficients(small, m, 0));
  const { numerators } = overCommonDenominator(lastCoefficients(c, m, rational.zero).flat());
  const last = inRows(numerators, dimension);
  // Short fractions too may have become small integers.
  const fitsFloats = 2 * heightBits(numerators) + Math.log2(2 * numerators.length) <= 50;
  return fitsFloats
    ? solve(
        float64,
        last.map((row) => row.map(Number)),
      )
    : solve(integerRing, last);
}

function hasNoCommonFactor(
  c: Series<Fraction>,
  small: Series<number> | undefined,
  { q, top }: Denominator<bigint>,
): boolean {
  const p = wordPrime(0);
  const image = (a: Fraction): number => {
    const bottom = residue(a.d, p);
    return bottom === 0 ? NaN : reduce(residue(numeratorOf(a), p) * residueInverse(bottom, p), p);
  };
  const rows = small ?? c.map((row) => row.map(image));
  if (!small && rows.some((row) => row.some(Number.isNaN))) return false;
  return isProvedCoprime(rows, { q: q.map((n) => residue(n, p)), top }, p);
}

/** The components of P = f q up to the degree `top`, each times its scale. */
function numeratorFor(
  c: Series<Fraction>,
  { q, top }: Denominator<bigint>,
  { threads, report }: Workers,
): { components: bigint[][]; scales: bigint[] } {
  if (top < 0) return { components: c[0].map(() => [0n]), scales: c[0].map(() => 1n) };
  const series = transpose(c.slice(0, top + 1)).map(overCommonDenominator);
  const calls = series.map((f): [bigint[], bigint[], number] => [f.numerators, q, top + 1]);
  const isLong = q.length * bitLength(q[0]) > SHORT_PRODUCT_BITS;
  const components = spread(isLong ? threads : undefined, 'integerProduct', calls, (done) =>
    report('numerator', done),
  );
  return { components, scales: series.map((f) => f.denominator) };
}

export function rationalPade(c: Series<Fraction>, options: PadeOptions): PadeApproximant<Fraction> {
  const { l, m, unreduced, denominatorOnly } = options;
  const [workers, isScalar] = [workersOf(options), c[0].length === 1];
  const small = asSmallIntegers(c);
  const solution = solutionFor(c, small, m, workers);
  const shift = solution.findIndex((entry) => entry !== 0n);
  const order = c.length - (isScalar ? shift : shift / 2);
  let { q, top } = withoutShift(integerRing, solution, isScalar ? l : l + m);
  // The classical p/q, unreduced, is p q / q².
  if (isScalar && unreduced) [q, top] = [integerProduct(q, q), top + q.length - 1];
  const mayCancel =
    !isScalar && !unreduced && q.length > 1 && !hasNoCommonFactor(c, small, { q, top });
  const product = denominatorOnly && !mayCancel ? undefined : numeratorFor(c, { q, top }, workers);
  let components = product?.components ?? [];
  if (mayCancel) [q, ...components] = integerGcd([q, ...components]).quotients;
  const result = {
    denominator: lowestTerms([{ numerators: q, denominator: q[0] }], workers)[0],
    numerator: [],
    order,
    exists: order === c.length,
  };
  if (denominatorOnly || !product) return result;
  const length = components.reduce(
    (most, p) => Math.max(most, p.findLastIndex((n) => n !== 0n) + 1),
    1,
  );
  const vectors = components.map((p, a) => ({
    numerators: Array.from({ length }, (_, k) => p[k] ?? 0n),
    denominator: q[0] * product.scales[a],
  }));
  return { ...result, numerator: transpose(lowestTerms(vectors, workers)) };
}
