/** Choices from lists, and the order of a graph. */

export const distinct = <E>(entries: readonly E[]): E[] => [...new Set(entries)];

/** The last entry with each key, in the place of the first. */
export function distinctBy<E>(entries: readonly E[], keyOf: (entry: E) => unknown): E[] {
  return [...new Map(entries.map((entry) => [keyOf(entry), entry])).values()];
}

/** Each choice of one entry from every list. The first entry changes fastest. */
export function* tuples<E>(lists: readonly (readonly E[])[]): Generator<E[], void, void> {
  if (lists.length === 0) return yield [];
  for (const rest of tuples(lists.slice(1))) for (const first of lists[0]) yield [first, ...rest];
}

/** Every node under the roots, once, each after its parts. It needs no stack of calls. */
export function postOrder<N>(roots: readonly N[], partsOf: (node: N) => readonly N[]): N[] {
  const [seen, order] = [new Set<N>(), [] as N[]];
  const stack = roots.toReversed().map((node) => ({ node, isOpen: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, isOpen } = top;
    if (isOpen) order.push(node);
    if (seen.has(node)) continue;
    seen.add(node);
    stack.push({ node, isOpen: true });
    for (const part of partsOf(node).toReversed()) stack.push({ node: part, isOpen: false });
  }
  return order;
}
