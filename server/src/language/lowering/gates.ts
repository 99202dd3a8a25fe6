import { ONE, sign } from '../../geometry';
import type { Annotation, Dependency, Gate, GateType, NodeId, Restraint } from '../../model';
import { type Construct, votingOf } from '../vocabulary';
import { hasRival, twinOf } from './spares';
import type { Structure } from './structure';

/** What a statement with a gate keyword is in the model. */
type Meaning = (
  | Pick<Gate, 'kind' | 'type' | 'threshold' | 'keyword'>
  | Pick<Dependency, 'kind' | 'chance'>
  | Pick<Restraint, 'kind' | 'type'>
  | Pick<Annotation, 'kind' | 'construct' | 'role'>
) & { readonly inputs: readonly NodeId[] };

const ROLES: Partial<Record<Construct, Annotation['role']>> = {
  fdep: 'dependency',
  pdep: 'dependency',
  'foreign-dependency': 'dependency',
  rdep: 'rates',
  spare: 'spare',
  hsp: 'spare',
  'foreign-spare': 'spare',
  inspection: 'repair',
  repair: 'repair',
  observer: 'observer',
};

/** A gate that is wrong or not supported is an annotation, and so is one that plays no part. */
export function meaningOf(structure: Structure, id: NodeId): Meaning {
  const { gate: word = '', argument } = structure.file.nodes[id];
  const construct = structure.constructs[id];
  const inputs = structure.inputs[id];
  const annotation: Meaning = {
    kind: 'annotation',
    construct: argument ? `${word}=${argument.$cstNode!.text}` : word,
    role: construct && ROLES[construct],
    inputs,
  };
  if (structure.broken.has(id) || inputs.length === 0) return annotation;
  const gate = (type: GateType, order = inputs, keyword?: Gate['keyword']): Meaning => ({
    kind: 'gate',
    type,
    inputs: order,
    ...(keyword && { keyword }),
  });
  switch (construct) {
    case 'and':
    case 'or':
    case 'sand':
    case 'sor':
    case 'xor':
    case 'pand':
    case 'por':
      return gate(construct);
    case 'spare':
    case 'hsp': {
      const keyword = word.toLowerCase() as Gate['keyword'];
      if (!hasRival(structure, id)) return gate('spare', inputs, keyword);
      return twinOf(structure, id) === undefined ? gate('claim', [...new Set(inputs)], keyword) : annotation;
    }
    case 'seq':
      if (structure.isPlaced(id)) return gate('sand');
      return { kind: 'constraint', type: 'seq', inputs };
    case 'mutex':
      return { kind: 'constraint', type: 'mutex', inputs };
    case 'vot': {
      const k = thresholdOf(structure, id);
      return k >= 1 && k <= inputs.length ? { kind: 'gate', type: 'vot', threshold: k, inputs } : annotation;
    }
    case 'fdep':
    case 'pdep': {
      const [trigger, ...rest] = inputs;
      const chance = structure.chanceOf(id);
      if (!chance || sign(chance) < 0 || chance.gt(ONE)) return annotation;
      if (structure.dummies.has(trigger) || !rest.every((node) => structure.isLeaf(node))) return annotation;
      const distinct = [trigger, ...new Set(rest)];
      if (!structure.dummies.has(id)) return gate('fdep', distinct);
      return { kind: 'dependency', inputs: distinct, ...(chance.lt(ONE) && { chance }) };
    }
    default:
      return annotation;
  }
}

/** The K of a voting gate. N may count dummy links, as in Storm, and K = N is then an AND. Any other N is ignored. */
function thresholdOf({ file, inputs, written }: Structure, id: NodeId): number {
  const { k, n } = votingOf(file.nodes[id].gate!);
  return k === n && n === written[id].length ? inputs[id].length : k;
}
