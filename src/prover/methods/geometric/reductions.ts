/** Steps that replace a sequent by a plainer one, before anything is expanded. */
import type { Line } from '../../../notation/index.js';
import {
  ONE,
  elementary,
  mul,
  power,
  product,
  scale,
  splitCoefficient,
} from '../../../terms/build.js';
import { factorsOf, symbol } from '../../../terms/build.js';
import { equal, sidesOf } from '../../../terms/statements.js';
import { declareSymbol, type Node, type Statement, type Term } from '../../../terms/term.js';
import { atomsOf, isAtom, nodesOf, rewriter, substitute } from '../../../terms/walk.js';
import { definitionLines, statementLine } from '../../evidence/steps.js';
import type { Sequent } from '../method.js';
import { definitionsIn, solve, type Solved } from '../ring/definitions.js';
import type { StepBudget } from './step-budget.js';
import { isSign } from './regions/reading.js';

/** A sequent whose proof is a proof of the given one. */
export interface Reduced extends Solved {
  readonly lines: () => Line[];
  /** Set if it may fail where the given one can be proved. */
  readonly isLossy?: boolean;
}

export type Reduction = (sequent: Sequent, allowance: StepBudget) => Reduced | undefined;

/** A power of −1 stays, since its exponent is what a fact about it speaks of. */
export const withoutDefinitions: Reduction = (sequent) => {
  const definitions = definitionsIn(
    sequent.facts.filter((fact) => fact.kind === 'equal' && !isSign(sidesOf(fact)[0])),
  );
  if (definitions.size === 0) return undefined;
  const lines = (): Line[] => definitionLines(definitions, sequent.goal, sequent.labels);
  return { ...solve(sequent, definitions), lines };
};

/** norm(s x) = |s| norm(x) */
export const withoutScalarsInNorms: Reduction = (sequent) => {
  const goal = rewriter((node, map) => {
    if (isAtom(node)) return node;
    const x = node as Node;
    if (x.kind !== 'function' || x.name !== 'norm' || x.args[0].isScalar) return undefined;
    const [c, rest] = splitCoefficient(map(x.args[0]));
    const [scalar, others] = [true, false].map((wanted) =>
      product(factorsOf(rest).filter(({ isScalar }) => isScalar === wanted)),
    );
    const size = scalar === ONE ? ONE : elementary('abs', scalar);
    return scale(c.abs(), mul(size, elementary('norm', others)));
  })(sequent.goal);
  if (goal === sequent.goal) return undefined;
  const lines = (): Line[] => [
    statementLine(goal, 'the same, with scalars out of norms', sequent.labels),
  ];
  return { sequent: { ...sequent, goal }, origins: (used) => used, lines };
};

/**
 * If X² is a number, polynomials in X and their exponentials are images of those in a vector with that
 * square. Inverses are not: 1 + X may have one where 1 + v has none.
 */
export const withVectorForRoot: Reduction = (sequent) => {
  const { goal, facts, labels } = sequent;
  const nodes = nodesOf([goal], (x) => !isAtom(x));
  const isScalarOnly = (x: Node): boolean => nodesOf(x.args).every(({ isScalar }) => isScalar);
  const isExp = (x: Node): boolean => x.kind === 'function' && x.name === 'exp';
  const [X, ...others] = atomsOf([goal]).filter(({ isScalar }) => !isScalar);
  if (!X || others.length > 0 || goal.kind !== 'equal' || !nodes.some(isExp)) return undefined;
  const isKept = (x: Node): boolean =>
    x === goal ||
    x === X ||
    isExp(x) ||
    ['sum', 'product'].includes(x.kind) ||
    (x.kind === 'power' && x.args[1].kind === 'number') ||
    (x.isScalar && isScalarOnly(x));
  const squares = [power(X, 2), mul(X, X)];
  const square = facts.find(
    ({ kind, args }) =>
      kind === 'equal' && squares.includes(args[0] as Term) && args[1].kind === 'number',
  );
  if (!square || !nodes.every(isKept)) return undefined;
  const v = symbol(declareSymbol(X.kind === 'symbol' ? X.declaration.name : 'X', 'vector'));
  const own = equal(power(v, 2), sidesOf(square)[1]);
  return {
    sequent: {
      labels,
      complex: sequent.complex,
      euclidean: false,
      goal: substitute(goal, new Map([[X, v]])),
      facts: [own, ...facts.filter(isScalarOnly)],
    },
    origins: (used): Statement[] => [square, ...used.filter((fact) => fact !== own)],
    lines: () => [
      statementLine(square, 'so it may be taken for a vector with that square', labels),
    ],
    isLossy: true,
  };
};
