/**
 * Logarithms and roots within the spin group. A rotor R is a product of simple rotors in orthogonal
 * planes. For a vector v of one of them, R v R̃ v⁻¹ is the square of that factor, which gives its angle.
 */
import { DoesNotExistError, InputError } from '../core/errors.js';
import { requireAnalytic } from '../fields/arithmetic.js';
import { isRealField } from '../fields/field.js';
import { complexified } from './analytic.js';
import { commutingPlane, isNull, partsOf, withSums } from './bivector-split.js';
import { checkEquation } from './exponential.js';
import { isVersor } from './lipschitz.js';
import type { Multivector } from './multivector.js';
import { bodyOf, log2ScalarBound, log2Size, scalarProductVanishes, scaleOf } from './rounding.js';
import { log2Tolerance, spanningVectors } from './subspace.js';
import { mapTerms } from './terms.js';

/** Whether x is an even versor with x x̃ = 1. */
export function isRotor<T>(x: Multivector<T>): boolean {
  const { field } = x.algebra;
  const tolerance = log2Tolerance(field, {});
  if (x.isZero() || log2Size(x.sub(x.involute())) > log2Size(x) + tolerance + 1) return false;
  const gap = field.log2Abs(field.sub(x.normSquared(), field.one));
  return gap <= log2ScalarBound(x, x) + tolerance && isVersor(x);
}

export const noRotor = (purpose: string): InputError =>
  new InputError(`${purpose} needs a rotor: an even versor R with R*~R = 1`);

/** The vector that lies farthest from the null cone, if one lies off it. */
function safest<T>(vectors: Iterable<Multivector<T>>): Multivector<T> | undefined {
  const margin = (v: Multivector<T>): number =>
    v.algebra.field.log2Abs(v.scalarProduct(v)) - 2 * log2Size(v);
  return [...vectors].filter((v) => !isNull(v)).sort((v, w) => margin(w) - margin(v))[0];
}

/** -1, 0 or 1 for a plane of rotation, of translation, or of a boost; -1 over the complex numbers. */
function signOfSquare<T>(plane: Multivector<T>): number {
  const { field } = plane.algebra;
  const square = plane.scalarProduct(plane);
  if (scalarProductVanishes(square, plane, plane)) return 0;
  return isRealField(field) ? field.compare(square, field.zero) : -1;
}

/** The multiple of a plane of rotation whose square is -1. */
function unitPlane<T>(plane: Multivector<T>): Multivector<T> {
  const unit = plane.div(scaleOf(plane));
  return unit.div(unit.algebra.field.analytic!.sqrt(unit.normSquared()));
}

/** Planes of rotation within the span of these vectors. */
function* planesAmong<T>(vectors: readonly Multivector<T>[]): Generator<Multivector<T>> {
  for (const [k, v] of vectors.entries()) {
    for (const w of vectors.slice(0, k)) {
      const plane = w.wedge(v);
      if (signOfSquare(plane) < 0) yield plane;
    }
  }
}

/**
 * The parts of <R>₂ are the planes of R, unless it makes two half turns. The bivectors <R_k R_(k+2)>₂
 * have the same planes, and the half turns themselves fill the lowest grade of R.
 */
function* planesOf<T>(R: Multivector<T>): Generator<Multivector<T>> {
  const grades = R.grades().filter((k) => k > 0 && k % 2 === 0);
  for (const k of grades) {
    const B = k === 2 ? R.grade(2) : R.grade(k - 2).leftContraction(R.grade(k));
    for (const part of partsOf(B.div(scaleOf(B)))) yield part;
  }
  for (const k of grades) yield* planesAmong(spanningVectors(R.grade(k)));
}

/** The logarithm of the factor of R in this plane, up to the sign of that factor. */
function angleIn<T>(plane: Multivector<T>, R: Multivector<T>): Multivector<T> | undefined {
  const { field } = R.algebra;
  const v = safest(withSums(spanningVectors(plane)));
  if (!v) return undefined;
  const square = R.mul(v).mul(R.reverse()).grade(1).div(v);
  const [scalar, bivector] = [square.scalarPart(), square.grade(2)];
  const halfLog = (): Multivector<T> => bivector.add(scalar).log().grade(2).div(2);
  if (!isRealField(field)) return halfLog();
  const { atan2, log, sqrt } = field.analytic!;
  if (field.compare(scalar, field.from(2)) > 0) {
    // The smaller eigenvalue of a long boost is lost in rounding.
    const size = sqrt(field.sub(field.mul(scalar, scalar), field.one));
    return bivector.scale(field.div(log(field.add(scalar, size)), size)).div(2);
  }
  if (field.compare(scalar, field.from(0.5)) > 0) return halfLog();
  if (signOfSquare(plane) >= 0) return undefined;
  const unit = unitPlane(plane);
  return unit.scale(atan2(bivector.scalarProduct(unit.reverse()), scalar)).div(2);
}

/** A plane that was taken out before still commutes with R, so one with hardly any angle is passed over. */
function nextAngle<T>(R: Multivector<T>): Multivector<T> | undefined {
  const least = Math.min(0, log2Size(R.sub(R.scalarPart()))) - R.algebra.field.precision / 2;
  const isSpent = (angle?: Multivector<T>): boolean =>
    angle !== undefined && log2Size(angle) < least;
  const first = commutingPlane(planesOf(R), R);
  const angle = first && angleIn(first, R);
  if (!isSpent(angle)) return angle;
  const other = commutingPlane(
    [...planesOf(R)].filter((plane) => commutingPlane([plane], R) && !isSpent(angleIn(plane, R))),
    R,
  );
  return other && angleIn(other, R);
}

