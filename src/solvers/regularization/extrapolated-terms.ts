// Reduced rank extrapolation of the TSVD sums, in closed form (Jbilou, Reichel and Sadok).
// With δ_j = u_jᴴb/σ_j, w_j = 1/|δ_j|² and W_k = w_1 + … + w_{k+1}, the extrapolant is
// t_k = Σ f_j δ_j v_j with f_j = (w_{j+1} + … + w_{k+1})/W_k, and its generalised residual is 1/√W_k.
import { checkNonNegative } from '../../core/checks.js';
import { InputError } from '../../core/errors.js';
import { absSquared, sum } from '../../fields/arithmetic.js';
import type { Expansion } from './expansion.js';

/** Base 2 logarithms of the sizes that belong to t_k. */
export interface OrderSizes {
  /** ρ_k, the norm of the generalised residual. */
  readonly generalizedResidual: number;
  /** ‖t_k − t_{k−1}‖ */
  readonly step: number;
  readonly norm: number;
  /** ‖b − A t_k‖ */
  readonly residual: number;
  /** Σ f_j, which is no logarithm. */
  readonly trace: number;
}

/** By default u_jᴴb counts as zero within 2^10 roundings of ‖b‖. */
const LOG2_ROUNDINGS = 10;

export class ExtrapolatedTerms<V, T> {
  /** The places of the terms that are not zero. The formulas number only these. */
  readonly places: number[];
  /** |δ_j/δ_1|² */
  private readonly squares: T[];
  private readonly log2FirstTerm: number;

  constructor(
    private readonly expansion: Expansion<V, T>,
    dropTolerance?: number,
  ) {
    const { space, values, products, squaredResiduals } = expansion;
    const { field } = space;
    const { div, mul, log2Abs } = field;
    const share =
      dropTolerance === undefined
        ? LOG2_ROUNDINGS - field.precision
        : Math.log2(checkNonNegative('dropTolerance', dropTolerance));
    const floor = share + log2Abs(squaredResiduals[0]) / 2;
    this.places = [...products.keys()].filter((j) => log2Abs(products[j]) > floor);
    const [first] = this.places;
    this.squares = this.places.map((j) =>
      absSquared(field, mul(div(products[j], products[first]), div(values[first], values[j]))),
    );
    this.log2FirstTerm =
      first === undefined
        ? -Infinity
        : log2Abs(products[first]) - log2Abs(values[first]) + expansion.log2Unit;
  }

  /** t_k needs term k + 1. */
  get highestOrder(): number {
    return Math.max(0, this.places.length - 1);
  }

  /** The least k ≥ 1 with (ρ_k − ρ_{k+1})/ρ_k ≤ tolerance, if there is one. */
  stagnationOrder(tolerance: number): number | undefined {
    if (checkNonNegative('stagnation', tolerance) >= 1)
      throw new InputError(`stagnation must be less than 1, got ${tolerance}`);
    const { add, inv, zero, log2Abs } = this.expansion.space.field;
    // (ρ_{k+1}/ρ_k)² = 1 − w_{k+2}/W_{k+1}
    const limit = Math.log2(tolerance * (2 - tolerance));
    let total = zero;
    for (const [j, square] of this.squares.entries()) {
      total = add(total, inv(square));
      if (j >= 2 && -log2Abs(square) - log2Abs(total) <= limit) return j - 1;
    }
    return undefined;
  }

  /** γ_0 to γ_k, with t_k = Σ γ_j s_j. */
  weights(order: number): T[] {
    const { field } = this.expansion.space;
    if (order === 0) return [field.one];
    const w = this.squares.slice(0, order + 1).map(field.inv);
    const total = sum(field, w);
    return w.map((entry) => field.div(entry, total));
  }

  /** For every term up to the k-th that is kept. They are tail sums, since 1 − γ_0 − … would cancel. */
  filterFactors(order: number): T[] {
    const { field } = this.expansion.space;
    const weights = this.weights(order);
    const factors = new Array<T>(order === 0 ? 0 : this.places[order - 1] + 1).fill(field.zero);
    for (let j = order, tail = field.zero; j > 0; j--)
      factors[this.places[j - 1]] = tail = field.add(tail, weights[j]);
    return factors;
  }

  /** The sizes of t_0, t_1, ..., each at a fixed cost, from t_k = t_{k−1} + γ (s_k − t_{k−1}) with γ = w_{k+1}/W_k. */
  *sizes(): Generator<OrderSizes, void, void> {
    const { expansion, places, squares } = this;
    const { field } = expansion.space;
    const { zero, add, mul, div, inv } = field;
    const root = (square: T): number => field.log2Abs(square) / 2 + this.log2FirstTerm;
    // With t = t_k and s = s_{k+1}: ‖t‖², ‖s − t‖², (t, s − t), ‖A(s − t)‖², and what the dropped terms add to ‖b − A s‖².
    let [total, norm, gap, overlap, imageOfGap, dropped] = [zero, zero, zero, zero, zero, zero];
    let trace = 0;
    for (const [k, place] of places.entries()) {
      const next = add(total, inv(squares[k]));
      const [gamma, rest] = [div(inv(squares[k]), next), div(total, next)];
      const step = mul(mul(gamma, gamma), gap);
      norm = add(add(norm, step), mul(add(gamma, gamma), overlap));
      overlap = mul(rest, add(overlap, mul(gamma, gap)));
      gap = add(mul(mul(rest, rest), gap), squares[k]);
      imageOfGap = add(
        mul(mul(rest, rest), imageOfGap),
        absSquared(field, expansion.products[place]),
      );
      for (let j = k === 0 ? 0 : places[k - 1] + 1; j < place; j++)
        dropped = add(dropped, absSquared(field, expansion.products[j]));
      total = next;
      trace += 2 ** field.log2Abs(gamma) * (k - trace);
      yield {
        trace,
        generalizedResidual: root(inv(total)),
        step: root(step),
        norm: root(norm),
        residual: expansion.log2Root(
          add(add(imageOfGap, dropped), expansion.squaredResiduals[place + 1]),
        ),
      };
    }
  }
}
