import {
  canBeTaken,
  type Gate,
  type Leaf,
  type Model,
  type NodeId,
  runInputs,
  startsInTurn,
} from '../../model';
import type { AutomatonSize } from '../pwta';
import { hasLateReports, NARROW } from './gate';
import { ENDINGS, ruleAfter, rulesOf } from './rules';
import { wiringOf } from './translate';

/** The size of `automatonOf(model, node)`, without building it. */
export function automatonSize(model: Model, id: NodeId): AutomatonSize {
  const node = model.nodes[id];
  switch (node.kind) {
    case 'leaf':
      return leafSize(node, wiringOf(model).forcersOf(id).length);
    case 'gate':
      return gateSize(node);
    case 'dependency':
      return { locations: 6, edges: 5 };
    case 'constraint':
    case 'annotation':
      return { locations: 1, edges: 0 };
  }
}

function leafSize(leaf: Leaf, forcers: number): AutomatonSize {
  const edges = canBeTaken(leaf) ? 3 : 2;
  return forcers === 0 ? { locations: 4, edges } : { locations: 6, edges: 2 * edges + 7 * forcers };
}

function gateSize(gate: Gate): AutomatonSize {
  const inputs = runInputs(gate).length;
  // Idle, two closing and two ended locations, and the start of each input.
  let [locations, edges] = [5 + inputs, 3 + inputs];
  if (startsInTurn(gate) || gate.type === 'fdep')
    return { locations: locations + inputs, edges: edges + 2 * inputs };
  for (let index = 0; index < inputs; index++) {
    for (const report of ENDINGS) {
      const rules = rulesOf(gate, index, report);
      const remembers = inputs <= NARROW && !ruleAfter(rules, []).ends;
      locations += remembers ? 1 : 0;
      edges += inputs > NARROW ? rules.length : remembers ? 3 : 1;
    }
  }
  return { locations: locations + 1, edges: edges + (hasLateReports(gate) ? 4 * inputs : 0) };
}
