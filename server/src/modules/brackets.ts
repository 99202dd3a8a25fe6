import { groupedBy } from '../common';
import { hasType, type Model, type ModelNode, type NodeId, startsInTurn } from '../model';
import type { Modules } from './modules';

/**
 * The same model with brackets added to associative gates, so that modules are as small as they can be:
 * two inputs that share a node do not drag their siblings into their module. The new gates come last.
 */
export function bracketed(model: Model, modules: Modules): Model {
  if (modules.isTree) return model;
  const nodes: ModelNode[] = [...model.nodes];
  for (const id of modules.nodes) {
    const node = nodes[id];
    if (!hasType(node, 'and', 'or', 'sand', 'spare', 'sor')) continue;
    // What else acts on the gate may act on any of its inputs.
    if (modules.causesOf(id).length !== node.inputs.length) continue;
    const groups = modules.has(id) ? independentGroups(modules, id, node) : privateGroup(modules, node);
    if (groups.length === 1 || groups.length === node.inputs.length) continue;
    const bracket = (inputs: NodeId[]): NodeId =>
      inputs.length === 1
        ? inputs[0]
        : nodes.push({ ...node, inputs, weights: new Map(), blocked: false }) - 1;
    nodes[id] = { ...node, inputs: groups.map(bracket) };
  }
  return nodes.length === model.nodes.length ? model : { ...model, nodes };
}

/** For a gate that is no module: its unshared inputs form one group, and each other input stays by itself. */
function privateGroup(modules: Modules, node: ModelNode): NodeId[][] {
  if (startsInTurn(node)) return [[...node.inputs]];
  const own = node.inputs.filter((input) => modules.isPrivate(input));
  const shared = node.inputs.filter((input) => !modules.isPrivate(input)).map((input) => [input]);
  return own.length > 0 ? [...shared, own] : shared;
}

/** Inputs that reach a common node go together; in a sequence, so does all that stands between them. */
function independentGroups(modules: Modules, id: NodeId, node: ModelNode): NodeId[][] {
  const { inputs } = node;
  if (modules.hasIndependentCauses(id)) return [[...inputs]];
  const leaders = [...inputs.keys()];
  const leaderOf = (place: number): number => {
    while (leaders[place] !== place) place = leaders[place] = leaders[leaders[place]];
    return place;
  };
  const join = (a: number, b: number): void => void (leaders[leaderOf(b)] = leaderOf(a));
  const reachedFrom = new Map<NodeId, number>();
  /** Where each stretch of a sequence that has been joined so far begins. */
  const stretches: number[] = [];
  inputs.forEach((input, place) => {
    let earliest = place;
    for (const pending = [input]; pending.length > 0;) {
      const next = pending.pop()!;
      const other = reachedFrom.get(next);
      if (other !== undefined) {
        join(other, place);
        earliest = Math.min(earliest, other);
        continue;
      }
      reachedFrom.set(next, place);
      if (next === id || !modules.has(next)) for (const cause of modules.causesOf(next)) pending.push(cause);
    }
    if (!startsInTurn(node)) return;
    let first = place;
    while (first > earliest) join((first = stretches.pop()!), place);
    stretches.push(first);
  });
  return groupedBy(inputs, (_, place) => leaderOf(place));
}
