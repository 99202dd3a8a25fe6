// Adds nodes to a model, after its own, that stand for what a defense does.
import { reachable } from '../../common';
import { Linear, type Rational, ZERO } from '../../geometry';
import {
  bareLeaf,
  type Gate,
  hasType,
  isInspection,
  isRateDependency,
  type Model,
  type ModelNode,
  type NodeId,
  parentsOf,
} from '../../model';
import { RefusalError } from '../question';
import { ModelShape } from './choices/structure';
import { chanceWiring } from './wiring';

type Label = Pick<ModelNode, 'name' | 'origin'>;

export class Grafting {
  private readonly nodes: ModelNode[];
  private top: NodeId;
  private readonly structure: ModelShape;

  constructor(private readonly source: Model) {
    this.nodes = [...source.nodes];
    this.top = source.top;
    this.structure = new ModelShape(source, chanceWiring(source));
  }

  get model(): Model {
    return { ...this.source, nodes: this.nodes, top: this.top };
  }

  /** It succeeds with this chance, after this time. */
  leaf(label: Label, prob: Rational, time = ZERO): NodeId {
    const [minTime, maxTime] = [Linear.of(time), Linear.of(time)];
    return this.nodes.push({ ...bareLeaf(label), minTime, maxTime, chances: { prob }, isGrafted: true }) - 1;
  }

  gate(label: Label, type: Gate['type'], inputs: readonly NodeId[]): NodeId {
    return this.nodes.push(gateOf(label, type, inputs)) - 1;
  }

  /**
   * Lets a node succeed only if `pass`, which takes no time, does. Otherwise it fails when it would have succeeded.
   * Throws `RefusalError` below a MUTEX or a SEQ, which treats a gate otherwise than the node in whose place it stands.
   */
  guard(id: NodeId, pass: NodeId): void {
    const constraint = this.above(id).find(({ kind }) => kind === 'constraint');
    if (constraint) {
      const { name, origin } = this.nodes[id];
      throw new RefusalError(
        `"${this.nodes[pass].name}" may not work, and blocks "${name}", which "${constraint.name}" restrains. No probability can be given for that. Harden leaves with \`prob*=\` in its place.`,
        origin,
      );
    }
    // An AND does as well where nothing reads the moment of a failure, as under repair. It is quicker to solve.
    const isRepaired = id < this.source.nodes.length && this.structure.canComeUp(id);
    this.wrap(id, isRepaired || this.isBelowPlainGates(id) ? 'and' : 'sand', (own) => [own, pass]);
  }

  /** Starts a leaf only once `wait` has succeeded. */
  delay(leaf: NodeId, wait: NodeId): void {
    this.wrap(leaf, 'sand', (own) => [wait, own]);
  }

  /** Whether all that is above a node reads only successes, and no spare gate or constraint is among it. */
  isBelowPlainGates(id: NodeId): boolean {
    const isPlain = (node: ModelNode): boolean =>
      node.kind === 'dependency' ||
      isRateDependency(node) ||
      (hasType(node, 'and', 'or', 'vot', 'sand', 'fdep', 'not') && !(node as Gate).keyword);
    return this.above(id).every(isPlain);
  }

  private above(id: NodeId): ModelNode[] {
    const parents = parentsOf(this.nodes);
    return Array.from(reachable(parents.get(id) ?? [], parents), (each) => this.nodes[each]);
  }

  /** Puts a new gate in a node's place. A leaf keeps its number, and a gate gives its own to the new one. */
  private wrap(id: NodeId, type: Gate['type'], inputsAround: (own: NodeId) => NodeId[]): void {
    const { nodes } = this;
    const added = nodes.length;
    if (nodes[id].kind === 'gate') {
      nodes.push(nodes[id]);
      nodes[id] = gateOf(nodes[id], type, inputsAround(added));
      return;
    }
    nodes.forEach((node, parent) => {
      if (!node.inputs.includes(id)) return;
      // A dependency or an inspection still acts on the leaf itself.
      const forces = node.kind === 'dependency' || hasType(node, 'fdep');
      const actsOn = (at: number): boolean =>
        isInspection(node) || ((forces || isRateDependency(node)) && at > 0);
      const inputs = node.inputs.map((input, at) => (input === id && !actsOn(at) ? added : input));
      nodes[parent] = { ...node, inputs };
    });
    this.gate(nodes[id], type, inputsAround(id));
    if (this.top === id) this.top = added;
  }
}

function gateOf({ name, origin }: Label, type: Gate['type'], inputs: readonly NodeId[]): Gate {
  return { kind: 'gate', type, name, origin, inputs, weights: new Map() };
}
