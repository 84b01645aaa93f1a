/** Values for all the symbols of a claim, each chosen when it is first asked for, and what follows from them. */
import { DoesNotExistError, LimitError } from '../../core/errors.js';
import { entryOf } from '../../core/memory.js';
import { rational } from '../../fields/rational.js';
import type { Declaration, Term } from '../../terms/term.js';
import { isExactValue, type Kind, type Meter, type Model } from './model.js';
import { isExact, reals, type Real } from './reals.js';
import { CALL_COST, Scope, type Bindings } from './valuation.js';

const DEEPEST_RECURSION = 100;
const MOST_POSTPONED = 25;

/** A plain symbol, or a sequence at given indices. */
export interface Entry {
  readonly declaration: Declaration;
  readonly indices: readonly number[];
}

export const keyOf = ({ declaration, indices }: Entry): string =>
  `${declaration.id}[${indices.join()}]`;

/** An entry that nothing defines, with its value. */
export interface Unknown extends Entry, Kind {
  value: unknown;
}

/** Gives the term that defines an entry, with values for its integers; nothing if the entry is free. */
export type Definitions = (
  entry: Entry,
) => { readonly term: Term; readonly integers: ReadonlyMap<Term, number> } | undefined;

/** How finitely many unknowns give every entry a value. */
export interface Extension {
  readonly definitions?: Definitions;
  /** These sequences repeat themselves in each index. */
  readonly periods?: ReadonlyMap<Declaration, number>;
}

/** Whether the error only says that something has no value here, or none that can be computed. */
function isValueless(error: unknown): boolean {
  return error instanceof DoesNotExistError || error instanceof LimitError;
}

class Postponed extends Error {
  constructor(readonly compute: () => void) {
    super('postponed');
  }
}

export class Point {
  readonly unknowns = new Map<string, Unknown>();
  /** Every entry that was asked for since the last change, those that are defined included. */
  readonly asked = new Map<string, Entry>();
  /** The unknowns that were read since the last change. */
  readonly read = new Set<Unknown>();
  scope: Scope;
  private readonly derived = new Map<string, unknown>();
  private depth = 0;

  constructor(
    readonly model: Model,
    readonly meter: Meter,
    public draw: (entry: Entry & Kind) => unknown,
    private readonly extension: Extension = {},
  ) {
    this.scope = new Scope(this);
  }

  real(x: Real): unknown {
    return this.model.scalar(this.model.scalars.from(x));
  }

  /** To be called after the value of an unknown has changed. */
  refresh(): void {
    this.meter.spend(CALL_COST);
    for (const memory of [this.derived, this.asked, this.read]) memory.clear();
    this.scope = new Scope(this);
  }

  kindOf({ sort, grade }: Declaration): Kind {
    const k = grade && this.scope.integerOf(grade);
    if (k !== undefined && k < 0) throw new DoesNotExistError('a grade is negative');
    return { sort, grade: k };
  }

  valueAt(entry: Entry): unknown {
    const { definitions, periods } = this.extension;
    this.asked.set(keyOf(entry), entry);
    const definition = definitions?.(entry);
    if (definition) {
      const bindings = [...definition.integers].map(
        ([x, n]) => [x, this.real(rational.from(n))] as const,
      );
      return this.derive(keyOf(entry), definition.term, new Map(bindings));
    }
    const { declaration } = entry;
    const period = periods?.get(declaration);
    const indices = entry.indices.map((i) => (period ? ((i % period) + period) % period : i));
    const key = keyOf({ declaration, indices });
    const unknown = entryOf(this.unknowns, key, () => {
      const free = { declaration, indices, ...this.kindOf(declaration) };
      return { ...free, value: this.draw(free) };
    });
    this.read.add(unknown);
    return unknown.value;
  }

  /** The value of a recurrence's body or of a rule, which is computed once. */
  derive(key: string, term: Term, bindings: Bindings): unknown {
    if (this.derived.has(key)) return this.derived.get(key);
    const compute = (): void => void this.derived.set(key, new Scope(this, bindings).valueOf(term));
    if (this.depth >= DEEPEST_RECURSION) throw new Postponed(compute);
    this.meter.spend(CALL_COST);
    const pending = [compute];
    this.depth++;
    try {
      while (pending.length > 0) this.resume(pending);
    } finally {
      this.depth--;
    }
    return this.derived.get(key);
  }

  /** A call that is too deep for the stack is made from the top first. */
  private resume(pending: (() => void)[]): void {
    try {
      pending.at(-1)!();
      pending.pop();
    } catch (error) {
      if (!(error instanceof Postponed) || this.depth > 1) throw error;
      if (pending.push(error.compute) > MOST_POSTPONED)
        throw new LimitError('the recursion is too deep');
    }
  }

  /** The result of `work`, or undefined if it has no value here. An exhausted budget still throws. */
  attempt<R>(work: () => R): R | undefined {
    try {
      return work();
    } catch (error) {
      if (!isValueless(error)) throw error;
      if (error instanceof LimitError) {
        this.meter.budget.check();
        this.meter.spend(CALL_COST);
      }
      return undefined;
    }
  }

  /** Whether x is a value that a symbol of this kind can take. */
  admits({ sort, grade }: Kind, x: unknown): boolean {
    const { model } = this;
    const hasGrade = (k: number): boolean => model.ring.equals(x, model.grade(x, k));
    const isReal = (): boolean =>
      model.terms(x).every(([, c]) => reals.isZero(model.scalars.parts(c)[1] ?? reals.zero));
    if (sort === 'scalar') return model.isScalar(x);
    if (sort === 'integer') {
      const [n] = model.scalars.parts(model.scalarPart(x));
      return model.isScalar(x) && isReal() && isExact(n) && n.d === 1n;
    }
    if (sort === 'vector' || sort === 'complexVector') {
      const places = model.basis({ sort }).map((unit) => model.terms(unit)[0][0]);
      return isReal() && model.terms(x).every(([place]) => places.includes(place));
    }
    if (grade !== undefined && !hasGrade(grade)) return false;
    if (sort !== 'blade' && sort !== 'versor') return true;
    return isReal() && isExactValue(model, x) && model.has(x, sort);
  }
}
