import type { Annotation, Dependency, Gate, GateType, NodeId } from '../../model';
import { votingOf } from '../vocabulary';
import type { Folding } from './sequences';
import type { Structure } from './structure';

/** What a statement with a gate keyword is in the model. */
type Meaning = (
  | Pick<Gate, 'kind' | 'type' | 'threshold'>
  | Pick<Dependency, 'kind'>
  | Pick<Annotation, 'kind' | 'construct'>
) & { readonly inputs: readonly NodeId[] };

/** A gate that is wrong, or has no meaning here, is an annotation. */
export function meaningOf(structure: Structure, { orders }: Folding, id: NodeId): Meaning {
  const { gate: word = '', argument } = structure.file.nodes[id];
  const construct = structure.constructs[id];
  const inputs = structure.inputs[id];
  const annotation: Meaning = {
    kind: 'annotation',
    construct: argument ? `${word}=${argument.$cstNode!.text}` : word,
    inputs,
  };
  if (structure.broken.has(id) || inputs.length === 0) return annotation;
  const gate = (type: GateType, order = inputs): Meaning => ({ kind: 'gate', type, inputs: order });
  switch (construct) {
    case 'and':
      return orders.has(id) ? gate('sand', orders.get(id)) : gate('and');
    case 'or':
    case 'sand':
    case 'sor':
    case 'xor':
    case 'pand':
    case 'spare':
      return gate(construct);
    case 'hsp':
      return gate('and');
    case 'seq':
      return structure.isPlaced(id) ? gate('sand') : annotation;
    case 'vot': {
      const { k, n } = voteOf(structure, id);
      return n === inputs.length && k >= 1 && k <= n
        ? { kind: 'gate', type: 'vot', threshold: k, inputs }
        : annotation;
    }
    case 'fdep': {
      const [trigger, ...rest] = inputs;
      if (structure.dummies.has(trigger) || !rest.every((node) => structure.isLeaf(node))) return annotation;
      const distinct = [trigger, ...new Set(rest)];
      return structure.dummies.has(id) ? { kind: 'dependency', inputs: distinct } : gate('fdep', distinct);
    }
    default:
      return annotation;
  }
}

/** The K and N of a voting gate, without dummy links. Storm counts those in N, and reads K = N as an AND. */
export function voteOf({ file, inputs, written }: Structure, id: NodeId): { k: number; n: number } {
  const count = inputs[id].length;
  const { k, n } = votingOf(file.nodes[id].gate!);
  return n === written[id].length ? { k: k === n ? count : k, n: count } : { k, n: n ?? count };
}
