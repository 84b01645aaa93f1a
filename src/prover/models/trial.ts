/**
 * One attempt at a point that satisfies the hypotheses, and what the goal does there.
 *
 * Sound: a counterexample is reported only after each hypothesis was evaluated and found true, and a
 * part of the goal found false, in exact arithmetic or with certified intervals. For hypotheses over all
 * indices see laws.ts and rules.ts.
 */
import { DoesNotExistError } from '../../core/errors.js';
import { memoized } from '../../core/memory.js';
import { seededRandom } from '../../core/random.js';
import { rational } from '../../fields/rational.js';
import { number } from '../../terms/build.js';
import { isInteger } from '../../terms/sorts.js';
import { and, conjunctsOf } from '../../terms/statements.js';
import { isPlainlyVector, type Statement, type Term } from '../../terms/term.js';
import { atomsOf, substitute } from '../../terms/walk.js';
import { isSatisfiable, lowerBound, upperBound, type Range } from '../search/integers.js';
import type { Counterexample } from '../types.js';
import { Draws, type Style } from './draws.js';
import { instancesAt, periodicInstances, repeating, valuesNear, type Plan } from './laws.js';
import { isExactValue, type Meter, type Model } from './model.js';
import { Point, type Entry, type Extension } from './point.js';
import { culpritOf, entriesIn, report, windowsAt } from './report.js';
import { definitionsBy, isUniform, type Rule } from './rules.js';
import { relationsFor, satisfy } from './solve.js';
import type { ClaimProfile } from './claim-profile.js';
import { Scope } from './valuation.js';

const MOST_INSTANCES = 150;
/** A law in one variable is checked so far from its start, and as far as the constants of the claim. */
const MARGIN = 48;
const FARTHEST_CHECK = 300;
const GENERIC: Style = { range: 2 ** 20 };
const CHECK_WORK = 150_000;
const MOST_SIMPLIFICATIONS = 200;

export interface Setup {
  readonly model: Model;
  readonly style: Style;
  readonly seed: number;
  /** The wish for the k-th integer, given the value in its range that is nearest to 0. */
  readonly integer: (k: number, start: number) => number;
  readonly aim?: Statement;
}

export interface Finding {
  readonly counterexample: Counterexample;
  /** No side is an interval. */
  readonly isExact: boolean;
  readonly integers: readonly number[];
}

/** The least and the greatest value of each integer in a range. */
const boundsIn = memoized((range: Statement) => {
  const [parts, named] = [conjunctsOf(range), atomsOf([range])];
  return memoized((x: Term) =>
    named.includes(x) ? [lowerBound(parts, x), upperBound(parts, x)] : [-Infinity, Infinity],
  );
}, new WeakMap());

/** Each integer as near to its wish as the range and the earlier ones allow. */
function chooseIntegers(
  symbols: readonly Term[],
  range: Range,
  wish: Setup['integer'],
): Map<Term, number> {
  let rest = and(range);
  const values = symbols.map((x, k) => {
    const [low, high] = boundsIn(rest)(x);
    const clamp = (n: number): number => Math.min(Math.max(n, low), high);
    const value = clamp(wish(k, clamp(0)));
    if (!Number.isSafeInteger(value)) throw new DoesNotExistError('no integers lie in the range');
    rest = substitute(rest, new Map([[x, number(value)]]));
    return [x, value] as const;
  });
  return new Map(values);
}

export class Trial {
  readonly point: Point;
  private readonly draws: Draws;
  private readonly plan: Plan;
  private readonly integers: Map<Term, number>;
  private readonly wishes: Statement[];
  private required: Statement[];

  constructor(
    private readonly profile: ClaimProfile,
    private readonly meter: Meter,
    { model, style, seed, integer, aim }: Setup,
  ) {
    const draws = (this.draws = new Draws(model, seededRandom(seed), style, profile.hints));
    const { plans, range, facts } = profile;
    this.plan = seed % 3 === 0 ? draws.pick(plans) : plans[0];
    this.wishes = aim ? relationsFor(aim, draws) : [];
    const aimed = [...range, ...this.wishes.filter((s) => s.isArithmetic)];
    this.integers = chooseIntegers(
      profile.integers,
      aim && isSatisfiable(aimed) ? aimed : range,
      integer,
    );
    const period = draws.pick([2, 3, 4, 1, 5]);
    this.point = this.pointWith(draws, {
      definitions: definitionsBy(this.plan.rules, this.integers),
      periods: new Map(repeating(this.plan).map((declaration) => [declaration, period])),
    });
    this.required = [
      ...facts,
      ...this.plan.periodic.flatMap((law) => periodicInstances(law, period)),
    ];
  }

  private pointWith(draws: Draws, extension?: Extension): Point {
    const fixed = new Map(
      [...this.integers].map(([x, n]) => [(x as Term & { kind: 'symbol' }).declaration, n]),
    );
    const point: Point = new Point(
      draws.model,
      this.meter,
      (entry) =>
        fixed.has(entry.declaration)
          ? point.real(rational.from(fixed.get(entry.declaration)!))
          : draws.next(point, entry),
      extension,
    );
    return point;
  }

  private windows(): ReturnType<typeof windowsAt> {
    return windowsAt(this.point, this.profile.symbols);
  }

  private localInstances(entries: readonly Entry[]): Statement[] {
    return this.plan.local.flatMap((law) =>
      instancesAt(law, valuesNear(law, entries), this.integers, MOST_INSTANCES),
    );
  }

