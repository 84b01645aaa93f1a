import { operation, powerSum, sum, type Formula } from '../../notation/index.js';

/** head + a_1/(b_1 + a_2/(b_2 + ...)), each division being on the right. undefined stands for zero. */
export function continuedFormula(
  head: Formula | undefined,
  terms: readonly (readonly [numerator: Formula, denominator: Formula | undefined])[],
): Formula {
  const tail = terms.reduceRight<Formula[]>(
    (rest, [a, b]) => [operation('continued', [a, sum(b ? [b, ...rest] : rest)])],
    [],
  );
  return sum(head ? [head, ...tail] : tail);
}

/** The same for polynomials in z, where `formulaOf` gives undefined for a zero coefficient. */
export function fractionFormula<E>(
  head: readonly E[],
  terms: readonly Readonly<Record<'numerator' | 'denominator', readonly E[]>>[],
  formulaOf: (x: E) => Formula | undefined,
): Formula {
  const polynomial = (p: readonly E[]): Formula | undefined => {
    const coefficients = p.map(formulaOf);
    return coefficients.some(Boolean) ? powerSum(coefficients) : undefined;
  };
  return continuedFormula(
    polynomial(head),
    terms.map((term) => [polynomial(term.numerator) ?? sum([]), polynomial(term.denominator)]),
  );
}
