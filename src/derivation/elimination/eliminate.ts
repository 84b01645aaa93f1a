/**
 * Relations that follow from equations and are free of their unknowns. An unknown for which an equation
 * can be solved is substituted; those that are left go to a Gröbner basis. This only finds candidates:
 * each is then proved from the equations by the prover.
 */
import { DoesNotExistError, InputError, LimitError, NoInverseError } from '../../core/errors.js';
import * as T from '../../terms/build.js';
import { divisorsOf } from '../../terms/conditions.js';
import { formatNode, printedSize } from '../../terms/format.js';
import { equal, is, sidesOf } from '../../terms/statements.js';
import type { Statement, Term } from '../../terms/term.js';
import { atomsOf, contains, freshCopy, substitute } from '../../terms/walk.js';
import { Fingerprint } from '../fingerprint.js';
import { simplify } from '../normal/simplify.js';
import { Words, lettersOf, signatureOf, type Sum } from '../normal/words.js';
import { doubtful, isolate } from '../solve.js';
import { isClosed, proofOf, type Work } from '../work.js';
import { consequences } from './completion.js';
import { formsOf } from './present.js';

const PROOF_SECONDS = 20;
/** For a proof that would only shorten the answer. */
const SHORT_PROOF_SECONDS = 1;
const MOST_RELATIONS = 8;

export interface Relation {
  readonly statement: Statement;
  /** What the proof assumes besides the equations and the inverses in the statement. */
  readonly conditions: readonly Statement[];
}

interface Step {
  readonly equation: Sum;
  readonly unknown: Term;
  readonly value: Term;
  /** What it assumes to be invertible. */
  readonly inverted: readonly Term[];
  /** The number of unknowns in its equation, and in what it inverts. */
  readonly width: number;
  readonly invertedUnknowns: number;
}

/** The cost of a step, compared entry by entry. A step without one is not taken. */
type Strategy = (step: Step) => number[] | undefined;

const STRATEGIES: readonly Strategy[] = [
  (s) => (s.invertedUnknowns > 0 ? undefined : [s.inverted.length, s.width, printedSize(s.value)]),
  (s) => (s.invertedUnknowns > 0 ? undefined : [s.width, s.inverted.length, printedSize(s.value)]),
  (s) => (s.inverted.length > 0 ? undefined : [s.width, printedSize(s.value)]),
  (s) => [s.invertedUnknowns, s.width, s.inverted.length, printedSize(s.value)],
];

/** The others are tried only where these leave an unknown. */
const CHEAP_STRATEGIES = 2;

interface Candidates {
  /** Every unknown was substituted, so that the relations say all that the equations do. */
  readonly isComplete: boolean;
  readonly relations: readonly Sum[];
  readonly inverted: readonly Term[];
}

class Elimination {
  private readonly words: Words;
  private readonly zeros: readonly Term[];
  private readonly completed = new Map<string, Term[]>();

  constructor(
    private readonly equations: readonly Statement[],
    private readonly unknowns: readonly Term[],
    private readonly work: Work,
  ) {
    this.words = new Words(work.budget);
    this.zeros = equations.map((equation) => this.divided(sidesOf(equation).reduce(T.sub)));
  }

  /** L X R = c is X = c L⁻¹ R⁻¹, where L and R are known and the number c is not 0. */
  private divided(zero: Term): Term {
    const [constant, other, ...more] = T.summandsOf(zero).sort(
      ([, x], [, y]) => Number(y === T.ONE) - Number(x === T.ONE),
    );
    if (!other || more.length > 0 || constant[1] !== T.ONE) return zero;
    const factors = T.factorsOf(other[1]);
    const isOpen = (x: Term): boolean => this.unknownsIn(x).length > 0;
    const [first, last] = [factors.findIndex(isOpen), factors.findLastIndex(isOpen)];
    if (first < 0) return zero;
    const [L, X, R] = [
      factors.slice(0, first),
      factors.slice(first, last + 1),
      factors.slice(last + 1),
    ].map(T.product);
    return T.combination([
      [other[0], X],
      [constant[0], T.mul(T.inverse(L), T.inverse(R))],
    ]);
  }

