// The limits of Roberts (1998), section 7, from a fitted recurrence: unlike a column of the q-d
// table, that also separates poles of equal modulus.
import { InputError, LimitError } from '../../core/errors.js';
import { option, readOptions } from '../../core/options.js';
import { absSquared, requireAnalytic, sum } from '../../fields/arithmetic.js';
import { complex } from '../../fields/complex.js';
import { float64 } from '../../fields/float64.js';
import { isFiniteIn, log2Norm } from '../../fields/size.js';
import { readVectors, type SequenceInput } from '../../linear/spaces/input.js';
import { asSpace, type FieldOrSpace } from '../../linear/spaces/space-for.js';
import { complexify, convertPoint, type RootOf } from '../../polynomial/roots.js';
import { outOfRange, timesPowerOfTwo } from '../../fields/wide-scalars.js';
import { beforeBranchPoint, isIsolated } from './branch-points.js';
import { diagnose } from './diagnosis.js';
import type { Component, Mode } from './modes.js';
import { findSpectrum, isZeroMode, type Spectrum } from './search.js';
import { combination, type Plane, type Point } from '../../linear/recurrence/sequence.js';

export const MAX_SPECTRUM_TERMS = 1000;
const MAX_SPECTRUM_ORDER = 60;

export interface SpectrumOptions {
  /** The most poles or eigenvalues that are fitted at once. The default is 20. */
  readonly maxOrder?: number;
  /** A value is reported only if its relative error is estimated below this. The default is 1e-3. */
  readonly tolerance?: number;
  /** The relative error of the data, if it is more than rounding. */
  readonly noise?: number;
}

export const SPECTRUM_OPTIONS = {
  maxOrder: option.count('the most values that are fitted at once', { least: 1, default: 20 }),
  tolerance: option.number('the largest relative error of a value that is reported', {
    default: 1e-3,
  }),
  noise: option.number('the relative error of the data, if it is more than rounding', {
    default: 0,
  }),
};

/**
 * `complete`: the values found account for all the data. `partial`: they are the dominant ones, and
 * the rest is not resolved. `unresolved`: not even the first is.
 */
export type SpectrumStatus = 'complete' | 'partial' | 'unresolved';

interface Outcome {
  readonly status: SpectrumStatus;
  /** The reason for the status, in a sentence. */
  readonly message: string;
}

export interface SpectralValue<C> {
  readonly value: C;
  /** An estimate of |value - the true value|. */
  readonly error: number;
  /** How many poles or roots lie within the error. */
  readonly multiplicity: number;
  /** Whether another value in the list has this modulus, to within their errors. */
  readonly sharesModulus: boolean;
}

export interface Pole<C> extends SpectralValue<C> {
  /** The coefficient of 1/(z - value). */
  readonly residue: C[];
  /** An estimate of the norm of the residue's error. */
  readonly residueError: number;
  /** False if the terms point to another singularity on or beside it, so that it may be a branch point. */
  readonly isIsolated: boolean;
}

export interface Eigenpair<C> extends SpectralValue<C> {
  /** Of norm 1, with its largest component real and positive. */
  readonly vector: C[];
  /** An estimate of the sine of its angle with a true eigenvector. */
  readonly vectorError: number;
}

/** Turns modes of the balanced sequence into results in the caller's units and digits. */
class Report {
  readonly plane: Plane;

  constructor(
    readonly spectrum: Spectrum,
    private readonly output: Plane,
  ) {
    this.plane = spectrum.sequence.plane;
  }

  outcome(found: number, noun: 'pole' | 'eigenvalue'): Outcome {
    const status = this.spectrum.isComplete ? 'complete' : found > 0 ? 'partial' : 'unresolved';
    return { status, message: diagnose(this.spectrum, found, noun) };
  }

  /** The points times 2^exponent. */
  points(points: readonly Point[], exponent: number, what: string): Point[] {
    const { plane, output } = this;
    const result = points.map((z) => {
      const scaled = timesPowerOfTwo(plane, z, exponent);
      return plane === output ? scaled : convertPoint(plane, output, scaled);
    });
    const size = log2Norm(plane, points) + exponent;
    const isKept = size === -Infinity || Math.abs(log2Norm(output, result) - size) < 1e-3;
    if (isKept && result.every((z) => isFiniteIn(output, z))) return result;
    throw outOfRange(output.real, what);
  }

  /** An error as a float. It covers the last rounding, and does not underflow to 0. */
  error(log2Error: number, log2Size: number): number {
    const total = Math.max(log2Error, log2Size + 2 - this.output.precision);
    return total === -Infinity ? 0 : Math.max(2 ** total, Number.MIN_VALUE);
  }

  vector({ weights, start }: Component): Point[] {
    return combination(this.plane, weights, this.spectrum.sequence.vectors, start);
  }

  value(mode: Mode, z: Point, exponent: number, log2Error: number): SpectralValue<Point> {
    const { log2Abs } = this.plane;
    const isTied = (other: Mode): boolean => {
      const gap = Math.abs(1 - 2 ** (log2Abs(other.root) - log2Abs(mode.root)));
      const uncertainty = 2 ** (1 + Math.max(mode.log2Error, other.log2Error) - log2Abs(mode.root));
      return other !== mode && gap <= uncertainty + 1e-14;
    };
    return {
      value: this.points([z], exponent, 'a pole or eigenvalue')[0],
      error: this.error(log2Error + exponent, log2Abs(z) + exponent),
      multiplicity: mode.multiplicity,
      sharesModulus: this.spectrum.modes.some(isTied),
    };
  }
}

