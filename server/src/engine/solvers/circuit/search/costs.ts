import type { Item } from '../../../ranking/item';
import type { Network } from '../network/network';
import type { Units } from './units';

/** Splitting a multiple of this among a few parents loses nothing to rounding. */
const SPLITTABLE = 840n;
const EXACT_BITS = 48;

/** The rank of an item, by score and then by size, as one whole number in a double. Huge ones are rounded down. */
export class Costs {
  /** By cell: infinite for one that is ruled out. */
  readonly ofCells: Float64Array;
  private readonly sizeRange: bigint;
  private readonly droppedBits: bigint;

  constructor({ cells, units: unitCells }: Network, units: Pick<Units, 'families' | 'score'>) {
    const firsts = new Map([...units.families].map(([unit, { items }]) => [unit, items[0]]));
    const isUnit = new Set(unitCells);
    this.sizeRange = BigInt([...firsts.values()].reduce((sum, { size }) => sum + size, 1));
    const exact = cells.map((_, cell) => {
      const score = isUnit.has(cell) ? firsts.get(cell)?.score : units.score(cell);
      return score === undefined ? score : this.exactly({ score, size: firsts.get(cell)?.size ?? 0 });
    });
    const range = exact.reduce<bigint>((sum, cost = 0n) => sum + (cost < 0n ? -cost : cost), 0n);
    this.droppedBits = BigInt(Math.max(0, range.toString(2).length - EXACT_BITS));
    this.ofCells = Float64Array.from(exact, (cost) =>
      cost === undefined ? Infinity : Number(cost >> this.droppedBits),
    );
  }

  /** Positive when an item ranks before all that costs so much, negative when it may not, and 0 at an exact tie. */
  lead(item: Item, cost: number): number {
    const lead = (BigInt(cost) << this.droppedBits) - this.exactly(item);
    return lead > 0n ? 1 : lead === 0n && this.droppedBits === 0n ? 0 : -1;
  }

  /** Turns a cost back into a lower bound on the score, for cells that add no step. */
  scoreOf(cost: number): bigint {
    const [whole, step] = [BigInt(cost) << this.droppedBits, this.sizeRange * SPLITTABLE];
    return whole / step + (whole % step > 0n ? 1n : 0n);
  }

  private exactly({ score, size }: Pick<Item, 'score' | 'size'>): bigint {
    return (score * this.sizeRange + BigInt(size)) * SPLITTABLE;
  }
}
