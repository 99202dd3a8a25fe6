// The rules of docs/reference/semantics.md, move by move.
// They share no code with the engines, which they check.
import type { Dependency, Gate, Model, NodeId } from '../../server/src/model';
import {
  bit,
  hasEnded,
  hasFailed,
  hasSucceeded,
  IDLE,
  members,
  type NodeState,
  type Status,
  type World,
} from './simulator-world';

const inTurn = ({ type }: Gate) => ['sand', 'spare', 'sor', 'fdep', 'claim'].includes(type);
const inputsOf = (gate: Gate) => (gate.type === 'fdep' ? gate.inputs.slice(0, 1) : gate.inputs);

function closure(ids: readonly NodeId[], next: (id: NodeId) => readonly NodeId[]): Set<NodeId> {
  const all = new Set(ids);
  for (const id of all) for (const other of next(id)) all.add(other);
  return all;
}

export class Rules {
  private readonly dependencies: NodeId[];
  private readonly spareGates: NodeId[];
  /** For each node, the inputs to its left in any SEQ. */
  private readonly left: NodeId[][];
  /** Those that it waits for. */
  private readonly awaited: NodeId[][];
  /** Those that are asked for when it is. */
  private readonly called: NodeId[][];
  /** For each node, the other inputs of any MUTEX that has it. */
  private readonly excluders: NodeId[][];

  constructor(
    private readonly model: Model,
    private readonly top: NodeId,
  ) {
    const { nodes } = model;
    const ids = [...nodes.keys()];
    this.dependencies = ids.filter((id) => nodes[id].kind === 'dependency');
    this.spareGates = ids.filter((id) => nodes[id].kind === 'gate' && nodes[id].type === 'claim');
    const others = (id: NodeId, list: readonly NodeId[]) => list.filter((other) => other !== id);
    const [sequences, mutexes] = [this.constraints('seq'), this.constraints('mutex')];
    this.left = ids.map((id) =>
      sequences.flatMap((list) => others(id, list.slice(0, Math.max(0, list.lastIndexOf(id))))),
    );
    this.excluders = ids.map((id) => mutexes.flatMap((list) => (list.includes(id) ? others(id, list) : [])));
    const leadsTo = (waits: NodeId[][], from: NodeId, to: NodeId) =>
      closure([from], (id) => [...this.running(id), ...waits[id]]).has(to);
    this.awaited = ids.map((id) =>
      this.left[id].filter((left) => nodes[left].kind === 'leaf' || !leadsTo(this.left, left, id)),
    );
    const bearing = this.bearingOnTop();
    const starts = closure(this.askedAtOnce(), (id) => this.running(id));
    this.called = ids.map((id) => {
      if (!bearing.has(id) || this.awaited[id].length === 0) return [];
      const keeps = (gate: NodeId) =>
        this.running(gate).some(
          (input, place) =>
            this.keepsBack(gate, place, id) &&
            this.awaited[id].some((left) => this.below(input).has(left) && !this.askedAtZero(left)),
        );
      return [...this.awaited[id], ...[...starts].filter(keeps)].filter(
        (other) => !leadsTo(this.awaited, other, id) && this.hasHadTurn(other, id),
      );
    });
  }

  /** One world for each choice of the PDEPs that act. A dependency that does not act has the status `failure`. */
  first(): World[] {
    const nodes = this.model.nodes.map(() => IDLE);
    for (const id of this.askedAtOnce()) this.ask(nodes, id, 0, 0n);
    const claims = Object.fromEntries(this.spareGates.map((id) => [this.inputs(id)[0], [id, 0n] as const]));
    let choices = [nodes];
    for (const id of this.dependencies) {
      const { chance } = this.model.nodes[id] as Dependency;
      if (!chance) continue;
      const without = choices.map((each) => each.with(id, { ...IDLE, status: 'failure' }));
      choices = chance.n === 0n ? without : [...choices, ...without];
    }
    return choices.map((each) => ({ time: 0, nodes: each, claims }));
  }

  /** Whether a dependency can force it. Such a leaf may outlast its `maxtime`, and can then only be forced. */
  isDependent(leaf: NodeId): boolean {
    return this.dependencies.some((id) => this.canForce(id, leaf));
  }

