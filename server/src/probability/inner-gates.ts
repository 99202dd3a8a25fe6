import { remembered } from '../common';
import type { NodeId } from '../model';
import { type Bracket, type Chance, through, type Track } from './chance';
import type { Pass } from './evaluation';
import type { Decomposition } from './decomposition';

/** Adds the brackets of the gates that lie within circuits, from their diagrams. */
export function addInnerGates(
  known: Map<NodeId, Bracket>,
  decomposition: Decomposition,
  { inputs, brackets }: Pass,
): void {
  for (const [module, given] of inputs) {
    const recipe = decomposition.recipeOf(module);
    if (recipe.kind !== 'circuit' || !recipe.circuit.diagram(true)) continue;
    if (!recipe.circuit.isMonotone && brackets.get(module)!.method !== 'exact') continue;
    const tracks = new Map<Track, Map<NodeId, Chance>>();
    const on = (track: Track): Map<NodeId, Chance> =>
      remembered(tracks, track, () => recipe.circuit.ofNodes(given(track)));
    for (const node of on('best').keys()) {
      remembered(known, node, () => through([brackets.get(module)!], (track) => on(track).get(node)!));
    }
  }
}
