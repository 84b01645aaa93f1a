/** Polynomials and rational functions as formulas. */
import { integer, negative, noncommuting, product, quotient, raised } from '../notation/index.js';
import { scalarProduct, sum, symbol, toText, type Formula } from '../notation/index.js';
import type { RationalFunction } from './rational-function.js';
import { size, terms, type Sparse } from './sparse/packed.js';

function variableFormula(name: string): Formula {
  if (!name.startsWith('(')) return symbol(name);
  const [a, b] = name.slice(1, -1).split('·');
  return scalarProduct(noncommuting(a), noncommuting(b));
}

/** The terms of p, each followed by `tail` if there is one. */
export function termFormulas(names: readonly string[], p: Sparse, tail?: Formula): Formula[] {
  return terms(p).map(({ coefficient, powers }) => {
    const factors = powers.map(([i, exponent]) => raised(variableFormula(names[i]), exponent));
    if (tail) factors.push(tail);
    const magnitude = coefficient < 0 ? -coefficient : coefficient;
    if (magnitude > 1) factors.unshift(integer(magnitude));
    return coefficient < 0 ? negative(product(factors)) : product(factors);
  });
}

export function sparseFormula(names: readonly string[], p: Sparse): Formula {
  return sum(termFormulas(names, p));
}

/** `top` over the denominator of `under`, whose shortest factors come first. */
export function over(top: Formula, under: RationalFunction): Formula {
  const bottom = under.factors
    .map(({ base, exponent }) => {
      const formula = raised(sparseFormula(under.names, base), exponent);
      return { length: size(base), formula };
    })
    .sort((a, b) => a.length - b.length || (asFactor(a.formula) < asFactor(b.formula) ? -1 : 1))
    .map(({ formula }) => formula);
  if (under.divisor !== 1n) bottom.unshift(integer(under.divisor));
  return bottom.length === 0 ? top : quotient(top, product(bottom));
}

const asFactor = (x: Formula): string => toText(product([integer(1), x]));
