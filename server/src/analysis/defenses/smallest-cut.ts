import { ascending, postOrder } from '../../common';
import type { Engine } from '../../engine';
import { Linear, ONE, rational } from '../../geometry';
import {
  bareLeaf,
  blockedBy,
  blocker,
  canBeTaken,
  COST,
  COST_MEASURE,
  type Gate,
  isFault,
  isMonotone,
  type Leaf,
  type ModelNode,
  type NodeId,
  readsOrder,
  runInputs,
  successesNeeded,
} from '../../model';
import { withAccidents } from '../kinds';
import { blockableLeaves } from './blocking';
import { trials } from './cutting';
import { splitGates } from './splitting';

/**
 * A smallest set of leaves whose blocking stops every attack. Where time rules nothing out, the cuts are the
 * scenarios of the dual tree. A module where it can, or where only a trigger lets a leaf succeed, is cut by search,
 * and stands in the dual as one leaf.
 */
export function smallestCut(engine: Engine): readonly NodeId[] {
  const { structure, problem } = engine;
  const whole = withAccidents(problem);
  if (whole) return attackCut(engine, engine.with(whole));
  const { nodes } = structure.model;
  const isFiltered = problem.filters.length > 0;
  const split = isFiltered ? splitGates(engine) : undefined;
  const needsSearch = (id: NodeId): boolean => {
    if (!structure.modules.has(id)) return false;
    if (structure.isPlain(id) && nodes[id].kind === 'leaf') return false;
    if (split) return !split.has(id);
    if (structure.isPlain(id)) return readsOrder(nodes[id]) || structure.isRace(id);
    return structure.modules
      .contentsOf(id)
      .own.some(
        (own) => !isMonotone(nodes[own]) || structure.wiring.isRestrained(own) || needsTrigger(engine, own),
      );
  };
  const reached = postOrder([structure.root], (id) => (needsSearch(id) ? [] : runInputs(nodes[id])));
  const searched = reached.filter(needsSearch);
  if (split?.size === 0 || searched.includes(structure.root) || !areIndependent(engine, searched))
    return searchedCut(engine);

  const cuts = new Map(
    searched.map((root) => [root, searchedCut(engine.with({ model: structure.model }, root))]),
  );
  // What cannot succeed anyway, or not in time, is cut for nothing.
  const inTime = split && engine.cheapestOfModules();
  for (const id of reached) {
    const node = nodes[id];
    const isImpossible =
      node.kind === 'leaf' && ((!canBeTaken(node) && !needsTrigger(engine, id)) || inTime?.(id) === null);
    if (node.blocked || isImpossible) cuts.set(id, []);
  }
  const dual = nodes.map((node, id) =>
    node.kind === 'leaf' || cuts.has(id) ? leafOf(node, cuts.get(id)?.length ?? 1) : dualOf(node),
  );
  const { steps } = engine
    .with({ model: { ...structure.model, nodes: dual, weights: [COST_MEASURE] }, filters: [] })
    .best()!;
  return ascending(steps.flatMap((step) => cuts.get(step) ?? step));
}

/** Leaves in nested sets, so that a deep tree does not copy them at each level. */
interface Cut {
  readonly size: number;
  readonly parts: readonly Cut[];
  readonly leaves: readonly NodeId[];
}

/**
 * The same where accidents may remain. A gate over independent inputs has no attack left once it is stopped
 * altogether, or once none of its inputs has one.
 */
function attackCut(attacks: Engine, whole: Engine): readonly NodeId[] {
  const { structure } = whole;
  const { model } = structure;
  const split = splitGates(whole);
  if (split.size === 0) return searchedCut(attacks);
  const cutOf = (leaves: readonly NodeId[]): Cut => ({ size: leaves.length, parts: [], leaves });
  const joined = (parts: readonly Cut[]): Cut => ({
    size: parts.reduce((sum, { size }) => sum + size, 0),
    parts,
    leaves: [],
  });
  const cutsAt = (id: NodeId): { ofAll: Cut; ofAttacks: Cut } => {
    const node = model.nodes[id];
    if (node.kind === 'leaf' && structure.isPlain(id)) {
      const ofAll = cutOf(canBeTaken(node) ? [id] : []);
      return { ofAll, ofAttacks: isFault(node) ? cutOf([]) : ofAll };
    }
    if (!split.has(id))
      return {
        ofAll: cutOf(smallestCut(whole.with({ model }, id))),
        ofAttacks: cutOf(searchedCut(attacks.with({ model }, id))),
      };
    const inputs = structure.childrenOf(id).map((child) => cuts.get(child)!);
    const bySize = inputs.map(({ ofAll }) => ofAll).sort((a, b) => a.size - b.size);
    const ofAll = joined(bySize.slice(0, inputs.length + 1 - successesNeeded(node as Gate)));
    const ofEach = joined(inputs.map(({ ofAttacks }) => ofAttacks));
    return { ofAll, ofAttacks: ofEach.size <= ofAll.size ? ofEach : ofAll };
  };
  const cuts = new Map<NodeId, ReturnType<typeof cutsAt>>();
  for (const id of structure.order)
    if (split.has(id) || split.has(structure.parentOf(id))) cuts.set(id, cutsAt(id));
  const chosen = new Set([cuts.get(structure.root)!.ofAttacks]);
  for (const { parts } of chosen) for (const part of parts) chosen.add(part);
  return ascending([...chosen].flatMap(({ leaves }) => leaves));
}

function needsTrigger({ structure }: Engine, id: NodeId): boolean {
  const node = structure.model.nodes[id];
  return node.kind === 'leaf' && node.onlyForced === true && structure.wiring.forcersOf(id).length > 0;
}

/** Whether one choice of the parameters suits the attacker in all of these modules at once. */
function areIndependent(engine: Engine, modules: readonly NodeId[]): boolean {
  if (modules.length <= 1) return true;
  const { times } = engine.undecided();
  return modules.filter((root) => engine.structure.nodesBelow(root).some((id) => times.has(id))).length <= 1;
}

function searchedCut(engine: Engine): NodeId[] {
  const { nodes } = engine.structure.model;
  const blockers = blockableLeaves(engine).map((leaf) => blocker(nodes[leaf].name, ONE, [leaf]));
  let cut: NodeId[] = [];
  for (const { deployed } of trials(engine, blockers)) cut = deployed.flatMap(blockedBy);
  return ascending(cut);
}

function leafOf(node: ModelNode, cost: number): Leaf {
  return { ...bareLeaf(node), weights: new Map([[COST, Linear.of(rational(cost))]]) };
}

/** Succeeds when the gate is stopped. A blocked dependent cannot be forced, so triggers drop out. */
function dualOf(node: ModelNode): ModelNode {
  const plain = { name: node.name, origin: node.origin, weights: new Map<string, Linear>() };
  if (node.kind !== 'gate') return { ...plain, kind: 'annotation', inputs: [], construct: node.kind };
  const inputs = runInputs(node);
  const threshold = inputs.length + 1 - successesNeeded(node);
  const type: Gate['type'] = threshold === 1 ? 'or' : threshold === inputs.length ? 'and' : 'vot';
  return { ...plain, kind: 'gate', type, inputs, threshold };
}
