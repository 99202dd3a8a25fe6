import { postOrder, remembered } from '../../../../common';
import type { Budget } from '../../../../model';
import { type Family, single } from '../../../ranking/family';
import { item } from '../../../ranking/item';
import { isStart, type Network, ORIGIN_CELL } from '../network/network';

/** Candidates of a unit that take the same least time, in ticks. */
export interface Option {
  readonly ticks: number;
  readonly family: Family;
}

/** What a sweep reads of a cell. It takes every race as won. */
export interface Part {
  inputs: readonly number[];
  readonly needs: number;
  /** Of a unit, from the quickest on. It follows its one input by one of them. */
  readonly options?: readonly Option[];
  readonly isStart?: boolean;
}

/**
 * The cells of a network under their own numbers, and more parts that undo its usual cycles. One arises when two turns
 * of a sequence ask for a unit: the later turn may start the unit, and may also wait for it. A use of the unit in the
 * earlier turn cannot rest on the later start. So each use gets its own choice of starts, and all share the steps.
 */
export function partsOf(
  network: Network,
  options: ReadonlyMap<number, readonly Option[]>,
  budget: Budget,
): Part[] {
  const { cells, users } = network;
  const parts = cells.map((cell, index): Part => ({
    inputs: cell.inputs,
    needs: cell.needs,
    options: options.get(index),
    isStart: isStart(cell),
  }));
  const add = (part: Part): number => parts.push(part) - 1;
  const usesAfter = new Map<number, ReadonlySet<number>>();
  for (const [unit, own] of network.isCyclic ? options : []) {
    const start = cells[cells[unit].inputs[0]];
    if (start.role !== 'start') continue;
    const payments = own.map(({ family }) =>
      add({ inputs: [ORIGIN_CELL], needs: 1, options: [{ ticks: 0, family }] }),
    );
    const endsAfter = start.inputs.map((move) =>
      own.map(({ ticks }, index) =>
        add({
          inputs: [add({ inputs: [move, payments[index]], needs: 2 })],
          needs: 1,
          options: [{ ticks, family: single(item(0n, [])) }],
        }),
      ),
    );
    for (const user of users[unit]) {
      const ends = start.inputs.flatMap((move, place) =>
        remembered(usesAfter, move, () => cellsAfter(network, move, budget)).has(user)
          ? endsAfter[place]
          : [],
      );
      const use = add({ inputs: ends, needs: 1 });
      parts[user].inputs = parts[user].inputs.map((input) => (input === unit ? use : input));
    }
  }
  return parts;
}

/** The cells that can rest on a move in a derivation: they have a way to the root that passes nothing the move needs. */
function cellsAfter({ cells, root }: Network, move: number, budget: Budget): Set<number> {
  budget.tick(cells.length >> 2);
  const needed = new Set(
    postOrder([move], (cell) => (cells[cell].needs === cells[cell].inputs.length ? cells[cell].inputs : [])),
  );
  return new Set(postOrder([root], (cell) => cells[cell].inputs.filter((input) => !needed.has(input))));
}
