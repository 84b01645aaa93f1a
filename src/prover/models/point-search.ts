/** The order in which points are tried, and how many. Work is counted, so the result is the same everywhere. */
import { DoesNotExistError, LimitError, unless } from '../../core/errors.js';
import { seededRandom } from '../../core/random.js';
import type { Budget } from '../../symbolic/budget.js';
import type { Term } from '../../terms/term.js';
import type { Proposition } from '../proposition.js';
import type { Counterexample } from '../types.js';
import type { Style } from './draws.js';
import { Meter, type Model } from './model.js';
import type { Point } from './point.js';
import { ClaimProfile } from './claim-profile.js';
import { Trial, type Finding, type Setup } from './trial.js';
import { hasValueModuloPrime, neverInvertible } from './generic.js';

export interface Survey {
  /** Values that satisfy every hypothesis, and at which the goal has a value and fails. */
  readonly counterexample?: Counterexample;
  /** Whether some values satisfied every hypothesis and gave the goal a value. */
  readonly hasExample: boolean;
  /** Set if the goal has no value anywhere: the reason. */
  readonly valueless?: string;
}

/** Steps of the meter, of which a millisecond has some thousands. */
const WORK = {
  quick: 40_000,
  polish: 60_000,
  samples: 200_000,
  forExample: 1_500_000,
  thorough: 5_000_000,
  trial: 900_000,
};
const TRIAL_COST = 400;
const QUICK_MODELS = 4;
/** A designant of higher order is not evaluated in fractions before its proof has been tried. */
const LARGEST_QUICK_ORDER = 16;
const FARTHEST_INTEGER = 64;
const MOST_PASSES = 40;
const POLISHING_ROUNDS = 40;

const STYLES: readonly Style[] = [
  { range: 1, terms: 1 },
  { range: 0 },
  { range: 2, terms: 2, special: 0.3 },
  { range: 2 },
  { range: 3, special: 0.7 },
  { range: 9 },
];

type Attempt = Omit<Setup, 'seed'>;

function awkwardness({ counterexample: { statements }, isExact }: Finding): number {
  const text = statements.join();
  const largest = Math.max(0, ...(text.match(/\b\d+/g) ?? []).map(Number));
  return text.length + Math.log2(1 + largest) + (isExact ? 0 : 1000);
}

class PointSearch {
  private readonly meter: Meter;
  readonly profile: ClaimProfile;
  private readonly ladder: (() => Model)[];
  private readonly random = seededRandom(1);
  private trials = 0;
  private hasExample = false;
  private found: (Finding & { setup: Attempt; point: Point }) | undefined;

  constructor(claim: Proposition, budget: Budget) {
    this.meter = new Meter(budget);
    this.profile = new ClaimProfile(claim);
    this.ladder = this.profile.ladder(this.meter);
  }

  /** Undefined unless the hypotheses were met and the goal had a value. */
  private outcomeOf(setup: Attempt, steps: number): { trial: Trial; fails: boolean } | undefined {
    const { meter, profile } = this;
    const seed = 7919 * ++this.trials;
    meter.spend(TRIAL_COST);
    return unless(DoesNotExistError, () =>
      meter.within(steps, () => {
        const trial = new Trial(profile, meter, { ...setup, seed });
        return trial.meetsHypotheses() ? { trial, fails: trial.failingPart() >= 0 } : undefined;
      }),
    );
  }

  /** Whether the goal had a value at a point that satisfies the hypotheses. */
  private run(setup: Attempt, steps: number): boolean {
    const { meter, found } = this;
    const outcome = this.outcomeOf(setup, steps);
    if (!outcome) return false;
    this.hasExample = true;
    const { trial, fails } = outcome;
    const next =
      fails && meter.within(4 * WORK.trial, () => trial.point.attempt(() => trial.finding()));
    if (next && (!found || awkwardness(next) < awkwardness(found)))
      this.found = { ...next, setup, point: trial.point };
    return true;
  }

  /** Generic points of the first few models, at which the goal fails; or else the point of a counterexample. */
  failingPoints(): Point[] {
    const points = new Map<number, Point>();
    for (const { level, ...setup } of this.climb(0)) {
      const left = (points.size > 0 ? WORK.samples : WORK.forExample) - this.meter.spent;
      if (left <= 0 || (points.size > 0 && level >= QUICK_MODELS)) break;
      if (points.has(level)) continue;
      const integer: Setup['integer'] = (_, start) =>
        start + this.random.integer(level > 0 ? 1 : 0, 3);
      const outcome = this.outcomeOf({ ...setup, style: { range: 12 }, integer }, left);
      if (outcome?.fails) points.set(level, outcome.trial.point);
    }
    if (points.size === 0) this.quick();
    if (points.size === 0 && !this.found) this.thorough();
    return this.found ? [this.found.point] : [...points.values()];
  }

  /** Looks for a plainer counterexample: exact, in a small model, with short values and small integers. */
  private polish(): void {
    const end = this.meter.spent + WORK.polish;
    const { setup: first, integers } = this.found!;
    for (const build of integers.length > 0 ? this.ladder : []) {
      if (build() === this.found!.setup.model || this.meter.spent >= end) break;
      this.run(
        { ...first, model: build(), style: { range: 2 }, integer: (k) => integers[k] },
        WORK.polish / 4,
      );
    }
    const { setup } = this.found!;
    for (let round = 0; round < POLISHING_ROUNDS && this.meter.spent < end; round++) {
      const { counterexample, isExact } = this.found!;
      if (isExact && round >= STYLES.length && !counterexample.statements.join().includes('/'))
        return;
      const style = isExact ? STYLES[round % STYLES.length] : { range: 2, special: 0.9 };
      const integer = round % 2 === 0 ? this.within(round >> 2) : setup.integer;
      this.run({ ...setup, style, integer }, end - this.meter.spent);
    }
  }

