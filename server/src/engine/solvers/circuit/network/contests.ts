import { remembered } from '../../../../common';
import { all, any, type Event, having, IMPOSSIBLE } from './events';

/** An entrant of a contest. */
export interface Entrant {
  /** It came before all its rivals. */
  readonly wins: Event;
  /** It came after one of them had won, and that win counts with this. */
  readonly loses: Event;
}

interface Slot {
  readonly wins: { inputs: Event[]; needs: number; rivals: Event[] };
}

/** Races whose entrants are made one at a time, each at its own node. An entrant is known by its key. */
export class Contests {
  private readonly slots = new Map<string, Slot>();

  /** Each of the rivals must name this entrant as a rival too. */
  enter(key: string, entrant: Event, rivalKeys: readonly string[]): Entrant {
    const { wins } = this.slotOf(key);
    const rivals = rivalKeys.map((other) => this.slotOf(other).wins);
    wins.inputs[0] = entrant;
    wins.rivals.push(...rivals);
    return { wins, loses: all([entrant, any(rivals)]) };
  }

  private slotOf(key: string): Slot {
    return remembered(this.slots, key, () => ({
      wins: having(any([]), { inputs: [IMPOSSIBLE], rivals: [] }),
    }));
  }
}
