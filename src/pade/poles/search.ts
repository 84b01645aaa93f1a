// Chooses the order and the terms of the recurrence that resolves most of a sequence.
import { complex } from '../../fields/complex.js';
import { decimal } from '../../fields/decimal.js';
import { float64 } from '../../fields/float64.js';
import { power } from '../../fields/arithmetic.js';
import { isFiniteIn } from '../../fields/size.js';
import { convertPoint } from '../../polynomial/roots.js';
import { fitOf, modesOf, type Fit, type Mode } from './modes.js';
import {
  exactRecurrence,
  fitRecurrence,
  termsNeeded,
  type Window,
} from '../../linear/recurrence/fit.js';
import {
  balanced,
  perturbed,
  type Plane,
  type Point,
  type Rows,
  type Sequence,
} from '../../linear/recurrence/sequence.js';

/** The search ends after this many orders without a gain. */
const PATIENCE = 6;
/** A recurrence holds if its residual is within this many bits of the noise. */
const LOG2_HOLDS = 8;
/** A component counts as present if its amplitude is good to 1/8. */
const LOG2_AMPLITUDE_TOLERANCE = -3;
const LOG2_DRIFT_TOLERANCE = -11;
/** A residue is read at n = 0, and a drift as slow as γ log n has gone on all the way from there. */
const LOG2_DRIFT_REACH = 3;

/** A fit at rounding level can mimic a branch cut by stable roots. This much more noise moves them. */
const LOG2_HEAVY_NOISE = 10;

export interface SearchOptions {
  readonly maxOrder: number;
  readonly log2Tolerance: number;
  readonly log2Noise: number;
}

export interface Spectrum {
  readonly sequence: Sequence;
  /** The resolved modes of largest |λ|, up to the first that is not resolved. */
  readonly modes: readonly Mode[];
  /** The roots that stand for none of them, in the same fit and, if that leaves a misfit, in the next order. */
  readonly otherRoots?: readonly Point[];
  /** Whether they account for every term. */
  readonly isComplete: boolean;
}

export function isZeroMode(plane: Plane, mode: Mode): boolean {
  return plane.log2Abs(mode.root) <= mode.log2Error;
}

/**
 * At a branch point the terms go like n^γ λ^n: the fitted root settles, but its amplitude drifts by
 * about γ. So unless the roots account for every term, the amplitude must be far steadier.
 */
function isSteady({ amplitude }: Mode): boolean {
  return amplitude !== undefined && amplitude.log2Error < amplitude.log2Size + LOG2_DRIFT_TOLERANCE;
}

function withWiderResidue({ residue, ...mode }: Mode): Mode {
  return {
    ...mode,
    residue: residue && { ...residue, log2Error: residue.log2Error + LOG2_DRIFT_REACH },
  };
}

/** A root at zero has no size of its own, and is measured against the largest root. */
function isAccurate(
  plane: Plane,
  mode: Mode,
  largest: Mode | undefined,
  log2Tolerance: number,
): boolean {
  const size = plane.log2Abs(isZeroMode(plane, mode) ? (largest?.root ?? plane.one) : mode.root);
  return mode.log2Error <= size + log2Tolerance;
}

/** A root whose component cannot be told from zero is no part of the data. */
function isPresent({ amplitude }: Mode): boolean {
  return (
    amplitude !== undefined && amplitude.log2Error < amplitude.log2Size + LOG2_AMPLITUDE_TOLERANCE
  );
}

/** What can be reported of modes that leave a part of the terms unexplained. */
function dominantPart(sequence: Sequence, modes: readonly Mode[]): Spectrum {
  const drifting = modes.findIndex((mode) => !isSteady(mode));
  const steady = drifting < 0 ? modes : modes.slice(0, drifting);
  return { sequence, modes: steady.map(withWiderResidue), isComplete: false };
}

/** The modes of a fit, up to the first on which the other fits disagree. */
function resolved(sequence: Sequence, fit: Fit, others: Fit[], log2Tolerance: number): Spectrum {
  const { plane } = sequence;
  const coversAllTerms = fit.start === 0;
  const modes: Mode[] = [];
  for (const mode of modesOf(plane, fit, others)) {
    if (!(isAccurate(plane, mode, modes[0], log2Tolerance) && isPresent(mode)))
      return dominantPart(sequence, modes);
    modes.push(mode);
  }
  return coversAllTerms ? { sequence, modes, isComplete: true } : dominantPart(sequence, modes);
}

/** The number of correct bits in all the roots together. */
function correctBits({ sequence: { plane }, modes }: Spectrum): number {
  const bits = (mode: Mode): number =>
    isZeroMode(plane, mode) ? 0 : mode.multiplicity * (plane.log2Abs(mode.root) - mode.log2Error);
  return modes.reduce((total, mode) => total + bits(mode), 0);
}

/** An exact recurrence leaves only the rounding of its roots, which enough digits make harmless. */
function fromExactRecurrence(
  exact: Plane,
  rows: Rows,
  chi: Point[],
  options: SearchOptions,
): Spectrum {
  const order = chi.length - 1;
  const plane = complex(decimal(40 + 2 * order)) as Plane;
  const sequence = balanced(exact, plane, rows.slice(0, order + 1));
  if (order === 0) return { sequence, modes: [], isComplete: true };
  const unit = power(exact, exact.from(2), sequence.growth);
  const scaled = chi.map((x, i) => [
    convertPoint(exact, plane, exact.mul(x, power(exact, unit, i - order))),
  ]);
  const log2Noise = 8 - plane.precision;
  const fit = fitOf(plane, scaled.flat(), sequence.coordinates, 0);
  const noisy = [...perturbed(plane, scaled.slice(0, -1), log2Noise, 1).flat(), plane.one];
  const other = fitOf(plane, noisy, perturbed(plane, sequence.coordinates, log2Noise, 2), 0);
  return resolved(sequence, fit, [other], options.log2Tolerance);
}

