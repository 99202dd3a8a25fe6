import type { Limits, StopReason } from '../../model';

/** Gives what is left of the limits whenever it is called, so that several searches can share them. */
export function countdown(limits: Limits = {}): () => Limits {
  const deadline = Date.now() + (limits.seconds ?? Infinity) * 1000;
  return () => ({ ...limits, seconds: Math.max(0, (deadline - Date.now()) / 1000) });
}

/** For a search that says only that it stopped. */
export function whyStopped(limits: Limits): StopReason {
  return limits.interrupt?.() ?? 'time';
}
