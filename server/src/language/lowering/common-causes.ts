// The statements with a `beta`: a gate over equal leaves, or a `ccf`.
import { Rational } from '../../geometry';
import {
  actedOnBy,
  ALL_CHANCE_KEYS,
  type ChanceValues,
  commonCauseName,
  isFault,
  isInspection,
  type Leaf,
  type ModelNode,
  type NodeId,
  SHARE_KEYS,
  type WrittenModel,
} from '../../model';
import { code, named } from '../names';
import type { Attributes } from './attributes';
import { type Chance, readChance } from './chance-values';
import { numberOf } from './evaluate';
import { type Flaw, flawOf } from './flaws';
import { IS_RANGE, typedRange } from './ranges';
import type { Structure } from './structure';
import { whyNotSplit } from './upkeep';

const OWN_LEAF = 'Give the common cause a leaf of its own, which an `fdep` lets force the others.';

/** Adds what is wrong to `flaws`. A common cause is a scenario too, so a flaw stops every analysis. */
export function findCommonCauses(
  structure: Structure,
  attributes: Attributes,
  nodes: readonly ModelNode[],
  flaws: Flaw[],
): WrittenModel['commonCauses'] {
  const groups = new Groups(nodes);
  return structure.file.nodes.flatMap((node, group) => {
    const [beta, noticed] = SHARE_KEYS.map((key) => attributes.find(node, key));
    const given = [beta, noticed].filter((attribute) => attribute !== undefined);
    if (given.every((attribute) => numberOf(attribute)?.equals(0)) || structure.broken.has(group)) return [];
    const values = given.map((attribute) =>
      typedRange(attribute) ? IS_RANGE : readChance('beta', attribute),
    );
    const place = values.findIndex((value) => typeof value === 'string');
    const objection =
      place >= 0
        ? (values[place] as string)
        : beta
          ? groups.objectionTo(group)
          : 'needs a `beta` beside it, for the failures that are not noticed.';
    if (objection) flaws.push(flawOf(given[Math.max(place, 0)], 'everything', objection));
    const shares: ChanceValues = {
      beta: values[0] as Chance,
      ...(noticed && { beta_d: values[1] as Chance }),
    };
    return objection ? [] : [{ group, shares }];
  });
}

class Groups {
  /** The group that each leaf is in. */
  private readonly groups = new Map<NodeId, NodeId>();
  private cachedNames?: ReadonlySet<string>;
  private cachedInspections?: readonly NodeId[];

  constructor(private readonly nodes: readonly ModelNode[]) {}

  /** The end of a sentence that starts with the `beta`. With none, the leaves are now in this group. */
  objectionTo(group: NodeId): string | undefined {
    const { nodes, groups } = this;
    const node = nodes[group];
    const { inputs } = node;
    const isGroup =
      node.kind === 'annotation'
        ? node.role === 'common cause'
        : node.kind === 'gate' && node.type !== 'fdep';
    if (!isGroup || new Set(inputs).size < Math.max(2, inputs.length))
      return 'is the share of a common cause, so it belongs on a gate or a `ccf` of two or more different leaves.';
    for (const id of inputs) {
      const objection = this.objectionToMember(id, inputs[0]);
      if (objection) return objection;
    }
    const partial = this.inspections.find((id) => {
      const inspected = actedOnBy({ nodes }, id);
      return new Set(inputs.map((member) => inspected.includes(member))).size > 1;
    });
    if (partial !== undefined)
      return `needs equal leaves, but ${named(nodes[partial].name)} inspects only some of them. ${OWN_LEAF}`;
    const taken = [commonCauseName(node.name), `${node.name} (beta)`].find((name) => this.names.has(name));
    if (taken) return `adds a node ${named(taken)}, but the model has one. Rename that.`;
    for (const id of inputs) groups.set(id, group);
    return undefined;
  }

  private objectionToMember(id: NodeId, first: NodeId): string | undefined {
    const { nodes, groups } = this;
    const [leaf, name] = [nodes[id], named(nodes[id].name)];
    if (leaf.kind !== 'leaf')
      return `is for a common cause of leaves, but ${name} is a gate. Name the equal leaves in a statement such as \`pumps ccf A B beta=0.1;\`.`;
    const { chances = {} } = leaf;
    if (!isFault(leaf) || chances.shape || chances.mean)
      return `is for a common cause of faults with a \`lambda\` or a \`prob\` and no \`cost\`, and ${name} is none. ${OWN_LEAF}`;
    const unsplit = whyNotSplit(chances);
    if (unsplit) return `splits the rate of ${name}, which cannot be done with ${unsplit}. ${OWN_LEAF}`;
    if (groups.has(id))
      return `takes a share of ${name}, as that of ${named(nodes[groups.get(id)!].name)} does. A leaf has one common cause. ${OWN_LEAF}`;
    const differing = differenceOf(nodes[first] as Leaf, leaf);
    return (
      differing &&
      `needs equal leaves, but ${named(nodes[first].name)} and ${name} differ in ${code(differing)}. ${OWN_LEAF}`
    );
  }

  private get names(): ReadonlySet<string> {
    return (this.cachedNames ??= new Set(this.nodes.map(({ name }) => name)));
  }

  private get inspections(): readonly NodeId[] {
    return (this.cachedInspections ??= [...this.nodes.keys()].filter((id) => isInspection(this.nodes[id])));
  }
}

/** A common cause is never dormant, so `dorm` may differ. */
function differenceOf(a: Leaf, b: Leaf): string | undefined {
  const textOf = (value?: Chance): string | undefined =>
    value instanceof Rational ? value.toFraction() : value?.text;
  const key = ALL_CHANCE_KEYS.find(
    (each) => each !== 'dorm' && each !== 'phases' && textOf(a.chances![each]) !== textOf(b.chances![each]),
  );
  const isTimedAlike =
    a.minTime.equals(b.minTime) &&
    (a.maxTime && b.maxTime ? a.maxTime.equals(b.maxTime) : a.maxTime === b.maxTime);
  return key ?? (isTimedAlike ? undefined : 'time');
}
