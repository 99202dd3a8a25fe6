import type { Effort } from './solvers';
import type { Figure } from './types';

export interface Round extends Effort {
  /** Set in the last round, when a module with wide bounds is simulated as well. */
  readonly mayEstimate: boolean;
}

const FIRST_WORK = 300_000;
const GROWTH = 3;
/** After this much work, an estimate, a range of orders or bounds within 1% are not narrowed further. */
const AMPLE_WORK = 70_000_000;
const MOST_WORK = 200_000_000;
/** An estimate whose interval is within this share of it needs no more runs. */
const NARROW = 0.01;
/** Bounds within 1% get further rounds while each narrows them by this factor, since they will soon be exact. */
const CLOSING_IN = 10;

/** Many hard modules get less each, so that together they take about the time and memory of one. */
export function sharedAmong(modules: number, round: Round): Round {
  return modules < 2
    ? round
    : { ...round, work: Math.min(round.work, Math.max(FIRST_WORK, MOST_WORK / modules)) };
}

/** Asks with more and more effort until the answer is good enough. Work is counted, so load does not change a figure. */
export function tryHarder(
  ask: (round: Round) => (Omit<Figure, 'probability'> & { improvable: boolean }) | undefined,
): void {
  for (let work = FIRST_WORK, width = Infinity; ; work *= GROWTH) {
    const answer = ask({ work, estimates: 1, mayEstimate: false });
    if (!answer || answer.method === 'exact') return;
    const { method, range, complete, improvable } = answer;
    const widthBefore = width;
    width = range[1] - range[0];
    if (method === 'estimate' && width <= NARROW * range[0]) return;
    if (method === 'bounds' && complete && improvable && CLOSING_IN * width <= widthBefore) continue;
    const isLast = !improvable || work >= MOST_WORK;
    if (complete && (isLast || work >= AMPLE_WORK)) return;
    if (isLast) return void ask({ work: Math.min(work, AMPLE_WORK), estimates: 1, mayEstimate: true });
  }
}
