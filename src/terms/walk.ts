/** Walks over the graph: listing nodes, replacing them, and binding variables. */
import { postOrder } from '../core/lists.js';
import { ONE, ZERO, bilinear, combination, designant, elementary, gradePart } from './build.js';
import { integerOf, inverse, inverseMatrix, involute, matrix, number, power } from './build.js';
import { product, reverse, rowsOf, sub, sum, symbol } from './build.js';
import { FALSE, TRUE, and, atMost, conditional, equal, hasGrade } from './statements.js';
import { is, less, not, or } from './statements.js';
import { declareSymbol, intern } from './term.js';
import type { Declaration, Node, Statement, Term } from './term.js';

/** Every node under the roots, once, each after its args. `enters` can keep a node closed. */
export function nodesOf(
  roots: readonly Node[],
  enters: (node: Node) => boolean = () => true,
): Node[] {
  return postOrder(roots, (node) => (enters(node) ? node.args : []));
}

/** A number for a node, from those of its args. A node that is kept closed has none. */
export function measure<N extends Node>(
  root: N,
  combine: (node: N, parts: number[]) => number,
  enters: (node: Node) => boolean = () => true,
): number {
  const sizes = new Map<Node, number>();
  for (const node of nodesOf([root], enters))
    sizes.set(
      node,
      combine(node as N, enters(node) ? node.args.map((arg) => sizes.get(arg)!) : []),
    );
  return sizes.get(root)!;
}

/**
 * A term that algebra cannot look into: a symbol or an entry of a sequence, a sum or product of
 * symbolic length, or a power with a symbolic exponent. A method of proof takes it as a letter.
 */
export function isAtom(node: Node): node is Term {
  const { kind, args } = node;
  return kind === 'symbol' || kind === 'fold' || (kind === 'power' && args[1].kind !== 'number');
}

export function atomsOf(roots: readonly Node[]): Term[] {
  return nodesOf(roots, (node) => !isAtom(node)).filter(isAtom);
}

/** The declarations that the roots use, through recurrences and grades too, by age. Not the bound ones. */
export function declarationsOf(roots: readonly Node[]): Declaration[] {
  const [found, bound] = [new Set<Declaration>(), new Set<Node>()];
  const visit = (nodes: readonly Node[]): void => {
    for (const node of nodesOf(nodes)) {
      for (const variable of boundBy(node)) bound.add(variable);
      if (node.kind !== 'symbol' || found.has(node.declaration)) continue;
      found.add(node.declaration);
      const { grade, recurrence } = node.declaration;
      for (const parameter of recurrence?.parameters ?? []) bound.add(parameter);
      visit([grade ?? ZERO, recurrence?.body ?? ZERO]);
    }
  };
  visit(roots);
  return [...found].filter((found) => !bound.has(symbol(found))).sort((a, b) => a.id - b.id);
}

export function contains(root: Node, part: Node): boolean {
  return nodesOf([root], (node) => node.id > part.id).includes(part);
}

function boundBy({ kind, args }: Node): readonly Term[] {
  return (kind === 'fold' ? args.slice(0, 1) : kind === 'forAll' ? args.slice(2) : []) as Term[];
}

/** A new symbol with the name and the sort of this one. */
export function freshCopy(variable: Term): Term {
  const { name, sort } = (variable as Term & { kind: 'symbol' }).declaration;
  return symbol(declareSymbol(name, sort));
}

/** A fold is named after the depth of the folds inside it, so that equal folds are one node. */
const foldVariables: Term[] = [];

/** Σ or Π of `body`, for the integer symbol `variable` from `first` to `last`. */
export function fold(
  operator: '+' | '*',
  variable: Term,
  first: Term,
  last: Term,
  body: Term,
): Term {
  const steps = integerOf(sub(last, first));
  if (steps !== undefined) {
    const terms = Array.from({ length: Math.max(0, steps + 1) }, (_, k) =>
      withValue(body, variable, sum([first, number(k)])),
    );
    return operator === '+' ? sum(terms) : product(terms);
  }
  if (body === (operator === '+' ? ZERO : ONE)) return body;
  const bound = (foldVariables[body.folds] ??= symbol(declareSymbol('k', 'integer')));
  const renamed = withValue(body, variable, bound);
  return intern({ kind: 'fold', operator }, [bound, first, last, renamed]);
}

/** The variables become its own, so that they cannot be confused with the free ones of that name. */
export function forAll(variables: readonly Term[], range: Statement, body: Statement): Statement {
  if (body === TRUE || range === FALSE) return TRUE;
  const own = variables.map(freshCopy);
  const renaming = new Map(variables.map((variable, k) => [variable, own[k]]));
  const parts = [range, body].map((part) => substitute(part, renaming));
  return intern({ kind: 'forAll' }, [...parts, ...own]);
}

