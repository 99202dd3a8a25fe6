import { NONE, postOrder, remembered } from '../common';
import { type Budget, type Gate, hasType, type NodeId, successesNeeded } from '../model';
import { clustersOf } from './clusters';
import { Dormancy } from './dormancy';
import type { Region } from './dynamic/system';
import type { Element, FaultGraph } from './fault-graph';
import { StaticCircuit } from './static/circuit';
import { StructureFunction, type Source } from './static/structure-function';
import type { LeafLaw, Tense } from './types';

/** How one module is solved, from its children if it has any. */
export type ModuleRecipe = { readonly children: readonly NodeId[] } & (
  | Source
  | { readonly kind: 'vote'; readonly needs: number }
  | { readonly kind: 'not' }
  | { readonly kind: 'circuit'; readonly circuit: StaticCircuit }
  | { readonly kind: 'dynamic' }
);

/** A cluster with more outputs is solved together with the static gates above it. */
const MOST_OUTPUTS = 6;

/**
 * A fault graph cut into independent modules. It still serves when the numbers in the laws change (see `Variants`),
 * and when leaves or the nodes of `blockable` are blocked.
 */
export class Decomposition {
  private readonly dynamic: ReadonlyMap<NodeId, readonly NodeId[]>;
  private readonly structure: StructureFunction;
  private readonly recipes = new Map<NodeId, ModuleRecipe>();
  private readonly orders = new Map<NodeId, readonly NodeId[]>();
  private readonly regions = new Map<NodeId, Region>();
  private allElements?: readonly Element[];

  constructor(
    readonly graph: FaultGraph,
    lawOf: (leaf: NodeId) => LeafLaw,
    blockable: ReadonlySet<NodeId>,
    ever: boolean,
    private readonly budget: Budget,
    readonly tense: Tense,
  ) {
    this.dynamic = clustersOf(graph, new Dormancy(graph, lawOf), lawOf, ever, tense);
    this.structure = new StructureFunction(graph, this.dynamic, blockable);
  }

  recipeOf(module: NodeId): ModuleRecipe {
    return remembered(this.recipes, module, () => this.cut(module));
  }

  /** A module and all within it, each after its children. */
  modulesIn(module: NodeId): readonly NodeId[] {
    return remembered(this.orders, module, () => postOrder([module], (id) => this.recipeOf(id).children));
  }

  /** All the nodes of a module, static ones included, so that it can be solved as one dynamic system. */
  regionOf(module: NodeId): Region {
    return remembered(this.regions, module, () => {
      const { elements, graph } = this;
      const seen = new Set<readonly NodeId[]>();
      const members = postOrder([module], (id) => {
        const cluster = this.dynamic.get(id);
        if (!cluster) return [...elements[id].inputs, ...graph.forcersOf(id)];
        if (seen.has(cluster)) return NONE;
        seen.add(cluster);
        return cluster;
      });
      return { elements, members, outputs: [module] };
    });
  }

  /** The elements of the fault graph, followed by the gates that the structure function added, each as a vote. */
  get elements(): readonly Element[] {
    const { elements } = this.graph;
    const added = (): Element[] =>
      this.structure.nodes.slice(elements.length).map((node) => ({
        kind: hasType(node, 'not') ? 'not' : 'vote',
        inputs: node.inputs,
        amount: node.kind === 'gate' ? successesNeeded(node) : 0,
      }));
    return (this.allElements ??= elements.concat(added()));
  }

  private cut(id: NodeId): ModuleRecipe {
    const { structure } = this;
    const source = structure.sources.get(id);
    if (source) return { ...source, children: NONE };
    if (this.dynamic.has(id)) return { kind: 'dynamic', children: NONE };
    const gate = structure.nodes[id] as Gate;
    if (structure.modules.hasIndependentCauses(id))
      return gate.type === 'not'
        ? { kind: 'not', children: gate.inputs }
        : { kind: 'vote', needs: successesNeeded(gate), children: gate.inputs };
    const circuit = new StaticCircuit(structure, id, this.budget);
    const { children, clusters } = circuit;
    const isOneCluster = children.length === 0 && clusters.length === 1;
    if (isOneCluster || clusters.some(({ outputs }) => outputs.length > MOST_OUTPUTS))
      return { kind: 'dynamic', children: NONE };
    return { kind: 'circuit', circuit, children };
  }
}