  /** Integers at most so far from the start of their range, and seldom below it. */
  private within(reach: number): Setup['integer'] {
    const { integer, uniform } = this.random;
    return (_, start) => start + integer(0, reach) * (uniform() < 0.15 ? -1 : 1);
  }

  /** Each model in each style, with integers that rise slowly. A single model is tried again and again. */
  private *climb(pass: number): Generator<Attempt & { level: number }> {
    const { ladder, profile } = this;
    const { aims } = profile;
    for (
      let level = 0;
      ladder.length > 0 && level < Math.max(QUICK_MODELS, ladder.length);
      level++
    ) {
      const model = ladder[Math.min(level, ladder.length - 1)]();
      for (const [round, style] of STYLES.entries()) {
        const reach = pass > 0 ? this.random.integer(2, 8) : Math.min(level + round, 4);
        const setup = { level, model, style, integer: this.within(reach) };
        yield setup;
        if (aims.length > 0) yield { ...setup, aim: aims[(this.trials >> 1) % aims.length] };
      }
    }
  }

  /** Far values for each integer, in a small model that does not commute. */
  private *farIntegers(): Generator<Attempt> {
    const { integers, hints } = this.profile;
    if (integers.length === 0 || this.ladder.length === 0) return;
    const model = this.ladder[Math.min(1, this.ladder.length - 1)]();
    const named = hints.constants.flatMap((c) =>
      [-1, 0, 1].map((k) => Math.round(c.valueOf()) + k),
    );
    // The integer roots of a polynomial divide its constant term.
    for (const c of hints.constants.map((c) => Math.abs(c.valueOf())).filter(Number.isSafeInteger))
      for (let d = 2; d <= FARTHEST_INTEGER; d++)
        if (c % d === 0 && c / d > FARTHEST_INTEGER) named.push(c / d, -c / d);
    const rising = Array.from({ length: FARTHEST_INTEGER + 1 }, (_, n) =>
      n <= 12 ? [n, -n] : n,
    ).flat();
    const small = this.within(2);
    for (const n of new Set([...rising, ...named.sort((a, b) => Math.abs(a) - Math.abs(b))]))
      for (let chosen = 0; chosen < integers.length + Number(integers.length > 1); chosen++)
        yield {
          model,
          style: { range: 3 },
          integer: (k, start) => (k === chosen || chosen === integers.length ? n : small(k, start)),
        };
  }

  private quick(): void {
    const { meter } = this;
    for (const setup of this.climb(0)) {
      const left = (this.hasExample ? WORK.quick : WORK.forExample) - meter.spent;
      if (this.found || left <= 0 || (this.hasExample && setup.level >= QUICK_MODELS)) return;
      this.run(setup, Math.min(left, WORK.trial));
    }
  }

  private thorough(): void {
    const { meter, profile } = this;
    const until = (
      setups: Iterable<Attempt>,
      share: number,
      run: (setup: Attempt, steps: number) => unknown,
    ): void => {
      const end = meter.spent + share * WORK.thorough;
      for (const setup of setups) {
        if (this.found || meter.spent >= end) return;
        run(setup, Math.min(WORK.trial, end - meter.spent));
      }
    };
    until(
      this.farIntegers(),
      0.4,
      (setup, steps) =>
        this.run(setup, steps / 4) || this.run({ ...setup, style: { range: 99 } }, steps / 8),
    );
    // One generic point of each model settles a claim without cases.
    const { facts, laws, aims, integers, hints, symbols } = profile;
    const hasCases =
      facts.length + laws.length + aims.length + integers.length > 0 ||
      hints.hasRoots ||
      symbols.some(({ declaration: { sort } }) => sort === 'blade' || sort === 'versor');
    const start = meter.spent;
    for (let pass = 0; pass < (hasCases ? MOST_PASSES : 1); pass++) {
      const share = pass === 0 ? 1 : 0.6 - (meter.spent - start) / WORK.thorough;
      until(this.climb(pass), share, (setup, steps) =>
        this.run(setup, steps / (pass === 0 ? 1 : 8)),
      );
    }
  }

  survey(depth: 'quick' | 'thorough'): Survey {
    const [{ claim, nodes }, { budget }] = [this.profile, this.meter];
    const isHuge = nodes.some((x) => x.kind === 'matrix' && x.order > LARGEST_QUICK_ORDER);
    if (depth === 'quick' && isHuge && hasValueModuloPrime(claim, budget))
      return { hasExample: true };
    try {
      this[depth]();
      if (this.found) this.polish();
    } catch (error) {
      if (!this.found || !(error instanceof LimitError)) throw error;
    }
    const { found, hasExample } = this;
    if (found || hasExample) return { counterexample: found?.counterexample, hasExample };
    if (hasValueModuloPrime(claim, budget)) return { hasExample: true };
    return { hasExample, valueless: neverInvertible(claim, budget) };
  }
}

/** A `quick` survey precedes each proof. A `thorough` one follows a failed one. */
export function survey(claim: Proposition, depth: 'quick' | 'thorough', budget: Budget): Survey {
  return new PointSearch(claim, budget).survey(depth);
}

/** A few points that satisfy the hypotheses of a false claim but not its goal, and its integer symbols. */
export function failingPoints(
  claim: Proposition,
  budget: Budget,
): { points: Point[]; integers: readonly Term[] } {
  const search = new PointSearch(claim, budget);
  return { points: search.failingPoints(), integers: search.profile.integers };
}