  /** The triggers of a leaf that have succeeded. */
  fired(world: World, leaf: NodeId): NodeId[] {
    return this.dependencies
      .filter((id) => !hasFailed(world.nodes[id]))
      .map((id) => this.inputs(id))
      .filter((inputs) => inputs.includes(leaf, 1) && hasSucceeded(world.nodes[inputs[0]]))
      .map(([trigger]) => trigger);
  }

  endLeaf(world: World, leaf: NodeId, status: 'success' | 'failure'): World {
    return this.end(world, leaf, status, world.nodes[leaf].needs);
  }

  force(world: World, leaf: NodeId, trigger: NodeId): World {
    return this.end(world, leaf, 'forced', world.nodes[leaf].needs | bit(trigger));
  }

  /**
   * Each way in which one running gate sees the outcome of one input, or one held node starts or is skipped.
   * Time cannot pass while there is one.
   */
  reactions(world: World): World[] {
    const next: World[] = [];
    this.model.nodes.forEach((gate, id) => {
      const { status, seen } = world.nodes[id];
      if (status === 'held') next.push(...this.release(world, id));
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

  private inputs(id: NodeId): readonly NodeId[] {
    return this.model.nodes[id].inputs;
  }

  /** The inputs that a node runs. */
  private running(id: NodeId): readonly NodeId[] {
    const node = this.model.nodes[id];
    return node.kind === 'gate' ? inputsOf(node) : [];
  }

  private bearingOnTop(): Set<NodeId> {
    const starts = closure(this.askedAtOnce(), (id) => this.running(id));
    return closure([this.top], (id) => [
      ...this.running(id),
      ...this.left[id],
      ...this.excluders[id].filter((other) => starts.has(other)),
      ...this.dependencies.filter((each) => this.canForce(each, id)).map((each) => this.inputs(each)[0]),
      ...this.spareGates.filter(
        (other) =>
          this.spareGates.includes(id) && this.inputs(other).some((each) => this.inputs(id).includes(each)),
      ),
    ]);
  }

  private below(id: NodeId): Set<NodeId> {
    return closure([id], (each) => this.running(each));
  }

  private askedAtZero(id: NodeId): boolean {
    const startedWith = (each: NodeId) =>
      this.awaited[each].length > 0
        ? []
        : this.running(each).filter((_, place) => place === 0 || !inTurn(this.model.nodes[each] as Gate));
    return closure(this.askedAtOnce(), startedWith).has(id);
  }

  private takesTurns(id: NodeId): boolean {
    const { type, keyword } = this.model.nodes[id] as Gate;
    return (type === 'sand' || type === 'sor') && !keyword;
  }

  /** Whether a gate keeps the input at a place back from the calls of `held`. */
  private keepsBack(gate: NodeId, place: number, held: NodeId): boolean {
    return place > 0 && this.takesTurns(gate) && !this.below(held).has(gate);
  }

  /** Whether no SAND or SOR still keeps `input` back, by whichever way `held` is asked for. */
  private hasHadTurn(input: NodeId, held: NodeId): boolean {
    const reachedAtOnce = (id: NodeId) =>
      this.running(id).filter((_, place) => !this.keepsBack(id, place, held));
    const carries = (id: NodeId) => closure([id], reachedAtOnce).has(input);
    const roots = this.askedAtOnce();
    const without = closure(roots, (id) => {
      if (carries(id)) return [];
      const turn = this.takesTurns(id) ? this.running(id).findIndex(carries) : -1;
      return this.running(id)
        .slice(0, turn < 0 ? undefined : turn)
        .filter((each) => !carries(each));
    });
    return roots.some(carries) || !without.has(held);
  }

  private canForce(dependency: NodeId, leaf: NodeId): boolean {
    const { inputs, chance } = this.model.nodes[dependency] as Dependency;
    return chance?.n !== 0n && inputs[0] !== leaf && inputs.includes(leaf);
  }

  private constraints(type: 'seq' | 'mutex') {
    return this.model.nodes.flatMap((node) =>
      node.kind === 'constraint' && node.type === type ? [node.inputs] : [],
    );
  }

  /** The top, the triggers, and the inputs of SEQs and the rivals for a spare that these do not reach. */
  private askedAtOnce(): NodeId[] {
    const below = (ids: NodeId[]) => closure(ids, (id) => this.inputs(id));
    const asked = [this.top, ...this.dependencies.map((id) => this.inputs(id)[0])];
    const reached = below(asked);
    asked.push(
      ...this.constraints('seq')
        .flat()
        .filter((id) => !reached.has(id)),
    );
    for (;;) {
      const running = below(asked);
      const contests = (id: NodeId, other: NodeId) =>
        other !== id &&
        running.has(other) &&
        this.inputs(id).some((input) => this.inputs(other).includes(input));
      const rival = this.spareGates.find(
        (id) =>
          !reached.has(id) && !asked.includes(id) && this.spareGates.some((other) => contests(id, other)),
      );
      if (rival === undefined) return asked;
      asked.push(rival);
    }
  }

  private see(world: World, id: NodeId, gate: Gate, place: number): World {
    const before = world.nodes[id];
    const good = hasSucceeded(world.nodes[gate.inputs[place]]);
    const seen = before.seen | bit(place);
    const successes = before.successes + (good ? 1 : 0);
    const needs = good ? before.needs | bit(gate.inputs[place]) : before.needs;
    if (gate.type === 'claim' && good) return this.claim(world, id, place + 1, needs);
    const outcome = verdict(gate, place, good, successes, members(seen).length - successes);
    if (outcome) return this.end(world, id, outcome, needs);
    const nodes = world.nodes.with(id, { ...before, seen, successes, needs });
    if (inTurn(gate)) this.ask(nodes, gate.inputs[place + 1], world.time, needs);
    return { ...world, nodes };
  }

  /** A spare gate takes the first input from `place` on that no other gate has. */
  private claim(world: World, id: NodeId, place: number, needs: bigint): World {
    const spare = this.inputs(id).at(place);
    if (spare === undefined) return this.end(world, id, 'success', needs);
    const [owner, cause] = world.claims[spare] ?? [id, needs];
    if (owner !== id) return this.claim(world, id, place + 1, needs | cause);
    const nodes = world.nodes.with(id, { ...world.nodes[id], seen: bit(place) - 1n, needs });
    this.ask(nodes, spare, world.time, needs);
    return { ...world, nodes, claims: { ...world.claims, [spare]: [id, cause] } };
  }

  private release(world: World, id: NodeId): World[] {
    const awaited = this.awaited[id];
    if (awaited.some((other) => hasFailed(world.nodes[other])))
      return [{ ...world, nodes: world.nodes.with(id, { ...IDLE, status: 'skipped' }) }];
    if (!awaited.every((other) => hasSucceeded(world.nodes[other]))) return [];
    const nodes = [...world.nodes];
    const needs = awaited.reduce((bits, other) => bits | bit(other), nodes[id].needs);
    for (const input of this.start(nodes, id, world.time, needs)) this.ask(nodes, input, world.time, needs);
    return [{ ...world, nodes }];
  }

  private ask(nodes: NodeState[], first: NodeId, time: number, needs: bigint): void {
    const ids = [first];
    for (const id of ids) {
      if (nodes[id].status !== 'idle') continue;
      ids.push(...this.called[id]);
      if (this.awaited[id].length > 0) nodes[id] = { ...IDLE, status: 'held', needs };
      else for (const input of this.start(nodes, id, time, needs)) ids.push(input);
    }
  }

  /** Returns the inputs that it asks for. */
  private start(nodes: NodeState[], id: NodeId, time: number, needs: bigint): readonly NodeId[] {
    const node = this.model.nodes[id];
    nodes[id] = { ...IDLE, status: 'running', since: node.kind === 'leaf' ? time : 0, needs };
    return node.kind === 'gate'
      ? [...node.inputs.slice(0, inTurn(node) ? 1 : undefined), ...(node.hot ?? [])]
      : [];
  }

  private end(world: World, id: NodeId, status: Status, needs: bigint): World {
    const excluded = this.excluders[id].some((other) => hasSucceeded(world.nodes[other]));
    const fails = status === 'failure' || this.model.nodes[id].blocked || excluded;
    return {
      ...world,
      nodes: world.nodes.with(id, fails ? { ...IDLE, status: 'failure' } : { ...IDLE, status, needs }),
    };
  }
}

/** How a gate ends, if it does, on having just seen the input at `place`. */
function verdict(gate: Gate, place: number, good: boolean, successes: number, failures: number) {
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
    case 'por':
      return ends(place === 0, good !== (place === 0));
    case 'claim':
      return ends(false, !good);
    case 'xor':
      return ends(successes + failures === n, successes === 2 || failures === n);
  }
}
