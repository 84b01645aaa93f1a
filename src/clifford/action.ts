/** What a versor does to vectors. It is checked once, and then acts by a matrix. */
import { quote } from '../core/checks.js';
import { InputError, LimitError } from '../core/errors.js';
import { float64 } from '../fields/float64.js';
import { transpose } from '../linear/dense/matrix.js';
import { gradeOf } from './blade.js';
import { factorVersor, reflect } from './lipschitz.js';
import type { Multivector } from './multivector.js';
import { scaleOf } from './rounding.js';
import type { MembershipOptions } from './subspace.js';

/** In more dimensions a few reflections are cheaper than a matrix. */
const SMALL_DIMENSION = 12;
const MAX_MATRIX_ORDER = 2048;

interface Action<T> {
  readonly tolerance: number | undefined;
  readonly mirrors: readonly Multivector<T>[];
  matrix?: T[][];
}

const actions = new WeakMap<object, Action<unknown>>();

function actionOf<T>(versor: Multivector<T>, options?: MembershipOptions): Action<T> {
  const known = actions.get(versor) as Action<T> | undefined;
  if (known && known.tolerance === options?.tolerance) return known;
  const action = { tolerance: options?.tolerance, mirrors: factorVersor(versor, options).vectors };
  actions.set(versor, action as Action<unknown>);
  return action;
}

/** With symbols the mirrors have divisors that the versor has not, so the versor itself acts. */
const hasSymbols = <T>({ algebra }: Multivector<T>): boolean => 'variables' in algebra.field;

function imageOf<T>(
  versor: Multivector<T>,
  { mirrors }: Action<T>,
  x: Multivector<T>,
): Multivector<T> {
  if (x.isVector() && !hasSymbols(versor)) return mirrors.reduceRight((v, n) => reflect(v, n), x);
  const unit = versor.div(scaleOf(versor));
  const image = unit.mul(mirrors.length % 2 === 1 ? x.involute() : x).div(unit);
  const grades = x.grades();
  return image.select((blade) => grades.includes(gradeOf(blade)));
}

function matrixOf<T>(versor: Multivector<T>, action: Action<T>): T[][] {
  if (action.matrix) return action.matrix;
  const { algebra } = versor;
  if (algebra.dimension > MAX_MATRIX_ORDER)
    throw new LimitError(`the matrix would pass the limit of order ${MAX_MATRIX_ORDER}`);
  const columns = Array.from({ length: algebra.dimension }, (_, j) =>
    imageOf(versor, action, algebra.generator(j + 1)).toVector(),
  );
  return (action.matrix = transpose(columns));
}

/**
 * The isometry v ↦ a v â⁻¹ of a versor a (Roberts, 1998, (2.12)), extended to every multivector so
 * that it keeps products. Throws DoesNotExistError if a is no versor.
 * @example
 * applyVersor(cl.blade([2, 1]).add(1), cl.generator(1)); // e2
 */
export function applyVersor<T>(
  versor: Multivector<T>,
  x: Multivector<T>,
  options?: MembershipOptions,
): Multivector<T> {
  const { algebra } = versor;
  const action = actionOf(versor, options);
  const operand = algebra.from(x);
  if (algebra.dimension > SMALL_DIMENSION || hasSymbols(versor) || !operand.isVector())
    return imageOf(versor, action, operand);
  const components = operand.toVector();
  const { zero, add, mul } = algebra.field;
  const image: T[] = [];
  for (const row of matrixOf(versor, action)) {
    let sum = zero;
    for (let j = 0; j < row.length; j++) sum = add(sum, mul(row[j], components[j]));
    image.push(sum);
  }
  return algebra.fromComponents(image);
}

/**
 * The rows of the matrix of `applyVersor`: column j holds the image of generator j.
 * @example
 * versorMatrix(plane.blade([2, 1]).add(1)); // [[0, -1], [1, 0]]
 */
export function versorMatrix<T>(versor: Multivector<T>, options?: MembershipOptions): T[][] {
  return matrixOf(versor, actionOf(versor, options)).map((row) => [...row]);
}

/** Returns 0, or NaN if an image is not finite. */
function transform(m: Float64Array, d: number, points: Float64Array, images: Float64Array): number {
  let check = 0;
  for (let at = 0; at < points.length; at += d) {
    for (let i = 0, entry = 0; i < d; i++) {
      let sum = 0;
      for (let j = 0; j < d; j++) sum += m[entry++] * points[at + j];
      images[at + i] = sum;
      check += sum - sum;
    }
  }
  return check;
}

/** `transform` with the matrix in registers. */
function transformInSpace(m: Float64Array, points: Float64Array, images: Float64Array): number {
  const [a, b, c, d, e, f, g, h, i] = m;
  let check = 0;
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    const u = (images[at] = a * x + b * y + c * z);
    const v = (images[at + 1] = d * x + e * y + f * z);
    const w = (images[at + 2] = g * x + h * y + i * z);
    check += u - u + (v - v) + (w - w);
  }
  return check;
}

/**
 * `applyVersor` for float64 vectors whose components lie one after another. It returns a new array.
 * @example
 * applyVersorToPoints(rotor, Float64Array.of(1, 0, 0, 0, 1, 0)); // two vectors of Cl(3)
 */
export function applyVersorToPoints(
  versor: Multivector<number>,
  points: Float64Array | readonly number[],
  options?: MembershipOptions,
): Float64Array {
  const { field, dimension, name } = versor.algebra;
  if (field !== float64)
    throw new InputError(`packed points need a versor over float64, not over ${field.name}`);
  const isList = Array.isArray(points) && points.every((x) => typeof x === 'number');
  if (!isList && !(points instanceof Float64Array))
    throw new InputError(`the points must be a Float64Array or numbers, got ${quote(points)}`);
  if (points.length % dimension !== 0)
    throw new InputError(`${points.length} components are no whole number of vectors of ${name}`);
  const matrix = Float64Array.from(matrixOf(versor, actionOf(versor, options)).flat());
  const packed = points instanceof Float64Array ? points : Float64Array.from(points);
  const images = new Float64Array(packed.length);
  const check =
    dimension === 3
      ? transformInSpace(matrix, packed, images)
      : transform(matrix, dimension, packed, images);
  if (check === 0) return images;
  const bad = packed.findIndex((x) => !Number.isFinite(x));
  if (bad >= 0) throw new InputError(`entry ${bad} of the points is ${packed[bad]}`);
  throw new LimitError(`a coefficient is outside the range of ${field.name}`);
}
