// Counts of how independent inputs stand at one moment, as sums of positive terms.
import { both } from '../chance';

/**
 * The chance, or its density, that the success which a vote needs comes at this moment. Inputs that succeed together
 * are taken from left to right, so each sees those to its left as they are after the moment, and the others before it.
 * @param after For each input the chance that it has succeeded, and then for each the chance that it has not.
 */
export function pivotal(
  needs: number,
  chanceNow: (input: number) => number,
  inputs: number,
  after: readonly number[],
  before: readonly number[],
): number {
  // By the number of other successes so far: without the deciding input, and with it.
  const [plain, deciding] = [new Array<number>(needs).fill(0), new Array<number>(needs).fill(0)];
  plain[0] = 1;
  for (let input = 0; input < inputs; input++) {
    const now = chanceNow(input);
    const fewest = Math.max(0, needs - inputs + input - 1);
    for (let count = Math.min(needs - 1, input + 1); count >= fewest; count--) {
      deciding[count] = both(deciding[count], before[inputs + input]) + both(plain[count], now);
      plain[count] = both(plain[count], after[inputs + input]);
      if (count === 0) break;
      deciding[count] += both(deciding[count - 1], before[input]);
      plain[count] += both(plain[count - 1], after[input]);
    }
  }
  return deciding[needs - 1];
}

/**
 * The chance that a vote or an XOR is still open, as fewer inputs than `wins` have succeeded and fewer than `losses` failed.
 * @param chances For each input in turn: that it has succeeded, that it has failed, and that it has done neither.
 */
export function undecided(chances: readonly number[], wins: number, losses: number, isXor: boolean): number {
  // By the number of successes so far, and then of failures.
  const counts = new Array<number>(wins * losses).fill(0);
  counts[0] = 1;
  for (let input = 0; input < chances.length; input += 3) {
    for (let at = counts.length - 1; at >= 0; at--) {
      counts[at] *= chances[input + 2];
      if (at >= losses) counts[at] += counts[at - losses] * chances[input];
      if (at % losses > 0) counts[at] += counts[at - 1] * chances[input + 1];
    }
  }
  // An XOR has succeeded when one input has, and all the others have failed.
  if (isXor) counts.pop();
  return counts.reduce((sum, chance) => sum + chance, 0);
}
