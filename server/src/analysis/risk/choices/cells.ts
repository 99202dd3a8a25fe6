// Where all times are fixed, the probability changes only where two events, or an event and the deadline, swap places.
// So a finite number of cells, each with one order of events, covers every choice of durations.
import { Constraint, Linear, type Polyhedron, Rational } from '../../../geometry';
import {
  type Gate,
  hasRandomTime,
  hasType,
  isSpareGate,
  type NodeId,
  readsOrder,
  runBelow,
  startsInTurn,
} from '../../../model';
import type { Time } from '../../question';
import type { SearchEffort } from './effort';
import type { Freedom } from './freedom';

/** The moments at which something can happen. Each is the sum of the durations of some leaves, keyed by their bits. */
type Moments = Map<bigint, Linear>;

const RANDOM = 'random ';
const SOLVING = 4;

/**
 * The amounts whose signs decide the order of events in a module. Undefined where no finite number do, as when a
 * chosen duration races a random one, or when the effort runs out.
 */
export function boundariesOf(
  freedom: Freedom,
  root: NodeId,
  time: Time,
  effort: SearchEffort,
): Linear[] | undefined {
  const { structure } = freedom.field;
  const { nodes } = structure.model;
  const ids = structure.below(root);
  const isOpen = (id: NodeId): boolean => freedom.open.has(id) && freedom.isTimed(id);
  if (!ids.some(isOpen)) return [];
  const ends = agesUnevenly(freedom, root, ids) ? undefined : endsOf(freedom, root, ids, effort);
  if (!ends) return undefined;
  const gaps = time === 'inf' ? [] : [...ends.get(root)!.values()].map((end) => end.minus(Linear.of(time)));
  for (const id of ids) {
    if (!readsOrder(nodes[id]) && structure.wiring.sideCauses(id).length === 0) continue;
    const moments = [...ends.get(id)!.values()];
    if (!effort.spend(moments.length ** 2 / 8)) return undefined;
    moments.forEach((moment, at) => gaps.push(...moments.slice(at + 1).map((other) => moment.minus(other))));
  }
  const isRandom = (name: string): boolean => name.startsWith(RANDOM);
  const chosen = gaps.filter(({ terms }) => ![...terms.keys()].every(isRandom));
  if (chosen.some(({ terms }) => [...terms.keys()].some(isRandom))) return undefined;
  return [...new Map(chosen.map((gap) => [Constraint.of(gap, '=').key, gap])).values()];
}

/** The parts of a space on which each boundary keeps its sign. It ends early when the effort runs out. */
export function* cellsOf(
  space: Polyhedron,
  boundaries: readonly Linear[],
  effort: SearchEffort,
): Generator<Polyhedron> {
  const pending = [{ cell: space, next: 0 }];
  for (let top; (top = pending.pop());) {
    const { cell, next } = top;
    if (next === boundaries.length) {
      yield cell;
      continue;
    }
    if (!effort.spend(SOLVING + cell.constraints.length)) return;
    const sides = (['=', '<', '>'] as const)
      .map((side) => cell.and([Constraint.of(boundaries[next], side)]))
      .filter((side) => !side.isEmpty());
    for (const side of sides.length === 1 ? [cell] : sides) pending.push({ cell: side, next: next + 1 });
  }
}

/** Whether a fixed time may pass at part speed, or wait for a spare gate that is not above it. */
function agesUnevenly({ field: { structure } }: Freedom, root: NodeId, ids: readonly NodeId[]): boolean {
  const { nodes } = structure.model;
  const spares = ids.filter((id) => isSpareGate(nodes[id]));
  if (spares.length === 0) return false;
  const read = new Set(runBelow(nodes, [root, ...spares]));
  return ids.some((id) => {
    const node = nodes[id];
    if (node.kind !== 'leaf') return !read.has(id);
    const dorm = hasRandomTime(node) ? undefined : node.chances?.dorm;
    return dorm !== undefined && !(dorm instanceof Rational && (dorm.equals(0) || dorm.equals(1)));
  });
}

/** For each node, all moments at which it may end, and perhaps more. */
function endsOf(
  freedom: Freedom,
  root: NodeId,
  ids: readonly NodeId[],
  effort: SearchEffort,
): Map<NodeId, Moments> | undefined {
  const { structure } = freedom.field;
  const { model, wiring } = structure;
  const [starts, ends] = [0, 1].map(
    () => new Map(ids.map((id): [NodeId, Moments] => [id, new Map<bigint, Linear>()])),
  );
  let added = 0;
  const add = (to: Moments, from: Iterable<readonly [bigint, Linear]>): void => {
    added -= to.size;
    for (const [leaves, moment] of from) to.set(leaves, moment);
    added += to.size;
  };
  for (const id of ids) if (id === root || wiring.isRoot(id)) starts.get(id)!.set(0n, Linear.zero);
  const visit = (id: NodeId, index: number): void => {
    const [node, start, end] = [model.nodes[id], starts.get(id)!, ends.get(id)!];
    const isSplit = structure.isSplit(id);
    for (const cause of wiring.causes(id)) add(end, ends.get(cause)!);
    if (!structure.isSealed(id)) add(end, start);
    for (const awaited of wiring.awaitedBy(id)) {
      add(starts.get(awaited)!, start);
      add(start, ends.get(awaited)!);
    }
    structure.inputsOf(id).forEach((input, place, inputs) => {
      const takesTurns = place > 0 && (startsInTurn(node) || (node as Gate).keyword !== undefined);
      if (!takesTurns || !isSplit) add(starts.get(input)!, start);
      const earlier = hasType(node, 'claim') ? [id] : inputs.slice(isSplit ? place - 1 : 0, place);
      for (const other of takesTurns ? earlier : []) add(starts.get(input)!, ends.get(other)!);
    });
    if (node.kind !== 'leaf') return;
    const limit = wiring.forcersOf(id).length > 0 && node.maxTime?.substitute(freedom.settled.values);
    const duration = hasRandomTime(node) ? Linear.variable(RANDOM + id) : freedom.durationOf(id);
    // A leaf has two bits: one for its duration, and one for the `maxtime` at which a dependent may give up.
    const own = 3n << BigInt(2 * index);
    for (const [place, length] of (limit ? [duration, limit] : [duration]).entries()) {
      const bit = 1n << BigInt(2 * index + place);
      const fresh = [...start].filter(([leaves]) => (leaves & own) === 0n && !end.has(leaves | bit));
      add(
        end,
        fresh.map(([leaves, moment]) => [leaves | bit, moment.plus(length)]),
      );
    }
  };
  do {
    added = 0;
    for (const [index, id] of ids.entries()) {
      if (!effort.spend((1 + starts.get(id)!.size + ends.get(id)!.size) / 8)) return undefined;
      visit(id, index);
    }
  } while (added > 0);
  return ends;
}
