// The vector epsilon algorithm commutes with translations and isometries, and its even columns stay in
// the affine span of the terms. So for long vectors it can run on the coordinates of the terms: two
// passes over the data take the place of two for each entry of the table, and no diagonal is stored.
import { float64Space } from '../../linear/spaces/float64-space.js';
import { backSubstitute } from '../../linear/spaces/orthogonal-basis.js';
import type { EpsilonEstimate } from './table.js';

const LEAST_DIMENSION = 4096;
const MOST_TERMS = 65;
/** Differences nearer than this to dependence may make singular blocks, which the factorisation would blur. */
const LEAST_SINE = 2 ** -40;

export interface InCoordinates {
  readonly terms: Float64Array[];
  /** Whether the differences are independent enough for coordinates to stand for vectors. */
  readonly isRegular: boolean;
  /** The vector with these coordinates; undefined if it is not regular, or overflows. */
  readonly toVector: (position: Float64Array) => Float64Array | undefined;
}

/** Short vectors with the distances of these, or undefined if the terms do not suit the short cut. */
export function inCoordinates(terms: readonly Float64Array[]): InCoordinates | undefined {
  const space = float64Space;
  const count = terms.length - 1;
  if (terms[0].length < LEAST_DIMENSION || count < 2 || count >= MOST_TERMS) return undefined;
  const { columns, log2Sizes } = space.factorDifferences(terms);
  const lengths = columns.map((column) => Math.hypot(...column));
  if (!lengths.every(Number.isFinite)) return undefined;
  const isRegular = columns.every((column, k) => Math.abs(column[k]) > LEAST_SINE * lengths[k]);

  // The origin is the term after the shortest step. Its norm goes into one more coordinate, so that
  // the table sees the rounding of the true terms.
  const origin = 1 + lengths.indexOf(Math.min(...lengths));
  const short = terms.map((_, j) => {
    const x = new Float64Array(count + 1);
    for (let k = Math.min(j, origin); k < Math.max(j, origin); k++) {
      columns[k].forEach((entry, i) => (x[i] += Math.sign(j - origin) * entry));
    }
    x[count] = 2 ** log2Sizes[origin - 1];
    return x;
  });
  if (!short.every((x) => x.every(Number.isFinite))) return undefined;
  const toVector = (position: Float64Array): Float64Array | undefined => {
    if (!isRegular) return undefined;
    const vector = space.zeros(terms[0].length);
    const factors = backSubstitute(space.field, columns, [...position.subarray(0, count)]);
    space.addDifferences(vector, terms[origin], factors, terms);
    return space.log2Norm(vector) < Infinity ? vector : undefined;
  };
  return { terms: short, isRegular, toVector };
}

/** What `estimate` gives for these terms, or undefined if they do not suit the short cut. */
export function estimateInCoordinates(
  terms: readonly Float64Array[],
  estimate: (terms: readonly Float64Array[]) => EpsilonEstimate<Float64Array>,
): EpsilonEstimate<Float64Array> | undefined {
  const short = inCoordinates(terms);
  if (!short?.isRegular) return undefined;
  const { limit: position, order } = estimate(short.terms);
  const limit = short.toVector(position);
  return limit && { limit, order };
}
