import type { Model, NodeId } from '../model';
import { clustersOf } from './clusters';
import { Dormancy } from './dormancy';
import { FaultGraph } from './fault-graph';
import type { LeafLaw } from './types';

/** Where timing matters to the state of the top at one time. Finding that out solves nothing. */
interface Dynamics {
  readonly dormancy: Dormancy;
  /** Whether order or timing matters to the node, or to one that it can affect. */
  readonly isDynamic: (id: NodeId) => boolean;
}

export function dynamicsOf(model: Model, lawOf: (leaf: NodeId) => LeafLaw): Dynamics {
  const graph = new FaultGraph(model, model.top);
  const dormancy = new Dormancy(graph, lawOf);
  let clusters: ReturnType<typeof clustersOf> | undefined;
  return {
    dormancy,
    isDynamic: (id) => (clusters ??= clustersOf(graph, dormancy, lawOf, false, 'present')).has(id),
  };
}
