/**
 * Identities in multivectors of any dimension, by polarisation and regions of basis blades.
 *
 * Sound: every algebra has an orthogonal basis, and a multilinear claim that holds for all its blades holds
 * throughout. The basis may be chosen to suit the claim, in one of two ways.
 * - The pseudoscalar and one invertible blade are multiples of basis blades. Any other blade is a limit of
 *   invertible ones in nearby metrics, and no fact about it is used but its grade.
 * - The vectors of the claim span a space with an orthogonal complement, and stay generic. Without facts
 *   about them, all vectors are limits of such. With facts, each gets a null partner in a larger algebra.
 */
import { clifford } from '../../../../clifford/algebra.js';
import { memoized } from '../../../../core/memory.js';
import { tabulate } from '../../../../linear/dense/matrix.js';
import type { Line } from '../../../../notation/index.js';
import * as T from '../../../../terms/build.js';
import { divisorsOf } from '../../../../terms/conditions.js';
import { prose } from '../../../../terms/format.js';
import { conjunctsOf, equal, isEquation, sidesOf } from '../../../../terms/statements.js';
import type { Node, Statement, Term } from '../../../../terms/term.js';
import { atomsOf, contains, isAtom, nodesOf, rewriter } from '../../../../terms/walk.js';
import { shortText, statementLine } from '../../../evidence/steps.js';
import { allNodesOf } from '../../../scope.js';
import { INAPPLICABLE, type Effort, type Outcome, type Sequent } from '../../method.js';
import { union } from '../../ring/reasons.js';
import type { Typing } from '../../ring/typing/typing.js';
import { firstOf, type StepBudget } from '../step-budget.js';
import { Expansion } from '../expansion/expansion.js';
import { chooseFacts } from '../expansion/facts.js';
import type { Element } from '../expansion/frame.js';
import { Leaves } from '../expansion/leaves.js';
import { assuming, checkConsistency } from '../expansion/method.js';
import { Component, type Setup } from './component.js';
import { Reading, isSign } from './reading.js';

const MOST_GENERIC_VECTORS = 5;
const MOST_EQUATIONS = 3;
const MULTIPLES = ['1', '-1', '2', '-2', '1/2', '-1/2'];

interface Plan {
  readonly keepsVectors: boolean;
  /** Facts about generic vectors double their number, so a proof without them is tried first. */
  readonly ignoresFacts?: boolean;
  readonly blade?: Term;
}

/** What is to vanish. With a `fact`, that is the goal less a multiple of it. */
interface Target {
  readonly gap: Term;
  readonly fact?: Statement;
}

/** What vanishes exactly if the goal holds. In a Euclidean space, norm(x)² is <x ~x>. */
function gapOf(goal: Statement, { euclidean, complex }: Sequent): Term {
  const [x, y] = sidesOf(goal);
  const gap = T.sub(x, goal.kind === 'equal' ? y : T.gradePart(x, y));
  const isNamed = (node: Node, name: string): boolean =>
    node.kind === 'function' && node.name === name;
  if (!euclidean || complex || allNodesOf([gap]).some((node) => isNamed(node, 'sqrt'))) return gap;
  return rewriter((node, map) => {
    if (isAtom(node)) return node;
    const [base, exponent] = (node as Node).args as Term[];
    if ((node as Node).kind !== 'power' || !isNamed(base, 'norm') || T.integerOf(exponent)! % 2)
      return undefined;
    const inner = map(base.args[0]);
    return T.power(T.gradePart(T.mul(inner, T.reverse(inner)), 0), T.integerOf(exponent)! / 2);
  })(gap);
}

