// The geometric components λ^n a of a sequence, with errors taken from the spread of several fits.
import { power, sum } from '../../fields/arithmetic.js';
import { log2Norm } from '../../fields/size.js';
import type { Polynomial } from '../../polynomial/polynomial.js';
import { seriesRing } from '../../polynomial/rings.js';
import { linkedGroups, roots } from '../../polynomial/roots.js';
import {
  combination,
  type Plane,
  type Point,
  type Rows,
} from '../../linear/recurrence/sequence.js';

/** An error is 8 times the largest disagreement, which covers convergence as slow as 1/√n. */
const LOG2_SAFETY = 3;

/** A recurrence for `rows`, taken to hold from term `start`. */
export interface Fit {
  readonly polynomial: readonly Point[];
  readonly roots: readonly Point[];
  readonly rows: Rows;
  readonly start: number;
}

/** The vector Σ weights_j c_{start+j}, with log2 of its norm and of its error. */
export interface Component {
  readonly weights: readonly Point[];
  readonly start: number;
  readonly log2Size: number;
  readonly log2Error: number;
}

export interface Mode {
  readonly root: Point;
  readonly multiplicity: number;
  readonly log2Error: number;
  /** The a of the leading term C(n, μ-1) λ^(n-μ+1) a: for power iterates, an eigenvector. */
  readonly amplitude: Component | undefined;
  /** The residue of Σ c_n z^n at 1/λ. */
  readonly residue: Component | undefined;
}

export function fitOf(plane: Plane, p: readonly Point[], rows: Rows, start: number): Fit {
  return { polynomial: p, roots: roots(plane, p), rows, start };
}

/** The roots of a fit that stand for one mode, and the others. */
interface Share {
  readonly fit: Fit;
  readonly centre: Point;
  readonly own: readonly Point[];
  readonly others: readonly Point[];
}

function shareOf(plane: Plane, fit: Fit, near: Point, count: number): Share {
  const distance = (z: Point): number =>
    Math.max(plane.log2Abs(plane.sub(z, near)), -Number.MAX_VALUE);
  const sorted = fit.roots.toSorted((a, b) => distance(a) - distance(b));
  const own = sorted.slice(0, count);
  return { fit, centre: mean(plane, own), own, others: sorted.slice(count) };
}

function mean(plane: Plane, points: readonly Point[]): Point {
  return plane.div(sum(plane, points), plane.from(points.length));
}

/**
 * With χ = (x - λ)^μ g, the partial fractions of the tail have the weights χ_j(x) / (x^shift g(x)),
 * where χ_j = Σ_{i>j} χ_i x^(i-j-1). This gives their Taylor coefficients of one degree at λ.
 */
function weightsOf(plane: Plane, share: Share, shift: number, degree: number): Point[] | undefined {
  const ring = seriesRing(plane, degree + 1);
  const x = [share.centre, plane.one];
  const divisor = share.others.reduce(
    (product, other) => ring.mul(product, ring.sub(x, [other])),
    power(ring, x, shift),
  );
  if (!Number.isFinite(plane.log2Abs(divisor[0] ?? plane.zero))) return undefined;
  const inverse = ring.inv(divisor);
  const chi = share.fit.polynomial;
  const weights: Point[] = [];
  let partial: Polynomial<Point> = ring.zero;
  for (let j = chi.length - 2; j >= 0; j--) {
    partial = ring.add(ring.mul(partial, x), [chi[j + 1]]);
    weights[j] = ring.mul(partial, inverse)[degree] ?? plane.zero;
  }
  return weights;
}

/** The component by the first share, with its error by the others; undefined if one has none. */
function componentOf(
  plane: Plane,
  shares: readonly Share[],
  weigh: (share: Share) => Point[] | undefined,
): Component | undefined {
  const weights = shares.map(weigh);
  if (!weights.every((w) => w !== undefined)) return undefined;
  const [own, ...others] = shares.map(({ fit }, i) =>
    combination(plane, weights[i], fit.rows, fit.start),
  );
  const gaps = others.map((other) =>
    log2Norm(
      plane,
      other.map((x, i) => plane.sub(x, own[i])),
    ),
  );
  const log2Size = log2Norm(plane, own);
  const log2Error = LOG2_SAFETY + Math.max(...gaps, log2Size - plane.precision);
  return log2Error < Infinity
    ? { weights: weights[0], start: shares[0].fit.start, log2Size, log2Error }
    : undefined;
}

/** The modes of `fit` by decreasing |λ|. Roots that lie within each other's error become one. */
export function* modesOf(plane: Plane, fit: Fit, alternatives: readonly Fit[]): Generator<Mode> {
  const gap = (a: Point, b: Point): number => plane.log2Abs(plane.sub(a, b));
  const drift = (z: Point, shares: Share[]): number =>
    LOG2_SAFETY +
    Math.max(...shares.map(({ centre }) => gap(centre, z)), plane.log2Abs(z) - plane.precision);
  const errorBy = (fits: readonly Fit[], z: Point): number =>
    drift(
      z,
      fits.map((other) => shareOf(plane, other, z, 1)),
    );
  // A root at zero is missed by a fit that starts later, and repeated by one of higher order.
  const alongside = alternatives.filter(
    ({ start, roots }) => start === fit.start && roots.length === fit.roots.length,
  );
  const comparableFits = (z: Point): readonly Fit[] =>
    plane.log2Abs(z) <= errorBy(alongside, z) ? alongside : alternatives;
  const singles = fit.roots.map((z) => ({ z, error: errorBy(comparableFits(z), z) }));
  const clusters = linkedGroups(singles, (a, b) => gap(a.z, b.z) <= 1 + Math.min(a.error, b.error))
    .map((group) => ({
      root: mean(
        plane,
        group.map(({ z }) => z),
      ),
      multiplicity: group.length,
    }))
    .sort((a, b) => plane.log2Abs(b.root) - plane.log2Abs(a.root));

  for (const { root, multiplicity } of clusters) {
    const shares = [fit, ...comparableFits(root)].map((each) =>
      shareOf(plane, each, root, multiplicity),
    );
    // A cluster may hide distinct roots, so its error covers its radius too.
    const radius = Math.max(...shares.flatMap(({ own }) => own.map((z) => gap(z, root))));
    yield {
      root,
      multiplicity,
      log2Error: Math.max(drift(root, shares), radius + 1),
      amplitude: componentOf(plane, shares, (share) => weightsOf(plane, share, share.fit.start, 0)),
      residue: componentOf(plane, shares, (share) =>
        weightsOf(plane, share, share.fit.start + 1, multiplicity - 1)?.map(plane.neg),
      ),
    };
  }
}
