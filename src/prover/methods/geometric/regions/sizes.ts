/**
 * k basis blades cut the generators into 2^k − 1 regions, by which of the blades hold them. A region is a
 * bit set of letters, and its size is the unknown of that number. This lists what depends on the sizes.
 */
import { gradeOf } from '../../../../clifford/blade.js';
import { entryOf } from '../../../../core/memory.js';
import { numeratorOf } from '../../../../fields/rational.js';
import { ONE, factorsOf, summandsOf } from '../../../../terms/build.js';
import type { Term } from '../../../../terms/term.js';
import { Unsupported } from '../step-budget.js';
import { constant, keyOf, plus, unknown, type Exponent, type Form } from './forms.js';

const LARGEST_COEFFICIENT = 2n ** 16n;
const UNIT = constant(1);

/** A set of exponents, by their places in the table: the product of their signs. */
export type Sign = bigint;

export const lettersIn = (set: number): number[] =>
  Array.from({ length: 32 - Math.clz32(set) }, (_, k) => k).filter((k) => set & (1 << k));

/** Whether the generators of a region remain in the product of a set of letters. */
export const survives = (region: number, set: number): boolean => gradeOf(region & set) % 2 === 1;

export class Sizes {
  readonly exponents: Exponent[] = [];
  /** The unknowns of integer symbols, which may be negative. */
  readonly free = new Set<number>();
  private readonly regions: readonly number[];
  private readonly signs = new Map<string, Sign>();
  private readonly forms = new Map<string, Form>();
  private readonly symbols = new Map<Term, number>();
  private last: number;

  /** Every generator lies in the letters of `whole`: the pseudoscalar, if there is one. */
  constructor(letters: number, whole: number) {
    this.last = 2 ** letters - 1;
    const all = Array.from({ length: this.last }, (_, k) => k + 1);
    this.regions = all.filter((region) => (region & whole) === whole);
  }

  /** A new unknown that is not negative. */
  slack(): Form {
    return unknown(++this.last);
  }

  /** A new unknown of either sign. */
  anyInteger(): Form {
    this.free.add(++this.last);
    return unknown(this.last);
  }

  /** The one object for equal forms. */
  shared(form: Form): Form {
    return entryOf(this.forms, keyOf(form), () => form);
  }

  /** The number of generators in the regions that count. `key` names the choice. */
  total(key: string, counts: (region: number) => boolean): Form {
    return entryOf(this.forms, key, () =>
      this.shared(new Map(this.regions.filter(counts).map((region) => [region, 1]))),
    );
  }

  /** The grade of the product of a set of letters. */
  grade(set: number): Form {
    return this.total(`grade ${set}`, (region) => survives(region, set));
  }

  /** A product of symbols is an unknown of its own. Undefined unless the coefficients are small integers. */
  formOf(x: Term): Form | undefined {
    let form = constant(0);
    for (const [c, monomial] of summandsOf(x)) {
      if (c.d !== 1n || c.n > LARGEST_COEFFICIENT || !monomial.isArithmetic) return undefined;
      if (monomial !== ONE && !this.symbols.has(monomial)) {
        this.symbols.set(monomial, ++this.last);
        this.free.add(this.last);
      }
      form = plus(form, unknown(this.symbols.get(monomial) ?? 0), Number(numeratorOf(c)));
    }
    return form;
  }

  private sign(key: string, exponent: () => Exponent): Sign {
    return entryOf(this.signs, key, () => 1n << BigInt(this.exponents.push(exponent()) - 1));
  }

  /** (−1)^e, for a polynomial of degree at most 2. */
  powerOfMinusOne(e: Term): Sign {
    return this.sign(`power ${e.id}`, () =>
      summandsOf(e).map(([c, monomial]) => {
        const [f = UNIT, g = UNIT, ...more] = factorsOf(monomial).map((x) => this.formOf(x));
        if (more.length > 0 || !monomial.isArithmetic || c.d > 2n) throw new Unsupported();
        return [Number(((2n * numeratorOf(c)) / c.d) % 4n), f, g];
      }),
    );
  }

  /** A B = (−1)^(|A||B| − |A ∩ B|) B A, for each letter of `left` that is later than one of `right`. */
  exchange(left: number, right: number): Sign {
    let sign = 0n;
    for (const i of lettersIn(left))
      for (const j of lettersIn(right & ((1 << i) - 1))) {
        const both = (1 << i) | (1 << j);
        sign ^= this.sign(`exchange ${both}`, () => [
          [2, this.grade(1 << i), this.grade(1 << j)],
          [-2, this.total(`within ${both}`, (region) => (region & both) === both), UNIT],
        ]);
      }
    return sign;
  }

  /** Of the main involution: (−1)^|A| for each letter. */
  involution(set: number): Sign {
    const own = (k: number): Sign => this.sign(`odd ${k}`, () => [[2, this.grade(1 << k), UNIT]]);
    return lettersIn(set).reduce((sign, k) => sign ^ own(k), 0n);
  }

  /** Of reversion: (−1)^(|A|(|A| − 1)/2) for each letter, and their order turned round. */
  reversion(set: number): Sign {
    const own = (k: number): Sign =>
      this.sign(`reverse ${k}`, () => [
        [1, this.grade(1 << k), plus(this.grade(1 << k), UNIT, -1)],
      ]);
    return lettersIn(set).reduce((sign, k) => sign ^ own(k), this.exchange(set, set));
  }
}
