import type { Polyhedron, Rational } from '../../geometry';
import { type Budget, type Model, type NodeId, type StopReason, untilStopped, Wiring } from '../../model';
import type { Semantics } from '../pwta';
import type { State } from './component';
import { Machine } from './machine';
import { type ExploredScenario, ExploredScenarios } from './scenarios';
import { StateSpace } from './state-space';
import { StateTable } from './state-table';
import type { Zone } from './zones';

interface ExploreOptions {
  /** Taken as the top, and started at time 0. */
  readonly root?: NodeId;
  /** They must imply the model's own on the timing parameters. */
  readonly assumptions: Polyhedron;
  /** `paper` is for trees only. */
  readonly semantics?: Semantics;
  readonly budget: Budget;
  /** Regions are cut off after this time. */
  readonly deadline?: Rational;
}

export interface Exploration {
  /** Redundant ones included, in no order. */
  readonly successes: ExploredScenario[];
  /** When set, `successes` is what was found until then. */
  readonly stopped?: StopReason;
}

/** Reachability synthesis over the network of automata. */
export function explore(model: Model, options: ExploreOptions): Exploration {
  const { root = model.top, semantics = 'default', assumptions, budget, deadline } = options;
  const wiring = new Wiring(model, root);
  if (semantics === 'paper' && !wiring.isTree) throw new Error('Paper semantics is for trees only.');
  let outcomes: ExploredScenarios | undefined;
  const stopped = untilStopped(budget, () => {
    if (assumptions.isEmpty()) return;
    const machine = new Machine(wiring, semantics, budget);
    const aim = { budget, deadline, assumptions: assumptions.about(timingParameters(wiring)) };
    const found = (outcomes = new ExploredScenarios(machine));
    const collect = (state: State): Zone[] => found.zonesOf(machine.counted(state, machine.root));
    sweep(new StateSpace(machine, aim), collect);
  });
  const result = { successes: outcomes?.list() ?? [] };
  return stopped ? { ...result, stopped } : result;
}

/**
 * Explores the states in order of `progress`, which every move raises. So a state has all its zones before it is
 * expanded, and can be forgotten afterwards.
 */
function sweep(space: StateSpace, collect: (state: State) => Zone[]): void {
  const first = space.first();
  if (!first) return;
  const layers = new Map([[first.progress, new StateTable<Zone>()]]);
  layers.get(first.progress)!.at(first.state).push(first.zone);
  for (let layer = first.progress; layers.size > 0; layers.delete(layer++)) {
    for (const entry of layers.get(layer)?.entries ?? []) {
      for (const { state, zone, progress, reached } of space.successors(entry.state, entry.items)) {
        if (!reached && !layers.has(progress)) layers.set(progress, new StateTable());
        space.zones.merge(reached ? collect(state) : layers.get(progress)!.at(state), zone);
      }
    }
  }
}

function timingParameters({ model, nodes }: Wiring): string[] {
  return nodes.flatMap((id) => {
    const node = model.nodes[id];
    return node.kind === 'leaf' ? [...node.minTime.terms.keys(), ...(node.maxTime?.terms.keys() ?? [])] : [];
  });
}
