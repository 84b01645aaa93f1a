/**
 * The logic of a proof: it takes a goal apart until single relations are left, for the methods.
 *
 * Sound: each rule replaces a task by tasks that together imply it. A condition is split into both of its
 * cases, and wherever a proof assumed a guard, the rest of the range is proved as well.
 */
import { DoesNotExistError, unless } from '../../core/errors.js';
import { entryOf } from '../../core/memory.js';
import { number, sub } from '../../terms/build.js';
import { FALSE, TRUE, clausesOf, conjunctsOf, equal, not, or } from '../../terms/statements.js';
import { sidesOf, truth, variablesOf } from '../../terms/statements.js';
import { isInteger } from '../../terms/sorts.js';
import type { Node, Statement, Term } from '../../terms/term.js';
import { freshCopy, isAtom, nodesOf, substitute } from '../../terms/walk.js';
import type { Premise } from '../proposition.js';
import { integersInGrades, integersOf, withInductions, type Induction } from './induction.js';
import { decideIn, entails, isSatisfiable, lowerBound, upperBound } from './integers.js';
import { solveLinear } from './matching.js';
import { settle } from './region.js';
import type { SequentProver } from './sequents.js';
import { termwise } from './sums.js';
import { TRIVIAL, keyOf, proveEach, type PartialProof, type Task } from './task.js';
import { fromZero } from './unfolding.js';

/** Base cases of base cases, and so on. */
const DEEPEST = 5;
/** An integer with this few values is tried at each at once; with more, only when all else has failed. */
const FEW_VALUES = 6;
const MOST_VALUES = 200;

/** The goal divides by zero at these values of its integers. */
export class NoValue extends Error {
  constructor(readonly where: readonly Statement[]) {
    super('no value');
  }
}

function assuming(task: Task, statement: Statement, role: Premise['role'] = 'case'): Task {
  const parts = conjunctsOf(statement);
  const added = parts.filter((s) => !s.isArithmetic).map((s) => ({ statement: s, role, name: '' }));
  return {
    ...task,
    range: [...task.range, ...parts.filter((s) => s.isArithmetic)],
    premises: [...added, ...task.premises],
  };
}

function replaced(task: Task, values: ReadonlyMap<Node, Node>): Task {
  const premises = task.premises.flatMap((premise) => {
    const statement = unless(DoesNotExistError, () => substitute(premise.statement, values));
    if (statement === premise.statement) return premise;
    return conjunctsOf(statement ?? TRUE).map((s) => ({
      ...premise,
      statement: s,
      hint: undefined,
    }));
  });
  const range = task.range.flatMap((bound) => conjunctsOf(substitute(bound, values)));
  const goal = unless(DoesNotExistError, () => substitute(task.goal, values));
  if (!goal) throw new NoValue(task.fixed);
  return { ...task, premises, range, goal };
}

function fixing(task: Task, x: Term, value: Term): Task {
  return replaced({ ...task, fixed: [...task.fixed, equal(x, value)] }, new Map([[x, value]]));
}

/** The integers that a case can replace by values. */
function replaceable({ goal, premises, range }: Task): Term[] {
  const held = integersInGrades([goal, ...premises.map(({ statement }) => statement)]);
  return integersOf([goal, ...range]).filter((x) => !held.includes(x));
}

/** The task at each value of an integer that has at most so many, or whose value an equation gives. */
function byValues(task: Task, most: number): Task[] | undefined {
  const { range } = task;
  const gaps = range.flatMap((s) =>
    ['equal', 'less', 'atMost'].includes(s.kind) ? [sidesOf(s)] : [],
  );
  for (const x of range.length > 0 ? replaceable(task) : []) {
    const [least, greatest] = [lowerBound(range, x), upperBound(range, x)];
    if (greatest - least < most)
      return Array.from({ length: greatest - least + 1 }, (_, k) => number(least + k))
        .filter((value) => isSatisfiable([...range, equal(x, value)]))
        .map((value) => fixing(task, x, value));
    const value = gaps
      .flatMap(([left, right]) =>
        [0, 1].map((slack) => solveLinear(sub(sub(right, left), number(slack)), x)),
      )
      .find((value) => value && isInteger(value) && entails(range, equal(x, value)));
    if (value) return [fixing(task, x, value)];
  }
  return undefined;
}

const isOpen = (node: Node): boolean => !isAtom(node) && node.kind !== 'forAll';

/** The condition of an `if` that has none inside it, in the goal or in what is given outright. */
function firstCondition({ goal, premises }: Task): Statement | undefined {
  const given = premises.filter(({ role }) => role === 'hypothesis' || role === 'case');
  const conditionIn = (roots: readonly Node[]): Statement | undefined => {
    const outermost = nodesOf(roots, isOpen).findLast(({ kind }) => kind === 'if');
    const condition = outermost?.args[0] as Statement | undefined;
    return condition && (conditionIn([condition]) ?? condition);
  };
  return conditionIn([...given.map(({ statement }) => statement), goal]);
}

export class Search {
  /** The last task that could not be proved, the most specific one. */
  stuck: Task | undefined;
  /** A greater effort meets the same hypotheses, and so the work that was done on them. */
  private readonly inductions = new Map<string, Induction[]>();

  constructor(private readonly sequents: SequentProver) {}

