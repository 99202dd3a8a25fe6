import { remembered } from '../common';
import { blockedBy, type Model, type NodeId } from '../model';
import { canComeUp, canGiveUp, hasOwnChain } from './clusters';
import { dormantSpeed, waitsForStart } from './dormancy';
import { isEndless, isInstant } from './laws';
import { FaultGraph } from './fault-graph';
import { Decomposition } from './decomposition';
import type { SolutionCache } from './solvers';
import type { LeafLaw, Tense } from './types';

/** Limits the memory of a search in which many attempts each need a decomposition of their own. */
const MOST_DECOMPOSITIONS = 64;

/** What is computed once for a model and its top, and serves every variant with other laws or blocked nodes. */
export class Variants {
  readonly graph: FaultGraph;
  private readonly laws = new Map<NodeId, LeafLaw>();
  private readonly decompositions = new Map<string, Decomposition>();
  private readonly blockable: ReadonlySet<NodeId>;

  constructor(
    readonly model: Model,
    top: NodeId,
    private readonly readLaw: (leaf: NodeId) => LeafLaw,
    readonly cache: SolutionCache,
  ) {
    this.graph = new FaultGraph(model, top);
    const blocked = this.graph.running.filter((id) => model.nodes[id].blocked);
    this.blockable = new Set([...blocked, ...model.defenses.flatMap(blockedBy)]);
  }

  lawOf(leaf: NodeId): LeafLaw {
    return remembered(this.laws, leaf, () => this.readLaw(leaf));
  }

  /** Most changes leave the decomposition as it is, and with it the diagrams. */
  decompositionFor(
    laws: ReadonlyMap<NodeId, LeafLaw>,
    blocked: ReadonlySet<NodeId>,
    isEver: boolean,
    tense: Tense,
  ): Decomposition {
    const { graph, blockable } = this;
    const ever = isEver && graph.hasTurns;
    const reshaped = [...laws].flatMap(([leaf, law]) => {
      const shape = this.shapeOf(leaf, law);
      return shape === this.shapeOf(leaf, this.lawOf(leaf)) ? [] : [`${leaf}:${shape}`];
    });
    const isPlainLeaf = (id: NodeId): boolean =>
      graph.elements[id].kind === 'leaf' && graph.forcersOf(id).length === 0;
    const unforeseen = [...blocked].filter((id) => !blockable.has(id) && !isPlainLeaf(id));
    const key = [ever, tense, reshaped.sort(), unforeseen.sort()].join(' ');
    return remembered(this.decompositions, key, () => {
      if (this.decompositions.size === MOST_DECOMPOSITIONS) this.decompositions.clear();
      const lawOf = (leaf: NodeId): LeafLaw => laws.get(leaf) ?? this.lawOf(leaf);
      return new Decomposition(
        graph,
        lawOf,
        new Set([...blockable, ...unforeseen]),
        ever,
        this.cache.context.budget,
        tense,
      );
    });
  }

  /** The traits of a leaf's law that a decomposition depends on. Laws that agree in these can share one. */
  private shapeOf(leaf: NodeId, law: LeafLaw): string {
    const { graph } = this;
    const turns = graph.hasTurns && [isInstant(law.law), isEndless(law.law)];
    const spares = graph.statements.users.size > 0 && [
      dormantSpeed(law, 0).equals(1),
      dormantSpeed(law, 1).equals(1),
      waitsForStart(law),
    ];
    return [turns, spares, canGiveUp(graph, leaf, law), canComeUp(graph, leaf, law), hasOwnChain(law)].join();
  }
}
