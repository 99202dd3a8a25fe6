import { remembered } from '../common';
import type { Model, NodeId } from '../model';
import { canGiveUp } from './clusters';
import { dormantSpeed, waitsForStart } from './dormancy';
import { isEndless, isInstant } from './laws';
import { Network } from './network';
import { Plan } from './plan';
import type { Library } from './solvers';
import type { LeafLaw } from './types';

/** A search over attempts that change the plan would otherwise keep one for each. */
const MOST_PLANS = 64;

/** What the variants of one model with one top share. */
export class Family {
  readonly network: Network;
  private readonly laws = new Map<NodeId, LeafLaw>();
  private readonly plans = new Map<string, Plan>();
  private readonly blockable: ReadonlySet<NodeId>;

  constructor(
    readonly model: Model,
    top: NodeId,
    private readonly readLaw: (leaf: NodeId) => LeafLaw,
    readonly library: Library,
  ) {
    this.network = new Network(model, top);
    const blocked = this.network.running.filter((id) => model.nodes[id].blocked);
    this.blockable = new Set([...blocked, ...model.defenses.flatMap(({ blocks }) => blocks)]);
  }

  lawOf(leaf: NodeId): LeafLaw {
    return remembered(this.laws, leaf, () => this.readLaw(leaf));
  }

  /** Most changes leave the plan as it is, and with it the diagrams. */
  planFor(laws: ReadonlyMap<NodeId, LeafLaw>, blocked: ReadonlySet<NodeId>, isEver: boolean): Plan {
    const { network, blockable } = this;
    const ever = isEver && network.hasTurns;
    const reshaped = [...laws].flatMap(([leaf, law]) => {
      const shape = this.shapeOf(leaf, law);
      return shape === this.shapeOf(leaf, this.lawOf(leaf)) ? [] : [`${leaf}:${shape}`];
    });
    const isPlainLeaf = (id: NodeId): boolean =>
      network.elements[id].kind === 'leaf' && network.forcersOf(id).length === 0;
    const unforeseen = [...blocked].filter((id) => !blockable.has(id) && !isPlainLeaf(id));
    const key = [ever, reshaped.sort(), unforeseen.sort()].join(' ');
    return remembered(this.plans, key, () => {
      if (this.plans.size === MOST_PLANS) this.plans.clear();
      const lawOf = (leaf: NodeId): LeafLaw => laws.get(leaf) ?? this.lawOf(leaf);
      return new Plan(
        network,
        lawOf,
        new Set([...blockable, ...unforeseen]),
        ever,
        this.library.context.budget,
      );
    });
  }

  /** All that a plan reads of a leaf's law. */
  private shapeOf(leaf: NodeId, law: LeafLaw): string {
    const { network } = this;
    const turns = network.hasTurns && [isInstant(law.law), isEndless(law.law)];
    const spares = network.statements.users.size > 0 && [
      dormantSpeed(law, 0).equals(1),
      dormantSpeed(law, 1).equals(1),
      waitsForStart(law),
    ];
    return [turns, spares, canGiveUp(network, leaf, law)].join();
  }
}
