import { heapIsNearlyFull } from '../lsp/workers/heap';
import type { Limits, StopReason } from '../model';

/** One time limit for all the searches of a command. */
export class Deadline {
  private readonly end: number;

  constructor(private readonly seconds: number) {
    this.end = Date.now() + seconds * 1000;
  }

  /** All the time that is left. */
  get rest(): Limits {
    return { seconds: (this.end - Date.now()) / 1000, interrupt: fullHeap };
  }

  /** For a search that was stopped, and does not say by what. */
  get likelyStop(): StopReason {
    return Date.now() >= this.end ? 'time' : 'memory';
  }

  /** A part of the limit, in processor time, so that a busy machine gives the same output as an idle one. */
  share(fraction: number): Limits {
    const start = process.cpuUsage();
    const microseconds = this.seconds * fraction * 1e6;
    return {
      ...this.rest,
      interrupt: () => (process.cpuUsage(start).user >= microseconds ? 'time' : fullHeap()),
    };
  }
}

function fullHeap(): StopReason | undefined {
  return heapIsNearlyFull() ? 'memory' : undefined;
}
