/** A term as a product. */
import { fraction } from '../../fields/rational.js';
import {
  RationalFunction,
  commonDenominator,
  numeratorOver,
} from '../../symbolic/rational-function.js';
import { primitive, signedContent } from '../../symbolic/sparse/arithmetic.js';
import { gcdOfAll } from '../../symbolic/sparse/gcd.js';
import { size } from '../../symbolic/sparse/packed.js';
import * as T from '../../terms/build.js';
import { printedSize } from '../../terms/format.js';
import { intern, type Term } from '../../terms/term.js';
import { collect } from '../normal/collect.js';
import { Coordinates } from '../normal/coordinates.js';
import type { Scalars } from '../normal/scalars.js';
import { polynomialTerm } from '../normal/to-term.js';
import { Words } from '../normal/words.js';
import type { Work } from '../work.js';
import { irreducibleFactors } from './multivariate.js';

/** The constructors would multiply out a number times a sum, and any product of symbolic integers. */
function factored(scalars: Scalars, a: RationalFunction, last: readonly Term[] = []): Term {
  const { field } = scalars;
  const powers = (list: ReturnType<typeof irreducibleFactors>, sign: number): Term[] =>
    list
      .map(([base, n]) => ({ base: polynomialTerm(scalars, base), n, length: size(base) }))
      .sort((p, q) => p.length - q.length || printedSize(p.base) - printedSize(q.base))
      .map(({ base, n }) =>
        sign < 0 || n === 1
          ? T.power(base, sign * n)
          : intern({ kind: 'power' }, [base, T.number(n)]),
      );
  const below = a.factors.flatMap(({ base, exponent }) =>
    irreducibleFactors(field, base).map(([p, n]): [typeof p, number] => [p, n * exponent]),
  );
  const above = irreducibleFactors(field, primitive(a.numerator));
  const factors = [...powers(above, 1), ...last, ...powers(below, -1)];
  const content = fraction(signedContent(a.numerator), a.divisor);
  if (factors.length > 1) return T.scale(content, intern({ kind: 'product' }, factors));
  if (factors[0]?.kind === 'sum' && content.n * content.d !== 1n)
    return intern({ kind: 'product' }, [T.number(content), factors[0]]);
  return T.scale(content, factors[0] ?? T.ONE);
}

/**
 * A scalar as a product of irreducible polynomials over the rationals. A multivector gives up the scalar
 * factor that its coordinates share, and a sum of words the letters that they share at either end.
 */
export function factor(x: Term, work: Work): Term {
  const coordinates = new Coordinates([x], work);
  if (!coordinates.covers(x)) return collect(new Words(work.budget).of(x));
  const { scalars } = coordinates;
  const { field } = scalars;
  const value = coordinates.valueOf(x);
  if (value.isZero()) return T.ZERO;
  if (value.isScalar()) return factored(scalars, value.scalarPart());
  const { divisor, factors } = commonDenominator(value.parts.values);
  const tops = value.parts.values.map((a) => numeratorOver(work.budget, a, divisor, factors));
  const common = field.mul(
    new RationalFunction(field.variables, gcdOfAll(work.budget, tops)),
    new RationalFunction(field.variables, field.one.numerator, divisor, factors),
  );
  const parts = value
    .terms()
    .map(({ indices, coefficient }) =>
      factored(
        scalars,
        field.div(coefficient, common),
        T.factorsOf(coordinates.bladeTerm(indices)),
      ),
    );
  const [c, rest] = T.splitCoefficient(T.sum(parts));
  return factored(scalars, field.mul(field.from(c), common), [rest]);
}
