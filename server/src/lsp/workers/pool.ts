import type { CancellationToken } from 'vscode-languageserver';
import type { Failure, Job, PartOf } from '../jobs';
import { Thread, type ThreadOptions } from './thread';

/** Enough for a long job or two not to hold up a short one. */
const MOST_THREADS = 3;

/** Runs jobs off the main thread. Threads are started on demand, and one is kept warm. */
export class Pool {
  private threads: Thread[] = [];
  private readonly waiting = new Set<(thread: Thread) => void>();

  constructor(private readonly options: ThreadOptions) {}

  /** Never rejects. A job that is cancelled may still give parts, and need not fail. */
  run<J extends Job>(
    job: J,
    token: CancellationToken,
    onPart: (part: PartOf<J>) => void,
  ): Promise<Failure | undefined> {
    if (token.isCancellationRequested) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      let host: Thread | undefined;
      const end = (failure?: Failure): void => {
        listener.dispose();
        resolve(failure);
        this.dispatch();
      };
      const start = (thread: Thread): void => {
        host = thread;
        thread.start(job, onPart as (part: unknown) => void, end);
      };
      const listener = token.onCancellationRequested(() => {
        if (this.waiting.delete(start)) end();
        else host?.cancel();
      });
      this.waiting.add(start);
      this.dispatch();
    });
  }

  /** Starts a thread before the first job comes. */
  warmUp(): void {
    if (this.threads.length === 0) this.spawn();
  }

  dispose(): void {
    this.waiting.clear();
    for (const thread of this.threads) thread.terminate();
  }

  private dispatch(): void {
    this.threads = this.threads.filter(({ state }) => state !== 'ended');
    const idle = this.threads.filter(({ state }) => state === 'idle');
    // A cancelled job gives up its warm thread sooner than a new thread could start.
    let freedSoon = this.threads.filter(({ state }) => state === 'cancelling').length;
    for (const start of this.waiting) {
      if (idle.length === 0 && freedSoon-- > 0) continue;
      const thread = idle.shift() ?? this.spawn();
      if (!thread) break;
      this.waiting.delete(start);
      start(thread);
    }
    for (const spare of idle.slice(1)) spare.terminate();
  }

  private spawn(): Thread | undefined {
    if (this.threads.length >= MOST_THREADS) return undefined;
    const thread = new Thread(this.options);
    this.threads.push(thread);
    return thread;
  }
}
