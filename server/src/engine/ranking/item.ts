import type { NodeId } from '../../model';

/**
 * A set of steps with a score, as a rope. Items are ordered by score, then by size, then by file order:
 * of two sets, the one with the first step that the other lacks. Joining a third set to two keeps their order.
 */
export interface Item {
  readonly score: bigint;
  readonly size: number;
  /** Its first step in file order. */
  readonly first: NodeId;
  /** Every item has both fields, so that all have one shape in memory. */
  readonly halves: readonly [Item, Item] | undefined;
  steps: readonly NodeId[] | undefined;
}

/** Longer lists are not kept, or a deep chain would hold a quadratic number of steps. */
const MOST_STEPS_KEPT = 256;

/** The steps are in file order. */
export function item(score: bigint, steps: readonly NodeId[]): Item {
  return { score, size: steps.length, first: steps[0] ?? Infinity, halves: undefined, steps };
}

export function joined(a: Item, b: Item): Item {
  return {
    score: a.score + b.score,
    size: a.size + b.size,
    first: Math.min(a.first, b.first),
    halves: [a, b],
    steps: undefined,
  };
}

export function stepsOf(whole: Item): readonly NodeId[] {
  if (whole.steps) return whole.steps;
  const steps: NodeId[] = [];
  for (const pending = [whole]; pending.length > 0;) {
    const part = pending.pop()!;
    if (part.steps) for (const step of part.steps) steps.push(step);
    else pending.push(part.halves![1], part.halves![0]);
  }
  steps.sort((a, b) => a - b);
  if (steps.length <= MOST_STEPS_KEPT) whole.steps = steps;
  return steps;
}

export function compareItems(a: Item, b: Item): number {
  return a.score !== b.score ? (a.score < b.score ? -1 : 1) : compareUnscored(a, b);
}

/** By size, then by file order. */
export function compareUnscored(a: Item, b: Item): number {
  return a.size - b.size || (a.first !== b.first ? a.first - b.first : compareSteps(stepsOf(a), stepsOf(b)));
}

/** File order on sorted lists. */
export function compareSteps(a: readonly NodeId[], b: readonly NodeId[]): number {
  const shorter = Math.min(a.length, b.length);
  for (let index = 0; index < shorter; index++) if (a[index] !== b[index]) return a[index] - b[index];
  return b.length - a.length;
}
