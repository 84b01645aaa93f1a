import { negative, product, sum, type Formula } from '../notation/index.js';
import type { Budget } from './budget.js';
import { over, sparseFormula, termFormulas } from './format.js';
import { RationalFunction, commonDenominator, isZero, numeratorOver } from './rational-function.js';
import { scale } from './sparse/arithmetic.js';
import { size } from './sparse/packed.js';

/** Σ coefficient · label over one denominator. No label stands for 1. */
export function combinationFormula(
  budget: Budget,
  combination: readonly (readonly [coefficient: RationalFunction, label?: Formula])[],
): Formula {
  const present = combination.filter(([coefficient]) => !isZero(coefficient));
  if (present.length === 0) return sum([]);
  const [[{ names, numerator }]] = present;
  const { divisor, factors } = commonDenominator(present.map(([a]) => a));
  const parts = present.flatMap(([a, label]) => {
    const top = numeratorOver(budget, a, divisor, factors);
    if (size(top) === 1 || !label) return termFormulas(names, top, label);
    const sign = top.coefficients[0] < 0 ? -1 : 1;
    const term = product([sparseFormula(names, scale(top, sign)), label]);
    return sign < 0 ? negative(term) : term;
  });
  return over(sum(parts), new RationalFunction(names, numerator, divisor, factors));
}
