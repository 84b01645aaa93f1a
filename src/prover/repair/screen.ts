/** A cheap test of claims that are near a false one: they must hold at points where that fails. */
import type { Fraction } from 'fraction.js';
import { LimitError } from '../../core/errors.js';
import { rational } from '../../fields/rational.js';
import type { Budget } from '../../symbolic/budget.js';
import { symbol } from '../../terms/build.js';
import { and, implies, sidesOf } from '../../terms/statements.js';
import type { Node, Statement, Term } from '../../terms/term.js';
import { declarationsOf, substitute } from '../../terms/walk.js';
import { coordinatesOf } from '../models/model.js';
import type { Point } from '../models/point.js';
import { isExact } from '../models/reals.js';
import { lawsOf } from '../models/rules.js';
import { failingPoints } from '../models/point-search.js';
import type { Proposition } from '../proposition.js';
import { allNodesOf } from '../scope.js';

const STEPS_PER_CLAIM = 300_000;

/** How far a true claim may fall behind for saying less than the false one did. */
const PENALTY = { sameSides: 4, vanishes: 2, lostSymbol: 0.6 };

const isIrrational = (x: Node): boolean =>
  x.kind === 'function' && !['conj', 're', 'im'].includes(x.name);

const partsOf = (goal: Statement): Statement[] =>
  lawsOf(goal).map(({ range, body }) => implies(and(range), body));

export class Screen {
  private readonly points: readonly Point[];
  private readonly integers = new Map<string, Node>();
  private readonly symbolCount: number;
  private readonly hasIntervals: boolean;

  constructor(claim: Proposition, budget: Budget) {
    const { points, integers } = failingPoints(claim, budget);
    this.points = points;
    this.hasIntervals = allNodesOf([claim.goal]).some(isIrrational);
    for (const x of integers) if (x.kind === 'symbol') this.integers.set(x.declaration.name, x);
    this.symbolCount = declarationsOf([claim.goal]).length;
  }

  /** Each reading of `for all` makes new symbols, which are known here by their names. */
  private partsOf({ goal }: Proposition): Statement[] {
    const parts = partsOf(goal);
    if (!this.hasIntervals && allNodesOf(parts).some(isIrrational))
      throw new LimitError('the points hold only fractions');
    const renaming = declarationsOf(parts).flatMap((declaration) => {
      const own = declaration.sort === 'integer' && this.integers.get(declaration.name);
      return own && own !== symbol(declaration) ? [[symbol(declaration), own] as const] : [];
    });
    return renaming.length > 0 ? parts.map((part) => substitute(part, new Map(renaming))) : parts;
  }

  private at<R>(point: Point, work: () => R): R | undefined {
    return point.meter.within(STEPS_PER_CLAIM, () => point.attempt(work));
  }

  /** Undefined if the claim fails at a point or has a value at none; else how trivial it looks. */
  penaltyOf(claim: Proposition, sidesDiffer = false): number | undefined {
    const parts = this.partsOf(claim);
    let last: Point | undefined;
    for (const point of this.points) {
      const holds = this.at(point, () =>
        parts.every((part) => point.scope.truthOf(part) !== false),
      );
      if (holds === false) return undefined;
      if (holds) last = point;
    }
    if (!last) return undefined;
    const { scope, model } = last;
    const equations = parts.filter(({ kind }) => kind === 'equal').map(sidesOf);
    const vanishes = equations.some((sides) =>
      sides.every((x) => x.kind !== 'number' && model.ring.isZero(scope.valueOf(x))),
    );
    const isConstant = parts.some(
      ({ kind, args: [x] }) =>
        kind === 'hasGrade' &&
        [model.ring.zero, model.ring.one].some((c) =>
          model.ring.equals(scope.valueOf(x as Term), c),
        ),
    );
    return (
      PENALTY.sameSides *
        Number(!sidesDiffer && (parts.length === 0 || equations.some(([x, y]) => x === y))) +
      PENALTY.vanishes * Number(vanishes || isConstant) +
      PENALTY.lostSymbol * Math.max(0, this.symbolCount - declarationsOf([claim.goal]).length)
    );
  }

  /** The t at which a claim would hold if it were affine in t, from the claims for t = 2 and t = 3. */
  coefficientFrom(atTwo: Proposition, atThree: Proposition): Fraction | undefined {
    const both = [atTwo, atThree].map((claim) => this.partsOf(claim));
    for (const point of this.points) {
      const [two, three] = both.map((parts) => this.at(point, () => gapsAt(point, parts)));
      for (const key of two && three ? [...two.keys(), ...three.keys()] : []) {
        const [y, z] = [two!.get(key) ?? rational.zero, three!.get(key) ?? rational.zero];
        if (!y.equals(z)) return y.div(y.sub(z)).add(2);
      }
    }
    return undefined;
  }
}

/** The exact coordinates of left − right, in each of the parts. */
function gapsAt({ model, scope }: Point, parts: readonly Statement[]): Map<string, Fraction> {
  const gaps = new Map<string, Fraction>();
  parts.forEach((part, k) => {
    const relation = part.kind === 'or' ? (part.args.at(-1) as Statement | undefined) : part;
    if (relation?.kind !== 'equal' && relation?.kind !== 'hasGrade') return;
    for (const [place, c] of coordinatesOf(model, scope.gapOf(relation)))
      if (isExact(c)) gaps.set(`${k} ${place}`, c);
  });
  return gaps;
}
