/** The state of a system: one number for each node, which holds its status, four flags and a count. */
export type Cells = Int32Array;

/** It can no longer affect an output. */
export const DONT_CARE = 0;
export const IDLE = 1;
export const RUNNING = 2;
/** A leaf that lost its toss but can still be forced, a gate that only waits for its turn in a SEQ, or a PDEP before its toss. */
export const PENDING = 3;
export const SUCCEEDED = 4;
export const FAILED = 5;
export const STATUS = 7;

/** Asked for along a path on which no SEQ holds it back. */
export const CALLED = 8;
export const AWAKE = 16;
/** In use by a spare gate. */
export const TAKEN = 32;
/** A dormant spare gate that an `hsp` above it has started. */
export const STARTED = 64;
/** The count is the phase of a leaf, which input a spare gate uses, or how often a dependent has chosen to wait. */
export const COUNT_SHIFT = 7;
export const ONE_COUNT = 1 << COUNT_SHIFT;

/** The status and count of a leaf that has won its toss, and succeeds as soon as no constraint forbids that. */
export const WON = PENDING | (3 * ONE_COUNT);

export function hasWon(cell: number): boolean {
  return (cell & (STATUS | -ONE_COUNT)) === WON;
}

/** Started, and not yet ended. */
export function isLive(cell: number): boolean {
  return (cell & 6) === RUNNING;
}

export function hasSucceeded(cell: number): boolean {
  return (cell & STATUS) === SUCCEEDED;
}

/** For a dependent that has lost its toss, how often it has chosen to wait since. Otherwise undefined. */
export function timesWaited(cell: number): number | undefined {
  return (cell & STATUS) === PENDING && !hasWon(cell) ? cell >> COUNT_SHIFT : undefined;
}

/** Whether a spare gate could claim it. */
export function isFree(cell: number): boolean {
  return cell !== DONT_CARE && (cell & TAKEN) === 0 && !hasSucceeded(cell);
}
