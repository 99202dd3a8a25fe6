// The meaning of a tree, event by event, with nothing forgotten or merged. It shares no code with the product.
import { isSpare, type Tree, type TreeGate, type TreeLeaf } from './tree';

export interface World {
  /** `lost`: lost its toss, but can be forced. `won`: won it, but may not succeed yet. `ready`: waits only for a SEQ. Absent: not started. */
  is: Record<string, 'running' | 'lost' | 'won' | 'ready' | 'yes' | 'no'>;
  /** The phase of an Erlang leaf, the age of a fixed one, or the place that a spare gate uses. */
  count: Record<string, number>;
  /** `called x`, `taken x`, `started x`, `awake x`, `waits x` and `waits on x`. */
  marks: Record<string, true>;
  now: number;
}

export const copy = ({ is, count, marks, now }: World): World => ({
  is: { ...is },
  count: { ...count },
  marks: { ...marks },
  now,
});
export const isExponential = ({ lambda, phases = 1 }: TreeLeaf) => lambda !== undefined && phases === 1;

export class Rules {
  readonly dependencies: TreeGate[];
  /** For each node of a spare module, the inputs of spare gates that lie in it. */
  readonly heads = new Map<string, string[]>();
  private readonly spares: TreeGate[];
  private readonly roots: string[];
  private readonly deadlocked = new Set<string>();

  constructor(readonly tree: Tree) {
    const { top, gates, ties } = tree;
    this.dependencies = ties.filter(({ word }) => word.includes('dep'));
    this.spares = gates.filter(({ word }) => isSpare(word));
    const inTree = [top, ...gates.flatMap(({ inputs }) => inputs)];
    const restrained = ties.filter(({ word }) => !word.includes('dep')).flatMap(({ inputs }) => inputs);
    this.roots = [
      top,
      ...this.dependencies.map(({ inputs }) => inputs[0]),
      ...restrained.filter((name) => !inTree.includes(name)),
    ];
    for (const head of new Set(this.spares.flatMap(({ inputs }) => inputs))) {
      const module = new Set([head]);
      for (const name of module) {
        for (const gate of gates) {
          const members = [gate.name, ...gate.inputs];
          if (!isSpare(gate.word) && members.includes(name)) for (const member of members) module.add(member);
        }
      }
      if (!module.has(top))
        for (const name of module) this.heads.set(name, [...(this.heads.get(name) ?? []), head]);
    }
    this.findDeadlocks();
    const names = [...tree.leaves, ...gates].map(({ name }) => name);
    for (const stuck of this.deadlocked) {
      const overlaps = (left: string) => [...this.below(left)].some((each) => this.below(stuck).has(each));
      for (const name of names) if (this.leftOf(name).some(overlaps)) this.deadlocked.add(name);
    }
  }

  begin() {
    const world = this.atStart();
    for (const { inputs } of this.spares) world.marks[`taken ${inputs[0]}`] = true;
    return this.follow(world);
  }

  forcersOf(name: string) {
    return this.dependencies.filter(({ inputs }) => inputs.includes(name, 1));
  }

  /** Whether its failure can reach a SOR that has an input left to start, or an XOR. */
  isFailureRead(name: string, seen = new Set<string>()): boolean {
    if (seen.has(name)) return false;
    seen.add(name);
    return [...this.tree.gates, ...this.tree.ties].some(({ name: gate, word, inputs }) => {
      const place = inputs.indexOf(name);
      if (place < 0 || word === 'mutex' || word.includes('dep')) return false;
      if (word === 'seq') return inputs.slice(place + 1).some((right) => this.isFailureRead(right, seen));
      return (
        word === 'xor' || (word === 'sor' && place < inputs.length - 1) || this.isFailureRead(gate, seen)
      );
    });
  }

  speed(world: World, leaf: TreeLeaf) {
    if (world.is[leaf.name] !== 'running' || (!isExponential(leaf) && !this.isReleased(world, leaf.name)))
      return 0;
    if (this.isAwake(world, leaf.name)) return 1;
    if (leaf.lambda !== undefined) return leaf.dorm ?? (this.isCold(leaf.name) ? 0 : 1);
    if (!leaf.mintime && leaf.prob !== undefined) return 1;
    return leaf.dorm ?? Number(this.isAwake(world, leaf.name, 'started'));
  }

  /** The worlds after a leaf succeeds. With `canWait`, there are none if that breaks a constraint. */
  succeed(before: World, name: string, canWait: boolean) {
    const world = copy(before);
    const onTrial = canWait ? before : undefined;
    this.grant(world, name, onTrial);
    const breaks = (after: World, node: string) =>
      after.is[node] === 'yes' && (!this.mayGo(after, node) || this.isExcluded(after, node));
    return this.follow(world, onTrial).filter(
      (after) => !Object.keys(after.is).some((node) => breaks(after, node)),
    );
  }

