/**
 * The algebra of basis blades of unknown sizes, beside generic vectors that are orthogonal to them all.
 * Any product of basis blades is the product in a fixed order, times a sign; an outer or inner product, or
 * a part of one grade, is that or else 0. The squares of the generators never show, so null ones are covered.
 */
import type { Fraction } from 'fraction.js';
import type { CliffordAlgebra } from '../../../../clifford/algebra.js';
import { entryOf } from '../../../../core/memory.js';
import type { RationalFunction } from '../../../../symbolic/rational-function.js';
import type { Budget } from '../../../../symbolic/budget.js';
import type { Bilinear } from '../../../../terms/term.js';
import type { Element } from '../expansion/frame.js';
import { constant, plus, type Form } from './forms.js';
import { lettersIn, survives, type Sign, type Sizes } from './sizes.js';

/** sign · generic · Π letters where all the conditions are 0, and 0 elsewhere. */
export interface Monomial {
  /** It has one grade. */
  readonly generic: Element;
  readonly letters: number;
  readonly sign: Sign;
  readonly conditions: readonly Form[];
}

export type Sum = readonly Monomial[];

/** The regions that a product needs to be empty, by whether they survive in each factor. */
const FORBIDDEN = {
  wedge: (left: boolean, right: boolean): boolean => left && right,
  leftContraction: (left: boolean, right: boolean): boolean => left && !right,
  rightContraction: (left: boolean, right: boolean): boolean => right && !left,
  scalar: (left: boolean, right: boolean): boolean => left !== right,
};

const gradeOf = ({ generic }: Monomial): number => generic.grades()[0];

export class Monomials {
  private readonly ids = new Map<Form, number>();

  /** Only a letter that has a `square` may recur. Any other product with a letter twice is dropped. */
  constructor(
    readonly algebra: CliffordAlgebra<RationalFunction>,
    readonly sizes: Sizes,
    private readonly squares: ReadonlyMap<number, RationalFunction>,
    private readonly budget: Budget,
  ) {}

  of(generic: Element, letters = 0, sign = 0n): Sum {
    return generic
      .grades()
      .map((k) => ({ generic: generic.grade(k), letters, sign, conditions: [] }));
  }

  gathered(monomials: Sum): Sum {
    const groups = new Map<string, Monomial>();
    for (const m of monomials) {
      this.budget.spend(10);
      const conditions = [...new Set(m.conditions)].filter(({ size }) => size > 0);
      if (m.generic.isZero() || conditions.some((form) => form.size === 1 && form.has(0))) continue;
      const ids = conditions.map((form) => entryOf(this.ids, form, () => this.ids.size)).sort();
      const key = [gradeOf(m), m.letters, m.sign, ...ids].join();
      const generic = groups.get(key)?.generic.add(m.generic) ?? m.generic;
      groups.set(key, { ...m, generic, conditions });
    }
    return [...groups.values()].filter(({ generic }) => !generic.isZero());
  }

  scale(c: Fraction | number, x: Sum): Sum {
    return this.gathered(x.map((m) => ({ ...m, generic: m.generic.scale(c) })));
  }

  /** The sign for moving the generic part of `m` past a set of letters. */
  private passing(m: Monomial, letters: number): Sign {
    return gradeOf(m) % 2 === 1 ? this.sizes.involution(letters) : 0n;
  }

  private times(kind: keyof typeof FORBIDDEN | 'mul', a: Monomial, b: Monomial): Sum {
    const { sizes, algebra, squares } = this;
    const repeated = lettersIn(a.letters & b.letters);
    if (repeated.some((k) => !squares.has(k))) return [];
    this.budget.spend(20);
    const plain =
      kind === 'scalar'
        ? algebra.scalar(a.generic.scalarProduct(b.generic))
        : a.generic[kind](b.generic);
    const generic = repeated.reduce((x, k) => x.scale(squares.get(k)!), plain);
    const sign =
      a.sign ^ b.sign ^ sizes.exchange(a.letters, b.letters) ^ this.passing(b, a.letters);
    const conditions = [...a.conditions, ...b.conditions];
    if (kind !== 'mul')
      conditions.push(
        sizes.total(`${kind} ${a.letters} ${b.letters}`, (region) =>
          FORBIDDEN[kind](survives(region, a.letters), survives(region, b.letters)),
        ),
      );
    return this.of(generic, a.letters ^ b.letters, sign).map((m) => ({ ...m, conditions }));
  }

  product(kind: Bilinear | 'mul' | 'scalar', x: Sum, y: Sum): Sum {
    if (kind !== 'dot')
      return this.gathered(x.flatMap((a) => y.flatMap((b) => this.times(kind, a, b))));
    // The two contractions overlap in the scalar product.
    return this.gathered([
      ...this.product('leftContraction', x, y),
      ...this.product('rightContraction', x, y),
      ...this.scale(-1, this.product('scalar', x, y)),
    ]);
  }

  reverse(x: Sum): Sum {
    return x.map((m) => ({
      ...m,
      generic: m.generic.reverse(),
      sign: m.sign ^ this.sizes.reversion(m.letters) ^ this.passing(m, m.letters),
    }));
  }

  involute(x: Sum): Sum {
    return x.map((m) => ({
      ...m,
      generic: m.generic.involute(),
      sign: m.sign ^ this.sizes.involution(m.letters),
    }));
  }

  grade(x: Sum, k: Form): Sum {
    const { sizes } = this;
    const excess = (m: Monomial): Form =>
      sizes.shared(plus(plus(sizes.grade(m.letters), constant(gradeOf(m))), k, -1));
    return this.gathered(x.map((m) => ({ ...m, conditions: [...m.conditions, excess(m)] })));
  }

  /** Undefined but for a multiple of a product of letters with squares: K⁻¹ = K/K². */
  inverse(x: Sum): Sum | undefined {
    const [m] = x;
    if (x.length !== 1 || m.conditions.length > 0) return undefined;
    const letters = lettersIn(m.letters);
    if (letters.some((k) => !this.squares.has(k))) return undefined;
    return letters.reduce(
      (rest, k) =>
        this.product('mul', this.of(this.algebra.one.div(this.squares.get(k)!), 1 << k), rest),
      this.of(m.generic.inverse(), 0, m.sign),
    );
  }
}
