import { Linear, ONE, rational } from '../../geometry';
import {
  canBeTaken,
  COST,
  type Gate,
  hasType,
  type Leaf,
  type ModelNode,
  type NodeId,
  postOrder,
} from '../../model';
import { favoured } from '../candidates/favour';
import { Focus } from '../candidates/focus';
import { Engine } from '../engine';
import { bestIn } from '../scenarios/best';
import { runningInputs } from '../structure/wiring';
import { isNumeric } from '../timing/span';
import { filteredDependents } from './blocking';
import { trials } from './cutting';

/**
 * A smallest set of leaves whose blocking stops every attack. Where time rules nothing out, the cuts are the
 * scenarios of the dual tree. A module where it can, or where only a trigger lets a leaf succeed, is cut by search,
 * and stands in the dual as one leaf.
 */
export function smallestCut(engine: Engine): readonly NodeId[] {
  const { structure, setting, budget } = engine;
  const { nodes } = structure.model;
  const needsTrigger = (id: NodeId): boolean =>
    structure.wiring.triggers.has(id) && (nodes[id] as Leaf).onlyForced === true;
  const needsSearch = (id: NodeId): boolean => {
    if (!structure.wiring.isModule(id)) return false;
    const circuit = structure.part(id).kind === 'circuit' && engine.circuit(id, 'coarse');
    if (circuit) return circuit.cells.some((cell) => circuit.isOrdered(cell) || needsTrigger(cell.node));
    return structure.part(id).kind === 'automata' || hasType(nodes[id], 'pand');
  };
  const searched = postOrder([structure.root], (id) =>
    needsSearch(id) ? [] : runningInputs(nodes[id]),
  ).filter(needsSearch);
  if (setting.filters.length > 0 || searched.includes(structure.root) || !areIndependent(engine, searched))
    return searchedCut(engine);

  const inner = { ...setting, model: structure.model };
  const cuts = new Map(searched.map((root) => [root, searchedCut(new Engine(inner, budget, { root }))]));
  // What cannot succeed anyway is cut for nothing.
  nodes.forEach((node, id) => {
    if (node.blocked || (node.kind === 'leaf' && !canBeTaken(node) && !needsTrigger(id))) cuts.set(id, []);
  });
  const dual = nodes.map((node, id) =>
    node.kind === 'leaf' || cuts.has(id) ? leafOf(node, cuts.get(id)?.length ?? 1) : dualOf(node),
  );
  const { steps } = bestIn(
    new Engine({ ...setting, model: { ...structure.model, nodes: dual, weights: [COST] } }, budget),
    COST,
  )!;
  return steps.flatMap((step) => cuts.get(step) ?? step).sort((a, b) => a - b);
}

/** Whether one choice of the parameters suits the attacker in all of these modules at once. */
function areIndependent(engine: Engine, modules: readonly NodeId[]): boolean {
  const { wiring, model } = engine.structure;
  const instance = favoured(engine, new Focus(engine, { goal: 'best' }), true);
  const hasParameter = (root: NodeId): boolean =>
    postOrder([root], (id) => wiring.causes(id))
      .map((id) => model.nodes[id])
      .some((node) => node.kind === 'leaf' && !instance.durations(node).every(isNumeric));
  return modules.filter(hasParameter).length <= 1;
}

function searchedCut(engine: Engine): NodeId[] {
  const { leaves, model } = engine.structure;
  const blockers = [...leaves, ...filteredDependents(engine)].map((leaf) => ({
    name: model.nodes[leaf].name,
    price: ONE,
    blocks: [leaf],
  }));
  let cut: NodeId[] = [];
  for (const { deployed } of trials(engine, blockers)) cut = deployed.flatMap(({ blocks }) => blocks);
  return cut.sort((a, b) => a - b);
}

function leafOf({ name, line }: ModelNode, cost: number): Leaf {
  const weights = new Map([[COST, Linear.of(rational(cost))]]);
  return { kind: 'leaf', name, line, inputs: [], weights, minTime: Linear.zero, maxTime: null };
}

/** Succeeds when the gate is stopped. A blocked dependent cannot be forced, so triggers drop out. */
function dualOf(node: ModelNode): ModelNode {
  const plain = { name: node.name, line: node.line, weights: new Map<string, Linear>() };
  if (node.kind !== 'gate') return { ...plain, kind: 'annotation', inputs: [], construct: node.kind };
  const inputs = runningInputs(node);
  const type: Gate['type'] = hasType(node, 'vot') ? 'vot' : hasType(node, 'or', 'xor', 'sor') ? 'and' : 'or';
  return { ...plain, kind: 'gate', type, inputs, threshold: inputs.length + 1 - (node.threshold ?? 1) };
}