  private unknownsIn(x: Term): Term[] {
    return this.unknowns.filter((unknown) => contains(x, unknown));
  }

  private isIdentity(x: Term): boolean {
    return new Fingerprint([x], this.work).isZero(x);
  }

  /** Drops the unknowns that cancel, although the words do not show it. */
  private pruned(given: Term): Sum {
    if (this.isIdentity(given)) return [];
    let x = given;
    for (const unknown of this.unknownsIn(x)) {
      const at = (value: Term): Term => substitute(x, new Map([[unknown, value]]));
      if (!this.isIdentity(T.sub(x, at(freshCopy(unknown))))) continue;
      for (const value of [T.ZERO, T.ONE]) {
        const without = attempt(() =>
          this.isIdentity(T.sub(x, at(value))) ? at(value) : undefined,
        );
        x = without ?? x;
      }
    }
    return this.words.of(x);
  }

  private *steps(equations: readonly Sum[]): Generator<Step> {
    const { words } = this;
    const known = divisorsOf(this.zeros);
    for (const equation of equations) {
      const unknowns = this.unknownsIn(words.term(equation));
      for (const unknown of unknowns) {
        const found = attempt(() => isolate(words, equation, unknown));
        if (!found || found.inverted.some((x) => this.isIdentity(x))) continue;
        const inverted = doubtful(found.inverted).filter((x) => !known.includes(x));
        const invertedUnknowns = this.unknownsIn(T.sum(found.inverted)).length;
        yield {
          equation,
          unknown,
          value: found.value,
          inverted,
          width: unknowns.length,
          invertedUnknowns,
        };
      }
    }
  }

  private candidates(strategy: Strategy): Candidates {
    const { words } = this;
    let equations = this.zeros.map((x) => words.of(x));
    const inverted: Term[] = [];
    for (;;) {
      const rated = [...this.steps(equations)].flatMap((step) => {
        const cost = strategy(step);
        return cost ? [{ step, cost }] : [];
      });
      rated.sort((a, b) => a.cost.map((c, k) => c - b.cost[k]).find(Boolean) ?? 0);
      if (rated.length === 0) break;
      const { equation, unknown, value } = rated[0].step;
      inverted.push(...rated[0].step.inverted);
      equations = equations
        .filter((p) => p !== equation)
        .map((p) =>
          this.pruned(words.term(words.of(substitute(words.term(p), new Map([[unknown, value]]))))),
        )
        .filter((p) => p.length > 0);
    }
    const isOpen = (x: Term): boolean => this.unknownsIn(x).length > 0;
    const open = equations.filter((p) => isOpen(words.term(p)));
    const key = open.map((p) => words.term(p).id).join();
    if (!this.completed.has(key)) this.completed.set(key, consequences(words, open, isOpen));
    const relations = [
      ...equations.filter((p) => !open.includes(p)),
      ...this.completed.get(key)!.map((x) => this.pruned(x)),
    ].filter((p) => p.length > 0);
    const distinct = new Map(
      this.interreduced(relations, inverted).map((p) => [signatureOf(p)[0], p]),
    );
    return {
      relations: [...distinct.values()].sort((p, q) => p.length - q.length),
      inverted,
      isComplete: open.length === 0,
    };
  }

  /** A relation that an earlier one can be solved into is replaced by the result, if that is shorter. */
  private interreduced(relations: readonly Sum[], inverted: Term[]): Sum[] {
    const { words } = this;
    const kept: Sum[] = [];
    for (let q of relations
      .toSorted((a, b) => lettersOf(a).length - lettersOf(b).length)
      .slice(0, MOST_RELATIONS)) {
      for (const p of kept)
        for (const X of atomsOf([words.term(p)])) {
          const found = X.kind === 'symbol' && attempt(() => isolate(words, p, X));
          if (!found || doubtful(found.inverted).some(({ kind }) => kind === 'sum')) continue;
          const other = attempt(() =>
            words.of(substitute(words.term(q), new Map([[X, found.value]]))),
          );
          if (
            !other?.length ||
            lettersOf(other).length >= lettersOf(q).length ||
            this.isIdentity(words.term(other))
          )
            continue;
          inverted.push(...doubtful(found.inverted));
          q = other;
        }
      kept.push(q);
    }
    return kept;
  }

