import { remembered } from '../../common';
import { ONE, type Rational } from '../../geometry';
import { TOSS, WAIT } from '../chains/chain';
import { Explorer, type Pace } from '../chains/explorer';
import { AWAKE, type Cells, FAILED, hasSucceeded, RUNNING, STATUS, timesWaited } from '../dynamic/cells';
import { Links } from '../dynamic/links';
import { Transitions } from '../dynamic/transitions';
import { hasOnlyFixedTimes, Ticks } from '../dynamic/ticks';
import { bracketOf, meanBracketOf, withoutUnderflow } from './bounds';
import type { Solver } from './solver';

const NO_SUCCESS = -1;

/** For fixed times under any gates: every way in which the coins can fall, with equal states merged. */
export const timetable: Solver = (system, context) => {
  if (!hasOnlyFixedTimes(system)) return undefined;
  const [ticks, links] = [new Ticks(system), new Links(system)];
  const counts = [0n];
  const explorer = new Explorer(links, fixedPace(links, ticks, counts), context);
  const timeOf = (label: number): number => (label === NO_SUCCESS ? Infinity : ticks.timeOf(counts[label]));
  return {
    at: (time, { work }) => {
      // The time only guides a search through random times.
      const chain = explorer.explore(work, Infinity);
      context.budget.tick(chain.work >> 6);
      const last = ticks.lastBy(time);
      const isHit = (label: number): boolean => label !== NO_SUCCESS && counts[label] <= last;
      const mean = withoutUnderflow(chain, Infinity, (_, valueOf, pick) => chain.atEnd(valueOf, pick));
      return bracketOf(chain, isHit, mean, explorer.canGrow);
    },
    meanTime: ({ work }) => meanBracketOf(explorer.explore(work, Infinity), timeOf, explorer.canGrow),
    jumps: () => [...new Set(explorer.explore(0, Infinity).labels)].map(timeOf),
  };
};

/**
 * After the nodes, a state has the age of each leaf, and the time. Its label is when the output succeeded.
 * A count of ticks can be too long for a cell, so each of these is an index into `counts`, which grows as needed.
 */
function fixedPace(links: Links, { durations, maxTimes }: Ticks, counts: bigint[]): Pace {
  const { units, leaves, system } = links;
  const transitions = new Transitions(links);
  const ages = new Int32Array(units.length);
  leaves.forEach((id, place) => (ages[id] = units.length + place));
  const now = units.length + leaves.length;
  const [output] = system.outputs;
  const indices = new Map([[0n, 0]]);
  const raise = (cells: Cells, cell: number, span: bigint): void => {
    const count = counts[cells[cell]] + span;
    cells[cell] = remembered(indices, count, () => counts.push(count) - 1);
  };
  /** The age at which something next happens to a leaf. Undefined while it does not age. */
  const goalOf = (cells: Cells, id: number): bigint | undefined => {
    if (transitions.speedOf(cells, id) > 0) return durations[id];
    return (timesWaited(cells[id]) ?? 2) < 2 ? maxTimes[id] : undefined;
  };
  const isAtGoal = (cells: Cells, id: number): boolean =>
    counts[cells[ages[id]]] >= (goalOf(cells, id) ?? Infinity);
  return {
    width: now + 1,
    timed: leaves,
    isDue: (cells, id) => (cells[id] & STATUS) === RUNNING && isAtGoal(cells, id),
    isAtMaxTime: isAtGoal,
    tidy: (cells) => {
      for (const id of leaves) if (goalOf(cells, id) === undefined) cells[ages[id]] = 0;
      if ((cells[output] & STATUS) === FAILED) cells[now] = 0;
    },
    labelOf: (cells) => (hasSucceeded(cells[output]) ? cells[now] : NO_SUCCESS),
    wait: (cells, explorer) => {
      const ageing = leaves.filter((id) => goalOf(cells, id) !== undefined);
      if (ageing.length === 0) return { kind: WAIT, edges: [] };
      const speedOf = (id: number): Rational => (cells[id] & AWAKE ? ONE : units[id].dormantSpeed);
      const span = ageing
        .map((id) => ((goalOf(cells, id)! - counts[cells[ages[id]]]) * speedOf(id).d) / speedOf(id).n)
        .reduce((least, left) => (left < least ? left : least));
      const later = explorer.after(cells, (next) => {
        for (const id of ageing) raise(next, ages[id], (span * speedOf(id).n) / speedOf(id).d);
        raise(next, now, span);
        return true;
      });
      return { kind: TOSS, edges: [[later, 1]] };
    },
  };
}
