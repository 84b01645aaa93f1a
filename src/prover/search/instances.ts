/**
 * Chooses the facts for one goal: instances of quantified premises, and definitions of atoms, in widening
 * circles around the goal's own atoms.
 *
 * Sound: every fact is a premise at integer values, or a definition, and carries as guards whatever part
 * of its range is not known to hold. The choice among them can only lose proofs.
 */
import { DoesNotExistError, unless } from '../../core/errors.js';
import type { Budget } from '../../symbolic/budget.js';
import { ZERO, integerOf, sub } from '../../terms/build.js';
import { divisorsOf } from '../../terms/conditions.js';
import { FALSE, TRUE, and, clausesOf, conjunctsOf, equal, not } from '../../terms/statements.js';
import { sidesOf, variablesOf } from '../../terms/statements.js';
import type { Node, Statement, Term } from '../../terms/term.js';
import {
  atomsOf,
  contains,
  declarationsOf,
  isAtom,
  nodesOf,
  substitute,
} from '../../terms/walk.js';
import type { Premise } from '../proposition.js';
import { promisingChoices } from './elimination.js';
import { isSatisfiable, type Range } from './integers.js';
import { match, type Binding } from './matching.js';
import { Region } from './region.js';
import type { Fact, Task } from './task.js';
import { definitionsOf, fromZero } from './unfolding.js';

/** In one widening. */
const MOST_FACTS = 24;
/** A recurrence at a given index is followed down to its first terms, for this many entries. */
const MOST_DESCENDING_FACTS = 600;

/** A fact before its range has been assumed. */
interface Candidate {
  readonly statement: Statement;
  readonly premise: Premise;
  readonly range: Range;
  readonly atoms: readonly Term[];
  /** The atom that it defines, or failing that the first that it mentions. */
  readonly head?: Term;
  /** It is one of finitely many steps down to the first terms. */
  readonly descends?: boolean;
  readonly spare?: boolean;
  readonly isHinted?: boolean;
  /** It is far from the step of an induction, or holds in only a part of the range: a last resort. */
  readonly isRemote?: boolean;
}

interface Rule {
  readonly premise: Premise;
  readonly variables: readonly Term[];
  readonly range: Statement;
  readonly body: Statement;
  readonly triggers: readonly Term[];
}

/** Integers are everywhere, so they link nothing. */
const lettersOf = (node: Node): Term[] => atomsOf([node]).filter((x) => !x.isArithmetic);
/** Whether a method can take it as it is. */
const isPlain = (statement: Statement): boolean =>
  nodesOf([statement], (x) => !isAtom(x)).every(
    ({ kind }) => !['if', 'or', 'forAll'].includes(kind),
  );
const isIndexed = (atom: Term): boolean => atom.args.length > 0;

function rulesOf(
  premise: Premise,
  statement: Statement,
  variables: readonly Term[] = [],
  range = TRUE,
): Rule[] {
  const clauses = clausesOf(statement);
  if (statement.kind === 'and')
    return clauses.flatMap((s) => rulesOf(premise, s, variables, range));
  if (statement.kind === 'forAll')
    return rulesOf(
      premise,
      clauses[1],
      [...variables, ...variablesOf(statement)],
      and([range, clauses[0]]),
    );
  const body = fromZero(statement);
  const triggers = lettersOf(body).filter((x) => variables.some((v) => contains(x, v)));
  return [{ premise, variables, range, body, triggers }];
}

/** The bindings of all the variables that make one trigger the atom, and any others known atoms. */
function* bindingsAt(rule: Rule, atom: Term, known: readonly Term[]): Generator<Binding> {
  const { variables, triggers } = rule;
  function* complete(
    binding: Binding | undefined,
    rest: readonly Term[],
  ): Generator<Binding, void, void> {
    if (!binding) return;
    if (binding.size === variables.length) return yield binding;
    for (const [k, trigger] of rest.entries())
      for (const other of known) {
        const wider = match(trigger, other, variables, binding);
        if (wider && wider.size > binding.size) yield* complete(wider, rest.slice(k + 1));
      }
  }
  const covering = triggers.filter((trigger) => variables.every((x) => contains(trigger, x)));
  for (const trigger of covering.length > 0 ? covering : triggers)
    yield* complete(match(trigger, atom, variables, new Map()), triggers);
}

/** Whether some index of the head is a number, and a lower one in the other entries of its sequence. */
function isFalling(head: Term | undefined, atoms: readonly Term[]): boolean {
  if (head?.kind !== 'symbol') return false;
  const others = atoms.filter(
    (x) => x !== head && x.kind === 'symbol' && x.declaration === head.declaration,
  );
  const indexAt = (x: Term, place: number): number => integerOf(x.args[place]) ?? NaN;
  return head.args.some((_, k) => indexAt(head, k) > Math.max(...others.map((x) => indexAt(x, k))));
}

/** Nothing, where the indices lead to a division by zero. */
const ifDefined = <R>(work: () => R[]): R[] => unless(DoesNotExistError, work) ?? [];