  fail(before: World, name: string, status: 'lost' | 'no') {
    const world = copy(before);
    world.is[name] = status;
    return this.follow(world);
  }

  /** First all that does not depend on order, then claims and MUTEXes in any order, and last what came out of turn. */
  private follow(world: World, onTrial?: World): World[] {
    const { gates, leaves } = this.tree;
    const isLive = (name: string) => world.is[name] === 'running' || world.is[name] === 'ready';
    for (;;) {
      const before = JSON.stringify(world);
      for (const gate of gates.toReversed()) this.start(world, gate);
      for (const { name } of [...leaves, ...gates]) {
        for (const left of this.leftOf(name))
          if (world.marks[`called ${name}`] && isLive(left)) world.marks[`called ${left}`] = true;
        if (
          (isLive(name) || world.is[name] === 'won') &&
          this.isHeldWhole(name) &&
          this.holdersOf(name).some((left) => world.is[left] === 'no')
        )
          world.is[name] = 'no';
      }
      if (JSON.stringify(world) !== before) continue;
      const contests: ((next: World) => void)[] = [];
      const moved = gates.find((gate) => {
        const { name } = gate;
        if (!isLive(name) || (world.is[name] === 'ready' && !this.mayGo(world, name))) return false;
        const verdict = world.is[name] === 'ready' ? 'yes' : this.verdict(world, gate);
        if (verdict === 'no') return (world.is[name] = 'no');
        if (verdict === 'claims') contests.push((next) => this.claim(next, gate));
        if (verdict !== 'yes') return false;
        if (this.excludersOf(name).length === 0) return this.grant(world, name, onTrial);
        contests.push((next) => this.grant(next, name, onTrial));
        return false;
      });
      if (moved) continue;
      if (contests.length > 0) {
        return contests.flatMap((contest) => {
          const next = copy(world);
          contest(next);
          return this.follow(next, onTrial);
        });
      }
      const late = gates.find(
        (gate) => world.is[gate.name] === 'running' && this.verdict(world, gate) === 'out of turn',
      );
      if (!late) return [world];
      world.is[late.name] = 'no';
    }
  }

  private grant(world: World, name: string, onTrial?: World) {
    if (this.tree.blocked.includes(name)) return (world.is[name] = 'no');
    if (onTrial && world.is[name] !== 'ready') return (world.is[name] = 'yes');
    return (world.is[name] = !this.mayGo(world, name)
      ? 'ready'
      : this.isExcluded(world, name)
        ? 'no'
        : 'yes');
  }

  private start(world: World, { name, word, inputs }: TreeGate) {
    if (!world.is[name]) return;
    const isLive = world.is[name] === 'running' || world.is[name] === 'ready';
    for (const input of inputs) {
      if (isLive) world.is[input] ??= 'running';
      if (world.is[input] && this.isReleased(world, name)) world.marks[`called ${input}`] = true;
      if ((word === 'sand' && world.is[input] !== 'yes') || (word === 'sor' && world.is[input] !== 'no'))
        break;
    }
    if (!isSpare(word) || !isLive) return;
    const used = inputs[world.count[name] ?? 0];
    for (const mark of ['awake', 'started']) {
      if (!this.isAwake(world, name, mark)) continue;
      if (world.is[used] !== 'yes') world.marks[`${mark} ${used}`] = true;
      if (word === 'hsp') for (const input of inputs) world.marks[`started ${input}`] = true;
    }
  }

  private verdict(world: World, gate: TreeGate) {
    const { name, word, inputs } = gate;
    const is = inputs.map((input) => world.is[input]);
    const [yes, no] = ['yes', 'no'].map((status) => is.filter((each) => each === status).length);
    const all = inputs.length;
    if (isSpare(word)) {
      const used = is[world.count[name] ?? 0];
      if (used === 'yes') return this.freePlace(world, gate) < 0 ? 'yes' : 'claims';
      const isAnd = word === 'hsp' && !this.hasRival(gate) && this.isFailureRead(name);
      return (isAnd ? no > 0 : used === 'no') && this.isAwake(world, name, 'started') ? 'no' : undefined;
    }
    if (word === 'xor') return yes > 1 || no === all ? 'no' : yes + no === all ? 'yes' : undefined;
    if (word === 'por')
      return is[0] === 'yes' || is[0] === 'no' ? is[0] : yes > 0 ? 'out of turn' : undefined;
    if (word === 'sand')
      return yes === all ? 'yes' : is.find((each) => each !== 'yes') === 'no' ? 'no' : undefined;
    if (word === 'sor')
      return no === all ? 'no' : is.find((each) => each !== 'no') === 'yes' ? 'yes' : undefined;
    const needs = word === 'or' ? 1 : parseInt(word) || all;
    if (yes >= needs || no > all - needs) return yes >= needs ? 'yes' : 'no';
    return word === 'pand' && is.lastIndexOf('yes') >= yes ? 'out of turn' : undefined;
  }

