import { heapIsNearlyFull } from '../lsp/workers/heap';
import type { Limits, StopReason } from '../model';

/** Lets an ordinary model be read under however short a limit, so that the answer has its usual form. */
const READING_GRACE_MILLISECONDS = 500;

/** One time limit for all that a command works out. It runs from when it is first looked at. */
export class Deadline {
  private start?: number;

  constructor(private readonly seconds: number) {}

  private get end(): number {
    return (this.start ??= Date.now()) + this.seconds * 1000;
  }

  /** For the arithmetic in a model's checks, which starts the clock as parsing does not. */
  get reading(): Limits {
    return { interrupt: () => (Date.now() >= this.end + READING_GRACE_MILLISECONDS ? 'time' : undefined) };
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