export class FactCollector {
  readonly facts = new Map<Statement, Fact>();
  private readonly known = new Set<Term>();
  private readonly searched = new Set<Term>();
  private readonly offered = new Set<string>();
  private readonly waiting = new Set<Candidate>();
  private readonly equations = new Map<Term, Candidate[]>();
  private readonly rules: readonly Rule[];
  private readonly region: Region;

  constructor(
    private readonly task: Task,
    private readonly budget: Budget,
    /** For `choices`, which has no use for other instances. */
    private readonly headsOnly = false,
  ) {
    const { goal, premises, range } = task;
    const integers = nodesOf([goal, ...range]).filter((x) => x.kind === 'symbol' && x.isArithmetic);
    this.region = new Region(range, integers as Term[]);
    this.rules = premises.flatMap((premise) => rulesOf(premise, premise.statement));
    for (const atom of lettersOf(goal)) this.known.add(atom);
    for (const rule of this.rules) {
      const hint = rule.premise.hint ?? new Map<Term, Term>();
      if (hint.size === rule.variables.length) this.instantiate(rule, hint, hint.size > 0);
    }
    // What is given outright, and is linked to the goal's symbols, is always at hand.
    const isLinked = (statement: Statement): boolean => {
      const own = declarationsOf([goal, ...this.known]);
      return own.length === 0 || declarationsOf([statement]).some((d) => own.includes(d));
    };
    const isGiven = ({ premise, statement }: Candidate): boolean =>
      premise.statement.kind !== 'forAll' &&
      !['lemma', 'definition'].includes(premise.role) &&
      (premise.role === 'case' || statement === FALSE || isLinked(statement));
    while (this.take(isGiven));
  }

  /** The facts after each widening that brings new ones. */
  *circles(): Generator<readonly Fact[]> {
    const has = (x: Term | undefined): boolean => x !== undefined && this.known.has(x);
    const isClosed = ({ atoms }: Candidate): boolean =>
      atoms.every((x) => has(x) || !isIndexed(x)) && atoms.some(has);
    const joins = ({ atoms }: Candidate): boolean =>
      atoms.filter((x) => has(x) && isIndexed(x)).length > 1;
    const unfolds = ({ head, spare }: Candidate): boolean => has(head) && !spare;
    const touches = ({ atoms }: Candidate): boolean =>
      atoms.some((x) => has(x) && isIndexed(x)) || (!atoms.some(isIndexed) && atoms.some(has));
    const near =
      (wanted: (candidate: Candidate) => boolean) =>
      (candidate: Candidate): boolean =>
        !candidate.isRemote && wanted(candidate);
    // A lemma about other sequences seldom helps, unless it gives the value of an atom.
    const own = declarationsOf([...this.known]);
    const isFamiliar = ({ atoms }: Candidate): boolean =>
      atoms.every((x) => x.kind !== 'symbol' || own.includes(x.declaration) || has(x));
    const links = (c: Candidate): boolean =>
      joins(c) && (isFamiliar(c) || unfolds(c) || c.premise.role !== 'lemma');
    const widening = [links, unfolds, links, unfolds, touches].map((wanted) =>
      near((c) => wanted(c) || c.isHinted === true),
    );
    let size = -1;
    for (const wanted of [near(isClosed), ...widening, isClosed]) {
      this.take(wanted, this.facts.size + MOST_FACTS);
      if (size >= 0)
        while (this.take((c) => unfolds(c) && c.descends === true, MOST_DESCENDING_FACTS));
      const most = this.facts.size + MOST_FACTS;
      while (this.take(near(isClosed), most));
      if (this.facts.size > size) yield [...this.facts.values()];
      size = this.facts.size;
    }
  }

  /** Small sets of facts with one equation for each atom, if the goal's atoms have a choice of them. */
  *choices(): Generator<readonly Fact[]> {
    const { goal } = this.task;
    const equationsFor = (atom: Term): Candidate[] => {
      this.searchAround(atom, [...this.known]);
      const near = (this.equations.get(atom) ?? []).filter(({ isRemote }) => !isRemote);
      const forced = near.filter(
        ({ descends, premise }) => descends && premise.role === 'definition',
      );
      return forced.length > 0 ? forced : near;
    };
    if (
      goal.kind !== 'equal' ||
      !lettersOf(goal).some(
        (atom) => equationsFor(atom).length > 1 || equationsFor(atom)[0]?.descends,
      )
    )
      return;
    const given = [...this.facts.values()];
    for (const chosen of promisingChoices(goal, equationsFor)) {
      const guards = chosen.map(({ range }) => this.region.assume(range));
      if (guards.every((assumed) => assumed !== undefined))
        yield [
          ...chosen.map(({ statement, premise }, k) => ({
            statement,
            premise,
            guards: guards[k],
            because: [],
          })),
          ...given,
        ];
    }
  }

