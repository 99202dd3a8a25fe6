// The entry of an analysis thread. It performs one job at a time.
import { parentPort } from 'node:worker_threads';
import { failureOf, perform } from './jobs';
import { heapIsNearlyFull } from './workers/heap';
import type { Order, Reply } from './workers/messages';
import { Signals } from './workers/signals';

const reply = (message: Reply): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ job, buffer }: Order) => {
  const signals = new Signals(buffer);
  let exhausted = false;
  const interrupt = (): 'cancelled' | 'memory' | undefined => {
    signals.beat();
    if (signals.cancelled) return 'cancelled';
    if (!heapIsNearlyFull()) return undefined;
    exhausted = true;
    return 'memory';
  };
  try {
    // A job can be cancelled while its thread is still starting.
    for (const part of signals.cancelled ? [] : perform(job, interrupt)) reply({ type: 'part', part });
    reply({ type: 'end', exhausted });
  } catch (error) {
    reply({ type: 'end', exhausted, failure: failureOf(error) });
  }
});
