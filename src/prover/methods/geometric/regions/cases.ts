/**
 * Decides whether Σ weight · (−1)^exponent · [conditions] is 0 for all sizes of the regions.
 *
 * Sound: each split covers all cases, a case is closed only if it has no solution or its sum vanishes
 * for all integers, and what cannot be used of the constraints is ignored.
 */
import { entryOf, memoized } from '../../../../core/memory.js';
import { gcd } from '../../../../fields/integers.js';
import type { Budget } from '../../../../symbolic/budget.js';
import { ONE, ZERO, scale, sum, symbol } from '../../../../terms/build.js';
import { atMost, equal, less, not } from '../../../../terms/statements.js';
import { declareSymbol, type Term } from '../../../../terms/term.js';
import { isSatisfiable } from '../../../search/integers.js';
import { constant, keyOf, negated, plus, substituted, unknown, unknownsOf } from './forms.js';
import type { Exponent, Form } from './forms.js';
import { alwaysCancels, parityOf, sumOfParities, type Parity, type Signed } from './parity.js';

/** Sizes that add up to no more than this are tried one by one. */
const LARGEST_LISTED = 12;

export interface Summand {
  readonly weight: bigint;
  /** The places of its exponents in the table. */
  readonly signs: readonly number[];
  /** It counts only where all of these are 0. */
  readonly conditions: readonly Form[];
}

export interface Domain {
  readonly equations: readonly Form[];
  /** These are not negative, and nor is any unknown that is not `free`. */
  readonly bounds: readonly Form[];
  /** These are not 0. */
  readonly denied: readonly Form[];
}

interface Case extends Domain {
  readonly values: ReadonlyMap<number, Form>;
}

const integers: Term[] = [];
const termOf = (form: Form): Term =>
  sum(
    [...form].map(([x, c]) =>
      scale(c, x === 0 ? ONE : (integers[x] ??= symbol(declareSymbol(`n${x}`, 'integer')))),
    ),
  );

export class Cases {
  count = 0;

  constructor(
    private readonly exponents: readonly Exponent[],
    private readonly free: ReadonlySet<number>,
    private readonly budget: Budget,
  ) {}

  vanishes(summands: readonly Summand[], domain: Domain): boolean {
    return this.holds(summands, { ...domain, values: new Map() });
  }

  /** Whether the form can only grow with its unknowns, or with the sign −1 only fall. */
  private isMonotone(form: Form, sign: number): boolean {
    for (const [x, c] of form) if (x !== 0 && (sign * c < 0 || this.free.has(x))) return false;
    return true;
  }

  private neverVanishes(form: Form): boolean {
    return form.has(0) && this.isMonotone(form, Math.sign(form.get(0)!));
  }

  /** The case with these unknowns replaced. The values hold none of them. */
  private assigned(state: Case, values: ReadonlyMap<number, Form>): Case {
    const at = (form: Form): Form => {
      this.budget.spend(form.size);
      return substituted(form, values);
    };
    const sizes = [...values].flatMap(([x, value]) => (this.free.has(x) ? [] : [value]));
    return {
      equations: state.equations.map(at),
      bounds: [...state.bounds.map(at), ...sizes],
      denied: state.denied.map(at),
      values: new Map([...[...state.values].map(([x, f]) => [x, at(f)] as const), ...values]),
    };
  }

  /** The case with the equation solved for an unknown, or undefined if it has no solution. */
  private solved(state: Case, equation: Form): Case | undefined {
    const content = Number(
      unknownsOf(equation).reduce((g, x) => gcd(g, BigInt(equation.get(x)!)), 0n),
    );
    if (content === 0) return equation.size === 0 ? state : undefined;
    if ((equation.get(0) ?? 0) % content !== 0) return undefined;
    const form = new Map([...equation].map(([x, c]) => [x, c / content]));
    const solutions = unknownsOf(form)
      .filter((x) => Math.abs(form.get(x)!) === 1)
      .map((x) => [x, plus(unknown(x), form, -form.get(x)!)] as const);
    const best =
      solutions.find(([x]) => this.free.has(x)) ??
      solutions.find(([, value]) => this.isMonotone(value, 1)) ??
      solutions.at(0);
    if (best) return this.assigned(state, new Map([best]));
    return { ...state, bounds: [...state.bounds, form, negated(form)] };
  }

  /** The case without equations and without plain bounds, or undefined if it has no solution. */
  private settled(given: Case): Case | undefined {
    let state: Case | undefined = given;
    while (state) {
      const [equation, ...equations]: readonly Form[] = state.equations;
      if (equation) {
        state = this.solved({ ...state, equations }, equation);
        continue;
      }
      const falling: Form[] = state.bounds.filter((form) => this.isMonotone(form, -1));
      if (falling.some((form) => form.get(0)! < 0) || state.denied.some(({ size }) => size === 0))
        return undefined;
      const empty: number[] = falling.flatMap((form) => (form.has(0) ? [] : unknownsOf(form)));
      if (empty.length === 0) {
        const isPlain = (form: Form): boolean => this.isMonotone(form, 1) && !(form.get(0)! < 0);
        return { ...state, bounds: state.bounds.filter((form) => !isPlain(form)) };
      }
      state = this.assigned(state, new Map(empty.map((x) => [x, constant(0)])));
    }
    return undefined;
  }

