// The states of the simulator, and the search through them.
import type { NodeId } from '../../server/src/model';

/** A SEQ keeps a node `held`, and makes it fail without having run, which is `skipped`. */
export type Status = 'idle' | 'held' | 'running' | 'success' | 'forced' | 'failure' | 'skipped';

export interface NodeState {
  readonly status: Status;
  /** When a running leaf started. */
  readonly since: number;
  /** The places whose outcome a running gate has seen or passed over, as bits. */
  readonly seen: bigint;
  readonly successes: number;
  /** The nodes that count if this one does, as bits. */
  readonly needs: bigint;
}

export interface World {
  readonly time: number;
  readonly nodes: readonly NodeState[];
  /** For each contested spare that is taken, the gate that has it and what led to its claim, as bits. */
  readonly claims: Readonly<Record<NodeId, readonly [gate: NodeId, needs: bigint]>>;
}

export const IDLE: NodeState = { status: 'idle', since: 0, seen: 0n, successes: 0, needs: 0n };
export const bit = (index: number) => 1n << BigInt(index);
export const members = (bits: bigint) =>
  [...bits.toString(2)].reverse().flatMap((digit, index) => (digit === '1' ? [index] : []));

export const hasSucceeded = ({ status }: NodeState) => status === 'success' || status === 'forced';
export const hasFailed = ({ status }: NodeState) => status === 'failure' || status === 'skipped';
export const hasEnded = (state: NodeState) => hasSucceeded(state) || hasFailed(state);

/** Visits each world that `next` leads to once, until `next` returns `true`. Says whether it did. */
export function search(first: World[], next: (world: World) => World[] | true): boolean {
  const keys = new WeakMap<NodeState, string>();
  const keyOf = (state: NodeState) => {
    if (!keys.has(state)) keys.set(state, Object.values(state).join());
    return keys.get(state);
  };
  const visited = new Set<string>();
  const stack = [...first];
  for (let world = stack.pop(); world; world = stack.pop()) {
    const key = `${world.time} ${world.nodes.map(keyOf).join(' ')} ${Object.entries(world.claims).join()}`;
    if (visited.has(key)) continue;
    visited.add(key);
    const following = next(world);
    if (following === true) return true;
    for (const each of following) stack.push(each);
  }
  return false;
}
