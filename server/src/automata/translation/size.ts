import { sign } from '../../geometry';
import {
  canBeTaken,
  cannotFail,
  type Gate,
  hotSparesOf,
  type Leaf,
  type Model,
  type NodeId,
  runInputs,
  startsInTurn,
  tiesOf,
} from '../../model';
import type { AutomatonSize } from '../pwta';
import { NARROW } from './gate';
import { ENDINGS, hasLateReports, ruleAfter, rulesOf } from './rules';
import { automatonOf, wiringOf } from './translate';

/**
 * The size of `automatonOf(model, node)`. It comes from a formula, except for a constraint, an input of a MUTEX or a
 * rival for a spare, whose automaton is built and counted.
 */
export function automatonSize(model: Model, id: NodeId): AutomatonSize {
  const node = model.nodes[id];
  if (tiesOf(model).excluders.has(id)) return measured(model, id);
  switch (node.kind) {
    case 'leaf':
      return leafSize(node, wiringOf(model).forcersOf(id).length);
    case 'gate':
      return node.type === 'claim' ? measured(model, id) : gateSize(node);
    case 'dependency':
      return { locations: 6, edges: node.chance && sign(node.chance) > 0 ? 6 : 5 };
    case 'constraint':
      return measured(model, id);
    case 'annotation':
      return { locations: 1, edges: 0 };
  }
}

function measured(model: Model, id: NodeId): AutomatonSize {
  const { locations, edges } = automatonOf(model, id);
  return { locations: locations.length, edges: edges.length };
}

function leafSize(leaf: Leaf, forcers: number): AutomatonSize {
  const edges = canBeTaken(leaf) && !cannotFail(leaf) ? 3 : 2;
  return forcers === 0 ? { locations: 4, edges } : { locations: 6, edges: 2 * edges + 7 * forcers };
}

function gateSize(gate: Gate): AutomatonSize {
  const [inputs, hot] = [runInputs(gate).length, hotSparesOf(gate).length];
  // Idle, two closing and two ended locations, and the start of each input and hot spare.
  let [locations, edges] = [5 + inputs + hot, 3 + inputs + hot];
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
