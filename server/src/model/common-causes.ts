// The beta-factor model: a share of the failures of some equal leaves brings them all down at once.
import type { Dependency, Leaf, Model, NodeId } from './model';
import { rootedAt } from './rooting';
import { actedOnBy } from './upkeep';

export function commonCauseName(group: string): string {
  return `${group} (common cause)`;
}

/** Gives each common cause a leaf, and an FDEP from that to its members. New nodes come after the model's own. */
export function withCommonCauses(model: Model): Model {
  const { commonCauses = [] } = model;
  if (commonCauses.length === 0) return model;
  const nodes = [...model.nodes];
  const annotations = [...nodes.keys()].filter((id) => nodes[id].kind === 'annotation');
  for (const { group, shares } of commonCauses) {
    const { name, origin, kind, inputs: members } = nodes[group];
    const { minTime, maxTime, chances, repaired, zeroRate } = nodes[members[0]] as Leaf;
    const bare = { origin, weights: new Map() };
    const cause: NodeId =
      nodes.push({
        ...{ ...bare, kind: 'leaf', name: commonCauseName(name), inputs: [], isCommonCause: true },
        ...{ minTime, maxTime, repaired, zeroRate },
        chances: {
          ...Object.fromEntries(Object.entries(chances!).filter(([key]) => key !== 'dorm')),
          ...shares,
        },
      }) - 1;
    for (const id of members)
      nodes[id] = { ...(nodes[id] as Leaf), chances: { ...(nodes[id] as Leaf).chances, ...shares } };
    // An inspection or an `rdep` of all the members is one of their common cause too.
    for (const id of annotations) {
      const actedOn = actedOnBy(model, id);
      if (members.every((member) => actedOn.includes(member)))
        nodes[id] = { ...nodes[id], inputs: [...nodes[id].inputs, cause] };
    }
    const dependency: Dependency = { ...bare, kind: 'dependency', name, inputs: [cause, ...members] };
    if (kind === 'gate') nodes.push({ ...dependency, name: `${name} (beta)` });
    else nodes[group] = dependency;
  }
  return rootedAt({ ...model, nodes, commonCauses: undefined }, model.top);
}