  /** False if no point was found. Throws if a hypothesis has no value there. */
  meetsHypotheses(): boolean {
    const { point, draws, profile, plan } = this;
    if (plan.local.length > 0) {
      for (const atom of atomsOf([...profile.parts, ...profile.facts]))
        point.attempt(() => point.scope.valueOf(atom));
      this.required.push(...this.localInstances(this.windows().flatMap(entriesIn)));
    }
    const relations = [...this.required.flatMap((s) => relationsFor(s, draws)), ...this.wishes];
    if (!satisfy(point, relations, draws)) return false;
    point.refresh();
    for (const rule of plan.rules)
      for (const instance of instancesAt(rule, valuesNear(rule, []), this.integers, 1))
        if (point.scope.truthOf(instance) === false) return false;
    const admitted = (entry: Entry): boolean =>
      entry.indices.length === 0 ||
      point.admits(point.kindOf(entry.declaration), point.valueAt(entry));
    if (![...point.asked.values()].every(admitted)) return false;
    point.refresh();
    return this.required.every((s) => point.scope.truthOf(s) !== false);
  }

  /** The first part of the goal that is false, or -1. Throws unless every part has a value. */
  failingPart(): number {
    return this.profile.parts.map((part) => this.point.scope.truthOf(part)).indexOf(false);
  }

  private refutes(): boolean {
    const { point } = this;
    point.refresh();
    return this.required.every((s) => point.scope.truthOf(s) === true) && this.failingPart() >= 0;
  }

  /** Drops the terms of the values that the failure does not need. */
  private simplify(): void {
    const { point } = this;
    const { model } = point;
    let left = MOST_SIMPLIFICATIONS;
    for (const unknown of [...point.unknowns.values()]) {
      if (unknown.sort === 'integer' || unknown.sort === 'scalar') continue;
      const units = new Map(model.basis(unknown).map((unit) => [model.terms(unit)[0][0], unit]));
      const terms = model.terms(unknown.value);
      for (const [place, c] of terms.length > 2 ? terms.toReversed() : []) {
        if (left-- <= 0) return;
        const before = unknown.value;
        unknown.value = model.ring.sub(before, model.ring.mul(model.scalar(c), units.get(place)));
        let isKept = false;
        try {
          isKept =
            point.attempt(() => point.admits(unknown, unknown.value) && this.refutes()) === true;
        } finally {
          if (!isKept) unknown.value = before;
        }
      }
    }
  }

  /** Whether the rule gives a value of its target's kind, whatever the entries are that it reads. */
  private keepsKind({ target, term, variables }: Rule): boolean {
    const { sort, grade } = target.declaration;
    if (sort === 'scalar' || sort === 'integer')
      return sort === 'scalar' ? term.isScalar : isInteger(term);
    if (sort === 'noncommuting' || (sort === 'multivector' && !grade)) return true;
    const point = this.pointWith(this.generic());
    const indices = variables.map(
      (x, k) => [x, point.real(rational.from(100 ** (k + 1)))] as const,
    );
    const value = new Scope(point, new Map(indices)).valueOf(term);
    const isSteady = isUniform(term, variables) || (sort === 'vector' && isPlainlyVector(term));
    return isSteady && point.admits(point.kindOf(target.declaration), value);
  }

  private generic(style = GENERIC): Draws {
    return new Draws(this.point.model, this.draws.random, style, this.profile.hints);
  }

  /** Goes on past the entries that are shown, with generic values, until the numbers grow too large. */
  private extendsBeyond(shown: readonly Entry[]): boolean {
    const { point, plan, meter } = this;
    if (!plan.extends || !plan.rules.every((rule) => this.keepsKind(rule))) return false;
    const inside = this.localInstances(shown);
    if (!inside.every((s) => point.scope.truthOf(s) === true)) return false;
    const beyond = this.generic({ range: 999 });
    point.draw = (entry) => beyond.next(point, entry);
    const sizes = this.profile.hints.constants.map((c) => Math.abs(c.valueOf()));
    const reach = Math.min(FARTHEST_CHECK, MARGIN + Math.ceil(Math.max(0, ...sizes)));
    const fallible = plan.rules.filter(({ body, term }) => body.isPartial || term.isPartial);
    // An entry that is computed could meet a large constant beyond the reach of the check.
    const isComputed =
      plan.rules.length > 0 ||
      plan.local.some(({ body, variables }) => !isUniform(body, variables));
    if (isComputed && reach === FARTHEST_CHECK && fallible.length + plan.local.length > 0)
      return false;
    for (const law of [...fallible, ...plan.local]) {
      const near = valuesNear(law, shown);
      const far = Array.from(
        { length: 2 * reach },
        (_, k) => near[0][0] + (k % 2 ? -(k + 1) / 2 : k / 2),
      );
      const values = near.length === 1 ? [[...near[0], ...far]] : near;
      const instances = instancesAt(law, values, this.integers, 2 * reach);
      if (meter.within(CHECK_WORK, () => instances.some((s) => point.scope.truthOf(s) === false)))
        return false;
    }
    return true;
  }

  /** Undefined unless the failure is certain. */
  finding(): Finding | undefined {
    const { point, profile, meter } = this;
    if (!this.refutes()) return undefined;
    if (profile.laws.length === 0) meter.within(CHECK_WORK, () => this.simplify());
    if (!this.refutes()) return undefined;
    const [part, windows] = [this.failingPart(), this.windows()];
    const counterexample = report(point, windows, profile.parts[part], part);
    const culprit = culpritOf(point, profile.parts[part]);
    const isExact =
      culprit.kind !== 'equal' ||
      point.scope.sidesAt(culprit).every((x) => isExactValue(point.model, x));
    return profile.laws.length === 0 || this.extendsBeyond(windows.flatMap(entriesIn))
      ? { counterexample, isExact, integers: [...this.integers.values()] }
      : undefined;
  }
}
