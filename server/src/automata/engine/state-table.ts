import type { State } from './component';

export interface StateEntry<T> {
  readonly state: State;
  readonly items: T[];
}

/** A list for each distinct state. */
export class StateTable<T> {
  readonly entries: StateEntry<T>[] = [];
  private readonly byHash = new Map<number, StateEntry<T>[]>();

  /** The state must not change afterwards. */
  at(state: State): T[] {
    let hash = 0;
    for (const value of state) {
      hash = Math.imul(hash ^ value, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const rivals = this.byHash.get(hash >> 2);
    const known = rivals?.find((entry) => entry.state.every((value, slot) => value === state[slot]));
    if (known) return known.items;
    const entry = { state, items: [] };
    if (!rivals?.push(entry)) this.byHash.set(hash >> 2, [entry]);
    this.entries.push(entry);
    return entry.items;
  }
}
