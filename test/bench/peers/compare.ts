import { duration, times, verdict } from '../table';

/** The cells of a row whose target is to be faster than a peer, which has no `run` if it is not there. */
export function against(name, run, ourMs, met = verdict(ourMs < run?.ms)) {
  if (!run) return { peer: `${name} not run`, verdict: 'not compared' };
  return {
    peer: run.capped
      ? `${name}: no answer in ${duration(run.ms)}`
      : `${name} ${duration(run.ms)}, same answer`,
    verdict: `${met}: ${run.capped ? 'over ' : ''}${times(run.ms / ourMs)}`,
  };
}
