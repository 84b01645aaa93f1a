// One ascending diagonal of the epsilon table from the one before it.
// Equal neighbours make a square block of infinite entries. The entries on its east side follow from
// the other three sides, E_i = N_i + S_i - W_i (Cordellier 1979), where N and W count from the block's
// north-west corner, and S and E from its south-east corner.
import { UNDEFINED, type Entry, type FiniteEntry, type SingularBlock } from './entry.js';
import type { EpsilonRules, Reciprocal } from './rules.js';

/** An entry 2^7 times its neighbours would cost the plain rule 14 bits two columns on. */
const LOG2_TOWERING = 7;
/** Entries past this size are about to overflow float64. */
const LOG2_LARGEST_FLOAT = 1020;

export interface SweepLimits {
  readonly maxColumn: number;
  readonly exact: boolean;
  readonly isFloat64: boolean;
}

/** Builds diagonal number `index`, that of ε_k^(index - k), and uses up the `previous` one. */
export class Sweep<V, T> {
  private readonly current: Entry<V>[] = [];

  constructor(
    private readonly rules: EpsilonRules<V, T>,
    private readonly previous: readonly Entry<V>[],
    private readonly index: number,
    private readonly limits: SweepLimits,
  ) {}

  from(term: FiniteEntry<V>): Entry<V>[] {
    const lastColumn = Math.min(this.previous.length, this.limits.maxColumn);
    this.current.push(term);
    for (let column = 1; column <= lastColumn; column++) this.current.push(this.entry(column));
    for (const unused of this.previous.slice(Math.max(0, lastColumn - 1))) this.discard(unused);
    return this.current;
  }

  /** Each call is the last use of `west`, which it keeps or discards. */
  private entry(column: number): Entry<V> {
    const west = column === 1 ? this.rules.zero : this.previous[column - 2];
    const [north, south] = [this.previous[column - 1], this.current[column - 1]];
    if (west.kind === 'undefined') return UNDEFINED;
    if (west.kind === 'infinite') return this.acrossBlock(west.block, column);
    if (north.kind === 'undefined' || south.kind === 'undefined')
      return this.replace(west, UNDEFINED);
    if (north.kind === 'infinite' || south.kind === 'infinite') return this.withoutNeighbours(west);
    const below = this.current[column - 2];
    if (west.neighbours && this.towers(west.log2Size, below)) {
      return this.replace(
        west,
        this.rules.east(west.neighbours.north, below, west.neighbours.west, west.vector),
      );
    }
    return this.byRhombus(this.withoutNeighbours(west), north, south, column);
  }

  private byRhombus(
    west: FiniteEntry<V>,
    north: FiniteEntry<V>,
    south: FiniteEntry<V>,
    column: number,
  ): Entry<V> {
    const { rules } = this;
    const reciprocal = rules.reciprocal(south, north);
    if (reciprocal === 'isotropic') return this.replace(west, UNDEFINED);
    if (reciprocal === 'equal' || this.isHiddenPole(reciprocal, west, column))
      return this.extendBlock(west, column);
    const above = this.previous[column] ?? UNDEFINED;
    const isTowering =
      this.towers(reciprocal.log2Size, west) && this.towers(reciprocal.log2Size, above);
    if (!isTowering) rules.discard(west);
    let entry = rules.rhombus(west, reciprocal);
    if (isTowering)
      entry = {
        ...entry,
        neighbours: { west, north: rules.copyOf(above.vector, above.log2Noise) },
      };
    const overflows = this.limits.isFloat64 && !(entry.log2Size < LOG2_LARGEST_FLOAT);
    return overflows ? this.replace(entry, UNDEFINED) : entry;
  }

  /**
   * Roundings that happen to line up exceed the noise, by up to 2^((column - 1)/2). So an estimate
   * of the limit that towers over the last must clear it by more, or it is infinite.
   */
  private isHiddenPole(
    { log2Size, log2Noise }: Reciprocal<V>,
    west: Entry<V>,
    column: number,
  ): boolean {
    return (
      column % 2 === 0 && this.towers(log2Size, west) && log2Size <= log2Noise + Math.log2(column)
    );
  }

  private towers(log2Size: number, neighbour: Entry<V>): neighbour is FiniteEntry<V> {
    return (
      !this.limits.exact &&
      neighbour.kind === 'finite' &&
      log2Size > neighbour.log2Size + LOG2_TOWERING
    );
  }

  /** An infinite entry in the first column of a block: a new block, or a new row of the one above. */
  private extendBlock(west: FiniteEntry<V>, column: number): Entry<V> {
    const above = this.previous[column] ?? UNDEFINED;
    const continues = above.kind === 'infinite' && above.block.firstColumn === column;
    const block = continues
      ? above.block
      : { firstColumn: column, firstDiagonal: this.index, size: 0, west: [], north: [] };
    block.size++;
    if (this.hasEastSide(block)) block.west.push(west);
    else
      [west, ...block.west.splice(0), ...block.north.splice(0)].forEach((entry) =>
        this.discard(entry),
      );
    return this.insideBlock(block, column);
  }

  private acrossBlock(block: SingularBlock<V>, column: number): Entry<V> {
    if (column < block.firstColumn + 2 * block.size) return this.insideBlock(block, column);
    const row = this.index - block.firstDiagonal - block.size;
    const mirror = block.size - 1 - row;
    const [north = UNDEFINED, west = UNDEFINED] = [block.north[mirror], block.west[mirror]];
    const east = this.rules.east(
      north,
      this.current[block.firstColumn + 2 * row] ?? UNDEFINED,
      west,
    );
    [...block.north.splice(mirror), ...block.west.splice(mirror)].forEach((entry) =>
      this.discard(entry),
    );
    return east;
  }

  private insideBlock(block: SingularBlock<V>, column: number): Entry<V> {
    const isTopRow = column - block.firstColumn === 2 * (this.index - block.firstDiagonal);
    if (isTopRow && this.hasEastSide(block)) {
      const above = this.previous[column] ?? UNDEFINED;
      block.north.push(
        above.kind === 'finite' ? this.rules.copyOf(above.vector, above.log2Noise) : UNDEFINED,
      );
    }
    return { kind: 'infinite', block };
  }

  private hasEastSide(block: SingularBlock<V>): boolean {
    return block.firstColumn + 2 * block.size <= this.limits.maxColumn;
  }

  private withoutNeighbours(entry: FiniteEntry<V>): FiniteEntry<V> {
    if (!entry.neighbours) return entry;
    this.rules.discard(entry.neighbours.north);
    this.rules.discard(entry.neighbours.west);
    return { ...entry, neighbours: undefined };
  }

  private discard(entry: Entry<V>): void {
    if (entry.kind === 'finite') this.rules.discard(this.withoutNeighbours(entry));
  }

  private replace(old: Entry<V>, replacement: Entry<V>): Entry<V> {
    this.discard(old);
    return replacement;
  }
}
