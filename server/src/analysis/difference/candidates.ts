// A list that has each scenario of one model which another lacks, and few others.
import { appendTo, postOrder } from '../../common';
import type { Engine } from '../../engine';
import { Constraint, Linear, ONE } from '../../geometry';
import {
  COST,
  hasType,
  type Measure,
  type Model,
  type ModelNode,
  type NodeId,
  totalOf,
  Wiring,
  withWeight,
} from '../../model';
import type { Shape } from './shape';
import { listChanged } from './small-modules';
import { type Side, suspectsOf } from './suspects';
import type { Terms } from './terms';

const SUSPECT: Measure = {
  name: 'suspect steps',
  direction: 'high',
  countsWhenForced: false,
  onlyPicks: true,
  isFlag: true,
};

/** Hands over the first so many step sets, cheapest first, and says whether there may be more. */
type Candidates = (wanted: number, take: (steps: readonly string[]) => void) => boolean;

/** They include all that the rival lacks. Undefined where it lacks none. */
export function candidatesOf(
  shapes: readonly [Shape, Shape],
  terms: Terms,
  smallModule: number,
): Candidates | undefined {
  const [engine, rival] = shapes.map((shape) => shape.engine);
  if (engine.domain.isEmpty()) return undefined;
  if (rival.domain.isEmpty()) return listOf(engine, new Map());
  const listed = listChanged(shapes, smallModule);
  const [own, other] = shapes.map((shape, side): Side => ({ shape, listed: listed[side] }));
  return narrowedTo(suspectsOf(own, other, terms), own);
}

/** Each listed module becomes an OR with one leaf for each of its step sets, so that a set can be a suspect too. */
function narrowedTo(suspects: ReadonlySet<string>, { shape, listed }: Side): Candidates | undefined {
  const { engine, structure, leaves } = shape;
  const source = listed.length > 0 ? structure.model : engine.problem.model;
  const inside = new Set(listed.flatMap(({ nodes }) => nodes));
  const nodes = source.nodes.map((node, id): ModelNode => {
    // The trigger of a dependency elsewhere may be a listed module.
    const tied = node.kind === 'gate' ? [] : node.inputs.slice(node.kind === 'dependency' ? 1 : 0);
    const isGone = [id, ...tied].some((each) => inside.has(each));
    return isGone ? { ...node, kind: 'annotation', construct: 'listed', inputs: [] } : node;
  });
  const flagged = new Set([...suspects].map((name) => leaves.get(name)!).filter((id) => !inside.has(id)));
  const stepsOf = new Map<NodeId, readonly string[]>();
  for (const { id, sets } of listed) {
    const { name, origin } = source.nodes[id];
    const leaf = { name, origin, kind: 'leaf', inputs: [], minTime: Linear.zero, maxTime: null } as const;
    const inputs = sets.map(({ steps, cost, isCommon }) => {
      const added = nodes.push({ ...leaf, weights: new Map([[COST, cost]]) }) - 1;
      if (!isCommon || steps.some((step) => suspects.has(step))) flagged.add(added);
      stepsOf.set(added, steps);
      return added;
    });
    const weights = new Map<string, Linear>();
    nodes[id] =
      inputs.length > 0
        ? { name, origin, weights, kind: 'gate', type: 'or', inputs }
        : { ...leaf, weights, blocked: true };
  }
  if (flagged.size === 0) return undefined;
  if (listed.length === 0 && flagged.size === leaves.size) return listOf(engine, stepsOf);
  const model = withWeight(towards(flagged, { ...source, nodes }, shape), SUSPECT, (id) =>
    Number(flagged.has(id)),
  );
  const hasOne = Constraint.of(Linear.variable(totalOf(SUSPECT.name)), '>=', Linear.of(ONE));
  return listOf(engine.with({ model, filters: [...engine.problem.filters, hasOne] }), stepsOf);
}

/**
 * Drops the inputs of each OR that lead to no flagged leaf, from the top down to where the paths to those leaves part.
 * Shortcut: a branch and bound ranks by cost alone, and would try those inputs first, for "kill-chains".
 */
function towards(flagged: ReadonlySet<NodeId>, model: Model, shape: Shape): Model {
  const wiring = new Wiring(model, model.top);
  const effects = new Map<NodeId, NodeId[]>();
  for (const id of wiring.nodes) for (const cause of wiring.causes(id)) appendTo(effects, cause, id);
  const leading = new Set(postOrder(flagged, (id) => effects.get(id) ?? []));
  const nodes = [...model.nodes];
  for (let id = model.top; nodes[id].kind === 'gate' && !shape.isTimed(id);) {
    const ways = [...new Set(wiring.causes(id))].filter((cause) => leading.has(cause));
    const inputs = nodes[id].inputs.filter((input) => leading.has(input));
    if (hasType(nodes[id], 'or') && inputs.length > 0) nodes[id] = { ...nodes[id], inputs };
    if (ways.length !== 1 || inputs.length === 0) break;
    [id] = ways;
  }
  return { ...model, nodes };
}

function listOf(engine: Engine, stepsOf: ReadonlyMap<NodeId, readonly string[]>): Candidates {
  const { nodes } = engine.problem.model;
  return (wanted, take) =>
    engine.list({ goal: 'irredundant', sort: COST, wanted }, ({ steps }) =>
      take(steps.flatMap((step) => stepsOf.get(step) ?? nodes[step].name)),
    ).more;
}
