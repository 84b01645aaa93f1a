/** Single edits of a claim that was built as a graph, and so has no text of its own. */
import type { Fraction } from 'fraction.js';
import { ONE, add, combination, inverse, involute, neg, number, power } from '../../terms/build.js';
import { product, reverse, scale, summandsOf } from '../../terms/build.js';
import { formatNode, printedSize } from '../../terms/format.js';
import { isStatement, type Node, type Statement, type Term } from '../../terms/term.js';
import { nodesOf, rebuild, substitute } from '../../terms/walk.js';
import type { Conjecture, Knowledge } from '../knowledge.js';
import { COST, isProvedWithin, repair, type Edit, type Repairs } from './search.js';

/** A claim that prints longer than this is no use as a suggestion. */
const LONGEST_CLAIM = 600;

/** The whole that results, and the part before and after. */
interface Changed {
  readonly node: Node;
  readonly from: Term;
  readonly to: Term;
}

type Variant = readonly [cost: number, make: (t: Fraction) => Term, fits?: boolean];

const pairsOf = <X>(items: readonly X[]): [X, X][] =>
  items.flatMap((x, k) => items.slice(k + 1).map((y): [X, X] => [x, y]));

function variantsOfInteger(x: Term, symbols: readonly Term[]): Variant[] {
  return [
    ...[1, -1, 2, -2].map((k): Variant => [
      k * k > 1 ? COST.far : COST.index,
      () => add(x, number(k)),
    ]),
    ...summandsOf(x).map(([c, y]): Variant => [COST.sign, () => add(x, scale(c.mul(-2), y))]),
    ...symbols
      .filter((y) => y.isArithmetic && y !== x && x.kind === 'symbol')
      .map((y): Variant => [COST.name, () => y]),
  ];
}

function variantsOf(x: Term, symbols: readonly Term[], isSide: boolean): Variant[] {
  const args: readonly Term[] = x.args;
  const summands = isSide || x.kind === 'sum' || x.kind === 'number' ? summandsOf(x) : [];
  const withCoefficient = (k: number, c: Fraction): Term =>
    combination(summands.with(k, [c, summands[k][1]]));
  const rescaled = summands.flatMap(([c], k): Variant[] => [
    [COST.sign, () => withCoefficient(k, c.neg())],
    [COST.coefficient, (t) => withCoefficient(k, t), true],
  ]);
  if (x.isArithmetic) return [...rescaled, ...variantsOfInteger(x, symbols)];
  if (x.kind === 'matrix') return [];
  const exchanged = pairsOf(symbols.filter((y) => nodesOf([x]).includes(y))).map(
    ([y, z]): Variant => [
      COST.name,
      () =>
        substitute(
          x,
          new Map([
            [y, z],
            [z, y],
          ]),
        ),
    ],
  );
  const canReorder = ['product', 'bilinear', 'symbol'].includes(x.kind);
  const reordered = pairsOf(canReorder ? [...args.keys()] : []).map(([i, j]): Variant => [
    COST.order,
    () => rebuild(x, args.with(i, args[j]).with(j, args[i])),
  ]);
  return [
    ...rescaled,
    ...reordered,
    ...(isSide || x.kind === 'product' || x.kind === 'sum' ? exchanged : []),
    [COST.inverse, () => (x.kind === 'inverse' ? args[0] : inverse(x))],
    [COST.reverse, () => reverse(x)],
    [COST.name, () => involute(x)],
    [COST.name, () => (x.kind === 'power' ? args[0] : power(x, 2))],
    [COST.name, () => neg(x)],
    ...(x.kind === 'symbol' ? symbols : [])
      .filter((y) => y !== x && !y.isArithmetic)
      .map((y): Variant => [COST.name, () => y]),
    ...(x.kind === 'product' ? args : []).map((_, k): Variant => [
      COST.far,
      () => product(args.with(k, ONE)),
    ]),
  ];
}

/** The edits at each place of the node, as it would be printed. */
function editsOf(node: Node, symbols: readonly Term[], isSide = false): Edit<Changed>[] {
  const own = isStatement(node)
    ? []
    : variantsOf(node, symbols, isSide).map(([cost, make, fits]): Edit<Changed> => {
        const draft = (t: Fraction): Changed => ({ node: make(t), from: node, to: make(t) });
        return { cost, fits, draft };
      });
  const isFixed = (k: number): boolean =>
    node.kind === 'forAll' ? k !== 1 : node.kind === 'fold' && k === 0;
  const inner = node.args.flatMap((arg, k) =>
    (isFixed(k) ? [] : editsOf(arg, symbols, isStatement(node))).map((edit): Edit<Changed> => {
      const draft = (t: Fraction): Changed => {
        const changed = edit.draft(t)!;
        return { ...changed, node: rebuild(node, node.args.with(k, changed.node)) };
      };
      return { ...edit, draft };
    }),
  );
  return [...own, ...inner];
}

export function repairTerms(
  knowledge: Knowledge,
  conjecture: Conjecture,
  checkpoint?: () => void,
): Repairs {
  const { goal } = conjecture;
  const symbols = nodesOf([goal], ({ kind }) => kind !== 'fold').filter(
    (x) => x.kind === 'symbol',
  ) as Term[];
  if (symbols.length === 0 || printedSize(goal) > LONGEST_CLAIM) return {};
  const edits = editsOf(goal, symbols).map((edit): Edit => ({
    ...edit,
    draft: (t) => {
      const { node, from, to } = edit.draft(t)!;
      if (node.args.length === 0 || (node.kind === 'equal' && node.args[0] === node.args[1]))
        return undefined;
      const edited = { ...conjecture, goal: node as Statement };
      return {
        text: formatNode(node),
        change: `${formatNode(to)} in place of ${formatNode(from)}`,
        read: () => knowledge.propose(edited),
        isProved: (seconds) => isProvedWithin(knowledge, edited, seconds),
      };
    },
  }));
  return repair(knowledge.propose(conjecture), edits, checkpoint);
}
