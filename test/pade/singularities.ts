// Seeded series whose singularities are known, for telling poles from branch points.
import { seededRandom, type Random } from '../../src/core/random.js';
import { float64, poles } from '../../src/index.js';

/** weight · (1 − z/at)^−exponent */
type Singularity = readonly [at: number, exponent: number, weight: number];

const between = (r: Random, low: number, high: number): number => low + (high - low) * r.uniform();
const signed = (r: Random, size: number): number => (r.uniform() < 0.5 ? -size : size);
const farther = (r: Random, exponent: number): Singularity => [
  signed(r, between(r, 1.3, 4)),
  exponent,
  signed(r, 10 ** between(r, -1, 1)),
];
const fraction = (r: Random): number => r.integer(-1, 1) + between(r, 0.1, 0.9);
const nearlyWhole = (r: Random): number => r.integer(1, 2) + signed(r, 10 ** between(r, -9, -1));

export const FAMILIES: Record<string, (r: Random) => Singularity[]> = {
  'a nearly whole exponent': (r) => [[1, nearlyWhole(r), 1]],
  'the same, and a farther pole': (r) => [[1, nearlyWhole(r), 1], farther(r, 1)],
  'a faint branch point on a pole': (r) => [
    [1, 1, 1],
    [1, between(r, 0.1, 0.9), signed(r, 10 ** between(r, -8, -1))],
  ],
  'a pole, then a branch point': (r) => [[1, r.integer(1, 2), 1], farther(r, fraction(r))],
  'two poles, then a branch point': (r) => [[1, 1, 1], [-1.1, 1, 2], farther(r, fraction(r))],
  'poles alone': (r) => [
    [1, 1, 1],
    ...Array.from({ length: r.integer(1, 9) }, () => farther(r, 1)),
  ],
};

export function seriesOf(singularities: readonly Singularity[], count: number): number[] {
  const series = new Array<number>(count).fill(0);
  for (const [at, exponent, weight] of singularities)
    for (let n = 0, c = weight; n < count; c *= (n + exponent) / (++n * at)) series[n] += c;
  return series;
}

/** `false` is an isolated pole that the function has not; `doubted` is a value that is not called isolated. */
export function tryCase(family: string, seed: number): string {
  const r = seededRandom(seed);
  const singularities = FAMILIES[family](r);
  const found = poles(float64, seriesOf(singularities, r.integer(10, 50))).poles;
  const isPole = (place: number): boolean =>
    singularities.every(([at, exponent]) => at !== place || Number.isInteger(exponent));
  const isTrue = ({ value, error }: (typeof found)[number]): boolean =>
    singularities.some(([at]) => isPole(at) && Math.hypot(value.re - at, value.im) <= error);
  if (found.some((pole) => pole.isIsolated && !isTrue(pole))) return 'false';
  if (found.some((pole) => !pole.isIsolated)) return 'doubted';
  return found.length === 0 && isPole(1) ? 'withheld' : 'right';
}
