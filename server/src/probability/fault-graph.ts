import { appendTo, NONE, postOrder, remembered } from '../common';
import { ONE, toNumber } from '../geometry';
import {
  type Model,
  type ModelNode,
  type NodeId,
  predecessorsIn,
  runInputs,
  successesNeeded,
} from '../model';
import type { Chance } from './chance';

/** A `vote` is an AND, OR or VOT. An `inert` node plays no part. */
export type ElementKind =
  | 'leaf'
  | 'vote'
  | 'not'
  | 'pand'
  | 'por'
  | 'xor'
  | 'sand'
  | 'sor'
  | 'spare'
  | 'dependency'
  | 'rdep'
  | 'inspection'
  | 'seq'
  | 'mutex'
  | 'inert';

/** A node with the meaning that it has for probabilities. */
export interface Element {
  readonly kind: ElementKind;
  /** Of a dependency or an RDEP, only the trigger. */
  readonly inputs: readonly NodeId[];
  /** Of a vote, how many inputs must succeed. */
  readonly amount: number;
  /** Of a dependency, the chance that it forces. */
  readonly coin?: Chance;
  /** Of a spare gate: whether it is an `hsp`, and whether another gate competes for one of its spares. */
  readonly isHot?: boolean;
  readonly hasRival?: boolean;
}

/** What does not depend on which node is the top. */
interface Statements {
  /** By node. */
  readonly elements: readonly Element[];
  /** For a leaf, the dependencies that can force it. */
  readonly forcers: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** For an input of a spare gate, all such gates that have it. */
  readonly users: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** For a leaf, the RDEPs that change its rate and the inspections that renew it. */
  readonly influences: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** With the RDEPs and the inspections. */
  readonly dependencies: readonly NodeId[];
  readonly constraints: readonly NodeId[];
}

export function isConstraint({ kind }: Pick<Element, 'kind'>): boolean {
  return kind === 'seq' || kind === 'mutex';
}

/** Whether it reads its inputs only to act on leaves, and so is no parent of them. */
function actsOnLeaves({ kind }: Element): boolean {
  return kind === 'dependency' || kind === 'rdep' || kind === 'inspection';
}

export function takesTurns({ kind }: Pick<Element, 'kind'>): boolean {
  return kind === 'sand' || kind === 'sor';
}

/** The nodes that run when one node is the top, and what starts them. */
export class FaultGraph {
  readonly statements: Statements;
  readonly elements: readonly Element[];
  /** Each after its inputs. Constraints are not among them. */
  readonly running: readonly NodeId[];
  /** The running gates that have a node as an input. */
  readonly parents = new Map<NodeId, NodeId[]>();
  /** What starts at time 0, and does not wait for a SAND or a SOR. */
  readonly early: ReadonlySet<NodeId>;
  /** The early nodes that are not below a later input of a SEQ either, on some path. */
  readonly called: ReadonlySet<NodeId>;
  /** Whether a SAND or a SOR runs. */
  readonly hasTurns: boolean;
  private watched?: ReadonlySet<NodeId>;

  constructor(
    readonly model: Model,
    readonly top: NodeId,
  ) {
    this.statements = remembered(known, model.nodes, () => statementsOf(model));
    const { elements, constraints } = this.statements;
    this.elements = elements;
    const roots = this.findRoots();
    this.running = postOrder(roots, (id) => elements[id].inputs);
    for (const id of this.running) {
      if (actsOnLeaves(elements[id])) continue;
      for (const input of elements[id].inputs) appendTo(this.parents, input, id);
    }
    const first = (id: NodeId): readonly NodeId[] =>
      takesTurns(elements[id]) ? elements[id].inputs.slice(0, 1) : elements[id].inputs;
    const held = new Set(
      constraints.flatMap<NodeId>((id) =>
        elements[id].kind === 'seq' ? elements[id].inputs.slice(1) : NONE,
      ),
    );
    this.hasTurns = this.running.some((id) => takesTurns(elements[id]));
    this.early = new Set(postOrder(roots, first));
    this.called =
      held.size === 0 ? this.early : new Set(postOrder(roots, (id) => (held.has(id) ? NONE : first(id))));
  }

  forcersOf(id: NodeId): readonly NodeId[] {
    return this.statements.forcers.get(id) ?? NONE;
  }

  influencesOn(id: NodeId): readonly NodeId[] {
    return this.statements.influences.get(id) ?? NONE;
  }

