import { type NodeId, untilStopped, type Budget } from '../model';
import { type Chance, chanceOf } from './chance';
import type { Piece, Plan } from './plan';
import { atLeast } from './static/votes';
import type { Part } from './types';

/** The modules of a plan as a tree. */
export function partsOf(plan: Plan, budget: Budget): Part {
  const { top, elements } = plan.network;
  const parts = new Map<NodeId, Part>();
  const partOf = (id: NodeId, piece: Piece): Part => {
    if (piece.kind === 'leaf') return { id, children: [], leaves: [piece.leaf] };
    if (piece.kind === 'coin' || piece.kind === 'open') return { id, children: [], leaves: [] };
    const rule = ruleOf(piece, budget);
    if (!rule)
      return {
        id,
        children: [],
        leaves: plan.regionOf(id).members.filter((member) => elements[member]?.kind === 'leaf'),
      };
    const needs = piece.kind === 'vote' ? piece.needs : undefined;
    const gate = needs === piece.children.length ? 'and' : needs === 1 ? 'or' : undefined;
    const combine = (probabilities: readonly number[]): number =>
      Math.min(1, rule(probabilities.map(chanceOf)).yes);
    return {
      id,
      children: piece.children.map((child) => parts.get(child)!),
      leaves: [],
      combine,
      ...(gate && { gate }),
    };
  };
  for (const id of plan.modulesIn(top)) parts.set(id, partOf(id, plan.pieceOf(id)));
  return parts.get(top)!;
}

function ruleOf(piece: Piece, budget: Budget): ((children: readonly Chance[]) => Chance) | undefined {
  if (piece.kind === 'vote') return (children) => atLeast(piece.needs, children);
  if (piece.kind !== 'circuit' || piece.circuit.clusters.length > 0) return undefined;
  let fits = false;
  untilStopped(budget, () => (fits = piece.circuit.diagram() !== undefined));
  return fits ? (children) => piece.circuit.ofRoot({ children, outcomes: [] }) : undefined;
}
