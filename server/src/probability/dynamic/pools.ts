import { groupedBy } from '../../common';
import { type Cells, DONT_CARE } from './cells';
import type { Links } from './links';

/**
 * Spare gates that draw on the same spares, and count for the same votes. Once their own first inputs are spent,
 * nothing tells them apart, however those inputs differed. So it does not matter which of them has which spare.
 */
export class Pools {
  private readonly pools: readonly (readonly number[])[];

  constructor(private readonly links: Links) {
    const { units, parents, constraints, system } = links;
    const gates = [...units.keys()].filter(
      (id) =>
        units[id].kind === 'spare' &&
        !system.outputs.includes(id) &&
        constraints[id].length === 0 &&
        parents[id].every(
          (parent) =>
            units[parent].kind === 'vote' &&
            units[parent].inputs.indexOf(id) === units[parent].inputs.lastIndexOf(id),
        ),
    );
    const keyOf = (id: number): string =>
      JSON.stringify([{ ...units[id], inputs: units[id].inputs.slice(1), dormantSpeed: 0 }, parents[id]]);
    // A gate that has ended still passes on a call to its first input, where a SEQ holds leaves.
    this.pools = links.holds ? [] : [...groupedBy(gates, keyOf)].filter((pool) => pool.length > 1);
  }

  /** Sorts the states of the gates that are alike by now. */
  apply(cells: Cells): void {
    const { units } = this.links;
    for (const pool of this.pools) {
      const alike = pool.filter((id) => cells[units[id].inputs[0]] === DONT_CARE);
      for (let sorted = 1; sorted < alike.length; sorted++) {
        for (let at = sorted; at > 0 && cells[alike[at - 1]] > cells[alike[at]]; at--)
          [cells[alike[at - 1]], cells[alike[at]]] = [cells[alike[at]], cells[alike[at - 1]]];
      }
    }
  }
}
