import { remembered } from '../common';
import type { NodeId } from '../model';
import { type Bracket, type Chance, through, type Track } from './chance';
import type { Pass } from './evaluation';
import type { Plan } from './plan';

/** Adds the brackets of the gates that lie within circuits, from their diagrams. */
export function addInnerGates(known: Map<NodeId, Bracket>, plan: Plan, { inputs, brackets }: Pass): void {
  for (const [module, given] of inputs) {
    const piece = plan.pieceOf(module);
    if (piece.kind !== 'circuit' || !piece.circuit.diagram(true)) continue;
    const tracks = new Map<Track, Map<NodeId, Chance>>();
    const on = (track: Track): Map<NodeId, Chance> =>
      remembered(tracks, track, () => piece.circuit.ofNodes(given(track)));
    for (const node of on('best').keys()) {
      remembered(known, node, () => through([brackets.get(module)!], (track) => on(track).get(node)!));
    }
  }
}
