import { commonDenominator, Linear, numerator, rational } from '../../../../geometry';
import type { Budget } from '../../../../model';
import type { Group } from '../../../candidates/groups';
import { type Demand, type Focus, Unsuited } from '../../../candidates/query';
import { between, numericEarliest } from '../../../times/span';
import type { CandidatesJob } from '../../solver';
import type { Circuit } from '../circuit';
import { isInstant, subsetsWeighBetter } from '../search/supersets';
import { childAsks, Units } from '../search/units';
import { AndOrGraph } from './graph';
import { type Option, partsOf } from './parts';
import { Sweep } from './sweep';

/** Stands for a circuit that no sweep suits. If it is small, it is listed instead. */
const UNSUITED: CandidatesJob = {
  asks: [],
  worthListing: true,
  finish() {
    throw new Unsuited();
  },
};

/**
 * The candidates of a circuit in groups by their least time, as a tree has them.
 *
 * Every scenario is a derivation, and takes at least as long as the longest path in it. So with a slack, the groups
 * are lower bounds. Without one, only the front of rank and time is left, and that is exact. To see why, let just the
 * steps of a derivation on the front succeed, each as soon as it can. The steps that then count form a derivation
 * that is no worse, so it is the same one.
 */
export function timedCandidates(
  circuit: Circuit,
  isSteady: boolean,
  demand: Demand,
  focus: Focus,
): CandidatesJob {
  const { network, site, id } = circuit;
  const { slack, order } = focus.query;
  const isFront = slack === undefined;
  const isRanked = isFront
    ? demand.sensitivity === 'earliest' && subsetsWeighBetter(circuit, focus)
    : circuit.isAdditive(order!);
  const readsJustTime = demand.precision === 'earliest' && focus.tracked.length === 0;
  if (!isSteady || !isRanked || !readsJustTime || !isSweepable(circuit)) return UNSUITED;
  const ofUnits: Demand = isFront ? demand : { precision: 'earliest', sensitivity: 'all' };
  return {
    asks: childAsks(network, ofUnits),
    finish(answers, builder) {
      const { budget } = site.timing;
      const units = new Units(circuit, network, answers, ofUnits, builder);
      if (isFront && (builder.pruning.wanted !== 1 || units.promise.fit !== 'scored')) throw new Unsuited();
      const { options, scale } = optionsOf(units.groups, budget);
      const graph = new AndOrGraph(partsOf(network, options, budget), network.root, budget);
      const { pruning } = builder;
      const { horizon } = pruning;
      const deadline = horizon ? Number(numerator(horizon.limit.mul(scale).floor())) : Infinity;
      const sweep = new Sweep(graph, slack, deadline, budget);
      const groups = sweep.run().map(({ ticks, family }): Group => {
        const times = between(Linear.of(rational(ticks, scale)), null);
        return { times, amounts: [], unbounded: false, family };
      });
      // A horizon notes the least time that it refuses.
      if (sweep.leastRefused < Infinity) horizon!.admits(rational(sweep.leastRefused, scale));
      pruning.hasDropped ||= isFront || sweep.hasDropped;
      return {
        groups: builder.withWeightsOf(id, builder.fitted(groups, demand), demand),
        fit: isFront ? 'scored' : 'loose',
        irredundant: false,
      };
    },
  };
}

/** It has times, and its only races are those of dependents, which can wait to be forced. */
function isSweepable(circuit: Circuit): boolean {
  const { cells, cone } = circuit.network;
  const canWait = (rival: number): boolean => {
    const { delay, optional } = cells[cells[rival].inputs[0]];
    return delay?.outcome === 'either' && optional === true && !cone.has(rival);
  };
  return !isInstant(circuit) && [...cone].every((cell) => cells[cell].rivals?.every(canWait) ?? true);
}

/** Each unit's options, from the quickest on. A unit of time has `scale` ticks, and every sum of them is exact. */
function optionsOf(
  units: ReadonlyMap<number, readonly Group[]>,
  budget: Budget,
): { options: Map<number, Option[]>; scale: bigint } {
  const times = [...units.values()].flat().map((group) => numericEarliest(group.times));
  if (!times.every((time) => time !== undefined)) throw new Unsuited();
  const scale = commonDenominator(times);
  const options = new Map<number, Option[]>();
  let total = 0;
  for (const [unit, groups] of units) {
    const own = groups
      .filter(({ family }) => family.at(0, budget))
      .map((group) => ({
        ticks: Number(numerator(numericEarliest(group.times)!.mul(scale))),
        family: group.family,
      }))
      .sort((a, b) => a.ticks - b.ticks);
    total += own.at(-1)?.ticks ?? 0;
    options.set(unit, own);
  }
  if (!Number.isSafeInteger(2 * total)) throw new Unsuited();
  return { options, scale };
}
