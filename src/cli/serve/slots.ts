/**
 * Vectors that the client holds, in numbered slots. A copy shares its slot until one of the two is
 * written, so copying costs the client nothing. Operations wait until an answer is needed.
 */
export interface Slot {
  readonly number: number;
  sharers: number;
  /** dot(x, x), if it has been asked for since the last write. */
  square?: number;
}

/** A vector without a slot is zero. */
export class RemoteVector {
  slot?: Slot;
}

export type Operation = readonly [name: string, ...operands: unknown[]];

export class Slots {
  private readonly all: Slot[] = [];
  private readonly waiting: Operation[] = [];

  constructor(private readonly exchange: (operations: readonly Operation[]) => unknown[]) {}

  queue(operation: Operation): void {
    this.waiting.push(operation);
  }

  /** Hands over the operations that wait. */
  take(): Operation[] {
    return this.waiting.splice(0);
  }

  /** One round trip. */
  ask(...questions: Operation[]): unknown[] {
    return this.exchange([...this.take(), ...questions]);
  }

  /** The slot from which to read x. */
  readonly source = (x: RemoteVector): number => {
    if (!x.slot) this.queue(['combine', this.target(x), [], []]);
    return x.slot!.number;
  };

  /** The slot into which to write x. The sources of the operation must be named first. */
  readonly target = (x: RemoteVector): number => {
    if (x.slot?.sharers !== 1) {
      this.release(x);
      const number = this.all.length;
      x.slot = this.all.find(({ sharers }) => sharers === 0) ?? { number, sharers: 0 };
      x.slot.sharers = 1;
      this.all[x.slot.number] = x.slot;
    }
    x.slot.square = undefined;
    return x.slot.number;
  };

  /** The slot in which to change x in place. */
  readonly own = (x: RemoteVector): number => {
    const [from, to] = [this.source(x), this.target(x)];
    if (to !== from) this.queue(['combine', to, [1], [from]]);
    return to;
  };

  readonly copy = (target: RemoteVector, { slot }: RemoteVector): void => {
    if (slot) slot.sharers++;
    this.release(target);
    target.slot = slot;
  };

  readonly release = (x: RemoteVector): void => {
    if (x.slot) x.slot.sharers--;
    x.slot = undefined;
  };
}
