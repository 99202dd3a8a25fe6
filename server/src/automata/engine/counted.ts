import type { Counted } from '../pwta';

/**
 * The value of a weight variable is the set of nodes that it has counted, which keeps weights out of the zones
 * and adds a shared node once. Sets are numbered, and 0 is the empty one.
 */
export class CountedSets {
  private readonly elements: Counted[] = [];
  private readonly positions = new Map<number, number>();
  private readonly bits: bigint[] = [0n];
  private readonly numbers = new Map([['0', 0]]);

  /** The number of the union of some sets and further elements. */
  union(sets: readonly number[], added: readonly Counted[]): number {
    const filled = sets.filter((set) => set !== 0);
    if (added.length === 0 && filled.length <= 1) return filled[0] ?? 0;
    let bits = 0n;
    for (const set of filled) bits |= this.bits[set];
    for (const element of added) bits |= 1n << BigInt(this.positionOf(element));
    // A Map hashes only the low digits of a bigint.
    const key = bits.toString(32);
    if (!this.numbers.has(key)) this.numbers.set(key, this.bits.push(bits) - 1);
    return this.numbers.get(key)!;
  }

  /** In file order. */
  members(set: number): Counted[] {
    const digits = this.bits[set].toString(2);
    return this.elements
      .filter((_, position) => digits[digits.length - 1 - position] === '1')
      .sort((a, b) => a.node - b.node);
  }

  private positionOf(element: Counted): number {
    const key = 2 * element.node + Number(element.forced);
    if (!this.positions.has(key)) this.positions.set(key, this.elements.push(element) - 1);
    return this.positions.get(key)!;
  }
}
