import { NONE, reachable, remembered, reversed } from '../../common';
import type { RepairUnit } from './system';

const SEVERAL = -1;

/** Partial-order reduction: tells when it makes no difference which of several leaves goes down first. */
export class Orders {
  private readonly effects: ReadonlyMap<number, readonly number[]>;
  private readonly followers = new Map<number, ReadonlySet<number>>();
  /** By leaf: each gate that minds order and that the leaf can affect, with the input through which it does. */
  private readonly stakes = new Map<number, ReadonlyMap<number, number>>();

  constructor(
    private readonly units: readonly RepairUnit[],
    /** By node: the spare gates that have it as an input. */
    private readonly users: readonly (readonly number[])[],
  ) {
    this.effects = reversed(units.keys(), (id) => {
      const { kind, inputs, forcers } = units[id];
      const rivals = kind === 'spare' ? inputs.flatMap((input) => users[input]) : NONE;
      return [...inputs, ...forcers, ...rivals];
    });
  }

  /** A node, and all that it can bring down. */
  followersOf(id: number): ReadonlySet<number> {
    return remembered(this.followers, id, () => reachable([id], this.effects));
  }

  /** The place of one that may go first whatever the others do, or -1. */
  firstFree(leaves: readonly number[]): number {
    return leaves.findIndex((leaf) => !leaves.some((other) => other !== leaf && this.clash(leaf, other)));
  }

  clash(leaf: number, other: number): boolean {
    const theirs = this.stakesOf(other);
    for (const [gate, input] of this.stakesOf(leaf))
      if (theirs.has(gate) && (input === SEVERAL || theirs.get(gate) !== input)) return true;
    return false;
  }

  private stakesOf(leaf: number): ReadonlyMap<number, number> {
    return remembered(this.stakes, leaf, () => {
      const followers = this.followersOf(leaf);
      const stakes = new Map<number, number>();
      for (const id of followers) {
        const { kind, inputs } = this.units[id];
        const through = inputs.filter((input) => followers.has(input));
        if (kind === 'pand' || kind === 'por') stakes.set(id, through.length === 1 ? through[0] : SEVERAL);
        if (kind === 'spare' && inputs.some((input) => this.users[input].length > 1)) stakes.set(id, SEVERAL);
      }
      return stakes;
    });
  }
}
