// What changes a leaf while the system runs: repair, tests, inspections and rate dependencies.
import { NONE } from '../common';
import { hasType } from './gates';
import type { Metric } from './metrics';
import type { ModelNode, NodeId, WrittenModel } from './model';

export function isInspection(node: ModelNode): boolean {
  return node.kind === 'annotation' && node.inspection !== undefined;
}

export function isRateDependency(node: ModelNode): boolean {
  return node.kind === 'annotation' && node.role === 'rates';
}

/** The leaves that an inspection renews, or the dependents of an `rdep`. None for any other node. */
export function actedOnBy({ nodes }: Pick<WrittenModel, 'nodes'>, id: NodeId): readonly NodeId[] {
  const node = nodes[id];
  if (isRateDependency(node)) return node.inputs.slice(1);
  return isInspection(node) ? node.inputs.filter((input) => nodes[input].kind === 'leaf') : NONE;
}

/** The file's measure, where a choice of another makes sense: with repair, with a negation, or once the file names one. */
export function choosableMetric(model: WrittenModel): Metric | undefined {
  return (
    model.metric ??
    (hasRepair(model) || model.nodes.some((node) => hasType(node, 'not')) ? 'unreliability' : undefined)
  );
}

/** Whether anything in the model is repaired, tested or inspected. */
export function hasRepair({ nodes, repairModules }: WrittenModel): boolean {
  return (
    !!repairModules?.length ||
    nodes.some((node) => (node.kind === 'leaf' ? node.repaired : isInspection(node)))
  );
}
