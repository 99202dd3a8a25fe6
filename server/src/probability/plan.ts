import { NONE, remembered } from '../common';
import { type Budget, type Gate, type NodeId, postOrder, successesNeeded } from '../model';
import { clustersOf } from './clusters';
import { Dormancy } from './dormancy';
import type { Region } from './dynamic/system';
import type { Element, Network } from './network';
import { Circuit } from './static/circuit';
import { Formula, type Source } from './static/formula';
import type { LeafLaw } from './types';

/** How one module is solved, from its children if it has any. */
export type Piece = { readonly children: readonly NodeId[] } & (
  | Source
  | { readonly kind: 'vote'; readonly needs: number }
  | { readonly kind: 'circuit'; readonly circuit: Circuit }
  | { readonly kind: 'dynamic' }
);

/** A cluster with more outputs is solved together with the static gates above it. */
const MOST_OUTPUTS = 6;

/** A network cut into modules. It holds for all laws of the same shape, and any blocking of leaves or of `blockable`. */
export class Plan {
  private readonly dynamic: ReadonlyMap<NodeId, readonly NodeId[]>;
  private readonly formula: Formula;
  private readonly pieces = new Map<NodeId, Piece>();
  private readonly orders = new Map<NodeId, readonly NodeId[]>();
  private readonly regions = new Map<NodeId, Region>();
  private allElements?: readonly Element[];

  constructor(
    readonly network: Network,
    lawOf: (leaf: NodeId) => LeafLaw,
    blockable: ReadonlySet<NodeId>,
    ever: boolean,
    private readonly budget: Budget,
  ) {
    this.dynamic = clustersOf(network, new Dormancy(network, lawOf), lawOf, ever);
    this.formula = new Formula(network, this.dynamic, blockable);
  }

  pieceOf(module: NodeId): Piece {
    return remembered(this.pieces, module, () => this.cut(module));
  }

  /** A module and all within it, each after its children. */
  modulesIn(module: NodeId): readonly NodeId[] {
    return remembered(this.orders, module, () => postOrder([module], (id) => this.pieceOf(id).children));
  }

  /** Any module can be taken as one dynamic whole. */
  regionOf(module: NodeId): Region {
    return remembered(this.regions, module, () => {
      const { elements, network } = this;
      const seen = new Set<readonly NodeId[]>();
      const members = postOrder([module], (id) => {
        const cluster = this.dynamic.get(id);
        if (!cluster) return [...elements[id].inputs, ...network.forcersOf(id)];
        if (seen.has(cluster)) return NONE;
        seen.add(cluster);
        return cluster;
      });
      return { elements, members, outputs: [module] };
    });
  }

  /** The network's, and then a vote for each node that the formula added. */
  get elements(): readonly Element[] {
    const { elements } = this.network;
    const added = (): Element[] =>
      this.formula.nodes.slice(elements.length).map((node) => ({
        kind: 'vote',
        inputs: node.inputs,
        amount: node.kind === 'gate' ? successesNeeded(node) : 0,
      }));
    return (this.allElements ??= elements.concat(added()));
  }

  private cut(id: NodeId): Piece {
    const { formula } = this;
    const source = formula.sources.get(id);
    if (source) return { ...source, children: NONE };
    if (this.dynamic.has(id)) return { kind: 'dynamic', children: NONE };
    const gate = formula.nodes[id] as Gate;
    if (formula.modules.hasIndependentCauses(id))
      return { kind: 'vote', needs: successesNeeded(gate), children: gate.inputs };
    const circuit = new Circuit(formula, id, this.budget);
    const { children, clusters } = circuit;
    const isOneCluster = children.length === 0 && clusters.length === 1;
    if (isOneCluster || clusters.some(({ outputs }) => outputs.length > MOST_OUTPUTS))
      return { kind: 'dynamic', children: NONE };
    return { kind: 'circuit', circuit, children };
  }
}
