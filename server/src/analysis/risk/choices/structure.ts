import { NONE, postOrder, reachable, reversed } from '../../../common';
import { ONE, Rational } from '../../../geometry';
import {
  actedOnBy,
  type Annotation,
  type Gate,
  hasRandomTime,
  hasType,
  isMonotone,
  type Leaf,
  type Model,
  type NodeId,
  type OpenValue,
  runBelow,
  runInputs,
  type Wiring,
} from '../../../model';
import { Modules } from '../../../modules';
import type { Time } from '../../question';
import { enclosureOf, type Interval } from '../sweep/enclosure';

const BOOLEAN = ['and', 'or', 'vot', 'fdep'];

/** What the searches over choices ask about the shape of a model. Each table is made when first read. */
export class ModelShape {
  private cachedModules?: Modules;
  private cachedParents?: Map<NodeId, NodeId[]>;
  private cachedCallers?: Map<NodeId, NodeId[]>;
  private cachedEffects?: Map<NodeId, NodeId[]>;
  private cachedHasty?: ReadonlySet<NodeId>;
  private cachedRising?: ReadonlySet<NodeId>;
  private cachedInfluences?: Map<NodeId, NodeId[]>;
  private cachedUnsealed?: ReadonlySet<NodeId>;

  constructor(
    readonly model: Model,
    readonly wiring: Wiring,
  ) {}

  get modules(): Modules {
    const { model, wiring } = this;
    const causes = (id: NodeId): readonly NodeId[] => wiring.causes(id);
    return (this.cachedModules ??= new Modules({ size: model.nodes.length, root: model.top, causes }));
  }

  /** A node and all that can affect it, each after its causes unless they lie on a cycle. */
  below(root: NodeId): NodeId[] {
    return postOrder([root], (id) => this.wiring.causes(id));
  }

  /** These nodes and all that they can affect. */
  above(ids: Iterable<NodeId>): Set<NodeId> {
    const effects = (this.cachedEffects ??= this.turnedAround((id) => this.wiring.causes(id)));
    return reachable(ids, effects);
  }

  inputsOf(id: NodeId): readonly NodeId[] {
    return runInputs(this.model.nodes[id]);
  }

  parentsOf(id: NodeId): readonly NodeId[] {
    return (this.cachedParents ??= this.turnedAround((each) => this.inputsOf(each))).get(id) ?? NONE;
  }

  /** The nodes that a SEQ holds back until this one has succeeded. Asking for any of them starts this one. */
  callersOf(id: NodeId): readonly NodeId[] {
    return (this.cachedCallers ??= this.turnedAround((each) => this.wiring.awaitedBy(each))).get(id) ?? NONE;
  }

  /** Whether only its inputs act on it. False for a spare gate, which has rules of its own. */
  isUntied(id: NodeId): boolean {
    return this.wiring.sideCauses(id).length === 0 && !(this.model.nodes[id] as Gate).keyword;
  }

  /** Whether it is a leaf, or succeeds by a given time just when enough of its inputs do. */
  isBoolean(id: NodeId): boolean {
    const node = this.model.nodes[id];
    return this.isUntied(id) && (node.kind === 'leaf' || BOOLEAN.includes((node as Gate).type));
  }

  /** Whether its probability by this time follows from its inputs' by that time. For a SAND, only with no deadline. */
  passes(id: NodeId, time: Time): boolean {
    if (this.isBoolean(id)) return true;
    return (
      time === 'inf' && hasType(this.model.nodes[id], 'sand') && this.isUntied(id) && !this.unsealed.has(id)
    );
  }

  /** Whether more successes of its causes, or sooner ones, never make it succeed later. */
  isMonotone(id: NodeId): boolean {
    return (
      isMonotone(this.model.nodes[id]) &&
      this.wiring.excludersOf(id).length === 0 &&
      !this.isErratic(id) &&
      this.influencesOn(id).mixed.length === 0
    );
  }

  /**
   * Whether a sooner cause can delay it for a reason other than its type. A SEQ stalls the last of a gate's random
   * leaves, so it matters which is last. And a spare with a `dorm` above 1 ages slower once it is woken.
   */
  isErratic(id: NodeId): boolean {
    const { nodes } = this.model;
    const { keyword, inputs } = nodes[id] as Gate;
    const holds = (each: NodeId): boolean =>
      nodes[each].kind === 'gate' && this.below(each).some((leaf) => hasRandomTime(nodes[leaf]));
    if ((this.wiring.awaitedBy(id).length > 0 && holds(id)) || this.isErraticByRepair(id)) return true;
    return (
      keyword !== undefined && this.hasty.size > 0 && inputs.slice(1).some((input) => this.hasty.has(input))
    );
  }

