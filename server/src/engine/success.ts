import { ascending, groupedBy } from '../common';
import { Linear } from '../geometry';
import type { NodeId } from '../model';
import type { TimeSet } from './times/span';
import type { Timing } from './times/timing';

/** Nodes in nested lists, so that a deep chain does not copy them at each level. */
export type Nodes = NodeId | readonly Nodes[];

/** The successes of a module that have given steps and equal totals. */
export interface Success {
  /** In the order of `Model.weights`. */
  readonly totals: readonly Linear[];
  readonly times: TimeSet;
  /** The gates and forced leaves that count in some of them. Within a circuit, also those that lose a race. */
  readonly counted: Nodes;
}

/** A step set of a module, with all its successes. */
export interface EvaluatedSteps {
  readonly steps: readonly NodeId[];
  readonly successes: readonly Success[];
}

export function flatNodes(nodes: Nodes): NodeId[] {
  const found = new Set<NodeId>();
  for (const pending = [nodes]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === 'number') found.add(next);
    else for (const each of next) pending.push(each);
  }
  return ascending(found);
}

export function sumOfTotals(parts: readonly (readonly Linear[])[]): readonly Linear[] {
  return parts.length === 1
    ? parts[0]
    : parts[0].map((_, weight) => Linear.sum(parts.map((totals) => totals[weight])));
}

export function totalsKey(totals: readonly Linear[]): string {
  return totals.map(({ key }) => key).join(' ');
}

/** One for each distinct totals, and none that cannot happen. */
export function mergedSuccesses(successes: readonly Success[], timing: Timing): Success[] {
  const possible = successes.filter(({ times }) => times.length > 0);
  if (possible.length <= 1) return possible;
  return groupedBy(possible, ({ totals }) => totalsKey(totals)).map((same) => ({
    totals: same[0].totals,
    times: timing.union(same.map(({ times }) => times)),
    counted: same.map(({ counted }) => counted),
  }));
}

export function allTimes(successes: readonly Success[], timing: Timing): TimeSet {
  return timing.union(successes.map(({ times }) => times));
}
