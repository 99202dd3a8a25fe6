import type { Budget, NodeId } from '../model';
import type { Track } from './chance';
import type { Pass } from './evaluation';
import type { Decomposition } from './decomposition';
import { type Sensitivity, sensitivitiesOf } from './static/votes';
import type { ImportanceFactors } from './types';

/** Bounds on a module that are tight enough for the top may be too wide for a factor. */
const MOST_SPREAD = 1e-5;

/** For the leaves outside dynamic modules whose measures are the same at both ends of all brackets. */
export function importanceOf(
  decomposition: Decomposition,
  pass: Pass,
  budget: Budget,
  top = decomposition.graph.top,
): Map<NodeId, ImportanceFactors> {
  const high = importanceOn('high', decomposition, pass, budget, top);
  if (pass.brackets.get(top)!.method === 'exact') return high;
  const agree = (a: number, b: number): boolean => Math.abs(a - b) <= MOST_SPREAD * Math.abs(a);
  for (const [leaf, low] of importanceOn('low', decomposition, pass, budget, top)) {
    const { birnbaum, without } = high.get(leaf)!;
    if (!agree(birnbaum, low.birnbaum) || !agree(without, low.without)) high.delete(leaf);
  }
  return high;
}

/** From the top down: the top is linear in each module, and that module in each of its children. */
function importanceOn(
  track: Track,
  decomposition: Decomposition,
  { brackets, inputs }: Pass,
  budget: Budget,
  top: NodeId,
): Map<NodeId, ImportanceFactors> {
  const importance = new Map<NodeId, ImportanceFactors>();
  const onTop = new Map<NodeId, Sensitivity>([[top, { slope: 1, without: 0 }]]);
  for (const [id, { slope, without }] of onTop) {
    const recipe = decomposition.recipeOf(id);
    let sensitivities: readonly Sensitivity[] = [];
    if (recipe.kind === 'leaf')
      importance.set(recipe.leaf, importanceFrom(brackets.get(id)![track].yes, slope, without));
    else if (recipe.kind === 'vote')
      sensitivities = sensitivitiesOf(
        recipe.needs,
        recipe.children.map((child) => brackets.get(child)![track]),
        budget,
      );
    else if (recipe.kind === 'not') sensitivities = [{ slope: -1, without: 1 }];
    else if (recipe.kind === 'circuit' && inputs.has(id))
      sensitivities = recipe.circuit.sensitivities(inputs.get(id)!(track));
    sensitivities.forEach((own, place) =>
      onTop.set(recipe.children[place], { slope: slope * own.slope, without: without + slope * own.without }),
    );
  }
  return importance;
}

export function importanceFrom(probability: number, birnbaum: number, without: number): ImportanceFactors {
  return {
    probability,
    birnbaum,
    without,
    critical: probability * birnbaum,
    jointly: probability * (without + birnbaum),
  };
}
