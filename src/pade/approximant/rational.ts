/**
 * The approximant of rational data, in integers throughout. If the solution of least degree is
 * z^s Q, the order falls short by s for the Toeplitz system, and by s/2 for the antisymmetric one,
 * whose equations bound the order of |f Q - P|².
 */
import type { Fraction } from 'fraction.js';
import { quote } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { float64 } from '../../fields/float64.js';
import { bitLength } from '../../fields/integers.js';
import { numeratorOf, overCommonDenominator, rational } from '../../fields/rational.js';
import { transpose, type Matrix } from '../../linear/dense/matrix.js';
import { integerRing, type Integer } from '../../linear/exact/integer-ring.js';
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
export function lastCoefficients<T>(c: Series<T>, m: number, zero: T): T[] {
  const rows = Array.from({ length: 2 * m }, (_, k) => c[c.length - 2 * m + k]);
  return rows.flatMap((row) => row ?? c[0].map(() => zero));
}

/** In floats, if the data are so small that no entry of the system can round. */
function systemOf(last: readonly bigint[], m: number, dimension: number): Matrix<Integer> {
  const build = dimension === 1 ? toeplitzSystem : skewSystem;
  const limit = Math.sqrt(2 ** 50 / (2 * last.length));
  const floats = last.map(Number);
  return floats.every((entry) => Math.abs(entry) <= limit)
    ? build(float64, inRows(floats, dimension), m - 1, m)
    : build(integerRing, inRows(last, dimension), m - 1, m);
}

function solutionFor(c: Series<Fraction>, m: number, workers: Workers): bigint[] {
  if (m === 0) return [1n];
  const dimension = c[0].length;
  const last = overCommonDenominator(lastCoefficients(c, m, rational.zero)).numerators;
  const shape = { m, dimension, isComplex: false };
  return leastSolution(last, shape, () => systemOf(last, m, dimension), workers).solution;
}

function hasNoCommonFactor(c: Series<Fraction>, { q, top }: Denominator<bigint>): boolean {
  const p = wordPrime(0);
  const image = (a: Fraction): number => {
    const bottom = residue(a.d, p);
    return bottom === 0 ? NaN : reduce(residue(numeratorOf(a), p) * residueInverse(bottom, p), p);
  };
  const rows = c.map((row) => row.map(image));
  if (rows.some((row) => row.some(Number.isNaN))) return false;
  return isProvedCoprime(rows, { q: q.map((n) => residue(n, p)), top }, p);
}

/** The components of P = f q up to the degree `top`, times `scale`. */
function numeratorFor(
  c: Series<Fraction>,
  { q, top }: Denominator<bigint>,
  { threads, report }: Workers,
): { components: bigint[][]; scale: bigint } {
  if (top < 0) return { components: c[0].map(() => [0n]), scale: 1n };
  const { numerators, denominator: scale } = overCommonDenominator(c.slice(0, top + 1).flat());
  const calls = transpose(inRows(numerators, c[0].length)).map(
    (f): [bigint[], bigint[], number] => [f, q, top + 1],
  );
  const isLong = q.length * bitLength(q[0]) > SHORT_PRODUCT_BITS;
  const components = spread(isLong ? threads : undefined, 'integerProduct', calls, (done) =>
    report('numerator', done),
  );
  return { components, scale };
}

export function rationalPade(c: Series<Fraction>, options: PadeOptions): PadeApproximant<Fraction> {
  const { l, m, unreduced, denominatorOnly } = options;
  const [workers, isScalar] = [workersOf(options), c[0].length === 1];
  const solution = solutionFor(c, m, workers);
  const shift = solution.findIndex((entry) => entry !== 0n);
  const order = c.length - (isScalar ? shift : shift / 2);
  let { q, top } = withoutShift(integerRing, solution, isScalar ? l : l + m);
  // The classical p/q, unreduced, is p q / q².
  if (isScalar && unreduced) [q, top] = [integerProduct(q, q), top + q.length - 1];
  const mayCancel = !isScalar && !unreduced && q.length > 1 && !hasNoCommonFactor(c, { q, top });
  const product = denominatorOnly && !mayCancel ? undefined : numeratorFor(c, { q, top }, workers);
  let components = product?.components ?? [];
  if (mayCancel) [q, ...components] = integerGcd([q, ...components]).quotients;
  const result = {
    denominator: lowestTerms(q, q[0], workers),
    numerator: [],
    order,
    exists: order === c.length,
  };
  if (denominatorOnly || !product) return result;
  const length = components.reduce(
    (most, p) => Math.max(most, p.findLastIndex((n) => n !== 0n) + 1),
    1,
  );
  const entries = Array.from({ length }, (_, k) => components.map((p) => p[k] ?? 0n)).flat();
  return {
    ...result,
    numerator: inRows(lowestTerms(entries, q[0] * product.scale, workers), c[0].length),
  };
}
