import { ONE, readDecimal, sign, toNumber } from '../../geometry';
import {
  type Annotation,
  type Dependency,
  type Gate,
  type GateType,
  type Inspection,
  type NodeId,
  type Restraint,
  unmetRange,
} from '../../model';
import { type Construct, votingOf } from '../vocabulary';
import { keyOf } from './attributes';
import { readChance } from './chance-values';
import { hasRival, twinOf } from './spares';
import type { Structure } from './structure';

/** What a statement with a gate keyword is in the model. */
type Meaning = (
  | Pick<Gate, 'kind' | 'type' | 'threshold' | 'isMooN' | 'keyword'>
  | Pick<Dependency, 'kind' | 'chance'>
  | Pick<Restraint, 'kind' | 'type'>
  | Pick<Annotation, 'kind' | 'construct' | 'role' | 'factor' | 'inspection'>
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
  ccf: 'common cause',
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
    case 'or': {
      // DFTCalc hangs an inspection under an OR, where it never succeeds.
      const others = inputs.filter((input) => structure.constructs[input] !== 'inspection');
      return gate('or', others.length > 0 ? others : inputs);
    }
    case 'not':
      return inputs.length === 1 ? gate('not') : annotation;
    case 'rdep':
      return { ...annotation, factor: factorOf(structure, id) };
    case 'inspection':
      return { ...annotation, inspection: inspectionOf(structure, id) };
    case 'and':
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
    case 'moon':
    case 'vot': {
      const k = thresholdOf(structure, id);
      if (construct === 'moon' && votingOf(word).n !== inputs.length) return annotation;
      return k >= 1 && k <= inputs.length
        ? { kind: 'gate', type: 'vot', threshold: k, ...(construct === 'moon' && { isMooN: true }), inputs }
        : annotation;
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

/** Of `rdep=F`, or of Virtual Satellite's `rdep rateFactor=F`. It has the range of a rate. */
function factorOf({ file }: Structure, id: NodeId): Annotation['factor'] {
  const { argument, attributes } = file.nodes[id];
  const written = argument ?? attributes.find((attribute) => keyOf(attribute) === 'ratefactor');
  const factor = written && readChance('lambda', written);
  return typeof factor === 'string' ? undefined : factor;
}

/** Undefined for one that never comes, or that a gate needs to succeed. */
function inspectionOf(structure: Structure, id: NodeId): Inspection | undefined {
  const { file, parents, constructs, inputs } = structure;
  const isIgnoredBy = (parent: NodeId): boolean =>
    constructs[parent] === 'or' && inputs[parent].some((input) => constructs[input] !== 'inspection');
  const [stages, figure] = file.nodes[id].gate!.toLowerCase().split('insp');
  const value = readDecimal(figure);
  if (!value || unmetRange('test', value) || parents[id]?.every(isIgnoredBy) === false) return undefined;
  if (stages === '') return { kind: 'periodic', period: value };
  return Number(stages) > 0 ? { kind: 'staged', stages: Number(stages), rate: toNumber(value) } : undefined;
}
