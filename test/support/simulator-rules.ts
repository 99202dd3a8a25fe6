// The rules of docs/semantics.md, move by move. They share no code with the engines, which they check.
import type { Gate, Model, NodeId } from '../../server/src/model';

type Status = 'idle' | 'running' | 'success' | 'forced' | 'failure';

interface NodeState {
  readonly status: Status;
  /** When a running leaf started. */
  readonly since: number;
  /** The places whose outcome a running gate has seen, as bits. */
  readonly seen: bigint;
  readonly successes: number;
  /** The nodes that count if this one does, as bits. */
  readonly needs: bigint;
}

export interface World {
  readonly time: number;
  readonly nodes: readonly NodeState[];
}

const IDLE: NodeState = { status: 'idle', since: 0, seen: 0n, successes: 0, needs: 0n };
const bit = (index: number) => 1n << BigInt(index);
const members = (bits: bigint) =>
  [...bits.toString(2)].reverse().flatMap((digit, index) => (digit === '1' ? [index] : []));

export const hasSucceeded = ({ status }: NodeState) => status === 'success' || status === 'forced';
export const hasEnded = (state: NodeState) => hasSucceeded(state) || state.status === 'failure';

const inTurn = ({ type }: Gate) => ['sand', 'spare', 'sor', 'fdep'].includes(type);
const inputsOf = (gate: Gate) => (gate.type === 'fdep' ? gate.inputs.slice(0, 1) : gate.inputs);

export class Rules {
  private readonly dependencies: (readonly NodeId[])[];

  constructor(
    private readonly model: Model,
    private readonly top: NodeId,
  ) {
    const all = model.nodes.filter(({ kind }) => kind === 'dependency').map(({ inputs }) => inputs);
    const causes = new Set([top]);
    const forcing = (id: NodeId) => all.filter(([trigger, ...rest]) => id !== trigger && rest.includes(id));
    for (const id of causes) {
      for (const cause of [...model.nodes[id].inputs, ...forcing(id).map(([trigger]) => trigger)])
        causes.add(cause);
    }
    this.dependencies = top === model.top ? all : [...new Set([...causes].flatMap(forcing))];
  }

  first(): World {
    const nodes = this.model.nodes.map(() => IDLE);
    for (const id of [this.top, ...this.dependencies.map(([trigger]) => trigger)])
      this.start(nodes, id, 0, 0n);
    return { time: 0, nodes };
  }

  /** The triggers of a leaf that have succeeded. */
  fired(world: World, leaf: NodeId): NodeId[] {
    return this.dependencies
      .filter((inputs) => inputs.includes(leaf, 1) && hasSucceeded(world.nodes[inputs[0]]))
      .map(([trigger]) => trigger);
  }

  endLeaf(world: World, leaf: NodeId, status: 'success' | 'failure'): World {
    return { ...world, nodes: world.nodes.with(leaf, this.ended(leaf, status, world.nodes[leaf].needs)) };
  }

  force(world: World, leaf: NodeId, trigger: NodeId): World {
    const needs = world.nodes[leaf].needs | bit(trigger);
    return { ...world, nodes: world.nodes.with(leaf, this.ended(leaf, 'forced', needs)) };
  }

  /** Each way in which one running gate sees the outcome of one input. Time cannot pass while there is one. */
  sightings(world: World): World[] {
    const next: World[] = [];
    this.model.nodes.forEach((gate, id) => {
      const { status, seen } = world.nodes[id];
      if (gate.kind !== 'gate' || status !== 'running') return;
      inputsOf(gate).forEach((input, place) => {
        const awaited = inTurn(gate) ? seen === bit(place) - 1n : (seen & bit(place)) === 0n;
        if (awaited && hasEnded(world.nodes[input])) next.push(this.see(world, id, gate, place));
      });
    });
    return next;
  }

  /** What counts once the top has succeeded, each in file order. */
  counted(world: World) {
    const all = new Set([this.top]);
    for (const id of all) for (const needed of members(world.nodes[id].needs)) all.add(needed);
    const [steps, forced, gates]: NodeId[][] = [[], [], []];
    for (const id of all) {
      const node = this.model.nodes[id];
      (node.kind === 'gate' ? gates : world.nodes[id].status === 'forced' ? forced : steps).push(id);
      if (node.kind !== 'gate' || node.type !== 'fdep') continue;
      for (const each of new Set(node.inputs.slice(1)))
        if (!this.model.nodes[each].blocked) forced.push(each);
    }
    for (const ids of [steps, forced, gates]) ids.sort((a, b) => a - b);
    return { steps, forced, gates };
  }

  private see(world: World, id: NodeId, gate: Gate, place: number): World {
    const before = world.nodes[id];
    const good = hasSucceeded(world.nodes[gate.inputs[place]]);
    const seen = before.seen | bit(place);
    const successes = before.successes + (good ? 1 : 0);
    const needs = good ? before.needs | bit(gate.inputs[place]) : before.needs;
    const outcome = verdict(gate, place, successes, members(seen).length - successes);
    const nodes = world.nodes.with(
      id,
      outcome ? this.ended(id, outcome, needs) : { ...before, seen, successes, needs },
    );
    if (!outcome && inTurn(gate)) this.start(nodes, gate.inputs[place + 1], world.time, needs);
    return { ...world, nodes };
  }

  private start(nodes: NodeState[], first: NodeId, time: number, needs: bigint): void {
    const ids = [first];
    for (const id of ids) {
      const node = this.model.nodes[id];
      if (nodes[id].status !== 'idle') continue;
      nodes[id] = { ...IDLE, status: 'running', since: node.kind === 'leaf' ? time : 0, needs };
      if (node.kind === 'gate')
        for (const input of node.inputs.slice(0, inTurn(node) ? 1 : undefined)) ids.push(input);
    }
  }

  private ended(id: NodeId, status: Status, needs: bigint): NodeState {
    const fails = status === 'failure' || this.model.nodes[id].blocked;
    return fails ? { ...IDLE, status: 'failure' } : { ...IDLE, status, needs };
  }
}

/** How a gate ends, if it does, on having just seen the input at `place`. */
function verdict(gate: Gate, place: number, successes: number, failures: number) {
  const n = inputsOf(gate).length;
  const ends = (succeeds: boolean, fails: boolean) => (fails ? 'failure' : succeeds ? 'success' : undefined);
  switch (gate.type) {
    case 'and':
    case 'sand':
    case 'spare':
    case 'fdep':
      return ends(successes === n, failures > 0);
    case 'or':
    case 'sor':
      return ends(successes > 0, failures === n);
    case 'vot':
      return ends(successes === gate.threshold, failures === n - gate.threshold! + 1);
    case 'pand':
      return ends(successes === n, failures > 0 || place !== successes - 1);
    case 'xor':
      return ends(successes + failures === n, successes === 2 || failures === n);
  }
}

/** Visits each world that `next` leads to once, until `next` returns `true`. Says whether it did. */
export function search(first: World, next: (world: World) => World[] | true): boolean {
  const keys = new WeakMap<NodeState, string>();
  const keyOf = (state: NodeState) => {
    if (!keys.has(state)) keys.set(state, Object.values(state).join());
    return keys.get(state);
  };
  const visited = new Set<string>();
  const stack = [first];
  for (let world = stack.pop(); world; world = stack.pop()) {
    const key = `${world.time} ${world.nodes.map(keyOf).join(' ')}`;
    if (visited.has(key)) continue;
    visited.add(key);
    const following = next(world);
    if (following === true) return true;
    for (const each of following) stack.push(each);
  }
  return false;
}
