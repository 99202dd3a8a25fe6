// The model as a dynamic fault tree, with only the gates that Storm or DFTCalc has.
import { named } from '../../../common';
import { ZERO } from '../../../geometry';
import {
  type Gate,
  hasType,
  isSpareGate,
  type Model,
  type NodeId,
  runBelow,
  runInputs,
  successesNeeded,
} from '../../../model';
import { type ChanceQuestion, RefusalError } from '../../question';
import { isMean } from '../mission';
import { freezeFixedTimes } from './fixed-times';
import { describing, leavesFor, partOf, type PlainNode, topDown, vote } from './nodes';
import { type PlainTree, plainTree, type Setup, type Target } from './setup';

const GALILEO: Target = {
  name: 'Plain Galileo',
  objections: {
    not: 'it has no negation',
    xor: 'it has no such gate',
    rdep: 'its rates do not depend on other events',
  },
};

/** It has the model's figure under the question's measure and time. Throws as `plainTree` does. */
export function dynamicTree(model: Model, question: ChanceQuestion): PlainTree {
  return plainTree(model, question, GALILEO, translate);
}

function translate(setup: Setup): PlainNode[] {
  const { metric, structure } = setup.study;
  const isOfOneTime =
    metric === 'unavailability' || !(isMean(metric) || structure.canComeUp(setup.study.model.top));
  const tested = setup.study.leaves.find((id) => setup.lawOf(id).modes?.some(({ tests }) => tests));
  if (tested !== undefined) setup.refuse(tested, 'it has a proof `test`');
  freezeFixedTimes(setup, isOfOneTime ? undefined : `the \`${metric}\` here depends on when it ends`);
  return new Translation(setup).nodes();
}

class Translation {
  private readonly model: Model;
  private readonly dynamics: ReturnType<Setup['dynamics']>;
  private readonly built = new Map<NodeId, PlainNode>();
  /** By leaf, what a dependency must force to bring it down. */
  private readonly forced = new Map<NodeId, readonly PlainNode[]>();
  /** What an inspection renews or a constraint holds back. It would treat a gate in its place otherwise. */
  private readonly tied: ReadonlySet<NodeId>;
  /** What a SAND starts late. */
  private readonly cold = new Set<NodeId>();

  constructor(private readonly setup: Setup) {
    const { nodes } = (this.model = setup.study.model);
    this.dynamics = setup.dynamics();
    const below = (id: NodeId): readonly NodeId[] =>
      nodes[id].kind === 'constraint' ? runBelow(nodes, nodes[id].inputs) : nodes[id].inputs;
    this.tied = new Set(setup.ties.flatMap(below));
  }

  /** The top first. */
  nodes(): PlainNode[] {
    const { setup, model, built } = this;
    const ids = runBelow(model.nodes, setup.relevant);
    for (const id of ids.toReversed()) if (hasType(model.nodes[id], 'sand', 'sor')) this.checkTurns(id);
    for (const id of ids) {
      const { kind } = model.nodes[id];
      if (setup.isBlocked(id) && this.tied.has(id))
        setup.refuse(id, 'it is blocked, and a `seq`, a `mutex` or an inspection acts on it');
      if (kind === 'leaf') built.set(id, this.leaf(id));
      else if (kind === 'gate') built.set(id, this.gate(id));
    }
    const roots = [
      built.get(model.top)!,
      ...ids.filter((id) => isSpareGate(model.nodes[id])).map((id) => built.get(id)!),
      ...[...ids, ...setup.ties].flatMap((id) => this.statement(id) ?? []),
    ];
    return [...new Set([...topDown([roots[0]]), ...topDown(roots)])];
  }

  /** A SAND over parts that are its own is a cold spare gate, if those read no order. */
  private checkTurns(id: NodeId): void {
    const { setup, model, cold } = this;
    if (!this.dynamics.isDynamic(id) || this.isGuard(id)) return;
    const node = model.nodes[id];
    const coin = model.nodes[node.inputs.at(-1)!];
    if (coin.kind === 'leaf' && coin.isGrafted)
      throw new RefusalError(
        `${GALILEO.name} cannot hold the defense ${named(coin.name)}: it may not work, and the order of events matters to ${named(node.name)}, which it blocks.`,
        node.origin,
      );
    if (hasType(node, 'sor')) setup.refuse(id, 'it has no gate that waits for an input to fail');
    if (!setup.study.structure.isSplit(id))
      setup.refuse(id, 'it takes its inputs in turn, and they are tied to other parts of the tree');
    for (const late of cold.has(id) ? [] : runBelow(model.nodes, node.inputs.slice(1))) {
      const each = model.nodes[late];
      if (isSpareGate(each) || hasType(each, 'pand', 'por'))
        setup.refuse(id, 'it takes its inputs in turn, and a later one holds a dynamic gate');
      cold.add(late);
    }
  }

