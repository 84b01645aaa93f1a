/** A queue that gives the item of least priority, and of those the oldest. Priorities are small integers. */
export class Queue<T> {
  private readonly buckets: { items: T[]; next: number }[] = [];
  private least = Infinity;

  push(priority: number, item: T): void {
    (this.buckets[priority] ??= { items: [], next: 0 }).items.push(item);
    this.least = Math.min(this.least, priority);
  }

  /** Infinity if it is empty. */
  leastPriority(): number {
    for (; this.least < this.buckets.length; this.least++) {
      const bucket = this.buckets[this.least];
      if (bucket && bucket.next < bucket.items.length) return this.least;
    }
    return (this.least = Infinity);
  }

  pop(): T {
    const bucket = this.buckets[this.leastPriority()];
    return bucket.items[bucket.next++];
  }
}