  /** A proof for the whole range of the task. */
  solve(task: Task, depth = 0): PartialProof | undefined {
    if (task.goal === TRUE || !isSatisfiable(task.range)) return TRIVIAL;
    const solveAll = (tasks: Task[] | undefined, below: number): PartialProof | undefined =>
      tasks && proveEach(tasks, (part) => this.solve(part, below));
    const few = byValues(task, FEW_VALUES);
    if (few) return solveAll(few, depth);
    if (depth > DEEPEST) return undefined;
    const inductions = entryOf(this.inductions, keyOf(task), () => withInductions(task));
    const isWithin = task.premises.some(({ role }) => role === 'induction');
    const plain = isWithin || inductions.length === 0 ? [{ task, atSameLevel: undefined }] : [];
    for (const { task: hypothetical, atSameLevel } of [...plain, ...inductions]) {
      const attempt = { ...hypothetical, fixed: task.fixed };
      const general = this.decompose(attempt, depth, atSameLevel);
      const rest = general && solveAll(remainders(attempt, general.guards), depth + 1);
      if (rest) return { ...proveEach([general, rest], (proof) => proof)!, guards: [] };
    }
    return solveAll(byValues(task, MOST_VALUES), depth);
  }

  private decompose(
    given: Task,
    depth: number,
    atSameLevel?: Induction['atSameLevel'],
  ): PartialProof | undefined {
    this.sequents.budget.check();
    const goal = settle(fromZero(given.goal), (condition) => decideIn(given.range, condition));
    const task = { ...given, goal };
    if (goal === TRUE || task.premises.some((p) => p.role === 'case' && p.statement === FALSE))
      return TRIVIAL;
    if (goal.kind === 'and') {
      const parts = clausesOf(goal);
      // Each part may rest on those before it.
      const tasks = parts.map((part, k) =>
        parts
          .slice(Math.max(0, k - FEW_VALUES), k)
          .filter((s) => !s.isArithmetic)
          .flatMap((s) => (atSameLevel ? [atSameLevel(s), s] : s))
          .reduce((t, s) => assuming(t, s, 'earlier'), { ...task, goal: part }),
      );
      return proveEach(tasks, (part) => this.decompose(part, depth));
    }
    if (goal.kind === 'forAll') {
      const own = new Map(variablesOf(goal).map((x) => [x, freshCopy(x)]));
      const [range, body] = clausesOf(goal).map((part) => substitute(part, own));
      return this.solve(assuming({ ...task, goal: body }, range), depth);
    }
    const condition = firstCondition(task);
    if (condition) {
      const branch = (holds: boolean): Task =>
        assuming(
          replaced(task, new Map([[condition, truth(holds)]])),
          holds ? condition : not(condition),
        );
      return proveEach([true, false], (holds) => this.solve(branch(holds), depth));
    }
    if (goal.kind === 'or' && goal !== FALSE) return this.alternatives(task, depth);
    return this.relation(task, depth) ?? this.byCases(task, depth);
  }

  /** One of the clauses, where the others fail. */
  private alternatives(task: Task, depth: number): PartialProof | undefined {
    const clauses = clausesOf(task.goal);
    const isDenial = (s: Statement): boolean => s.kind === 'not' || s.isArithmetic;
    const positive = clauses.filter((s) => !isDenial(s));
    for (const goal of positive.length > 0 ? positive : [FALSE]) {
      const proof = this.solve(
        assuming({ ...task, goal }, not(or(clauses.filter((s) => s !== goal)))),
        depth,
      );
      if (proof) return proof;
    }
    return undefined;
  }

  /** Each alternative of a premise in turn. */
  private byCases(task: Task, depth: number): PartialProof | undefined {
    const choice = task.premises.find(
      ({ statement, role }) =>
        statement.kind === 'or' && (role === 'hypothesis' || role === 'case'),
    );
    if (!choice) return undefined;
    const rest = { ...task, premises: task.premises.filter((premise) => premise !== choice) };
    const proof = proveEach(clausesOf(choice.statement), (clause) =>
      this.solve(assuming(rest, clause), depth),
    );
    return proof && { ...proof, splits: [...proof.splits, choice] };
  }

  private relation(task: Task, depth: number): PartialProof | undefined {
    const { goal, range } = task;
    if (goal.kind === 'not')
      return this.solve(assuming({ ...task, goal: FALSE }, not(goal)), depth);
    const byTerms = (): PartialProof | undefined => {
      const { stuck } = this;
      try {
        for (const stronger of termwise(goal, range)) {
          const proof = this.decompose({ ...task, goal: stronger }, Math.max(depth, DEEPEST - 1));
          if (proof) return proof;
        }
        return undefined;
      } finally {
        this.stuck = stuck;
      }
    };
    const canFail = goal !== FALSE || task.premises.some(({ role }) => role === 'case');
    const proof = (canFail ? this.sequents.prove(task) : undefined) ?? this.denyCase(task, depth);
    if (!proof && (!this.stuck || task.fixed.length > 0)) this.stuck = task;
    return proof ?? byTerms();
  }

  /** A branch that denies something true cannot occur. */
  private denyCase(task: Task, depth: number): PartialProof | undefined {
    const denial = task.premises.find(
      ({ role, statement }) => role === 'case' && statement.kind === 'not',
    );
    if (!denial) return undefined;
    const premises = task.premises.filter((premise) => premise !== denial);
    const { stuck } = this;
    const proof = this.decompose({ ...task, premises, goal: not(denial.statement) }, depth);
    this.stuck = stuck;
    return proof;
  }
}

/** The parts of the range in which one of the guards fails. */
function remainders(task: Task, guards: readonly Statement[]): Task[] {
  const needed = guards.reduce(
    (kept, guard) =>
      entails([...task.range, ...kept.filter((s) => s !== guard)], guard)
        ? kept.filter((s) => s !== guard)
        : kept,
    guards,
  );
  return needed.map((guard, k) => ({
    ...task,
    range: [...task.range, ...needed.slice(0, k), ...conjunctsOf(not(guard))],
  }));
}