  /** The summands as they stand in this case, with like ones gathered. */
  private gathered(summands: readonly Summand[], { values, denied }: Case): Summand[] {
    const refused = new Set(denied.flatMap((form) => [keyOf(form), keyOf(negated(form))]));
    const shared = new Map<string, Form>();
    const imageOf = memoized((given: Form) => {
      this.budget.spend(5 * given.size);
      const form = substituted(given, values);
      const key = keyOf(form);
      const fails = refused.has(key) || this.neverVanishes(form);
      return { form: entryOf(shared, key, () => form), key, fails };
    });
    const groups = new Map<string, Summand>();
    for (const { weight, signs, conditions } of summands) {
      this.budget.spend(5);
      const open = conditions.map(imageOf).filter(({ form }) => form.size > 0);
      if (open.some(({ fails }) => fails)) continue;
      const keys = [...new Set(open.map(({ key }) => key))].sort();
      const key = `${signs.join()};${keys.join(';')}`;
      const total = weight + (groups.get(key)?.weight ?? 0n);
      groups.set(key, { weight: total, signs, conditions: keys.map((own) => shared.get(own)!) });
    }
    return [...groups.values()].filter(({ weight }) => weight !== 0n);
  }

  /** Whether the summands cancel among those with the same conditions. */
  private cancels(summands: readonly Summand[], { values }: Case): boolean {
    const groups = new Map<string, Summand[]>();
    for (const summand of summands) {
      const key = summand.conditions.map(keyOf).join(';');
      groups.set(key, [...(groups.get(key) ?? []), summand]);
    }
    if ([...groups.values()].some(({ length }) => length === 1)) return false;
    const parities: Parity[] = [];
    const signed = ({ weight, signs }: Summand): Signed => [
      weight,
      sumOfParities(
        signs.map((k) => (parities[k] ??= parityOf(this.exponents[k], values, this.budget))),
      ),
    ];
    return [...groups.values()].every((group) => alwaysCancels(group.map(signed), this.budget));
  }

  private holds(given: readonly Summand[], start: Case): boolean {
    const state = this.settled(start);
    if (!state) return true;
    const summands = this.gathered(given, state);
    if (this.cancels(summands, state)) return ++this.count > 0;
    const where = (equation: Form): boolean =>
      this.holds(summands, { ...state, equations: [equation] });
    const small = state.bounds.find(
      (form) => this.isMonotone(form, -1) && form.get(0)! <= LARGEST_LISTED,
    );
    if (small) {
      const [x] = unknownsOf(small);
      for (let n = Math.floor(small.get(0)! / -small.get(x)!); n >= 0; n--)
        if (!where(plus(unknown(x), constant(-n)))) return false;
      return true;
    }
    const [condition] = summands.flatMap(({ conditions }) => conditions);
    if (!condition) return this.holdsByBounds(state, where);
    // An equation that cannot be solved stays as a bound, and so must be struck out by hand.
    const met = summands.map((summand) => ({
      ...summand,
      conditions: summand.conditions.filter((form) => form !== condition),
    }));
    return (
      this.holds(met, { ...state, equations: [condition] }) &&
      this.holds(summands, { ...state, denied: [...state.denied, condition] })
    );
  }

  /** The last resort: the bounds together may leave no solution, or force a size to be 0. */
  private holdsByBounds({ bounds, denied }: Case, where: (equation: Form) => boolean): boolean {
    if (bounds.length === 0 && denied.length === 0) return false;
    const sizes = [...new Set([...bounds, ...denied].flatMap(unknownsOf))].filter(
      (x) => !this.free.has(x),
    );
    const limits = [...sizes.map(unknown), ...bounds];
    const range = [
      ...limits.map((form) => atMost(ZERO, termOf(form))),
      ...denied.map((form) =>
        this.isMonotone(form, 1) && !form.has(0)
          ? less(ZERO, termOf(form))
          : not(equal(termOf(form), ZERO)),
      ),
    ];
    const allows = (form: Form): boolean => {
      this.budget.spend(20 * limits.length ** 2);
      return isSatisfiable([...range, less(ZERO, termOf(form))]);
    };
    if (!allows(constant(1))) return true;
    const isSolvable = (form: Form): boolean =>
      unknownsOf(form).some((x) => Math.abs(form.get(x)!) === 1);
    const tight = bounds.length > 0 && limits.find((form) => isSolvable(form) && !allows(form));
    return tight ? where(tight) : false;
  }
}
