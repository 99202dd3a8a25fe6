// Repair, tests, inspections, rate dependencies and negation: which models probabilities can follow.
import { named, NONE } from '../../common';
import {
  actedOnBy,
  type Annotation,
  COST,
  hasRandomTime,
  hasRepair,
  hasType,
  isInspection,
  isRateDependency,
  isSpareGate,
  type Leaf,
  type Model,
  type ModelNode,
  type NodeId,
  UPKEEP_KEYS,
} from '../../model';
import { FLAGS } from '../controls';
import { type ChanceQuestion, RefusalError } from '../question';
import { longestOf } from './choices/freedom';
import type { ModelShape } from './choices/structure';

/** `res` is no repair: it only says which failures happen. */
const IGNORED: readonly string[] = UPKEEP_KEYS.filter((key) => key !== 'res');

/** The model with no repair, test, diagnostics or inspection. */
export function neverRepaired(model: Model): Model {
  if (!hasRepair(model)) return model;
  const nodes = model.nodes.map((node): ModelNode => {
    if (node.kind === 'annotation') return { ...node, inspection: undefined };
    if (node.kind !== 'leaf' || !node.repaired) return node;
    const kept = Object.entries(node.chances ?? {}).filter(([key]) => !IGNORED.includes(key));
    return { ...node, repaired: false, chances: Object.fromEntries(kept) };
  });
  return { ...model, nodes };
}

/** The model with a mark on each leaf that an inspection renews. */
export function withInspected(model: Model): Model {
  const inspected = new Set(
    model.nodes.flatMap((node, id) => (isInspection(node) ? actedOnBy(model, id) : NONE)),
  );
  if (inspected.size === 0) return model;
  return {
    ...model,
    nodes: model.nodes.map((node, id) => (inspected.has(id) ? { ...node, isInspected: true } : node)),
  };
}

/** Throws `RefusalError` for the first thing that can affect the top, and has no meaning where it stands. */
export function checkUpkeep(
  structure: ModelShape,
  relevant: ReadonlySet<NodeId>,
  question: ChanceQuestion,
): void {
  const { model, wiring } = structure;
  const ignoring = `or use ${(question.controls ?? FLAGS).withoutRepair}`;
  for (const [id, node] of model.nodes.entries()) {
    const actedOn = actedOnBy(model, id).filter((each) => relevant.has(each));
    const isSeen =
      node.kind === 'constraint' || node.kind === 'dependency'
        ? node.inputs.some((each) => relevant.has(each))
        : relevant.has(id);
    const objection =
      actedOn.length > 0
        ? objectionToActing(model, node as Annotation, actedOn)
        : isSeen && (objectionToRepair(structure, node, ignoring) ?? objectionToSplit(node));
    if (objection) throw new RefusalError(objection, node.origin);
  }
  const negations = wiring.nodes.filter((id) => hasType(model.nodes[id], 'not'));
  for (const id of negations.length > 0 ? structure.above(negations) : NONE) {
    const node = model.nodes[id];
    const isStatic =
      hasType(node, 'and', 'or', 'vot', 'not') && !isSpareGate(node) && !wiring.isRestrained(id);
    if (isStatic) continue;
    const negation = model.nodes[structure.below(id).find((each) => negations.includes(each))!];
    const message = `The \`not\` ${named(negation.name)} acts on ${named(node.name)}, which reads when things happen. Only \`and\`, \`or\`, a vote or another \`not\` can stand above it.`;
    throw new RefusalError(message, negation.origin);
  }
}

/** Throws `RefusalError` where a negation can come up again, for a figure that counts on its staying down. */
export function checkNegations(
  structure: ModelShape,
  figure: string,
  { controls = FLAGS }: ChanceQuestion,
): void {
  const { nodes } = structure.model;
  const negations = structure.wiring.nodes.filter((id) => hasType(nodes[id], 'not'));
  const isLate = (node: ModelNode): boolean =>
    node.kind === 'leaf' && (hasRandomTime(node) || !longestOf(node)?.isZero);
  const late = structure.wiring.nodes.filter((id) => isLate(nodes[id]));
  const changing = negations.length > 0 ? structure.above(late) : undefined;
  const found = negations.find((id) => changing!.has(id));
  if (found === undefined) return;
  const leaf = nodes[structure.below(found).find((id) => isLate(nodes[id]))!];
  const advice =
    figure === 'mean time'
      ? 'Ask without the mean time, or for a top below it.'
      : `It has an unavailability and a pfd: add \`measure unavailability;\` to the file, or use ${controls.metric}.`;
  throw new RefusalError(
    `The \`not\` ${named(nodes[found].name)} has no ${figure}, since ${named(leaf.name)} is not decided at time 0. ${advice}`,
    nodes[found].origin,
  );
}

function objectionToActing(
  { nodes }: Model,
  node: Annotation,
  actedOn: readonly NodeId[],
): string | undefined {
  const subject = `The ${isRateDependency(node) ? '`rdep`' : 'inspection'} ${named(node.name)}`;
  const leaves = actedOn.map((id) => nodes[id]);
  const rateless = leaves.find((leaf) => leaf.kind !== 'leaf' || !leaf.chances?.lambda);
  if (rateless)
    return `${subject} acts on ${named(rateless.name)}, which is no leaf with a \`lambda\`. Name only such leaves there.`;
  if (isRateDependency(node)) {
    if (!node.factor) return `${subject} needs a factor of 0 or more, as in \`rdep=2\`.`;
    return ['leaf', 'gate'].includes(nodes[node.inputs[0]].kind)
      ? undefined
      : `${subject} has a trigger with no outcome. Make a gate or a leaf the trigger.`;
  }
  const step = leaves.find(({ weights }) => weights.has(COST));
  if (step)
    return `${subject} would renew the attack step ${named(step.name)}, and those are never repaired. Take it out of the inputs.`;
  const tested = (leaves as Leaf[]).find(({ chances }) => chances!.test ?? chances!.dc);
  return (
    tested &&
    `${subject} finds the failures of ${named(tested.name)}, and so does its \`test\` or \`dc\`. Keep one of the two.`
  );
}

/** These need to know that an input has ended for good. */
function objectionToRepair(structure: ModelShape, node: ModelNode, ignoring: string): string | undefined {
  const word =
    node.kind === 'constraint' || hasType(node, 'sand', 'sor', 'xor')
      ? (node as { type: string }).type
      : node.kind === 'dependency' && node.chance && 'pdep';
  const input = word && node.inputs.find((id) => structure.canComeUp(id));
  if (typeof input !== 'number') return undefined;
  const { nodes } = structure.model;
  const leaf = structure
    .below(input)
    .map((id) => nodes[id])
    .find((each) => each.kind === 'leaf' && (each.repaired || each.isInspected))!;
  return `The \`${word as string}\` ${named(node.name)} depends on ${named(leaf.name)}, which is repaired, and such a gate has no meaning then. Write \`and\`, \`or\`, \`pand\` or \`fdep\` in its place, ${ignoring}.`;
}

/** Only a defense can bring this about, as the file would have been refused. */
function objectionToSplit(node: ModelNode): string | undefined {
  const { prob, dc, test_coverage: coverage } = (node.kind === 'leaf' && node.chances) || {};
  return prob && (dc ?? coverage)
    ? `A defense gives ${named(node.name)} a \`prob\`, which cannot stand beside \`dc\` or \`test_coverage\`. Harden it with \`lambda*=\`.`
    : undefined;
}
