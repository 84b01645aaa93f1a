/**
 * A bivector B as a sum of simple ones that commute. With F v = v ⌋ B, the plane of each part b is an
 * eigenspace of F² for the eigenvalue b², and any v in it that is not null gives b = (v ∧ F v) / v².
 * Equal eigenvalues, as of an isoclinic rotation, need no case of their own.
 */
import { DoesNotExistError, InputError, LimitError } from '../core/errors.js';
import { nullSpace, solveSquare } from '../linear/dense/elimination.js';
import { transpose } from '../linear/dense/matrix.js';
import { scaleNear } from '../fields/size.js';
import { generatorBlade } from './blade.js';
import type { Multivector } from './multivector.js';
import { hasGradeButForRounding, log2Size, scalarProductVanishes, scaleOf } from './rounding.js';
import { squaresOfParts } from './split-spectrum.js';
import { generatorsIn } from './terms.js';

const MAX_GENERATORS = 32;
const RAYLEIGH_STEPS = 8;

/** The split may exist, but not with coefficients in this exact field. */
export class IrrationalSplitError extends InputError {}

/** Coordinates on the span of some generators. */
interface Span<T> {
  readonly basis: readonly Multivector<T>[];
  readonly components: (v: Multivector<T>) => T[];
  readonly vector: (values: readonly T[]) => Multivector<T>;
  readonly matrix: (map: (v: Multivector<T>) => Multivector<T>) => T[][];
}

function onSpan<T>(x: Multivector<T>, indices: readonly number[]): Span<T> {
  const blades = indices.map(generatorBlade);
  const basis = indices.map((index) => x.algebra.generator(index));
  const components = (v: Multivector<T>): T[] => blades.map((blade) => v.valueAt(blade));
  return {
    basis,
    components,
    vector: (values) => x.algebra.fromParts({ blades, values }),
    matrix: (map) => transpose(basis.map((v) => components(map(v)))),
  };
}

export const isNull = <T>(v: Multivector<T>): boolean =>
  scalarProductVanishes(v.scalarProduct(v), v, v);

/** A space that is not wholly null has a vector that is not, among these. */
export function* withSums<T>(basis: readonly Multivector<T>[]): Generator<Multivector<T>> {
  yield* basis;
  for (const [k, v] of basis.entries()) for (const w of basis.slice(0, k)) yield v.add(w);
}

/** Vectors that are eigenvectors of F², or in floats may be near one. */
function* eigenvectors<T>(B: Multivector<T>): Generator<Multivector<T>> {
  const { field } = B.algebra;
  const span = onSpan(B, generatorsIn(B.parts.blades));
  yield* span.basis;
  const twice = (v: Multivector<T>): Multivector<T> => v.leftContraction(B).leftContraction(B);
  const matrix = span.matrix(twice);
  const shifted = (square: T): T[][] =>
    matrix.map((row, i) => row.with(i, field.sub(row[i], square)));
  const { squares, isComplete } = squaresOfParts(field, matrix);
  for (const square of squares) {
    if (field.exact) {
      yield* withSums(nullSpace(field, shifted(square)).map(span.vector));
      continue;
    }
    // The shift is kept off the eigenvalue, so that rounding does not pick a null vector of the plane.
    const offset = scaleNear(field, field.log2Abs(square) + 12 - field.precision);
    for (let v of span.basis) {
      for (let [step, shift] = [0, square]; step < RAYLEIGH_STEPS; step++) {
        const next = solveSquare(field, shifted(field.add(shift, offset)), span.components(v));
        if (!next) break;
        v = span.vector(next);
        v = v.div(scaleOf(v));
        if (isNull(v)) break;
        if (step === 0) continue;
        yield v;
        shift = field.div(twice(v).scalarProduct(v), v.scalarProduct(v));
      }
    }
  }
  if (!isComplete)
    throw new IrrationalSplitError('the squares of the parts of this bivector are not rational');
}

/** log2 of how far x is from commuting with y, relative to their sizes. */
function log2Defect<T>(x: Multivector<T>, y: Multivector<T>): number {
  return log2Size(x.commutator(y)) - log2Size(x) - log2Size(y);
}

/** Of the planes, one that commutes with x to within rounding, or else the best that nearly does. */
export function commutingPlane<T>(
  planes: Iterable<Multivector<T>>,
  x: Multivector<T>,
): Multivector<T> | undefined {
  const { precision } = x.algebra.field;
  let [best, least]: [Multivector<T> | undefined, number] = [undefined, -0.7 * precision];
  for (const plane of planes) {
    const defect = log2Defect(plane, x);
    if (defect <= 1 - precision) return plane;
    if (defect < least) [best, least] = [plane, defect];
  }
  return best;
}

function* planesOf<T>(B: Multivector<T>): Generator<Multivector<T>> {
  const floor = log2Size(B) + 2 - B.algebra.field.precision;
  for (const v of eigenvectors(B)) {
    if (isNull(v)) continue;
    const plane = v.wedge(v.leftContraction(B)).div(v.scalarProduct(v));
    if (log2Size(plane) > floor) yield plane;
  }
}

/** Takes out one part after another. It stops early at a rest from which none can be taken. */
export function* partsOf<T>(B: Multivector<T>): Generator<Multivector<T>, boolean> {
  const count = generatorsIn(B.parts.blades).length;
  const noise = log2Size(B) + 3 + Math.log2(count + 1) - B.algebra.field.precision;
  for (let [rest, taken] = [B, 0]; log2Size(rest) > noise; taken++) {
    if (log2Size(rest.wedge(rest)) <= noise + log2Size(rest)) {
      yield rest;
      break;
    }
    if (count > MAX_GENERATORS)
      throw new LimitError(`a split is past the limit of ${MAX_GENERATORS} generators`);
    const scale = scaleOf(rest);
    const unit = rest.div(scale);
    const part = 2 * taken < count && commutingPlane(planesOf(unit), unit)?.scale(scale);
    if (!part) return log2Size(rest) < log2Size(B) - 0.7 * B.algebra.field.precision;
    yield part;
    rest = rest.sub(part);
  }
  return true;
}

/**
 * Simple bivectors that commute and add up to B: its invariant decomposition. Where two have the
 * same square there are many, and this is one. Throws DoesNotExistError if none is found, as for
 * some bivectors of Cl(2,2), whose parts are complex.
 * @example
 * bivectorSplit(cl.blade([1, 2]).add(cl.blade([3, 4]))); // [e12, e34]
 */
export function bivectorSplit<T>(B: Multivector<T>): Multivector<T>[] {
  if (!hasGradeButForRounding(B, 2))
    throw new InputError(`expected a bivector, got grades ${B.grades().join(', ')}`);
  const scale = scaleOf(B);
  const search = partsOf(B.grade(2).div(scale));
  const parts: Multivector<T>[] = [];
  for (let step = search.next(); ; step = search.next()) {
    if (step.value === true) return parts;
    if (step.value === false)
      throw new DoesNotExistError(
        `found no split into commuting simple bivectors over ${B.algebra.field.name}`,
      );
    parts.push(step.value.scale(scale));
  }
}