/** The algebra of the generic vectors, with a partner for each if the facts may make their span degenerate. */
function algebraOf(
  { frame: { algebra }, constraints }: Expansion,
  isBound: boolean,
): Setup['algebra'] {
  const { dimension, field } = algebra;
  if (!isBound || constraints.isUnit(algebra.pseudoscalar().normSquared())) return algebra;
  const gram = tabulate(2 * dimension, 2 * dimension, (i, j) => {
    if (i < dimension && j < dimension) return algebra.gram(i + 1, j + 1);
    return Math.abs(i - j) === dimension ? field.one : field.zero;
  });
  return clifford(field, { gram });
}

function regionLines(sequent: Sequent, reading: Reading, components: readonly Component[]): Line[] {
  const names = (parts: readonly Term[]): string =>
    parts.map((x) => shortText(x, sequent.labels)).join(', ');
  const cases = components.reduce((total, component) => total + component.cases.count, 0);
  const remarks = [
    reading.adapted.length > 0 &&
      `take an orthogonal basis with ${names(reading.adapted)} among its blades`,
    reading.variables.length > 0 &&
      `polarise in ${names(reading.variables)}, so that basis blades are enough`,
    'the terms then differ only by signs and conditions, which depend on how many generators the blades share',
  ];
  const reason = `the terms cancel ${cases > 1 ? `in each of ${cases} cases` : 'for all such numbers'}`;
  return [
    ...remarks.flatMap((text): Line[] => (text ? [{ right: prose(text) }] : [])),
    statementLine(sequent.goal, reason, sequent.labels),
  ];
}

class Attempt {
  private readonly leaves: Leaves;

  constructor(
    private readonly sequent: Sequent,
    private readonly typing: Typing,
    private readonly effort: Effort,
    private readonly allowance: StepBudget,
    private readonly plan: Plan,
  ) {
    this.leaves = new Leaves(sequent, typing, false);
  }

  private readonly isGeneric = (x: Node): boolean => {
    const { leaves, plan } = this;
    const suits = (leaf: Term): boolean => {
      const { kind } = leaves.at(leaf)!;
      return (
        isAtom(leaf) &&
        !isSign(leaf) &&
        (kind === 'scalar' || (kind === 'blade' && plan.keepsVectors))
      );
    };
    this.allowance.spend(50);
    return leaves.canExpand(x) && leaves.leavesIn([x]).every(suits);
  };

  prove({ gap, fact }: Target): Outcome {
    const { sequent, typing, effort, allowance, leaves, plan } = this;
    const reading = new Reading(gap, this.isGeneric, plan.blade);
    if (plan.keepsVectors && reading.variables.length === 0 && reading.generic.includes(gap))
      return INAPPLICABLE;
    const usable = {
      ...sequent,
      facts: sequent.facts.filter(
        (own) => !plan.ignoresFacts && !own.isArithmetic && this.isGeneric(own),
      ),
    };
    const { facts } = chooseFacts(usable, leaves, leaves.leavesIn(reading.generic), effort);
    const expansion = new Expansion(sequent, leaves, [...reading.generic, ...facts], allowance);
    const { constraints, frame } = expansion;
    if (frame.algebra.dimension > MOST_GENERIC_VECTORS) return INAPPLICABLE;
    const isBound = leaves.leavesIn(facts).some((x) => leaves.at(x)!.kind !== 'scalar');
    const components: Component[] = [];
    const assumptions = assuming(expansion, facts);
    const { result, why } = constraints.tracked(
      plan.blade ? typing.why(plan.blade, 'blade')! : [],
      () =>
        assumptions.evaluating((generic) => {
          const opaque = memoized<Term, Element>(() =>
            frame.algebra.scalar(constraints.variable('scalar', false)),
          );
          const valueOf = (x: Term): Element =>
            (reading.roleOf(x) === 'generic' ? generic : opaque)(x);
          const algebra = algebraOf(expansion, isBound);
          const setup = { reading, facts: sequent.facts, typing, expansion, algebra, valueOf };
          components.push(
            ...reading.componentsOf(gap).map((degrees) => new Component(setup, degrees)),
          );
          return components.every((component) => component.vanishes(gap));
        }),
    );
    if (!result) return INAPPLICABLE;
    checkConsistency(expansion);
    return {
      kind: 'proved',
      used: union([why as readonly Statement[], fact ? [fact] : []]),
      nondegenerate: divisorsOf([gap]).includes(T.PSEUDOSCALAR),
      steps: () => [
        ...(fact ? [statementLine(fact, 'given', sequent.labels)] : []),
        ...(fact ? [statementLine(equal(gap, T.ZERO), 'so this is enough', sequent.labels)] : []),
        ...regionLines(sequent, reading, components),
      ],
    };
  }
}