  /** Whether it is a leaf that is repaired or inspected, or follows one as a gate or as a dependent. */
  canComeUp(id: NodeId): boolean {
    return (this.cachedRising ??= this.findRising()).has(id);
  }

  /** The triggers of a leaf's `rdep`s and the inputs of its inspections, by whether they can only hasten it. */
  influencesOn(leaf: NodeId): { hastening: NodeId[]; mixed: NodeId[] } {
    const influences = { hastening: [] as NodeId[], mixed: [] as NodeId[] };
    for (const { factor, inputs } of this.actingOn(leaf)) {
      if (!factor) influences.mixed.push(...inputs);
      else influences[this.leastOf(factor)?.lt(1) === false ? 'hastening' : 'mixed'].push(inputs[0]);
    }
    return influences;
  }

  /** Whether it is a leaf whose `dorm` may be above 1. */
  isHasty(id: NodeId): boolean {
    const node = this.model.nodes[id];
    const dorm = node.kind === 'leaf' ? node.chances?.dorm : undefined;
    return dorm !== undefined && (!(dorm instanceof Rational) || dorm.gt(1));
  }

  /** Whether it is a module with one parent, which runs the same way whenever it is started. */
  isSealed(id: NodeId): boolean {
    return this.modules.isPrivate(id) && !this.unsealed.has(id);
  }

  /** Whether it runs the same way whenever it is started, and each of its inputs is sealed. */
  isSplit(id: NodeId): boolean {
    return !this.unsealed.has(id) && this.inputsOf(id).every((input) => this.isSealed(input));
  }

  /**
   * Under repair, a sooner failure can also mean less time down. It can break the order at a gate, move a spare, or call
   * an inspection. And a leaf of several phases that fails sooner is new again sooner.
   */
  private isErraticByRepair(id: NodeId): boolean {
    const node = this.model.nodes[id];
    if (node.kind !== 'leaf') return hasType(node, 'pand', 'por', 'claim') && this.canComeUp(id);
    const { phases = ONE } = node.chances ?? {};
    return (
      node.isInspected === true ||
      (node.repaired === true && !(phases instanceof Rational && phases.equals(1)))
    );
  }

  private findRising(): Set<NodeId> {
    const { model, wiring } = this;
    const isRenewed = ({ repaired, isInspected }: Leaf): boolean | undefined => repaired || isInspected;
    const leaves = wiring.nodes.filter((id) => isRenewed(model.nodes[id] as Leaf));
    if (leaves.length === 0) return new Set();
    return reachable(
      leaves,
      this.turnedAround((id) => [...this.inputsOf(id), ...wiring.triggersOf(id)]),
    );
  }

  private leastOf(value: Rational | OpenValue): Rational | undefined {
    if (value instanceof Rational) return value;
    const ranges = this.model.parameters.flatMap(({ name, low, high }): [string, Interval][] =>
      low && high ? [[name, [low, high]]] : [],
    );
    return enclosureOf(value, new Map(ranges))?.[0];
  }

  private actingOn(leaf: NodeId): Annotation[] {
    const { model } = this;
    this.cachedInfluences ??= reversed(model.nodes.keys(), (id) => actedOnBy(model, id));
    return (this.cachedInfluences.get(leaf) ?? NONE).map((id) => model.nodes[id] as Annotation);
  }

  private get hasty(): ReadonlySet<NodeId> {
    return (this.cachedHasty ??= this.above(this.wiring.nodes.filter((id) => this.isHasty(id))));
  }

  /**
   * The nodes whose behaviour depends on when they start. Those are the ones with a dependency or constraint below
   * them, since triggers run from time 0, and those below a spare gate, which are dormant until then.
   */
  private get unsealed(): ReadonlySet<NodeId> {
    if (this.cachedUnsealed) return this.cachedUnsealed;
    const { nodes } = this.modules;
    const spares = nodes.filter((id) => (this.model.nodes[id] as Gate).keyword);
    return (this.cachedUnsealed = new Set([
      ...this.above(nodes.filter((id) => this.wiring.sideCauses(id).length > 0)),
      ...runBelow(
        this.model.nodes,
        spares.flatMap((id) => this.inputsOf(id)),
      ),
    ]));
  }

  /** For each node, the leaves and gates that `next` leads to it from. */
  private turnedAround(next: (id: NodeId) => readonly NodeId[]): Map<NodeId, NodeId[]> {
    return reversed(this.wiring.nodes, (id) =>
      this.model.nodes[id].kind === 'dependency' ? NONE : next(id),
    );
  }
}
