import type { Reference } from 'langium';
import { ONE, type Rational } from '../../geometry';
import type { NodeId } from '../../model';
import type { File, Node } from '../generated/ast';
import { named } from '../names';
import { lexedOf } from '../syntax/lexer';
import { type Construct, constructOf } from '../vocabulary';
import { numberOf } from './evaluate';
import type { Scales } from './scales';

/** The nodes of the model are those of the syntax tree, in order. Names that are not defined are left out. */
export function idsOf(references: readonly Reference<Node>[]): NodeId[] {
  return references.map(({ ref }) => ref?.$containerIndex).filter((id) => id !== undefined);
}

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
  /** With no `toplevel`, the first goal. */
  readonly toplevel?: NodeId;
  /** The nodes whose inputs are not all known. */
  readonly broken = new Set<NodeId>();
  /** The dependencies and MUTEXes that act on nodes elsewhere, and are dummy links where they are inputs. */
  readonly dummies = new Set<NodeId>();

  constructor(
    readonly file: File,
    scales: Scales,
  ) {
    const parents = new Array<NodeId[] | undefined>(file.nodes.length).fill(undefined);
    this.constructs = file.nodes.map(({ gate }) => (gate ? constructOf(gate) : undefined));
    this.written = file.nodes.map((node, id) => {
      const inputs = idsOf(node.inputs);
      if (inputs.length < node.inputs.length || lexedOf(node).incomplete.has(node.$cstNode!.offset))
        this.broken.add(id);
      for (const input of inputs) if (parents[input]?.at(-1) !== id) (parents[input] ??= []).push(id);
      return inputs;
    });
    this.parents = parents;
    const isGoal = ({ attributes }: Node): boolean => attributes.some((each) => scales.isImpact(each));
    this.toplevel = (file.tops.length > 0 ? file.tops[0].node.ref : file.nodes.find(isGoal))?.$containerIndex;
    this.constructs.forEach((construct, id) => {
      if (construct === 'mutex' || (isDependency(construct) && !this.isTreeForm(id))) this.dummies.add(id);
    });
    this.inputs = this.written.map((inputs, id) => {
      const keepsAll =
        this.dummies.size === 0 || isDependency(this.constructs[id]) || this.constructs[id] === 'observer';
      return keepsAll ? inputs : inputs.filter((input) => !this.dummies.has(input));
    });
  }

  isLeaf(id: NodeId): boolean {
    return this.file.nodes[id].gate === undefined;
  }

  /** Whether it is the `toplevel` or an input. */
  isPlaced(id: NodeId): boolean {
    return id === this.toplevel || this.parents[id] !== undefined;
  }

  /** Whether it can succeed or fail, and does not only act on other nodes. */
  hasOutcome(id: NodeId): boolean {
    return !this.dummies.has(id) && (this.constructs[id] !== 'seq' || this.isPlaced(id));
  }

  /** How likely a dependency is to force. Undefined for a PDEP that gives no number. */
  chanceOf(id: NodeId): Rational | undefined {
    const { argument } = this.file.nodes[id];
    return this.constructs[id] === 'pdep' ? ((argument && numberOf(argument)) ?? undefined) : ONE;
  }

  nameOf(id: NodeId): string {
    return named(this.file.nodes[id].name);
  }

  private isTreeForm(id: NodeId): boolean {
    if (this.constructs[id] === 'rdep' || !this.chanceOf(id)?.equals(ONE)) return false;
    const [trigger, ...dependents] = this.written[id];
    const isOnlyHere = (node: NodeId): boolean =>
      node !== trigger && node !== this.toplevel && this.parents[node]!.length === 1;
    return this.isPlaced(id) && dependents.every(isOnlyHere);
  }
}

/** Whether its first input is a trigger, and the rest are dependents. */
export function isDependency(construct: Construct | undefined): boolean {
  return (
    construct === 'fdep' || construct === 'pdep' || construct === 'rdep' || construct === 'foreign-dependency'
  );
}
