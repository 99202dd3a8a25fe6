import { appendTo, ascending, NONE, postOrder } from '../common';
import { ONE, type Rational, sign, ZERO } from '../geometry';
import type { NodeId, Obstacle } from '../model';
import { isEndless, isInstant } from './laws';
import type { FaultGraph } from './fault-graph';
import type { LeafLaw } from './types';

/** Which nodes are dormant until a spare gate uses them. */
export class Dormancy {
  /** For each node of a spare module, the input of a spare gate whose use wakes it. */
  readonly homes = new Map<NodeId, NodeId>();
  readonly refusals: Pick<Obstacle, 'message' | 'origin'>[] = [];
  /** The inputs of spare gates that are in use from time 0. */
  private readonly used: ReadonlySet<NodeId> = new Set();
  /** Those, and the ones that an `hsp` starts at time 0. */
  private readonly started: ReadonlySet<NodeId> = new Set();

  constructor(
    private readonly graph: FaultGraph,
    private readonly lawOf: (leaf: NodeId) => LeafLaw,
  ) {
    const inputs =
      graph.statements.users.size === 0 ? NONE : graph.running.filter((id) => this.isSpareInput(id));
    if (inputs.length === 0) return;
    const active = new Set(this.moduleOf(graph.top));
    const seen = new Set(active);
    for (const input of inputs) {
      if (seen.has(input)) continue;
      const members = this.moduleOf(input);
      for (const id of members) seen.add(id);
      const heads = members.filter((id) => this.isSpareInput(id));
      if (heads.length === 1) for (const id of members) this.homes.set(id, input);
      else this.separate(heads, members, active);
    }
    this.used = this.askedAtOnce(false);
    this.started = this.askedAtOnce(true);
  }

  /** How fast a leaf ages while it is dormant. It is 1 for a leaf that never is. */
  speedOf(leaf: NodeId): Rational {
    const home = this.homes.get(leaf);
    if (home === undefined) return ONE;
    const law = this.lawOf(leaf);
    if ((waitsForStart(law) ? this.started : this.used).has(home)) return ONE;
    return dormantSpeed(law, this.defaultFor(home));
  }

  /** The input of a spare gate whose use wakes a node, where being dormant makes a difference to that node. */
  wakerOf(id: NodeId): NodeId | undefined {
    const { kind } = this.graph.elements[id];
    const sleeps = kind === 'spare' || (kind === 'leaf' && !this.speedOf(id).equals(1));
    return sleeps ? this.homes.get(id) : undefined;
  }

  /** Whether the input of a spare gate is in use from time 0. Its module is then never dormant. */
  isPrimary(input: NodeId): boolean {
    return this.used.has(input);
  }

  /** The leaves with a random time that can be dormant and have no `dorm`, with the value taken. */
  get assumed(): Map<NodeId, 0 | 1> {
    const assumed = new Map<NodeId, 0 | 1>();
    for (const [id, home] of this.homes) {
      if (this.graph.elements[id].kind !== 'leaf' || !this.canSleep(id)) continue;
      const { law, dorm } = this.lawOf(id);
      if (law.kind !== 'fixed' && !isEndless(law) && dorm === undefined)
        assumed.set(id, this.defaultFor(home));
    }
    return assumed;
  }

  /** The first inputs of the spare gates that are active at time 0, and so on down. `hot` adds all inputs of an `hsp`. */
  private askedAtOnce(hot: boolean): Set<NodeId> {
    const { elements, early } = this.graph;
    const asked = new Map<NodeId | undefined, NodeId[]>();
    for (const id of early) {
      const { kind, inputs, isHot } = elements[id];
      if (kind !== 'spare') continue;
      for (const input of hot && isHot ? inputs : [inputs[0]]) appendTo(asked, this.homes.get(id), input);
    }
    return new Set(postOrder(asked.get(undefined) ?? NONE, (input) => asked.get(input) ?? NONE));
  }

  /** False in the first input of a gate that is active from the start. */
  private canSleep(id: NodeId): boolean {
    const { graph } = this;
    const seen = new Set<NodeId>();
    for (let home = this.homes.get(id); home !== undefined;) {
      const gate = graph.usersOf(home).find((user) => graph.elements[user].inputs[0] === home);
      if (gate === undefined || seen.has(gate)) return true;
      seen.add(gate);
      home = this.homes.get(gate);
    }
    return false;
  }

