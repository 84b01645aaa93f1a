/**
 * Tests one homogeneous component of a claim. A variable of degree d becomes a sum of d letters, and only
 * the terms with every letter once are kept. They are linear in each, so basis blades are enough.
 */
import type { CliffordAlgebra } from '../../../../clifford/algebra.js';
import { distinctBy } from '../../../../core/lists.js';
import { entryOf, memoized } from '../../../../core/memory.js';
import { gcd } from '../../../../fields/integers.js';
import { commonDenominator, numeratorOver } from '../../../../symbolic/rational-function.js';
import type { RationalFunction } from '../../../../symbolic/rational-function.js';
import { terms } from '../../../../symbolic/sparse/packed.js';
import { PSEUDOSCALAR, integerOf } from '../../../../terms/build.js';
import type { Statement, Term } from '../../../../terms/term.js';
import type { Valuation } from '../../../evaluate.js';
import type { Typing } from '../../ring/typing/typing.js';
import { Unsupported, supported } from '../step-budget.js';
import type { Expansion } from '../expansion/expansion.js';
import { subsets, type Element } from '../expansion/frame.js';
import { Cases, type Domain, type Summand } from './cases.js';
import { gradeOfLetter, rangeOf, type Grade } from './domain.js';
import { constant, keyOf, plus, unknownsOf } from './forms.js';
import { Monomials, type Monomial, type Sum } from './monomials.js';
import { MOST_LETTERS, type Degrees, type Reading } from './reading.js';
import { Sizes } from './sizes.js';

export interface Setup {
  readonly reading: Reading;
  readonly facts: readonly Statement[];
  readonly typing: Typing;
  readonly expansion: Expansion;
  /** It begins with the generic vectors, and is orthogonal to all the regions. */
  readonly algebra: CliffordAlgebra<RationalFunction>;
  /** The value of a generic or an opaque part, or the square of an adapted one. */
  readonly valueOf: Valuation<Element>;
}

export class Component {
  private readonly letters: readonly Term[];
  private readonly sizes: Sizes;
  private readonly grades: readonly Grade[];
  private readonly range: Domain;
  private readonly monomials: Monomials;
  readonly cases: Cases;

  constructor(
    private readonly setup: Setup,
    degrees: Degrees,
  ) {
    const { reading, facts, typing, expansion, algebra, valueOf } = setup;
    const copies = reading.variables.flatMap((x, k) => Array<Term>(degrees[k]).fill(x));
    const letters = (this.letters = [...reading.adapted, ...copies]);
    if (letters.length > MOST_LETTERS) throw new Unsupported();
    const whole = letters.indexOf(PSEUDOSCALAR);
    const sizes = (this.sizes = new Sizes(letters.length, whole < 0 ? 0 : 1 << whole));
    this.grades = letters.map((x) => gradeOfLetter(x, facts, typing, sizes));
    const range = (this.range = rangeOf(facts, sizes));
    for (const { why } of [...this.grades, range]) expansion.constraints.cite(why);
    const squares = new Map(reading.adapted.map((x, k) => [k, valueOf(x).scalarPart()]));
    this.monomials = new Monomials(algebra, sizes, squares, expansion.allowance);
    this.cases = new Cases(sizes.exponents, sizes.free, expansion.allowance);
  }

  /** Each letter is the outer product of some generic vectors and a basis blade that is orthogonal to all. */
  vanishes(root: Term, chosen: readonly (readonly number[])[] = []): boolean {
    if (chosen.length === this.letters.length) return this.vanishesAt(root, chosen);
    const { dimension } = this.setup.algebra;
    const { form } = this.grades[chosen.length];
    const most = form && unknownsOf(form).length === 0 ? (form.get(0) ?? 0) : dimension;
    for (let k = 0; k <= Math.min(most, dimension); k++)
      if (!subsets(dimension, k).every((set) => this.vanishes(root, [...chosen, set])))
        return false;
    return true;
  }

