// Loading this lets hovers and completions go before a thread for long jobs when the cores are busy.
import { constants, getPriority, setPriority } from 'node:os';
import { workerData } from 'node:worker_threads';
import type { Setup } from './messages';

const { PRIORITY_BELOW_NORMAL } = constants.priority;

// Elsewhere a priority is that of the whole process. Raising one that is lower already would be refused.
if ((workerData as Setup).givesWay && process.platform === 'linux' && getPriority() < PRIORITY_BELOW_NORMAL)
  setPriority(PRIORITY_BELOW_NORMAL);