function plansFor(gap: Term, typing: Typing): Plan[] {
  const atoms = atomsOf([gap]).filter((x) => !x.isScalar);
  const isFixed = (x: Term): boolean => Number.isInteger(Math.log2(typing.typeOf(x).grades));
  const blades = atoms.filter((x) => typing.why(x, 'blade') && !typing.why(x, 'scalar'));
  const hasWhole = contains(gap, T.PSEUDOSCALAR);
  const hasSymbolicGrade = nodesOf([gap]).some(
    (x) => x.kind === 'grade' && x.args[1].kind !== 'number',
  );
  // What is left is the business of the expansion.
  const isLeft = gap !== T.ZERO && !hasWhole && !hasSymbolicGrade;
  if (isLeft && atoms.every((x) => blades.includes(x) && isFixed(x))) return [];
  const inverted = atomsOf(divisorsOf([gap]));
  const candidates = blades.filter((x) => inverted.includes(x) || !typing.why(x, 'vector'));
  const adapted = candidates.slice(0, 3).map((blade) => ({ keepsVectors: false, blade }));
  const generic =
    !hasWhole && blades.some(isFixed)
      ? [true, false].map((ignoresFacts) => ({ keepsVectors: true, ignoresFacts }))
      : [];
  return [...(adapted.length > 0 ? adapted : [{ keepsVectors: false }]), ...generic];
}

/** The goal less multiples of the equations that speak of its own multivectors. */
function shiftedTargets(gap: Term, sequent: Sequent, typing: Typing): Target[] {
  const atoms = atomsOf([gap]);
  const bears = (fact: Statement): boolean => {
    const own = atomsOf([fact]).filter((x) => !x.isScalar);
    return own.every((x) => atoms.includes(x)) && own.some((x) => !typing.why(x, 'vector'));
  };
  const equations = sequent.facts.filter((fact) => isEquation(fact) && bears(fact));
  const factors = [T.ONE, ...atoms.filter(isSign)];
  return equations.slice(0, MOST_EQUATIONS).flatMap((fact) =>
    factors.flatMap((factor) =>
      MULTIPLES.map((c) => ({
        fact,
        gap: T.sub(gap, T.scale(c, T.mul(factor, gapOf(fact, sequent)))),
      })),
    ),
  );
}

export function proveByRegions(
  sequent: Sequent,
  typing: Typing,
  effort: Effort,
  allowance: StepBudget,
): Outcome {
  const [goal, ...others] = conjunctsOf(sequent.goal);
  if (others.length > 0 || !goal || !isEquation(goal)) return INAPPLICABLE;
  const gap = gapOf(goal, sequent);
  const plans = plansFor(gap, typing);
  const shifted = plans.length > 0 ? shiftedTargets(gap, sequent, typing) : [];
  const trials = [
    ...plans.map((plan) => ({ plan, target: { gap } })),
    ...(effort > 1 ? shifted.map((target) => ({ plan: plans[0], target })) : []),
  ];
  const outcome = firstOf(trials, allowance, ({ plan, target }) =>
    new Attempt(sequent, typing, effort, allowance, plan).prove(target),
  );
  const waits = outcome.kind === 'failed' && effort === 1 && shifted.length > 0;
  return waits ? { ...outcome, final: false } : outcome;
}