function analyse<V, T>(
  over: FieldOrSpace<V, T>,
  inputs: SequenceInput<V, T>,
  noun: string,
  { maxOrder, tolerance, noise }: Required<SpectrumOptions>,
): Report {
  const space = asSpace(over);
  const { plane, lift } = complexify(space.field);
  if (maxOrder > MAX_SPECTRUM_ORDER)
    throw new LimitError(`maxOrder ${maxOrder} is past the limit of ${MAX_SPECTRUM_ORDER}`);
  if (tolerance > 0.25 || noise > 0.25)
    throw new InputError(`tolerance and noise must be at most 0.25, got ${tolerance} and ${noise}`);
  if (inputs?.length > MAX_SPECTRUM_TERMS)
    throw new LimitError(`${inputs.length} ${noun}s are past the limit of ${MAX_SPECTRUM_TERMS}`);
  const rows = readVectors(space, inputs, noun, 3).map((x) => space.toArray(x).map(lift));
  const options = { maxOrder, log2Tolerance: Math.log2(tolerance), log2Noise: Math.log2(noise) };
  const output = plane.exact ? (complex(float64) as Plane) : plane;
  const spectrum = findSpectrum(plane, rows, options);
  return new Report(noun === 'coefficient' ? beforeBranchPoint(spectrum) : spectrum, output);
}

/**
 * The poles of Σ c_n z^n nearest the origin, by increasing modulus, with their residues. Exact data
 * give floats; other fields give their own digits.
 * @example
 * poles(rational, [2, 3, 5, 9, 17, 33]).poles; // 1/2 and 1
 */
export function poles<V, T>(
  over: FieldOrSpace<V, T>,
  coefficients: SequenceInput<V, T>,
  options: SpectrumOptions = {},
): { poles: Pole<RootOf<T>>[] } & Outcome {
  const report = analyse(
    over,
    coefficients,
    'coefficient',
    readOptions('poles', SPECTRUM_OPTIONS, options),
  );
  const { plane, spectrum } = report;
  const { level, growth } = spectrum.sequence;
  const found = spectrum.modes.flatMap((mode): Pole<Point>[] => {
    const { root, residue } = mode;
    // A root at zero is the polynomial part of the function.
    if (isZeroMode(plane, mode) || !residue) return [];
    const log2Error = mode.log2Error + 0.5 - 2 * plane.log2Abs(root);
    const shift = level - growth;
    return [
      {
        ...report.value(mode, plane.inv(root), -growth, log2Error),
        residue: report.points(report.vector(residue), shift, 'a residue'),
        residueError: report.error(residue.log2Error + shift, residue.log2Size + shift),
        isIsolated: isIsolated(spectrum, mode),
      },
    ];
  });
  return { poles: found as Pole<RootOf<T>>[], ...report.outcome(found.length, 'pole') };
}

function unitVector(plane: Plane, x: readonly Point[]): Point[] {
  const largest = x.reduce((a, b) => (plane.log2Abs(b) > plane.log2Abs(a) + 1e-9 ? b : a));
  const turned = x.map((entry) => plane.div(entry, largest));
  const square = sum(
    plane,
    turned.map((entry) => absSquared(plane, entry)),
  );
  const norm = requireAnalytic(plane, 'a unit vector').sqrt(square);
  return turned.map((entry) => plane.div(entry, norm));
}

/**
 * The eigenpairs of a matrix A that its power iterates x, Ax, A²x, ... show, by decreasing modulus.
 * All d of them take d + 2 iterates, and an x with a part along each eigenvector.
 * @example
 * eigenpairs(rational, [[1, 0], [2, 1], [5, 4], [14, 13]]).eigenpairs; // 3 and 1
 */
export function eigenpairs<V, T>(
  over: FieldOrSpace<V, T>,
  iterates: SequenceInput<V, T>,
  options: SpectrumOptions = {},
): { eigenpairs: Eigenpair<RootOf<T>>[] } & Outcome {
  const report = analyse(
    over,
    iterates,
    'iterate',
    readOptions('eigenpairs', SPECTRUM_OPTIONS, options),
  );
  const { plane, spectrum } = report;
  const found = spectrum.modes.map((mode): Eigenpair<Point> => {
    const amplitude = mode.amplitude!;
    return {
      ...report.value(mode, mode.root, spectrum.sequence.growth, mode.log2Error),
      vector: report.points(unitVector(plane, report.vector(amplitude)), 0, 'an eigenvector'),
      vectorError: report.error(amplitude.log2Error - amplitude.log2Size, 0),
    };
  });
  return {
    eigenpairs: found as Eigenpair<RootOf<T>>[],
    ...report.outcome(found.length, 'eigenvalue'),
  };
}

/** @deprecated Use `poles`. */
export const seriesPoles = poles;
/** @deprecated Use `eigenpairs`. */
export const eigenpairsFromIterates = eigenpairs;