  /** The first input of a gate is dormant only as that gate is, and so takes the default of the gate's own module. */
  private defaultFor(home: NodeId): 0 | 1 {
    const { model } = this.graph;
    const above = postOrder([home], (input) =>
      this.graph
        .usersOf(input)
        .flatMap((gate) => (model.nodes[gate].inputs[0] === input ? (this.homes.get(gate) ?? []) : [])),
    );
    const isCold = (gate: NodeId): boolean => {
      const node = model.nodes[gate];
      return node.kind === 'gate' && node.keyword === 'csp';
    };
    return above.some((input) => this.graph.usersOf(input).some(isCold)) ? 0 : 1;
  }

  /** Modules that meet only in leaves that run alike whether dormant or not are taken apart there. */
  private separate(heads: readonly NodeId[], members: readonly NodeId[], active: ReadonlySet<NodeId>): void {
    const { elements, model, early } = this.graph;
    const startsAll = (gate: NodeId): boolean => elements[gate].isHot! && active.has(gate) && early.has(gate);
    const areStarted = heads.every((head) => this.graph.usersOf(head).some(startsAll));
    const fallback = heads.some((head) => this.defaultFor(head) === 0) ? 0 : 1;
    const inModule = new Set(members);
    const indifferent = new Set<NodeId>();
    for (const id of postOrder(members, (each) =>
      elements[each].inputs.filter((input) => inModule.has(input)),
    )) {
      const { kind, inputs } = elements[id];
      const isIndifferent =
        kind === 'leaf'
          ? dormantSpeed(this.lawOf(id), fallback).equals(1) || (areStarted && waitsForStart(this.lawOf(id)))
          : kind !== 'spare' && inputs.every((input) => indifferent.has(input));
      if (isIndifferent) indifferent.add(id);
    }
    for (const head of heads) {
      if (indifferent.has(head)) continue;
      const own = this.moduleOf(head, indifferent);
      const other = own.find((id) => id !== head && this.isSpareInput(id));
      if (other === undefined) {
        for (const id of own) this.homes.set(id, head);
        continue;
      }
      const [a, b] = ascending([head, other]).map((id) => `"${model.nodes[id].name}"`);
      const message = `The spare modules of ${a} and ${b} overlap, so it is not clear when their leaves are dormant. Give each its own leaves, and let an \`fdep\` force them from what they share.`;
      this.refusals.push({ message, origin: model.nodes[head].origin });
      return;
    }
  }

  private isSpareInput(id: NodeId): boolean {
    return this.graph.usersOf(id).length > 0;
  }

  /** All that is connected to a node, other than through a spare gate, a dependency or a constraint. */
  private moduleOf(start: NodeId, without?: ReadonlySet<NodeId>): NodeId[] {
    const { elements, parents } = this.graph;
    const passes = (id: NodeId): boolean => elements[id].kind !== 'spare';
    return postOrder([start], (id) =>
      [...(passes(id) ? elements[id].inputs : NONE), ...(parents.get(id) ?? NONE).filter(passes)].filter(
        (next) => !without?.has(next),
      ),
    );
  }
}

/** `fallback` stands for the absent `dorm` of a random time. */
export function dormantSpeed(leaf: LeafLaw, fallback: 0 | 1): Rational {
  const { law, dorm } = leaf;
  if (isEndless(law) || isTossedAtOnce(leaf)) return ONE;
  if (!dorm) return law.kind === 'fixed' || fallback === 0 ? ZERO : ONE;
  return isInstant(law) && sign(dorm) > 0 ? ONE : dorm;
}

/** A fixed time with no `dorm` runs as in a scenario: from when its spare gate uses it, or when an `hsp` starts. */
export function waitsForStart(leaf: LeafLaw): boolean {
  return leaf.law.kind === 'fixed' && !leaf.dorm && !isTossedAtOnce(leaf);
}

function isTossedAtOnce({ law, prob, isTimedStep }: LeafLaw): boolean {
  return isInstant(law) && prob !== undefined && !isTimedStep;
}
