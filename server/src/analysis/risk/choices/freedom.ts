// What the attacker can choose: the part that the polarity settles, and the part that is left to a search.
import { appendTo, connectedComponents, groupedBy } from '../../../common';
import { Constraint, Linear, type Point, type Polyhedron, type Rational, ZERO } from '../../../geometry';
import { COST, hasRandomTime, isFault, type Leaf, type NodeId } from '../../../model';
import type { AttackerChoice } from '../answers';
import { least } from '../laws';
import type { Polarity } from './polarity';
import type { ModelShape } from './structure';

/** An amount that the attacker wants low. */
interface Wish {
  readonly node: NodeId;
  readonly amount: Linear;
}

/** What a model offers the attacker. */
export interface Field {
  readonly structure: ModelShape;
  readonly polarity: Polarity;
  /** The allowed values of the parameters. */
  readonly domain: Polyhedron;
  /** The leaves that can affect the top. */
  readonly leaves: readonly NodeId[];
  /** The leaves and gates that happen only if they are attempted. */
  readonly steps: readonly NodeId[];
}

export class Freedom {
  /** The choices that are best whatever else is chosen. */
  readonly settled: AttackerChoice;
  /** The steps that can both help and hurt. */
  readonly doubtful: ReadonlySet<NodeId>;
  /** The nodes whose costs or times share parameters that have no one best value. Each list is searched together. */
  readonly ties: NodeId[][] = [];
  /** The nodes whose duration or cost is left to a search, and the variables that it hangs on. */
  readonly open = new Map<NodeId, string[]>();
  private readonly durations = new Map<NodeId, Linear>();
  /** The leaves whose duration is a variable of its own, between their `mintime` and `maxtime`. */
  private readonly ranged = new Set<NodeId>();
  private readonly values = new Map<string, Rational>();

  /** @param isPriced Whether costs matter, as they do under a budget. */
  constructor(
    readonly field: Field,
    readonly isPriced: boolean,
  ) {
    const { structure, domain, leaves, steps } = field;
    const skipped = new Set(steps.filter((id) => field.polarity.ofSuccess(id) === 'hurts'));
    this.doubtful = new Set(steps.filter((id) => field.polarity.ofSuccess(id) === 'either'));
    const wishes = leaves.flatMap((id) => this.timeWishes(id, skipped.has(id)));
    for (const node of isPriced ? steps : []) {
      const amount = structure.model.nodes[node].weights.get(COST)!;
      if (!amount.isConstant && !skipped.has(node) && least(amount, domain)) wishes.push({ node, amount });
    }
    for (const group of linked(wishes, domain)) this.settle(group);
    const known = [...this.durations.keys()].filter((id) => !this.open.has(id));
    const durations = new Map(known.map((id) => [id, this.durationOf(id).at(this.values)]));
    this.settled = { skipped: [...skipped], durations, values: this.values };
  }

  /** Whether nothing is left to a search. */
  get isSettled(): boolean {
    return this.open.size + this.doubtful.size === 0;
  }

  /** The duration of a leaf with no random time, in terms of the variables that are left to a search. */
  durationOf(leaf: NodeId): Linear {
    return (this.durations.get(leaf) ?? this.leaf(leaf).minTime).substitute(this.values);
  }

  /** Whether a choice sets a leaf's times. */
  isTimed(id: NodeId): boolean {
    return this.durations.has(id);
  }

  costOf(step: NodeId): Linear {
    return this.field.structure.model.nodes[step].weights.get(COST)!.substitute(this.values);
  }

  /** The values that the variables of these nodes can have together. */
  spaceOf(ids: readonly NodeId[]): Polyhedron {
    const bounds = ids.flatMap((id) => {
      if (!this.ranged.has(id)) return [];
      const [{ minTime, maxTime }, duration] = [this.leaf(id), this.durationOf(id)];
      const lower = Constraint.of(duration, '>=', minTime);
      return maxTime ? [lower, Constraint.of(duration, '<=', maxTime)] : [lower];
    });
    const variables = ids.flatMap((id) => this.open.get(id) ?? []);
    return this.field.domain.about(variables).and(bounds).substitute(this.values);
  }

  /** The durations and parameter values that a point of `spaceOf(ids)` stands for. */
  choiceAt(point: Point, ids: readonly NodeId[]): AttackerChoice {
    const timed = ids.filter((id) => this.open.has(id) && this.durations.has(id));
    const names = new Set(ids.flatMap((id) => this.open.get(id) ?? []));
    const { parameters } = this.field.structure.model;
    return {
      skipped: [],
      durations: new Map(timed.map((id) => [id, this.durationOf(id).at(point)])),
      values: new Map(
        parameters.flatMap(({ name }) => (names.has(name) ? [[name, point.get(name) ?? ZERO]] : [])),
      ),
    };
  }