/** Where a signature holds (2, 2), two planes can be complex conjugates. The sum of their angles is real. */
function conjugateAngles<T>(R: Multivector<T>): Multivector<T> | undefined {
  const { field } = R.algebra;
  const angle = isRealField(field) ? nextAngle(complexified(R, field)) : undefined;
  return angle && R.algebra.fromParts(mapTerms(field, angle.parts, ({ re }) => field.add(re, re)));
}

/** The angles, with one more half turn: in the plane that is nearest to one, or else in a new plane. */
function withHalfTurn<T>(
  angles: Multivector<T>[],
  R: Multivector<T>,
): Multivector<T>[] | undefined {
  const { algebra } = R;
  const pi = algebra.field.analytic!.pi();
  const size = (b: Multivector<T>): number => algebra.field.log2Abs(b.normSquared());
  const isSimple = (b: Multivector<T>): boolean =>
    log2Size(b.wedge(b)) < 2 * log2Size(b) - algebra.field.precision / 2;
  const isTurn = (b: Multivector<T>): boolean =>
    isSimple(b) && signOfSquare(b) < 0 && size(b) > 2 * log2Size(b) - 0.6 * algebra.field.precision;
  const [largest] = angles.filter(isTurn).sort((a, b) => size(b) - size(a));
  if (largest) return [...angles, unitPlane(largest).scale(pi).neg()];
  const B = angles.reduce((total, b) => total.add(b), algebra.zero);
  const count = Math.min(algebra.dimension, 2 * angles.length + 32);
  // The new plane is orthogonal to the others.
  let fixed = Array.from({ length: count }, (_, i) => algebra.generator(i + 1));
  for (const normal of angles.flatMap((b) => spanningVectors(isSimple(b) ? b : b.wedge(b)))) {
    const weight = (v: Multivector<T>): number => algebra.field.log2Abs(v.scalarProduct(normal));
    const [pivot, ...others] = fixed.toSorted((v, w) => weight(w) - weight(v));
    if (!pivot || weight(pivot) < log2Size(pivot) + log2Size(normal) - algebra.field.precision / 2)
      continue;
    fixed = others.map((v) => v.sub(pivot.mul(v.dot(normal)).div(pivot.dot(normal))));
  }
  const plane = commutingPlane(planesAmong(fixed), B.add(1));
  return plane && [...angles, unitPlane(plane).scale(pi)];
}

/** Commuting bivectors whose exponentials multiply to R. */
function anglesOf<T>(R: Multivector<T>): Multivector<T>[] | undefined {
  const { field, dimension } = R.algebra;
  const angles: Multivector<T>[] = [];
  // Rounding grows with the square of a boost, but only in proportion to a translation.
  const noise = log2Size(R) + log2Size(bodyOf(R)) + 6 - field.precision;
  let rest = R;
  while (log2Size(rest.sub(rest.scalarPart())) > (angles.length > 0 ? noise : -Infinity)) {
    const angle = 2 * angles.length < dimension && (nextAngle(rest) ?? conjugateAngles(rest));
    if (!angle || angle.isZero()) {
      if (log2Size(rest.sub(rest.scalarPart())) < log2Size(R) - 0.7 * field.precision) break;
      return undefined;
    }
    angles.push(angle);
    rest = angle.neg().exp().mul(rest);
  }
  return log2Size(rest.grade(0).sub(1)) < 0 ? angles : withHalfTurn(angles, R);
}

/** Where R has no planes that tell, its principal logarithm may still be a bivector. */
function principalBivector<T>(R: Multivector<T>): Multivector<T>[] {
  try {
    const logarithm = R.log();
    const B = logarithm.grade(2);
    if (log2Size(logarithm.sub(B)) < log2Size(B) - R.algebra.field.precision / 2) return [B];
  } catch (error) {
    if (!(error instanceof DoesNotExistError)) throw error;
  }
  throw new DoesNotExistError('found no bivector whose exponential is this rotor');
}

function logarithmParts<T>(R: Multivector<T>, purpose: string): Multivector<T>[] {
  requireAnalytic(R.algebra.field, purpose);
  if (!isRotor(R)) throw noRotor(purpose);
  return anglesOf(R) ?? principalBivector(R);
}

function expOfParts<T>(R: Multivector<T>, parts: readonly Multivector<T>[]): Multivector<T> {
  return parts.reduce((total, part) => total.mul(part.exp()), R.algebra.one);
}

/**
 * A bivector B with exp B = R, for a rotor in a field that rounds. Its angles are at most π/2, but for
 * one of up to π. Throws DoesNotExistError if none is found, as for minus a null rotation of Cl(1,3).
 * @example
 * rotorLog(cl.blade([1, 2])); // 1.5707963267948966*e12
 */
export function rotorLog<T>(R: Multivector<T>): Multivector<T> {
  const parts = logarithmParts(R, 'rotorLog');
  checkEquation('the logarithm of the rotor', expOfParts(R, parts), R);
  return parts.reduce((total, part) => total.add(part), R.algebra.zero);
}

/**
 * exp(rotorLog(R) / 2): a rotor whose square is R, which the principal root need not be.
 * @example
 * rotorSqrt(cl.blade([1, 2])); // 0.707... + 0.707...*e12
 */
export function rotorSqrt<T>(R: Multivector<T>): Multivector<T> {
  const root = expOfParts(
    R,
    logarithmParts(R, 'rotorSqrt').map((part) => part.div(2)),
  );
  checkEquation('the root of the rotor', root.mul(root), R);
  return root;
}
