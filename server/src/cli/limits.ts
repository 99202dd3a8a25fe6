import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { heapIsNearlyFull } from '../lsp/workers/heap';
import { countdown, type Limits, type StopReason } from '../model';

/** Lets an ordinary model be read under however short a limit, so that the answer has its usual form. */
const READING_GRACE_SECONDS = 0.5;

/** One time limit for all that a command works out. It runs from when it is first looked at. */
export class Deadline {
  private left?: ReturnType<typeof countdown>;

  constructor(private readonly seconds: number) {}

  /** The limits for reading a model. Only the arithmetic of its checks looks at them, so parsing is not counted. */
  get reading(): Limits {
    return { interrupt: () => (this.rest.seconds <= -READING_GRACE_SECONDS ? 'time' : undefined) };
  }

  /** All the time that is left. */
  get rest(): Limits & { readonly seconds: number } {
    return (this.left ??= countdown({ seconds: this.seconds, interrupt: fullHeap, processorSeconds }))();
  }
}

/** A search counts garbage as memory in use, so what one file leaves behind could stop the next. */
export function collectGarbage(): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used < limit / 8) return;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}

function fullHeap(): StopReason | undefined {
  return heapIsNearlyFull() ? 'memory' : undefined;
}

function processorSeconds(): number {
  return process.cpuUsage().user / 1e6;
}
