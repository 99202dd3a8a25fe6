// The spare gates that scenarios cannot follow. A scenario starts a spare when its gate turns to it, or when another
// parent does. Probabilities go by the spare's module, in which a leaf can run sooner or later than that.
import { named, NONE, postOrder } from '../common';
import { slowedBy } from './defenses';
import { firstInputs, hasType, hotSparesOf, isSpareGate, runInputs } from './gates';
import { parentsOf, runBelow } from './graph';
import { hasProbabilities } from './measures';
import type { Model, NodeId, Obstacle } from './model';
import { orderMatters } from './tangled-sequences';
import { Wiring } from './wiring';

const ADVICE =
  'Scenarios cannot follow that here. Write `sand` if its inputs wait their turn, or `and` if all run.';

/** One for each such gate that can affect the top. Without probabilities, there is only one reading. */
export function tangledSpares(model: Model): Obstacle[] {
  const { nodes, top } = model;
  if (!nodes.some(isSpareGate) || !hasProbabilities(model)) return [];
  const wiring = new Wiring(model, top);
  if (!orderMatters(wiring)) return [];
  const slowed = slowedBy(model.defenses);
  const parents = parentsOf(nodes);
  const below = (ids: readonly NodeId[]): Set<NodeId> => new Set(runBelow(nodes, ids));
  const neverDormant = new Set(
    postOrder([top], (id) => (isSpareGate(nodes[id]) ? NONE : firstInputs(nodes[id]))),
  );

  const causeIn = (spare: NodeId, hot: ReadonlySet<NodeId>): string | undefined => {
    const inside = below([spare]);
    const waiting = [...inside].filter((id) => !hot.has(id) && !neverDormant.has(id));
    const isOutside = (id: NodeId): boolean => !inside.has(id) && wiring.has(id);
    const hasRival = (id: NodeId): boolean =>
      hasType(nodes[id], 'claim') &&
      nodes[id].inputs.some((input) => wiring.claimantsOf(input).some(isOutside));
    const claimant = waiting.find(hasRival);
    if (claimant !== undefined)
      return `in which ${named(nodes[claimant].name)} can claim a spare while dormant`;
    const isShared = (id: NodeId): boolean =>
      parents
        .get(id)!
        .some((each) => isOutside(each) && !isSpareGate(nodes[each]) && runInputs(nodes[each]).includes(id));
    const isTimed = (id: NodeId): boolean => {
      const node = nodes[id];
      return node.kind === 'leaf' && (!node.minTime.isZero || node.maxTime !== null || slowed.has(id));
    };
    return waiting.some(isTimed) && [...inside].some(isShared)
      ? 'which has times and is also used outside spare gates'
      : undefined;
  };

  return wiring.nodes.flatMap((node): Obstacle[] => {
    const { name, inputs, origin } = nodes[node];
    const hot = below(hotSparesOf(nodes[node]));
    for (const spare of isSpareGate(nodes[node]) ? inputs.slice(1) : NONE) {
      const cause = causeIn(spare, hot);
      const message = `The spare gate ${named(name)} has the spare ${named(nodes[spare].name)}, ${cause}. ${ADVICE}`;
      if (cause) return [{ kind: 'tangled', node, message, origin }];
    }
    return [];
  });
}
