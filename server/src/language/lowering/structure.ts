import type { NodeId } from '../../model';
import { named } from '../names';
import { replacing, type Span } from '../problem';
import { tokenOf } from '../syntax/cst';
import { tokenOfReference } from '../syntax/parser';
import { type Construct, constructOf } from '../vocabulary';
import type { Context } from './context';
import { resolveNode, resolveTop } from './references';

const NO_INPUTS: readonly NodeId[] = [];

/** How the statements of a file refer to each other. All its lists are indexed by node. */
export class Structure {
  /** Undefined for a leaf, and for a gate whose keyword is misspelt. */
  readonly constructs: readonly (Construct | undefined)[];
  /** The inputs as written, but for those that are not defined. */
  readonly written: readonly (readonly NodeId[])[];
  /** The same without dummy links. */
  readonly inputs: (readonly NodeId[])[];
  /** The statements that have the node as an input, each once. */
  readonly parents: readonly (NodeId[] | undefined)[];
  readonly top?: NodeId;
  /** The node that `toplevel` names. It stays a gate of the tree when another top is chosen. */
  readonly writtenTop?: NodeId;
  /** The nodes whose statement has an error. */
  readonly faulty = new Set<NodeId>();
  /** The FDEPs and their like that act on nodes elsewhere, and are dummy links where they are inputs. */
  readonly dummies = new Set<NodeId>();

  constructor(
    private readonly context: Context,
    chosenTop?: NodeId,
  ) {
    const { nodes } = context.file;
    this.constructs = nodes.map(({ gate }) => (gate ? constructOf(gate) : undefined));
    const parents = new Array<NodeId[] | undefined>(nodes.length).fill(undefined);
    this.written = nodes.map((_, id) => this.resolveInputs(id, parents));
    this.parents = parents;
    this.writtenTop = resolveTop(context, this.written);
    this.top = chosenTop ?? this.writtenTop;
    this.constructs.forEach((construct, id) => {
      if (isDependency(construct) && !this.isTreeForm(id)) this.dummies.add(id);
    });
    const isReal = (input: NodeId): boolean => !this.dummies.has(input);
    this.inputs = this.written.map((inputs, id) =>
      this.dummies.size === 0 || isDependency(this.constructs[id]) || this.constructs[id] === 'observer'
        ? inputs
        : inputs.filter(isReal),
    );
  }

  isLeaf(id: NodeId): boolean {
    return this.context.file.nodes[id].gate === undefined;
  }

  /** Whether it is the top or an input. */
  isPlaced(id: NodeId): boolean {
    return id === this.top || id === this.writtenTop || this.parents[id] !== undefined;
  }

  nameOf(id: NodeId): string {
    return named(this.context.file.nodes[id].name);
  }

  nameSpan(id: NodeId): Span {
    return tokenOf(this.context.file.nodes[id], 'NAME');
  }

  gateSpan(id: NodeId): Span {
    return tokenOf(this.context.file.nodes[id], 'GATE');
  }

  private isTreeForm(id: NodeId): boolean {
    const [trigger, ...dependents] = this.written[id];
    const isOnlyHere = (node: NodeId): boolean =>
      node !== trigger && node !== this.top && node !== this.writtenTop && this.parents[node]!.length === 1;
    return this.isPlaced(id) && dependents.every(isOnlyHere);
  }

  private resolveInputs(id: NodeId, parents: (NodeId[] | undefined)[]): readonly NodeId[] {
    const { context } = this;
    const node = context.file.nodes[id];
    if (context.isIncomplete(node)) this.faulty.add(id);
    for (const reference of node.observed) resolveNode(context, node, reference);
    if (node.inputs.length === 0) return NO_INPUTS;
    const inputs: NodeId[] = [];
    for (const reference of node.inputs) {
      const input = resolveNode(context, node, reference);
      if (input === undefined) {
        this.faulty.add(id);
        continue;
      }
      inputs.push(input);
      const known = parents[input];
      if (!known) parents[input] = [id];
      else if (known.at(-1) !== id) known.push(id);
      else {
        const token = tokenOfReference(reference);
        const message = `${this.nameOf(input)} is an input of ${this.nameOf(id)} twice. It runs once, and both places see its outcome.`;
        const isIdle = this.constructs[id] === 'and' || this.constructs[id] === 'or';
        const effect = isIdle ? '' : ', which can change when the gate succeeds';
        context.report.warning(token, message, replacing(`Remove the repeated input${effect}`, token, ''));
      }
    }
    return inputs;
  }
}

/** Whether its first input is a trigger, and the rest are dependents. */
export function isDependency(construct: Construct | undefined): boolean {
  return (
    construct === 'fdep' || construct === 'pdep' || construct === 'rdep' || construct === 'foreign-dependency'
  );
}
