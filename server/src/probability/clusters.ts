import { affectedAmong, connectedComponents, NONE, postOrder } from '../common';
import type { NodeId } from '../model';
import type { Dormancy } from './dormancy';
import { coinOf, isEndless, isInstant } from './laws';
import { type Element, type FaultGraph, takesTurns } from './fault-graph';
import type { LeafLaw, Tense } from './types';

/** Whether a leaf is a dependent that can lose its toss, where it matters if it then fails or waits to be forced. */
export function canGiveUp(graph: FaultGraph, id: NodeId, leaf: LeafLaw): boolean {
  return (
    graph.forcersOf(id).length > 0 && !isEndless(leaf.law) && coinOf(leaf).no > 0 && graph.isFailureRead(id)
  );
}

/** Whether a leaf can start anew in a way for which there is no closed form. */
export function hasOwnChain({ law, prob, modes, restored }: LeafLaw): boolean {
  return !!restored || (!!modes && (prob !== undefined || (law.kind === 'exponential' && law.phases > 1)));
}

/** Whether a leaf is repaired, inspected or under an RDEP. Of the dynamic solvers, only `repair/` follows those. */
export function needsCycles(graph: FaultGraph, id: NodeId, { modes, restored }: LeafLaw): boolean {
  return !!modes || !!restored || graph.influencesOn(id).length > 0;
}

/** Whether a leaf that is down can be up again. */
export function canComeUp(graph: FaultGraph, id: NodeId, { modes }: LeafLaw): boolean {
  const isInspected = graph.influencesOn(id).some((other) => graph.elements[other].kind === 'inspection');
  return isInspected || !!modes?.some(({ repair, tests }) => repair ?? tests);
}

/** All that can directly affect a node, but for constraints. */
export function directCausesOf(graph: FaultGraph, dormancy: Dormancy, id: NodeId): NodeId[] {
  const { kind, inputs } = graph.elements[id];
  const home = dormancy.wakerOf(id);
  return [
    ...inputs,
    ...graph.forcersOf(id),
    ...graph.influencesOn(id),
    ...(graph.called.has(id) ? NONE : (graph.parents.get(id) ?? NONE)),
    ...(home === undefined ? NONE : graph.usersOf(home)),
    ...(kind === 'spare' ? inputs.flatMap((input) => graph.usersOf(input)) : NONE),
  ];
}

/**
 * The dynamic nodes: those for which order or timing matters, with all that can affect them. Each is mapped to its
 * cluster, and clusters are independent. Whether any other node has succeeded by a time is a Boolean
 * function of which leaves, and which nodes of clusters, have.
 * @param ever The question is whether the top ever succeeds, so that most delays do not matter.
 */
export function clustersOf(
  graph: FaultGraph,
  dormancy: Dormancy,
  lawOf: (leaf: NodeId) => LeafLaw,
  ever: boolean,
  tense: Tense,
): Map<NodeId, readonly NodeId[]> {
  const { elements, statements } = graph;
  const causesOf = (id: NodeId): NodeId[] => directCausesOf(graph, dormancy, id);
  const isBoolean = booleanTurns(graph, dormancy, lawOf, ever);
  const isSeed = (id: NodeId): boolean => {
    const { kind, hasRival } = elements[id];
    if (kind === 'leaf') {
      const isActedOn = dormancy.wakerOf(id) !== undefined || graph.influencesOn(id).length > 0;
      return isActedOn || hasOwnChain(lawOf(id)) || canGiveUp(graph, id, lawOf(id));
    }
    // With no rival, a spare gate has succeeded just when all its inputs have.
    if (kind === 'spare') return hasRival!;
    return takesTurns({ kind }) ? !isBoolean(id) : !['vote', 'not', 'dependency'].includes(kind);
  };
  // A gate that the top does not read matters only if it starts something, and is then reached as a cause.
  const { read } = graph;
  let dynamic = postOrder([...read.filter(isSeed), ...statements.constraints], causesOf);

  // Under repair, two inputs can each have been down and never together. So any gate above them but an OR is dynamic.
  const isRepaired = (id: NodeId): boolean => elements[id].kind === 'leaf' && canComeUp(graph, id, lawOf(id));
  if (tense === 'first' && (read.some(isRepaired) || dynamic.some(isRepaired))) {
    const rising = affectedAmong([...new Set([...read, ...dynamic])], causesOf, isRepaired);
    const isOr = ({ kind, amount }: Element): boolean =>
      kind === 'leaf' || kind === 'dependency' || (kind === 'vote' && amount === 1);
    dynamic = postOrder(
      [...dynamic, ...read.filter((id) => rising.has(id) && !isOr(elements[id]))],
      causesOf,
    );
  }

  return connectedComponents(dynamic, causesOf);
}

/** Tells whether a SAND succeeds just when an AND would, or a SOR just when an OR would. */
function booleanTurns(
  graph: FaultGraph,
  dormancy: Dormancy,
  lawOf: (leaf: NodeId) => LeafLaw,
  ever: boolean,
): (gate: NodeId) => boolean {
  const { elements, running, called, statements } = graph;
  if (!graph.hasTurns) return () => false;
  const restrained = new Set(postOrder(statements.constraints, (id) => elements[id].inputs));
  /** Starting it late does not delay it. */
  const prompt = new Set<NodeId>();
  /** It ends for certain, and in time for what comes after it. */
  const decided = new Set<NodeId>();
  for (const id of running) {
    const { kind, inputs } = elements[id];
    const law = kind === 'leaf' ? lawOf(id).law : undefined;
    if (ever || called.has(id) || (law ? isInstant(law) : inputs.every((input) => prompt.has(input))))
      prompt.add(id);
    if (restrained.has(id) || dormancy.homes.has(id) || graph.forcersOf(id).length > 0) continue;
    const isPlain = kind === 'vote' || takesTurns({ kind });
    if (
      law ? (ever ? !isEndless(law) : isInstant(law)) : isPlain && inputs.every((input) => decided.has(input))
    )
      decided.add(id);
  }
  return (gate) => {
    const { kind, inputs } = elements[gate];
    return (
      inputs.slice(1).every((input) => prompt.has(input)) &&
      (kind === 'sand' || inputs.slice(0, -1).every((input) => decided.has(input)))
    );
  };
}
