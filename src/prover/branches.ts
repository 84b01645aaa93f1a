/**
 * The other branches of a claim that tests generic values.
 *
 * Where a tested polynomial is c·v + r, the claim is expanded again with −r/c for the variable v, and
 * once more where c is zero. If all these hold, with all their own branches, the test is no condition.
 */
import type { Fraction } from 'fraction.js';
import { DoesNotExistError, unless } from '../core/errors.js';
import { seededRandom } from '../core/random.js';
import { fraction, rational } from '../fields/rational.js';
import { evaluateSparse } from '../symbolic/evaluate.js';
import type { RationalFunction } from '../symbolic/rational-function.js';
import { terms, type Sparse } from '../symbolic/sparse/packed.js';
import { findCounterexample, type Trial } from './counterexample.js';
import { expandClaim, textOf, type Fork, type Proof } from './expansion.js';
import { trialAt } from './branch-trials.js';
import { quadraticRoots } from './models/reals.js';
import type { Problem } from './problem.js';
import type { Counterexample, Verdict } from './types.js';

const MOST_EXPANSIONS = 40;
const MOST_DRAWS = 400;
const MOST_POINTS = 40;
/** They hold the denominators of the first Pythagorean points. */
const DENOMINATORS = [1n, 1n, 2n, 3n, 4n, 5n, 5n, 13n];

/** The variables of p by rising degree, each with that degree. */
function degreesIn(p: Sparse): [variable: number, degree: number][] {
  const degrees = new Map<number, number>();
  for (const [i, k] of terms(p).flatMap(({ powers }) => powers))
    degrees.set(i, Math.max(k, degrees.get(i) ?? 0));
  return [...degrees].sort((a, b) => a[1] - b[1]);
}

export class Branches {
  private readonly random = seededRandom(4);
  private readonly divisors: Set<string>;
  private readonly open: Set<Fork>;
  private expansions = 0;
  private counterexample: Counterexample | undefined;
  /** Set once a branch is known to fail, or cannot even be entered. */
  private doubt: Fork | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly main: Proof,
  ) {
    this.divisors = new Set(main.divisors);
    this.open = new Set(main.forks);
  }

  get nonZero(): string[] {
    return [...new Set([...this.divisors, ...[...this.open].map(({ text }) => text)])];
  }

  /** A test that may be a pivot's stays a condition, unless there is cause to doubt its other branch. */
  get verdict(): Verdict {
    const { counterexample, nonZero } = this;
    if (counterexample) return { verdict: 'refuted', counterexample };
    const fork = this.doubt ?? [...this.open].find(({ tester }) => tester === 'claim');
    if (!fork) return { verdict: 'proved', nonZero };
    const reason = `it holds where ${fork.text} is not zero, but it tests that, and the other branch was not proved; a test that only chooses a short cut belongs inside unwatched`;
    return { verdict: 'undecided', reason };
  }

  follow(): void {
    const forks = this.main.forks.toSorted((a, b) => a.tester.localeCompare(b.tester));
    for (const fork of forks) {
      const divisors = this.counterexample ? undefined : this.closeFork(fork, this.main, fork);
      if (
        !divisors ||
        (fork.tester === 'ring' && divisors.some((text) => !this.divisors.has(text)))
      )
        continue;
      this.open.delete(fork);
      for (const text of divisors) this.divisors.add(text);
    }
  }

  /** The divisors of a proof for the zeros of the fork, if there is one. */
  private closeFork({ factors }: Fork, proof: Proof, origin: Fork): string[] | undefined {
    const closed = factors?.map((p) => this.closeAt(p, proof, origin));
    return closed?.every((divisors) => divisors !== undefined) ? closed.flat() : undefined;
  }

  private closeAt(p: Sparse, proof: Proof, origin: Fork): string[] | undefined {
    const { symbols } = proof;
    if (proof.divisors.includes(textOf(symbols, p))) return [];
    if (this.counterexample || this.expansions++ >= MOST_EXPANSIONS) return undefined;
    const variable = (k: number): RationalFunction => symbols.variable(symbols.variables[k]);
    const at = (i: number, value: RationalFunction): RationalFunction =>
      evaluateSparse(symbols, p, (k) => (k === i ? value : variable(k)));
    const [solved] = degreesIn(p)
      .filter(([, degree]) => degree === 1)
      .map(([i]) => ({
        i,
        inverse: symbols.inv(symbols.sub(at(i, symbols.one), at(i, symbols.zero))),
      }))
      .sort((a, b) => a.inverse.factors.length - b.inverse.factors.length);
    if (!solved) return this.refute(proof, origin, p);
    const root = symbols.neg(symbols.mul(at(solved.i, symbols.zero), solved.inverse));
    const branch = this.expandAt(proof, symbols.variables[solved.i], root);
    if (!branch) return undefined;
    if (!branch.holds) return this.refute(branch, origin);
    const closed = [
      ...branch.forks.map((fork) => this.closeFork(fork, branch, origin)),
      ...solved.inverse.factors.map(({ base }) => this.closeAt(base, proof, origin)),
    ];
    return closed.every((divisors) => divisors !== undefined)
      ? [...branch.divisors, ...closed.flat()]
      : undefined;
  }

  /** Undefined if the claim has no value there. */
  private expandAt(
    { symbols, substitution }: Proof,
    name: string,
    root: RationalFunction,
  ): Proof | undefined {
    const replaced = (f: RationalFunction): RationalFunction =>
      symbols.evaluate(symbols, f, (other) => (other === name ? root : symbols.variable(other)));
    return unless(DoesNotExistError, () => {
      const earlier = [...substitution].map(([other, f]) => [other, replaced(f)] as const);
      return expandClaim(this.problem, {
        symbols,
        substitution: new Map([...earlier, [name, root]]),
      });
    });
  }

  /** Looks for a counterexample in the branch, and with a `curve` among the rational zeros of that. */
  private refute(proof: Proof, origin: Fork, curve?: Sparse): undefined {
    if (!curve || origin.factors!.includes(curve)) this.doubt ??= origin;
    this.counterexample ??= findCounterexample(
      this.problem,
      this.trialsIn(proof, curve),
      this.main.canDivideAt,
    );
    return undefined;
  }

  private *trialsIn({ symbols, substitution }: Proof, curve?: Sparse): Generator<Trial> {
    const { integer } = this.random;
    const names = symbols.variables;
    const [unknown, degree] = curve ? degreesIn(curve)[0] : [];
    let left = MOST_POINTS;
    for (let round = 1; round <= MOST_DRAWS && left > 0 && (degree ?? 0) <= 2; round++) {
      const draw = (): Fraction =>
        curve
          ? fraction(
              BigInt(integer(-12, 12) * Math.min(1, integer(0, 3))),
              DENOMINATORS[integer(0, 7)],
            )
          : rational.from(integer(1, round));
      const free = names.map(draw);
      if (curve) {
        const [low, middle, high] = [-1, 0, 1].map((t) =>
          evaluateSparse(rational, curve, (k) => (k === unknown ? rational.from(t) : free[k])),
        );
        const [root] = quadraticRoots(
          high.add(low).div(2).sub(middle),
          high.sub(low).div(2),
          middle,
        );
        if (!root) continue;
        free[unknown!] = root;
      }
      left--;
      const valueOf = (name: string): Fraction => free[names.indexOf(name)];
      const valueAt = (name: string): Fraction =>
        symbols.evaluate(rational, substitution.get(name) ?? symbols.variable(name), valueOf);
      const point = unless(DoesNotExistError, () => names.map(valueAt));
      if (point) yield trialAt(this.problem, point);
    }
  }
}
