import { RemoteVector, type Slots } from './slots.js';

/**
 * Keeps the differences of a window that slides, as Anderson's does. A step then takes one
 * subtraction and one product with a matrix, at the price of a vector for each difference.
 */
export class SlidingDifferences {
  private kept = new Map<string, RemoteVector | undefined>();

  constructor(private readonly slots: Slots) {}

  /** x_{k+1} − x_k for each k, or undefined if the last call had none of these pairs. */
  of(x: readonly RemoteVector[]): RemoteVector[] | undefined {
    const { slots, kept } = this;
    const sources = x.map(slots.source);
    const keys = x.slice(1).map((later, k) => `${later.slot!.stamp} ${x[k].slot!.stamp}`);
    for (const [key, difference] of kept)
      if (difference && !keys.includes(key)) slots.release(difference);
    this.kept = new Map(keys.map((key) => [key, kept.get(key)]));
    if (!keys.some((key) => kept.has(key))) return undefined;
    return keys.map((key, k) => {
      const difference = this.kept.get(key) ?? new RemoteVector();
      if (!difference.slot)
        slots.queue(['combine', slots.target(difference), [1, -1], [sources[k + 1], sources[k]]]);
      this.kept.set(key, difference);
      return difference;
    });
  }
}
