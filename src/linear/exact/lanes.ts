/** One computation modulo several primes in step, which drops the primes that meet a zero divisor. */
import { abs } from '../../fields/integers.js';
import {
  FIRST_CELL,
  LANES,
  LIMB_BITS,
  withLaneMemory,
  type LaneMemory,
} from '../../kernels/lanes.js';
import { residueInverse } from './residues.js';

/** Integers in the form that the kernel reads, and that passes quickly between threads. */
export interface PackedIntegers {
  readonly count: number;
  readonly mostLimbs: number;
  readonly stream: Int32Array;
}

export function packIntegers(values: readonly bigint[]): PackedIntegers {
  const hexDigits = LIMB_BITS / 4;
  const texts = values.map((n) => abs(n).toString(16));
  const lengths = texts.map((text) => Math.ceil(text.length / hexDigits));
  const stream = new Int32Array(lengths.reduce((total, length) => total + length + 1, 0));
  let at = 0;
  texts.forEach((text, i) => {
    const sign = values[i] < 0n ? -1 : 1;
    stream[at++] = lengths[i];
    for (let end = text.length; end > 0; end -= hexDigits)
      stream[at++] = sign * parseInt(text.substring(end - hexDigits, end), 16);
  });
  return { count: values.length, mostLimbs: lengths.reduce((a, b) => Math.max(a, b), 1), stream };
}

export class Lanes {
  /** Whether the lane has met no zero divisor. */
  readonly isAlive = new Array<boolean>(LANES).fill(true);
  readonly addProducts: LaneMemory['addProducts'];
  readonly scale: LaneMemory['scale'];
  readonly linearStep: LaneMemory['linearStep'];
  private readonly floats: Float64Array;
  private free: number;

  /** The stream of the `data` lies from FIRST_CELL on, and the free cells after it. */
  constructor(
    private readonly memory: LaneMemory,
    private readonly data: PackedIntegers,
    readonly primes: readonly number[],
  ) {
    ({ addProducts: this.addProducts, scale: this.scale, floats: this.floats } = memory);
    this.linearStep = memory.linearStep;
    this.free = FIRST_CELL + streamCells(data);
    this.floats.set([...primes, ...primes.map((p) => 1 / p)]);
  }

  /** The first of `count` new cells of zeros. */
  allocate(count: number): number {
    this.clear(this.free, count);
    this.free += count;
    return this.free - count;
  }

  clear(first: number, count: number): void {
    for (let i = first * LANES; i < (first + count) * LANES; i++) this.floats[i] = 0;
  }

  copy(target: number, source: number, count: number): void {
    const { floats } = this;
    for (let i = 0; i < count * LANES; i++) floats[target * LANES + i] = floats[source * LANES + i];
  }

  get(cell: number, lane: number): number {
    return this.floats[cell * LANES + lane];
  }

  set(cell: number, value: (lane: number) => number): void {
    for (let lane = 0; lane < LANES; lane++) this.floats[cell * LANES + lane] = value(lane);
  }

  /** A new cell, with a value that is already reduced in each lane. */
  constant(value: (lane: number) => number): number {
    const cell = this.allocate(1);
    this.set(cell, value);
    return cell;
  }

  /** New cells with the residues of the data. */
  readData(): number {
    const { count, mostLimbs } = this.data;
    const base = this.constant(() => 2 ** LIMB_BITS);
    const [powers, target] = [this.allocate(mostLimbs), this.allocate(count)];
    this.set(powers, () => 1);
    this.addProducts(powers + 1, mostLimbs - 1, 1, base, 0, powers, 1, 0, 1);
    this.memory.readIntegers(target, count, FIRST_CELL, powers);
    return target;
  }

  /** How many of `count` cells, from the first on, are zero in every live lane. */
  leadingZeros(first: number, count: number): number {
    for (let i = 0; i < count * LANES; i++)
      if (this.floats[first * LANES + i] !== 0 && this.isAlive[i % LANES])
        return Math.floor(i / LANES);
    return count;
  }

  /** target ← -1/source. The lanes in which that is 1/0 die. */
  negatedInverse(target: number, source: number): void {
    for (let lane = 0; lane < LANES; lane++)
      if (this.get(source, lane) === 0) this.isAlive[lane] = false;
    if (this.memory.negatedInverse) this.memory.negatedInverse(target, source);
    else this.set(target, (lane) => residueInverse(-this.get(source, lane), this.primes[lane]));
  }
}

function streamCells({ stream }: PackedIntegers): number {
  return Math.ceil(stream.length / (2 * LANES));
}

/** Runs `work` for each batch of LANES primes. It may read the data once, and allocate `cells` more. */
export function forEachBatch(
  data: PackedIntegers,
  primes: readonly number[],
  cells: number,
  work: (lanes: Lanes) => void,
): void {
  const forData = streamCells(data) + 1 + data.mostLimbs + data.count;
  withLaneMemory(FIRST_CELL + forData + cells, (memory) => {
    memory.words.set(data.stream, 2 * LANES * FIRST_CELL);
    for (let first = 0; first < primes.length; first += LANES)
      work(new Lanes(memory, data, primes.slice(first, first + LANES)));
  });
}
