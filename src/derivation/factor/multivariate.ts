// Factors over the integers in several variables, after Musser (1975) and Wang (1978): factor an image
// in one variable, lift products of its factors by their total degree in the others, and divide.
import { seededRandom } from '../../core/random.js';
import { sum } from '../../fields/arithmetic.js';
import { rational } from '../../fields/rational.js';
import { commonDivisor } from '../../polynomial/gcd.js';
import * as polynomial from '../../polynomial/polynomial.js';
import { evaluateSparse } from '../../symbolic/evaluate.js';
import { split } from '../../symbolic/factors.js';
import { RationalFunction } from '../../symbolic/rational-function.js';
import { primitive } from '../../symbolic/sparse/arithmetic.js';
import { divide } from '../../symbolic/sparse/division.js';
import { gcdOfAll } from '../../symbolic/sparse/gcd.js';
import { toInteger } from '../../symbolic/sparse/integer.js';
import { monomial, size, terms, type Sparse } from '../../symbolic/sparse/packed.js';
import { coefficientsIn, degrees } from '../../symbolic/sparse/variables.js';
import type { SymbolicField } from '../../symbolic/symbolic.js';
import { factorUnivariate, inverseModulo, recombined } from './univariate.js';

/** Of so many images, the one with the fewest factors is lifted. */
const IMAGES_TRIED = 3;

/** A polynomial in the main variable, in ascending powers. */
type InMain = RationalFunction[];

interface Image {
  readonly point: ReadonlyMap<number, number>;
  readonly factors: readonly (readonly bigint[])[];
}

class Factoring {
  private readonly main: number;
  private readonly others: number[];

  constructor(
    private readonly field: SymbolicField,
    private readonly whole: Sparse,
  ) {
    const cost = ([v, degree]: [number, number]): number =>
      degree + 4 * (size(coefficientsIn(whole, v).at(-1)!) - 1);
    [this.main, ...this.others] = [...degrees(whole)]
      .sort((a, b) => cost(a) - cost(b))
      .map(([v]) => v);
  }

  private of(p: Sparse): RationalFunction {
    return new RationalFunction(this.field.variables, p);
  }

  /** An image keeps the degree, and has no repeated factor. Zeros come first, since they keep f sparse. */
  private bestImage(): Image {
    const random = seededRandom(1);
    const coefficients = coefficientsIn(this.whole, this.main);
    const images: Image[] = [];
    const wanted = this.others.length > 0 ? IMAGES_TRIED : 1;
    for (let trial = 0; images.length < wanted && images.at(-1)?.factors.length !== 1; trial++) {
      this.field.budget.check();
      const draw = (): number => Math.round((2 * random.uniform() - 1) * (0.6 + trial / 3));
      const point = new Map(this.others.map((v) => [v, draw()]));
      const f = coefficients.map((c) =>
        evaluateSparse(rational, c, (v) => rational.from(point.get(v)!)),
      );
      if (f.at(-1)!.n === 0n) continue;
      if (commonDivisor(rational, f, polynomial.derivative(rational, f)).length > 1) continue;
      const factors = factorUnivariate(
        f.map(({ s, n }) => s * n),
        this.field.budget,
      );
      images.push({ point, factors });
    }
    return images.sort((a, b) => a.factors.length - b.factors.length)[0];
  }

  private shifted(p: Sparse, { point }: Image, sign: number): Sparse {
    const { field } = this;
    return [...point].reduce((q, [v, a]) => {
      if (a === 0) return q;
      const x = field.add(this.of(monomial([[v, 1]])), field.from(sign * a));
      return polynomial.evaluate(
        field,
        coefficientsIn(q, v).map((c) => this.of(c)),
        x,
      ).numerator;
    }, p);
  }

  /** The parts of p of each total degree in the other variables. */
  private graded(p: Sparse): InMain[] {
    const parts: RationalFunction[][][] = [];
    for (const [i, c] of coefficientsIn(p, this.main).entries())
      for (const { coefficient, powers } of terms(c)) {
        const degree = powers.reduce((total, [, n]) => total + n, 0);
        ((parts[degree] ??= [])[i] ??= []).push(this.of(monomial(powers, coefficient)));
      }
    return Array.from(parts, (part = []) => Array.from(part, (list = []) => sum(this.field, list)));
  }

  /**
   * G with lead(f) f = G H, where G and H both lead with lead(f) and start from multiples of g and h.
   * In degree k, G_k H_0 + G_0 H_k = F_k − Σ G_i H_(k−i). It is a factor only if such a G exists.
   */
  private lift(f: Sparse, g: InMain, h: InMain): Sparse | undefined {
    const { field } = this;
    const times = (a: InMain, b: InMain): InMain => polynomial.mul(field, a, b);
    const lead = coefficientsIn(f, this.main).at(-1)!;
    const [F, L] = [field.mul(this.of(lead), this.of(f)).numerator, lead].map((p) =>
      this.graded(p),
    );
    const [G, H] = [g, h].map((p) => [times(p, [field.div(L[0][0], p.at(-1)!)])]);
    const s = inverseModulo(field, H[0], G[0]);
    const top = (parts: InMain[]): number =>
      parts.findLastIndex((p) => polynomial.trim(field, p).length > 0);
    for (let k = 1; k < F.length; k++) {
      for (const parts of [G, H])
        parts.push(polynomial.shift(field, L[k] ?? [], parts[0].length - 1));
      const error = G.reduce((e, p, i) => polynomial.sub(field, e, times(p, H[k - i])), F[k]);
      const dG = polynomial.divide(field, times(error, s), G[0]).remainder;
      const dH = polynomial.divide(
        field,
        polynomial.sub(field, error, times(dG, H[0])),
        G[0],
      ).quotient;
      [G[k], H[k]] = [polynomial.add(field, G[k], dG), polynomial.add(field, H[k], dH)];
      if (top(G) + top(H) >= F.length) return undefined;
    }
    const x = this.of(monomial([[this.main, 1]]));
    return sum(
      field,
      G.map((p) => polynomial.evaluate(field, p, x)),
    ).numerator;
  }

  factors(): Sparse[] {
    const { field, main } = this;
    const { budget } = field;
    const image = this.bestImage();
    if (image.factors.length === 1) return [this.whole];
    if (this.others.length === 0)
      return image.factors.map((g) => {
        const summands = g.flatMap((c, k) =>
          c ? this.of(monomial(k ? [[main, k]] : [], toInteger(c))) : [],
        );
        return primitive(sum(field, summands).numerator);
      });
    const images = image.factors.map((g) => g.map((c) => field.from(c)));
    const found = recombined(this.shifted(this.whole, image, 1), images, (f, chosen, others) => {
      const [g, h] = [chosen, others].map((part) =>
        part.reduce((a, b) => polynomial.mul(field, a, b)),
      );
      const G = this.lift(f, g, h);
      const factor = G && primitive(divide(budget, G, gcdOfAll(budget, coefficientsIn(G, main)))!);
      const rest = factor && divide(budget, f, factor);
      return rest && [factor, rest];
    });
    return found.map((p) => primitive(this.shifted(p, image, -1)));
  }
}

/** The irreducible factors of a primitive polynomial whose leading coefficient is positive. */
export function irreducibleFactors(
  field: SymbolicField,
  p: Sparse,
): [base: Sparse, exponent: number][] {
  return split(field.budget, p).flatMap(({ base, exponent, linear }) =>
    (linear ? [base] : new Factoring(field, base).factors()).map((q): [Sparse, number] => [
      q,
      exponent,
    ]),
  );
}
