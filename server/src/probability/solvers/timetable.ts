import { TOSS, WAIT } from '../chains/chain';
import { Explorer, type Pace } from '../chains/explorer';
import { type Cells, FAILED, hasSucceeded, isLive, PENDING, STATUS } from '../dynamic/cells';
import { Links } from '../dynamic/links';
import { Machine } from '../dynamic/machine';
import { hasOnlyFixedTimes, type Ticks, ticksOf } from '../dynamic/ticks';
import { bracketOf, spanOf } from './bounds';
import type { Solver } from './solver';

const MOST_TICKS = 2 ** 31 - 1;
const NO_SUCCESS = -1;

/** For fixed times under any gates: every way in which the coins can fall, with equal states merged. */
export const timetable: Solver = (system, context) => {
  if (!hasOnlyFixedTimes(system)) return undefined;
  const ticks = ticksOf(system);
  if (!(ticks.total <= MOST_TICKS)) return undefined;
  const links = new Links(system);
  const explorer = new Explorer(links, fixedPace(links, ticks), context);
  const timeOf = (label: number): number => (label === NO_SUCCESS ? Infinity : label / ticks.perUnit);
  return {
    at: (time, { work }) => {
      const chain = explorer.explore(work, time);
      context.budget.tick(chain.work >> 6);
      const isHit = (label: number): boolean => label !== NO_SUCCESS && timeOf(label) <= time;
      return bracketOf(chain, isHit, (_, valueOf, pick) => chain.atEnd(valueOf, pick), explorer.canGrow);
    },
    meanTime: ({ work }) => spanOf(explorer.explore(work, Infinity), timeOf, explorer.canGrow),
    jumps: () => [...new Set(explorer.explore(0, Infinity).labels)].map(timeOf),
  };
};

/** After the nodes, a state has the age of each leaf, and the time. Its label is when the output succeeded. */
function fixedPace(links: Links, { durations, expiries }: Ticks): Pace {
  const { units, leaves, system } = links;
  const machine = new Machine(links);
  const ages = new Int32Array(units.length);
  leaves.forEach((id, place) => (ages[id] = units.length + place));
  const now = units.length + leaves.length;
  const [output] = system.outputs;
  const timeLeft = (cells: Cells, id: number): number => {
    if ((cells[id] & STATUS) === PENDING) return expiries[id] - cells[ages[id]];
    return machine.speedOf(cells, id) > 0 ? durations[id] - cells[ages[id]] : Infinity;
  };
  return {
    width: now + 1,
    timed: leaves,
    isDue: (cells, id) => (cells[id] & STATUS) !== PENDING && timeLeft(cells, id) <= 0,
    hasExpired: (cells, id) => timeLeft(cells, id) <= 0,
    tidy: (cells) => {
      for (const id of leaves)
        if (!isLive(cells[id]) || timeLeft(cells, id) === Infinity) cells[ages[id]] = 0;
      if ((cells[output] & STATUS) === FAILED) cells[now] = 0;
    },
    labelOf: (cells) => (hasSucceeded(cells[output]) ? cells[now] : NO_SUCCESS),
    wait: (cells, explorer) => {
      const ticking = leaves.filter((id) => timeLeft(cells, id) < Infinity);
      if (ticking.length === 0) return { kind: WAIT, edges: [] };
      const span = ticking.reduce((least, id) => Math.min(least, timeLeft(cells, id)), Infinity);
      const later = explorer.after(cells, (next) => {
        for (const id of ticking) next[ages[id]] += span;
        next[now] += span;
        return true;
      });
      return { kind: TOSS, edges: [[later, 1]] };
    },
  };
}
