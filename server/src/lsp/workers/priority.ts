import { constants, getPriority, setPriority } from 'node:os';

const { PRIORITY_BELOW_NORMAL } = constants.priority;

/** Lets hovers and completions go before the calling thread when the cores are busy. */
export function giveWay(): void {
  // Elsewhere a priority is that of the whole process. Raising one that is lower already would be refused.
  if (process.platform === 'linux' && getPriority() < PRIORITY_BELOW_NORMAL)
    setPriority(PRIORITY_BELOW_NORMAL);
}