/** The next order, a later start, and earlier windows if there are any, where the terms suffice. */
function neighbouringWindows({ order, start, end }: Window, rank: number): Window[] {
  const earlier = (shift: number): Window => ({ order, start: start - shift, end: end - shift });
  return [
    { order: order + 1, start: Math.max(start - 1, 0), end },
    { order, start: start + 1, end },
    ...(start === 0 ? [] : [earlier(1), earlier(Math.ceil(start / 3))]),
  ].filter((other) => (other.end - other.start - other.order + 1) * rank >= other.order);
}

/** The fit in a window, with errors from fits to perturbed data: twice in it, and in its neighbours. */
function spectrumIn(
  sequence: Sequence,
  window: Window,
  log2Extra: number,
  options: SearchOptions,
): Spectrum {
  const { plane, coordinates } = sequence;
  const { log2Noise, log2Tolerance } = options;
  const { polynomial, log2Residual } = fitRecurrence(plane, coordinates, window);
  const windows = neighbouringWindows(window, coordinates[0].length);
  const trials: [Window, number][] = [
    [window, log2Noise + log2Extra],
    [window, Math.max(log2Noise, log2Residual)],
    ...windows.map((other): [Window, number] => [other, log2Noise]),
  ];
  const others = trials.map(([other, noise], seed) => {
    const rows = perturbed(plane, coordinates, noise, seed);
    return { rows, start: other.start, ...fitRecurrence(plane, rows, other) };
  });
  if (![polynomial, ...others.map((r) => r.polynomial)].flat().every((x) => isFiniteIn(plane, x)))
    return { sequence, modes: [], isComplete: false };
  const fit = fitOf(plane, polynomial, coordinates, window.start);
  const fits = others.map((other) => fitOf(plane, other.polynomial, other.rows, other.start));
  const spectrum = resolved(sequence, fit, fits, log2Tolerance);
  const holds = log2Residual <= log2Noise + LOG2_HOLDS;
  const otherRoots = [fit, ...fits.filter(({ roots }) => !holds && roots.length > window.order)]
    .flatMap(({ roots }) => roots)
    .filter((z) => spectrum.modes.every((x) => plane.log2Abs(plane.sub(z, x.root)) > x.log2Error));
  return { ...spectrum, otherRoots };
}

/** A recurrence that holds from the first term shows the small roots best. */
function fromAllTerms(
  sequence: Sequence,
  orders: readonly number[],
  options: SearchOptions,
): Spectrum | undefined {
  const { plane, coordinates } = sequence;
  const window = orders
    .map((order) => ({ order, start: 0, end: coordinates.length - 1 }))
    .find(
      (whole) =>
        fitRecurrence(plane, coordinates, whole).log2Residual <= options.log2Noise + LOG2_HOLDS,
    );
  if (!window) return undefined;
  const spectrum = spectrumIn(sequence, window, 0, options);
  return spectrum.isComplete ? spectrum : spectrumIn(sequence, window, LOG2_HEAVY_NOISE, options);
}

/** Late terms are the freest of weak singularities, and early ones still hold the weak poles. */
function lateWindows(order: number, end: number, rank: number): Window[] {
  const latest = Math.min(Math.max(end - 2 * order, 2), end + 1 - termsNeeded(order, rank));
  const windows: Window[] = [];
  for (let start = latest; start >= Math.max(2, latest / 8); start = Math.floor(start / 2))
    windows.push({ order, start, end });
  return windows;
}

function fromRoundedTerms(sequence: Sequence, options: SearchOptions): Spectrum {
  const rank = sequence.coordinates[0].length;
  if (rank === 0) return { sequence, modes: [], isComplete: true };
  const end = sequence.coordinates.length - 1;
  const orders = Array.from({ length: options.maxOrder }, (_, i) => i + 1).filter(
    (order) => termsNeeded(order, rank) <= end + 1,
  );
  let best = fromAllTerms(sequence, orders, options) ?? { sequence, modes: [], isComplete: false };
  if (best.isComplete) return best;
  let lastGain = Infinity;
  for (const order of orders) {
    if (order > lastGain + PATIENCE) break;
    for (const window of lateWindows(order, end, rank)) {
      const candidate = spectrumIn(sequence, window, LOG2_HEAVY_NOISE, options);
      if (correctBits(candidate) > correctBits(best)) [best, lastGain] = [candidate, order];
    }
  }
  return best;
}

/** The modes of the rows. Exact rows that obey no recurrence are rounded to floats. */
export function findSpectrum(source: Plane, rows: Rows, options: SearchOptions): Spectrum {
  const chi = source.exact ? exactRecurrence(source, rows, options.maxOrder) : undefined;
  if (chi) return fromExactRecurrence(source, rows, chi, options);
  const plane = source.exact ? (complex(float64) as Plane) : source;
  const log2Noise = Math.max(options.log2Noise, 2 - plane.precision);
  const spectrum = fromRoundedTerms(balanced(source, plane, rows), { ...options, log2Noise });
  return { ...spectrum, isComplete: spectrum.isComplete && !source.exact };
}
