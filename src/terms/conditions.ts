/** What must hold for a term to have a value. */
import { matrix, rowsOf } from './build.js';
import type { Node, Term } from './term.js';
import { isAtom, nodesOf } from './walk.js';

/** What this node itself inverts, or takes the logarithm of: a term, or a `matrix`. */
export function divisorAt(node: Node): Term | undefined {
  if (node.kind === 'inverse' || node.kind === 'inverseEntry') return node.args[0];
  if (node.kind === 'function' && node.name === 'log') return node.args[0];
  if (node.kind !== 'designant') return undefined;
  return matrix(
    rowsOf(node)
      .slice(0, -1)
      .map((row) => row.slice(0, -1)),
  );
}

/** All that the roots invert outside their atoms, the innermost first. */
export function divisorsOf(roots: readonly Node[]): Term[] {
  const nodes = nodesOf(roots, (node) => node.isPartial && !isAtom(node));
  return [...new Set(nodes.flatMap((node) => divisorAt(node) ?? []))];
}
