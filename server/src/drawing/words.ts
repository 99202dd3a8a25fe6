// Wording that the view, the report, the hints and the command line share.
import { plural } from '../common';
import type { StopReason } from '../model';

/** What became of a search. */
export const STOPPED: Readonly<Record<StopReason, string>> = {
  time: 'stopped at the time limit',
  memory: 'stopped at the memory limit',
  cancelled: 'was cancelled',
};

export function stopClause(reason: StopReason): string {
  return `The search ${STOPPED[reason]}`;
}

/** How a count is written that has more digits than fit. */
interface Rounding {
  readonly digits: number;
  readonly power: (exponent: string) => string;
}

/** `45 scenarios`, `At least 20 scenarios`, `About 1.49e362 scenarios` */
export function wordScenarios(count: bigint, atLeast: boolean, { digits, power }: Rounding): string {
  const text = count.toString();
  if (text.length <= digits) return (atLeast ? 'At least ' : '') + plural(count, 'scenario');
  return `${atLeast ? 'At least' : 'About'} ${text[0]}.${text.slice(1, 3)}${power(String(text.length - 1))} scenarios`;
}
