import { grouped } from '../../common';
import {
  type Annotation,
  hasOutcome,
  hasType,
  isInspection,
  type ModelNode,
  type NodeId,
  type Obstacle,
} from '../../model';
import { MAX_INPUTS } from '../limits';
import { code } from '../names';
import { ADVICE } from '../unsupported';
import { twinOf } from './spares';
import type { Structure } from './structure';

/** What is wrong, as a clause after the node's name or as nothing, and what to do about it. */
type Reason = readonly [clause: string, advice: string];

/** The statements that cannot be analysed, and those that cannot be a top. In the order of the file. */
export function findUnsupported(structure: Structure, nodes: readonly ModelNode[]): Obstacle[] {
  return nodes.flatMap((node, id): Obstacle[] => {
    if (hasType(node, 'not')) {
      const message = `The \`not\` ${structure.nameOf(id)} has no scenarios, as these list only what happens. \`risk\` gives its probability. For scenarios, choose a top below it.`;
      return [{ kind: 'negation', node: id, message, origin: node.origin }];
    }
    if (hasOutcome(node)) return [];
    const word = (node as Partial<Annotation>).construct ?? structure.file.nodes[id].gate!;
    const construct = structure.constructs[id];
    const what = construct === 'inspection' || construct === 'repair' ? `${construct} module ` : '';
    const kind =
      node.kind === 'annotation' && !isFollowed(structure, node, id) ? 'unsupported' : 'no outcome';
    const [clause, advice] = reasonOf(structure, node, id);
    const subject = `The ${what}${code(word)} ${structure.nameOf(id)}${clause && `, ${clause},`}`;
    return [{ kind, node: id, message: `${subject} is not supported. ${advice}`, origin: node.origin }];
  });
}

/** The statements that list so many inputs that an analysis would fill the memory with their repeats. */
export function findOverlong(structure: Structure, nodes: readonly ModelNode[]): Obstacle[] {
  return structure.written.flatMap(({ length }, id): Obstacle[] =>
    length > MAX_INPUTS
      ? [{ kind: 'unread', node: id, message: tooManyInputs(structure, id), origin: nodes[id].origin }]
      : [],
  );
}

export function tooManyInputs(structure: Structure, id: NodeId): string {
  return `${structure.nameOf(id)} lists more inputs than the limit of ${grouped(MAX_INPUTS)}. Name each of them once.`;
}

/** Whether it is an annotation that acts on other nodes as it should, and is only no top. */
function isFollowed(structure: Structure, node: ModelNode, id: NodeId): boolean {
  const construct = structure.constructs[id];
  return construct === 'rdep' || isInspection(node) || (construct === 'ccf' && !structure.parents[id]);
}

function reasonOf(structure: Structure, node: ModelNode, id: NodeId): Reason {
  const { kind, inputs } = node;
  const construct = structure.constructs[id];
  const advice = construct && ADVICE[construct];
  if (advice) return ['', advice];
  if (kind !== 'annotation' || isFollowed(structure, node, id)) {
    const clause = construct === 'fdep' ? 'while its dependents appear elsewhere' : 'but has no outcome';
    return [`which is the top ${clause}`, 'Name a gate or a leaf after `toplevel`.'];
  }
  if (construct === 'ccf') return ['which is an input', 'It needs no parent: take it out of the inputs.'];
  if (construct === 'inspection' && inputs.length > 0)
    return ['which never comes or is an input', 'Give it figures above 0, and no parent.'];
  // A statement with an error gets here too, but its reason is never shown.
  if (inputs.length > 0 && (construct === 'fdep' || construct === 'pdep')) return ofDependency(structure, id);
  const twin = inputs.length > 0 && (construct === 'spare' || construct === 'hsp') && twinOf(structure, id);
  if (typeof twin === 'number') {
    return [
      `which competes for a spare and has the same first input as ${structure.nameOf(twin)}`,
      'Give each of them a first input of its own.',
    ];
  }
  return [
    'which has too few inputs once its dummy links are dropped',
    'Give it a gate or a leaf as an input.',
  ];
}

function ofDependency(structure: Structure, id: NodeId): Reason {
  const [trigger, ...dependents] = structure.inputs[id];
  const gate = dependents.find((input) => !structure.isLeaf(input));
  if (gate !== undefined) {
    return [
      `whose dependent ${structure.nameOf(gate)} is a gate`,
      'Make the leaves below that gate the dependents, or put an `or` of the trigger and that gate in its place.',
    ];
  }
  if (structure.dummies.has(trigger))
    return [
      `whose trigger ${structure.nameOf(trigger)} has no outcome`,
      'Make a gate or a leaf the trigger.',
    ];
  return ['whose chance is not a number from 0 to 1', 'Write one, as in `pdep=0.2`.'];
}