  private freePlace(world: World, { name, inputs }: TreeGate) {
    return inputs.findIndex(
      (input, place) =>
        place > (world.count[name] ?? 0) && world.is[input] !== 'yes' && !world.marks[`taken ${input}`],
    );
  }

  private claim(world: World, gate: TreeGate) {
    world.count[gate.name] = this.freePlace(world, gate);
    world.marks[`taken ${gate.inputs[world.count[gate.name]]}`] = true;
  }

  private hasRival(gate: TreeGate) {
    const competes = (other: TreeGate, input: string) =>
      other !== gate &&
      other.inputs.includes(input) &&
      (other.inputs[0] !== input || gate.inputs[0] !== input);
    return gate.inputs.some((input) => this.spares.some((other) => competes(other, input)));
  }

  private isAwake(world: World, name: string, mark = 'awake') {
    return this.heads.get(name)?.some((head) => world.marks[`${mark} ${head}`]) ?? true;
  }

  private isCold(name: string, depth = 0): boolean {
    const [head] = this.heads.get(name) ?? [];
    return (
      depth < 9 &&
      this.spares.some(
        (gate) =>
          gate.inputs.includes(head) &&
          (gate.word === 'csp' || (gate.inputs[0] === head && this.isCold(gate.name, depth + 1))),
      )
    );
  }

  private isHeldWhole(name: string): boolean {
    const leaf = this.tree.leaves.find((each) => each.name === name);
    if (leaf) return !isExponential(leaf) && this.forcersOf(name).length === 0;
    return this.tree.gates
      .find((gate) => gate.name === name)!
      .inputs.every((input) => this.isHeldWhole(input));
  }

  private leftOf(name: string) {
    return this.tree.ties.flatMap(({ word, inputs }) =>
      word === 'seq' ? inputs.slice(0, Math.max(0, inputs.indexOf(name))) : [],
    );
  }

  /** Whether it lies in a node that is not held, as that would be a deadlock. */
  isUnheld(leaf: string) {
    return [...this.deadlocked].some((name) => this.below(name).has(leaf));
  }

  private holdersOf(name: string) {
    return this.deadlocked.has(name) ? [] : this.leftOf(name);
  }

  /** Lets every node succeed that is released and has no input left, and frees those that then still wait. */
  private findDeadlocks() {
    const { leaves, gates } = this.tree;
    const world = this.atStart();
    for (;;) {
      const before = JSON.stringify(world);
      for (const { name, word, inputs } of gates) {
        const turn =
          word === 'sand' || word === 'sor' ? inputs.findIndex((input) => world.is[input] !== 'yes') : -1;
        for (const input of world.is[name] ? inputs.slice(0, turn < 0 ? undefined : turn + 1) : []) {
          world.is[input] ??= 'running';
          if (this.isReleased(world, name)) world.marks[`called ${input}`] = true;
        }
      }
      for (const { name, inputs = [] } of [...leaves, ...gates] as Partial<TreeGate>[]) {
        if (!world.marks[`called ${name}`]) continue;
        for (const left of this.leftOf(name!)) if (world.is[left]) world.marks[`called ${left}`] = true;
        if (this.isReleased(world, name!) && inputs.every((input) => world.is[input] === 'yes'))
          world.is[name!] = 'yes';
      }
      if (JSON.stringify(world) !== before) continue;
      const stuck = Object.keys(world.is).filter(
        (name) => world.marks[`called ${name}`] && !this.isReleased(world, name),
      );
      if (stuck.length === 0) return;
      for (const name of stuck) this.deadlocked.add(name);
    }
  }

  private atStart() {
    const world: World = { is: {}, count: {}, marks: {}, now: 0 };
    for (const root of this.roots) [world.is[root], world.marks[`called ${root}`]] = ['running', true];
    return world;
  }

  /** The node too. */
  private below(name: string) {
    const all = new Set([name]);
    for (const gate of this.tree.gates.toReversed())
      if (all.has(gate.name)) for (const input of gate.inputs) all.add(input);
    return all;
  }

  private excludersOf(name: string) {
    return this.tree.ties.flatMap(({ word, inputs }) =>
      word === 'mutex' && inputs.includes(name) ? inputs.filter((input) => input !== name) : [],
    );
  }

  private mayGo(world: World, name: string) {
    return this.leftOf(name).every((left) => world.is[left] === 'yes');
  }

  private isExcluded(world: World, name: string) {
    return this.excludersOf(name).some((other) => world.is[other] === 'yes');
  }

  private isReleased(world: World, name: string) {
    return world.marks[`called ${name}`] && this.holdersOf(name).every((left) => world.is[left] === 'yes');
  }
}
