import { type Bracket, type Chance, chanceFrom, exactly, UNDERFLOW } from '../chance';
import { OPEN, type Scheduler } from '../chains/chain';
import type { LumpedChain } from '../chains/lumped';
import type { Method } from '../types';
import type { MeanBracket } from './solver';

/** The expected value of the node that a chain is in, when `pick` settles its choices. It may be cached under `name`. */
export type Mean = (name: string, valueOf: (node: number) => number, pick: Scheduler) => number;

/** Keeps the highest mean above 0 if the chain can be, at that time, in a node whose value is above 0. */
export function withoutUnderflow(chain: LumpedChain, time: number, mean: Mean): Mean {
  if (time === 0) return mean;
  const canStay = (node: number): boolean =>
    !chain.isInstant(node) && (time < Infinity || chain.exits[node] === 0);
  return (name, valueOf, pick) =>
    mean(name, valueOf, pick) ||
    (pick === Math.max && chain.kinds.some((_, node) => canStay(node) && valueOf(node) > 0) ? UNDERFLOW : 0);
}

/** The low end takes every open node as a miss and every choice at its worst, and the high end does the opposite. */
export function bracketOf(
  chain: LumpedChain,
  isHit: (label: number) => boolean,
  mean: Mean,
  canGrow: boolean,
): Bracket {
  const end = (isHigh: boolean): Chance => {
    const hits = (node: number): boolean => (chain.kinds[node] === OPEN ? isHigh : isHit(chain.labels[node]));
    const [best, worst] = isHigh ? [Math.max, Math.min] : [Math.min, Math.max];
    const yes = mean(`yes ${isHigh}`, (node) => Number(hits(node)), best);
    return chanceFrom(yes, () => mean(`no ${isHigh}`, (node) => Number(!hits(node)), worst));
  };
  const [method, high] = [methodOf(chain), end(true)];
  return method === 'exact'
    ? exactly(high)
    : { low: end(false), high, best: high, method, improvable: canGrow };
}

/** `timeOf` gives the time of success that the label of a final node stands for, beside the time spent waiting. */
export function meanBracketOf(
  chain: LumpedChain,
  timeOf: (label: number) => number,
  canGrow: boolean,
): MeanBracket {
  const end = (ifOpen: number, pick: Scheduler): number =>
    chain.atEnd((node) => (chain.kinds[node] === OPEN ? ifOpen : timeOf(chain.labels[node])), pick, 1);
  const low = end(0, Math.min);
  return { low, high: end(Infinity, Math.max), best: low, method: methodOf(chain), improvable: canGrow };
}

function methodOf({ isWhole, hasChoices }: LumpedChain): Method {
  return !isWhole ? 'bounds' : hasChoices ? 'order' : 'exact';
}
