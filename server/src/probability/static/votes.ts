import type { Budget } from '../../model';
import { type Chance, NEVER, UNDERFLOW } from '../chance';

/** How a gate's probability depends on one independent input's p: it is `without + slope * p`. */
export interface Sensitivity {
  readonly slope: number;
  readonly without: number;
}

/** The chance that so many of some independent events happen. */
export function atLeast(needs: number, inputs: readonly Chance[], budget?: Budget): Chance {
  if (needs > inputs.length) return NEVER;
  const { most, side } = counting(needs, inputs.length);
  const counts = withEvents(noEvents(most), inputs, side, budget);
  const [enough, fewer] = [counts[most], sumBelow(counts, most)];
  const [yes, no] = side === 'yes' ? [enough, fewer] : [fewer, enough];
  return { yes: yes || (inputs.filter((input) => input.yes > 0).length >= needs ? UNDERFLOW : 0), no };
}

/** For each input. Each half is solved with the counts of all outside it. */
export function sensitivitiesOf(needs: number, inputs: readonly Chance[], budget: Budget): Sensitivity[] {
  const { most, side } = counting(needs, inputs.length);
  const within = (part: readonly Chance[], others: readonly number[]): Sensitivity[] => {
    if (part.length === 1)
      return [
        { slope: others[most - 1], without: side === 'yes' ? others[most] : sumBelow(others, most - 1) },
      ];
    const [left, right] = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)];
    return within(left, withEvents(others, right, side, budget)).concat(
      within(right, withEvents(others, left, side, budget)),
    );
  };
  return within(inputs, noEvents(most));
}

/** Successes are counted or misses, whichever decide the gate in fewer. */
export function counting(needs: number, inputs: number): { most: number; side: keyof Chance } {
  const misses = inputs - needs + 1;
  return needs <= misses ? { most: needs, side: 'yes' } : { most: misses, side: 'no' };
}

/** The chance of each count. The last stands for that many or more. */
function noEvents(most: number): number[] {
  return new Array<number>(most + 1).fill(0).fill(1, 0, 1);
}

function withEvents(
  before: readonly number[],
  inputs: readonly Chance[],
  side: keyof Chance,
  budget?: Budget,
): number[] {
  const counts = [...before];
  const most = counts.length - 1;
  for (const { yes, no } of inputs) {
    if (most >= 256) budget?.tick(most >> 8);
    const [counted, other] = side === 'yes' ? [yes, no] : [no, yes];
    counts[most] += counts[most - 1] * counted;
    for (let count = most - 1; count > 0; count--)
      counts[count] = counts[count] * other + counts[count - 1] * counted;
    counts[0] *= other;
  }
  return counts;
}

function sumBelow(counts: readonly number[], end: number): number {
  let sum = 0;
  for (let count = 0; count < end; count++) sum += counts[count];
  return sum;
}
