import type { Cells } from '../dynamic/cells';
import { DOWN } from './cells';
import type { RepairSystem } from './system';

const ALL = -1;

/**
 * Finds the leaves whose failure alone may bring the output down, by trying 32 at a time, one in each bit.
 * It takes any order and any contest for a spare to go the worst way, so it may name too many.
 */
export class CriticalLeaves {
  /** By unit: the leaves that may bring it down. */
  private readonly masks: Int32Array;
  private readonly found: Int32Array;
  /** By k: the leaves that may bring more than k inputs of a vote down. */
  private readonly tallies: Int32Array;
  private readonly isShared: Uint8Array;
  private readonly bits: number[] = [];
  private readonly hasForcers: boolean;

  constructor(private readonly system: RepairSystem) {
    const { units } = system;
    let leaves = 0;
    const users = new Int32Array(units.length);
    for (const { kind, inputs } of units) {
      this.bits.push(kind === 'leaf' ? leaves++ : -1);
      if (kind === 'spare') for (const input of inputs) users[input]++;
    }
    this.isShared = Uint8Array.from(users, (count) => Number(count > 1));
    this.masks = new Int32Array(units.length);
    this.found = new Int32Array(1 + (leaves >> 5));
    this.tallies = new Int32Array(Math.max(...units.map(({ amount }) => amount)) + 1);
    this.hasForcers = units.some(({ forcers }) => forcers.length > 0);
  }

  lookAt(cells: Cells): void {
    const { masks, found, bits, system } = this;
    for (let word = 0; word < found.length; word++) {
      masks.fill(0);
      for (let hasGrown = true; hasGrown;) {
        hasGrown = false;
        for (let id = 0; id < masks.length; id++) {
          const mask =
            cells[id] & DOWN ? ALL : (bits[id] >> 5 === word ? 1 << bits[id] : 0) | this.maskOf(id);
          hasGrown ||= this.hasForcers && mask !== masks[id];
          masks[id] = mask;
        }
      }
      found[word] = masks[system.outputs[0]];
    }
  }

  /** In the state that was last looked at. */
  has(leaf: number): boolean {
    const bit = this.bits[leaf];
    return (this.found[bit >> 5] & (1 << bit)) !== 0;
  }

  private maskOf(id: number): number {
    const { masks, tallies } = this;
    const { kind, inputs, amount, forcers } = this.system.units[id];
    let mask = kind === 'leaf' || kind === 'inspection' ? 0 : kind === 'por' ? masks[inputs[0]] : ALL;
    if (kind === 'pand' || kind === 'spare') {
      for (const input of inputs) if (kind === 'pand' || !this.isShared[input]) mask &= masks[input];
    } else if (kind === 'vote') {
      tallies.fill(0, 0, amount);
      for (const input of inputs) {
        if (masks[input] === 0) continue;
        for (let count = amount - 1; count > 0; count--) tallies[count] |= tallies[count - 1] & masks[input];
        tallies[0] |= masks[input];
      }
      mask = tallies[amount - 1];
    }
    for (const trigger of forcers) mask |= masks[trigger];
    return mask;
  }
}
