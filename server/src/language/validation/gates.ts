import { grouped } from '../../common';
import type { NodeId } from '../../model';
import type { File, Node } from '../generated/ast';
import { MAX_INPUTS, MAX_LEVELS } from '../limits';
import { loweringOf } from '../lowering/lower';
import { tooManyInputs } from '../lowering/refusals';
import { isDependency, type Structure } from '../lowering/structure';
import { named } from '../names';
import { SCENARIOS_ONLY } from '../problem';
import { type Accept, at, type Checks } from './checks';
import { checkVote } from './votes';

const STORMS_SEQ =
  'Storm reads it differently: not as a gate, but as a constraint on the order of its inputs.';
const TREE_FORM =
  'it is read as a gate and not as a dummy link: it ends as its trigger does, and on success forces every dependent.';

export const gateChecks: Checks = { File: [checkShape, noteSpares], Node: [checkGate, checkRepeatedInputs] };

function checkShape(file: File, accept: Accept): void {
  const { cycles, tooDeep, structure } = loweringOf(file);
  for (const [id, { shown, hidden }] of cycles) {
    const names = shown.map((each) => structure.nameOf(each));
    if (hidden > 0) names.splice(names.length / 2, 0, `(${grouped(hidden)} more)`);
    const node = file.nodes[id];
    const { $refNode } = node.inputs.find(({ ref }) => ref === file.nodes[shown[0]])!;
    accept('error', `The inputs form a cycle: ${[...names, names[0]].join(' -> ')}.`, at(node, $refNode));
  }
  if (!tooDeep) return;
  const message = `${structure.nameOf(tooDeep.id)} has ${grouped(tooDeep.levels)} levels of gates, more than the limit of ${grouped(MAX_LEVELS)}.`;
  accept('error', message, at(file.nodes[tooDeep.id], 'name'));
}

function noteSpares(file: File, accept: Accept): void {
  const node = file.nodes[loweringOf(file).structure.constructs.indexOf('spare')];
  const message =
    'In a scenario, a spare starts when the input before it has succeeded, unless it has `dorm=1`.';
  if (node) accept('info', message, at(node, 'gate', SCENARIOS_ONLY));
}

function checkGate(node: Node, accept: Accept): void {
  if (node.gate === undefined) return;
  const { structure, draft } = loweringOf(node);
  const id = node.$containerIndex!;
  if (structure.broken.has(id) || node.gate.toLowerCase() === 'cnst') return;
  const [name, construct, count] = [named(node.name), structure.constructs[id], structure.inputs[id].length];
  const hasDummies = structure.written[id].length > count;
  const isGate = draft.nodes[id].kind === 'gate';
  const info = at(node, 'gate');
  if (count === 1 && isDependency(construct))
    accept('warning', `${name} has a trigger, but no dependent to act on.`, info);
  // Where another dummy link than an FDEP leaves too few inputs, the gate is refused, but the file still opens.
  if (!isGate && structure.written[id].some((input) => isOtherLink(structure, input))) return;
  if (construct === 'rdep' && count > 0) {
    accept('info', `The \`rdep\` ${name} only changes rates, so scenarios ignore it.`, info);
  } else if (count === 0) {
    const reason = hasDummies ? ': an FDEP as an input is a dummy link, and is dropped' : '';
    accept('error', `The gate ${name} has no input${reason}.`, info);
  } else if (construct === 'vot') {
    checkVote(node, accept);
  } else if (construct === 'seq' && isGate) {
    accept('info', `The \`seq\` ${name} is read as a \`sand\`, as in DFTCalc. ${STORMS_SEQ}`, info);
  } else if (isDependency(construct) && isGate) {
    accept('info', `The dependents of ${name} appear nowhere else, so ${TREE_FORM}`, info);
  }
}

function isOtherLink({ dummies, constructs }: Structure, id: NodeId): boolean {
  return dummies.has(id) && constructs[id] !== 'fdep';
}

function checkRepeatedInputs(node: Node, accept: Accept): void {
  if (node.inputs.length < 2) return;
  if (node.inputs.length > MAX_INPUTS) {
    const message = tooManyInputs(loweringOf(node).structure, node.$containerIndex!);
    return accept('warning', message, at(node, 'name', 'repeated-inputs', node.gate?.toLowerCase()));
  }
  const seen = new Set<Node>();
  for (const { ref, $refNode } of node.inputs) {
    if (ref && seen.has(ref)) {
      const message = `${named(ref.name)} is an input of ${named(node.name)} twice. It runs once, and both places see its outcome. For two of a kind, define two nodes.`;
      accept('warning', message, at(node, $refNode, 'repeated-input', node.gate?.toLowerCase()));
    } else if (ref) seen.add(ref);
  }
}
