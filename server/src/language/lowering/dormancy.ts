// What `dorm` means for scenarios. A dormant leaf with times runs at full speed, as a hot one, or not at all.
import { postOrder } from '../../common';
import { type Gate, hasType, isSpareGate, type ModelNode, type NodeId, runInputs } from '../../model';
import type { Attribute, File } from '../generated/ast';
import { code, named } from '../names';
import type { Attributes } from './attributes';
import { numberOf } from './evaluate';

/** A `dorm` that would change when a spare gate succeeds, and that scenarios cannot follow. */
export interface WarmSpare {
  readonly gate: NodeId;
  /** The node that has the `dorm`. */
  readonly owner: NodeId;
  readonly attribute: Attribute;
  /** Whole sentences that name the cause, and say what to write. */
  readonly message: string;
}

/** For each kind of leaf with times, one that is at or below a node. */
interface Contents {
  readonly hot?: NodeId;
  readonly cold?: NodeId;
  /** It has no `dorm`, and is hot only under an `hsp`. */
  readonly plain?: NodeId;
  /** Its `dorm` is neither 0 nor 1. This can also be a gate with a `dorm`, above a leaf with times. */
  readonly warm?: NodeId;
}

export class Dormancy {
  /** The given nodes, with the hot spares of each spare gate. */
  readonly nodes: readonly ModelNode[];
  readonly warmSpares: WarmSpare[] = [];
  private readonly contents = new Map<NodeId, Contents>();

  /** @param slowed The leaves that a defense can give a time, which count as having one. */
  constructor(
    private readonly file: File,
    private readonly attributes: Attributes,
    private readonly given: readonly ModelNode[],
    private readonly slowed: ReadonlySet<NodeId>,
  ) {
    const gates = [...given.keys()].filter((id) => isSpareGate(given[id]));
    for (const id of postOrder(gates, (each) => runInputs(given[each])))
      this.contents.set(id, this.contentsOf(id));
    this.nodes = given.map((node, id) => (isSpareGate(node) ? this.withHotSpares(node as Gate, id) : node));
  }

  private withHotSpares(gate: Gate, id: NodeId): Gate {
    const spares = gate.inputs.slice(1);
    const all = joined(spares.map((spare) => this.contents.get(spare)!));
    const warm = hasTimes(all) && this.dormOf(id) ? id : all.warm;
    if (warm !== undefined) this.refuse(id, warm, this.causeOf(warm));
    const hot = this.hotIn(spares, id, gate.keyword === 'hsp');
    return hot.length > 0 ? { ...gate, hot } : gate;
  }

  /** The highest nodes that can start with the gate, as they have no cold leaf. */
  private hotIn(spares: readonly NodeId[], gate: NodeId, isHsp: boolean): NodeId[] {
    const hotLeaf = (id: NodeId): NodeId | undefined => {
      const { hot, plain } = this.contents.get(id)!;
      return hot ?? (isHsp ? plain : undefined);
    };
    const isCold = (id: NodeId): boolean => {
      const { cold, plain } = this.contents.get(id)!;
      return (cold ?? (isHsp ? undefined : plain)) !== undefined;
    };
    const parts = postOrder(spares, (id) => {
      const node = this.given[id];
      if (!isCold(id) || hotLeaf(id) === undefined) return [];
      if (!hasType(node, 'sand', 'sor')) return runInputs(node);
      const late = node.inputs
        .slice(1)
        .map(hotLeaf)
        .find((leaf) => leaf !== undefined);
      if (late !== undefined) {
        const cause = `makes ${named(node.name)} a sequence of which only a part runs while dormant. Give all its leaves the same \`dorm\``;
        this.refuse(gate, this.dormOf(late) ? late : this.contents.get(id)!.cold!, cause);
      }
      return node.inputs.slice(0, 1);
    });
    return parts.filter((id) => !isCold(id) && (isHsp || hotLeaf(id) !== undefined));
  }

  /** Call it for a node's inputs first. */
  private contentsOf(id: NodeId): Contents {
    const node = this.given[id];
    if (node.kind !== 'leaf') {
      const below = joined(runInputs(node).map((input) => this.contents.get(input)!));
      return hasTimes(below) && this.dormOf(id) ? { ...below, warm: id } : below;
    }
    if (node.minTime.isZero && !node.maxTime && !this.slowed.has(id)) return {};
    const attribute = this.dormOf(id);
    if (!attribute) return { plain: id };
    const dorm = numberOf(attribute);
    return dorm?.equals(1) ? { hot: id } : dorm?.equals(0) ? { cold: id } : { warm: id };
  }

  private dormOf(id: NodeId): Attribute | undefined {
    return this.attributes.find(this.file.nodes[id], 'dorm');
  }

  private causeOf(id: NodeId): string {
    return this.given[id].kind === 'leaf'
      ? `changes its times, and scenarios can follow only ${code('dorm=0')} and ${code('dorm=1')}. Write 1 if it runs while dormant, or 0 if it does not`
      : 'is on a gate, where scenarios cannot follow it. Give it to the leaves';
  }

  private refuse(gate: NodeId, owner: NodeId, cause: string): void {
    const [name, user] = [owner, gate].map((id) => named(this.given[id].name));
    const subject = `The \`dorm\` of ${name}${owner === gate ? '' : `, in a spare of ${user},`}`;
    this.warmSpares.push({ gate, owner, attribute: this.dormOf(owner)!, message: `${subject} ${cause}.` });
  }
}

function hasTimes({ hot, cold, plain, warm }: Contents): boolean {
  return (hot ?? cold ?? plain ?? warm) !== undefined;
}

function joined(all: readonly Contents[]): Contents {
  return all.reduce((some, others) => ({ ...others, ...some }), {});
}
