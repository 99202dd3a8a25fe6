// The unreduced chain of a tree: every leaf, every order and every coin. It shares no code with the product.
import type { Tree } from './tree';
import { copy, isExponential, Rules, type World } from './whole-rules';

type Branch = [weight: number, node: Node];

/** Rates lead out of a `wait`, which is final if it has none, and probabilities out of a `toss`. */
interface Node {
  id: number;
  kind: 'wait' | 'toss' | 'choice';
  branches: Branch[];
  /** The sum of the fixed times that had passed when the top succeeded. */
  success?: number;
}

type Choose = (values: number[]) => number;
export const LOWEST: Choose = (values) => Math.min(...values);
export const HIGHEST: Choose = (values) => Math.max(...values);

export class WholeChain {
  readonly rules: Rules;
  /** Each after its targets. */
  private readonly nodes: Node[] = [];
  private readonly known = new Map<string, Node>();
  private readonly initial: Node;

  constructor(private readonly tree: Tree) {
    this.rules = new Rules(tree);
    this.initial = this.anyOf(this.rules.begin());
  }

  /** The chance that the top ever succeeds, or with fixed times, that it does by a deadline. */
  ever(choose: Choose, deadline = Infinity) {
    return this.atEnd(({ success }) => Number(success !== undefined && success <= deadline), choose, 0);
  }

  meanTime(choose: Choose) {
    return this.atEnd(({ success }) => success ?? Infinity, choose, 1);
  }

  /** By Taylor series of the backward equation. `choose` must go by place, and not by value. */
  at(time: number, choose: Choose) {
    const steps = 8;
    const through = (valueOf: (node: Node) => number) => {
      const values: number[] = [];
      for (const node of this.nodes)
        values.push(node.kind === 'wait' ? valueOf(node) : combined(node, values, choose));
      return values;
    };
    let sum = through(({ success }) => Number(success !== undefined));
    for (let step = 0; step < steps; step++) {
      for (let order = 1, term = sum; order < 25; order++) {
        const last = term;
        term = through(
          ({ id, branches }) =>
            (branches.reduce((total, [rate, to]) => total + rate * (last[to.id] - last[id]), 0) * time) /
            steps /
            order,
        );
        sum = sum.map((value, id) => value + term[id]);
      }
    }
    return sum[this.initial.id];
  }

  private atEnd(valueOf: (node: Node) => number, choose: Choose, perTime: number) {
    const values: number[] = [];
    for (const node of this.nodes) {
      const exit = node.branches.reduce((total, [rate]) => total + rate, 0);
      if (node.kind !== 'wait') values.push(combined(node, values, choose));
      else values.push(exit === 0 ? valueOf(node) : (perTime + combined(node, values, choose)) / exit);
    }
    return values[this.initial.id];
  }

  private add(kind: Node['kind'], branches: Branch[], success?: number): Node {
    if (kind !== 'wait' && branches.length === 1) return branches[0][1];
    this.nodes.push({ id: this.nodes.length, kind, branches, success });
    return this.nodes.at(-1)!;
  }

  private choice(nodes: Node[]) {
    return this.add(
      'choice',
      [...new Set(nodes)].map((node) => [1, node]),
    );
  }

  private anyOf(worlds: World[]) {
    return this.choice(worlds.map((world) => this.nodeOf(world)));
  }

  private toss(chance: number, won: () => World[], lost: () => World[]) {
    const sides = [
      [chance, won],
      [1 - chance, lost],
    ] as const;
    return this.add(
      'toss',
      sides.filter(([weight]) => weight > 0).map(([weight, worlds]) => [weight, this.anyOf(worlds())]),
    );
  }

  private nodeOf(world: World): Node {
    const key =
      [world.is, world.count, world.marks].map((part) => Object.entries(part).sort().join()).join(';') +
      world.now;
    if (!this.known.has(key)) this.known.set(key, this.expand(world));
    return this.known.get(key)!;
  }