  private leaf(id: NodeId): Leaf {
    return this.field.structure.model.nodes[id] as Leaf;
  }

  /** Decides what a leaf's duration is, and gives what that asks of the parameters. */
  private timeWishes(node: NodeId, isSkipped: boolean): Wish[] {
    const leaf = this.leaf(node);
    if (hasRandomTime(leaf)) return [];
    const [{ minTime }, maxTime] = [leaf, longestOf(leaf)];
    if (minTime.isConstant && maxTime?.equals(minTime)) return [];
    const effect = this.field.polarity.ofHaste(node);
    // A dependent may give up at its `maxtime`, so that matters whatever its duration is.
    const givesUp = effect !== 'helps' && this.field.structure.wiring.forcersOf(node).length > 0;
    if (minTime.isConstant && effect === 'helps') return [];
    if (effect === 'hurts' && isSkipped && !givesUp) return [];
    const [early, late] = [minTime, maxTime?.negated() ?? Linear.zero];
    const isLongest = effect === 'hurts' && maxTime !== null;
    if (isLongest) this.durations.set(node, maxTime);
    else if (effect === 'helps' || maxTime?.equals(minTime)) this.durations.set(node, minTime);
    else {
      // No parameter can have a name with a space.
      const variable = `duration ${node}`;
      this.durations.set(node, Linear.variable(variable));
      this.open.set(node, [variable]);
      this.ranged.add(node);
    }
    const amounts = isLongest ? [late] : effect === 'helps' ? [early] : [early, late];
    if (givesUp) amounts.push(late.negated());
    return amounts.filter(({ isConstant }) => !isConstant).map((amount) => ({ node, amount }));
  }

  /** Fixes the parameters where one point makes all the amounts least, and otherwise leaves them to a search. */
  private settle(wishes: readonly Wish[]): void {
    const amounts = [...new Map(wishes.map(({ amount }) => [amount.termsKey, amount])).values()];
    const names = [...new Set(amounts.flatMap(({ terms }) => [...terms.keys()]))];
    const point = commonLeast(amounts, this.field.domain.about(names));
    if (point) {
      for (const name of names) this.values.set(name, point.get(name) ?? ZERO);
      return;
    }
    const nodes = [...new Set(wishes.map(({ node }) => node))];
    this.ties.push(nodes);
    for (const node of nodes) for (const name of names) appendTo(this.open, node, name);
  }
}

/** The most that a leaf with no random time can take, or null if it can wait. A fault with only `prob` cannot. */
export function longestOf(leaf: Leaf): Linear | null {
  const { minTime, maxTime, chances } = leaf;
  return maxTime ?? (chances?.prob && isFault(leaf) && minTime.isZero ? minTime : null);
}

/** A point at which each amount is at its least, if there is one. */
export function commonLeast(amounts: readonly Linear[], domain: Polyhedron): Point | undefined {
  if (amounts.length === 0) return new Map();
  const leasts = amounts.map((amount) => least(amount, domain));
  if (!leasts.every((each) => each !== undefined)) return undefined;
  const sum = Linear.of(leasts.reduce((a, b) => a.add(b)));
  return domain.and([Constraint.of(Linear.sum(amounts), '=', sum)]).point();
}

/** The wishes in groups that share no parameter, not even through a bound. */
function linked(wishes: readonly Wish[], domain: Polyhedron): Wish[][] {
  if (wishes.length === 0) return [];
  const lists = [
    ...wishes.map(({ amount }) => [...amount.terms.keys()]),
    ...domain.constraints.map(({ variables }) => variables),
  ];
  const others = new Map<string, string[]>();
  for (const [first, ...rest] of lists) for (const other of rest) appendTo(others, first, other);
  const components = connectedComponents(
    lists.map(([first]) => first),
    (name) => others.get(name) ?? [],
  );
  return groupedBy(wishes, (_, index) => components.get(lists[index][0]));
}

/** Later ones override earlier ones. */
export function together(...choices: readonly AttackerChoice[]): AttackerChoice {
  return {
    skipped: choices.flatMap(({ skipped }) => skipped),
    durations: new Map(choices.flatMap(({ durations }) => [...durations])),
    values: new Map(choices.flatMap(({ values }) => [...values])),
  };
}

export function skipping(skipped: readonly NodeId[]): AttackerChoice {
  return { skipped, durations: new Map(), values: new Map() };
}
