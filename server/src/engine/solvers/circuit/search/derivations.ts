import { ascending } from '../../../../common';
import { Polyhedron } from '../../../../geometry';
import { TOTAL_TIME } from '../../../../model';
import { boundsFor } from '../../../candidates/filters';
import type { Demand, Focus, TimeReading } from '../../../candidates/query';
import { asRead } from '../../../candidates/rows';
import { allTimes, type Success } from '../../../success';
import { timesInclude } from '../../../times/regions';
import { ANYTIME } from '../../../times/span';
import type { CandidatesJob, Oracle } from '../../solver';
import type { Circuit } from '../circuit';
import { BestFirst, type Verdict } from './best-first';
import { quotasOf } from './knapsack';
import { prunesTime, subsetsWeighBetter } from './supersets';
import { childAsks, Units } from './units';

/** The step sets of any circuit, as those of its derivations that a quick look at their times does not rule out. */
export function derivationCandidates(circuit: Circuit, demand: Demand, focus: Focus): CandidatesJob {
  const { network } = circuit;
  const ofUnits: Demand = { precision: prunesTime(focus) ? 'earliest' : 'none', sensitivity: 'all' };
  return {
    asks: childAsks(network, ofUnits),
    worthListing: true,
    racesMatter: true,
    finish(answers, builder, oracle) {
      const units = new Units(circuit, network, answers, ofUnits, builder);
      const quest = {
        runs: circuit.roughRuns(builder.pruning.horizon),
        units,
        judge: judgeOf(circuit, demand.sensitivity, focus, oracle),
        quotas: quotasOf(circuit, network, focus.filters),
      };
      const family = new BestFirst(quest, circuit.site.timing.budget).family();
      return { groups: units.groupsOf(family, demand), fit: 'loose', irredundant: false };
    },
  };
}

/**
 * Gives the test of a set of units. Where all are leaves, it evaluates the set, to learn whether all its supersets can
 * be skipped.
 * Shortcut: for "least-damage".
 */
function judgeOf(
  circuit: Circuit,
  sensitivity: TimeReading,
  focus: Focus,
  oracle: Oracle,
): (units: readonly number[]) => Verdict {
  const { network, id } = circuit;
  const { structure, timing } = circuit.site;
  const readsNoTime =
    sensitivity === 'none' || sensitivity === 'deadline' || circuit.site.extremes.isUntimed(id);
  const subsetsDoAsWell = subsetsWeighBetter(circuit, focus);
  // At the root nothing is added to the totals, so a set that passes the filters makes its supersets redundant.
  const isWhole = id === structure.root && focus.query.goal === 'irredundant';
  const onWeights = focus.filters.filter(({ variables }) => !variables.includes(TOTAL_TIME));
  const passes = ({ totals }: Success): boolean =>
    boundsFor(onWeights, structure.weightNames, totals) === Polyhedron.universe;
  return (units) => {
    const additions = units.map((unit) => network.cells[unit].adds!);
    if (!readsNoTime || !(subsetsDoAsWell || isWhole) || !additions.every((each) => circuit.leafOf(each)))
      return { isListed: true, isEnough: false };
    const successes = oracle.successes(id, ascending(additions.map(({ node }) => node)));
    const times = allTimes(subsetsDoAsWell ? successes : successes.filter(passes), timing);
    const isEnough = timesInclude(asRead(times, sensitivity, focus, timing), ANYTIME, timing);
    return { isListed: successes.length > 0, isEnough };
  };
}
