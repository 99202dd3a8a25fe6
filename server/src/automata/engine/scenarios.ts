import type { Polyhedron } from '../../geometry';
import type { NodeId, Weights } from '../../model';
import { weigh } from '../weights';
import type { Machine } from './machine';
import type { Zone } from './zones';

/** What counts in a run. Ids ascend. */
interface CountedNodes {
  readonly steps: NodeId[];
  readonly forced: NodeId[];
  readonly gates: NodeId[];
  /** One for each of `Model.weights`. */
  readonly totals: Weights;
}

/** The runs with the same steps and totals. `forced` and `gates` are the unions over them. */
export interface ExploredScenario extends CountedNodes {
  /** Over the timing parameters and `TOTAL_TIME`. Exact within the assumptions, which they need not repeat. */
  readonly regions: Polyhedron[];
}

export function tallyOf({ sets, wiring: { model } }: Machine, set: number): CountedNodes {
  const counted = sets.members(set);
  const tally: CountedNodes = { steps: [], forced: [], gates: [], totals: weigh(model, counted) };
  for (const { node, forced } of counted) {
    tally[forced ? 'forced' : model.nodes[node].kind === 'leaf' ? 'steps' : 'gates'].push(node);
  }
  return tally;
}

/** Groups the sets of nodes that the root has counted into scenarios, by their steps and totals. */
export class ExploredScenarios {
  private readonly bySet = new Map<number, Zone[]>();
  private readonly byKey = new Map<string, CountedNodes & { zones: Zone[] }>();

  constructor(private readonly machine: Machine) {}

  /** The zones of the scenario to which a set belongs. The caller must add one. */
  zonesOf(set: number): Zone[] {
    if (this.bySet.has(set)) return this.bySet.get(set)!;
    const tally = tallyOf(this.machine, set);
    const key = [tally.steps.join(), ...[...tally.totals.values()].map((total) => total.key)].join('|');
    const known = this.byKey.get(key);
    const zones = known?.zones ?? [];
    const both = (part: 'forced' | 'gates'): NodeId[] =>
      known ? [...new Set([...known[part], ...tally[part]])].sort((a, b) => a - b) : tally[part];
    this.byKey.set(key, { ...tally, forced: both('forced'), gates: both('gates'), zones });
    this.bySet.set(set, zones);
    return zones;
  }

  list(): ExploredScenario[] {
    return [...this.byKey.values()].map(({ zones, ...tally }) => ({
      ...tally,
      regions: zones.map(({ set }) => set),
    }));
  }
}