  /** Whether it is a SAND that only tosses coins once a part of its own has succeeded. That is an AND. */
  private isGuard(id: NodeId): boolean {
    const { structure } = this.setup.study;
    const [first, ...rest] = runInputs(this.model.nodes[id]);
    const isUntied = (each: NodeId): boolean => structure.wiring.sideCauses(each).length === 0;
    const isCoin = (each: NodeId): boolean =>
      this.model.nodes[each].kind === 'leaf' && this.setup.lawOf(each).law.kind === 'fixed' && isUntied(each);
    return (
      hasType(this.model.nodes[id], 'sand') &&
      !this.tied.has(id) &&
      structure.modules.isPrivate(first) &&
      rest.every(isCoin)
    );
  }

  private leaf(id: NodeId): PlainNode {
    const { setup } = this;
    const about = describing(this.model.nodes[id]);
    if (setup.isBlocked(id)) return { ...about, type: 'never' };
    const dorm = this.cold.has(id) ? ZERO : this.dynamics.dormancy.speedOf(id);
    const modes = leavesFor(about, { ...setup.lawOf(id), dorm });
    const [first] = modes;
    // Storm takes a `prob` or a time on one leaf, and not both.
    if (first.type === 'leaf' && first.law && first.prob !== undefined && !this.tied.has(id)) {
      const parts: PlainNode[] = [
        { ...first, ...partOf(about, 'time'), properties: undefined, prob: undefined },
        { ...partOf(about, 'chance'), type: 'leaf', prob: first.prob },
      ];
      this.forced.set(id, parts);
      return vote(about, 2, parts);
    }
    this.forced.set(id, [first]);
    return modes.length === 1 ? first : vote(about, 1, modes);
  }

  private gate(id: NodeId): PlainNode {
    const node = this.model.nodes[id] as Gate;
    const own = describing(node);
    const isBlocked = this.setup.isBlocked(id);
    const about = isBlocked ? partOf(own, 'unblocked') : own;
    const inputs = runInputs(node).map((input) => this.built.get(input)!);
    const type = this.dynamicTypeOf(id, node);
    const gate = type ? { ...about, type, inputs } : vote(about, successesNeeded(node), inputs);
    return isBlocked ? vote(own, 2, [gate, { ...partOf(own, 'blocked'), type: 'never' }]) : gate;
  }

  private dynamicTypeOf(
    id: NodeId,
    { type, keyword }: Gate,
  ): 'pand' | 'por' | 'csp' | 'wsp' | 'hsp' | undefined {
    if (keyword && keyword !== 'and') return keyword === 'spare' ? 'wsp' : keyword;
    if (type === 'sand' && this.dynamics.isDynamic(id) && !this.isGuard(id)) return 'csp';
    return type === 'pand' || type === 'por' ? type : undefined;
  }

  /** A dependency, a constraint or an inspection. */
  private statement(id: NodeId): PlainNode | undefined {
    const node = this.model.nodes[id];
    const about = describing(node);
    const inputs = (): PlainNode[] =>
      this.setup.relevantAmong(node.inputs).map((input) => this.built.get(input)!);
    if (node.kind === 'constraint') return { ...about, type: node.type, inputs: inputs() };
    if (node.kind === 'annotation')
      return { ...about, type: 'inspection', inspection: node.inspection!, inputs: inputs() };
    if (node.kind !== 'dependency') return undefined;
    const [trigger, ...rest] = node.inputs;
    const dependents = rest.flatMap((leaf) => (leaf === trigger ? [] : (this.forced.get(leaf) ?? [])));
    // A trigger can matter by itself: it joins its leaves into one spare module.
    if (dependents.length === 0 && !this.isDormantBelow(trigger)) return undefined;
    if (dependents.length === 0) dependents.push({ ...partOf(about, 'unused'), type: 'never' });
    const both = { ...about, inputs: [this.built.get(trigger)!, ...dependents] };
    return node.chance ? { ...both, type: 'pdep', chance: node.chance } : { ...both, type: 'fdep' };
  }

  private isDormantBelow(id: NodeId): boolean {
    return runBelow(this.model.nodes, [id]).some((each) => this.dynamics.dormancy.homes.has(each));
  }
}
