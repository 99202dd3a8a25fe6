import { ascending, NONE } from '../common';
import { type Model, type NodeId, postOrder } from '../model';
import { isEndless, isInstant, numberOf } from './laws';
import type { Network } from './network';
import type { LeafLaw } from './types';

/** Which nodes are dormant until a spare gate uses them. */
export class Dormancy {
  /** For each node of a spare module, the input of a spare gate whose use wakes it. */
  readonly homes = new Map<NodeId, NodeId>();
  readonly refusals: Model['refusals'][number][] = [];

  constructor(
    private readonly network: Network,
    private readonly lawOf: (leaf: NodeId) => LeafLaw,
  ) {
    const inputs =
      network.statements.users.size === 0 ? NONE : network.running.filter((id) => this.isSpareInput(id));
    if (inputs.length === 0) return;
    const seen = new Set(this.moduleOf(network.top));
    for (const input of inputs) {
      if (seen.has(input)) continue;
      const members = this.moduleOf(input);
      for (const id of members) seen.add(id);
      const heads = members.filter((id) => this.isSpareInput(id));
      if (heads.length === 1) for (const id of members) this.homes.set(id, input);
      else this.separate(heads, members);
    }
  }

  /** The factor on a leaf's speed while it is dormant. It is 1 for a leaf that never is. */
  factorOf(leaf: NodeId): number {
    const home = this.homes.get(leaf);
    return home === undefined ? 1 : dormantSpeed(this.lawOf(leaf), this.defaultFor(home));
  }

  /** The exponential leaves that can be dormant and have no `dorm`, with the value taken. */
  get assumed(): Map<NodeId, 0 | 1> {
    const assumed = new Map<NodeId, 0 | 1>();
    for (const [id, home] of this.homes) {
      if (this.network.elements[id].kind !== 'leaf' || !this.canSleep(id)) continue;
      const { law, dorm } = this.lawOf(id);
      if (law.kind === 'exponential' && law.rate > 0 && dorm === undefined)
        assumed.set(id, this.defaultFor(home));
    }
    return assumed;
  }

  /** False in the first input of a gate that is active from the start. */
  private canSleep(id: NodeId): boolean {
    const { network } = this;
    const seen = new Set<NodeId>();
    for (let home = this.homes.get(id); home !== undefined;) {
      const gate = network.usersOf(home).find((user) => network.elements[user].inputs[0] === home);
      if (gate === undefined || seen.has(gate)) return true;
      seen.add(gate);
      home = this.homes.get(gate);
    }
    return false;
  }

  /** The first input of a gate is dormant only as that gate is, and so takes the default of the gate's own module. */
  private defaultFor(home: NodeId): 0 | 1 {
    const { model } = this.network;
    const above = postOrder([home], (input) =>
      this.network
        .usersOf(input)
        .flatMap((gate) => (model.nodes[gate].inputs[0] === input ? (this.homes.get(gate) ?? []) : [])),
    );
    const isCold = (gate: NodeId): boolean => {
      const node = model.nodes[gate];
      return node.kind === 'gate' && node.keyword === 'csp';
    };
    return above.some((input) => this.network.usersOf(input).some(isCold)) ? 0 : 1;
  }

  /** Modules that meet only in leaves that run alike whether dormant or not are taken apart there. */
  private separate(heads: readonly NodeId[], members: readonly NodeId[]): void {
    const { elements, model } = this.network;
    const fallback = heads.some((head) => this.defaultFor(head) === 0) ? 0 : 1;
    const inModule = new Set(members);
    const indifferent = new Set<NodeId>();
    for (const id of postOrder(members, (each) =>
      elements[each].inputs.filter((input) => inModule.has(input)),
    )) {
      const { kind, inputs } = elements[id];
      const isIndifferent =
        kind === 'leaf'
          ? dormantSpeed(this.lawOf(id), fallback) === 1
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
      this.refusals.push({ message, line: model.nodes[head].line });
      return;
    }
  }

  private isSpareInput(id: NodeId): boolean {
    return this.network.usersOf(id).length > 0;
  }

  /** All that is connected to a node, other than through a spare gate, a dependency or a constraint. */
  private moduleOf(start: NodeId, without?: ReadonlySet<NodeId>): NodeId[] {
    const { elements, parents } = this.network;
    const passes = (id: NodeId): boolean => elements[id].kind !== 'spare';
    return postOrder([start], (id) =>
      [...(passes(id) ? elements[id].inputs : NONE), ...(parents.get(id) ?? NONE).filter(passes)].filter(
        (next) => !without?.has(next),
      ),
    );
  }
}

/** `fallback` stands for an absent `dorm`. */
export function dormantSpeed({ law, dorm, prob }: LeafLaw, fallback: number): number {
  if (law.kind === 'exponential') return isEndless(law) ? 1 : numberOf(dorm ?? fallback);
  return isInstant(law) && prob !== undefined ? 1 : 0;
}