  usersOf(id: NodeId): readonly NodeId[] {
    return this.statements.users.get(id)?.filter((gate) => this.parents.get(id)?.includes(gate)) ?? NONE;
  }

  /** The top and all that it reads, through inputs and triggers. Each is after those unless they lie on a cycle. */
  get read(): NodeId[] {
    return postOrder([this.top], (id) => [...this.elements[id].inputs, ...this.forcersOf(id)]);
  }

  /** Whether a SOR or an XOR can tell the node's failure from its running for ever. */
  isFailureRead(id: NodeId): boolean {
    return (this.watched ??= this.findWatched()).has(id);
  }

  private findWatched(): Set<NodeId> {
    const { elements, constraints } = this.statements;
    const read = this.running.flatMap((id) => {
      const { kind, inputs } = elements[id];
      return kind === 'xor' ? inputs : kind === 'sor' ? inputs.slice(0, -1) : NONE;
    });
    // An input of a SEQ can fail with the one before it.
    const before = predecessorsIn(constraints.map((id) => elements[id]).filter(({ kind }) => kind === 'seq'));
    return new Set(postOrder(read, (id) => [...elements[id].inputs, ...(before.get(id) ?? NONE)]));
  }

  /** The top, the dependencies, and those inputs of constraints and rivals for spares that neither reaches. */
  private findRoots(): NodeId[] {
    const { elements, dependencies, constraints, users } = this.statements;
    const roots = [this.top, ...dependencies];
    if (constraints.length + users.size === 0) return roots;
    const inputsOf = (id: NodeId): readonly NodeId[] => elements[id].inputs;
    const rivalsOf = (id: NodeId): readonly NodeId[] =>
      elements[id].kind === 'spare' ? inputsOf(id).flatMap((input) => users.get(input)!) : NONE;
    const reached = new Set(postOrder(roots, inputsOf));
    const restrained = constraints.flatMap(inputsOf);
    const all = postOrder([...roots, ...restrained], (id) => [...inputsOf(id), ...rivalsOf(id)]);
    return [...roots, ...[...restrained, ...all.flatMap(rivalsOf)].filter((id) => !reached.has(id))];
  }
}

const known = new WeakMap<readonly ModelNode[], Statements>();

function statementsOf({ nodes }: Model): Statements {
  const elements = nodes.map(elementOf);
  const [forcers, users, influences] = Array.from({ length: 3 }, () => new Map<NodeId, NodeId[]>());
  nodes.forEach((node, id) => {
    const { inputs } = node;
    const { kind } = elements[id];
    if (kind === 'spare') for (const input of new Set(inputs)) appendTo(users, input, id);
    const influenced = kind === 'rdep' ? inputs.slice(1) : kind === 'inspection' ? inputs : NONE;
    for (const leaf of new Set(influenced)) if (nodes[leaf].kind === 'leaf') appendTo(influences, leaf, id);
    if (node.kind !== 'dependency' || elements[id].coin!.yes === 0) return;
    for (const dependent of inputs) if (dependent !== inputs[0]) appendTo(forcers, dependent, id);
  });
  const ids = [...elements.keys()];
  const dependencies = ids.filter((id) => actsOnLeaves(elements[id]));
  return {
    elements,
    forcers,
    users,
    influences,
    dependencies,
    constraints: ids.filter((id) => isConstraint(elements[id])),
  };
}

function elementOf(node: ModelNode): Element {
  const inputs = runInputs(node);
  const element = (kind: ElementKind, amount = 0): Element => ({ kind, inputs, amount });
  switch (node.kind) {
    case 'leaf':
      return element('leaf');
    case 'annotation':
      if (node.inspection) return { kind: 'inspection', inputs: [...new Set(node.inputs)], amount: 0 };
      return node.factor ? { kind: 'rdep', inputs: node.inputs.slice(0, 1), amount: 0 } : element('inert');
    case 'dependency': {
      const { chance = ONE } = node;
      return { ...element('dependency'), coin: { yes: toNumber(chance), no: toNumber(ONE.sub(chance)) } };
    }
    case 'constraint':
      return { kind: node.type, inputs: [...new Set(node.inputs)], amount: 0 };
  }
  const { type, keyword } = node;
  if (keyword || type === 'spare' || type === 'claim')
    return { ...element('spare'), isHot: keyword === 'hsp', hasRival: type === 'claim' };
  const isVote = type === 'and' || type === 'or' || type === 'vot' || type === 'fdep';
  return isVote ? element('vote', successesNeeded(node)) : element(type);
}