  private prove(statement: Statement, inverted: readonly Term[]): Relation | undefined {
    const { equations, work } = this;
    const shown = divisorsOf([statement]);
    const conditions = [...new Set(inverted)]
      .filter((x) => !shown.includes(x))
      .map((x) => is(x, 'invertible'));
    const seconds = conditions.length > 0 ? SHORT_PROOF_SECONDS : PROOF_SECONDS;
    if (proofOf(statement, equations, work, seconds)) return { statement, conditions: [] };
    if (
      conditions.length > 0 &&
      proofOf(statement, [...equations, ...conditions], work, PROOF_SECONDS)
    )
      return { statement, conditions };
    return undefined;
  }

  run(): Relation[] {
    const { words, work } = this;
    const searches: Candidates[] = [];
    for (const [k, strategy] of STRATEGIES.entries()) {
      if (k >= CHEAP_STRATEGIES && searches.some(({ isComplete }) => isComplete)) break;
      searches.push(...[attempt(() => this.candidates(strategy)) ?? []].flat());
    }
    const found = searches
      .filter(({ relations }) => relations.length > 0)
      .map(({ relations, inverted }) => {
        const isAbsurd = (p: Sum): boolean =>
          isClosed(words.term(p)) && simplify(words.term(p), work) !== T.ZERO;
        if (inverted.length === 0 && relations.some(isAbsurd))
          throw new DoesNotExistError('the equations contradict each other');
        const statements = relations
          .filter((p) => !isClosed(words.term(p)))
          .slice(0, MOST_RELATIONS)
          .map((p) => equal(...formsOf(words, p, work)[0]));
        return { statements: [...new Set(statements)], inverted };
      })
      .filter(({ statements }) => statements.length > 0);
    if (found.length === 0)
      throw new DoesNotExistError(
        'no relation without the unknowns was found; more equations may give one',
      );
    const cost = ({ statements, inverted }: (typeof found)[number]): number =>
      Math.min(...statements.map((s) => printedSize(s))) + inverted.length / 2;
    const tried = new Set<Statement>();
    for (const { statements, inverted } of found.sort((a, b) => cost(a) - cost(b))) {
      const relations: Relation[] = [];
      for (const statement of statements.sort((a, b) => printedSize(a) - printedSize(b))) {
        const earlier = relations.map((relation) => relation.statement);
        if (tried.has(statement)) continue;
        if (earlier.length > 0 && proofOf(statement, earlier, work, SHORT_PROOF_SECONDS)) continue;
        tried.add(statement);
        const relation = this.prove(statement, inverted);
        if (relation) relations.push(relation);
      }
      if (relations.length > 0) return relations;
    }
    const count = tried.size === 1 ? 'a relation was' : 'relations were';
    throw new LimitError(
      `${count} found among ${this.namesIn([...tried][0])}, but no proof in the time, so nothing is shown`,
    );
  }

  private namesIn(statement: Statement): string {
    return atomsOf([statement])
      .map((x) => formatNode(x))
      .join(', ');
  }
}

/** Undefined if it divides by zero. */
function attempt<R>(work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NoInverseError) return undefined;
    throw error;
  }
}

export function eliminate(
  equations: readonly Statement[],
  unknowns: readonly Term[],
  work: Work,
): Relation[] {
  const other = equations.find(({ kind }) => kind !== 'equal');
  if (other) throw new InputError(`expected equations such as a == b, got ${formatNode(other)}`);
  for (const x of unknowns) {
    if (x.kind !== 'symbol' || x.isArithmetic)
      throw new InputError(`an unknown must be a symbol that is no integer, got ${formatNode(x)}`);
    if (!equations.some((equation) => contains(equation, x)))
      throw new InputError(`the unknown ${formatNode(x)} is in none of the equations`);
  }
  return new Elimination(equations, unknowns, work).run();
}
