// Words that several answers share. The view and the server's main thread import them too, so they need no analysis.
import type { Metric, StopReason } from '../model';

export const NO_ATTACK = 'no attack';
export const WORKING = 'analysing…';
/** Leads a hint that follows the view. */
export const WHAT_IF = 'what if: ';

/** Follows the name of a step that has `lambda=0` or `prob=0`. */
export const RATE_ZERO = '(rate 0)';

/** What became of a search. */
export const STOPPED: Readonly<Record<StopReason, string>> = {
  time: 'stopped at the time limit',
  memory: 'stopped at the memory limit',
  cancelled: 'was cancelled',
};

export function stopSentence(reason: StopReason, outcome = 'the answer is incomplete'): string {
  return `The search ${STOPPED[reason]}, so ${outcome}.`;
}

/** What the figure is called. Without repair, the unreliability is the one probability that there is. */
export function figureNoun(metric: Metric, isRepaired: boolean): string {
  if (metric === 'unreliability') return isRepaired ? metric : 'probability';
  return metric === 'pfd' ? 'PFDavg' : metric;
}

export function capitalised(words: string): string {
  return words[0].toUpperCase() + words.slice(1);
}
