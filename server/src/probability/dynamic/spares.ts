import { type Cells, COUNT_SHIFT, hasSucceeded, isFree, ONE_COUNT, RUNNING, STATUS, TAKEN } from './cells';
import type { Links } from './links';

/** Which input each spare gate uses, and which it can claim. */
export class Spares {
  constructor(private readonly links: Links) {}

  /** Whether the input that a running gate uses has succeeded. */
  needsOne(cells: Cells, gate: number): boolean {
    const cell = cells[gate];
    return (
      (cell & STATUS) === RUNNING && hasSucceeded(cells[this.links.units[gate].inputs[cell >> COUNT_SHIFT]])
    );
  }

  /** The place of the input that it would claim, or -1. */
  nextFree(cells: Cells, gate: number): number {
    const { inputs } = this.links.units[gate];
    for (let place = (cells[gate] >> COUNT_SHIFT) + 1; place < inputs.length; place++) {
      if (isFree(cells[inputs[place]])) return place;
    }
    return -1;
  }

  /** Claims that input. */
  take(cells: Cells, gate: number): void {
    const place = this.nextFree(cells, gate);
    cells[gate] = (cells[gate] & (ONE_COUNT - 1)) | (place << COUNT_SHIFT);
    cells[this.links.units[gate].inputs[place]] |= TAKEN;
  }

  /** The gate, and those that compete with it, directly or not, for a spare at this moment. */
  claimantsWith(cells: Cells, first: number): number[] {
    const { units, users } = this.links;
    const claimants = [first];
    for (const gate of claimants) {
      for (const input of units[gate].inputs) {
        if (!isFree(cells[input])) continue;
        for (const rival of users[input]) {
          const competes = this.needsOne(cells, rival) && this.nextFree(cells, rival) >= 0;
          if (competes && !claimants.includes(rival)) claimants.push(rival);
        }
      }
    }
    return claimants;
  }
}
