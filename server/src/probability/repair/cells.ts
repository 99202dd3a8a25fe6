// The state of a repaired module: one number for each node, which holds four flags and a count.

/** As gates see it. */
export const DOWN = 1;
/** A dependent that a trigger holds down. */
export const FORCED = 2;
/** In use by a spare gate. */
export const TAKEN = 4;
/** An input of a spare gate, whose module is not dormant. */
export const AWAKE = 8;

/** The count is the stage of a leaf or an inspection, the input that a spare gate uses, or how many inputs of a PAND or POR count. */
export function countOf(cell: number): number {
  return cell >> 4;
}

export function withCount(cell: number, count: number): number {
  return (cell & 15) | (count << 4);
}
