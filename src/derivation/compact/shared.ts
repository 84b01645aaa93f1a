/** The graph keeps sums and products flat. This finds again the shorter ones that lie inside the longer. */
import * as T from '../../terms/build.js';
import type { Node, Term } from '../../terms/term.js';
import { rebuild } from '../../terms/walk.js';

/** A node as a function of its parts. */
export interface Grouping {
  readonly parts: readonly Node[];
  readonly build: (parts: readonly Term[]) => Term;
}

/** Gives the grouping of each of these nodes. Summands with the coefficient 0 are left out. */
export function groupings(nodes: readonly Node[]): (x: Term) => Grouping {
  const startingWith = new Map<Node, Term[]>();
  for (const x of nodes)
    if ((x.kind === 'sum' || x.kind === 'product') && x.args.length > 1)
      startingWith.set(x.args[0], [...(startingWith.get(x.args[0]) ?? []), x]);
  const candidates = (x: Term): Term[] =>
    x.args
      .flatMap((arg) => startingWith.get(arg) ?? [])
      .filter((y) => y.kind === x.kind && y.args.length < x.args.length)
      .sort((a, b) => b.args.length - a.args.length);

  const ofSum = (x: Term): Grouping => {
    let summands = T.summandsOf(x).filter(([c]) => c.n !== 0n);
    for (const y of candidates(x)) {
      const own = T.summandsOf(y);
      const places = own.map(([, term]) => summands.findIndex(([, other]) => other === term));
      if (places.includes(-1) || own[0][0].n === 0n) continue;
      const ratio = summands[places[0]][0].div(own[0][0]);
      if (!own.every(([c], k) => c.mul(ratio).equals(summands[places[k]][0]))) continue;
      summands = summands
        .with(places[0], [ratio, y])
        .filter((_, k) => k === places[0] || !places.includes(k));
    }
    return {
      parts: summands.map(([, term]) => term),
      build: (parts) => T.combination(parts.map((part, k) => [summands[k][0], part])),
    };
  };

  const ofProduct = (x: Term): Grouping => {
    const parts: Node[] = [...x.args];
    for (const y of candidates(x)) {
      const at = parts.findIndex((_, start) => y.args.every((arg, k) => arg === parts[start + k]));
      if (at >= 0) parts.splice(at, y.args.length, y);
    }
    return { parts, build: T.product };
  };

  return (x) => {
    if (x.kind === 'sum') return ofSum(x);
    return x.kind === 'product'
      ? ofProduct(x)
      : { parts: x.args, build: (parts) => rebuild(x, parts) };
  };
}
