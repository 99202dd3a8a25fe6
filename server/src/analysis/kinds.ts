// Attacks and accidents. A kind becomes a bound on a tally of steps, which every search honours as it does any bound.
import { type Problem, Structure } from '../engine';
import { Constraint, rational } from '../geometry';
import {
  hasType,
  isFault,
  type Leaf,
  type Measure,
  type ModelNode,
  type NodeId,
  runInputs,
  successesNeeded,
  totalOf,
  wantsLow,
  withBlocked,
  withWeight,
} from '../model';
import type { Question } from './question';

const TALLY = { countsWhenForced: false, onlyPicks: true };
const FAULTS: Measure = { ...TALLY, name: 'fault steps', direction: 'low' };
/** Both tally the steps that are no faults. */
const SOME_OTHER: Measure = { ...TALLY, name: 'other steps', direction: 'high', isFlag: true };
const NO_OTHER: Measure = { ...SOME_OTHER, direction: 'low' };

/** The problem with only the scenarios that the question takes, whichever of its nodes is the top. */
export function ofKind(problem: Problem, { kind = 'all', maxFaults = Infinity }: Question): Problem {
  const { nodes } = problem.model;
  const isOther = (node: ModelNode): boolean => node.kind === 'leaf' && !isFault(node);
  const limited =
    maxFaults < Infinity && maxFaults < nodes.filter(isFault).length
      ? bounded(problem, FAULTS, (node) => isFault(node) && !(node as Leaf).isGrafted, maxFaults)
      : problem;
  if (kind === 'all') return limited;
  if (kind === 'accident') return nodes.some(isOther) ? bounded(limited, NO_OTHER, isOther, 0) : limited;
  const attacks = bounded(limited, SOME_OTHER, isOther, 1);
  return { ...attacks, uncoveredWithin: { narrowing: attacks.narrowing, filters: attacks.filters } };
}

/**
 * The same for the model's own top alone. Often the only accidents are in parts with nothing but faults, below ORs
 * from the top down. With those blocked, all that is left are attacks.
 * Shortcut: with no bound, plans and cuts are found from the bottom up.
 */
export function ofKindAtTop(problem: Problem, question: Question): Problem {
  if (question.kind !== 'attack') return ofKind(problem, question);
  const structure = new Structure(problem.model, problem.model.top, true);
  const idle = faultsBelowOrs(structure);
  if (accidentProne(structure, new Set(idle))(structure.root)) return ofKind(problem, question);
  return ofKind({ ...problem, model: withBlocked(problem.model, idle) }, { maxFaults: question.maxFaults });
}

/** For a problem whose one bound is that of attacks: the same with accidents too. */
export function withAccidents({ filters, uncoveredWithin }: Problem): Partial<Problem> | undefined {
  return uncoveredWithin && filters.length === 1 ? { filters: [], uncoveredWithin: undefined } : undefined;
}

/** At most `limit` steps that pass the test for a tally that is wanted low, and otherwise at least. */
function bounded(
  problem: Problem,
  tally: Measure,
  test: (node: ModelNode) => boolean,
  limit: number,
): Problem {
  const { model, filters } = problem;

  return {
    ...problem,
    model: withWeight(model, tally, (id) => Number(test(model.nodes[id]))),
    filters: [...filters, Constraint.on(totalOf(tally.name), wantsLow(tally) ? '<=' : '>=', rational(limit))],
  };
}

/** The leaves of the modules that have only faults, and that only ORs separate from the top. */
function faultsBelowOrs(structure: Structure): NodeId[] {
  const { nodes } = structure.model;
  const hasOthers = new Set(
    structure.modulesAbove(structure.nodes.filter((id) => nodes[id].kind === 'leaf' && !isFault(nodes[id]))),
  );
  const reached = new Set([structure.root]);
  for (const id of reached)
    if (hasOthers.has(id) && structure.isPlain(id) && hasType(nodes[id], 'or'))
      for (const child of structure.childrenOf(id)) reached.add(child);
  return [...reached]
    .filter((id) => !hasOthers.has(id))
    .flatMap((id) => structure.nodesBelow(id))
    .filter((id) => nodes[id].kind === 'leaf');
}

/** False only for a node that needs some step that is no fault. It ignores times, and takes any trigger to succeed. */
export function accidentProne(
  { model, wiring, nodes }: Structure,
  blocked: ReadonlySet<NodeId> = new Set(),
): (id: NodeId) => boolean {
  const known = new Map<NodeId, boolean>();
  const may = (id: NodeId): boolean => known.get(id) ?? true;
  for (const id of nodes) {
    const node = model.nodes[id];
    if (node.kind === 'leaf')
      known.set(id, !blocked.has(id) && (isFault(node) || wiring.forcersOf(id).length > 0));
    else if (node.kind === 'gate')
      known.set(
        id,
        runInputs(node).filter(may).length >= (node.type === 'claim' ? 1 : successesNeeded(node)),
      );
  }
  return may;
}