  private vanishesAt(root: Term, chosen: readonly (readonly number[])[]): boolean {
    const { sizes, grades, range } = this;
    const equations = grades.flatMap(({ form }, k) =>
      form ? [plus(plus(sizes.grade(1 << k), constant(chosen[k].length)), form, -1)] : [],
    );
    const domain = {
      equations: [...equations, ...range.equations],
      bounds: [...grades.flatMap(({ bounds }) => bounds), ...range.bounds],
      denied: range.denied,
    };
    const polarised = 2 ** this.letters.length - 2 ** this.setup.reading.adapted.length;
    const linear = this.valuation(chosen)(root).filter(
      ({ letters }) => (letters & polarised) === polarised,
    );
    return this.rows(linear).every((row) => this.cases.vanishes(row, domain));
  }

  private valuation(chosen: readonly (readonly number[])[]): Valuation<Sum> {
    const { monomials, letters } = this;
    const { reading, algebra } = this.setup;
    const valueOf: Valuation<Sum> = memoized((x) => {
      const role = reading.roleOf(x);
      if (role === 'operation') return this.apply(x, reading.operands(x).map(valueOf));
      if (role === 'sign')
        return monomials.of(algebra.one, 0, this.sizes.powerOfMinusOne(x.args[1]));
      if (role === 'generic' || role === 'opaque')
        return monomials.of(algebra.fromParts(this.setup.valueOf(x).parts));
      return letters.flatMap((y, k) =>
        y === x ? monomials.of(algebra.blade(chosen[k]), 1 << k) : [],
      );
    });
    return valueOf;
  }

  private apply(x: Term, args: readonly Sum[]): Sum {
    const { monomials, sizes } = this;
    const times = (factors: readonly Sum[]): Sum =>
      factors.reduce((a, b) => monomials.product('mul', a, b));

    switch (x.kind) {
      case 'sum':
        return monomials.gathered(
          args.flatMap((arg, k) => monomials.scale(x.coefficients[k], arg)),
        );
      case 'power':
        return times(Array<Sum>(integerOf(x.args[1])!).fill(args[0]));
      case 'reverse':
      case 'involute':
        return monomials[x.kind](args[0]);
      case 'grade':
        return monomials.grade(args[0], supported(sizes.formOf(x.args[1])));
      case 'bilinear':
        return monomials.product(x.name, args[0], args[1]);
      case 'inverse':
        return supported(monomials.inverse(args[0]));
      default:
        return times(args);
    }
  }

  /** One sum of integers for each product of adapted letters, generic blade and monomial in the scalars. */
  private rows(sum: Sum): Summand[][] {
    const { constraints, allowance } = this.setup.expansion;
    const { field, reduce } = constraints;
    const entries = sum.flatMap((m) =>
      m.generic.parts.blades.map((blade, k) => ({
        m,
        blade,
        c: reduce(m.generic.parts.values[k]),
      })),
    );
    const cleared = (values: readonly RationalFunction[]): RationalFunction[] => {
      const { divisor, factors } = commonDenominator(values);
      return values.map((c) => constraints.of(numeratorOver(field.budget, c, divisor, factors)));
    };
    const numerators = cleared(cleared(entries.map(({ c }) => c)).map(reduce));
    const signsOf = ({ sign }: Monomial): number[] =>
      this.sizes.exponents.flatMap((_, k) => ((sign >> BigInt(k)) & 1n ? k : []));
    const rows = new Map<string, Summand[]>();
    entries.forEach(({ m, blade }, k) => {
      const signs = signsOf(m);
      for (const { coefficient, powers } of terms(numerators[k].numerator)) {
        allowance.spend(10);
        const key = `${m.letters} ${blade} ${powers.join(' ')}`;
        entryOf(rows, key, () => []).push({
          weight: BigInt(coefficient),
          signs,
          conditions: m.conditions,
        });
      }
    });
    const textOf = (row: readonly Summand[]): string => {
      const unit =
        row.reduce((g, { weight }) => gcd(g, weight), 0n) * (row[0].weight < 0n ? -1n : 1n);
      return row
        .map(
          ({ weight, signs, conditions }) =>
            `${weight / unit}:${signs.join()}:${conditions.map(keyOf).join(';')}`,
        )
        .join('|');
    };
    const all = [...rows.values()];
    return all.length <= 1 ? all : distinctBy(all, textOf);
  }
}
