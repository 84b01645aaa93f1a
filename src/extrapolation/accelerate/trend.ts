// How the terms themselves behave. If the steps shrink by a ratio ρ, the rest of the way is
// H = ρ/(1 - ρ) times the last step; call H the horizon. Linear convergence keeps H constant. For an
// error like n^-p it grows by γ = 1/(p + 1) a term, and the rest of the way is H/(1 - γ) steps.
import { addLog2, largest } from '../../core/log2.js';
import { LOG2_MEASURABLE, type Sequence } from './sequence.js';

/** A horizon that grows faster than this marks logarithmic convergence. */
const LOGARITHMIC_GROWTH = 0.05;
/** From here on the steps shrink no faster than 1/n, whose sum diverges. */
const HARMONIC_GROWTH = 0.97;
/** Past this the rest of the way cannot be bounded from the terms. */
const UNBOUNDED_GROWTH = 0.9;

export interface Trend {
  readonly kind: 'linear' | 'logarithmic' | 'divergent';
  /** False if the later steps are as long as the early ones. */
  readonly stepsShrink: boolean;
  /** Whether the last steps are growing, as those of an asymptotic series do after its least term. */
  readonly grows: boolean;
  /** H, in terms. */
  readonly horizon: number;
  /** 1/(1 - γ), or Infinity. */
  readonly slowness: number;
  /** The size of a recent step. */
  readonly log2Step: number;
  /** One more than the longest run of zero steps that a later change ended. */
  readonly pause: number;
}

export function trendOf<V, T>(sequence: Sequence<V, T>): Trend {
  const { steps } = sequence;
  const pause = longestPause(steps);
  const log2Step = largest(steps.slice(-2 * pause));
  const horizons = lateHorizons(sequence);
  const growths = horizons
    .slice(1)
    .map((horizon, i) => (horizon - horizons[i]) / strideOf(sequence));
  const isUnknown = horizons.length === 1 || horizons.includes(Infinity);
  const growth = isUnknown ? 1 : Math.max(0, ...growths);
  const isSteady = growths.length === 2 && Math.abs(growths[1] - growths[0]) < 0.1 * growth;
  const stepsShrink = !stepsFailToShrink(sequence);
  const diverges = !stepsShrink || (isSteady && Math.min(...growths) > HARMONIC_GROWTH);
  return {
    kind: diverges
      ? 'divergent'
      : growth > LOGARITHMIC_GROWTH && horizons.length > 1 && !swings(sequence)
        ? 'logarithmic'
        : 'linear',
    stepsShrink,
    grows: lastStepsGrow(sequence),
    horizon: Math.max(0, ...horizons.filter(Number.isFinite)),
    slowness: growth > UNBOUNDED_GROWTH ? Infinity : 1 / (1 - growth),
    log2Step,
    pause,
  };
}

function longestPause(steps: readonly number[]): number {
  let [longest, run] = [0, 0];
  for (const step of steps) {
    if (step > -Infinity) longest = Math.max(longest, run);
    run = step > -Infinity ? 0 : run + 1;
  }
  return longest + 1;
}

/** Five terms this far apart span the later half, where curvature shows above the noise. */
function strideOf<V, T>({ terms }: Sequence<V, T>): number {
  return Math.max(1, Math.floor(terms.length / 8));
}

/** Whether the late terms go back and forth, which terms an even stride apart do not show. */
function swings<V, T>(sequence: Sequence<V, T>): boolean {
  const { terms, steps } = sequence;
  const length = 2 * strideOf(sequence);
  const path = steps.slice(-length).reduce(addLog2);
  return path > 1 + sequence.distance(terms[steps.length], terms[steps.length - length]);
}

/** H = |Δ|/|Δ²| at up to three places. Empty unless the terms move steadily in one direction. */
function lateHorizons<V, T>(sequence: Sequence<V, T>): number[] {
  const stride = strideOf(sequence);
  const last = sequence.terms.length - 1;
  const measurable = sequence.noise(last) + LOG2_MEASURABLE;
  const horizons: number[] = [];
  for (let n = last; n >= 2 * stride && horizons.length < 3; n -= stride) {
    const [first, middle, latest] = [2, 1, 0].map((back) => sequence.terms[n - back * stride]);
    const [earlier, later] = [sequence.distance(middle, first), sequence.distance(latest, middle)];
    const curvature = sequence.sizeOf([1, -2, 1], [first, middle, latest]);
    if (later <= measurable || curvature >= earlier) return [];
    horizons.unshift(curvature <= measurable ? Infinity : stride * 2 ** (later - curvature));
  }
  return horizons;
}

/** The later half has a step as large as any before, and the last quarter one of half that size. */
function stepsFailToShrink<V, T>(sequence: Sequence<V, T>): boolean {
  const { steps } = sequence;
  const half = Math.ceil(steps.length / 2);
  const [early, late] = [largest(steps.slice(0, half)), largest(steps.slice(half))];
  const lastQuarter = largest(steps.slice(-Math.ceil(steps.length / 4)));
  const measurable = sequence.noise(steps.length) + LOG2_MEASURABLE;
  return late > measurable && late >= early - 1e-6 && lastQuarter >= late - 1;
}

/** The last steps are the longest of the later half, and their growth does not slow down. */
function lastStepsGrow<V, T>(sequence: Sequence<V, T>): boolean {
  const { steps } = sequence;
  if (steps.length < 6) return false;
  const [a, b, c] = [6, 4, 2].map((back) => largest(steps.slice(-back).slice(0, 2)));
  const isMeasured = a > sequence.noise(steps.length - 6) + LOG2_MEASURABLE;
  return (
    isMeasured && b > a && c - b >= 0.9 * (b - a) && c >= largest(steps.slice(steps.length / 2))
  );
}