/** The node with other args, through the constructors. */
export function rebuild<N extends Node>(
  node: N,
  newArgs: readonly Node[],
): N extends Term ? Term : Statement;
export function rebuild(node: Node, newArgs: readonly Node[]): Node {
  if (newArgs.every((arg, k) => arg === node.args[k])) return node;
  const [terms, clauses] = [newArgs as Term[], newArgs as Statement[]];
  const [x, y] = terms;
  switch (node.kind) {
    case 'number':
    case 'constant':
    case 'basisBlade':
      return node;
    case 'symbol':
      return symbol(node.declaration, terms);
    case 'sum':
      return combination(terms.map((term, k) => [node.coefficients[k], term]));
    case 'product':
      return product(terms);
    case 'inverse':
    case 'reverse':
    case 'involute':
      return { inverse, reverse, involute }[node.kind](x);
    case 'power':
    case 'grade':
      return (node.kind === 'power' ? power : gradePart)(x, y);
    case 'bilinear':
      return bilinear(node.name, x, y);
    case 'function':
      return elementary(node.name, x);
    case 'matrix':
      return matrix(rowsOf(node).map((row, i) => row.map((_, j) => terms[i * row.length + j])));
    case 'designant':
      return designant(rowsOf(x));
    case 'inverseEntry':
      return inverseMatrix(rowsOf(x))[node.row][node.column];
    case 'fold':
      return fold(node.operator, x, y, terms[2], terms[3]);
    case 'if':
      return conditional(clauses[0], y, terms[2]);
    case 'equal':
    case 'less':
    case 'atMost':
    case 'hasGrade':
      return { equal, less, atMost, hasGrade }[node.kind](x, y);
    case 'is':
      return is(x, node.property);
    case 'not':
      return not(clauses[0]);
    case 'and':
    case 'or':
      return (node.kind === 'and' ? and : or)(clauses);
    case 'forAll':
      return forAll(terms.slice(2), clauses[0], clauses[1]);
  }
}

export type Rewriter = <N extends Node>(node: N) => N extends Term ? Term : Statement;

/**
 * A map of nodes that remembers its results. `replace` is asked first, from the top down, and may call
 * the map on parts; where it gives nothing, the node is rebuilt from its mapped args. A branch that a
 * decided condition rules out is not visited, since it need not have a value.
 */
export function rewriter(replace: (node: Node, map: Rewriter) => Node | undefined): Rewriter {
  const descend = (node: Node): Node => {
    if (node.kind === 'if') {
      const condition: Node = map(node.args[0] as Node);
      if (condition === TRUE || condition === FALSE)
        return map(node.args[condition === TRUE ? 1 : 2]);
    }
    if (node.kind === 'and' || node.kind === 'or') {
      const decisive = node.kind === 'or' ? TRUE : FALSE;
      if (node.args.some((arg) => map(arg) === decisive)) return decisive;
    }
    if (node.kind !== 'fold') return rebuild(node, node.args.map(map));
    // A private variable keeps a fold inside the replacements from capturing this one.
    const [variable, first, last, body] = node.args as Term[];
    const own = freshCopy(variable);
    const open = withValue(body, variable, own);
    const [from, to] = [map(first), map(last)];
    const isEmpty = (integerOf(sub(to, from)) ?? 0) < 0;
    return fold(node.operator, own, from, to, isEmpty ? ZERO : map(open));
  };
  const results = new Map<Node, Node>();
  // Not `memoized`, whose extra call at each level would leave less stack for a deep term.
  const map = ((node: Node): Node => {
    if (!results.has(node)) results.set(node, replace(node, map) ?? descend(node));
    return results.get(node)!;
  }) as Rewriter;
  return map;
}

/** The node with each key of `values` replaced at once. */
export function substitute<N extends Node>(
  node: N,
  values: ReadonlyMap<Node, Node>,
): N extends Term ? Term : Statement {
  const oldest = Math.min(...[...values.keys()].map(({ id }) => id));
  return rewriter((part) => (part.id < oldest ? part : values.get(part)))(node);
}

/** The term with `value` in the place of one variable. */
export const withValue = (x: Term, variable: Term, value: Term): Term =>
  substitute(x, new Map([[variable, value]]));

/** A new integer symbol, under a name that no symbol in the roots has. */
export function unusedIndex(roots: readonly Node[]): Term {
  const symbols = nodesOf(roots).filter((node) => !foldVariables.includes(node as Term));
  const taken = symbols.flatMap((node) => (node.kind === 'symbol' ? node.declaration.name : []));
  let name = [...'kjlmpq'].find((letter) => !taken.includes(letter)) ?? 'k';
  while (taken.includes(name)) name += '_';
  return symbol(declareSymbol(name, 'integer'));
}
