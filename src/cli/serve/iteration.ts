import { checkInteger } from '../../core/checks.js';
import { Accelerator } from '../../extrapolation/fixed-point/accelerator.js';
import { FIXED_POINT_OPTIONS } from '../../extrapolation/fixed-point/options.js';
import type { Channel, Message } from './channel.js';
import { optionsIn } from './data.js';
import { readFloat, remoteSpace } from './remote-space.js';
import { RemoteVector, Slots } from './slots.js';

/** A fixed-point iteration on the client's vectors. */
export class RemoteIteration {
  private readonly slots: Slots;
  private readonly run: Accelerator<RemoteVector, unknown>;
  /** What the method has made for its caller, and so will not release. */
  private readonly loose: RemoteVector[] = [];

  constructor(channel: Channel, request: Message) {
    const slots = (this.slots = new Slots((operations) => channel.ask(operations)));
    const dimension = checkInteger('dimension', request.dimension as number, 1);
    const shape = { dimension, isComplex: request.complex === true };
    const space = remoteSpace(slots, shape, (x) => this.loose.push(x));
    const { norm, residual, testVectors, ...options } = optionsIn(request, FIXED_POINT_OPTIONS);
    const measure = (name: string) => (x: RemoteVector) =>
      readFloat(slots.ask(['measure', name, slots.source(x)])[0]);
    const count = checkInteger('testVectors', (testVectors ?? 0) as number);
    const given = Array.from({ length: count + 1 }, (_, k) => this.load(k));
    this.run = new Accelerator(space, given[0], {
      ...options,
      norm: norm ? measure('norm') : undefined,
      residual: residual ? measure('residual') : undefined,
      testVectors: count > 0 ? given.slice(1) : undefined,
      reuseVectors: true,
    });
    given.forEach(slots.release);
    // These serve for the whole run: the test vectors, and the one vector that is handed out.
    void this.run.x;
    this.loose.length = 0;
  }

  get done(): boolean {
    return this.run.done;
  }

  /** The operations that are left, the slot of the next point, and the result if there is one. */
  state(): Message {
    const { run, slots } = this;
    const x = slots.source(run.x);
    this.loose.splice(0).forEach(slots.release);
    const outcome = run.done ? { ...run.result(), x: undefined } : undefined;
    return { operations: slots.take(), x, outcome };
  }

  push(): Message {
    const image = this.load(0);
    this.run.push(image);
    this.slots.release(image);
    return this.state();
  }

  reject(): Message {
    const hasWayRound = this.run.reject();
    return { ...this.state(), hasWayRound };
  }

  stop(): Message {
    this.run.result();
    return this.state();
  }

  private load(index: number): RemoteVector {
    const x = new RemoteVector();
    this.slots.queue(['load', this.slots.target(x), index]);
    return x;
  }
}