  private expand(world: World): Node {
    const { rules, tree } = this;
    const { is, count } = world;
    if (is[tree.top] === 'yes') return this.add('wait', [], world.now);
    const changed = (change: (next: World) => unknown) => {
      const next = copy(world);
      change(next);
      return [next];
    };
    const fired = rules.dependencies.find(({ name, inputs }) => !is[name] && is[inputs[0]] === 'yes');
    if (fired) {
      const set = (status: 'yes' | 'no') => () => changed((next) => (next.is[fired.name] = status));
      return this.toss(Number(fired.word.split('=')[1] ?? 1), set('yes'), set('no'));
    }
    const forced = tree.leaves
      .filter(
        ({ name }) =>
          is[name] === 'won' ||
          ((is[name] === 'running' || is[name] === 'lost') &&
            rules.forcersOf(name).some((forcer) => is[forcer.name] === 'yes')),
      )
      .flatMap(({ name }) => rules.succeed(world, name, true));
    if (forced.length > 0) return this.anyOf(forced);

    const running = tree.leaves.filter((leaf) => rules.speed(world, leaf) > 0);
    const lose = (name: string) => () =>
      rules.fail(world, name, rules.forcersOf(name).length > 0 ? 'lost' : 'no');
    const win = (name: string) =>
      rules.isUnheld(name) ? changed((next) => (next.is[name] = 'won')) : rules.succeed(world, name, false);
    const due = running.filter(
      ({ name, lambda, mintime = 0 }) => lambda === undefined && (count[name] ?? 0) >= mintime,
    );
    if (due.length > 0)
      return this.choice(due.map(({ name, prob = 1 }) => this.toss(prob, () => win(name), lose(name))));
    const undecided = tree.leaves.filter(
      ({ name }) => is[name] === 'lost' && rules.isFailureRead(name) && !world.marks[`waits on ${name}`],
    );
    const deciding = undecided.filter(
      ({ name, maxtime = Infinity }) => !world.marks[`waits ${name}`] || (count[name] ?? 0) >= maxtime,
    );
    const wait = (name: string) =>
      changed(({ marks }) => (marks[marks[`waits ${name}`] ? `waits on ${name}` : `waits ${name}`] = true));
    if (deciding.length > 0)
      return this.anyOf(deciding.flatMap(({ name }) => [...rules.fail(world, name, 'no'), ...wait(name)]));

    // The speeds are powers of 2, so these floats are exact.
    const ageing = [
      ...running
        .filter(({ lambda }) => lambda === undefined)
        .map((leaf) => ({ name: leaf.name, goal: leaf.mintime!, speed: rules.speed(world, leaf) })),
      ...undecided.flatMap(({ name, maxtime }) =>
        maxtime === undefined ? [] : [{ name, goal: maxtime, speed: 1 }],
      ),
    ];
    const age = (next: World, name: string, by = 1) => (next.count[name] = (count[name] ?? 0) + by);
    const span = Math.min(...ageing.map(({ name, goal, speed }) => (goal - (count[name] ?? 0)) / speed));
    if (ageing.length > 0)
      return this.anyOf(
        changed((next) => [
          ageing.map(({ name, speed }) => age(next, name, span * speed)),
          (next.now += span),
        ]),
      );
    const branches = running.flatMap((leaf): Branch[] => {
      const { name, lambda, phases = 1, prob = 1 } = leaf;
      const rate = lambda! * rules.speed(world, leaf);
      if (rate === 0) return [];
      if ((count[name] ?? 0) + 1 < phases) return [[rate, this.anyOf(changed((next) => age(next, name)))]];
      const won = isExponential(leaf) ? rules.succeed(world, name, true) : win(name);
      return won.length === 0 ? [] : [[rate, this.toss(prob, () => won, lose(name))]];
    });
    return this.add('wait', branches);
  }
}

function combined({ kind, branches }: Node, values: number[], choose: Choose) {
  if (kind === 'choice') return choose(branches.map(([, to]) => values[to.id]));
  return branches.reduce((total, [weight, to]) => total + weight * values[to.id], 0);
}
