// A model with every choice made: the user's, and then the attacker's best.
import { named } from '../../../common';
import { ONE } from '../../../geometry';
import {
  actedOnBy,
  hasOutcome,
  hasProbabilities,
  hasType,
  isSpareGate,
  type Model,
  type ModelNode,
  type NodeId,
  Stopped,
} from '../../../model';
import { dynamicsOf, type LeafLaw } from '../../../probability';
import { type ChanceQuestion, QuestionError, RefusalError } from '../../question';
import type { AttackerChoice, Attempt, ChanceAnswer } from '../answers';
import { skipping } from '../choices/freedom';
import { Outlook } from '../outlook';
import { Study } from '../study';
import type { PlainNode } from './nodes';

export interface PlainTree extends ChanceAnswer {
  readonly top: PlainNode;
  /** All of them, the top first. */
  readonly nodes: readonly PlainNode[];
  /** The leaves that are given as their probability at the mission time. */
  readonly frozen: readonly NodeId[];
  /** The model's nodes that cannot affect the top. */
  readonly omitted: readonly NodeId[];
  /** False where the model has no probabilities, so that the tree has only its logic. */
  readonly isQuantified: boolean;
  readonly hasSteps: boolean;
  /** The best within the budget, where there is one. */
  readonly attempt?: Attempt;
  readonly choice?: AttackerChoice;
  /** Set where the search for the best choice gave only bounds. */
  readonly mayBeBeaten: boolean;
}

/** A format, and why it cannot hold a gate or a statement, by the word for that. */
export interface Target {
  readonly name: string;
  readonly objections: Readonly<Record<string, string | undefined>>;
}

const ORDERED = ['pand', 'por', 'seq', 'mutex', 'claim'];

/**
 * Makes the attacker's best choice, and gives the tree that `translate` makes under it. Throws `RefusalError`,
 * `QuestionError` or `Stopped`.
 * @param translate Gives the nodes, the top first.
 */
export function plainTree(
  source: Model,
  question: ChanceQuestion,
  target: Target,
  translate: (setup: Setup) => PlainNode[],
): PlainTree {
  const isQuantified = hasProbabilities(source);
  const study = isQuantified
    ? new Study(source, question)
    : new Study(withSureLeaves(source), { ...question, time: 'inf', metric: 'unavailability' });
  study.chances();
  if (!isQuantified && study.problem.filters.length > 0)
    throw new QuestionError(`${target.name} cannot hold a bound on totals. Leave it out of the question.`);
  const outlook = isQuantified ? new Outlook(study) : undefined;
  const isPriced = outlook?.allowance !== undefined;
  const under = (choice: AttackerChoice, mayBeBeaten = false): PlainTree => {
    const setup = new Setup(study, choice, target, isQuantified);
    const nodes = translate(setup);
    const isOmitted = (id: NodeId): boolean => !setup.relevant.has(id) && hasOutcome(source.nodes[id]);
    return {
      ...study.answer([]),
      ...{ top: nodes[0], nodes, isQuantified, mayBeBeaten, hasSteps: study.steps.length > 0 },
      frozen: setup.frozenInTime(),
      omitted: [...source.nodes.keys()].filter(isOmitted),
      attempt: isPriced ? study.attemptOf(choice) : undefined,
      choice: study.told(choice, isPriced),
    };
  };
  // Translated once before the search, which can be long, so that a refusal comes at once.
  const tree = under(outlook?.freedom.settled ?? skipping([]));
  if (!outlook || outlook.isSettled) return tree;
  const { figure, choice } = outlook.best();
  if (figure.stopped || !choice) throw new Stopped(figure.stopped ?? 'time');
  return under(choice, figure.method === 'bounds' || figure.method === 'estimate');
}

/** A study under one choice of the attacker's. Making it throws `RefusalError` for a kind of node that the target lacks. */
export class Setup {
  readonly relevant: ReadonlySet<NodeId>;
  /** The constraints, inspections and `rdep`s that act on what can affect the top. */
  readonly ties: readonly NodeId[];
  private readonly skipped: ReadonlySet<NodeId>;
  private readonly frozen = new Map<NodeId, LeafLaw>();

  constructor(
    readonly study: Study,
    private readonly choice: AttackerChoice,
    private readonly target: Target,
    isQuantified: boolean,
  ) {
    const { model } = study;
    const relevant = (this.relevant = new Set(study.structure.wiring.nodes));
    this.skipped = new Set(choice.skipped);
    this.ties = [...model.nodes.keys()].filter((id) =>
      model.nodes[id].kind === 'constraint'
        ? this.relevantAmong(model.nodes[id].inputs).length > 1
        : actedOnBy(model, id).some((leaf) => relevant.has(leaf)),
    );
    for (const id of [...relevant, ...this.ties]) {
      const kind = hasType(model.nodes[id], 'claim') ? 'claim' : wordFor(model.nodes[id]);
      const objection = target.objections[kind];
      if (objection) this.refuse(id, objection);
      if (!isQuantified && ORDERED.includes(kind))
        this.refuse(id, 'the order of events there follows from failure rates, and the model has none');
    }
  }

  /** Each once, in their order. */
  relevantAmong(ids: readonly NodeId[]): NodeId[] {
    return [...new Set(ids)].filter((id) => this.relevant.has(id));
  }

  lawOf(leaf: NodeId): LeafLaw {
    const law = this.frozen.get(leaf) ?? this.study.lawUnder(leaf, this.choice);
    return this.skipped.has(leaf) ? { ...law, onlyForced: true } : law;
  }

  /** Whether it never succeeds, not even if it is forced. */
  isBlocked(id: NodeId): boolean {
    const { blocked, kind } = this.study.model.nodes[id];
    return blocked === true || (kind === 'gate' && this.skipped.has(id));
  }

  /** Gives a leaf a law that is decided at time 0, in the place of its own. */
  freeze(leaf: NodeId, law: LeafLaw): void {
    this.frozen.set(leaf, law);
  }

  /** Under the laws as they now are. */
  dynamics(): ReturnType<typeof dynamicsOf> {
    return dynamicsOf(this.study.model, (leaf) => this.lawOf(leaf));
  }

  refuse(id: NodeId, reason: string): never {
    const node = this.study.model.nodes[id];
    throw new RefusalError(`${this.target.name} cannot hold ${described(node)}: ${reason}.`, node.origin);
  }

  /** The frozen leaves whose chance depends on the time. */
  frozenInTime(): NodeId[] {
    return this.study.leaves.filter((id) => {
      const { law, onlyForced } = this.study.lawUnder(id, this.choice);
      const isNever = onlyForced === true || this.skipped.has(id) || this.isBlocked(id);
      return this.frozen.has(id) && !isNever && (law.kind !== 'fixed' || law.time.gt(0));
    });
  }
}

function withSureLeaves(model: Model): Model {
  const sure = (node: ModelNode): ModelNode =>
    node.kind === 'leaf' ? { ...node, chances: { ...node.chances, prob: ONE } } : node;
  return { ...model, nodes: model.nodes.map(sure) };
}

function wordFor(node: ModelNode): string {
  if (node.kind === 'annotation') return node.inspection ? 'inspection' : 'rdep';
  if (hasType(node, 'vot')) return 'vote';
  if (node.kind === 'gate') return isSpareGate(node) ? node.keyword! : node.type;
  return node.kind === 'constraint' ? node.type : node.kind;
}

/** The `pand` "A", or the leaf "B". */
export function described(node: ModelNode): string {
  const word = wordFor(node);
  return `the ${[node.kind, 'inspection', 'vote'].includes(word) ? word : `\`${word}\``} ${named(node.name)}`;
}
