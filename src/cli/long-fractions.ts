import type { Fraction } from 'fraction.js';
import { asComplexField, complex, type Complex } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { bitLength } from '../fields/integers.js';
import { rational } from '../fields/rational.js';
import { listPieces, spread, type Workers } from '../pade/approximant/modular/jobs.js';

/**
 * The field, with the text of these values known beforehand. Long fractions take about as long to
 * print as to find, so the threads share that too, and a denominator that recurs is printed once.
 */
export function withTextsOf<T>(field: Field<T>, values: readonly T[], workers: Workers): Field<T> {
  if (Object.is(asComplexField(field)?.real, rational)) {
    const parts = (values as readonly Complex<Fraction>[]).flatMap(({ re, im }) => [re, im]);
    const { format } = withTextsOf(rational, parts, workers);
    return complex({ ...rational, format }) as unknown as Field<T>;
  }
  if (!Object.is(field, rational)) return field;
  const fractions = values as readonly Fraction[];
  // A Map tells BigInts apart by their lowest word alone, which a power of two makes zero.
  const sorted = fractions
    .flatMap(({ n, d }) => [n, d])
    .sort((a, b) => (a < b ? -1 : Number(a > b)));
  const integers = sorted.filter((n, i) => n !== sorted[i - 1]);
  const calls = listPieces(integers.length, bitLength(integers.at(-1) ?? 1n), workers.threads).map(
    (bounds): [bigint[]] => [integers.slice(...bounds)],
  );
  const texts = spread(workers.threads, 'decimalTexts', calls, (done) =>
    workers.report('printing', done),
  ).flat();
  const textOf = (n: bigint): string => {
    let [low, high] = [0, integers.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (integers[middle] < n) low = middle + 1;
      else high = middle;
    }
    return integers[low] === n ? texts[low] : String(n);
  };
  const format = ({ s, n, d }: Fraction): string =>
    `${s < 0n && n !== 0n ? '-' : ''}${textOf(n)}${d === 1n ? '' : `/${textOf(d)}`}`;
  return { ...rational, format } as unknown as Field<T>;
}
