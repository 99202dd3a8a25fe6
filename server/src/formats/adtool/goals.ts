import { ZERO } from '../../geometry';
import type { Notes } from '../importing/notes';
import type { Remark } from '../importing/properties';
import { noteDifferences } from './totals';
import { type AdNode, type AdTree, keyOf } from './tree';
import type { Values } from './leaf-values';
import { ValueReader } from './values';

interface Named {
  /** The name that it would like. Several may want the same one. */
  readonly title: string;
  readonly remarks: Remark[];
}

/** An attack step, or the absence of a defense. */
export interface LeafGoal extends Named, Values {
  readonly type: 'step' | 'absence';
  readonly label: string;
}

interface GateGoal extends Named {
  readonly type: 'and' | 'or' | 'sand';
  readonly inputs: readonly Goal[];
}

/** What the attacker wants of a node: that it holds if it is the attacker's, and that it does not otherwise. */
export type Goal = LeafGoal | GateGoal;

/** The goal of the root. Leaves of one side with one label are one goal, and so are equal subtrees. */
export function goalOf(tree: AdTree, notes: Notes): Goal {
  return new GoalBuilder(tree, notes).build();
}

export function isGate(goal: Goal): goal is GateGoal {
  return 'inputs' in goal;
}

class GoalBuilder {
  private readonly byKey = new Map<string, Goal>();
  private readonly numbers = new Map<Goal, number>();
  private readonly leaves = new Map<AdNode, LeafGoal>();
  private readonly goals = new Map<AdNode, Goal>();
  /** The gate for inputs that are all needed. */
  private conjunction: 'and' | 'sand' = 'and';

  constructor(
    private readonly tree: AdTree,
    private readonly notes: Notes,
  ) {}

  build(): Goal {
    const { nodes } = this.tree;
    const values = new ValueReader(this.tree, this.notes);
    for (const node of nodes) {
      if (node.children.length === 0) values.gather(node, this.leaf(node));
      else if (node.values.length > 0) {
        this.notes.add('Values on refined nodes are left out, as their leaves give them', `"${node.label}"`);
      }
    }
    for (const [node, leaf] of this.leaves) values.complete(node, leaf.label, leaf);
    const addsTimes = values.domains.some(({ rule, isFilled }) => rule === 'MinTimeSeq' && isFilled);
    if (addsTimes && nodes[0].side === 'attacker') {
      this.conjunction = 'sand';
      this.notes.add("MinTimeSeq adds the times of a conjunction, so each is a `sand` in the file's order");
    }
    if (nodes[0].side === 'defender') {
      this.notes.add("The root is the defender's, so the top is the attacker's getting past it");
    }
    noteDifferences(this.tree, values.domains, this.notes);
    values.probabilities.noteDifferences();
    for (const node of nodes.toReversed()) this.goals.set(node, this.goal(node));
    return this.known(nodes[0]);
  }

  private leaf(node: AdNode): LeafGoal {
    const label = labelOf(node);
    const type = node.side === 'attacker' ? 'step' : 'absence';
    const title = type === 'step' ? label : `without ${label}`;
    // Leaves that have no label have nothing to say that they are the same.
    const identity = node.label ? keyOf(node) : this.leaves.size;
    const leaf = this.unique<LeafGoal>([type, identity], { type, label, title, remarks: [] });
    this.leaves.set(node, leaf);
    return commented(leaf, node);
  }

  /** By De Morgan, a defender's conjunction is the attacker's `or`, and either way a counter helps its own side. */
  private goal(node: AdNode): Goal {
    const label = labelOf(node);
    const attacks = node.side === 'attacker';
    const title = attacks ? label : `get past ${label}`;
    const type = this.typeOf(node);
    const withCounters = attacks ? this.conjunction : 'or';
    const children = node.children.map((child) => this.known(child));
    const counters = node.counters.map((counter) => this.known(counter));

    if (children.length > 0 && (counters.length === 0 || type === withCounters)) {
      return commented(this.gate(title, type, children.concat(counters)), node);
    }
    const own =
      this.leaves.get(node) ??
      commented(this.gate(attacks ? label : `get past all of ${label}`, type, children), node);
    const needed = [own, ...this.waysPast(own), ...counters];
    if (needed.length === 1) return own;
    const despite = `${label} despite ${node.counters.map(labelOf).join(' and ')}`;
    return this.gate(attacks ? despite : title, withCounters, needed);
  }

  /** The steps by which the attacker gets past a defense that is in place. */
  private waysPast(goal: Goal): LeafGoal[] {
    if (goal.type !== 'absence') return [];
    const step = (title: string, values: Omit<Values, 'remarks'>): LeafGoal =>
      this.unique([title, this.numbers.get(goal)], {
        type: 'step',
        label: title,
        title,
        ...values,
        remarks: [],
      });
    const { label, cost, time, prob } = goal;
    // Under an attacker's root, a defense's cost and time are what it takes to get past it. Where the defense has a
    // probability, that alone gives the attacker's chance, so this step has `prob=0`.
    const canBeOvercome = this.tree.nodes[0].side === 'attacker' && (cost ?? time) !== undefined;
    return [
      // The `prob` of a defense is a number, so an open one takes a leaf.
      ...(prob === 'open' ? [step(`${label} fails`, { time: ZERO, prob })] : []),
      ...(canBeOvercome ? [step(`overcome ${label}`, { cost, time, prob: prob && ZERO })] : []),
    ];
  }

  private typeOf({ side, refinement, children, label }: AdNode): GateGoal['type'] {
    if (side === 'attacker')
      return refinement === 'disjunctive' ? 'or' : refinement === 'conjunctive' ? this.conjunction : 'sand';
    if (refinement === 'sequential' && children.length > 1) {
      this.notes.add('Defenses have no order, so a sequence of them is read as a conjunction', `"${label}"`);
    }
    return refinement === 'disjunctive' ? this.conjunction : 'or';
  }

  private gate(title: string, type: GateGoal['type'], given: readonly Goal[]): GateGoal {
    const inputs = [...new Set(given)];
    if (inputs.length < given.length) this.notes.add('A child that is given twice counts once', `"${title}"`);
    const key = [type, title, inputs.map((input) => this.numbers.get(input))];
    return this.unique<GateGoal>(key, { type, title, inputs, remarks: [] });
  }

  /** The first goal that was offered with this key. */
  private unique<T extends Goal>(parts: readonly unknown[], offered: T): T {
    const key = JSON.stringify(parts);
    if (!this.byKey.has(key)) {
      this.byKey.set(key, offered);
      this.numbers.set(offered, this.numbers.size);
    }
    return this.byKey.get(key) as T;
  }

  private known(node: AdNode): Goal {
    return this.goals.get(node) as Goal;
  }
}

function labelOf({ label }: AdNode): string {
  return label || 'unnamed';
}

function commented<T extends Goal>(goal: T, { comment }: AdNode): T {
  if (comment) goal.remarks.push(['comment', comment]);
  return goal;
}
