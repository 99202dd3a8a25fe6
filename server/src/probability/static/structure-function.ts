import { postOrder, remembered } from '../../common';
import { bareLeaf, type Gate, type Model, type ModelNode, type NodeId, NOWHERE } from '../../model';
import { bracketed, Modules } from '../../modules';
import type { Chance } from '../chance';
import type { FaultGraph } from '../fault-graph';

/** An independent source of chance. */
export type Source =
  /** The leaf has succeeded by itself. */
  | { readonly kind: 'leaf'; readonly leaf: NodeId }
  /** A PDEP's coin. */
  | { readonly kind: 'coin'; readonly chance: Chance }
  /** The node is not blocked. */
  | { readonly kind: 'open'; readonly node: NodeId };

/** A cluster of dynamic nodes, and those of them that static nodes read. */
export interface Cluster {
  readonly members: readonly NodeId[];
  readonly outputs: NodeId[];
}

const BARE = { name: '', origin: NOWHERE, weights: new Map() };
const VARIABLE = bareLeaf(BARE);

/**
 * The static part of a graph, as votes over sources and over the outputs of clusters, and its modules.
 * Nodes keep their numbers, and new ones come after them. A dependent is the OR of itself and its triggers.
 */
export class StructureFunction {
  readonly nodes: readonly ModelNode[];
  readonly modules: Modules;
  readonly sources = new Map<NodeId, Source>();
  /** By the node that stands for the cluster as a whole. That node is the one input of each output. */
  readonly clusters = new Map<NodeId, Cluster>();

  /** `blockable` are the gates and dependents that may be blocked. */
  constructor(
    graph: FaultGraph,
    dynamic: ReadonlyMap<NodeId, readonly NodeId[]>,
    blockable: ReadonlySet<NodeId>,
  ) {
    const { elements, top } = graph;
    const nodes = new Array<ModelNode>(elements.length).fill(VARIABLE);
    const hubs = new Map<readonly NodeId[], NodeId>();
    /** Helper nodes, which must not become modules: they have no dynamic system to fall back on. */
    const bound = new Set<NodeId>();
    const add = (node: ModelNode): NodeId => nodes.push(node) - 1;
    const variable = (source: Source, id = add(VARIABLE)): NodeId => (this.sources.set(id, source), id);
    const translate = (id: NodeId): ModelNode => {
      const members = dynamic.get(id);
      if (members) {
        const hub = remembered(hubs, members, () => add(VARIABLE));
        remembered(this.clusters, hub, () => ({ members, outputs: [] })).outputs.push(id);
        bound.add(hub);
        return vote(1, [hub]);
      }
      const { kind, inputs, amount, coin } = elements[id];
      if (coin) {
        bound.add(id);
        return coin.no === 0
          ? vote(1, inputs)
          : vote(2, [...inputs, variable({ kind: 'coin', chance: coin })]);
      }
      const forcers = graph.forcersOf(id);
      if (kind === 'leaf' && forcers.length === 0) return nodes[variable({ kind, leaf: id }, id)];
      const gate =
        kind === 'leaf'
          ? vote(1, [variable({ kind, leaf: id }), ...forcers])
          : kind === 'not'
            ? { ...vote(1, inputs), type: 'not' as const }
            : associative(
                kind === 'sand' || kind === 'spare' ? inputs.length : kind === 'sor' ? 1 : amount,
                inputs,
              );
      if (!blockable.has(id)) return gate;
      const unblocked = add(gate);
      if (kind === 'leaf') bound.add(unblocked);
      return vote(2, [variable({ kind: 'open', node: id }), unblocked]);
    };
    postOrder([top], (id) => (id < elements.length ? (nodes[id] = translate(id)) : nodes[id]).inputs);

    const modulesOf = (model: Model): Modules =>
      new Modules({
        size: model.nodes.length,
        root: top,
        causes: (id) => model.nodes[id].inputs,
        mayStandAlone: (id) => !bound.has(id),
      });
    const plain = { ...graph.model, nodes, top };
    const modules = modulesOf(plain);
    const finer = bracketed(plain, modules);
    this.nodes = finer.nodes;
    this.modules = finer === plain ? modules : modulesOf(finer);
  }
}

function vote(threshold: number, inputs: readonly NodeId[]): Gate {
  return { ...BARE, kind: 'gate', type: 'vot', threshold, inputs };
}

/** An AND or an OR where it is one, since those can be bracketed. */
function associative(needs: number, inputs: readonly NodeId[]): Gate {
  return { ...vote(needs, inputs), type: needs === inputs.length ? 'and' : needs === 1 ? 'or' : 'vot' };
}
