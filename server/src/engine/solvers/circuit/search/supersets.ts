import { compareExtended, ZERO } from '../../../../geometry';
import { TIME } from '../../../../model';
import type { Demand, Focus } from '../../../candidates/query';
import type { Circuit } from '../circuit';

/** Whether a search can drop what takes too long. */
export function prunesTime({ query, deadline }: Focus): boolean {
  return (query.horizon ?? deadline) !== undefined;
}

/** Whether every step can be over at once, so that every scenario of a steady circuit can. */
export function isInstant({ site, id }: Circuit): boolean {
  return compareExtended(site.extremes.longestWait(id), ZERO) === 0;
}

/** Whether leaving steps out can only help, in each weight that the query cares about. */
export function subsetsWeighBetter(circuit: Circuit, { query, supersetPulls }: Focus): boolean {
  if (query.goal === 'every') return false;
  return [...supersetPulls].every(([measure, { low, high }]) => {
    if (measure === TIME) return true;
    const { negative, positive } = circuit.site.extremes.signsOf(measure);
    return circuit.isAdditive(measure) && !(low && negative) && !(high && positive);
  });
}

/** For a steady circuit: whether no step set is wanted but its minimal cut sets, whatever their times. */
export function minimalSuffice(circuit: Circuit, { sensitivity }: Demand, focus: Focus): boolean {
  if (!subsetsWeighBetter(circuit, focus)) return false;
  if (sensitivity === 'none' && !prunesTime(focus)) return true;
  if (sensitivity === 'latest' || sensitivity === 'all') return circuit.site.extremes.isUntimed(circuit.id);
  // With sequences, an extra step can give another a head start, and only a search with times can prune by them.
  return circuit.isFlat || isInstant(circuit);
}
