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

function resolved(sequence: Sequence, fit: Fit, rivals: Fit[], log2Tolerance: number): Spectrum {
  const { plane } = sequence;
  const holds = fit.start === 0;
  const modes: Mode[] = [];
  const incomplete = (): Spectrum => {
    const drifting = modes.findIndex((mode) => !isSteady(mode));
    const steady = drifting < 0 ? modes : modes.slice(0, drifting);
    return { sequence, modes: steady.map(withWiderResidue), isComplete: false };
  };
  for (const mode of modesOf(plane, fit, rivals)) {
    const { amplitude, root, log2Error } = mode;
    const isZero = isZeroMode(plane, mode);
    // A zero has no size of its own, and is measured against the largest root.
    const size = plane.log2Abs(isZero ? (modes[0]?.root ?? plane.one) : root);
    const isResolved =
      (holds || !isZero) &&
      log2Error <= size + log2Tolerance &&
      amplitude !== undefined &&
      amplitude.log2Error < amplitude.log2Size + LOG2_AMPLITUDE_TOLERANCE;
    if (!isResolved) return incomplete();
    modes.push(mode);
  }
  return holds ? { sequence, modes, isComplete: true } : incomplete();
}

/** The number of correct bits in all the roots together. */
function score({ sequence: { plane }, modes }: Spectrum): number {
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
  const rival = fitOf(plane, noisy, perturbed(plane, sequence.coordinates, log2Noise, 2), 0);
  return resolved(sequence, fit, [rival], options.log2Tolerance);
}

/**
 * Judges the fit in a window against others on perturbed data: the same window twice, the next
 * order, a later start, and earlier windows if there are any. A window that starts at 0 is one whose
 * recurrence holds for all terms.
 */
function judge(
  sequence: Sequence,
  window: Window,
  log2Extra: number,
  options: SearchOptions,
): Spectrum {
  const { plane, coordinates } = sequence;
  const { order, start, end } = window;
  const { log2Noise, log2Tolerance } = options;
  const rank = coordinates[0].length;
  const { polynomial, log2Residual } = fitRecurrence(plane, coordinates, window);
  const earlier = (shift: number): Window => ({ order, start: start - shift, end: end - shift });
  const windows = [
    { order: order + 1, start: Math.max(start - 1, 0), end },
    { order, start: start + 1, end },
    ...(start === 0 ? [] : [earlier(1), earlier(Math.ceil(start / 3))]),
  ].filter((other) => (other.end - other.start - other.order + 1) * rank >= other.order);
  const trials: [Window, number][] = [
    [window, log2Noise + log2Extra],
    [window, Math.max(log2Noise, log2Residual)],
    ...windows.map((other): [Window, number] => [other, log2Noise]),
  ];
  const rivals = trials.map(([other, noise], seed) => {
    const rows = perturbed(plane, coordinates, noise, seed);
    return { rows, start: other.start, ...fitRecurrence(plane, rows, other) };
  });
  if (![polynomial, ...rivals.map((r) => r.polynomial)].flat().every((x) => isFiniteIn(plane, x)))
    return { sequence, modes: [], isComplete: false };
  return resolved(
    sequence,
    fitOf(plane, polynomial, coordinates, start),
    rivals.map((rival) => fitOf(plane, rival.polynomial, rival.rows, rival.start)),
    log2Tolerance,
  );
}

function fromRoundedTerms(sequence: Sequence, options: SearchOptions): Spectrum {
  const { plane, coordinates } = sequence;
  const rank = coordinates[0].length;
  const end = coordinates.length - 1;
  let best: Spectrum = { sequence, modes: [], isComplete: rank === 0 };
  const orders = Array.from({ length: rank > 0 ? options.maxOrder : 0 }, (_, i) => i + 1).filter(
    (order) => termsNeeded(order, rank) <= end + 1,
  );

  // A recurrence that holds from the first term shows the small roots best.
  const log2Limit = options.log2Noise + 8;
  const whole = orders.find(
    (order) =>
      fitRecurrence(plane, coordinates, { order, start: 0, end }).log2Residual <= log2Limit,
  );
  if (whole) {
    const window = { order: whole, start: 0, end };
    best = judge(sequence, window, 0, options);
    if (!best.isComplete) best = judge(sequence, window, LOG2_HEAVY_NOISE, options);
  }
  if (best.isComplete) return best;

  let lastGain = Infinity;
  for (const order of orders) {
    if (order > lastGain + PATIENCE) break;
    const latest = Math.min(Math.max(end - 2 * order, 2), end + 1 - termsNeeded(order, rank));
    for (let start = latest; start >= Math.max(2, latest / 8); start = Math.floor(start / 2)) {
      const candidate = judge(sequence, { order, start, end }, LOG2_HEAVY_NOISE, options);
      if (score(candidate) > score(best)) [best, lastGain] = [candidate, order];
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
