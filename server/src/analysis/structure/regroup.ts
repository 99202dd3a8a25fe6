import { hasType, type Model, type ModelNode, type NodeId, startsInTurn } from '../../model';
import { groupedBy } from '../lists';
import { type Wiring } from './wiring';

/**
 * The same model with brackets added to associative gates, so that modules are as small as they can be:
 * two inputs that share a node do not drag their siblings into their module. The new gates come last.
 */
export function regrouped(wiring: Wiring): Model {
  const nodes: ModelNode[] = [...wiring.model.nodes];
  for (const id of wiring.order) {
    const node = nodes[id];
    if (!hasType(node, 'and', 'or') && !startsInTurn(node)) continue;
    if (id === wiring.root && wiring.idle.length > 0) continue;
    const groups = wiring.isModule(id) ? independentGroups(wiring, id) : privateGroup(wiring, node);
    if (groups.length === 1 || groups.length === node.inputs.length) continue;
    const bracket = (inputs: NodeId[]): NodeId =>
      inputs.length === 1
        ? inputs[0]
        : nodes.push({ ...node, inputs, weights: new Map(), blocked: false }) - 1;
    nodes[id] = { ...node, inputs: groups.map(bracket) };
  }
  return nodes.length === wiring.model.nodes.length ? wiring.model : { ...wiring.model, nodes };
}

function privateGroup(wiring: Wiring, node: ModelNode): NodeId[][] {
  if (startsInTurn(node)) return [[...node.inputs]];
  const own = node.inputs.filter((input) => wiring.isPrivate(input));
  const shared = node.inputs.filter((input) => !wiring.isPrivate(input)).map((input) => [input]);
  return own.length > 0 ? [...shared, own] : shared;
}

/** Inputs that reach a common node go together; in a sequence, so does all that stands between them. */
function independentGroups(wiring: Wiring, id: NodeId): NodeId[][] {
  const node = wiring.model.nodes[id];
  const { inputs } = node;
  if (wiring.isUnshared(id)) return [[...inputs]];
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
      if (next === id || !wiring.isModule(next)) for (const cause of wiring.causes(next)) pending.push(cause);
    }
    if (!startsInTurn(node)) return;
    let first = place;
    while (first > earliest) join((first = stretches.pop()!), place);
    stretches.push(first);
  });
  return groupedBy(inputs, (_, place) => leaderOf(place));
}
