/**
 * A rank is judged in norms, where a small term or component can hide. These tests look at each
 * entry by itself, so no choice of units affects them.
 */
import { largest } from '../../../core/log2.js';
import { sumOfProducts } from '../../../fields/arithmetic.js';
import { log2Norm } from '../../../fields/size.js';
import { productTerm } from '../series.js';
import type { Attempt } from './balance.js';
import { growsFactorially, type Sizes } from './growth.js';
import { roundedSizes } from './noise.js';
import { isOfFullType, reproducesSeries } from './problem.js';

/** A fit that is best in norm may miss single equations by this many more bits. */
const SLACK_BITS = 10;
/** The entries of q carry the rounding of the working field, magnified by this many bits. */
const SOLVER_BITS = 12;
/**
 * Past this degree or dimension, exact arithmetic is slow and some term nearly always decays out of
 * sight. There a lower type, which is reported, need only fit each component as a whole.
 */
const SMALL = 16;

/**
 * The test of Oettli and Prager (1964) for the equations (f q)_k = 0, component by component:
 * |(f q)_k| ≤ Σ_j |q_j| noise_{k-j}. `components` holds the sizes of the data before balancing.
 */
function holdsInEachEntry<T>(
  { rate, level, problem, fit }: Attempt<T>,
  components: readonly Sizes[],
): boolean {
  const { field, c, tolerance, envelope } = problem;
  const isSmall = Math.max(problem.m, components.length) <= SMALL;
  // A result that reports no loss must not have taken any entry for noise.
  const noisySizes = (sizes: Sizes): Sizes => {
    if (isOfFullType(problem, fit) && fit.order === c.length) return sizes;
    if (envelope && (isSmall || fit.order < c.length)) return roundedSizes(sizes, -tolerance);
    const size = largest(sizes);
    return sizes.map(() => size);
  };
  const floor = log2Norm(field, fit.q) + SOLVER_BITS - field.precision;
  const weights = fit.q.map((x) => Math.max(field.log2Abs(x) + tolerance + SLACK_BITS, floor));
  const residuals = c
    .slice(fit.top + 1, fit.order)
    .map((_, i) => productTerm(field, c, fit.q, fit.top + 1 + i));
  return (
    residuals.length === 0 ||
    components.every((given, a) => {
      const sizes = given.map((size, k) => size - level - k * rate);
      const rounded = noisySizes(sizes);
      return residuals.every((residual, i) => {
        const bounds = weights.map(
          (weight, j) => weight + (rounded[fit.top + 1 + i - j] ?? -Infinity),
        );
        return field.log2Abs(residual[a]) <= largest(bounds);
      });
    })
  );
}

/** The same test for the antisymmetric system, which is all that a Clifford fit of full type obeys. */
function solvesEachEquation<T>({ problem, fit }: Attempt<T>): boolean {
  const { field, tolerance } = problem;
  if (!fit.system || !isOfFullType(problem, fit)) return true;
  const sizes = fit.q.map(field.log2Abs);
  return fit.system.every((row) => {
    const terms = largest(sizes.map((size, j) => size + field.log2Abs(row[j])));
    return field.log2Abs(sumOfProducts(field, fit.q, row)) <= terms + tolerance + SLACK_BITS;
  });
}

/**
 * A divergent series has no disc on which a small misfit means a small error. So its type is lowered
 * only if the fraction gives back every term.
 */
function dropsDivergentTerms<T>({ problem, fit }: Attempt<T>): boolean {
  const { field, c } = problem;
  if (isOfFullType(problem, fit)) return false;
  return growsFactorially(c.map((row) => log2Norm(field, row))) && !reproducesSeries(problem, fit);
}

/** The antisymmetric system adds up the squares of the components, and so loses one that is far smaller. */
function losesAComponent<T>({ problem, fit }: Attempt<T>, components: readonly Sizes[]): boolean {
  const isClifford = fit.q.length > problem.m + 1;
  if (!isClifford || !isOfFullType(problem, fit) || Math.max(problem.m, components.length) > SMALL)
    return false;
  const terms = components[0].map((_, k) =>
    components.map((sizes) => sizes[k]).filter(Number.isFinite),
  );
  const spreads = terms.flatMap((sizes) =>
    sizes.length > 1 ? [largest(sizes) - Math.min(...sizes)] : [],
  );
  return spreads.length > 0 && Math.min(...spreads) > problem.field.precision / 2;
}

/** Whether the fit answers for the data, if their only noise is their rounding. */
export function isWithinRounding<T>(attempt: Attempt<T>, components: readonly Sizes[]): boolean {
  return (
    holdsInEachEntry(attempt, components) &&
    solvesEachEquation(attempt) &&
    !dropsDivergentTerms(attempt) &&
    !losesAComponent(attempt, components)
  );
}
