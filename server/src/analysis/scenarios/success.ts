import { Linear } from '../../geometry';
import { hasType, type NodeId } from '../../model';
import type { Engine } from '../engine';
import { groupedBy } from '../lists';
import type { TimeSet } from '../timing/span';

/** Nodes in nested lists, so that a deep chain does not copy them at each level. */
export type Nodes = NodeId | readonly Nodes[];

/** The successes of a module that have given steps and equal totals. */
export interface Success {
  /** In the order of `Model.weights`. */
  readonly totals: readonly Linear[];
  readonly times: TimeSet;
  /** The gates and the forced leaves. */
  readonly counted: Nodes;
}

export function flatNodes(nodes: Nodes): NodeId[] {
  const found = new Set<NodeId>();
  for (const pending = [nodes]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === 'number') found.add(next);
    else for (const each of next) pending.push(each);
  }
  return [...found].sort((a, b) => a - b);
}

export function sumOfTotals(parts: readonly (readonly Linear[])[]): readonly Linear[] {
  return parts.length === 1
    ? parts[0]
    : parts[0].map((_, weight) => Linear.sum(parts.map((totals) => totals[weight])));
}

export function totalsKey(totals: readonly Linear[]): string {
  return totals.map(({ key }) => key).join(' ');
}

/**
 * One for each distinct totals, and none that cannot happen.
 * Where a gate above may rule some times out, those that force different leaves stay apart.
 */
export function mergedSuccesses(engine: Engine, id: NodeId, successes: readonly Success[]): Success[] {
  const { structure, timing } = engine;
  const possible = successes.filter(({ times }) => times.length > 0);
  if (possible.length <= 1) return possible;
  const forcedOf = (counted: Nodes): NodeId[] =>
    isTimedAbove(engine, id) ? flatNodes(counted).filter((node) => structure.wiring.triggers.has(node)) : [];
  return groupedBy(possible, ({ totals, counted }) => `${totalsKey(totals)} ${forcedOf(counted).join()}`).map(
    (same) => ({
      totals: same[0].totals,
      times: timing.union(same.map(({ times }) => times)),
      counted: same.map(({ counted }) => counted),
    }),
  );
}

/** Whether a PAND or a race above a module can keep it from counting at some of its times. */
export function isTimedAbove(engine: Engine, id: NodeId): boolean {
  const { structure } = engine;
  const timed = engine.remembered('timed above', () =>
    structure.partsBelow(
      (part) => part.kind === 'circuit' || hasType(structure.model.nodes[part.id], 'pand'),
    ),
  );
  return timed.has(id);
}