  /** Admits the candidates that are wanted now, those with the fewest new atoms first. */
  private take(wanted: (candidate: Candidate) => boolean, most = Infinity): boolean {
    this.search();
    const novelty = ({ atoms }: Candidate): number =>
      atoms.filter((x) => !this.known.has(x)).length;
    const chosen = [...this.waiting].filter(wanted).sort((a, b) => novelty(a) - novelty(b));
    const before = this.facts.size;
    for (const candidate of chosen) if (this.facts.size < most) this.admit(candidate);
    return this.facts.size > before;
  }

  private search(): void {
    const known = [...this.known];
    const fresh = known.filter((atom) => !this.searched.has(atom));
    // A new power may stand in a law with the old ones.
    const powers = fresh.some(({ kind }) => kind === 'power')
      ? known.filter(({ kind }) => kind === 'power')
      : [];
    for (const atom of powers) this.searched.delete(atom);
    for (const atom of known) this.searchAround(atom, known);
  }

  private searchAround(atom: Term, known: readonly Term[]): void {
    if (this.searched.has(atom)) return;
    this.budget.check();
    this.searched.add(atom);
    const name = atom.kind === 'symbol' ? atom.declaration.name : '';
    for (const { statement, range = [], spare } of ifDefined(() => definitionsOf(atom, known))) {
      const premise: Premise = { statement, role: 'definition', name };
      const descends = name !== '' && isPlain(statement);
      this.offer({ premise, statement, range, spare, descends });
    }
    for (const rule of this.rules)
      for (const binding of bindingsAt(this.triggersOf(rule), atom, known))
        this.instantiate(rule, binding);
  }

  private triggersOf(rule: Rule): Rule {
    return this.headsOnly
      ? { ...rule, triggers: rule.triggers.filter((x) => x === rule.body.args[0]) }
      : rule;
  }

  private instantiate({ premise, range, body }: Rule, binding: Binding, isHinted = false): void {
    const bounds = conjunctsOf(range).map((bound) => substitute(bound, binding));
    if (!isSatisfiable([...this.task.range, ...bounds])) return;
    const stepped = [...(premise.hint ?? [])].filter(([, value]) => value.kind === 'sum');
    const isShift = stepped.every(([x, value]) => sub(binding.get(x)!, value).kind === 'number');
    const isRemote =
      !isShift || !bounds.flatMap(conjunctsOf).every((bound) => this.region.isUsual(bound));
    const descends = premise.role === 'hypothesis' && bounds.includes(TRUE);
    for (const statement of ifDefined(() => [substitute(body, binding)])) {
      // A lemma says nothing at an index at which it divides by zero.
      const divisors = premise.role === 'hypothesis' ? [] : divisorsOf([statement]);
      const nonZero = divisors.filter((x) => x.isArithmetic).map((x) => not(equal(x, ZERO)));
      this.offer({
        premise,
        statement,
        range: [...bounds, ...nonZero],
        descends,
        isHinted,
        isRemote,
      });
    }
  }

  private offer(offered: Omit<Candidate, 'atoms' | 'head'>): void {
    const key = [offered.statement, ...offered.range].map(({ id }) => id).join();
    if (this.offered.has(key)) return;
    this.offered.add(key);
    for (const { chosen, guards } of ifDefined(() => [
      this.region.choose(fromZero(offered.statement)),
    ]))
      for (const statement of conjunctsOf(chosen)) {
        const atoms = lettersOf(statement);
        const left = statement.kind === 'equal' ? sidesOf(statement)[0] : undefined;
        const head = left && isAtom(left) ? left : atoms.find(isIndexed);
        const descends =
          offered.descends &&
          head === left &&
          (offered.premise.role === 'definition' || isFalling(head, atoms));
        const candidate = {
          ...offered,
          statement,
          range: [...offered.range, ...guards],
          atoms,
          head,
          descends,
        };
        this.waiting.add(candidate);
        if (head && head === left && isPlain(statement))
          this.equations.set(head, [...(this.equations.get(head) ?? []), candidate]);
      }
  }

  /** An implication yields its conclusions once its conditions are facts. */
  private admit(candidate: Candidate): void {
    const { statement, premise, range } = candidate;
    const clauses = statement.kind === 'or' ? clausesOf(statement) : [statement];
    const met = clauses.flatMap(
      (clause) => (clauses.length > 1 && this.facts.get(not(clause))) || [],
    );
    const open = clauses.filter((clause) => !met.some((fact) => fact.statement === not(clause)));
    if (open.length !== 1) return;
    this.waiting.delete(candidate);
    const guards = this.region.assume([...range, ...met.flatMap((fact) => fact.guards)]);
    if (!guards) return;
    for (const conclusion of conjunctsOf(open[0])) {
      if (!isPlain(conclusion) || this.facts.has(conclusion)) continue;
      this.facts.set(conclusion, {
        statement: conclusion,
        premise,
        guards,
        because: met,
        descends: candidate.descends,
      });
      for (const atom of lettersOf(conclusion)) this.known.add(atom);
    }
  }
}
